"""The interpolators of `grid`, behind one interface."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid, bounds_of, round_step
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.workflows.steps.wells import Samples

METHODS = ("shepard", "idw", "multiquadric", "gaussian", "triangles", "trend", "laplace")
_LAPLACE_STEPS = 100  # along the longer side, when the targets are no grid
_FEWEST, _MOST = 4, 10  # wells around a target (Shepard, 1968)


class Interpolator(Protocol):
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
    validating: bool

    def interpolator(self, method: str) -> Interpolator:
        """Each is imported only now, since most load parts of SciPy."""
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

    def _shepard(self, is_plain: bool) -> Interpolator:
        """Plain inverse distance with a search of the user's own is gstat's `idw`: no taper."""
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
                "widen the grid, or lower --c"
            )
        if self.validating and solver.folds < len(points):
            notices.note(f"laplace is validated in {solver.folds} folds, not well by well")
        return solver


class _Kriged:
    """Ordinary point kriging with a fitted model, for the comparison."""

    def __init__(self, wells: Samples, faults: Faults) -> None:
        from geointerp.workflows.steps.kriging import Method, kriged_variable

        self._kriging = kriged_variable(wells, Method(faults=faults)).kriging

    def __call__(self, targets: Floats) -> Floats:
        return self._kriging.estimate(targets).estimate

    def leave_one_out(self) -> Floats:
        return self._kriging.cross_validate().estimate
