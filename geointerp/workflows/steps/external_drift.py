"""External drift variables at the wells and at the targets, from columns or from grids."""

from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.formats import grids
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.geometry.grid import Raster
from geointerp.workflows.steps.kriging_options import KrigedWells
from geointerp.workflows.steps.targets import Targets, known_numbers
from geointerp.workflows.steps.wells import Wells, describe_rows, load_wells


@dataclass(frozen=True)
class ExternalDrift:
    """The variables that are columns come first, and then those that are grids alone."""

    job: KrigedWells
    names: list[str]
    for_names: list[Raster]
    alone: list[Raster]

    @classmethod
    def of(cls, job: KrigedWells) -> "ExternalDrift":
        names = [each for each in job.external if isinstance(each, str)]
        if job.external_grid and len(job.external_grid) != len(names):
            raise InputError("give one --external-grid for each --external column, in the same order")
        alone = [_raster(job, each) for each in job.external if isinstance(each, Source)]
        return cls(job, names, [_raster(job, source) for source in job.external_grid], alone)

    def wells(self) -> Wells:
        wells = load_wells(self.job, self.job.duplicates, self.names)
        if not self.alone:
            return wells
        sampled = np.column_stack([wells.external, *(raster.sample(wells.points) for raster in self.alone)])
        known = np.isfinite(sampled).all(axis=1)
        if not known.any():
            raise InputError("no well lies on the --external grid; check their coordinate systems")
        if not known.all():
            where = describe_rows(wells.table, wells.axes, wells.rows[~known])
            notices.warn(f"skipped {counted(int((~known).sum()), 'well')} off the --external grid: {where}")
        return replace(
            wells,
            points=wells.points[known],
            values=wells.values[known],
            external=sampled[known],
            rows=wells.rows[known],
        )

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


def _raster(job: KrigedWells, source: Source) -> Raster:
    if grids.is_grid(source):
        return grids.read_grid(source)[0]
    from geointerp.formats.grids.crossings import raster_of

    table = job.read(source, main=False)
    axes = columns.coordinates_like(table, (job.x, job.y))
    return raster_of(table, *axes, columns.value(table, None, axes, "`geointerp convert --value`"))
