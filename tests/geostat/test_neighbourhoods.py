"""Which data a target uses. All data here are synthetic."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from support import dense_kriging, wells

from geointerp import InputError
from geointerp.geometry.neighbours import Search
from geointerp.geostat import Grid, Kriging, Neighbourhood, fit_model, parse_model


def by_sector(points, target, sectors, each, radius=np.inf):
    lags = points - target
    distance = np.hypot(*lags.T)
    sector = np.floor(np.arctan2(lags[:, 1], lags[:, 0]) % (2 * np.pi) / (2 * np.pi) * sectors)
    order = np.argsort(distance)
    order = order[distance[order] <= radius]
    return sorted(i for s in range(sectors) for i in order[sector[order] == s][:each])


@given(st.integers(0, 999), st.sampled_from([2, 3, 4, 8]), st.integers(1, 6), st.sampled_from([np.inf, 150]))
def test_the_search_by_sector_is_that_of_brute_force(seed, sectors, each, radius):
    points, targets = wells(400, seed)[0], wells(300, seed + 1, size=1400)[0] - 200
    found = Search(points).by_sector(targets, sectors, each, radius)
    for target, members, count in zip(targets, found.members, found.counts, strict=True):
        assert sorted(members[:count]) == by_sector(points, target, sectors, each, radius)


@pytest.mark.parametrize("sectors", [3, 4, 8])
def test_data_on_the_rays_and_on_the_target_count_once(sectors):
    points = Grid(0, 0, 0.1, 0.1, 5, 5).centres()
    found = Search(points).by_sector(points, sectors, 25)
    assert all(sorted(row[:n]) == list(range(25)) for row, n in zip(found.members, found.counts, strict=True))


def test_kriging_by_sector_in_the_models_space_is_the_dense_solution():
    (points, values), targets = wells(300), wells(20, 1)[0]
    model = parse_model("0.1 nug + 1 exp(400, 100, 30)")
    kriging = Kriging(points, values, model, neighbourhood=Neighbourhood(12, sectors=4))
    sine, cosine = np.sin(np.radians(30)), np.cos(np.radians(30))
    space = np.array([[sine, cosine], [4 * cosine, -4 * sine]])
    found = kriging.estimate(targets)
    for i, target in enumerate(targets):
        used = by_sector(points @ space.T, space @ target, 4, 3)
        expected = dense_kriging(points[used], values[used], model, target[None])[:2]
        assert_allclose([found.estimate[i], found.variance[i]], expected)
    left_out = kriging.cross_validate().estimate[7]
    others = kriging.changed(np.delete(np.arange(300), 7))
    assert left_out == pytest.approx(others.estimate(points[[7]]).estimate[0])


def lines():
    return np.array([(x, y) for x in (0, 500, 1000) for y in range(0, 3500, 5)], dtype=float)


def pads():
    centres = Grid(-250, 750, 500, 500, 3, 4).centres()
    return np.repeat(centres, 180, axis=0) + np.random.default_rng(0).normal(0, 8, (2160, 2))


@pytest.mark.parametrize("layout", [lines, pads])
@pytest.mark.parametrize("angle", [0, 33])
def test_lines_and_pads_leave_no_steps(layout, angle):
    turn = np.radians(angle)
    rotation = np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
    points, x = layout(), np.arange(10.0, 500, 10)
    targets = np.column_stack([x, np.full(len(x), 1750)])
    found = Kriging(points @ rotation, 100 + points[:, 0] / 10, "1 lin").estimate(targets @ rotation).estimate
    assert_allclose(found, 100 + x / 10, atol=2.5)  # the nearest 48 are 24 out
    assert np.abs(np.diff(found) - 1).max() < 1.5


def test_evenly_spread_data_keep_the_nearest_48():
    (points, values), targets = wells(2500), wells(50, 1)[0]
    default, nearest = (
        Kriging(points, values, "1 sph(300)", neighbourhood=rule).estimate(targets).estimate
        for rule in (None, Neighbourhood(48))
    )
    assert_array_equal(default, nearest)


@pytest.mark.parametrize(("most", "stretch", "radius"), [(None, 20, np.inf), (None, 20, 90), (48, 1, np.inf)])
def test_only_the_default_search_follows_the_anisotropy(most, stretch, radius):
    (points, values), target = wells(2500), np.array([500.0, 480.0])
    model = parse_model("0.05 nug + 1 exp(1000, 50, 90)")
    used = np.argsort(np.hypot(*((points - target) * [1, stretch]).T))[:48]
    used = used[np.hypot(*(points[used] - target).T) <= radius]
    found = Kriging(points, values, model, neighbourhood=Neighbourhood(most, radius=radius)).estimate(
        [target]
    )
    assert found.points[0] == len(used)
    assert found.estimate[0] == pytest.approx(
        dense_kriging(points[used], values[used], model, target[None])[0]
    )


@pytest.mark.parametrize("most", [0, 11])
def test_repeated_readings_count_as_readings_a_hair_apart(most):
    values = np.r_[np.arange(10.0), 20, 30]
    at_one_site = np.array([[0.0, 0.0]] * 10 + [[300, 0], [0, 400]])
    apart = at_one_site + np.arange(12)[:, None] * 1e-7
    rule, model, targets = Neighbourhood(most, radius=350), "1 err + 2 sph(900)", [[0, 0], [20, 10]]
    merged, separate = (
        Kriging(points, values, model, neighbourhood=rule).estimate(targets)
        for points in (at_one_site, apart)
    )
    assert_allclose(merged.variance, separate.variance, rtol=1e-6)
    assert_allclose(merged.estimate, separate.estimate, rtol=1e-6)


@pytest.mark.parametrize("radius", [np.inf, 1e6])
def test_each_datum_has_its_own_error(radius):
    (points, values), error = wells(12), np.linspace(0, 1.1, 12)
    covariance = lambda a, b: np.exp(-np.linalg.norm(a[:, None] - b, axis=2) / 300)  # noqa: E731
    targets = np.vstack([points[[0, 11]], [[500, 500]]])
    weights = np.linalg.solve(covariance(points, points) + np.diag(error**2), covariance(points, targets))
    rule = Neighbourhood(radius=radius)
    found = Kriging(points, values, "1 exp(300)", mean=9, error=error, neighbourhood=rule).estimate(targets)
    assert_allclose(found.estimate, 9 + (values - 9) @ weights)
    assert_allclose(found.variance, 1 - (weights * covariance(points, targets)).sum(axis=0), atol=1e-12)


def test_readings_at_a_site_count_by_their_precision():
    kriging = Kriging([[0, 0]] * 2 + [[5, 5]] * 2, [1, 6, 7, 9], "1 exp(3)", error=[1, 2, 0, 3])
    assert_allclose(kriging.values, [2, 7])
    assert_allclose(kriging.system.errors, [0.8, 0])


def test_natural_arguments_give_the_natural_result():
    (points, values), grid = wells(30), Grid(0, 0, 250, 250, 4, 4)
    fit = fit_model(points, values)
    expected = Kriging(points, values, str(fit.model)).estimate(grid.centres()).estimate
    assert_array_equal(Kriging(points, np.ma.array(values), fit).estimate(grid).estimate, expected)


@pytest.mark.parametrize(
    "wrong",
    [
        {"values": np.ma.masked_equal([1.0, -999, 3], -999)},
        {"values": ["a", "b", "c"]},
        {"values": [1j, 2, 3]},
        {"points": [[0, 0], [1], [2, 2]]},
        {"mean": np.nan},
        {"drift": -1},
        {"drift": 1.5},
        {"model": 3},
        {"error": [1, 1]},
    ],
)
def test_other_arguments_are_refused(wrong):
    with pytest.raises(InputError):
        Kriging(**{"points": [[0, 0], [1, 0], [0, 2]], "values": [1, 2, 3], "model": "1 sph(5)"} | wrong)


def test_three_numbers_on_three_coordinates_are_not_three_ranges():
    with pytest.warns(UserWarning, match="5 is an azimuth"):
        Kriging(*wells(9, dimensions=3), "1 exp(1e4, 1e4, 5)")
