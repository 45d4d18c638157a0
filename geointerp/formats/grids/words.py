"""What the text grid formats share: a header and then a stream of numbers."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, BinaryIO

import numpy as np

from geointerp.core import limits, notices, workers
from geointerp.core.arrays import Bools, Floats
from geointerp.core.errors import InputError
from geointerp.core.ranges import shortest
from geointerp.formats import numbers
from geointerp.formats.results import number_rows
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid

_PIECE = 2**20  # characters that are split into words at once
_SAMPLE = 2000  # numbers that are looked at for their decimal mark
_BLANK, _WITH_COMMA = re.compile(r"\s"), re.compile(r"(?<!\S)[^\s,]*,\S*")
_NUMERAL = re.compile(r"(?<!\S)[-+.]*[0-9]")  # the start of a number
_SPELLED = re.compile(r"[-+]?(nan|inf|infinity)", re.IGNORECASE)
_Z_COMMENT = r"(?im)^[ \t]*![ \t]*Z[ _-]?{}[ \t]*[:=][ \t]*({})"
_Z_UNIT = re.compile(_Z_COMMENT.format("units?", r"\S.*"))
_Z_SIGN = re.compile(_Z_COMMENT.format("positive", r"up\b|down\b"))


def _pieces(text: str) -> Iterator[str]:
    """Cut a text between words, since its words as a list would take twenty times its size."""
    start = 0
    while start < len(text):
        blank = _BLANK.search(text, start + _PIECE)
        yield text[start : (end := blank.start() if blank else len(text))]
        start = end


def count_in(text: str) -> int:
    """Return the count of a text's blank-separated words."""
    return sum(len(piece.split()) for piece in _pieces(text))


def _number(word: str, mark: str) -> float | None:
    """Return the number that a word is. Among decimal commas, a null such as 1.7e38 may have a point."""
    if _SPELLED.fullmatch(word):
        return float(word)
    if numbers.is_null(word):
        return np.nan
    found = numbers.read(word, mark) if mark == "," else None
    return found if found is not None or "," in word else numbers.read(word, ".")


def _mark_of(text: str) -> str:
    """Return the decimal mark, which is a comma only if some number can be read no other way."""
    if "," not in text:
        return "."
    with_commas = [found[0] for found in islice(_WITH_COMMA.finditer(text), _SAMPLE)]
    return "," if numbers.marks_shown(with_commas) == {","} else "."


def numbers_in(source: Source, text: str, first_line: int = 1, count: int | None = None) -> Floats:
    """Return the blank-separated numbers of a text that starts on the given line.

    If a line of words follows just `count` numbers, it and the rest are passed over.
    """
    mark, line = _mark_of(text), first_line
    parts: list[Floats] = [np.empty(0)]
    for piece in _pieces(text):
        words = piece.split()
        values = numbers.read_plain(words, "\n".join(words), mark) if words else np.empty(0)
        if values is None:
            left = None if count is None else count - sum(map(len, parts))
            values, last_line = _one_by_one(source, piece, line, mark, left)
            if last_line is not None:
                _tell_of_rest(source, text.split("\n", last_line - first_line)[-1], last_line, count or 0)
                return np.concatenate([*parts, values])
        parts.append(values)
        line += piece.count("\n")
    return np.concatenate(parts)


def _one_by_one(
    source: Source, text: str, first_line: int, mark: str, count: int | None
) -> tuple[Floats, int | None]:
    """Return a text's numbers, and the line of any words that came after `count` of them and ended it."""
    found: list[float] = []
    for line, row in enumerate(text.split("\n"), first_line):
        for place, word in enumerate(row.split()):
            if (value := _number(word, mark)) is not None:
                found.append(value)
            elif len(found) == count and place == 0 and not numbers.is_numberlike(word):
                return np.array(found), line
            else:
                raise source.error(f"{word[:40]!r} is not a number; correct it", line)
    return np.array(found), None


def _tell_of_rest(source: Source, rest: str, line: int, count: int) -> None:
    """Say that the text after a grid's `count` values is skipped, with a warning if it could hold as many."""
    if sum(1 for _ in islice(_NUMERAL.finditer(rest), count)) == count:
        notices.warn(
            f"{source.place(line)}: skipped what may be a second grid; put each in a file of its own"
        )
    else:
        notices.note(f"{source.place(line)}: skipped the words after the last value")


def leading_numbers(source: Source, text: str, size: int) -> tuple[list[float], str, int]:
    """Return the `size` numbers that open a text, the rest of it, and the line on which the rest starts."""
    end = max((word.end() for word in islice(re.finditer(r"\S+", text), size)), default=0)
    header, _rest = header_and_body(source, numbers_in(source, text[:end]), size)
    return header, text[end:], text.count("\n", 0, end) + 1


def counts(columns: float, rows: float) -> tuple[int, int]:
    """Return a header's counts of columns and of rows as ints; refuse more cells than the limit."""
    nx, ny = whole(columns, "count of columns"), whole(rows, "count of rows")
    limits.check(nx * ny, limits.CELLS, "cells", "cut out a part, or export larger cells")
    return nx, ny


def whole(value: float, what: str) -> int:
    """Return a count from a header as an int; refuse one that is not whole or is out of range."""
    if not (1 <= value <= limits.CELLS and value == int(value)):
        raise InputError(
            f"the header's {what} is {value:g}; it must be whole, from 1 to the limit of {limits.CELLS:,}"
        )
    return int(value)


def header_and_body(source: Source, values: Floats, size: int) -> tuple[list[float], Floats]:
    """Split a file's numbers into the first `size`, which must be finite, and the rest."""
    if len(values) < size or not np.isfinite(values[:size]).all():
        raise source.error(f"the header needs {size} numbers; the file may be cut short, so export it again")
    return values[:size].tolist(), values[size:]


def commented(header: str) -> dict[str, Any]:
    """Return a raster's `unit` and `positive`, from comments like `! Z unit: ft` and `! Z positive: up`."""
    unit, sign = _Z_UNIT.search(header), _Z_SIGN.search(header)
    return {"unit": unit[1].strip() if unit else "", "positive": sign[1].lower() if sign else None}


def between_nodes(west: float, east: float, south: float, north: float, nx: int, ny: int) -> Grid:
    """Return the grid of `nx` by `ny` cells whose outer cells are centred on these bounds."""
    if min(nx, ny) < 2:
        raise InputError("a grid given by its outer nodes needs 2 rows and 2 columns; check the header")
    return Grid.from_nodes(west, south, (east - west) / (nx - 1), (north - south) / (ny - 1), nx, ny)


def counted_values(source: Source, values: Floats, grid: Grid, null: Bools | None = None) -> Floats:
    """Return the values, flat, with NaN where `null` holds; there must be one for each cell."""
    if len(values) != grid.size:
        problem = f"{len(values):,} values for {grid.nx} x {grid.ny} = {grid.size:,} cells"
        raise source.error(f"{problem}; the file is cut short or its header is wrong")
    return values if null is None else np.where(null, np.nan, values)


def span(values: Floats) -> tuple[float, float]:
    """Return the least and the greatest value, for a header."""
    known = values[~np.isnan(values)]
    return (known.min(), known.max()) if len(known) else (0, 0)


def with_nulls(values: Floats, null: float) -> Floats:
    """Return the values with `null` for NaN, for a format that takes every value from it up as a null."""
    if (values >= null).any():
        raise InputError(f"this format reads values from {null:g} up as nulls; write .tif or .asc")
    return np.where(np.isnan(values), null, values)


def free_null(values: Floats, codes: Sequence[float]) -> float:
    """Return the first null code that no value is near."""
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
