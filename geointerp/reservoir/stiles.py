"""Waterflood performance from a map of flow capacity: Stiles's method as in Ofoh (1981), chapter VI."""

from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError

BARRELS_PER_ACRE_FOOT = 7758
_SHARES = 25  # of area and of capacity: rows enough for a smooth curve, and few enough for a screen or two


@dataclass(frozen=True)
class Contours:
    """The contours of a map of flow capacity, from the highest level down.

    Each has the area within it, and the volume down to the next one.
    """

    level: Floats
    area: Floats
    volume: Floats

    @classmethod
    def from_areas(cls, level: Floats, area: Floats) -> "Contours":
        """Find the volumes from the areas by the trapezoidal rule (eq. 6.7).

        The lowest level has no volume.
        """
        order = np.argsort(-level)
        level, area = level[order], area[order]
        return cls(level, area, np.r_[-np.diff(level) * (area[1:] + area[:-1]) / 2, 0.0])

    @classmethod
    def from_cells(cls, level: Floats, capacity: Floats, area: Floats) -> "Contours":
        """Find the areas and the volumes from cells. Each cell has one capacity, so the volumes are exact."""
        level = np.unique(level)[::-1]
        order = np.argsort(-capacity)
        inside = np.searchsorted(-capacity[order], -level, side="right")
        within, total = (np.r_[0, each[order].cumsum()][inside] for each in (area, area * capacity))
        return cls(level, within, np.maximum(np.r_[np.diff(total - level * within), 0.0], 0.0))


def rising_capacities(capacity: Floats, area: Floats) -> Floats:
    """Return the cells' distinct capacities above zero; if many, those at even shares of area and of
    capacity.
    """
    flowing = capacity > 0
    distinct, channel = np.unique(capacity[flowing], return_inverse=True)
    if len(distinct) <= 2 * _SHARES:
        return distinct
    areas = np.bincount(channel, area[flowing])
    chosen = [0, len(distinct) - 1]
    for weight in (areas, areas * distinct):
        below = weight.cumsum()
        chosen.extend(np.searchsorted(below, below[-1] * np.arange(1, _SHARES) / _SHARES))
    return distinct[np.unique(chosen)]


def water_cut(share: Floats, oil_mobility: float, *, thesis: bool = False) -> Floats:
    """Return the water cut when a `share` of the capacity makes water.

    It is eq. 6.3, share / (share + oil_mobility (1 - share)); or with `thesis`, eq. 6.4, which lost a
    divisor.
    """
    water = 1.0 if thesis else share
    return np.asarray(water / (water + oil_mobility * (1 - share)))


def stiles_recovery(level: Floats, volume: Floats) -> Floats:
    """Return the share of the movable oil that is out when each level floods out; slower ones are partly
    swept.
    """
    ahead = (level * volume)[::-1].cumsum()[::-1] - level * volume
    return np.asarray(
        (volume.cumsum() + np.divide(ahead, level, out=np.zeros(len(level)), where=level > 0)) / volume.sum()
    )


def unit_recovery(porosity: float, initial_oil: float, residual_oil: float, bo: float) -> float:
    """Return the stock-tank barrels from an acre-foot (eq. 6.6): 7758 porosity (Soi - Sor Bo) / Bo."""
    if residual_oil * bo > initial_oil:
        raise InputError("the residual oil is more than the initial; lower `sor` or raise `soi`")
    return BARRELS_PER_ACRE_FOOT * porosity * (initial_oil - residual_oil * bo) / bo


def _injection(share: Floats, cut: Floats, flooded: Floats, efficiency: float) -> Floats:
    """Return each row's injection index, relative to the rows' mean: eq. 6.8, with Table 6.4's divisor."""
    wet = share * cut
    return np.asarray(wet * flooded / (efficiency * wet.mean()))


def cell_performance(
    capacity: Floats, area: Floats, levels: Floats, oil_mobility: float, efficiency: float
) -> dict[str, Floats]:
    """Return Stiles's flood of cells, each a channel whose volume is its area and whose front moves as its
    capacity.

    The columns are those of `performance`. A row is the moment at which a channel of that level has just
    flooded out; the first and the last cell to do so always have one. A cell of no capacity is never swept.
    """
    order = np.argsort(-capacity)
    capacity, area = capacity[order], area[order]
    flowing = capacity[capacity > 0]
    level = np.unique(np.r_[levels[levels > 0], flowing[0], flowing[-1]])[::-1]
    wet_cells = np.searchsorted(-capacity, -level, side="right")
    wet_area = np.r_[0, area.cumsum()][wet_cells]
    wet_capacity = np.r_[0, (area * capacity).cumsum()][wet_cells]
    # Summed from the slow end, since the difference from the total would lose the tightest cells' digits.
    dry_capacity = np.r_[(area * capacity)[::-1].cumsum()[::-1], 0][wet_cells]
    whole_area = area.cumsum()[-1]
    flooded = wet_area / whole_area
    recovered = np.r_[0, (wet_area + dry_capacity / level) / whole_area]
    share = np.r_[0, wet_capacity / wet_capacity[-1]]
    cut = water_cut(share, oil_mobility)
    injection = _injection(share[1:], cut[1:], flooded, efficiency)
    return {
        "capacity": np.r_[np.nan, level],
        "area": np.r_[np.nan, wet_area],
        "volume": np.r_[np.nan, np.diff(wet_capacity, prepend=0)],
        "volume_fraction": np.r_[np.nan, np.diff(flooded, prepend=0)],
        "cum_volume_fraction": np.r_[np.nan, flooded],
        "cum_capacity": np.r_[np.nan, wet_capacity],
        "cum_capacity_fraction": share,
        "water_cut": cut,
        "recovery_fraction": np.diff(recovered, prepend=0),
        "cum_recovery_fraction": recovered,
        "injection": np.r_[np.nan, injection],
        "cum_injection_fraction": np.r_[np.nan, injection.cumsum() / injection.sum()],
    }


def performance(
    contours: Contours, oil_mobility: float, efficiency: float, *, capacities: Floats | None = None,
    water_cuts: Floats | None = None, thesis_cut: bool = False, thesis_recovery: bool = False,
) -> dict[str, Floats]:  # fmt: skip
    """Return Ofoh's flood of the slices between contours: a row for the start, then one for each level.

    Cumulative `capacities` and `water_cuts` may be given; they may go on below the lowest contour.
    """
    if not (contours.level * contours.volume).sum() > 0:
        raise InputError("the contours hold no volume; give levels within the range of the capacities")
    cumulative = (contours.level * contours.volume).cumsum() if capacities is None else capacities
    rows = len(cumulative)
    levels = len(contours.level)
    if rows < levels or (np.diff(cumulative, prepend=0) < 0).any() or not cumulative[-1] > 0:
        raise InputError(f"`capacities` needs a rising, cumulative value for each of the {levels} levels")
    if water_cuts is not None and len(water_cuts) != rows + 1:
        raise InputError(
            f"`water_cuts` needs {rows + 1} values: one for the start, and one for each capacity"
        )

    def column(by_level: Floats, start: float = np.nan, beyond: float = np.nan) -> Floats:
        return np.r_[start, by_level, np.full(rows - levels, beyond)]

    share = np.r_[0, cumulative / cumulative[-1]]
    fraction = contours.volume / contours.volume.sum()
    cut = water_cut(share, oil_mobility, thesis=thesis_cut) if water_cuts is None else water_cuts
    if not cut[1 : levels + 1].max() > 0 or cut.min() == 1:
        raise InputError("the water cuts are all 0 or all 1; give a flood that makes both oil and water")
    recovered = (
        np.cumsum(1 - cut) / np.sum(1 - cut)
        if thesis_recovery
        else column(stiles_recovery(contours.level, contours.volume), 0, 1)
    )
    injection = _injection(share[1 : levels + 1], cut[1 : levels + 1], fraction.cumsum(), efficiency)
    return {
        "capacity": column(contours.level),
        "area": column(contours.area),
        "volume": column(contours.volume),
        "volume_fraction": column(fraction),
        "cum_volume_fraction": column(fraction.cumsum()),
        "cum_capacity": np.r_[np.nan, cumulative],
        "cum_capacity_fraction": share,
        "water_cut": cut,
        "recovery_fraction": np.diff(recovered, prepend=0),
        "cum_recovery_fraction": recovered,
        "injection": column(injection),
        "cum_injection_fraction": column(injection.cumsum() / injection.sum()),
    }
