"""The workflow of `lsq`."""

import numpy as np

from geointerp.core.polynomials import fit_polynomial
from geointerp.formats.decks import samples as deck
from geointerp.listings import polynomials
from geointerp.outputs.report import Report
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options.surfaces import SurfaceOptions
from geointerp.workflows.responses import most_variables, responses_of, surface_report


@job_class
class LsqJob(SurfaceOptions):
    weights: str | None = option(parsers.COLUMN, "The weight of each sample's squared residual.")


def lsq(job: LsqJob) -> Report:
    """Fit a polynomial to samples by least squares, and find its maximum (Pan, 1995).

    INPUT is Pan's deck, a table whose last column is the value, or a YAML job. With a deck, the degree
    comes from --degree or from standard input.

    Examples:
      geointerp lsq schedule.deck --degree 4
      geointerp lsq schedule.csv --degree 4 --axis ti2=0:204:6 --axis deve=5:175:5
    """
    problem = responses_of(job)
    data = problem.samples
    weights = data.external[:, 0] if job.weights else None
    fit = fit_polynomial(
        problem.points, data.values, job.degree, weights=weights, most_variables=most_variables(job)
    )
    names = problem.varying_names
    summary = {
        "terms": len(fit.basis.powers),
        "norm_err": float(np.linalg.norm(fit.residuals)) / len(fit.residuals),
        **polynomials.tree(names, fit),
    }
    estimate = fit(problem.targets[:, problem.varies])
    return surface_report(
        "lsq", job, problem, fit, {"estimate": estimate}, summary, lambda: polynomials.listing(names, fit)
    )


workflow = Workflow("lsq", LsqJob, lsq, deck=Deck(deck.recognises, deck.read, prompted="degree"))
