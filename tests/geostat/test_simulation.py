import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import wells

from geointerp.core import workers
from geointerp.geostat import Block, Grid, Kriging, Neighbourhood, parse_model, simulate
from geointerp.geostat.statistics.transforms import NormalScores

MODELS = [
    "0.2 nug + 1 sph(300)",
    "1 exp(300, 100, 30) + 0.1 err",
    "0.02 nug + 1 gau(150)",
    "1 mat(100, nu=1.5)",
    "0.01 pow(0.8)",
]


@pytest.mark.parametrize("text", MODELS)
@pytest.mark.parametrize("block", [None, Block((200, 200))])
def test_mean_and_variance_tend_to_krigings(text, block):
    kriging, grid = Kriging(*wells(25), text), Grid(0, 0, 200, 200, 5, 5)
    fields, kriged = simulate(kriging, grid, 600, block=block), kriging.estimate(grid.centres(), block=block)
    assert np.abs((fields.mean(axis=1) - kriged.estimate) / np.sqrt(kriged.variance / 600)).max() < 4
    assert_allclose(fields.var(axis=1), kriged.variance, rtol=4 * np.sqrt(2 / 600))
    assert np.mean(fields.var(axis=1) / kriged.variance) == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize("text", [m for m in MODELS if "err" not in m] + ["1 exp(300, 100, 30)"])
def test_variogram_tends_to_the_model(text):
    fields = simulate(Kriging([[-50, -50]], [0.0], text), Grid(0, 0, 20, 20, 80, 80), 40).T.reshape(
        -1, 80, 80
    )
    for cells in (1, 3, 8):
        steps = {90: fields[:, :, cells:] - fields[:, :, :-cells], 0: fields[:, cells:] - fields[:, :-cells]}
        for azimuth, step in steps.items():
            assert np.mean(step**2) / 2 == pytest.approx(
                parse_model(text).gamma(20 * cells, azimuth), rel=0.08
            )


@pytest.mark.parametrize("most", [0, 12])
def test_honours_the_data_and_the_seed(most):
    points, values = wells(40)
    kriging, targets = (
        Kriging(points, values, MODELS[0], neighbourhood=Neighbourhood(most)),
        np.vstack([points, points + 9]),
    )
    fields = simulate(kriging, targets, 3, seed=4)
    assert_array_equal(fields[:40], np.tile(values[:, None], 3))
    with workers.using(threads=1):
        assert_array_equal(simulate(kriging, targets, 3, seed=4), fields)
    assert (simulate(kriging, targets, 3, seed=5)[40:] != fields[40:]).all()


def test_normal_scores_turn_back_to_the_data():
    points, values = wells(80)
    transform = NormalScores.of(points, np.exp(values))
    fields = simulate(
        Kriging(points, transform.forward(np.exp(values)), "1 sph(300)"),
        np.vstack([points, points + 30]),
        2,
        transform=transform,
    )
    assert_allclose(fields[:80, 1], np.exp(values))
    assert np.exp(values).min() <= fields.min()
