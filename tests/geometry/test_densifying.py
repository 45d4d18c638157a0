"""Sides keep their course when they are reprojected. The references are pyproj's and shapely's."""

import json
from pathlib import Path

import numpy as np
import pyproj
import pytest
import shapely
from numpy.testing import assert_allclose


def projected(shape, origin, target, step):
    move = pyproj.Transformer.from_crs(origin, target, always_xy=True).transform
    return shapely.transform(shapely.segmentize(shape, step), lambda xy: np.column_stack(move(*xy.T)))


def write_csv(corners, header="lon,lat"):
    Path("a.csv").write_text(header + "".join("\n" + ",".join(map(str, row)) for row in corners))


@pytest.mark.parametrize("name", ["a.csv", "a.geojson"])
@pytest.mark.parametrize(("west", "east", "crs"), [(2, 3, "EPSG:32631"), (179.5, -179.5, "EPSG:32660")])
def test_a_block_stays_between_its_parallels(cli, name, west, east, crs):
    corners = [(west, 60), (west, 61), (east, 61), (east, 60)]  # the side that is left out is a parallel
    write_csv(corners)
    Path("a.geojson").write_text(json.dumps({"type": "Polygon", "coordinates": [corners]}))
    found = cli.table(f"convert {name} --kind outline --data-crs EPSG:4326 --crs {crs}")
    expected = projected(shapely.box(west, 60, west + 1, 61), 4326, crs, 0.002)
    assert shapely.Polygon(np.column_stack([found["x"], found["y"]])).hausdorff_distance(expected) < 0.011


def test_a_volume_beside_a_parallel(cli):
    block = projected(shapely.box(2, 60, 3, 61), 4326, 32631, 0.001)
    x, y = np.round(pyproj.Transformer.from_crs(4326, 32631, always_xy=True).transform(2.5, 60)) - 500
    write_csv([(2, 60), (3, 60), (3, 61), (2, 61)])
    header = f"ncols 10\nnrows 10\nxllcorner {x}\nyllcorner {y}\ncellsize 100\n"
    Path("a.asc").write_text(header + "10 " * 100)
    found = cli.json("volume --thickness a.asc --like a.asc --outline a.csv --crs EPSG:32631")
    expected = 10 * block.intersection(shapely.box(x, y, x + 1000, y + 1000)).area
    assert found["total"] == pytest.approx(expected, rel=2e-5)


def test_a_fault_gains_heights_with_its_vertices(cli):
    write_csv([(2, 60, 1000), (3, 60, 2000)], "lon,lat,z")
    found = cli.table("convert a.csv --kind faults --crs EPSG:32631")
    back = pyproj.Transformer.from_crs(32631, 4326, always_xy=True).transform(found["x"], found["y"])
    assert len(found["z"]) > 50
    assert_allclose(back[1], 60)
    assert_allclose(found["z"], 1000 * (back[0] - 1))


def test_a_side_that_bends_both_ways(cli):
    write_csv([(2, -1), (4, 1)])
    found = cli.table("convert a.csv --kind faults --crs EPSG:32631")
    expected = projected(shapely.LineString([(2, -1), (4, 1)]), 4326, 32631, 0.002)
    assert shapely.LineString(np.column_stack([found["x"], found["y"]])).hausdorff_distance(expected) < 0.011


def test_a_small_lease_is_converted_with_just_its_corners(cli):
    write_csv(shapely.box(500_000, 6_000_000, 503_000, 6_003_000).exterior.coords, "x,y")
    assert len(cli.table("convert a.csv --kind outline --data-crs EPSG:32631 --crs EPSG:4326")["x"]) == 5


def test_neighbours_leave_no_gap(cli):
    south, north = shapely.box(2, 59, 3, 60.1), shapely.box(2, 60.1, 3, 61)
    rows = [(name, *xy) for name, box in (("S", south), ("N", north)) for xy in box.exterior.coords]
    write_csv(rows, "lease,lon,lat")
    cli("convert a.csv b.geojson --kind outline --crs EPSG:32631")
    whole = shapely.union_all(shapely.from_geojson(Path("b.geojson").read_text()))
    assert (whole.geom_type, len(whole.interiors)) == ("Polygon", 0)
