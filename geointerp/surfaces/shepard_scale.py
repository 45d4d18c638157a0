"""The data that Shepard's average draws on at one scale: each target's neighbours, and their weights."""

import math
from typing import NamedTuple

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.faults import Faults
from geointerp.geometry.neighbours import Search

ENTRIES = 2**16  # targets x neighbours in a chunk, which then stays in the cache
_DETOUR_COST = 3.0  # times the sidestep round a fault's tip: enough to hide a well soon, yet with no edge
_LEAST_REACH = 1 + 1e-6  # times the nearest datum's distance, so that equally near data still count


class Near(NamedTuple):
    """Each target's neighbours, in arrays (targets, neighbours). An unused place has an infinite distance."""

    members: Ints
    dx: Floats  # from the target to the datum
    dy: Floats
    distance: Floats  # with the detour
    fade: Floats  # from 1 for a near datum to 0 for one about to leave the neighbourhood


class Barriers(NamedTuple):
    """Faults as barriers, across which a distance grows by a detour."""

    faults: Faults
    longest: float  # detour, which is that into a block closed off

    def distances(self, targets: Floats, data: Floats, straight: Floats) -> Floats:
        """Return the distances, with detours, from targets (count, 2) to their data (count, several, 2).

        The detour fades at a fault's tip.
        """
        way = self.faults.ways_round(targets, data)
        detour = np.minimum(_DETOUR_COST * np.sqrt(np.maximum(way**2 - straight**2, 0.0)), self.longest)
        theirs = self.faults.block_of(data.reshape(-1, 2)).reshape(straight.shape)
        detour[theirs != self.faults.block_of(targets)[:, None]] = self.longest
        return np.hypot(straight, detour)


class Scale:
    """The data `sites` of all the `points`. A target uses those within `radius`: `fewest` to `most`."""

    def __init__(
        self, points: Floats, sites: Ints, fewest: int, most: int, radius: float, taper: bool
    ) -> None:
        self.sites, self._points = sites, points[sites]
        self._fewest, self.most, self._radius, self._taper = fewest, min(most, len(sites)), radius, taper
        self._search = Search(self._points)

    def _best(
        self, targets: Floats, without: Ints, barriers: Barriers | None, count: int
    ) -> list[np.ndarray]:
        """Return the best `most` + 1 of the `count` nearest.

        A target that faults leave short looks further.
        """
        index = self._search.nearest(targets, min(count, len(self._points))).members
        dx, dy = (self._points[:, axis][index] - targets[:, axis, None] for axis in (0, 1))
        distance = np.sqrt(dx * dx + dy * dy)
        searched = distance.max(axis=1)
        if barriers:
            distance = barriers.distances(targets, self._points[index], distance)
        for column in without.T:
            distance[self.sites[index] == column[:, None]] = np.inf
        order = np.argsort(distance, axis=1, kind="stable")[:, : self.most + 1]
        best = [np.take_along_axis(each, order, axis=1) for each in (index, dx, dy, distance)]
        short = np.flatnonzero(self._reach(np.asarray(best[-1], dtype=np.float64)) > searched)
        if barriers and len(short) and count < min(len(self._points), limits.NEIGHBOURS):
            for rows in np.array_split(short, math.ceil(len(short) * count / ENTRIES)):
                further = self._best(targets[rows], without[rows], barriers, 4 * count)
                for mine, theirs in zip(best, further, strict=True):
                    mine[rows] = theirs
        return best

    def _reach(self, distance: Floats) -> Floats:
        """Return the radius, drawn in to the first datum too many, or let out to the first that can be
        spared.
        """
        first_spared, first_too_many = (
            distance[:, rank] if rank < distance.shape[1] else np.full(len(distance), np.inf)
            for rank in (self._fewest, self.most)
        )
        return np.asarray(np.minimum(np.maximum(self._radius, first_spared), first_too_many))

    def near(self, targets: Floats, without: Ints, barriers: Barriers | None) -> Near:
        """Return each target's neighbours, less the data in its row of `without`."""
        index, dx, dy, distance = self._best(targets, without, barriers, self.most + 1 + without.shape[1])
        if self._taper:  # Shepard (1968): 1 / d up to a third of the reach, then a parabola down to zero
            reach = np.maximum(self._reach(distance), _LEAST_REACH * distance[:, 0])
            with np.errstate(invalid="ignore"):
                share = np.clip(np.nan_to_num(distance / reach[:, None], nan=1.0), 1 / 3, 1)
            fade = 27 / 4 * share * (1 - share) ** 2
        else:
            rank = np.arange(distance.shape[1])
            fade = ((rank < self._fewest) | ((rank < self.most) & (distance <= self._radius))).astype(
                np.float64
            )
        return Near(self.sites[index], dx, dy, distance, fade)
