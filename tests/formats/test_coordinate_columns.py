"""Finding x and y, and telling codes from measurements. The tables are synthetic."""

from pathlib import Path

import numpy as np
import pytest
from support import wells, write_table

POINTS, VALUES = wells(8)
UTM = POINTS + np.array([500_000, 6_000_000])
DEGREES = POINTS / 1000 + np.array([3, 60])


def places(cli, line):
    cli(f"convert {line} -o found.geojson --kind table")
    found = cli.table("convert found.geojson")
    return np.column_stack([found["x"], found["y"]]).tolist()


@pytest.mark.parametrize(
    ("header", "points"),
    [
        ("station_longitude_deg,station_latitude_deg", DEGREES),
        ("dec_long_va,dec_lat_va", DEGREES),
        ("SiteLon,SiteLat", DEGREES),
        ("boreEwUtm,boreNsUtm", UTM),
        ("pick_easting,pick_northing", POINTS),
        ("top_x,top_y", UTM),
    ],
)
def test_longer_names_of_coordinates(cli, header, points):
    write_table("a.csv", f"depth,{header}", VALUES, points)
    assert places(cli, "a.csv") == points.tolist()


@pytest.mark.parametrize("header", ["perm_x,perm_y", "wind_east,wind_north", "lon_error,lat_error"])
def test_the_parts_of_a_vector_are_no_place(cli, header):
    write_table("a.csv", f"depth,{header}", VALUES, POINTS / 100)
    cli.refuses("grid a.csv --value depth --cell 5", "cannot tell which column is x")
    write_table("a.csv", f"x,y,{header}", UTM, POINTS / 100)
    assert not cli("stats a.csv --brief").err


def test_a_refusal_lists_every_column_of_a_wide_table(cli):
    write_table("a.csv", ",".join(f"c{n}" for n in range(1, 91)), np.ones((3, 90)))
    cli.refuses("grid a.csv --value c1 --cell 5", "90 c90")


def test_rows_in_two_utm_zones_get_a_warning(cli):
    write_table("a.csv", "x,y,utm zone,depth", UTM, [31, 32] * 4, VALUES)
    assert "UTM zones 31, 32" in cli("grid a.csv --value depth --cell 500").err


def test_a_serial_number_is_not_taken_for_x(cli):
    write_table("a.txt", "", np.arange(8) + 101, UTM)
    cli.refuses("grid a.txt --cell 100", "serial number", "--x 2 --y 3")
    assert places(cli, "a.txt --x 2 --y 3") == UTM.tolist()
    write_table("a.txt", "", np.arange(8) + 1, POINTS)
    assert "looks like a serial number" in cli("grid a.txt --cell 100").err


def test_numbered_corners_without_a_header(cli):
    Path("a.txt").write_text("1 500000 6000000\n2 501000 6000000\n3 501000 6001000\n4 500000 6001000\n")
    found = cli("convert a.txt --kind outline --format json")
    assert found.json["areas"] == {"outline 1": 1e6}
    assert "columns 2 and 3" in found.err


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("licence", ["143", "25", "143 CS", "102"]),
        ("area", ["143", "011", "48 B", "102"]),
        ("area", ["143", "11 A", "48 B", "102", "7", "9"]),
    ],
)
def test_codes_that_are_mostly_digits_stay_text(cli, name, cells):
    Path("a.csv").write_text(f"x,y,{name},z\n" + "".join(f"{n},1,{cell},5\n" for n, cell in enumerate(cells)))
    assert cli.table("convert a.csv")[name] == cells
    assert cli.table("stats a.csv")["mean"] == [5]


@pytest.mark.parametrize("slip", ["2O", "12 FT", "1x"])
def test_a_slip_in_a_measurement_is_no_code(cli, slip):
    Path("a.csv").write_text(f"x,y,depth\n0,0,10\n1,0,{slip}\n0,1,30\n1,1,40\n")
    cli.refuses("convert a.csv", "line 3", "not a number")
