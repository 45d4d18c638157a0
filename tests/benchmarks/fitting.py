"""The automatic fit: error at withheld sites (5 folds) over that of gstat's fit.variogram, and its time.

The real data sets are those that come with R's gstat and sp.
"""

from pathlib import Path

import numpy as np
from measure import called, gstat, has_gstat, show, timed
from support import gamma_between, wells, write_table

from geointerp.geostat import Kriging, fit_model, parse_model

FOLDS = 5
SYNTHETIC = [
    "1 sph(0.3)",
    "0.3 nug + 1 exp(0.1)",
    "0.01 nug + 1 gau(0.2)",
    "0.1 nug + 1 exp(0.4, 0.1, 30)",
    "1 mat(0.08, nu=1.5)",
    "1 nug + 0.5 sph(0.5)",
    "0.5 sph(0.1) + 1 sph(0.7)",
]


def _write_synthetic(folder):
    """Each model with few wells and with more; as it is, skewed, and on a slope."""
    random = np.random.default_rng(1977)
    for number, text in enumerate(SYNTHETIC):
        for count in (50, 200):
            model, points = parse_model(text), random.random((count, 2))
            covariance = (
                model.sill - model.nugget * (1 - np.eye(count)) - gamma_between(model, points, points)
            )
            field = np.linalg.cholesky(covariance) @ random.standard_normal((count, 3))
            for kind, values in enumerate(
                [field[:, 0], np.exp(field[:, 1] / 2), field[:, 2] + 4 * points[:, 0]]
            ):
                write_table(folder / f"field_{number}_{count}_{kind}.csv", "x,y,z", points, values)


def _compare(work, folder):
    sets = {path: np.loadtxt(path, delimiter=",", skiprows=1) for path in sorted(folder.glob("*.csv"))}
    folds = {path: np.random.default_rng(0).permutation(len(data)) % FOLDS for path, data in sets.items()}
    for path, data in sets.items():
        for fold in range(FOLDS):
            write_table(f"{path}.train{fold}", "x,y,z", data[folds[path] != fold])
            write_table(f"{path}.test{fold}", "x,y,z", data[folds[path] == fold])
    timed(gstat("fit.R", *folder.glob("*.train?")), repeats=1)
    ratios, squares, failures = {}, [], 0
    for path, data in sets.items():
        ours, variance, theirs = np.empty((3, len(data)))
        for fold in range(FOLDS):
            known, withheld = data[folds[path] != fold], folds[path] == fold
            model = fit_model(known[:, :2], known[:, 2]).model
            kriged = Kriging(known[:, :2], known[:, 2], model).estimate(data[withheld, :2])
            ours[withheld], variance[withheld] = kriged.estimate, kriged.variance
            theirs[withheld] = np.genfromtxt(f"{path}.gstat{fold}")
        squares.append(np.mean((ours - data[:, 2]) ** 2 / variance))
        # Where gstat gives no answer, or a wild one, it would flatter us to count it.
        ratio = np.sqrt(np.mean((ours - data[:, 2]) ** 2) / np.mean((theirs - data[:, 2]) ** 2))
        failures += not ratio > 0.5
        ratios |= {path.stem: ratio} if ratio > 0.5 else {}
    worst, every = max(ratios, key=ratios.get), np.array(list(ratios.values()))
    show(
        f"{len(every)} {work}: RMSE over gstat's, geometric mean",
        f"{np.exp(np.log(every).mean()):.3f}",
        "must 1, aim 0.95",
        f"{failures} more left out, where gstat fails",
    )
    show("  median, and worst", f"{np.median(every):.3f}, {ratios[worst]:.3f}", "", worst)
    show(
        "  mean squared z: median, and the middle 80% of sets",
        f"{np.median(squares):.2f}",
        "near 1",
        "{:.2f} to {:.2f}".format(*np.percentile(squares, [10, 90])),
    )


def main():
    if has_gstat():
        real, synthetic = Path("real"), Path("synthetic")
        real.mkdir()
        synthetic.mkdir()
        timed(gstat("export_data.R", real), repeats=1)
        _write_synthetic(synthetic)
        _compare("real sets", real)
        _compare("synthetic fields", synthetic)
    for count, target in ((100, "under 1 s"), (400, ""), (100_000, "under 10 s")):
        data = wells(count)
        show(f"one fit to {count:,} wells", f"{called(lambda data=data: fit_model(*data))[0]:.2f} s", target)
