"""Optimisation by expected improvement on a kriged surface, and then by direct search."""

import itertools
import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy.optimize import minimize as minimise
from scipy.special import ndtr

from geointerp.core import workers
from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.neighbourhood import Neighbourhood
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.system import Estimates
from geointerp.geostat.models.model import Model, Term
from geointerp.geostat.variograms.likelihood import FitData, Likelihood
from geointerp.surrogate.axes import Axis, Space
from geointerp.surrogate.penalties import penalised
from geointerp.surrogate.refinement import design_indices, penalties_in
from geointerp.surrogate.trials import Case, Outcome, Smoothed, Trials

_SHAPE = Term("mat", 1.0, exponent=2.5)
_NUGGETS = (1e-7, 1e-5, 1e-3, 3e-2)  # shares of the sill, for simulators that are rough from case to case
_NOISES = (1e-6, 1e-5, 1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0)  # the same, for noisy ones
_USUAL_RANGE, _LOG_RANGE_STD = math.log(0.3), 1.0  # the prior of a log range, in spans of its axis
_ALL_CANDIDATES = 6000
_NEGLIGIBLE = 1e-4  # expected improvement, in standard deviations of the values


class _Surface:
    """Ordinary kriging in the unit cube, with a range for each axis fitted by restricted likelihood."""

    def __init__(self, points: Floats, scores: Floats, start: Floats, noisy: bool = False) -> None:
        self._points, self._noisy = points, noisy
        # With noise, compressing the poor scores would stretch the luckiest draws.
        transforms = _transforms(scores)[:1] if noisy else _transforms(scores)
        fits = [(*self._fit(values, start), values, log_jacobian) for values, log_jacobian in transforms]
        _, self.log_ranges, self._model, self.values, _ = min(fits, key=lambda fit: fit[0] - 2 * fit[4])

    def _fit(self, values: Floats, start: Floats) -> tuple[float, Floats, Model]:
        nuggets = _NOISES if self._noisy else _NUGGETS

        def scored(log_ranges: Floats) -> tuple[float, Floats, Model]:
            likelihood = Likelihood(FitData.plain(self._points / np.exp(log_ranges), values))
            deviances, scales = likelihood.deviances([_SHAPE], nuggets)
            best = int(deviances.argmin())
            prior = float((((log_ranges - _USUAL_RANGE) / _LOG_RANGE_STD) ** 2).sum())
            return (
                deviances[best] + prior,
                log_ranges,
                Model((Term("err", nuggets[best]), _SHAPE)).scaled(scales[best]),
            )

        simplex = np.vstack([start, start - 0.4 * np.eye(len(start))])
        options = {"initial_simplex": simplex, "xatol": 0.1, "fatol": 0.1, "maxfev": 15 * len(start)}
        return scored(minimise(lambda x: scored(x)[0], start, method="Nelder-Mead", options=options).x)

    @property
    def noise(self) -> float:
        return math.sqrt(self._model.error)

    def smoothed(self) -> Estimates:
        """Return the surface, without the noise, at the simulated cases."""
        sites = self._points / np.exp(self.log_ranges)
        return Kriging(sites, self.values, self._model, neighbourhood=Neighbourhood(0)).estimate(sites)

    def expected_improvement(self, candidates: Floats, spent: Floats) -> Floats:
        """Return the expected improvement.

        Cases that failed or are under way count as known, and as no better.
        """
        ranges, everything = np.exp(self.log_ranges), Neighbourhood(0)
        kriging = Kriging(self._points / ranges, self.values, self._model, neighbourhood=everything)
        if len(spent):
            believed = np.minimum(kriging.estimate(spent / ranges).estimate, np.quantile(self.values, 0.75))
            sites = np.vstack([self._points, spent]) / ranges
            kriging = Kriging(sites, np.r_[self.values, believed], self._model, neighbourhood=everything)
        kriged = kriging.estimate(candidates / ranges)
        with_noise = np.sqrt(kriged.variance + self._model.error)
        if not self._noisy:
            return _expected_improvement(kriged.estimate - self.values.max(), with_noise)
        # One more draw can move the surface only so far: less, the more of its variance is noise.
        movable = np.maximum(kriged.variance / with_noise, np.finfo(float).eps)
        return _expected_improvement(kriged.estimate - self.smoothed().estimate.max(), movable)


def _expected_improvement(excess: Floats, deviation: Floats) -> Floats:
    """Return E max(Y, 0) for a normal Y with mean m and deviation s: m Phi(m / s) + s phi(m / s)."""
    z = excess / deviation
    return np.asarray(excess * ndtr(z) + deviation * np.exp(-z * z / 2) / math.sqrt(2 * math.pi))


def _transforms(scores: Floats) -> list[tuple[Floats, float]]:
    """Return the scores standardised, as they are and with the poor ones compressed; and each map's log
    Jacobian.
    """
    deficit = scores.max() - scores
    gap = deficit + np.median(deficit[deficit > 0])
    maps = [(scores, 0.0), (-np.log(gap), -float(np.log(gap).sum()) * (1 - 1 / len(gap)))]
    return [((v - v.mean()) / v.std(), stretch - (len(v) - 1) * math.log(v.std())) for v, stretch in maps]


class _ImprovementSearch:
    def __init__(self, space: Space, trials: Trials, seed: int, noisy: bool) -> None:
        self._noisy = noisy
        self._space, self._trials, self._random = space, trials, np.random.default_rng(seed)
        self._shape = np.array(space.shape)
        self._tried: dict[tuple[int, ...], float] = {}
        self._log_ranges = np.full(len(self._shape), _USUAL_RANGE)
        steps = itertools.product((-1, 0, 1), repeat=len(self._shape)) if len(self._shape) <= 3 else None
        self._steps = (
            np.array(list(steps))
            if steps
            else np.vstack([np.eye(len(self._shape), dtype=np.int64) * s for s in (1, -1)])
        )

    def run(self, indices: Ints) -> None:
        cases = self._space.cases(indices)
        self._trials.run(cases)
        self._tried.update(
            (tuple(index), self._trials.score(case))
            for index, case in zip(indices.tolist(), cases, strict=True)
        )

    def start(self) -> None:
        """Simulate a uniform design, shifted at random around each axis."""
        runs = int(min(2 * len(self._shape) + 3, max(self._trials.left // 2, 2)))
        self.run((design_indices(self._space, runs) + self._random.integers(self._shape)) % self._shape)

    def _new(self, indices: Ints) -> Ints:
        inside = np.unique(indices.clip(0, self._shape - 1), axis=0)
        return inside[[tuple(index) not in self._tried for index in inside.tolist()]]

    def _candidates(self, best: Ints) -> Ints:
        """Return every untried case of a small grid; of a large one, some anywhere and some near the best."""
        if self._space.size <= _ALL_CANDIDATES:
            return self._new(self._space.indices())
        size = (_ALL_CANDIDATES // 3, len(self._shape))
        reach = self._shape * 10 ** self._random.uniform(-3, -0.7, (size[0], 1))
        near = best + np.rint(self._random.normal(size=size) * reach).astype(np.int64)
        return self._new(np.vstack([self._random.integers(self._shape, size=size), near, best + self._steps]))

    def _unit(self, indices: Ints) -> Floats:
        return np.asarray(indices / np.maximum(self._shape - 1, 1))

    def step(self, batch: int) -> bool:
        """Choose and simulate the next cases. False when there is nothing left worth trying."""
        indices, scores = np.array(list(self._tried)), np.array(list(self._tried.values()))
        good = ~np.isnan(scores) & ~penalised(self._unit(indices), scores)
        best = indices[np.argmax(np.where(good, scores, -np.inf))]
        candidates, around = self._candidates(best), self._new(best + self._steps)
        if not len(candidates):
            return False
        if good.sum() < 3 or not np.ptp(scores[good]):  # nothing to fit yet
            self.run(self._random.permutation(candidates)[:batch])
            return True
        surface = _Surface(self._unit(indices[good]), scores[good], self._log_ranges, self._noisy)
        if self._noisy:
            candidates = self._candidates(indices[good][surface.smoothed().estimate.argmax()])
        self._log_ranges, spent = surface.log_ranges, indices[~good]
        for _ in range(batch):
            improvement = surface.expected_improvement(self._unit(candidates), self._unit(spent))
            # The direct search: only the best case's neighbours, the most promising first.
            is_late = len(around) and self._trials.left <= min(2 * len(around), self._trials.budget / 4)
            if not self._noisy and (improvement.max() < _NEGLIGIBLE or is_late):
                improvement[~(candidates[:, None] == around).all(axis=2).any(axis=1)] = -np.inf
            if improvement.max() == -np.inf:
                break
            spent = np.vstack([spent, candidates[improvement.argmax()]])
            if not len(candidates := np.delete(candidates, improvement.argmax(), axis=0)):
                break
        chosen = spent[(~good).sum() :]
        self.run(chosen)
        return bool(len(chosen))


def improve(space: Space, trials: Trials, *, seed: int = 0, batch: int = 1, noisy: bool = False) -> None:
    """Search until the budget ends, or no case promises more and the best has no untried neighbour.

    A `noisy` search spends its whole budget, since each draw makes the surface surer.
    """
    search = _ImprovementSearch(space, trials, seed, noisy)
    search.start()
    with workers.single_blas:
        while trials.left > 0:
            with workers.using(on_progress=None):
                if not search.step(batch):
                    break
            workers.report("simulating", len(trials.outcomes), int(trials.budget))


def smoothed_best(space: Space, trials: Trials) -> Smoothed:
    """Return the best of noisy simulations. The highest draw would be too high, by about twice the noise."""
    good = ~np.isnan(trials.values) & ~penalties_in(space, trials)
    cases, scores = np.array(list(trials.outcomes))[good], trials.sign * trials.values[good]
    if len(scores) < 3 or not np.ptp(scores):
        return Smoothed(trials.best, trials.outcomes[trials.best].value, math.nan, math.nan)
    surface = _Surface(space.in_unit_cube(cases), scores, np.full(len(space.axes), _USUAL_RANGE), noisy=True)
    kriged, scale = surface.smoothed(), float(scores.std())
    row = kriged.estimate.argmax()
    value = trials.sign * float(scores.mean() + scale * kriged.estimate[row])
    std = scale * math.sqrt(kriged.variance[row])
    return Smoothed(tuple(cases[row].tolist()), value, std, scale * surface.noise)


def maximize(
    function: Callable[..., float], axes: Sequence[Axis], budget: int, *, seed: int = 0
) -> dict[Case, float]:
    """Search the axes' levels for the highest value of a costly function, by expected improvement.

    Args:
        function: Takes one number for each axis, in their order, and gives the value.
        axes: The variables and their levels.
        budget: The most cases to try. The search stops sooner if no case promises more.
        seed: The seed of the first design. The same seed gives the same search.

    Returns:
        The value of every case that was tried, in order, by the tuple of its arguments.

    >>> found = maximize(lambda x: -((x - 7) ** 2), [Axis("x", range(20))], budget=12)
    >>> max(found, key=found.get)
    (7.0,)
    """
    trials = Trials(lambda cases: [Outcome(float(function(*case))) for case in cases], budget=budget)
    improve(Space(axes), trials, seed=seed)
    return {case: outcome.value for case, outcome in trials.outcomes.items()}
