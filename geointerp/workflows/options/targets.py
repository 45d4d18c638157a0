"""The options that say where a command estimates, and what a grid file of it holds."""

from dataclasses import replace

from geointerp.core.arrays import Floats
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid
from geointerp.geometry.outline import Outline
from geointerp.workflows.jobs import parsers, reports
from geointerp.workflows.jobs.declaration import WRITING, Job, job_class, option, refuse_idle
from geointerp.workflows.options.tables import Coordinates
from geointerp.workflows.steps import targets
from geointerp.workflows.steps.targets import Targets


def _keyword(word: str) -> str:
    from geointerp.formats.grids.grdecl import checked_keyword

    return checked_keyword(word)


@job_class
class GridFiles(Job):
    topic = WRITING
    band: str | None = option(
        parsers.text("NAME"), "What a grid file holds: a CSV column, or std (default: the first)."
    )
    keyword: str | None = option(
        parsers.Parser("NAME", _keyword), "Of a .grdecl, such as PORO (default: by the variable's name)."
    )


@job_class
class Layout(GridFiles, Coordinates):
    """The options that give a grid's cells."""

    grid: Grid | None = option(
        parsers.GRID, "Cells from an outer lower left corner; results are at their centres.", group="targets"
    )
    cell: float | None = option(
        parsers.number(above=0, metavar="SIZE"),
        "Square cells over the outline, else over the data.",
        group="targets",
    )
    like: Source | None = option(parsers.INPUT, "The cells of this grid file.", group="targets")
    rotation: float = option(
        parsers.number(-360, 360, metavar="DEGREES"),
        "Turn --grid anticlockwise about X0,Y0, or the cells of --cell.",
        0.0,
    )

    def given_grid(self) -> Grid | None:
        """That of --grid with --rotation, or of --like."""
        if self.like is None:
            return self.grid and replace(self.grid, rotation=self.rotation or self.grid.rotation)
        from geointerp.workflows.steps.gridded import load_raster

        refuse_idle(self, ["rotation"], "the grid of --like has its own")
        frame = self.frame
        if frame.is_given or frame.relabels:  # cells that state no system are then in the map's
            frame = replace(frame, assumed=None)
        return frame.grid(self.like, load_raster(self.like, self.reading, (self.x, self.y), cells_only=True))


@job_class
class Cells(Layout):
    outline: Source | None = option(
        parsers.INPUT, "Keep what is inside: a table of x and y, BLN, RMS, GeoJSON, shapefile or GeoPackage."
    )

    @property
    def has_targets(self) -> bool:
        return bool(self.grid or self.cell or self.like or self.rotation or self.outline)

    def outlines(self, wells: Floats | None) -> list[Outline]:
        if self.outline is None:
            return []
        return self.outlines_in(self.outline, wells)

    def cells(self, wells: Floats | None, outline: Outline | None, usual_cell: float | None = None) -> Grid:
        """The grid that was given, or else one over the outline or the wells."""
        grid = targets.choose_grid(self.given_grid(), self.cell, wells, outline, usual_cell, self.rotation)
        reports.check_grid_outputs(self, grid)
        return grid

    def targets(self, wells: Floats) -> Targets:
        outline = _whole(self.outlines(wells))
        return targets.cells_inside(self.cells(wells, outline), outline, self.outline)


@job_class
class CellsOrPoints(Cells):
    at: Source | None = option(parsers.INPUT, "A table of points, in place of cells.", group="targets")

    @property
    def has_targets(self) -> bool:
        return bool(self.at) or super().has_targets

    def targets(self, wells: Floats) -> Targets:
        if self.at is None:
            return super().targets(wells)
        reports.check_grid_outputs(self, None)
        refuse_idle(self, ["rotation"], "the points of --at are no grid")
        outline = _whole(self.outlines(wells))
        return targets.points_inside(self.read(self.at, main=False), (self.x, self.y), outline, wells)


def _whole(outlines: list[Outline]) -> Outline | None:
    return Outline.union(outlines) if outlines else None
