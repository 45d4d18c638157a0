"""Python's objects as inputs. All the data are synthetic."""

import geopandas
import numpy as np
import pandas as pd
import pyproj
import pytest
import rasterio
import rioxarray
import shapely
import xarray
from grid_files import CELLS, DEPTHS, gdal_writes

import geointerp

pytestmark = pytest.mark.usefixtures("folder")
WELLS = {"x": [2000000, 2001000, 2000500], "y": [7000000, 7000000, 7001000], "h": [20, 20, 20]}
SQUARE_MILE = shapely.box(2000000, 7000000, 2005280, 7005280)
US_FOOT = 1200 / 3937


def total(**keywords):
    return geointerp.volume(**keywords).summary["total"]


def labelled(values=DEPTHS, **attributes):
    return xarray.DataArray(values, {"y": CELLS.y, "x": CELLS.x}, ("y", "x"), attrs=attributes)


def test_the_null_and_the_scale_of_an_xarray_map():
    stored = np.full((3, 4), 200, "uint16")
    stored[:, 0] = 65535
    packed = labelled(stored, _FillValue=65535, scale_factor=0.1)
    decoded = xarray.decode_cf(packed.to_dataset(name="h"))
    assert [total(thickness=each) for each in (packed, decoded)] == pytest.approx([9 * 2500 * 20] * 2)


@pytest.mark.parametrize("how", [{}, {"masked": True}, {"mask_and_scale": True}])
def test_a_geotiff_through_rioxarray_is_as_by_its_path(how):
    stored = np.full((3, 4), 200, "uint16")
    stored[:, 0] = 65535
    gdal_writes("a.tif", stored, crs="EPSG:2276", nodata=65535, units="ft")
    with rasterio.open("a.tif", "r+") as file:
        file.scales, file.offsets = [0.1], [5]
    with rioxarray.open_rasterio("a.tif", **how) as band:
        assert total(thickness=band) == pytest.approx(9 * 2500 * US_FOOT**2 * 25 * 0.3048)


def test_a_result_keeps_its_system_through_xarray_and_pandas():
    cells = [2000000, 7000000, 100, 100, 10, 10]
    mapped = geointerp.krige2d(WELLS, model="1 sph(900)", crs="EPSG:2276", grid=cells)
    dataset = mapped.to_xarray()
    frame = mapped.to_pandas()[["x", "y", "estimate"]]
    for each in (mapped, dataset, dataset[["estimate"]], dataset["estimate"], frame):
        assert total(thickness=each) == pytest.approx(1e6 * US_FOOT**2 * 20)


def test_an_xarray_map_gives_its_cells_as_a_grid():
    assert geointerp.grid(WELLS, grid=labelled()).grid == CELLS


def test_shapes_as_an_outline():
    in_feet = geopandas.GeoDataFrame({"lease": ["A"]}, geometry=[SQUARE_MILE], crs=2276)
    for outline in (SQUARE_MILE, [SQUARE_MILE], {"A": SQUARE_MILE}, in_feet, in_feet.to_crs(4269).geometry):
        found = geointerp.volume(WELLS, thickness="h", outline=outline, crs="EPSG:2276")
        assert found.summary["total"] == pytest.approx((5280 * US_FOOT) ** 2 * 20)


def test_the_points_of_a_geodataframe_are_where_its_geometry_is():
    frame = pd.DataFrame(WELLS | {"h": [10, 20, 30]})
    points = geopandas.GeoDataFrame(frame, geometry=geopandas.points_from_xy(frame.x, frame.y), crs=2276)
    moved = points.to_crs(32614)  # its columns x and y are now stale
    at = [pyproj.Transformer.from_crs(2276, 32614).transform(2001000, 7000000)]
    found = geointerp.krige2d(moved, value="h", model="1 sph(900)", at=at)
    assert found.columns["estimate"] == pytest.approx([20])
    assert pyproj.CRS(found.crs).to_epsg() == 32614


@pytest.mark.parametrize(
    "thing", [object(), {"a": 1}, [[1, 2], [3]], np.ones((2, 2, 2)), shapely.Point(0, 0)]
)
def test_what_is_no_outline_is_an_input_error(thing):
    with pytest.raises(geointerp.InputError):
        geointerp.grid(WELLS, cell=500, outline=thing)


def test_a_variable_that_has_lost_its_grid_mapping_gets_a_warning():
    with pytest.warns(UserWarning, match="has lost its coordinate system"):
        total(thickness=labelled(grid_mapping="lambert"))
