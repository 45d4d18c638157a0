"""What several test files share. All data made here are synthetic."""

import csv
import ctypes
import math
import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[1]
PROGRAM = [sys.executable, "-m", "geointerp"]
PYTHON = Path(sys.executable).as_posix()  # for a command line, in which a backslash could be an escape
ENVIRONMENT = os.environ | {"PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])}


def needs_posix(what):
    return pytest.mark.skipif(os.name != "posix", reason=f"needs {what}")


def not_under_wine(reason):
    is_wine = sys.platform == "win32" and hasattr(ctypes.WinDLL("ntdll"), "wine_get_version")
    return pytest.mark.skipif(is_wine, reason=reason)


def wells(count, seed=0, size=1000.0, dimensions=2):
    random = np.random.default_rng(seed)
    points = random.random((count, dimensions)) * size
    return points, 10 + 3 * np.sin(points / size * 5).sum(axis=1) + random.normal(0, 0.3, count)


def write_table(name, header, *columns):
    np.savetxt(name, np.column_stack(columns), "%.17g", ",", header=header, comments="")


def write_grid(name, values, cell=100.0):
    """An ESRI grid from (0, 0), with the southern row first in `values`."""
    ny, nx = np.shape(values)
    header = f"ncols {nx}\nnrows {ny}\nxllcorner 0\nyllcorner 0\ncellsize {cell}\nNODATA_value -9999"
    np.savetxt(name, np.nan_to_num(values, nan=-9999)[::-1], "%.17g", header=header, comments="")


def read_as(summary):
    """What each input of a result was read as."""
    return {each["input"]: each["as"] for each in summary["read_as"]}


def rows_of(path):
    lines = (ROOT / "tests" / path).read_text("utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def process(*arguments, env=None, **settings):
    return subprocess.run(
        [*PROGRAM, *arguments], capture_output=True, env=ENVIRONMENT | (env or {}), timeout=200, **settings
    )


def has_ended(pid):
    import psutil

    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def _matern(t, nu):
    """As a mixture of Gaussians, E[1 - exp(-t² / 4s)] with s ~ Gamma(nu): no Bessel function."""
    step = 0.2  # in ln s; the trapezoid rule converges geometrically on this integrand
    mixture = np.zeros_like(t)
    for s in np.exp(np.arange(-40 / nu - 5, 5.5, step)):
        mixture += step * s**nu * math.exp(-s) / math.gamma(nu) * -np.expm1(-t * t / (4 * s))
    return mixture


SHAPES = {
    "sph": lambda t, _: np.where(t < 1, 1.5 * t - 0.5 * t**3, 1.0),
    "exp": lambda t, _: -np.expm1(-t),
    "gau": lambda t, _: -np.expm1(-(t**2)),
    "cub": lambda t, _: np.where(t < 1, 7 * t**2 - 35 / 4 * t**3 + 7 / 2 * t**5 - 3 / 4 * t**7, 1.0),
    "lin": lambda t, _: t,
    "pow": np.power,
    "mat": _matern,
}


def _in_ranges(lags, term):
    scaled = lags / term.range
    if term.minor_range is not None:
        angle = math.radians(term.azimuth)  # clockwise from north
        east, north = lags[..., 0], lags[..., 1]
        scaled[..., 0] = (east * math.sin(angle) + north * math.cos(angle)) / term.range
        scaled[..., 1] = (east * math.cos(angle) - north * math.sin(angle)) / term.minor_range
    return np.linalg.norm(scaled, axis=-1)


def _sill_of(model, *kinds):
    return sum(term.sill for term in model.terms if term.kind in kinds)


def gamma_between(model, first, second):
    """The semivariance without the nugget or the measurement error.

    It reads the terms' numbers and calls nothing of geointerp.
    """
    lags = first[:, None] - second[None]
    parts = (
        term.sill * SHAPES[term.kind](_in_ranges(lags, term), term.exponent)
        for term in model.terms
        if term.kind not in ("nug", "err")
    )
    return sum(parts, np.zeros(lags.shape[:2]))


def dense_kriging(points, values, model, support, drift=None, mean=None):
    """The textbook bordered system for one target, whose points are `support`: estimate, variance, weights.

    `drift` gives the terms (points, terms) at any points.
    """
    nugget, error, count = _sill_of(model, "nug"), _sill_of(model, "err"), len(points)
    among = gamma_between(model, points, points) + (nugget + error) * (1 - np.eye(count)) - error
    to_target = gamma_between(model, points, support).mean(axis=1) + nugget
    within = gamma_between(model, support, support).mean() + (nugget if len(support) > 1 else 0.0)
    if mean is not None:
        sill = _sill_of(model, "nug", *SHAPES)
        weights = np.linalg.solve(sill - among, sill - to_target)
        return mean + weights @ (values - mean), sill - within - weights @ (sill - to_target), weights
    drift = drift or (lambda at: np.ones((len(at), 1)))
    terms = drift(points)
    matrix = np.block([[among, terms], [terms.T, np.zeros((terms.shape[1],) * 2)]])
    sides = np.r_[to_target, drift(support).mean(axis=0)]
    solution = np.linalg.solve(matrix, sides)
    return solution[:count] @ values, solution @ sides - within, solution[:count]
