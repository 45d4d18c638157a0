"""The variance of the error of a weighted sum of kriged cells, with the cells' covariances in full.

The error is sum_j w_j Z(x_j) - sum_i g_i Z(V_i), where w_j is well j's weight pooled over the cells. Taken as
one signed measure whose mass is zero, its variance is minus the double integral of gamma, plus the white
noise of the wells. No cell-by-cell matrix is formed: sums over pairs of cells go by FFT.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import Floats
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid, bilinear, bounds_of, turned
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.blocks import Block, lattice
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.throws import throw_pieces
from geointerp.geostat.models.model import Model
from geointerp.geostat.models.semivariance import Packed, gamma_at, gamma_matrix, pack

_DIRECT_BUDGET = 4e8  # semivariances; beyond it the wells join the cells on a lattice
_FINE_ENOUGH = 2000  # cells, beyond which more midpoints change less than the plausible models differ
_FINE_NODES, _MOST_NODES = 600_000, 4_500_000


def smooth_length(least: int) -> int:
    """Return a length that an FFT is quick at.

    SciPy's own choice would cost a quarter of a second to import.
    """
    return min(odd << (-(-least // odd) - 1).bit_length() for odd in (1, 3, 5, 9, 15, 27))


class _PairSums:
    """The sums of products of masses on a lattice, at each lag, ready to be weighted by any gamma."""

    def __init__(self, masses: Floats, dx: float, dy: float) -> None:
        ny, nx = masses.shape
        shape = [smooth_length(2 * n - 1) for n in (ny, nx)]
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
    models: list[Packed], wells: Floats, weights: Floats, places: Places, coefficients: Floats, divisions: int
) -> list[float]:
    grid = places.grid
    assert grid is not None
    offsets = Block((grid.dx, grid.dy), divisions).offsets
    spread = np.kron(
        np.nan_to_num(places.filled(coefficients)), np.full((divisions, divisions), divisions**-2.0)
    )
    cells = _PairSums(spread, grid.dx / divisions, grid.dy / divisions)

    def variance(model: Packed) -> float:
        def part(rows: slice) -> float:
            to_cells = gamma_matrix(model, wells[rows], places.points, offsets) @ coefficients
            return float(weights[rows] @ (2 * to_cells - gamma_matrix(model, wells[rows], wells) @ weights))

        return sum(workers.spread(part, workers.slices(len(wells), 32), "total error")) - cells.weighted(
            model
        )

    return [variance(model) for model in models]


def _lattice_for(grid: Grid, wells: Floats) -> tuple[Grid, int]:
    """Return nodes over the cells and the wells, as fine as is affordable, and how many lie along a cell's
    side.
    """
    west, south, east, north = bounds_of(np.vstack([wells, np.reshape(grid.bounds, (2, 2))]))
    cells = ((east - west) / grid.dx + 2) * ((north - south) / grid.dy + 2)
    divisions = int(np.clip(math.sqrt(_FINE_NODES / cells), 1, 16))
    coarser = math.ceil(math.sqrt(cells / _MOST_NODES))
    dx, dy = grid.dx * coarser / divisions, grid.dy * coarser / divisions
    x0 = grid.x0 - dx * (math.ceil((grid.x0 - west) / dx) + 1)
    y0 = grid.y0 - dy * (math.ceil((grid.y0 - south) / dy) + 1)
    return Grid(x0, y0, dx, dy, math.ceil((east - x0) / dx) + 1, math.ceil((north - y0) / dy) + 1), divisions


def _on_lattice(
    models: list[Packed], wells: Floats, weights: Floats, places: Places, coefficients: Floats
) -> list[float]:
    """Return the variance under each model, with the wells and the cells as masses on one lattice.

    Each well is shared among four nodes; the variance that this smooths away is put back exactly.
    """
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
        index.ravel(),
        (of_cells * np.repeat(coefficients / len(offsets), len(offsets))[:, None]).ravel(),
        nodes.size,
    )
    pairs = _PairSums(nodes.fill(np.asarray(masses, dtype=np.float64)), nodes.dx, nodes.dy)
    corners = step * [[0, 0], [1, 0], [0, 1], [1, 1]]
    smoothed = (of_wells * weights[:, None] ** 2).T @ of_wells
    return [float((smoothed * gamma_matrix(m, corners, corners)).sum()) - pairs.weighted(m) for m in models]


def upright(
    places: Places, models: Sequence[Model], *points: Floats
) -> tuple[Places, list[Packed], list[Floats]]:
    """Return cells, models without their nuggets, and other points, all turned so that the grid is not
    rotated.
    """
    grid = places.grid
    assert grid is not None
    packed = [pack(model, 2)._replace(nugget=0.0) for model in models]
    if not grid.rotation:
        return places, packed, list(points)
    back, corner = turned(np.eye(2), grid.rotation).T, np.array([grid.x0, grid.y0])
    return (
        Places.of_cells(replace(grid, rotation=0.0), places.cells),
        [model._replace(transforms=model.transforms @ back) for model in packed],
        [turned(each - corner, -grid.rotation) + corner for each in points],
    )


def _smooth_variances(
    models: Sequence[Model],
    wells: Floats,
    weights: Floats,
    places: Places,
    coefficients: Floats,
    divisions: int,
) -> Floats:
    """Return the error's variance under each model's structures, without its nugget.

    The weights must add up to the coefficients, so there can be no known mean.
    """
    places, packed, (wells,) = upright(places, models, wells[weights != 0])
    assert places.grid is not None
    weights, subpoints = weights[weights != 0], divisions**2
    cost = len(wells) * (len(wells) + len(coefficients) * subpoints) + 30 * places.grid.size * subpoints
    if cost * len(models) <= _DIRECT_BUDGET:
        return np.maximum(_directly(packed, wells, weights, places, coefficients, divisions), 0.0)
    return np.maximum(_on_lattice(packed, wells, weights, places, coefficients), 0.0)


class BlockError(NamedTuple):
    """The error of the part of a sum that lies in one fault block, or in an unfaulted map."""

    block: int
    coefficients: Floats  # of all the cells, and zero outside the block
    weights: Floats  # of the wells
    throws: Floats  # how much of each standard normal throw it holds
    is_undrilled: bool


def errors_by_block(
    kriging: Kriging, places: Places, coefficients: Floats, block: Block | None, external: Floats
) -> Iterator[BlockError]:
    """Yield the error of the sum's part in each fault block.

    Blocks that faults close off are kriged apart, so their errors are independent.
    """
    faults = kriging.faults or Faults()
    numbers, drilled = faults.block_of(places.points), faults.block_of(kriging.points)
    for number in np.unique(numbers[coefficients != 0]).tolist():
        own = np.where(numbers == number, coefficients, 0.0)
        cells = np.flatnonzero(own)
        weights = kriging.pooled_weights(places.points[cells], own[cells], block, external[cells])
        throws = -weights @ kriging.throw_effects(kriging.points)
        for part in throw_pieces(len(cells) if faults else 0, kriging.throw_terms):
            throws += own[cells[part]] @ kriging.throw_effects(places.points[cells[part]])
        yield BlockError(number, own, weights, throws, number >= 0 and number not in drilled)


def error_variances(
    kriging: Kriging,
    models: Sequence[Model],
    places: Places,
    coefficients: Floats,
    block: Block | None,
    external: Floats,
) -> Floats:
    """Return the variance of the error of a linear combination of estimates, under each of
    these true models.
    """
    if len(distinct := list(dict.fromkeys(models))) < len(models):  # as plausible ones often are
        return error_variances(kriging, distinct, places, coefficients, block, external)[
            list(map(distinct.index, models))
        ]
    variances, nuggets = np.zeros(len(models)), np.array([model.nugget for model in models])
    for error in errors_by_block(kriging, places, coefficients, block, external):
        weights, divisions = error.weights, block.divisions if block else 1
        if len(models) > 1 and len(coefficients) > _FINE_ENOUGH:
            divisions = min(divisions, 2)
        variances += _smooth_variances(models, kriging.points, weights, places, error.coefficients, divisions)
        variances += (
            nuggets * (weights @ weights) + weights**2 @ kriging.system.errors + error.throws @ error.throws
        )
        if error.is_undrilled:
            variances += kriging.undrilled_variance * error.coefficients.sum() ** 2
    return variances
