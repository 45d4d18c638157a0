"""The unit that a drawing states is believed, unless it is a CAD program's default. ezdxf writes them."""

import ezdxf
import numpy as np
import pytest
from ezdxf import units
from support import wells, write_table

FOOT = 0.3048
SQUARE = np.array([(0, 0), (1000, 0), (1000, 1000), (0, 1000)])
UTM = np.array([500000, 6000000])
ALONE = "volume --thickness 30 --outline a.dxf --format json"
WITH_WELLS = "volume w.csv --thickness-model '1 sph(500)' --outline a.dxf --format json"


def draw(code, corners):
    drawing = ezdxf.new(units=code)
    drawing.modelspace().add_lwpolyline(corners.tolist(), close=True)
    drawing.saveas("a.dxf")


def write_wells(heading, scale=1.0):
    write_table("w.csv", f"{heading},thickness", *((UTM + wells(9)[0]) / scale).T, np.full(9, 30.0))


@pytest.mark.parametrize(
    ("code", "size", "warns"),
    [
        (units.FT, FOOT, False),
        (21, 1200 / 3937, False),
        (units.KM, 1000, False),
        (units.M, 1, False),
        (units.MM, 0.001, True),
        (units.MM, 1, False),
        (units.IN, 1, False),
        (0, 1, False),
    ],
)
def test_a_drawing_alone(cli, code, size, warns):
    draw(code, SQUARE / size)
    found = cli(ALONE)
    assert (found.json["total"], "marked as" in found.err) == (pytest.approx(30e6), warns)


def test_inches_that_may_be_metres_stay_metres_with_a_warning(cli):
    draw(units.IN, 5 * SQUARE)
    found = cli(ALONE)
    assert found.json["total"] == pytest.approx(25 * 30e6)
    assert "marked as in" in found.err


@pytest.mark.parametrize(
    ("code", "size", "heading", "scale"),
    [
        (units.FT, FOOT, "x,y", 1),
        (units.MM, 0.001, "x,y", 1),
        (units.IN, 0.0254, "x_m,y_m", 1),
        (units.IN, 1, "x,y", 1),
        (units.MM, 1, "x,y", 1),
        (units.FT, 1, "x_m,y_m", 1),
        (units.FT, FOOT, "x,y", FOOT),
        (units.M, 1, "x_ft,y_ft", FOOT),
        (units.M, FOOT, "x_ft,y_ft", FOOT),
    ],
)
def test_the_wells_show_whether_the_mark_is_true(cli, code, size, heading, scale):
    draw(code, (UTM + SQUARE) / size)
    write_wells(heading, scale)
    assert cli(WITH_WELLS).json["total"] == pytest.approx(30e6)


def test_an_option_or_a_system_overrules_the_mark_with_a_warning(cli):
    draw(units.FT, UTM + SQUARE)
    for option in ("--xy-unit m", "--crs EPSG:32631"):
        found = cli(f"{ALONE} {option}")
        assert found.json["total"] == pytest.approx(30e6)
        assert "marked as ft, but is read as m" in found.err
