import numpy as np
import pytest
from benchmarks.intervals import experiment
from numpy.testing import assert_allclose
from scipy import stats
from support import dense_kriging, gamma_between, wells

from geointerp import Faults
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.geostat import Block, Grid, Kriging, Neighbourhood, parse_model, simulate
from geointerp.volumes import total_error
from geointerp.volumes.factors import UNBOUNDED, Factor, Zone
from geointerp.volumes.product import Volume

GRID, BLOCK = Grid(0, 0, 125, 200, 8, 5), Block((125, 200))


@pytest.mark.parametrize("text", ["0.2 nug + 1 sph(400)", "1 exp(300, 100, 60) + 0.1 err", "0.003 lin"])
@pytest.mark.parametrize("most", [0, 10])
def test_error_of_the_total_is_that_of_the_full_covariance_matrix(text, most, monkeypatch):
    model, (points, values), shares = parse_model(text), wells(40), np.random.default_rng(0).random(GRID.size)
    weights = np.zeros(40)
    for centre, share in zip(GRID.centres(), shares, strict=True):
        near = np.argsort(np.linalg.norm(points - centre, axis=1))[: most or None]
        weights[near] += share * dense_kriging(points[near], values[near], model, centre + BLOCK.offsets)[2]
    everywhere = np.vstack([points, (GRID.centres()[:, None] + BLOCK.offsets).reshape(-1, 2)])
    masses = np.r_[weights, -np.repeat(shares / 16, 16)]
    variance = (model.nugget + model.error) * weights @ weights - masses @ gamma_between(
        model, everywhere, everywhere
    ) @ masses
    factors = {
        "thickness": Factor(Kriging(points, values, model, neighbourhood=Neighbourhood(most))),
        "porosity": Factor(0.2),
    }
    volume = Volume([Zone("", factors)], Places.of_cells(GRID), BLOCK, shares=shares)
    assert_allclose(
        [volume.total().total, volume.total().std],
        np.array([weights @ values, variance**0.5]) * 0.2 * 125 * 200,
    )
    monkeypatch.setattr(
        total_error, "_DIRECT_BUDGET", 0
    )  # the way of a million cells, which divides cells more finely
    assert volume.total().std == pytest.approx(variance**0.5 * 0.2 * 125 * 200, rel=0.02)


def test_cut_cells_count_by_their_area():
    outline = Outline.from_rings([[30, 40], [930, 110], [520, 970]], [[[400, 300], [600, 300], [500, 500]]])
    assert outline.coverage(GRID).sum() * 125 * 200 == pytest.approx((900 * 930 - 70 * 490) / 2 - 20000)


def test_the_interval_holds():
    # With 200 fields, 80% is met within three standard errors of 2.8%.
    assert 0.715 < experiment(200, fitted=False) < 0.885


def test_the_error_with_faults_and_rotation_is_that_of_the_realisations():
    grid, faults = Grid(300, -100, 125, 200, 8, 5, rotation=25), Faults([[(300, 200), (800, 700)]])
    kriging, block = (
        Kriging(*wells(12), "4 exp(400, 100, 60)", faults=faults, throw=9.0),
        Block.of_cells(grid),
    )
    total = Volume(
        [Zone("", {"thickness": Factor(kriging, bounds=UNBOUNDED)})], Places.of_cells(grid), block
    ).total()
    totals = simulate(kriging, grid, 1500, block=block).sum(axis=0) * 125 * 200
    assert total.std == pytest.approx(totals.std(), rel=0.05)


def test_a_fitted_nugget_gives_students_interval_for_a_mean():
    points, values = wells(12)
    model = parse_model(f"{values.var(ddof=1)} nug")
    factor = Factor(Kriging(points, values, model), plausible=[model], freedom=11)
    total = Volume([Zone("", {"thickness": factor})], Places.of_cells(GRID), BLOCK).total()
    wanted = stats.t.interval(0.8, 11, values.mean(), stats.sem(values))
    assert_allclose(total.quantiles(np.array([0.1, 0.9])) / 1e6, wanted)


def test_the_variance_is_the_mean_over_the_plausible_models():
    kriging = Kriging(*wells(12), "1 exp(300)")

    def variance(plausible):
        zone = Zone("", {"thickness": Factor(kriging, plausible=plausible)})
        return Volume([zone], Places.of_cells(GRID), BLOCK).total().std ** 2

    assert variance([kriging.model.scaled(2), kriging.model.scaled(8)]) == pytest.approx(5 * variance(()))
