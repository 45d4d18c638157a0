"""GeoJSON features, as plain lists."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats
from geointerp.formats.source import Source
from geointerp.formats.tables.table import Reading, Table
from geointerp.formats.vectors.bln import Polyline
from geointerp.geometry.outline import Outline

_DEPTH = {"Point": 0, "MultiPoint": 1, "LineString": 1, "MultiLineString": 2, "Polygon": 2, "MultiPolygon": 3}


@dataclass(frozen=True)
class Feature:
    """One geometry. Its parts are lists of paths (vertices, 2 or 3); a polygon's first is its shell."""

    kind: str  # Point, LineString or Polygon
    parts: list[list[Floats]]
    properties: dict[str, Any]


def is_geojson(head: list[str]) -> bool:
    start = "".join(head).lstrip()
    return start.startswith("{") and any(
        key in start for key in ('"features"', '"coordinates"', '"geometry"')
    )


def _path(vertices: Any) -> Floats:
    path = np.array(vertices, dtype=np.float64)
    if path.ndim != 2 or path.shape[1] < 2 or not (np.abs(path) < limits.MAGNITUDE).all():
        raise ValueError("a position is not two or three numbers")
    return path


def features_of(node: Any, properties: dict[str, Any] | None = None) -> list[Feature]:
    """The geometries in a decoded GeoJSON object. A malformed one raises ValueError, KeyError or the like."""
    if node is None:
        return []
    kind = node["type"]
    if kind == "Feature":
        return features_of(node["geometry"], dict(node.get("properties") or {}))
    if kind in ("FeatureCollection", "GeometryCollection"):
        members = node["features" if kind == "FeatureCollection" else "geometries"]
        return [feature for member in members for feature in features_of(member, properties)]
    if kind not in _DEPTH:
        raise ValueError(f"{str(kind)[:40]!r} is no type of feature or geometry")
    nested = node["coordinates"]
    for _ in range(3 - _DEPTH[kind]):
        nested = [nested]
    return [
        Feature(
            kind.removeprefix("Multi"), [[_path(path) for path in part] for part in nested], properties or {}
        )
    ]


def read_features(source: Source) -> list[Feature]:
    import orjson

    try:
        tree = orjson.loads(source.text())
    except orjson.JSONDecodeError as error:
        raise source.error(f"this is not valid JSON ({error.msg}); export it again", error.lineno) from None
    try:
        return features_of(tree)
    except (KeyError, TypeError, ValueError, AttributeError, RecursionError) as error:
        problem = f"an object has no {error}" if isinstance(error, KeyError) else error
        raise source.error(f"this is not valid GeoJSON ({problem}); export it again") from None


def points_table(source: Source, features: list[Feature], reading: Reading) -> Table:
    """Point features as x, y, perhaps z, and their properties. A row's "line" is its feature's number."""
    if not features or any(feature.kind != "Point" for feature in features):
        raise source.error(
            "expected only points, one for each well; polygons go to --outline, and lines to --faults"
        )
    rows, numbers = [], []
    for number, feature in enumerate(features, 1):
        for position in feature.parts[0][0].tolist():
            place = dict(zip("xyz", position, strict=False))
            rows.append(
                place | {key: cell for key, cell in feature.properties.items() if key.lower() not in place}
            )
            numbers.append(number)
    names = list(dict.fromkeys(key for row in rows for key in row))
    cells = [["" if row.get(name) is None else str(row[name]) for row in rows] for name in names]
    return Table(source, names, cells, np.array(numbers), reading, usual_mark=".")


def _collection(shapes: Iterable[tuple[str, str, Any]]) -> dict[str, Any]:
    """From each one's name, type and coordinates."""
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": {"type": kind, "coordinates": nested}}
        for name, kind, nested in shapes
    ]
    return {"type": "FeatureCollection", "features": features}


def lines_tree(lines: Iterable[Polyline]) -> dict[str, Any]:
    return _collection((line.name, "LineString", line.vertices.tolist()) for line in lines)


def outlines_tree(outlines: Sequence[Outline]) -> dict[str, Any]:
    from shapely.geometry import Polygon, mapping
    from shapely.geometry.polygon import orient

    def parts(outline: Outline) -> list[Any]:
        return [mapping(orient(Polygon(shell, holes)))["coordinates"] for shell, *holes in outline.polygons]

    return _collection((outline.name, "MultiPolygon", parts(outline)) for outline in outlines)
