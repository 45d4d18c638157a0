import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator
from support import wells

from geointerp import Faults, Grid
from geointerp.surfaces.well_ties import WellTies

GRID = Grid(-20, -20, 10, 13, 104, 80)


def test_a_tied_grid_passes_through_the_wells_as_scipy_reads_it():
    (points, values), flat = wells(50), np.full((80, 104), 10.0)
    tied = GRID.fill(WellTies(GRID, flat, points).tied(flat, values))
    assert RegularGridInterpolator((GRID.y, GRID.x), tied)(points[:, ::-1]) == pytest.approx(values, abs=1e-6)


def test_the_bend_is_local_and_stops_at_a_fault():
    points, flat = np.array([[480.0, 500], [400, 500]]), np.zeros((80, 104))
    tied = WellTies(GRID, flat, points, Faults([[(500, 0), (500, 1000)]])).tied(flat, np.array([5.0, 0]))
    moved = GRID.centres()[tied != 0]
    assert 300 < moved[:, 0].min() < moved[:, 0].max() < 500
    assert np.abs(moved[:, 1] - 500).max() < 110
