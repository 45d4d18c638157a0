"""The options of `grid`, and the interpolator that each of its methods makes from them."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted
from geointerp.formats.source import Source
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid, bounds_of, round_step
from geointerp.geometry.places import Places
from geointerp.listings import summaries
from geointerp.surfaces.joining import RECOMMENDED_C
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option
from geointerp.workflows.options.tables import Duplicates, Values
from geointerp.workflows.options.targets import CellsOrPoints
from geointerp.workflows.steps.wells import Wells

METHODS = ("shepard", "idw", "multiquadric", "gaussian", "triangles", "trend", "laplace")
_LAPLACE_STEPS = 100  # along the longer side, when the targets are no grid


@job_class
class GridJob(Values, CellsOrPoints, Duplicates):
    method: str = option(
        parsers.choice(*METHODS, "all"), "The interpolator; all ranks them beside kriging.", FIRST
    )
    cross_validate: bool = option(parsers.FLAG, "Estimate each well from the others.")
    faults: Source | None = option(
        parsers.INPUT, "shepard, idw, laplace: barrier lines, in any format of --outline."
    )
    barrier: float | None = option(
        parsers.NOT_NEGATIVE, "shepard, idw: the detour across a fault (default: it seals)."
    )
    zero_outline: bool = option(parsers.FLAG, "shepard, idw, laplace: the value is zero on --outline.")
    min_points: int | None = option(parsers.whole(), "shepard, idw: use at least N wells (default 4).")
    max_points: int | None = option(parsers.whole(0), "shepard, idw: and at most N; 0 for all (default 10).")
    radius: float | None = option(
        parsers.POSITIVE, "shepard, idw: between those, use the wells within X (default: standard)."
    )
    power: float = option(parsers.number(0.1, 30), "shepard, idw: of the inverse distance.", 2.0)
    direction: bool = option(parsers.FLAG, "shepard: leave out the direction term.", True)
    slope: bool = option(parsers.FLAG, "shepard: leave out the slope term.", True)
    width: float | None = option(
        parsers.POSITIVE, "multiquadric, gaussian: of the basis (default: the wells' spacing)."
    )
    degree: int = option(
        parsers.whole(1, 6, "K"), "trend: the order of the surface.", 2, aliases=("--order",)
    )
    residuals: bool = option(
        parsers.FLAG, "trend: give the fit and residual at each well, in place of targets."
    )
    shape: str = option(
        parsers.choice(*RECOMMENDED_C), "laplace: the region that joins data to nodes.", FIRST
    )
    c: float | None = option(parsers.FRACTION, "laplace: its parameter, as in `join`.")


class _Interpolator(Protocol):
    def __call__(self, targets: Floats) -> Floats: ...
    def leave_one_out(self) -> Floats: ...


class _Kriged:
    """Ordinary point kriging with a fitted model, for the comparison."""

    def __init__(self, wells: Wells) -> None:
        from geointerp.geostat.kriging.estimator import Kriging
        from geointerp.workflows.options.kriging import fitted

        self._kriging = Kriging(
            wells.points, wells.values, fitted(wells.points, wells.values, wells.name).model
        )

    def __call__(self, targets: Floats) -> Floats:
        return self._kriging.estimate(targets).estimate

    def leave_one_out(self) -> Floats:
        return self._kriging.cross_validate().estimate


@dataclass(frozen=True)
class Gridding:
    """A job with its files read."""

    job: GridJob
    wells: Wells
    places: Places | None
    faults: list[Floats]

    def _laplace(self, zero_on: Any) -> _Interpolator:
        from geointerp.surfaces.laplace import Laplace

        job, points, grid = self.job, self.wells.points, self.places.grid if self.places else None
        if grid is None:
            box = bounds_of(np.vstack([points, self.places.points]) if self.places else points)
            grid = Grid.covering(box, round_step(max(box[2] - box[0], box[3] - box[1]), _LAPLACE_STEPS))
        solver = Laplace(
            points,
            self.wells.values,
            grid,
            shape=job.shape,
            c=job.c,
            faults=Faults(self.faults),
            zero_on=zero_on,
        )
        if unused := int((solver.joined.nodes == 0).sum()):
            notices.warn(
                f"laplace: {counted(unused, 'well reaches', 'wells reach')} no node and take no part; "
                "widen the grid, or lower --c"
            )
        if (job.cross_validate or job.method == "all") and solver.folds < len(points):
            notices.note(f"laplace is validated in {solver.folds} folds, not well by well")
        return solver

    def interpolator(self, method: str) -> _Interpolator:
        job, points, values = self.job, self.wells.points, self.wells.values
        zero_on = self.places.outline if self.places and job.zero_outline else None
        if method in ("shepard", "idw"):
            from geointerp.surfaces.shepard import Shepard

            most = max(10, job.min_points or 0) if job.max_points is None else job.max_points or len(points)
            return Shepard(
                points, values, min_points=job.min_points or min(4, most), max_points=most,
                radius=job.radius or (math.inf if job.max_points == 0 else None), power=job.power,
                direction=job.direction and method == "shepard", slope=job.slope and method == "shepard",
                faults=self.faults, barrier=math.inf if job.barrier is None else job.barrier, zero_on=zero_on,
            )  # fmt: skip
        if method == "triangles":
            from geointerp.surfaces.triangles import Triangles

            return Triangles(points, values)
        if method in ("laplace", "kriging"):
            return self._laplace(zero_on) if method == "laplace" else _Kriged(self.wells)
        from geointerp.surfaces.bases import RadialBasis, Trend

        return (
            Trend(points, values, job.degree)
            if method == "trend"
            else RadialBasis(points, values, method, job.width)
        )

    def heading(self, method: str) -> list[str]:
        return [
            self.wells.title("Gridding"),
            *summaries.data_facts(self.wells.values),
            *summaries.facts(("Method", method)),
        ]

    def figure(self, layers: dict[str, Floats]) -> Callable[[], Any]:
        places = self.places
        assert places is not None
        return lambda: plots.maps.side_by_side(places, layers, self.wells.points, self.faults)
