"""Realisations of facies, by hierarchical truncated Gaussian simulation.

One Gaussian field parts the commonest class from the rest. A second, independent one parts the next class
from what is then left, and so on. A well tells on which side of the threshold each field lies, as far as the
field that picks out its own class.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.special import ndtr, ndtri

from geointerp.core import notices
from geointerp.core.arrays import Bools, Floats
from geointerp.core.errors import counted
from geointerp.geometry.classes import NO_CLASS
from geointerp.geometry.places import Places
from geointerp.geostat.facies.fields import gaussian_fields
from geointerp.geostat.facies.fitting import can_be_fitted, report_fits, with_unit_sill
from geointerp.geostat.facies.places import places_of_wells, spots_over
from geointerp.geostat.facies.wells import ClassedWells
from geointerp.geostat.kriging.censored import CensoredKriging
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.mapping.method import SearchRule
from geointerp.geostat.models.model import Fit, Model, Term
from geointerp.geostat.simulation.imputation import fit_to_bands
from geointerp.geostat.statistics.transforms import Bands

# A threshold is moved by half a standard deviation to bring a share one point nearer, and for no less:
# a share that hardly answers to it is fixed by the wells themselves.
_GAIN_PER_MOVE = 0.02
_MOST_MOVES, _LEAST_MOVE = 3, 0.02  # the share is nearly linear in the threshold
_USUAL_SLOPE = 0.15  # of an even share in the threshold: 0.4 with no wells, and less the more there are
# Wells on one side of a threshold take some thirty krigings to settle, for each trial of a model or of a
# threshold. Of more than these, a model is fitted to a sample, and a threshold tried with the nearest few.
_MANY_WELLS, _NEAREST_FEW = 500, 24
_LEAST_NUGGET = 0.002  # of the sill, which keeps a smooth model's system well conditioned


def _continuous(model: Model) -> Model:
    """Return a fitted model without its nugget, unless that is most of it.

    A sharp boundary between two wells passes for a nugget, which would speckle every body with the others.
    """
    rest = model.sill - model.nugget
    if not _LEAST_NUGGET * rest < model.nugget < rest:
        return model
    return Model((Term("nug", _LEAST_NUGGET * rest), *model.structures))


@dataclass(frozen=True)
class Split:
    """One field, which gives the class `index` to the places that are left where it is below `threshold`.

    `points` are the wells that no earlier split has taken, and those that are `inside` have this class.
    """

    index: int
    points: Floats
    inside: Bools
    threshold: float

    @property
    def bands(self) -> Bands:
        """The side of the threshold on which each well's value lies."""
        return Bands(
            np.where(self.inside, -np.inf, self.threshold), np.where(self.inside, self.threshold, np.inf)
        )

    @property
    def _scores(self) -> Floats:
        """The median of each well's side, from which its value is sought."""
        below = ndtr(self.threshold)
        return np.asarray(ndtri(np.where(self.inside, below / 2, (1 + below) / 2)))

    def kriging(self, model: Model, search: SearchRule) -> Kriging:
        """Return the simple kriging of a standard normal field with the shape of the model."""
        model = with_unit_sill(model)
        return Kriging(self.points, self._scores, model, mean=0.0, neighbourhood=search.neighbourhood(model))

    def thinned(self) -> "Split":
        """Return the split of a random sample of the wells, if they are many and the sample can be fitted."""
        kept = np.sort(np.random.default_rng(0).permutation(len(self.points))[:_MANY_WELLS])
        sample = replace(self, points=self.points[kept], inside=self.inside[kept])
        return sample if can_be_fitted(sample.inside) else self

    def fit(self) -> Fit:
        """Fit the field's model to the sides that the wells are on."""
        from geointerp.geostat.variograms.fitting import fit_model

        def fit(values: Floats) -> Fit:
            return fit_model(self.points, values, stationary=True, robust=False)

        def system(model: Model) -> Kriging:
            return self.kriging(_continuous(model), SearchRule())

        first = fit(self._scores)
        found = fit_to_bands(self._scores, self.bands, fit, system, first)[0]
        return Fit(_continuous(found.model), first.cautions)  # the values that were filled in are no evidence

    def chances(self, model: Model, search: SearchRule, spots: Floats) -> Floats:
        """Return the chance that the field is below the threshold at each spot, given the wells."""
        if search.max_points is None and len(self.points) > _MANY_WELLS:
            search = SearchRule(_NEAREST_FEW)
        kriged = CensoredKriging(self.kriging(model, search), self.bands).kriging.estimate(spots)
        return np.asarray(ndtr((self.threshold - kriged.estimate) / np.sqrt(kriged.variance.clip(1e-12))))


def _with_share(
    split: Split, chances_under: Callable[[Split], Floats], wanted: float
) -> tuple[Split, Floats]:
    """Move a threshold so that the mean of the chances nears the share that is `wanted`, by damped secants.

    The threshold that gives a field that share before it meets the wells misses it by a few points after.
    """
    start, chances, scale = split.threshold, chances_under(split), 2 * math.sqrt(wanted * (1 - wanted))
    slope, damping = _USUAL_SLOPE * scale, (_GAIN_PER_MOVE * scale) ** 2
    for _ in range(_MOST_MOVES):
        share = float(chances.mean())
        move = (slope * (wanted - share) - damping * (split.threshold - start)) / (slope**2 + damping)
        if abs(move) < _LEAST_MOVE:
            break
        split = replace(split, threshold=split.threshold + move)
        chances = chances_under(split)
        slope = max((float(chances.mean()) - share) / move, 0.0)
    return split, chances


class TruncatedGaussian:
    """A simulator of classes at `places`, whose fields have the shape of `model`, or else a fitted one each.

    Attributes:
        splits: The fields, in the order in which they take their classes.
        models: The model of each. One whose wells are too few for a fit has that of the one before.
        krigings: The kriging that conditions each.
    """

    def __init__(self, wells: ClassedWells, places: Places, model: Model | None, search: SearchRule) -> None:
        self.wells, self._places, self._search = wells, places, search
        self.splits, self.models, fits = list[Split](), list[Model](), dict[str, Fit]()
        order, proportions = wells.commonest_first, wells.proportions
        shape = model and with_unit_sill(model)
        for step, index in enumerate(order[:-1]):
            left = np.isin(wells.classes, order[step:])
            threshold = float(ndtri(proportions[index] / proportions[order[step:]].sum()))
            split = Split(index, wells.samples.points[left], wells.classes[left] == index, threshold)
            if shape is None or (model is None and can_be_fitted(split.inside)):
                fits[wells.legend.names[index]] = fit = split.thinned().fit()
                shape = with_unit_sill(fit.model).rounded()
            self.splits.append(split)
            self.models.append(shape)
        report_fits(fits, takes_drift=False, option="facies_model")
        if len(spots := spots_over(wells.samples.points, places)):
            self._match_proportions(spots)
        self.krigings = [
            each.kriging(own, search) for each, own in zip(self.splits, self.models, strict=True)
        ]

    def _match_proportions(self, spots: Floats) -> None:
        """Set the thresholds so that each class is expected to have its declustered share of the spots."""
        unclaimed = np.ones(len(spots))

        def chances_under(model: Model, unclaimed: Floats, split: Split) -> Floats:
            return unclaimed * split.chances(model, self._search, spots)

        for step, (split, model) in enumerate(zip(self.splits, self.models, strict=True)):
            left = self.wells.proportions[self.wells.commonest_first[step:]]
            wanted = float(unclaimed.mean() * left[0] / left.sum())
            self.splits[step], chances = _with_share(split, partial(chances_under, model, unclaimed), wanted)
            unclaimed = unclaimed - chances

    def draw(self, count: int, seed: int) -> np.ndarray:
        """Return each place's class in each realisation, shape (count, places)."""
        places = self._places
        classes = np.full((count, len(places.points)), NO_CLASS, np.int8)
        for stream, (split, kriging) in enumerate(zip(self.splits, self.krigings, strict=True)):
            is_below = gaussian_fields(kriging, split.bands, places, count, (seed, stream)) < split.threshold
            classes[is_below & (classes == NO_CLASS)] = split.index
        classes[classes == NO_CLASS] = self.wells.commonest_first[-1]
        self._honour_wells(classes, places)
        return classes

    def _honour_wells(self, classes: np.ndarray, places: Places) -> None:
        """Give each cell that holds wells the class of the one nearest to its centre."""
        samples, own = self.wells.samples, self.wells.classes
        held, wells = places_of_wells(samples.points, places)
        first = np.unique(held, return_index=True)[1]
        classes[:, held[first]] = own[wells[first]]
        if len(lost := np.sort(wells[classes[0, held] != own[wells]])):
            notices.note(
                f"a cell has one class, so it cannot show that of {counted(len(lost), 'well')} with another "
                f"nearer its centre: {samples.describe(lost)}; smaller cells would"
            )
