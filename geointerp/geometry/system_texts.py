"""What the text of a coordinate system states, be it a code, PROJ's words or WKT."""

from functools import lru_cache
from typing import Any

from geointerp.core.errors import InputError

# The names of a vertical system that only holds a unit. Its axis points up because nobody said otherwise.
_NAMELESS = ("", "unknown", "unnamed")


@lru_cache(maxsize=32)
def parsed(text: str) -> Any:
    """Return the `pyproj.CRS` that a text states, with its vertical part if it has one."""
    import pyproj

    try:
        return pyproj.CRS.from_user_input(int(text) if text.strip().isdecimal() else text.strip())
    except (pyproj.exceptions.CRSError, UnicodeError):
        raise InputError(f"{text[:60]!r} is not a known coordinate system; write it like EPSG:2154") from None


def vertical_of(text: str) -> tuple[str, str | None]:
    """Return the unit of a system's vertical part, and "up" or "down" if it is of heights or of depths.

    A system that has no such part, or is not known, gives an empty unit and None.
    """
    try:
        crs = parsed(text)
    except InputError:
        return "", None
    if crs.is_compound:
        for part in crs.sub_crs_list[1:]:
            if part.is_vertical:
                axis = part.axis_info[0]
                is_said = axis.direction == "down" or part.name.lower() not in _NAMELESS
                return axis.unit_name, axis.direction if is_said else None
    # PROJ's +vunits gives a third axis. That of a 3D system such as EPSG:4979 is only a default.
    if "vunits" in text and len(crs.axis_info) == 3:
        return crs.axis_info[2].unit_name, None
    return "", None
