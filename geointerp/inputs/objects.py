"""Python's objects as inputs, so that they take the same way in as files do."""

import io
from collections.abc import Iterable, Mapping, Sequence, Sized
from dataclasses import replace
from typing import Any

import numpy as np

from geointerp.core.errors import InputError
from geointerp.formats import results
from geointerp.formats.grids.cf_systems import text_of_system
from geointerp.formats.source import Source
from geointerp.formats.vectors import geojson
from geointerp.formats.vectors.bln import Polyline
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Raster
from geointerp.geometry.places import Places
from geointerp.inputs import shape_objects, table_objects
from geointerp.inputs.xarray_objects import is_labelled, labelled_source

# What other libraries raise for an object that is not what it seemed.
_MISFITS = (TypeError, ValueError, LookupError, AttributeError, NotImplementedError, OverflowError)


def is_sequence(value: Any) -> bool:
    """Return whether a value is a list, a tuple, a range or an array."""
    return isinstance(value, list | tuple | range) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _raster_source(name: str, raster: Raster) -> Source:
    grid, values = raster.grid, np.ma.asarray(raster.values)
    if values.shape not in ((grid.ny, grid.nx), (grid.size,)) or values.dtype.kind not in "fiub":
        raise InputError(
            f"{name} has {values.dtype} values of shape {values.shape}; give numbers of shape "
            f"({grid.ny}, {grid.nx}), with the southern row first"
        )
    filled = grid.fill(np.ma.filled(values.astype(np.float64), np.nan))
    band = replace(raster, values=filled, name=str(raster.name), crs=text_of_system(raster.crs))
    results.write_csv(text := io.BytesIO(), Places.of_cells(grid).columns(value=filled.ravel()))
    return Source(name, first_line=0, _content=text.getvalue(), rasters=[band], crs=band.crs)


def _rows_source(name: str, value: Any) -> Source:
    rows = np.ma.asarray(value, dtype=np.float64)
    if rows.ndim != 2 or not 2 <= rows.shape[1] <= 3:
        raise ValueError
    return table_objects.table_source(name, dict(zip(("x", "y", "value"), rows.T, strict=False)))


def _is_one_shape(value: Any) -> bool:
    return not hasattr(value, "dtype") and shape_objects.is_shape(value)


def _columns(name: str, value: Any) -> dict[Any, Any] | None:
    """Return a table's columns by their labels; None for anything else, such as GeoJSON's mappings."""
    is_geojson = shape_objects.is_tree(value) or (
        isinstance(value, list | tuple) and shape_objects.are_shapes(value)
    )
    return None if is_geojson or is_labelled(value) else table_objects.columns_of(name, value)


def labelled_columns(value: Any) -> dict[Any, Any]:
    """Return a table's columns by their labels, for the keywords that name them; none for other inputs."""
    try:
        return _columns("the input", value) or {}
    except _MISFITS:  # it is refused when it is read
        return {}


def _source(name: str, value: Any, names: tuple[Any, Any]) -> Source:
    if isinstance(value, Raster):
        return _raster_source(name, value)
    if is_labelled(value):
        return labelled_source(name, value)
    if isinstance(value, Faults):
        return shape_objects.tree_source(name, geojson.lines_tree(Polyline(line) for line in value.lines))
    if isinstance(value, Mapping) and value and all(map(_is_one_shape, value.values())):
        return shape_objects.shapes_source(name, value.values(), None, {"name": list(map(str, value))})
    crs = table_objects.system_of(value)
    if (columns := _columns(name, value)) is not None:
        if (label := shape_objects.geometry_label(value, columns)) is not None:
            return shape_objects.layer_source(name, columns, label, crs, names)
        return table_objects.table_source(name, columns, crs)
    if shape_objects.is_shape(value):
        return shape_objects.shape_source(name, value, crs)
    if isinstance(value, Sized) and isinstance(value, Iterable) and shape_objects.are_shapes(value):
        return shape_objects.shapes_source(name, value, crs, {})
    return _rows_source(name, value)


def object_source(name: str, value: Any, names: tuple[Any, Any] = (None, None)) -> Source:
    """Return the input that a table, a map, shapes or rows of numbers stand for.

    `names` are those that were given for the columns of x and y.
    """
    try:
        return _source(name, value, names)
    except InputError:
        raise
    except _MISFITS as error:
        raise InputError(
            f"{name} cannot be this {type(value).__name__}; give a path, a DataFrame, a mapping of columns, "
            "an xarray map, shapes, a result, or rows of x, y and perhaps a value"
        ) from error


def result_source(name: str, table: Mapping[str, Any], rasters: Sequence[Raster], crs: str | None) -> Source:
    """Return another command's result as an input: its columns, which are also `rasters` if they lie on a
    grid.
    """
    source = table_objects.table_source(name, table, crs)
    source.rasters = rasters
    return source
