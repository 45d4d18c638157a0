"""A DataFrame, a mapping of columns or a list of records, as the table that its CSV file would be."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from geointerp.core.errors import InputError
from geointerp.formats import numbers, results
from geointerp.formats.grids.cf_systems import text_of_system
from geointerp.formats.grids.cf_variables import axis_named
from geointerp.formats.source import Source


def _index_columns(frame: Any) -> dict[Any, Any]:
    """Return the named levels of a DataFrame's index that hold names, or coordinates that it lacks."""
    levels = [name for name in getattr(getattr(frame, "index", None), "names", ()) if isinstance(name, str)]
    lacking = {"x", "y"} - {axis_named(str(label)) for label in frame.columns}
    found = {name: frame.index.get_level_values(name) for name in levels if name not in frame.columns}
    return {
        name: level for name, level in found.items() if level.dtype.kind == "O" or axis_named(name) in lacking
    }


def _aligned(columns: Mapping[Any, Any]) -> dict[Any, Any]:
    """Return a mapping's columns. Those that are mappings or Series are matched by their rows' labels."""
    keyed = {label: each for label, each in columns.items() if hasattr(each, "keys") and hasattr(each, "get")}
    labels = [list(each.keys()) for each in keyed.values()]
    are_series = not any(isinstance(each, Mapping) for each in keyed.values())
    if len(keyed) < len(columns) or (are_series and all(each == labels[0] for each in labels)):
        return dict(columns)
    rows = list(dict.fromkeys(row for each in labels for row in each))
    return {label: [each.get(row) for row in rows] for label, each in keyed.items()}


def _of_records(rows: Sequence[Any]) -> dict[Any, Any] | None:
    """Return the columns of rows that are mappings or named tuples; None for any other rows."""
    records = [row._asdict() if hasattr(row, "_asdict") else row for row in rows]
    if not records or not all(isinstance(row, Mapping) for row in records):
        return None
    labels = dict.fromkeys(label for row in records for label in row)
    return {label: [row.get(label) for row in records] for label in labels}


def columns_of(name: str, value: Any) -> dict[Any, Any] | None:
    """Return the columns of any kind of table by their labels; None if the value is no table."""
    if isinstance(value, Mapping):
        return _aligned(value)
    if isinstance(value, list | tuple):
        return _of_records(value)
    if isinstance(value, np.ndarray) and value.dtype.names:
        return {label: value[label] for label in value.dtype.names}
    if hasattr(value, "to_frame") and not hasattr(value, "columns"):  # a Series
        value = value.to_frame(value.name if isinstance(value.name, str) and value.name else "value")
    if not hasattr(value, "columns"):
        return None
    own = list(value.column_names if hasattr(type(value), "column_names") else value.columns)
    if len(set(own)) < len(own):
        raise InputError(f"{name} has two columns of one name; rename one")
    return {label: value[label] for label in own} | _index_columns(value)


def system_of(value: Any) -> str | None:
    """Return the coordinate system that a GeoDataFrame has, or that a DataFrame's `attrs` hold."""
    own = getattr(value, "crs", None)
    own = None if hasattr(own, "dtype") else own  # a column of that name
    return text_of_system(own if own is not None else getattr(value, "attrs", {}).get("crs"))


def _masked(values: Any) -> np.ma.MaskedArray:
    if hasattr(values, "isna"):  # of pandas
        return np.ma.array(np.asarray(values), mask=np.asarray(values.isna()))
    if isinstance(values, list | tuple) and any(isinstance(cell, str) for cell in values):
        return np.ma.array(values, dtype=object)
    return np.ma.asarray(values)


def holds_truths(values: Any) -> bool:
    """Return whether a column holds only True and False, apart from its gaps."""
    column = _masked(values)
    if column.dtype.kind != "O":
        return column.dtype.kind == "b"
    kinds = set(map(type, column.compressed())) - {type(None)}
    return bool(kinds) and kinds <= {bool, np.bool_}


def _text(cell: Any) -> str:
    if cell is None or cell is np.ma.masked or (isinstance(cell, float) and np.isnan(cell)):
        return ""
    return cell.decode(errors="replace") if isinstance(cell, bytes) else str(cell)


def plain_column(name: str, values: Any) -> np.ndarray:
    """Return a column of numbers as numbers, one of truths as 1 and 0, and any other as text.

    What is masked, None or NA is left empty.
    """
    column = _masked(values)
    if column.ndim != 1:
        raise InputError(f"the column {name} has shape {column.shape}; give one value for each row")
    if column.dtype.kind == "c":
        raise InputError(f"the column {name} is complex; give its real part or its size")
    gaps = np.ma.getmaskarray(column)
    if column.dtype.kind == "O" and holds_truths(column):
        return np.array(
            [np.nan if gap or c is None else c for c, gap in zip(column.data, gaps, strict=True)], float
        )
    if column.dtype.kind == "f" or (column.dtype.kind in "biu" and gaps.any()):
        if np.isinf(column).any():
            raise InputError(f"the column {name} holds infinity; use NaN where there is no value")
        return np.where(gaps, np.nan, column.data.astype(np.float64))
    if column.dtype.kind in "biu":
        return np.asarray(column, dtype=np.uint64 if column.dtype.kind == "u" else np.int64)
    return np.array(["" if gap else _text(cell) for cell, gap in zip(column.data, gaps, strict=True)], str)


def headings_of(columns: Mapping[Any, Any]) -> list[str]:
    """Return the labels as text. Those of a table with no word among them are column1, column2 and so on."""
    if all(isinstance(label, int | np.integer) for label in columns):
        return [f"column{number}" for number in range(1, len(columns) + 1)]
    parts = (label if isinstance(label, tuple) else (label,) for label in columns)
    return ["_".join(filter(None, map(str, each))) for each in parts]


def table_source(name: str, columns: Mapping[Any, Any], crs: str | None = None) -> Source:
    """Return columns as an input. A message's "line" is then a row's number from 1."""
    headings = headings_of(columns)
    if len(set(headings)) < len(headings):
        raise InputError(f"{name} has two columns of one name; rename one")
    arrays = [plain_column(*each) for each in zip(headings, columns.values(), strict=True)]
    if len({len(column) for column in arrays}) != 1:
        raise InputError(f"{name} needs columns, all of one length; check them")
    # In text, a heading that is a number would be taken for data.
    written = [f"column {each}" if numbers.is_numberlike(each) else each for each in headings]
    results.write_csv(text := io.BytesIO(), dict(zip(results.distinct_names(written), arrays, strict=True)))
    source = Source.of_text(name, text.getvalue().decode(), first_line=0)
    source.crs, source.names = crs, headings if written != headings else ()
    return source
