"""A volume from kriged maps, summed over cells, with the error of the sum to first order."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import mul

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geometry.grid import Raster
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.system import Estimates
from geointerp.volumes.distributions import Distribution
from geointerp.volumes.factors import Factor, Key, Zone, external_on, on_cells
from geointerp.volumes.realisations import maps_of
from geointerp.volumes.structure import expected_height, stacked
from geointerp.volumes.total_error import error_variances
from geointerp.volumes.variables import STAGES

_LEAST_FREEDOM = 5  # with fewer, the estimate of a sill has no finite variance
_CONTACT_SIGNS = {"contact": 1, "gas_contact": -1}  # rock counts above the one, and not above the other


def global_error(variance: Floats) -> float:
    """Return the global error of Hernández (1982), eq. V-7: sqrt(sum of variances) / cells.

    It is the error that the mean cell would have if cells erred independently.
    """
    return math.sqrt(np.nansum(variance)) / max(len(variance), 1)


def histogram_draws(factors: Sequence[Floats], seed: int, count: int = 100_000) -> Floats:
    """Return the thesis's Monte Carlo: products of one well's value of each variable, which
    ignores position.
    """
    random = np.random.default_rng(seed)
    return np.asarray(np.prod([random.choice(values, count) for values in factors], axis=0))


@dataclass(frozen=True)
class FactorMap:
    """A factor in each cell, and the kriging of its variable if it came from wells."""

    value: Floats
    variance: Floats | float = 0.0
    clipped: int = 0
    kriged: Estimates | None = None


@dataclass(frozen=True)
class Total:
    """A sum of cells. `variances` holds each factor's part of the variance of its error."""

    total: float
    variances: Mapping[str, float]
    degrees_of_freedom: float = math.inf  # finite when the variance is itself an estimate

    @property
    def std(self) -> float:
        return math.sqrt(sum(self.variances.values()))

    def quantiles(self, ranks: Floats) -> Floats:
        """Return the volumes that have these shares of the probability below them."""
        from scipy.special import ndtri, stdtrit

        freedom = self.degrees_of_freedom
        if math.isinf(freedom):
            scores = ndtri(ranks)
        else:  # Student's t, scaled to the same variance
            scores = stdtrit(freedom, ranks) * math.sqrt((freedom - 2) / freedom)
        return np.asarray(np.maximum(self.total + self.std * scores, 0.0))


def _beyond_bounds(factor: Factor, values: Floats) -> int:
    low, high = factor.own_bounds
    return int(((values < low) | (values > high)).sum())


def _mapped(factor: Factor, places: Places, block: Block | None) -> FactorMap:
    count, variable = len(places.points), factor.variable
    if isinstance(variable, Raster):
        clipped = max(_beyond_bounds(factor, on_cells(each, places)) for each in maps_of(variable))
        return FactorMap(factor.of(on_cells(variable, places)), clipped=clipped)
    if isinstance(variable, Distribution):
        return FactorMap(np.broadcast_to(factor.spread.mean(), count), float(factor.spread.var()))
    if not isinstance(variable, Kriging):
        return FactorMap(np.broadcast_to(factor.of(np.array(variable)), count))
    if variable.mean is not None:
        raise InputError("a volume needs ordinary or universal kriging; drop the known mean")
    kriged = variable.estimate_where_known(places.points, block, external_on(factor, places), in_gaps=True)
    value, clipped = factor.of(kriged.estimate), _beyond_bounds(factor, kriged.estimate)
    return FactorMap(value, factor.change(value) ** 2 * kriged.variance, clipped, kriged)


class Volume:
    """The volume in each cell of `places`, and totals of them. The factors are taken as independent.

    `scale` turns a cell's area times the product of the factors into the unit wanted, and `shares` holds
    the part of each cell that counts. A contact is met by its chance, since a kriged top is too smooth.
    """

    def __init__(
        self, zones: Sequence[Zone], places: Places, block: Block | None, *, scale: float = 1.0,
        shares: Floats | None = None,
    ) -> None:  # fmt: skip
        if places.grid is None:
            raise InputError("a volume needs the cells of a grid; give `cell` or `grid`")
        self.zones, self.places, self.grid, self.block = zones, places, places.grid, block
        self.shares = np.ones(len(places.points)) if shares is None else shares
        self._full_cell = scale * places.grid.dx * places.grid.dy
        self.factors = {
            (number, name): factor
            for number, zone in enumerate(zones)
            for name, factor in zone.factors.items()
        }
        self.maps = {key: _mapped(factor, places, block) for key, factor in self.factors.items()}
        self.is_mapped = np.isfinite(sum(each.value for each in self.maps.values()))
        values = [
            {name: self.maps[number, name].value for name in zone.factors}
            for number, zone in enumerate(zones)
        ]
        self._columns = [self._column(number, *surfaces) for number, surfaces in enumerate(stacked(values))]
        self.heights = [np.where(self.is_mapped, height, np.nan) for height, _ in self._columns]
        self.cell_volume = self.shares * sum(self._in_zone(number) for number in range(len(zones)))
        # Hernández (1982), eq. V-8, in a form that does not divide by a factor.
        self.cell_variance = self.shares**2 * sum(
            self._sensitivity(key) ** 2 * each.variance for key, each in self.maps.items()
        )

    def _height_above(
        self, contact: Key, depth: Floats, parts: Sequence[Key]
    ) -> tuple[Floats, dict[Key, Floats]]:
        """Return the expected height above a contact of the sum of these `parts`, and its derivatives."""
        variance = sum(self.maps[key].variance for key in (contact, *parts))
        height, chance = expected_height(self.maps[contact].value - depth, np.asarray(variance))
        return height, {contact: chance} | dict.fromkeys(parts, -chance)

    def _column(self, number: int, top: Floats, thickness: Floats) -> tuple[Floats, dict[Key, Floats]]:
        """Return a zone's height of rock that counts, and its derivative in each factor."""
        own = self.zones[number].factors
        of_top = [
            (zone, name)
            for zone, name in self.factors
            if (zone <= number and name in ("top", "interval")) or (zone < number and name == "thickness")
        ]
        of_base = [(number, "base")] if "base" in own else [*of_top, (number, "thickness")]
        terms: list[tuple[int, Floats, dict[Key, Floats]]] = []
        if "contact" not in own:
            is_open = np.asarray(thickness > 0 if "base" in own else 1.0, dtype=np.float64)
            terms += [
                (1, thickness, dict.fromkeys(of_base, is_open)),
                (-1, np.zeros(1), dict.fromkeys(of_top, is_open)),
            ]
        for name, sign in _CONTACT_SIGNS.items():
            if name in own:
                terms.append((sign, *self._height_above((number, name), top, of_top)))
                if "base" in own or "thickness" in own:
                    terms.append((-sign, *self._height_above((number, name), top + thickness, of_base)))
        changes: dict[Key, Floats] = {}
        for sign, _, derivatives in terms:
            for key, derivative in derivatives.items():
                changes[key] = changes.get(key, 0.0) + sign * derivative
        height = np.asarray(sum(sign * part for sign, part, _ in terms))
        return np.maximum(height, 0.0) if own.keys() & _CONTACT_SIGNS else height, changes

    def _per_height(self, number: int, without: str | None = None) -> Floats:
        names = [name for name in self.zones[number].properties if name != without]
        return np.asarray(
            reduce(mul, (self.maps[number, name].value for name in names), np.array(self._full_cell))
        )

    def _in_zone(self, number: int, without: str | None = None) -> Floats:
        return np.asarray(self.heights[number] * self._per_height(number, without))

    def _sensitivity(self, key: Key, zone: int | None = None) -> Floats:
        """Return the derivative of each whole cell's volume in a factor: of all zones, or of one."""
        result = np.where(self.is_mapped, 0.0, np.nan)
        for number, (_, changes) in enumerate(self._columns):
            if zone not in (None, number):
                continue
            if key in changes:
                result += changes[key] * self._per_height(number)
            elif key[0] == number and key[1] in self.zones[number].properties:
                result += self._in_zone(number, without=key[1])
        return result

    def coefficients(self, key: Key, shares: Floats | None = None, zone: int | None = None) -> Floats:
        """Return the derivative of a total in each cell's value of a variable."""
        change = self.factors[key].change(self.maps[key].value)
        return np.nan_to_num(
            (self.shares if shares is None else shares) * self._sensitivity(key, zone) * change
        )

    @property
    def thesis_error(self) -> float:
        """The global error of the cells' volumes, by eq. V-7 of Hernández (1982)."""
        return global_error(self.cell_variance)

    def stages(self) -> dict[str, float]:
        """Return the total as far as each property, from the gross rock volume on."""
        found = dict[str, float]()
        for number, zone in enumerate(self.zones):
            part = self._full_cell * self.shares * self.heights[number]
            for name in ("rock", *STAGES):
                part = part * self.maps[number, name].value if name in zone.properties else part
                found[name] = found.get(name, 0.0) + float(np.nansum(part))
        return found

    def total(self, shares: Floats | None = None, zone: int | None = None) -> Total:
        """Return the sum of the cells that have a volume; or of other `shares` of them, or of one zone."""
        shares = self.shares if shares is None else shares
        variances, variance_of_variance = {name: 0.0 for _, name in self.factors}, 0.0
        swings = dict[str, float]()  # of the distributions, each of which is one number for all zones
        for (number, name), factor in self.factors.items():
            if isinstance(factor.variable, Distribution):
                swing = np.nansum(shares * self._sensitivity((number, name), zone)) * factor.spread.std()
                swings[name] = swings.get(name, 0.0) + float(swing)
            elif isinstance(factor.variable, Kriging):
                variance, its_variance = self._kriged_variance(
                    factor, self.coefficients((number, name), shares, zone)
                )
                variances[name] += variance
                variance_of_variance += its_variance
        variances |= {name: swing**2 for name, swing in swings.items()}
        # A normal whose variance V is uncertain has the kurtosis of a t with this many degrees of freedom.
        freedom = math.inf
        if variance_of_variance > 0:
            freedom = 4 + 2 * sum(variances.values()) ** 2 / variance_of_variance
        numbers = range(len(self.zones)) if zone is None else [zone]
        return Total(
            float(sum(np.nansum(shares * self._in_zone(number)) for number in numbers)), variances, freedom
        )

    def _kriged_variance(self, factor: Factor, coefficients: Floats) -> tuple[float, float]:
        """Return the variance that a kriged variable gives a total, and the variance of that."""
        kriging = factor.variable
        assert isinstance(kriging, Kriging)
        models = factor.plausible or [kriging.model]
        each = error_variances(
            kriging, models, self.places, coefficients, self.block, external_on(factor, self.places)
        )
        if not factor.plausible:
            return float(each[0]), 0.0
        # A fitted sill is a mean of squares, so the true one follows an inverse chi-square.
        freedom = max(factor.freedom, _LEAST_FREEDOM)
        each /= 1 - 2 / freedom
        return float(each.mean()), float(each.var() + 2 * (each**2).mean() / (freedom - 4))
