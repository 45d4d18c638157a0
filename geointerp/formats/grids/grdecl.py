"""Eclipse GRDECL: one flat layer of unit thickness, i fastest, with nulls as inactive cells."""

import re
from collections.abc import Sequence
from typing import BinaryIO

import numpy as np

from geointerp.core import limits, notices, units
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, listed
from geointerp.formats.grids import placing, words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_BARE = ("NOECHO", "ECHO", "GRID", "NEWTRAN", "OLDTRAN", "INIT", "NONNC", "ENDBOX", "EDIT", "END")  # no slash
_GEOMETRY = ("SPECGRID", "DIMENS", "COORD", "ZCORN", "ACTNUM", "MAPAXES")
_UNITS = ("MAPUNITS", "GRIDUNIT")
_UNUSED = ("COORDSYS", "PINCH", "GDORIENT", "ZCORN", "MINPV", "GRIDFILE", "RPTGRID")
# These hold many records, and end with an empty one.
_EDITS = ("EQUALS", "COPY", "ADD", "MULTIPLY", "OPERATE", "MINVALUE", "MAXVALUE", "EQUALREG", "MULTIREG")
_LISTS = ("FAULTS", "MULTFLT", "NNC", "EDITNNC", "MULTREGT", "THPRESFT", *_EDITS)
_RESERVED = (*_BARE, *_GEOMETRY, *_UNITS, *_UNUSED, *_LISTS, "INCLUDE", "BOX")
_LENGTHS = {"METRES": 1.0, "FEET": units.LENGTHS["ft"], "CM": 0.01}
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
    return is_closed and bool(first) and first[0] in (*_PROPERTIES, *_BARE)


def _expanded(source: Source, text: str, line: int) -> Floats:
    """Return the numbers of a keyword's text, with `n*value` written out."""
    pairs = [word.rpartition("*") for word in text.split()]
    values = words.numbers_in(source, re.sub(r"(?<!\S)[0-9]+\*(?=\S)", "", text), line)
    if "*" not in text:
        return values
    repeats = [int(count[:18] or 1) for count, _, _ in pairs]
    limits.check(sum(repeats), 6 * limits.CELLS // 4, "repeated values", "check the counts before *")
    return np.repeat(values, repeats)


def _records(source: Source) -> tuple[dict[str, Floats], dict[str, list[str]]]:
    """The numbers of each keyword, and the words of those that give units."""
    text = _COMMENT.sub(lambda found: found[0].replace("/", "") if found[0][0] == "'" else "", source.text())
    records, stated, edits, at = {}, {}, [], 0
    while keyword := _KEYWORD.match(text, at):
        name, at = keyword[1], keyword.end()
        if name in _BARE:
            continue
        line, end = text.count("\n", 0, at) + 1, text.find("/", at)
        if name in _LISTS:
            end = closed.end() - 1 if (closed := _LIST_END.match(text, at)) else -1
        if end < 0:
            raise source.error(f"{name} has no closing /; the file may be cut short", line)
        if name in ("INCLUDE", "BOX"):
            raise source.error(
                f"{name} is not followed; export the grid and its properties as one file", line
            )
        if name in _UNITS:
            stated[name] = text[at:end].replace("'", " ").upper().split()
        elif name in _EDITS:
            edits.append(name)
        elif name not in (*_UNUSED, *_LISTS):
            body = " ".join(text[at:end].split()[:3]) if name == "SPECGRID" else text[at:end]
            records[name] = _expanded(source, body, line)
        at = end + 1
    if text[at:].strip():
        raise source.error(
            "expected a keyword in capitals; correct it",
            text.count("\n", 0, len(text) - len(text[at:].lstrip())) + 1,
        )
    if edits:
        notices.warn(f"{source.name}: {listed(dict.fromkeys(edits))} is not applied; export the final values")
    return records, stated


def _on_map(pillars: Floats, axes: Floats, stated: dict[str, list[str]]) -> Floats:
    """Return the pillars in the map's coordinates.

    COORD is in GRIDUNIT along the MAPAXES, which are in MAPUNITS; unless GRIDUNIT says MAP.
    """
    if len(axes) != 6 or "MAP" in stated.get("GRIDUNIT", []):
        return pillars
    of_map, of_grid = (_LENGTHS.get("".join(stated.get(name, [])[:1])) for name in _UNITS)
    along = np.array([axes[4:] - axes[2:4], axes[:2] - axes[2:4]])
    along /= np.maximum(np.hypot(*along.T), 1e-300)[:, None]
    return np.asarray(axes[2:4] + pillars @ along * (of_grid / of_map if of_map and of_grid else 1))


def _geometry(
    source: Source, records: dict[str, Floats], stated: dict[str, list[str]]
) -> tuple[Grid, np.ndarray]:
    """The grid of upright, evenly spaced pillars, and the place in the file of each of its cells."""
    (ni, nj, layers), _rest = words.header_and_body(
        source, records.get("SPECGRID", records.get("DIMENS", np.empty(0))), 3
    )
    nx, ny = words.whole(ni, "NX"), words.whole(nj, "NY")
    coord, axes = records["COORD"], records.get("MAPAXES", np.empty(0))
    if layers != 1 or len(coord) != 6 * (nx + 1) * (ny + 1):
        raise source.error(
            "expected one layer, with 6 COORD values for each pillar; export one layer as a map"
        )
    if not (np.abs(np.r_[coord, axes]) < limits.MAGNITUDE).all():
        raise source.error("a value of COORD or MAPAXES is not finite; correct it")
    pillars = _on_map(coord.reshape(ny + 1, nx + 1, 2, 3)[..., :2], axes, stated)
    tops = pillars[:, :, 0]
    slack = float(np.spacing(np.float32(min(np.abs(tops).max(), 1e30))))  # simulators use single precision
    found = placing.of_nodes(tops, np.zeros(tops.shape[:2]), slack)
    if found is None or np.abs(pillars[:, :, 1] - tops).max() > 1e-3 * min(found[0].dx, found[0].dy):
        raise source.error("the pillars are slanted or uneven; export the layer as a regular map")
    along, up = placing.steps_between(tops)
    return placing.placed(tops[0, 0] + (along + up) / 2, along, up, np.arange(nx * ny).reshape(ny, nx))


def read(source: Source, grid: Grid | None) -> list[Raster]:
    (records, stated), order = _records(source), None
    if "COORD" in records:
        grid, order = _geometry(source, records, stated)
    if grid is None:
        raise source.error("it has no COORD to say where it lies; `convert` it with --grid X0,Y0,DX,DY,NX,NY")
    inactive = words.counted_values(source, records["ACTNUM"], grid) == 0 if "ACTNUM" in records else None
    bands = [
        Raster(grid, grid.fill(words.counted_values(source, values, grid, inactive)[order]), name.lower())
        for name, values in records.items()
        if name not in _GEOMETRY
    ]
    if not bands:
        raise source.error("it holds no property; add one, such as PORO")
    return bands


def keyword_of(variable: str) -> str | None:
    """Eclipse's keyword for a variable, such as PORO for `Porosity (%)`."""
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
