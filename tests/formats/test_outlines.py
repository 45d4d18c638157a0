import json
from pathlib import Path

import pytest
import shapefile
import shapely

from geointerp.formats.source import Source
from geointerp.formats.vectors.bln import bln_text, rings_of
from geointerp.formats.vectors.geojson import outlines_tree
from geointerp.formats.vectors.outlines import read_faults, read_outlines

SHELL, HOLE, ISLAND = (
    [[0, 0], [0, 10], [10, 10], [10, 0]],
    [[2, 2], [4, 2], [4, 4], [2, 4]],
    [[20, 0], [20, 2], [23, 0]],
)


def areas(text):
    return {each.name: each.area for each in read_outlines(Source.of_text("o", text))}


def lines(ring, prefix=""):
    return "".join(f"{prefix}{x},{y}\n" for x, y in ring)


@pytest.mark.parametrize("ring", [SHELL, SHELL[::-1], [*SHELL, SHELL[0]]])
@pytest.mark.parametrize("header", ["x,y\n", ""])
def test_closed_or_not_in_either_winding(ring, header):
    assert list(areas(header + lines(ring)).values()) == [100]


def test_holes_and_leases_in_every_format(tmp_path):
    expected = {"North": 96, "Isle": 3}
    shapes = {"North": [SHELL, HOLE], "Isle": [ISLAND]}
    features = [
        {
            "type": "Feature",
            "properties": {"Name": name},
            "geometry": {"type": "Polygon", "coordinates": rings},
        }
        for name, rings in shapes.items()
    ]
    assert areas(json.dumps({"type": "FeatureCollection", "features": features})) == expected
    assert areas(f'4,0,"North"\n{lines(SHELL)}4,1\n{lines(HOLE)}3,0,"Isle"\n{lines(ISLAND)}') == expected
    assert (
        areas("lease,x,y\n" + lines([*SHELL, SHELL[0], *HOLE], "North,") + lines(ISLAND, "Isle,")) == expected
    )
    with shapefile.Writer(tmp_path / "leases") as writer:
        writer.field("name", "C")
        for name, rings in shapes.items():
            writer.poly([[*ring, ring[0]] for ring in rings])
            writer.record(name)
    found = read_outlines(Source("leases.shp", tmp_path / "leases.shp"))
    assert {each.name: each.area for each in found} == expected
    assert areas(bln_text(rings_of(found))) == areas(json.dumps(outlines_tree(found))) == expected


@pytest.mark.parametrize(
    "text",
    [
        "2,1\n0,0\n1,1\n2,1\n5,0\n5,3\n",
        "fault,x,y\nA,0,0\nA,1,1\nB,5,0\nB,5,3\n",
        "x,y\n0,0\n1,1\n\n5,0\n5,3\n",
        "fault,x,y\nA,0,0\n,1,1\nB,5,0\n,5,3\n",
        "field,Segment,x,y\nF,1,0,0\nF,1,1,1\nF,2,5,0\nF,2,5,3\n",
        "0,0,1\n1,1,1\n5,0,2\n5,3,2\n",
        '{"type": "MultiLineString", "coordinates": [[[0, 0], [1, 1]], [[5, 0], [5, 3]]]}',
    ],
)
def test_faults(text):
    assert [line.vertices.tolist() for line in read_faults(Source.of_text("f", text))] == [
        [[0, 0], [1, 1]],
        [[5, 0], [5, 3]],
    ]


def test_an_empty_line_parts_only_nameless_faults():
    named = read_faults(Source.of_text("f", "fault,x,y\nA,0,0\n\nA,1,1\nB,2,2\nB,3,3\n"))
    nameless = read_faults(Source.of_text("f", "x,y\n0,0\n1,1\n\n2,2\n3,3\n"))
    assert (
        [each.vertices.tolist() for each in named]
        == [each.vertices.tolist() for each in nameless]
        == [[[0, 0], [1, 1]], [[2, 2], [3, 3]]]
    )


@pytest.mark.parametrize(
    ("key", "names"),
    [("LEASE_NO", ["11", "12"]), ("Tract", ["11", "12"]), (None, ["outline 1", "outline 2"])],
)
def test_leases_are_not_merged_by_what_they_share(key, names):
    features = [
        {
            "type": "Feature",
            "properties": {"OPERATOR": "Synthetic"} | ({key: str(x)} if key else {}),
            "geometry": {"type": "Polygon", "coordinates": [[[x, 0], [x + 1, 0], [x, 1], [x, 0]]]},
        }
        for x in (11, 12)
    ]
    text = json.dumps({"type": "FeatureCollection", "features": features})
    assert [lease.name for lease in read_outlines(Source.of_text("o", text))] == names


def test_a_column_with_a_usual_word_parts_outlines():
    rows = [f"{x},{x + dx},{dy}" for x in (1, 2) for dx, dy in ((0, 0), (1, 0), (0, 1))]
    assert areas("\n".join(["poly_id,x,y", *rows])) == {"1": 0.5, "2": 0.5}


def test_faults_go_through_every_format(cli):
    expected = cli("convert faults.csv --kind faults --format csv").out
    cli("convert faults.csv a.bln --kind faults")
    cli("convert a.bln b.geojson --kind faults")
    assert cli("convert b.geojson --format csv").out == expected
    assert "--kind outline" in cli("convert outline.csv points.geojson").err


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("lease,x,y\nA,0,0\n,2,0\n,0,2\nB,5,0\n,6,0\n,5,2\n", [2, 1]),
        ("Section,x,y\n12,0,0\n12,2,0\n12,0,2\n13,5,0\n13,6,0\n13,5,2\n", [2, 1]),
        ("x,y\n0,0\n2,0\n0,2\n\n5,0\n6,0\n5,2\n", [2, 1]),
        ("x,y\n0,0\n1,0\n2,0\n\n2,2\n1,2\n0,2\n", [4]),
        ("x,y,z\n0,0,7\n1,0,7\n2,0,7\n2,2,8\n1,2,8\n0,2,8\n", [4]),
        ("x,y,remark\n0,0,gate\n1,0,\n2,0,\n2,2,\n1,2,road\n0,2,\n", [4]),
    ],
)
def test_what_parts_outlines_in_a_table(text, expected):
    assert list(areas(text).values()) == expected


def test_bln_keeps_the_islands_in_its_holes(cli):
    rings = [shapely.box(side, side, 1000 - side, 1000 - side) for side in (0, 100, 300, 400, 450)]
    lease = shapely.MultiPolygon([rings[0] - rings[1], rings[2] - rings[3], rings[4]])
    Path("a.geojson").write_text(shapely.to_geojson(lease))
    cli("convert a.geojson a.bln --kind outline")
    assert cli.json("volume --thickness 1 --outline a.bln")["total"] == pytest.approx(lease.area)
