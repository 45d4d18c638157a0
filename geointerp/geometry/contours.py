"""Contours of a grid: at round levels, broken at faults, and with a smooth edge where the values stop."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Bools, Floats
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid, round_step
from geointerp.geometry.outline import Outline

_FEWEST_LEVELS = 10  # by default, which makes 10 to 20
_INDEX_EVERY = 5  # contours, one is drawn heavier
_MOST_DECADES = 4  # that get a contour at 2 and 5 as well as at 1
_FLAT = 1e-9  # of the values: a smaller span is rounding error
_EDGE_SHARE = 0.002  # of the cells; so many exactly on the lowest value lie on a floor, and not by chance


class Level(NamedTuple):
    """A value at which a contour is drawn, and the kind of contour that it is."""

    value: float
    is_index: bool = False  # every fifth, or a whole decade
    is_edge: bool = False  # where the values reach a floor or a ceiling, such as a sand's zero edge


class Contour(NamedTuple):
    """One line at one level, with its vertices (count, 2) in the map's coordinates."""

    level: Level
    vertices: Floats


def _typed(value: float) -> float:
    return float(f"{value:.12g}")


def _plateaus(known: Floats) -> list[float]:
    """Return the lowest and the highest value, if many cells have it, and far more than have the next."""
    low, high = known.min(), known.max()
    ends = {low: known[known > low].min(), high: known[known < high].max()}
    fewest = _EDGE_SHARE * len(known)
    return [
        float(end)
        for end, beside in ends.items()
        if (known == end).sum() > max(fewest, 2 * (known == beside).sum())
    ]


def contour_levels(values: Floats, interval: float | None = None, log: bool = False) -> list[Level]:
    """Return the levels at which to contour the values, rising.

    They are multiples of the interval, or of a round one; or with `log`, 1, 2 and 5 times the powers of ten.
    A floor or a ceiling on which many values lie is a level too.
    """
    known = values[np.isfinite(values)]
    if not len(known) or np.ptp(known) <= _FLAT * np.abs(known).max():
        return []
    low, high = float(known.min()), float(known.max())
    edges = [Level(value, True, True) for value in _plateaus(known)]
    lowest = float(known[known > 0].min(initial=high))
    if log and interval is None and high > 10 * lowest > 0:
        powers = range(math.floor(math.log10(lowest)), math.ceil(math.log10(high)))
        factors = (1, 2, 5) if len(powers) <= _MOST_DECADES + 1 else (1,)
        levels = [Level(float(f"{factor}e{power}"), factor == 1) for power in powers for factor in factors]
        return sorted([*edges, *(level for level in levels if lowest < level.value < high)])
    step = interval or round_step(high - low, _FEWEST_LEVELS)
    limits.check((high - low) / step, limits.LAG_CLASSES, "contours", "use a longer `interval`")
    multiples = range(math.floor(low / step), math.ceil(high / step) + 1)
    levels = [Level(_typed(k * step), k % _INDEX_EVERY == 0) for k in multiples]
    return sorted([*edges, *(level for level in levels if low < level.value < high)])


def _extended(values: Floats, wanted: Bools) -> Floats:
    """Return the values (ny, nx), with those wanted cells that touch known ones continued from them in a
    line.
    """
    padded = np.pad(values, 2, constant_values=np.nan)
    rows, columns = np.nonzero(wanted)
    total, weight = np.zeros(len(rows)), np.zeros(len(rows))
    for up, across in ((0, 1), (0, -1), (1, 0), (-1, 0)):
        beside, beyond = (padded[rows + 2 + n * up, columns + 2 + n * across] for n in (1, 2))
        line = 2 * beside - beyond
        say = np.where(np.isnan(beside), 0.0, np.where(np.isnan(line), 0.01, 1.0))  # one cell gives no slope
        total += say * np.nan_to_num(np.where(np.isnan(line), beside, line))
        weight += say
    result = values.copy()
    result[rows, columns] = total / np.where(weight > 0, weight, np.nan)
    return result


def continued_under(grid: Grid, values: Floats, outline: Outline | None, faults: Faults) -> Floats:
    """Return the values (ny, nx), carried a little past the outline and into fault
    polygons, to be cut there.
    """
    covered = np.isnan(values)
    empty = grid.centres(np.flatnonzero(covered))
    covered[covered] = faults.in_gap(empty) | (~outline.contains(empty) if outline else False)
    if covered.any() and np.isfinite(values).any():
        low, high = np.nanmin(values), np.nanmax(values)
        for _ in range(2):  # the second reaches the corners
            values = _extended(values, covered & np.isnan(values)).clip(low, high)
    return values


def beyond_edge(values: Floats, edge: float) -> Floats:
    """Return the height above a plateau, continued below zero within it, so that its rim falls between the
    nodes.
    """
    height, plateau = np.abs(values - edge), values == edge
    just_below = -_FLAT * float(np.nanmax(height))
    continued = _extended(np.where(plateau, np.nan, height), plateau)
    return np.where(plateau, np.fmin(continued, just_below), height)


def _cut_squares(grid: Grid, faults: Faults) -> Bools:
    """Return the squares between four nodes, shape (ny, nx), that a fault passes through."""
    import shapely

    cut = np.zeros((grid.ny, grid.nx), dtype=bool)
    for line in faults.lines:
        steps = shapely.clip_by_rect(shapely.linestrings(grid.steps_to(line)), -1, -1, grid.nx, grid.ny)
        spots = shapely.get_coordinates(shapely.segmentize(steps, 0.05))
        for shift in (-1e-6, 1e-6):  # a fault along a row of nodes cuts the squares on both sides
            column, row = np.floor(spots + shift).astype(np.int64).clip(0, [grid.nx - 1, grid.ny - 1]).T
            cut[row, column] = True
    return cut


def _unbroken(line: Floats, cut: Bools) -> list[Floats]:
    column, row = np.floor((line[1:] + line[:-1]) / 2).astype(np.int64).T
    pieces = np.split(line, np.flatnonzero(cut[row, column]) + 1)
    return [piece for piece in pieces if len(piece) > 1 and np.ptp(piece, axis=0).any()]


def contours(
    grid: Grid, values: Floats, levels: Sequence[Level], faults: Faults | None = None
) -> list[Contour]:
    """Return the lines of each level through values (ny, nx) at the grid's centres, in the
    map's coordinates.
    """
    if min(values.shape) < 2 or not levels:
        return []
    from contourpy import contour_generator

    cut = _cut_squares(grid, faults or Faults())
    tracer, found = contour_generator(z=values, line_type="Separate"), []
    for level in levels:
        if level.is_edge:
            lines = contour_generator(z=beyond_edge(values, level.value), line_type="Separate").lines(0.0)
        else:
            lines = tracer.lines(level.value)
        pieces = (piece for line in lines for piece in _unbroken(np.asarray(line), cut))
        found += [Contour(level, grid.at_steps(piece)) for piece in pieces]
    return found


def contours_within(
    grid: Grid, values: Floats, levels: Sequence[Level], outline: Outline | None, faults: Faults
) -> list[Contour]:
    """Return the lines of `contours`, cut off at the outline and at the rims of fault polygons."""
    lines = contours(grid, values, levels, faults)
    if outline is None and not faults.gaps:
        return lines
    import shapely

    surface = outline.geometry if outline else shapely.box(*grid.bounds)
    surface = surface.difference(faults.gap_area)
    return [
        Contour(level, shapely.get_coordinates(piece))
        for level, vertices in lines
        for piece in shapely.get_parts(shapely.line_merge(surface.intersection(shapely.LineString(vertices))))
    ]


def contour_columns(lines: list[Contour]) -> dict[str, np.ndarray]:
    """Return the contours as a table, with a row for each vertex."""
    counts = [len(each.vertices) for each in lines]
    x, y = np.vstack([np.empty((0, 2)), *(each.vertices for each in lines)]).T
    return {
        "contour": np.repeat(np.arange(1, len(lines) + 1), counts),
        "level": np.repeat(np.array([each.level.value for each in lines]), counts),
        "x": x,
        "y": y,
    }
