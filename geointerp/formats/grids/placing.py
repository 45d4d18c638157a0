"""From the way that a file lays out its nodes to a `Grid`, whose rows run from the south."""

import math

import numpy as np

from geointerp.core.arrays import ArrayLike, Floats
from geointerp.core.errors import InputError
from geointerp.geometry.grid import Grid, turned

_SKEW = 1e-3  # of a cell: how far a node may lie from where square corners would put it


def placed(first: ArrayLike, along: ArrayLike, up: ArrayLike, values: np.ndarray) -> tuple[Grid, np.ndarray]:
    """Return the grid and values of an array (..., rows, columns) in any orientation.

    `first` is the centre of its first cell; `along` and `up` are the steps to the next column and row.
    """
    first, along, up = (np.array(each, dtype=np.float64) for each in (first, along, up))
    if not (np.abs([first, along, up]) < 1e100).all() or not (along.any() and up.any()):
        raise InputError("its corner or cell sizes are zero or not finite; export it again")
    if along[0] == 0:  # a quarter turn is no rotation, once rows and columns change places
        along, up, values = up, along, values.swapaxes(-1, -2)
    ny, nx = values.shape[-2:]
    if along[1] == 0 and along[0] < 0:
        first, along, values = first + (nx - 1) * along, -along, values[..., ::-1]
    if along[0] * up[1] < along[1] * up[0]:
        first, up, values = first + (ny - 1) * up, -up, values[..., ::-1, :]
    dx, dy = math.hypot(*along), math.hypot(*up)
    if abs(along @ up) / dx * (ny - 1) > _SKEW * dx:
        raise InputError("its cells are skewed; resample it to square corners, as gdalwarp does")
    rotation = round(math.degrees(math.atan2(along[1], along[0])), 11) + 0.0
    if rotation:
        dx, dy = float(f"{dx:.14g}"), float(f"{dy:.14g}")
    x, y = first.tolist()
    return Grid.from_nodes(x, y, dx, dy, nx, ny, rotation=rotation), values


def steps_of(dx: float, dy: float, rotation: float) -> tuple[Floats, Floats]:
    """Return the steps to the next column and to the next row, for a rotation in degrees anticlockwise."""
    along, up = turned(np.diag([dx, dy]), rotation)
    if rotation % 90 == 0:  # a cosine of 6e-17 is zero
        along, up = (np.where(np.abs(step) == np.abs(step).max(), step, 0.0) for step in (along, up))
    return along, up


def first_node(grid: Grid) -> list[float]:
    """Return the x and y of the centre of the grid's first cell."""
    return list(grid.centres(np.array([0]))[0].tolist())


def steps_between(nodes: Floats) -> tuple[Floats, Floats]:
    """Return the mean steps to the next column and row of nodes (rows, columns, 2)."""
    ny, nx = nodes.shape[:2]
    along, up = (nodes[0, -1] - nodes[0, 0]) / (nx - 1), (nodes[-1, 0] - nodes[0, 0]) / (ny - 1)
    if along[1] and along[0]:  # rotated: square the corner that rounding has bent
        up = up - along * (along @ up) / (along @ along)
    return along, up


def _is_even(misfit: float, cell: float, slack: float) -> bool:
    """Return whether nodes that are `misfit` from their even places are there, but for the
    file's rounding.
    """
    return cell > 0 and misfit <= max(_SKEW * cell, min(4 * slack, cell / 10))


def steps_of_nodes(nodes: Floats, slack: float = 0.0) -> tuple[Floats, Floats, Floats] | None:
    """Return what `placed` takes, from the x and y of every node (rows, columns, 2); None if uneven.

    `slack` is how far the file's rounding may have moved a coordinate.
    """
    ny, nx = nodes.shape[:2]
    if min(nx, ny) < 2:
        return None
    first, (along, up) = nodes[0, 0], steps_between(nodes)
    even = first + np.arange(nx)[:, None] * along + np.arange(ny)[:, None, None] * up
    cell = min(math.hypot(*along), math.hypot(*up))
    return (first, along, up) if _is_even(np.abs(nodes - even).max(), cell, slack) else None


def steps_of_axes(x: Floats, y: Floats, slack: float = 0.0) -> tuple[Floats, Floats, Floats] | None:
    """Return the same as `steps_of_nodes`, given the x of each column and the y of each row."""
    if min(len(x), len(y)) < 2:
        return None
    dx, dy = ((axis[-1] - axis[0]) / (len(axis) - 1) for axis in (x, y))
    misfit = max(np.abs(axis - np.linspace(axis[0], axis[-1], len(axis))).max() for axis in (x, y))
    steps = np.array([x[0], y[0]]), np.array([dx, 0.0]), np.array([0.0, dy])
    return steps if _is_even(misfit, min(abs(dx), abs(dy)), slack) else None
