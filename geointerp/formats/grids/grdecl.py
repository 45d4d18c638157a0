"""Eclipse GRDECL: one flat layer of unit thickness, i fastest, with nulls as inactive cells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import BinaryIO

import numpy as np

from geointerp.core import limits, notices, units
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, listed
from geointerp.formats.grids import placing, words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_SYSTEMS = ("METRIC", "FIELD", "LAB")  # of units
# These have no record, and so no slash.
_BARE = (
    *("NOECHO", "ECHO", "GRID", "NEWTRAN", "OLDTRAN", "INIT", "NONNC", "ENDBOX", "EDIT", "END", "NOGGF"),
    *("NOWARN", "WARN", "RUNSPEC", "PROPS", "REGIONS", "SOLUTION", "ENDINC", *_SYSTEMS),
)
_GEOMETRY = ("SPECGRID", "DIMENS", "COORD", "ZCORN", "ACTNUM", "MAPAXES")
_UNITS = ("MAPUNITS", "GRIDUNIT", "FILEUNIT")
_UNUSED = (
    *("COORDSYS", "PINCH", "PINCHXY", "GDORIENT", "ZCORN", "MINPV", "MINPORV", "GRIDFILE", "RPTGRID"),
    *("RPTINIT", "PETOPTS", "MESSAGES", "GRIDOPTS", "JFUNC", "NUMRES"),
)
_ELSEWHERE = ("INCLUDE", "IMPORT", "GDFILE", "BOX")  # these take values from another file, or for some cells
_DEPTHS, _THICKNESSES = ("TOPS", "DEPTH"), ("DZ", "DZNET", "THICKZ")
# These hold many records, and end with an empty one.
_EDITS = ("EQUALS", "COPY", "ADD", "MULTIPLY", "OPERATE", "MINVALUE", "MAXVALUE", "EQUALREG", "MULTIREG")
_LISTS = ("FAULTS", "MULTFLT", "NNC", "EDITNNC", "MULTREGT", "THPRESFT", *_EDITS)
_RESERVED = (*_BARE, *_GEOMETRY, *_UNITS, *_UNUSED, *_LISTS, *_ELSEWHERE)
_LENGTHS = {"METRES": "m", "METERS": "m", "METRIC": "m", "FEET": "ft", "FIELD": "ft", "CM": "cm", "LAB": "cm"}
_SIZES = {**units.LENGTHS, "cm": 0.01}
_REPEAT = re.compile(r"(?<!\S)[0-9]+\*(?=\S)")
_KEYWORD = re.compile(r"\s*([A-Z][A-Z0-9_+-]{0,15})(?=\s|$)")
_COMMENT = re.compile(r"'[^'\n]*'|--.*|(?<=/).+")
_LIST_END = re.compile(r"\s*/|(?s:.*?)/\s*/")
_PER_LINE = 5  # of at most 25 characters, within Eclipse's 132 columns
# Eclipse's properties, by the words that a variable's name may have.
_PROPERTIES = {
    "PORO": r"poro?|porosity|porosidad|porosite|phi[et]?",
    "PERMX": r"k[x]?|permx?|permeability|permeabilidad|klogh",
    "PERMY": r"ky|permy",
    "PERMZ": r"k[zv]|permz",
    "NTG": r"ntg|n_?g|net_?(to_?)?gross",
    "SWATINIT": r"swatinit|sw[ei]?|water_saturation",
    **{name: name.lower() for name in ("TOPS", "DZ", "SWAT", "SWL", "MULTPV", "PRESSURE")},
}
_FRACTIONS = ("PORO", "NTG", "SWATINIT", "SWAT", "SWL")


def recognises(source: Source, head: list[str]) -> bool:
    first = [line.split()[0] for line in head[:200] if line.strip() and not line.lstrip().startswith("--")]
    if source.suffix == ".grdecl" or "SPECGRID" in first or "DIMENS" in first:
        return True
    # A property alone, which a table of one column would be but for the slash.
    is_closed = source.content[-200:].rstrip().endswith(b"/")
    return is_closed and bool(first) and first[0] in (*_PROPERTIES, *_BARE, "FILEUNIT")


@dataclass(frozen=True)
class _Record:
    """A keyword's text, which is turned into numbers only once it is known how many there must be."""

    source: Source
    name: str
    text: str
    line: int

    @property
    def words(self) -> list[str]:
        return self.text.replace("'", " ").upper().split()

    def numbers(self, count: int, needed_by: str) -> Floats:
        """Return the `count` numbers, with `n*value` written out."""
        values = words.numbers_in(self.source, _REPEAT.sub("", self.text), self.line)
        has_repeats = "*" in self.text
        repeats = (
            [int(word.rpartition("*")[0][:18] or 1) for word in self.text.split()] if has_repeats else []
        )
        if (found := sum(repeats) if has_repeats else len(values)) != count:
            problem = f"{self.name} has {found:,} values, but the limit set by {needed_by} is {count:,}"
            if found < count:
                problem = f"{self.name} has {found:,} values, but {count:,} are needed for {needed_by}"
            raise self.source.error(f"{problem}; correct the counts, or export it again", self.line)
        return np.repeat(values, repeats) if has_repeats else values


def _records(source: Source) -> dict[str, _Record]:
    """Return the record of each keyword that places the grid or holds a property."""
    text = _COMMENT.sub(lambda found: found[0].replace("/", "") if found[0][0] == "'" else "", source.text())
    records, edits, at, line = {}, [], 0, 1
    while keyword := _KEYWORD.match(text, at):
        name, at, line = keyword[1], keyword.end(), line + keyword[0].count("\n")
        if name in _SYSTEMS:
            records["FILEUNIT"] = _Record(source, "FILEUNIT", name, line)
        if name in _BARE:
            continue
        end = text.find("/", at)
        if name in _LISTS:
            end = closed.end() - 1 if (closed := _LIST_END.match(text, at)) else -1
        if end < 0:
            raise source.error(f"{name} has no closing /; the file may be cut short", line)
        if name in _ELSEWHERE:
            raise source.error(
                f"{name} is not followed; export the grid and its properties as one file", line
            )
        if name in _EDITS:
            edits.append(name)
        elif name not in (*_UNUSED, *_LISTS):
            records[name] = _Record(source, name, text[at:end], line)
        at, line = end + 1, line + text.count("\n", at, end)
    if text[at:].strip():
        raise source.error(
            "expected a keyword in capitals; correct it",
            text.count("\n", 0, len(text) - len(text[at:].lstrip())) + 1,
        )
    if edits:
        notices.warn(f"{source.name}: {listed(dict.fromkeys(edits))} is not applied; export the final values")
    return records


def _length(records: dict[str, _Record], *keywords: str) -> str:
    """Return the unit of length of the first of these keywords that the file has; empty if it has none."""
    stated = ["".join(records[name].words[:1]) for name in keywords if name in records]
    return next((_LENGTHS[word] for word in stated if word in _LENGTHS), "")


def _on_map(pillars: Floats, records: dict[str, _Record]) -> tuple[Floats, str]:
    """Return the pillars in the map's coordinates, and the unit of those if the file states it.

    COORD is in GRIDUNIT, or else FILEUNIT, along MAPAXES, which are in MAPUNITS; unless GRIDUNIT says MAP.
    """
    of_map, of_grid = _length(records, "MAPUNITS"), _length(records, "GRIDUNIT", "FILEUNIT")
    is_on_map = "GRIDUNIT" in records and "MAP" in records["GRIDUNIT"].words
    if "MAPAXES" not in records or is_on_map or not records["MAPAXES"].words:
        return pillars, of_grid
    axes = records["MAPAXES"].numbers(6, "its three points")
    if not (np.abs(axes) < limits.MAGNITUDE).all():
        raise InputError("a value of MAPAXES is not finite; correct it")
    along = np.array([axes[4:] - axes[2:4], axes[:2] - axes[2:4]])
    along /= np.maximum(np.hypot(*along.T), 1e-300)[:, None]
    scale = _SIZES[of_grid] / _SIZES[of_map] if of_map and of_grid else 1
    return np.asarray(axes[2:4] + pillars @ along * scale), of_map or of_grid


def _counts(source: Source, records: dict[str, _Record]) -> tuple[int, int]:
    """Return the counts of columns and of rows that SPECGRID or DIMENS states, for one layer."""
    record = records.get("SPECGRID") or records.get("DIMENS")
    if record is None:
        raise source.error("it has COORD but no SPECGRID; add that, with the counts of cells")
    stated = (word.rpartition("*") for word in record.words[:3])
    written = [
        word for count, _, word in stated for _ in range(min(int(count[:9]), 3) if count.isdecimal() else 1)
    ]
    found = words.numbers_in(source, " ".join(written[:3]), record.line)
    (ni, nj, layers), _rest = words.header_and_body(source, found, 3)
    nx, ny = words.counts(ni, nj)
    if layers != 1:
        raise source.error(f"expected one layer, not {layers:g}; export one layer as a map", record.line)
    return nx, ny


def _geometry(source: Source, records: dict[str, _Record], nx: int, ny: int) -> tuple[Grid, np.ndarray, str]:
    """Return the grid of upright, even pillars, each cell's place in the file, and the unit of x and y."""
    count, uneven = (
        (nx + 1) * (ny + 1),
        "the pillars are slanted or uneven; export the layer as a regular map",
    )
    if len(records["COORD"].text) < count:  # too few words for pillars that differ, however they repeat
        raise source.error(f"COORD is too short for the {count:,} pillars of SPECGRID; export it again")
    coord = records["COORD"].numbers(6 * count, "the pillars of SPECGRID")
    if not (np.abs(coord) < limits.MAGNITUDE).all():
        raise source.error("a value of COORD is not finite; correct it")
    pillars, unit = _on_map(coord.reshape(ny + 1, nx + 1, 2, 3)[..., :2], records)
    tops = pillars[:, :, 0]
    slack = float(np.spacing(np.float32(min(np.abs(tops).max(), 1e30))))  # simulators use single precision
    if (steps := placing.steps_of_nodes(tops, slack)) is None:
        raise source.error(uneven)
    corner, along, up = steps
    grid, order = placing.placed(corner + (along + up) / 2, along, up, np.arange(nx * ny).reshape(ny, nx))
    if np.abs(pillars[:, :, 1] - tops).max() > 1e-3 * min(grid.dx, grid.dy):
        raise source.error(uneven)
    return grid, order, unit


def read(source: Source, grid: Grid | None) -> list[Raster]:
    records, order, xy_unit = _records(source), None, ""
    if "COORD" in records:
        nx, ny = _counts(source, records)
    elif grid is None:
        raise source.error("it has no COORD to say where it lies; `convert` it with --grid X0,Y0,DX,DY,NX,NY")
    else:
        nx, ny = grid.nx, grid.ny
    properties = [record for name, record in records.items() if name not in (*_GEOMETRY, *_UNITS)]
    if not properties:
        raise source.error("it holds no property; add one, such as PORO")
    limits.check(len(properties) * nx * ny, limits.VALUES, "values", "export fewer properties")
    if "COORD" in records or grid is None:
        grid, order, xy_unit = _geometry(source, records, nx, ny)
    cells = f"the {nx} x {ny} cells of {'SPECGRID' if 'COORD' in records else '--grid'}"
    inactive = records["ACTNUM"].numbers(grid.size, cells) == 0 if "ACTNUM" in records else False
    length = _length(records, "GRIDUNIT", "FILEUNIT")
    return [
        Raster(
            grid,
            grid.fill(np.where(inactive, np.nan, record.numbers(grid.size, cells))[order]),
            record.name.lower(),
            unit=length if record.name in (*_DEPTHS, *_THICKNESSES) else "",
            positive="down" if record.name in _DEPTHS and length else None,
            xy_unit=xy_unit,
        )
        for record in properties
    ]


def keyword_of(variable: str) -> str | None:
    """Return Eclipse's keyword for a variable, such as PORO for `Porosity (%)`."""
    plain = words.plain_name(re.sub(r"\([^()]*\)|\[[^\[\]]*\]", "", variable)).lower()
    unit = r"(_(md|pct|percent|frac|fraction|avg|mean))?"
    return next(
        (key for key, names in _PROPERTIES.items() if re.fullmatch(f"(?:{names}){unit}", plain)), None
    )


def checked_keyword(word: str) -> str:
    """Return the word in capitals; refuse one that cannot be the keyword of a property."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_+-]{0,7}", word) or word.upper() in _RESERVED:
        raise InputError(f"{word[:40]!r} is no keyword of a property; write up to 8 letters, such as PORO")
    return word.upper()


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    """Write the first band. Its name is its keyword, as near as Eclipse's rules allow."""
    grid, values = bands[0].grid, bands[0].values
    steps = np.stack(np.meshgrid(np.arange(grid.nx + 1), np.arange(grid.ny + 1)), axis=-1).reshape(-1, 2)
    x, y = grid.at_steps(steps - 0.5).T
    keyword = re.sub(r"[^A-Z0-9_+-]+", "_", bands[0].name.upper()).strip("_")[:8]
    keyword = keyword if keyword[:1].isalpha() and keyword not in _RESERVED else "VALUE"
    if keyword in _FRACTIONS and (values > 1).any():
        notices.warn(f"{keyword} must be a fraction, but reaches {np.nanmax(values):.4g}; map it as one")
    words.write_lines(
        stream,
        ["-- Written by geointerp: one flat layer of unit thickness."],
        ["SPECGRID"],
        [grid.nx, grid.ny, "1 1 F /\n\nCOORD"],
    )
    words.write_wrapped(stream, np.stack([x, y, np.zeros_like(x), x, y, np.ones_like(x)], axis=-1), 3)
    words.write_lines(stream, [f"/\n\nZCORN\n{4 * grid.size}*0.0 {4 * grid.size}*1.0 /\n\nACTNUM"])
    words.write_wrapped(stream, np.isfinite(values).astype(np.int64), 40)
    words.write_lines(stream, [f"/\n\n{keyword}"])
    words.write_wrapped(stream, np.nan_to_num(values), _PER_LINE)
    words.write_lines(stream, ["/"])
