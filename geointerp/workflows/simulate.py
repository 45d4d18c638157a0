"""The workflow of `simulate`."""

from dataclasses import replace

import numpy as np

from geointerp import plots
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geostat.simulation import conditional
from geointerp.listings import kriging as listings
from geointerp.listings import summaries
from geointerp.plots.map_contents import Panel, on_one_scale
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.kriging import SKEW_TOPIC, KrigedWells
from geointerp.workflows.options.running import Cluster, Seeded
from geointerp.workflows.steps import map_checks
from geointerp.workflows.steps.targets import count_empty
from geointerp.workflows.steps.wells import Samples

_DRAWN = 6  # maps in the plot


@job_class
class SimulateJob(KrigedWells, Seeded, Cluster):
    realizations: int = option(parsers.whole(1, 100_000), "How many.", 1, aliases=("--realisations",))
    normal_score: bool = option(
        parsers.FLAG,
        "The same as --transform normal-score.",
        topic=SKEW_TOPIC,
        aliases=("--normal-scores",),
    )
    summary: bool = option(parsers.FLAG, "Give the mean and std of the realisations in their place.")
    percentiles: tuple[float, ...] | None = option(
        parsers.numbers("A,B,...", each=parsers.number(0, 100)),
        "As --summary, with these too: the percent below.",
    )
    exceed: tuple[float, ...] | None = option(
        parsers.numbers("A,B,..."), "As --summary, with the probability of exceeding each."
    )


def _results(job: SimulateJob, fields: Floats) -> dict[str, Floats]:
    if not (job.summary or job.percentiles or job.exceed):
        return {f"sim{number}": field for number, field in enumerate(fields.T, 1)}
    mean = fields.mean(axis=1)
    found = {"mean": mean, "std": fields.std(axis=1, ddof=1)}
    found |= {f"p{percent:g}": np.percentile(fields, percent, axis=1) for percent in job.percentiles or ()}
    return found | {
        f"above_{level:g}": np.where(np.isnan(mean), np.nan, (fields > level).mean(axis=1))
        for level in job.exceed or ()
    }


def _layers(wells: Samples, results: dict[str, Floats]) -> list[Panel]:
    """Realisations, their mean and their percentiles share one scale."""
    values, others = list[Panel](), list[Panel]()
    for name, column in list(results.items())[:_DRAWN]:
        title = f"{wells.name}: {name}"
        if name == "std":
            others.append(Panel.of_errors(title, column, wells.label))
        elif name.startswith("above_"):
            others.append(Panel.of_chances(title, column))
        else:
            values.append(Panel(title, column, wells.label, posted=not values))
    return [*on_one_scale(values), *others]


def simulate(job: SimulateJob) -> Report:
    """Equally likely maps that honour the wells and the variogram: conditional Gaussian simulation.

    Models and targets are those of krige2d, so cells are block means unless --block is 1.

    Examples:
      geointerp simulate wells.csv --value thickness --realizations 4 --seed 1 --plot fields.png
      geointerp simulate wells.csv --value porosity --normal-score --realizations 100 --exceed 18 -o odds.csv
    """
    if (job.summary or job.percentiles or job.exceed) and job.realizations < 2:
        raise InputError("a summary needs several realisations; give --realizations 100, say")
    if job.normal_score:
        refuse_idle(job, ["transform"], "--normal-score is a transform already")
        job = replace(job, transform="normal-score")
    job.refuse_idle_options(on_cells=job.at is None)
    field = job.load()
    assert field.targets is not None
    places, faults, external = field.targets.places, field.faults, field.external
    conditional.check_size(job.realizations, len(places.points))
    if not job.transform:
        map_checks.note_skew(field.wells)
    variable = job.kriged(field)
    wells, kriging, block = variable.wells, variable.kriging, job.block_of(places.grid)
    fields = conditional.simulate(
        kriging, places, job.realizations, seed=job.seed, block=block, external=np.nan_to_num(external),
        transform=None if variable.is_plain else variable.transform,
    )  # fmt: skip
    fields[np.isnan(external).any(axis=1)] = np.nan
    on_surface = ~faults.in_gap(places.points)
    count_empty(fields[on_surface, 0], "too few data are in reach; widen --radius", external[on_surface])
    map_checks.warn_of_undrilled_blocks(faults, wells.points, places.points, "its level is a guess")
    map_checks.warn_of_bounds(
        wells, fields[:, :_DRAWN], "give --floor 0, or --normal-score" if job.floor is None else None,
        "give --ceiling {top}, or --normal-score" if job.ceiling is None else None,
    )  # fmt: skip
    results = _results(job, fields)
    columns = field.targets.columns(**results)
    title = job.title or wells.title("Simulation")
    heading = [
        *listings.heading(title, kriging, wells.values, variable.transform, fitted=job.model is None),
        *listings.support(block.divisions if block else 1),
        *summaries.facts(("Realisations", f"{job.realizations:,}, seed {job.seed}")),
    ]
    return Report(
        columns,
        lambda: summaries.mapped(heading, places, columns),
        lambda: plots.maps.figure_of(places, _layers(wells, results), job.overlay(wells, faults)),
        {"model": str(kriging.model), "realizations": job.realizations, "seed": job.seed},
        places,
        variable=wells.name,
    )


workflow = Workflow("simulate", SimulateJob, simulate)
