"""The workflow of `grid`."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, flag_of, listed
from geointerp.formats.source import Source
from geointerp.geometry.neighbours import blanked
from geointerp.geometry.places import Places
from geointerp.geometry.samples import with_labels
from geointerp.geostat.mapping.validation import Validation, validation_scores
from geointerp.inputs.reader import MapReader
from geointerp.inputs.result_units import stated_by
from geointerp.inputs.targets import Targets
from geointerp.listings import polynomials, summaries
from geointerp.listings.validation import mistie_lines, validation_lines
from geointerp.outputs.report import Report, units_of
from geointerp.outputs.validation import validation_report
from geointerp.plots.map_contents import Panel, on_one_scale, well_overlay
from geointerp.surfaces.gridding import GRIDDING_METHODS, Gridding, check_gridding, lengths_of, polynomial_of
from geointerp.surfaces.joining import RECOMMENDED_C
from geointerp.surfaces.misties import misties_of, tied
from geointerp.surfaces.ranking import rank
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import (
    FIRST,
    given_options,
    job_class,
    option,
    record_of,
    refuse_idle,
)
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options import shared
from geointerp.workflows.options.maps import FaultOptions, WellMap
from geointerp.workflows.options.targets import Cells
from geointerp.workflows.reading import on_a_map, sign_of, stated_with_sign, target_choice

_WEIGHTED, _RADIAL = ("shepard", "idw"), ("multiquadric", "gaussian")
# The methods that each option acts in.
_USERS = {
    "faults": (*_WEIGHTED, "laplace", "kriging"),
    "zero_outline": (*_WEIGHTED, "laplace"),
    **dict.fromkeys(("barrier", "min_points", "max_points", "radius", "power"), _WEIGHTED),
    **dict.fromkeys(("direction", "slope"), ("shepard",)),
    "width": _RADIAL,
    **dict.fromkeys(("degree", "residuals"), ("trend",)),
    **dict.fromkeys(("shape", "c"), ("laplace",)),
}
_OF_THE_FIELD = ("faults", "zero_outline")  # facts that a method cannot ignore and still be compared
_SHEPARD, _OTHERS = "shepard and idw", "Other methods"


@job_class
class GridJob(Cells, FaultOptions, WellMap):
    value: str | None = shared.value()
    at: Source | None = shared.at()
    method: str = option(
        parsers.choice(*GRIDDING_METHODS, "all"),
        "The method of interpolation. The word all ranks them, and kriging, by cross-validation.",
        FIRST,
    )
    zero_outline: bool = option(
        parsers.FLAG, "Make the value zero on --outline. This is for shepard, idw and laplace."
    )
    floor: float | None = option(
        parsers.NUMBER, "Raise lower estimates to this, such as 0 for a thickness or a flow capacity."
    )
    barrier: float | None = option(
        parsers.NOT_NEGATIVE,
        "The most that a fault may add to the distance from a well (default: a fault seals).",
        topic=_SHEPARD,
    )
    min_points: int | None = option(parsers.whole(), "Use at least N wells (default 4).", topic=_SHEPARD)
    max_points: int | None = option(
        parsers.whole(0),
        "Use at most N wells, or 0 for all (default 10, and more across gaps in the data).",
        topic=_SHEPARD,
    )
    radius: float | None = option(
        parsers.POSITIVE,
        "Within those limits, use the wells that are nearer than X (default: Shepard's standard radius).",
        topic=_SHEPARD,
    )
    power: float = option(parsers.number(0.1, 30), "The power of the inverse distance.", 2.0, topic=_SHEPARD)
    direction: bool = option(
        parsers.FLAG,
        "Leave out Shepard's direction term, which gives less weight to a well that is behind another.",
        True,
        topic=_SHEPARD,
    )
    slope: bool = option(
        parsers.FLAG,
        "Leave out Shepard's slope term, so that the surface is level at each well.",
        True,
        topic=_SHEPARD,
    )
    width: float | None = option(
        parsers.NOT_NEGATIVE,
        "The width of a multiquadric or gaussian basis (default: the wells' spacing). A width of 0 gives "
        "Ofoh's cones.",
        topic=_OTHERS,
    )
    degree: int = option(
        parsers.whole(1, 6, "K"), "The order of a trend surface.", 2, aliases=("--order",), topic=_OTHERS
    )
    residuals: bool = option(
        parsers.FLAG,
        "Give the trend surface and its residual at each well, in place of a map.",
        topic=_OTHERS,
    )
    shape: str = option(
        parsers.choice(*RECOMMENDED_C),
        "The shape of the region that joins data to nodes, for laplace.",
        FIRST,
        topic=_OTHERS,
    )
    c: float | None = option(
        parsers.FRACTION, "The parameter of that region for laplace, as in the join command.", topic=_OTHERS
    )
    title: str | None = shared.title()
    duplicates: str = shared.duplicates()


def _methods(job: GridJob) -> list[str]:
    """Return the one method; or all those that honour the faults and the outline."""
    if job.method != "all":
        for name, users in _USERS.items():
            if job.method not in users:
                choices = " or ".join(method for method in users if method in GRIDDING_METHODS)
                refuse_idle(job, [name], f"it is for --method {choices}, not {job.method}")
        return [job.method]
    refuse_idle(job, ["residuals"], "it is for --method trend")
    methods = [*GRIDDING_METHODS, "kriging"]
    for name in given_options(job, *_OF_THE_FIELD):
        unable = [method for method in methods if method not in _USERS[name]]
        methods = [method for method in methods if method not in unable]
        if unable:
            notices.note(f"{listed(unable)} cannot use {flag_of(name)}, and took no part")
    unused = [name for name, users in _USERS.items() if not set(users) & set(methods)]
    refuse_idle(job, unused, "its methods cannot use --faults or --zero-outline, and take no part")
    return methods


def _refuse_idle_options(job: GridJob, on_cells: bool) -> None:
    if job.zero_outline and not job.outline:
        raise InputError("--zero-outline needs an --outline; give one")
    if job.faults is None:
        refuse_idle(job, ["barrier"], "there are no --faults to cross")
    if job.residuals:
        refuse_idle(
            job,
            ["grid", "cell", "like", "rotation", "at", "outline", "floor"],
            "--residuals gives a row for each well",
        )
    if not on_cells:
        refuse_idle(job, ["tie", "misties", "elevation", "depths"], "it needs the cells of --cell or --grid")
    if job.max_points == 0 and job.radius is None:
        refuse_idle(job, ["min_points"], "--max-points 0 uses every well")


def _heading(job: GridJob, gridding: Gridding) -> list[str]:
    return [
        job.title or gridding.wells.title("Gridding"),
        *summaries.data_facts(gridding.wells.values),
        *summaries.facts(("Method", job.method)),
        *(summaries.facts(("Floor", f"{job.floor:g}")) if job.floor is not None else ()),
    ]


def _mapped(
    job: GridJob, reader: MapReader, gridding: Gridding, targets: Targets, maps: dict[str, Floats],
    titles: dict[str, str], heading: list[str], closing: list[str], summary: dict[str, Any],
) -> Report:  # fmt: skip
    """Report the maps, of which `estimate` is by the summary's method. Those with `titles` are drawn."""
    wells, places, faults, method = gridding.wells, targets.places, gridding.faults, summary["method"]
    estimate = maps["estimate"]
    gridding.check(method, places.points, estimate)
    if job.tie:
        estimate[:] = tied(wells, places, estimate, faults, job.floor)
    missed = misties_of(wells, places, estimate, faults) if places.grid else None
    if missed:
        heading, summary = [*heading, *mistie_lines(missed.summary)], summary | {"misties": missed.summary}
    found = targets.columns(**blanked(maps, wells.points, places.points, job.max_distance))
    layers = [
        Panel(title, found[name], wells.label, posted=name in ("estimate", method), unit=stated_by(wells)[0])
        for name, title in titles.items()
    ]
    overlay = well_overlay(wells, faults).captioned(job.title, reader.frame.caption)
    overlay = replace(overlay, method=job.method).of_surface(
        found["estimate"], sign_of(job, wells.name, wells.values, faults, wells.positive)
    )
    return Report(
        found,
        lambda: summaries.mapped(heading, places, found, closing=closing),
        lambda: plots.maps.figure_of(places, on_one_scale(layers), overlay),
        summary,
        places,
        misties=missed.columns if missed and job.misties else {},
        variable=wells.name,
        units=units_of(maps, stated_with_sign(job, wells)),
    )


def _one(job: GridJob, reader: MapReader, gridding: Gridding, targets: Targets | None) -> Report:
    wells, surface = gridding.wells, gridding.interpolator(job.method)
    heading, summary = _heading(job, gridding), dict[str, Any](method=job.method)
    for name, size in lengths_of(surface).items():
        heading += summaries.facts((name.title(), size))
        summary[name] = size
    if fit := polynomial_of(surface):
        heading += [*polynomials.listing("xy", fit), ""]
        summary |= polynomials.tree("xy", fit) | {"residuals": fit.residuals}
    checked = None
    if job.cross_validate:
        checked = Validation.of_estimates(wells, gridding.floored(surface).leave_one_out())
        summary["cross_validation"] = checked.summary
    closing = validation_lines(checked)
    if fit and job.residuals:
        places = Places(wells.points)
        found = places.columns(
            estimate=wells.values - fit.residuals, observed=wells.values, residual=fit.residuals
        )
        found = with_labels(found, wells.labels)
        return Report(
            found,
            lambda: [*heading, *summaries.rows(found)[1:], *closing],
            lambda: plots.maps.side_by_side(places, {"residual": fit.residuals}),
            summary,
        )
    if targets is None:
        assert checked is not None
        return validation_report(checked, heading, summary)
    maps = {"estimate": gridding.floored(surface)(targets.places.points)}
    titles = {"estimate": f"{wells.name}: {job.method}"}
    return _mapped(job, reader, gridding, targets, maps, titles, heading, closing, summary)


def _ranked(
    job: GridJob, reader: MapReader, gridding: Gridding, methods: list[str], targets: Targets | None
) -> Report:
    wells = gridding.wells
    ranking = rank(methods, lambda method: gridding.floored(gridding.interpolator(method)), wells.values)
    table, sites = ranking.columns, ranking.shared[ranking.best].count
    heading = _heading(job, gridding)
    closing = [
        "",
        f"Cross-validation (leave one out), at the {sites:,} sites that all can estimate",
        *summaries.rows(table)[1:],
    ]
    summary = {
        "method": ranking.best,
        "cross_validation": {method: validation_scores(each) for method, each in ranking.shared.items()},
    }
    if targets is None:
        return Report(
            table,
            lambda: [*heading, *closing],
            lambda: plots.statistics.ranking(wells.name, list(ranking.surfaces), table["rmse"]),
            summary,
        )
    maps = {method: surface(targets.places.points) for method, surface in ranking.surfaces.items()}
    titles = {method: f"{method}: RMSE {each.rmse:.4g}" for method, each in ranking.shared.items()}
    maps = {"estimate": np.array(maps[ranking.best]), **maps}
    return _mapped(job, reader, gridding, targets, maps, titles, heading, closing, summary)


@on_a_map("interpolate")
def grid(job: GridJob, reader: MapReader) -> Report:
    """Interpolate scattered wells without a variogram (Ofoh, 1981; Spalvins and Lace).

    With --method all and no targets, the result is the ranking; with targets it is every method's map,
    and the estimate is the best one's.

    Examples:
      geointerp grid sitio_grande.csv --cell 0.1 --floor 0 --plot capacity.png
      geointerp grid wells.csv --value thickness --method all --cross-validate
      geointerp grid wells.csv --value thickness --method laplace --faults faults.csv -o thickness.grd
      geointerp grid wells.csv --value thickness --method trend --order 3 --residuals
    """
    methods, validating = _methods(job), job.cross_validate or job.method == "all"
    choice = target_choice(job, reader, partial(check_gridding, job.method, job.max_points))
    has_targets = not job.residuals and (choice.is_made or not validating)
    _refuse_idle_options(job, on_cells=has_targets and job.at is None)
    if not has_targets:
        refuse_idle(job, ["max_distance"], "no map is made")
        choice.check_grid(None)
    wells = reader.samples(job.value, job.duplicates)
    if validating and len(wells.values) < 2:
        raise InputError("cross-validation needs at least 2 sites; add data")
    targets = choice.targets(wells.points) if has_targets else None
    places = targets.places if targets else None
    faults = reader.faults(job.faults, wells.points, places.points if places else None)
    gridding = record_of(
        job, Gridding, wells=wells.outside_gaps(faults), places=places, faults=faults,
        zero_on=places.outline if places and job.zero_outline else None, validating=validating,
    )  # fmt: skip
    if job.method == "all":
        return _ranked(job, reader, gridding, methods, targets)
    return _one(job, reader, gridding, targets)


workflow = Workflow("grid", GridJob, grid)
