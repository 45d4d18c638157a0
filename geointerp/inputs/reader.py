"""Reading the inputs of a job that lie on a map. Whatever is read comes in the map's coordinate system."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, would_do_nothing
from geointerp.formats.grids.crossings import raster_of
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.outline import Outline
from geointerp.geometry.samples import Samples
from geointerp.inputs.choosing_frames import Inputs, Purpose, frame_of
from geointerp.inputs.drawing_units import warn_of_drawings, with_drawings
from geointerp.inputs.frames import Frame, Names
from geointerp.inputs.lengths import Length
from geointerp.inputs.maps import bands_of, load_raster
from geointerp.inputs.outlines import load_faults, load_outlines
from geointerp.inputs.plane_units import PlaneUnits
from geointerp.inputs.samples import named_samples, plane_axes
from geointerp.inputs.tables import TableReader


@dataclass(frozen=True, kw_only=True)
class MapReader(TableReader):
    """Reads tables, grids, outlines and faults. Most of its fields are the options of the same names."""

    data: Source | None = None
    x: str | None = None
    y: str | None = None
    crs: str | None = None
    data_crs: str | None = None
    grid: Grid | None = None
    xy_unit: str | None = None
    sources: Sequence[tuple[str, Source]] = ()  # each with the name of its option, the main one first
    purpose: Purpose = "interpolate"
    usual_unit: str = "m"  # of x and y, if nothing states one

    @property
    def names(self) -> Names:
        """The names that were given for the columns of x and y."""
        return self.x, self.y

    @cached_property
    def frame(self) -> Frame:
        """The map's coordinate system, if it has one, and how inputs are brought into it."""
        unit, scales = self._plane_units.unit, self._plane_units.scales
        in_km = unit is not None and unit.name == "km"
        frame = frame_of(self._inputs, self.crs, self.data_crs, self.purpose, self.grid, in_km=in_km)
        if frame.system is not None:
            warn_of_drawings(self._inputs, frame.assumed or frame.system)
            return frame
        for name in scales:
            notices.read_as(f"x and y of {name}", self._plane_units.stated[name].name, "they are marked so")
        return replace(frame, scales=scales)

    @cached_property
    def _plane_units(self) -> PlaneUnits:
        if self.purpose != "measure" and len(self.sources) < 2:  # no other input could disagree
            return PlaneUnits({}, self.xy_unit)
        return self._read_plane_units(self.usual_unit)

    @cached_property
    def _inputs(self) -> Inputs:
        return Inputs(self.sources, self.reading, self.names, self.where)

    def _read_plane_units(self, usual: str) -> PlaneUnits:
        plane = PlaneUnits.read(self.sources, self.reading, self.names, self.xy_unit, usual)
        if self.crs or self.data_crs or any(self._inputs.stated):
            return plane
        return with_drawings(plane, self._inputs, self.grid, usual, self.purpose == "measure")

    def stated_xy_unit(self) -> str:
        """Return the unit that the inputs state for x and y; empty if they state none, or two."""
        with contextlib.suppress(InputError), notices.silenced():
            plane = self._read_plane_units("m")
            return plane.unit.spelled if plane.unit and not plane.assumed else ""
        return ""

    def plane_unit(self, near: Floats) -> Length:
        """Return the unit of x and y, with a warning if areas are distorted `near` the map's middle."""
        self.frame.warn_of_distortion(near)
        return self._plane_units.settled(self.frame.system, self.usual_unit)

    def table(self, source: Source | None, *, main: bool = True) -> Table:
        """Return a table with its x and y on the map."""
        table = self.as_written(source, main=main)
        return self.frame.table(table, self.names, main)

    def axes(self, table: Table) -> tuple[int, int]:
        """Return the columns of x and y in the main table."""
        return plane_axes(table, self.x, self.y)

    def samples(self, value: str | None, duplicates: str | None) -> Samples:
        """Return the main table's sites, and the values of one column."""
        table = self.table(self.data)
        return named_samples(table, self.axes(table), value, duplicates)

    def refuse_table_options(self, source: Source) -> None:
        """Refuse the options that describe the main table, now that it has turned out to be a grid."""
        given = {
            "where": self.where,
            "x": self.x,
            "y": self.y,
            "sheet": self.sheet,
            "delimiter": self.delimiter,
        }
        for name in filter(given.get, given):
            raise would_do_nothing(name, f"{source.name} is a grid")

    def bands(self, source: Source | None, value: str | None = None) -> list[Raster]:
        """Return the bands of a grid file, or the one that `value` names. A table has none."""
        if source is None or not (bands := bands_of(source, value, self.reading)):
            return []
        if source is self.data:
            self.refuse_table_options(source)
        return self.frame.rasters(source, bands)

    def raster(self, source: Source) -> Raster:
        """Return the first band of any grid file, or a table on even nodes."""
        return self.frame.rasters(source, [load_raster(source, self.reading, self.names)])[0]

    def main_raster(self, value: str | None) -> Raster:
        """Return the main input as a grid, be it a grid file or a table on even nodes."""
        bands = self.bands(self.data, value)
        return bands[0] if bands else self.raster_of(self.as_written(self.data), value)

    def raster_of(self, table: Table, value: str | None) -> Raster:
        """Return a table `as_written` as a grid on the map. Its nodes are even only in its own system."""
        axes = columns.coordinates(table, self.x, self.y)
        raster = raster_of(table, *axes, columns.value(table, value, axes))
        return self.frame.for_table(table, axes).rasters(table.source, [raster])[0]

    def cells_of(self, source: Source) -> Grid:
        """Return the cells of a grid file, without its values."""
        frame = self.frame
        if frame.is_given or frame.relabels:  # cells that state no system are then in the map's
            frame = replace(frame, assumed=None)
        return frame.grid(source, load_raster(source, self.reading, self.names, cells_only=True))

    def outlines(self, source: Source | None, wells: Floats | None = None) -> list[Outline]:
        """Return the outlines in a file, if there is one, with a warning if they are far from the `wells`."""
        return load_outlines(source, self.reading, self.names, wells, self.frame) if source else []

    def outline(self, source: Source | None, wells: Floats | None = None) -> Outline | None:
        """Return all the outlines in a file as one area; None if there is no file."""
        return Outline.union(self.outlines(source, wells)) if source else None

    def faults(self, source: Source | None, wells: Floats, targets: Floats | None = None) -> Faults:
        """Return the faults in a file, if there is one, on a map that holds the wells and the targets."""
        if source is None:
            return Faults()
        mapped = wells if targets is None else np.vstack([wells, targets.min(axis=0), targets.max(axis=0)])
        return Faults(load_faults(source, self.reading, self.names, wells, self.frame)).over(mapped)
