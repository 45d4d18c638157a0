"""How far a map is from its wells."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted
from geointerp.geometry.faults import Faults
from geointerp.geometry.places import Places
from geointerp.listings import summaries
from geointerp.surfaces.well_ties import WellTies
from geointerp.workflows.steps.wells import Samples, beside, describe_rows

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
        return beside(found, self.wells.labels)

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
            "well": well_name(self.wells, worst),
        }

    def listing(self) -> list[str]:
        found = self.summary
        if not found["count"]:
            return summaries.facts(("Misties", "no well is on the map"))
        return summaries.facts(
            ("Misties", f"RMS {found['rms']:.4g} at {counted(found['count'], 'well')}"),
            ("", f"largest {found['largest']:+.4g}, at {found['well']}"),
        )


def well_name(wells: Samples, site: int) -> str:
    """Its name if it has one, else its line."""
    names = well_names(wells.labels)
    return (names[site] if names else "") or wells.table.where(wells.rows[[site]])


def well_names(texts_by_column: Mapping[str, np.ndarray]) -> list[str]:
    """The text column that tells the most wells apart, if it tells most of them apart."""
    labels = max(texts_by_column.values(), key=lambda texts: len(set(texts.tolist())), default=None)
    return labels.tolist() if labels is not None and 2 * len(set(labels.tolist())) > len(labels) else []


def misties_of(wells: Samples, places: Places, values: Floats, faults: Faults) -> Misties:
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
            f"--tie cannot meet {counted(int(missed.sum()), 'well')} in the same cells as others: "
            f"{describe_rows(wells.table, wells.axes, wells.rows[missed])}; use a smaller --cell"
        )
    return bent if places.cells is None else bent[places.cells]
