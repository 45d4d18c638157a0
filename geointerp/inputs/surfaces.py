"""Whether a mapped variable is a geological surface, and which way it is measured."""

import re

from geointerp.core import notices
from geointerp.core.arrays import Floats

_HEIGHTS = {"elevation", "elev", "altitude"}
_SURFACES = {"top", "base", "depth", "tvd", "tvdss", "horizon", "structure"}
_WORDS = {"down": "depths", "up": "heights"}


def surface_sign(
    name: str, values: Floats, stated: str | None, *, elevation: bool, depths: bool
) -> str | None:
    """Return "down" for a surface of depths, "up" for one of heights, and None for any other variable.

    The options come first, then what the file has `stated`, and then the variable's `name`.
    """
    words = set(re.findall("[a-z]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower()))
    if elevation or depths:
        sign, why = ("up", "--elevation says so") if elevation else ("down", "--depths says so")
        if stated not in (None, sign):
            notices.warn(f"the file of {name} has the other sign, but {why}; check it")
    elif stated:
        sign, why = stated, "its file says so"
    elif words & (_HEIGHTS | _SURFACES):
        sign = "up" if words & _HEIGHTS or not (values > 0).any() else "down"
        notices.read_as(
            name, _WORDS[sign], "its name and its sign suggest it; this only marks the faults",
            "--depths" if sign == "up" else "--elevation",
        )  # fmt: skip
        return sign
    else:
        return None
    notices.read_as(name, _WORDS[sign], why)
    return sign
