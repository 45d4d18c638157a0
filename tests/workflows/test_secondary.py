"""--secondary in krige2d, simulate and vario, as a user gives it."""

import shlex

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import wells, write_table

import geointerp

POINTS, V = wells(60, seed=2)
U = 30 - 2 * V + np.random.default_rng(0).normal(0, 1, 60)
SPARSE = np.where(np.arange(60) < 25, U, np.nan)
MODELS = "--model '1 nug + 30 exp(300)' --secondary-model '9 exp(300)' --cross-model '-15 exp(300)'"
JOB = "krige2d both.csv --value u --secondary v --cell 200"


@pytest.fixture
def tables(folder):
    write_table("both.csv", "x,y,u,v", *POINTS.T, SPARSE, V)
    write_table("u.csv", "x,y,u", *POINTS[:25].T, U[:25])
    write_table("v.csv", "easting,northing,V", *POINTS.T, V)


def test_a_secondary_may_be_in_the_same_file_in_another_or_in_both(cli, tables):
    line = f"--secondary v --grid 0,0,200,200,5,5 {MODELS}"
    expected = cli.table(f"krige2d both.csv {line}")
    for tables in ("u.csv --secondary-data v.csv", "both.csv --secondary-data v.csv"):
        found = cli.table(f"krige2d {tables} {line}")
        assert_allclose([found["estimate"], found["variance"]], [expected["estimate"], expected["variance"]])


def test_a_grid_can_be_the_secondary(cli, tables):
    cli("krige2d v.csv --grid 0,0,100,100,10,10 --block 1 -o v.asc -o nodes.csv")
    line = f"krige2d u.csv --cell 200 {MODELS} --secondary"
    found = cli.table(f"{line} v --secondary-data v.asc")["estimate"]
    assert_allclose(found, cli.table(f"{line} estimate --secondary-data nodes.csv")["estimate"], rtol=1e-6)


def test_the_fitted_model_can_be_given_back_and_vario_fits_the_same(cli, tables):
    fitted = cli.json(JOB)
    given = ["--model", fitted["model"]]
    for key in ("secondary_model", "cross_model"):
        given += [
            word
            for name, text in fitted[key].items()
            for word in (f"--{key.replace('_', '-')}", f"{name}={text}")
        ]
    assert_allclose(cli.json(f"{JOB} {shlex.join(given)}")["data"]["estimate"], fitted["data"]["estimate"])
    assert (
        cli.json("vario both.csv --value u --secondary v --fit auto")["cross_model"] == fitted["cross_model"]
    )


def test_the_listing_says_whether_the_secondary_helps(cli, tables):
    helped = cli(JOB)
    assert "% less where the secondary" in helped.out
    assert "clearly help" not in helped.err
    write_table("both.csv", "x,y,u,v", *POINTS.T, SPARSE, np.random.default_rng(5).normal(size=60))
    useless = cli(JOB)
    assert "does not help" in useless.out
    assert "v did not clearly help" in useless.err


def test_a_cross_variogram_is_half_the_mean_product_of_differences(cli, tables):
    found = cli.table("vario both.csv --value u --secondary v --lag 200 --cutoff 600")
    one, other = np.triu_indices(25, 1)
    classes = np.ceil(np.hypot(*(POINTS[one] - POINTS[other]).T) / 200)
    products = (U[one] - U[other]) * (V[one] - V[other]) / 2
    rows = np.array(found["variables"]) == "u,v"
    assert_allclose(found["gamma"][rows], [products[classes == each].mean() for each in (1, 2, 3)])
    assert set(found["variables"]) == {"u", "v", "u,v"}


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--model '1 exp(9)'", "add --secondary-model"),
        ("--model '1 exp(9)' --secondary-model '1 exp(9)'", 'add --cross-model "u,v=MODEL"'),
        ("--cross-model '1 nug' --secondary-model '1 nug'", "need a --model"),
        (f"{MODELS} --cross-model 'v,u=0 nug'", "given twice"),
        ("--secondary-model 'w=1 nug'", "must start with the names"),
        ("--secondary u", "give each variable once"),
        ("--secondary-data u.csv", "no values under v"),
        ("--floor 0", "--floor cannot go with --secondary"),
        ("--mean 3", "--mean cannot go with --secondary"),
    ],
)
def test_what_is_refused(cli, tables, flags, words):
    cli.refuses(f"{JOB} {flags}", words)


def test_two_files_in_different_units_are_refused(cli, tables):
    write_table("m.csv", "x,y,u,v (m)", *POINTS.T, SPARSE, V)
    write_table("ft.csv", "x,y,v (ft)", *POINTS.T + 5, V)
    cli.refuses("krige2d m.csv --value u --secondary v --secondary-data ft.csv", "as ft and as m")


@pytest.mark.parametrize("transform", [None, "log", "normal-score"])
def test_python_takes_tables_and_realisations_honour_the_wells(transform):
    job = {"secondary": "v", "secondary_data": {"x": POINTS[:, 0], "y": POINTS[:, 1], "v": V}, "at": POINTS}
    primary = {"x": POINTS[:25, 0], "y": POINTS[:25, 1], "u": U[:25] + 20}
    fields = geointerp.simulate(primary, realizations=2, transform=transform, **job).columns
    assert_allclose(fields["sim2"][:25], U[:25] + 20, rtol=1e-6)
    assert np.corrcoef(fields["sim2"][25:], U[25:])[0, 1] > 0.85


def test_where_applies_to_the_other_table_too(cli, tables):
    write_table("zoned.csv", "x,y,u,zone", *POINTS[:25].T, U[:25], np.ones(25))
    write_table("two.csv", "x,y,v,zone", *np.r_[POINTS, POINTS + 3].T, np.r_[V, -V], np.repeat([1, 2], 60))
    line = f"krige2d zoned.csv --value u --where zone=1 --cell 200 {MODELS} --secondary v --secondary-data"
    assert_allclose(cli.table(f"{line} two.csv")["estimate"], cli.table(f"{line} v.csv")["estimate"])


def test_rounded_coordinates_do_not_pass_for_a_denser_survey(cli, tables):
    write_table("near.csv", "x,y,v", *POINTS[:25].T + 0.5, V[:25])
    found = cli.json("krige2d u.csv --secondary v --secondary-data near.csv --cell 200")["secondary_rmse"]
    assert found["cokriging"] < 0.8 * found["kriging"] < found["without_site"]


@pytest.mark.parametrize(
    ("scale", "offset", "words"), [(1, 9, "v differs by"), (1e-3, 0, "far from the wells")]
)
def test_a_second_file_that_does_not_fit_the_first_is_warned_of(cli, folder, scale, offset, words):
    write_table("logs.csv", "x,y,u,v", *POINTS[:25].T + 5e5, U[:25], V[:25])
    write_table("survey.csv", "x,y,v", *(POINTS[25:].T + 5e5) * scale, V[25:] + offset)
    assert words in cli("krige2d logs.csv --secondary v --secondary-data survey.csv --cell 200").err
