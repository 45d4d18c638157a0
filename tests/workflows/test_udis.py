"""The command `udis`."""

import numpy as np
import pytest


def test_udis_axes_and_refusals(cli):
    table = cli.table("udis --levels 11 --axis a=0:1 --axis b=10:110:10")
    assert (table["a"].tolist(), table["b"][0]) == ([n / 10 for n in range(11)], 70)
    assert cli.table("udis --factors 3 --levels 1000")["x3"].max() == 1000
    cli.refuses("udis --factors 7 --levels 9", "only 6 generators")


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


def test_the_screen_of_udis_follows_its_format(cli):
    assert cli("udis design.deck").out.splitlines()[:3] == ["", "  s q =   2  35", " amin =  13"]
    lines = cli("udis --factors 2 --levels 9").out.splitlines()
    assert lines[2:4] == [" q_pf =   3", "  ia  =   2   4   5   7   8"]


def test_lists_of_levels(cli):
    expected = cli("udis --axis a=1:5:1 --axis b=10:50:10").out
    assert cli("udis --axis a=1,2,3,4,5 --axis b=30,10,40,20,50").out == expected
    assert cli("udis -", stdin="axis:\n  a: 1:5:1\n  b: [10, 20, 30, 40, 50]\n").out == expected
    cli.refuses("udis --axis q=1,000,2,000", "1,000 seems to part thousands")
