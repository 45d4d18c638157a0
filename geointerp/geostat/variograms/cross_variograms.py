"""Experimental cross-variograms, from the sites at which two variables are both known."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.geometry.neighbours import site_under
from geointerp.geometry.samples import Samples
from geointerp.geometry.sites import same_site_within
from geointerp.geostat.variograms.experimental import Variogram

Estimator = Callable[[Floats, Floats], list[Variogram]]  # from points and values, one for each direction
_FEWEST_SHARED = 3  # sites; two give a single pair


def _cross(one: Samples, other: Samples, estimator: Estimator) -> list[Variogram]:
    """Return half the mean product of the two variables' differences, or nothing if they share too few sites.

    It is a quarter of the variogram of their sum, less that of their difference.
    """
    site = site_under(other.points, one.points, same_site_within(one.points))
    if (shared := site >= 0).sum() < _FEWEST_SHARED:
        notices.note(f"{one.name} and {other.name} share too few sites for an experimental cross-variogram")
        return []
    points, first, second = one.points[shared], one.values[shared], other.values[site[shared]]
    ratio = (first.std() or 1.0) / (
        second.std() or 1.0
    )  # so that neither is lost in the rounding of the other
    sums, differences = (estimator(points, first + sign * ratio * second) for sign in (1, -1))
    return [
        replace(plus, gamma=(plus.gamma - minus.gamma) / (4 * ratio))
        for plus, minus in zip(sums, differences, strict=True)
    ]


def all_variograms(
    variables: Sequence[Samples], estimator: Estimator
) -> dict[tuple[int, int], list[Variogram]]:
    """Return the variograms of each variable and the cross-variograms of each pair, by their numbers."""
    return {
        (one, other): estimator(variables[one].points, variables[one].values)
        if one == other
        else _cross(variables[one], variables[other], estimator)
        for one, other in combinations_with_replacement(range(len(variables)), 2)
    }
