"""Shapes of shapely, GeoPandas or anything with `__geo_interface__`, read as their GeoJSON would be."""

import io
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from geointerp.core.errors import InputError
from geointerp.formats import results
from geointerp.formats.source import Source
from geointerp.formats.tables.columns import named, usual_coordinate
from geointerp.formats.tables.table import Table
from geointerp.formats.vectors import geojson
from geointerp.geometry.outline import Outline
from geointerp.inputs.table_objects import headings_of, plain_column, table_source

_CONTENTS = {"coordinates", "geometry", "geometries", "features"}  # one of which every GeoJSON object has


class _GeoJsonSource(Source):
    """A decoded GeoJSON object, whose numbers are degrees by the standard, as those of its file are."""

    @property
    def suffix(self) -> str:
        return ".geojson"


def is_tree(value: Any) -> bool:
    """Return whether a value is a decoded GeoJSON object."""
    return (
        isinstance(value, Mapping) and isinstance(value.get("type"), str) and not _CONTENTS.isdisjoint(value)
    )


def is_shape(value: Any) -> bool:
    """Return whether a value is a geometry, a feature or a collection of them."""
    return isinstance(value, Outline) or is_tree(value) or hasattr(value, "__geo_interface__")


def are_shapes(values: Iterable[Any]) -> bool:
    """Return whether the first of the values that is not missing is a shape."""
    present = (
        each for each in values if each is not None and not (isinstance(each, float) and np.isnan(each))
    )
    return is_shape(next(present, None))


def _features(name: str, shape: Any, properties: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Return a shape as features that have these properties, besides any of its own."""
    node: Any = None
    if isinstance(shape, Outline):
        node, properties = geojson.multipolygon(shape), {"name": shape.name, **properties}
    elif is_shape(shape):
        node = dict(getattr(shape, "__geo_interface__", shape))
    elif shape is not None and not (isinstance(shape, float) and np.isnan(shape)):
        raise InputError(f"{name} has a {type(shape).__name__} among its shapes; remove it")
    kind = node and node["type"]
    if kind == "FeatureCollection":
        return [each for member in node["features"] for each in _features(name, member, properties)]
    if kind == "Feature":
        return _features(name, node["geometry"], {**(node.get("properties") or {}), **properties})
    if kind == "LinearRing":
        node["type"] = "LineString"
    if kind == "Point" and np.isnan(np.array(node["coordinates"][:2], float)).any():
        node = None  # as a row that lacks x or y
    return [{"type": "Feature", "geometry": node, "properties": dict(properties)}]


def tree_source(name: str, tree: Mapping[str, Any], crs: str | None = None) -> Source:
    """Return a GeoJSON object as an input."""
    results.write_json(text := io.BytesIO(), tree)
    return Source(name, _content=text.getvalue(), crs=crs)


def shapes_source(name: str, shapes: Iterable[Any], crs: str | None, attributes: Mapping[Any, Any]) -> Source:
    """Return shapes as an input. The `attributes` are columns, with a row for each shape."""
    headings = headings_of(attributes)
    cells = [plain_column(*each).tolist() for each in zip(headings, attributes.values(), strict=True)]
    features = [
        feature
        for row, shape in enumerate(shapes)
        for feature in _features(
            name, shape, {key: each[row] for key, each in zip(headings, cells, strict=True)}
        )
    ]
    return tree_source(name, {"type": "FeatureCollection", "features": features}, crs)


def shape_source(name: str, shape: Any, crs: str | None) -> Source:
    """Return one shape, feature or collection as an input."""
    source = shapes_source(name, [shape], crs, {})
    if not is_tree(shape):
        return source
    stated = (shape.get("crs") or {}).get("properties") or {}
    return _GeoJsonSource(name, _content=source.content, crs=stated.get("name") or stated.get("code"))


def _coordinate_labels(name: str, attributes: Mapping[Any, Any], names: Iterable[Any]) -> list[Any]:
    """Return the labels of the attributes that the `names` of x and y mean, or else that have usual ones."""
    labels = list(attributes)
    cells = [list(map(str, np.asarray(column)[:1])) for column in attributes.values()]
    table = Table(Source(name), headings_of(attributes), cells, np.arange(1))
    found = [
        next(iter(named(table, str(given))), None) if given else usual_coordinate(table, axis)
        for axis, given in zip("xy", names, strict=True)
    ]
    return [] if None in found else [labels[column or 0] for column in found]


def _places(shapes: Iterable[Any]) -> np.ndarray | None:
    """Return the x and y (count, 2) of shapes that are all single points; None if any is not."""
    nodes = [getattr(shape, "__geo_interface__", None) or {"type": "Point"} for shape in shapes]
    if any(node["type"] != "Point" for node in nodes):
        return None
    return np.array([[*node.get("coordinates", ()), np.nan, np.nan][:2] for node in nodes], float)


def geometry_label(frame: Any, columns: Mapping[Any, Any]) -> Any:
    """Return the label of a table's column of shapes: a GeoDataFrame's active one, or else its first."""
    found = [
        label
        for label, column in columns.items()
        if getattr(getattr(column, "dtype", None), "kind", "O") == "O"
        and np.iterable(column)
        and are_shapes(column)
    ]
    active = getattr(getattr(frame, "geometry", None), "name", None)
    return active if active in found else next(iter(found), None)


def layer_source(
    name: str, columns: Mapping[Any, Any], label: Any, crs: str | None, names: tuple[Any, Any]
) -> Source:
    """Return a table with a column of shapes as an input. `names` are any that were given for x and y.

    Points stay a plain table if attributes repeat their places, or if `names` ask for others.
    """
    shapes = list(columns[label])
    attributes = {key: each for key, each in columns.items() if key != label and not are_shapes(each)}
    axes = _coordinate_labels(name, attributes, names)
    if axes and (places := _places(shapes)) is not None:
        stated = [plain_column(str(axis), attributes[axis]) for axis in axes]
        are_numbers = all(each.dtype.kind in "fiu" for each in stated)
        if are_numbers and np.allclose(np.column_stack(stated), places, rtol=1e-12, atol=0, equal_nan=True):
            return table_source(name, attributes, crs)
        if all(names) and [str(axis).lower() for axis in axes] != ["x", "y"]:
            return table_source(name, attributes)
    return shapes_source(name, shapes, crs, attributes)
