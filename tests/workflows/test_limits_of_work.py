"""A job that is over a limit is refused before its cells take any memory."""

import tracemalloc

import numpy as np
import pytest
from support import wells, write_table

from geointerp import Grid, Outline
from geointerp.geometry.cells import fewest_cells_inside

WELLS, MODEL = "wells.csv --value thickness", "--model 2500sph(2400)"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"grid {WELLS} --method laplace --cell 1", "cells for laplace"),
        (f"grid {WELLS} --method laplace --cell 1 --outline outline.csv", "cells for laplace"),
        ("grid many.csv --method multiquadric --cell 0.2", "data for the multiquadric basis"),
        ("grid many.csv --method gaussian --cell 0.2", "data for the gaussian basis"),
        ("grid many.csv --max-points 2001 --cell 0.2", "data around one target"),
        ("grid many.csv --method idw --max-points 0 --cell 0.2", "data around one target"),
        ("krige2d many.csv --max-points 0 --cell 0.2", "data in one system"),
        ("krige2d many.csv --max-points 2001 --cell 0.2", "data around one target"),
        ("simulate many.csv --max-points 30000 --cell 0.2", "data in one system"),
        (f"simulate {WELLS} {MODEL} --cell 1 --realizations 30", "simulated values"),
        (f"simulate {WELLS} {MODEL} --cell 1 --realizations 30 --outline outline.csv", "simulated values"),
        (f"simulate {WELLS} {MODEL} --cell 1 --normal-score --block 4", "midpoints of cells"),
        ("waterflood sitio_flood.csv --thickness 10 --porosity 0.15 --cell 1", "cells for a flood"),
    ],
)
def test_the_refusal_comes_before_the_cells(cli, line, words):
    if "many.csv" in line:
        write_table("many.csv", "x,y,z", *wells(20_001))
    tracemalloc.start()
    try:
        cli.refuses(line, words, "over the limit")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 80e6  # each grid has over ten million cells, whose centres alone take twice that


@pytest.mark.parametrize("seed", range(5))
def test_the_bound_on_the_cells_inside_an_outline_is_low_and_near(seed):
    random = np.random.default_rng(seed)
    angles = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    outline = Outline.from_rings(random.uniform(40, 90, (12, 1)) * np.c_[np.cos(angles), np.sin(angles)])
    grid = Grid(-50, -60, 0.2, 0.3, 600, 400, rotation=random.uniform(0, 30))
    assert 0.9 * len(outline.cells(grid)) < fewest_cells_inside(grid, outline) <= len(outline.cells(grid))
