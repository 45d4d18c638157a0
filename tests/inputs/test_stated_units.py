"""A unit is taken wherever a table states it, or else gets a warning. Every file is synthetic."""

from pathlib import Path

import geopandas
import numpy as np
import pytest
from grid_files import write_netcdf
from support import read_as

FOOT = 0.3048
POINTS = [(500100, 6000100), (500900, 6000200), (500500, 6000500), (500200, 6000800), (500800, 6000900)]
VOLUME = "volume w.txt --grid 500000,6000000,50,50,20,20 --thickness-model '1 sph(500)'"
PETREL = "# Petrel Points with attributes\n# Unit in X and Y direction: {}\n# Unit in depth: {}\nVERSION 1\n"
PETREL += "BEGIN HEADER\nX\nY\nZ\nEND HEADER"
EARTHVISION = (
    "# Type: scattered data\n# Version: 7\n# Format: free\n# Field: 1 x\n# Field: 2 y\n# Field: 3 {}\n"
)
EARTHVISION += "# Projection: Local Rectangular\n# Units: {}\n# End:"
PLAIN, NAMED, CSV = "{x} {y} 30.0", "W{n} {x} {y} 30.0", "W{n},{x},{y},30.0"


def write(head, row):
    rows = [row.format(n=n, x=x, y=y) for n, (x, y) in enumerate(POINTS)]
    Path("w.txt").write_text("\n".join([head, *rows, ""]), "utf-8")


@pytest.mark.parametrize(
    ("head", "row", "plane", "vertical"),
    [
        (PETREL.format("ft", "ft"), PLAIN, FOOT, FOOT),
        (PETREL.format("m", "ft"), PLAIN, 1, FOOT),
        (PETREL.format("ftUS", "m"), PLAIN, 1200 / 3937, 1),
        (EARTHVISION.format("thickness feet", "feet"), PLAIN, FOOT, FOOT),
        (EARTHVISION.format("z", "meters") + "\n# Z_units: feet", PLAIN, 1, FOOT),
        ("# XY units: km\n# Z units: ft", PLAIN, 1000, FOOT),
        ("# x, y in metres; thickness in feet\nwell,x,y,thickness", CSV, 1, FOOT),
        ("# Z units: ft\nwell,x (m),y (m),thickness_m", CSV, 1, 1),
        ("well x y thickness\n (m) (m) (ft)", NAMED, 1, FOOT),
        ("well,x,y,thickness\n#,m,m,ft", CSV, 1, FOOT),
        ("# well x y thickness\n# - m m ft", NAMED, 1, FOOT),
        ("# well x y thickness\n# ft ft m", NAMED, FOOT, 1),
        ("title\n3\nx\ny\nthickness   ft", PLAIN, 1, FOOT),
        ("title\n3\nx         feet      F9.1\ny         feet      F9.1\nthickness", PLAIN, FOOT, 1),
        ("well,x,y,thickness (')", CSV, 1, FOOT),
        ("well,x (pieds),y (pieds),thickness (pieds)", CSV, FOOT, FOOT),
        ("well,x,y,thickness (in)", CSV, 1, 0.0254),
        ("well,x,y,thickness (in metres)", CSV, 1, 1),
        ("well,x (mm),y (mm),thickness_mm", CSV, 0.001, 0.001),
        ("# kh in md-ft, over 5 km\nwell,x (UTM 31N),y (UTM 31N),thickness (net TVT)", CSV, 1, 1),
    ],
)
def test_a_unit_is_taken_wherever_it_is_stated(cli, head, row, plane, vertical):
    write(head, row)
    found = cli(f"{VOLUME} --format json")
    assert found.json["total"] == pytest.approx(30e6 * plane**2 * vertical)
    assert "is read as" not in found.err


@pytest.mark.parametrize(
    ("head", "row", "words"),
    [
        ("Net pay, all values in feet\nwell,x,y,thickness", CSV, "thickness is read as m, but its file says"),
        (
            "# Units: feet\nwell,x,y,thickness",
            CSV,
            "x in w.txt is read as m, but its file says 'Units: feet'",
        ),
        ("# thickness in feet, converted\nwell,x,y,thickness", CSV, "says 'thickness in feet, converted'"),
        ("well x y thickness\n(ft) (ft)", NAMED, "says '(ft) (ft)'"),
        ("title\n3\nx\ny\nthickness   net pay in feet", PLAIN, "net pay in feet"),
        ("well,x,y,thickness (cubits)", CSV, "'cubits', which is no known unit"),
        ("well,x (chains),y (chains),thickness", CSV, "'chains', which is no known unit"),
        (PETREL.format("m", "fathom"), PLAIN, "'fathom', which is no known unit"),
    ],
)
def test_a_unit_that_cannot_be_placed_or_understood_gets_a_warning(cli, head, row, words):
    write(head, row)
    assert words in cli(VOLUME).err
    assert "is read as" not in cli(f"{VOLUME} --thickness-unit m --xy-unit m").err


def test_the_z_of_points_has_the_unit_and_the_sign_of_their_system(cli):
    x, y = np.transpose(POINTS)
    places = geopandas.points_from_xy(x, y, np.full(5, -6000.0))
    geopandas.GeoDataFrame(geometry=places, crs="EPSG:32631+6360").to_file("p.gpkg")
    write("x y z", "{x} {y} -6000.0")
    line = "--grid 500000,6000000,50,50,20,20 --top z --top-model '1e-6 sph(500)' --contact -6030"
    for wells in ("p.gpkg", "w.txt --crs EPSG:32631+6360"):
        found = cli.json(f"volume {wells} {line}")
        assert found["total"] == pytest.approx(30e6 * 1200 / 3937)
        assert read_as(found)["top"] == "heights"
    write("x y thickness", PLAIN)
    assert "has z in US survey foot" in cli(f"{VOLUME} --crs EPSG:32631+6360").err


def test_a_label_that_contradicts_a_map_gets_a_warning(cli):
    write_netcdf("a.nc", units="ft")
    assert "marked as ft, and --unit m relabels it" in cli("map a.nc --unit m").err
    assert "relabels" not in cli("map a.nc --unit feet").err
