"""How far a grid is from its wells, and bending it locally to pass through them."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from geointerp.core.arrays import Bools, Floats, Ints
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid, bilinear
from geointerp.geometry.neighbours import Search

_LEAST_REACH = 2.5  # cells, so that a bend is a smooth bump and not a spike
_MOST_REACH = 40.0  # cells, which bounds the work
# Of a bend's cost beside a miss: wells a twentieth of a cell apart that disagree are then met halfway, where
# an exact tie would throw the nodes around them far out.
_STIFFNESS = 1e-6
_REFINEMENTS = 20  # which take the stiffness out again wherever the wells can be met


class WellTies:
    """A grid's ties to wells.

    The grid is read back at each well bilinearly, from the nodes that have a value on the well's own side of
    any fault.
    """

    def __init__(self, grid: Grid, values: Floats, wells: Floats, faults: Faults | None = None) -> None:
        self._grid, self._wells, self._faults = grid, wells, faults or Faults()
        self._known = ~np.isnan(values.ravel())
        inside = grid.holds(wells)
        self._steps = np.clip(grid.steps_to(wells), 0, [grid.nx - 1, grid.ny - 1])
        self._nodes, weights = bilinear(self._steps, grid.nx, grid.ny)
        weights *= self._usable(wells, self._nodes) & inside[:, None]
        total = weights.sum(axis=1, keepdims=True)
        self.on_map = total[:, 0] > 0
        self._weights = weights / np.where(total > 0, total, 1.0)

    def _usable(self, wells: Floats, nodes: Ints) -> np.ndarray:
        centres = self._grid.centres(nodes.ravel()).reshape(*nodes.shape, 2)
        return np.asarray(self._known[nodes] & ~self._faults.between(wells, centres))

    def read(self, values: Floats) -> Floats:
        """Return the grid's value at each well; NaN for one off the map."""
        read = (np.nan_to_num(values.ravel()[self._nodes]) * self._weights).sum(axis=1)
        return np.where(self.on_map, read, np.nan)

    def _bumps(self, wells: Ints) -> tuple[Ints, Ints, Floats]:
        """Return Wendland's bump around each of these wells, out to its nearest neighbour: well, node,
        height.
        """
        grid, steps = self._grid, self._steps[wells]
        sides = np.array([grid.dx, grid.dy]) / max(grid.dx, grid.dy)
        search = Search(steps * sides)
        nearest = search.nearest(search.points, 1, skip=np.arange(len(wells)))
        reach = np.ceil(search.distances(search.points, nearest)[:, 0].clip(_LEAST_REACH, _MOST_REACH))
        parts = []
        for radius in np.unique(reach):
            own = np.flatnonzero(reach == radius)
            across, up = (np.arange(-int(n), int(n) + 2) for n in np.minimum(radius / sides, 4 * _MOST_REACH))
            offsets = np.stack(np.meshgrid(across, up), axis=-1).reshape(-1, 2)
            places = np.floor(steps[own, None]).astype(np.int64) + offsets
            t = np.linalg.norm((places - steps[own, None]) * sides, axis=2) / radius
            on_grid = ((places >= 0) & (places < [grid.nx, grid.ny])).all(axis=2)
            nodes = np.where(on_grid, places[..., 1] * grid.nx + places[..., 0], 0)
            kept = on_grid & (t < 1) & self._usable(self._wells[wells[own]], nodes)
            parts.append((own[np.nonzero(kept)[0]], nodes[kept], (1 - t[kept]) ** 4 * (4 * t[kept] + 1)))
        well, node, height = map(np.concatenate, zip(*parts, strict=True))
        return well, node, height

    @cached_property
    def _all_bumps(self) -> tuple[Ints, Ints, Floats]:
        return self._bumps(np.flatnonzero(self.on_map))

    def _bending(self, is_free: Bools) -> Callable[[Floats], Floats]:
        """Return the function from each well's miss to the change of the free nodes that makes it up."""
        from scipy import sparse
        from scipy.sparse.linalg import splu

        wells, (well, node, height) = np.flatnonzero(self.on_map), self._all_bumps
        shape = (len(wells), len(is_free))
        bumps = sparse.csr_array((height * is_free[node], (well, node)), shape).T
        rows = np.repeat(np.arange(len(wells)), 4)
        reading = sparse.csr_array((self._weights[wells].ravel(), (rows, self._nodes[wells].ravel())), shape)
        effect = reading @ bumps
        solver = splu(sparse.csc_array(effect.T @ effect + _STIFFNESS * sparse.eye_array(len(wells))))
        return lambda misses: bumps @ solver.solve(effect.T @ misses[wells])

    def within(self, values: Floats, low: Floats, high: Floats) -> Floats:
        """Return the values, flat, bent so that at each well they read back between `low` and `high`."""
        values = values.ravel().copy()
        if not self.on_map.any():
            return values
        bend = self._bending(np.ones(len(values), dtype=bool))
        for _ in range(_REFINEMENTS):
            read = self.read(values)
            values += bend(read.clip(low, high) - read)
        return values

    def tied(
        self, values: Floats, observed: Floats, floor: float = -np.inf, ceiling: float = np.inf
    ) -> Floats:
        """Return the values, flat, plus a bump at each well that makes them read back as observed.

        They stay within the bounds, and one that lies on a bound stays there unless a well is read from it.
        """
        values = values.ravel().copy()
        if not self.on_map.any():
            return values
        is_on_bound = ((observed <= floor) | (observed >= ceiling))[:, None]
        is_free = (values > floor) & (values < ceiling)
        is_free[self._nodes[~is_on_bound & (self._weights > 0)]] = True
        bend = self._bending(is_free)
        pinned = is_on_bound & (self._weights > 0)  # a well on a bound is met only if all its nodes are on it
        for _ in range(_REFINEMENTS):
            values = np.clip(values + bend(observed - self.read(values)), floor, ceiling)
            values[self._nodes[pinned]] = np.broadcast_to(observed[:, None], pinned.shape)[pinned]
        return values
