"""Points, lines and polygons with their attributes, as every map format is read."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted, listed
from geointerp.formats.source import Source
from geointerp.formats.tables.table import Reading, Table

_DEPTH = {"Point": 0, "MultiPoint": 1, "LineString": 1, "MultiLineString": 2, "Polygon": 2, "MultiPolygon": 3}
_NOUNS = {"Point": "point", "LineString": "line", "Polygon": "polygon", "": "empty feature"}


@dataclass(frozen=True)
class Feature:
    """One geometry. Its parts are lists of paths (vertices, 2 or 3); a polygon's first is its shell."""

    kind: str  # Point, LineString or Polygon; empty for a feature without a geometry
    parts: list[list[Floats]]
    properties: dict[str, Any]


@dataclass(frozen=True)
class Layer:
    """The features of one layer of a map file, and its coordinate system if it states one."""

    features: list[Feature]
    crs: str | None = None

    def only(self, source: Source, *kinds: str) -> list[Feature]:
        """Return the features of some kinds, and note how many others were skipped."""
        kept = [feature for feature in self.features if feature.kind in kinds]
        others = Counter(feature.kind for feature in self.features if feature.kind not in kinds)
        if kept and others:
            notices.note(
                f"{source.name}: skipped {listed(counted(n, _NOUNS[kind]) for kind, n in others.items())}"
            )
        return kept


def check_vertices(source: Source, count: float) -> None:
    """Refuse a map file that has more vertices than a table may have rows."""
    limits.check(count, limits.DATA, f"vertices or so in {source.name}", "simplify the shapes, or keep fewer")


def check_attributes(source: Source, features: int, attributes: int) -> None:
    """Refuse a map file whose table of attributes has too many cells."""
    limits.check(features * attributes, limits.CELLS, f"cells of attributes in {source.name}", "keep fewer")


def _path(vertices: Any) -> Floats:
    """Return the vertices as an array (count, 2 or 3). One without z among others that have it gets NaN."""
    width = min(max(map(len, vertices)), 3)
    path = np.array([[*vertex[:3], np.nan][:width] for vertex in vertices], dtype=np.float64)
    if path.ndim != 2 or width < 2 or not (np.abs(path[:, :2]) < limits.MAGNITUDE).all():
        raise ValueError("a position is not two or three numbers")
    return path


def features_of(node: Any, properties: dict[str, Any] | None = None) -> list[Feature]:
    """Return the geometries in a decoded GeoJSON object.

    A malformed one raises ValueError, KeyError or the like.
    """
    empty = [Feature("", [], properties or {})]
    if node is None:
        return empty
    kind = node["type"]
    if kind == "Feature":
        return features_of(node["geometry"], dict(node.get("properties") or {}))
    if kind in ("FeatureCollection", "GeometryCollection"):
        members = node["features" if kind == "FeatureCollection" else "geometries"]
        return [feature for member in members for feature in features_of(member, properties)]
    if kind not in _DEPTH:
        raise ValueError(f"{str(kind)[:40]!r} is no type of feature or geometry")
    nested = node["coordinates"]
    for _ in range(3 - _DEPTH[kind] if len(nested) else 0):
        nested = [nested]
    try:
        parts = [[_path(path) for path in part if len(path)] for part in nested]
    except (TypeError, ValueError, KeyError):
        raise ValueError("a position is not two or three numbers") from None
    parts = [part for part in parts if part]
    return [Feature(kind.removeprefix("Multi"), parts, properties or {})] if parts else empty


def _coordinate_columns(places: Floats, keys: list[str]) -> dict[str, list[str]]:
    """Return x, y and any telling z of places (count, 3) as text. `keys` are the attributes' names."""
    x, y, z = map(_texts, places.T.tolist())
    # Many programs give every point a z of 0, which says nothing beside the attributes.
    if not (np.nan_to_num(places[:, 2]).any() or (any(z) and not keys)):
        return {"x": x, "y": y}
    has_own_z = any(key.lower() == "z" for key in keys)
    return {"x": x, "y": y, "z_geometry" if has_own_z else "z": z}


def points_table(source: Source, layer: Layer, reading: Reading) -> Table:
    """Return point features as x, y, perhaps z, and their properties.

    A row's "line" is its feature's number.
    """
    if not (features := layer.only(source, "Point")):
        raise source.error(
            "expected points, one for each well; polygons go to --outline, and lines to --faults"
        )
    keys = list(dict.fromkeys(key for feature in features for key in feature.properties))
    check_attributes(source, len(features), len(keys))
    rows = [
        (number, [*position, np.nan][:3], feature.properties)
        for number, feature in enumerate(layer.features, 1)
        if feature.kind == "Point"
        for position in feature.parts[0][0].tolist()
    ]
    found = _coordinate_columns(np.array([place for _, place, _ in rows]), keys)
    if repeats := [key for key in keys if key.lower() in ("x", "y")]:
        notices.note(
            f"{source.name}: the points' own places are used, and not the attributes {listed(repeats)}"
        )
    found |= {key: _texts([each.get(key) for _, _, each in rows]) for key in keys if key not in repeats}
    lines = np.array([number for number, _, _ in rows])
    return Table(source, list(found), list(found.values()), lines, reading, usual_mark=".", crs=layer.crs)


def _texts(cells: list[Any]) -> list[str]:
    return ["" if cell is None or cell != cell else str(cell) for cell in cells]
