import numpy as np
import pytest
from numpy.testing import assert_allclose

from geointerp.geometry.grid import Grid, Raster, round_step


@pytest.mark.parametrize(
    ("span", "steps", "step"),
    [(1000, 10, 100), (0.3, 3, 0.1), (999, 10, 50), (30, 10, 2.5), (24, 10, 2), (19, 10, 1), (0, 10, 1)],
)
def test_a_round_step(span, steps, step):
    assert round_step(span, steps) == step


def test_covering_cells_lie_on_multiples_of_their_size():
    assert Grid.covering((-15, 20, 31, 40), 10) == Grid(-20, 20, 10, 10, 6, 2)
    assert Grid.covering((0.3, 0.7, 0.6, 0.7), 0.1) == Grid(0.3, 0.7, 0.1, 0.1, 3, 1)


def test_a_raster_is_bilinear_inside_level_to_its_edge_and_empty_beyond():
    raster = Raster(Grid(0, 0, 10, 20, 3, 2), np.array([[0, 4, 6], [8, 16, np.nan]]))
    points = np.array([[7.5, 20], [0, 0], [30, 5], [19, 18], [24, 25], [-0.1, 10], [5, 40.1]])
    expected = [5.5, 0, 6, (0.36 * 4 + 0.24 * 6 + 0.24 * 16) / 0.84, np.nan, np.nan, np.nan]
    assert_allclose(raster.sample(points), expected)
