"""External drift variables at the wells and at the targets, from columns or from grids."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.formats.tables import columns
from geointerp.geometry.grid import Raster
from geointerp.workflows.steps.targets import Targets, known_numbers
from geointerp.workflows.steps.wells import Samples, describe_rows

_FEWEST_FOR_BROAD = 10  # wells for each map; fewer cannot spare a second slope
_ALIKE = 0.999  # the correlation at which a blurred map only repeats the map


@dataclass(frozen=True)
class ExternalDrift:
    """The variables that are columns come first, and then those that are grids alone."""

    names: list[str]
    for_names: list[Raster]
    alone: list[Raster]

    def sampled(self, wells: Samples) -> Samples:
        """The wells, which have the columns already, with the values of the grids too."""
        if not self.alone:
            return wells
        sampled = np.column_stack([wells.external, *(raster.sample(wells.points) for raster in self.alone)])
        known = np.asarray(np.isfinite(sampled).all(axis=1))
        if not known.any():
            raise InputError("no well lies on the --external grid; check their coordinate systems")
        if not known.all():
            where = describe_rows(wells.table, wells.axes, wells.rows[~known])
            notices.warn(f"skipped {counted(int((~known).sum()), 'well')} off the --external grid: {where}")
        return replace(wells, external=sampled).part(known)

    def at(self, targets: Targets) -> Floats:
        """Shape (targets, variables); NaN where a grid has no value."""
        parts: list[Floats] = [np.empty((len(targets.places.points), 0))]
        if self.names and not self.for_names:
            if targets.table is None:
                raise InputError(
                    f"--external {self.names[0]} must be known at the targets too; "
                    "give --external-grid FILE, or an --at table with that column"
                )
            wanted = [columns.find(targets.table, name, "--external") for name in self.names]
            parts.append(known_numbers(targets.table, wanted)[targets.rows])
        return np.column_stack(
            [*parts, *(raster.sample(targets.places.points) for raster in self.for_names + self.alone)]
        )


def broad_parts(wells: Samples, maps: Sequence[Raster]) -> list[Raster]:
    """Each second map blurred over the wells' spacing, to serve as one more drift.

    Near wells show how a variable follows a map's detail. Between and beyond them, what counts is how it
    follows the map's broad shape; and that may differ, as a seismic map errs most at long wavelengths.
    """
    if not maps or len(wells.values) < _FEWEST_FOR_BROAD * len(maps):
        return []
    from scipy.ndimage import gaussian_filter

    spacing = math.sqrt(np.ptp(wells.points, axis=0).prod() / len(wells.values))
    found = []
    for raster, at_wells in zip(maps, wells.external.T, strict=True):
        known, widths = ~np.isnan(raster.values), (spacing / raster.grid.dy, spacing / raster.grid.dx)
        sums, weights = (
            gaussian_filter(each, widths, mode="constant")
            for each in (np.nan_to_num(raster.values), known * 1.0)
        )
        blurred = replace(raster, values=np.where(known, sums / np.where(known, weights, 1.0), np.nan))
        if np.ptp(at_wells) and abs(np.corrcoef(blurred.sample(wells.points), at_wells)[0, 1]) < _ALIKE:
            found.append(blurred)
    return found
