"""The commands `lsq` and `krig`, and the side files of Pan's programs."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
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


def test_weights_count_as_repeats_of_a_sample(cli):
    x, y, weights = np.array([[0.0, 1, 2, 3, 4], [1, 3, 2, 6, 4], [1, 4, 2, 1, 3]])
    slope, level = np.polyfit(*(np.repeat(each, weights.astype(int)) for each in (x, y)), 1)
    write_table("w.csv", "x,w,y", x, weights, y)
    assert cli.json("lsq w.csv --degree 1 --weights w")["coefficients"] == pytest.approx(
        {"1": level, "x": slope}
    )
    assert fit_polynomial([0, 1], [0, 10], 0, weights=[1, 4]).coefficients == pytest.approx([8])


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


def test_a_run_number_is_no_variable(cli):
    text = "Case No,a,npv\n" + "".join(f"{run},{run**2 % 7},{run % 3}\n" for run in range(1, 9))
    assert cli.json("lsq -", stdin=text)["variables"] == ["a"]
