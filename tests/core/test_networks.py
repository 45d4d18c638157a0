import numpy as np
from support import wells

from geointerp.core import networks
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid
from geointerp.surfaces.laplace import Laplace


def test_multigrid_gives_the_direct_solution(monkeypatch):
    grid, faults = Grid(0, 0, 10, 25, 100, 40), Faults([np.array([[300.0, -5], [520, 800]])])
    surface = Laplace(*wells(12), grid, faults=faults)
    direct = surface(grid.centres())
    monkeypatch.setattr(networks, "DIRECT_UP_TO", 0)
    monkeypatch.delattr(networks, "factorised")
    np.testing.assert_allclose(surface(grid.centres()), direct, rtol=1e-9)
