"""The printout of SPLINT (Ofoh, 1981, Appendix C)."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.listings.fortran import fixed, wrapped
from geointerp.listings.summaries import facts

MOST_VALUES = 50_000  # a larger grid is summarised


def heading(title: str, method: str, ends: str, counts: Sequence[int]) -> list[str]:
    """Return the lines that state the title, the counts of nodes and the method."""
    used = f"{method}, {ends} ends" if method in ("spline", "all") else method
    return [title, *facts(("Data", " x ".join(map(str, counts)) + " nodes"), ("Method", used))]


def appendix_c(x: Floats, y: Floats, results: Mapping[str, Floats], decimals: int) -> Iterator[str]:
    """Yield each result as one stream in 15F5.1, y fastest, with no break between one x and the next."""
    yield from facts(
        *(
            (name, f"{len(axis)} values from {axis[0]:g} to {axis[-1]:g}")
            for name, axis in (("SXL", x), ("SYL (fastest)", y))
        )
    )
    for name, values in results.items():
        stream = values.reshape(len(y), len(x)).T.ravel().tolist()
        places = decimals + 2 if name.startswith("d") else decimals
        longest = max(len(fixed(extreme(stream), 1, places).strip()) for extreme in (min, max))
        is_f5_1 = places == 1 and longest <= 5  # whose fields may touch, as in the thesis
        width = 5 if is_f5_1 else max(4 + places, longest + 1)
        yield from ("", " SFL(SXL,SYL)" if name == "value" else f" {name.upper()}(SXL,SYL)")
        yield from wrapped([fixed(value, width, places) for value in stream], max(min(15, 80 // width), 1))


def decimals_for(values: Floats) -> int:
    """Return the decimals that show three digits of the span of the values, and at least one."""
    return max(2 - math.floor(math.log10(np.ptp(values) or 10)), 1)
