from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.optimize import brentq
from scipy.special import ellipk, ellipkm1
from support import rows_of

from geointerp.reservoir import Economics, Pattern, flood_pattern
from geointerp.reservoir.streamlines import VelocityField
from geointerp.reservoir.thesis_flood import Tracking, track_pattern


@pytest.mark.parametrize("b", [1, 1.5, 2, 4, 7])
def test_breakthrough_matches_the_elliptic_closed_form(b):
    m = np.exp(brentq(lambda log: ellipkm1(np.exp(log)) / ellipk(np.exp(log)) - b, -60, -0.1))
    expected = np.pi * ellipkm1((m / (1 - m)) ** 2) / (4 * (1 - m) * ellipk(m) * ellipkm1(m))
    assert [flood_pattern(Pattern(side)).breakthrough for side in (b, 1 / b)] == pytest.approx(
        [expected] * 2, abs=1e-6
    )


def test_isolated_five_spot():
    assert flood_pattern(Pattern(repeated=False)).breakthrough == pytest.approx(np.pi / 3, abs=1e-6)


@pytest.mark.parametrize("row", rows_of("data/pan_converged.csv"))
def test_matches_an_independent_converged_solution(row):
    rates = tuple(float(row[f"q{well}"]) for well in range(2, 6))
    flood = flood_pattern(
        Pattern(*(float(row[key]) for key in ("b_over_a", "c", "d")), rates, row["pattern"] == "repeated")
    )
    history = flood.history(np.array([1.0, 2.0]))
    expected = [
        float(row[key])
        for key in ("t_breakthrough", "t_opt", "npv_opt", "npv_at_1pv", "npv_at_2pv", "watercut_at_1pv")
    ]
    assert_allclose(
        [flood.breakthrough, flood.t_opt, flood.npv_opt, *history.npv, history.water_cut[0]],
        expected,
        atol=1e-4,
    )


shares = st.sampled_from([-1.0, 1.0, 0.0, 0.999, -0.99999]) | st.floats(-0.98, 0.98)
rates = st.lists(st.sampled_from([0.0, 0.01]) | st.floats(0.2, 2), min_size=3, max_size=3).map(
    lambda r: tuple(4 * q / (sum(r) + 1) for q in (*r, 1))
)


@given(st.sampled_from([0.1, 0.5, 1.0, 3.0, 12.0]), shares, shares.filter(lambda d: abs(d) < 0.9995), rates)
def test_each_producer_gets_its_flux_and_the_cell_is_swept_once(b, c, d, rates):
    flood = flood_pattern(Pattern(b, c, d * b, rates), Economics(end_time=1000))
    end = flood.history(np.array([1000.0]))
    assert_allclose(end.producer_cuts[0], np.array(rates) / 4, atol=2e-4)
    assert flood.lost == 0
    if min(rates) > 0.1:  # otherwise a dead corner takes longer still
        assert end.oil[0] / (4 * b) == pytest.approx(1, abs=0.01)  # the mean time of flight


@cache
def times_of_flight(pattern):
    return VelocityField(pattern, 1e-9).trace((np.arange(50_000) + 0.5) / 50_000, 50).time


@pytest.mark.parametrize(
    "pattern",
    [
        Pattern(2, 0.3, -1.1, (0.4, 1.6, 1.3, 0.7)),
        Pattern(0.6, -1, 0.2),
        Pattern(1, 0.8, 0.7, (2, 0, 1, 1), False),
    ],
)
@pytest.mark.parametrize(
    "economics", [Economics(60, 3, 12, 9, 0.02, 0.5, 3), Economics(discount_rate=0), Economics(price=0.25)]
)
def test_npv_matches_many_even_streamlines(pattern, economics):
    flight = times_of_flight(pattern)
    flood, decay = flood_pattern(pattern, economics), economics.decay

    def npv(stop):
        def worth(time):
            return -np.expm1(-decay * time) / decay if decay else time

        dry = worth(np.minimum(flight, stop)).mean()
        return pattern.pore_volume * (economics.margin(0) * dry + economics.margin(1) * (worth(stop) - dry))

    assert flood.npv_opt == pytest.approx(npv(flood.t_opt), abs=5e-4)
    assert flood.npv_opt > max(map(npv, np.linspace(0, economics.end_time, 200))) - 5e-4


def test_the_thesis_method_counts_lost_streamlines():
    assert track_pattern(Pattern(), Economics(), Tracking()).history(
        np.array([2.0])
    ).water_cut == pytest.approx(0.9333, abs=5e-5)
    assert track_pattern(Pattern(), Economics(), Tracking(max_iterations=0)).lost > 0
