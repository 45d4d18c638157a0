import io

import numpy as np
import pytest
import rasterio
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from geointerp.core.errors import InputError
from geointerp.formats import grids
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

GRID = Grid(629013.25, 6875017.5, 12.3456789, 12.3456789, 7, 4)
VALUES = np.where(np.arange(28) == 9, np.nan, np.arange(28) ** 1.5 / 7 - 3).reshape(4, 7)


def written(extension, raster):
    grids.write_grid(stream := io.BytesIO(), extension, [raster])
    return stream.getvalue()


@pytest.mark.filterwarnings("ignore:the single precision")
@pytest.mark.parametrize("extension", grids.FORMATS)
@given(
    st.integers(2, 9),
    st.integers(2, 9),
    st.floats(0.01, 1e4),
    st.floats(-1e7, 1e7),
    st.sampled_from([1e-12, 1.0, 1e6, -999.0, -9999.0]),
)
def test_round_trip(extension, nx, ny, size, origin, scale):
    grid = Grid(origin, 0.37 * origin, size, size * (1 if extension == ".asc" else 1.5), nx, ny)
    values = np.random.default_rng(nx).normal(size=(ny, nx)) * scale
    values[0, 1], values[1, 0] = np.nan, scale  # a usual null code may be a value
    source = Source.of_bytes("grid", written(extension, Raster(grid, values)))
    assert grids.is_grid(source)
    (found,) = grids.read_grid(source, not_missing=[scale])
    is_single = extension == ".gri"
    assert_allclose(
        found.grid.bounds, grid.bounds, atol=1e-6 * (abs(origin) + 9 * size if is_single else size)
    )
    assert_allclose(found.values, values, rtol=1e-7 if is_single else 1e-13)


def test_a_value_that_would_read_as_a_null_is_refused():
    with pytest.raises(InputError, match="as nulls"):
        written(".irap", Raster(GRID, VALUES * 1e9))


@pytest.mark.parametrize("extension", [".asc", ".grd", ".tif", ".zmap", ".nc"])
def test_gdal_finds_every_value_where_we_put_it(extension, tmp_path):
    (path := tmp_path / f"map{extension}").write_bytes(
        written(extension, Raster(GRID, VALUES, crs="EPSG:2154"))
    )
    with rasterio.Env(ZMAP_PIXEL_IS_POINT="TRUE", AAIGRID_DATATYPE="Float64"), rasterio.open(path) as file:
        assert_allclose(file.bounds, GRID.bounds, rtol=0, atol=1e-6)
        found = np.ma.concatenate(list(file.sample(GRID.centres(), masked=True))).filled(np.nan)
        assert (file.crs is not None) == (extension in (".tif", ".nc"))
    assert_allclose(found, VALUES.ravel(), rtol=1e-12)


def test_surfio_reads_our_irap():
    surfio = pytest.importorskip("surfio")
    surface = surfio.IrapSurface.from_ascii_string(written(".irap", Raster(GRID, VALUES)).decode())
    header = surface.header
    assert_allclose(
        [header.xori, header.yori, header.xinc, header.rot], [GRID.x[0], GRID.y[0], GRID.dx, 0], rtol=1e-12
    )
    assert_allclose(surface.values.T, VALUES, rtol=1e-6)


def test_zmapio_reads_our_zmap(tmp_path):
    zmapio = pytest.importorskip("zmapio")
    (tmp_path / "map.zmap").write_bytes(written(".zmap", Raster(GRID, VALUES)))
    found = zmapio.ZMAPGrid(str(tmp_path / "map.zmap"))
    points = np.column_stack([found.x_values.ravel(), found.y_values.ravel()])
    # zmapio holds z by column, and x and y by row.
    assert_allclose(found.z_values.T.ravel().astype(float), Raster(GRID, VALUES).sample(points), atol=1e-6)


def test_xtgeo_reads_our_grdecl(tmp_path):
    xtgeo = pytest.importorskip("xtgeo")
    (path := tmp_path / "map.grdecl").write_bytes(written(".grdecl", Raster(GRID, VALUES, "permx")))
    grid = xtgeo.grid_from_file(path, fformat="grdecl")
    x, y, _ = (each.values[..., 0].T.ravel() for each in grid.get_xyz(asmasked=False))
    found = xtgeo.gridproperty_from_file(path, fformat="grdecl", name="PERMX", grid=grid).values[..., 0].T
    # Its reader keeps the pillars in single precision.
    assert_allclose(np.column_stack([x, y]), GRID.centres(), rtol=np.finfo(np.float32).eps)
    assert_allclose(found.filled(np.nan), VALUES, rtol=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "NCOLS 3\r\nNROWS 2\r\nXLLCENTER 10\r\nYLLCENTER 20\r\nCELLSIZE 2\r\nnodata_value -1\r\n"
        "4 -1 6\r\n1 2 3",
        "DSAA\n3 2\n10 14\n20 22\n1 6\n1 2\n3 4 1.70141e38\n6\n",
        "-996 2 2 2\n10 14 20 22\n3 0 10 20\n0 0 0 0 0 0 0\n1 2 3 4 9999900 6\n",
        "! note\n@map, GRID, 4\n15, -99.0, , 3, 1\n2, 3, 10, 14, 20, 22\n0.0, 0.0, 0.0\n@\n4.0 1.0\n"
        "-99.0 2.0\n6.0 3.0\n",
    ],
)
def test_files_as_other_programs_write_them(text):
    (found,) = grids.read_grid(Source.of_bytes("grid", text.encode()))
    assert found.grid == Grid(9, 19, 2, 2, 3, 2)
    assert_array_equal(found.values, [[1, 2, 3], [4, np.nan, 6]])
