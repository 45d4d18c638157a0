"""The experimental variogram beside gstat."""

import numpy as np
from measure import agree, gstat, has_gstat, show, show_ratio, timed, well_table


def _line(count):
    return f"geointerp vario {well_table(count)} --lag 250 --cutoff 5000 -q -o variogram.npz"


def main():
    work, double, ours = (
        "50,000 points, 20 lags to half the width",
        timed(_line(100_000), repeats=1),
        timed(_line(50_000)),
    )
    if has_gstat():
        theirs = timed(gstat("variogram.R", well_table(50_000), "gstat.bin"), repeats=1)
        show_ratio(work, ours, theirs, "gstat", "must 10, aim 25")
        show_ratio("  on one thread", timed(_line(50_000) + " --threads 1"), theirs, "gstat", "")
        found, (pairs, gamma) = np.load("variogram.npz"), np.fromfile("gstat.bin").reshape(2, -1)
        agree("pair counts", found["pairs"], pairs, 0)
        agree("gamma", found["gamma"], gamma, 1e-9)
    else:
        show(work, str(ours))
    show(
        "  twice the points",
        f"{double.megabytes / ours.megabytes:.2f} x the memory",
        "at most 2",
        str(double),
    )
