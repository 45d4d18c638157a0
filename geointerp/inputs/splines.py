"""The data of a spline, which are a curve or a rectangular grid, and its targets."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted
from geointerp.formats.decks.counts import refuse_counted_deck
from geointerp.formats.grids.crossings import Crossings, crossings_of
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Grid
from geointerp.geometry.places import Places
from geointerp.inputs.reader import MapReader
from geointerp.inputs.samples import samples_of
from geointerp.inputs.tables import known_numbers, labels_of
from geointerp.inputs.targets import TargetChoice, Targets
from geointerp.surfaces.spline_plan import NewNodes
from geointerp.surfaces.splines import Passes


class Curve(NamedTuple):
    """Values at rising `x`, which came from the column `axis_name`."""

    x: Floats
    values: Floats
    axis_name: str


def curve_or_grid(
    reader: MapReader, value: str | None, on_curve: Callable[[Source], None]
) -> tuple[str, Curve | Crossings]:
    """Return the name of the main input's variable, and its data.

    `on_curve` is called before a curve is read.
    """
    if bands := reader.bands(reader.data, value):
        return bands[0].name, Crossings.of(bands[0])
    refuse_counted_deck(reader.data)
    table = reader.table(reader.data)
    if (axis := _only_axis(table, reader.x, reader.y)) is not None:
        column = columns.value(table, value, [axis])
        on_curve(table.source)
        return table.name(column), _curve(table, axis, column)
    axes = reader.axes(table)
    column = columns.value(table, value, axes)
    return table.name(column), crossings_of(table, *axes, column)


def _only_axis(table: Table, x: str | None, y: str | None) -> int | None:
    """Return the column of x, if the table has no y."""
    numeric = columns.measured(table)
    if y or not (len(numeric) == 2 or (any(table.names) and columns.usual_coordinate(table, "y") is None)):
        return None
    axis = columns.find(table, x, "--x") if x else columns.usual_coordinate(table, "x")
    return numeric[0] if axis is None and len(numeric) == 2 else axis


def _curve(table: Table, axis: int, value: int) -> Curve:
    data = samples_of(table, [axis], value, None)
    order = np.argsort(data.points[:, 0], kind="stable")
    x = data.points[order, 0]
    if len(again := data.rows[order[1:][np.diff(x) == 0]]):
        raise table.error(
            again[0], axis, "this x is given twice; keep one, or for a grid give x, y and a value"
        )
    if len(x) < 2:
        raise table.source.error("a curve needs at least 2 points; add some")
    return Curve(x, data.values[order], table.names[axis])


def curve_targets(at: Table, axis_name: str) -> tuple[Floats, dict[str, np.ndarray]]:
    """Return the x in a table of targets, and its text columns."""
    column = next(iter(columns.named(at, axis_name) or columns.measured(at)), 0)
    return known_numbers(at, [column])[:, 0], labels_of(at, [column])


def check_complete(source: Source, data: Crossings) -> None:
    """Refuse a grid that is a single line, or that has holes."""
    if min(data.values.shape) < 2:
        raise source.error("a grid needs at least 2 values of x and of y; for a curve, give two columns")
    if len(holes := np.argwhere(np.isnan(data.values))):
        row, column = holes[0]
        x, y = data.on_map(np.array([[data.x[column], data.y[row]]]))[0]
        raise source.error(
            f"the grid has {counted(len(holes), 'hole')}, the first at x = {x:.12g}, "
            f"y = {y:.12g}; fill it in, or use `geointerp grid` for scattered data"
        )


def _spread_over(data: Crossings) -> Floats:
    """Return points all over the data, which stand for wells when targets are chosen and checked."""
    mesh = np.meshgrid(*(np.linspace(axis[0], axis[-1], 30) for axis in (data.x, data.y)))
    return data.on_map(np.column_stack([each.ravel() for each in mesh]))


@dataclass(frozen=True)
class SurfaceTargets:
    """The targets of a grid's spline, and the x and y that they are the crossings of, if they are."""

    targets: Targets
    axes: tuple[Floats, Floats] | None

    @classmethod
    def placed(cls, data: Crossings, choice: TargetChoice) -> "SurfaceTargets":
        """Return the cells or the points that the user chose."""
        targets = choice.targets(_spread_over(data))
        grid = targets.places.grid
        return cls(targets, (grid.x, grid.y) if grid and not (grid.rotation or data.rotation) else None)

    @classmethod
    def of_nodes(
        cls, data: Crossings, nodes: NewNodes, reader: MapReader, outline_file: Source | None
    ) -> "SurfaceTargets":
        """Return new nodes along the data's own axes, inside any outline."""
        (x, dx), (y, dy) = nodes.along(data.x, 0), nodes.along(data.y, 1)
        limits.check(len(x) * len(y), limits.CELLS, "new nodes", "use a longer --step")
        points = data.on_map(np.column_stack([np.tile(x, len(y)), np.repeat(y, len(x))]))
        east, north = points[0].tolist()
        grid = Grid.from_nodes(east, north, dx, dy, len(x), len(y), data.rotation) if dx and dy else None
        outline = reader.outline(outline_file, _spread_over(data))
        cells = np.flatnonzero(outline.contains(points)) if outline else None
        if outline_file and cells is not None and not len(cells):
            raise outline_file.error("the outline holds no node; check its coordinates, or shorten --step")
        places = Places(points if cells is None else points[cells], grid, cells, outline)
        return cls(Targets(places), None if data.rotation else (x, y))

    def evaluate(self, data: Crossings, passes: Passes, order: tuple[int, int] = (0, 0)) -> Floats:
        """Return the interpolated value, or a derivative of this `order` in x and y, at each target."""
        places = self.targets.places
        if self.axes is None:
            return passes.points(data.x, data.y, data.values, data.unturned(places.points), order)
        values = passes.grid(data.x, data.y, data.values, *self.axes, order).ravel()
        return values if places.cells is None else values[places.cells]
