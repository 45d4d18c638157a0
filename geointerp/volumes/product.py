"""A volume as the product of kriged factors, summed over cells, with the error of the sum."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.system import Estimates
from geointerp.geostat.models.model import Model
from geointerp.volumes.total_error import total_variances


@dataclass(frozen=True)
class Factor:
    """One factor of the product: intercept + slope x a variable, kept within bounds.

    The variable is a `Kriging` or a constant. For 1 - Sw with Sw in percent, the intercept is 1 and the
    slope -0.01. `plausible` holds equally likely models that a fit could not rule out.
    """

    variable: Kriging | float
    intercept: float = 0.0
    slope: float = 1.0
    bounds: tuple[float, float] = (0.0, math.inf)
    plausible: Sequence[Model] = ()

    def of(self, values: Floats) -> Floats:
        return np.clip(self.intercept + self.slope * values, *self.bounds)


def global_error(variance: Floats) -> float:
    """Eq. V-7 of Hernández (1982): the error of the mean cell if cells erred independently."""
    return math.sqrt(np.nansum(variance)) / max(len(variance), 1)


def histogram_draws(variables: Sequence[tuple[Factor, Floats]], seed: int, count: int = 100_000) -> Floats:
    """The thesis's Monte Carlo: products of one well's value of each variable, which ignores position."""
    random = np.random.default_rng(seed)
    return np.asarray(
        np.prod([factor.of(random.choice(values, count)) for factor, values in variables], axis=0)
    )


@dataclass(frozen=True)
class FactorMap:
    """A factor in each cell, and the kriging of its variable (None for a constant)."""

    value: Floats
    variance: Floats
    clipped: int
    kriged: Estimates | None


@dataclass(frozen=True)
class Total:
    """A sum of cells. `variances` holds each factor's part of the variance of its error."""

    total: float
    variances: Mapping[str, float]
    degrees_of_freedom: float = math.inf  # finite when the variance is itself an estimate

    @property
    def std(self) -> float:
        return math.sqrt(sum(self.variances.values()))

    def exceeded_with(self, probability: float) -> float:
        """The volume that the truth exceeds with this probability: 0.9 gives P90, the low case."""
        from scipy.special import ndtri, stdtrit

        freedom = self.degrees_of_freedom
        if math.isinf(freedom):
            score = ndtri(1 - probability)
        else:  # Student's t, scaled to the same variance
            score = stdtrit(freedom, 1 - probability) * math.sqrt((freedom - 2) / freedom)
        return max(self.total + self.std * float(score), 0.0)


class Volume:
    """The volume in each cell of `places`, and totals of them. The factors are taken as independent.

    `scale` turns a cell's area times the product of the factors into the unit wanted, and `shares` holds
    the part of each cell that counts.
    """

    def __init__(
        self,
        factors: Mapping[str, Factor],
        places: Places,
        block: Block | None,
        *,
        scale: float = 1.0,
        shares: Floats | None = None,
    ) -> None:
        if places.grid is None:
            raise InputError("a volume needs the cells of a grid; give `cell` or `grid`")
        self.factors, self.places, self._block = factors, places, block
        self.shares = np.ones(len(places.points)) if shares is None else shares
        self._full_cell = scale * places.grid.dx * places.grid.dy
        self.maps = {name: self._map(factor) for name, factor in factors.items()}
        self.cell_volume = self._product(self.shares)
        # Hernández (1982), eq. V-8, in a form that does not divide by a factor.
        self.cell_variance = np.sum(
            [self._product(self.shares, name) ** 2 * each.variance for name, each in self.maps.items()],
            axis=0,
        )

    def _map(self, factor: Factor) -> FactorMap:
        count = len(self.places.points)
        if not isinstance(factor.variable, Kriging):
            return FactorMap(factor.of(np.full(count, factor.variable)), np.zeros(count), 0, None)
        kriged = factor.variable.estimate(self.places.points, block=self._block)
        value = factor.of(kriged.estimate)
        clipped = np.abs(value - (factor.intercept + factor.slope * kriged.estimate)) > 0
        return FactorMap(value, factor.slope**2 * kriged.variance, int(clipped.sum()), kriged)

    def _product(self, shares: Floats, without: str | None = None) -> Floats:
        others = [each.value for name, each in self.maps.items() if name != without]
        return np.asarray(self._full_cell * np.prod([shares, *others], axis=0))

    @property
    def thesis_error(self) -> float:
        return global_error(self.cell_variance)

    def total(self, shares: Floats | None = None) -> Total:
        """The sum of the cells that have a volume, or of other shares of them, such as one lease's."""
        shares = np.where(np.isnan(self.cell_volume), 0.0, self.shares if shares is None else shares)
        variances, doubt = dict.fromkeys(self.factors, 0.0), 0.0
        for name, factor in self.factors.items():
            if isinstance(kriging := factor.variable, Kriging):
                if kriging.mean is not None:
                    raise InputError("a volume needs ordinary or universal kriging; drop the known mean")
                gains = np.nan_to_num(factor.slope * self._product(shares, name))
                counts = gains != 0
                weights = kriging.pooled_weights(self.places.points[counts], gains[counts], self._block)
                divisions = self._block.divisions if self._block else 1
                each = total_variances(
                    factor.plausible or [kriging.model],
                    kriging.points,
                    weights,
                    self.places,
                    gains,
                    divisions,
                )
                variances[name] = float(each.mean())
                doubt += float(each.var()) + (
                    2 * variances[name] ** 2 / len(kriging.points) if factor.plausible else 0.0
                )
        # A normal whose variance V is uncertain has the kurtosis of a t with this many degrees of freedom.
        freedom = 4 + 2 * sum(variances.values()) ** 2 / doubt if doubt > 0 else math.inf
        return Total(float(np.nansum(self._product(shares))), variances, freedom)
