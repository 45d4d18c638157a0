"""Units, by their exact sizes in metres."""

LENGTHS = {"m": 1.0, "km": 1000.0, "ft": 0.3048}
US_SURVEY_FOOT = 1200 / 3937
INCH = 0.0254
ACRE = 43560 * LENGTHS["ft"] ** 2
_BARREL = 0.158987294928
VOLUMES = {
    "m3": 1.0,
    "MMm3": 1e6,
    "bbl": _BARREL,
    "MMbbl": 1e6 * _BARREL,
    "acre-ft": ACRE * LENGTHS["ft"],
    "MMcf": 1e6 * LENGTHS["ft"] ** 3,
    "Bcf": 1e9 * LENGTHS["ft"] ** 3,
}
