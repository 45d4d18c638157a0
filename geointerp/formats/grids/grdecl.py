"""Eclipse GRDECL: one flat layer of unit thickness, i fastest, with nulls as inactive cells."""

import re
from collections.abc import Sequence
from typing import BinaryIO

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats
from geointerp.formats.grids import words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_BARE = ("NOECHO", "ECHO", "GRID", "NEWTRAN", "INIT")  # keywords without data or a slash
_GEOMETRY = ("SPECGRID", "DIMENS", "COORD", "ZCORN", "ACTNUM", "MAPAXES")
_UNUSED = ("MAPUNITS", "GRIDUNIT", "COORDSYS", "PINCH", "GDORIENT", "ZCORN")
_KEYWORD = re.compile(r"\s*([A-Z][A-Z0-9_+-]{0,15})(?=\s|$)")
_PER_LINE = 5  # of at most 25 characters, within Eclipse's 132 columns


def recognises(source: Source, head: list[str]) -> bool:
    return any(line.split()[:1] in (["SPECGRID"], ["DIMENS"]) for line in head[:200])


def _expanded(source: Source, text: str, line: int) -> Floats:
    """Numbers, with `n*value` written out."""
    pairs = [word.rpartition("*") for word in text.split()]
    values = words.numbers_in(source, re.sub(r"(?<!\S)[0-9]+\*(?=\S)", "", text), line)
    if "*" not in text:
        return values
    repeats = [int(count[:18] or 1) for count, _, _ in pairs]
    limits.check(sum(repeats), 6 * limits.CELLS // 4, "repeated values", "check the counts before *")
    return np.repeat(values, repeats)


def _records(source: Source) -> dict[str, Floats]:
    text, records, at = re.sub(r"--.*|(?<=/).+", "", source.text()), {}, 0
    while keyword := _KEYWORD.match(text, at):
        name, at = keyword[1], keyword.end()
        if name in _BARE:
            continue
        line, end = text.count("\n", 0, at) + 1, text.find("/", at)
        if end < 0:
            raise source.error(f"{name} has no closing /; the file may be cut short", line)
        if name not in _UNUSED:
            body = " ".join(text[at:end].split()[:3]) if name == "SPECGRID" else text[at:end]
            records[name] = _expanded(source, body, line)
        at = end + 1
    if text[at:].strip():
        raise source.error(
            "expected a keyword in capitals; correct it",
            text.count("\n", 0, len(text) - len(text[at:].lstrip())) + 1,
        )
    return records


def _geometry(source: Source, records: dict[str, Floats]) -> tuple[Grid, bool]:
    """The grid of upright, evenly spaced pillars, and whether j runs north."""
    (ni, nj, layers), _rest = words.header_and_body(
        source, records.get("SPECGRID", records.get("DIMENS", np.empty(0))), 3
    )
    nx, ny = words.whole(ni, "NX"), words.whole(nj, "NY")
    if layers != 1 or len(records["COORD"]) != 6 * (nx + 1) * (ny + 1):
        raise source.error(
            "expected one layer, with 6 COORD values for each pillar; export one layer as a map"
        )
    pillars = records["COORD"].reshape(ny + 1, nx + 1, 2, 3)[..., :2]
    if len(axes := records.get("MAPAXES", np.empty(0))) == 6:
        along = np.array([axes[4:] - axes[2:4], axes[:2] - axes[2:4]])
        pillars = axes[2:4] + pillars @ (
            along / np.maximum(np.linalg.norm(along, axis=1, keepdims=True), 1e-300)
        )
    (west, first), (east, last) = pillars[0, 0, 0].tolist(), pillars[-1, -1, 0].tolist()
    grid = Grid(west, min(first, last), (east - west) / nx, abs(last - first) / ny, nx, ny)
    even = np.stack(np.meshgrid(np.linspace(west, east, nx + 1), np.linspace(first, last, ny + 1)), axis=-1)
    if not np.abs(pillars - even[:, :, None]).max() <= 1e-3 * min(grid.dx, grid.dy):
        raise source.error("the pillars are rotated, slanted or uneven; export the layer as a regular map")
    return grid, last > first


def read(source: Source, grid: Grid | None) -> list[Raster]:
    records, northward = _records(source), True
    if "COORD" in records:
        grid, northward = _geometry(source, records)
    if grid is None:
        raise source.error("it has no COORD to say where it lies; `convert` it with --grid X0,Y0,DX,DY,NX,NY")
    inactive = words.counted_values(source, records["ACTNUM"], grid) == 0 if "ACTNUM" in records else None
    bands = [
        Raster(
            grid,
            grid.fill(words.counted_values(source, values, grid, inactive))[:: 1 if northward else -1],
            name.lower(),
        )
        for name, values in records.items()
        if name not in _GEOMETRY
    ]
    if not bands:
        raise source.error("it holds no property; add one, such as PORO")
    return bands


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    grid, values = bands[0].grid, bands[0].values
    x, y = np.meshgrid(grid.x0 + grid.dx * np.arange(grid.nx + 1), grid.y0 + grid.dy * np.arange(grid.ny + 1))
    keyword = words.plain_name(bands[0].name).upper()[:8]
    keyword = keyword if keyword[0].isalpha() and keyword not in (*_GEOMETRY, *_UNUSED, *_BARE) else "VALUE"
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
