"""Errors and external drifts are brought to the unit of what they go with. All data are synthetic."""

import numpy as np
import pytest
from support import wells

import geointerp
from geointerp import Grid, Raster
from geointerp.core.errors import InputError

FOOT = 0.3048
POINTS, VALUES = wells(15)
CELLS = Grid(0, 0, 50, 50, 20, 20)
SEISMIC = Raster(CELLS, CELLS.fill(20 + 5 * np.sin(CELLS.centres() / 200).sum(axis=1)))
AT = np.array([[300.0, 400], [700, 250], [520, 880]])
ERRORS = np.linspace(0.2, 2, 15)


def table(points, columns):
    return {"x": points[:, 0], "y": points[:, 1], **columns}


def kriged(columns, at=None, **options):
    found = geointerp.krige2d(
        table(POINTS, columns),
        value=next(iter(columns)),
        model="9 exp(400)",
        at=table(AT, at or {}),
        **options,
    )
    return found.columns["estimate"]


def drifted(name, **options):
    return kriged({"z": VALUES, name: SEISMIC.sample(POINTS)}, external="seis", **options)


@pytest.mark.parametrize(
    ("name", "factor", "unit", "positive"),
    [
        ("seis (m)", 1 / FOOT, "ft", None),
        ("seis (m)", -1 / FOOT, "ft", "up"),
        ("seis", -1, "", "up"),
        ("seis (ms)", 0.001, "s", None),
        ("seis (%)", 0.01, "v/v", None),
    ],
)
def test_an_external_grid_takes_the_unit_and_the_sign_of_its_column(name, factor, unit, positive):
    grid = Raster(CELLS, factor * SEISMIC.values, unit=unit, positive=positive)
    assert drifted(name, external_grid=grid) == pytest.approx(drifted("seis", external_grid=SEISMIC))


def test_the_column_of_the_targets_takes_the_unit_of_the_wells():
    found = drifted("seis (m)", at={"seis (ft)": SEISMIC.sample(AT) / FOOT})
    assert found == pytest.approx(drifted("seis", external_grid=SEISMIC))


@pytest.mark.filterwarnings("ignore:(?!.*disagree)")
@pytest.mark.parametrize(
    ("factor", "cause"), [(1 / FOOT, "in feet"), (-1, "opposite signs"), (7, "different")]
)
def test_a_grid_that_disagrees_with_its_column_gets_a_warning(factor, cause):
    with pytest.warns(UserWarning, match=cause):
        drifted("seis (m)", external_grid=Raster(CELLS, factor * SEISMIC.values))


def test_a_time_is_no_grid_for_a_depth():
    with pytest.raises(InputError, match="give both in one unit"):
        drifted("seis (m)", external_grid=Raster(CELLS, SEISMIC.values, unit="ms"))


@pytest.mark.parametrize(
    ("value", "error", "errors"),
    [
        ("top (m)", "error (ft)", ERRORS / FOOT),
        ("top_ft", "sd_m", ERRORS * FOOT),
        ("top (m)", "error (%)", 100 * ERRORS / VALUES),
        ("thickness", "error %", 100 * ERRORS / VALUES),
        ("porosity (%)", "error (%)", ERRORS),
        ("porosity (%)", "relative error (%)", 100 * ERRORS / VALUES),
        ("porosity (%)", "error (v/v)", ERRORS / 100),
    ],
)
def test_errors_take_the_unit_of_their_values(value, error, errors):
    expected = kriged({"z": VALUES, "error": ERRORS}, error="error")
    assert kriged({value: VALUES, error: errors}, error=error) == pytest.approx(expected)


def test_errors_in_percent_that_may_be_relative():
    with pytest.warns(UserWarning, match="points of porosity"):
        kriged({"porosity": VALUES, "error (%)": ERRORS}, error="error")
    with pytest.raises(InputError, match="relative error"):
        kriged({"porosity (v/v)": VALUES / 100, "error (%)": ERRORS}, error="error")
