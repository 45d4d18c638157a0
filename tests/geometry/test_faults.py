import numpy as np
import pytest
import shapely
import shapely.affinity
from hypothesis import given
from hypothesis import strategies as st

from geointerp import Faults, InputError

SQUARE = (0, 0, 100, 100)


def test_the_angle_is_that_which_a_straight_trace_subtends():
    faults = Faults([[(-1, 0), (1, 0)]])
    points = np.array([[0, 1.0], [0, -1.0], [5, 0.0], [0, 1e-6], [0, -1e-6]])
    assert faults.angles(points)[0] == pytest.approx([0.25, -0.25, 0, 0.5, -0.5], abs=1e-5)


@given(st.integers(0, 10_000))
def test_the_angle_jumps_at_a_crooked_trace_and_nowhere_else(seed):
    random = np.random.default_rng(seed)
    trace = np.column_stack([np.linspace(20, 80, 6), random.uniform(30, 70, 6)])
    trace = shapely.get_coordinates(shapely.affinity.rotate(shapely.LineString(trace), seed))
    ends = random.uniform(0, 100, (2, 2))
    if shapely.distance(shapely.LineString(ends), shapely.multipoints(trace[[0, -1]])) > 1:
        walk = np.linspace(*ends, 4000)
        jumps = np.abs(np.diff(Faults([trace]).angles(walk)[0])) > 0.5
        steps = shapely.linestrings(np.stack([walk[:-1], walk[1:]], axis=1))
        assert (jumps == shapely.crosses(steps, shapely.LineString(trace))).all()


@given(st.integers(0, 10_000))
def test_lines_of_sight_agree_with_shapely(seed):
    random = np.random.default_rng(seed)
    lines, starts, ends = random.random((3, 4, 2)), random.random((10, 2)), random.random((10, 5, 2))
    sights = shapely.linestrings(np.stack(np.broadcast_arrays(starts[:, None], ends), axis=2))
    assert (
        Faults(lines).between(starts, ends)
        == shapely.intersects(sights, shapely.MultiLineString(list(lines)))
    ).all()


def test_a_trace_that_stops_just_short_of_another_closes_the_block():
    across, nearly = [(50, -5), (50, 105)], [(105, 50), (50.5, 50)]
    assert sorted(block.area for block in Faults([across, nearly], SQUARE).blocks) == pytest.approx(
        [2500, 2500, 5000]
    )
    assert len(Faults([across, [(105, 50), (60, 50)]], SQUARE).blocks) == 2


def test_a_thin_ring_is_a_gap_with_a_trace_down_its_middle():
    faults = Faults([[(20, 48), (80, 48), (80, 52), (20, 52), (20, 48)]], SQUARE)
    assert faults.in_gap(np.array([[50.0, 50.0], [50.0, 53.0]])).tolist() == [True, False]
    (trace,) = faults.traces
    assert trace.is_tip == (True, True)
    assert np.abs(trace.vertices[1:-1, 1] - 50).max(initial=0) < 0.5
    assert np.ptp(trace.vertices[:, 0]) > 55


def test_a_fat_ring_is_a_trace_around_a_block():
    faults = Faults([[(20, 20), (60, 20), (60, 60), (20, 60), (20, 20)]], SQUARE)
    assert not faults.gaps
    assert sorted(block.area for block in faults.blocks) == pytest.approx([1600, 8400])


def test_a_fault_of_one_point_is_refused():
    with pytest.raises(InputError, match="two or more"):
        Faults([[(1, 1), (1, 1)]])
