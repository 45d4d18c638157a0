"""Tables and map files that are too large are refused by their headers or sizes, before they are loaded."""

import zipfile
from pathlib import Path

import ezdxf
import openpyxl
import pytest

from geointerp.core import limits

pytestmark = pytest.mark.usefixtures("folder")


def write_workbook(cell, **settings):
    book = openpyxl.Workbook()
    for row in (["x", "y", "z"], [0, 0, 1], [1, 0, 2], [0, 1, 6]):
        book.active.append(row)
    for name, value in settings.items():
        setattr(book.active[cell], name, value)
    book.save("a.xlsx")


@pytest.mark.parametrize("cell", ["XFD1048576", "CV900000"])
def test_a_stray_cell_in_a_workbook(cli, cell):
    write_workbook(cell, value=1)
    cli.refuses("stats a.xlsx", "20,000,000", "stray cells")


def test_a_far_cell_that_is_only_formatted_does_no_harm(cli):
    write_workbook("XFD1048576", number_format="0.00")
    assert cli.table("stats a.xlsx")["mean"] == [3]


def test_repeats_in_an_opendocument_sheet(cli):
    cell = (
        '<table:table-cell table:number-columns-repeated="9000" office:value-type="float" office:value="1"/>'
    )
    row = f'<table:table-row table:number-rows-repeated="900000">{cell}</table:table-row>'
    with zipfile.ZipFile("a.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", f'<table:table table:name="a">{row}</table:table>')
    cli.refuses("stats a.ods", "20,000,000")


def test_a_line_that_is_far_too_long(cli):
    Path("a.csv").write_bytes(b"x,y,z\n" + b"1," * 5_000_000)
    cli.refuses("stats a.csv", "line 2", "1,000,000")


def test_cells_are_counted_before_the_text_is_decoded(cli, monkeypatch):
    Path("a.csv").write_bytes(b"x,y,z\n" + b"1,2,3\n" * 1000 + b"\x81\0")
    monkeypatch.setattr(limits, "CELLS", 2999)
    cli.refuses("stats a.csv", "3,000 cells")


def test_a_geopackage_is_measured_before_its_shapes_are_read(cli, monkeypatch):
    Path("a.csv").write_text("x,y,z\n" + "".join(f"{n},{n % 2},5\n" for n in range(1000)))
    cli("convert a.csv a.gpkg --kind faults")
    monkeypatch.setattr(limits, "DATA", 1000)
    assert len(cli.table("convert a.gpkg")["x"]) == 1000
    monkeypatch.setattr(limits, "DATA", 900)
    monkeypatch.delattr("pyogrio.raw.read")
    cli.refuses("convert a.gpkg", "vertices", "900")


def test_short_rows_under_a_very_wide_header(cli):
    rows = ",".join(["1"] * 20_000) + "\n" + "1,2,3\n" * 20_000
    Path("a.csv").write_text(",".join(f"c{n}" for n in range(20_000)) + "\n" + rows)
    cli.refuses("stats a.csv", "100,000,000")


@pytest.mark.parametrize(
    ("ending", "place", "words"), [("dbf", 4, "rows in the .dbf"), ("shp", 24, "vertices")]
)
def test_the_headers_of_a_shapefile(cli, ending, place, words):
    cli("convert wells.csv a.shp")
    with Path(f"a.{ending}").open("r+b") as file:
        file.seek(place)
        file.write(b"\x70\0\0\x70")
    with zipfile.ZipFile("a.zip", "w") as archive:
        for name in ("a.shp", "a.shx", "a.dbf"):
            archive.write(name)
    for name in ("a.shp", "a.zip"):
        cli.refuses(f"stats {name}", words, "10,000,000")


@pytest.mark.parametrize("extension", ["geojson", "gpkg", "dxf", "bln"])
def test_too_many_vertices(cli, monkeypatch, extension):
    cli(f"convert leases.csv a.{extension} --kind outline")
    monkeypatch.setattr(limits, "DATA", 5)
    cli.refuses(f"convert a.{extension} --kind outline", "limit")


def test_blocks_that_multiply(cli):
    drawing = ezdxf.new()
    drawing.blocks.new("A").add_line((0, 0), (1, 1))
    drawing.blocks.new("B").add_blockref("A", (0, 0)).grid((100, 100), (1, 1))
    drawing.modelspace().add_blockref("B", (0, 0)).grid((100, 100), (1, 1))
    drawing.saveas("a.dxf")
    cli.refuses("convert a.dxf --kind faults", "vertices", "10,000,000")
