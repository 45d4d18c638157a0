"""How far a map is from its wells, and bending it to meet them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted
from geointerp.geometry.faults import Faults
from geointerp.geometry.places import Places
from geointerp.geometry.samples import Samples, with_labels
from geointerp.geostat.mapping.method import Method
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
    """The misties of a map that has these `values` in its cells."""
    assert places.grid is not None
    cells = places.filled(values)
    return Misties(wells, WellTies(places.grid, cells, wells.points, faults).read(cells))


def tied(
    wells: Samples,
    places: Places,
    values: Floats,
    faults: Faults,
    floor: float = -np.inf,
    ceiling: float = np.inf,
    log: bool = False,
) -> Floats:
    """The values, bent locally so that the grid passes through the wells; by factors, if `log`."""
    assert places.grid is not None
    cells = places.filled(values)
    ties = WellTies(places.grid, cells, wells.points, faults)
    observed = wells.values.clip(floor, ceiling)
    if log:  # what is left to add is then slight
        cells = np.exp(ties.tied(np.log(cells), np.log(observed)))
        floor = max(floor, float(np.nanmin(cells)) / 2)
    bent = ties.tied(cells, observed, floor, ceiling)
    if (missed := np.abs(ties.read(bent) - observed) > _TIED * np.ptp(observed) + 1e-12).any():
        notices.warn(
            f"`tie` cannot meet {counted(int(missed.sum()), 'well')} in the same cells as others: "
            f"{wells.describe(missed)}; use a smaller `cell`"
        )
    return bent if places.cells is None else bent[places.cells]


def tied_columns(
    wells: Samples, method: Method, places: Places, results: Mapping[str, Floats]
) -> dict[str, Floats]:
    """A kriged map's estimate tied to the wells, and any mean moved with it."""
    (floor, ceiling), estimate, is_log = method.bounds, results["estimate"], method.transform == "log"
    if method.transform == "normal-score":  # which knows no values beyond the data
        floor, ceiling = max(floor, wells.values.min()), min(ceiling, wells.values.max())
    bent = tied(wells, places, estimate, method.faults, floor, ceiling, log=is_log)
    if not method.transform:
        return {"estimate": bent}
    mean = results["mean"] * bent / estimate if is_log else results["mean"] + bent - estimate
    return {"estimate": bent, "mean": mean.clip(floor, ceiling)}
