import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import write_table

from geointerp.geostat import Grid
from geointerp.reservoir.stiles import Contours, performance, water_cut


def test_areas_and_volumes_of_a_cone():
    grid = Grid(-1, -1, 0.004, 0.004, 500, 500)
    capacity = np.maximum(30 * (1 - np.hypot(*grid.centres().T)), 0)
    found = Contours.from_cells(np.array([0.0, 10, 20, 30]), capacity, np.full(grid.size, 0.004**2))
    radius = np.array([0, 1, 2, 3]) / 3
    assert_allclose(found.area[:3], np.pi * radius[:3] ** 2, rtol=1e-3)
    assert_allclose(found.volume, [*np.diff(10 * np.pi * radius**3), 0], rtol=1e-3)


def test_stiles_on_three_layers():
    table = performance(Contours(np.array([4.0, 2, 1]), np.ones(3), np.array([1.0, 1, 2])), 2.0, 0.6)
    assert_allclose(table["cum_capacity_fraction"], [0, 0.5, 0.75, 1])
    assert_allclose(table["water_cut"], [0, 1 / 3, 0.6, 1])
    # When the first floods out, the fronts of the others are a half and a quarter of the way.
    assert_allclose(table["cum_recovery_fraction"], [0, (1 + 0.5 + 0.5) / 4, 3 / 4, 1])


def test_equation_6_4_differs_from_stiles():
    assert [water_cut(0.17, 2.5, thesis=flag) for flag in (False, True)] == pytest.approx(
        [0.076, 0.325], abs=5e-4
    )


def flooded(cli, capacities, flags=""):
    x, y = np.indices(np.shape(capacities)).reshape(2, -1) * 100.0 + 1000
    write_table("kh.csv", "x,y,kh", x, y, np.ravel(capacities))
    return cli.table(f"flood kh.csv --lambda 2 {flags}")


def test_a_uniform_map_makes_no_water_until_it_is_swept(cli):
    table = flooded(cli, np.full((4, 4), 50))
    assert (table["cum_recovery_fraction"].tolist(), table["water_cut"].tolist()) == ([0, 1], [0, 1])


def test_three_strips_give_stiles_by_hand(cli):
    table = flooded(cli, [[1, 1], [3, 3], [6, 6]])
    assert_allclose(table["cum_recovery_fraction"], [0, (1 + 3 / 6 + 1 / 6) / 3, (2 + 1 / 3) / 3, 1])
    assert_allclose(table["water_cut"], [0, 6 / (6 + 2 * 4), 9 / (9 + 2 * 1), 1])


@pytest.mark.parametrize("flags", ["", "--levels 0:200:2.5", "--levels 2,3"])
def test_every_row_of_a_map_is_the_sum_over_its_channels(cli, flags):
    cells = np.random.default_rng(0).lognormal(1, 1.2, (30, 20))
    cells[:3] = 0
    table = flooded(cli, cells, flags)
    levels = table["capacity"][1:]
    fronts = np.minimum(cells.ravel() / levels[:, None], 1)
    water, oil = (fronts == 1) @ cells.ravel(), 2 * (fronts < 1) @ cells.ravel()
    assert_allclose(table["cum_recovery_fraction"][1:], fronts.mean(axis=1))
    assert_allclose(table["water_cut"][1:], water / (water + oil))
    assert (cells.max() in levels, table["cum_recovery_fraction"][-1]) == (True, pytest.approx(0.9))


def test_slices_are_ofohs_and_his_equations_imply_them(cli):
    slices = flooded(cli, np.full((4, 4), 50), "--slices")
    assert_allclose(slices["volume_fraction"][1:-1], 0.1)
    assert_allclose(flooded(cli, np.full((4, 4), 50), "--water-cut thesis")["volume"], slices["volume"])
