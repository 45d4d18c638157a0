"""The same outlines or faults give the same shapes from every kind of file. shapely is the reference."""

import json
from itertools import pairwise
from pathlib import Path

import ezdxf
import numpy as np
import pyogrio.raw
import pytest
import shapefile
import shapely
from hypothesis import given
from hypothesis import strategies as st

NAMES = ["North {}", "15/{}", "Sør-{}", "北区{}", "{}", "0{}", "PL {} B", "A, {}", "+{}"]
CORNERS = st.sampled_from([(0, 0), (-900, -900), (500_000.25, 6_000_000.5)])


def names_of(draw, count):
    style, first = draw(st.sampled_from(NAMES)), draw(st.integers(int(count == 1), 1))  # 0 alone is no name
    return [style.format(first + n) for n in range(count)]


@st.composite
def leases(draw):
    """Leases made of a lattice's squares, so that they have holes, islands, and shared sides and corners."""
    owners = np.reshape(draw(st.lists(st.integers(0, 3), min_size=16, max_size=16)), (4, 4))
    owners[0, 0], (x, y) = 1, draw(CORNERS)
    if draw(st.booleans()):
        owners[:3, :3], owners[1, 1] = 1, owners[1, 1]
    squares = [
        [
            shapely.box(x + 300 * i, y + 200 * j, x + 300 * i + 300, y + 200 * j + 200)
            for i, j in np.argwhere(owners == n)
        ]
        for n in np.unique(owners[owners > 0])
    ]
    shapes = [
        shapely.MultiPolygon(shapely.get_parts(shapely.union_all(each).simplify(0))) for each in squares
    ]
    return dict(zip(names_of(draw, len(shapes)), shapes, strict=True))


@st.composite
def faults(draw):
    """Traces and closed polygons, of which one may start where the last one ends."""
    random, corner = np.random.default_rng(draw(st.integers(0, 1000))), draw(CORNERS)
    paths = []
    for count in draw(st.lists(st.integers(2, 5), min_size=1, max_size=4)):
        path = (corner + 2000 * random.random((count, 2))).round(1)
        if paths and draw(st.booleans()):
            path[0] = paths[-1][-1]
        paths.append(np.vstack([path, path[:1]]) if count == 3 and draw(st.booleans()) else path)
    return dict(zip(names_of(draw, len(paths)), map(shapely.LineString, paths), strict=True))


def paths_of(shapes):
    """Each line or ring as its name, its vertices and whether it is a hole."""
    for name, shape in shapes.items():
        for part in shapely.get_parts(shape):
            for number, path in enumerate(shapely.get_rings(part) if part.area else [part]):
                yield name, list(path.coords), number > 0


def table(shapes):
    rows = (f"{name};{x};{y}\n".replace(".", ",") for name, path, _ in paths_of(shapes) for x, y in path)
    Path("a.csv").write_text("name;x;y\n" + "".join(rows), "utf-16")
    return "a.csv"


def segments(shapes, header, head=""):
    blocks = (
        header.format(name=name, count=len(path), hole=int(hole)) + "".join(f"\n{x} {y}" for x, y in path)
        for name, path, hole in paths_of(shapes)
    )
    Path("a.txt").write_text(head + "\n".join(blocks), "utf-8")
    return "a.txt"


def gmt(shapes):
    return segments(shapes, '> -L"{name}"')


def bln(shapes):
    return segments(shapes, '{count},{hole},"{name}"')


def geojson(shapes):
    features = [
        {"type": "Feature", "geometry": shape.__geo_interface__, "properties": {"name": name}}
        for name, shape in shapes.items()
    ]
    Path("a.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return "a.geojson"


def geojson_lines(shapes):
    return geojson({name: shape.boundary if shape.area else shape for name, shape in shapes.items()})


def shp(shapes):
    for old in Path().glob("a.*"):
        old.unlink()
    with shapefile.Writer("a.shp") as file:
        file.field("Id", "N")
        file.field("NAME", "C")
        for name, shape in shapes.items():
            file.shape(shape)
            file.record(0, name)
    return "a.shp"


def gpkg(shapes):
    Path("a.gpkg").unlink(missing_ok=True)
    stored, names = shapely.to_wkb(list(shapes.values())), np.array(list(shapes), object)
    pyogrio.raw.write("a.gpkg", stored, [names], ["name"], geometry_type="Unknown", crs="EPSG:32631")
    return "a.gpkg"


def dxf(shapes, in_pieces=False):
    drawing = ezdxf.new()
    for name, path, _ in paths_of(shapes):
        for piece in pairwise(path) if in_pieces else [path]:
            drawing.modelspace().add_lwpolyline(piece, dxfattribs={"layer": layer_of(name)})
    drawing.saveas("a.dxf")
    return "a.dxf"


def dxf_pieces(shapes):
    return dxf(shapes, in_pieces=True)


def layer_of(name):
    return name.replace("/", "_").replace(",", "_")


def check(cli, name, shapes, kind):
    cli(f"convert {name} found.geojson --kind {kind}")
    features = json.loads(Path("found.geojson").read_text("utf-8"))["features"]
    found = {each["properties"]["name"]: shapely.geometry.shape(each["geometry"]) for each in features}
    assert shapely.union_all(list(found.values())).equals(shapely.union_all(list(shapes.values())))
    is_drawing = name.endswith(".dxf")
    if not (name.endswith(".pol") or (is_drawing and "0" in shapes)):  # a drawing's layer 0 is no name
        assert len(found) == len(shapes)
        assert all(found[layer_of(key) if is_drawing else key].equals(each) for key, each in shapes.items())


WRITERS = [table, gmt, bln, geojson, geojson_lines, shp, gpkg, dxf, dxf_pieces]
WRITTEN = ["csv", "bln", "pol", "geojson", "shp", "gpkg", "dxf"]


@pytest.mark.parametrize("write", WRITERS)
@given(shapes=leases())
def test_outlines(cli, write, shapes):
    check(cli, write(shapes), shapes, "outline")


@pytest.mark.parametrize("write", WRITERS)
@given(shapes=faults())
def test_faults(cli, write, shapes):
    check(cli, write(shapes), shapes, "faults")


@pytest.mark.parametrize("extension", WRITTEN)
@given(shapes=leases())
def test_written_outlines_are_read_back(cli, extension, shapes):
    cli(f"convert {geojson(shapes)} b.{extension} --kind outline")
    check(cli, f"b.{extension}", shapes, "outline")


@pytest.mark.parametrize("extension", WRITTEN)
@given(shapes=faults())
def test_written_faults_are_read_back(cli, extension, shapes):
    cli(f"convert {geojson(shapes)} b.{extension} --kind faults")
    check(cli, f"b.{extension}", shapes, "faults")
