"""What the text grid formats share: a header and then a stream of numbers."""

import re
from collections.abc import Sequence
from typing import BinaryIO

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import Bools, Floats
from geointerp.core.errors import InputError
from geointerp.core.ranges import shortest
from geointerp.formats import numbers
from geointerp.formats.results import number_rows
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid

_Z_UNIT = re.compile(r"^[ \t]*![ \t]*Z[ _-]?units?[ \t]*[:=][ \t]*(\S.*)", re.IGNORECASE | re.MULTILINE)


def numbers_in(source: Source, text: str, first_line: int = 1) -> Floats:
    """All the blank-separated numbers of a text that starts on the given line."""
    words = text.split()
    values = numbers.read_plain(words, "\n".join(words), ".") if words else np.empty(0)
    if values is None:
        marks = numbers.marks_shown(words[:2000])
        mark, found = "," if marks == {","} else ".", []
        for line, row in enumerate(text.split("\n"), first_line):
            for word in row.split():
                is_spelled = word.lower().lstrip("+-") in ("nan", "inf", "infinity")
                found.append(float(word) if is_spelled and word[1] not in "+-" else numbers.read(word, mark))
                if found[-1] is None or (mark == "." and "," in word):
                    raise source.error(f"{word[:40]!r} is not a number; correct it", line)
        values = np.array(found)
    return values


def whole(value: float, what: str) -> int:
    """Return a count from a header as an int; refuse one that is not whole or is out of range."""
    if not (1 <= value <= limits.CELLS and value == int(value)):
        raise InputError(
            f"the header's {what} is {value:g}; it must be a whole number from 1 to {limits.CELLS:,}"
        )
    return int(value)


def header_and_body(source: Source, values: Floats, size: int) -> tuple[list[float], Floats]:
    """Split a file's numbers into the first `size`, which must be finite, and the rest."""
    if len(values) < size or not np.isfinite(values[:size]).all():
        raise source.error(f"the header needs {size} numbers; the file may be cut short, so export it again")
    return values[:size].tolist(), values[size:]


def commented_unit(header: str) -> str:
    """Return the unit that a comment such as `! Z unit: ft` states; empty if there is none."""
    found = _Z_UNIT.search(header)
    return found[1].strip() if found else ""


def between_nodes(west: float, east: float, south: float, north: float, nx: int, ny: int) -> Grid:
    """Return the grid of `nx` by `ny` cells whose outer cells are centred on these bounds."""
    if min(nx, ny) < 2:
        raise InputError("a grid given by its outer nodes needs 2 rows and 2 columns; check the header")
    return Grid.from_nodes(west, south, (east - west) / (nx - 1), (north - south) / (ny - 1), nx, ny)


def counted_values(source: Source, values: Floats, grid: Grid, null: Bools | None = None) -> Floats:
    """The values, flat, with NaN where `null` holds; there must be one for each cell."""
    if len(values) != grid.size:
        problem = f"{len(values):,} values for {grid.nx} x {grid.ny} = {grid.size:,} cells"
        raise source.error(f"{problem}; the file is cut short or its header is wrong")
    return values if null is None else np.where(null, np.nan, values)


def span(values: Floats) -> tuple[float, float]:
    """The least and the greatest value, for a header."""
    known = values[~np.isnan(values)]
    return (known.min(), known.max()) if len(known) else (0, 0)


def with_nulls(values: Floats, null: float) -> Floats:
    """Return the values with `null` for NaN, for a format that takes every value from it up as a null."""
    if (values >= null).any():
        raise InputError(f"this format reads values from {null:g} up as nulls; write .tif or .asc")
    return np.where(np.isnan(values), null, values)


def free_null(values: Floats, codes: Sequence[float]) -> float:
    """The first null code that no value is near."""
    return next(code for code in (*codes, -1e101) if not (np.abs(values - code) <= 1e-4 * abs(code)).any())


def write_lines(stream: BinaryIO, *lines: Sequence[float | str]) -> None:
    """Write each sequence as a line of blank-separated words, with numbers in their shortest form."""
    text = "".join(" ".join(w if isinstance(w, str) else shortest(w) for w in line) + "\n" for line in lines)
    stream.write(text.encode(errors="replace"))


def write_wrapped(stream: BinaryIO, values: Floats, per_line: int) -> None:
    """Write the values, flattened, `per_line` to a line."""
    flat = values.ravel()
    for part in workers.slices(len(flat), per_line * max(2**18 // per_line, 1)):
        block = flat[part]
        full = len(block) - len(block) % per_line
        for rows in (block[:full].reshape(-1, per_line), block[None, full:]):
            if rows.size:
                stream.write(number_rows(rows, b" ") + b"\n")


def plain_name(name: str) -> str:
    """Return the name in ASCII letters, digits and underscores; "value" if nothing is left."""
    return re.sub(r"[^A-Za-z0-9_]+", "_", name).strip("_") or "value"
