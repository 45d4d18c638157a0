"""The sum over cells of coefficient x semivariance, at many points."""

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import Floats
from geointerp.geometry.grid import Raster
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.blocks import Block, lattice
from geointerp.geostat.models.model import Model
from geointerp.geostat.models.semivariance import Packed, gamma_at, gamma_matrix
from geointerp.volumes.total_error import smooth_length, upright

# Semivariances: so many are quicker than a convolution; and so many are worth the wait between its nodes.
_DIRECT_BUDGET, _MOST_DIRECT = 3e7, 5e8
_ON_A_CENTRE = 1e-6  # of a cell


def weighted_gamma(
    model: Packed, points: Floats, sources: Floats, masses: Floats, offsets: Floats | None = None
) -> Floats:
    """Return, at each point, the sum over the sources of mass x the semivariance to it."""
    parts = workers.slices(len(points), max(2**18 // max(len(sources), 1), 1))
    sums = workers.spread(
        lambda rows: gamma_matrix(model, points[rows], sources, offsets) @ masses, parts, "semivariances"
    )
    return np.concatenate([np.empty(0), *sums])


def potential(model: Model, places: Places, coefficients: Floats, divisions: int, points: Floats) -> Floats:
    """Return, at each point, the sum over the cells of coefficient x semivariance, without the nugget.

    Many points take it from a convolution, which is exact at the centres.
    """
    places, (packed,), (points,) = upright(places, [model], points)
    grid, used = places.grid, np.flatnonzero(coefficients)
    assert grid is not None
    offsets, result = Block.of_cells(grid, divisions).offsets, np.full(len(points), np.nan)
    if len(points) * len(used) * len(offsets) > _DIRECT_BUDGET:
        lags = lattice([np.arange(1 - grid.ny, grid.ny) * grid.dy, np.arange(1 - grid.nx, grid.nx) * grid.dx])
        kernel = gamma_at(packed, lags[:, ::-1], offsets).reshape(2 * grid.ny - 1, -1)
        shape = [smooth_length(length) for length in kernel.shape]
        spectra = np.fft.rfft2(kernel, shape) * np.fft.rfft2(
            np.nan_to_num(places.filled(coefficients)), shape
        )
        at_centres = np.fft.irfft2(spectra, shape)[grid.ny - 1 :, grid.nx - 1 :][: grid.ny, : grid.nx]
        steps = grid.steps_to(points)
        inside = ((steps > -_ON_A_CENTRE) & (steps < np.array([grid.nx, grid.ny]) - 1 + _ON_A_CENTRE)).all(
            axis=1
        )
        on_centres = inside & (np.abs(steps - np.rint(steps)) < _ON_A_CENTRE).all(axis=1)
        read = on_centres if (~on_centres).sum() * len(used) * len(offsets) <= _MOST_DIRECT else inside
        result[read] = Raster(grid, at_centres).sample(points[read])
    rest = np.isnan(result)
    result[rest] = weighted_gamma(packed, points[rest], places.points[used], coefficients[used], offsets)
    return result
