"""Cokriging beside gstat, and how much a fitted model gains on synthetic fields."""

import numpy as np
from measure import gstat, has_gstat, show, show_ratio, timed
from scipy.spatial.distance import cdist

from geointerp.geometry.samples import Samples
from geointerp.geostat import Kriging, fit_model, simulate
from geointerp.geostat.kriging.cokriging import Cokriging
from geointerp.geostat.variograms.joint_fit import fit_jointly

MODELS = (
    "--model '0.1 nug + 1 sph(2000)' --secondary-model '0.3 nug + 4 sph(2000)' "
    "--cross-model '0.05 nug + 1.5 sph(2000)'"
)
JOB = "geointerp krige2d u.csv --secondary v --secondary-data v.csv --grid 0,0,10,10,1000,1000 -q"
DRAWS = 50


def _write_tables():
    points = np.random.default_rng(0).random((10_000, 2)) * 10_000
    shared, own = simulate(Kriging([[-1e5, 0]], [0.0], "0.07 nug + 1 sph(2000)", mean=0), points, 2).T
    for name, rows, values in (("u", 200, 0.75 * shared + 0.66 * own), ("v", 10_000, 2 * shared)):
        np.savetxt(
            f"{name}.csv", np.c_[points, values][:rows], delimiter=",", header=f"x,y,{name}", comments=""
        )


def _speed():
    _write_tables()
    work, nearest = "A million blocks, 200 and 10,000 data, 16 of each", f"{JOB} --max-points 16"
    given, fitted, usual = timed(f"{nearest} {MODELS} -o given.npz", f"{nearest} -o b.npz", f"{JOB} -o b.npz")
    if has_gstat():
        theirs = timed(gstat("cokrige.R", "u.csv", "v.csv", "gstat.bin"), repeats=1)
        show_ratio(work, given, theirs, "gstat", "must 20, aim 45")
        found = np.load("given.npz")
        gaps = np.abs([found["estimate"], found["variance"]] - np.fromfile("gstat.bin").reshape(2, -1)).max(
            axis=0
        )
        show(
            "  cells that differ by over 1e-8; the median difference",
            f"{(gaps > 1e-8).sum()}; {np.median(gaps):.0e}",
        )
    else:
        show(work, str(given))
    show("  with a fitted model", f"{fitted.seconds / given.seconds:.1f} x", "must 3, aim 1.5", str(fitted))
    show("  with no options", str(usual))


def _scores(seed, slope, primaries, layout):
    """The RMSE of cokriging over that of kriging at 200 sites, and its mean squared z."""
    random = np.random.default_rng(seed)
    points = random.random((primaries + 600, 2)) * 1000
    distance, ranges = cdist(points, points), random.uniform(80, 400, 2)
    v, r = (np.linalg.cholesky(np.exp(-distance / each)) @ random.normal(size=len(points)) for each in ranges)
    noise = random.normal(size=(2, len(points)))
    u, v = slope * v + 0.6 * r + 0.2 * noise[0], (v + 0.3 * noise[1] if slope else noise[1])
    known, wanted, apart = np.split(np.arange(len(points)), [primaries, primaries + 200])
    dense = {
        "everywhere": np.arange(len(points)),
        "denser": np.r_[known, apart],
        "apart": apart,
        "same": known,
    }[layout]
    first, second = (
        Samples.of_arrays("u", points[known], u[known]),
        Samples.of_arrays("v", points[dense], v[dense]),
    )
    alone = Kriging(first.points, first.values, fit_model(first.points, first.values)).estimate(
        points[wanted]
    )
    found = Cokriging(first.points, first.values, [second], fit_jointly([first, second]).models).estimate(
        points[wanted]
    )
    squares = (found.estimate - u[wanted]) ** 2
    return np.sqrt(squares.mean() / ((alone.estimate - u[wanted]) ** 2).mean()), (
        squares / found.variance
    ).mean()


def main():
    _speed()
    cases = [(1, "everywhere"), (1, "denser"), (1, "apart"), (1, "same"), (0, "everywhere")]
    for primaries in (20, 80):
        for slope, layout in cases:
            ratio, squared_z = np.mean(
                [_scores(seed, slope, primaries, layout) for seed in range(DRAWS)], axis=0
            )
            secondary = layout if slope else "pure noise"
            show(
                f"{primaries} wells; secondary {secondary}: RMSE over kriging's",
                f"{ratio:.3f}",
                "",
                f"mean squared z {squared_z:.2f}",
            )
