"""Streamlines through the cells, by Pollock's (1988) method: each velocity is linear between two sides."""

import math

import numpy as np

from geointerp.core.arrays import Floats, Ints, middles
from geointerp.core.jit.kernels import helper, kernel
from geointerp.reservoir.areal.flows import Flow
from geointerp.reservoir.areal.rock import Rock

_LINES_PER_WELL = 100  # in search of the fastest; a path with less of the flow than this is no breakthrough


@helper
def _time_to_leave(low: float, high: float, place: float) -> float:
    """Return the days to leave a cell along one axis, from a `place` of 0 to 1; infinity if never.

    `low` and `high` are the velocities at the two sides, in cells a day.
    """
    here = low + (high - low) * place
    there, way = (high, 1 - place) if here > 0 else (low, -place)
    if here * there <= 0:
        return math.inf
    change = (there - here) / here
    return way / here * (math.log1p(change) / change if abs(change) > 1e-12 else 1.0)


@helper
def _moved(low: float, high: float, place: float, time: float) -> float:
    growth = min((high - low) * time, 700.0)
    stretch = math.expm1(growth) / growth if abs(growth) > 1e-12 else 1.0
    return min(max(place + (low + (high - low) * place) * time * stretch, 0.0), 1.0)


@kernel
def follow(flow: Flow, volumes: Floats, start: int, shares: Floats, days: Floats, paths: Floats) -> None:
    """Follow a line for each of the `shares` of what leaves the cell `start`, to a cell that has a sink.

    `days` gets each one's time, with that in both ends' cells; infinity if it stalls. As far as they have
    room, the rows of `paths` (lines, points, 3) get the cell and the place in it of each crossing.
    """
    leaving = 0.0
    for side in range(4):
        leaving += max(-flow.inflows[start, side], 0.0)
    for line in range(len(shares)):
        side, rest = 0, shares[line] * leaving
        while side < 3 and rest >= max(-flow.inflows[start, side], 0.0):
            rest -= max(-flow.inflows[start, side], 0.0)
            side += 1
        cell, time, days[line] = start, volumes[start] / leaving, math.inf
        across = up = rest / abs(flow.inflows[start, side])
        for point in range(len(volumes)):
            cell = flow.neighbours[cell, side]
            if side < 2:
                across = 1.0 - side
            else:
                up = 3.0 - side
            if point < paths.shape[1]:
                paths[line, point, 0], paths[line, point, 1], paths[line, point, 2] = cell, across, up
            if flow.sources[cell] < 0:
                entering = 0.0
                for side in range(4):
                    entering += max(flow.inflows[cell, side], 0.0)
                days[line] = time + volumes[cell] / entering
                break
            west, east = flow.inflows[cell, 0] / volumes[cell], -flow.inflows[cell, 1] / volumes[cell]
            south, north = flow.inflows[cell, 2] / volumes[cell], -flow.inflows[cell, 3] / volumes[cell]
            sideways, upwards = _time_to_leave(west, east, across), _time_to_leave(south, north, up)
            stay = min(sideways, upwards)
            if not stay < math.inf:
                break
            if sideways <= upwards:
                side = 1 if west + (east - west) * across > 0 else 0
            else:
                side = 3 if south + (north - south) * up > 0 else 2
            across, up = _moved(west, east, across, stay), _moved(south, north, up, stay)
            time += stay


def fastest_days(flow: Flow, volumes: Floats, cells: Ints) -> Floats:
    """Return the least time of flight from any injector to each of the producers' `cells`."""
    back, days = flow.reversed(), np.empty((len(cells), _LINES_PER_WELL))
    for row, start in zip(days, cells.tolist(), strict=True):
        follow(back, volumes, start, middles(_LINES_PER_WELL), row, np.empty((0, 0, 3)))
    return np.asarray(days.min(axis=1))


def streamlines(rock: Rock, flow: Flow, count: int) -> list[Floats]:
    """Return about `count` lines on the map, each (points, 2), that carry equal parts of the injection."""
    grid, lines = rock.grid, []
    injected, volumes = np.maximum(flow.sources, 0), rock.pore_volumes
    row, column = np.divmod(rock.cells, grid.nx)
    corners = np.column_stack([column, row]) - 0.5
    for start in np.flatnonzero(injected).tolist():
        own = max(round(count * injected[start] / injected.sum()), 1)
        paths = np.full((own, min(len(volumes), 20 * (grid.nx + grid.ny)), 3), -1.0)
        follow(flow, volumes, start, middles(own), np.empty(own), paths)
        for path in paths:
            crossed = path[path[:, 0] >= 0]
            steps = corners[crossed[:, 0].astype(np.int64)] + crossed[:, 1:]
            lines.append(grid.at_steps(np.vstack([corners[start] + 0.5, steps])))
    return lines
