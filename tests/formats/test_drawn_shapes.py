"""Outlines and faults as people draw them: in pieces, with stubs, and without names. All are synthetic."""

from pathlib import Path

import numpy as np
import pytest
import shapefile
import shapely


def areas(cli, line):
    return cli.json(f"convert {line} --kind outline")["areas"]


@pytest.mark.parametrize(
    ("field", "kind", "value"), [("Id", "N", 0), ("Id", "N", 1), ("Name", "C", "Untitled")]
)
def test_a_placeholder_joins_no_leases(cli, field, kind, value):
    with shapefile.Writer("a.shp") as file:
        file.field(field, kind)
        for west in (0, 20, 40):
            file.shape(shapely.box(west, 0, west + 10, 10))
            file.record(value)
    assert list(areas(cli, "a.shp").values()) == [100] * 3


@pytest.mark.parametrize("extension", ["csv", "pol", "geojson", "shp", "gpkg", "dxf"])
def test_a_fault_keeps_its_z(cli, extension):
    Path("z.csv").write_text("fault;x;y;z\nF;0;0;2000,5\nF;100;500;2010\n")
    cli(f"convert z.csv a.{extension} --kind faults")
    assert cli.table(f"convert a.{extension} --kind faults")["z"].tolist() == [2000.5, 2010]


def test_a_format_without_z_says_so(cli):
    Path("z.csv").write_text("fault,x,y,z\nF,0,0,2000\nF,100,500,2010\n")
    assert "z is left out" in cli("convert z.csv a.bln --kind faults").err


def test_the_null_of_cps3_lines_is_no_depth(cli):
    Path("a.txt").write_text('FFASCI 0 1 "LINES" 0 1e+10\nFFATTR 0 1\n->1\n0 0 1e+10\n5 5 2000\n')
    np.testing.assert_equal(cli.table("convert a.txt --kind faults")["z"], [np.nan, 2000])
