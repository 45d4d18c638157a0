"""The unit and the sign that a file or a heading states are taken, in every command."""

from pathlib import Path

import numpy as np
import pytest
from support import read_as, wells, write_table

import geointerp
from geointerp import Grid, Raster
from geointerp.inputs.lengths import length_in
from geointerp.inputs.numbers import Heading

FOOT = 0.3048
GRID = Grid(0, 0, 100, 100, 10, 10)
BOX = "--grid 0,0,100,100,10,10"
FINE = Grid(0, 0, 20, 20, 50, 50)
DOME = FINE.fill(2000 + ((FINE.centres() - 500) ** 2).sum(axis=1) / 4000)
DOME_VOLUME = np.pi * 4000 * (40**2 - 10**2) / 2  # of 30 m below that paraboloid, down to 2040


@pytest.mark.parametrize(
    ("heading", "metres"),
    [
        *(
            (Heading(name), FOOT)
            for name in ("top (ft)", "top_ft", "TopFt", "top [ftSS]", "TVDSS feet", "h (F)")
        ),
        *((Heading("z", unit), 1200 / 3937) for unit in ("US survey foot", "ftUS", "us-ft")),
        *((Heading(name), 1.0) for name in ("x_m", "top (m TVDSS)", "depth mSS", "h [metres]")),
        (Heading("x", "km"), 1000.0),
        *(
            (Heading(name), None)
            for name in ("m", "ft", "left", "top_F", "foot wall", "top_fm", "x_utm", "md")
        ),
    ],
)
def test_the_units_in_headings(heading, metres):
    unit = length_in(heading)
    assert (unit and unit.metres) == metres


@pytest.mark.parametrize("top_unit", ["m", "ft"])
@pytest.mark.parametrize("base_unit", ["m", "ft", "US survey foot"])
@pytest.mark.parametrize(("top_sign", "base_sign"), [(1, 1), (1, -1), (-1, 1), (-1, -1)])
def test_surfaces_may_each_have_their_own_unit_and_sign(top_unit, base_unit, top_sign, base_sign):
    sizes = {"m": 1, "ft": FOOT, "US survey foot": 1200 / 3937}

    def surface(depths, unit, sign):
        return Raster(FINE, sign * depths / sizes[unit], unit=unit, positive="down" if sign > 0 else "up")

    top, base = surface(DOME, top_unit, top_sign), surface(DOME + 30, base_unit, base_sign)
    found = geointerp.volume(top=top, base=base, contact=top_sign * 2040 / sizes[top_unit]).summary
    assert found["total"] == pytest.approx(DOME_VOLUME, rel=0.01)
    plain = geointerp.volume(top=Raster(FINE, DOME), base=Raster(FINE, DOME + 30), contact=2040).summary
    assert found["total"] == pytest.approx(plain["total"], rel=1e-9)


def test_columns_in_two_units_with_models_in_their_own(cli):
    points, values = wells(15)

    def volume(top_unit, size):
        write_table("d.csv", f"x,y,top ({top_unit}),h (m)", points, (2000 + 3 * values) / size, values)
        flags = (
            f'--top-model "{30 / size**2} sph(500)" --thickness-model "4 sph(500)" --contact {2040 / size}'
        )
        found = cli.json(f"volume d.csv --top top --thickness h {flags} --realizations 8 {BOX}")
        return found["total"], found["std"]

    assert volume("ft", FOOT) == pytest.approx(volume("m", 1), rel=1e-6)


def test_an_option_corrects_the_files_with_a_warning_or_serves_what_states_nothing():
    in_feet = Raster(GRID, np.full((10, 10), 10.0), unit="ft")
    assert geointerp.volume(thickness=in_feet).summary["total"] == pytest.approx(1e7 * FOOT)
    with pytest.warns(UserWarning, match="marked as ft, but is read as m"):
        assert geointerp.volume(thickness=in_feet, thickness_unit="m").summary["total"] == pytest.approx(1e7)
    with pytest.warns(UserWarning, match="other sign"):
        found = geointerp.volume(
            top=Raster(FINE, DOME, positive="up"), thickness=30, contact=2040, depths=True
        )
    assert found.summary["total"] == pytest.approx(DOME_VOLUME, rel=0.01)


def test_a_doubtful_unit_and_a_time_are_warned_of():
    with pytest.warns(UserWarning, match="thickness states no unit, and is read as ft"):
        geointerp.volume(top=Raster(FINE, DOME, unit="ft"), thickness=30, contact=2040)
    with pytest.warns(UserWarning, match="marked as a time"):
        geointerp.volume(top=Raster(FINE, DOME, unit="ms"), thickness=30, contact=2040)


@pytest.mark.parametrize(("unit", "size"), [("ft", FOOT), ("km", 1000)])
def test_the_unit_of_x_and_y_in_volumes_and_floods(cli, unit, size):
    Path("d.csv").write_text(f"name,x ({unit}),y ({unit}),rate,h\nI,150,150,1,10\nP,850,850,-1,10\n")
    volume = cli.json(f'volume d.csv --thickness h --thickness-model "1 nug" {BOX}')
    flood = cli.json(f"waterflood d.csv --thickness 10 --porosity 0.2 --days 1 {BOX}")
    assert (volume["total"], flood["oil_in_place"]) == pytest.approx((1e7 * size**2, 1.6e6 * size**2))
    assert read_as(volume)["x and y"] == read_as(flood)["x and y"] == unit
    write_table("k.csv", f"x_{unit},y_{unit},kh", GRID.centres(), np.ones(100))
    assert cli.json("flood k.csv")["total_volume"] == pytest.approx(1e6 * size**2 / 4046.8564224)


def test_tables_in_different_units_meet_on_one_map(cli):
    points, values = wells(10)
    write_table("d.csv", "x_m,y_m,z", points, values)
    write_table("at.csv", "x_km,y_km", points[:3] / 1000)
    Path("box.csv").write_text("x (km),y (km)\n0,0\n1,0\n1,1\n0,1\n")
    assert cli.table('krige2d d.csv --model "1 lin" --at at.csv')["estimate"] == pytest.approx(values[:3])
    assert cli.json('volume d.csv --thickness-model "1 lin" --outline box.csv')["area"] == pytest.approx(1e6)


def test_a_heading_that_disagrees_with_the_system_is_warned_of(cli):
    Path("d.csv").write_text("x (ft),y (ft),z\n500000,2000000,1\n501000,2001000,2\n")
    assert "marked as ft" in cli("convert d.csv --data-crs EPSG:32614 --crs EPSG:4326").err


def test_a_flood_takes_the_units_of_its_rates_and_its_maps():
    def flood(rate_heading, rate, **maps):
        table = {"x": [150, 850], "y": [150, 850], rate_heading: [rate, -rate]}
        found = geointerp.waterflood(table, porosity=0.2, grid=GRID, days=3000, **maps).summary
        return [found[key] for key in ("oil_in_place", "cum_oil", "pressure_span")]

    def uniform(value, unit):
        return Raster(GRID, np.full((10, 10), value), unit=unit)

    plain = flood("rate", 240, thickness=10, permeability=200)
    marked = {"thickness": uniform(10 / FOOT, "ft"), "permeability": uniform(0.2, "D")}
    assert flood("rate (bbl/d)", 240 / 0.158987294928, **marked) == pytest.approx(plain)
    assert flood("rate (m3/h)", 10, **marked) == pytest.approx(plain)


def test_a_system_whose_x_is_north_gets_a_note(cli):
    Path("d.csv").write_text("X,Y,z\n486000,637000,1\n")
    assert "--x Y --y X" in cli("convert d.csv --data-crs EPSG:2180 --crs EPSG:4326").err
    assert "--x" not in cli("convert d.csv --data-crs EPSG:32633 --crs EPSG:4326").err


@pytest.mark.parametrize(("place", "codes"), [("-68,-45", (4221, 4160)), ("124,46", (4214, 4284))])
def test_datums_on_one_ellipsoid_with_no_known_shift_are_warned_of(cli, place, codes):
    Path("d.csv").write_text(f"lon,lat,z\n{place},1\n")
    assert "no shift is known" in cli("convert d.csv --data-crs EPSG:{} --crs EPSG:{}".format(*codes)).err


def test_a_grid_of_nodes_says_that_half_a_cell_more_counts(folder):
    found = geointerp.volume(thickness=Raster(GRID, np.ones((10, 10)), at_nodes=True))
    assert "half a cell beyond" in " ".join(found.listing().split())


def test_a_flood_warns_of_an_outline_beyond_its_grid(cli):
    Path("d.csv").write_text("name,x,y,rate\nI,150,150,1\nP,850,850,-1\n")
    Path("box.csv").write_text("x,y\n0,0\n2000,0\n2000,1000\n0,1000\n")
    assert "only 50.0%" in cli(f"waterflood d.csv --thickness 10 --porosity 0.2 {BOX} --outline box.csv").err
