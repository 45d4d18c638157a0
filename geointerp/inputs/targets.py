"""Where a command estimates: the cells of a grid, perhaps within an outline, or a table of points."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import counted, would_do_nothing
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.cells import Work, cells_inside, covering
from geointerp.geometry.grid import Grid, bounds_of, round_step, turned
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.geometry.samples import with_labels
from geointerp.inputs.frames import Names
from geointerp.inputs.outlines import warn_if_far
from geointerp.inputs.reader import MapReader
from geointerp.inputs.tables import known_numbers, labels_of

_DEFAULT_STEPS = 80  # at least this many cells along the longer side, when no targets are given


@dataclass(frozen=True)
class Targets:
    """The places to estimate at, with the text columns of the table that they came from, if any."""

    places: Places
    labels: dict[str, np.ndarray] = field(default_factory=dict)
    table: Table | None = None  # of --at
    rows: Ints | None = None  # those of it that are inside the outline

    def columns(self, **results: np.ndarray) -> dict[str, np.ndarray]:
        """Return the columns of a result: x, y, the `results` and the labels."""
        return with_labels(self.places.columns(**results), self.labels)


def points_inside(table: Table, names: Names, outline: Outline | None, wells: Floats) -> Targets:
    """Return the points of a table, in its order, less those outside the outline."""
    axes, source = columns.coordinates_like(table, names), table.source
    points = known_numbers(table, list(axes))
    warn_if_far(source.name, bounds_of(points), wells)
    rows = np.flatnonzero(outline.contains(points)) if outline else np.arange(len(points))
    if not len(rows):
        raise source.error("the outline holds none of these points; check both, or drop --outline")
    if len(rows) < len(points):
        notices.note(
            f"{source.name}: left out {counted(len(points) - len(rows), 'point')} outside the outline"
        )
    return Targets(Places(points[rows], outline=outline), labels_of(table, axes, rows), table, rows)


@dataclass(frozen=True)
class TargetChoice:
    """The options that say where to estimate. `check_grid` refuses a grid that the outputs cannot hold.

    `check_work` refuses a job that is over a limit, before its cells take any memory.
    """

    reader: MapReader
    check_grid: Callable[[Grid | None], None]
    grid: Grid | None = None
    cell: float | None = None
    like: Source | None = None
    rotation: float = 0.0
    outline: Source | None = None
    at: Source | None = None
    check_work: Callable[[Work], None] = lambda work: None

    @property
    def is_made(self) -> bool:
        """Whether any of the options was given."""
        return bool(self.grid or self.cell or self.like or self.rotation or self.outline or self.at)

    @property
    def outline_name(self) -> str:
        return self.outline.name if self.outline else ""

    def given_grid(self) -> Grid | None:
        """Return the grid of --grid with --rotation, or of --like, or else None."""
        if self.like is None:
            return self.grid and replace(self.grid, rotation=self.rotation or self.grid.rotation)
        if self.rotation:
            raise would_do_nothing("rotation", "the grid of --like has its own")
        return self.reader.cells_of(self.like)

    def cells(self, wells: Floats | None, outline: Outline | None, usual_cell: float | None = None) -> Grid:
        """Return the grid that was given, or else one over the outline or the wells."""
        if grid := self.given_grid():
            warn_if_far("the grid", grid.bounds, wells)
            if (
                wells is not None
                and grid.size > 4
                and min(grid.dx, grid.dy) > np.ptp(wells, axis=0).max() > 0
            ):
                notices.warn("one cell is wider than all the wells; in --grid, DX and DY are a cell's sides")
        else:
            grid = self._covering(np.vstack(outline.rings) if outline else np.asarray(wells), usual_cell)
        self.check_grid(grid)
        return grid

    def _covering(self, points: Floats, usual_cell: float | None) -> Grid:
        west, south, east, north = bounds_of(turned(points, -self.rotation))
        size = self.cell or usual_cell or round_step(max(east - west, north - south), _DEFAULT_STEPS)
        grid = covering(points, size, self.rotation)
        if self.cell is None:
            notices.detail(
                f"using {grid.nx} x {grid.ny} cells of size {grid.dx:g}; choose others with --cell or --grid"
            )
        return grid

    def targets(self, wells: Floats) -> Targets:
        """Return the points of --at, or else cells; in either case only those inside the outline."""
        if self.at is not None:
            self.check_grid(None)
            if self.rotation:
                raise would_do_nothing("rotation", "the points of --at are no grid")
        outline = self.reader.outline(self.outline, wells)
        grid = self.cells(wells, outline) if self.at is None else None
        self.check_work(Work(wells, grid, outline))
        if self.at is not None:
            return points_inside(self.reader.table(self.at, main=False), self.reader.names, outline, wells)
        assert grid is not None
        return Targets(cells_inside(grid, outline, self.outline_name))
