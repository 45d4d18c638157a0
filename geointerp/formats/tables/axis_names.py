"""The names that columns of x and y go by."""

import re
from collections.abc import Sequence

from geointerp.formats.tables.spelling import parts, without_unit

_FILLER = (
    "utm|coord|coords|coordinate|coordinates|coordenada|location|loc|pos|position|"
    "in|m|km|ft|feet|meters?|metres?|deg|degrees|dd|surface|wellhead|collar|well|head|point|map|proj|world|"
    "utm[enxy]|wgs|nad|ed|etrs|gda|mga|bng|zone|dec|decimal|sf|surf"
)
PLANE = {
    "x": "x|easting|eastings|east|este|est|rechtswert|ost",
    "y": "y|northing|northings|north|norte|nord|hochwert",
}
# USGS's lat_va and long_va, without the dec, hold degrees, minutes and seconds in one number.
SPHERE = {"x": "lon|long|lng|longitude|longitud|declongva", "y": "lat|latitude|latitud|declatva"}
_LETTERS = {"x": "e", "y": "n"}  # only as a pair
# Words for x and y that mean a place among any other words, on a plane and on the sphere.
_CERTAIN = {"easting": "northing", "eastings": "northings", "rechtswert": "hochwert"}
_OF_DEGREES = {"longitude": "latitude", "longitud": "latitud", "lon": "lat", "long": "lat", "lng": "lat"}
# These also name the two parts of a wind or a permeability.
_DIRECTIONS = {"x": "y", "east": "north", "este": "norte", "ew": "ns", "e": "n"}
_OF_NO_PLACE = re.compile(
    r"err(or)?|unc\w*|std|sd|sigma|acc\w*|prec\w*|offset|delta|d|diff\w*|shift|min|minutes|sec|seconds|dms|va"
)


def like(names: Sequence[str], usual: str) -> list[int]:
    """Return the places of the names that are one of the `usual` words, with only words like UTM around."""
    pattern = re.compile(f"(?:{_FILLER})*(?:{usual})(?:{_FILLER}|[0-9]{{2}}[ns]?)*")
    return [n for n, name in enumerate(names) if len(name) < 80 and pattern.fullmatch(without_unit(name))]


def usual(names: Sequence[str], axis: str) -> list[int]:
    """Return the places of the usual names of an axis, "x" or "y". Projected ones win over degrees."""
    found = like(names, PLANE[axis])
    if not found and all(like(names, letter) for letter in _LETTERS.values()):
        found = like(names, _LETTERS[axis])
    return found or like(names, SPHERE[axis])


def _pairs(names: Sequence[str], words: dict[str, str]) -> list[tuple[int, int]]:
    """Return the places of names that are alike but for a word for x and its word for y."""
    places = {tuple(parts(name)): n for n, name in enumerate(names) if len(name) < 80}
    return [
        (n, places[other])
        for own, n in places.items()
        if not any(map(_OF_NO_PLACE.fullmatch, own))
        for at, word in enumerate(own)
        if word in words and (other := (*own[:at], words[word], *own[at + 1 :])) in places
    ]


def projected_pairs(names: Sequence[str]) -> list[tuple[int, int]]:
    """Return the places of pairs such as `site_easting` and `site_northing`."""
    return _pairs(names, _CERTAIN)


def geographic_pairs(names: Sequence[str]) -> list[tuple[int, int]]:
    """Return the places of pairs such as `station_longitude_deg` and `station_latitude_deg`."""
    return _pairs(names, _OF_DEGREES)


def directed_pairs(names: Sequence[str]) -> list[tuple[int, int]]:
    """Return the places of pairs such as `top_x` and `top_y`, which only their values show to be places."""
    return _pairs(names, _DIRECTIONS)
