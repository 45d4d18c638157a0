"""Piecewise-linear Gaussian anamorphoses, and their posterior distribution given the wells.

A histogram from a few wells is itself uncertain, and says nothing of values beyond them. So the slopes of
the anamorphosis are unknowns of the field's likelihood (Snelson, Rasmussen and Ghahramani, 2004), with a
prior that leans to the straight line. Where it is flatter, the variable is rougher and its spread is wider.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from geointerp.core.arrays import Floats
from geointerp.geostat.statistics.transforms import Transform

_SCORES = np.arange(
    -2.5, 2.6, 0.5
)  # of the inner knots: in a long tail, a wider piece would lie above the curve
# The logarithm of the slope, as a function of the normal score. It falls by s for a log-normal whose
# logarithm has a standard deviation of s; so this prior takes 0.5 as usual, and 1 as rare.
_TILT = 0.5
_WANDER = 0.35  # over one unit of the score, apart from the tilt: a second mode is as rare as that
_BEYOND = 0.5  # of a score: how far past the last datum the classes outside the data are centred
_FARTHEST = 1e6  # times the data's span, which stands for infinity in a table
_NEWTON_STEPS = 30
_LEAST_STEP = 1e-4  # in the logarithm of a slope


@dataclass(frozen=True)
class Anamorphosis(Transform):
    """A piecewise-linear map from values to scores, with `slopes` below, between and above the `knots`."""

    knots: Floats
    slopes: Floats

    @property
    def _table(self) -> tuple[Floats, Floats]:
        reach = _FARTHEST * (float(np.ptp(self.knots)) or max(abs(self.knots[0]), 1.0))
        inner = np.r_[0, np.cumsum(self.slopes[1:-1] * np.diff(self.knots))]
        return (
            np.r_[self.knots[0] - reach, self.knots, self.knots[-1] + reach],
            np.r_[-reach * self.slopes[0], inner, inner[-1] + reach * self.slopes[-1]],
        )

    def forward(self, values: Floats) -> Floats:
        return np.asarray(np.interp(values, *self._table))

    def back(self, scores: Floats) -> Floats:
        return np.asarray(np.interp(scores, *self._table[::-1]))

    def scaled(self, factor: float) -> "Anamorphosis":
        """Return the anamorphosis whose scores are `factor` times as large."""
        return Anamorphosis(self.knots, self.slopes * factor)


class HistogramClasses:
    """The stretches into which a histogram is cut. An anamorphosis's scores are `basis` times its slopes.

    A `freedom_beyond` of less than 1 ties the slopes beyond the data more closely to their neighbours.
    """

    def __init__(self, values: Floats, freedom_beyond: float = 1.0) -> None:
        ranks = ndtr(_SCORES[ndtr(-np.abs(_SCORES)) * len(values) > 1])  # those with a datum beyond them
        self.knots = knots = np.unique(np.quantile(values, [0, *ranks, 1], method="nearest"))
        self.basis = np.column_stack(
            [
                np.zeros(len(values)),
                values[:, None].clip(knots[:-1], knots[1:]) - knots[:-1],
                np.zeros(len(values)),
            ]
        )
        sides = (np.searchsorted(knots, values, side).clip(1, len(knots) - 1) for side in ("left", "right"))
        self.shares = np.bincount(np.concatenate(list(sides)), minlength=len(knots) + 1) / (2 * len(values))
        last = -ndtri(0.5 / len(values)) + _BEYOND
        scores = np.r_[-last, ndtri((np.cumsum(self.shares) - self.shares / 2)[1:-1]), last]
        scores[[0, -1]] += (1 - freedom_beyond) * (scores[[1, -2]] - scores[[0, -1]])
        walk = (np.abs(scores)[:, None] + np.abs(scores) - np.abs(scores[:, None] - scores)) / 2
        # The constant only makes the matrix regular: a common factor of the slopes is drawn apart.
        self.prior = np.linalg.inv(1 + _TILT**2 * np.outer(scores, scores) + _WANDER**2 * walk)


class AnamorphosisPosterior:
    """The law of an anamorphosis given the data, by Laplace's approximation in the logarithms of its slopes.

    `misfit` is the matrix that takes slopes to the scores' sum of squares under a model, with `freedom`
    degrees of freedom. Each counts for its `efficiency`.
    """

    def __init__(
        self, classes: HistogramClasses, misfit: Floats, freedom: float, efficiency: float = 1.0
    ) -> None:
        self._knots, self._misfit, self._freedom, self._efficiency = (
            classes.knots,
            misfit,
            freedom,
            efficiency,
        )
        freedom *= efficiency

        def log_density(logs: Floats) -> float:
            squares = np.exp(logs) @ misfit @ np.exp(logs)
            return float(
                freedom * (classes.shares @ logs - np.log(squares) / 2) - logs @ classes.prior @ logs / 2
            )

        logs = np.zeros(len(misfit))
        for _ in range(_NEWTON_STEPS):
            slopes = np.exp(logs)
            parts = np.outer(slopes, slopes) * misfit / (slopes @ misfit @ slopes)
            shares = parts.sum(axis=1)
            gradient = freedom * (classes.shares - shares) - classes.prior @ logs
            # The likelihood's curvature, kept positive where it is far from its peak.
            strengths, axes = np.linalg.eigh(
                freedom * (parts + np.diag(shares) - 2 * np.outer(shares, shares))
            )
            curvature = axes * np.abs(strengths) @ axes.T + classes.prior
            step = np.linalg.solve(curvature, gradient)
            step /= max(np.abs(step).max(), 1.0)
            # Data that fit closely make the peak so sharp that a whole step would leap over it.
            while np.abs(step).max() >= _LEAST_STEP and log_density(logs + step) < log_density(logs):
                step /= 2
            logs += step
            if np.abs(step).max() < _LEAST_STEP:
                break
        self._logs, self._root = logs, np.linalg.cholesky(np.linalg.inv(curvature))

    def _with_squares(self, logs: Floats, squares: float) -> Anamorphosis:
        slopes = np.exp(logs)
        return Anamorphosis(self._knots, slopes * np.sqrt(squares / (slopes @ self._misfit @ slopes)))

    @property
    def likeliest(self) -> Anamorphosis:
        """The anamorphosis at the posterior's mode, scaled so that its misfit equals `freedom`."""
        return self._with_squares(self._logs, self._freedom)

    def draw(self, random: np.random.Generator) -> Anamorphosis:
        """Draw one anamorphosis. Its overall size carries the uncertainty of the model's sill."""
        logs = self._logs + self._root @ random.standard_normal(len(self._logs))
        return self._with_squares(logs, random.chisquare(self._freedom * self._efficiency) / self._efficiency)
