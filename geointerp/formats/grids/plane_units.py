"""A grid whose file states the unit of x and y, brought into the unit of its coordinate system."""

import math
import re
from dataclasses import replace

from geointerp.core import notices, units
from geointerp.core.errors import InputError
from geointerp.geometry.grid import Raster
from geointerp.geometry.systems import CoordinateSystem

_SIZES = {
    r"m|met(er|re)s?": 1.0,
    r"km|kilo_?met(er|re)s?": units.LENGTHS["km"],
    r"cm|centimet(er|re)s?": 0.01,
    r"mm|millimet(er|re)s?": 0.001,
    r"in|inch(es)?": units.INCH,
    r"yd|yards?": 3 * units.LENGTHS["ft"],
    r"(international_)?(ft|foot|feet)": units.LENGTHS["ft"],
    r"(us_?)(survey_?)?(ft|foot|feet)|(ft|foot|feet)_?us": units.US_SURVEY_FOOT,
}
_MULTIPLE = re.compile(r"([0-9]*\.?[0-9]+(?:e[-+]?[0-9]+)?)_?(.+)")  # as in "0.3048 metre" and "1000 m"
_DIGITS = 14  # of the largest coordinate that are kept, so that 0.05 km is 50 m to the last bit
_SAME = 1e-5  # within which units are one: "ft" is often written for the US survey foot


def size_of(unit: str) -> float | None:
    """Return the size in metres of a unit of length as UDUNITS or PROJ spells it; None for anything else."""
    word = re.sub(r"[\s_-]+", "_", unit.strip().lower())
    count, word = (float(found[1]), found[2]) if (found := _MULTIPLE.fullmatch(word)) else (1.0, word)
    return next((count * size for names, size in _SIZES.items() if re.fullmatch(names, word)), None) or None


def system_if_known(text: str | None) -> CoordinateSystem | None:
    """Return the system that a text states, or None. Whoever places the grid warns of an unknown one."""
    try:
        return CoordinateSystem.stated(text) if text else None
    except InputError:
        return None


def in_unit_of(band: Raster, crs: str | None, label: str) -> Raster:
    """Return the band with its x and y in the unit of a projected system, if they state another."""
    size = size_of(band.xy_unit)
    if size is None or (system := system_if_known(crs)) is None or system.is_geographic:
        return band
    name, metres = system.unit
    scale, grid = size / metres, band.grid
    if math.isclose(scale, 1, rel_tol=_SAME):
        return replace(band, xy_unit="")
    if size == 1:  # some programs mark every axis as metres
        notices.warn(
            f"{label}: x and y are marked as metres, but are read in the {name} of {system}; check its place"
        )
        return replace(band, xy_unit="")
    notices.read_as(f"x and y of {label}", band.xy_unit, "they are marked so")
    decimals = _DIGITS - math.ceil(math.log10(scale * max(map(abs, grid.bounds))))
    x0, y0, dx, dy = (round(each * scale, decimals) for each in (grid.x0, grid.y0, grid.dx, grid.dy))
    return replace(band, grid=replace(grid, x0=x0, y0=y0, dx=dx, dy=dy), xy_unit="")
