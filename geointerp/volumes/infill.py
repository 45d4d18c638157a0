"""What a new well would take from the variance of a total (Hernández, 1982, closing recommendation).

A well at c reveals e(c), the error of the kriged map there. That takes Cov(error of the total, e(c))² over
Var(e(c)) from the total's variance, whatever the well finds. Each further well is an update of rank one.
"""

from collections.abc import Mapping

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.faults import Faults
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.models.semivariance import pack
from geointerp.volumes.factors import Key, external_on
from geointerp.volumes.potential import potential, weighted_gamma
from geointerp.volumes.product import Volume
from geointerp.volumes.total_error import error_variances, errors_by_block

_KNOWN = 1e-13  # of the largest variance at a site: less is rounding, as at a well that is there already


class _KrigingErrors:
    """The errors of one kriged variable: that of its part in the total, and that at each site."""

    def __init__(self, volume: Volume, key: Key, sites: Floats) -> None:
        factor, coefficients, places = volume.factors[key], volume.coefficients(key), volume.places
        kriging = factor.variable
        assert isinstance(kriging, Kriging)
        self._kriging, self._sites = kriging, sites
        self._model = pack(kriging.model, 2)._replace(nugget=0.0)
        external = np.column_stack(
            [np.empty((len(sites), 0)), *(each.sample(sites) for each in factor.external)]
        )
        self._external = np.nan_to_num(external)
        variance = kriging.estimate_where_known(sites, None, external).variance
        self._is_known = ~np.isnan(variance)  # elsewhere a well would be skipped
        self._site_variance = np.nan_to_num(variance) + kriging.model.error
        self._least = _KNOWN * self._site_variance.max()
        self._block = (kriging.faults or Faults()).block_of(sites)
        self._is_undrilled = (self._block >= 0) & ~np.isin(
            self._block, (kriging.faults or Faults()).block_of(kriging.points)
        )
        self._throws = kriging.throw_effects(np.vstack([kriging.points, sites]))
        self._drilled = list[Floats]()

        in_cells, divisions = external_on(factor, places), volume.block.divisions if volume.block else 1
        self.variance = float(
            error_variances(kriging, [kriging.model], places, coefficients, volume.block, in_cells)[0]
        )
        self._with_total = np.zeros(len(sites))
        for error in errors_by_block(kriging, places, coefficients, volume.block, in_cells):
            to_cells = [
                potential(kriging.model, places, error.coefficients, divisions, each)
                for each in (kriging.points, sites)
            ]
            self._with_total += self._covariances(
                np.concatenate(to_cells), error.weights, error.throws, error.block, error.coefficients.sum()
            )

    def _covariances(
        self, to_target: Floats, weights: Floats, throws: Floats, block: int, mass: float
    ) -> Floats:
        """Return the covariance of the error of a target's estimate with the error at each site.

        The target lies in one `block`, and has this `mass`. `to_target` is its weighted semivariance at the
        wells and then at the sites; `weights` and `throws` are as in `BlockError`.
        """
        kriging, count = self._kriging, len(self._kriging.points)
        used = np.flatnonzero(weights)
        everywhere = np.vstack([kriging.points, self._sites])
        with_values = weighted_gamma(self._model, everywhere, kriging.points[used], weights[used]) - to_target
        with_values += self._throws @ throws
        with_wells = with_values[:count] - weights * (kriging.model.nugget + kriging.system.errors)
        found = (
            with_values[count:]
            - kriging.interpolate(with_wells[:, None], self._sites, None, self._external)[:, 0]
        )
        found += self._is_undrilled * kriging.undrilled_variance * mass
        return np.where(self._is_known & (self._block == block), found, 0.0)

    def _scales(self) -> Floats:
        tells = self._site_variance > self._least
        return np.where(tells, 1 / np.sqrt(np.where(tells, self._site_variance, 1.0)), 0.0)

    def variance_reductions(self) -> Floats:
        """Return what a well at each site would take from `variance`."""
        return np.minimum((self._with_total * self._scales()) ** 2, self.variance)

    def drill(self, site: int) -> None:
        kriging, spot, scale = self._kriging, self._sites[[site]], self._scales()[site]
        if not scale or not self._is_known[site]:
            return
        weights = kriging.pooled_weights(spot, np.ones(1), None, self._external[[site]])
        to_spot = weighted_gamma(self._model, np.vstack([kriging.points, self._sites]), spot, np.ones(1))
        throws = self._throws[len(weights) + site] - weights @ self._throws[: len(weights)]
        with_sites = self._covariances(to_spot, weights, throws, self._block[site], 1.0)
        with_sites[(self._sites == spot).all(axis=1)] += kriging.model.nugget
        for earlier in self._drilled:
            with_sites -= earlier[site] * earlier
        revealed, of_total = with_sites * scale, self._with_total[site] * scale
        self._drilled.append(revealed)
        self._with_total -= of_total * revealed
        self._site_variance -= revealed**2
        self.variance = max(self.variance - of_total**2, 0.0)


class Infill:
    """Wells added in turn at some `sites`. Each logs every variable that comes from wells, in every zone.

    `variances` are what each variable gives the total now, and `rest` is what no well can cut. The kriged
    maps say which share of each a well removes; so the uncertainty of the models scales with it.
    """

    def __init__(self, volume: Volume, sites: Floats, variances: Mapping[str, float], rest: float) -> None:
        keys = [key for key, factor in volume.factors.items() if isinstance(factor.variable, Kriging)]
        self._variables, self.rest = {key: _KrigingErrors(volume, key, sites) for key in keys}, rest
        self._weights = {}
        for name in {name for _, name in keys}:
            linear = sum(each.variance for key, each in self._variables.items() if key[1] == name)
            self._weights[name] = variances.get(name, 0.0) / linear if linear else 0.0
            self.rest += 0.0 if linear else variances.get(name, 0.0)

    @property
    def variance(self) -> float:
        """The variance of the total, with the wells that have been drilled so far."""
        return self.rest + sum(self._weights[key[1]] * each.variance for key, each in self._variables.items())

    def variances_after(self) -> Floats:
        """Return the variance of the total with one more well at each site: shape (sites,)."""
        reductions = sum(
            self._weights[key[1]] * each.variance_reductions() for key, each in self._variables.items()
        )
        return np.maximum(self.variance - reductions, 0.0)

    def drill(self, site: int) -> None:
        """Add a well at the site with this index."""
        for each in self._variables.values():
            each.drill(site)
