"""What the text of a coordinate system states, be it a code, PROJ's words or WKT."""

import contextlib
import json
import os
import re
from functools import lru_cache
from typing import Any

from geointerp.core.errors import InputError, import_extra

# The names of a vertical system that only holds a unit. Its axis points up because nobody said otherwise.
_NAMELESS = ("", "unknown", "unnamed")
# A path as the value of one of PROJ's words, of a parameter of PROJJSON, or of a node of WKT. After init=,
# anything but an authority is a file.
_FILE = re.compile(
    r"""init\s*=(?!\s*(?:epsg|esri|ignf):)"""
    r"""|(?:grids?|file|model|path|value)\s*=\s*(?:"[^"]*|[^\s"]*)[/\\]"""
    r"""|(?:PARAMETER(?:FILE)?|EXTENSION)\s*[\[(]\s*"(?!PROJ4")[^"]*"\s*,\s*"[^"]*[/\\]""",
    re.IGNORECASE,
)
_INIT = re.compile(r"\+?init=((?:epsg|esri|ignf):\w+)(?:\s+\+(?:no_defs|type=crs))*", re.IGNORECASE)
# The first line of ArcInfo's .prj, such as "Projection UTM", after any comments.
_ARCINFO = re.compile(r"(?:\s*/\*.*)*\s*Projection\s+\w+", re.IGNORECASE)
_ARCINFO_DATUMS = ("NAD27", "NAD83", "WGS84", "WGS72", "EUR", "ED50", "GDA94")  # those that GDAL knows
_ARCINFO_SPHEROIDS = (
    "INT1909",
    "INTERNATIONAL1909",
    "AIRY",
    "CLARKE1866",
    "GRS80",
    "KRASOVSKY",
    "BESSEL",
    "WGS84",
)
_ONE_CELL = b"ncols 1\nnrows 1\nxllcorner 1\nyllcorner 1\ncellsize 1\n0\n"
_SOUTH = 1e7  # the false northing of UTM's southern zones


def _unknown(text: str) -> InputError:
    return InputError(f"{text[:60]!r} is not a known coordinate system; write it like EPSG:2154")


def names_a_file(text: str) -> bool:
    """Return whether the text of a system would have PROJ open a file of the text's own choosing."""
    if "{" in text:
        with contextlib.suppress(ValueError, RecursionError):  # JSON may hide a slash in an escape
            pairs: list[tuple[str, Any]] = []
            json.loads(text, object_pairs_hook=pairs.extend)
            text = " ".join(f"{key}={value}" for key, value in pairs)
    return _FILE.search(text) is not None


def _arcinfo_fields(text: str) -> dict[str, str]:
    """Return the first word after each keyword of ArcInfo's .prj, in capitals."""
    return {line[0]: line[1] for line in map(str.split, text.upper().splitlines()) if len(line) > 1}


def _of_arcinfo(text: str) -> str:
    """Return ArcInfo's .prj as WKT. GDAL reads it, but passes over a shift and takes WGS 84 if in doubt."""
    fields = _arcinfo_fields(text)
    is_known = fields.get("DATUM") in _ARCINFO_DATUMS or fields.get("SPHEROID") in _ARCINFO_SPHEROIDS
    shifts = float(fields.get("XSHIFT", 0)), float(fields.get("YSHIFT", 0))
    is_south = fields.get("PROJECTION") == "UTM" and shifts == (0, _SOUTH)
    if not is_known or (any(shifts) and not is_south):
        raise ValueError
    if fields.get("PROJECTION") == "GEOGRAPHIC" and fields.get("UNITS", "DD") != "DD":
        raise ValueError
    rasterio, folder = import_extra("rasterio", "gis", "ArcInfo's .prj"), os.urandom(8).hex()
    with (
        rasterio.Env(),
        rasterio.MemoryFile(text.encode(), dirname=folder, filename="grid.prj"),
        rasterio.MemoryFile(_ONE_CELL, dirname=folder, filename="grid.asc") as memory,
        memory.open(driver="AAIGrid") as file,
    ):
        if not (file.crs and (file.crs.is_projected or file.crs.is_geographic)):
            raise ValueError
        return str(file.crs.to_wkt())


@lru_cache(maxsize=32)
def parsed(text: str) -> Any:
    """Return the `pyproj.CRS` that a text states, with its vertical part if it has one."""
    import pyproj

    plain = text.strip()
    try:
        if _ARCINFO.match(plain):
            plain = _of_arcinfo(plain)
        elif code := _INIT.fullmatch(plain):
            plain = code[1]
        return pyproj.CRS.from_user_input(int(plain) if plain.isdecimal() else plain)
    except (pyproj.exceptions.CRSError, ValueError, TypeError, OSError):
        raise _unknown(text) from None


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


def check_stated(text: str) -> None:
    """Refuse what an input may not state: a system that names a file, or a name that only resembles one."""
    if names_a_file(text):
        raise InputError(f"{text[:60]!r} names another file, which is not opened; write it like EPSG:2154")
    is_name = not (re.search(r"[:=\[{]", text) or text.strip().isdecimal() or _ARCINFO.match(text))
    if is_name and _letters(parsed(text).name) != _letters(text):
        raise _unknown(text)


def vertical_of(text: str) -> tuple[str, str | None]:
    """Return the unit of a system's vertical part, and "up" or "down" if it is of heights or of depths.

    A system that has no such part, or is not known, gives an empty unit and None.
    """
    if _ARCINFO.match(text):
        unit = _arcinfo_fields(text).get("ZUNITS", "")
        return unit.lower() if unit in ("FEET", "METERS") else "", None
    try:
        check_stated(text)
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
