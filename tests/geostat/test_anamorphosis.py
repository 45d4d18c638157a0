import numpy as np
import pytest
from scipy import stats

import geointerp
from geointerp.geostat.simulation.anamorphosis import AnamorphosisPosterior, HistogramClasses


def _posterior(values):
    """Of independent data with an unknown mean."""
    pieces = HistogramClasses(values)
    centred = pieces.basis - pieces.basis.mean(axis=0)
    return AnamorphosisPosterior(pieces, centred.T @ centred, len(values) - 1)


@pytest.mark.parametrize("law", [stats.norm(50, 7), stats.lognorm(0.7), stats.uniform()])
def test_the_likeliest_anamorphosis_makes_the_data_normal(law):
    ranks = (np.arange(400) + 0.5) / 400
    anamorphosis, inner = _posterior(law.ppf(ranks)).likeliest, slice(20, -20)
    scores = anamorphosis.forward(law.ppf(ranks))
    assert (scores - scores.mean())[inner] == pytest.approx(stats.norm.ppf(ranks)[inner], abs=0.25)
    assert anamorphosis.back(scores) == pytest.approx(law.ppf(ranks))


def test_few_wells_leave_the_spread_in_doubt_and_values_beyond_them_possible():
    values, random = stats.norm.ppf((np.arange(10) + 0.5) / 10), np.random.default_rng(0)
    drawn = [_posterior(values).draw(random) for _ in range(300)]
    squares = [9 * anamorphosis.forward(values).var(ddof=1) for anamorphosis in drawn]
    assert stats.kstest(squares, stats.chi2(9).cdf).pvalue > 0.01
    assert all(
        anamorphosis.back(anamorphosis.forward(values).max() + 1) > values.max() for anamorphosis in drawn
    )


def test_a_drift_that_fits_the_wells_is_not_bent_beyond_them():
    random = np.random.default_rng(1)
    x, y = 1000 * random.random((2, 25))
    wells = {"x": x, "y": y, "top": 2000 + 0.1 * x + random.normal(0, 0.001, 25)}
    cells = geointerp.Grid(-1000, 0, 50, 50, 80, 20)
    found = geointerp.volume(wells, top="top", thickness=30.0, contact=1990, drift=1, grid=cells).summary
    # It is full for 600 m, and then a wedge for 300 m.
    assert [found["p90"], found["p10"]] == pytest.approx([1000 * 30 * (600 + 150)] * 2, rel=0.002)
