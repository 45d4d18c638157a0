"""Formulas in which a slip changes a number and nothing else, each against an answer found another way."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats
from support import SHAPES, dense_kriging, gamma_between, wells, write_table

from geointerp.geostat import Kriging, experimental_variogram, fit_model, parse_model, simulate
from geointerp.geostat.variograms.likelihood import FitData, Likelihood


def test_a_simulation_keeps_the_known_mean():
    points, values = wells(12)
    model, targets = parse_model("2 sph(400)"), np.array([[500.0, 500.0], [1100.0, 900.0], [5000.0, 5000.0]])
    fields = simulate(Kriging(points, values, model, mean=50), targets, 200, seed=1)
    expected = [dense_kriging(points, values, model, target[None], mean=50)[0] for target in targets]
    assert expected[-1] == pytest.approx(50)
    assert_allclose(fields.mean(axis=1), expected, atol=4 * math.sqrt(2 / 200))


def test_a_pad_in_the_best_rock_does_not_fill_the_simulated_map(cli):
    """Half the wells are good, but all lie in one of the pattern's 49 cells."""
    random = np.random.default_rng(0)
    pattern = np.indices((7, 7)).reshape(2, -1).T * 100.0
    pad = 350 + random.uniform(-5, 5, (49, 2))
    write_table("pad.csv", "x,y,net", np.vstack([pattern, pad]), np.repeat([0, 10], 49) + random.random(98))
    write_table("at.csv", "x,y", pattern[:14] + 50)
    line = "simulate pad.csv --normal-score --model '1 sph(40)' --at at.csv --realizations 60 --exceed 5"
    assert cli.table(line)["above_5"].mean() < 0.07


@pytest.mark.parametrize("kind", ["drift", "external"])
def test_a_fit_is_blind_to_what_its_drift_explains(kind):
    points, values = wells(50)
    seismic = np.cos(points[:, :1] / 90)
    trend = points @ [0.3, -0.2] if kind == "drift" else 40 * seismic[:, 0]
    options = {"drift": 1} if kind == "drift" else {"external": seismic}
    plain, tilted = (
        fit_model(points, each, family="exp", **options).model for each in (values, values + trend)
    )
    assert_allclose(tilted.gamma([50, 200, 600]), plain.gamma([50, 200, 600]), rtol=1e-2)
    assert fit_model(points, values + trend, family="exp").model.gamma(600) > 20 * plain.gamma(600)


def test_the_likelihood_is_that_of_the_contrasts():
    """The restricted likelihood is the plain one of any combinations that the drift leaves at zero."""
    points, values = wells(25)
    drift = np.column_stack([np.ones(25), points])
    contrasts = np.linalg.qr(drift, mode="complete")[0][:, 3:].T
    likelihood = Likelihood(FitData(points, values, drift, np.zeros(25)))
    ours, theirs = [], []
    for text, nugget in [("1 exp(100)", 0.0), ("1 sph(700)", 0.2), ("1 gau(400, 150, 30)", 0.01)]:
        model = parse_model(text)
        (deviance,), (scale,) = likelihood.deviances(model.terms, [nugget])
        covariance = contrasts @ (nugget * np.eye(25) - gamma_between(model, points, points)) @ contrasts.T

        def dense(factor, covariance=covariance):
            return -2 * stats.multivariate_normal(cov=factor * covariance).logpdf(contrasts @ values)

        assert dense(scale) < min(dense(scale * 1.01), dense(scale / 1.01))
        ours.append(deviance)
        theirs.append(dense(scale))
    assert_allclose(np.diff(ours), np.diff(theirs), rtol=1e-8)


def test_least_squares_weighs_a_class_by_its_pairs_over_its_distance_squared():
    random = np.random.default_rng(3)
    points = random.random((150, 2)) * 1000
    covariance = 4.5 - gamma_between(parse_model("4 sph(300)"), points, points) - 0.5 * (1 - np.eye(150))
    values = np.linalg.cholesky(covariance) @ random.normal(size=150)
    classes = experimental_variogram(points, values, lag=50, cutoff=800)

    def curve(distance, nugget, sill, reach):
        return nugget + sill * SHAPES["sph"](distance / reach, None)

    sigma = classes.distance / np.sqrt(classes.pairs)
    expected, _ = optimize.curve_fit(
        curve, classes.distance, classes.gamma, (1, 4, 300), sigma, bounds=(0, 1e4)
    )
    model = fit_model(points, values, family="sph", variograms=[classes]).model
    assert_allclose(model.gamma(classes.distance), curve(classes.distance, *expected), rtol=2e-3)


@pytest.mark.parametrize(
    ("text", "practical"),
    [("1 sph(100)", 100), ("1 exp(100)", 300), ("1 gau(100)", 173.205), ("1 mat(100, nu=0.5)", 300)],
)
def test_a_practical_range_is_where_95_percent_of_the_sill_is_reached(text, practical):
    model = parse_model(text)
    assert model.practical_range == pytest.approx(practical, rel=1e-5)
    reached = 1 if "sph" in text else 1 - math.exp(-3)
    assert model.from_practical_ranges().gamma(100) == pytest.approx(reached, rel=1e-5)


def test_the_chi_square_test_has_14_degrees_of_freedom(cli):
    points, values = wells(200)
    write_table("data.csv", "x,y,net", points, values)
    found = cli.table("stats data.csv --value net")
    edges = np.r_[-np.inf, np.arange(-7.5, 8) / 4, np.inf]  # 17 classes of a quarter of a deviation
    counts = np.histogram(stats.zscore(values), edges)[0]
    expected = stats.chisquare(counts, 200 * np.diff(stats.norm.cdf(edges))).statistic
    assert found["chi_square"][0] == pytest.approx(expected)
    assert found["chi_square_limit"][0] == pytest.approx(23.685, abs=5e-4)  # as any table of it prints


def test_a_well_that_is_higher_than_its_neighbours_has_a_negative_error(cli):
    """With a linear model, the wells on a line are joined by straight lines, and held level beyond."""
    write_table("line.csv", "x,y,net", [0, 1, 2], [0, 0, 0], [1.0, 8.0, 3.0])
    found = cli.json("krige2d line.csv --model '1 lin' --cross-validate")
    assert_allclose(found["data"]["estimate"], [8, 2, 8])
    assert_allclose(found["data"]["error"], [7, -6, 5])
    assert_allclose(found["data"]["variance"], [2, 1, 2])
    scores = found["cross_validation"]
    assert (scores["mean_error"], scores["rmse"]) == pytest.approx((2, math.sqrt(110 / 3)))
    assert scores["mean_squared_z"] == pytest.approx((49 / 2 + 36 + 25 / 2) / 3)
