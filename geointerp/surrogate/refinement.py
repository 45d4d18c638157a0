"""Pan's (1995) optimisation: simulate a design, fit two surfaces, and simulate around their best cases."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError
from geointerp.core.polynomials import fit_polynomial
from geointerp.geometry.sites import Sites
from geointerp.surrogate.axes import Axis, Space, best_row
from geointerp.surrogate.designs import generators, uniform_design
from geointerp.surrogate.penalties import penalised
from geointerp.surrogate.surfaces import KrigedSurface
from geointerp.surrogate.trials import Trials

_TIME_LEVELS = 11
_PAIRS = 2  # no term of Pan's basis mixes more variables


@dataclass(frozen=True)
class Finding:
    """The best of some cases. With time as a fitted variable, it is the last entry of `position`."""

    source: str  # samples, lsq or kriging
    count: int
    position: Floats
    value: float


def design_indices(space: Space, runs: int) -> Ints:
    """Return a uniform design over the axes that vary, with a few more runs if they need more generators."""
    varying = np.array(space.shape) > 1
    while len(generators(runs)) < varying.sum() or runs < 2:
        runs += 1
    levels = np.ones((runs, len(varying)), np.int64)
    if varying.any():
        levels[:, varying] = uniform_design(int(varying.sum()), runs).levels
    return space.at_levels(levels)


def penalties_in(space: Space, trials: Trials) -> np.ndarray:
    """Return which of the trials' outcomes are penalties."""
    return penalised(space.in_unit_cube(np.array(list(trials.outcomes))), trials.sign * trials.values)


def _samples(space: Space, trials: Trials) -> tuple[Floats, Floats]:
    rows = [
        (*case, *last)
        for case, outcome in itertools.compress(trials.outcomes.items(), ~penalties_in(space, trials))
        if not outcome.error
        for last in outcome.profile or [[outcome.value]]
    ]
    table = np.array(rows)
    return table[:, :-1], table[:, -1]


def _surfaces(
    points: Floats, values: Floats, lsq_degree: int, degree: int
) -> dict[str, Callable[[Floats], Floats]]:
    """Fit the least-squares surface and the kriged one.

    Each is of the degree asked for, or the highest below it that the samples can fix.
    """

    def highest(
        name: str, wanted: int, fit: Callable[[int], Callable[[Floats], Floats]]
    ) -> Callable[[Floats], Floats]:
        for lower in range(wanted, 0, -1):
            try:
                return fit(lower)
            except InputError:
                notices.note(f"the samples cannot fix degree {lower} for {name}; trying {lower - 1}")
        return fit(0)

    first = Sites.of(points).first
    return {
        "lsq": highest("lsq", lsq_degree, lambda k: fit_polynomial(points, values, k, most_variables=_PAIRS)),
        "kriging": highest(
            "kriging", degree, lambda k: KrigedSurface(points[first], values[first], k, most_variables=_PAIRS)
        ),
    }


def _around(space: Space, centre: Ints, reach: int) -> Floats:
    near = Space(
        [
            Axis(str(n), range(max(i - reach, 0), min(i + reach + 1, size)))
            for n, (i, size) in enumerate(zip(centre, space.shape, strict=True))
        ]
    )
    indices = near.cases(near.indices()).astype(np.int64)
    return space.cases(indices[np.argsort(np.abs(indices - centre).sum(axis=1), kind="stable")])


def refine(
    space: Space, trials: Trials, design: Floats, *, lsq_degree: int = 2, degree: int = 2,
    window: Floats | None = None, reach: int = 2, rounds: int = 1,
) -> list[Finding]:  # fmt: skip
    """Run the steps, and return what the samples and each surface recommended in each round.

    The first round refines on the `window` of cases, if one is given; otherwise a round takes `reach`
    steps each way around the kriged surface's best. Rounds end early when one brings no new case.
    """
    trials.run(design)
    findings, minimize, axes = [], trials.sign < 0, len(space.axes)
    for number in range(rounds):
        before, _ = len(trials.outcomes), trials.best
        points, values = _samples(space, trials)
        times = [Axis("", np.linspace(0, points[:, -1].max(), _TIME_LEVELS))] * (points.shape[1] > axes)
        fitted = Space([*space.axes, *times])
        indices = fitted.indices()
        targets, varies = fitted.cases(indices), np.ptp(points, axis=0) > 0
        if not varies.any():
            break
        row = best_row(values, minimize)
        findings.append(Finding("samples", len(values), points[row], float(values[row])))
        surfaces = _surfaces(space.straightened(points)[:, varies], values, lsq_degree, degree)
        for source, surface in surfaces.items():
            estimates = surface(space.straightened(targets)[:, varies])
            row = best_row(estimates, minimize)
            findings.append(Finding(source, len(targets), targets[row], float(estimates[row])))
        trials.run(finding.position[:axes] for finding in findings[:-3:-1])
        trials.run(
            window if window is not None and number == 0 else _around(space, indices[row, :axes], reach)
        )
        if len(trials.outcomes) == before:
            break
    return findings
