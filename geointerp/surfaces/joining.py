"""Joining point data to the nodes of a grid through a search region (Spalvins and Lace)."""

from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import ArrayLike, Bools, Floats, Ints, as_samples
from geointerp.core.errors import InputError
from geointerp.core.scalars import as_number
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid

RECOMMENDED_C = {"lh": 0.043, "square": 0.01, "circle": 0.01}
_ROUNDING = 1e-12  # in grid steps: a datum on a region's rim is inside it


def reaches(shape: str, c: float, x: Floats, y: Floats) -> Bools:
    """Return whether a node receives a datum that is x and y grid steps from it."""
    x, y = np.abs(x), np.abs(y)
    if shape == "lh":  # the bilinear weight is at least c; the bound keeps out data that are far in both
        return np.asarray(((1 - x) * (1 - y) >= c - _ROUNDING) & (np.maximum(x, y) <= 1 + _ROUNDING))
    return np.asarray((np.maximum(x, y) if shape == "square" else np.hypot(x, y)) <= 1 - c + _ROUNDING)


@dataclass(frozen=True)
class Joined:
    """The result of `join_to_nodes`. The nodes are in the grid's flat order: x fastest, south first.

    Attributes:
        value: The value of each node; NaN where no datum reaches.
        points: The number of data that each node received.
        nodes: The number of nodes that each datum reached, from 0 to 4.
    """

    value: Floats
    points: Ints
    nodes: Ints


def join_to_nodes(
    points: ArrayLike,
    values: ArrayLike,
    grid: Grid,
    *,
    shape: str = "lh",
    c: float | None = None,
    faults: Faults | None = None,
) -> Joined:
    """Give each datum to the nodes whose search regions hold it (Spalvins and Lace).

    Several data at a node are averaged by inverse squared distance in grid steps, so one on the node wins.

    Args:
        points: The data's coordinates, shape (count, 2).
        values: One for each point.
        grid: Its cells' centres are the nodes.
        shape: The shape of the search region: "lh", "square" or "circle".
        c: Its size, from 0 (the widest region) to 1. By default the paper's: 0.043 for "lh", else 0.01.
        faults: A datum does not reach a node across one.

    Returns:
        The nodes' values, and who reached whom.

    >>> join_to_nodes([[0.5, 0.5]], [7], Grid(0, 0, 1, 1, 2, 1)).value.tolist()
    [7.0, nan]
    """
    points, values = as_samples(points, values)
    if points.shape[1] != 2:
        raise InputError(f"the points have shape {points.shape}; give a row of x and y for each")
    if not isinstance(grid, Grid) or not isinstance(faults, Faults | None):
        raise InputError("`grid` must be a Grid(x0, y0, dx, dy, nx, ny), and `faults` a Faults or None")
    c = RECOMMENDED_C.get(shape, 0.0) if c is None else as_number(c, "c")
    if shape not in RECOMMENDED_C or not 0 <= c <= 1:
        raise InputError(f"the shape is one of {', '.join(RECOMMENDED_C)}, and c lies from 0 to 1")
    x, y = np.clip(grid.steps_to(points), -3, [grid.nx + 2, grid.ny + 2]).T[..., None]
    column, row = np.rint(x) + np.tile([-1, 0, 1], 3), np.rint(y) + np.repeat([-1, 0, 1], 3)
    joined = (
        reaches(shape, c, x - column, y - row)
        & (column >= 0)
        & (column < grid.nx)
        & (row >= 0)
        & (row < grid.ny)
    )
    datum, node = np.nonzero(joined)[0], (row * grid.nx + column)[joined].astype(np.int64)
    square = ((x - column) ** 2 + (y - row) ** 2)[joined]
    if faults:
        seen = ~faults.between(points[datum], grid.centres(node)[:, None])[:, 0]
        datum, node, square = datum[seen], node[seen], square[seen]
    weight = 1 / np.where(square > 1e-20, square, 1e-40)
    share = weight / np.bincount(node, weight, grid.size)[node]
    count = np.bincount(node, minlength=grid.size)
    value = np.where(count > 0, np.bincount(node, share * values[datum], grid.size), np.nan)
    return Joined(value, count, np.bincount(datum, minlength=len(points)))
