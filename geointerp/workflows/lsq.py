"""The workflow of `lsq`."""

import numpy as np

from geointerp.core.polynomials import fit_polynomial
from geointerp.formats.decks import samples as deck
from geointerp.listings import polynomials
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import samples


@job_class
class LsqJob(samples.SurfaceOptions):
    weights: str | None = option(parsers.COLUMN, "The weight of each sample's squared residual.")


def lsq(job: LsqJob) -> Report:
    """Fit a polynomial to samples by least squares, and find its maximum (Pan, 1995).

    INPUT is Pan's deck, a table whose last column is the value, or a YAML job. With a deck, the degree
    comes from --degree or from standard input.

    Examples:
      geointerp lsq schedule.deck --degree 4
      geointerp lsq schedule.csv --degree 4 --axis ti2=0:204:6 --axis deve=5:175:5
    """
    problem = samples.load(job, None, job.weights)
    data = problem.samples
    weights = data.external[:, 0] if job.weights else None
    if weights is not None and (weights < 0).any():
        row = (weights < 0).argmax()
        raise data.table.source.error(
            "a weight is negative; give 0 or more", int(data.table.lines[data.rows[row]])
        )
    fit = fit_polynomial(
        problem.points, data.values, job.degree, weights=weights, most_variables=job.most_variables
    )
    names = problem.varying_names
    summary = {
        "terms": len(fit.basis.powers),
        "norm_err": float(np.linalg.norm(fit.residuals)) / len(fit.residuals),
        **polynomials.tree(names, fit),
    }
    estimate = fit(problem.targets[:, problem.varies])
    return samples.report(
        "lsq", job, problem, fit, {"estimate": estimate}, summary, lambda: polynomials.listing(names, fit)
    )


workflow = Workflow("lsq", LsqJob, lsq, deck=Deck(deck.recognises, deck.read, prompted="degree"))
