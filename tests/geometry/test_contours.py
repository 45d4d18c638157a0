import numpy as np
import pytest
import shapely

from geointerp import Faults, Grid, Outline
from geointerp.geometry.contours import Level, contour_levels, contours, contours_within

GRID = Grid(-50, -50, 2, 2.5, 50, 40)


def test_levels_are_round_and_every_fifth_is_an_index():
    levels = contour_levels(np.array([1612.0, 1689.0, 1650.0]))
    assert [level.value for level in levels] == list(range(1615, 1690, 5))
    assert [level.value for level in levels if level.is_index] == [1625, 1650, 1675]
    assert [level.value for level in contour_levels(np.array([0.7, 60.0]), log=True)] == [1, 2, 5, 10, 20, 50]


@pytest.mark.parametrize("grid", [GRID, Grid(0, -70, 2, 2.5, 50, 40, rotation=45)])
def test_a_cone_has_circles(grid):
    (line,) = contours(grid, grid.fill(np.hypot(*grid.centres().T)), [Level(30.0)])
    assert np.hypot(*line.vertices.T) == pytest.approx(30, abs=0.05)


def test_the_zero_edge_lies_between_the_nodes():
    values = GRID.fill(np.maximum(20.3 - np.hypot(*GRID.centres().T), 0))
    edge = contour_levels(values)[0]
    assert edge == Level(0.0, True, True)
    (line,) = contours(GRID, values, [edge])
    assert np.hypot(*line.vertices.T) == pytest.approx(20.3, abs=0.3)


def test_contours_break_at_a_fault_and_stop_at_the_outline():
    x, y = GRID.centres().T
    fault, outline = [(0, -60), (0, 60)], Outline.of_box((-30, -45, 30, 45))
    lines = contours_within(GRID, GRID.fill(y + 20 * (x > 0)), [Level(10.0)], outline, Faults([fault]))
    assert sorted(line.vertices[:, 1].mean() for line in lines) == pytest.approx([-10, 10])
    assert not shapely.intersects(
        [shapely.LineString(line.vertices) for line in lines], shapely.LineString(fault)
    ).any()
    assert max(np.abs(line.vertices[:, 0]).max() for line in lines) == pytest.approx(30)
