"""Hickernell's centred L2 discrepancy of a design, and lowering it by exchanging levels."""

from typing import Any

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import Floats, Ints
from geointerp.core.jit.kernels import helper, kernel

_STAGES = 40


@helper
def _single(u: Any) -> Any:
    """Return one factor's term for one run, whose level is u from the centre of the unit interval."""
    return 1 + np.abs(u) / 2 - u * u / 2


@helper
def _pair(u: Any, v: Any) -> Any:
    return 1 + (np.abs(u) + np.abs(v) - np.abs(u - v)) / 2


def _centred(levels: Ints) -> Floats:
    return np.asarray((levels - 0.5) / len(levels) - 0.5)


def _pair_products(some: Floats, every: Floats) -> Floats:
    products = np.ones((len(some), len(every)))
    for mine, theirs in zip(some.T, every.T, strict=True):
        products *= _pair(mine[:, None], theirs)
    return products


def discrepancy(levels: Ints) -> float:
    """Return the squared discrepancy of levels (runs, factors), each at the middle of its share of [0, 1]."""
    u = _centred(levels)
    pairs = sum(_pair_products(u[part], u).sum() for part in workers.slices(len(u), max(2**16 // len(u), 1)))
    return float((13 / 12) ** u.shape[1] - 2 * _single(u).prod(axis=1).mean() + pairs / len(u) ** 2)


@kernel
def _exchange(u: Floats, singles: Floats, pairs: Floats, moves: Ints, threshold: float) -> None:
    """Make each move (factor, run, run) that raises the discrepancy by less than the threshold."""
    runs = len(singles)
    ratio = np.empty(runs)
    for move in range(len(moves)):
        factor, one, other = moves[move, 0], moves[move, 1], moves[move, 2]
        a, b = u[factor, one], u[factor, other]
        single, own = _single(b) / _single(a), _pair(b, b) / _pair(a, a)
        for run in range(runs):
            ratio[run] = _pair(b, u[factor, run]) / _pair(a, u[factor, run])
        ratio[one] = ratio[other] = 1.0
        rise = pairs[one, one] * (own - 1) + pairs[other, other] * (1 / own - 1)
        rise -= 2 * runs * (singles[one] * (single - 1) + singles[other] * (1 / single - 1))
        for run in range(runs):
            rise += 2 * (pairs[one, run] * (ratio[run] - 1) + pairs[other, run] * (1 / ratio[run] - 1))
        if one != other and rise < threshold * runs * runs:
            u[factor, one], u[factor, other] = b, a
            singles[one] *= single
            singles[other] /= single
            ratio[one] = own
            for run in range(runs):
                pairs[run, one] = pairs[one, run] = pairs[one, run] * ratio[run]
            ratio[one], ratio[other] = 1.0, own
            for run in range(runs):
                pairs[run, other] = pairs[other, run] = pairs[other, run] / ratio[run]


def lower_discrepancy(levels: Ints, seed: int = 0) -> Ints:
    """Return a design that is at least as uniform, found by threshold accepting.

    Its first column is in order.
    """
    runs, factors = levels.shape
    limits.check(runs, limits.OPTIMISED_LEVELS, "levels to optimise", "use `method=lattice`")
    random, best, lowest = np.random.default_rng(seed), levels, discrepancy(levels)
    u, count = np.array(_centred(levels).T, order="C"), min(400 * runs * factors, 10**7 // runs)
    for threshold in [*np.geomspace(0.3, 0.002, _STAGES - 2) * lowest / runs, 0.0, 0.0]:
        one = random.integers(runs, size=count)
        factor = random.integers(factors, size=count)
        # In a good design only an exchange of nearby levels has a chance.
        rank = np.argsort(np.argsort(u, axis=1), axis=1)[factor, one]
        near = (rank + np.rint(random.standard_cauchy(count) * 2).clip(-runs, runs).astype(np.int64)) % runs
        moves = np.column_stack([factor, one, np.argsort(u, axis=1)[factor, near]])
        _exchange(u, _single(u).prod(axis=0), _pair_products(u.T, u.T), moves, float(threshold))
        found = np.rint((u.T + 0.5) * runs + 0.5).astype(np.int64)
        if (score := discrepancy(found)) < lowest * (1 - 1e-9):
            best, lowest = found, score
    return np.asarray(best[np.argsort(best[:, 0])])
