"""From a variable's own units to a scale on which it is taken as Gaussian, and back.

Where a transform is flat, many scores give one value. A datum with that value, such as a dry well, says only
that its score lies in a band.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geointerp.core.arrays import ArrayLike, Bools, Floats, as_samples
from geointerp.geostat.statistics.declustering import declustering_cell, declustering_weights

_LEAST_TIE = 0.01  # of the histogram; a narrower band, as rounding makes, is as good as its middle
_FARTHEST_SCORE = 8.0  # stands for infinity in a table


class Bands(NamedTuple):
    """The least score of each datum, `low`, and the greatest, `high`: equal where the score is known."""

    low: Floats
    high: Floats

    @property
    def open(self) -> Bools:
        return np.asarray(self.low < self.high)

    def shifted(self, by: Floats) -> "Bands":
        """Return the bands with `by` added to both edges."""
        return Bands(self.low + by, self.high + by)


class Transform:
    """The identity transform, and the interface of the others."""

    def forward(self, values: Floats) -> Floats:
        """Return the score of each of the `values`. A tied value has one score that stands for its band."""
        return values

    def back(self, scores: Floats) -> Floats:
        """Return the value of each of the `scores`."""
        return scores

    def inverse(self, values: Floats) -> Floats:
        """Return a score that `back` turns into each of the `values`, which need not be data."""
        return self.forward(values)

    def bands(self, scores: Floats) -> Bands:
        """Return the bands of the data to which `forward` gave these `scores`."""
        return Bands(scores.copy(), scores.copy())

    def threshold(self, value: float) -> float:
        """Return the score above which `back` gives more than the `value`."""
        return value


@dataclass(frozen=True)
class Logarithm(Transform):
    """The natural logarithm, of values above zero. No score turns back to more than the `highest` value."""

    highest: float = math.inf

    def forward(self, values: Floats) -> Floats:
        return np.log(values)

    def back(self, scores: Floats) -> Floats:
        return np.minimum(np.exp(scores), self.highest)

    def threshold(self, value: float) -> float:
        if value >= self.highest:
            return math.inf
        return math.log(value) if value > 0 else -math.inf


@dataclass(frozen=True)
class NormalScores(Transform):
    """A table from the distinct values to standard normal scores. Make one with `NormalScores.of`.

    A value that several data share keeps its whole band of scores, so a simulated map has the data's share of
    it. Beyond the table, values stay at the data's extremes.

    Attributes:
        values: The distinct values, rising.
        scores: The score in the middle of each one's share of the histogram.
        low: Where its band starts; its score, if it is not tied.
        high: Where its band ends.

    >>> scores = NormalScores.of([[0, 0], [1, 0], [0, 1], [1, 1]], [0, 0, 2, 4])
    >>> scores.back(np.array([-2.0, -0.1, 9.0]))
    array([0., 0., 4.])
    """

    values: Floats
    scores: Floats
    low: Floats
    high: Floats

    @classmethod
    def of(cls, points: ArrayLike, values: ArrayLike, weights: Floats | None = None) -> "NormalScores":
        """Build the table from the declustered histogram.

        Wells that are crowded into the best part then do not inflate it.

        Args:
            points: The data's coordinates, shape (count, 2).
            values: The data's values, shape (count,).
            weights: Each datum's share of the histogram, in place of the declustering weights.
        """
        from scipy.special import ndtri

        points, values = as_samples(points, values)
        if weights is None:
            weights = declustering_weights(points, declustering_cell(points))
        levels, member, counts = np.unique(values, return_inverse=True, return_counts=True)
        shares = np.bincount(member, weights) / weights.sum()
        below = np.cumsum(shares) - shares
        edges, scores = np.r_[-np.inf, ndtri(below[1:]), np.inf], ndtri(below + shares / 2)
        tied = (counts > 1) & (shares > _LEAST_TIE) & (len(levels) > 1)
        return cls(levels, scores, np.where(tied, edges[:-1], scores), np.where(tied, edges[1:], scores))

    @property
    def _knots(self) -> tuple[Floats, Floats]:
        edges = np.column_stack([self.low, self.high]).ravel()
        return edges.clip(-_FARTHEST_SCORE, _FARTHEST_SCORE), np.repeat(self.values, 2)

    def forward(self, values: Floats) -> Floats:
        """Return the score of each of the `values`. A tied value has the middle of its band."""
        return np.asarray(np.interp(values, self.values, self.scores))

    def back(self, scores: Floats) -> Floats:
        """Return the value of each of the `scores`, in an array of the same shape."""
        return np.asarray(np.interp(scores, *self._knots))

    def inverse(self, values: Floats) -> Floats:
        """Return a score that `back` turns into each of the `values`, which need not be data."""
        return np.asarray(np.interp(values, *self._knots[::-1]))

    def bands(self, scores: Floats) -> Bands:
        """Return the bands of the data to which `forward` gave these `scores`."""
        level = np.searchsorted(self.scores, scores).clip(max=len(self.scores) - 1)
        listed = self.scores[level] == scores
        return Bands(np.where(listed, self.low[level], scores), np.where(listed, self.high[level], scores))

    def threshold(self, value: float) -> float:
        """Return the score above which `back` gives more than the `value`."""
        level = int(np.searchsorted(self.values, value, side="right")) - 1
        if level < 0:
            return -math.inf
        if level == len(self.values) - 1:
            return math.inf
        ramp = [self.high[level], self.low[level + 1]]
        return float(np.interp(value, self.values[level : level + 2], ramp))


@dataclass(frozen=True)
class Bounded(Transform):
    """Another transform, with values that stop at a floor and a ceiling.

    The scores go on beyond them: a datum on the floor has some score below the floor's.
    """

    inner: Transform
    floor: float = -math.inf
    ceiling: float = math.inf

    def forward(self, values: Floats) -> Floats:
        return self.inner.forward(values.clip(self.floor, self.ceiling))

    def back(self, scores: Floats) -> Floats:
        return self.inner.back(scores).clip(self.floor, self.ceiling)

    def inverse(self, values: Floats) -> Floats:
        return self.inner.inverse(values)

    def bands(self, scores: Floats) -> Bands:
        low, high = self.inner.bands(scores)
        if isinstance(self.inner, NormalScores):  # its ties hold the data on a bound already
            return Bands(low, high)
        low[scores <= self.inner.threshold(self.floor) + _rounding(scores)] = -np.inf
        high[scores >= self.inner.threshold(self.ceiling) - _rounding(scores)] = np.inf
        return Bands(low, high)

    def threshold(self, value: float) -> float:
        if value < self.floor:
            return -math.inf
        return math.inf if value >= self.ceiling else self.inner.threshold(value)


def _rounding(scores: Floats) -> Floats:
    return 4 * np.spacing(np.abs(scores))
