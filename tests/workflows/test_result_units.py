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
