"""The command `regsph`."""

from pathlib import Path

import pytest


def test_appendix_2_layout(cli):
    page = cli("regsph").out.split("\f\n")[0].splitlines()
    assert page[:2] == [
        " REGULARISED SEMIVARIOGRAM FOR SPHERICAL MODEL",
        "   WITH RANGE OF INFLUENCE  1.00 AND SILL 1.00",
    ]
    assert (page[4], page[9], page[-1], len(page)) == (
        " LENGTH OF REGULARISATION IS  0.10",
        "       0.0250          0.0086",
        "       1.2500          0.9501",
        59,
    )


def test_the_inverse_problem_and_an_experimental_curve(cli):
    assert cli.json("regsph --core-sill 0.9004 --core-range 12 --length 2")["point"] == pytest.approx(
        {"sill": 1, "range": 10}
    )
    cli("vario cores.csv --depth depth --lag 1 --cutoff 12 -o v.csv")
    cli("regsph v.csv --range 6 --sill 9 --length 1 --plot v.svg")
    assert "experimental" in Path("v.svg").read_text()
