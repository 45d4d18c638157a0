"""The interpolators of `grid`, behind one interface."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted
from geointerp.core.polynomials import Polynomial
from geointerp.geometry.cells import Work
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid, bounds_of, round_step
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.geometry.samples import Samples
from geointerp.geostat.mapping.checks import count_empty, note_dips_below_zero, warn_if_wild, warn_of_bounds

GRIDDING_METHODS = ("shepard", "idw", "multiquadric", "gaussian", "triangles", "trend", "laplace")
_LAPLACE_STEPS = 100  # along the longer side, when the targets are no grid
_FEWEST, _MOST = 4, 10  # wells around a target (Shepard, 1968)
_WHY_EMPTY = {"triangles": "they lie outside the hull of the wells; `method=shepard` reaches further"}
_OVERSHOOT_CURES = {
    "multiquadric": "close wells disagree, and the basis is too smooth for them; give `width=0`, the cone",
    "gaussian": "close wells disagree, and the basis is too smooth for them; use `method=shepard`",
    "trend": "the polynomial runs away from the wells; lower `degree`",
}
_FLOOR_CURE = "`floor=0` raises them to zero, and `method=idw` keeps within the data"
_OVERSHOOT = 0.5  # of the data's span, which a smooth surface through sound wells stays within


class Interpolator(Protocol):
    """A surface through the wells, which can also estimate each of them from the others."""

    def __call__(self, targets: Floats) -> Floats: ...
    def leave_one_out(self) -> Floats: ...


@dataclass(frozen=True)
class Gridding:
    """The wells, the targets, and every method's settings. None stands for a method's own default."""

    wells: Samples
    places: Places | None
    faults: Faults
    zero_on: Outline | None
    barrier: float | None
    min_points: int | None
    max_points: int | None
    radius: float | None
    power: float
    direction: bool
    slope: bool
    width: float | None
    degree: int
    shape: str
    c: float | None
    floor: float | None
    validating: bool

    def interpolator(self, method: str) -> Interpolator:
        """Return the interpolator of one method.

        Each is imported only now, since most load parts of SciPy.
        """
        points, values = self.wells.points, self.wells.values
        if method in ("shepard", "idw"):
            return self._shepard(is_plain=method == "idw")
        if method == "laplace":
            return self._laplace()
        if method == "kriging":
            return _Kriged(self.wells, self.faults)
        if method == "triangles":
            from geointerp.surfaces.triangles import Triangles

            return Triangles(points, values)
        from geointerp.surfaces.bases import RadialBasis, Trend

        if method == "trend":
            return Trend(points, values, self.degree)
        return RadialBasis(points, values, method, self.width)

    def floored(self, surface: Interpolator) -> Interpolator:
        """Return the surface, with whatever lies below the floor raised to it."""
        return surface if self.floor is None else _Floored(surface, self.floor)

    def check(self, method: str, points: Floats, estimate: Floats) -> None:
        """Warn of the targets that a method left empty, and of estimates that cannot be right."""
        why_empty = _WHY_EMPTY.get(method, "faults close them off from every well; give shepard a `barrier`")
        count_empty(estimate[~self.faults.in_gap(points)], why_empty)
        if method in _OVERSHOOT_CURES:
            warn_if_wild(self.wells, estimate, _OVERSHOOT_CURES[method], _OVERSHOOT)
        floor_cure = _FLOOR_CURE if self.floor is None else None
        warn_of_bounds(self.wells, estimate, floor_cure, "`method=idw` does not")
        if floor_cure:
            note_dips_below_zero(self.wells, estimate, floor_cure)

    def _shepard(self, is_plain: bool) -> Interpolator:
        """Return Shepard's interpolator.

        Plain inverse distance with the user's own search is gstat's `idw`: no taper.
        """
        from geointerp.surfaces.shepard import Shepard

        is_our_search = self.max_points is None and self.radius is None
        most = max(_MOST, self.min_points or 0)
        if self.max_points is not None:
            most = self.max_points or len(self.wells.points)
        return Shepard(
            self.wells.points,
            self.wells.values,
            min_points=self.min_points or min(_FEWEST, most),
            max_points=most,
            radius=self.radius or (math.inf if self.max_points == 0 else None),
            power=self.power,
            direction=self.direction and not is_plain,
            slope=self.slope and not is_plain,
            faults=self.faults,
            barrier=math.inf if self.barrier is None else self.barrier,
            zero_on=self.zero_on,
            taper=is_our_search or not is_plain,
            all_sides=is_our_search,
        )

    def _laplace(self) -> Interpolator:
        from geointerp.surfaces.laplace import Laplace

        points, grid = self.wells.points, self.places.grid if self.places else None
        if grid is None:
            box = bounds_of(np.vstack([points, self.places.points]) if self.places else points)
            grid = Grid.covering(box, round_step(max(box[2] - box[0], box[3] - box[1]), _LAPLACE_STEPS))
        solver = Laplace(
            points,
            self.wells.values,
            grid,
            shape=self.shape,
            c=self.c,
            faults=self.faults,
            zero_on=self.zero_on,
        )
        if unused := int((solver.joined.nodes == 0).sum()):
            notices.warn(
                f"laplace leaves out {counted(unused, 'well that reaches', 'wells that reach')} no node; "
                "widen the grid, or lower `c`"
            )
        if self.validating and solver.folds < len(points):
            notices.note(f"laplace is cross-validated in {solver.folds} folds, not well by well")
        return solver


def check_gridding(method: str, max_points: int | None, work: Work) -> None:
    """Refuse at once a job that the method's interpolator would refuse for its size."""
    if method == "laplace" and work.grid:
        limits.check(work.grid.size, limits.LAPLACE_CELLS, "cells for laplace", "use a larger `cell`")
    if method in ("multiquadric", "gaussian"):
        cure = "use `method=shepard`, or krige2d"
        limits.check(work.sites, limits.RADIAL_DATA, f"data for the {method} basis", cure)
    if method in ("shepard", "idw") and max_points is not None and not 0 < max_points <= limits.NEIGHBOURS:
        around = min(max_points or work.sites, work.sites)
        limits.check(around, limits.NEIGHBOURS, "data around one target", "lower `max_points`")


def lengths_of(surface: Interpolator) -> dict[str, float]:
    """Return the search radius or the width of the basis that an interpolator chose, if it
    has a finite one.
    """
    lengths = {name: getattr(surface, name, math.inf) for name in ("radius", "width")}
    return {name: length for name, length in lengths.items() if length < math.inf}


def polynomial_of(surface: Interpolator) -> Polynomial | None:
    """Return the polynomial of a trend surface; None for any other interpolator."""
    return getattr(surface, "fit", None)


@dataclass(frozen=True)
class _Floored:
    """An interpolator whose values are raised to a floor."""

    surface: Interpolator
    floor: float

    def __call__(self, targets: Floats) -> Floats:
        return np.maximum(self.surface(targets), self.floor)

    def leave_one_out(self) -> Floats:
        return np.maximum(self.surface.leave_one_out(), self.floor)


class _Kriged:
    """Ordinary point kriging with a fitted model, for the comparison."""

    def __init__(self, wells: Samples, faults: Faults) -> None:
        from geointerp.geostat.mapping.method import Method
        from geointerp.geostat.mapping.variable import kriged_variable

        self._kriging = kriged_variable(wells, Method(faults=faults)).kriging

    def __call__(self, targets: Floats) -> Floats:
        return self._kriging.estimate(targets).estimate

    def leave_one_out(self) -> Floats:
        return self._kriging.cross_validate().estimate
