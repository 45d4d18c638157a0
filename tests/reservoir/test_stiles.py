import numpy as np
import pytest
from numpy.testing import assert_allclose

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
