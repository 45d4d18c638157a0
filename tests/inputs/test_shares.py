"""One rule tells percent from fractions, in every command and for every kind of input."""

from pathlib import Path

import numpy as np
import pytest
from support import read_as, wells, write_grid, write_table

SLAB = "volume --thickness 10.0 --grid 0,0,100,100,10,10"  # 1e7 of rock
FLOOD = "waterflood two.csv --thickness 10 --grid 0,0,100,100,10,10 --days 10"


@pytest.fixture(autouse=True)
def two_wells(folder):
    Path("two.csv").write_text("name,x,y,rate\nI,150,150,100\nP,850,850,-100\n")


@pytest.mark.parametrize(("low", "high"), [(0.74, 1.06), (0.95, 1.2), (0.1, 1.01)])
@pytest.mark.parametrize("whole", [1, 100])
def test_a_map_that_overshoots_is_clipped_in_either_unit(cli, low, high, whole):
    ntg = np.linspace(low, high, 100).reshape(10, 10)
    write_grid("ntg.asc", whole * ntg)
    assert cli.json(f"{SLAB} --ntg ntg.asc")["total"] == pytest.approx(1e7 * np.minimum(ntg, 1).mean())


def test_a_distribution_that_overshoots_is_clipped(cli):
    found = cli(f'{SLAB} --ntg "triangular(0.9,1,1.05)" --format json')
    assert found.json["total"] == pytest.approx(1e7 * (1 - 0.1 / 3 * 2 / 3), rel=1e-4)
    assert "counts as 1" in found.err


def test_wells_that_overshoot_are_fractions_and_are_named(cli):
    write_table("d.csv", "x,y,ntg", wells(12)[0], np.r_[1.04, np.full(11, 0.98)])
    found = cli(f'{SLAB} d.csv --ntg ntg --ntg-model "0.001 nug" --format json')
    assert found.json["total"] == pytest.approx(1e7 * (1.04 + 11 * 0.98) / 12)
    assert "line 2" in found.err


@pytest.mark.parametrize("spike", [1.2, 20, 99])
def test_one_bad_cell_changes_no_unit_in_a_volume_or_a_flood(cli, spike):
    write_grid("phi.asc", np.r_[spike, np.full(99, 0.2)].reshape(10, 10))
    volume, flood = (cli(f"{line} --porosity phi.asc --format json") for line in (SLAB, FLOOD))
    pores = 1e5 * (99 * 0.2 + 1)
    assert (volume.json["total"], flood.json["oil_in_place"]) == pytest.approx((pores, 0.8 * pores))
    assert "1 cell" in volume.err
    assert "1 cell" in flood.err


@pytest.mark.parametrize("line", [SLAB, FLOOD])
def test_a_map_of_fractions_with_many_null_codes_is_refused(cli, line):
    write_grid("phi.asc", np.r_[np.full(20, 88.0), np.full(80, 0.2)].reshape(10, 10))
    cli.refuses(f"{line} --porosity phi.asc", "88", "--missing")


def test_a_map_in_percent_may_be_mostly_near_zero(cli):
    ntg = np.geomspace(0.001, 60, 100).reshape(10, 10)
    write_grid("ntg.asc", ntg)
    found = cli(f"{SLAB} --ntg ntg.asc --format json")
    assert found.json["total"] == pytest.approx(1e5 * ntg.mean())
    assert "--ntg-unit" in found.err


@pytest.mark.parametrize(
    ("flags", "share"),
    [
        ("--porosity 1.2", 0.012),
        ("--recovery 1.2", 0.012),
        ("--porosity 0.5%", 0.005),
        ("--porosity 0.5 --porosity-unit percent", 0.005),
        ('--porosity "uniform(15,25%)"', 0.2),
        ('--porosity "uniform(0.5%,2.5%)"', 0.015),
        ("--ntg 1.05", 1.0),
    ],
)
def test_constants_and_distributions(cli, flags, share):
    assert cli.json(f"{SLAB} {flags}")["total"] == pytest.approx(1e7 * share)


@pytest.mark.parametrize("text", ["uniform(0.15,25%)", "normal(0.2,2%)", "normal(20%,0.02)"])
def test_a_distribution_that_mixes_units_is_refused(cli, text):
    cli.refuses(f'{SLAB} --porosity "{text}"', "give each its %")


def test_an_unmarked_mixture_is_warned_of(cli):
    assert "looks like a fraction" in cli(f'{SLAB} --porosity "uniform(0.15,25)"').err
    assert "STD above its MEAN" in cli(f'{SLAB} --porosity "normal(0.2,2)"').err


@pytest.mark.parametrize("heading", ["ntg (%)", "ntg_pct", "NtgPercent", "ntg [p.u.]"])
def test_a_heading_beats_the_guess(cli, heading):
    write_table("d.csv", f"x,y,{heading}", wells(10)[0], np.linspace(0.9, 1.1, 10))
    found = cli.json(f'{SLAB} d.csv --ntg col3 --ntg-model "0.01 nug"')
    assert found["total"] == pytest.approx(1e5)
    assert {"input": "ntg", "as": "percent", "why": "it is marked so", "option": None} in found["read_as"]


def test_water_cuts_follow_the_same_rule(cli):
    def misfit(*cuts):
        Path("o.csv").write_text(
            "days,well,water_cut\n" + "".join(f"{n},P,{c}\n" for n, c in enumerate(cuts))
        )
        found = cli.json(f"{FLOOD} --porosity 0.2 --observed o.csv")
        return read_as(found)["water_cut"], found["misfit"]

    percent, fraction = misfit(0, 0.1, 0.3, 0.5, 30, 60), misfit(0, 0.001, 0.003, 0.005, 0.3, 0.6)
    assert (percent[0], fraction[0], percent[1]) == ("percent", "fraction", pytest.approx(fraction[1]))


def test_a_guess_is_shown_with_the_result_in_every_format(cli):
    listing, table = cli(f"{SLAB} --porosity 20"), cli(f"{SLAB} --porosity 20 --format csv")
    assert "percent (it reaches 20; --porosity-unit sets it)" in listing.out
    assert listing.err == ""
    assert "porosity as percent" in table.err


@pytest.mark.parametrize("flags", ['--bg "normal(0.005,0.0015)"', '--bo "normal(1.2,0.36)"'])
def test_a_normal_divisor_keeps_its_mean_within_its_range(cli, flags):
    found = cli(f"{SLAB} {flags} --format json")
    second_order = 1 + 0.3**2
    assert found.json["total"] / found.json["p50"] == pytest.approx(second_order, rel=0.05)
    assert "lognormal" in found.err


def test_a_divisor_that_reaches_zero_is_refused(cli):
    cli.refuses(f'{SLAB} --bg "uniform(0,0.01)"', "above 0")


@pytest.mark.parametrize("bg", [0.8, 0.0008])
def test_a_bg_in_barrels_is_warned_of_or_converted_by_its_heading(cli, bg):
    assert "rb/Mscf" in cli(f"{SLAB} --bg {bg}").err
    points, values = wells(12)
    write_table("d.csv", f"x,y,bg (rb/{'Mscf' if bg > 0.1 else 'scf'})", points, bg * (1 + 1e-6 * values))
    assert cli.json(f"{SLAB} d.csv --bg bg")["total"] == pytest.approx(1e7 / 0.0008 / 5.614583, rel=1e-4)
