"""The workflow of `krig`."""

from functools import partial

from geointerp.formats.decks import samples as deck
from geointerp.geostat.models.model import Model
from geointerp.listings.variograms import model_facts
from geointerp.outputs.report import Report
from geointerp.surrogate.surfaces import KrigedSurface, warn_of_units
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import shared
from geointerp.workflows.options.surfaces import SurfaceOptions
from geointerp.workflows.responses import most_variables, responses_of, surface_report


@job_class
class KrigJob(SurfaceOptions):
    model: Model = option(parsers.MODEL, "The variogram.", parsers.MODEL.parse("1 pow(1.5)"))
    scale: bool = option(parsers.FLAG, "Divide each variable by its span in the samples.")
    duplicates: str = shared.duplicates()


def krig(job: KrigJob) -> Report:
    """Krige samples in any number of variables, with a polynomial drift, and find the maximum (Pan, 1995).

    INPUT is Pan's deck, a table whose last column is the value, or a YAML job. With a deck, the degree of
    the drift comes from --degree or from standard input.

    Examples:
      geointerp krig schedule.deck --degree 2
      geointerp krig schedule.csv --axis ti2=0:204:6 --axis deve=5:175:5
    """
    problem = responses_of(job)
    values = problem.samples.values
    through_samples = partial(
        KrigedSurface, problem.points, values, job.degree, job.model, most_variables=most_variables(job)
    )
    surface = through_samples(scale=job.scale)
    if not job.scale:
        warn_of_units(
            problem.varying_names, problem.points, values, surface, partial(through_samples, scale=True)
        )
    kriged = surface.estimate(problem.targets[:, problem.varies])
    results = {"estimate": kriged.estimate, "variance": kriged.variance}
    summary = {"terms": len(surface.powers), "model": str(job.model)}
    return surface_report("krig", job, problem, surface, results, summary, lambda: model_facts(job.model))


workflow = Workflow(
    "krig", KrigJob, krig, deck=Deck(deck.recognises, deck.read_for_kriging, prompted="degree")
)
