import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from support import gamma_between, wells

from geointerp.geostat import Kriging, experimental_variogram, fit_model, parse_model, regularise
from geointerp.geostat.variograms.experimental import Variogram, variogram_map
from geointerp.geostat.variograms.least_squares_fit import fit_by_least_squares


def all_pairs(points, values):
    one, other = np.triu_indices(len(points), 1)
    return points[other] - points[one], values[other] - values[one]


@given(
    st.integers(0, 999),
    st.none() | st.floats(0, 360),
    st.sampled_from([None, 20.0, 40.0, 90.0]),
    st.booleans(),
    st.sampled_from([np.inf, 50.0]),
)
def test_matches_counting_every_pair(seed, azimuth, lag_tolerance, robust, bandwidth):
    points, values = wells(1500 if seed % 8 == 0 else 150, seed)
    found = experimental_variogram(
        points,
        values,
        lag=80,
        cutoff=400,
        lag_tolerance=lag_tolerance,
        azimuth=azimuth,
        tolerance=20,
        bandwidth=bandwidth,
        robust=robust,
    )
    lags, steps = all_pairs(points, values)
    distance, aligned = np.hypot(*lags.T), True
    if azimuth is not None:
        off = np.radians(np.abs((np.degrees(np.arctan2(*lags.T)) - azimuth + 90) % 180 - 90))
        aligned = (off <= np.radians(20)) & (distance * np.sin(off) <= bandwidth)
    for k, middle in enumerate(found.lag):
        inside = aligned & (np.abs(distance - middle) <= (lag_tolerance or 40))
        count = inside.sum()
        assert found.pairs[k] == count
        if count:
            cressie = np.mean(np.abs(steps[inside]) ** 0.5) ** 4 / (0.457 + 0.494 / count)
            assert_allclose(
                [found.distance[k], 2 * found.gamma[k]],
                [distance[inside].mean(), cressie if robust else np.mean(steps[inside] ** 2)],
            )


def test_a_pair_on_a_boundary_is_in_the_lower_class():
    found = experimental_variogram(np.arange(5.0), [0, 1, 2, 3, 4], lag=1, cutoff=3)
    assert_array_equal([found.pairs, found.gamma], [[4, 3, 2], [0.5, 2, 4.5]])


def test_variogram_map():
    points, values = wells(100)
    grid, gamma, pairs = variogram_map(points, values, 100, 450, False)
    lags, steps = all_pairs(points, values)
    inside = (np.abs(lags - [200, -100]) < 50).all(axis=1) | (np.abs(lags + np.array([200, -100])) < 50).all(
        axis=1
    )
    (cell,) = np.flatnonzero((grid.centres() == [200, -100]).all(axis=1))
    assert (pairs[cell], gamma[cell]) == (inside.sum(), pytest.approx(np.mean(steps[inside] ** 2) / 2))


def field(text, count, seed):
    model, points = parse_model(text), wells(count, seed)[0]
    covariance = (
        model.sill - model.nugget - gamma_between(model, points, points) + model.nugget * np.eye(count)
    )
    return points, np.linalg.cholesky(covariance) @ np.random.default_rng(seed + 99).standard_normal(count)


@pytest.mark.parametrize(
    "text", ["0.2 nug + 1 sph(300)", "1 exp(100)", "0.01 nug + 1 gau(150)", "0.05 nug + 1 exp(400, 60, 40)"]
)
@pytest.mark.parametrize("known", [150, 700])
def test_a_fit_predicts_nearly_as_well_as_the_true_model(text, known):
    points, values = field(text, known + 600, 1)
    fitted = fit_model(points[:known], values[:known]).model
    errors = {}
    for model in (text, str(fitted)):
        found = Kriging(points[:known], values[:known], model).estimate(points[known:])
        errors[model] = found.estimate - values[known:]
    assert np.linalg.norm(errors[str(fitted)]) < 1.08 * np.linalg.norm(errors[text])
    assert 0.65 < np.mean(errors[str(fitted)] ** 2 / found.variance) < 1.45
    assert (fitted.structures[0].minor_range is not None) == ("," in text)


@pytest.mark.parametrize("text", ["0.2 nug + 1 sph(6)", "2 exp(3)"])
def test_least_squares_recovers_the_point_model_from_cores(text):
    lags = np.arange(2.0, 21)
    measured = Variogram(lags, lags, regularise(text, lags, 2.0), np.full(len(lags), 100))
    assert_allclose(
        fit_by_least_squares([measured], support=2.0).gamma(lags), parse_model(text).gamma(lags), rtol=1e-3
    )


@pytest.mark.parametrize(
    ("count", "values", "caution"),
    [
        (50, lambda points, noise: 0 * noise + 3, "are constant"),
        (100, lambda points, noise: noise, "pure nugget"),
        (60, lambda points, noise: points[:, 0] / 50 + noise, "strong trend"),
        (9, lambda points, noise: noise, "too few"),
    ],
)
def test_doubtful_data_get_a_caution(count, values, caution):
    points = wells(count)[0]
    assert caution in " ".join(
        fit_model(points, values(points, np.random.default_rng(5).normal(size=count))).cautions
    )
