"""The variance of the error of a weighted sum of kriged cells, with the cells' covariances in full.

The error is sum_j w_j Z(x_j) - sum_i g_i Z(V_i), where w_j is well j's weight pooled over the cells. Taken as
one signed measure whose mass is zero, its variance is minus the double integral of gamma, plus the white
noise of the wells. No cell-by-cell matrix is formed: sums over pairs of cells go by FFT.
"""

import math
from collections.abc import Sequence

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import Floats
from geointerp.geometry.grid import Grid, bilinear, bounds_of
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.blocks import Block, lattice
from geointerp.geostat.models.model import Model
from geointerp.geostat.models.semivariance import Packed, gamma_at, gamma_matrix, pack

_DIRECT_BUDGET = 4e8  # semivariances; beyond it the wells join the cells on a lattice
_FINE_NODES, _MOST_NODES = 600_000, 4_500_000


def _smooth_length(least: int) -> int:
    """A length that an FFT is quick at. SciPy's own choice would cost a quarter of a second to import."""
    return min(odd << (-(-least // odd) - 1).bit_length() for odd in (1, 3, 5, 9, 15, 27))


class _PairSums:
    """For masses on a lattice: the sum over pairs at each lag, ready to be weighted by any gamma."""

    def __init__(self, masses: Floats, dx: float, dy: float) -> None:
        ny, nx = masses.shape
        shape = [_smooth_length(2 * n - 1) for n in (ny, nx)]
        products = np.fft.irfft2(np.abs(np.fft.rfft2(masses, shape)) ** 2, shape)
        across = np.arange(1 - nx, nx)
        self._sums = products[:ny, across]
        self._sums[1:] *= 2  # the lags to the south are those to the north, reversed
        self._x, self._y = across * dx, np.arange(ny) * dy

    def weighted(self, model: Packed) -> float:
        def part(rows: slice) -> float:
            lags = lattice([self._y[rows], self._x])[:, ::-1]
            return float(gamma_at(model, lags) @ self._sums[rows].ravel())

        return sum(
            workers.spread(part, workers.slices(len(self._y), max(2**16 // len(self._x), 1)), "total error")
        )


def _directly(
    models: list[Packed], wells: Floats, weights: Floats, places: Places, gains: Floats, divisions: int
) -> list[float]:
    grid = places.grid
    assert grid is not None
    offsets = Block((grid.dx, grid.dy), divisions).offsets
    spread = np.kron(np.nan_to_num(places.filled(gains)), np.full((divisions, divisions), divisions**-2.0))
    cells = _PairSums(spread, grid.dx / divisions, grid.dy / divisions)

    def variance(model: Packed) -> float:
        def part(rows: slice) -> float:
            to_cells = gamma_matrix(model, wells[rows], places.points, offsets) @ gains
            return float(weights[rows] @ (2 * to_cells - gamma_matrix(model, wells[rows], wells) @ weights))

        return sum(workers.spread(part, workers.slices(len(wells), 32), "total error")) - cells.weighted(
            model
        )

    return [variance(model) for model in models]


def _lattice_for(grid: Grid, wells: Floats) -> tuple[Grid, int]:
    """Nodes over the cells and the wells, as fine as is affordable, and how many lie along a cell's side."""
    west, south, east, north = bounds_of(np.vstack([wells, np.reshape(grid.bounds, (2, 2))]))
    cells = ((east - west) / grid.dx + 2) * ((north - south) / grid.dy + 2)
    divisions = int(np.clip(math.sqrt(_FINE_NODES / cells), 1, 16))
    coarser = math.ceil(math.sqrt(cells / _MOST_NODES))
    dx, dy = grid.dx * coarser / divisions, grid.dy * coarser / divisions
    x0 = grid.x0 - dx * (math.ceil((grid.x0 - west) / dx) + 1)
    y0 = grid.y0 - dy * (math.ceil((grid.y0 - south) / dy) + 1)
    return Grid(x0, y0, dx, dy, math.ceil((east - x0) / dx) + 1, math.ceil((north - y0) / dy) + 1), divisions


def _on_lattice(
    models: list[Packed], wells: Floats, weights: Floats, places: Places, gains: Floats
) -> list[float]:
    """Each well is shared among four nodes; the variance that this smooths away is put back exactly."""
    assert places.grid is not None
    nodes, divisions = _lattice_for(places.grid, wells)
    step = np.array([nodes.dx, nodes.dy])

    def shares(points: Floats) -> tuple[np.ndarray, Floats]:
        return bilinear((points - [nodes.x0, nodes.y0]) / step - 0.5, nodes.nx, nodes.ny)

    index, of_wells = shares(wells)
    masses = np.bincount(index.ravel(), (of_wells * weights[:, None]).ravel(), nodes.size)
    offsets = Block((places.grid.dx, places.grid.dy), divisions).offsets
    index, of_cells = shares((places.points[:, None, :] + offsets).reshape(-1, 2))
    masses -= np.bincount(
        index.ravel(), (of_cells * np.repeat(gains / len(offsets), len(offsets))[:, None]).ravel(), nodes.size
    )
    pairs = _PairSums(nodes.fill(np.asarray(masses, dtype=np.float64)), nodes.dx, nodes.dy)
    corners = step * [[0, 0], [1, 0], [0, 1], [1, 1]]
    smoothed = (of_wells * weights[:, None] ** 2).T @ of_wells
    return [float((smoothed * gamma_matrix(m, corners, corners)).sum()) - pairs.weighted(m) for m in models]


def total_variances(
    models: Sequence[Model], wells: Floats, weights: Floats, places: Places, gains: Floats, divisions: int = 4
) -> Floats:
    """The variance under each model. The weights must add up to the gains: no known mean."""
    assert places.grid is not None
    used = weights != 0
    if not used.any():
        return np.zeros(len(models))
    wells, weights = wells[used], weights[used]
    packed = [pack(model, 2)._replace(nugget=0.0) for model in models]
    subpoints = divisions**2
    cost = len(wells) * (len(wells) + len(gains) * subpoints) + 30 * places.grid.size * subpoints
    if cost * len(models) <= _DIRECT_BUDGET:
        smooth = _directly(packed, wells, weights, places, gains, divisions)
    else:
        smooth = _on_lattice(packed, wells, weights, places, gains)
    return np.maximum(smooth, 0.0) + np.array([model.nugget + model.error for model in models]) * (
        weights @ weights
    )
