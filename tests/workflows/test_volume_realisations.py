"""Files of realisations in a volume, against sums by hand."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import wells, write_table

import geointerp
from geointerp import Grid

GRID = Grid(0, 0, 100, 100, 10, 10)
AREA = 100 * 100  # of a cell


def realisations(name, low, high, count=12, seed=0, heading="sim{}"):
    """Write maps that each have a level of their own, and return them: (count, cells)."""
    random = np.random.default_rng(seed)
    maps = low + (high - low) * (random.random((count, 1)) + random.random((count, GRID.size))) / 2
    names = ",".join(heading.format(number) for number in range(1, count + 1))
    write_table(name, f"x,y,{names}", *GRID.centres().T, *maps)
    return maps


def assert_range(found, totals):
    wanted = [totals.mean(), totals.std(ddof=1), *np.quantile(totals, [0.1, 0.5, 0.9], method="hazen")]
    assert_allclose([found[key] for key in ("total", "std", "p90", "p50", "p10")], wanted, rtol=1e-9)


def test_files_pair_up_by_number_and_the_kriged_pass_takes_their_means(cli):
    thickness, porosity = realisations("h.csv", 5, 30), realisations("p.csv", 5, 30, seed=1)
    run = cli("volume --thickness h.csv --porosity p.csv --sw 0.25 -o v.txt --plot v.png --format json")
    cells = AREA * thickness * porosity / 100 * 0.75
    assert_range(run.json, cells.sum(axis=1))
    assert_allclose(run.json["data"]["std"], cells.std(axis=0, ddof=1))
    means = AREA * 0.75 * thickness.mean(axis=0) @ porosity.mean(axis=0) / 100
    assert run.json["kriging"]["total"] == pytest.approx(means)
    assert {each["name"] for each in run.json["sensitivity"]} == {"thickness", "porosity"}
    assert run.err == ""


@pytest.mark.parametrize("ending", ["tif", "nc", "csv", "gslib"])
def test_a_property_by_facies_is_summed_with_its_cutoff(cli, ending):
    pytest.importorskip("rasterio")
    line = "simulate facies_wells.csv --facies facies --value porosity --model '1 sph(700)' --cell 200"
    line += " --facies-model '1 sph(1500)' --realizations 9"
    cli(f"{line} -o p.{ending}")
    maps = cli.table(line)
    porosity = np.array([maps[f"sim{number}"] for number in range(1, 10)])
    found = cli.json(f"volume --thickness 10 --porosity p.{ending} --porosity-cutoff 12")
    assert_range(found, 200 * 200 * 10 * (porosity * (porosity >= 12)).sum(axis=1) / 100)


def test_a_result_is_as_good_as_its_file(folder):
    result = geointerp.simulate(
        "facies_wells.csv", facies="facies", value="porosity", cell=200, realizations=3
    )
    totals = np.array([200 * 200 * 10 * result.columns[f"sim{n}"].sum() / 100 for n in (1, 2, 3)])
    assert_range(geointerp.volume(thickness=10, porosity=result).summary, totals)


def test_realisations_of_a_top_meet_the_contact_in_any_sign(cli):
    tops = np.array([2000.0, 2030, 2045, 2080])
    for name, sign in (("depths", 1), ("elevation", -1)):
        write_table(
            "t.csv", "x,y,sim1,sim2,sim3,sim4", *GRID.centres().T, *np.outer(sign * tops, np.ones(100))
        )
        found = cli.json(f"volume --top t.csv --thickness 30 --contact={sign * 2050} --{name}")
        assert_range(found, AREA * 100 * (2050 - tops).clip(0, 30))


def test_beside_wells_each_realisation_is_used_equally_often(cli):
    porosity, (points, _) = realisations("p.csv", 0.1, 0.3, count=7), wells(12)
    write_table("w.csv", "x,y,h", *points.T, 20 + 1e-6 * points[:, 0])
    run = cli("volume w.csv --thickness h --porosity p.csv --realizations 10 --format json")
    assert run.json["total"] == pytest.approx(AREA * 20 * porosity.sum(axis=1).mean(), rel=1e-4)
    assert "14 realisations are drawn" in run.err


def test_fewer_may_be_asked_for_and_unequal_files_are_refused(cli):
    thickness = realisations("h.csv", 5, 30)
    run = cli("volume --thickness h.csv --realizations 5 --format json")
    assert_range(run.json, AREA * thickness[:5].sum(axis=1))
    assert "the first 5 are used" in run.err
    realisations("p.csv", 0.1, 0.3, count=7)
    cli.refuses("volume --thickness h.csv --porosity p.csv", "--thickness has 12, --porosity has 7")
