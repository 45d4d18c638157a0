"""The flood on a map, against closed forms and the exact solution of `cut`. All fields are synthetic."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from opm import log_normal

from geointerp import Faults, Grid, InputError
from geointerp.reservoir import Economics, Pattern, flood_pattern
from geointerp.reservoir.areal import pressure
from geointerp.reservoir.areal.flood import flood
from geointerp.reservoir.areal.flows import Flow
from geointerp.reservoir.areal.fluids import Fluids
from geointerp.reservoir.areal.forecast import Plan, forecast
from geointerp.reservoir.areal.rock import Rock
from geointerp.reservoir.areal.tracing import streamlines
from geointerp.reservoir.areal.wells import Wells, cells_of, rebalanced

TRACER = Fluids(swc=0, sor=0, corey=(1, 1))


def uniform(grid, **more):
    ones = np.ones(grid.size)
    return Rock(grid, ones, ones, ones, **more)


def wells_at(*rows):
    table = np.array(rows, float)
    return Wells([f"W{n}" for n in range(len(rows))], table[:, :2], table[:, 2])


def steps_to(end):
    return np.linspace(0, end, 101)[1:]


@pytest.mark.parametrize("ratio", [0.5, 1, 5])
def test_buckley_and_leverett(ratio):
    # For f = M u² / (M u² + (1 - u)²), the front is at u = 1 / sqrt(1 + M), and u leaves after 1 / f'(u).
    fluids, front = Fluids(oil_viscosity=ratio, swc=0.1, sor=0.3), 1 / np.sqrt(1 + ratio)
    u = np.linspace(front, 0.99, 5000)
    bottom = ratio * u**2 + (1 - u) ** 2
    share, injected = ratio * u**2 / bottom, bottom**2 / (2 * ratio * u * (1 - u))
    later = steps_to(2) > 1.1 * injected[0]
    times = steps_to(2)[later]
    welge = np.interp(times, injected, u + injected * (1 - share))
    plan, errors = Plan(wells_at((0, 0.5, 0.6), (1, 0.5, -0.6)), fluids, steps_to(2), Economics()), []
    for n in (250, 1000):
        found = forecast(plan, uniform(Grid(0, 0, 1 / n, 1, n, 1)))
        pairs = [
            (found.breakthroughs[1], injected[0]),
            (found.water_cuts[1:, 1][later], np.interp(times, injected, share)),
            (found.cum_oil[1:, 1][later], 0.6 * welge),
            (found.recovery, 0.6 * welge[-1] / 0.9),
        ]
        errors.append(np.array([np.abs(ours / exact - 1).max() for ours, exact in pairs]))
    assert (errors[1] < np.minimum(errors[0] / 2, 0.006)).all(), errors
    assert_allclose(found.maps["time_of_flight"], np.arange(1, 1001) / 600)


def test_the_five_spot_converges():
    errors = []
    for n in (20, 40, 80):
        found = flood(
            uniform(Grid(0, 0, 1 / n, 1 / n, n, n)), TRACER, wells_at((0, 0, 1), (1, 1, -1)), steps_to(1)
        )
        errors.append(abs(found.breakthroughs[1] - 0.7178))
    assert errors[2] < errors[1] / 2 < errors[0] / 4 < 0.002


@pytest.mark.parametrize(
    "pattern", [Pattern(), Pattern(2.0, 0.4, -0.8, (0.4, 0.8, 1.2, 1.6))], ids=["centred", "uneven"]
)
def test_pans_patterns_as_the_cells_shrink(pattern):
    exact, b = flood_pattern(pattern), pattern.b
    rates = -np.array(pattern.rates) * b  # one pore volume in a unit of time
    wells = wells_at((pattern.c, pattern.d, 4 * b), *np.column_stack([pattern.producers, rates]))
    plan, errors = Plan(wells, TRACER, steps_to(2), Economics(period=0.1, end_time=1)), []
    for n in (15, 45, 135):
        found = forecast(plan, uniform(Grid(-1, -b, 2 / n, 2 * b / n, n, n)), mapped=False)
        ours = np.array([found.breakthroughs.min(), found.npv, found.total_oil, found.t_opt])
        errors.append(
            abs(ours / [exact.breakthrough, exact.npv_opt, exact.history([2]).oil[0], exact.t_opt] - 1)
        )
    assert (errors[2][:3] < errors[0][:3] / 3).all()
    assert (errors[2] < [0.005, 0.01, 0.01, 0.03]).all()


@given(st.integers(0, 999), st.floats(0.1, 100), st.floats(1, 5), st.floats(0.01, 30))
def test_the_material_balance(seed, ratio, exponent, flushes):
    random, grid = np.random.default_rng(seed), Grid(5e5, 6e6, 30, 20, 14, 11, rotation=seed)
    rock = Rock(
        grid, log_normal(14, 11, seed, 3).ravel(), random.uniform(1, 20, 154), random.uniform(0.01, 0.3, 154)
    )
    places = grid.centres(random.choice(grid.size, 5, replace=False))
    wells = wells_at(*np.column_stack([places, [3, 1, -0.5, -1.5, -2]]))
    fluids, end = Fluids(ratio, corey=(exponent, 2), bo=1.3), flushes * rock.pore_volumes.sum() / 4
    found = forecast(Plan(wells, fluids, steps_to(end), Economics()), rock)
    saturation = found.maps["saturation"]
    assert (saturation - 0.2) @ rock.pore_volumes == pytest.approx(1.3 * found.total_oil, rel=1e-9)
    assert 0.2 <= saturation.min() <= saturation.max() <= 0.8 + 1e-12
    assert_allclose(found.allocation.sum(axis=1), [3, 1], rtol=1e-7)
    assert_allclose(found.allocation.sum(axis=0), [0.5, 1.5, 2], rtol=1e-7)


@given(st.integers(0, 999))
def test_loops_are_taken_out_of_a_flow_and_no_balance_changes(seed):
    rock = uniform(Grid(0, 0, 1, 1, 6, 5))
    across, inflows = rock.neighbours, np.zeros((30, 4))
    for side in (1, 3):  # small whole numbers, so that sides tie
        is_open = across[:, side] != np.arange(30)
        inflows[is_open, side] = np.random.default_rng([seed, side]).integers(-2, 3, is_open.sum())
        inflows[across[is_open, side], side - 1] = -inflows[is_open, side]
    flow = Flow.of(across, inflows.copy(), -inflows.sum(axis=1))
    places = np.argsort(flow.order)
    assert sorted(flow.order) == list(range(30))
    assert (places[across] < places[:, None])[flow.inflows > 0].all()
    assert_allclose(flow.inflows.sum(axis=1), inflows.sum(axis=1), atol=1e-12)


def test_the_band_and_the_sparse_solver_agree_and_water_cuts_have_no_steps(monkeypatch):
    ones = np.ones(30 * 20)
    rock = Rock(Grid(0, 0, 1, 2, 30, 20), log_normal(30, 20).ravel(), ones, ones)
    case = rock, Fluids(5), wells_at((3, 3, 1), (25, 30, -1)), steps_to(3000)
    banded = flood(*case)
    assert np.abs(np.diff(banded.shares[banded.shares[:, 1] > 0.7, 1])).max() < 0.02
    monkeypatch.setattr(pressure, "_BAND_UP_TO", 0)
    assert_allclose(flood(*case).water, banded.water, atol=1e-6)


def test_two_strips_share_the_flow_by_their_kh_and_the_better_is_the_channel():
    permeability, thickness = (
        np.array([[1e9, *[6.0] * 200, 1e9], [1e9, *[1.0] * 200, 1e9]]),
        np.ones((2, 202)),
    )
    thickness[1] = 2
    faults = Faults([[(1, 1), (201, 1)]], (-999, -999, 999, 999))
    rock = Rock(
        Grid(0, 0, 1, 1, 202, 2), permeability.ravel() ** 0.5, thickness.ravel(), np.ones(404), faults
    )
    found = forecast(Plan(wells_at((0, 0, 1), (202, 0, -1)), TRACER, steps_to(1), Economics()), rock)
    better = 6**0.5 / (6**0.5 + 2)
    assert_allclose(
        np.diff(found.maps["time_of_flight"].reshape(2, -1))[:, 99], [1 / better, 2 / (1 - better)], 1e-4
    )
    assert found.maps["channel"].reshape(2, -1)[:, 2:-2].mean(axis=1) == pytest.approx([1, 0], abs=0.1)


def test_streamlines_run_from_injector_to_producer_around_a_fault():
    faults = Faults([[(10, -1), (10, 14)]], (0, 0, 20, 20))
    rock = uniform(Grid(0, 0, 1, 1, 20, 20), faults=faults)
    lines = streamlines(
        rock, flood(rock, TRACER, wells_at((2.5, 2.5, 1), (17.5, 2.5, -1)), steps_to(1)).flow, 10
    )
    assert len(lines) == 10
    for line in lines:
        assert (line[0].tolist(), np.abs(line[-1] - [17.5, 2.5]).max()) == ([2.5, 2.5], 0.5)
        assert line[line[:, 0] == 10, 1].min() >= 14


def test_a_well_stays_on_its_own_side_of_a_fault():
    rock = uniform(Grid(0, 0, 10, 10, 4, 1), faults=Faults([[(17, -99), (17, 99)]], (0, 0, 40, 10)))
    assert cells_of(rock, wells_at((16, 5, 1), (18, 5, 1), (40, 10, 1))).tolist() == [1, 2, 3]
    with pytest.raises(InputError, match="closed block of W0: 1 is injected and 0 produced"):
        flood(rock, TRACER, wells_at((16, 5, 1), (35, 5, -1)), steps_to(1))


def test_a_barrier_that_defeats_the_arithmetic_is_refused():
    permeability, ones = np.tile([1e4] * 4 + [1e-12] + [1e4] * 5, 10), np.ones(100)
    with pytest.raises(InputError, match="lost in rounding"):
        flood(
            Rock(Grid(0, 0, 1, 1, 10, 10), permeability, ones, ones),
            TRACER,
            wells_at((0, 0, 1), (9, 9, -1)),
            steps_to(1),
        )


def test_the_other_side_gives_way_within_the_block():
    wells = wells_at((0, 0, 8), (0, 0, -1), (0, 0, -3), (0, 0, 5), (0, 0, -5))
    blocks = np.array([0, 0, 0, 7, 7])
    assert rebalanced(wells, blocks, ["W0"], True).rates.tolist() == [8, -2, -6, 5, -5]
    assert rebalanced(wells, blocks, ["W1"], False).rates.tolist() == [4, -1, -3, 5, -5]
    assert rebalanced(wells, blocks, ["W0", "W1"], True).rates.tolist() == [8, -1, -7, 5, -5]
