import io
import json
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.reader import read_table
from geointerp.formats.tables.table import Reading

ROWS = [
    ["A-1", 432001.5, 6100250.25, 12.5],
    ["Peña 2", 432950.0, 6101000.0, -0.75],
    ["C 3", 433100.75, 6100900.5, 1500.0],
]
EXPECTED = np.array([row[1:] for row in ROWS])


def numbers(content, **reading):
    table = read_table(
        Source.of_bytes("t", content if isinstance(content, bytes) else content.encode()), Reading(**reading)
    )
    axes = columns.coordinates(table)
    return np.column_stack([table.numbers(column) for column in (*axes, columns.value(table, None, axes))])


@given(
    delimiter=st.sampled_from([",", ";", "\t", "|", " ", "   ", ", "]),
    comma=st.booleans(),
    quoted=st.booleans(),
    header=st.sampled_from(
        [
            ["Well", "x", "y", "h"],
            ["name", "Easting", "NORTHING", "Por %"],
            ["pozo", "X (m)", "Y (m)", "Espesór"],
            ["id", "UTM_X", "UTM_Y", "z"],
            None,
        ]
    ),
    above=st.sampled_from(
        [[], ["Field survey"], ["# a comment", ""], ["Wells of 2019, revised", "", "# note"]]
    ),
    units=st.booleans(),
    gap=st.sampled_from([None, "", "# mid", "bare"]),
    end=st.sampled_from(["\n", "\r\n", "\r"]),
    closing=st.sampled_from(["", "\n", "\n\n\n", "\n\x1a"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]),
)
def test_a_table_saved_in_any_way_reads_the_same(
    delimiter, comma, quoted, header, above, units, gap, end, closing, encoding
):
    def field(cell):
        text = cell if isinstance(cell, str) else repr(cell).replace(".", "," if comma else ".")
        return f'"{text}"' if quoted or delimiter[0] in text else text

    head = [header, *[["-", "m", "m", "m"]] * units] if header else []
    lines = [*above, *(delimiter.join(map(field, row)) for row in [*head, *ROWS])]
    if gap is not None:
        lines.insert(-1, delimiter * 3 if gap == "bare" else gap)
    assert_array_equal(numbers(("\n".join(lines) + closing).replace("\n", end).encode(encoding)), EXPECTED)


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("1.5D+03", 1500),
        ("−2.5", -2.5),
        ("15%", 15),
        ('"1,234.5"', 1234.5),
        ('"1,234,567"', 1234567),
        (".06", 0.06),
        ("+3", 3),
    ]
    + [
        (null, np.nan)
        for null in ("", "NA", "NaN", "#N/A", "-", "-999", "-999.25", "-9999", "-999.9999", "1e30", "1E31")
    ],
)
def test_spellings_of_a_number(cell, value):
    assert_array_equal(numbers(f"x,y,z\n1.5,2,7\n3,4,{cell}\n5,6,8\n")[:, 2], [7, value, 8])


def test_null_codes_can_be_added_and_switched_off():
    assert_array_equal(
        numbers("x y z\n1 2 -999\n3 4 0\n", not_missing=(-999,), missing=(0,))[:, 2], [-999, np.nan]
    )


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\nx;y;z\n1;2;3,5\n4;5;6\n",
        "Title\n3\nx in metres\ny in metres\nz value\n1,2,3.5\n4,5,6\n",
        "# Petrel Points with attributes\nVERSION 1\nBEGIN HEADER\nX\nY\nZ\nSTRING,Well\n"
        'END HEADER\n1 2 3.5 "A 1"\n4 5 6 "B 2"\n',
        json.dumps(
            {
                "type": "FeatureCollection",
                "features": [
                    {
                        "type": "Feature",
                        "properties": {"z": z},
                        "geometry": {"type": "Point", "coordinates": [x, y]},
                    }
                    for x, y, z in [(1, 2, 3.5), (4, 5, 6)]
                ],
            }
        ),
    ],
)
def test_other_layouts(text):
    assert_array_equal(numbers(text), [[1, 2, 3.5], [4, 5, 6]])


def test_workbooks(tmp_path):
    import xlwt

    rows = [["Survey"], ["well", "x", "y", "h"], *ROWS]
    new, old = openpyxl.Workbook(), xlwt.Workbook()
    new.active["A1"] = "notes"
    old.add_sheet("Notes").write(0, 0, "notes")
    sheet, old_sheet = new.create_sheet("Wells"), old.add_sheet("Wells")
    for number, row in enumerate(rows):
        sheet.append(row)
        for column, cell in enumerate(row):
            old_sheet.write(number, column, cell)
    for book, name in ((new, "a.xlsx"), (old, "a.xls")):
        book.save(tmp_path / name)
        assert_array_equal(numbers((tmp_path / name).read_bytes(), sheet="wells"), EXPECTED)
        with pytest.raises(InputError, match="Wells"):
            numbers((tmp_path / name).read_bytes(), sheet="other")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y,z\n1,2,3\n43200O.5,2,3\n4,5,6\n", "line 3, column 1"),
        ("x,y,z\n43200O.5,2,3\n1,2,3\n4,5,6\n", "line 2, column 1"),
        ("43200O.5,2,3\n1,2,3\n4,5,6\n", "line 1, column 1"),
        ("x,y,z\n1,2,3\n4,5\n7,8,9\n1,1,1\n", "line 3: 2 fields"),
        ("x,y,z\n1,2\n4,5,6\n7,8,9\n1,1,1\n", "line 2: 2 fields"),
        ("x,y,z\n1,2,3,5\n4,5,6\n7,8,9\n1,1,1\n", "line 2: 4 fields"),
        ('x,y,z\n1,2,"1,234"\n4,5,"2,500"\n', "--decimal"),
        ("x;y;z\n1;2;1.251\n4;5;688\n", "--decimal"),
        ('{"model": "1 nug", "data": {"x": [1, 2]}}', "only as GeoJSON"),
        ("x,y,a,b\n1,2,3,4\n", "--value"),
        ("a,b,c\n1,2,3\n", "--x"),
        ("x,y,z\n1,2,inf\n3,4,5\n", "line 2, column 3"),
        ("", "empty"),
        (bytes(range(256)), "binary"),
    ],
)
def test_what_could_be_misread_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        numbers(text)


@pytest.mark.parametrize("word", ["Total", "Max", "Std. Dev.", "Moyenne", "median:"])
def test_a_closing_row_of_totals_is_no_well(word):
    with pytest.warns(match="totals or means on line 5"):
        table = read_table(Source.of_text("t", f"well,x,y\nA,1,2\nB,3,4\nC,5,6\n{word},9,12\n"))
    assert table.numbers(1).tolist() == [1, 3, 5]


def test_a_word_that_other_rows_have_marks_no_total():
    assert len(numbers("x,y,z,grade\n1,2,3,average\n2,3,4,good\n3,4,5,good\n4,5,6,average\n")) == 4


def test_a_title_with_a_word_for_each_column_is_no_header():
    assert_array_equal(numbers("Wells of 2019, revised\nA 1 2 3\nB 4 5 6\n"), [[1, 2, 3], [4, 5, 6]])


@pytest.mark.parametrize(
    ("names", "kept", "warning"),
    [
        (["A", "#B-4", "C"], [0, 2], "line 3: skipped as comments"),
        (["A", "# B", "C"], [0, 2], "line 3: skipped as comments"),
        (["7", "#8", "9"], [0, 2], "line 3: skipped as comments"),
        (["A", "#12", "C"], [0, 1, 2], "line 3: read as wells"),
        (["A", '"#B"', "C"], [0, 1, 2], ""),
        (["# 1", "#2", "#B"], [0, 1, 2], ""),
    ],
)
def test_a_row_that_starts_with_a_hash(cli, names, kept, warning):
    text = "well,x,y,z\n" + "".join(f"{name},{row},5,6\n" for row, name in enumerate(names))
    found = cli("convert - --format csv", stdin=text)
    assert (found.table["x"].tolist(), warning in found.err, bool(found.err)) == (kept, True, bool(warning))


def test_a_word_as_a_null():
    assert_array_equal(numbers("E,N,z\n1,2,Dry\n3,4,5\n5,6,7\n", missing=("dry",))[:, 2], [np.nan, 5, 7])


@pytest.mark.parametrize("code", ["-9999.999", "9999", "-99"])
def test_an_unusual_null_code_is_pointed_out(code):
    with pytest.warns(match=f"line 3; if that means no data, give --missing {code}"):
        numbers(f"x,y,z\n1,2,3\n2,3,{code}\n3,4,5\n5,6,7\n")


def test_a_second_pair_of_coordinates_is_pointed_out():
    text = "Surface X,Surface Y,Bottom X,Bottom Y\n1,2,3,4\n"
    with pytest.warns(match="Surface X and Surface Y are used"):
        assert columns.coordinates(read_table(Source.of_text("t", text))) == (0, 1)


def test_a_sheet_of_notes_is_passed_over():
    book = openpyxl.Workbook()
    book.active.append(["Synthetic wells; see the next sheet"])
    sheet = book.create_sheet()
    for row in (["x", "y", "z"], [1, 2, 3.5], [4, 5, 6]):
        sheet.append(row)
    book.save(stream := io.BytesIO())
    assert_array_equal(numbers(stream.getvalue()), [[1, 2, 3.5], [4, 5, 6]])


def test_a_well_with_a_lost_digit_is_named(cli):
    text = Path("wells.csv").read_text().replace("674350,2251840", "674350,225184")
    assert "far from all other wells: line 5 (SYN-003)" in cli("grid - --value thickness", stdin=text).err
