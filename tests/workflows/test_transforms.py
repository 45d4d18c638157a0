"""Transforms, errors, repeated readings, bounds and ties, in pairs."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import dense_kriging, wells, write_table

from geointerp import Grid
from geointerp.geostat.models.model_text import parse_model

GRID = "--grid 0,0,50,50,20,20"
AT = np.array([[10.0, 20.0], [700.0, 800.0]])


@pytest.fixture(autouse=True)
def targets(folder):
    write_table("at.csv", "x,y", AT)


def test_repeated_readings_are_transformed_before_they_are_averaged(cli):
    points, values = (
        np.array([[0, 0]] * 3 + [[500, 0], [0, 600], [900, 900]]),
        np.array([1, 30, 900, 20, 15, 28]),
    )
    write_table("d.csv", "x,y,k", points, values)
    model = "2 err + 1.5 exp(400)"
    found = cli.table(f'krige2d d.csv --transform log --model "{model}" --at at.csv')
    dense = [dense_kriging(points, np.log(values), parse_model(model), at[None])[0] for at in AT]
    assert_allclose(found["estimate"], np.exp(dense))


def test_repeated_readings_count_by_their_whole_error(cli):
    points, values = np.array([[0, 0], [0, 0], [500, 0], [0, 600]]), np.array([10, 20, 5, 8])
    errors = np.array([0, 1, 0, 2])
    write_table("d.csv", "x,y,k,e", points, values, errors)
    found = cli.table('krige2d d.csv --value k --error e --model "2 err + 9 exp(400)" --mean 9 --at at.csv')
    among, to_targets = (9 * np.exp(-np.linalg.norm(points[:, None] - p, axis=2) / 400) for p in (points, AT))
    assert_allclose(
        found["estimate"], 9 + np.linalg.solve(among + np.diag(2 + errors**2), values - 9) @ to_targets
    )


def test_an_error_under_normal_scores_does_not_depend_on_the_sign(cli):
    points, values = wells(16)
    write_table("d.csv", "x,y,depth,height,e", points, 2000 + values, -2000 - values, np.ones(16))
    line = 'krige2d d.csv --transform normal-score --model "1 sph(400)" --at at.csv --value'
    down, up, exact = (
        cli.table(f"{line} {more}") for more in ("depth --error e", "height --error e", "height")
    )
    assert_allclose([-up["estimate"], up["variance"]], [down["estimate"], down["variance"]], rtol=1e-6)
    assert not np.allclose(up["variance"], exact["variance"], rtol=0.01)


def _pinching_out(seed):
    """A synthetic sand that is absent in about a third of the map, at 50 wells and in the cells."""
    random = np.random.default_rng(seed)
    places = np.vstack([random.random((50, 2)) * 1000, Grid(0, 0, 50, 50, 20, 20).centres()])
    root = np.linalg.cholesky(np.exp(-np.linalg.norm(places[:, None] - places, axis=2) / 200))
    values = np.maximum(40 + 80 * root @ random.normal(size=len(places)), 0)
    write_table("d.csv", "x,y,h", places[:50], values[:50])
    return values[:50], values[50:]


@pytest.mark.parametrize("seed", [101, 102, 103])
def test_zeros_under_a_logarithm_do_not_inflate_the_mean(cli, seed):
    at_wells, truth = _pinching_out(seed)
    found = cli(f"krige2d d.csv --transform log --floor 0.1 {GRID} --format csv")
    assert found.table["mean"].mean() == pytest.approx(truth.mean(), rel=0.4)
    assert "far from log-normal" in found.err
    fields = cli.table(f"simulate d.csv --transform log --floor 0.1 {GRID}")
    assert fields["sim1"].max() <= at_wells.max() * (1 + 1e-12)


def test_a_model_of_the_values_is_warned_of_under_a_logarithm_and_vario_gives_the_right_one(cli):
    write_table("d.csv", "x,y,z", *wells(25))
    assert "inflates the mean" in cli('krige2d d.csv --transform log --model "25 exp(600)" --at at.csv').err
    for transform in ("log", "normal-score"):
        fitted = cli.json(f"krige2d d.csv --transform {transform} --at at.csv")["model"]
        assert cli.json(f"vario d.csv --transform {transform} --fit auto")["model"] == fitted


def test_thresholds_and_percentiles_that_are_nearly_alike_keep_their_own_columns(cli):
    write_table("d.csv", "x,y,z", *wells(10))
    line = 'd.csv --model "9 exp(500)" --at at.csv --exceed 15.00001,15.00004,12.3456789'
    names = ["above_15.00001", "above_15.00004", "above_12.3457"]
    assert list(cli.table(f"krige2d {line}"))[-3:] == names
    summary = cli.table(f"simulate {line} --realizations 4 --percentiles 99.99999,100")
    assert list(summary)[-5:] == ["p99.99999", "p100", *names]
    assert {"p99.99999", "p100"} <= set(cli.table("stats d.csv --percentiles 99.99999,100"))


@pytest.mark.parametrize("more", ["", "--floor 3", "--transform log", "--transform normal-score"])
def test_a_tie_moves_the_chances_with_the_estimate(cli, more):
    write_table("d.csv", "x,y,z", *wells(25))
    sill = {"": 5, "--floor 3": 5, "--transform log": 0.05}.get(more, 0.5)
    found = cli(
        f'krige2d d.csv --model "{sill} nug + {sill} sph(300)" {more} {GRID} --tie --exceed 11 --format json'
    )
    assert abs(found.json["misties"]["largest"]) < 0.02
    estimate, chance = (np.array(found.json["data"][name]) for name in ("estimate", "above_11"))
    assert ((estimate > 11) == (chance > 0.5)).all()


@pytest.mark.parametrize("more", ["--floor 0", "--transform normal-score"])
def test_a_tie_leaves_dry_ground_dry(cli, more):
    points = wells(40, seed=3)[0]
    thickness = np.maximum(20 - np.hypot(*(points - 250).T) / 20, 0)
    write_table("d.csv", "x,y,h", points, thickness)
    found = cli.table(f"krige2d d.csv {more} {GRID} --tie --misties m.csv")
    beyond = np.hypot(found["x"] - 250, found["y"] - 250) > 550
    assert (found["estimate"][beyond] == 0).all()
    read_back = np.genfromtxt(Path("m.csv"), delimiter=",", names=True)["estimate"]
    assert ((read_back > 0) == (thickness > 0)).all()
