"""Splines beside SciPy, and the local interpolators on many wells."""

import numpy as np
from measure import agree, called, show, show_ratio, timed, well_table
from scipy.interpolate import RectBivariateSpline

from geointerp.surfaces import spline_grid


def main():
    random = np.random.default_rng(0)
    x, y = (np.cumsum(random.uniform(0.5, 1.5, 500)) for _ in "xy")
    values, (across, up) = (
        random.random((500, 500)),
        (np.linspace(axis[0], axis[-1], 4000) for axis in (x, y)),
    )
    ours, mine = called(lambda: spline_grid(x, y, values, across, up), 7)
    theirs, scipys = called(lambda: RectBivariateSpline(y, x, values)(up, across), 7)
    show_ratio("500 x 500 refined to 4000 x 4000 (Python API)", ours, theirs, "SciPy", "must 1, aim 3")
    agree("values", mine, scipys, 1e-10)
    for method in ("shepard", "idw", "triangles", "laplace"):
        line = f"geointerp grid {well_table(100_000)} --method {method} --cell 10 -q -o map.npz"
        show(f"100,000 wells onto a million cells: {method}", str(timed(line, repeats=1)))
