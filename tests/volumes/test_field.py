"""A field's volume from plain values, with no file and no job."""

import numpy as np
import pytest
from support import wells

from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid
from geointerp.geometry.samples import Samples
from geointerp.geostat import parse_model
from geointerp.geostat.mapping.method import Method
from geointerp.volumes.cells import cells_within
from geointerp.volumes.distributions import Distribution
from geointerp.volumes.factors import Factor
from geointerp.volumes.field import FieldData, Recipe
from geointerp.volumes.study import Reservoir, VolumeStudy
from geointerp.volumes.variables import VARIABLES


def test_a_wedge_times_an_uncertain_porosity():
    points = wells(30)[0]
    thickness = Samples.of_arrays("thickness", points, 10 + 0.02 * points[:, 0])
    recipes = {
        "thickness": Recipe(Factor(0.0), "m", parse_model("1e-6 sph(300)")),
        "porosity": Recipe(Factor(0.0, bounds=(0, 1)), "fraction"),
    }
    variables = {"thickness": thickness, "porosity": Distribution("uniform", (0.1, 0.3))}
    field, cells = FieldData([("", variables)], recipes, []), cells_within(Grid(0, 0, 100, 100, 10, 10), [])
    zones = field.kriged(Method(drift=1), cells.places)
    reservoir = Reservoir(zones, cells, field.wells, Faults(), 1.0, "m3", field.units, 4, None, 0)
    rock = 20 * 1000**2
    expected = {"total": 0.2, "std": 0.2 / np.sqrt(12), "p90": 0.12, "p50": 0.2, "p10": 0.28}
    found = VolumeStudy(reservoir).range.cases
    assert found == pytest.approx({case: rock * porosity for case, porosity in expected.items()}, rel=1e-3)


def test_each_variable_has_its_own_random_numbers():
    assert len({each.stream for each in VARIABLES.values()}) == len(VARIABLES)
