"""udis, lsq, krig, mod and cut."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import write_table

AXES = "--axis ti2=0:204:6 --axis deve=5:175:5"


def test_table_5_4_from_the_deck_and_through_pipes(cli):
    design = cli(f"udis {AXES} --format csv").out
    samples = cli("mod - --format csv", stdin=design).out
    for command, position, value in (
        ("lsq --degree 4", [144, 5], 1388.013),
        ("krig --degree 2", [138, 45], 1390.235),
    ):
        # These values come from Pan's NPVs of six digits, so they are good to half of his last digit.
        expected = {"value": pytest.approx(value, abs=0.005), "position": position}
        found = cli.json(f"{command} schedule.deck")
        assert found["maximum"] == expected
        assert found["sample_maximum"] == {"value": 1389.79, "position": [144, 50]}
        assert cli.json(f"{command} - {AXES}", stdin=samples)["maximum"] == expected
    assert cli.json("lsq schedule.deck --degree 4")["norm_err"] == pytest.approx(1.003, abs=5e-4)


def test_table_5_4_against_numpy(cli):
    ti2, deve, npv = np.loadtxt("schedule.csv", delimiter=",", skiprows=2).T
    terms = np.array(
        [(ti2 - 144) ** i * (deve - 5) ** j / 100.0 ** (i + j) for i in range(5) for j in range(5 - i)]
    )
    at_144_5 = np.linalg.lstsq(terms.T, npv, rcond=None)[0][0]
    assert cli.json("lsq schedule.deck --degree 4")["maximum"]["value"] == pytest.approx(at_144_5, abs=1e-8)


def test_side_files(cli):
    for line in (
        f"udis {AXES}",
        "lsq schedule.deck --degree 4",
        "krig schedule.deck --degree 2",
        "mod",
        "cut pattern.deck",
    ):
        cli(f"{line} --thesis-files side")
    lines = {path.name: path.read_text().splitlines() for path in Path("side").iterdir()}
    assert set(lines) == {
        "dis",
        "mod.in",
        "out.lsq",
        "chk.lsq",
        "out.krig",
        "chk.krig",
        "mod.gc",
        "rec1",
        "rec2",
        "chk",
        "opt",
    }
    assert lines["dis"][24] == " 25 10"
    assert lines["out.lsq"][24 * 35] == "  1.440E+02  5.000E+00  1.388E+03"
    assert lines["mod.gc"][24 * 35 + 11] == "   1.44000E+02   6.00000E+01   1.39059E+03"
    assert (lines["rec1"][-1][-9:], lines["rec2"][-1][-9:]) == ("1.391E+03", "1.372E+03")
    assert lines["opt"][3].startswith("  1.00  0.00  0.00   0.9817   1.8553   0.7147")


def test_a_scaled_axis_gives_pans_29744_targets(cli):
    samples = cli("cut --b 1:4:1 --c -0.5:0.5:0.5 --d-over-b -0.5:0.5:0.5 --samples --format csv").out
    axes = "--axis c=-1:1:0.08 --axis b=1:4:1 --axis d=-1:1:0.08*b --axis time=0:2:0.2"
    found = cli.json(f"krig - {axes}", stdin=samples)
    b, c, d, time = found["maximum"]["position"]
    assert (len(found["data"]["estimate"]), b, abs(c), abs(d), time) == (29744, 4, 0.04, 0.16, 1.2)
    assert found["maximum"]["value"] == pytest.approx(8.396, abs=1e-3)


def test_a_sweep_of_cut_feeds_lsq(cli):
    sweep = cli("cut --c -0.4:0.4:0.4 --d -0.4:0.4:0.4 --format csv").out
    assert cli.json("lsq - --axis c=-1:1:0.5 --axis d=-1:1:0.5", stdin=sweep)["maximum"]["position"] == [0, 0]


def test_weights_bases_and_scaling(cli):
    points = np.random.default_rng(0).random((40, 3))
    write_table(
        "s.csv", "a,b,c,w,y", points, np.r_[0, np.ones(39)], points.prod(axis=1) + np.r_[9, np.zeros(39)]
    )
    assert cli.json("lsq s.csv --degree 3 --weights w")["coefficients"]["a b c"] == pytest.approx(1)
    assert "a b c" not in cli.json("lsq s.csv --degree 3 --weights w --basis pairs")["coefficients"]
    cli.refuses("lsq s.csv --degree 5 --weights w", "at least 56 samples")
    cli.refuses("krig s.csv --degree 5 --variables a,b,c", "at least 56 samples")
    write_table("t.csv", "a,b,y", points * [1000, 1, 1])
    write_table("u.csv", "a,b,y", points)
    assert_allclose(
        *(cli.table(f"krig {name} --scale")["estimate"] for name in ("t.csv", "u.csv")), atol=1e-7
    )


def test_udis_axes_and_refusals(cli):
    table = cli.table("udis --levels 11 --axis a=0:1 --axis b=10:110:10")
    assert (table["a"].tolist(), table["b"][0]) == ([n / 10 for n in range(11)], 70)
    assert cli.table("udis --factors 3 --levels 1000")["x3"].max() == 1000
    cli.refuses("udis --factors 7 --levels 9", "only 6 generators")


def test_mod_constants_and_the_sum_of_its_months(cli):
    npv = cli.table("mod --ti2 174 --deve 5")["npv"][0]
    assert npv == pytest.approx(1372.173, abs=5e-4)
    assert cli.table("mod --ti2 174 --deve 5 --schedule")["cumulative"][-1] == pytest.approx(npv)
    assert cli.table("mod --ti2 174 --deve 5 --facility-cost 0")["npv"][0] == pytest.approx(npv + 6.6)


def test_cut_sweeps_use_symmetry_only_where_the_rates_have_it(cli):
    for rates in ("1,1,1,1", "0.5,1.5,0.5,1.5", "0.5,0.5,1.5,1.5", "0.6,0.6,0.6,2.2"):
        line = f"cut --c -0.5:0.5:1 --d -0.3:0.3:0.6 --rates {rates}"
        assert_allclose(
            cli.table(f"{line} --samples")["npv"][2::4],
            cli.table(f"{line} --history --times 2")["npv"],
            atol=2e-5,
        )


def test_cut_histories_and_refusals(cli):
    table = cli.table("cut --b 2 --c 0.3 --history")
    assert_allclose(table["oil"] + table["water"], 8 * table["time"])
    assert_allclose(sum(table[f"cut{well}"] for well in range(2, 6)), table["water_cut"])
    assert_array_equal(np.isnan(cli.table("cut --c 0:2:1 --d 1")["npv_opt"]), [False, True, True])
    cli.refuses("cut --c 1 --d 1", "on a producer")
    cli.refuses("cut --c 1.2", "outside the cell")
    cli.refuses("cut --rates 1,1,1,2", "add up to 4")
    assert "--method exact" in cli("cut pattern.deck").err
    assert "lost" in cli("cut pattern.deck --max-iterations 0").err


def test_a_list_in_place_of_a_range(cli):
    Path("job.yaml").write_text("ti2: [12, 24, 48]\ndeve: 60\n")
    for line in ("mod job.yaml", "mod --ti2 12,24,48 --deve 60"):
        assert cli.table(line)["ti2"].tolist() == [12, 24, 48]
        assert cli.table("mod -", stdin=cli(f"{line} --dump-job").out)["ti2"].tolist() == [12, 24, 48]


def test_what_takes_no_part_is_pointed_out(cli):
    assert "--price sets it" in cli("mod -", stdin="ti2,deve,price\n144,60,45\n").err
    assert "only --method thesis uses --streamlines" in cli("cut --streamlines 60").err
    assert "10% is written 0.1" in cli("cut --discount-rate 10").err
    assert cli("cut pattern.deck --method exact -q").err == ""


def test_lists_of_levels(cli):
    expected = cli("udis --axis a=1:5:1 --axis b=10:50:10").out
    assert cli("udis --axis a=1,2,3,4,5 --axis b=30,10,40,20,50").out == expected
    assert cli("udis -", stdin="axis:\n  a: 1:5:1\n  b: [10, 20, 30, 40, 50]\n").out == expected
    cli.refuses("udis --axis q=1,000,2,000", "1,000 seems to part thousands")
    cli.refuses("mod --months 1,2", "add --schedule")


def test_a_run_number_is_no_variable(cli):
    text = "Case No,a,npv\n" + "".join(f"{run},{run**2 % 7},{run % 3}\n" for run in range(1, 9))
    assert cli.json("lsq -", stdin=text)["variables"] == ["a"]
