"""Block kriging beside gstat, and kriging from all data beside PyKrige."""

import numpy as np
from measure import agree, called, gstat, has_gstat, show, show_ratio, timed, well_table
from pykrige import OrdinaryKriging
from scipy.linalg import cholesky, solve_triangular
from scipy.spatial import KDTree
from support import wells

from geointerp.geostat import Kriging

MODEL = "0.1 nug + 1 sph(2000)"


def _line(count=10_000, grid="0,0,10,10,1000,1000", output="blocks.npz"):
    return (
        f"geointerp krige2d {well_table(count)} --model '{MODEL}' --max-points 32 "
        f"--grid {grid} -q -o {output}"
    )


def _blocks():
    work = "1000 x 1000 blocks, 10,000 wells, nearest 32"
    ours, as_csv, dense = timed(_line(), _line(output="blocks.csv"), _line(100_000, output="more.npz"))
    if has_gstat():
        theirs = timed(gstat("krige.R", well_table(10_000), "gstat.bin"), repeats=1)
        show_ratio(work, ours, theirs, "gstat", "aim 60")
        show_ratio("  on one thread", timed(_line(output="more.npz") + " --threads 1"), theirs, "gstat", "")
        found = np.load("blocks.npz")
        # gstat ranks neighbours in single precision, so it may take the other of two that all but tie.
        tree = KDTree(np.loadtxt(well_table(10_000), delimiter=",", skiprows=1)[:, :2])
        last, following = tree.query(np.column_stack([found["x"], found["y"]]), [32, 33], workers=-1)[0].T
        clear = following > last * (1 + 2e-7)
        mine = np.array([found["estimate"], found["variance"]])
        agree(
            f"results, but for {(~clear).sum()} ties",
            mine[:, clear],
            np.fromfile("gstat.bin").reshape(2, -1)[:, clear],
            1e-9,
        )
    else:
        show(work, str(ours))
    fine = timed(_line(grid="0,0,2.5,4,4000,2500", output="more.npz"))
    outputs = sum(column.nbytes for column in np.load("more.npz").values()) / 2**20
    show("  ten times the wells", f"{dense.seconds / ours.seconds:.1f} x the time", "at most 10", str(dense))
    show("  ten times the cells", f"{fine.seconds / ours.seconds:.1f} x the time", "at most 10", str(fine))
    show("  its memory beyond the output arrays", f"{fine.megabytes - outputs:,.0f} MB", "under 1,000")
    show(
        "  writing CSV, over the whole run to .npz",
        f"{as_csv.seconds / ours.seconds - 1:.2f} x",
        "at most 2",
        str(as_csv),
    )


def _all_data():
    (points, values), (targets, _) = wells(2000, size=10_000.0), wells(10_000, seed=1, size=10_000.0)
    Kriging(points[:9], values[:9], MODEL).estimate(targets[:9])  # loads the kernels
    ours, kriged = called(lambda: Kriging(points, values, MODEL).estimate(targets))
    parameters = {"psill": 1.0, "range": 2000.0, "nugget": 0.1}
    theirs, peer = called(
        lambda: OrdinaryKriging(*points.T, values, "spherical", parameters).execute("points", *targets.T)
    )
    show_ratio("10,000 points from all of 2,000 wells (Python API)", ours, theirs, "PyKrige", "must 3, aim 5")
    agree("estimates and variances", [kriged.estimate, kriged.variance], np.array(peer), 1e-8)
    matrix, sides = np.eye(2000) + 0.5, np.ones((2000, 10_000), order="F")
    bare, _ = called(
        lambda: solve_triangular(cholesky(matrix, lower=True), sides, lower=True, check_finite=False)
    )
    show(
        "  the factor and the triangular solve alone, in LAPACK",
        f"{theirs / bare:.1f} x PyKrige",
        "",
        f"{bare:.3g} s",
    )


def main():
    _blocks()
    _all_data()
