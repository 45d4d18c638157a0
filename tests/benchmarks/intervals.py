"""How often P90 to P10 holds the true total of a synthetic field, drawn by a Cholesky factor."""

import numpy as np
from support import gamma_between

from geointerp.geometry.places import Places
from geointerp.geostat import Block, Grid, Kriging, fit_model, parse_model
from geointerp.volumes.factors import Factor, Zone, sill_freedom
from geointerp.volumes.product import Volume

GRID, BLOCK = Grid(0, 0, 0.5, 0.5, 11, 8), Block((0.5, 0.5))
# For thickness, porosity and 1 - Sw: the mean, the model and the wells. The first is like the thesis.
STUDIES = [
    [(120, "900 sph(2.4)", 137), (0.17, "0.0013 sph(1.8)", 55), (0.5, "0.013 sph(2.4)", 55)],
    [(30, "8 nug + 30 exp(1)", 40), (0.2, "0.0003 nug + 0.001 sph(3)", 25), (0.7, "0.004 exp(0.4)", 20)],
    [
        (50, "1 nug + 100 gau(1.2)", 30),
        (0.2, "0.001 exp(2, 0.5, 60)", 30),
        (0.6, "0.003 nug + 0.003 sph(1)", 30),
    ],
    [(20, "16 exp(3)", 15), (0.25, "0.001 mat(0.5, nu=1.5)", 15), (0.7, "0.004 sph(2)", 15)],
]
NAMES = ("thickness", "porosity", "sw")
_FIELDS_IN_A_LAYOUT = 25


def _draws(random, mean, model, sites):
    """Fields at the cells' midpoints, and their measurements at the sites."""
    points = np.vstack([sites, (GRID.centres()[:, None] + BLOCK.offsets).reshape(-1, 2)])
    covariance = (model.sill - model.nugget) * (1 + 1e-9 * np.eye(len(points))) - gamma_between(
        model, points, points
    )
    fields = mean + np.linalg.cholesky(covariance) @ random.standard_normal(
        (len(points), _FIELDS_IN_A_LAYOUT)
    )
    return fields[len(sites) :], fields[: len(sites)] + random.normal(
        0, model.nugget**0.5, (len(sites), _FIELDS_IN_A_LAYOUT)
    )


def experiment(fields, *, fitted, studies=STUDIES):
    random, held = np.random.default_rng(1982), []
    for layout in range(fields // _FIELDS_IN_A_LAYOUT):
        study, sites = studies[layout % len(studies)], random.random((137, 2)) * [5.5, 4]
        drawn = [_draws(random, mean, parse_model(model), sites[:count]) for mean, model, count in study]
        truths = np.prod([truth for truth, _ in drawn], axis=0).mean(axis=0) * 5.5 * 4
        for number, truth in enumerate(truths):
            factors = {}
            for name, (_, model, count), (_, measured) in zip(NAMES, study, drawn, strict=True):
                fit = fit_model(sites[:count], measured[:, number]) if fitted else None
                kriging = Kriging(sites[:count], measured[:, number], fit.model if fit else model)
                factors[name] = (
                    Factor(kriging, plausible=fit.plausible, freedom=sill_freedom(kriging))
                    if fit
                    else Factor(kriging)
                )
            total = Volume([Zone("", factors)], Places.of_cells(GRID), BLOCK).total()
            low, high = total.quantiles(np.array([0.1, 0.9]))
            held.append(low <= truth <= high)
    return float(np.mean(held))


def main():
    from measure import show

    show(
        "1,000 fields, true models: P90 to P10 holds the total",
        f"{experiment(1000, fitted=False):.1%}",
        "76 to 84%",
    )
    show("600 fields, fitted models", f"{experiment(600, fitted=True):.1%}", "must 72%, aim 80%")
