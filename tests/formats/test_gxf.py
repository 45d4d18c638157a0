"""Geosoft's GXF, against GDAL's reader. Every file is synthetic."""

from pathlib import Path

import numpy as np
import pytest
import rasterio
from grid_files import CELLS, bands_in, gdal_reads

pytestmark = pytest.mark.usefixtures("folder")
HEADER = (
    "#TITLE\nSynthetic\n#POINTS\n4\n#ROWS\n3\n#PTSEPARATION\n50\n#RWSEPARATION\n50\n"
    "#XORIGIN\n500000\n#YORIGIN\n6000000\n"
)
BODY = "#DUMMY\n-7\n#GRID\n1 2 3\n4\n5 -7 7 8\n9 10 11 12\n"


@pytest.mark.parametrize("sense", [1, -2])
def test_values_and_cells_are_gdals(sense):
    Path("a.gxf").write_text(f"{HEADER}#SENSE\n{sense}\n{BODY}")
    (band,) = bands_in("a.gxf")
    np.testing.assert_array_equal(band.values, gdal_reads("a.gxf"))
    assert (band.grid, band.at_nodes, np.isnan(band.values).sum()) == (CELLS, True, 1)
    if sense == 1:
        with rasterio.open("a.gxf") as file:
            assert (file.bounds.left, file.res) == (CELLS.x0, (50, 50))


def test_rows_that_run_north():
    Path("a.gxf").write_text(f"{HEADER}#SENSE\n-1\n{BODY}")
    np.testing.assert_array_equal(bands_in("a.gxf")[0].values[:, 0], [1, 2, 3, 4])


def test_compressed_values_are_gdals():
    rows = '%&%\'&%!!\n""%)%*\n%+%,%-%.\n'
    Path("a.gxf").write_text(f"{HEADER}#TRANSFORM\n0.5 100\n#DUMMY\n-7\n#GTYPE\n2\n#GRID\n{rows}")
    values = bands_in("a.gxf")[0].values
    np.testing.assert_array_equal(values[:2], [[100.5, 101, 145, np.nan], [102.5] * 4])
    np.testing.assert_array_equal(values, gdal_reads("a.gxf"))


def test_a_file_cut_short_is_refused(cli):
    Path("a.gxf").write_text(HEADER + BODY[:-6])
    cli.refuses("convert a.gxf", "a.gxf", "12")
