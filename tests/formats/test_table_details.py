"""The rarer ways of tables and paths. All are synthetic."""

import io

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_array_equal

from geointerp.core.errors import InputError
from geointerp.formats import numbers
from geointerp.formats.source import Source
from geointerp.formats.tables.reader import read_table
from geointerp.formats.tables.table import Reading
from geointerp.formats.vectors.outlines import read_outlines


def table(content, **reading):
    content = content if isinstance(content, bytes) else content.encode()
    return read_table(Source.of_bytes("t", content), Reading(**reading))


def rows(found):
    return np.column_stack([found.numbers(column) for column in range(len(found.names))]).tolist()


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf_16_needs_no_mark(encoding):
    assert rows(table("x,y,h\n1,2,3\n4,5,6\n".encode(encoding))) == [[1, 2, 3], [4, 5, 6]]


def test_sheets_are_counted_from_one():
    book = openpyxl.Workbook()
    for level, sheet in enumerate([book.active, book.create_sheet("Base")], 1):
        for row in (["x", "y", "h"], [1, 2, 100 * level], [3, 4, 1.234]):
            sheet.append(row)
    book.save(stream := io.BytesIO())
    for level in (1, 2):
        assert rows(table(stream.getvalue(), sheet=str(level))) == [[1, 2, 100 * level], [3, 4, 1.234]]
    with pytest.raises(InputError, match="2 sheets hold data"):
        table(stream.getvalue())


@pytest.mark.parametrize(
    "text",
    [
        "x,y,h,\n1,2,3,\n4,5,6,\n7,8,9,\n",
        "x,y,h\n1,2,3,,\n4,5,6\n7,8,9\n",
        "sep=;\nx;y;h\n1;2;3\n4;5;6\n7;8;9\nEND\n",
        '# x y h\n1 2 3\n"4" 5 6\n7 8 9\n',
    ],
)
def test_what_only_closes_or_opens_a_table_is_no_cell(text):
    found = table(text)
    assert (found.names, rows(found)) == (["x", "y", "h"], [[1, 2, 3], [4, 5, 6], [7, 8, 9]])


def test_a_rule_under_the_header_places_the_columns():
    found = table(
        "Well   East   North  Net pay\n"
        "-----  -----  -----  -------\n"
        "A 1      100    200         \n"
        "B        300    400     12.5\n"
        "C 2      500    600         \n"
    )
    assert found.names == ["Well", "East", "North", "Net pay"]
    assert_array_equal(found.numbers(3), [np.nan, 12.5, np.nan])
    found = table("Name   x     y\n-----  ---  ---\nA        1    2\nB        3    4\n")
    assert (found.names, found.numbers(2).tolist()) == (["Name", "x", "y"], [2, 4])


def test_aligned_columns_with_no_header_keep_names_that_have_blanks():
    found = table("North A   100   200   1.5\nB         300   400   2.5\nEast CD   500   600   3.5\n")
    assert (found.texts(0), found.numbers(3).tolist()) == (["North A", "B", "East CD"], [1.5, 2.5, 3.5])


def test_a_number_with_the_other_mark_is_not_read_as_a_plain_one():
    assert numbers.read_plain(["1.234", "5"], "1.234\n5", ",") is None
    assert_array_equal(table("x;y\n1.234;NA\n5;1,5\n", decimal=",").numbers(0), [1234, 5])
    with pytest.raises(InputError, match=r"line 3.*decimal point"):
        table("x;y\n1;2.5\n5;1,5\n", decimal=".").numbers(1)


@pytest.mark.parametrize(
    ("text", "areas"),
    [
        ("0,0\n4,0\n\n4,3\n0,3\n", [12]),
        ("0,0\n4,0\n4,3\n\n0,3\n", [12]),
        ("0,0\n4,0\n4,3\n\n2,3\n0,3\n0,1\n", [12]),
        ("0,0\n4,0\n4,3\n\n10,0\n10,-2\n12,0\n", [8]),
    ],
)
def test_an_empty_line_parts_rings_only_if_the_whole_is_none(text, areas):
    found = read_outlines(Source.of_text("t", "x,y\n" + text), Reading(), (None, None))
    assert [sum(each.area for each in found)] == areas


def test_999_ends_a_set_of_three_columns_but_may_be_a_point_of_two():
    assert len(table("1 2 3\n999 999 999\n4 5 6\n")) == 2
    assert len(table("1 2\n999 999\n4 5\n")) == 3
