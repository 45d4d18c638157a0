"""Simulations until the best case of a grid is run: the median over seeds, and the seeds that get there.

Every method has the same cases and budget. SMT's EGO works on the continuous index of each axis, and each
of its proposals is rounded to the nearest case.
"""

import contextlib
import io
import itertools
import math
import warnings
from functools import cache

import numpy as np
from measure import show

from geointerp.reservoir import Pattern, flood_pattern, schedule_npv
from geointerp.surrogate import Axis, maximize

BUDGET, SEEDS, EGO_SEEDS = 63, 10, 3
_HARTMANN_WIDTHS = np.array([[3, 10, 30], [0.1, 10, 35], [3, 10, 30], [0.1, 10, 35]])
_HARTMANN_CENTRES = (
    np.array([[3689, 1170, 2673], [4699, 4387, 7470], [1091, 8732, 5547], [381, 5743, 8828]]) / 1e4
)


def _branin(x, y):
    return -(
        (y - 5.1 * x * x / (4 * math.pi**2) + 5 * x / math.pi - 6) ** 2
        + 10 * (1 - 1 / (8 * math.pi)) * math.cos(x)
        + 10
    )


def _hartmann(*point):
    return float(
        [1, 1.2, 3, 3.2] @ np.exp(-(_HARTMANN_WIDTHS * (point - _HARTMANN_CENTRES) ** 2).sum(axis=1))
    )


PROBLEMS = {
    "mod": (
        lambda ti2, deve: float(schedule_npv(ti2, deve)[0]),
        [np.arange(0, 205, 6), np.arange(5, 176, 5)],
    ),
    "cut": (
        lambda c, d: flood_pattern(Pattern(2.0, c, 2 * d, (0.4, 0.8, 1.2, 1.6))).npv_opt,
        [np.linspace(-0.96, 0.96, 25)] * 2,
    ),
    "Branin": (_branin, [np.linspace(-5, 10, 41), np.linspace(0, 15, 41)]),
    "Hartmann-3": (_hartmann, [np.linspace(0, 1, 21)] * 3),
}


def _improvement(function, levels, seed):
    return list(
        maximize(function, [Axis(str(n), each) for n, each in enumerate(levels)], BUDGET, seed=seed).values()
    )


def _random(function, levels, seed):
    return [
        function(*case) for case in np.random.default_rng(seed).permutation(list(itertools.product(*levels)))
    ]


class _Found(Exception):
    pass


def _ego(function, levels, seed, best):
    from smt.applications import EGO
    from smt.design_space import DesignSpace
    from smt.surrogate_models import KRG

    values = []

    def objective(indices):
        for row in np.rint(indices).astype(int):
            values.append(function(*(float(each[i]) for each, i in zip(levels, row, strict=True))))
        if max(values) == best:
            raise _Found
        return -np.array(values[-len(indices) :])[:, None]

    start, space = (
        2 * len(levels) + 3,
        DesignSpace(np.array([[0.0, len(each) - 1] for each in levels]), seed=seed),
    )
    search = EGO(
        n_iter=BUDGET - start, n_doe=start, seed=seed, surrogate=KRG(design_space=space, print_global=False)
    )
    with (
        contextlib.suppress(_Found),
        contextlib.redirect_stdout(io.StringIO()),
        warnings.catch_warnings(action="ignore"),
    ):
        search.optimize(fun=objective)
    return values


def _needed(histories, best):
    counts = [values.index(best) + 1 if best in values else math.inf for values in histories]
    median = f"{np.median(counts):g}" if np.isfinite(np.median(counts)) else f"over {BUDGET}"
    return median, f"{sum(count <= BUDGET for count in counts)} of {len(counts)} within {BUDGET}"


def main():
    for name, (simulator, levels) in PROBLEMS.items():
        function = cache(simulator)
        every = _random(function, levels, 0)
        best = max(every)
        work = f"{name}, {len(every):,} cases"
        show(
            f"{work}: expected improvement",
            *_needed([_improvement(function, levels, s) for s in range(SEEDS)], best),
        )
        show("  SMT's EGO", *_needed([_ego(function, levels, seed, best) for seed in range(EGO_SEEDS)], best))
        show("  random search", *_needed([_random(function, levels, seed) for seed in range(SEEDS)], best))
