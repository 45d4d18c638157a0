"""The workflow of `regsph`."""

import math

import numpy as np

from geointerp import plots
from geointerp.core import limits
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.core.ranges import Range
from geointerp.formats.decks import regsph as deck
from geointerp.formats.decks.counts import refuse_counted_deck
from geointerp.formats.source import Source
from geointerp.geostat.models.model import Model, Term, as_meant
from geointerp.geostat.models.regularisation import (
    core_summary,
    point_model,
    regularise,
)
from geointerp.listings import regularisation as listings
from geointerp.outputs.report import Report
from geointerp.workflows import theses
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, record_of, refuse_idle
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import shared
from geointerp.workflows.options.tables import Tables


@job_class
class RegsphJob(Tables):
    range: float | None = option(parsers.POSITIVE, "The point model's range (default 1).")
    sill: float | None = option(parsers.POSITIVE, "The point model's sill, or for lin its slope (default 1).")
    kind: str | None = option(parsers.choice("sph", "exp", "lin"), "The point model's shape (default sph).")
    model: Model | None = option(parsers.MODEL, 'Any point model instead, like "1 sph(10) + 0.5 exp(30)".')
    length: Range | None = option(
        parsers.RANGE, "The lengths of the cores (default 0.1 to 0.5 of the range)."
    )
    lags: Range | None = option(
        parsers.RANGE, "Distances between centres (default 0.025 to 1.25 of the range).", group="lags"
    )
    distances: tuple[float, ...] | None = option(
        parsers.numbers("A,B,...", each=parsers.NOT_NEGATIVE),
        "Distances between centres in place of --lags, which keep the order that you give.",
        group="lags",
    )
    core_sill: float | None = option(
        parsers.POSITIVE, "The sill that is seen on cores, from which the point model is found."
    )
    core_range: float | None = option(
        parsers.POSITIVE, "The range that is seen on cores, to go with --core-sill."
    )
    core_slope: float | None = option(
        parsers.POSITIVE, "The initial slope of the cores' variogram, in place of --core-range."
    )
    practical_range: bool = shared.practical_range()
    data: Source | None = shared.data()


def _model(job: RegsphJob) -> Model:
    inverse = job.core_sill or job.core_range or job.core_slope
    direct = job.range or job.sill
    if bool(inverse) + bool(direct) + bool(job.model) > 1 or (job.model and job.kind):
        raise InputError(
            "give the point model once: by --model, by --kind, --range and --sill, or by the --core options"
        )
    if inverse:
        refuse_idle(job, ["practical_range"], "it is for a point model that is given")
        if job.kind == "lin":
            refuse_idle(job, ["core_sill", "core_range"], "a linear model has only a slope")
        if job.length is None or len(job.length) > 1:
            raise InputError("give the one --length of the cores that were measured")
        return point_model(
            job.kind or "sph",
            job.length.start,
            sill=job.core_sill,
            reach=job.core_range,
            slope=job.core_slope,
        )
    if job.kind == "lin":
        refuse_idle(job, ["range"], "a linear model has no range")
    model = job.model or Model((Term(job.kind or "sph", job.sill or 1.0, job.range or 1.0),))
    if as_meant(model, job.practical_range) == model:
        refuse_idle(job, ["practical_range"], "this model's ranges are the practical ones already")
    return as_meant(model, job.practical_range)


def _experimental(job: RegsphJob) -> Floats | None:
    """Return the rows of distance and gamma to compare with, if there are any."""
    if job.data is None:
        theses.refuse_reading_options(job)
        return None
    refuse_counted_deck(job.data)
    from geointerp.inputs.cores import experimental_rows  # a run with no table is spared the readers
    from geointerp.inputs.tables import TableReader

    return experimental_rows(record_of(job, TableReader).as_written(job.data))


def regsph(job: RegsphJob) -> Report:
    """The semivariogram of cores of a given length, from the point model or back to it (Clark, 1977).

    With no options it prints Clark's Appendix II. INPUT is a deck, a YAML job, or an experimental
    variogram (distance, gamma) to compare with.

    Examples:
      geointerp regsph cores.deck
      geointerp regsph --model "2 sph(10) + 1 exp(4)" --length 3 --plot cores.png
      geointerp regsph --core-sill 0.9 --core-range 12 --length 2
    """
    model = _model(job)
    experimental = _experimental(job)
    reach = model.practical_range if 0 < model.practical_range < math.inf else 1.0
    lengths = Range(0.1, 0.5, 0.1).values * reach if job.length is None else job.length.values
    lags = Range(0.025, 1.25, 0.025).values * reach if job.lags is None else job.lags.values
    if job.distances:
        lags = np.array(job.distances)
    if lags.min() < 0:
        raise InputError(f"--lags {job.lags} has a negative distance; start at 0 or above")
    limits.check(
        len(lengths) * max(len(lags), 1000), limits.RANGE_STEPS, "lengths x lags", "use longer steps"
    )
    gamma = np.array([regularise(model, lags, length) for length in lengths])
    cores = [core_summary(model, length, experimental) for length in lengths.tolist()]
    order = np.argsort(lags)
    term = model.structures[0] if len(model.terms) == len(model.structures) == 1 else None
    return Report(
        {
            "length": np.repeat(lengths, len(lags)),
            "distance": np.tile(lags, len(lengths)),
            "gamma": gamma.ravel(),
        },
        lambda: listings.appendix_2(model, cores, lags, gamma),
        lambda: plots.variograms.regularised(model, lengths, lags[order], gamma[:, order], experimental),
        {
            "model": str(model),
            "point": {
                "sill": model.sill,
                "range": term.range if term and model.bounded else model.practical_range,
            },
            "regularised": cores,
        },
        is_printout=True,
    )


workflow = Workflow("regsph", RegsphJob, regsph, deck=Deck(deck.recognises, deck.read), pipe_unless=())
