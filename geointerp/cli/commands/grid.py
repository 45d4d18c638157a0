"""geointerp grid"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

from geointerp import plots
from geointerp.cli import kinds, validation
from geointerp.cli.frame import Command
from geointerp.cli.jobs import FIRST, flag_of, job_class, option
from geointerp.cli.options import CellsOrPoints, Duplicates, Values
from geointerp.cli.reports import Report, check_grid_outputs
from geointerp.cli.targets import Targets, count_empty, load_targets, warn_if_far
from geointerp.cli.wells import Wells, beside, load_wells
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.core.grid import Grid, bounds_of, round_step
from geointerp.core.places import Places
from geointerp.formats.source import Source
from geointerp.geostat.validation import CrossValidation
from geointerp.listings import polynomials, summaries
from geointerp.surfaces.faults import Faults
from geointerp.surfaces.joining import RECOMMENDED_C

_METHODS = ("shepard", "idw", "multiquadric", "gaussian", "triangles", "trend", "laplace")
_WITH_BARRIERS = ("shepard", "idw", "laplace")
_WHY_EMPTY = {"triangles": "they lie outside the hull of the wells; --method shepard reaches further"}
_LAPLACE_STEPS = 100  # along the longer side, when the targets are no grid


@job_class
class GridJob(Values, CellsOrPoints, Duplicates):
    method: str = option(
        kinds.choice(*_METHODS, "all"), "The interpolator; all ranks them beside kriging.", FIRST
    )
    cross_validate: bool = option(kinds.FLAG, "Estimate each well from the others.")
    faults: Source | None = option(
        kinds.INPUT, "shepard, idw, laplace: barrier lines, in any format of --outline."
    )
    barrier: float | None = option(
        kinds.NOT_NEGATIVE, "shepard, idw: the detour across a fault (default: it seals)."
    )
    zero_outline: bool = option(kinds.FLAG, "shepard, idw, laplace: the value is zero on --outline.")
    min_points: int | None = option(kinds.whole(), "shepard, idw: use at least N wells (default 4).")
    max_points: int | None = option(kinds.whole(0), "shepard, idw: and at most N; 0 for all (default 10).")
    radius: float | None = option(
        kinds.POSITIVE, "shepard, idw: between those, use the wells within X (default: standard)."
    )
    power: float = option(kinds.number(0.1, 30), "shepard, idw: of the inverse distance.", 2.0)
    direction: bool = option(kinds.FLAG, "shepard: leave out the direction term.", True)
    slope: bool = option(kinds.FLAG, "shepard: leave out the slope term.", True)
    width: float | None = option(
        kinds.POSITIVE, "multiquadric, gaussian: of the basis (default: the wells' spacing)."
    )
    degree: int = option(kinds.whole(1, 6, "K"), "trend: the order of the surface.", 2, aliases=("--order",))
    residuals: bool = option(
        kinds.FLAG, "trend: give the fit and residual at each well, in place of targets."
    )
    shape: str = option(kinds.choice(*RECOMMENDED_C), "laplace: the region that joins data to nodes.", FIRST)
    c: float | None = option(kinds.FRACTION, "laplace: its parameter, as in `join`.")


class _Interpolator(Protocol):
    def __call__(self, targets: Floats) -> Floats: ...
    def leave_one_out(self) -> Floats: ...


class _Kriged:
    """Ordinary point kriging with a fitted model, for the comparison."""

    def __init__(self, wells: Wells) -> None:
        from geointerp.cli.kriging_options import fitted
        from geointerp.geostat.kriging import Kriging

        self._kriging = Kriging(
            wells.points, wells.values, fitted(wells.points, wells.values, wells.name).model
        )

    def __call__(self, targets: Floats) -> Floats:
        return self._kriging.estimate(targets).estimate

    def leave_one_out(self) -> Floats:
        return self._kriging.cross_validate().estimate


@dataclass(frozen=True)
class _Problem:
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


def _one(problem: _Problem, targets: Targets | None) -> Report:
    job, wells = problem.job, problem.wells
    surface = problem.interpolator(job.method)
    heading, summary = problem.heading(job.method), dict[str, Any](method=job.method)
    for name in ("radius", "width"):
        if 0 < (size := getattr(surface, name, 0.0)) < math.inf:
            heading, summary[name] = [*heading, *summaries.facts((name.title(), size))], size
    if fit := getattr(surface, "fit", None):
        heading += [*polynomials.listing("xy", fit), ""]
        summary |= polynomials.tree("xy", fit) | {"residuals": fit.residuals}
    checked = CrossValidation(wells.values, surface.leave_one_out()) if job.cross_validate else None
    if checked:
        summary["cross_validation"] = validation.scores(checked)
    if fit and job.residuals:
        at_wells = replace(problem, places=Places(wells.points))
        assert at_wells.places is not None
        found = beside(
            at_wells.places.columns(
                estimate=wells.values - fit.residuals, observed=wells.values, residual=fit.residuals
            ),
            wells.labels,
        )
        return Report(
            found,
            lambda: [*heading, *summaries.rows(found)[1:]],
            at_wells.figure({"residual": fit.residuals}),
            summary,
        )
    if targets is None:
        assert checked is not None
        return validation.report(wells, checked, heading, summary)
    estimate = surface(targets.places.points)
    count_empty(
        estimate,
        _WHY_EMPTY.get(job.method, "no well is in reach of them, or faults hide them from every one"),
    )
    found = targets.columns(estimate=estimate)
    return Report(
        found,
        lambda: summaries.mapped(heading, targets.places, found, checked),
        problem.figure({f"{wells.name}: {job.method}": estimate}),
        summary,
        targets.places,
    )


def _ranked(problem: _Problem, targets: Targets | None) -> Report:
    """The errors are compared at the sites that every method can estimate."""
    surfaces, estimates, values = {}, {}, problem.wells.values
    for method in (*_METHODS, "kriging"):
        try:
            surface = problem.interpolator(method)
            if np.isfinite(left_out := surface.leave_one_out()).mean() < 0.25:
                raise InputError("it can estimate too few of the wells from the others")
            surfaces[method], estimates[method] = surface, left_out
        except InputError as error:
            notices.warn(f"{method} is left out: {error}")
    shared = np.isfinite(list(estimates.values())).all(axis=0)
    if not estimates or not shared.any():
        raise InputError("no well can be estimated by every method; validate one --method at a time")
    checks = {
        method: CrossValidation(values[shared], estimate[shared]) for method, estimate in estimates.items()
    }
    order = sorted(checks, key=lambda method: checks[method].rmse)
    own = [CrossValidation(values, estimates[method]) for method in order]
    ranking = {
        "method": np.array(order),
        "rmse": np.array([checks[method].rmse for method in order]),
        "mean_error": np.array([checks[method].mean_error for method in order]),
        "own_sites": np.array([each.count for each in own]),
        "own_rmse": np.array([each.rmse for each in own]),
    }
    heading = [
        *problem.heading("all"),
        "",
        f"Cross-validation (leave one out), at the {shared.sum():,} sites that all can estimate",
        *summaries.rows(ranking)[1:],
    ]
    summary = {
        "method": order[0],
        "cross_validation": {method: validation.scores(checks[method]) for method in order},
    }
    if targets is None:
        return Report(
            ranking,
            lambda: heading,
            lambda: plots.statistics.ranking(problem.wells.name, order, ranking["rmse"]),
            summary,
        )
    maps = {method: surfaces[method](targets.places.points) for method in order}
    found = targets.columns(estimate=maps[order[0]], **maps)
    layers = {f"{method}: RMSE {checks[method].rmse:.4g}": maps[method] for method in order}
    return Report(
        found,
        lambda: summaries.mapped([*heading, ""], targets.places, found),
        problem.figure(layers),
        summary,
        targets.places,
    )


def grid(job: GridJob) -> Report:
    """Interpolate scattered wells without a variogram (Ofoh, 1981; Spalvins and Lace).

    With --method all and no targets, the result is the ranking; with targets it is every method's map,
    and `estimate` is the best one's.

    Examples:
      geointerp grid sitio_grande.csv --cell 0.1 --plot capacity.png
      geointerp grid wells.csv --value thickness --method all --cross-validate
      geointerp grid wells.csv --value thickness --method laplace --faults faults.csv -o thickness.grd
      geointerp grid wells.csv --value thickness --method trend --order 3 --residuals
    """
    for name, methods in (
        ("faults", _WITH_BARRIERS),
        ("zero_outline", _WITH_BARRIERS),
        ("residuals", ("trend",)),
    ):
        if getattr(job, name) and job.method not in methods and (job.method != "all" or name == "residuals"):
            raise InputError(f"--method {job.method} cannot use {flag_of(name)}; use {' or '.join(methods)}")
    if job.zero_outline and not job.outline:
        raise InputError("--zero-outline needs an --outline; give one")
    wells, validating = load_wells(job, job.duplicates), job.cross_validate or job.method == "all"
    if validating and len(wells.values) < 2:
        raise InputError("cross-validation needs at least 2 sites; add data")
    no_targets = job.residuals or (validating and not (job.grid or job.cell or job.at or job.outline))
    targets = None if no_targets else load_targets(job, wells.points)
    if targets is None:
        check_grid_outputs(job, None)
    faults = []
    if job.faults is not None:
        from geointerp.formats.outlines import read_faults

        faults = read_faults(job.faults, job.reading, (job.x, job.y))
        warn_if_far(job.faults.name, bounds_of(np.vstack(faults)), wells.points)
    problem = _Problem(job, wells, targets.places if targets else None, faults)
    return (_ranked if job.method == "all" else _one)(problem, targets)


command = Command("grid", GridJob, grid)
