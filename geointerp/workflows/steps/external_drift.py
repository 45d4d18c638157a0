"""External drift variables at the wells and at the targets, from columns or from grids."""

from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.formats.tables import columns
from geointerp.geometry.grid import Raster
from geointerp.workflows.steps.targets import Targets, known_numbers
from geointerp.workflows.steps.wells import Wells, describe_rows


@dataclass(frozen=True)
class ExternalDrift:
    """The variables that are columns come first, and then those that are grids alone."""

    names: list[str]
    for_names: list[Raster]
    alone: list[Raster]

    def sampled(self, wells: Wells) -> Wells:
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
