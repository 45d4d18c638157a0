"""Inputs that are likely to be slips get a warning that names the cure, and sound ones get none."""

import contextlib
from pathlib import Path

import numpy as np
import pyproj
import pytest
from support import wells, write_grid, write_table

import geointerp
from geointerp import Grid, Raster

X, Y = np.meshgrid(*[np.arange(-475, 500, 50.0)] * 2)


@pytest.mark.parametrize("crest", [-400, -100, 30, 2000])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_dome_that_is_read_upside_down_names_elevation(cli, crest, sign):
    write_grid("top.asc", sign * (crest + ((X - 80) ** 2 + Y**2) / 4000), 50)
    line = f"volume --top top.asc --thickness 30 --contact {sign * (crest + 35)}"
    right, wrong = (f"{line} --elevation", line)[::-sign]
    assert "--elevation" in cli(wrong).err
    assert ("--elevation" in cli(right).err) == (crest == -400 and sign > 0)


def test_a_monocline_is_no_basin(cli):
    write_grid("top.asc", 2000 + (X + Y) / 10, 50)
    for contact in (1930, 2000, 2070):
        assert "--elevation" not in cli(f"volume --top top.asc --thickness 30 --contact {contact}").err


@pytest.mark.parametrize(
    ("name", "is_slip"), [("Upper.", True), ("Uper", True), ("Upp er", True), ("Middle", False)]
)
def test_a_zone_that_is_nearly_another_is_warned_of(cli, name, is_slip):
    points, values = wells(8)
    rows = [
        f"W{n},{x},{y},{zone},{h}"
        for n, ((x, y), h) in enumerate(zip(points, values, strict=True))
        for zone in (name if n == 3 else "Upper", "Lower")
    ]
    Path("d.csv").write_text("\n".join(["well,x,y,zone,h", *rows]))
    said = cli('volume d.csv --zone zone --thickness h --thickness-model "2 sph(900)" --cell 200').err
    assert (f"{name!r} has only 1 well, at line 8 (W3), and is nearly 'Upper'" in said) == is_slip


@pytest.mark.parametrize(
    "command", ["krige2d --model 1lin", "grid", "vario", "volume --thickness-model 1lin"]
)
def test_a_well_on_a_fault_trace_is_named(cli, command):
    points, values = wells(12)
    Path("f.csv").write_text("x,y\n400,-100\n700,1100\n")
    for x, is_named in ((550, True), (551, False)):
        write_table("d.csv", "x,y,h", np.r_[[[x, 500]], points[1:]], values)
        assert ("runs through the wells at line 2" in cli(f"{command} d.csv --faults f.csv").err) == is_named


@pytest.mark.parametrize(
    "grid", ["--cell 10", "--grid -200,-200,10,10,140,140", "--grid -900,0,10,10,300,200"]
)
@pytest.mark.parametrize(
    "corners", ["0,0 1000,0 1000,1000 0,1000", "0,-150 500,0 1000,0 1000,1000 500,1000 0,1100"]
)
def test_a_fault_that_nearly_reaches_the_outline_seals_on_any_grid(cli, grid, corners):
    Path("w.csv").write_text(
        "name,x,y,rate\nI1,100,500,100\nP1,400,500,-50\nI2,600,500,50\nP2,900,500,-100\n"
    )
    Path("o.csv").write_text("x,y\n" + corners.replace(" ", "\n"))
    line = f"waterflood w.csv --thickness 10 --porosity 0.2 --days 10 --faults f.csv --outline o.csv {grid}"
    Path("f.csv").write_text("x,y\n520,8\n520,992\n")
    cli.refuses(line, "balance")
    Path("f.csv").write_text("x,y\n520,20\n520,992\n")
    assert cli.attempt(line).status == 0


@pytest.mark.parametrize(("count", "cell"), [(3, None), (8, None), (8, 700.0), (40, None)])
def test_a_reprojected_grid_keeps_its_area(count, cell):
    size = 0.4 / count
    slab = Raster(Grid(4.6, 60, size, size / 2, count, count), np.full((count, count), 10.0), crs="EPSG:4326")
    area = pyproj.Geod(ellps="WGS84").polygon_area_perimeter([4.6, 5, 5, 4.6], [60, 60, 60.2, 60.2])[0]
    with pytest.warns(UserWarning, match="is empty in") if cell else contextlib.nullcontext():
        assert geointerp.volume(thickness=slab, cell=cell).summary["total"] == pytest.approx(
            10 * area, rel=0.004
        )
    assert geointerp.flood(slab).summary["total_volume"] == pytest.approx(10 * area / 4046.856, rel=0.004)


def test_rounding_does_not_take_a_constant_map_past_its_bound(cli, folder):
    rows = "".join(
        f"{x},{y},1\n" for x, y in [(0, 0), (900, 50), (100, 800), (950, 900), (480, 400), (30, 420)]
    )
    (folder / "ones.csv").write_text("x,y,ntg\n" + rows)
    assert cli("grid ones.csv --cell 50").err == ""


def test_zeros_among_deep_tops_get_a_warning(cli):
    tops = 2000 + np.arange(100.0).reshape(10, 10)
    tops[:, :2] = 0
    write_grid("top.asc", tops)
    assert "give --missing 0" in cli("volume --top top.asc --thickness 30").err
    write_grid("top.asc", np.arange(100.0).reshape(10, 10) * 10)
    assert "--missing 0" not in cli("volume --top top.asc --thickness 30").err


@pytest.mark.parametrize(("code", "option"), [("-999.25", ""), ("-9999", ""), ("-1.0", "--missing -1")])
def test_a_null_code_is_no_category(cli, code, option):
    rows = "x,y,facies\n0,0,sand\n100,0,shale\n0,100,sand\n100,100,shale\n"
    line = f"krige2d - --category sand --model '0.25 sph(200)' --cell 50 {option}"
    assert cli.table(line, f"{rows}50,50,{code}\n")["estimate"] == pytest.approx(
        cli.table(line, rows)["estimate"]
    )


@pytest.mark.parametrize("option", ["--facies flow", "--value flow --category Major"])
def test_a_class_that_is_spelled_as_a_null_is_warned_of(cli, folder, option):
    rows = "".join(f"{n * 37 % 100},{n * 9},{('Major', 'Minor', 'None')[n % 3]}\n" for n in range(12))
    (folder / "flows.csv").write_text("x,y,flow\n" + rows)
    assert "'None' under flow means no data" in cli(f"krige2d flows.csv {option} --model '1 exp(50)'").err
