"""The nearest data to each of many targets, in any number of dimensions."""

import math

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError
from geointerp.geometry.search_kernel import Neighbours, search_tiles
from geointerp.geometry.sector_kernel import search_sectors

_PROBES = 4000  # between the data: they find a gap of a thousandth of the area
_FALSE_GAP = 1e-9  # the chance that one probe takes evenly scattered data for a gap


class Search:
    """The data, ready to be searched. Ties go to the datum that sorts first by coordinates."""

    def __init__(self, points: Floats) -> None:
        limits.check(len(points), limits.DATA, "data", "thin them out")
        self.points = points
        self._ranked = np.lexsort(points.T[::-1]).astype(np.int32)
        self._axes = np.array(points[self._ranked].T, order="C")

    def nearest(
        self, targets: Floats, most: int, radius: float = math.inf, skip: Ints | None = None
    ) -> Neighbours:
        """Find up to `most` data within the radius of each target, without datum `skip[i]` for target i."""
        count = len(targets)
        found, left_out = _unfilled(count, most), _skipped(skip)
        axes = np.require(self._axes, requirements="W"), np.array(targets.T, order="C")
        tiles = search_tiles(*axes, self._ranked.copy(), float(radius), left_out, found) if count else 0
        return found._replace(starts=found.starts[: tiles + 1])

    def distances(self, targets: Floats, found: Neighbours) -> Floats:
        """Return the distance to each neighbour, and infinity in the unused places."""
        distance = np.linalg.norm(self.points[found.members] - targets[:, None, :], axis=2)
        return np.where(np.arange(found.members.shape[1]) < found.counts[:, None], distance, np.inf)

    def by_sector(
        self, targets: Floats, sectors: int, each: int, radius: float = math.inf, skip: Ints | None = None
    ) -> Neighbours:
        """Find up to `each` data in each of `sectors` equal sectors, the first of which starts along x."""
        found = _unfilled(len(targets), sectors * each)
        if not len(targets):
            return found
        angles = 2 * np.pi * (np.arange(sectors + 1) % sectors) / sectors
        rays = np.column_stack([np.cos(angles), np.sin(angles)]).round(15)  # exact on the axes
        axes = self._axes.copy(), np.array(targets.T, order="C")
        tiles = search_sectors(*axes, self._ranked.copy(), rays, float(radius), _skipped(skip), found)
        return found._replace(starts=found.starts[: tiles + 1])


def _unfilled(count: int, most: int) -> Neighbours:
    return Neighbours(
        np.zeros((count, most), np.int32),
        np.zeros(count, np.int32),
        np.arange(count),
        np.zeros(count + 1, np.int64),
    )


def _skipped(skip: Ints | None) -> Ints:
    return np.empty(0, np.int64) if skip is None else skip.astype(np.int64)


def nearby_chunks(points: Floats, size: int) -> list[Ints]:
    """Return the points' numbers in chunks that are strips across the last axis, so that they form good
    tiles.
    """
    order = np.argsort(points[:, -1], kind="stable")
    return [order[part] for part in workers.slices(len(points), size)]


def widest_gap(search: Search, count: int, tries: int = _PROBES) -> float:
    """Return how far from all data one can be where the nearest `count` lie to one side; 0 if nowhere.

    Between survey lines, clusters or pads, the farthest of those is hardly further than the nearest. Among
    evenly scattered data, the chance that the ratio of the two passes t is (1 - t^2)^(count - 1).
    """
    points = search.points
    if len(points) <= count:
        return 0.0
    random = np.random.default_rng(0)
    one, other = points[np.lexsort(points.T)][random.integers(len(points), size=(2, tries))]
    probes = one + (other - one) * random.random((tries, 1))
    distances = search.distances(probes, search.nearest(probes, count))
    nearest, farthest = distances.min(axis=1), distances.max(axis=1)
    in_gaps = nearest**2 > (1 - _FALSE_GAP ** (1 / (count - 1))) * farthest**2
    return float(nearest[in_gaps].max(initial=0.0))


def compact_chunks(points: Floats, size: int) -> list[Ints]:
    """Return the points' indices in boxes of `size` / 2 to `size` points, which cost 4 bytes a point.

    The boxes come from halving along the longer side.
    """
    chunks: list[Ints] = []
    pending: list[Ints] = [np.arange(len(points), dtype=np.int32)]
    while pending:
        if len(rows := pending.pop()) <= size:
            chunks.append(rows)
            continue
        sample = points[rows[np.random.default_rng(0).integers(len(rows), size=_PROBES)]]
        axis = int(np.ptp(sample, axis=0).argmax())
        along = points[:, axis].take(rows)
        below = along < np.quantile(
            sample[:, axis], round(math.ceil(len(rows) / size) / 2) / math.ceil(len(rows) / size)
        )
        pending += [rows[below], rows[~below]] if below.any() else np.array_split(rows, 2)
    return chunks


def blanked(
    results: dict[str, Floats], wells: Floats, targets: Floats, reach: float | None
) -> dict[str, Floats]:
    """Return the results, emptied at the targets that are further than `reach` from every well."""
    if reach is None:
        return results
    is_near = Search(wells).nearest(targets, 1, reach).counts > 0
    if not is_near.any():
        raise InputError(f"no target is within `max_distance={reach:g}` of a well; give a longer one")
    return {
        name: np.where(is_near, column, np.nan if column.dtype.kind == "f" else 0)
        for name, column in results.items()
    }


def site_under(sites: Floats, points: Floats, tolerance: float) -> Ints:
    """Return the site that each point lies on to within a tolerance, or -1."""
    site = np.full(len(points), -1)
    near = np.ones(len(points), dtype=bool)
    for ordered, along in zip(np.sort(sites, axis=0).T, points.T, strict=True):
        after = np.searchsorted(ordered, along - tolerance).clip(max=len(ordered) - 1)
        near &= np.abs(ordered[after] - along) <= tolerance
    if near.any():  # most jobs are spared compiling the search
        found = Search(sites).nearest(points[near], 1, tolerance)
        site[near] = np.where(found.counts > 0, found.members[:, 0], -1)
    return site
