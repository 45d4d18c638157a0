"""NetCDF by the CF conventions, against netCDF4 and pyproj. Every file is synthetic."""

import netCDF4
import numpy as np
import pyproj
import pytest
import xarray
from grid_files import CELLS, DEPTHS, add_map, bands_in, write_netcdf

from geointerp.geometry.grid import Grid

pytestmark = pytest.mark.usefixtures("folder")
KILOMETRES = {"x": CELLS.x / 1000, "y": CELLS.y / 1000}


def with_first(value, kind):
    values = DEPTHS.astype(kind)
    values[0, 0] = value
    return values


@pytest.mark.parametrize("form", ["NETCDF3_CLASSIC", "NETCDF4"])
@pytest.mark.parametrize(
    "stated",
    [
        {"values": with_first(-1, "f4"), "valid_range": np.array([0, 5000], "f4")},
        {"values": with_first(7000, "f8"), "valid_max": 5000.0},
        {"values": with_first(-5, "i2"), "valid_min": np.int16(0), "scale_factor": 0.5, "add_offset": -9e3},
        {"values": with_first(-2147483647, "i4")},
        {"values": with_first(-32767, "i2"), "scale_factor": 0.25},
        {"values": with_first(77, "i2"), "missing_value": np.array([55, 77], "i2")},
        {"values": with_first(-1, "i2"), "fill": -1, "_Unsigned": "true"},
    ],
)
def test_nulls_and_scales_are_those_of_netcdf4(form, stated):
    write_netcdf("a.nc", form, **stated)
    with netCDF4.Dataset("a.nc") as file:
        theirs = file["depth"][:].astype(float).filled(np.nan)
    assert np.isnan(theirs).sum() == 1
    np.testing.assert_array_equal(bands_in("a.nc")[0].values, theirs)


@pytest.mark.parametrize("unit", ["km", "kilometer", "Kilometres", "1000 m"])
def test_axes_in_kilometres_come_into_the_unit_of_the_system(cli, unit):
    write_netcdf("a.nc", **KILOMETRES, of_axes=[{"units": unit}] * 2, crs="EPSG:32631")
    write_netcdf("b.nc", **KILOMETRES, of_axes=[{"units": unit}] * 2)
    cli("convert b.nc b.tif --data-crs EPSG:32631")
    for name in ("a.nc", "b.tif"):
        assert vars(bands_in(name)[0].grid) == pytest.approx(vars(CELLS))
    assert cli.json("volume --thickness b.nc")["total"] == pytest.approx(2500 * DEPTHS.sum())


@pytest.mark.parametrize(
    "stated",
    [{"crs": "EPSG:32631"}, {"crs": "+init=epsg:32631"}, {"esri_pe_string": pyproj.CRS(32631).to_wkt()}],
)
def test_a_system_in_the_variables_own_attribute(cli, stated):
    write_netcdf("a.nc", **stated)
    cli("convert a.nc a.tif --crs EPSG:32632")
    middle = pyproj.Transformer.from_crs(32631, 32632).transform(*CELLS.centres().mean(axis=0))
    assert bands_in("a.tif")[0].grid.centres().mean(axis=0) == pytest.approx(middle, abs=50)


def test_variables_on_another_grid_are_told_of_and_can_be_chosen(cli):
    with netCDF4.Dataset("a.nc", "w") as file:
        add_map(file, "quality", np.ones((2, 2)), [0, 100], [0, 100])
        add_map(file, axes=("easting", "northing"))
    assert "--layer depth" in cli("convert a.nc").err
    for option in ("--layer", "--value"):
        result = cli(f"convert a.nc {option} depth --format csv")
        assert not result.err
        np.testing.assert_array_equal(result.table["depth"], DEPTHS.ravel())
    assert cli.json("volume --thickness a.nc --layer depth")["total"] == pytest.approx(2500 * DEPTHS.sum())


def test_groups(cli):
    with netCDF4.Dataset("a.nc", "w") as file:
        add_map(file.createGroup("top"))
        add_map(file.createGroup("base"), values=DEPTHS + 30)
    assert "base/depth" in cli("convert a.nc").err
    np.testing.assert_array_equal(cli.table("convert a.nc --layer base/depth")["depth"], DEPTHS.ravel() + 30)


@pytest.mark.parametrize(
    ("longitudes", "first"),
    [([359.75, 359.85, 359.95, 0.05], -0.25), ([179.75, 179.85, 179.95, -179.95], 179.75)],
)
def test_longitudes_that_wrap(longitudes, first):
    marks = [{"units": "degrees_east"}, {"units": "degrees_north"}]
    write_netcdf("a.nc", x=longitudes, y=[50, 50.1, 50.2], axes=("lon", "lat"), of_axes=marks)
    (band,) = bands_in("a.nc")
    assert vars(band.grid) == pytest.approx(vars(Grid.from_nodes(first, 50, 0.1, 0.1, 4, 3)))
    np.testing.assert_array_equal(band.values, DEPTHS)


@pytest.mark.parametrize(
    ("shape", "count", "limit"),
    [
        ((1, 12000, 12000), 1, "100,000,000"),
        ((4000, 300, 300), 1, "100,000,000"),
        ((70000, 2, 2), 1, "65,535"),
        ((1, 8000, 8000), 8, "500,000,000"),
    ],
)
def test_limits_are_checked_from_the_header(cli, shape, count, limit):
    with netCDF4.Dataset("a.nc", "w") as file:
        for axis, size in zip("tyx", shape, strict=True):
            file.createDimension(axis, size)
            file.createVariable(axis, "f8", (axis,))[:] = np.arange(size)
        for number in range(count):
            file.createVariable(f"z{number}", "f4", tuple("tyx"), zlib=True)
    cli.refuses("map a.nc", f"limit of {limit};")


@pytest.mark.parametrize("order", ["tyx", "xty", "yxt"])
def test_one_layer_of_a_variable_that_is_too_large_to_hold(cli, order):
    sizes = {"t": 4000, "y": 300, "x": 200}
    values = np.random.default_rng(0).random((300, 200))
    with netCDF4.Dataset("a.nc", "w") as file:
        for axis, size in sizes.items():
            file.createDimension(axis, size)
            file.createVariable(axis, "f8", (axis,))[:] = np.arange(size)
        chunks = [1 if axis == "t" else sizes[axis] for axis in order]
        variable = file.createVariable("z", "f8", tuple(order), chunksizes=chunks)
        variable[tuple(6 if axis == "t" else slice(None) for axis in order)] = (
            values.T if order == "xty" else values
        )
    cli.refuses("convert a.nc", "4,000 layers of z", "--layer z_1")
    cli("convert a.nc b.nc --layer z_7")
    np.testing.assert_array_equal(xarray.load_dataset("b.nc")["z_7"], values)


def test_an_option_takes_the_variable_of_its_name(cli):
    with netCDF4.Dataset("a.nc", "w") as file:
        add_map(file, "base", DEPTHS + 30)
        add_map(file, "Top")
    assert cli.json("volume --top a.nc --base a.nc")["total"] == pytest.approx(12 * 2500 * 30)
    assert "holds base, Top, and the first is read" in cli("volume --thickness a.nc").err
