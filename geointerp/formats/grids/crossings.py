"""Values at the crossings of a rectangular grid, from a grid file or from a table of x, y and value."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats, Ints
from geointerp.formats.grids import placing
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Grid, Raster, turned

_NOISE = 1e-14  # of the largest coordinate: some tens of steps of double precision
_MOST_ROUNDING = 0.05  # of a step: beyond this, uneven lines are meant


@dataclass(frozen=True)
class Crossings:
    """Values where the lines of a rectangular grid cross. The lines may be unevenly spaced."""

    x: Floats
    y: Floats
    values: Floats  # (len(y), len(x)); NaN at a crossing with no value
    rotation: float = 0.0  # of the whole, anticlockwise about 0, 0; x and y are as before it
    unit: str = ""  # of the values; this and `positive` are as a raster's
    positive: str | None = None

    @classmethod
    def of(cls, raster: Raster) -> "Crossings":
        """Return a raster's values as crossings at its cells' centres."""
        grid = raster.grid
        x0, y0 = turned(np.array([[grid.x0, grid.y0]]), -grid.rotation)[0].tolist()
        upright = replace(grid, x0=x0, y0=y0, rotation=0.0)
        return cls(upright.x, upright.y, raster.values, grid.rotation, raster.unit, raster.positive)

    def on_map(self, points: Floats) -> Floats:
        """Return points (count, 2) that are given along the grid's own axes, in the map's coordinates."""
        return turned(points, self.rotation)

    def unturned(self, points: Floats) -> Floats:
        """Return points (count, 2) that are given in the map's coordinates, along the grid's own axes."""
        return turned(points, -self.rotation)


def _lines(along: Floats) -> tuple[Floats, Ints]:
    """Return the distinct coordinates, and which each point has. Arithmetic's rounding parts no line."""
    distinct, places = np.unique(along, return_inverse=True)
    is_new = np.diff(distinct, prepend=-np.inf) > _NOISE * np.abs(distinct).max(initial=0)
    return distinct[is_new], (np.cumsum(is_new) - 1)[places]


def crossings_of(table: Table, x: int, y: int, value: int) -> Crossings:
    """Return the table on the crossings of its own x and y values. Scattered points are refused."""
    coordinates = [table.numbers(x), table.numbers(y)]
    for column, along in zip((x, y), coordinates, strict=True):
        for row in np.flatnonzero(np.isnan(along))[:1]:
            raise table.error(row, column, "this coordinate is missing; fill it in")
    (xs, across), (ys, up) = map(_lines, coordinates)
    if 2 * len(table) < len(xs) * len(ys) and not (
        _is_even(xs) and _is_even(ys) and len(table) > 4 * max(len(xs), len(ys))
    ):
        raise table.source.error(
            f"these {len(table):,} points are scattered, not on a grid ({len(xs)} x values by "
            f"{len(ys)} y values); grid them first with `geointerp grid` or `geointerp krige2d`"
        )
    limits.check(len(xs) * len(ys), limits.CELLS, "crossings", "grid the points with `geointerp grid`")
    cells = up * len(xs) + across
    order = np.argsort(cells, kind="stable")
    for row in order[1:][np.diff(cells[order]) == 0][:1]:
        raise table.error(
            row, x, f"the point ({xs[across[row]]:g}, {ys[up[row]]:g}) is given twice; keep one"
        )
    values = np.full(len(xs) * len(ys), np.nan)
    values[cells] = table.numbers(value)
    return Crossings(xs, ys, values.reshape(len(ys), len(xs)), unit=table.unit(value))


def _steps(axis: Floats) -> Floats:
    """Return each value's distance from the first, in the smallest step."""
    rough = np.rint(np.diff(axis) / np.diff(axis).min()).sum()
    return np.asarray((axis - axis[0]) / (axis[-1] - axis[0]) * rough)


def _rounding(values: Floats) -> float:
    """Return the last decimal place that is used."""
    places = (10.0**-n for n in range(8) if np.abs(values - np.round(values, n)).max() < 1e-9)
    return next(places, 0.0)


def _is_even(axis: Floats) -> bool:
    """Return whether the values are evenly spaced, though some may be absent.

    They need be so only within their rounding, if that is small beside a step, as in 0, 0.33, 0.67, 1.
    """
    if len(axis) < 2:
        return False
    steps = _steps(axis)
    slack = np.clip(_rounding(axis) * steps[-1] / np.ptp(axis), 1e-3, _MOST_ROUNDING)
    return bool(np.abs(steps - np.rint(steps)).max() < slack and steps[-1] < 100 * len(axis))


def _rotated(points: Floats, values: Floats, name: str) -> Raster | None:
    """Return the points as cells of a rotated grid, if they are on one and are listed row by row."""
    moves = np.diff(points, axis=0)
    if len(points) < 6 or not np.isfinite(points).all():
        return None
    along = np.median(moves, axis=0)
    if not along.all():
        return None
    is_step = np.hypot(*(moves - along).T) < _MOST_ROUNDING * np.hypot(*along)
    if 2 * is_step.sum() <= len(moves):
        return None
    along = moves[is_step].mean(axis=0)
    sideways = moves @ [-along[1], along[0]] / (along @ along)
    if not len(leaps := np.abs(sideways[np.abs(sideways) > _MOST_ROUNDING])):
        return None
    # Steps are counted from point to point, so that a small error in their size does not add up.
    counts = np.rint(np.column_stack([moves @ along / (along @ along), sideways / leaps.min()]))
    steps = np.vstack([[0, 0], np.cumsum(counts, axis=0)])
    steps -= steps.min(axis=0)
    if (steps.max(axis=0) + 1).prod() > 20 * len(points) or len(np.unique(steps, axis=0)) < len(points):
        return None
    terms = np.column_stack([np.ones(len(points)), steps])
    fit = np.linalg.lstsq(terms, points - points[0], rcond=None)[0]
    first, along, up = fit
    up = up - along * (along @ up) / (along @ along)
    slack = np.clip(_rounding(points), *np.multiply([1e-3, _MOST_ROUNDING], np.hypot(*along)))
    if np.abs(terms @ [first, along, up] + points[0] - points).max() > slack:
        return None
    column, row = steps.T.astype(np.int64)
    filled = np.full((row.max() + 1, column.max() + 1), np.nan)
    filled[row, column] = values
    return Raster(*placing.placed(first + points[0], along, up, filled), name)


def raster_of(table: Table, x: int, y: int, value: int) -> Raster:
    """Return the table as cells centred on its points, which must be evenly spaced. Cells may be absent."""
    points = np.column_stack([table.numbers(x), table.numbers(y)])
    said: dict[str, Any] = {"positive": table.positive.get(value), "remarks": tuple(table.remarks)}
    if turned := _rotated(points, table.numbers(value), table.name(value)):
        return replace(turned, crs=table.crs, unit=table.unit(value), **said)
    found = crossings_of(table, x, y, value)
    if not (_is_even(found.x) and _is_even(found.y)):
        raise table.source.error(
            "the points are not evenly spaced in x and y; resample them with `geointerp splint --step`"
        )
    across, up = (np.rint(_steps(axis)).astype(np.int64) for axis in (found.x, found.y))
    dx, dy = (float(f"{np.ptp(axis) / steps[-1]:.13g}") for axis, steps in ((found.x, across), (found.y, up)))
    grid = Grid.from_nodes(float(found.x[0]), float(found.y[0]), dx, dy, int(across[-1]) + 1, int(up[-1]) + 1)
    values = np.full((grid.ny, grid.nx), np.nan)
    values[np.ix_(up, across)] = found.values
    return Raster(grid, values, table.name(value), table.crs, found.unit, **said)
