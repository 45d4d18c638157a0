"""Kriging from data of which some are known only to lie in a band, such as dry wells.

By expectation propagation (Minka, 2001), each such censored datum is replaced by a pseudo-observation with a
measurement error. That is chosen so that, with the other data, it gives its site the mean and the variance of
the left-out prediction truncated to the band. Ordinary kriging of the pseudo-observations then serves for
everything.
"""

import math

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri_exp

from geointerp.core.arrays import Floats
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.validation import CrossValidation
from geointerp.geostat.statistics.transforms import Bands

_MOST_ROUNDS = 40
_SETTLED = 0.005  # the largest move of a site's mean in one round, in its standard deviations
_DAMPING = 0.6  # of each round's change; all sites move at once, and neighbours would overshoot together
_IDLE_BEYOND = 5.0  # standard deviations inside its band, beyond which a datum adds nothing
_LEAST_SHRINKING = 1e-5  # of the variance, which keeps a pseudo-observation's error finite


def _mirrored(low: Floats, high: Floats) -> tuple[Floats, Floats, Floats]:
    """Return a band of the standard normal turned towards the lower tail, where its mass is
    found precisely.
    """
    sign = np.where(low > -high, -1.0, 1.0)
    return sign, np.minimum(sign * low, sign * high), np.maximum(sign * low, sign * high)


def truncated_moments(low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """Return the mean and the variance of a standard normal within a band.

    SciPy's take a millisecond each.
    """
    sign, low, high = _mirrored(low, high)
    log_mass = log_ndtr(high) + np.log1p(-np.exp(log_ndtr(low) - log_ndtr(high)))
    at_low, at_high = (np.exp(-(edge**2) / 2 - log_mass) / math.sqrt(2 * math.pi) for edge in (low, high))
    mean = at_low - at_high
    variance = 1 + np.where(at_low > 0, low, 0) * at_low - np.where(at_high > 0, high, 0) * at_high - mean**2
    return sign * mean, variance


def truncated_quantiles(low: Floats, high: Floats, scores: Floats) -> Floats:
    """Return the points of a standard normal within a band that have the ranks of these standard normal
    scores.
    """
    sign, low, high = _mirrored(low, high)
    rank, left_out = ndtr(sign * scores), np.exp(log_ndtr(low) - log_ndtr(high))
    share = np.maximum(left_out + rank * (1 - left_out), np.finfo(float).tiny)
    return np.asarray(sign * np.clip(ndtri_exp(log_ndtr(high) + np.log(share)), low, high))


class CensoredKriging:
    """The pseudo-observations that replace a kriging's censored data: those with open `bands`.

    Attributes:
        kriging: The kriging of the known data and the pseudo-observations.
        sites: The indices of the sites with open bands.
    """

    def __init__(self, exact: Kriging, bands: Bands) -> None:
        self.sites = sites = np.flatnonzero(bands.open)
        self._exact, self._bands = exact, Bands(bands.low[sites], bands.high[sites])
        # At first each stands where it was put, as uncertain as if its neighbours had not been drilled.
        values = exact.values[sites]
        variance = np.nan_to_num(
            np.asarray(exact.cross_validate().variance)[sites], nan=self._broad_variance()
        )
        previous = np.full(len(sites), np.inf)
        for _ in range(_MOST_ROUNDS):
            self._adopt(values, variance)
            mean, shrunk = self._within_bands()
            if (np.abs(self._centre + self._spread * mean - previous) < _SETTLED * self._spread).all():
                break
            previous = self._centre + self._spread * mean
            wanted_variance = self._spread**2 * shrunk / (1 - shrunk)
            wanted_values = self._centre + self._spread * mean / (1 - shrunk)
            old, new = (1 - _DAMPING) / variance, _DAMPING / wanted_variance
            values, variance = (old * values + new * wanted_values) / (old + new), 1 / (old + new)

    def _broad_variance(self) -> float:
        return float(self._exact.model.gamma(np.ptp(self._exact.points, axis=0).max() or 1.0))

    def _adopt(self, values: Floats, variance: Floats) -> None:
        """Krige with these pseudo-observations, and predict each of their sites from all the others."""
        all_values, all_variances = self._exact.values.copy(), self._exact.system.errors.copy()
        all_values[self.sites] = values
        all_variances[self.sites] += variance
        self.kriging = self._exact.replace(values=all_values, variance=all_variances)
        checked = self.kriging.cross_validate()
        centre, spread = checked.estimate[self.sites], np.asarray(checked.variance)[self.sites] - variance
        self._own_variance = variance
        self._centre = np.where(np.isnan(centre), self._exact.values[self.sites], centre)
        self._spread = np.sqrt(
            np.maximum(np.nan_to_num(spread, nan=self._broad_variance()), 1e-12 * variance)
        )

    def _standard_bands(self) -> Bands:
        return Bands(*((edge - self._centre) / self._spread for edge in self._bands))

    def _within_bands(self) -> tuple[Floats, Floats]:
        low, high = self._standard_bands()
        mean, variance = truncated_moments(
            np.where(np.isinf(low), low, np.maximum(low, -_IDLE_BEYOND)),
            np.where(np.isinf(high), high, np.minimum(high, _IDLE_BEYOND)),
        )
        return mean, np.clip(np.nan_to_num(variance), _LEAST_SHRINKING, 1 - _LEAST_SHRINKING)

    @property
    def expected(self) -> Floats:
        """The known data, and the mean of each of the others."""
        values = self._exact.values.copy()
        values[self.sites] = self._centre + self._spread * self._within_bands()[0]
        return values

    def cross_validate(self) -> CrossValidation:
        """Estimate each site from the others.

        An open site's standardised error is the root of the mean square that its band allows.
        """
        checked = self.kriging.cross_validate()
        variance, errors = np.array(checked.variance), checked.standard_errors
        variance[self.sites] = self._spread**2
        mean, shrunk = self._within_bands()
        errors[self.sites] = -np.copysign(np.sqrt(mean**2 + shrunk), mean)
        return CrossValidation(self._exact.values, checked.estimate, variance, checked.points, errors)

    def draw(self, fields: Floats, noise: Floats, throws: Floats) -> Floats:
        """Return values (all sites, realisations) that keep the known data and put the others within their
        bands.

        `fields` (all sites, realisations) are unconditional, as measured; `noise` (open sites, realisations)
        is standard normal. Conditioned on the pseudo-observations, the fields give the open sites their
        joint ranks.
        """
        kriging, sites = self.kriging, self.sites
        own, prior = self._own_variance[:, None], self._spread[:, None] ** 2
        measured = fields.copy()
        measured[sites] += np.sqrt(own) * noise
        # At its own site, kriging is the left-out prediction moved part of the way to the datum.
        missed = (measured - kriging.left_out(measured, -throws))[sites]
        errors = missed * own / (own + prior) - np.sqrt(own) * noise
        ranks = np.where(np.isnan(errors), noise, errors / np.sqrt(own * prior / (own + prior)))
        low, high = self._standard_bands()
        drawn = np.repeat(self._exact.values[:, None], fields.shape[1], axis=1)
        within = truncated_quantiles(low[:, None], high[:, None], ranks)
        drawn[sites] = self._centre[:, None] + self._spread[:, None] * within
        return drawn
