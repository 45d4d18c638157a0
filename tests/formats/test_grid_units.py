"""The unit, the sign and the kind of limits that a grid file states. Every file is synthetic."""

from pathlib import Path

import numpy as np
import pyproj
import pytest
import rasterio
import xarray
from grid_files import DEPTHS, bands_in, gdal_writes, write_bands, write_netcdf

from geointerp.formats import grids
from geointerp.geometry.grid import Grid, Raster

pytestmark = pytest.mark.usefixtures("folder")
PLAIN = Raster(Grid(500000, 4000000, 50, 50, 3, 2), np.arange(6.0).reshape(2, 3))


@pytest.mark.parametrize(
    ("crs", "unit", "positive"),
    [
        ("EPSG:26914+6360", "US survey foot", "up"),
        ("EPSG:32631+5715", "metre", "down"),
        ("EPSG:32631", "", None),
    ],
)
def test_the_vertical_part_of_a_system_gives_the_unit_in_any_format(crs, unit, positive):
    gdal_writes("a.tif", crs=crs)
    write_bands("a.asc", PLAIN)
    Path("a.prj").write_text(pyproj.CRS(crs).to_wkt("WKT1_ESRI"))
    theirs = xarray.DataArray(PLAIN.values, {"y": PLAIN.grid.y, "x": PLAIN.grid.x}, name="z")
    theirs.assign_coords(spatial_ref=((), 0, pyproj.CRS(crs).to_cf())).to_netcdf("a.nc")
    for name in ("a.tif", "a.asc", "a.nc"):
        assert [(band.unit, band.positive) for band in bands_in(name)] == [(unit, positive)], name


def test_a_vertical_unit_alone_says_nothing_of_the_sign():
    write_bands("a.asc", PLAIN)
    Path("a.prj").write_text("+proj=utm +zone=14 +datum=NAD83 +vunits=ft")
    assert [(band.unit, band.positive) for band in bands_in("a.asc")] == [("foot", None)]


def test_a_bands_own_unit_beats_that_of_its_system():
    gdal_writes("a.tif", crs="EPSG:26914+6360", units="%")
    assert bands_in("a.tif")[0].unit == "%"


def test_a_unit_in_gdals_side_file():
    write_bands("a.asc", PLAIN)
    with rasterio.open("a.asc", "r+") as file:
        file.units = ["ft"]
    assert bands_in("a.asc")[0].unit == "ft"


def test_a_unit_and_a_sign_survive_conversions(cli):
    place = {"y": PLAIN.grid.y, "x": PLAIN.grid.x}
    top = xarray.DataArray(PLAIN.values, place, attrs={"units": "ft", "positive": "DOWN"})
    xarray.Dataset({"top": top, "phi": (top.dims, top.values, {"units": "%"})}).to_netcdf("a.nc")
    cli("convert a.nc b.tif")
    with rasterio.open("b.tif") as file:
        assert file.units == ("ft", "%")
    cli("convert b.tif c.nc")
    with xarray.open_dataset("c.nc") as again:
        assert (again["top"].units, again["top"].positive, again["phi"].units) == ("ft", "down", "%")
    cli("convert c.nc d.zmap --band phi")
    assert bands_in("d.zmap")[0].unit == "%"
    assert "cannot state its unit, ft" in cli("convert c.nc e.irap").err


def test_heights_survive_zmap_and_their_loss_is_told_of(cli):
    write_netcdf("a.nc", units="m", positive="up")
    assert not cli("convert a.nc a.zmap").err
    assert [(band.unit, band.positive) for band in bands_in("a.zmap")] == [("m", "up")]
    assert "cannot state that it holds heights" in cli("convert a.zmap a.asc").err


def test_the_unit_of_x_and_y_survives_netcdf_and_its_loss_is_told_of(cli):
    write_netcdf("a.nc", of_axes=[{"units": "ft"}] * 2)
    cli("convert a.nc b.nc --cell 25")
    with xarray.open_dataset("b.nc") as file:
        assert (file.x.units, file.y.units) == ("ft", "ft")
    assert "cannot state that x and y are in ft" in cli("convert a.nc a.tif").err


@pytest.mark.parametrize("extension", grids.FORMATS)
def test_which_formats_give_the_limits_of_nodes(extension):
    write_bands(f"a{extension}", PLAIN)
    at_nodes = extension in (".grd", ".irap", ".gri", ".zmap", ".cps3", ".cps")
    assert [(band.at_nodes, band.unit) for band in bands_in(f"a{extension}")] == [(at_nodes, "")]


@pytest.mark.parametrize("driver", ["GSBG", "GS7BG"])
def test_surfers_binary_grids_give_the_limits_of_nodes(driver):
    gdal_writes("a.grd", DEPTHS.astype("f4"), driver=driver)
    assert bands_in("a.grd")[0].at_nodes
