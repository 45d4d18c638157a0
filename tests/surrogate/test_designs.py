import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.stats import qmc

from geointerp.core.errors import InputError
from geointerp.surrogate import fit_polynomial, uniform_design
from geointerp.surrogate.designs import generators
from geointerp.surrogate.discrepancy import discrepancy, lower_discrepancy


def test_published_generators():
    assert [uniform_design(2, q).generator[1] for q in (11, 35, 19, 31, 53, 99)] == [7, 13, 8, 12, 22, 58]
    design = uniform_design(2, 35)
    assert design.xi == pytest.approx(0.891789946, abs=1e-9)
    assert design.levels[:8, 1].tolist() == [13, 26, 4, 17, 30, 8, 21, 34]


@given(st.integers(1, 14), st.integers(2, 130))
def test_columns_are_distinct_permutations(factors, levels):
    if factors > len(generators(levels)):
        with pytest.raises(InputError, match="too few for"):
            uniform_design(factors, levels)
        return
    found = uniform_design(factors, levels).levels
    assert (np.sort(found, axis=0) == np.arange(1, levels + 1)[:, None]).all()
    assert np.unique(found, axis=1).shape == (levels, factors)
    assert discrepancy(found) == pytest.approx(qmc.discrepancy((found - 0.5) / levels), abs=1e-10)


def test_more_factors_than_any_power_gives():
    assert len(set(uniform_design(20, 35).generator)) == 20


@pytest.mark.parametrize(("factors", "levels"), [(1, 5), (2, 3), (3, 20), (5, 31)])
def test_optimising_is_never_worse(factors, levels):
    start = uniform_design(factors, levels).levels
    found = lower_discrepancy(start)
    assert (np.sort(found, axis=0) == np.sort(start, axis=0)).all()
    assert discrepancy(found) <= discrepancy(start) * (0.9 if factors > 2 else 1)


def test_weighted_least_squares_matches_numpy():
    x, z, weights = np.random.default_rng(0).random((3, 20))
    assert_allclose(
        fit_polynomial(x, z, 3, weights=weights).coefficients, np.polyfit(x, z, 3, w=weights**0.5)[::-1]
    )


def test_pans_basis_has_his_number_of_terms():
    points = np.random.default_rng(0).random((99, 4))
    assert [len(fit_polynomial(points, points[:, 0], k, most_variables=2).coefficients) for k in (2, 3)] == [
        15,
        31,
    ]
    with pytest.raises(InputError, match="at least 35 samples"):
        fit_polynomial(points[:20], points[:20, 0], 3)
