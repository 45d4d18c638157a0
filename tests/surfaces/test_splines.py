import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.interpolate import BarycentricInterpolator, CubicHermiteSpline, CubicSpline, RectBivariateSpline

from geointerp.surfaces import spline_curve, spline_grid
from geointerp.surfaces.lines import METHODS
from geointerp.surfaces.splines import Passes

ORDERS = [(0, 0), (1, 0), (0, 1), (2, 0), (0, 2), (1, 1)]


def uneven(count, seed):
    return np.cumsum(np.random.default_rng(seed).uniform(0.3, 2, count))


@given(st.integers(2, 12), st.integers(0, 999), st.sampled_from(["natural", "not-a-knot"]), st.integers(0, 2))
def test_curves_match_scipy(count, seed, ends, derivative):
    x, z = uneven(count, seed), np.random.default_rng(seed).normal(size=count)
    targets = np.linspace(x[0] - 0.5, x[-1] + 0.5, 40)
    assert_allclose(
        spline_curve(x, z, targets, ends=ends, derivative=derivative),
        CubicSpline(x, z, bc_type=ends)(targets, derivative),
        atol=1e-10,
    )


@pytest.mark.parametrize("size", [7, 160])  # uncompiled and compiled
@pytest.mark.parametrize("order", ORDERS)
def test_grids_and_points_match_scipy(size, order):
    x, y, z = uneven(size, 1), uneven(size + 2, 2), np.random.default_rng(3).normal(size=(size + 2, size))
    across, up = np.linspace(x[0], x[-1], 170), np.linspace(y[0], y[-1], 90)
    expected = RectBivariateSpline(x, y, z.T)(across, up, dx=order[0], dy=order[1]).T
    assert_allclose(spline_grid(x, y, z, across, up, derivative=order), expected, atol=1e-10)
    assert_allclose(
        Passes().points(x, y, z, np.column_stack([across[:90], up]), order), expected.diagonal(), atol=1e-10
    )


def test_the_other_methods():
    x, z = uneven(6, 0), np.array([4.0, 10, 15, 8, 3, 5])
    targets = np.linspace(x[0], x[-1], 30)
    slopes = [
        np.polyval(np.polyder(np.polyfit(x[s : s + 3], z[s : s + 3], 2)), at)
        for at, s in zip(x, [0, 0, 1, 2, 3, 3], strict=True)
    ]
    assert_allclose(Passes("linear").curve(x, z, targets), np.interp(targets, x, z))
    assert_allclose(
        Passes("lagrange").curve(x, z, targets, 1), BarycentricInterpolator(x, z).derivative(targets)
    )
    assert_allclose(Passes("hermite").curve(x, z, targets), CubicHermiteSpline(x, z, slopes)(targets))


@pytest.mark.parametrize("method", METHODS)
def test_floored_derivatives_are_those_of_the_floored_surface(method):
    x, y, z = uneven(6, 1), uneven(5, 2), np.random.default_rng(3).normal(size=(5, 6))
    passes, targets = Passes(method, floor=0.0), np.random.default_rng(4).uniform(2, 4, (50, 2))
    assert passes.points(x, y, z, targets).min() == 0
    for step in np.eye(2, dtype=int):
        ahead, behind = (passes.points(x, y, z, targets + sign * 1e-6 * step) for sign in (1, -1))
        assert_allclose(passes.points(x, y, z, targets, tuple(step)), (ahead - behind) / 2e-6, atol=1e-6)
