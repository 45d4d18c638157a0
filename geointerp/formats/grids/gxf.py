"""Geosoft's Grid eXchange File, which is only read: labelled lines, then rows that are placed by nodes."""

import re

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.formats import nulls
from geointerp.formats.grids import placing, plane_units, words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_LABEL = re.compile(r"^[ \t]*#(#?[A-Z_]+)\b[ \t]*(.*)\n?", re.MULTILINE | re.IGNORECASE)
_FIELD = re.compile(r'"([^"]*)"|([^\s,"]+)')
# For each #SENSE: whether the rows start in the east, start in the north, and run north or south.
_SENSES = {
    1: (False, False, False),
    -1: (False, False, True),
    2: (False, True, True),
    -2: (False, True, False),
    3: (True, True, False),
    -3: (True, True, True),
    4: (True, False, True),
    -4: (True, False, False),
}
_BASE, _ZERO = 90, 37  # compressed values are written in base 90, from the character % on
_MOST_DIGITS = 8  # in base 90, that a double holds exactly


def recognises(source: Source, head: list[str]) -> bool:
    labels = {line.split()[0][:5].upper() for line in head if line.lstrip().startswith("#")}
    return {"#POIN", "#ROWS", "#GRID"} <= labels


class _Header:
    """The fields under each label, which is known by its first four letters; and where the values start."""

    def __init__(self, source: Source, text: str) -> None:
        self._source = source
        self._fields: dict[str, tuple[list[str], int]] = {}
        for label in _LABEL.finditer(text):
            name, line = label[1].upper(), text.count("\n", 0, label.end()) + 1
            if name == "GRID":
                self.end, self.line = label.end(), line
                return
            value = label[2] or text[label.end() : label.end() + 999].lstrip().partition("\n")[0]
            fields = [] if value.startswith("#") else ["".join(each) for each in _FIELD.findall(value)]
            self._fields[name[:5] if name.startswith("MAP_") else name[:4]] = fields, line
        raise source.error("it has no #GRID; export it again")

    def text(self, label: str, place: int = 0) -> str:
        """Return one of a label's fields; empty if there is none."""
        fields, _line = self._fields.get(label, ([], 0))
        return "".join(fields[place : place + 1])

    def number(self, label: str, default: float, place: int = 0) -> float:
        """Return one of a label's fields as a number."""
        if not (word := self.text(label, place)):
            return default
        fields, line = self._fields[label]
        if label not in ("TRAN", "UNIT") and len(fields) > 1 and fields[1].isdecimal():
            raise self._source.error("expected one number, with a decimal point; correct it", line)
        return words.header_and_body(self._source, words.numbers_in(self._source, word, line), 1)[0][0]


def _decompressed(source: Source, body: str, digits: int, count: int) -> Floats:
    """Return `count` values in base 90. ! starts a null, and " a count of repeats of the value after it."""
    data = re.sub(r"\s", "", re.sub(r"(?m)^\$.*", "", body)).encode(errors="replace")
    if not 1 <= digits <= _MOST_DIGITS or len(data) % digits:
        raise source.error("its compressed values do not fit #GTYPE; export it again")
    codes = np.frombuffer(data, np.uint8).reshape(-1, digits)
    values = (codes - float(_ZERO)) @ float(_BASE) ** np.arange(digits)[::-1]
    values[codes[:, 0] == ord("!")] = np.nan
    marks, repeats = np.flatnonzero(codes[:-2, 0] == ord('"')), np.ones(len(values))
    repeats[marks + 2] = values[marks + 1]
    repeats[marks] = repeats[marks + 1] = 0
    if repeats.sum() != count or (repeats < 0).any() or (values[repeats > 0] < 0).any():
        raise source.error(f"its compressed values are not those of {count:,} cells; export it again")
    return np.repeat(values, repeats.astype(np.int64))


def _values(source: Source, header: _Header, body: str, points: int, rows: int) -> Floats:
    """Return the values (rows, points) as they are stored, with their scale and offset applied."""
    if digits := header.number("GTYP", 0):
        values = _decompressed(source, body, int(digits), points * rows)
    else:
        spaced = re.sub(r",(?=\s|$)", " ", body)
        values = words.numbers_in(source, spaced, header.line, points * rows)
        is_null = nulls.matching(values, header.number("DUMM", np.nan))
        values = words.counted_values(source, values, Grid(0, 0, 1, 1, points, rows), is_null)
    scale, offset = header.number("TRAN", 1), header.number("TRAN", 0, 1)
    if (scale, offset) != (1, 0) and not digits:  # which GDAL passes over
        notices.read_as(source.name, f"{scale:g} times its numbers, plus {offset:g}", "#TRANSFORM says so")
    with np.errstate(over="ignore", invalid="ignore"):
        return (values * scale + offset).reshape(rows, points)


def read(source: Source, _: Grid | None) -> list[Raster]:
    header = _Header(source, text := source.text())
    points, rows = words.counts(header.number("POIN", 0), header.number("ROWS", 0))
    if (sense := header.number("SENS", 1)) not in _SENSES:
        raise source.error(f"#SENSE is {sense:g}; it must be 1, 2, 3 or 4, or minus one of them")
    if not (header.text("PTSE") and header.text("RWSE")):
        notices.warn(f"{source.name} lacks #PTSEPARATION or #RWSEPARATION, which is then 1; check its cells")
    values, sizes = (
        _values(source, header, text[header.end :], points, rows),
        [header.number(each, 1) for each in ("PTSE", "RWSE")],
    )
    from_east, from_north, is_upright = _SENSES[int(sense)]
    if is_upright:
        values, sizes = values.T, sizes[::-1]
    values = values[:: -1 if from_north else 1, :: -1 if from_east else 1]
    if sense != 1:  # GDAL takes the first point that is stored
        notices.read_as(f"the origin of {source.name}", "its lower left node", "the format defines it so")
    origin = header.number("XORI", 0), header.number("YORI", 0)
    grid, values = placing.placed(
        origin, *placing.steps_of(sizes[0], sizes[1], header.number("ROTA", 0)), values
    )
    name, unit = header.text("MAP_P"), header.text("TRAN", 2)
    crs = name if name.strip("*").lower() not in ("", "unknown") else None
    metres = header.number("UNIT", 0, 1)
    xy_unit = header.text("UNIT") if plane_units.size_of(header.text("UNIT")) or not metres else f"{metres} m"
    return [Raster(grid, values, crs=crs, unit=unit, at_nodes=True, xy_unit=xy_unit)]
