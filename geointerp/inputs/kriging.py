"""All that the kriging of one variable reads: its wells, the faults, the targets and any external drift."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.faults import Faults
from geointerp.geometry.samples import Samples
from geointerp.geostat.mapping.external_drift import with_drift_maps
from geointerp.inputs.categories import with_indicator
from geointerp.inputs.companions import grid_like_column, like_column
from geointerp.inputs.numbers import Heading
from geointerp.inputs.reader import MapReader
from geointerp.inputs.samples import named_samples, samples_with_errors
from geointerp.inputs.tables import known_numbers
from geointerp.inputs.targets import TargetChoice, Targets


class KrigingInputs(NamedTuple):
    """What the files hold. With no targets, as in a cross-validation, `external` is that at the wells."""

    wells: Samples
    faults: Faults
    targets: Targets | None
    external: Floats  # (targets, variables); NaN where a grid has no value


@dataclass(frozen=True)
class KrigingSources:
    """The options that name those files and their columns."""

    value: str | None = None
    category: str | None = None
    error: str | None = None
    duplicates: str = "average"
    external: tuple[str | Source, ...] = ()
    external_grid: tuple[Source, ...] = ()
    faults: Source | None = None

    @property
    def _external_columns(self) -> list[str]:
        return [each for each in self.external if isinstance(each, str)]

    def read(
        self, reader: MapReader, choice: TargetChoice | None, wells: Samples | None = None
    ) -> KrigingInputs:
        """Read them all, or all but the `wells` if those are given.

        The external variables that are columns come first, and then those that are grids.
        """
        if self.external_grid and len(self.external_grid) != len(self._external_columns):
            raise InputError("give one --external-grid for each --external column, in the same order")
        of_columns = list(map(reader.raster, self.external_grid))
        maps = [reader.raster(each) for each in self.external if isinstance(each, Source)]
        table = reader.table(reader.data)
        wells = with_drift_maps(wells or self._wells(reader, table), maps)
        own = [
            Heading.of_column(table, columns.find(table, name, "--external"))
            for name in self._external_columns
        ]
        of_columns = [
            grid_like_column(source.name, raster, heading, wells.points, at_wells)
            for source, raster, heading, at_wells in zip(
                self.external_grid, of_columns, own, wells.external.T, strict=False
            )
        ]
        targets = choice.targets(wells.points) if choice else None
        faults = reader.faults(self.faults, wells.points, targets.places.points if targets else None)
        wells = wells.outside_gaps(faults)
        if targets is None:
            return KrigingInputs(wells, faults, None, wells.external)
        sampled = (raster.sample(targets.places.points) for raster in of_columns + maps)
        return KrigingInputs(
            wells, faults, targets, np.column_stack([self._columns_at(targets, own, wells), *sampled])
        )

    def _wells(self, reader: MapReader, table: Table) -> Samples:
        value = self.value
        if self.category is not None:
            table, value = with_indicator(table, value, self.category)
        axes = reader.axes(table)
        if self.error is None:
            return named_samples(table, axes, value, self.duplicates, self._external_columns)
        return samples_with_errors(table, axes, value, self.error, self.duplicates, self._external_columns)

    def _columns_at(self, targets: Targets, own: list[Heading], wells: Samples) -> Floats:
        """Return the external variables that the table of --at must give, in the wells' `own` units."""
        names = self._external_columns
        if self.external_grid or not names:
            return np.empty((len(targets.places.points), 0))
        if targets.table is None:
            raise InputError(
                f"--external {names[0]} must be known at the targets too; "
                "give --external-grid FILE, or an --at table with that column"
            )
        wanted = [columns.find(targets.table, name, "--external") for name in names]
        found = known_numbers(targets.table, wanted)[targets.rows]
        for n, column in enumerate(wanted):
            heading = Heading.of_column(targets.table, column)
            label = f"{heading.name} of {targets.table.source.name}"
            found[:, n] = like_column(label, heading, found[:, n], own[n], wells.external[:, n])
        return found
