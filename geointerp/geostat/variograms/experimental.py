"""Experimental variograms, with gstat's conventions for classes, directions and Cressie's estimator."""

import math
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import ArrayLike, Floats, Ints, as_samples
from geointerp.core.errors import InputError
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid
from geointerp.geostat.variograms.pair_kernel import COPIES, Classes, Strips, tally_pairs

DEFAULT_CLASSES = 15  # as in gstat


@dataclass(frozen=True)
class Variogram:
    """An experimental variogram. Each array has an entry for each class.

    Attributes:
        lag: The middle of the class.
        distance: The mean distance of its pairs; NaN if it has none.
        gamma: The semivariance; NaN likewise.
        pairs: The number of pairs that it holds.
        azimuth: The direction, in degrees clockwise from north; None for all.
    """

    lag: Floats
    distance: Floats
    gamma: Floats
    pairs: Ints
    azimuth: float | None = None


def default_cutoff(points: Floats) -> float:
    """Return the default longest lag: a third of the diagonal of the data's bounding box."""
    return float(np.linalg.norm(np.ptp(points, axis=0))) / 3


def _strips(points: Floats, values: Floats, cutoff: float) -> Strips:
    x, y = points[:, 0], points[:, 1] if points.shape[1] > 1 else np.zeros(len(points))
    # Thin strips waste few pairs at the rim of the circle; each must still give long runs.
    height = max(cutoff / 16, float(np.ptp(y)) * 1000 / len(points))
    strip = np.floor((y - y.min()) / height)
    order = np.lexsort((x, strip))
    starts = np.r_[0, np.flatnonzero(np.diff(strip[order])) + 1, len(points)]
    return Strips(x[order], y[order], values[order], starts, np.minimum.reduceat(y[order], starts[:-1]))


def _tally(strips: Strips, classes: Classes, faults: Faults | None) -> Floats:
    """Return each class's count of pairs, sum of distances and sum of terms: shape (3, classes)."""
    segments = (faults or Faults()).segments

    def part(points: slice) -> Floats:
        sums = np.zeros((classes.number + 1, COPIES, 4))
        tally_pairs(strips, points.start, points.stop, classes, segments, sums.ravel())
        return np.asarray(sums[:-1, :, :3].sum(axis=1).T)

    return np.asarray(sum(workers.spread(part, workers.slices(len(strips.x), 512), "pairs")))


def _means(sums: Floats, robust: bool) -> tuple[Floats, Floats, Ints]:
    pairs = np.where(sums[0] > 0, sums[0], np.nan)
    mean = sums[2] / pairs
    gamma = mean**4 / (0.457 + 0.494 / pairs) / 2 if robust else mean / 2  # Cressie and Hawkins (1980)
    return sums[1] / pairs, gamma, sums[0].astype(np.int64)


def _checked(
    points: ArrayLike, values: ArrayLike, lag: float | None, cutoff: float | None
) -> tuple[Strips, float, float]:
    points, values = as_samples(points, values)
    if points.shape[1] > 2 or not np.ptp(points, axis=0).any():
        raise InputError("a variogram needs data at two or more different sites, with one or two coordinates")
    cutoff = cutoff or (
        default_cutoff(points) if lag is None else lag * max(round(default_cutoff(points) / lag), 1)
    )
    lag = lag or cutoff / DEFAULT_CLASSES
    if not (0 < lag < math.inf and 0 < cutoff < math.inf):
        raise InputError("`lag` and `cutoff` must be finite and above zero")
    limits.check(cutoff / lag, limits.LAG_CLASSES, "lag classes", "use a longer `lag` or a shorter `cutoff`")
    return _strips(points, values, cutoff), float(lag), float(cutoff)


def experimental_variogram(
    points: ArrayLike, values: ArrayLike, *, lag: float | None = None, cutoff: float | None = None,
    lag_tolerance: float | None = None, azimuth: float | None = None, tolerance: float = 22.5,
    bandwidth: float = math.inf, robust: bool = False, faults: Faults | None = None,
) -> Variogram:  # fmt: skip
    """Return half the mean squared difference of the pairs in each class of distance, with gstat's
    conventions.

    Args:
        points: Coordinates, shape (data, 2), or (data,) on a line. Pairs at one site are in the first class.
        values: The data's values, shape (data,).
        lag: The classes are (k lag, (k + 1) lag]. By default, 15 reach the cutoff.
        cutoff: The longest distance. By default, a third of the data's diagonal.
        lag_tolerance: Centre the classes on k lag, reaching so far each way. They may overlap.
        azimuth: Count only the pairs along this direction, in degrees clockwise from north.
        tolerance: The degrees each side of it.
        bandwidth: The furthest that a pair may lie from its line.
        robust: Use the estimator of Cressie and Hawkins (1980).
        faults: Leave out the pairs that one of these parts.

    Returns:
        The classes, in order of distance.

    >>> experimental_variogram([0, 1, 2], [0, 2, 6], lag=1, cutoff=2).gamma
    array([ 5., 18.])
    """
    strips, lag, cutoff = _checked(points, values, lag, cutoff)
    classes = Classes(0.0, lag, lag, math.ceil(cutoff / lag - 1e-9), cutoff, robust=robust)
    if azimuth is not None:
        east, north = math.sin(math.radians(azimuth)), math.cos(math.radians(azimuth))
        cosine = max(math.cos(math.radians(tolerance)) - 1e-12, 0.0)  # a pair on the edge counts
        classes = classes._replace(east=east, north=north, cosine=cosine, bandwidth=bandwidth * (1 + 1e-12))
    if lag_tolerance is None:
        middles = (np.arange(classes.number) + 0.5) * lag
        return Variogram(middles, *_means(_tally(strips, classes, faults), robust), azimuth)
    middles = np.arange(math.floor(cutoff / lag + 1e-9) + 1) * lag
    sums = np.empty((3, len(middles)))
    passes = min(math.ceil(2 * lag_tolerance / lag - 1e-9), len(middles))  # classes that overlap go in turn
    for first in range(passes):
        own, step = middles[first::passes], max(lag * passes, 2 * lag_tolerance)
        centred = classes._replace(
            origin=float(own[0] - lag_tolerance), step=float(step), width=2.0 * lag_tolerance, number=len(own)
        )
        sums[:, first::passes] = _tally(
            strips, centred._replace(cutoff=float(own[-1] + lag_tolerance)), faults
        )
    return Variogram(middles, *_means(sums, robust), azimuth)


def variogram_map(
    points: Floats,
    values: Floats,
    lag: float | None,
    cutoff: float | None,
    robust: bool,
    faults: Faults | None = None,
) -> tuple[Grid, Floats, Ints]:
    """Return a grid of lag vectors, and the semivariance and the count of pairs in each cell, flat.

    The cells are square, and centred on multiples of the lag.
    """
    strips, lag, cutoff = _checked(points, values, lag, cutoff)
    reach = math.floor(cutoff / lag + 0.5)
    side = 2 * reach + 1
    limits.check(side * side, 10 * limits.LAG_CLASSES, "cells in a variogram map", "use a longer `lag`")
    sums = _tally(strips, Classes(0.0, lag, lag, side * side, cutoff, map_side=side, robust=robust), faults)
    both_ways = sums + sums[:, ::-1]
    both_ways[:, side * side // 2] /= 2
    _, gamma, pairs = _means(both_ways, robust)
    return Grid.from_nodes(-reach * lag, -reach * lag, lag, lag, side, side), gamma, pairs


def holes_apart(depths: Floats, holes: Ints | None, longest_lag: float) -> Floats:
    """Return points for cores at `depths` (cores, 1), with their holes so far apart that none pair across."""
    if holes is None:
        return depths
    spacing = 2.0 ** math.ceil(math.log2(4 * (np.ptp(depths) + longest_lag)))
    return np.column_stack([depths, holes * spacing])
