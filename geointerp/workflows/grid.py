"""The workflow of `grid`."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.errors import InputError, counted
from geointerp.geometry.grid import bounds_of
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.validation import CrossValidation
from geointerp.listings import polynomials, summaries
from geointerp.workflows.jobs.declaration import flag_of
from geointerp.workflows.jobs.reports import Report, check_grid_outputs
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.interpolators import METHODS, Gridding, GridJob
from geointerp.workflows.steps import validation
from geointerp.workflows.steps.targets import Targets, count_empty, warn_if_far
from geointerp.workflows.steps.wells import beside

_WITH_BARRIERS = ("shepard", "idw", "laplace")
_WHY_EMPTY = {"triangles": "they lie outside the hull of the wells; --method shepard reaches further"}


def _one(problem: Gridding, targets: Targets | None) -> Report:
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


def _ranked(problem: Gridding, targets: Targets | None) -> Report:
    """The errors are compared at the sites that every method can estimate."""
    surfaces, estimates, values = {}, {}, problem.wells.values
    for method in (*METHODS, "kriging"):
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
    wells, validating = job.wells(job.duplicates), job.cross_validate or job.method == "all"
    if validating and len(wells.values) < 2:
        raise InputError("cross-validation needs at least 2 sites; add data")
    no_targets = job.residuals or (validating and not job.has_targets)
    targets = None if no_targets else job.targets(wells.points)
    if targets is None:
        check_grid_outputs(job, None)
    faults = []
    if job.faults is not None:
        from geointerp.formats.vectors.outlines import read_faults

        faults = [line.vertices for line in read_faults(job.faults, job.reading, (job.x, job.y))]
        notices.note(f"{job.faults.name} holds {counted(len(faults), 'fault')}")
        warn_if_far(job.faults.name, bounds_of(np.vstack(faults)), wells.points)
    problem = Gridding(job, wells, targets.places if targets else None, faults)
    return (_ranked if job.method == "all" else _one)(problem, targets)


workflow = Workflow("grid", GridJob, grid)
