"""One table gives the same numbers from every kind of file. Other programs' libraries write the files."""

import csv
import json
from pathlib import Path
from typing import NamedTuple

import ezdxf
import numpy as np
import openpyxl
import pyogrio.raw
import pytest
import shapefile
import shapely
import xlwt
from hypothesis import assume, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

HEADER = ["well", "x", "y", "top"]
NAMES = ["A-{}", "15/9-F-{}", "Sør {}", "{}", "00{}", "{} B", "O'Neil, {}", "W;{}", '{}" pipe', "#{}", "E{}"]


class Wells(NamedTuple):
    names: list[str]
    numbers: np.ndarray  # x, y and top, of which some tops may be NaN

    def rows(self, null="", form="{!r}", mark="."):
        def text(number):
            return null if np.isnan(number) else form.format(number).replace(".", mark)

        return [[name, *map(text, row)] for name, row in zip(self.names, self.numbers.tolist(), strict=True)]

    def cells(self):
        rows = zip(self.names, self.numbers.tolist(), strict=True)
        return [[name, *(None if np.isnan(each) else each for each in row)] for name, row in rows]


@st.composite
def tables(draw):
    count, random = draw(st.integers(2, 12)), np.random.default_rng(draw(st.integers(0, 1000)))
    corner = draw(st.sampled_from([(0, 0), (-700, -300), (500_000, 6_000_000)]))
    level, spread = draw(st.sampled_from([(2000, 90), (-1500, 90), (0, 0.3), (10, 20)]))
    numbers = random.random((count, 3)) * [3000, 3000, spread] + [*corner, level]
    numbers = numbers.round(draw(st.sampled_from([0, 1, 2, 4])))
    numbers[list(draw(st.sets(st.integers(0, count - 1), max_size=count - 2))), 2] = np.nan
    styles = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=2))
    return Wells([styles[n % len(styles)].format(n + 1) for n in range(count)], numbers)


def check(cli, name, wells, has_names=True):
    found = cli.json(f"convert {name} --kind table")["data"]
    numbers = np.array([found[column] for column in HEADER[1:]], dtype=float).T
    assert_allclose(numbers, wells.numbers, rtol=1e-12)
    if has_names:
        assert found["well"] == wells.names


@given(
    tables(),
    st.sampled_from([",.", ";.", ";,", "\t.", "\t,", "|.", ",,", " ."]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from([[], [["Synthetic tops"], []], [["# Made in 1986, by hand"]]]),
    st.sampled_from(["NA", "-999.25", "#N/A"]),
    st.sampled_from(["{!r}", "{:.4f}", "{:.12E}"]),
    st.permutations(range(4)),
)
def test_delimited_text(cli, wells, marks, encoding, end, titles, null, form, order):
    delimiter, mark = marks
    rows = [HEADER, *wells.rows(null.replace(".", mark), form, mark)]
    is_comment = order[0] == 0 and any(name[0] == "#" for name in wells.names)  # unless it is quoted
    with Path("a.txt").open("w", encoding=encoding, newline="") as file:
        file.writelines("".join(title) + end for title in titles)
        quoting = csv.QUOTE_ALL if is_comment else csv.QUOTE_MINIMAL
        writer = csv.writer(file, delimiter=delimiter, lineterminator=end, quoting=quoting)
        writer.writerows([row[n] for n in order] for row in rows)
    check(cli, "a.txt", wells)


def blank_separated(head, null):
    def write(wells):
        rows = (" ".join(row[1:]) + "\n" for row in wells.rows(null))
        Path("a.dat").write_text(head + "".join(rows))
        return "a.dat"

    return write


def fixed_width(wells):
    assume(not any(name[0] == "#" for name in wells.names))  # unquoted, it may as well be a comment
    rows = [HEADER, ["-" * 14] * 4, *wells.rows()]
    Path("a.prn").write_text("".join("{:<14} {:>14} {:>14} {:>14}\n".format(*row) for row in rows), "utf-8")
    return "a.prn"


def xlsx(wells):
    book = openpyxl.Workbook()
    for row in [HEADER, *wells.cells()]:
        book.active.append(row)
    book.save("a.xlsx")
    return "a.xlsx"


def xls(wells):
    book = xlwt.Workbook()
    sheet = book.add_sheet("tops")
    for line, row in enumerate([HEADER, *wells.cells()]):
        for column, cell in enumerate(row):
            sheet.write(line + 2, column + 1, cell)
    book.save("a.xls")
    return "a.xls"


def geojson(wells):
    features = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [x, y]},
            "properties": {"well": name, "top": top},
        }
        for name, x, y, top in wells.cells()
    ]
    Path("a.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return "a.geojson"


def shp(wells):
    for old in Path().glob("a.*"):
        old.unlink()
    with shapefile.Writer("a.shp") as file:
        file.field("well", "C")
        file.field("top", "N", 18, 6)
        for name, x, y, top in wells.cells():
            file.point(x, y)
            file.record(name, top)
    return "a.shp"


def gpkg(wells):
    Path("a.gpkg").unlink(missing_ok=True)
    points, fields = (
        shapely.points(wells.numbers[:, :2]),
        [np.array(wells.names, object), wells.numbers[:, 2]],
    )
    pyogrio.raw.write(
        "a.gpkg", shapely.to_wkb(points), fields, ["well", "top"], geometry_type="Point", crs="EPSG:32631"
    )
    return "a.gpkg"


def dxf(wells):
    drawing = ezdxf.new()
    drawing.blocks.new("WELL").add_circle((0, 0), 5)
    for name, x, y, top in wells.rows():
        symbol = drawing.modelspace().add_blockref("WELL", (float(x), float(y)))
        symbol.add_attrib("well", name)
        symbol.add_attrib("top", top)
    drawing.saveas("a.dxf")
    return "a.dxf"


ZMAP_FIELDS = "".join(f"{name}, 1, 1, 1, 1, 15,, 7777.0,, 15, 7, 0\n" for name in HEADER[1:])
NAMELESS = {
    "geoeas": blank_separated("Synthetic\n3\nx\ny\ntop\n", "-999"),
    "petrel": blank_separated("VERSION 1\nBEGIN HEADER\nx\ny\nFLOAT,top\nEND HEADER\n", "-999"),
    "zmap": blank_separated(f"@TOPS, DATA, 80, 1\n{ZMAP_FIELDS}@\n", "7777.0"),
    "earthvision": blank_separated("# Field: 1 x\n# Field: 2 y\n# Field: 3 top\n# End:\n", "1e20"),
}


@pytest.mark.parametrize("write", [fixed_width, xlsx, xls, geojson, shp, gpkg, dxf])
@given(wells=tables())
def test_files_with_names(cli, write, wells):
    check(cli, write(wells), wells)


@pytest.mark.parametrize("form", NAMELESS)
@given(wells=tables())
def test_files_of_numbers(cli, form, wells):
    check(cli, NAMELESS[form](wells), wells, has_names=False)


@pytest.mark.parametrize("extension", ["csv", "gslib", "geojson", "shp", "gpkg"])
@given(wells=tables())
def test_what_is_written_is_read_back(cli, extension, wells):
    cli(f"convert {xlsx(wells)} b.{extension}")
    check(cli, f"b.{extension}", wells, has_names=extension != "gslib")
