"""The search among data of several variables, in which a target takes the nearest of each."""

from copy import copy
from itertools import pairwise

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.neighbourhood import Neighbourhood, NeighbourSearch
from geointerp.geometry.search_kernel import Neighbours


class SearchByVariable(NeighbourSearch):
    """A search that applies its rule to each variable, so that dense data cannot crowd out sparse ones.

    `variables` numbers each datum's variable, in rising order. Only the first must have `min_points` in
    reach.
    """

    def __init__(self, points: Floats, variables: Ints, rule: Neighbourhood, space: Floats | None) -> None:
        self._starts = np.searchsorted(variables, np.arange(variables[-1] + 2))
        first, *others = (points[start:stop] for start, stop in pairwise(self._starts))
        super().__init__(first, rule, space)
        self._others = [NeighbourSearch(each, rule, space) for each in others]
        self._companions: Ints | None = None

    @property
    def most(self) -> int:
        """The most data that one target may use."""
        return self._most + sum(each.most for each in self._others)

    def skipping(self, companions: Ints) -> "SearchByVariable":
        """Return a search that skips, with each datum of the first variable, these data of the others.

        `companions` has shape (data of the first variable, variables), with -1 where there is none.
        """
        search = copy(self)
        search._companions = companions
        return search

    def around(self, targets: Floats, skip: Ints | None = None) -> tuple[Neighbours, Floats]:
        """Return each target's neighbours, without datum `skip[i]` for target i; and its final radius."""
        own, radius = super().around(targets, skip)
        found = [own]
        for number, search in enumerate(self._others, 1):
            beside = None
            if skip is not None and self._companions is not None:
                beside = np.maximum(self._companions[skip, number] - self._starts[number], -1)
            found.append(search.around(targets, beside)[0])
        starts = self._starts[:-1].astype(np.int32)
        members = np.hstack([each.members + start for each, start in zip(found, starts, strict=True)])
        counts = np.asarray(np.sum([each.counts for each in found], axis=0), dtype=np.int32)
        limits.check(
            counts.max(), limits.NEIGHBOURS, "data around one target", "lower `max_points` or `radius`"
        )
        if (counts < members.shape[1]).any():
            is_used = np.hstack([np.arange(each.members.shape[1]) < each.counts[:, None] for each in found])
            members = np.take_along_axis(members, np.argsort(~is_used, axis=1, kind="stable"), axis=1)
        counts[own.counts < self.rule.min_points] = 0
        finest = max(found, key=lambda each: len(each.starts))  # whose tiles share the most neighbours
        return finest._replace(members=members, counts=counts), radius
