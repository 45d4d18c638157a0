"""The coordinate system of a CF variable, wherever GDAL, rioxarray, ArcGIS or xarray's users put it."""

import re
from collections.abc import Mapping
from typing import Any

from geointerp.core import notices
from geointerp.formats.grids import plane_units
from geointerp.formats.grids.cf_variables import Variable
from geointerp.geometry.systems import CoordinateSystem

# The attributes that hold a whole system, with the most telling first.
_KEYS = (
    *("crs_wkt", "spatial_ref", "esri_pe_string", "crs", "epsg_code", "epsg"),
    *("proj4", "proj4text", "proj4string", "proj4_params", "pyproj_srs"),
)
_DEGREES = re.compile(r"degrees?_?e(ast)?|longitude", re.IGNORECASE)
_FAR = 1e8  # metres: more than any false easting or northing


def text_of_system(system: Any) -> str | None:
    """Return a system as text, be it text already, a code, or the CRS of pyproj or of rasterio."""
    if hasattr(system, "to_wkt"):
        system = system.to_wkt()
    elif isinstance(system, Mapping):  # PROJ's words, as Fiona has them
        system = " ".join(f"+{key}" if item is True else f"+{key}={item}" for key, item in system.items())
    text = "" if system is None else str(system).strip()
    return text.removesuffix(".0") if re.fullmatch(r"[0-9]+\.0", text) else text or None


def named_system(attributes: Mapping[Any, Any]) -> str | None:
    """Return the system that one of the attributes holds whole, as text; None if none does."""
    by_key = {str(key).lower(): value for key, value in attributes.items()}
    return next(filter(None, (text_of_system(by_key.get(key)) for key in _KEYS)), None)


def is_longitude(x: Variable) -> bool:
    """Return whether a coordinate is a longitude, by its unit or by its standard name; or
    else by its name.
    """
    if _DEGREES.fullmatch(x.text("units")) or _DEGREES.fullmatch(x.text("standard_name")):
        return True
    return x.own_name.lower() in ("lon", "long", "longitude") and not plane_units.size_of(x.text("units"))


def _mapping(scope: Mapping[str, Variable], variable: Variable, x: Variable) -> Mapping[str, Any]:
    """Return the attributes of a variable's grid mapping. `crs: x y wgs: lon lat` names one for each pair."""
    stated = variable.text("grid_mapping")
    pairs = re.findall(r"(\S+):((?:\s+[^\s:]+(?![^\s]))*)", stated)
    names = [name for name, axes in pairs if x.own_name in axes.split()] or [stated.partition(":")[0]]
    for name in (*names, "spatial_ref", "crs"):
        if found := scope.get(name.rpartition("/")[2]):
            return found.attributes
    return {}


def _of_parameters(mapping: Mapping[str, Any], x: Variable) -> str:
    """Return the system of a mapping's parameters, whose false origin CF gives in the unit of the axes."""
    size = plane_units.size_of(x.text("units")) or 1.0
    origin = {
        key: float(mapping[key]) * size for key in ("false_easting", "false_northing") if key in mapping
    }
    is_in_metres = any(abs(each) > _FAR for each in origin.values())
    return CoordinateSystem.of_cf({**mapping} if is_in_metres else {**mapping, **origin}).wkt


def stated_system(
    scope: Mapping[str, Variable], attributes: Mapping[str, Any], variable: Variable, x: Variable
) -> str | None:
    """Return the system of a variable's grid mapping, else of its own attributes, else of the file's."""
    mapping = _mapping(scope, variable, x)
    if text := named_system({key: mapping.get(key) for key in _KEYS[:2]}):
        return text
    if "grid_mapping_name" in mapping:
        return named_system(mapping) or _of_parameters(mapping, x)
    texts = map(named_system, (mapping, variable.attributes, attributes))
    return next((text for text in texts if text and text not in scope), None)


def system_of_axes(
    stated: str | None, given: str | None, x: Variable, are_degrees: bool, label: str
) -> str | None:
    """Return the system of a map's coordinates, which may be the degrees beneath the `stated` projection.

    `given` is that of the options, and `are_degrees` says whether the coordinates could be degrees.
    """
    has_unit = "degree" in x.text("units").lower()
    if stated:
        system = plane_units.system_if_known(stated) if are_degrees and is_longitude(x) else None
        return system.crs.geodetic_crs.to_wkt() if system and system.crs.is_projected else stated
    if has_unit or (are_degrees and is_longitude(x)):
        system = plane_units.system_if_known(given)
        if system and system.is_geographic and not has_unit:
            return None  # the options know the datum
        if not has_unit:
            notices.read_as(label, "WGS 84 degrees", f"its x is named {x.own_name}", "--data-crs")
        return "EPSG:4326"
    return None
