"""`waterflood` as a user meets it, and under `optimize`. All fields are synthetic."""

from pathlib import Path

import numpy as np
import opm
import pytest
from numpy.testing import assert_allclose
from option_walk import walk

import geointerp

ROCK = "--thickness 10 --porosity 0.2 --days 3000"
FLOOD = f"waterflood five.csv --permeability k.asc {ROCK}"
SET = "--simulator waterflood --set permeability=k.asc --set thickness=10 --set porosity=0.2 --set days=3000"


@pytest.fixture(autouse=True)
def field(folder):
    opm.write_grid("k.asc", opm.log_normal(20, 16), 100)
    opm.write_five_spot("five.csv", 2000, 1600, 1600)
    Path("fault.csv").write_text("x,y\n620,-10\n700,900\n")
    Path("edge.csv").write_text("x,y\n0,0\n2000,0\n2000,1600\n1200,1600\n1000,1300\n800,1600\n0,1600\n")


def edited(old, new):
    Path("edited.csv").write_text(Path("five.csv").read_text().replace(old, new, 1))
    return FLOOD.replace("five", "edited")


def test_the_table_the_summary_and_the_npv_agree(cli):
    prices = (
        "--bo 1.25 --price 50 --cost-oil 5 --cost-water 9 --cost-injection 3 --discount-rate 0.2 --period 500"
    )
    found = cli.json(f"{FLOOD} {prices} --every 2")
    table = {name: np.reshape(column, (-1, 4)) for name, column in found["data"].items()}
    assert list(table) == ["days", "well", "oil_rate", "water_rate", "water_cut", "cum_oil"]
    days, oil, water = table["days"][:, 0], table["oil_rate"], table["water_rate"]
    assert_allclose(1.25 * oil + water, 400)
    assert_allclose(table["water_cut"], water / (water + oil))
    assert_allclose(table["cum_oil"][-1], [well["cum_oil"] for well in found["wells"][1:]])
    assert_allclose(((oil[1:] + oil[:-1]) / 2 * 2).sum(), found["cum_oil"], rtol=1e-3)
    assert found["recovery"] == pytest.approx(found["cum_oil"] * 1.25 / (2000 * 1600 * 10 * 0.2 * 0.8))
    cash = (45 * oil.sum(axis=1) - 9 * water.sum(axis=1) - 3 * 1600) / 1.2 ** (days / 500)
    values = np.cumsum(cash[1:] + cash[:-1])
    assert (found["npv"], found["npv_at_end"]) == pytest.approx((values.max(), values[-1]), rel=1e-3)
    assert found["t_opt"] == pytest.approx(days[values.argmax() + 1], abs=4)
    assert found["t_opt"] < 2900


def test_field_units_and_a_turned_grid_give_the_same_flood(cli):
    table = np.loadtxt("five.csv", delimiter=",", skiprows=1, usecols=(1, 2, 3))
    feet, barrel = 0.3048, 0.158987294928
    usual = {"porosity": 20, "oil_viscosity": 3}
    metric = geointerp.waterflood("five.csv", grid=(0, 0, 100, 80, 20, 20), thickness=10, **usual).summary
    wells = {"x": -table[:, 1] / feet, "y": table[:, 0] / feet, "rate": table[:, 2] / barrel}
    grid = geointerp.Grid(0, 0, 100 / feet, 80 / feet, 20, 20, rotation=90)
    field = geointerp.waterflood(wells, grid=grid, thickness=10 / feet, units="field", **usual).summary
    assert field["cum_oil"] * barrel == pytest.approx(metric["cum_oil"], rel=1e-5)
    assert field["pressure_span"] == pytest.approx(metric["pressure_span"] * 14.50377, rel=1e-4)


def test_maps_and_the_picture(cli):
    found = geointerp.waterflood(
        "five.csv", permeability="k.asc", thickness=10, porosity=0.2, outline="edge.csv"
    )
    maps = found.to_xarray()
    assert list(maps) == ["saturation", "time_of_flight", "transit", "channel"]
    assert float((maps.saturation - 0.2).sum()) * 100 * 100 * 2 == pytest.approx(found.summary["cum_oil"])
    found.save("s.asc")
    assert_allclose(np.loadtxt("s.asc", skiprows=6)[-1], maps.saturation[0])
    assert len(found.plot().axes[0].collections[-1].get_segments()) == 80
    assert max(map(len, cli(FLOOD).out.splitlines())) <= 80


def test_refusals(cli):
    cli.refuses(edited("1600", "1500"), "1500 is injected and 1600 produced")
    cli.refuses(edited("1600", ""), "line 2", "0 for a shut well")
    cli.refuses(edited("P2", "p1"), "line 4", "twice")
    cli.refuses(edited("1010.0", "2010"), "I1", "off the grid")
    cli.refuses(edited("1010.0,808.0", "120,90"), "I1, P1", "one cell")
    cli.refuses(edited("808.0", "1550") + " --outline edge.csv", "I1", "outside the active cells")
    cli.refuses(FLOOD.replace("five.csv", "-"), "degrees",
                stdin="name,lon,lat,rate\nI,-103.1,31.1,5\nP,-103.2,31.2,-5\n")  # fmt: skip
    Path("wall.csv").write_text("x,y\n620,-10\n700,1700\n")
    cli.refuses(f"{FLOOD} --faults wall.csv", "closed block of P1, P4", "0 is injected and 800 produced")
    cli.refuses("waterflood five.csv --porosity 0.2", "--thickness")
    cli.refuses(f"{FLOOD} --porosity absent.asc", "neither a number nor a file")
    cli.refuses(f"{FLOOD} --swc 0.5 --sor 0.5", "no oil to move")
    opm.write_grid("k.asc", opm.log_normal(20, 16) - 50, 100)
    cli.refuses(FLOOD, "k.asc is below zero")


def observe(cli, more):
    table = cli.table(f"{FLOOD} {more} --every 300")
    rows = zip(table["days"], table["well"], table["water_cut"], strict=True)
    Path("seen.csv").write_text("days,well,water_cut\n" + "".join(f"{d},{w},{c}\n" for d, w, c in rows))
    return table["water_cut"]


def test_the_misfit_and_matching_a_history(cli):
    seen = observe(cli, "--oil-viscosity 4 --bo 1.2")
    error = cli.table(f"{FLOOD} --bo 1.2 --every 300")["water_cut"] - seen
    found = cli.json(f"{FLOOD} --bo 1.2 --observed seen.csv --plot seen.png")
    assert found["misfit"] == pytest.approx(np.sqrt(np.mean(error**2)), rel=0.01)
    line = f"optimize five.csv {SET} --set bo=1.2 --set observed=seen.csv --objective misfit"
    best = cli.json(f"{line} --axis oil-viscosity=log:0.5:32 --levels 25 --budget 12")["minimum"]
    assert (best["position"], best["value"] < 1e-3) == ([4], True)
    cli.refuses(f"{FLOOD} --observed seen.csv --days 1000", "line 18", "--days")
    cli.refuses(edited("P4", "P5") + " --observed seen.csv", "'P4' is none of the wells")


def simulated(cli, name):
    cli(
        "simulate sitio_flood.csv --value permeability --normal-score --model '1 exp(900)' "
        f"--grid 800,1000,250,250,16,17 --realizations 5 -o {name}"
    )
    return f"waterflood sitio_flood.csv --permeability {name} {ROCK}"


@pytest.mark.parametrize("name", ["sims.tif", "sims.csv"])
def test_realisations(cli, name):
    line = simulated(cli, name)
    found = cli(f"{line} --format json --threads 2 --plot mean.png")
    assert cli(f"{line} --format json --threads 1").out == found.out
    each = [cli.json(f"{line} --realization {number}")["cum_oil"] for number in range(1, 6)]
    summary = found.json
    assert summary["percentiles"]["cum_oil"]["values"] == each
    assert [summary[p] for p in ("p90", "p50", "p10")] == pytest.approx(np.percentile(each, [10, 50, 90]))
    assert summary["p90"] < summary["cum_oil"] == pytest.approx(np.mean(each))
    cli.refuses(f"{line} -o CASE.DATA", "--realization 1")
    cli(f"{line} --dump-job -o flood.yaml")
    cases = cli.json("optimize flood.yaml --simulator waterflood --axis I1.rate=500,600")["data"]
    assert cases["value"][cases["I1.rate"].index(500)] == pytest.approx(summary["npv"])


def test_optimize_moves_a_well_and_varies_a_rate(cli):
    found = cli(
        f"optimize five.csv {SET} --axis I1.x=50:1950:100 --axis i1.y=50:1550:100 --budget 25 --format json"
    )
    (x, y), value = found.json["maximum"]["position"], found.json["maximum"]["value"]
    assert cli.json(edited("1010.0,808.0", f"{x},{y}"))["npv"] == value >= cli.json(FLOOD)["npv"]
    assert f"as they are, the npv is {cli.json(FLOOD)['npv']:.7g}" in found.err
    doubled = cli.json(f"optimize five.csv {SET} --axis I1.rate=3200,-5")
    opm.write_five_spot("five.csv", 2000, 1600, 3200)
    assert (doubled["maximum"]["value"], doubled["failed"]) == (cli.json(FLOOD)["npv"], 1)


def test_optimize_varies_constants_and_refuses_what_cannot_vary(cli):
    line = "optimize five.csv " + SET.replace("--set porosity=0.2", "")
    found = cli.json(f"{line} --axis porosity=0.1,0.3 --axis corey_water=2,3 --journal j")["maximum"]
    assert found["value"] == cli.json(f"{FLOOD} --porosity 0.3 --corey 2,3")["npv"]
    opm.write_grid("k.asc", opm.log_normal(20, 16, seed=1), 100)
    cli.refuses(f"{line} --axis porosity=0.1,0.3 --axis corey_water=2,3 --journal j", "another --journal")
    line = f"optimize five.csv {SET} --axis"
    cli.refuses(f"{line} I9.x=0:9", "names no well")
    cli.refuses(f"{line} porosity=0.1:0.2", "keep one")
    cli.refuses(f"{line} sor=0:0.4 --objective misfit", "observed")
    cli.refuses(f"{line} sor=0:0.4 -o k.asc --format csv", "k.asc")
    cli.refuses("optimize five.csv --simulator mod --axis ti2=0:9", "only --simulator waterflood")


def test_every_option_acts_or_is_refused(cli):
    observe(cli, "--sor 0.3")
    Path("two.csv").write_text(
        "name,x,y,rate,other\nI,1010,810,900,800\nP,110,90,-450,-300\nQ,1890,1510,-450,-500\n"
    )
    modes = [f"two.csv --permeability k.asc {ROCK}", simulated(cli, "sims.tif").removeprefix("waterflood ")]
    tries = ["--units field", "--rate other", "--xy-unit ft", "--realization 2", "--every 700", "--title T"]
    tries += [
        "--oil-viscosity 3",
        "--water-viscosity 3",
        "--swc 0.1",
        "--sor 0.1",
        "--corey 2,3",
        "--kro 0.5",
    ]
    tries += ["--krw 0.5", "--bo 1.2", "--price 2", "--cost-injection 0", "--cost-oil 0", "--cost-water 0"]
    tries += ["--porosity-unit percent"]
    tries += ["--discount-rate 0", "--period 99", "--cell 200", "--grid 0,0,80,80,25,20", "--like coarse.asc"]
    tries += ["--outline edge.csv", "--faults across.csv", "--rotation 10", "--observed one.csv"]
    tries += ["--keyword SWAT -o out/s.grdecl"]
    opm.write_grid("coarse.asc", np.ones((8, 10)), 200)
    Path("one.csv").write_text("days,well,water_cut\n900,P,0.5\n")
    Path("across.csv").write_text("x,y\n1400,600\n1300,1500\n1800,2600\n")
    walk(cli, "waterflood", modes, tries)


@pytest.mark.skipif(not opm.FLOW, reason="needs OPM Flow")
@pytest.mark.parametrize(
    "more", ["--oil-viscosity 5 --corey 3,2 --krw 0.6 --bo 1.3", "--units field --xy-unit m"]
)
def test_opm_flow_gives_the_same_oil_from_the_deck(cli, more):
    opm.write_grid("h.asc", np.sqrt(opm.log_normal(20, 16, seed=1, spread=1)), 100)
    line = edited("P4", "Pozo's 4/a") + f" --thickness h.asc --faults fault.csv --outline edge.csv {more}"
    ours, flow = cli.json(f"{line} -o CASE.DATA"), opm.run("CASE")
    theirs = [flow[f"WOPT:{name}"][-1] for name in ("P1", "P2", "P3", "W1")]
    assert_allclose([well["cum_oil"] for well in ours["wells"][1:]], theirs, rtol=0.02)
    assert ours["cum_oil"] == pytest.approx(flow["FOPT"][-1], rel=0.01)
    assert (flow["TIME"][-1], flow["FWIT"][-1]) == pytest.approx((3000, 3000 * 1600), rel=1e-3)
    assert flow["FWPT"][-1] > 0


def test_doubtful_units_get_a_warning_and_a_sound_job_none(cli):
    assert cli(FLOOD).err == ""
    assert "check that --permeability is in mD" in cli(f"{FLOOD} --permeability 0.1 --cell 100").err
    assert "pore volumes are injected" in cli(f"{FLOOD} --xy-unit km").err


def test_an_axis_of_porosity_has_one_unit(cli):
    line = "optimize sitio_flood.csv --simulator waterflood --set thickness=10 --set cell=400 --minimize"
    percent = cli.json(f"{line} --axis porosity=0.8,10,20")["minimum"]
    fraction = cli.json(f"{line} --axis porosity=0.008,0.1,0.2")["minimum"]
    assert percent["value"] == pytest.approx(fraction["value"])
