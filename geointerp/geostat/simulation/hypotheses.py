"""Simulating a variable whose model, histogram and ties to other variables are all in doubt.

Each small set of realisations has its own hypothesis: one of the models that the wells allow, a warp drawn
from those that they allow under it, and slopes on the variables that were simulated before.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.neighbourhood import Neighbourhood
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.validation import worth
from geointerp.geostat.models.model import Fit, Model
from geointerp.geostat.simulation.conditional import Simulator
from geointerp.geostat.simulation.imputation import filled_in, fit_to_bands
from geointerp.geostat.simulation.roughness import Roughness
from geointerp.geostat.simulation.warps import LikelyWarps, Pieces, Warp
from geointerp.geostat.statistics.transforms import Bands, Bounded, Transform
from geointerp.geostat.variograms.fitting import refitted

_WARP_DATA = 500  # the most that a warp is judged on; they fix it to a few percent
_LEAST_TIE = 0.08  # of the data, on the lowest or the highest value: a detection limit, and no rounding
_FEWEST_TIED = 3
_STRIDE = 5  # through the 12 plausible models, which are in order of range: so a few hypotheses span them too
_FEWEST_LEVELS = 3  # distinct values, which a warp needs to have any shape


def _with_ties(values: Floats, bounds: tuple[float, float]) -> tuple[float, float]:
    """The bounds, drawn in to an extreme that many data share."""
    fewest = max(_FEWEST_TIED, _LEAST_TIE * len(values))
    ends = float(values.min()), float(values.max())
    low, high = (
        end if (values == end).sum() >= fewest and ends[0] < ends[1] else bound
        for end, bound in zip(ends, bounds, strict=True)
    )
    return max(low, bounds[0]), min(high, bounds[1])


@dataclass(frozen=True)
class _Evidence:
    """What the wells say under one model."""

    model: Model
    warps: LikelyWarps | None
    regression: Floats  # takes a warp's slopes to the likeliest slopes on the guides
    regression_root: Floats  # of their covariance


class DoubtfulField:
    """A variable at wells, ready to be simulated.

    Args:
        kriging: Its wells, drift and faults, with a model of its own values.
        plausible: The models that a fit allowed. With none, the kriging's was given, and only the histogram
            is in doubt.
        bounds: Its least and greatest value. A well on one lies somewhere beyond it.
        guides: Other variables at its wells, shape (wells, guides), on which it may depend.
    """

    def __init__(
        self, kriging: Kriging, plausible: Sequence[Model], bounds: tuple[float, float], guides: Floats
    ) -> None:
        self._kriging, self._guides, self._is_fitted = kriging, guides, bool(plausible)
        self._bounds = _with_ties(kriging.values, bounds)
        self._bands = Bounded(Transform(), *self._bounds).bands(kriging.values)
        self._judged = np.random.default_rng(0).permutation(len(kriging.values))[:_WARP_DATA]
        if self._is_fitted:
            fit, self._filled = fit_to_bands(
                kriging.values,
                self._bands,
                partial(refitted, kriging),
                lambda model: kriging.changed(model=model, throw=None),
                Fit(kriging.model, plausible=plausible),
            )
        else:
            fit, self._filled = Fit(kriging.model), filled_in(kriging, self._bands)
        some = self._filled[self._judged]
        self._pieces = Pieces(some) if len(np.unique(some)) >= _FEWEST_LEVELS else None
        self._worth = 1.0
        first = self._evidence(fit.model)
        self.usual_warp = self._as_wide(first.warps.likeliest) if first.warps else self._straight
        scores = self.usual_warp.forward(self._filled)
        if self._is_fitted:
            fit = refitted(kriging, scores, guides)
        elif guides.size and np.ptp(scores):  # the given model's size carries over to what they leave
            left = scores - guides @ first.regression @ self.usual_warp.slopes
            fit = Fit(fit.model.scaled(max(left.var() / scores.var(), 1e-12)))
        judged = kriging.changed(
            self._judged,
            model=fit.model,
            values=scores[self._judged],
            external=np.hstack([kriging.system.external, guides])[self._judged],
        )
        errors = judged.cross_validate().standard_errors if self._is_fitted else np.zeros(len(self._judged))
        self._worth, self._roughness = worth(errors), Roughness(judged.points, errors)
        self._evidences = [self._evidence(model) for model in fit.plausible or [fit.model]]

    @property
    def _straight(self) -> Warp:
        return Warp(self._filled[:1], np.ones(2))

    def _as_wide(self, warp: Warp) -> Warp:
        """The warp whose scores vary as much as the values, so that a model of those fits them."""
        return warp.scaled(float(self._filled.std() / warp.forward(self._filled).std()))

    def _evidence(self, model: Model) -> _Evidence:
        guides = self._guides[self._judged]
        if self._pieces is None:
            return _Evidence(model, None, np.zeros((guides.shape[1], 2)), np.zeros((guides.shape[1],) * 2))
        kriging = self._kriging.changed(self._judged, model=model, neighbourhood=Neighbourhood(0))
        columns = np.hstack([guides, self._pieces.basis])
        # A datum's error when left out, over its variance, is its row of the inverse covariance matrix.
        variance = np.asarray(kriging.cross_validate().variance)[:, None]
        duals = np.nan_to_num((columns - kriging.left_out(columns)) / variance)
        products = (columns.T @ duals + duals.T @ columns) / 2
        count = guides.shape[1]
        covariance = np.linalg.inv(products[:count, :count])
        regression = covariance @ products[:count, count:]
        misfit = products[count:, count:] - products[count:, :count] @ regression
        misfit += 1e-12 * np.diag(products[count:, count:].diagonal())  # if the guides explain everything
        freedom = max(len(self._judged) - kriging.system.terms - count, 1)
        return _Evidence(
            model,
            LikelyWarps(self._pieces, misfit, freedom, self._worth),
            regression,
            np.linalg.cholesky(covariance),
        )

    def draw(
        self,
        hypothesis: int,
        seeds: Sequence[Sequence[int]],
        places: Places,
        extra: Floats,
        external: Floats,
        guides: Sequence[Floats],
        guides_at_wells: Sequence[Floats],
    ) -> Floats:
        """Values (places and then extra points, seeds) under the hypothesis of this number.

        `external` has a row for each of those. Each of the `guides` is shaped like the result, and is also
        given at the wells, where it may have been simulated.
        """
        random = np.random.default_rng((*seeds[0], 1))
        evidence = self._evidences[hypothesis * _STRIDE % len(self._evidences)]
        warp = evidence.warps.draw(random) if evidence.warps else self._straight
        if evidence.warps and not self._is_fitted:
            warp = self._as_wide(warp)
        slopes = evidence.regression @ warp.slopes + evidence.regression_root @ random.standard_normal(
            len(guides)
        )
        explained = self._guides @ slopes
        scores = warp.forward(self._kriging.values)
        low, high = (np.where(np.isinf(edge), edge, scores) - explained for edge in self._bands)
        kriging = self._kriging.changed(values=scores - explained, model=evidence.model)
        shifts = explained[:, None] - sum(
            slope * each for slope, each in zip(slopes, guides_at_wells, strict=True)
        )
        roughness = self._roughness.draw((*seeds[0], 2), places, extra)
        fields = Simulator(kriging, places, extra=extra, bands=Bands(low, high)).draw(
            seeds, external, shifts, roughness
        )
        for slope, guide in zip(slopes, guides, strict=True):
            fields += slope * guide
        return warp.back(fields.T).T.clip(*self._bounds)
