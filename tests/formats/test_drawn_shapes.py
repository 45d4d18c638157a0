"""Outlines and faults as people draw them: in pieces, with stubs, and without names. All are synthetic."""

import json
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
import shapefile
import shapely

RING = [(0, 0), (1000, 0), (1300, 500), (1000, 1000), (0, 1000), (-300, 500), (0, 0)]  # of area 1,300,000


def areas(cli, line):
    return cli.json(f"convert {line} --kind outline")["areas"]


def write_lines(paths, **properties):
    shapes = [{"type": "LineString", "coordinates": path} for path in paths]
    features = [{"type": "Feature", "geometry": shape, "properties": properties} for shape in shapes]
    Path("a.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))


@pytest.mark.parametrize(
    "pieces",
    [
        [RING[:4], RING[3:]],
        [RING[3:][::-1], RING[:4]],
        [RING[4:], RING[:3], RING[2:5]],
        list(pairwise(RING))[::-1],
        [RING[:4], [(1000, 1000.001), *RING[4:]]],
    ],
)
def test_a_boundary_in_pieces_is_one_ring(cli, pieces):
    write_lines(pieces)
    assert areas(cli, "a.geojson") == {"outline 1": pytest.approx(1_300_000)}


def test_neighbours_that_are_left_open_stay_apart(cli):
    Path("a.csv").write_text("lease,x,y\nA,5,0\nA,0,0\nA,0,5\nA,5,5\nB,5,0\nB,9,0\nB,9,5\nB,5,5\n")
    assert areas(cli, "a.csv") == {"A": 25, "B": 20}


def test_rings_of_one_name_that_start_at_one_corner(cli):
    squares = [[(0, 0), (side, 0), (side, side), (0, side), (0, 0)] for side in (5, -3)]
    rows = [*squares[0], *squares[1], (9, 9), (11, 9), (11, 11), (9, 11), (9, 9)]
    Path("a.csv").write_text("lease,x,y\n" + "".join(f"A,{x},{y}\n" for x, y in rows))
    assert areas(cli, "a.csv") == {"A": 25 + 9 + 4}


def test_a_lease_of_several_rings_is_no_piece_of_its_neighbour(cli):
    low, high = [(0, 0), (4, 0), (4, 4), (0, 4), (0, 0)], [(0, 9), (4, 9), (4, 13), (0, 13), (0, 9)]
    rows = [
        f"{name},{sign * x},{y}\n" for name, sign in (("A", 1), ("B", -1)) for x, y in [*low, *high[::sign]]
    ]
    Path("a.csv").write_text("lease,x,y\n" + "".join(rows))
    assert areas(cli, "a.csv") == {"A": 32, "B": 32}


def test_squares_that_touch_at_their_corners_do_not_own_the_middle(cli):
    squares = [shapely.box(x, y, x + 100, y + 100) for x, y in ((100, 0), (0, 100), (200, 100), (100, 200))]
    write_lines([side for square in squares for side in pairwise(square.exterior.coords)], name="A")
    assert areas(cli, "a.geojson") == {"A": 40_000}


def test_parcels_whose_shared_sides_are_drawn_once(cli):
    across = [[(x, y), (x + 100, y)] for x in (0, 100, 200) for y in (0, 100, 200, 300)]
    write_lines([*across, *([start[::-1], end[::-1]] for start, end in across)], name="A")
    assert areas(cli, "a.geojson") == {"A": 90_000}


def test_a_gap_in_a_drawn_boundary_gets_a_warning(cli):
    write_lines([RING[:4], RING[3:-1]])
    assert "closed 1 open line" in cli("convert a.geojson --kind outline").err


def test_a_fault_in_pieces_is_one_trace(cli):
    write_lines([RING[:2], RING[1:4][::-1]], name="F")
    assert cli.table("convert a.geojson --kind faults")["fault"] == ["F"] * 4


@pytest.mark.parametrize("stub", ["50 50 0\n", "50 50 0\n60 60 0\n", "50 50 0\n60 60 0\n70 70 0\n"])
def test_a_stub_is_skipped_and_counted(cli, stub):
    Path("a.pol").write_text(f"0 0 0\n9 0 0\n9 9 0\n0 9 0\n999 999 999\n{stub}999 999 999\n")
    found = cli("convert a.pol --format json")
    assert found.json["areas"] == {"outline 1": 81}
    assert "skipped 1 stub with no area, on line 6" in found.err


def test_a_name_in_wide_letters_is_no_stub(cli):
    Path("a.csv").write_text("lease,x,y\nA1,0,0\nA1,9,0\nA1,9,9\n\uff21\uff11,0,9\n", "utf-8")
    assert areas(cli, "a.csv") == {"A1": 81}


def test_geojson_under_a_comment_is_no_table(cli):
    write_lines([RING], name="A")
    Path("a.geojson").write_text("// exported\n" + Path("a.geojson").read_text())
    cli.refuses("convert a.geojson --kind table", "line 1", "not valid JSON")


def test_a_mistyped_name_is_no_stub(cli):
    Path("a.csv").write_text("lease,x,y\nWest,0,0\nWest,9,0\nWest,9,9\nWset,0,9\n")
    cli.refuses("convert a.csv --kind outline", "line 5", "may be a row of 'West'")


@pytest.mark.parametrize(
    ("field", "kind", "value"), [("Id", "N", 0), ("Id", "N", 1), ("Name", "C", "Untitled")]
)
def test_a_placeholder_joins_no_leases(cli, field, kind, value):
    with shapefile.Writer("a.shp") as file:
        file.field(field, kind)
        for west in (0, 20, 40):
            file.shape(shapely.box(west, 0, west + 10, 10))
            file.record(value)
    assert list(areas(cli, "a.shp").values()) == [100] * 3


def test_an_attribute_that_python_wrote_as_nan(cli):
    write_lines([RING], name="A", share=np.nan)
    assert areas(cli, "a.geojson") == {"A": 1_300_000}


@pytest.mark.parametrize("extension", ["csv", "pol", "geojson", "shp", "gpkg", "dxf"])
def test_a_fault_keeps_its_z(cli, extension):
    Path("z.csv").write_text("fault;x;y;z\nF;0;0;2000,5\nF;100;500;2010\n")
    cli(f"convert z.csv a.{extension} --kind faults")
    assert cli.table(f"convert a.{extension} --kind faults")["z"].tolist() == [2000.5, 2010]


def test_a_format_without_z_says_so(cli):
    Path("z.csv").write_text("fault,x,y,z\nF,0,0,2000\nF,100,500,2010\n")
    assert "z is left out" in cli("convert z.csv a.bln --kind faults").err


def test_the_null_of_cps3_lines_is_no_depth(cli):
    Path("a.txt").write_text('FFASCI 0 1 "LINES" 0 1e+10\nFFATTR 0 1\n->1\n0 0 1e+10\n5 5 2000\n')
    np.testing.assert_equal(cli.table("convert a.txt --kind faults")["z"], [np.nan, 2000])
