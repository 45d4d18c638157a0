"""The stream of numbers in a text grid. Every file is synthetic."""

from pathlib import Path

import numpy as np
import pytest
from grid_files import CELLS, DEPTHS, bands_in, gdal_reads, write_bands

from geointerp.geometry.grid import Grid, Raster

pytestmark = pytest.mark.usefixtures("folder")
TEXTS = [".asc", ".grd", ".irap", ".zmap", ".cps3"]


@pytest.mark.parametrize("extension", TEXTS)
def test_words_after_the_last_value_are_passed_over(cli, extension):
    write_bands(name := f"a{extension}", Raster(CELLS, DEPTHS))
    Path(name).write_text(Path(name).read_text() + "PROJECTION UTM\nZONE 31\n")
    result = cli(f"convert {name} --format csv")
    assert "skipped the words after the last value" in result.err
    np.testing.assert_array_equal(result.table["value"], DEPTHS.ravel())
    if extension == ".asc":
        np.testing.assert_array_equal(gdal_reads(name), DEPTHS)


@pytest.mark.parametrize("extension", [".asc", ".grd", ".zmap", ".cps3"])
def test_a_second_grid_in_the_file_gets_a_warning(cli, extension):
    write_bands(name := f"a{extension}", Raster(CELLS, DEPTHS))
    Path(name).write_text(2 * Path(name).read_text())
    assert "warning: " in cli(f"convert {name}").err


@pytest.mark.parametrize(("body", "word"), [("1 2 3\nEND\n4\n", "'END'"), ("1 2 3 4\n5\nEND\n", "'END'")])
def test_words_after_too_few_or_too_many_values_are_refused(cli, body, word):
    Path("a.asc").write_text(f"ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n{body}")
    cli.refuses("convert a.asc", "a.asc, line", word)


def test_a_slip_far_into_a_large_grid_has_its_line(cli):
    values = np.random.default_rng(0).random((400, 300))
    write_bands("a.asc", Raster(Grid(0, 0, 1, 1, 300, 400), values))
    np.testing.assert_array_equal(bands_in("a.asc")[0].values, values)
    lines = Path("a.asc").read_text().split("\n")
    lines[-9] += "x"
    Path("a.asc").write_text("\n".join(lines))
    cli.refuses("convert a.asc", f"line {len(lines) - 8}:")


@pytest.mark.parametrize(
    "text",
    [
        "ncols 20000\nnrows 20000\nxllcorner 0\nyllcorner 0\ncellsize 1\n",
        "DSAA\n20000 20000\n0 1\n0 1\n0 1\n",
        "-996 20000 1 1\n0 1 0 1\n20000 0 0 0\n0 0 0 0 0 0 0\n",
        "@a, GRID, 4\n15, 1e30, , 7, 1\n20000, 20000, 0, 1, 0, 1\n0, 0, 0\n@\n",
        "FSASCI 0 1 C 0 1e30\nFSLIMI 0 1 0 1 0 1\nFSNROW 20000 20000\n",
    ],
)
def test_too_many_cells_are_refused_before_a_value_is_read(cli, text):
    Path("a.dat").write_text(text + "1 2 slip\n")
    cli.refuses("map a.dat", "400,000,000 cells", "limit of 100,000,000")


def test_a_large_file_over_the_limit_is_refused_before_it_is_decoded(cli):
    header = b"ncols 20000\nnrows 20000\nxllcorner 0\nyllcorner 0\ncellsize 1\n"
    Path("a.asc").write_bytes(header + b"1 " * 10**7 + b"\0")  # decoding would refuse that byte
    cli.refuses("map a.asc", "400,000,000 cells")
