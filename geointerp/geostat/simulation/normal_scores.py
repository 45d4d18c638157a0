"""The normal-score transform and its inverse."""

from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geostat.statistics.descriptive import declustering_cell, declustering_weights


@dataclass(frozen=True)
class NormalScores:
    """A table from the distinct values to scores. Beyond it, values stay at the data's extremes."""

    values: Floats
    scores: Floats

    @classmethod
    def of(cls, points: Floats, values: Floats) -> "NormalScores":
        """From the declustered histogram, so that wells crowded into the best part do not inflate it."""
        from scipy.special import ndtri

        levels, member = np.unique(values, return_inverse=True)
        weights = np.bincount(member, declustering_weights(points, declustering_cell(points)))
        return cls(levels, ndtri(np.cumsum(weights) - weights / 2))

    def forward(self, values: Floats) -> Floats:
        return np.asarray(np.interp(values, self.values, self.scores))

    def back(self, scores: Floats) -> Floats:
        return np.asarray(np.interp(scores, self.scores, self.values))
