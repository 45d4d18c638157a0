"""The synthetic KRI-2D/VOL deck, solved as Hernández (1982) describes, by dense matrices."""

from functools import cache
from pathlib import Path

import numpy as np
from scipy.spatial.distance import cdist

DECK = Path(__file__).parents[2] / "sample_data/synthetic_field.deck"
SIDES = {"quarter": 0.25, "half": 0.5, "one": 1.0}  # km, as in Tables V.1 to V.4
NAMES = ("thickness", "porosity", "sw")
TOLERANCE = 1e-6  # relative; the thesis's barrel and the exact one differ by 2e-5
WIDTH, HEIGHT = 8, 6  # km


@cache
def cards():
    """The outline (x, y), each variable's (range, sill), the wells' places and values, and NPOZO."""
    lines = DECK.read_text().splitlines()
    wells, _, vertices, too_few = (int(lines[3][start : start + 3]) for start in (5, 8, 11, 14))

    def numbers(some, first, count):
        return np.array(
            [
                [float(line[10 * n : 10 * n + 10].strip() or 0) for n in range(first, first + count)]
                for line in some
            ]
        )

    rows = numbers(lines[-wells:], 1, 5)
    values = np.where(rows[:, 2:] > 0, rows[:, 2:], np.nan)
    values[:, 0] = (26.7572 + 0.489612 * values[:, 0]) / 1000
    values[:, 1:] /= 100
    outline = numbers(lines[4 : 4 + vertices], 0, 2)[:, ::-1]
    return outline, numbers(lines[4 + vertices : 7 + vertices], 1, 2), rows[:, :2], values, too_few


def _is_inside(x, y, outline):
    crossings = 0
    for (x0, y0), (x1, y1) in zip(outline, np.roll(outline, 1, axis=0), strict=True):
        if (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
            crossings += 1
    return crossings % 2 == 1


def _covariance(distance, reach, sill):
    t = np.minimum(distance / reach, 1)
    return sill * (1 - 1.5 * t + 0.5 * t**3)


def _own_covariance(side, reach, sill):
    """Along each axis, the lag between two points of a cell has a triangular density."""
    nodes, weights = np.polynomial.legendre.leggauss(200)
    lags = (nodes + 1) / 2
    density = weights * (1 - lags)
    return density @ _covariance(side * np.hypot(lags[:, None], lags), reach, sill) @ density


def _midpoints(centre, side):
    steps = (np.arange(4) - 1.5) * side / 4
    return centre + np.array([(dx, dy) for dx in steps for dy in steps])


def _kriged(centre, side, sites, values, model, own, too_few):
    """A cell's estimate and variance, followed by the weight of every well."""
    # One well lies exactly a range from a centre, and binary fractions must not put it outside.
    distance = np.linalg.norm(sites - centre, axis=1).round(12)
    radius = model[0]
    while (distance <= radius).sum() > 50:
        radius *= 0.8
    sites, values, weights = sites[distance <= radius], values[distance <= radius], np.zeros(len(sites))
    if len(values) <= too_few:
        return np.nan, np.nan, *weights
    midpoints = _midpoints(centre, side)
    matrix = np.ones((len(sites) + 1, len(sites) + 1))
    matrix[-1, -1] = 0
    matrix[:-1, :-1] = _covariance(np.linalg.norm(sites[:, None] - sites, axis=2), *model)
    to_cell = _covariance(np.linalg.norm(sites[:, None] - midpoints, axis=2), *model).mean(axis=1)
    sides = np.append(to_cell, 1)
    solution = np.linalg.solve(matrix, sides)
    weights[distance <= radius] = solution[:-1]
    # An exact own covariance beside 16 midpoints can leave a crowded 1 km cell just below zero.
    return solution[:-1] @ values, max(own - solution @ sides, 0.0), *weights


def _variance_of_sum(coefficients, centres, side, weights, sites, model):
    """The error's variance in a weighted sum of kriged cells, from every pair of midpoints and wells."""
    points = np.vstack([sites, *(_midpoints(centre, side) for centre in centres)])
    masses = np.r_[coefficients @ weights, -np.repeat(coefficients, 16) / 16]
    pieces = np.array_split(np.arange(len(points)), 50)  # to keep the matrices small
    return sum(masses[rows] @ _covariance(cdist(points[rows], points), *model) @ masses for rows in pieces)


@cache
def solve(side):
    """The run's columns, its total, that total's error and eq. V-7, under krige2d's names for them."""
    outline, models, sites, values, too_few = cards()
    across, up = (np.arange(side / 2, length, side) for length in (WIDTH, HEIGHT))
    centres = np.array([(x, y) for y in up for x in across if _is_inside(x, y, outline)])
    found, systems = {}, []
    for name, model, column in zip(NAMES, models, values.T, strict=True):
        known = ~np.isnan(column)
        own = _own_covariance(side, *model)
        cells = [
            _kriged(centre, side, sites[known], column[known], model, own, too_few) for centre in centres
        ]
        found[name], found[f"{name}_variance"] = np.array(cells).T[:2]
        systems.append((np.array(cells)[:, 2:], sites[known], model))
    factors = np.array([found["thickness"], found["porosity"], 1 - found["sw"]])
    variances = np.array([found[f"{name}_variance"] for name in NAMES])
    volume = 6289.7 * side**2 * factors.prod(axis=0)  # eq. V-1
    variance = volume**2 * (variances / factors**2).sum(axis=0)  # eq. V-8
    of_total = sum(
        _variance_of_sum(np.nan_to_num(volume / factor), centres, side, *system)
        for factor, system in zip(factors, systems, strict=True)
    )
    return found | {
        "estimate": volume,
        "variance": variance,
        "volume.total": np.nansum(volume),
        "volume.std": np.sqrt(of_total),
        "volume.thesis_error": np.sqrt(np.nansum(variance)) / len(centres),
    }
