"""The public functions of surfaces, surrogate and reservoir give the natural result, or an InputError."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from geointerp import InputError
from geointerp.reservoir import Development, Economics, Pattern, flood_pattern, schedule_npv
from geointerp.surfaces import Grid, join_to_nodes, spline_curve, spline_grid
from geointerp.surrogate import fit_polynomial, uniform_design

X = [0.0, 1, 2, 3]
SQUARE = np.arange(16.0).reshape(4, 4)
GRID = Grid(0, 0, 1, 1, 3, 3)
PLANE = fit_polynomial([[0, 0], [1, 0], [0, 1]], [1, 3, 4], 1)
MISUSES = {
    "values of several curves": lambda: spline_curve(X, SQUARE, [1]),
    "a negative derivative": lambda: spline_curve(X, X, [1], derivative=-1),
    "half a derivative": lambda: spline_curve(X, X, [1], derivative=0.5),
    "a mesh of new nodes": lambda: spline_grid(X, X, SQUARE, *np.meshgrid(X, X)),
    "one order for two axes": lambda: spline_grid(X, X, SQUARE, X, X, derivative=1),
    "a floor of NaN": lambda: spline_grid(X, X, SQUARE, X, X, floor=np.nan),
    "one coordinate": lambda: join_to_nodes([0.5, 1.5], [1, 2], GRID),
    "three coordinates": lambda: join_to_nodes([[0.5, 1.5, 2]], [1], GRID),
    "a tuple for a grid": lambda: join_to_nodes([[0.5, 1.5]], [1], (0, 0, 1, 1, 3, 3)),
    "half a level": lambda: uniform_design(2, 10.5),
    "a negative degree": lambda: fit_polynomial(X, X, -1),
    "half a degree": lambda: fit_polynomial(X, X, 1.5),
    "no weight at all": lambda: fit_polynomial(X, X, 1, weights=[0] * 4, unique=False),
    "terms in no variable": lambda: fit_polynomial(X, X, 1, most_variables=0),
    "targets on a line": lambda: PLANE([1, 2, 3]),
    "targets in space": lambda: PLANE([[1, 2, 3]]),
    "a rate of NaN": lambda: Pattern(rates=(1, np.nan, 1, 1)),
    "a word for repeated": lambda: Pattern(repeated="isolated"),
    "a price of NaN": lambda: Economics(price=np.nan),
    "a tuple for a pattern": lambda: flood_pattern((1, 0, 0)),
    "a time beyond the end": lambda: flood_pattern(Pattern()).history([3.0]),
    "no rigs": lambda: Development(rigs=0),
    "percent for a fraction": lambda: Development(discount_rate=10),
    "a negative rate": lambda: Development(rate2=-1),
    "cases that do not pair up": lambda: schedule_npv([1, 2, 3], [1, 2]),
}


@pytest.mark.parametrize("call", MISUSES.values(), ids=MISUSES)
def test_a_misuse_is_refused(call):
    with pytest.raises(InputError):
        call()


def test_natural_arguments_give_natural_results():
    assert_allclose(PLANE([1, 2]), [9])
    assert_allclose(spline_curve(np.c_[X], np.c_[X] ** 2, 1.5), [2.25])
    assert uniform_design(2.0, np.int64(11), np.array([1, 7])).generator == (1, 7)
    assert Pattern(c=-0.5, rates=np.ones(4)).mirrored() == Pattern(c=0.5)
    assert_allclose(flood_pattern(Pattern()).history([0.5]).oil, [2])
    assert schedule_npv(144, 60, Development(rigs=2.0)) == schedule_npv(144, 60)
