"""Python's objects as inputs, so that they take the same way in as files do."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from geointerp.core.errors import InputError
from geointerp.formats import results
from geointerp.formats.source import Source
from geointerp.formats.vectors import geojson
from geointerp.formats.vectors.bln import Polyline
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Raster
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places


def is_sequence(value: Any) -> bool:
    """Whether a value is a list, a tuple, a range or an array."""
    return isinstance(value, list | tuple | range) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _is_table(value: Any) -> bool:
    return isinstance(value, Mapping) or hasattr(value, "columns")


def _column(name: str, values: Any) -> np.ndarray:
    """A column of numbers as numbers, and of anything else as text.

    What is masked, None or NA is left empty.
    """
    if hasattr(values, "isna"):  # of pandas
        values = np.ma.array(values.to_numpy(), mask=np.asarray(values.isna()))
    column = np.ma.asarray(values)
    if column.ndim != 1:
        raise InputError(f"the column {name} has shape {column.shape}; give one value for each row")
    if column.dtype.kind == "c":
        raise InputError(f"the column {name} is complex; give its real part or its size")
    gaps = np.ma.getmaskarray(column)
    if column.dtype.kind == "f" or (column.dtype.kind in "biu" and gaps.any()):
        if np.isinf(column).any():
            raise InputError(f"the column {name} holds infinity; use NaN where there is no value")
        return np.where(gaps, np.nan, column.data.astype(np.float64))
    if column.dtype.kind in "biu":
        return np.asarray(column, dtype=np.int64)
    cells = zip(column.data, gaps, strict=True)
    return np.array(["" if gap or cell is None else str(cell) for cell, gap in cells])


def _table(name: str, table: Any) -> Source:
    names = list(table if isinstance(table, Mapping) else table.columns)
    headings = [each if isinstance(each, str) else f"column{n}" for n, each in enumerate(names, 1)]
    if len(set(headings)) < len(headings):
        raise InputError(f"{name} has two columns of one name; rename one")
    columns = {heading: _column(heading, table[each]) for heading, each in zip(headings, names, strict=True)}
    if len({len(column) for column in columns.values()}) != 1:
        raise InputError(f"{name} needs columns, all of one length; check them")
    results.write_csv(text := io.BytesIO(), columns)
    # The header is "line 0", so that a message's line is the row's number from 1.
    return Source.of_text(name, text.getvalue().decode(), first_line=0)


def _flattened(name: str, labelled: Any) -> dict[str, Any]:
    """An xarray DataArray or Dataset as columns. A map gives x and y first, in the order of a grid's rows."""
    dataset = (
        labelled if hasattr(labelled, "data_vars") else labelled.to_dataset(name=labelled.name or "value")
    )
    coordinates = [each for each, values in dataset.coords.items() if values.ndim]
    if len(dataset.dims) > 1:
        if len(dataset.dims) > 2 or not {"x", "y"} <= set(coordinates):
            raise InputError(
                f"{name} needs two dimensions, with the coordinates x and y; see its .sel and .rename"
            )
        coordinates = ["x", "y"]
    order = ["y", "x"] if set(dataset.dims) == {"x", "y"} else None
    frame = dataset.to_dataframe(order).reset_index()
    layers = [each for each, values in dataset.data_vars.items() if values.ndim]
    return {each: frame[each] for each in (*coordinates, *layers)}


def _shapes(name: str, tree: Mapping[str, Any]) -> Source:
    results.write_json(text := io.BytesIO(), tree)
    return Source.of_bytes(name, text.getvalue())


def object_source(name: str, value: Any) -> Source:
    """The input that a table, a raster, outlines, faults, or rows of numbers stand for."""
    if isinstance(value, Raster):
        source = _table(name, Places.of_cells(value.grid).columns(**{value.name: value.values.ravel()}))
        source.rasters, source.crs = [value], value.crs
        return source
    if hasattr(value, "coords") and hasattr(value, "dims"):
        return _table(name, _flattened(name, value))
    if _is_table(value):
        return _table(name, value)
    if isinstance(value, Faults):
        return _shapes(name, geojson.lines_tree(Polyline(line) for line in value.lines))
    outlines = list(value) if is_sequence(value) else [value]
    if outlines and all(isinstance(each, Outline) for each in outlines):
        return _shapes(name, geojson.outlines_tree(outlines))
    try:
        rows = np.ma.asarray(value, dtype=np.float64)
    except (TypeError, ValueError):
        rows = np.ma.zeros(0)
    if rows.ndim != 2 or not 2 <= rows.shape[1] <= 3:
        raise InputError(
            f"{name} cannot be this {type(value).__name__}; give a path, a DataFrame, a mapping of columns, "
            "a result, or rows of x, y and perhaps a value"
        )
    return _table(name, dict(zip(("x", "y", "value"), rows.T, strict=False)))


def result_source(name: str, table: Mapping[str, Any], rasters: Sequence[Raster], crs: str | None) -> Source:
    """Another command's result as an input: its columns, which are also `rasters` if they lie on a grid."""
    source = _table(name, table)
    source.rasters, source.crs = rasters, crs
    return source
