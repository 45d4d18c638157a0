"""Points, outlines and faults as other programs write and read them. All are synthetic."""

import json
import shutil
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import numpy as np
import pyogrio.raw
import pytest
import shapefile
import shapely
from numpy.testing import assert_allclose

from geointerp.formats.vectors import writing

pytestmark = pytest.mark.usefixtures("files")


def areas(cli, line):
    return cli.json(f"convert {line} --kind outline")["areas"]


def gdal(path):
    described, _, shapes, columns = pyogrio.raw.read(path)
    return described, shapely.from_wkb(shapes), dict(zip(described["fields"], columns, strict=True))


def test_rms_rows_end_polygons_faults_and_points(cli):
    assert areas(cli, "rms_open.pol") == {"outline 1": 1e6}
    assert cli.table("convert rms_two_faults.pol --kind faults")["fault"] == ["fault 1"] * 2 + ["fault 2"] * 2
    assert not cli("convert rms_two_faults.pol --kind faults").err
    Path("a.poi").write_text("0 0 1\n5 0 2\n0 5 6\n999.000 999.000 999.000\n")
    assert cli.table("stats a.poi")["mean"] == [3]


def test_rms_both_ways_with_xtgeo(cli):
    xtgeo = pytest.importorskip("xtgeo")
    rows = [(0, 0, 5, 0), (9, 0, 6, 0), (9, 9, 7, 0), (0, 0, 5, 0), (20, 0, 1, 1), (30, 5, 2, 1)]
    xtgeo.Polygons(rows).to_file("a.pol")
    cli("convert a.pol b.pol --kind faults")
    assert_allclose(xtgeo.polygons_from_file("b.pol").get_dataframe().to_numpy(), rows)
    cli("convert collar.csv a.poi --x XCOLLAR --y YCOLLAR")
    assert xtgeo.points_from_file("a.poi").get_dataframe().to_numpy()[2].tolist() == [500050, 6000019, 3]


@pytest.mark.parametrize("more", ["", "--x 1 --y 2"])
def test_faults_numbered_in_a_fourth_column(cli, more):
    assert cli.table(f"convert four_columns_faults.txt --kind faults {more}")["fault"].tolist() == [
        1,
        1,
        2,
        2,
    ]


@pytest.mark.parametrize("name", ["cpg1252.shp", "lease_shp.zip", "deleted.shp"])
def test_shapefiles_read_as_gdal_reads_them(cli, name):
    _, shapes, columns = gdal(name)
    assert areas(cli, name) == dict(zip(columns["NAME"], shapely.area(shapes), strict=True))


def test_heights_and_what_is_skipped(cli):
    assert_allclose(cli.table("convert pointz.shp")["z"], shapely.get_z(gdal("pointz.shp")[1]))
    assert cli.table("stats z_attr.geojson")["mean"] == [-1501.5]
    assert areas(cli, "mixed_dim.geojson") == {"A": 1e6}
    assert "skipped 1 deleted feature" in cli("convert deleted.shp").err
    tree = json.loads(Path("z_attr.geojson").read_text())
    tree["features"][0]["geometry"] = None
    Path("a.geojson").write_text(json.dumps(tree))
    assert "skipped 1 empty feature" in cli("stats a.geojson").err


@pytest.mark.parametrize("extension", ["bln", "geojson", "shp", "gpkg", "dxf", "csv"])
def test_an_island_lease_survives_each_format(cli, extension):
    cli(f"convert island.csv a.{extension} --kind outline")
    assert areas(cli, f"a.{extension}") == {"Outer": 750_000, "Inner": 250_000}


def test_names_in_two_cases_are_one_lease(cli):
    assert areas(cli, "lease_case.csv") == {"West": 35_000}


def test_other_readers_find_our_shapefile_and_geopackage(cli):
    line = "convert island.csv a.shp -o a.gpkg -o a.geojson --kind outline --crs EPSG:32631"
    cli(line)
    with shapefile.Reader("a.shp") as file:
        found = {each.record.name: shapely.geometry.shape(each.shape).area for each in file}
    assert found == {"Outer": 750_000, "Inner": 250_000}
    with closing(sqlite3.connect("a.gpkg")) as database:
        assert database.execute("SELECT srs_id, min_x FROM gpkg_contents").fetchall() == [(32631, 500000)]
    assert {gdal(f"a.{extension}")[0]["crs"] for extension in ("shp", "gpkg", "geojson")} == {"EPSG:32631"}
    before = {path: path.read_bytes() for path in Path().glob("a.*")}
    cli(line)
    assert before == {path: path.read_bytes() for path in Path().glob("a.*")}


def test_a_table_as_points_keeps_its_values_under_legal_names(cli):
    Path("a.csv").write_text(
        "well,x,y,net thickness a,net thickness b\nÑ-1,1,2,0.1234567891,\nB,3,4,5e7,6\n", "utf-8"
    )
    assert "net thickness b is net_thic_2" in cli("convert a.csv a.shp").err
    found = cli.table("convert a.shp")
    assert (found["well"], found["net_thickn"].tolist()) == (["Ñ-1", "B"], [0.1234567891, 5e7])
    assert_allclose(found["net_thic_2"], [np.nan, 6])


@pytest.mark.parametrize("form", ["geojson", "shp", "gpkg", "dxf"])
def test_lines_with_attributes(form):
    paths = [np.array([[0.0, 0], [3, 4]]), np.array([[0.0, 1], [1, 1], [1, 2]])]
    shapes = writing.lines(paths, {"level": [10.5, 20]}, height="level")
    for ending, content in writing.contents(shapes, form).items():
        Path(f"a{ending}").write_bytes(content)
    _, found, columns = gdal(f"a.{form}")
    assert shapely.length(found).tolist() == [5, 2]
    assert list(columns.get("level", [line.coords[0][-1] for line in found])) == [10.5, 20]


def test_layers_are_chosen_by_kind_and_then_by_name(cli):
    for name, shape in {"wells": shapely.Point(1, 2), "big": shapely.box(0, 0, 9, 9)}.items():
        layout = {"geometry_type": shape.geom_type, "crs": "EPSG:32631", "layer": name}
        pyogrio.raw.write("a.gpkg", shapely.to_wkb([shape]), [np.array([7.0])], ["z"], **layout)
    assert cli.table("stats a.gpkg")["mean"] == [7]
    assert areas(cli, "a.gpkg") == {"outline 1": 81}
    with zipfile.ZipFile("a.zip", "w") as archive:
        for path in [*Path().glob("deleted.*"), *Path().glob("cpg1252.*")]:
            archive.write(path, f"folder/{path.name.upper()}")
    cli.refuses("convert a.zip", "--layer", "DELETED")
    cli.refuses("stats a.gpkg --layer well", "none of the inputs", "wells, big")
    assert list(areas(cli, "a.zip --layer deleted")) == ["B"]


def test_replaced_files_lose_what_described_the_old_ones(cli):
    cli("convert small.asc tif_auxnull.tif -o asc_prj.asc")
    assert not Path("tif_auxnull.tif.aux.xml").exists()
    assert not Path("asc_prj.prj").exists()


def test_the_prj_of_another_file_is_left_alone(cli):
    shutil.copy("asc_prj.prj", "deleted.prj")
    cli.refuses("convert small.asc deleted.asc --crs EPSG:32632", "another system")
    assert "whose .prj it shares" in cli("convert small.asc deleted.asc").err
    assert Path("deleted.prj").read_bytes() == Path("asc_prj.prj").read_bytes()
