"""Tables as agencies and interpretation programs lay them out. All are synthetic."""

from pathlib import Path

import pytest

ROWS = [(500_000, 6_000_000, 2000.5), (500_900, 6_000_050, 2007), (500_100, 6_000_800, 2014)]


def lines(pattern, rows=ROWS):
    return "".join(pattern.format(*row, n=n) + "\n" for n, row in enumerate(rows, 1))


def rows_of(cli, text, names=("x", "y", "z")):
    Path("a.txt").write_text(text)
    found = cli.table("convert a.txt")
    return list(zip(*(found[name] for name in names), strict=True))


@pytest.mark.parametrize(
    "comments",
    [
        "# Type: data\n# Field: 1 x\n# Field: 2 y\n# Field: 3 line\n# Field: 4 top meters\n# End:\n",
        '# 1: "x"\n# 2: "y"\n# 3: "line"\n# 4: "top"\n# - - - - -\n',
        '# "x" "y" "line" "top"\n# - - - - - - -\n',
        "! Columns: x, y, line, top\n! Made by hand\n",
    ],
)
def test_names_in_comments(cli, comments):
    assert rows_of(cli, comments + lines("{} {} {n} {}"), ("x", "y", "top")) == ROWS


@pytest.mark.parametrize("comments", ["# x,y,line,top,\n", "# 1: x\n# 2: y\n# 3: line\n# 4: top\n"])
def test_names_in_comments_above_rows_that_end_in_a_delimiter(cli, comments):
    assert rows_of(cli, comments + lines("{},{},{n},{},"), ("x", "y", "top")) == ROWS


def test_an_rdb_file_with_a_column_added(cli):
    assert rows_of(cli, "x\ty\tz\tremark\n16s\t16n\t8s\t\n" + lines("{}\t{}\t{}\tgood")) == ROWS


def test_a_remark_is_no_header(cli):
    assert rows_of(cli, "# picked last week\n" + lines("{} {} {}"), [f"column{n}" for n in "123"]) == ROWS


def test_the_row_of_widths_in_an_rdb_file(cli):
    assert rows_of(cli, "# Synthetic\nagency\tx\ty\tz\n5s\t16s\t16n\t8s\n" + lines("ABC\t{}\t{}\t{}")) == ROWS


@pytest.mark.parametrize("header", ["> {}", ">{}", '> -L"{}" -W1p', ">\n# @D{}|3"])
def test_gmt_segments(cli, header):
    Path("a.txt").write_text(f"{header.format('F1')}\n0 0\n1 5\n2 9\n{header.format('F2')}\n6 0\n7 8\n")
    assert cli.table("convert a.txt --kind faults")["fault"] == ["F1"] * 3 + ["F2"] * 2


def test_a_hole_among_gmt_segments(cli):
    Path("a.txt").write_text("> A\n0 0\n9 0\n9 9\n0 9\n> -Ph\n1 1\n3 1\n3 3\n1 3\n")
    assert cli.json("convert a.txt --kind outline")["areas"] == {"A": 77}


def test_a_value_above_a_limit_is_no_segment(cli):
    Path("a.csv").write_text("perm,x,y\n5,0,0\n>100,1,0\n7,0,1\n8,1,1\n")
    cli.refuses("stats a.csv --value perm", "line 3")


def test_a_report_with_a_heading_for_each_well(cli):
    section = "Well {}\nx       y        z\n------- -------- ------\n"
    text = section.format("A") + lines("{}  {}  {}", ROWS[:2]) + "\n"
    text += section.format("B") + lines("{}  {}  {}", ROWS[2:])
    assert rows_of(cli, text) == ROWS
    assert cli.table("convert a.txt")["section"] == ["Well A", "Well A", "Well B"]


@pytest.mark.parametrize("name", ["#1", '7" liner'])
def test_odd_names_in_columns_of_fixed_width(cli, name):
    rows = [("well", "x", "y", "z"), ["-" * 8] * 4, (name, 1, 2, ""), ("B 2", 3, 4, 5), ("C", 6, 7, 8)]
    Path("a.txt").write_text("".join("{:<8} {:>8} {:>8} {:>8}\n".format(*row) for row in rows))
    assert cli.table("convert a.txt")["well"] == [name, "B 2", "C"]


def test_no_row_is_written_as_a_comment(cli):
    Path("a.csv").write_text('well,x,y\n"#2",1,2\n"!",3,4\n003,5,6\n')
    cli("convert a.csv b.csv")
    assert cli.table("convert b.csv")["well"] == ["#2", "!", "003"]


def test_files_that_were_joined_with_their_headers(cli):
    assert rows_of(cli, ("x,y,z\n" + lines("{},{},{}")) * 2) == ROWS * 2


@pytest.mark.parametrize("pattern", ["INLINE : {n} XLINE : 20{n} {} {} {}", "INLINE- {n} XLINE- 7 {} {} {}"])
def test_charisma_points(cli, pattern):
    assert rows_of(cli, lines(pattern)) == ROWS
    assert cli.table("stats a.txt")["maximum"] == [2014]


def test_charisma_sticks_are_converted_but_are_no_traces(cli):
    stick = "INLINE- 2147483647 2147483647 {} {} {} Main "
    assert rows_of(cli, lines(stick + "1") + lines(stick + "2")) == ROWS * 2
    assert cli.table("convert a.txt --kind faults")["fault"] == ["Main"] * 3 + ["Main_2"] * 3
    cli.refuses("grid wells.csv --value thickness --cell 500 --faults a.txt", "fault sticks")


def test_an_openworks_horizon(cli):
    header = "@File_Version: 4\n@Coordinate_Type_is: 1\n#End_of_Horizon_ASCII_Header_\n"
    assert rows_of(cli, header + lines("{n} 20{n} {} {} {}") + "EOB\n") == ROWS
