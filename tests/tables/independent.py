"""Solutions that share no code with geointerp, for the values in a table that its source does not print.

Each function takes a table's runs, and yields what they should hold.
"""

import itertools
import re
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import dense_deck
import numpy as np
import spalvins_formulas
from runs import ACRES_PER_UNIT, TIME_LEVELS
from scipy.interpolate import BarycentricInterpolator, CubicSpline
from scipy.spatial.distance import cdist

SAMPLES = Path(__file__).parents[2] / "sample_data"
AZIMUTHS = (105, 60, 15, 150)  # Hernández's -15, 30, 75 and 120 degrees from east, as in tables.mk
LAG, LAGS = 500, 21  # m, and the rows of his Tables IV.1 to IV.3


class Expected(NamedTuple):
    where: str
    ours: Any
    values: Any
    relative: float = 1e-7
    absolute: float = 1e-7


def _each(runs, part, expected, **tolerance):
    for name, values in expected.items():
        yield Expected(f"{part} {name}", runs.get(part, name), values, **tolerance)


@cache
def _sample(name):
    """The columns of a file of sample_data, with NaN for a blank or a word."""
    lines = [line for line in (SAMPLES / name).read_text().splitlines() if line[0] != "#"]
    return np.genfromtxt(lines, delimiter=",", names=True)


def _as_listed(numbers, values, decimals):
    """A program's own printout holds the values too."""
    return Expected("the printout", np.array(numbers, dtype=float), values, 0, 0.5001 * 10.0**-decimals)


def clark(runs):
    """The second difference of the spherical model's second integral."""

    def integral(h):
        t = np.abs(h)
        return np.where(t <= 1, t**3 / 4 - t**5 / 40, t**2 / 2 - 3 * t / 8 + 1 / 10)

    length, h = np.repeat(np.arange(1, 6) / 10, 50), np.tile(np.arange(1, 51) / 40, 5)
    gamma = (integral(h + length) - 2 * integral(h) + integral(h - length) - 2 * integral(length)) / length**2
    yield from _each(runs, "main", {"length": length, "distance": h, "gamma": gamma})
    rows = re.findall(r"^ +(\d\.\d{4}) +(\d\.\d{4})$", runs.listing, re.MULTILINE)
    yield _as_listed(rows, np.column_stack([h, gamma]), 4)


@cache
def _variograms(name):
    """Every pair of wells, counted into Hernández's directions and lags."""
    wells = _sample("wells.csv")
    wells = wells[~np.isnan(wells[name])]
    first, second = np.triu_indices(len(wells), 1)
    east, north, change = (wells[column][first] - wells[column][second] for column in ("x", "y", name))
    distance, bearing = np.hypot(east, north), np.degrees(np.arctan2(east, north))
    rows = []
    for azimuth, lag in itertools.product(AZIMUTHS, range(LAGS)):
        is_along = np.abs((bearing - azimuth + 90) % 180 - 90) <= 15 + 1e-9  # a pair on the limit counts
        pairs = is_along & (LAG * (lag - 0.5) < distance) & (distance <= LAG * (lag + 0.5))
        if pairs.any():
            rows.append((azimuth, distance[pairs].mean(), np.mean(change[pairs] ** 2) / 2, pairs.sum()))
    return dict(zip(("azimuth", "distance", "gamma", "pairs"), np.transpose(rows), strict=True))


def hernandez_iv(runs):
    for name in dense_deck.NAMES:
        yield from _each(runs, name, _variograms(name))


def hernandez_v(runs):
    for part in dense_deck.SIDES.keys() & runs.trees.keys():
        expected = dense_deck.solve(dense_deck.SIDES[part])
        yield from _each(runs, part, expected, relative=dense_deck.TOLERANCE, absolute=0)


def monte_carlo(runs):
    """The mean and the deviation of a product of independent factors have closed forms."""
    yield from hernandez_v(runs)
    wells, ring = _sample("wells.csv"), _sample("outline.csv")
    x, y = ring["x"] - ring["x"][0], ring["y"] - ring["y"][0]
    area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
    factors = np.array([wells["thickness"], wells["porosity"] / 100, 1 - wells["sw"] / 100])
    mean, square = (np.nanmean(factors**power, axis=1).prod() for power in (1, 2))
    scale = area / 0.158987294928 / 1e6  # millions of barrels for each metre of oil
    yield from _each(runs, "draws", {"area": area})
    drawn = {"monte_carlo.total": scale * mean, "monte_carlo.std": scale * np.sqrt(square - mean**2)}
    yield from _each(runs, "draws", drawn, relative=0.01)  # four standard errors of 100,000 draws


def ofoh_example_3(runs):
    """Shepard's average on the x axis, where each of two points lies opposite the other."""
    x, z = np.array([4.0, -2.0]), np.array([500.0, 300.0])
    distance, slope = np.abs(x), (z[0] - z[1]) / (x[0] - x[1])
    weights = (1 + 2 * (1 / distance)[::-1] / (1 / distance).sum()) / distance**2
    reach = 0.1 * np.ptp(z) / slope
    estimate = weights @ (z - slope * x * reach / (reach + distance)) / weights.sum()
    yield from _each(runs, "main", {"x": [0], "y": [0], "estimate": [estimate]})


def ofoh_curve(runs):
    x, y, new = [2, 6, 9, 12, 16], [4, 10, 15, 8, 3], np.arange(2, 17)
    spline = CubicSpline(x, y, bc_type="natural")
    others = {"linear": np.interp(new, x, y), "lagrange": BarycentricInterpolator(x, y)(new)}
    yield from _each(runs, "main", {"x": new, "value": spline(new), "dxx": spline(new, 2)} | others)


def _two_passes(x, y, z, step, ends="not-a-knot", floor=-np.inf, orders=(0, 0)):
    """SciPy's splines along x and then along y. z is (x, y), and the result has x running fastest."""
    for axis, (nodes, order) in enumerate(zip((x, y), orders, strict=True)):
        new = np.arange(nodes[0], nodes[-1] + step / 2, step)
        z = np.maximum(CubicSpline(nodes, z, axis=axis, bc_type=ends)(new, order), floor)
    return z.T


def ofoh_bicubic(runs):
    z = np.array([[4, 6, 8, 12], [9, 10, 18, 20], [15, 16, 30, 32], [7, 8, 14, 16]])
    surface = partial(_two_passes, range(4), range(4), z, 0.5, "natural")
    orders = {"value": (0, 0), "dxx": (2, 0), "dyy": (0, 2)}
    yield from _each(runs, "main", {name: surface(orders=each).ravel() for name, each in orders.items()})


@cache
def _waveform(zeroed=0):
    """The surface (y, x), after so many data are set to zero in the order that the seed gives."""
    data = _sample("waveform.csv")
    x, y = np.unique(data["x"]), np.unique(data["y"])
    rank = np.random.default_rng(1981).permutation(len(data)).reshape(len(y), len(x)).T
    return _two_passes(x, y, np.where(rank < zeroed, 0, data["z"].reshape(rank.shape)), 0.5, floor=0)


def ofoh_appendix_c(runs):
    yield from _each(runs, "main", {"value": _waveform().ravel()})
    lines = runs.listing.partition("SFL(SXL,SYL)")[2]
    yield _as_listed(re.findall(r"-?\d+\.\d", lines), _waveform().T.ravel(), 1)


def ofoh_zeroed(runs):
    fractions = np.arange(1, 7) / 20
    counts = np.rint(fractions * len(_sample("waveform.csv")))
    errors = np.array([(_waveform(count) - _waveform()).ravel() for count in counts])
    rms = np.sqrt(np.mean(errors**2, axis=1))
    sizes = {"rms_error": rms, "largest_error": np.abs(errors).max(axis=1)}
    relative = {"relative_error": rms / np.sqrt(np.mean(_waveform() ** 2))}
    yield from _each(runs, "main", {"fraction": fractions, "zeroed": counts} | sizes | relative)


def _flood(capacities, cuts=None, volumes=None):
    """Ofoh's eq. 6.4 to 6.8. Row 0 is the start, and the contours are rows 1 to 10."""
    contours = _sample("contours.csv")[::-1]
    level, area = contours["capacity"], ACRES_PER_UNIT * contours["planimeter"]
    trapezoids = np.r_[(level[:-1] - level[1:]) * (area[:-1] + area[1:]) / 2, 0]
    volume = trapezoids if volumes is None else np.array(volumes)
    share = np.r_[0, capacities] / capacities[-1]
    cut = 1 / (1 + 2.5 * (1 - share)) if cuts is None else np.array(cuts)
    recovery, flooded = (1 - cut) / (1 - cut).sum(), volume.cumsum() / volume.sum()
    injection = (share * cut)[1:11] * flooded / (0.6 * (share * cut)[1:11].mean())
    by_contour = {
        "capacity": level,
        "area": area,
        "volume": volume,
        "volume_fraction": volume / volume.sum(),
        "cum_volume_fraction": flooded,
        "injection": injection,
        "cum_injection_fraction": injection.cumsum() / injection.sum(),
    }
    return {name: np.r_[np.nan, column, np.nan] for name, column in by_contour.items()} | {
        "cum_capacity": np.r_[np.nan, capacities],
        "cum_capacity_fraction": share,
        "water_cut": cut,
        "recovery_fraction": recovery,
        "cum_recovery_fraction": recovery.cumsum(),
        "total_volume": volume.sum(),
        "unit_recovery": 7758 * 0.2 * (0.6 - 0.25 * 1.1) / 1.1,
    }


def ofoh_chapter_6(runs):
    capacities = [59, 115.1, 165.73, 209.66, 248.07, 280.57, 307.87, 327.87, 342.67, 351.57, 354.57]
    shares = [0.17, 0.33, 0.47, 0.59, 0.7, 0.79, 0.87, 0.93, 0.97, 0.99, 1]
    cuts = [0, 0.33, 0.37, 0.43, 0.49, 0.55, 0.65, 0.75, 0.84, 0.93, 0.98, 1]
    volumes = [15, 20, 9.3, 18, 25, 46, 113, 134, 1178, 0]
    fractions = [0.01, 0.013, 0.006, 0.012, 0.016, 0.029, 0.072, 0.086, 0.755, 0.001]
    floods = {  # for each part, its flood and the columns that are taken from it
        "corrected": (_flood(capacities), ""),
        "cut": (_flood(shares), "water_cut"),
        "recovery": (_flood(capacities, cuts), "recovery"),
        "volumes": (_flood(capacities, volumes=volumes), "volume"),
        "injection": (_flood([*shares[:7], 0.92, *shares[8:]], cuts, fractions), "injection|volume_fraction"),
    }
    for part in runs.trees:
        flood, wanted = floods[part]
        yield from _each(runs, part, {name: each for name, each in flood.items() if re.search(wanted, name)})


def pan_schedule(start, duration, runs):
    """The months of Pan's section 5.1, in whole barrels and dollars. Ten of each table are not printed."""
    month = np.arange(361)
    q1 = 15000 - 250 * np.clip(month - 144, 0, 60)
    q2 = 15000 // duration * np.clip(month - start, 0, duration)
    qt, nw1, nw2 = np.minimum(q1 + q2, 15000), 10 * (month < 204), -(-q2 // 1500)
    new = np.diff(nw2, prepend=0)
    rigs = {"rig1": new // 2, "rig2": new - new // 2}
    income = 30 * 30 * qt
    cost = 12500 + 0.0435 * income + 1.15 * (5000 * (nw1 + nw2) + 30 * qt)
    for wells in rigs.values():
        for done in np.flatnonzero(wells):
            cost[done - 4 * wells[done] : done] += 2.0e6
            cost[done - 4 * wells[done]] += 0.4e6
    cost[start - 28] += 3e7
    cost[start - 27 : start - 4] += 7e7 / 23
    months = {"time": month, "nw1": nw1, "nw2": nw2, **rigs, "q1": q1, "q2": q2, "qt": qt}
    months |= {
        "income": income / 1e6,
        "cost": cost / 1e6,
        "ti2": 0 * month + start,
        "deve": 0 * month + duration,
    }
    yield from _each(runs, "main", {name: column[144:205] for name, column in months.items()})


def _quadratic(points):
    with_one = np.column_stack([np.ones(len(points)), points]).T
    return np.column_stack([a * b for a, b in itertools.combinations_with_replacement(with_one, 2)])


@cache
def _optima(samples):
    """The best sample, and the best of 29,744 targets by least squares and by kriging: b, c, d, time, NPV."""
    points, values = np.array(samples)[:, :4], np.array(samples)[:, 4]
    across, times = np.linspace(-1, 1, 26), np.linspace(0, points[:, 3].max(), TIME_LEVELS)
    targets = np.array(
        [(b, c, b * d, t) for b, c, d, t in itertools.product(range(1, 5), across, across, times)]
    )
    fitted = _quadratic(targets) @ np.linalg.lstsq(_quadratic(points), values, rcond=None)[0]
    points, first = np.unique(points, axis=0, return_index=True)
    drift = _quadratic(points)
    zeros = np.zeros((drift.shape[1],) * 2)
    matrix = np.block([[cdist(points, points) ** 1.5, drift], [drift.T, zeros]])
    weights = np.linalg.solve(matrix, np.r_[values[first], zeros[0]])
    kriged = np.column_stack([cdist(targets, points) ** 1.5, _quadratic(targets)]) @ weights
    sets = [np.array(samples), np.column_stack([targets, fitted]), np.column_stack([targets, kriged])]
    return [each[each[:, 4] >= each[:, 4].max() - 1e-7] for each in sets]


def pan_patterns(runs):
    """The two surfaces through the floods of `cut --samples`. Mirror images may tie for the best."""
    for block in "1234":
        samples = tuple(zip(*runs.json(f"samples{block}")["data"].values(), strict=True))
        for best, tied in zip(runs.json(block)["surfaces"], _optima(samples), strict=True):
            ours = [*best["position"], best["value"]]
            nearest = tied[np.abs(tied - ours).sum(axis=1).argmin()]
            yield Expected(f"{block} {best['source']}", ours, nearest)


def spalvins(values_of_c, runs):
    """The corrected formulas, with the arcs of Lh by quadrature."""
    shapes = [str(shape) for shape in dict.fromkeys(runs.get("main", "shape"))]
    rows = [spalvins_formulas.exact(shape, c) | {"c": c} for shape in shapes for c in values_of_c]
    yield from _each(runs, "main", {name: [row[name] for row in rows] for name in rows[0]})
    for shape, c in {"square": 0.01, "circle": 0.01, "lh": 0.043}.items():
        found = spalvins_formulas.exact(shape, c)
        yield from _each(runs, "main", {f"comparison.{shape}.{name}": found[name] for name in ("q3", "q4")})


SOLUTIONS = {
    "clark_appendix_2": clark,
    "hernandez_synthetic_tables_iv": hernandez_iv,
    "hernandez_synthetic_tables_v": hernandez_v,
    "hernandez_synthetic_monte_carlo": monte_carlo,
    "ofoh_example_3": ofoh_example_3,
    "ofoh_tables_4_1_5_1": ofoh_curve,
    "ofoh_tables_4_3_4_4": ofoh_bicubic,
    "ofoh_chapter_5_zeroed": ofoh_zeroed,
    "ofoh_appendix_c": ofoh_appendix_c,
    **{f"ofoh_table_6_{number}": ofoh_chapter_6 for number in range(1, 5)},
    "pan_table_5_2": partial(pan_schedule, 144, 60),
    "pan_table_5_3": partial(pan_schedule, 174, 5),
    "pan_table_6_3": pan_patterns,
    "pan_table_6_4": pan_patterns,
    "spalvins_tables_1_to_3": partial(spalvins, spalvins_formulas.VALUES_OF_C),
    "spalvins_table_4": partial(spalvins, [0, 0.043]),
}
