"""stats, vario, volume and simulate."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from support import read_as, wells, write_table

BOX = "--grid 0,0,100,100,10,10"


def test_stats_match_scipy(cli):
    points, values = wells(200)
    other = values + points[:, 0] / 200
    write_table("d.csv", "x,y,a,b", points, values, other)
    found = cli.json("stats d.csv")
    first = {name: column[0] for name, column in found["data"].items()}
    expected = {
        "mean": values.mean(),
        "variance": values.var(),
        "skewness": stats.skew(values),
        "p90": np.percentile(values, 90),
    }
    edges = np.r_[-np.inf, np.arange(-7.5, 8) / 4, np.inf]
    expected["chi_square"] = stats.chisquare(
        np.histogram(stats.zscore(values), edges)[0], 200 * np.diff(stats.norm.cdf(edges))
    ).statistic
    assert {name: first[name] for name in expected} == pytest.approx(expected)
    (pair,), line = found["correlations"], stats.linregress(values, other)
    assert [pair["correlation"], pair["second_on_first"]["slope"]] == pytest.approx([line.rvalue, line.slope])
    assert sum(found["histograms"]["a"]["counts"]) == 200
    assert all(
        words in cli("stats d.csv --cumulative --chi-square").out
        for words in ("CUMULATIVE FREQ.", "CHI2 TEST", "REGRESSION b")
    )


def test_declustering_undoes_drilling_in_the_best_part(cli):
    even = np.stack(np.meshgrid(*[np.arange(10.0)] * 2), axis=-1).reshape(-1, 2)
    points = np.vstack([even, 8 + wells(150, size=0.8)[0]])
    write_table("d.csv", "x,y,z", points, points[:, 0])
    found = cli.table("stats d.csv")
    assert (found["mean"][0] > 6.5, found["declustered_mean"][0]) == (True, pytest.approx(4.5, abs=0.15))


def test_cores_of_several_holes_do_not_pair(cli):
    Path("c.csv").write_text("hole,depth,v\nA,1,0\nA,2,1\nA,3,3\nB,1,50\nB,2,52\n")
    table = cli.table("vario c.csv --depth depth --hole hole --lag 1 --cutoff 2")
    assert_array_equal([table["pairs"], table["gamma"]], [[3, 1], [1.5, 4.5]])


def test_vario_columns_and_residuals(cli):
    points, values = wells(80)
    write_table("d.csv", "x,y,a,b", points, values, values + points @ [0.1, -0.2])
    plain, tilted = (cli.table(f"vario d.csv --value {name} --drift 1 --azimuth 0,90") for name in "ab")
    assert list(plain) == ["azimuth", "distance", "gamma", "pairs"]
    assert_allclose(plain["gamma"], tilted["gamma"])


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--thickness 10", 1e7),
        ("--thickness 10 --porosity 0.2 --sw 25% --bo 1.25", 1.2e6),
        ("--thickness 10 --porosity 20 --net 1,0.5 --unit bbl", 1.2e6 / 0.158987294928),
        ("--thickness 10 --xy-unit ft --thickness-unit ft --unit acre-ft", 1e7 / 43560),
        ("--thickness 10 --xy-unit km --unit MMbbl", 1e7 / 0.158987294928),
    ],
)
def test_constants_and_units(cli, flags, expected):
    found = cli.json(f"volume {BOX} {flags}")
    assert [found[key] for key in ("total", "p90", "p10", "std")] == pytest.approx([expected] * 3 + [0])


def test_leases_add_up_and_cell_size_hardly_matters(cli):
    found = cli.json("volume wells_volume.yaml --cell-sizes 250,500 --plot v.png")
    assert found["p90"] < found["p50"] == found["total"] < found["p10"]
    assert sum(found["variance_shares"].values()) == pytest.approx(1)
    assert (
        sum(lease["total"] for lease in found["leases"])
        == pytest.approx(found["total"])
        == sum(found["data"]["volume"])
    )
    assert found["area"] == pytest.approx(21e6, rel=2e-3)
    for size in found["cell_sizes"]:
        assert [size["total"], size["std"]] == pytest.approx([found["total"], found["std"]], rel=0.03)


def test_percent_and_fraction_give_the_same_and_a_mixture_is_refused(cli):
    points, values = wells(30)
    write_table("d.csv", "x,y,pc,fr,mixed", points, values, values / 100, np.r_[values[:1], values[1:] / 100])
    percent, fraction = (
        cli(f"volume d.csv {BOX} --thickness 10.0 --porosity {name} --format json") for name in ("pc", "fr")
    )
    assert [read_as(each.json)["porosity"] for each in (percent, fraction)] == ["percent", "fraction"]
    assert percent.json["p90"] == pytest.approx(fraction.json["p90"], rel=1e-4)
    cli.refuses(f"volume d.csv {BOX} --thickness 10.0 --porosity mixed", "line 2")
    cli.refuses(f"volume d.csv {BOX} --thickness 3", "3.0", "col3")


def test_estimates_are_clipped_and_counted(cli):
    points = wells(20, size=500)[0]
    write_table("d.csv", "x,y,h", points, 5 - points[:, 0] / 100)
    found = cli.json(f"volume d.csv {BOX} --drift 1 --thickness-model '1 sph(100)'")
    assert (found["clipped"], found["total"]) == ({"thickness": 50}, pytest.approx(5 * 500 / 2 * 1000))


def test_simulation_carries_correlation_and_cut_offs(cli):
    random = np.random.default_rng(3)
    score = random.normal(size=150)
    write_table(
        "d.csv", "x,y,h,phi", wells(150)[0], 10 + 3 * score, 0.2 + 0.06 * score + random.normal(0, 0.003, 150)
    )
    line = (
        f"volume d.csv {BOX} --thickness h --porosity phi --thickness-model '9 sph(30)' "
        "--porosity-model '0.0036 sph(30)' --format json"
    )
    independent, joint = cli(line), cli(f"{line} --realizations 40").json
    assert "correlated" in independent.err
    assert joint["total"] / independent.json["total"] == pytest.approx(
        1 + 3 * 0.06 * score.var() / 2, abs=0.03
    )
    assert 0.55 < cli(f"{line} --realizations 40 --porosity-cutoff 0.2").json["total"] / joint["total"] < 0.85
    cli.refuses(f"{line} --porosity-cutoff 0.2", "--realizations")


def test_simulated_and_kriged_ranges_agree(cli):
    found = cli.json("volume wells.csv --outline outline.csv --cell 250 --realizations 150")
    assert found["total"] == pytest.approx(found["kriging"]["total"], rel=0.02)
    assert found["std"] == pytest.approx(found["kriging"]["std"], rel=0.3)


def test_simulate_summaries_are_those_of_the_realisations(cli):
    line = "simulate wells.csv --value porosity --model '13 sph(1800)' --cell 1000 --realizations 20 --seed 3"
    table, summary = cli.table(line), cli.table(f"{line} --percentiles 10 --exceed 17")
    fields = np.array([table[f"sim{n}"] for n in range(1, 21)])
    assert_allclose(
        [summary["mean"], summary["p10"], summary["above_17"]],
        [fields.mean(0), np.percentile(fields, 10, 0), (fields > 17).mean(0)],
    )
    assert cli(f"{line} --threads 1 --format csv").out == cli(f"{line} --threads 3 --format csv").out
