"""A property, such as permeability, that follows each facies' own histogram."""

import zlib

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import listed
from geointerp.geometry.places import Places
from geointerp.geostat.facies.fields import gaussian_fields
from geointerp.geostat.facies.fitting import report_fits, with_unit_sill
from geointerp.geostat.facies.places import places_of_wells
from geointerp.geostat.facies.wells import ClassedWells
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.mapping.method import SearchRule
from geointerp.geostat.models.model import Model
from geointerp.geostat.statistics.transforms import NormalScores

_FEWEST_FOR_HISTOGRAM = 5  # values; on average, a third of a class's rock lies outside the range of so many


class PropertyByClass:
    """A simulator of the wells' values, each class from its own wells and through its own normal scores.

    The classes share one model of those scores, since few have enough wells for a fit of their own.
    """

    def __init__(self, wells: ClassedWells, model: Model | None, search: SearchRule) -> None:
        self.wells, self._search, samples = wells, search, wells.samples
        self._tables, self._scores = dict[int, NormalScores](), np.empty(len(samples.values))
        for index in wells.commonest_first:
            own = wells.classes == index
            self._tables[index] = NormalScores.of(
                samples.points[own], samples.values[own], wells.weights[own]
            )
            self._scores[own] = self._tables[index].forward(samples.values[own])
        self.model = with_unit_sill(model) if model else self._fitted()
        if few := [
            repr(wells.legend.names[each])
            for each in self._tables
            if wells.counts[each] < _FEWEST_FOR_HISTOGRAM
        ]:
            notices.warn(
                f"{samples.name} is known at fewer than {_FEWEST_FOR_HISTOGRAM} wells of {listed(few)}, and "
                "stays within their values there, which is too narrow; join such a class to a like one"
            )

    def _fitted(self) -> Model:
        from geointerp.geostat.variograms.fitting import fit_model

        samples = self.wells.samples
        fit = fit_model(samples.points, self._scores, stationary=True, robust=False)
        report_fits({f"the normal scores of {samples.name} within classes": fit}, takes_drift=False)
        return with_unit_sill(fit.model).rounded()

    @property
    def means(self) -> Floats:
        """The declustered mean of each class's wells; NaN for a class that has none."""
        wells, shares = self.wells, self.wells.proportions
        sums = np.bincount(wells.classes, wells.weights * wells.samples.values, len(shares))
        return sums / np.where(shares > 0, shares, np.nan)

    def draw(self, places: Places, classes: np.ndarray, seed: int) -> Floats:
        """Return the property in realisations of the `classes`. Both have shape (realisations, places).

        The random numbers follow the property's name, so that two properties of the same facies are
        independent within them.
        """
        samples, values = self.wells.samples, np.full(classes.shape, np.nan)
        rule, stream = (
            self._search.neighbourhood(self.model),
            zlib.crc32(samples.name.encode(errors="replace")),
        )
        for index, table in self._tables.items():
            if len(table.values) == 1:
                values[classes == index] = table.values[0]
                continue
            own = self.wells.classes == index
            kriging = Kriging(
                samples.points[own], self._scores[own], self.model, mean=0.0, neighbourhood=rule
            )
            fields = gaussian_fields(
                kriging, table.bands(kriging.values), places, len(classes), (seed, stream, index + 1)
            )
            for value, field, is_own in zip(values, fields, classes == index, strict=True):
                value[is_own] = table.back(field[is_own])
        self._honour_wells(values, classes, places)
        return values

    def _honour_wells(self, values: Floats, classes: np.ndarray, places: Places) -> None:
        """Give each cell that holds wells of its own class the value of the one nearest to its centre."""
        held, wells = places_of_wells(self.wells.samples.points, places)
        agrees = classes[0, held] == self.wells.classes[wells]
        held, first = np.unique(held[agrees], return_index=True)
        values[:, held] = self.wells.samples.values[wells[agrees][first]]
