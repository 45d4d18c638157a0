"""The rarer ways of grid formats. Each file is synthetic, and small enough to read by eye."""

import io
from pathlib import Path

import numpy as np
import pytest
import rasterio
import xarray
from numpy.testing import assert_allclose, assert_array_equal

from geointerp.core.errors import InputError
from geointerp.formats import grids, nulls
from geointerp.formats.grids.crossings import raster_of
from geointerp.formats.source import Source
from geointerp.formats.tables.reader import read_table
from geointerp.geometry.grid import Grid, Raster

pytestmark = [pytest.mark.usefixtures("folder"), pytest.mark.filterwarnings("error::UserWarning:geointerp")]
PILLARS = "".join(f"{x} {y} 0 {x} {y} 1\n" for y in (0, 20, 40) for x in (0, 10, 20, 30))
CORNERS = f"NOECHO\nSPECGRID\n3 2 1 1 F /\nCOORD\n{PILLARS}/\n"


def read(name, text=None, grid=None):
    if text is not None:
        Path(name).write_text(text)
    return grids.read_grid(Source(name, Path(name)), grid)


def test_grdecl_repeats_comments_and_inactive_cells():
    (band,) = read("a.grdecl", f"{CORNERS}ACTNUM\n4*1 0 1 /\nPORO -- a/b\n2*0.1 0.2\n3*0.3 / the end\nECHO\n")
    assert (band.grid, band.name) == (Grid(0, 0, 10, 20, 3, 2), "poro")
    assert_array_equal(band.values, [[0.1, 0.1, 0.2], [0.3, np.nan, 0.3]])
    with pytest.warns(UserWarning, match="MULTIPLY is not applied"):
        (band,) = read("a.grdecl", f"{CORNERS}PORO\n6*0.1 /\nMULTIPLY\nPORO 2 /\n/\n")
    assert_array_equal(band.values, np.full((2, 3), 0.1))


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("PORO\n6*0.1\n", "line 18: PORO has no closing"),
        ("INCLUDE\n'a/b.inc' /\n", "line 18: INCLUDE"),
        ("PORO\n6*0.1 /\n\nporo\n", "line 21: expected a keyword"),
        ("PORO\n3*0.1\n2*0.1 O.1 /\n", "line 20"),
        ("PORO\n5*0.1 /\n", "5"),
    ],
)
def test_a_fault_in_a_grdecl_is_placed(rest, words):
    with pytest.raises(InputError, match=words):
        read("a.grdecl", CORNERS + rest)


def test_cps3_has_its_own_null():
    header = "FSASCI 0 1 COMPUTED 0 -7.5\nFSLIMI 0 10 0 40 0 9\nFSNROW 3 2\nFSXINC 10 20\n"
    (band,) = read("a.cps3", header + "0 1 -7.5\n3 4 5\n")
    assert_array_equal(band.values, [[np.nan, 5], [1, 4], [0, 3]])
    with pytest.raises(InputError, match="line 4: FSXINC"):
        read("a.cps3", header.replace("10 20", "10 25") + "0 1 2\n3 4 5\n")


def test_esri_by_centres_with_a_null_in_its_side_file():
    Path("a.asc.aux.xml").write_text("<PAMDataset><NoDataValue>7</NoDataValue></PAMDataset>")
    (band,) = read("a.asc", "ncols 2\nnrows 2\nxllcenter 5\nyllcenter 110\ndx 10\ndy 20\n7 1\n2 -9999\n")
    assert band.grid == Grid(0, 100, 10, 20, 2, 2)
    assert_array_equal(band.values, [[2, np.nan], [np.nan, 1]])


def test_a_gslib_list_of_points_under_a_grids_header_is_a_table():
    header = "cross-validation\n3 2 1 1 50 50 0.5 100 100 1\n"
    assert not grids.is_grid(Source.of_text("t", header + "X\nY\nTrue\n3 4 5\n6 7 8\n"))
    assert grids.is_grid(Source.of_text("t", header + "Estimate\nVariance\nCount\n3 4 5\n6 7 8\n"))


@pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")
def test_a_picture_with_no_place_takes_the_given_grid_north_first():
    with rasterio.open("a.tif", "w", driver="GTiff", width=3, height=2, count=1, dtype="float32") as file:
        file.write(np.array([[[1, 2, 3], [4, 5, 6]]], np.float32))
    assert read("a.tif", grid=Grid(0, 0, 1, 1, 3, 2))[0].values.tolist() == [[4, 5, 6], [1, 2, 3]]
    with pytest.raises(InputError, match="DX,DY,3,2"):
        read("a.tif", grid=Grid(0, 0, 1, 1, 2, 3))


def test_netcdf_in_kilometres_with_packed_bytes_and_a_cf_projection():
    packing = {"_Unsigned": "true", "scale_factor": 0.5, "add_offset": 10.0, "grid_mapping": "system"}
    system = {"grid_mapping_name": "transverse_mercator", "longitude_of_central_meridian": 9.0}
    xarray.Dataset(
        {"depth": (("y", "x"), np.int8([[0, 2, -56], [4, 6, 8]]), packing), "system": ((), 0, system)},
        {"x": ("x", [1.0, 2.0, 3.0], {"units": "km"}), "y": ("y", [5.0, 7.0], {"units": "km"})},
    ).to_netcdf("a.nc", engine="netcdf4")
    (band,) = read("a.nc")
    assert band.grid == Grid(500, 4000, 1000, 2000, 3, 2)
    assert band.values.tolist() == [[10, 11, 110], [12, 13, 14]]
    assert "Transverse Mercator" in band.crs


def test_netcdf_with_axes_of_any_name_has_rows_first():
    xarray.Dataset({"v": (("j", "i"), np.eye(2, 3))}, {"i": [0.0, 2, 4], "j": [0.0, 5]}).to_netcdf("a.nc")
    assert read("a.nc")[0].grid == Grid(-1, -2.5, 2, 5, 3, 2)


def test_irap_warns_of_a_pivot_elsewhere_and_of_a_place_that_binary_cannot_hold():
    text = "-996 2 10 10\n100 110 200 210\n2 30 {} 200\n0 0 0 0 0 0 0\n1 2 3 4\n"
    assert_allclose(read("a.irap", text.format(100))[0].grid.centres()[0], [100, 200])
    with pytest.warns(UserWarning, match="pivot"):
        read("a.irap", text.format(105))
    narrow = Grid.from_nodes(500000, 6000000.25, 1, 100, 2, 2)  # single precision steps by 0.5 there
    with pytest.warns(UserWarning, match="moves this grid by 0.25"):
        grids.write_grid(io.BytesIO(), ".gri", [Raster(narrow, np.eye(2))])


@pytest.mark.parametrize(("count", "is_null"), [(1, False), (10, False), (11, True)])
def test_a_code_amid_a_grids_values_is_a_null_only_if_five_times_as_common(count, is_null):
    values = np.r_[np.arange(-1050.0, -999), np.arange(-998.0, -950), -1000, np.full(count, -999)]
    assert bool(list(nulls.usual_codes(values, (), of_grid=True))) == is_null


@pytest.mark.parametrize("rotation", [0, 20, -65])
def test_rounded_rows_of_a_grid_with_holes_are_that_grid_and_a_stray_point_is_not(rotation):
    def raster(rows):
        text = "x,y,v\n" + "".join(f"{x:.2f},{y:.2f},{value}\n" for x, y, value in rows)
        return raster_of(read_table(Source.of_text("t", text)), 0, 1, 2)

    grid = Grid(1000, 2000, 100 / 3, 50, 7, 5, rotation)
    rows = np.delete(np.column_stack([grid.centres(), np.arange(35)]), [0, 9, 10], axis=0)
    found = raster(rows)
    assert_allclose(found.grid.centres(), grid.centres(), atol=0.01)
    assert_array_equal(found.values.ravel(), [np.nan if cell in (0, 9, 10) else cell for cell in range(35)])
    rows[12, 0] += 12.9
    with pytest.raises(InputError):
        raster(rows)


def test_one_porosity_above_one_in_a_grdecl_gets_a_warning():
    with pytest.warns(UserWarning, match="PORO must be a fraction, but reaches 12"):
        grids.write_grid(
            io.BytesIO(), ".grdecl", [Raster(Grid(0, 0, 1, 1, 2, 1), np.array([[0.5, 12]]), "PORO")]
        )


def test_nodes_whose_coordinates_differ_in_the_last_bit_are_on_one_line(cli):
    rows = f"x,y,h\n0.1,0,1\n0.3,0,2\n0.1,5,3\n{0.1 + 0.2!r},5,4\n"
    assert cli.table("convert - --kind grid", rows)["h"].tolist() == [1, 2, 3, 4]


def test_each_of_a_tiffs_many_bands_has_its_own_scale(cli):
    layout = {"width": 2, "height": 2, "count": 2000, "dtype": "uint8", "nodata": 9}
    with rasterio.open("a.tif", "w", transform=rasterio.Affine(5, 0, 0, 0, -5, 10), **layout) as file:
        file.write(np.broadcast_to(np.array([[1, 2], [3, 9]], "uint8"), (2000, 2, 2)))
        file.scales = np.arange(1.0, 2001)
    found = cli.table("convert a.tif --value band1500")["band1500"]
    np.testing.assert_array_equal(found, [4500, np.nan, 1500, 3000])
