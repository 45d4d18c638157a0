"""The options that say where a command estimates, and what a grid file of it holds."""

from typing import ClassVar

from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option
from geointerp.workflows.options import shared
from geointerp.workflows.options.tables import Coordinates


@job_class
class Layout(Coordinates):
    """The options that give a grid's cells, and say what a grid file holds."""

    writes: ClassVar[tuple[str, ...]] = ("tables", "grids")
    band: str | None = shared.band()
    keyword: str | None = shared.keyword()
    grid: Grid | None = option(
        parsers.GRID,
        "The cells: the grid's outer lower left corner, a cell's size, and their numbers. Results are at "
        "the centres.",
        group="targets",
    )
    cell: float | None = option(
        parsers.number(above=0, metavar="SIZE"),
        "Use square cells of this size, over the outline or else over the data.",
        group="targets",
    )
    like: Source | None = option(parsers.INPUT, "Use the same cells as this grid file.", group="targets")
    rotation: float = option(
        parsers.number(-360, 360, metavar="DEGREES"),
        "Turn --grid anticlockwise about X0,Y0, or the cells of --cell.",
        0.0,
    )


@job_class
class Cells(Layout):
    """The options of a grid's cells, of which an outline may keep some."""

    outline: Source | None = option(
        parsers.INPUT,
        "Keep only what is inside this boundary. It may be a table of x and y, or a BLN, RMS, DXF, GeoJSON,"
        " shapefile or GeoPackage file.",
    )
