"""Fang's uniform designs from good lattice points, as Pan (1995) uses them."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import Floats, Ints, as_finite
from geointerp.core.errors import InputError
from geointerp.core.scalars import as_whole

_TIE = 1e-10  # a generator and its inverse score the same; the first is taken
SUBSET_MODULI = (9, 15, 21)  # where the published tables search subsets, not powers
_MOST_WORK = 2e8  # entries of candidate designs; a larger search tries evenly spread candidates
_LEAST_VARIANCE = 0.05  # along any direction, of a factor's own: two factors that correlate by 0.95


@dataclass(frozen=True)
class Design:
    """A uniform design, as `uniform_design` returns it.

    Attributes:
        levels: Each run's level of each factor, shape (runs, factors). Each column holds 1 to runs once.
        generator: One number for each factor; run k has k times it, modulo the lattice's size.
        xi: The lattice's score (Pan's eq. 3.3); lower is more uniform.
    """

    levels: Ints
    generator: tuple[int, ...]
    xi: float


def _lattice(generator: Sequence[int], modulus: int) -> Ints:
    return (np.outer(np.arange(1, modulus + 1), generator) - 1) % modulus + 1


def _xi(generators: Ints, modulus: int) -> Floats:
    """Return the mean over runs of the product over factors of 1 - (2 / pi) ln(2 sin(pi r / (N + 1)))."""
    runs = np.arange(1, modulus + 1)
    factor = np.roll(1 - 2 / np.pi * np.log(2 * np.sin(np.pi * runs / (modulus + 1))), 1)  # r = N comes first
    scores = np.empty(len(generators))
    for part in workers.slices(len(generators), max(2**16 // modulus, 1)):
        product = np.ones((part.stop - part.start, modulus))
        for column in generators[part].T:
            product *= factor[np.outer(column, runs) % modulus]
        scores[part] = product.mean(axis=1)
    return scores


def _best(candidates: Sequence[Sequence[int]], modulus: int) -> tuple[int, ...]:
    scores = _xi(np.array(candidates), modulus)
    return tuple(candidates[int(np.argmax(scores <= scores.min() + _TIE))])


def _search(factors: int, modulus: int, coprime: list[int]) -> tuple[int, ...]:
    if factors == 1:
        return (1,)
    if modulus in SUBSET_MODULI:
        return _best([(1, *rest) for rest in itertools.combinations(coprime[::-1], factors - 1)], modulus)
    tried = coprime[:: math.ceil(len(coprime) * modulus * factors / _MOST_WORK)]
    powers = ([pow(n, power, modulus) for power in range(factors)] for n in tried)
    if candidates := [generator for generator in powers if len(set(generator)) == factors]:
        return _best(candidates, modulus)
    chosen: tuple[int, ...] = (1,)  # every number's powers repeat too soon, so add one column at a time
    while len(chosen) < factors:
        left = [n for n in coprime if n not in chosen]
        chosen = _best(
            [(*chosen, n) for n in left[:: math.ceil(len(left) * modulus * factors**2 / _MOST_WORK)]], modulus
        )
    return chosen


def confounded(levels: Ints) -> list[int]:
    """Return factors (from 0) whose effects a design (runs, factors) cannot tell apart; none if it is sound.

    Either two mirror each other (a lattice's last run aside), or one is all but a sum of others.
    """
    factors = levels.shape[1]
    if factors == 1:
        return []
    for first in range(factors):
        sums = levels[:-1, first + 1 :] + levels[:-1, [first]]
        if len(mirrors := np.flatnonzero(np.ptp(sums, axis=0) == 0)):
            return [first, first + 1 + int(mirrors[0])]
    variances, directions = np.linalg.eigh(np.corrcoef(levels.T))
    if variances[0] > _LEAST_VARIANCE:
        return []
    weights = np.abs(directions[:, 0])
    return np.flatnonzero(weights > weights.max() / 10).tolist()


def generators(levels: int) -> list[int]:
    """Return the numbers that can generate a column. An even number of levels borrows the next odd one's."""
    return [n for n in range(1, levels | 1) if math.gcd(n, levels | 1) == 1]


def uniform_design(factors: int, levels: int, generator: Sequence[int] | None = None) -> Design:
    """Return the lattice design of `levels` runs with the lowest xi, or the one with a given generator.

    Args:
        factors: The number of variables.
        levels: The number of levels of each, and so the number of runs.
        generator: A number for each factor, all different, and prime to `levels` (plus 1, if that is even).

    Returns:
        The design. With nearly as many factors as levels, its columns may follow from each other.

    >>> uniform_design(2, 11).generator
    (1, 7)
    """
    factors = as_whole(factors, "factors", 1)
    levels = as_whole(levels, "levels", 2)
    if generator is not None:
        generator = [as_whole(number, "generator") for number in as_finite(generator, "generators").ravel()]
    limits.check(levels, limits.DESIGN_LEVELS, "levels", "use fewer")
    limits.check(levels * factors, limits.RANGE_STEPS, "levels x factors", "use fewer")
    modulus = levels | 1
    usable = generators(levels)
    if factors > len(usable):
        enough = next(
            more for more in itertools.count(max(levels, factors)) if len(generators(more)) >= factors
        )
        raise InputError(
            f"{levels} levels have only {len(usable)} generators, too few for {factors} factors; "
            f"use {enough} levels, or fewer factors"
        )
    if generator is not None and not len(set(generator) & set(usable)) == len(generator) == factors:
        raise InputError(f"the generator needs {factors} different numbers below {modulus} and prime to it")
    chosen = tuple(generator or _search(factors, modulus, usable[1:]))
    return Design(_lattice(chosen, modulus)[:levels], chosen, float(_xi(np.array([chosen]), modulus)[0]))
