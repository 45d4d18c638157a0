import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import wells

from geointerp import InputError
from geointerp.surfaces import Shepard


def _largest_jump(surface, start, end):
    """Halving the steepest stretch again and again takes a continuous rise to nothing, and leaves a jump."""
    walk = np.linspace(start, end, 400)
    ends = np.stack([walk[:-1], walk[1:]])[:, np.argsort(-np.abs(np.diff(surface(walk), 1)))[:40]]
    for _ in range(25):
        middle = ends.mean(axis=0)
        first, second = (np.abs(surface(each) - surface(middle)) for each in ends)
        ends = np.where((first > second)[:, None], [ends[0], middle], [middle, ends[1]])
    return np.abs(surface(ends[0]) - surface(ends[1])).max()


@given(st.integers(0, 1000))
def test_the_surface_is_continuous(seed):
    points, values = wells(30, seed)
    assert _largest_jump(Shepard(points, values), *wells(2, seed + 1)[0]) < 1e-4


def test_a_fault_leaves_no_wedge_beyond_its_tip():
    points, values = wells(60)
    values += 20 * (points[:, 1] > 500) * (points[:, 0] < 500)
    surface = Shepard(points, values, faults=[[(-100, 500), (500, 500)]])
    assert _largest_jump(surface, (560, 100), (540, 900)) < 1e-4
    assert _largest_jump(surface, (200, 100), (210, 900)) > 10


def test_survey_lines_give_a_ramp():
    points = np.array([(x, y) for x in (0.0, 500, 1000) for y in np.arange(0, 3500, 5)])
    x = np.array([100.0, 200, 240, 260, 300, 400])
    found = Shepard(points, 100 + points[:, 0] / 10)(np.column_stack([x, np.full(6, 1750)]))
    assert found == pytest.approx(100 + x / 10, abs=5)  # a tenth of the step from line to line


def test_three_coordinates_are_refused():
    with pytest.raises(InputError, match="2 coordinates"):
        Shepard(*wells(10, dimensions=3))


@pytest.mark.parametrize("unit", [1e-3, 1e3])
def test_a_faulted_surface_is_the_same_in_any_unit(unit):
    (points, values), targets = wells(40), wells(60, seed=1)[0]
    trace = np.array([(250.0, 400), (500, 520), (750, 480)])
    in_metres, scaled = (Shepard(points * k, values, faults=[trace * k])(targets * k) for k in (1, unit))
    assert scaled == pytest.approx(in_metres, rel=1e-9)
