"""GeoJSON. A coordinate system is its `crs` member, as GDAL reads and writes it."""

import contextlib
import json
from collections.abc import Iterable, Sequence
from typing import Any

from geointerp.formats.source import Source
from geointerp.formats.vectors.bln import Polyline
from geointerp.formats.vectors.features import Layer, check_vertices, features_of
from geointerp.geometry.outline import Outline

_NO_JSON = ("//", "#", "```")  # such a line is an error in a GeoJSON file, but does not make it a table


def is_geojson(source: Source) -> bool:
    """Return whether the file opens as a JSON object that has features, coordinates or a geometry."""
    lines = [] if source.is_binary else source.head()
    start = "".join(line for line in lines if not line.startswith(_NO_JSON)).lstrip()
    return start.startswith("{") and any(
        key in start for key in ('"features"', '"coordinates"', '"geometry"')
    )


def _system(tree: Any) -> str | None:
    stated = (tree.get("crs") or {}).get("properties") or {}
    text = stated.get("name") or stated.get("code")
    return str(text) if text else None


def _decoded(source: Source) -> Any:
    import orjson

    text = source.text()
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError as error:
        if "NaN" in text:  # which is no JSON, but Python writes it for an empty attribute
            with contextlib.suppress(ValueError, RecursionError):
                return json.loads(text)
        raise source.error(f"this is not valid JSON ({error.msg}); export it again", error.lineno) from None


def read_layer(source: Source) -> Layer:
    """Read all the features of a GeoJSON file, and its coordinate system."""
    check_vertices(source, source.content.count(b"["))
    tree = _decoded(source)
    if "geometryType" in tree or tree.get("type") == "Topology":
        raise source.error("this is Esri JSON or TopoJSON, which is not read; export it as GeoJSON")
    try:
        return Layer(features_of(tree), source.crs or _system(tree))
    except (KeyError, TypeError, ValueError, AttributeError, RecursionError) as error:
        problem = f"an object has no {error}" if isinstance(error, KeyError) else "an object is malformed"
        problem = str(error) if type(error) is ValueError else problem
        raise source.error(f"this is not valid GeoJSON ({problem}); export it again") from None


def collection(
    features: Iterable[tuple[dict[str, Any], dict[str, Any]]], crs: str | None = None
) -> dict[str, Any]:
    """Return a FeatureCollection, from each feature's geometry and properties."""
    tree: dict[str, Any] = {"type": "FeatureCollection"}
    if crs:
        from geointerp.geometry.systems import CoordinateSystem

        system = CoordinateSystem.of(crs)
        name = f"urn:ogc:def:crs:{system.code.replace(':', '::')}" if system.code else system.wkt
        name = "urn:ogc:def:crs:OGC:1.3:CRS84" if system.code == "EPSG:4326" else name  # longitude first
        tree["crs"] = {"type": "name", "properties": {"name": name}}
    members = [{"type": "Feature", "geometry": shape, "properties": row} for shape, row in features]
    return tree | {"features": members}


def multipolygon(outline: Outline) -> dict[str, Any]:
    """Return an outline as a MultiPolygon, with its shells anticlockwise as the standard asks."""
    from shapely.geometry import Polygon, mapping
    from shapely.geometry.polygon import orient

    parts = [mapping(orient(Polygon(shell, holes)))["coordinates"] for shell, *holes in outline.polygons]
    return {"type": "MultiPolygon", "coordinates": parts}


def lines_tree(lines: Iterable[Polyline]) -> dict[str, Any]:
    """Return a FeatureCollection with a named LineString for each line."""
    return collection(
        ({"type": "LineString", "coordinates": line.vertices.tolist()}, {"name": line.name}) for line in lines
    )


def outlines_tree(outlines: Sequence[Outline]) -> dict[str, Any]:
    """Return a FeatureCollection with a named MultiPolygon for each outline."""
    return collection((multipolygon(outline), {"name": outline.name}) for outline in outlines)
