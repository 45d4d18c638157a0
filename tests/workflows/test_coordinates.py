"""Coordinate systems and rotated cells through whole commands. All data are synthetic."""

import json
import sys
from pathlib import Path

import numpy as np
import pyogrio
import pyproj
import pytest
import rasterio
import rasterio.warp
from numpy.testing import assert_allclose
from support import process, write_table

import geointerp
from geointerp.geometry.grid import Grid

pytestmark = pytest.mark.usefixtures("files")
MODEL = "--model '1 lin'"
BOX = np.array([[-113.1, 43.0], [-112.9, 43.0], [-112.9, 43.2], [-113.1, 43.2]])


def by_gdal(points, origin="EPSG:4326", target="EPSG:32612"):
    return np.column_stack(rasterio.warp.transform(origin, target, *np.transpose(points)))


def plane(points):
    return (points[:, 0] - 330_000) / 1000 + (points[:, 1] - 4_770_000) / 500


@pytest.fixture
def field(folder):
    """One field in degrees and in UTM zone 12, whose value is a plane in UTM."""
    wells = BOX[0] + 0.2 * np.random.default_rng(1).random((20, 2))
    write_table("degrees.csv", "longitude,latitude,h", wells, plane(by_gdal(wells)))
    write_table("bare.csv", "x,y,h", wells, plane(by_gdal(wells)))
    write_table("utm.csv", "x,y,h", by_gdal(wells), plane(by_gdal(wells)))
    write_table("box.csv", "x,y", BOX)
    write_table("box_utm.csv", "x,y", by_gdal(BOX))
    write_table("fault.csv", "x,y", BOX[::2])
    write_table("fault_utm.csv", "x,y", by_gdal(BOX[::2]))


@pytest.mark.parametrize(
    "command", [f"krige2d {MODEL}", "grid", "simulate --model '1 exp(5000)' --realizations 2"]
)
def test_every_input_is_brought_to_the_map(cli, field, command):
    expected = cli.table(f"{command} utm.csv --outline box_utm.csv --faults fault_utm.csv --cell 4000")
    result = cli(
        f"{command} bare.csv --outline box.csv --faults fault.csv --cell 4000 --data-crs 4326 --format csv"
    )
    assert "EPSG:32612" in result.err
    assert "warning: x and y" not in result.err
    for name, column in expected.items():
        assert_allclose(result.table[name], column, rtol=1e-5, atol=1e-5)


def test_names_give_degrees_and_files_their_own_system(cli, field):
    cli("convert box.csv box.shp --kind outline --data-crs EPSG:4269")
    cli(
        f"krige2d degrees.csv {MODEL} --drift 1 --outline box.shp --crs 32612 --cell 2000 -o a.tif -o a.asc "
        "-o a.nc -o a.gpkg"
    )
    for name in ("a.tif", "a.asc", "a.nc"):
        with rasterio.open(name if name != "a.nc" else "netcdf:a.nc:estimate") as file:
            assert file.crs.to_epsg() == 32612
            assert_allclose(next(file.sample([(337_000, 4_775_000)]))[0], 17, atol=1e-4)
    assert pyogrio.read_info("a.gpkg")["crs"] == "EPSG:32612"
    cli("map a.tif --wells degrees.csv --outline box.shp -o lines.shp -o lines.geojson")
    assert {pyogrio.read_info(name)["crs"] for name in ("lines.shp", "lines.geojson")} == {"EPSG:32612"}
    found = cli.table(f"krige2d degrees.csv {MODEL} --like a.tif")
    assert found["x"].min() > 300_000


def test_a_grid_is_reprojected_or_relabelled(cli, field):
    cli(f"krige2d utm.csv {MODEL} --drift 1 --cell 500 --crs 32612 -o a.tif")
    moved = cli.table("convert a.tif --crs EPSG:32611 --value estimate")
    points = by_gdal(np.column_stack([moved["x"], moved["y"]]), "EPSG:32611")
    assert np.nanmedian(np.abs(moved["estimate"] - plane(points))) < 1e-6
    cli("convert a.tif b.tif --data-crs EPSG:32613")
    with rasterio.open("a.tif") as old, rasterio.open("b.tif") as new:
        assert (new.crs.to_epsg(), new.transform) == (32613, old.transform)
    cli("convert a.tif c.tif --crs EPSG:4326")
    found = cli.table(f"krige2d utm.csv {MODEL} --external c.tif --crs 32612 --at utm.csv")
    assert np.nanmax(np.abs(found["estimate"] - plane(np.column_stack([found["x"], found["y"]])))) < 1e-6


def test_a_table_is_reprojected_under_new_names(cli, field):
    found, expected = cli.table("convert degrees.csv --crs EPSG:32612"), cli.table("convert utm.csv")
    assert list(found) == ["x", "y", "h"]
    assert_allclose(found["y"], expected["y"], atol=1e-3, rtol=0)


def test_volume_projects_degrees_or_refuses_them(cli, field):
    true_area = abs(pyproj.Geod(ellps="WGS84").polygon_area_perimeter(*BOX.T)[0])
    cli.refuses("volume --thickness 1 --outline box.csv", "degrees", "--data-crs")
    cli.refuses("volume degrees.csv --thickness h", "degrees", "--data-crs")
    cli.refuses("volume --thickness 1 --outline box.csv --crs EPSG:4326", "degrees", "--data-crs")
    cli("convert box.csv box.gpkg --kind outline --data-crs 4326")
    for options in ("--outline box.csv --data-crs 4326", "--outline box.gpkg"):
        assert_allclose(cli.json(f"volume --thickness 1 {options}")["total"], true_area, rtol=1e-3)
    in_feet = cli("volume --thickness 1 --outline box.gpkg --crs EPSG:2241 --format json")
    assert "US survey foot" in in_feet.json["read_as"][-1]["why"]
    assert_allclose(in_feet.json["total"], true_area, rtol=1e-3)
    cli.refuses("volume --thickness 1 --outline box.gpkg --crs EPSG:2241 --xy-unit km", "disagrees")
    assert "1.88 times" in cli("volume --thickness 1 --outline box.gpkg --crs EPSG:3857").err


def test_a_system_that_cannot_fit_is_refused(cli, field):
    cli.refuses("grid bare.csv --crs EPSG:26912", "look like degrees", "--data-crs")
    cli.refuses("grid dateline.csv --crs EPSG:32760", "look like degrees")
    cli.refuses("grid utm.csv --crs EPSG:4326", "not the degrees")
    cli.refuses("grid utm.csv --x y --y x --crs EPSG:32612", "no place")
    cli.refuses("grid utm.csv --crs EPSG:99999999", "not a known")


def test_data_across_the_date_line(cli):
    kept = cli.table(f"krige2d dateline.csv {MODEL} --crs EPSG:4326 --cell 0.5")
    assert (kept["x"].min(), kept["x"].max()) == (178.25, 181.75)
    assert np.ptp(cli.table(f"krige2d dateline.csv {MODEL} --data-crs EPSG:4326")["x"]) < 500_000
    ring = np.array([[179.5, -17], [-179.5, -17], [-179.5, -16], [179.5, -16]])
    write_table("ring.csv", "x,y", ring)
    true_area = abs(pyproj.Geod(ellps="WGS84").polygon_area_perimeter(*ring.T)[0])
    assert_allclose(
        cli.json("volume --thickness 1 --outline ring.csv --data-crs 4326")["area"], true_area, rtol=3e-3
    )


def test_geojson_is_in_degrees_by_its_standard(cli, field):
    Path("a.geojson").write_text(json.dumps({"type": "Polygon", "coordinates": [BOX.tolist()]}))
    found = cli.table("convert a.geojson --crs 32612")
    assert_allclose(found["x"].min(), by_gdal(BOX)[:, 0].min())


def test_a_result_carries_its_system_in_python(field):
    first = geointerp.grid("bare.csv", data_crs=4326, cell=2000)
    assert first.crs == geointerp.map(first).crs == geointerp.stats(first).crs == "EPSG:32612"


def test_without_a_system_pyproj_is_not_imported(folder):
    result = process("convert", "waveform.csv", "a.asc", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert result.returncode == 0
    assert b"numpy" in result.stderr
    assert b"pyproj" not in result.stderr


@pytest.mark.parametrize("command", [f"krige2d {MODEL}", "grid", "join"])
def test_rotation_and_like(cli, field, command):
    grid = Grid(333_000, 4_764_000, 2000, 1000, 4, 5, 30)
    found = cli.table(f"{command} utm.csv --grid 333000,4764000,2000,1000,4,5 --rotation 30 -o a.irap")
    assert_allclose(np.column_stack([found["x"], found["y"]]), grid.centres())
    write_table("a.csv", "x,y", grid.centres())
    for name in ("a.irap", "a.csv"):
        assert_allclose(cli.table(f"{command} utm.csv --like {name}")["y"], found["y"], atol=1e-5, rtol=0)
    cli.refuses(f"{command} utm.csv --like a.irap -o a.zmap", "--cell", "--like")
    cli.refuses(f"{command} utm.csv --like a.irap --rotation 5", "--rotation")


def test_a_rotated_grid_is_resampled_splined_and_flooded(cli):
    grid = Grid(333_000, 4_764_000, 200, 100, 20, 30, 30)
    write_table("a.csv", "x,y,h", grid.centres(), 20 + plane(grid.centres()))
    cli("convert a.csv a.irap")
    for line in (
        "convert a.irap --cell 150",
        "convert a.irap --cell 90 --rotation -20",
        "splint a.irap --step 70",
        "splint a.irap --cell 150",
    ):
        x, y, values = cli.table(line).values()
        assert np.nanmedian(np.abs(values - 20 - plane(np.column_stack([x, y])))) < 1e-8
        assert np.isfinite(values).sum() > 400
    write_table("b.csv", "x,y,h", Grid(0, 0, 200, 100, 20, 30).centres(), 20 + plane(grid.centres()))
    turned, upright = cli.json("flood a.irap"), cli.json("flood b.csv")
    totals = [key for key, value in upright.items() if isinstance(value, float)]
    assert totals
    assert_allclose([turned[key] for key in totals], [upright[key] for key in totals], rtol=1e-8)


@pytest.mark.skipif(sys.platform != "linux", reason="OPM has wheels for Linux only")
def test_opm_accepts_a_grdecl(cli):
    parser = pytest.importorskip("opm.io.parser").Parser()
    Path("a.csv").write_text("x,y,Porosity (frac)\n0,0,0.1\n20,0,0.2\n0,20,0.3\n20,20,0.4\n")
    line = "grid a.csv --grid=-10,-10,20,20,2,2 -o a.grdecl"
    assert "warning" not in cli(line).err
    assert_allclose(parser.parse("a.grdecl")["PORO"].get_raw_array(), [0.1, 0.2, 0.3, 0.4])
    cli(f"{line} --keyword ntg")
    assert "NTG" in parser.parse("a.grdecl")
    assert "--keyword" in cli("grid wells.csv --value thickness --cell 2000 -o a.grdecl").err
    cli.refuses("grid a.csv --keyword PORO", "--keyword", ".grdecl")


def test_an_unknown_shift_of_datum_is_warned_of(cli, field):
    assert "warning" not in cli("convert utm.csv --data-crs 26712 --crs 32612").err
    assert "no shift" in cli("convert utm.csv --data-crs '+proj=utm +zone=12 +ellps=intl' --crs 32612").err
    assert (
        "warning"
        not in cli(
            "convert utm.csv --data-crs '+proj=utm +zone=12 +ellps=intl' --crs '+proj=longlat +ellps=intl'"
        ).err
    )


def test_convert_relabels_its_input_and_not_the_cells_of_like(cli, field):
    cli(f"krige2d utm.csv {MODEL} --drift 1 --cell 500 -o a.irap")
    cli("convert a.irap b.tif --data-crs 32612 --crs 32611 --cell 2000")
    found, cells = cli.table("convert a.irap --data-crs 32612 --like b.tif"), cli.table("convert b.tif")
    assert_allclose(list(found.values()), list(cells.values()))


def test_a_rotated_grid_is_sampled_as_an_external_drift(cli, field):
    grid = Grid(340_000, 4_740_000, 2000, 1500, 25, 30, 40)
    write_table("trend.csv", "x,y,t", grid.centres(), 3 * plane(grid.centres()))
    cli("convert trend.csv trend.irap")
    found = cli.table(f"krige2d utm.csv {MODEL} --external trend.irap --at box_utm.csv")
    assert_allclose(found["estimate"], plane(by_gdal(BOX)), atol=1e-6)
