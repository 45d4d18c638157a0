"""A GeoTIFF's side files are read, and what they point at is not. Every file is synthetic."""

from pathlib import Path

import numpy as np
import pytest
import rasterio
from grid_files import DEPTHS, bands_in, gdal_reads, gdal_writes

pytestmark = pytest.mark.usefixtures("folder")


def test_a_tiff_mask_hides_what_gdal_hides():
    gdal_writes("a.tif")
    with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=False), rasterio.open("a.tif", "r+") as file:
        file.write_mask(DEPTHS % 5 > 0)
    assert Path("a.tif.msk").exists()
    assert np.isnan(gdal_reads("a.tif")).sum() == 3
    np.testing.assert_array_equal(bands_in("a.tif")[0].values, gdal_reads("a.tif"))


def test_a_mask_that_points_at_another_file_is_not_followed(cli, folder):
    gdal_writes("a.tif")
    gdal_writes("zeros.tif", np.zeros((3, 4), "u1"))
    Path("a.tif.msk").write_text(
        '<VRTDataset rasterXSize="4" rasterYSize="3"><Metadata><MDI key="INTERNAL_MASK_FLAGS_1">2</MDI>'
        f'</Metadata><VRTRasterBand dataType="Byte" band="1"><SimpleSource><SourceFilename>{folder}/zeros.tif'
        "</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>"
    )
    result = cli("convert a.tif --format csv")
    assert "a.tif.msk is no TIFF" in result.err
    np.testing.assert_array_equal(result.table["band1"], DEPTHS.ravel())


@pytest.mark.parametrize(
    "entry",
    [
        "<SRS>+init=./other:1</SRS>",
        '<Metadata domain="OVERVIEWS"><MDI key="OVERVIEW_FILE">other.tif</MDI></Metadata>',
    ],
)
def test_an_auxiliary_file_that_names_another_is_refused(cli, entry):
    gdal_writes("a.tif")
    Path("a.tif.aux.xml").write_text(f"<PAMDataset>{entry}</PAMDataset>")
    cli.refuses("convert a.tif", "another file", "not opened")
