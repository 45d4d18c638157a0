"""Grids as other programs write and read them: rotations, nulls, side files and units. All are synthetic."""

import io
import sys
from pathlib import Path

import netCDF4
import numpy as np
import pytest
import rasterio
import xarray
from numpy.testing import assert_allclose, assert_array_equal

from geointerp.core.errors import InputError
from geointerp.formats import grids
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

pytestmark = pytest.mark.usefixtures("files")
VALUES = np.where(np.arange(28) == 9, np.nan, np.arange(28) ** 1.5 / 8).reshape(4, 7)
TURNED = Grid.from_nodes(461500, 5926500, 40, 25, 7, 4, 30)


def read(name, *more):
    return grids.read_grid(Source(name, Path(name)), *more)


def write(name, raster):
    with Path(name).open("wb") as stream:
        grids.write_grid(stream, Path(name).suffix, [raster])


@pytest.mark.parametrize("rotation", [30, -75.5, 90, 180, 200])
@pytest.mark.parametrize("extension", [".tif", ".irap", ".gri", ".grdecl", ".gslib"])
def test_a_rotated_grid_comes_back_in_its_place(extension, rotation):
    grid = Grid.from_nodes(461500, 5926500, 40, 25, 7, 4, rotation)
    write(f"a{extension}", Raster(grid, VALUES))
    assert_allclose(read(f"a{extension}")[0].sample(grid.centres()), VALUES.ravel(), atol=1e-6)


@pytest.mark.parametrize("extension", [".asc", ".grd", ".zmap", ".cps3", ".nc"])
def test_a_format_without_rotation_names_the_cure(extension):
    with pytest.raises(InputError, match=r"--cell SIZE or --like"):
        write(f"a{extension}", Raster(TURNED, VALUES))


@pytest.mark.parametrize("flip", [1, -1])
@pytest.mark.parametrize(("name", "form"), [("a.gri", "irap_binary"), ("a.irap", "irap_ascii")])
def test_irap_both_ways_with_xtgeo(name, form, flip):
    xtgeo = pytest.importorskip("xtgeo")
    layout = {"ncol": 7, "nrow": 4, "xinc": 40, "yinc": 25, "xori": 461500, "yori": 5926500, "rotation": 30}
    theirs = xtgeo.RegularSurface(**layout, yflip=flip, values=np.ma.masked_invalid(VALUES.T))
    theirs.to_file(name, fformat=form)
    nodes = theirs.get_dataframe().to_numpy()
    (ours,) = read(name)
    assert np.isnan(ours.values).sum() == 1
    assert_allclose(ours.sample(nodes[:, :2]), nodes[:, 2], atol=1e-5)
    write(name, ours)
    again = xtgeo.surface_from_file(name, fformat=form).get_dataframe().to_numpy()
    # Single precision holds a northing to a quarter of a metre.
    assert_allclose(again[again[:, 2].argsort()], nodes[nodes[:, 2].argsort()], atol=0.25, rtol=0)


def test_gdal_finds_a_rotated_geotiff():
    write("a.tif", Raster(TURNED, VALUES))
    with rasterio.open("a.tif") as file:
        assert_array_equal(np.concatenate(list(file.sample(TURNED.centres()))), VALUES.ravel())


def test_xtgeo_masks_our_zmap_nulls():
    xtgeo = pytest.importorskip("xtgeo")
    write("a.zmap", Raster(Grid(0, 0, 10, 10, 7, 4), VALUES))
    found = xtgeo.surface_from_file("a.zmap", fformat="zmap_ascii").values
    assert_allclose(found.filled(np.nan).T, VALUES)


def test_cps3_runs_down_each_column_from_the_north():
    (found,) = read("grid.cps3")
    assert found.grid == Grid.from_nodes(500000, 6000000, 100, 100, 5, 3)
    assert found.sample(np.array([[500000, 6000200], [500000, 6000000], [500100, 6000200]])).tolist() == [
        1501,
        1523,
        1534,
    ]


@pytest.mark.parametrize("engine", ["netcdf4", "scipy"])
@pytest.mark.parametrize("order", [("y", "x"), ("x", "y")])
def test_netcdf_both_ways_with_xarray(engine, order):
    x, y = 500000 + 10.0 * np.arange(7), 6000000 - 20.0 * np.arange(4)
    theirs = xarray.DataArray(VALUES, {"y": y, "x": x}, name="top").transpose(*order)
    packing = {"dtype": "int16", "scale_factor": 0.001, "add_offset": 5, "_FillValue": -32000}
    theirs.to_netcdf("a.nc", engine=engine, encoding={"top": packing})
    (ours,) = read("a.nc")
    assert (ours.grid, ours.name) == (Grid.from_nodes(500000, 5999940, 10, 20, 7, 4), "top")
    assert_allclose(ours.values, VALUES[::-1], atol=0.001)
    write("b.nc", ours)
    with xarray.open_dataset("b.nc") as again:
        assert_allclose(again["top"].sel(x=x, y=y), VALUES, atol=0.001)


def test_netcdf_as_gmt_wrote_it_and_cut_short():
    with netCDF4.Dataset("a.grd", "w", format="NETCDF3_CLASSIC") as file:
        file.createDimension("side", 2), file.createDimension("xysize", 6)
        for name, pair in {
            "x_range": [0, 2],
            "y_range": [5, 6],
            "spacing": [1, 1],
            "dimension": [3, 2],
        }.items():
            file.createVariable(name, "d", ["side"])[:] = pair
        file.createVariable("z", "f", ["xysize"])[:] = [4, 5, 6, 1, 2, 3]
    (found,) = read("a.grd")
    assert (found.grid, found.values.tolist()) == (Grid.from_nodes(0, 5, 1, 1, 3, 2), [[1, 2, 3], [4, 5, 6]])
    Path("a.grd").write_bytes(Path("a.grd").read_bytes()[:-8])
    with pytest.raises(InputError, match="cut short"):
        read("a.grd")


@pytest.mark.parametrize("name", ["asc_null_f32.asc", "tif_auxnull.tif", "small.asc", "zmap_int7_null.zmap"])
def test_a_stated_null_in_any_precision_or_side_file(name):
    assert np.isnan(read(name)[0].values).sum() == 1


@pytest.mark.parametrize(
    "code", ["-999", "-9966699", "-9999.900390625", "-3.40282e+38", "1.7014100091878e38"]
)
def test_usual_nulls_are_the_same_in_tables_and_grids(cli, code):
    Path("a.asc").write_text(f"ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 {code} 6\n")
    Path("a.csv").write_text(f"z\n1\n2\n{code}\n6\n")
    for name in ("a.asc", "a.csv"):
        assert cli.table(f"stats {name}")["mean"] == [3]
        assert cli.table(f"stats {name} --not-missing {code}")["count"] == [4]


def test_a_code_among_a_grids_values_is_a_value():
    write("a.asc", Raster(Grid(0, 0, 1, 1, 7, 4), -1010.0 + np.arange(28).reshape(4, 7)))
    assert not np.isnan(read("a.asc")[0].values).any()


def test_missing_reaches_every_grid_and_infinity(cli):
    stated = "krige2d temp.csv --value t --cell 25 --external dem9999.tif"
    assert np.nanmax(np.abs(cli.table(f"{stated} --missing -9999")["estimate"])) < 50
    assert cli.table("stats inf.csv --missing inf")["mean"] == [2]
    write("a.tif", Raster(Grid(0, 0, 1, 1, 2, 2), np.array([[1, np.inf], [2, 7]])))
    cli.refuses("stats a.tif", "--missing inf")
    assert cli.table("stats a.tif --missing inf --missing 7")["mean"] == [1.5]
    assert cli.table("stats sgems_null.sgems")["count"] == [4]


def test_side_files_place_a_grid_and_give_its_system():
    assert read("tif_tfw.tif")[0].grid.bounds[::3] == (500000, 6000000)
    Path("asc_prj.prj").rename("ASC_PRJ.PRJ")
    assert "UTM_Zone_31N" in read("asc_prj.asc")[0].crs
    Path("tif_tfw.tfw").unlink()
    with pytest.raises(InputError, match="world file"):
        read("tif_tfw.tif")


def test_a_geotiffs_scale_and_offset():
    layout = {"width": 2, "height": 1, "count": 1, "dtype": "int16"}
    with rasterio.open("a.tif", "w", transform=rasterio.Affine(2, 0, 5, 0, -2, 9), **layout) as file:
        file.write(np.array([[[10, 20]]]))
        file.scales, file.offsets = [0.5], [100]
    assert read("a.tif")[0].values.tolist() == [[105, 110]]


def test_reading_a_geotiff_leaves_standard_error_alone(monkeypatch):
    seen, opened = [], rasterio.MemoryFile.open
    monkeypatch.setattr(
        rasterio.MemoryFile, "open", lambda *a, **k: seen.append(sys.stderr) or opened(*a, **k)
    )
    read("dem9999.tif")
    assert seen == [sys.stderr]


def test_grdecl_units_faults_and_direction():
    assert_allclose(read("g_feet.grdecl")[0].grid.centres()[0], [500015.24, 6000015.24], rtol=1e-12)
    assert read("g_faults.grdecl")[0].values.tolist() == [[0.1, 0.2], [0.3, 0.4]]
    southward = Path("g_feet.grdecl").read_text().replace("500000 6001000", "500000 5999000")
    Path("a.grdecl").write_text(southward)
    assert_allclose(read("a.grdecl")[0].sample(np.array([[500015.24, 5999984.76]])), [0.1], atol=1e-8)


@pytest.mark.parametrize("name", ["zmap_int7.zmap", "zmap_int7_null.zmap"])
def test_zmap_whole_numbers_are_as_written(name):
    assert read(name)[0].values[0, 0] == 1250


def test_gslib_and_sgems_headers():
    estimate, _variance = read("kt3d_11.out")
    assert (estimate.grid, estimate.values[1, 0]) == (Grid(0, 0, 100, 100, 3, 2), 4.5)
    Path("a.sgems").write_text("grid (3x1x2)\n1\nporo\n1\n2\n3\n4\n-9966699\n6\n")
    upper, lower = read("a.sgems", Grid(0, 0, 5, 5, 3, 1))
    assert_array_equal([upper.values, lower.values], [[[1, 2, 3]], [[4, np.nan, 6]]])
    with pytest.warns(UserWarning, match="--grid"):
        assert read("a.sgems")[0].grid.nx == 3


@pytest.mark.parametrize(("name", "count"), [("small.asc", 11), ("grid.cps3", 15), ("irap_rotated.irap", 4)])
def test_a_grid_is_a_grid_to_a_command_for_tables(cli, name, count):
    assert cli.table(f"stats {name}")["count"] == [count]


@pytest.mark.parametrize(
    ("content", "word"),
    [
        (b"# a log\n~Version\n", "LAS well log"),
        (b"\x1f\x8b\x08\0", "unpack"),
        (b"\1\2\0\3" * 9, "binary format"),
    ],
)
def test_a_format_that_is_not_read_is_named(cli, content, word):
    Path("a.dat").write_bytes(content)
    cli.refuses("stats a.dat", word)
    cli.refuses("convert a.dat --kind outline", word)


def test_equal_grids_are_equal_bytes():
    for extension in (".nc", ".gri", ".tif"):
        streams = io.BytesIO(), io.BytesIO()
        for stream in streams:
            grids.write_grid(stream, extension, [Raster(Grid(0, 0, 1, 1, 7, 4), VALUES, crs="EPSG:2154")])
        assert streams[0].getvalue() == streams[1].getvalue()


def test_gdal_reads_our_xyz_as_a_grid(cli):
    write("a.tif", Raster(grid := Grid(500000, 6000000, 10, 10, 7, 4), VALUES))
    cli("convert a.tif a.xyz")
    with rasterio.open("a.xyz") as file:
        found = np.concatenate(list(file.sample(grid.centres())))
    assert_allclose(np.delete(found, 9), np.delete(VALUES, 9), rtol=1e-6)
