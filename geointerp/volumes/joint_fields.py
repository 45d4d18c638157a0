"""The variables from wells, simulated in turn, each with the earlier ones that it follows as covariates."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.grid import Raster
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.simulation.trans_gaussian import TransGaussianField
from geointerp.volumes.correlations import at_all_sites, correlation
from geointerp.volumes.factors import Factor, Key
from geointerp.volumes.total_error import error_variances

SET = 8  # realisations that share one draw from the posterior, and are in one piece of work
_EVIDENCE = 2.0  # standard errors of a correlation
_MOST_COVARIATES = 2  # more would be chance, among the many variables of several zones
_REDUNDANT = 0.99  # the correlation at which a covariate repeats another covariate or a drift


class _Anchor:
    """The kriged map, whose mean is unbiased whatever the histogram.

    An anamorphosis's is not: under strong skew, a little too much variance in the scores multiplies it. So
    the mean of a set of realisations may stray from the kriged one by a standard error, and no further.
    """

    def __init__(self, factor: Factor, places: Places, external: Floats) -> None:
        kriging = factor.variable
        assert isinstance(kriging, Kriging)
        self._kriged = kriging.estimate(places.points, external=external, in_gaps=True).estimate
        self._known = ~np.isnan(self._kriged)
        coefficients = self._known / max(self._known.sum(), 1)
        self._std = math.sqrt(
            error_variances(kriging, [kriging.model], places, coefficients, None, external)[0]
        )
        self._mean, self._kriged = (
            np.nansum(coefficients * self._kriged),
            self._kriged.clip(*factor.own_bounds),
        )

    def draw_in(self, fields: Floats) -> None:
        """Shrink the departures of `fields` (realisations, places) on the side on which they stray."""
        excess = float(fields[:, self._known].mean() - self._mean)
        beyond = abs(excess) - self._std * math.sqrt(SET / len(fields))
        if beyond > 0:
            departures = np.maximum(np.sign(excess) * (fields - self._kriged), 0.0)
            if (usual := departures[:, self._known].mean()) > 0:
                fields -= np.sign(excess) * min(beyond / usual, 1.0) * departures


@dataclass(frozen=True)
class _Link:
    anchor: _Anchor | None  # a covariate may rightly move the mean
    field: TransGaussianField
    wells: Ints  # among all sites
    covariates: list[Key]
    external: Floats  # at the places, and then at all sites


class JointFields:
    """A joint simulator of the `factors` that come from wells.

    Each is also simulated at the others' wells, so any may be missing at a well.

    `on_places(raster)` reads a second map at the places.
    """

    def __init__(
        self, factors: Mapping[Key, Factor], places: Places, on_places: Callable[[Raster], Floats]
    ) -> None:
        self._places, self._links = places, dict[Key, _Link]()
        systems = {key: each.variable for key, each in factors.items() if isinstance(each.variable, Kriging)}
        if not systems:
            return
        order = sorted(systems, key=lambda key: -len(systems[key].points))
        self._sites, own, values = at_all_sites([systems[key] for key in order])
        measured, scores = dict(zip(order, values, strict=True)), dict[Key, Floats]()
        for key, wells in zip(order, own, strict=True):
            factor, kriging = factors[key], systems[key]
            maps = [np.r_[on_places(each), each.sample(self._sites)] for each in factor.external]
            external = np.column_stack([np.empty((len(places.points) + len(self._sites), 0)), *maps])
            external = np.where(np.isnan(external), kriging.system.external.mean(axis=0), external)
            covariates = self._covariates(
                kriging, {each: measured[each][wells] for each in scores}, scores, wells
            )
            at_wells = np.column_stack(
                [np.empty((len(wells), 0)), *(scores[each][wells] for each in covariates)]
            )
            field = TransGaussianField(kriging, factor.plausible, factor.own_bounds, at_wells)
            anchor = None if covariates else _Anchor(factor, places, external[: len(places.points)])
            self._links[key] = _Link(anchor, field, wells, covariates, external)
            if key != order[-1]:
                kriged = kriging.estimate(self._sites, external=external[len(places.points) :]).estimate
                filled = np.where(
                    np.isnan(measured[key]), np.nan_to_num(kriged, nan=kriging.values.mean()), measured[key]
                )
                scores[key] = field.anamorphosis.forward(filled)

    @staticmethod
    def _covariates(
        kriging: Kriging, earlier: Mapping[Key, Floats], scores: Mapping[Key, Floats], wells: Ints
    ) -> list[Key]:
        """Return the earlier variables most correlated with this one that say something that its drift does
        not.
        """
        strength = {
            key: abs(correlation(kriging.values, values, _EVIDENCE)) for key, values in earlier.items()
        }
        centred = kriging.points - kriging.points.mean(axis=0)
        known = [
            *(np.prod(centred**powers, axis=1) for powers in kriging.system.powers),
            *kriging.system.external.T,
        ]
        chosen = list[Key]()
        for key in sorted(filter(strength.get, strength), key=lambda key: -strength[key])[:_MOST_COVARIATES]:
            covariate, basis = scores[key][wells], np.linalg.qr(np.column_stack(known))[0]
            residual = covariate - basis @ (basis.T @ covariate)
            if residual.var() > (1 - _REDUNDANT**2) * covariate.var() and len(wells) > len(known) + 3:
                chosen.append(key)
                known.append(covariate)
        return chosen

    def draw(self, posterior_draw: int, seeds: Sequence[Sequence[int]]) -> dict[Key, Floats]:
        """Return each variable's realisations, shape (seeds, places)."""
        count, fields, scores = len(self._places.points), {}, dict[Key, Floats]()
        as_covariates = {key for link in self._links.values() for key in link.covariates}
        for stream, (key, link) in enumerate(self._links.items()):
            covariates = [scores[each] for each in link.covariates]
            field = link.field.draw(
                posterior_draw + stream, [(*seed, stream) for seed in seeds], self._places, self._sites,
                link.external, covariates, [covariate[count + link.wells] for covariate in covariates],
            )  # fmt: skip
            if link.anchor:
                link.anchor.draw_in(field[:count].T)
            if key in as_covariates:
                scores[key] = link.field.anamorphosis.forward(field.T).T
            fields[key] = field[:count].T
        return fields
