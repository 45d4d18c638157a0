import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from geointerp.geometry import degrees
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.resampling import grid_in, resampled
from geointerp.geometry.systems import CoordinateSystem


@pytest.mark.parametrize(
    ("code", "point", "scale"),
    [
        ("EPSG:32631", (500000, 5e6), 0.9996**2),  # on the central meridian
        ("+proj=utm +zone=31 +datum=WGS84 +units=ft", (500000 / 0.3048, 1e7), 0.9996**2),
        ("EPSG:6933", (1e6, 4e6), 1),  # equal-area
    ],
)
def test_the_scale_of_areas(code, point, scale):
    assert CoordinateSystem.of(code).area_scale(np.array(point)) == pytest.approx(scale, rel=1e-6)


@pytest.mark.parametrize(
    ("places", "name"),
    [
        ([(2.1, 48.0), (2.9, 49.0)], "EPSG:32631"),
        ([(-70.5, -33.0), (-70.0, -34.0)], "EPSG:32719"),
        ([(179.0, -17.0), (-179.5, -17.5)], "EPSG:32760"),
        ([(-110.0, 30.0), (-90.0, 50.0)], "+proj=laea +lat_0=40 +lon_0=-100"),
        ([(10.0, 85.0), (12.0, 87.0)], "+proj=laea +lat_0=86 +lon_0=11"),
    ],
)
def test_a_fitting_projection(places, name):
    assert name in str(CoordinateSystem.fitting(np.array(places)))


def test_how_far_a_place_is_from_a_zone():
    zone = CoordinateSystem.of("EPSG:32631")  # 0 to 6 east, 0 to 84 north
    found = [zone.degrees_outside(*place) for place in [(3, 40), (16, 60), (-4, 0), (3, -7), (3, 86)]]
    assert_allclose(found, [0, 5, 4, 7, 2])


def test_a_grid_in_degrees_is_counted_about_a_meridian():
    world = Raster(Grid(0, 0, 90, 10, 4, 1), np.array([[45.0, 135, 225, 315]]))
    rolled = degrees.recentred(world, 0)
    assert_array_equal(rolled.grid.x, [-135, -45, 45, 135])
    assert_array_equal(rolled.values, [[225, 315, 45, 135]])
    assert degrees.recentred(Raster(Grid(250, 0, 1, 1, 2, 1), np.ones((1, 2))), -100).grid.x0 == -110


@pytest.mark.parametrize(
    ("box", "possible", "likely"),
    [
        ((-98.5, 20.2, -98.1, 20.6), True, True),
        ((-110, 30, -100, 40), True, False),
        ((179.5, -17, -179.5, -16), True, True),
        ((0.5, 0.5, 8, 6), False, False),
        ((3, 3, 4, 4), True, False),
        ((100, 95, 101, 96), False, False),
    ],
)
def test_degrees_are_told_from_lengths(box, possible, likely):
    corners = np.reshape(box, (2, 2)).astype(float)
    assert (degrees.are_possible(corners), degrees.are_likely(corners)) == (possible, likely)


def test_a_grid_in_feet_is_resampled_in_metres():
    feet, metres = (
        CoordinateSystem.of("+proj=utm +zone=31 +datum=WGS84 +units=ft"),
        CoordinateSystem.of("EPSG:32631"),
    )
    grid = Grid(1_640_000, 16_000_000, 1000, 1000, 8, 6)
    covering = grid_in(grid, feet, metres)
    assert covering.dx == covering.dy == 300
    beyond = (np.array(covering.bounds) - 0.3048 * np.array(grid.bounds)) * [-1, -1, 1, 1]
    assert ((beyond >= 0) & (beyond < 300)).all()
    found = resampled(Raster(grid, grid.fill(grid.centres() @ [2.0, 1.0])), covering, feet, metres)
    plane = covering.fill(covering.centres() @ [2.0, 1.0] / 0.3048)
    assert_allclose(found.values[2:-2, 2:-2], plane[2:-2, 2:-2])
