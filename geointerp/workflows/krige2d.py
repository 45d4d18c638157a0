"""The workflow of `krige2d`."""

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats.decks import kri2d
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.system import Estimates
from geointerp.listings import kriging as listings
from geointerp.listings import summaries
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.jobs.reports import Report, check_grid_outputs
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.krige2d_deck import StudyOptions, run_study
from geointerp.workflows.options.running import Cluster
from geointerp.workflows.steps import validation
from geointerp.workflows.steps.targets import count_empty
from geointerp.workflows.steps.wells import Wells


@job_class
class Krige2dJob(StudyOptions, Cluster):
    cross_validate: bool = option(parsers.FLAG, "Estimate each well from the others.")


def _estimate(job: Krige2dJob, kriging: Kriging, places: Places, external: Floats) -> Estimates:
    block = job.block_of(places.grid, job.cell_variance == "exact")
    known = np.isfinite(external).all(axis=1)
    if known.all():
        return kriging.estimate(places.points, block=block, external=external)
    nothing = Estimates(np.array(np.nan), np.array(np.nan), np.array(0))
    some = kriging.estimate(places.points[known], block=block, external=external[known])
    return Estimates.gathered(
        len(external), [(np.flatnonzero(~known), nothing), (np.flatnonzero(known), some)]
    )


def _warn_if_wild(wells: Wells, kriging: Kriging, estimate: Floats) -> None:
    low, high = wells.values.min(), wells.values.max()
    beyond = max(low - np.fmin.reduce(estimate), np.fmax.reduce(estimate) - high)
    if beyond > high - low > 0 and kriging.mean is None:
        cause = (
            "the drift runs away from the data"
            if len(kriging.system.powers) > 1 or wells.external.size
            else "the model is too smooth; add a nugget"
        )
        notices.warn(f"some estimates lie far outside the data's {low:g} to {high:g}: {cause}")


def krige2d(job: Krige2dJob) -> Report:
    """Krige wells onto cells or points, with variances; or run a KRI-2D/VOL deck (Hernández, 1982).

    INPUT is a table of wells, a deck or a YAML job. With no --mean, --drift or --external this is ordinary
    kriging. Model terms: nug, err, sph(a), exp(a), gau(a), mat(a, nu=1.5), lin, pow(1.5); for anisotropy
    write sph(MAJOR, MINOR, AZIMUTH), in degrees clockwise from north.

    Examples:
      geointerp krige2d wells.csv --value thickness --outline outline.csv --plot map.png -o map.asc
      geointerp krige2d wells.csv --value porosity --model "1 nug + 9 sph(1800)" --cell 250 --format csv
      geointerp krige2d wells.csv --value thickness --cross-validate
      geointerp krige2d synthetic_field.deck --thesis-files side
    """
    if job.variable:
        refuse_idle(job, ["cross_validate"], "a KRI-2D/VOL run makes maps only")
        return run_study(job)
    if job.thesis_files:
        raise InputError(
            "only a KRI-2D/VOL deck has side files; drop --thesis-files, and write files with -o"
        )
    drift = job.external_drift()
    wells = drift.sampled(job.wells(job.duplicates, drift.names))
    only_validate = job.cross_validate and not job.has_targets
    targets = None if only_validate else job.targets(wells.points)
    if targets is None:
        check_grid_outputs(job, None)
    external = drift.at(targets) if targets else wells.external
    kriging = job.system(wells, shrink=job.shrink)
    heading = listings.heading(job.title or wells.title("Kriging"), kriging, fitted=job.model is None)
    summary: dict[str, object] = {"model": str(kriging.model), "sites": len(wells.values)}
    checked = kriging.cross_validate() if job.cross_validate else None
    if targets is None:
        assert checked is not None
        return validation.report(wells, checked, heading, summary)

    places = targets.places
    result = _estimate(job, kriging, places, external)
    count_empty(
        result.estimate,
        "too few data are in reach, or they cannot fix the drift; widen --radius or --max-points",
        external,
    )
    _warn_if_wild(wells, kriging, result.estimate)
    columns = targets.columns(estimate=result.estimate, variance=result.variance, points=result.points)
    if checked:
        summary["cross_validation"] = validation.scores(checked)
    return Report(
        columns,
        lambda: summaries.mapped(
            [*heading, *listings.support(job.block if places.grid else 1)], places, columns, checked
        ),
        lambda: plots.maps.estimate_and_error(
            wells.name, places, result.estimate, result.variance, wells.points
        ),
        summary,
        places,
    )


workflow = Workflow("krige2d", Krige2dJob, krige2d, deck=Deck(kri2d.recognises, kri2d.read))
