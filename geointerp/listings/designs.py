"""The screen and files of udis and dis (Pan, 1995)."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.listings import decks, summaries
from geointerp.listings.fortran import integer, spaced, wrapped
from geointerp.surrogate.designs import SUBSET_MODULI, Design, generators


def _dis(levels: Ints) -> list[str]:
    width = max(len(str(len(levels))), 2)
    return [line for row in levels.tolist() for line in wrapped([" " + integer(n, width) for n in row], 30)]


def _labelled(label: str, numbers: Iterable[int]) -> str:
    """Return a label and its numbers as a line in FORMAT 11 of udis.f."""
    return f" {label:>6}" + spaced(integer(number, 3) for number in numbers)


def _search(design: Design) -> Iterator[str]:
    """Yield the lines that tell how the generator was found.

    For a search of subsets they are the modulus's prime factors and the candidates; else the powers' base.
    """
    modulus = len(design.levels) | 1
    generator = design.generator
    if modulus in SUBSET_MODULI:
        yield _labelled("q_pf =", (prime for prime in (3, 5, 7) if modulus % prime == 0))
        yield _labelled("ia  =", generators(modulus)[1:])
    elif len(generator) > 1 and generator == tuple(
        pow(generator[1], n, modulus) for n in range(len(generator))
    ):
        yield _labelled("amin =", [generator[1]])


def listing(
    design: Design, levels: Ints, discrepancy: float, values: Mapping[str, np.ndarray] | None
) -> Iterator[str]:
    """Yield the lines of the screen: the generator, the discrepancies, and the design's levels or values."""
    yield ""
    yield _labelled("s q =", levels.shape[::-1])
    yield from _search(design)
    yield _labelled("a(s) =", design.generator)
    yield f"   xi = {design.xi:.9f}" + (
        "" if np.array_equal(levels, design.levels) else " (of the lattice that was the start)"
    )
    if not np.isnan(discrepancy):
        yield f"  CD2 = {discrepancy:.9g} (squared centred L2 discrepancy)"
    yield from summaries.rows(values, len(levels)) if values else ["", *_dis(levels)]


def side_files(levels: Ints, values: Floats | None) -> dict[str, list[str]]:
    """Return the lines of `dis`, and of `mod.in` if the design has values, by file name."""
    if values is None:
        return {"dis": _dis(levels)}
    return {"dis": _dis(levels), "mod.in": decks.cases(values)}
