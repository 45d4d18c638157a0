"""The numbers that programs write for "no data", in tables and grids alike."""

from collections.abc import Iterator, Sequence

import numpy as np

from geointerp.core.arrays import Bools, Floats

# In a table these are always nulls.
_COMMON = (-999.0, -999.25, -9999.0, -999.9999, -99999.0)
_HUGE = (
    *(sign * size for size in (1e20, 1e21, 1e30, 1e31, 1e32, 1e33, 1e38) for sign in (1, -1)),
    1.70141e38,  # Surfer
    3.4028235e38,  # the ends of single precision, as in ArcGIS
    -3.4028235e38,
    9.96921e36,  # NetCDF
    -1.7976931348623157e308,  # the end of double precision
)
# A coordinate could be any of these. -9966699 is SGeMS's, 9999900 is IRAP's, and -32768 is that of SRTM.
_RARE = (-9966699.0, 9999900.0, -32768.0, -32767.0, -999.9, -999.99, -9999.9, -9999.99, -999999.0, -9999999.0)
CODES = (*_HUGE, *sorted((*_COMMON, *_RARE), key=abs, reverse=True))
_GAP = 0.05  # of the values' range: a code this far beyond them is not the end of a smooth surface


def matching(values: Floats, code: float) -> Bools:
    """Return where the values equal the code, though either may have passed through single precision."""
    if not np.isfinite(code):
        return np.asarray(values == code)
    if abs(code) >= 1e20:  # written with as few as six digits
        return np.asarray(np.abs(values / code - 1) <= 1e-5)
    if code == np.rint(code) and abs(code) <= 2**24:  # exact in either precision
        return np.asarray(values == code)
    with np.errstate(over="ignore"):
        return np.asarray(values.astype(np.float32) == np.float32(code))


def _could_be_data(code: float, count: int, rest: Floats) -> bool:
    """Return whether a code could be a true value, as -999 is in a map of whole metres from -2,000 to 0."""
    if not len(rest):
        return False
    distinct, counts = np.unique(rest, return_counts=True)
    low, high = distinct[0], distinct[-1]
    usual_gap = max(_GAP * (high - low), np.diff(distinct).max(initial=0))
    if max(low - code, code - high) > usual_gap or code < 0 <= low:
        return False
    # It is among the values, and so a null only if it is far more frequent than any other.
    return bool(count <= 5 * counts.max())


def usual_codes(values: Floats, spared: Sequence[float], *, of_grid: bool) -> Iterator[tuple[float, Bools]]:
    """Yield each usual code that is a null in these values, with its places. The `spared` ones are data.

    A grid has so many values that one may be a code by chance, so there each code is weighed against them.
    """
    if not (suspects := values[np.abs(values) >= 999]).size:
        return
    found = {
        code: matching(values, code)
        for code in CODES
        if matching(suspects, code).any() and not matching(np.array(spared, dtype=float), code).any()
    }
    rest = values[~np.any([~np.isfinite(values), *found.values()], axis=0)] if found else values
    for code, places in found.items():
        is_certain = code in _HUGE or (code in _COMMON and not of_grid)
        if is_certain or not _could_be_data(code, int(places.sum()), rest):
            yield code, places


def given_codes(values: Floats, missing: Sequence[float | str]) -> Bools:
    """Return where the values are one of the user's own codes. The word `inf` is either infinity."""
    places = np.zeros(values.shape, dtype=bool)
    for code in missing:
        if not isinstance(code, str):
            places |= matching(values, code)
        elif code.lower().lstrip("+-") in ("inf", "infinity"):
            places |= np.isinf(values)
    return places
