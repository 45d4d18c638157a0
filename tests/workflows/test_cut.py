"""The command `cut`."""

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal


def test_a_sweep_of_cut_feeds_lsq(cli):
    sweep = cli("cut --c -0.4:0.4:0.4 --d -0.4:0.4:0.4 --format csv").out
    assert cli.json("lsq - --axis c=-1:1:0.5 --axis d=-1:1:0.5", stdin=sweep)["maximum"]["position"] == [0, 0]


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


def test_what_can_take_no_part_is_refused(cli):
    cli.refuses("cut --streamlines 60", "only --method thesis")
    assert "10% is written 0.1" in cli("cut --discount-rate 10").err
