"""The range of a volume: the uncertainty of its maps, and that of the numbers that multiply all of it."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geointerp.core.arrays import Floats, middles
from geointerp.volumes.distributions import Distribution
from geointerp.volumes.factors import Factor, Zone
from geointerp.volumes.product import Total
from geointerp.volumes.variables import STAGES, VARIABLES

CASES = {"p90": 0.1, "p50": 0.5, "p10": 0.9}  # the share of the probability below each
_SAMPLES = 20_000  # of the multipliers, which fix a percentile to a few parts in a thousand


class Multipliers:
    """The properties that are distributions. They leave the sum over cells, so they can have many draws."""

    def __init__(self, zones: Sequence[Zone], seed: int) -> None:
        factors = {name: factor for name, factor in zones[0].factors.items() if self._is_one(name, factor)}
        self.draws: dict[str, Floats] = {}
        for name, factor in factors.items():
            assert isinstance(factor.variable, Distribution)
            values = factor.of(
                factor.variable.sample(_SAMPLES, np.random.default_rng((seed, VARIABLES[name].stream)))
            )
            self.draws[name] = values * factor.passes(values)
        self.zones = [
            replace(zone, factors={name: each for name, each in zone.factors.items() if name not in factors})
            for zone in zones
        ]

    @staticmethod
    def _is_one(name: str, factor: Factor) -> bool:
        return name in STAGES and isinstance(factor.variable, Distribution)

    def product(self, names: Sequence[str]) -> Floats:
        """Return equally likely products of those of these properties that are distributions; or just 1."""
        return np.asarray(
            math.prod([np.ones(1), *(self.draws[name] for name in names if name in self.draws)])
        )


class VolumeRange:
    """A total from kriging or from realisations, times equally likely `multipliers`."""

    def __init__(self, total: Total | Floats, multipliers: Floats | None = None) -> None:
        times = np.ones(1) if multipliers is None else multipliers
        if isinstance(total, Total):
            mean, variance = total.total, total.std**2
        else:
            mean, variance = float(total.mean()), float(total.var(ddof=1)) if len(total) > 1 else 0.0
        self.mean = mean * float(times.mean())
        self.std = math.sqrt(variance * float((times**2).mean()) + mean**2 * float(times.var()))
        self._total, self._times = total, 1.0 if len(times) > 1 else float(times[0])
        if len(times) > 1:  # they are in random order already
            ranks = middles(len(times))
            self._total = self.quantiles(ranks) * times

    def quantiles(self, ranks: Floats) -> Floats:
        """Return the volumes that have these shares of the probability below them."""
        if isinstance(self._total, Total):
            return self._times * self._total.quantiles(ranks)
        return np.asarray(self._times * np.quantile(self._total, ranks, method="hazen"))

    @property
    def cases(self) -> dict[str, float]:
        """The mean (as "total"), the standard deviation, P90, P50 and P10.

        P90 is the low case: the truth exceeds it nine times in ten.
        """
        found = self.quantiles(np.array(list(CASES.values()))).tolist()
        return {"total": self.mean, "std": self.std} | dict(zip(CASES, found, strict=True))
