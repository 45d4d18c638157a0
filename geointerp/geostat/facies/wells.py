"""Wells that each have a class."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.classes import Legend
from geointerp.geometry.samples import Samples
from geointerp.geostat.statistics.declustering import declustering_cell, declustering_weights


@dataclass(frozen=True)
class ClassedWells:
    """Samples at distinct sites, and the index of each one's class in the legend."""

    samples: Samples
    classes: Ints
    legend: Legend

    @property
    def counts(self) -> Ints:
        """The number of wells of each class."""
        return np.bincount(self.classes, minlength=len(self.legend))

    @cached_property
    def weights(self) -> Floats:
        """Each well's declustering weight."""
        return declustering_weights(self.samples.points, declustering_cell(self.samples.points))

    @property
    def proportions(self) -> Floats:
        """The declustered share of each class."""
        return np.asarray(np.bincount(self.classes, self.weights, len(self.legend)), np.float64)

    @property
    def commonest_first(self) -> list[int]:
        """The classes that have any well, from that with the most to that with the fewest."""
        return [int(each) for each in np.argsort(-self.counts, kind="stable") if self.counts[each]]
