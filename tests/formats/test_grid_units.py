"""The unit, the sign and the kind of limits that a grid file states. Every file is synthetic."""

from pathlib import Path

import numpy as np
import pyproj
import pytest
import rasterio
import xarray

from geointerp.formats import grids
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

pytestmark = pytest.mark.usefixtures("folder")
PLAIN = Raster(Grid(500000, 4000000, 50, 50, 3, 2), np.arange(6.0).reshape(2, 3))


def read(name):
    return grids.read_grid(Source(name, Path(name)))


def write(name, *bands):
    with Path(name).open("wb") as stream:
        grids.write_grid(stream, Path(name).suffix, bands)


def gdal_writes(name, driver="GTiff", crs=None, units=None):
    layout = {"width": 3, "height": 2, "count": 1, "dtype": "float32", "crs": crs}
    with rasterio.open(
        name, "w", driver, transform=rasterio.Affine(50, 0, 5e5, 0, -50, 4e6), **layout
    ) as file:
        file.write(PLAIN.values[None])
        if units:
            file.units = [units]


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
    write("a.asc", PLAIN)
    Path("a.prj").write_text(pyproj.CRS(crs).to_wkt("WKT1_ESRI"))
    theirs = xarray.DataArray(PLAIN.values, {"y": PLAIN.grid.y, "x": PLAIN.grid.x}, name="z")
    theirs.assign_coords(spatial_ref=((), 0, pyproj.CRS(crs).to_cf())).to_netcdf("a.nc")
    for name in ("a.tif", "a.asc", "a.nc"):
        assert [(band.unit, band.positive) for band in read(name)] == [(unit, positive)], name


def test_a_vertical_unit_alone_says_nothing_of_the_sign():
    write("a.asc", PLAIN)
    Path("a.prj").write_text("+proj=utm +zone=14 +datum=NAD83 +vunits=ft")
    assert [(band.unit, band.positive) for band in read("a.asc")] == [("foot", None)]


def test_a_bands_own_unit_beats_that_of_its_system():
    gdal_writes("a.tif", crs="EPSG:26914+6360", units="%")
    assert read("a.tif")[0].unit == "%"


def test_a_unit_in_gdals_side_file():
    write("a.asc", PLAIN)
    with rasterio.open("a.asc", "r+") as file:
        file.units = ["ft"]
    assert read("a.asc")[0].unit == "ft"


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
    assert read("d.zmap")[0].unit == "%"
    assert "cannot state its unit, ft" in cli("convert c.nc e.irap").err


@pytest.mark.parametrize("extension", grids.FORMATS)
def test_which_formats_give_the_limits_of_nodes(extension):
    write(f"a{extension}", PLAIN)
    at_nodes = extension in (".grd", ".irap", ".gri", ".zmap", ".cps3", ".cps")
    assert [(band.at_nodes, band.unit) for band in read(f"a{extension}")] == [(at_nodes, "")]


@pytest.mark.parametrize("driver", ["GSBG", "GS7BG"])
def test_surfers_binary_grids_give_the_limits_of_nodes(driver):
    gdal_writes("a.grd", driver)
    assert read("a.grd")[0].at_nodes
