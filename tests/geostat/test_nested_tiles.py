"""Many targets by tiles, against the same solver's direct way, which other tests hold to dense solutions."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import dense_kriging, gamma_between, wells

from geointerp import Faults
from geointerp.core import workers
from geointerp.geostat import Block, Grid, Kriging, parse_model
from geointerp.geostat.kriging import dense_solver, nested_tiles
from geointerp.geostat.models.semivariance import gamma_matrix, pack

GRID = Grid(200, -200, 7, 9, 150, 120, rotation=20)
POINTS, VALUES = wells(150)


@pytest.fixture(autouse=True)
def tiles_alone(monkeypatch):
    """Several levels of tiles, even on this small grid; and no second try to hide their faults."""
    monkeypatch.setattr(nested_tiles, "_SEMIVARIANCE", 1e6)
    monkeypatch.setattr(dense_solver, "_TILED_NANOSECONDS", 0)
    monkeypatch.setattr(dense_solver, "_TOLERANCE", np.inf)


def _external(points):
    return np.sign(np.sin(points[:, 0] / 30)) + points[:, 1] / 300


@pytest.mark.parametrize(
    ("model", "settings"),
    [
        ("0.1 nug + 9 sph(300)", {}),
        ("9 sph(40, 5, 70) + 2 exp(500)", {"mean": 10.0}),
        ("0.01 err + 9 mat(300, 60, 130, nu=2.5)", {"drift": 2}),
        ("9 mat(100, nu=0.3)", {"external": _external(POINTS), "drift": 1}),
        ("0.02 pow(1.5)", {}),
        ("0.3 nug + 9 gau(400)", {}),
        ("9 exp(300)", {"faults": Faults([[(300, 200), (700, 750)]])}),
    ],
)
@pytest.mark.parametrize("block", [None, Block.of_cells(GRID, 2)])
def test_tiles_give_what_the_direct_way_gives(model, settings, block):
    kriging, some = Kriging(POINTS, VALUES, model, **settings), slice(None, None, 7)
    targets = np.vstack([GRID.centres(), POINTS])
    external = _external(targets)[:, None] if "external" in settings else np.empty((len(targets), 0))
    tiled = kriging.estimate(targets, block=block, external=external)
    direct = kriging.estimate(targets[some], block=block, external=external[some])
    assert_allclose(tiled.estimate[some], direct.estimate, rtol=0, atol=1e-6 * VALUES.std())
    assert_allclose(tiled.variance[some], direct.variance, rtol=0, atol=9e-6)
    coefficients = np.zeros(len(targets))
    coefficients[some] = np.random.default_rng(0).random(len(coefficients[some])) / len(coefficients[some])
    assert_allclose(
        kriging.pooled_weights(targets, coefficients, block, external),
        kriging.pooled_weights(targets[some], coefficients[some], block, external[some]),
        atol=1e-8,
    )


def test_tiles_agree_with_a_dense_solution_at_any_thread_count():
    model, grid = parse_model("0.1 nug + 9 mat(200, nu=1.5)"), Grid(0, 0, 3, 4, 330, 250)
    kriging, block = Kriging(POINTS, VALUES, model), Block.of_cells(grid)
    found = kriging.estimate(grid, block=block)
    for cell in (0, 41_234, grid.size - 1):
        wanted = dense_kriging(POINTS, VALUES, model, grid.centres()[cell] + block.offsets)[:2]
        assert (found.estimate[cell], found.variance[cell]) == pytest.approx(wanted, abs=1e-6)
    with workers.using(threads=1):
        assert_array_equal(kriging.estimate(grid, block=block).variance, found.variance)


@pytest.mark.parametrize("targets", [np.full((20_000, 2), 500.0), np.linspace([0, 500], [1000, 500], 20_000)])
def test_targets_at_one_spot_or_on_a_line(targets):
    kriging = Kriging(POINTS, VALUES, "9 exp(300)")
    assert_allclose(
        kriging.estimate(targets).estimate[::50], kriging.estimate(targets[::50]).estimate, atol=1e-6
    )


def test_tiles_that_miss_their_probes_give_way(monkeypatch):
    monkeypatch.setattr(dense_solver, "_TOLERANCE", 5e-8)
    monkeypatch.setattr(dense_solver, "_ORDERS", (3,))
    kriging = Kriging(POINTS, VALUES, "9 exp(300)")
    assert_allclose(kriging.estimate(GRID).estimate[::50], kriging.estimate(GRID.centres()[::50]).estimate)


@pytest.mark.parametrize("text", ["1 mat(500, nu=0.1)", "1 mat(30, 10, 40, nu=1)", "1 mat(10, nu=9)"])
def test_materns_mean_over_a_block_is_that_of_its_bessel_function(text):
    model, offsets, centres = parse_model(text), Block((10, 6)).offsets, wells(500, size=300.0)[0]
    wanted = np.mean([gamma_between(model, centres[:5] + 1, centres + each) for each in offsets], axis=0)
    assert_allclose(
        gamma_matrix(pack(model, 2), centres[:5] + 1, centres, offsets), wanted, rtol=0, atol=1e-10
    )
