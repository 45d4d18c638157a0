"""Where a command estimates: the cells of a grid, perhaps within an outline, or a table of points."""

from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError, counted
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Reading, Table
from geointerp.geometry.grid import Grid, bounds_of, round_step, turned
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.workflows.steps.frames import Frame, Names
from geointerp.workflows.steps.wells import beside, labels_of

_DEFAULT_STEPS = 80  # at least this many cells along the longer side, when no targets are given
Bounds = tuple[float, float, float, float]


@dataclass(frozen=True)
class Targets:
    places: Places
    labels: dict[str, np.ndarray] = field(default_factory=dict)
    table: Table | None = None  # of --at
    rows: Ints | None = None  # those of it that are inside the outline

    def columns(self, **results: np.ndarray) -> dict[str, np.ndarray]:
        return beside(self.places.columns(**results), self.labels)


def _apart(one: Bounds, other: Bounds) -> bool:
    """Whether two boxes are further apart than half the larger's size."""
    gap = max(one[0] - other[2], other[0] - one[2], one[1] - other[3], other[1] - one[3])
    return gap > max(max(box[2] - box[0], box[3] - box[1]) for box in (one, other)) / 2


def warn_if_far(what: str, box: Bounds, wells: Floats | None) -> None:
    if wells is not None and _apart(box, bounds_of(wells)):
        swapped = not _apart(box, bounds_of(wells[:, ::-1]))
        cause = (
            "x and y seem to be swapped in one of them"
            if swapped
            else "check their units and coordinate system"
        )
        notices.warn(f"{what} is far from the wells; {cause}")


def load_outlines(
    source: Source, reading: Reading, names: Names, wells: Floats | None, frame: Frame
) -> list[Outline]:
    """The outlines in a file, with a warning if they do not seem to belong to the wells."""
    from geointerp.formats.vectors.outlines import read_outlines

    outlines = read_outlines(source, reading, names, partial(frame.points, source))
    whole = Outline.union(outlines)
    if wells is None or _apart(whole.bounds, bounds_of(wells)):
        warn_if_far(f"the outline {source.name}", whole.bounds, wells)
    else:
        inside, if_swapped = (whole.contains(points[:5000]).mean() for points in (wells, wells[:, ::-1]))
        if if_swapped > max(0.6, 2 * inside):
            notices.warn(
                f"the outline {source.name} holds far more wells with x and y swapped; check its columns"
            )
        elif inside == 0:
            notices.warn(f"the outline {source.name} holds no well; check its units and coordinate system")
    return outlines


def load_faults(
    source: Source, reading: Reading, names: Names, wells: Floats | None, frame: Frame
) -> list[Floats]:
    """The vertices of each trace or polygon in a file, with a warning if they are far from the wells."""
    from geointerp.formats.vectors.outlines import read_faults

    lines = [
        line.vertices for line in read_faults(source, reading, names, move=partial(frame.points, source))
    ]
    notices.note(f"{source.name} holds {counted(len(lines), 'fault')}")
    warn_if_far(source.name, bounds_of(np.vstack(lines)), wells)
    return lines


def covering(points: Floats, cell: float, rotation: float = 0.0) -> Grid:
    """Square cells over the points, turned anticlockwise by `rotation`."""
    grid = Grid.covering(bounds_of(turned(points, -rotation)), cell)
    x0, y0 = turned(np.array([[grid.x0, grid.y0]]), rotation)[0].tolist()
    return replace(grid, x0=x0, y0=y0, rotation=rotation)


def choose_grid(
    given: Grid | None, cell: float | None, wells: Floats | None, outline: Outline | None,
    usual_cell: float | None = None, rotation: float = 0.0,
) -> Grid:  # fmt: skip
    if given is not None:
        warn_if_far("the grid", given.bounds, wells)
        if wells is not None and given.size > 4 and min(given.dx, given.dy) > np.ptp(wells, axis=0).max() > 0:
            notices.warn("one cell is wider than all the wells; in --grid, DX and DY are a cell's sides")
        return given
    points = np.vstack(outline.rings) if outline else np.asarray(wells)
    box = bounds_of(turned(points, -rotation))
    longer_side = max(box[2] - box[0], box[3] - box[1])
    grid = covering(points, cell or usual_cell or round_step(longer_side, _DEFAULT_STEPS), rotation)
    if cell is None:
        notices.note(
            f"using {grid.nx} x {grid.ny} cells of size {grid.dx:g}; choose others with --cell or --grid"
        )
    return grid


def no_cell_inside(source: Source | None, grid: Grid, outline: Outline) -> InputError:
    spans = "x {:g} to {:g}, y {:g} to {:g}"
    own, grids = (spans.format(box[0], box[2], box[1], box[3]) for box in (outline.bounds, grid.bounds))
    problem = f"the outline ({own}) holds no cell of the grid ({grids}); move --grid, or use a smaller --cell"
    return source.error(problem) if source else InputError(problem)


def known_numbers(table: Table, wanted: list[int]) -> Floats:
    """Columns in which no value may be missing."""
    block = np.column_stack([table.numbers(column) for column in wanted])
    if np.isnan(block).any():
        row, column = np.argwhere(np.isnan(block))[0]
        raise table.error(row, wanted[column], "a target lacks this value; fill it in, or remove the row")
    return block


def points_inside(table: Table, names: Names, outline: Outline | None, wells: Floats) -> Targets:
    """The points of a table, in its order, less those outside the outline."""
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


def cells_inside(grid: Grid, outline: Outline | None, source: Source | None) -> Targets:
    """The cells whose centre is inside the outline, which came from `source`."""
    if outline is None:
        return Targets(Places.of_cells(grid))
    cells = outline.cells(grid)
    if not len(cells):
        raise no_cell_inside(source, grid, outline)
    return Targets(Places.of_cells(grid, cells, outline))


def count_empty(values: Floats, cure: str, external: Floats | None = None) -> None:
    """Targets that lack an `external` variable (targets, variables) are counted apart."""
    off_grid = 0 if external is None else int(np.isnan(external).any(axis=1).sum())
    for empty, why in (
        (off_grid, "the --external grid has no value there; extend it"),
        (int(np.isnan(values).sum()) - off_grid, cure),
    ):
        if empty:
            notices.warn(
                f"{empty:,} of {counted(len(values), 'target')} {'is' if empty == 1 else 'are'} empty: {why}"
            )
