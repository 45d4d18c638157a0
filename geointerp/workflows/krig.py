"""The workflow of `krig`."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats.decks import samples as deck
from geointerp.geostat.models.model import Model
from geointerp.listings.variograms import model_facts
from geointerp.surrogate.surfaces import KrigedSurface
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import samples
from geointerp.workflows.options.tables import Duplicates

_UNLIKE_SPANS = 10  # from this ratio on, the narrower variable hardly counts in a distance
_WORTH_SCALING = 0.9  # of the error without: a smaller gain may be chance


@job_class
class KrigJob(samples.SurfaceOptions, Duplicates):
    model: Model = option(parsers.MODEL, "The variogram.", parsers.MODEL.parse("1 pow(1.5)"))
    scale: bool = option(parsers.FLAG, "Divide each variable by its span in the samples.")


def _warn_of_units(
    names: Sequence[str],
    points: Floats,
    values: Floats,
    surface: KrigedSurface,
    scaled: Callable[[], KrigedSurface],
) -> None:
    """Variables in unlike units share no distance. The cure is tried before it is named."""
    spans = np.ptp(points, axis=0)
    if spans.max() < _UNLIKE_SPANS * spans.min():
        return
    try:
        error, scaled_error = surface.left_out_error(), scaled().left_out_error()
    except InputError:  # too few samples to leave one out
        return
    is_rounding = error < 1e-9 * np.abs(values).max()  # the drift alone fits the samples
    if scaled_error < _WORTH_SCALING * error and not is_rounding:
        notices.warn(
            f"{names[spans.argmin()]} spans {spans.min():.4g} and {names[spans.argmax()]} {spans.max():.4g}, "
            f"so distances all but ignore the first; give --scale, which cuts the cross-validation RMSE from "
            f"{error:.3g} to {scaled_error:.3g}"
        )


def krig(job: KrigJob) -> Report:
    """Krige samples in any number of variables, with a polynomial drift, and find the maximum (Pan, 1995).

    INPUT is Pan's deck, a table whose last column is the value, or a YAML job. With a deck, the degree of
    the drift comes from --degree or from standard input.

    Examples:
      geointerp krig schedule.deck --degree 2
      geointerp krig schedule.csv --axis ti2=0:204:6 --axis deve=5:175:5
    """
    problem = samples.load(job, job.duplicates)
    values = problem.samples.values
    through_samples = partial(
        KrigedSurface, problem.points, values, job.degree, job.model, most_variables=job.most_variables
    )
    surface = through_samples(scale=job.scale)
    if not job.scale:
        _warn_of_units(
            problem.varying_names, problem.points, values, surface, partial(through_samples, scale=True)
        )
    kriged = surface.estimate(problem.targets[:, problem.varies])
    results = {"estimate": kriged.estimate, "variance": kriged.variance}
    summary = {"terms": len(surface.powers), "model": str(job.model)}
    return samples.report("krig", job, problem, surface, results, summary, lambda: model_facts(job.model))


workflow = Workflow(
    "krig", KrigJob, krig, deck=Deck(deck.recognises, deck.read_for_kriging, prompted="degree")
)
