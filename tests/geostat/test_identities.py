"""Each short cut against the long way round, for every kind of solver and transform."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import wells

from geointerp.core.errors import InputError
from geointerp.geostat import Faults, Kriging, Neighbourhood, NormalScores, parse_model
from geointerp.geostat.models.regularisation import point_model
from geointerp.geostat.statistics.transforms import Bounded, Logarithm, Transform
from geointerp.geostat.variograms.experimental import variogram_map
from geointerp.geostat.variograms.likelihood import FitData, Likelihood, groups_of

REGION = (0, 0, 1000, 1000)
ACROSS = Faults([[(500, -10), (500, 1010)]], REGION)
TIPS = Faults([[(250, 400), (500, 520), (750, 480)]], REGION)
SOLVERS = {
    "all data": {},
    "nearest": {"neighbourhood": Neighbourhood(9)},
    "tips": {"faults": TIPS, "throw": 2.0},
    "tips, nearest": {"faults": TIPS, "throw": 2.0, "neighbourhood": Neighbourhood(9)},
    "blocks": {"faults": ACROSS, "throw": 2.0},
}


@pytest.mark.parametrize("solver", SOLVERS)
def test_pooled_weights_give_the_weighted_sum_of_estimates(solver):
    (points, values), (targets, coefficients) = wells(40), wells(25, seed=1)
    kriging = Kriging(points, values, "0.2 nug + 4 exp(300)", **SOLVERS[solver])
    weights = kriging.pooled_weights(targets, coefficients)
    assert weights @ values == pytest.approx(coefficients @ kriging.estimate(targets).estimate)
    assert weights.sum() == pytest.approx(coefficients.sum())


@pytest.mark.parametrize("solver", SOLVERS)
def test_other_values_left_out_are_their_own_cross_validation(solver):
    points, values = wells(40)
    others = np.cos(points / 170)
    found = Kriging(points, values, "4 exp(300)", **SOLVERS[solver]).left_out(others)
    for column, expected in zip(others.T, found.T, strict=True):
        assert_allclose(
            Kriging(points, column, "4 exp(300)", **SOLVERS[solver]).cross_validate().estimate, expected
        )


def test_one_negative_error_is_refused():
    with pytest.raises(InputError, match="0 or more"):
        Kriging([[0, 0], [1, 0], [0, 1]], [1, 2, 3], "1 exp(3)", error=[0.1, -0.1, 0.1])


TIED = NormalScores.of(wells(8)[0], [0, 0, 0, 1, 2, 2, 5, 9], np.ones(8))


@pytest.mark.parametrize(
    "transform",
    [TIED, Logarithm(), Bounded(Transform(), 1, 5), Bounded(Logarithm(), 1, 5), Bounded(TIED, 1, 5)],
)
@pytest.mark.parametrize("value", [-1, 0, 0.5, 1, 2, 3, 5, 7, 9, 10])
def test_a_threshold_parts_the_scores_as_the_value_parts_what_they_turn_into(transform, value):
    scores = np.linspace(-4, 12, 1999) + 1e-4
    assert_array_equal(scores > transform.threshold(value), transform.back(scores) > value)


def test_every_cell_of_a_variogram_map_counts_its_pairs():
    points, values = wells(120)
    grid, gamma, pairs = variogram_map(points, values, 100, 250, False)
    first, second = np.triu_indices(120, 1)
    lags, halves = points[first] - points[second], (values[first] - values[second]) ** 2 / 2
    for centre, found, count in zip(grid.centres(), gamma, pairs, strict=True):
        inside = (np.abs(lags - centre) < 50).all(axis=1) | (np.abs(lags + centre) < 50).all(axis=1)
        if np.hypot(*centre) < 150:  # wholly within the cutoff
            assert (count, found) == (inside.sum(), pytest.approx(halves[inside].mean()))


@pytest.mark.parametrize("count", [400, 1000, 12_000])
def test_the_subsets_of_a_fit_repeat_no_datum_and_cover_every_scale(count):
    points = wells(count)[0]
    groups = groups_of(points)
    assert all(len(set(group)) == len(group) for group in groups)
    sizes = sorted(np.ptp(points[group], axis=0).max() for group in groups)
    assert sizes[-1] > 950
    assert (len(groups) == 1) == (count == 400)
    if count == 12_000:
        assert sizes[0] < 150 < sizes[-2] < 600


def test_the_likelihood_is_blind_to_the_level_of_a_closed_block():
    points, values = wells(40)
    scores = [
        Likelihood(
            FitData(points, values + throw * (points[:, 0] > 500), np.ones((40, 1)), np.zeros(40), ACROSS)
        ).deviances(parse_model("1 exp(300)").terms, [0.1])
        for throw in (0, 50)
    ]
    assert_allclose(*scores)


def test_the_point_model_from_the_cores_slope():
    """Clark: a spherical tangent meets the sill at 2/3 of the range, and cores lose l/2a - l³/20a³."""
    (term,) = point_model("sph", 2.0, sill=8.0, slope=1.0).terms
    assert (term.range, term.sill) == pytest.approx((10, 8 / (1 - 0.1 + 0.2**3 / 20)))
    (term,) = point_model("exp", 2.0, sill=8.0, slope=1.0).terms
    assert (term.range, term.sill) == pytest.approx((6, 8 / (2 * (3 - 9 * (1 - math.exp(-1 / 3))))))
    assert str(point_model("lin", 2.0, slope=1.5)) == "1.5 lin"


def test_of_equally_near_data_the_western_and_then_the_southern_is_taken():
    around, values = np.array([(1.0, 0), (0, 1), (0, -1), (-1, 0)]), np.arange(4.0)
    for count, taken in ((4, 3), (3, 2)):
        kriging = Kriging(around[:count], values[:count], "1 exp(3)", neighbourhood=Neighbourhood(1))
        assert kriging.estimate([[0, 0]]).estimate == pytest.approx([taken])


@pytest.mark.parametrize(("sectors", "points"), [(4, 48), (5, 50)])
def test_sectors_alone_share_the_usual_48_points(sectors, points):
    kriging = Kriging(*wells(400), "4 exp(300)", neighbourhood=Neighbourhood(sectors=sectors))
    assert kriging.estimate([[500, 500]]).points.tolist() == [points]
