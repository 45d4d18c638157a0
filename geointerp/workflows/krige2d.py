"""The workflow of `krige2d`."""

from dataclasses import replace
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core.arrays import Floats
from geointerp.formats.decks import kri2d
from geointerp.geometry.faults import Faults
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.predictions import Prediction
from geointerp.geostat.kriging.system import Estimates
from geointerp.geostat.variograms.wild_values import suspect_sites
from geointerp.listings import kriging as listings
from geointerp.listings import summaries
from geointerp.plots.map_contents import Panel
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.jobs.reports import Report, check_grid_outputs
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.krige2d_deck import StudyOptions, run_study
from geointerp.workflows.options.kriging import SKEW_TOPIC
from geointerp.workflows.options.maps import Ties
from geointerp.workflows.options.running import Cluster
from geointerp.workflows.steps import map_checks, misties
from geointerp.workflows.steps.categories import with_indicator
from geointerp.workflows.steps.kriging import KrigedVariable
from geointerp.workflows.steps.targets import Targets, count_empty
from geointerp.workflows.steps.validation import Validation
from geointerp.workflows.steps.wells import Samples, load_wells

_OF_A_DECK = ("net", "print_cells", "variograms", "plot_variograms", "thesis_files")


@job_class
class Krige2dJob(StudyOptions, Ties, Cluster):
    topic = SKEW_TOPIC
    exceed: tuple[float, ...] | None = option(parsers.numbers("A,B,..."), "Add the chance of passing each.")
    category: str | None = option(
        parsers.text("NAME"), "Map the chance that the text column --value, such as a facies, is NAME."
    )

    def wells(self, duplicates: str | None, external: Any = ()) -> Samples:
        if self.category is None:
            return super().wells(duplicates, external)
        table, indicator = with_indicator(self.read(self.data), self.value, self.category)
        return load_wells(table, self.axes(table), indicator, duplicates, external)

    @property
    def bounds(self) -> tuple[float, float]:
        if self.category:
            return 0.0, 1.0
        return -np.inf if self.floor is None else self.floor, np.inf if self.ceiling is None else self.ceiling


def _refuse_idle_options(job: Krige2dJob, on_cells: bool) -> None:
    job.refuse_idle_options(on_cells)
    refuse_idle(job, _OF_A_DECK, "only a KRI-2D/VOL deck, or a job with --variable, uses it")
    if not on_cells:
        refuse_idle(job, ["tie", "misties", "cell_variance"], "it needs the cells of --cell or --grid")
    if job.block == 1:
        refuse_idle(job, ["cell_variance"], "with --block 1 the cells are points")
    if job.max_points is None:
        refuse_idle(job, ["shrink"], "it shrinks --radius until that holds at most --max-points")
    if job.category:
        refuse_idle(
            job, ["floor", "ceiling", "transform", "exceed", "error"], "--category maps a probability"
        )


def _chances(job: Krige2dJob, prediction: Prediction) -> dict[str, Floats]:
    return {f"above_{level:g}": prediction.above(level) for level in job.exceed or ()}


def _validation(job: Krige2dJob, variable: KrigedVariable) -> Validation:
    wells, (checked, prediction) = variable.wells, variable.cross_validate()
    if job.category:
        checked = replace(checked, estimate=checked.estimate.clip(0, 1))
        return Validation(wells, checked, chances={"estimate": (checked.estimate, wells.values)})
    came_true = (wells.values > level for level in job.exceed or ())
    chances = {name: (chance, next(came_true)) for name, chance in _chances(job, prediction).items()}
    suspects = [site for site in suspect_sites(variable.mapping) if not variable.bands.open[site]]
    wild = variable.fit.left_out if variable.fit else ()
    more = {"mean": prediction.moments()[0]} if job.transform else {}
    return Validation(wells, checked, list(dict.fromkeys([*wild, *suspects])), chances, more)


def _results(
    job: Krige2dJob, variable: KrigedVariable, scores: Estimates, prediction: Prediction
) -> dict[str, Any]:
    found = {"estimate": prediction.median, "variance": scores.variance, "points": scores.points}
    if job.category:
        found["estimate"] = scores.estimate.clip(0, 1)
    if not variable.is_plain:
        mean, found["variance"] = prediction.moments()
        if job.transform:
            found["mean"] = mean
    return found | _chances(job, prediction)


def _warn_of_doubts(
    job: Krige2dJob, variable: KrigedVariable, targets: Targets, estimate: Floats, external: Floats
) -> None:
    wells, kriging, points = variable.wells, variable.kriging, targets.places.points
    on_surface = ~kriging.faults.in_gap(points) if kriging.faults else slice(None)
    count_empty(
        estimate[on_surface],
        "too few data are in reach, or they cannot fix the drift; widen --radius or --max-points",
        external[on_surface],
    )
    if kriging.faults:
        map_checks.warn_of_undrilled_blocks(
            kriging.faults, wells.points, points, "its level is a guess, with a large variance"
        )
    if job.category:
        return
    if kriging.system.terms > 1:
        map_checks.warn_if_wild(
            wells, estimate, "the drift runs away from the data; map less far, with --outline"
        )
    elif kriging.mean is None and not job.transform:
        map_checks.warn_if_wild(wells, estimate, "the model is too smooth; add a nugget")
    map_checks.warn_of_bounds(
        wells, estimate, "give --floor 0" if job.floor is None else None,
        "give --ceiling {top}" if job.ceiling is None else None,
    )  # fmt: skip


def _tied(
    job: Krige2dJob, wells: Samples, places: Places, faults: Faults, results: dict[str, Any]
) -> dict[str, Any]:
    """The estimate, and any mean moved with it."""
    (floor, ceiling), estimate = job.bounds, results["estimate"]
    if job.transform == "normal-score":  # which knows no values beyond the data
        floor, ceiling = max(floor, wells.values.min()), min(ceiling, wells.values.max())
    tied = misties.tied(wells, places, estimate, faults, floor, ceiling, log=job.transform == "log")
    if not job.transform:
        return {"estimate": tied}
    mean = results["mean"] * tied / estimate if job.transform == "log" else results["mean"] + tied - estimate
    return {"estimate": tied, "mean": mean.clip(floor, ceiling)}


def _layers(job: Krige2dJob, wells: Samples, results: dict[str, Any]) -> list[Panel]:
    name, label = wells.name, wells.label
    if job.category:
        return [Panel.of_chances(f"chance that {name}", results["estimate"])]
    log = True if job.transform == "log" else None
    layers = [
        Panel(f"{name}: {'median' if job.transform else 'estimate'}", results["estimate"], label, log=log),
        Panel.of_errors(f"{name}: standard deviation", np.sqrt(results["variance"]), label),
    ]
    for level in job.exceed or ():
        layers.append(Panel.of_chances(f"chance that {name} is above {level:g}", results[f"above_{level:g}"]))
    return layers


def krige2d(job: Krige2dJob) -> Report:
    """Krige wells onto cells or points, with variances; or run a KRI-2D/VOL deck (Hernández, 1982).

    INPUT is a table of wells, a deck or a YAML job. Model terms: nug, err, sph(a), exp(a), gau(a), cub(a),
    mat(a, nu=1.5), lin, pow(1.5); for anisotropy, sph(MAJOR, MINOR, AZIMUTH), clockwise from north.

    Examples:
      geointerp krige2d wells.csv --value thickness --outline outline.csv --plot map.png -o map.asc
      geointerp krige2d wells.csv --value porosity --model "1 nug + 9 sph(1800)" --cell 250 --exceed 18
      geointerp krige2d wells.csv --value thickness --faults faults.csv --cross-validate
      geointerp krige2d synthetic_field.deck --thesis-files side
    """
    if job.variable:
        return run_study(job)
    only_validate = job.cross_validate and not job.has_targets
    _refuse_idle_options(job, on_cells=not only_validate and job.at is None)
    if only_validate:
        check_grid_outputs(job, None)
    field = job.load(with_targets=not only_validate)
    if not job.transform and not job.category:
        map_checks.note_skew(field.wells)
    variable = job.kriged(field, job.shrink)
    wells, faults, targets = variable.wells, field.faults, field.targets
    title = job.title or wells.title("Kriging")
    heading = listings.heading(
        title, variable.kriging, wells.values, variable.transform, fitted=job.model is None
    )
    summary: dict[str, Any] = {"model": str(variable.kriging.model), "sites": len(wells.values)}
    validation = _validation(job, variable) if job.cross_validate else None
    if targets is None:
        assert validation is not None
        return validation.report(heading, summary)

    places, block = targets.places, job.block_of(targets.places.grid, job.cell_variance == "exact")
    scores = variable.mapping.estimate_where_known(places.points, block, field.external)
    results = _results(job, variable, scores, variable.prediction(scores, places, block))
    _warn_of_doubts(job, variable, targets, results["estimate"], field.external)
    heading += listings.support(block.divisions if block else 1)
    if job.tie:
        results |= _tied(job, wells, places, faults, results)
    missed = misties.misties_of(wells, places, results["estimate"], faults) if places.grid else None
    if missed:
        heading += missed.listing()
        summary["misties"] = missed.summary
    if validation:
        summary["cross_validation"] = validation.summary
    columns = targets.columns(**results)
    return Report(
        columns,
        lambda: summaries.mapped(
            heading, places, columns, closing=validation.listing() if validation else ()
        ),
        lambda: plots.maps.figure_of(places, _layers(job, wells, results), job.overlay(wells, faults)),
        summary,
        places,
        misties=missed.columns if missed and job.misties else {},
        variable=None if job.category else wells.name,
    )


workflow = Workflow("krige2d", Krige2dJob, krige2d, deck=Deck(kri2d.recognises, kri2d.read))
