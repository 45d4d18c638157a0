"""A map as a boundary-value problem: nodes with data are held fixed, and the rest obey Laplace's equation.

Nothing flows through the grid's edges or through a fault.
"""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from geointerp.core import limits, workers
from geointerp.core.arrays import Floats
from geointerp.core.networks import solve_network
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid, bilinear
from geointerp.geometry.outline import Outline
from geointerp.geometry.sites import Sites
from geointerp.surfaces.joining import Joined, join_to_nodes

_VALIDATION_WORK = 1_000_000  # nodes x solutions


class Laplace:
    """The harmonic surface through the data, solved on a grid. Call it with targets (count, 2)."""

    def __init__(
        self, points: Floats, values: Floats, grid: Grid, *, shape: str = "lh", c: float | None = None,
        faults: Faults | None = None, zero_on: Outline | None = None,
    ) -> None:  # fmt: skip
        limits.check(grid.size, limits.LAPLACE_CELLS, "cells for laplace", "use a larger `cell`")
        self._points, self._values, self._grid, self._shape, self._c = points, values, grid, shape, c
        self._faults = faults or Faults()
        self._outside = ~zero_on.contains(grid.centres()) if zero_on else np.zeros(grid.size, bool)
        node = np.arange(grid.size).reshape(grid.ny, grid.nx)
        one, other = (
            np.r_[node[:, :-1].ravel(), node[:-1].ravel()],
            np.r_[node[:, 1:].ravel(), node[1:].ravel()],
        )
        conductance = np.where(other - one == grid.nx, grid.dx / grid.dy, grid.dy / grid.dx)
        open_ = (
            ~self._faults.between(grid.centres(one), grid.centres(other)[:, None])[:, 0]
            if self._faults
            else slice(None)
        )
        links = sparse.csr_array(
            (conductance[open_], (one[open_], other[open_])), shape=(grid.size, grid.size)
        )
        self._operator = sparse.csr_array(csgraph.laplacian(links + links.T))
        self._compartment = csgraph.connected_components(links, directed=False)[1]
        self.joined = self._join(slice(None))

    def _join(self, data: slice | np.ndarray) -> Joined:
        return join_to_nodes(
            self._points[data],
            self._values[data],
            self._grid,
            shape=self._shape,
            c=self._c,
            faults=self._faults,
        )

    def _solve(self, joined: Joined) -> Floats:
        """Return the value at every node, flat. A compartment without data stays NaN."""
        nodes = np.where(self._outside, 0.0, joined.value)
        fixed = ~np.isnan(nodes)
        free = np.flatnonzero(~fixed & np.isin(self._compartment, np.unique(self._compartment[fixed])))
        if len(free):
            level, rows = nodes[fixed].mean(), self._operator[free]
            matrix, sides = rows[:, free], -(rows @ np.where(fixed, nodes - level, 0.0))
            del rows  # as large as the matrix
            nodes[free] = solve_network(matrix, sides) + level
        return nodes

    def _sample(self, nodes: Floats, targets: Floats) -> Floats:
        """Interpolate bilinearly at the targets, from the nodes on each one's own side of any fault."""
        grid = self._grid
        steps = grid.steps_to(targets)
        steps = np.where(np.abs(steps - np.rint(steps)) < 1e-7, np.rint(steps), steps)
        index, weights = bilinear(np.clip(steps, 0, [grid.nx - 1, grid.ny - 1]), grid.nx, grid.ny)
        hidden = self._faults.between(targets, grid.centres(index.ravel()).reshape(-1, 4, 2))
        weights[hidden | np.isnan(nodes[index])] = 0.0
        total = weights.sum(axis=1)
        return np.asarray(
            (weights * np.nan_to_num(nodes[index])).sum(axis=1) / np.where(total > 0, total, np.nan)
        )

    def __call__(self, targets: Floats) -> Floats:
        """Return the values (count,) at targets (count, 2). A target on a datum gets the datum."""
        nodes = self._solve(self.joined)
        result = np.concatenate(
            [self._sample(nodes, targets[part]) for part in workers.slices(len(targets), 2**16)]
        )
        site = Sites.of(np.vstack([self._points, targets])).site[len(self._points) :]
        on_datum = site < len(self._points)
        result[on_datum] = self._values[site[on_datum]]
        return result

    @property
    def folds(self) -> int:
        """The number of solutions in a cross-validation.

        Each leaves out one datum if that is affordable, else a few.
        """
        return min(len(self._points), max(_VALIDATION_WORK // self._grid.size, 10))

    def leave_one_out(self) -> Floats:
        """Estimate each datum from those outside its fold: shape (data,)."""
        # Dealt in order of position, so that data left out together lie apart.
        fold = np.argsort(np.lexsort(self._points.T)) % self.folds
        result = np.empty(len(fold))
        parts = workers.spread(
            lambda k: self._sample(self._solve(self._join(fold != k)), self._points[fold == k]),
            range(self.folds),
            "validating",
        )
        for number, part in enumerate(parts):
            result[fold == number] = part
        return result
