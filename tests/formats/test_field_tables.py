"""Tables as field software writes them. All are synthetic."""

import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import write_table

from geointerp.core import limits
from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.reader import read_table
from geointerp.formats.vectors.outlines import read_faults
from geointerp.geometry.grid import Grid

pytestmark = pytest.mark.usefixtures("files")


def table(text):
    return read_table(Source.of_text("t", text))


def test_several_horizons_are_noticed_and_chosen(cli):
    warning = cli("stats petrel_tops.txt --value Z").err
    assert all(part in warning for part in ("warning", "Top Sand, Base Sand", '--where "Surface=Top Sand"'))
    one = cli("stats petrel_tops.txt --value Z --where 'surface=top sand' --format csv")
    assert (one.table["mean"], "warning" in one.err) == ([-1510.5], False)
    two = "--where 'Well=A 0' --where 'Well=A 1' --where 'Surface=Base Sand'"
    assert cli.table(f"stats petrel_tops.txt --value Z {two}")["mean"] == [-1705]
    cli.refuses("stats petrel_tops.txt --where Surface=Top", "no row has", "'Base Sand'")
    cli.refuses("stats petrel_tops.txt --where Z>=3", "COLUMN=VALUE")


@pytest.mark.parametrize(
    ("text", "warns"),
    [
        ("x,y,zone,h\n0,0,1,5\n0,0,2,6\n9,9,1,7\n9,9,2,8\n", True),
        ("well,x,y,name,h\nA,0,0,Top A,5\nA,1,0,Top B,6\nB,9,9,Top A,7\nB,8,9,Top B,8\n", True),
        ("well,x,y,formation,h\nA,0,0,Ula,5\nB,1,0,Ula,6\nC,9,9,Tor,7\nD,8,9,Tor,8\n", False),
        ("well,x,y,zone,h\nA,0,0,Ula,5\nA,0,0,Ula,6\nC,9,9,Ula,7\n", False),
    ],
)
def test_only_wells_that_repeat_under_horizons_are_warned_of(cli, text, warns):
    assert ("--where" in cli("stats - --value h", text).err) == warns


@pytest.mark.parametrize("rule", [True, False])
def test_fixed_width(rule):
    lines = Path("fixed_tops.dat").read_text().splitlines(keepends=True)
    lines[3] = lines[3].replace("-1502.00", " " * 8)
    found = table("".join(lines if rule else [lines[0], *lines[2:]]))
    assert found.names == ["Well name", "Surface name", "TVDSS", "Easting", "Northing"]
    assert found.texts(0)[1] == "NO 1/2-2"
    assert_allclose(found.numbers(2), [-1501, np.nan, -1503, -1504])


@pytest.mark.parametrize(
    "text",
    [
        "North field, 1982,,\nwell,x,y,z\nA,1,2,3\nB,4,5,6\n",
        'x,y,"z ""top""\n(m)"\n1,2,3\n4,5,6\n',
        "@File_Version: 4\n#Project-> a\n1 2 3\n4 5 6\nEOD\n",
        "x\ty\tz\tremark\n1\t2\t3\n4\t5\t6\tdry\n",
        'String Well\nFloat dip\n1 2 3 "A 1" UNDEF\n4 5 6 B 2.5\n',
        "! points\n@a, DATA, 80, 1\nX (EASTING),1,1,1,1,9,,1E30\nY (NORTHING),2,2,1,10,19,,1E30\n"
        "Z,3,3,1\n@\n1 2 3\n4 5 6\n",
    ],
)
def test_ordinary_tables(text):
    found = table(text)
    x, y = columns.coordinates(found)
    assert [found.numbers(c).tolist() for c in (x, y, y + 1)] == [[1, 4], [2, 5], [3, 6]]
    assert any(found.names) or "EOD" in text


@pytest.mark.parametrize("rows", ["A,1,2,3\nB,5,6\nC,7,8,9\n", "A,1,2,3\n4,5,6\n7,8,9\n"])
def test_a_field_lost_within_a_row_is_still_refused(rows):
    with pytest.raises(InputError, match=r"line [13]"):
        table("well,x,y,z\n" + rows)


def test_cps3_lines():
    text = "FFASCI 0 1 LINES 1e+030\nFFATTR 0 1\n->F1\n0 0 1\n5 5 1\n->F1\n9 0 1\n9 5 1\n"
    assert [line.name for line in read_faults(Source.of_text("f", text))] == ["F1", "F1 2"]


@pytest.mark.parametrize(
    ("header", "x"),
    [
        ("XCOLLAR,YCOLLAR,a,b", 0),
        ("X_UTME,Y_UTMN,a,b", 0),
        ("X_NAD83,Y_NAD83,a,b", 0),
        ("E,N,lon,lat", 0),
        ("Easting,Northing,x,y", 0),
    ],
)
@pytest.mark.filterwarnings("ignore:.*several pairs")
def test_projected_columns_are_found_and_win(header, x):
    assert columns.coordinates(table(f"{header}\n500000,6000000,3.1,54.2\n500100,6000100,3.2,54.3\n")) == (
        x,
        x + 1,
    )


def test_identifiers_stay_text(cli):
    assert (
        cli("convert ids.csv --format csv")
        .out.splitlines()[1]
        .startswith("05123456780000,05123456780000,007,")
    )


@pytest.mark.filterwarnings("ignore:.*skipped the totals")
@pytest.mark.parametrize(
    ("last", "rows"), [("SD,7,8,3", 4), ("SD,1,2,10", 3), ("SD,,,3", 3), ("Mean,2,4,20", 3)]
)
def test_a_facies_is_no_total(last, rows):
    assert len(table(f"facies,x,y,z\nSH,1,2,10\nSH,2,4,20\nLS,3,6,30\n{last}\n")) == rows


def test_rounded_and_rotated_nodes_make_a_grid(cli):
    assert_allclose(
        list(cli.json("convert rounded.csv --kind grid")["grid"].values())[2:6], [1 / 3, 0.335, 4, 3]
    )
    grid, cells = Grid(461500, 5926500, 40, 25, 9, 6, 30), np.delete(np.arange(54), [0, 1, 20, 53])
    write_table("a.csv", "x,y,z", grid.centres(cells).round(2), cells)
    found = cli.json("convert a.csv --kind grid")
    assert_allclose(list(found["grid"].values()), list(vars(grid).values()), atol=0.01, rtol=0)
    assert [found["data"]["z"][cell] for cell in cells] == cells.tolist()


def test_too_many_rows_are_refused_before_they_are_cut(monkeypatch):
    monkeypatch.setattr(limits, "DATA", 100_000)
    assert len(table("x1,y\n" + "10,20\n" * limits.DATA)) == limits.DATA
    source = Source.of_bytes("t", b"x,y\n" + b"10,20\n" * (limits.DATA + 1))
    tracemalloc.start()
    with pytest.raises(InputError, match="100,001 rows"):
        read_table(source)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 4 * len(source.content)


@pytest.mark.parametrize("path", [r"C:\temp\new.csv", r"C:\Users\a.csv", r"data\new.csv"])
def test_a_jobs_messages_name_the_cause(cli, path):
    cli.refuses("stats job_empty_command.yaml", "line 1", "the command's name")
    Path("a.yaml").write_text(f'data: "{path}"\n')
    cli.refuses("stats a.yaml", "line 1", "single quotes")
