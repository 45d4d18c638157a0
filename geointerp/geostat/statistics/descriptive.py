"""One- and two-variable statistics: the routines HIST and CORL of Hernández (1982)."""

import math
from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats, Ints

NORMAL_CLASSES = 17
SCATTER_STEPS = 50


@dataclass(frozen=True)
class Moments:
    """The summary statistics of one variable. The variance is over n, as in the thesis."""

    count: int
    mean: float
    variance: float
    minimum: float
    maximum: float
    skewness: float
    kurtosis: float

    @classmethod
    def of(cls, values: Floats) -> "Moments":
        """Compute the statistics of the values. Skewness and kurtosis are NaN if the values do not vary."""
        if not len(values):
            return cls(0, 0.0, 0.0, 0.0, 0.0, math.nan, math.nan)
        variance = float(values.var()) if np.ptp(values) else 0.0
        scores = (values - values.mean()) / math.sqrt(variance) if variance else np.full(1, np.nan)
        extremes = float(values.min()), float(values.max())
        return cls(
            len(values),
            float(values.mean()),
            variance,
            *extremes,
            float(np.mean(scores**3)),
            float(np.mean(scores**4)),
        )

    @property
    def std(self) -> float:
        return math.sqrt(self.variance)


@dataclass(frozen=True)
class Histogram:
    """Classes of one width. The first holds all below `lower`, and the last all beyond the others."""

    moments: Moments
    lower: float
    width: float
    counts: Ints
    expected: Floats | None = None  # under a normal law

    @classmethod
    def of(cls, values: Floats, classes: int, lower: float, width: float) -> "Histogram":
        """Count the values in `classes` classes, of which the second starts at `lower`."""
        steps = np.floor((values - lower) / width) if width > 0 else np.zeros(len(values))
        counts = np.bincount(np.clip(steps + 1, 0, classes - 1).astype(np.int64), minlength=classes)
        return cls(Moments.of(values), lower, width, counts)

    @classmethod
    def over_range(cls, values: Floats, classes: int, steps: float) -> "Histogram":
        """Count the values from their minimum, in classes as wide as their range divided by `steps`."""
        moments = Moments.of(values)
        return cls.of(values, classes, moments.minimum, (moments.maximum - moments.minimum) / steps)

    @classmethod
    def against_normal(cls, values: Floats) -> "Histogram":
        """Count the values in 17 classes of a quarter of a deviation, centred on the mean.

        The result also holds the counts that a normal law expects.
        """
        moments = Moments.of(values)
        edges = (np.arange(NORMAL_CLASSES - 1) - (NORMAL_CLASSES - 2) / 2) / 4
        below = [0.0, *((1 + math.erf(edge / math.sqrt(2))) / 2 for edge in edges), 1.0]
        found = cls.of(values, NORMAL_CLASSES, moments.mean + moments.std * edges[0], moments.std / 4)
        return cls(moments, found.lower, found.width, found.counts, len(values) * np.diff(below))

    @property
    def upper_bounds(self) -> Floats:
        """The upper bound of each class; NaN for the last, which has none."""
        return np.r_[self.lower + self.width * np.arange(len(self.counts) - 1), np.nan]

    @property
    def chi_square(self) -> float:
        """Pearson's statistic, the sum of (count - expected)^2 / expected; NaN if none are expected."""
        return (
            math.nan
            if self.expected is None
            else float(((self.counts - self.expected) ** 2 / self.expected).sum())
        )

    @property
    def chi_square_limit(self) -> float:
        """The 5% point of chi-square.

        Three degrees of freedom are spent on the count, the mean and the variance.
        """
        from scipy.special import chdtri

        return float(chdtri(len(self.counts) - 3, 0.05))


@dataclass(frozen=True)
class Regression:
    """A least-squares line, and the variance about it."""

    intercept: float
    slope: float
    residual_variance: float


@dataclass(frozen=True)
class Scattergram:
    """Two variables at the same sites: their moments, their covariance and their joint counts."""

    first: Moments
    second: Moments
    covariance: float
    counts: Ints  # (51, 51): the first variable across, the second from its maximum down

    @classmethod
    def of(cls, first: Floats, second: Floats) -> "Scattergram":
        """Tally pairs of values, each at the nearest of 51 levels of its variable."""
        across, down = Moments.of(first), Moments.of(second)
        counts = np.zeros((SCATTER_STEPS + 1,) * 2, np.int64)
        np.add.at(counts, (SCATTER_STEPS - scatter_class(second, down), scatter_class(first, across)), 1)
        covariance = float(np.mean((first - across.mean) * (second - down.mean))) if len(first) else 0.0
        return cls(across, down, covariance, counts)

    @property
    def correlation(self) -> float:
        """Pearson's correlation coefficient; NaN if either variable is constant."""
        spread = self.first.std * self.second.std
        return self.covariance / spread if spread else math.nan

    def regression(self, *, of_first: bool) -> Regression:
        """Return the regression of the first variable on the second, or the other way round."""
        result, cause = (self.first, self.second) if of_first else (self.second, self.first)
        slope = self.covariance / cause.variance if cause.variance else math.nan
        return Regression(
            result.mean - slope * cause.mean, slope, max(result.variance - slope * self.covariance, 0.0)
        )


def scatter_class(values: Floats, moments: Moments) -> Ints:
    """Return the nearest of 51 levels from the minimum to the maximum."""
    span = moments.maximum - moments.minimum or 1.0
    return np.floor((values - moments.minimum) / span * SCATTER_STEPS + 0.5).astype(np.int64)
