"""A written grid states the unit and the sign that its input did. Every file is synthetic."""

from pathlib import Path

import numpy as np
import pytest
import rasterio
import xarray
from grid_files import CELLS, DEPTHS, write_netcdf
from support import write_table

import geointerp

CELL_OPTIONS = "--grid 499975,5999975,50,50,4,3"
MODEL = "--model '9 sph(200)'"


def write_wells(heading, values=DEPTHS):
    write_table("w.csv", f"x,y,{heading}", *CELLS.centres().T, values.ravel())


def stated(name="a.nc"):
    with xarray.open_dataset(name) as file:
        found = {key: (each.attrs.get("units"), each.attrs.get("positive")) for key, each in file.items()}
    return {key: each for key, each in found.items() if any(each)}


@pytest.mark.parametrize(
    ("command", "maps"),
    [
        (f"krige2d {MODEL} --exceed 2005", ["estimate"]),
        (f"krige2d {MODEL} --band std", ["std"]),
        (f"simulate {MODEL} --realizations 2", ["sim1", "sim2"]),
        (f"simulate {MODEL} --realizations 3 --percentiles 10 --exceed 2005", ["mean", "std", "p10"]),
        ("grid", ["estimate"]),
        ("join", ["value"]),
        ("splint --derivatives", ["value"]),
    ],
)
def test_only_the_maps_of_the_variable_have_its_unit_and_sign(cli, command, maps):
    write_netcdf("in.nc", units="ft", positive="down")
    cli(f"{command} in.nc {CELL_OPTIONS} -o a.nc")
    assert stated() == {name: ("ft", None if name == "std" else "down") for name in maps}


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("top_ft", "ft"),
        ("Top (mSS)", "m"),
        ("top_ftUS", "US survey foot"),
        ("Por %", "%"),
        ("twt_ms", "ms"),
        ("perm (D)", "D"),
        ("perm_darcy", "darcies"),
        ("top (Brent)", None),
        ("velocity (m/s)", None),
        ("kh_md_ft", None),
        ("top", None),
    ],
)
def test_a_unit_in_a_heading(cli, heading, unit):
    write_wells(heading)
    cli(f"grid w.csv {CELL_OPTIONS} -o a.tif")
    with rasterio.open("a.tif") as file:
        assert file.units == (unit,)


def test_a_row_of_units_survives_convert(cli):
    write_wells("h\nm,m,ft")
    cli("convert w.csv a.nc")
    assert stated() == {"h": ("ft", None)}


def test_a_volume_from_a_written_map_is_that_from_its_wells(cli):
    write_wells("thickness_ft", 10 + DEPTHS % 7)
    cli(f"krige2d w.csv {MODEL} {CELL_OPTIONS} --block 1 -o h.tif")
    total = cli.json("volume --thickness h.tif -o a.nc")["total"]
    assert total == pytest.approx(2500 * 0.3048 * np.sum(10 + DEPTHS % 7))
    assert stated() == {"volume": ("m3", None), "std": ("m3", None)}


def test_a_percent_sign_over_fractions_is_not_passed_on(cli):
    write_wells("porosity (%)", DEPTHS / 1e4)
    cli(f"grid w.csv {CELL_OPTIONS} -o a.nc")
    assert Path("a.nc").exists()
    assert stated() == {}


def test_the_unit_of_x_and_y_travels_with_a_map(cli):
    write_table("w.csv", "x_ft,y_ft,h", *CELLS.centres().T, DEPTHS.ravel())
    cli(f"grid w.csv {CELL_OPTIONS} -o a.nc")
    mapped = geointerp.grid("w.csv", grid=CELLS)
    for each in ("a.nc", mapped, mapped.to_xarray()["estimate"]):
        total = geointerp.volume(thickness=each).summary["total"]
        assert total == pytest.approx(2500 * 0.3048**2 * DEPTHS.sum())


@pytest.mark.parametrize(
    "output", ["-o a.csv", "-o a.gpkg", "-o a.xyz", "-o a.gslib", "-o a.npz", "--format csv"]
)
def test_a_format_that_loses_feet_gets_a_warning(cli, output):
    write_wells("thickness_ft")
    assert "cannot state its unit, ft" in cli(f"krige2d w.csv {MODEL} {CELL_OPTIONS} --quiet {output}").err
    write_wells("thickness_m")
    assert "cannot state" not in cli(f"krige2d w.csv {MODEL} {CELL_OPTIONS} {output}").err


def test_convert_says_when_a_row_of_units_is_lost(cli):
    write_wells("h\nm,m,ft")
    assert "cannot state its unit, ft" in cli("convert w.csv a.csv").err
    write_wells("h_ft\nm,m,feet")
    assert "cannot state" not in cli("convert w.csv a.csv").err


def test_the_unit_of_our_own_table_is_shown_as_a_guess(cli):
    write_wells("thickness_ft")
    cli(f"krige2d w.csv {MODEL} {CELL_OPTIONS} -o h.csv")
    write_table("f.csv", "x,y,rate", [500000, 500150], [6000000, 6000100], [10, -10])
    for line in ("volume", "waterflood f.csv --porosity 0.2"):
        (reading,) = (
            each for each in cli.json(f"{line} --thickness h.csv")["read_as"] if each["input"] == "thickness"
        )
        assert reading["option"]
        assert "a guess" in reading["why"]


@pytest.mark.parametrize("command", [f"krige2d {MODEL} --block 1", "grid", f"simulate {MODEL} --block 1"])
@pytest.mark.parametrize("extension", ["tif", "nc", "zmap"])
def test_the_sign_that_an_option_gives_is_written(cli, command, extension):
    write_wells("z", -DEPTHS)
    cli(f"{command} w.csv {CELL_OPTIONS} --elevation -o a.{extension}")
    total = cli.json(f"volume --top a.{extension} --contact -2020")["total"]
    assert total == pytest.approx(2500 * np.sum(2020 - DEPTHS), rel=1e-4)


def test_a_sign_that_a_name_suggests_is_not_written(cli):
    write_wells("top")
    write_table("f.csv", "x,y", [500070, 500070], [5999900, 6000060])
    cli(f"grid w.csv {CELL_OPTIONS} --faults f.csv -o a.nc")
    assert stated() == {}
    cli(f"grid w.csv {CELL_OPTIONS} --faults f.csv --depths -o a.nc")
    assert stated() == {"estimate": (None, "down")}
