"""How far a map is from its wells, and bending it to meet them."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted
from geointerp.geometry.faults import Faults
from geointerp.geometry.places import Places
from geointerp.geometry.samples import Samples, with_labels
from geointerp.geostat.mapping.results import KrigedMap
from geointerp.geostat.mapping.variable import KrigedVariable
from geointerp.surfaces.well_ties import WellTies

_ROUNDING = 1e-12  # of the values
_TIED = 1e-3  # of the data's span: a well that is missed by less is met


@dataclass(frozen=True)
class Misties:
    """The grid, read back bilinearly at each well, less the well's value. NaN for a well off the map."""

    wells: Samples
    mapped: Floats

    @property
    def misses(self) -> Floats:
        misses = self.mapped - self.wells.values
        return np.where(np.abs(misses) < _ROUNDING * np.abs(self.wells.values).max(), 0.0, misses)

    @property
    def columns(self) -> dict[str, np.ndarray]:
        found = Places(self.wells.points).columns(
            observed=self.wells.values, estimate=self.mapped, mistie=self.misses
        )
        return with_labels(found, self.wells.labels)

    @property
    def summary(self) -> dict[str, Any]:
        known = self.misses[~np.isnan(self.misses)]
        if not len(known):
            return {"count": 0, "rms": np.nan, "mean": np.nan, "largest": np.nan, "well": None}
        worst = int(np.nanargmax(np.abs(self.misses)))
        return {
            "count": len(known),
            "rms": float(np.sqrt(np.mean(known**2))),
            "mean": float(known.mean()),
            "largest": float(self.misses[worst]),
            "well": self.wells.well_name(worst),
        }


def misties_of(wells: Samples, places: Places, values: Floats, faults: Faults) -> Misties:
    """Return the misties of a map that has these `values` in its cells."""
    assert places.grid is not None
    cells = places.filled(values)
    return Misties(wells, WellTies(places.grid, cells, wells.points, faults).read(cells))


def _warn_if_missed(wells: Samples, read: Floats, observed: Floats) -> None:
    if (missed := np.abs(read - observed) > _TIED * np.ptp(observed) + 1e-12).any():
        notices.warn(
            f"`tie` cannot meet {counted(int(missed.sum()), 'well')} in the same cells as others: "
            f"{wells.describe(missed)}; use a smaller `cell`"
        )


def _at(places: Places, cells: Floats) -> Floats:
    return cells if places.cells is None else cells[places.cells]


def tied(
    wells: Samples, places: Places, values: Floats, faults: Faults, floor: float | None = None
) -> Floats:
    """Return the values, bent locally so that the grid passes through the wells, but not below a `floor`."""
    assert places.grid is not None
    cells = places.filled(values)
    ties = WellTies(places.grid, cells, wells.points, faults)
    lowest = -np.inf if floor is None else floor
    observed = np.maximum(wells.values, lowest)
    bent = ties.tied(cells, observed, lowest)
    _warn_if_missed(wells, ties.read(bent), observed)
    return _at(places, bent)


def tied_map(variable: KrigedVariable, places: Places, kriged: KrigedMap) -> KrigedMap:
    """Return a kriged map that passes through its wells. Each cell's whole distribution moves with it.

    The scores are bent first, which moves the edge of a pinch-out as a whole. What is left is slight, and
    arises because the grid is read back from its values.
    """
    assert places.grid is not None
    wells, transform, centre = (
        variable.wells,
        variable.transform,
        places.filled(kriged.prediction.centre).ravel(),
    )
    ties = WellTies(places.grid, centre, wells.points, variable.method.faults)
    if not variable.is_plain:
        centre = ties.within(centre, *variable.bands)
    floor, ceiling = transform.back(np.array([-np.inf, np.inf])).clip(*variable.method.bounds)
    median = transform.back(centre).clip(floor, ceiling)
    if variable.method.transform == "log" and not floor:
        floor = np.nanmin(median) / 2
    observed = wells.values.clip(floor, ceiling)
    bent = ties.tied(median, observed, floor, ceiling)
    _warn_if_missed(wells, ties.read(bent), observed)
    centre = np.where(bent == median, centre, transform.inverse(bent))
    return replace(
        kriged, estimate=_at(places, bent), prediction=replace(kriged.prediction, centre=_at(places, centre))
    )
