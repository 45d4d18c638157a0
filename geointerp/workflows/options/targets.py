"""The options that say where a command estimates, and what a grid file of it holds."""

from geointerp.core.arrays import Floats
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid
from geointerp.geometry.outline import Outline
from geointerp.workflows.jobs import parsers, reports
from geointerp.workflows.jobs.declaration import WRITING, Job, job_class, option
from geointerp.workflows.options.tables import Coordinates
from geointerp.workflows.steps import targets
from geointerp.workflows.steps.targets import Targets


@job_class
class GridFiles(Job):
    topic = WRITING
    band: str | None = option(
        parsers.text("NAME"), "What a grid file holds: a CSV column, or std (default: the first)."
    )
    crs: str | None = option(
        parsers.text("CODE"), "The coordinate system to record in a GeoTIFF, such as EPSG:2154."
    )


@job_class
class Cells(GridFiles, Coordinates):
    grid: Grid | None = option(
        parsers.GRID, "Cells from an outer lower left corner; results are at their centres.", group="targets"
    )
    cell: float | None = option(
        parsers.number(above=0, metavar="SIZE"),
        "Square cells over the outline, else over the data.",
        group="targets",
    )
    outline: Source | None = option(
        parsers.INPUT, "Keep what is inside: a table of x and y, BLN, GeoJSON or shapefile."
    )

    @property
    def has_targets(self) -> bool:
        return bool(self.grid or self.cell or self.outline)

    def outlines(self, wells: Floats | None) -> list[Outline]:
        if self.outline is None:
            return []
        return targets.load_outlines(self.outline, self.reading, (self.x, self.y), wells)

    def cells(self, wells: Floats | None, outline: Outline | None, usual_cell: float | None = None) -> Grid:
        """The grid that was given, or else one over the outline or the wells."""
        grid = targets.choose_grid(self.grid, self.cell, wells, outline, usual_cell)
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
        outline = _whole(self.outlines(wells))
        return targets.points_inside(self.read(self.at, main=False), (self.x, self.y), outline, wells)


def _whole(outlines: list[Outline]) -> Outline | None:
    return Outline.union(outlines) if outlines else None
