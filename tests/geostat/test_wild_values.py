import numpy as np
import pytest
from support import wells
from synthetic_fields import smooth_field

from geointerp.geostat import Kriging, fit_model
from geointerp.geostat.variograms import wild_values
from geointerp.geostat.variograms.wild_values import suspect_sites


def _tops(seed):
    points = wells(60, seed)[0]
    return points, 2000 + 20 * smooth_field(np.random.default_rng(seed), 300.0)(points)


@pytest.mark.parametrize("seed", range(2))
def test_one_bad_pick_does_not_decide_the_fit(seed):
    points, values = _tops(seed)
    sound = fit_model(points, values)
    assert list(sound.left_out) == []
    assert suspect_sites(Kriging(points, values, sound)) == []
    values[7] += 90
    fit = fit_model(points, values)
    assert list(fit.left_out) == [7]
    assert fit.model.gamma(100) == pytest.approx(sound.model.gamma(100), rel=0.3)
    assert fit_model(points, values, robust=False).model.gamma(100) > 2 * sound.model.gamma(100)
    assert suspect_sites(Kriging(points, values, fit))[0] == 7


def test_the_tail_of_a_skewed_variable_is_no_slip():
    points, values = _tops(2)
    assert list(fit_model(points, np.exp((values - 2000) / 8)).left_out) == []


def test_known_errors_are_left_out_of_the_model():
    points, values = _tops(3)
    error = np.where(np.arange(60) % 2, 15.0, 0.0)
    noisy = values + np.random.default_rng(0).normal(0, error)
    true = fit_model(points, values).model.gamma(60)
    assert fit_model(points, noisy, error=error).model.gamma(60) == pytest.approx(true, rel=0.6)
    assert fit_model(points, noisy).model.gamma(60) > 3 * true


@pytest.mark.parametrize("level", [-1000, 0, 1000])
def test_only_an_extreme_on_the_long_side_is_a_tail(level):
    others = level + np.exp(np.linspace(-2, 3, 40))
    assert wild_values._is_tail(np.array([level + 90.0]), others)
    assert not wild_values._is_tail(np.array([level - 90.0]), others)
