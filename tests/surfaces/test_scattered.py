import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import RBFInterpolator, griddata
from support import wells

from geointerp.geometry.faults import Faults
from geointerp.geometry.outline import Outline
from geointerp.geostat import Grid
from geointerp.surfaces import Shepard
from geointerp.surfaces.bases import RadialBasis, Trend
from geointerp.surfaces.laplace import Laplace
from geointerp.surfaces.shepard import standard_radius
from geointerp.surfaces.triangles import Triangles

GRID = Grid(0, 0, 25, 25, 40, 40)
MAKERS = {
    "shepard": lambda *data, **more: Shepard(*data, radius=250, **more),
    "idw": lambda *data, **more: Shepard(*data, radius=250, slope=False, direction=False, **more),
    "multiquadric": lambda *data: RadialBasis(*data, "multiquadric", 80),
    "gaussian": lambda *data: RadialBasis(*data, "gaussian", 80),
    "triangles": Triangles,
    "trend": lambda *data: Trend(*data, 3),
    "laplace": lambda *data, faults=(), **more: Laplace(*data, GRID, faults=Faults(faults), **more),
}
WITH_BARRIERS = ["shepard", "idw", "laplace"]


@pytest.mark.parametrize(
    ("settings", "expected"), [({}, 358.739), ({"slope": False, "direction": False}, 340.0)]
)
def test_the_example_of_chapter_3(settings, expected):
    assert Shepard([[4, 0], [-2, 0]], [500, 300], **settings)([[0, 0]])[0] == pytest.approx(
        expected, abs=5e-4
    )


def test_a_barrier_is_a_detour():
    faults = [[[x, -1], [x, 1]] for x in (-1, 1)]
    surface = Shepard([[4, 0], [-2, 0]], [500, 300], slope=False, direction=False, faults=faults, barrier=3)
    assert surface([[0, 0]])[0] == pytest.approx(368.421, abs=5e-4)


def test_standard_radius():
    assert standard_radius(np.array([[0.0, 0], [6, 0], [6, 8], [0, 8]]), 1) == pytest.approx(2.5)


@pytest.mark.parametrize("name", [name for name in MAKERS if name != "trend"])
def test_interpolators_honour_their_data(name):
    points, values = wells(60)
    assert_allclose(MAKERS[name](points, values)(points), values, atol=1e-8)


@pytest.mark.parametrize("name", MAKERS)
def test_cross_validation_equals_leaving_each_out(name):
    points, values = wells(30)
    expected = [
        MAKERS[name](np.delete(points, i, 0), np.delete(values, i))(points[[i]])[0] for i in range(30)
    ]
    # Shepard's v, a tenth of the range over the steepest slope, stays that of all the data.
    assert_allclose(
        MAKERS[name](points, values).leave_one_out(), expected, atol=0.12 if name == "shepard" else 1e-8
    )


def test_match_scipy():
    (points, values), targets = wells(60), wells(50, 1)[0]
    for kind in ("multiquadric", "gaussian"):
        assert_allclose(
            MAKERS[kind](points, values)(targets),
            RBFInterpolator(points, values, kernel=kind, epsilon=1 / 80, degree=0)(targets),
        )
    assert_allclose(Triangles(points + 7e6, values)(targets + 7e6), griddata(points, values, targets))


def test_a_trend_gives_back_its_polynomial():
    x, y = (points := wells(40, size=4)[0] + 3).T
    fit = Trend(points, 2 - x + 0.5 * x * y + 3 * y * y, 2).fit
    assert_allclose([*fit.coefficients, fit.r_squared], [2, -1, 0, 0, 0.5, 3, 1], atol=1e-9)


@pytest.mark.parametrize("name", WITH_BARRIERS)
def test_nothing_crosses_a_fault(name):
    points = np.vstack([wells(300)[0] * [0.48, 1], [[990, 990], [980, 5]]])  # far more wells on one side
    fault = [[487.5, -50], [487.5, 512.5], [487.5, 1050]]  # along nodes, with a vertex on one
    found = MAKERS[name](points, np.where(points[:, 0] < 490, 1.0, 5.0), faults=[fault])(GRID.centres())
    assert_allclose(found, np.where(GRID.centres()[:, 0] < 487.5, 1, 5))


@pytest.mark.parametrize("name", WITH_BARRIERS)
def test_zero_on_the_outline(name):
    points, values = wells(30, size=500)
    surface = MAKERS[name](points + 250, values, zero_on=Outline.of_box((112.6, 112.6, 887.4, 887.4)))
    assert_allclose(surface(np.array([[112.6, 500], [600, 887.4]])), 0, atol=0.02)


def test_laplace_gives_a_harmonic_function_from_its_rim():
    grid = Grid(0, 0, 1, 2.5, 30, 20)
    x, y = (nodes := grid.centres()).T
    rim = np.isin(x, grid.x[[0, -1]]) | np.isin(y, grid.y[[0, -1]])
    assert_allclose(Laplace(nodes[rim], (x * x - y * y)[rim], grid)(nodes), x * x - y * y, atol=1e-7)
