import numpy as np
import pytest
from scipy import stats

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
