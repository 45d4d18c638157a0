"""The study that KRI-2D/VOL makes (Hernández, 1982), in its units: km, fractions and 10^6 bbl."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.system import Estimates
from geointerp.volumes.factors import UNBOUNDED, Factor, Zone
from geointerp.volumes.product import Volume

MMBBL_PER_KM3 = 6289.7  # the thesis's constant; the exact one is 6289.81
DIRECTIONS = (-15, 30, 75, 120)  # of its variograms, in degrees anticlockwise from east


@dataclass(frozen=True)
class DirectionalTable:
    """One variable's experimental variograms, as a deck brings them."""

    distance: Floats
    mean: Floats
    gamma: Floats  # (lags, directions)
    pairs: Ints


@dataclass(frozen=True)
class OilInPlace:
    """The oil in each cell and in all, in 10^6 bbl. `std` is the total's; `thesis_error` is eq. V-7."""

    cell_volume: Floats
    cell_variance: Floats
    total: float
    std: float
    thesis_error: float


@dataclass(frozen=True)
class DeckStudy:
    """The kriged variables of a deck, and the oil in place that they give."""

    names: Sequence[str]
    systems: Sequence[Kriging]
    places: Places
    estimates: Sequence[Estimates]
    cell_variances: Sequence[float]  # each variable's variance from cell to cell
    volume: OilInPlace | None  # with all three variables

    def columns(self, keys: Sequence[str]) -> dict[str, Any]:
        """Return the volume of each cell, or else the last variable; and then each variable under its key."""
        estimate, variance = self.estimates[-1].estimate, self.estimates[-1].variance
        if self.volume:
            estimate, variance = self.volume.cell_volume, self.volume.cell_variance
        points = np.min([each.points for each in self.estimates], axis=0)
        found = {"estimate": estimate, "variance": variance, "points": points}
        for key, each in zip(keys, self.estimates, strict=False):
            found |= {key: each.estimate, f"{key}_variance": each.variance}
        return found


def in_thesis_units(variable: int, values: Floats, net: Sequence[float]) -> Floats:
    """Convert gross thickness in m to net in km (variable 0), or else percent to a fraction."""
    return (net[0] + net[1] * values) / 1000 if variable == 0 else values / 100


def run(names: Sequence[str], systems: Sequence[Kriging], places: Places, block: Block | None) -> DeckStudy:
    """Krige each variable on the cells; with thickness, porosity and Sw, find the oil in place too."""
    between_cells = [s.system.sill - (block.inner_gamma(s.model) if block else 0.0) for s in systems]
    if len(systems) < 3:
        return DeckStudy(
            names,
            systems,
            places,
            [s.estimate(places.points, block=block) for s in systems],
            between_cells,
            None,
        )
    factors = {  # the program clips nothing
        "thickness": Factor(systems[0], bounds=UNBOUNDED),
        "porosity": Factor(systems[1], bounds=UNBOUNDED),
        "sw": Factor(systems[2], 1.0, -1.0, UNBOUNDED),
    }
    volume = Volume([Zone("", factors)], places, block, scale=MMBBL_PER_KM3)
    total = volume.total()
    oil = OilInPlace(volume.cell_volume, volume.cell_variance, total.total, total.std, volume.thesis_error)
    return DeckStudy(
        names,
        systems,
        places,
        [each.kriged for each in volume.maps.values() if each.kriged],
        between_cells,
        oil,
    )
