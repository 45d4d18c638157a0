import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import gamma_between, wells
from synthetic_fields import faulted_field

from geointerp import Faults, Grid
from geointerp.geostat import Kriging, Neighbourhood, experimental_variogram, fit_model, parse_model, simulate
from geointerp.geostat.kriging import throws
from geointerp.geostat.kriging.throws import throw_shapes

MODEL = parse_model("4 exp(300)")
TIPS = Faults([[(250, 400), (500, 520), (750, 480)]], (0, 0, 1000, 1000))
ACROSS = Faults([[(500, -10), (500, 1010)]], (0, 0, 1000, 1000))
# Their 108 throws outnumber the wells, which can see only some combinations of them.
MANY = Faults(
    [[start, start + np.array([30, 70])] for start in Grid(0, 0, 150, 150, 6, 6).centres()],
    (0, 0, 1000, 1000),
)


@pytest.mark.parametrize("faults", [TIPS, MANY])
def test_it_is_kriging_with_the_throws_in_the_covariance(faults, monkeypatch):
    monkeypatch.setattr(throws, "_VALUES_AT_ONCE", 1000)  # so that many faults take several pieces
    (points, values), targets = wells(40), wells(30, seed=1)[0]

    def covariance(one, other):
        return (
            4
            - gamma_between(MODEL, one, other)
            + 9 * throw_shapes(faults, one) @ throw_shapes(faults, other).T
        )

    matrix = np.block([[covariance(points, points), np.ones((40, 1))], [np.ones((1, 40)), 0]])
    sides = np.vstack([covariance(points, targets), np.ones(30)])
    solution = np.linalg.solve(matrix, sides)
    kriging = Kriging(points, values, MODEL, faults=faults, throw=3.0)
    found = kriging.estimate(targets)
    assert_allclose(found.estimate, values @ solution[:40])
    assert_allclose(kriging.interpolate(values[:, None], targets)[:, 0], found.estimate)
    assert_allclose(kriging.pooled_weights(targets, np.ones(30)), solution[:40].sum(axis=1), atol=1e-10)
    assert_allclose(found.variance, covariance(targets, targets).diagonal() - (solution * sides).sum(axis=0))


@pytest.mark.parametrize("faults", [TIPS, ACROSS, MANY])
def test_cross_validation_is_leaving_each_well_out(faults):
    points, values = wells(25)
    checked = Kriging(points, values, MODEL, faults=faults, throw=3.0).cross_validate()
    for site in range(25):
        others = np.arange(25) != site
        alone = Kriging(points[others], values[others], MODEL, faults=faults, throw=3.0).estimate(
            points[[site]]
        )
        assert (checked.estimate[site], checked.variance[site]) == pytest.approx(
            (*alone.estimate, *alone.variance)
        )


def test_a_closed_block_is_mapped_from_its_own_wells():
    (points, values), targets = wells(40), np.array([[480.0, 300.0], [100.0, 900.0]])
    west = points[:, 0] < 500
    own = Kriging(points[west], values[west], MODEL).estimate(targets)
    found = Kriging(points, values + 100 * ~west, MODEL, faults=ACROSS).estimate(targets)
    assert_allclose(found.estimate, own.estimate)
    assert_allclose(found.variance, own.variance)


def test_a_block_with_no_well_has_a_large_variance():
    points, values = wells(40, size=490.0)
    found = Kriging(points, values, MODEL, faults=ACROSS).estimate([[495, 250], [505, 250]])
    assert found.variance[1] > found.variance[0] + values.var()
    assert found.points[1] == 0


@pytest.mark.parametrize("most", [0, 24])
def test_the_break_dies_out_at_a_tip_and_leaves_no_seam(most):
    points, values = wells(150)
    values += 30 * TIPS.angles(points)[0]
    kriging = Kriging(points, values, MODEL, faults=TIPS, neighbourhood=Neighbourhood(most))

    def jump(x, y):
        return np.ptp(kriging.estimate([[x, y - 1e-3], [x, y + 1e-3]]).estimate)

    assert jump(500, 520) > 20
    assert jump(250.5, 400.24) < 0.2 * jump(500, 520)
    assert max(jump(200, 376), jump(800, 472), jump(100, 400), jump(500, 440)) < 0.01


def test_it_errs_far_less_than_ignoring_the_faults():
    targets, ratios = Grid(0, 0, 40, 40, 25, 25).centres(), []
    for seed in range(3):
        (surface, lines), points = faulted_field(seed), wells(70, seed)[0]
        errors = []
        for faults in (Faults(lines, (0, 0, 1000, 1000)), None):
            fit = fit_model(points, surface(points), faults=faults)
            kriged = Kriging(points, surface(points), fit, faults=faults).estimate(targets)
            errors.append(np.sqrt(np.mean((kriged.estimate - surface(targets)) ** 2)))
        ratios.append(errors[0] / errors[1])
    assert max(ratios) < 0.7


def test_realisations_tend_to_the_faulted_kriging():
    kriging = Kriging(*wells(25), MODEL, faults=TIPS, throw=8.0)
    targets = np.array([[500, 510.0], [500, 530], [350, 460], [900, 900]])
    fields, kriged = simulate(kriging, targets, 800), kriging.estimate(targets)
    assert np.abs((fields.mean(axis=1) - kriged.estimate) / np.sqrt(kriged.variance / 800)).max() < 4
    assert_allclose(fields.var(axis=1), kriged.variance, rtol=4 * np.sqrt(2 / 800))


def test_a_variogram_leaves_out_the_pairs_that_a_fault_parts():
    points, values = wells(60)
    west, settings = points[:, 0] < 500, {"lag": 100, "cutoff": 600}
    sides = [experimental_variogram(points[side], values[side], **settings) for side in (west, ~west)]
    found = experimental_variogram(points, values + 100 * west, faults=ACROSS, **settings)
    assert (found.pairs == sides[0].pairs + sides[1].pairs).all()
    assert_allclose(found.gamma * found.pairs, sum(side.gamma * side.pairs for side in sides))


def test_memory_grows_in_step_with_the_faults():
    starts = Grid(0, 0, 33, 33, 30, 30).centres()
    faults = Faults([[start, start + np.array([5, 12])] for start in starts], (0, 0, 1000, 1000))
    points, values = wells(30)
    Kriging(points, values, MODEL, faults=TIPS).estimate(points)  # loads the kernels
    tracemalloc.start()
    try:
        Kriging(points, values, MODEL, faults=faults).estimate(points)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 8 * (3 * len(starts)) ** 2 / 4  # a quarter of one matrix of every throw with every other
