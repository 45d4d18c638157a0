"""The screen and files of udis and dis (Pan, 1995)."""

from collections.abc import Iterator, Mapping

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.listings import summaries
from geointerp.listings.fortran import integer, spaced, wrapped
from geointerp.listings.surfaces import out_file
from geointerp.surrogate.designs import Design


def _dis(levels: Ints) -> list[str]:
    width = max(len(str(len(levels))), 2)
    return [line for row in levels.tolist() for line in wrapped([" " + integer(n, width) for n in row], 30)]


def listing(
    design: Design, levels: Ints, discrepancy: float, values: Mapping[str, np.ndarray] | None
) -> Iterator[str]:
    yield "  s q =" + spaced(integer(n, 3) for n in levels.shape[::-1])
    yield " a(s) =" + spaced(integer(n, 3) for n in design.generator)
    yield f"   xi = {design.xi:.9f}" + (
        "" if np.array_equal(levels, design.levels) else " (of the lattice that was the start)"
    )
    if not np.isnan(discrepancy):
        yield f"  CD2 = {discrepancy:.9g} (squared centred L2 discrepancy)"
    yield from summaries.rows(values, len(levels)) if values else ["", *_dis(levels)]


def side_files(levels: Ints, values: Floats | None) -> dict[str, list[str]]:
    if values is None:
        return {"dis": _dis(levels)}
    return {
        "dis": _dis(levels),
        "mod.in": [spaced(integer(n, 5) for n in values.shape[::-1]), "", *out_file(values)],
    }
