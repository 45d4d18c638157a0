"""Every shape of variogram, through all that uses one. The formulas in `support` are the reference."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad
from support import ROOT, dense_kriging, gamma_between, wells

from geointerp.geostat import (
    Block,
    Grid,
    Kriging,
    Model,
    Neighbourhood,
    Term,
    fit_model,
    parse_model,
    simulate,
)
from geointerp.geostat.models.shapes import SHAPES

EXPONENTS = {"mat": 1.0, "pow": 1.4}
each_shape = pytest.mark.parametrize("kind", SHAPES)


def term_of(kind, *lengths):
    return Term(kind, 2.0, *lengths, exponent=EXPONENTS.get(kind, 1.0))


def along_x(model, lags):
    lags = np.atleast_1d(lags)
    return gamma_between(model, np.zeros((1, 2)), np.column_stack([lags, 0 * lags]))[0]


@each_shape
def test_it_is_read_as_it_is_written_and_is_in_the_manual(kind):
    model = Model((term_of(kind, 300.0, 150.0, 40.0),))
    assert parse_model(str(model)) == parse_model(str(model).replace(kind, SHAPES[kind].name)) == model
    assert f"| `{kind}" in (ROOT / "docs/models.md").read_text("utf-8")


@each_shape
def test_the_practical_range_is_where_the_sill_is_nearly_reached(kind):
    model = Model((term_of(kind, 300.0),))
    if model.bounded:
        reached = along_x(model, [0.8 * model.practical_range, model.practical_range]) / model.sill
        assert reached[0] < reached[1] and reached[1] in (pytest.approx(0.95, abs=1e-3), pytest.approx(1))
    else:
        assert along_x(model, 1e6) > 1e3 * model.terms[0].sill


@each_shape
@pytest.mark.parametrize("block", [None, Block((120.0, 80.0), 3)], ids=["points", "blocks"])
@pytest.mark.parametrize("most", [0, 12], ids=["all", "nearest"])
def test_kriging_is_the_dense_solution(kind, block, most):
    (points, values), (targets, _) = wells(40), wells(5, seed=1)
    model = Model((Term("nug", 0.1), term_of(kind, 400.0)))
    found = Kriging(points, values, model, neighbourhood=Neighbourhood(most)).estimate(targets, block=block)
    for target, estimate, variance in zip(targets, found.estimate, found.variance, strict=True):
        near = np.argsort(np.hypot(*(points - target).T))[: most or None]
        support = target + (block.offsets if block else np.zeros((1, 2)))
        assert_allclose(
            (estimate, variance), dense_kriging(points[near], values[near], model, support)[:2], 1e-8
        )


@each_shape
def test_a_large_grid_agrees_with_its_cells_kriged_a_few_at_a_time(kind):
    """A large grid is interpolated within nested tiles."""
    points, values = wells(600)
    kriging = Kriging(points, values, Model((Term("nug", 0.1), term_of(kind, 300.0))))
    grid, block, some = Grid(0, 0, 4, 4, 250, 250), Block((4.0, 4.0)), np.arange(0, 62_500, 211)
    whole, few = kriging.estimate(grid, block=block), kriging.estimate(grid.centres(some), block=block)
    assert_allclose(whole.estimate[some], few.estimate, atol=1e-7 * values.std(), rtol=0)


@each_shape
@pytest.mark.parametrize("method", ["reml", "wls"])
def test_a_fit_finds_the_model_that_drew_the_data(cli, kind, method):
    points, truth = wells(400)[0], Model((Term("nug", 0.2), term_of(kind, 120.0)))
    from_origin = gamma_between(truth, points, np.zeros((1, 2)))
    covariance = from_origin + from_origin.T - gamma_between(truth, points, points) + 0.2 * np.eye(400)
    values = np.linalg.cholesky(covariance) @ np.random.default_rng(3).standard_normal(400)
    if method == "reml":
        found = fit_model(points, values, family=kind, isotropic=True).model
    else:
        rows = "x,y,v\n" + "\n".join(f"{x},{y},{v}" for (x, y), v in zip(points, values, strict=True))
        found = parse_model(cli.json(f"vario - --fit {kind} --fit-method wls --cutoff 250", rows)["model"])
    assert [term.kind for term in found.structures] == [kind]
    assert_allclose(found.gamma([60, 120]), truth.gamma([60, 120]), rtol=0.3)


@each_shape
def test_cores_have_the_variogram_of_the_double_integral(cli, kind):
    model, length = Model((term_of(kind, 1.0),)), 0.3

    def smoothed(lag):
        def weighted(s):
            return (1 - abs(s)) * along_x(model, lag + length * s)[0]

        joints = [s for s in (0, -lag / length, (1 - lag) / length) if -1 < s < 1]
        return quad(weighted, -1, 1, points=joints, epsabs=1e-11)[0]

    found = cli.table(f"regsph --model '{model}' --length {length} --distances 0.1,0.9,2")["gamma"]
    assert_allclose(found, [smoothed(lag) - smoothed(0) for lag in (0.1, 0.9, 2)], rtol=1e-7)


@each_shape
def test_realisations_have_the_variogram_of_the_model(kind):
    """Simple differences from a point that is the only datum are those of the unconditional field."""
    model, grid = Model((term_of(kind, 100.0),)), Grid(0, 0, 10, 10, 40, 40)
    fields = simulate(Kriging([[-5.0, -5.0]], [0.0], model), grid, 1200, seed=1).reshape(40, 40, -1)
    for step in (1, 3, 6, 12):
        across, up = fields[:, step:] - fields[:, :-step], fields[step:] - fields[:-step]
        found = [(across**2).mean() / 2, (up**2).mean() / 2]
        assert_allclose(found, along_x(model, 10.0 * step)[0], rtol=0.06)
