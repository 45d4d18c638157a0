"""udis, lsq, krig, mod and cut."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import write_table

from geointerp.surrogate import fit_polynomial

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
        "in",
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


def test_what_can_take_no_part_is_refused(cli):
    cli.refuses("mod -", "--price sets it", stdin="ti2,deve,price\n144,60,45\n")
    assert cli("mod - --price 45", stdin="ti2,deve,price,schedule\n144,60,45,early\n").err == ""
    cli.refuses("cut --streamlines 60", "only --method thesis")
    assert "10% is written 0.1" in cli("cut --discount-rate 10").err


def test_weights_count_as_repeats_of_a_sample(cli):
    x, y, weights = np.array([[0.0, 1, 2, 3, 4], [1, 3, 2, 6, 4], [1, 4, 2, 1, 3]])
    slope, level = np.polyfit(*(np.repeat(each, weights.astype(int)) for each in (x, y)), 1)
    write_table("w.csv", "x,w,y", x, weights, y)
    assert cli.json("lsq w.csv --degree 1 --weights w")["coefficients"] == pytest.approx(
        {"1": level, "x": slope}
    )
    assert fit_polynomial([0, 1], [0, 10], 0, weights=[1, 4]).coefficients == pytest.approx([8])


@pytest.mark.parametrize(
    "flags",
    [
        "--factors 4 --levels 8",
        "--factors 5 --levels 6",
        "--factors 4 --levels 4",
        "--levels 11 --generator 1,10",
    ],
)
def test_confounded_columns_get_a_cure_that_works(cli, flags):
    cure = cli(f"udis {flags}").err.partition("apart; ")[2].strip()
    line = (
        "--factors 2 --levels 11" if cure == "drop --generator" else f"{flags} {cure.removeprefix('give ')}"
    )
    cured = cli(f"udis {line} --format csv")
    design = np.column_stack(list(cured.table.values()))
    assert (bool(cure), cured.err) == (True, "")
    assert np.linalg.matrix_rank(design - design.mean(axis=0)) == design.shape[1]


def test_variables_in_unlike_units_get_a_cure_that_works(cli):
    unit = np.random.default_rng(1).random((260, 2))
    truth = np.sin(7 * unit[:, 0]) + np.cos(6 * unit[:, 1])
    points = unit * [0.2, 4000]
    write_table("s.csv", "porosity,pressure,out", points[:60], truth[:60])
    write_table("at.csv", "porosity,pressure", points[60:])
    plain, cured = (cli(f"krig s.csv --at at.csv --format csv {flag}") for flag in ("", "--scale"))
    assert ("give --scale" in plain.err, cured.err) == (True, "")
    assert np.std(cured.table["estimate"] - truth[60:]) < np.std(plain.table["estimate"] - truth[60:]) / 4
    # A long strip of a map, where distances do mean something.
    strip = unit[:150] * [20, 1]
    write_table("m.csv", "x,y,z", strip, np.sin(2 * strip[:, 0]) + np.cos(2 * strip[:, 1]))
    assert "warning" not in cli("krig m.csv").err


def test_the_screen_of_udis_follows_its_format(cli):
    assert cli("udis design.deck").out.splitlines()[:3] == ["", "  s q =   2  35", " amin =  13"]
    lines = cli("udis --factors 2 --levels 9").out.splitlines()
    assert lines[2:4] == [" q_pf =   3", "  ia  =   2   4   5   7   8"]


def test_check_files_follow_their_formats(cli):
    for line in ("lsq schedule.deck --degree 4", "krig schedule.deck --degree 2", "mod"):
        cli(f"{line} --thesis-files side")
    assert Path("side/chk.lsq").read_text().splitlines()[:-1] == [
        "",
        " ---------- LSQ ----------",
        " Dimension: N = 2",
        " Degree of Polynomial:  K =  4",
        " Number of Coefficients: M1 =  15",
        " # of coefficients used:  M1 =  15",
        " Original Data  (    35 pts ):",
        " Zmax = 1.390E+03 Position:  1.440E+02  5.000E+01",
        " Generated Data (  1225 pts ):",
        " Zmax = 1.388E+03 Position:  1.440E+02  5.000E+00",
    ]
    assert Path("side/chk.krig").read_text().splitlines()[3:6] == [
        " Degree of Polynomial: K =  2",
        " Number of Coefficients: M1 =   6",
        " Original Data (    35 pts ):",
    ]
    lines = Path("side/chk").read_text().splitlines()
    assert lines[:3] == [
        "",
        r"time& nw1& nw2&rig1&rig2&    q1&        q2&        qt&      income&      cost\\ \hline",
        r" 144& 10&  0&   0&   0& 1.500E+04& 0.000E+00& 1.500E+04& 1.350E+01& 3.175E+00\\",
    ]
    best = " ti2 = 144. months   deve =  60. months   profit =  1.391E+03 million dollars"
    assert (lines[64], lines[-1], len(lines)) == (best, best, 132)
    assert lines[-3] == " ti2 = 174. months   deve =   5. months   profit =  1.372E+03 million dollars"


def test_lists_of_levels(cli):
    expected = cli("udis --axis a=1:5:1 --axis b=10:50:10").out
    assert cli("udis --axis a=1,2,3,4,5 --axis b=30,10,40,20,50").out == expected
    assert cli("udis -", stdin="axis:\n  a: 1:5:1\n  b: [10, 20, 30, 40, 50]\n").out == expected
    cli.refuses("udis --axis q=1,000,2,000", "1,000 seems to part thousands")
    cli.refuses("mod --months 1,2", "add --schedule")


def test_a_run_number_is_no_variable(cli):
    text = "Case No,a,npv\n" + "".join(f"{run},{run**2 % 7},{run % 3}\n" for run in range(1, 9))
    assert cli.json("lsq -", stdin=text)["variables"] == ["a"]
