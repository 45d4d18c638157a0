"""Named columns as CSV, JSON or NumPy's .npz, at full precision."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any, BinaryIO

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import Floats
from geointerp.formats import numbers
from geointerp.geometry.classes import ClassColumn

Columns = Mapping[str, Any]  # each a one-dimensional array, of numbers or of text; or a ClassColumn
_CELLS_AT_ONCE = 2**18


def _dumps(value: Any) -> bytes:
    """Return the value as JSON, by orjson.

    It prints the shortest digits that read back exactly, twenty times faster than `repr`.
    """
    import orjson

    def plain(other: Any) -> Any:
        if isinstance(other, ClassColumn):
            return other.translated([*other.legend.names, None]).tolist()
        return other.tolist() if isinstance(other, np.ndarray | np.generic) else str(other)

    return orjson.dumps(value, default=plain, option=orjson.OPT_SERIALIZE_NUMPY)


def number_rows(block: Floats, separator: bytes = b",") -> bytes:
    """Return a line for each row of a block of numbers, without a closing line end. NaN is left empty."""
    text = _dumps(np.ascontiguousarray(block))[2:-2].replace(b"],[", b"\n").replace(b"null", b"")
    return text if separator == b"," else text.replace(b",", separator)


def csv_field(text: str) -> str:
    """Return the text as a CSV field, quoted if need be.

    Text that a spreadsheet would run as a formula gets an apostrophe in front. Text that starts like a
    comment is quoted.
    """
    if text.lstrip().startswith(("=", "+", "-", "@")) and not numbers.is_number(text) and text != "-":
        text = "'" + text
    needs_quotes = text.startswith(("#", "!", "%", "//")) or any(mark in text for mark in ',";\n\r\t')
    return '"' + text.replace('"', '""') + '"' if needs_quotes else text


def _text_fields(column: Any) -> list[bytes]:
    """Return the CSV field of each of a column's texts."""
    if isinstance(column, ClassColumn):
        return list(column.translated(_text_fields([*column.legend.names, ""])))
    return [csv_field(str(cell)).encode(errors="replace") for cell in column]


def write_csv(stream: BinaryIO, columns: Columns) -> None:
    """Write a header and the rows, with NaN as an empty field."""
    arrays = [each if isinstance(each, ClassColumn) else np.asarray(each) for each in columns.values()]
    stream.write((",".join(map(csv_field, columns)) + "\n").encode(errors="replace"))
    runs = [(kind, list(run)) for kind, run in groupby(arrays, lambda array: array.dtype.kind)]
    for rows in workers.slices(len(arrays[0]), max(_CELLS_AT_ONCE // len(arrays), 1)):
        pieces = []
        for kind, run in runs:
            if kind in "fiu":
                pieces.append(number_rows(np.column_stack([array[rows] for array in run])).split(b"\n"))
            else:
                pieces += [_text_fields(array[rows]) for array in run]
        stream.write(b"\n".join(map(b",".join, zip(*pieces, strict=True))) + b"\n")


def _valid(value: Any) -> Any:
    """Return the value with `?` for invalid Unicode, which a file name may hold and JSON may not."""
    if isinstance(value, Mapping):
        return {_valid(key): _valid(item) for key, item in value.items()}
    return value.encode(errors="replace").decode() if isinstance(value, str) else value


def write_json(stream: BinaryIO, tree: Mapping[str, Any]) -> None:
    """Write the tree as one line of JSON, with NaN as null."""
    stream.write(_dumps(_valid(tree)) + b"\n")


def _arrays(columns: Columns) -> Iterator[tuple[str, np.ndarray]]:
    """Yield the columns as arrays. Classes are codes, which `legend_codes` and `legend_names` explain."""
    legend = None
    for name, column in columns.items():
        if isinstance(column, ClassColumn):
            legend, column = column.legend, column.codes.astype(np.float32)
        yield name, np.asarray(column)
    if legend:
        yield from (("legend_codes", np.array(legend.codes)), ("legend_names", np.array(legend.names)))


def write_npz(stream: BinaryIO, columns: Columns) -> None:
    """Write the columns as `numpy.savez` does, but under any names.

    There is no time stamp, so that equal results are equal bytes.
    """
    import zipfile

    with zipfile.ZipFile(stream, "w") as archive:
        for name, array in _arrays(columns):
            with archive.open(zipfile.ZipInfo(f"{name}.npy"), "w", force_zip64=True) as member:
                np.lib.format.write_array(member, array, allow_pickle=False)


def distinct_names(names: list[str]) -> list[str]:
    """Return the names, with its place in the list added to each that has come before."""
    return [name + f"_{number + 1}" * (name in names[:number]) for number, name in enumerate(names)]
