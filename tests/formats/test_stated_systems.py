"""The coordinate system that a side file states. Every file is synthetic."""

from pathlib import Path

import pyproj
import pytest
import rasterio
from grid_files import CELLS, DEPTHS, bands_in, write_bands

from geointerp.geometry.grid import Raster
from geointerp.geometry.system_texts import names_a_file

pytestmark = pytest.mark.usefixtures("folder")
OLD = "Projection UTM\nZone 31\nDatum WGS84\nZunits {}\nUnits METERS\nXshift 0.0\nYshift {}\nParameters\n"


def with_prj(text):
    write_bands("a.asc", Raster(CELLS, DEPTHS))
    Path("a.prj").write_text(text)


@pytest.mark.parametrize(
    ("text", "code"),
    [(OLD.format("NO", 0), 32631), (OLD.format("NO", 1e7), 32731), ("+init=epsg:23031", 23031)],
)
def test_old_forms_of_a_prj(cli, text, code):
    with_prj(text)
    assert "warning" not in cli("convert a.asc a.tif").err
    with rasterio.open("a.tif") as file:
        assert file.crs.to_epsg() == code


def test_arcinfos_prj_states_the_unit_of_z():
    with_prj(OLD.format("FEET", 0))
    assert bands_in("a.asc")[0].unit == "feet"


@pytest.mark.parametrize(
    "text", [OLD.format("NO", -4e6), OLD.format("NO", 0).replace("WGS84", "CAPE"), "UTM"]
)
def test_a_prj_that_would_be_guessed_at_is_not_known(cli, text):
    with_prj(text)
    assert "not known; give it with --data-crs" in cli("convert a.asc b.nc").err
    assert bands_in("b.nc")[0].crs is None


def test_a_prj_does_not_take_its_system_from_another_file(cli, folder):
    Path("other").write_text("<1> +proj=utm +zone=31 +datum=WGS84 <>\n")
    with_prj(f"+init={folder}/other:1")
    assert "not known" in cli("convert a.asc b.nc").err
    assert bands_in("b.nc")[0].crs is None


def test_which_texts_name_a_file():
    shifted = pyproj.CRS("+proj=utm +zone=31 +ellps=intl +nadgrids=./shift.gsb")
    assert all(
        map(names_a_file, [shifted.srs, shifted.to_wkt(), shifted.to_wkt("WKT1_GDAL"), shifted.to_json()])
    )
    for code in (2276, 4326, 27700, "26914+6360"):
        system = pyproj.CRS(f"EPSG:{code}")
        assert not any(map(names_a_file, [system.to_wkt(), system.to_wkt("WKT1_ESRI"), system.to_json()]))
