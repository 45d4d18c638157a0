"""The workflow of `simulate`."""

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geostat.simulation import conditional
from geointerp.geostat.simulation.normal_scores import NormalScores
from geointerp.listings import kriging as listings
from geointerp.listings import summaries
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.kriging import KrigedWells
from geointerp.workflows.options.running import Seeded
from geointerp.workflows.steps.targets import count_empty

_DRAWN = 6  # maps in the plot


@job_class
class SimulateJob(KrigedWells, Seeded):
    realizations: int = option(parsers.whole(1, 100_000), "How many.", 1, aliases=("--realisations",))
    normal_score: bool = option(
        parsers.FLAG,
        "Simulate normal scores and turn them back; --model and --mean are of the scores.",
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


def simulate(job: SimulateJob) -> Report:
    """Equally likely maps that honour the wells and the variogram: conditional Gaussian simulation.

    Models and targets are those of krige2d, so cells are block means unless --block is 1.

    Examples:
      geointerp simulate wells.csv --value thickness --realizations 4 --seed 1 --plot fields.png
      geointerp simulate wells.csv --value porosity --normal-score --realizations 100 --exceed 18 -o odds.csv
    """
    if (job.summary or job.percentiles or job.exceed) and job.realizations < 2:
        raise InputError("a summary needs several realisations; give --realizations 100, say")
    drift = job.external_drift()
    wells = drift.sampled(job.wells(job.duplicates, drift.names))
    targets = job.targets(wells.points)
    places, external = targets.places, drift.at(targets)
    conditional.check_size(job.realizations, len(places.points))
    transform = NormalScores.of(wells.points, wells.values) if job.normal_score else None
    if transform and job.model and not 0.3 < job.model.sill < 3:
        notices.warn(
            f"normal scores have a variance of 1, but the sill of --model is {job.model.sill:g}; "
            "give the scores' model"
        )
    kriging = job.system(wells, transform.forward(wells.values) if transform else None)
    block = job.block_of(places.grid)
    fields = conditional.simulate(
        kriging,
        places,
        job.realizations,
        seed=job.seed,
        block=block,
        external=np.nan_to_num(external),
        transform=transform,
    )
    fields[np.isnan(external).any(axis=1)] = np.nan
    count_empty(fields[:, 0], "too few data are in reach; widen --radius", external)
    results = _results(job, fields)
    columns = targets.columns(**results)
    heading = [
        *listings.heading(
            wells.title("Simulation") + " (normal scores)" * job.normal_score,
            kriging,
            fitted=job.model is None,
        ),
        *listings.support(job.block if block else 1),
        *summaries.facts(("Realisations", f"{job.realizations:,}, seed {job.seed}")),
    ]
    return Report(
        columns,
        lambda: summaries.mapped(heading, places, columns),
        lambda: plots.maps.side_by_side(
            places, {f"{wells.name}: {name}": results[name] for name in list(results)[:_DRAWN]}, wells.points
        ),
        {"model": str(kriging.model), "realizations": job.realizations, "seed": job.seed},
        places,
    )


workflow = Workflow("simulate", SimulateJob, simulate)
