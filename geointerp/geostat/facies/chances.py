"""The chance of each class, by indicator kriging with its order relations corrected."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.classes import NO_CLASS, ClassColumn
from geointerp.geometry.places import Places
from geointerp.geometry.samples import with_labels
from geointerp.geostat.facies.fitting import can_be_fitted, report_fits
from geointerp.geostat.facies.results import chance_columns
from geointerp.geostat.facies.wells import ClassedWells
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.mapping.checks import warn_if_wild
from geointerp.geostat.mapping.method import Method
from geointerp.geostat.models.model import Fit, Model


def _indicator_models(wells: ClassedWells, method: Method) -> list[Model]:
    """Fit a model to each class's indicator. A rare class takes the shape of the commonest's."""
    from geointerp.geostat.variograms.fitting import fit_model

    samples, names, order = wells.samples, wells.legend.names, wells.commonest_first
    fits: dict[int, Fit] = {}
    for index in order[:1] if len(order) == 2 else order:  # of two, each indicator is 1 less the other
        if not fits or can_be_fitted(wells.classes == index):
            # An indicator has no wild values: a lone well among those of another class is as sound as any.
            fits[index] = fit_model(
                samples.points, wells.classes == index, drift=method.drift, external=samples.external,
                faults=method.faults, robust=False,
            )  # fmt: skip
    report_fits({names[index]: fit for index, fit in fits.items()}, takes_drift=True)
    return [fits.get(index, fits[order[0]]).model for index in range(len(names))]


class IndicatorKriging:
    """The kriging of each class's indicator, by the method's model or else by one that is fitted to it."""

    def __init__(self, wells: ClassedWells, method: Method) -> None:
        self.wells, samples = wells, wells.samples
        models = [method.model] * len(wells.legend) if method.model else _indicator_models(wells, method)
        # One neighbourhood serves every class, so that a target has all its chances or none.
        rule = method.search.neighbourhood(models[wells.commonest_first[0]])
        self.krigings = [
            Kriging(
                samples.points, wells.classes == index, model, drift=method.drift, external=samples.external,
                neighbourhood=rule, faults=method.faults,
            )
            for index, model in enumerate(models)
        ]  # fmt: skip

    def _corrected(self, chances: list[Floats]) -> list[Floats]:
        """Clip each class's estimates to 0 and 1, and divide them by their sum, in place."""
        cure = "the model is too smooth; add a nugget"
        if self.krigings[0].system.terms > 1:
            cure = "the drift runs away from the data; map less far, with `outline`"
        extremes = np.array([end.reduce(each) for each in chances for end in (np.fmin, np.fmax)])
        warn_if_wild(replace(self.wells.samples, values=np.array([0.0, 1.0])), extremes, cure)
        total = np.zeros(len(chances[0]))
        for chance in chances:
            total += np.clip(chance, 0.0, 1.0, out=chance)
        is_void = total == 0  # unlike models may each put their own class below zero
        total[is_void] = len(self.wells.classes)
        for chance, count in zip(chances, self.wells.counts, strict=True):
            chance[is_void] = count
            chance /= total
        return chances

    def chances(self, places: Places, block: Block | None, external: Floats) -> list[Floats]:
        """Return each class's chance at the places. Those of a block are its expected shares."""
        limits.check(len(self.krigings) * len(places.points), limits.VALUES, "chances", "use larger cells")
        return self._corrected(
            [each.estimate_where_known(places.points, block, external).estimate for each in self.krigings]
        )

    def cross_validate(self) -> "ClassValidation":
        """Return the chances at each well, from the other wells."""
        return ClassValidation(
            self.wells, self._corrected([each.cross_validate().estimate for each in self.krigings])
        )


@dataclass(frozen=True)
class ClassValidation:
    """The chance of each class at each well, as the other wells give it."""

    wells: ClassedWells
    chances: Sequence[Floats]

    @cached_property
    def _results(self) -> dict[str, Any]:
        return chance_columns(self.chances, self.wells.legend)

    @property
    def confusion(self) -> Ints:
        """The count of wells by their own class (rows) and by the one that was likeliest (columns)."""
        size, likeliest = len(self.wells.legend), self._results["facies"].indices
        pairs = (self.wells.classes * size + likeliest)[likeliest != NO_CLASS]
        return np.bincount(pairs, minlength=size**2).reshape(size, size)

    @property
    def summary(self) -> dict[str, Any]:
        """The scores, by their keys in the JSON. With no map, each well is given the overall shares."""
        confusion, names = self.confusion, self.wells.legend.names
        count = int(confusion.sum())
        shares = confusion.sum(axis=1) / (count or np.nan)
        misses = np.array(self.chances) - (np.arange(len(names))[:, None] == self.wells.classes)
        return {
            "count": count,
            "share_right": float(np.trace(confusion)) / (count or np.nan),
            "share_right_without_map": float(shares.max()),
            "brier": float(np.nansum(misses**2)) / (count or np.nan),
            "brier_without_map": float(1 - (shares**2).sum()),
            "confusion": {
                name: dict(zip(names, row, strict=True))
                for name, row in zip(names, confusion.tolist(), strict=True)
            },
        }

    @property
    def columns(self) -> dict[str, Any]:
        """A row for each well: the likeliest class, the chances, and the class that was observed."""
        samples, results = self.wells.samples, dict(self._results)
        results["observed"] = ClassColumn(self.wells.classes, self.wells.legend)
        found = Places(samples.points).columns(**results)
        return with_labels(
            found, {name: each for name, each in samples.labels.items() if name != samples.name}
        )
