"""The search among data of several variables, in which a target takes the nearest of each."""

import math
from copy import copy
from itertools import pairwise

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.neighbourhood import Neighbourhood, NeighbourSearch
from geointerp.geometry.neighbours import Search
from geointerp.geometry.search_kernel import Neighbours


class SearchByVariable(NeighbourSearch):
    """A search that applies its rule to each variable, so that dense data cannot crowd out sparse ones.

    `variables` numbers each datum's variable, in rising order. Only the first must have `min_points` in
    reach.

    Unless the rule sets its own limit, a target also takes the datum of each other variable that is nearest
    to each of its data of the first. What a dense secondary tells is how it differs between the target and
    the wells, and its nearest data alone do not reach the wells.
    """

    def __init__(self, points: Floats, variables: Ints, rule: Neighbourhood, space: Floats | None) -> None:
        self._starts = np.searchsorted(variables, np.arange(variables[-1] + 2)).astype(np.int32)
        first, *others = (points[start:stop] for start, stop in pairwise(self._starts))
        super().__init__(first, rule, space)
        self._others = [NeighbourSearch(each, rule, space) for each in others]
        self._skipped: Ints | None = None
        self._nearest: list[Ints] = []  # of each other variable, to each datum of the first
        if rule.max_points is None and rule.radius == math.inf:
            self._nearest = [Search(each).nearest(first, 1).members[:, 0] for each in others]

    @property
    def most(self) -> int:
        """The most data that one target may use."""
        return super().most * (1 + len(self._nearest)) + sum(each.most for each in self._others)

    def skipping(self, companions: Ints) -> "SearchByVariable":
        """Return a search that skips, with each datum of the first variable, these data of the others.

        `companions` has shape (data of the first variable, variables), with -1 where there is none.
        """
        search = copy(self)
        search._skipped = companions
        return search

    def around(self, targets: Floats, skip: Ints | None = None) -> tuple[Neighbours, Floats]:
        """Return each target's neighbours, without datum `skip[i]` for target i; and its final radius."""
        own, radius = super().around(targets, skip)
        found, parts = [own], [_members(own)]
        for number, search in enumerate(self._others):
            start, beside = self._starts[number + 1], None
            if skip is not None and self._skipped is not None:
                beside = np.maximum(self._skipped[skip, number + 1] - start, -1)
            found.append(search.around(targets, beside)[0])
            members = _members(found[-1])
            if self._nearest:
                at_wells = np.where(parts[0] < 0, -1, self._nearest[number][parts[0]])
                members = _distinct(np.hstack([members, at_wells]), beside)
            parts.append(np.where(members < 0, -1, members + start))
        members = np.hstack(parts)
        counts = np.asarray((members >= 0).sum(axis=1), dtype=np.int32)
        cure = "lower `max_points` or `radius`"
        limits.check(counts.max(), limits.NEIGHBOURS, "data around one target", cure)
        if (counts < members.shape[1]).any():
            members = np.maximum(np.sort(members, axis=1)[:, ::-1][:, : max(counts.max(), 1)], 0)
        counts[own.counts < self.rule.min_points] = 0
        finest = max(found, key=lambda each: len(each.starts))  # whose tiles share the most neighbours
        return finest._replace(members=np.ascontiguousarray(members, np.int32), counts=counts), radius


def _members(found: Neighbours) -> Ints:
    """Return each target's neighbours, with -1 in the unused places."""
    width = found.members.shape[1]
    if (found.counts == width).all():
        return found.members
    return np.where(np.arange(width) < found.counts[:, None], found.members, -1)


def _distinct(members: Ints, skip: Ints | None) -> Ints:
    """Return each row of neighbours with -1 in place of any repeats, and of the datum that it must `skip`."""
    members = np.sort(members, axis=1)
    members[:, 1:][members[:, 1:] == members[:, :-1]] = -1
    return members if skip is None else np.where(members == skip[:, None], -1, members)
