"""What several test files share. All data made here are synthetic."""

import csv
import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[1]
PROGRAM = [sys.executable, "-m", "geointerp"]
ENVIRONMENT = os.environ | {"PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])}


def wells(count, seed=0, size=1000.0, dimensions=2):
    random = np.random.default_rng(seed)
    points = random.random((count, dimensions)) * size
    return points, 10 + 3 * np.sin(points / size * 5).sum(axis=1) + random.normal(0, 0.3, count)


def write_table(name, header, *columns):
    np.savetxt(name, np.column_stack(columns), "%.17g", ",", header=header, comments="")


def rows_of(path):
    lines = (ROOT / "tests" / path).read_text("utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def process(*arguments, env=None, **settings):
    return subprocess.run(
        [*PROGRAM, *arguments], capture_output=True, env=ENVIRONMENT | (env or {}), timeout=200, **settings
    )


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def gamma_between(model, first, second):
    """The semivariance from NumPy alone, without the nugget or the measurement error."""
    lags = first[:, None] - second[None]
    parts = (
        t.sill * t.shape(np.linalg.norm(lags @ t.transform(lags.shape[2]).T, axis=2))
        for t in model.structures
    )
    return sum(parts, np.zeros(lags.shape[:2]))


def dense_kriging(points, values, model, support, drift=None, mean=None):
    """The textbook bordered system for one target, whose points are `support`: estimate, variance, weights.

    `drift` gives the terms (points, terms) at any points.
    """
    white, count = model.nugget + model.error, len(points)
    among = gamma_between(model, points, points) + white * (1 - np.eye(count)) - model.error
    to_target = gamma_between(model, points, support).mean(axis=1) + model.nugget
    within = gamma_between(model, support, support).mean() + model.nugget * (len(support) > 1)
    if mean is not None:
        sill = model.sill - model.error
        weights = np.linalg.solve(sill - among, sill - to_target)
        return mean + weights @ (values - mean), sill - within - weights @ (sill - to_target), weights
    drift = drift or (lambda at: np.ones((len(at), 1)))
    terms = drift(points)
    matrix = np.block([[among, terms], [terms.T, np.zeros((terms.shape[1],) * 2)]])
    sides = np.r_[to_target, drift(support).mean(axis=0)]
    solution = np.linalg.solve(matrix, sides)
    return solution[:count] @ values, solution @ sides - within, solution[:count]
