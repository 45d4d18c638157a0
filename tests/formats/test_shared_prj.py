"""Writing a file never changes the system of another that shares its .prj. Every file is synthetic."""

from pathlib import Path

import pyproj
import pytest
from grid_files import CELLS, DEPTHS, bands_in, gdal_writes, write_bands

from geointerp.geometry.grid import Raster

pytestmark = pytest.mark.usefixtures("folder")
UTM = pyproj.CRS(32631).to_wkt("WKT1_ESRI")


@pytest.mark.parametrize("name", ["a.asc", "a.tif"])
def test_an_input_is_not_given_the_system_of_an_output(cli, name):
    write_bands(name, Raster(CELLS, DEPTHS))
    cli.refuses(f"map {name} --data-crs EPSG:32631 --crs EPSG:32632 -o a.shp", "a.prj", name)
    assert not Path("a.prj").exists()
    assert not Path("a.shp").exists()
    cli(f"map {name} --data-crs EPSG:32631 -o a.shp")
    assert pyproj.CRS(bands_in(name)[0].crs).to_epsg() == 32631


def test_a_bystander_is_not_given_a_system(cli):
    write_bands("a.asc", Raster(CELLS, DEPTHS))
    gdal_writes("b.tif", crs="EPSG:32631")
    cli.refuses("map b.tif -o a.shp", "a.prj", "a.asc")


def test_the_prj_of_a_plain_tiff_is_kept(cli):
    gdal_writes("a.tif")
    Path("a.prj").write_text(UTM)
    assert (
        "will seem to be in the system of a.tif" in cli("grid wells.csv --value sw --cell 900 -o a.asc").err
    )
    cli.refuses("convert a.tif a.asc --crs EPSG:32632", "a.prj", "a.tif")
    assert Path("a.prj").read_text() == UTM


def test_a_tiff_that_holds_its_system_claims_no_prj(cli):
    gdal_writes("a.tif", crs="EPSG:32631")
    cli("convert a.tif a.asc --crs EPSG:32632")
    assert [pyproj.CRS(bands_in(name)[0].crs).to_epsg() for name in ("a.tif", "a.asc")] == [32631, 32632]
    cli("grid wells.csv --value sw --cell 900 -o a.asc")
    assert not Path("a.prj").exists()
