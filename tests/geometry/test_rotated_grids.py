import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from geointerp import Grid, Outline, Raster


def test_a_grid_turns_anticlockwise_about_its_outer_corner():
    grid = Grid(100, 200, 10, 20, 2, 1, rotation=90)
    assert grid.centres() == pytest.approx(np.array([[90, 205], [90, 215]]))
    assert grid.bounds == pytest.approx((80, 200, 100, 220))
    assert Grid.from_nodes(90, 205, 10, 20, 2, 1, 90).corners == pytest.approx(grid.corners)


@given(st.floats(-360, 360))
def test_a_plane_is_sampled_exactly_at_any_rotation(rotation):
    grid = Grid(5e5, 6e6, 10, 25, 7, 4, rotation)
    slope = np.array([0.3, -0.7])
    raster = Raster(grid, grid.fill((grid.centres() - [5e5, 6e6]) @ slope))
    points = grid.at_steps(np.array([[0.2, 0.4], [5.9, 2.5], [6.6, 1], [1, -0.6]]))
    found = raster.sample(points)
    assert found[:2] == pytest.approx((points[:2] - [5e5, 6e6]) @ slope, abs=1e-6)
    assert np.isnan(found[2:]).all()


def test_an_outline_covers_rotated_cells_by_their_area():
    grid = Grid(0, -20, 10, 15, 9, 6, rotation=30)
    outline = Outline.from_rings([(5, 5), (50, 12), (30, 55)])
    corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) / 2
    cells = [shapely.Polygon(grid.at_steps(step + corners)) for step in grid.steps_to(grid.centres())]
    shares = shapely.area(shapely.intersection(cells, outline.geometry)) / 150
    assert outline.coverage(grid) == pytest.approx(shares, abs=1e-9)
