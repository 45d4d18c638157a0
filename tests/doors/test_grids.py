"""The same grid gives the same volume through every file format and every Python type."""

import contextlib
import tempfile
from dataclasses import replace

import geopandas
import numpy as np
import pandas as pd
import pyproj
import pytest
import rasterio
import rioxarray
import xarray
import xtgeo
from grid_files import gdal_writes, write_bands
from hypothesis import given, settings
from hypothesis import strategies as st

import geointerp
from geointerp import Grid, Raster

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning", "ignore::PendingDeprecationWarning")
QUICK = settings(max_examples=settings().max_examples // 4)
# Each system, a place in it, and its unit in metres.
SYSTEMS = {
    None: (-300, 1000, 1.0),
    "EPSG:32631": (500000, 6000000, 1.0),
    "EPSG:2276": (2e6, 7e6, 1200 / 3937),
}
UNITS = {"": 1.0, "m": 1.0, "ft": 0.3048}
NULL = -7777


@st.composite
def rasters(draw, rotations=(0,), is_square=False):
    """Synthetic thicknesses in quarters, which every format holds exactly. Only inner rows have nulls."""
    crs, unit = draw(st.sampled_from(list(SYSTEMS))), draw(st.sampled_from(list(UNITS)))
    nx, ny = draw(st.integers(2, 6)), draw(st.integers(3, 6))
    dx, dy = (draw(st.sampled_from([25, 100, 15, 40])) for _ in "xy")
    x, y = (start + draw(st.integers(-999, 999)) for start in SYSTEMS[crs][:2])
    random = np.random.default_rng(draw(st.integers(0, 999)))
    values = random.integers(0, draw(st.sampled_from([400, 4, 8000])), (ny, nx)) / 4
    values[0, 0] += 0.25
    values[1:-1, 1:][random.random((ny - 2, nx - 1)) < draw(st.sampled_from([0.4, 0]))] = np.nan
    grid = Grid(x, y, dx, dx if is_square else dy, nx, ny, draw(st.sampled_from(rotations)))
    return Raster(grid, values, "h", crs, unit)


def ours(extension):
    def door(raster):
        write_bands(name := f"a{extension}", raster)
        return name

    return door


def by_gdal(driver, name):
    def door(raster):
        null = {"GSBG": 1.70141e38, "GS7BG": 1.70141e38}.get(driver, NULL)
        values = np.nan_to_num(raster.values, nan=null).astype("f4")
        gdal_writes(name, values, raster.grid, driver, raster.unit, crs=raster.crs, nodata=null)
        return name

    return door


def by_xtgeo(form):
    def door(raster):
        grid, (x, y) = raster.grid, raster.grid.centres()[0]
        place = {"xori": x, "yori": y, "xinc": grid.dx, "yinc": grid.dy, "rotation": grid.rotation}
        values = np.ma.masked_invalid(raster.values.T)
        xtgeo.RegularSurface(grid.nx, grid.ny, values=values, **place).to_file("a.dat", form)
        return "a.dat"

    return door


def packed_tiff(raster):
    stored = np.nan_to_num((raster.values - 10) * 4, nan=NULL).astype("i2")
    gdal_writes("a.tif", stored, raster.grid, units=raster.unit, crs=raster.crs, nodata=NULL)
    with rasterio.open("a.tif", "r+") as file:
        file.scales, file.offsets = [0.25], [10]
    return "a.tif"


def labelled(raster):
    attributes = {key: text for key, text in {"units": raster.unit, "crs": raster.crs}.items() if text}
    if not raster.grid.rotation:
        return xarray.DataArray(
            raster.values, {"y": raster.grid.y, "x": raster.grid.x}, None, "h", attributes
        )
    x, y = ((("j", "i"), raster.grid.fill(each)) for each in raster.grid.centres().T)
    return xarray.DataArray(raster.values, {"x": x, "y": y}, ("j", "i"), "h", attributes)


def packed_netcdf(raster, form="NETCDF4"):
    packing = {"dtype": "i2", "scale_factor": 0.25, "add_offset": 10.0, "_FillValue": NULL}
    labelled(raster).to_netcdf("a.nc", format=form, encoding={"h": packing})
    return "a.nc"


def with_mapping(raster):
    plain = labelled(replace(raster, crs=None))
    return plain.rio.write_crs(raster.crs) if raster.crs else plain


def saved(array):
    array.to_netcdf("a.nc")
    return "a.nc"


def frame(raster):
    x, y = raster.grid.centres().T
    table = pd.DataFrame(
        {"x": x, "y": y, f"h ({raster.unit})" if raster.unit else "h": raster.values.ravel()}
    )
    table.attrs["crs"] = raster.crs
    return table


def points(raster):
    table = frame(raster)
    places = geopandas.points_from_xy(table.pop("x"), table.pop("y"))
    return geopandas.GeoDataFrame(table, geometry=places, crs=raster.crs)


def result(raster):
    return geointerp.join(raster, grid=raster, c=0.9)


# These state the system and the unit, where the raster has them.
FULL_AT_ANY_ANGLE = {
    ".tif": ours(".tif"),
    "Raster": lambda raster: raster,
    "masked Raster": lambda r: replace(r, values=np.ma.masked_equal(np.nan_to_num(r.values, nan=NULL), NULL)),
    "DataArray": labelled,
    "DataArray, transposed": lambda raster: labelled(raster).T,
    "DataArray with a time": lambda raster: labelled(raster).expand_dims(time=[np.datetime64("2001-01-01")]),
    "Dataset": lambda raster: labelled(raster).to_dataset(),
    "packed NetCDF": packed_netcdf,
    "packed classic NetCDF": lambda raster: packed_netcdf(raster, "NETCDF3_CLASSIC"),
    "NetCDF, decoded by xarray": lambda raster: xarray.load_dataset(packed_netcdf(raster)),
    "NetCDF, left packed": lambda raster: xarray.load_dataset(packed_netcdf(raster), decode_cf=False),
    "our GeoTIFF by rioxarray": lambda raster: rioxarray.open_rasterio(ours(".tif")(raster)).load(),
    "DataFrame": frame,
    "GeoDataFrame": points,
    "Result": result,
    "Result's Raster": lambda raster: result(raster).rasters()[0],
    "Result's Dataset": lambda raster: result(raster).to_xarray(),
    "Result's DataArray, saved": lambda raster: saved(result(raster).to_xarray()["value"]),
}
FULL = {
    ".nc": ours(".nc"),
    "our NetCDF by xarray": lambda raster: xarray.load_dataset(ours(".nc")(raster)),
    "a variable of our NetCDF": lambda raster: xarray.load_dataset(ours(".nc")(raster))["h"],
    "GDAL's GeoTIFF": by_gdal("GTiff", "a.tif"),
    "GDAL's Surfer 6": by_gdal("GSBG", "a.grd"),
    "GDAL's Surfer 7": by_gdal("GS7BG", "a.grd"),
    "packed GeoTIFF": packed_tiff,
    "rioxarray": lambda raster: rioxarray.open_rasterio(packed_tiff(raster)).load(),
    "rioxarray, masked": lambda raster: rioxarray.open_rasterio(packed_tiff(raster), masked=True).squeeze(),
    "xarray's rasterio engine": lambda raster: xarray.load_dataset(packed_tiff(raster), engine="rasterio"),
    "grid mapping": with_mapping,
    "grid mapping, saved": lambda raster: saved(with_mapping(raster)),
    "north and east first": lambda raster: labelled(raster)[::-1, ::-1],
    "other names, saved": lambda raster: saved(labelled(raster).rename(x="Easting", y="Northing").T),
    "stacked": lambda raster: labelled(raster).stack(node=("y", "x")),
    "shuffled DataFrame": lambda raster: frame(raster).dropna().sample(frac=1, random_state=0),
    "indexed DataFrame": lambda raster: frame(raster).set_index(["y", "x"]),
}
# These state neither, so that options must.
BARE_AT_ANY_ANGLE = {
    **{extension: ours(extension) for extension in (".irap", ".grdecl", ".gslib")},
    "xtgeo's IRAP": by_xtgeo("irap_ascii"),
    "Result's DataFrame": lambda raster: result(raster).to_pandas()[["x", "y", "value"]],
    "rows": lambda raster: frame(raster).to_numpy(),
    "records": lambda raster: frame(raster).to_dict("records"),
}
BARE = {
    **{extension: ours(extension) for extension in (".asc", ".grd", ".zmap", ".cps3", ".gri")},
    "xtgeo's ZMAP+": by_xtgeo("zmap_ascii"),
    "xtgeo's IRAP binary": by_xtgeo("irap_binary"),
    "Series": lambda raster: labelled(raster).to_series(),
}


def check(door, raster, **options):
    """Check each cell's volume against its thickness times its area."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        found = geointerp.volume(thickness=door(raster), **options)
    grid = raster.grid
    expected = raster.values.ravel() * UNITS[raster.unit] * grid.dx * grid.dy * SYSTEMS[raster.crs][2] ** 2
    assert found.summary["total"] == pytest.approx(np.nansum(expected), rel=1e-6)
    volumes = found.rasters()[0]
    at_centres = volumes.sample(grid.centres())
    np.testing.assert_allclose(at_centres, expected, rtol=1e-4, atol=1e-4 * np.nanmax(expected))
    assert (found.crs and pyproj.CRS(found.crs).to_epsg()) == (
        raster.crs and pyproj.CRS(raster.crs).to_epsg()
    )


@pytest.mark.parametrize("name", FULL_AT_ANY_ANGLE | FULL)
@QUICK
@given(st.data())
def test_a_door_that_states_its_system_and_unit(name, data):
    angles = (30, 0, 200) if "rioxarray" in name else (30, 0, 90, 200)  # it misplaces a quarter turn
    raster = data.draw(rasters((0,) if name in FULL else angles))
    check((FULL_AT_ANY_ANGLE | FULL)[name], raster)


@pytest.mark.parametrize("name", BARE_AT_ANY_ANGLE | BARE)
@QUICK
@given(st.data())
def test_a_door_whose_system_and_unit_are_options(name, data):
    raster = data.draw(rasters((0,) if name in BARE else (30, 0, 90, 200), is_square=name == ".asc"))
    options = {"crs": raster.crs, "thickness_unit": raster.unit or None}
    check(lambda each: (BARE_AT_ANY_ANGLE | BARE)[name](replace(each, crs=None, unit="")), raster, **options)
