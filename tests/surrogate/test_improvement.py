import numpy as np
import pytest

from geointerp.reservoir import schedule_npv
from geointerp.surrogate import Axis, maximize


@pytest.mark.parametrize(
    ("starts", "durations"), [(range(0, 205, 6), range(5, 176, 5)), (range(60, 231, 5), range(4, 141, 4))]
)
def test_finds_the_best_schedule_in_half_of_pans_simulations(starts, durations):
    best = schedule_npv(*np.meshgrid(starts, durations)).max()
    axes = [Axis("ti2", starts), Axis("deve", durations)]
    found = [maximize(lambda *case: schedule_npv(*case)[0], axes, 63, seed=seed) for seed in range(10)]
    assert sum(max(each.values()) == pytest.approx(best, abs=1e-9) for each in found) >= 9
    assert max(map(len, found)) <= 63


def test_a_grid_too_large_to_list():
    axes = [Axis(name, np.arange(201) / 100) for name in "abcd"]
    found = maximize(lambda *case: -np.sum((np.array(case) - [0.3, 1.2, 0.7, 1.9]) ** 2), axes, 60)
    assert max(found.values()) > -1e-3


@pytest.mark.parametrize("levels", [1, 2, 5])
def test_flat_and_tiny_problems_end(levels):
    assert len(maximize(lambda a, b: 1.0, [Axis("a", range(levels)), Axis("b", [3])], 50)) == levels
