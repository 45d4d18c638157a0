"""The matrix of covariances between data, as every solver and the likelihood build it.

It is C(x, y) = a(x) + a(y) - gamma(x - y). Simple kriging has a = sill / 2. A drift filters a out, so a is
then chosen to make C positive definite even without a sill: gamma(x - x0) plus a level, for an origin x0 amid
the data.

The data may be of several variables, each with its own drift. Then gamma is the cross-variogram of the two
data's variables, and so is the gamma in a. The level belongs only to two data of the same variable.
"""

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.core.jit.kernels import helper, kernel
from geointerp.geostat.models.semivariance import Packed, gamma_matrix, mixed_gamma, scratch_for


@helper
def _level(mean_gamma: float, least_error: float) -> float:
    """Return a variable's level: of the size of its other covariances, which keeps the matrix
    well conditioned.
    """
    level = (mean_gamma + least_error) / 2
    return level if level > 0 else 0.5


@helper
def anchors_of(
    sites: Floats, variables: Ints, errors: Floats, model: Packed, origin: Floats, scratch: Floats
) -> tuple[Floats, float]:
    """Return a(x) of each datum beside each variable, shape (variables, data); and variable 0's level.

    `sites` has shape (dimensions, data), and `errors` holds the variance of each measurement.
    """
    (dimensions, count), kinds = sites.shape, model.mixing.shape[1]
    lags, pairs = np.empty((dimensions, kinds * count)), np.empty(kinds * count, np.int32)
    for kind in range(kinds):
        for i in range(count):
            pairs[kind * count + i] = kind * kinds + variables[i]
            for axis in range(dimensions):
                lags[axis, kind * count + i] = sites[axis, i] - origin[axis]
    gamma = mixed_gamma(lags, np.zeros((1, dimensions)), model, pairs, scratch)
    anchors, level = np.empty((kinds, count)), 0.0
    for kind in range(kinds - 1, -1, -1):
        total, members, least_error = 0.0, 0, np.inf
        for i in range(count):
            anchors[kind, i] = gamma[kind * count + i]
            if variables[i] == kind:
                total += anchors[kind, i]
                members += 1
                least_error = min(least_error, errors[i])
        level = _level(total / max(members, 1), least_error)
        for i in range(count):
            if variables[i] == kind:
                anchors[kind, i] += level
    return anchors, level


@helper
def put_covariances(
    sites: Floats, variables: Ints, errors: Floats, model: Packed, anchors: Floats, start: int, stop: int,
    matrix: Floats, corner: int, scratch: Floats,
) -> None:  # fmt: skip
    """Fill the rows from `start` to `stop` of a lower triangle, which begins at matrix[corner, corner].

    All their lags are laid end to end, so that one long loop evaluates the model.
    """
    dimensions, kinds = len(sites), len(anchors)
    before = start * (start + 1) // 2
    lags = np.empty((dimensions, stop * (stop + 1) // 2 - before))
    pairs = np.empty(lags.shape[1] * (kinds > 1), np.int32)
    for i in range(start, stop):
        row = np.uint64(i * (i + 1) // 2 - before)
        for axis in range(dimensions):
            site = sites[axis, i]
            for j in range(i + 1):
                lags[axis, row + np.uint64(j)] = sites[axis, j] - site
        for j in range((i + 1) * (kinds > 1)):
            pairs[row + np.uint64(j)] = variables[i] * kinds + variables[j]
    gamma = mixed_gamma(lags, np.zeros((1, dimensions)), model, pairs, scratch)
    for i in range(start, stop):
        row, own, first = np.uint64(i * (i + 1) // 2 - before), np.uint64(variables[i]), anchors[0, i]
        line, left = np.uint64(corner + i), np.uint64(corner)
        for j in range(i + 1):
            matrix[line, left + np.uint64(j)] = first + anchors[own, j] - gamma[row + np.uint64(j)]
        for j in range((i + 1) * (kinds > 1)):
            matrix[line, left + np.uint64(j)] += anchors[np.uint64(variables[j]), i] - first
        matrix[corner + i, corner + i] += errors[i]


@kernel
def fill_covariances(
    sites: Floats, variables: Ints, errors: Floats, model: Packed, anchors: Floats, start: int, stop: int,
    out: Floats,
) -> None:  # fmt: skip
    """Fill some rows of the lower triangle of `out`, as `put_covariances` does."""
    put_covariances(sites, variables, errors, model, anchors, start, stop, out, 0, scratch_for(len(sites)))


def anchors_for(
    points: Floats, variables: Ints, errors: Floats, model: Packed, origin: Floats
) -> tuple[Floats, float]:
    """Return what `anchors_of` does, for a caller that is not compiled and has points (data, dimensions)."""
    anchors, levels = np.empty((model.variables, len(points))), []
    for kind in range(model.variables):
        own = variables == kind
        for other in range(model.variables):
            anchors[other, own] = gamma_matrix(model.of_pair(kind, other), origin[None], points[own])[0]
        levels.append(_level(float(anchors[kind, own].mean()), float(errors[own].min())))
        anchors[kind, own] += levels[-1]
    return anchors, levels[0]
