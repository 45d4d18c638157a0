"""Data that are known only to lie in a band: dry wells, saturated ones and other ties."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from support import gamma_between, wells
from synthetic_fields import smooth_field

from geointerp.geostat import Block, Grid, Kriging, parse_model, simulate
from geointerp.geostat.kriging.censored import CensoredKriging, truncated_moments
from geointerp.geostat.kriging.predictions import Prediction
from geointerp.geostat.statistics.transforms import Bounded, Logarithm, NormalScores, Transform

LATTICE = Grid(0, 0, 100, 100, 10, 10).centres()


def test_truncated_moments_are_scipys():
    low, high = np.array([-np.inf, -1, 2, 7]), np.array([0.5, 3, np.inf, 8])
    assert_allclose(truncated_moments(low, high), stats.truncnorm(low, high).stats(), rtol=1e-7)


def test_dry_wells_inform_a_map_as_rejection_sampling_says():
    sites, model = np.array([[0, 0], [100, 0], [200, 0], [300, 50], [150, 30.0]]), parse_model("1 exp(300)")
    covariance = 1 - gamma_between(model, sites, sites)
    gain = covariance[1:, 0]
    given_first = covariance[1:, 1:] - np.outer(gain, gain)
    draws = np.random.default_rng(0).multivariate_normal(0.8 * gain, given_first, 400_000)
    truth = draws[(draws[:, :3] < 0).all(axis=1), 3]
    values, floor = np.array([0.8, 0, 0, 0]), Bounded(Transform(), 0.0)
    exact = Kriging(sites[:4], values, model, mean=0.0)
    found = CensoredKriging(exact, floor.bands(values)).kriging.estimate(sites[4:])
    assert (*found.estimate, *found.variance) == pytest.approx((truth.mean(), truth.var()), abs=0.02)
    fields = simulate(exact, sites, 1500, transform=floor)
    assert (fields[:4] == values[:, None]).all()
    assert np.mean(fields[4] > 0) == pytest.approx(np.mean(truth > 0), abs=0.03)


@pytest.mark.parametrize("ranks", [(0, 0.5), (0.7, 1), (0.3, 0.6)])
def test_simulated_points_have_the_datas_share_of_a_tie(ranks):
    values = smooth_field(np.random.default_rng(3), 40.0)(LATTICE)
    low, high = np.quantile(values, ranks)
    values[(values >= low) & (values <= high)] = tie = (low + high) / 2
    transform = NormalScores.of(LATTICE, values)
    kriging = Kriging(LATTICE, transform.forward(values), "1 mat(40, nu=1.5)")
    fields = simulate(kriging, wells(300)[0], 100, transform=transform)
    assert np.mean(fields == tie) == pytest.approx(ranks[1] - ranks[0], abs=0.03)


def test_a_block_is_the_mean_of_its_points_turned_back():
    points, values = wells(30)
    kriging, block, centre = (
        Kriging(points, np.log(values), "0.2 sph(300)"),
        Block((400, 200), 3),
        [[500, 500]],
    )
    logs = kriging.estimate(centre + block.offsets)
    fields = simulate(kriging, centre, 1500, block=block, transform=Logarithm())
    assert fields.mean() == pytest.approx(np.exp(logs.estimate + logs.variance / 2).mean(), rel=0.012)
    assert (
        fields.std()
        < 0.7 * simulate(kriging, centre, 1500, block=Block((4, 2), 3), transform=Logarithm()).std()
    )


def test_predictions_have_the_closed_forms():
    centre, spread = np.array([-1.0, 0.3, 2.0]), np.array([0.2, 1.0, 1.5])
    law, found = stats.lognorm(spread, scale=np.exp(centre)), Prediction(centre, spread, Logarithm())
    assert_allclose(found.median, law.median())
    assert_allclose(found.moments(), law.stats(), rtol=1e-6)
    assert_allclose(found.above(2.0), law.sf(2.0))
    floored = centre * stats.norm.cdf(centre / spread) + spread * stats.norm.pdf(centre / spread)
    assert_allclose(Prediction(centre, spread, Bounded(Transform(), 0.0)).moments()[0], floored, atol=3e-3)


def test_detail_does_not_depend_on_how_far_other_wells_lie():
    points = np.array([[0, 0], [10, 0], [0, 10], [1e6, 1e6]], dtype=float)
    kriging, targets = Kriging(points, [1.0, 1.2, 0.9, 2.0], "1 sph(200)"), [[2, 1], [5, 5], [9, 7]]
    assert_allclose(
        simulate(kriging, targets, 1000).var(axis=1), kriging.estimate(targets).variance, rtol=0.18
    )
