import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import rows_of

from geointerp.geostat import Grid
from geointerp.listings.regions import columns
from geointerp.surfaces import join_to_nodes
from geointerp.surfaces.regions import best_c, regions

GRID = Grid.from_nodes(0, 0, 1, 1, 4, 4)


@pytest.mark.parametrize("shape", ["lh", "square", "circle"])
@pytest.mark.parametrize("c", [0, 0.043, 0.2, 0.27, 0.4, 0.5, 0.8, 1])
def test_areas_match_direct_counting(shape, c):
    count = np.arange(100_000)
    points = 1 + np.column_stack([(count + 0.5) / len(count), (count * 0.6180339887498949 + 0.3) % 1])
    reached = join_to_nodes(points, count, GRID, shape=shape, c=c).nodes
    assert_allclose(np.bincount(reached, minlength=5) / len(count), regions(shape, c).areas, atol=5e-4)


def test_every_quantity_matches_an_independent_computation():
    for row in rows_of("data/spalvins_regions.csv"):
        for name, (ours,) in columns([regions(row["shape"], float(row["c"]))]).items():
            if name != "shape":
                assert ours == pytest.approx(float(row[name] or "nan"), abs=1e-6, nan_ok=True), (
                    row["shape"],
                    row["c"],
                    name,
                )


def test_best_c():
    assert [best_c("lh", name)[0] for name in ("q_s", "q4", "Q")] == pytest.approx(
        [0.17167, 0.04292, 0.01505], abs=1e-5
    )


def test_several_data_at_a_node_and_data_that_reach_none():
    joined = join_to_nodes(
        [[1.1, 1], [0.8, 1], [3, 3], [2.9, 3], [2.5, 1.5], [9, 9]], [10, 20, 7, 9, 1, 1], GRID, c=0.6
    )
    assert_array_equal(joined.nodes, [1, 1, 1, 1, 0, 0])
    assert_allclose(joined.value[[5, 15]], [(10 * 4 + 20) / 5, 7])
    assert joined.points.sum() == 4
