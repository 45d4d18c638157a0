"""What faults and a floor gain in accuracy, and what faults cost in time."""

import warnings

import numpy as np
from exhaustive import DATA, properties
from measure import show, timed, well_table
from support import write_table
from synthetic_fields import faulted_field, pinch_out

import geointerp
from geointerp import Faults, Grid

CELLS = Grid(0, 0, 25, 25, 40, 40).centres()


def _ratio(points, values, targets, truth, plain=lambda estimate: estimate, **option):
    """The RMSE with an option, over that without it, where both give a value."""
    table = np.column_stack([points, values])
    without = plain(geointerp.krige2d(table, at=targets).columns["estimate"])
    found = geointerp.krige2d(table, at=targets, **option).columns["estimate"]
    known = ~np.isnan(found)
    return np.sqrt(np.mean((found - truth)[known] ** 2) / np.mean((without - truth)[known] ** 2))


def _of_function(function, seed, count, **settings):
    points = np.random.default_rng((seed, 1)).random((count, 2)) * 1000
    return _ratio(points, function(points), CELLS, function(CELLS), **settings)


def _of_map(grid, values, seed, count, **settings):
    cells = np.random.default_rng(seed).choice(
        np.flatnonzero(np.isfinite(values)), count + 2000, replace=False
    )
    points, values = grid.centres(cells), values.ravel()[cells]
    return _ratio(points[:count], values[:count], points[count:], values[count:], **settings)


def _show(work, ratios, target=""):
    show(
        work,
        f"{np.mean(ratios):.2f}",
        target,
        f"{len(ratios)} trials, from {min(ratios):.2f} to {max(ratios):.2f}",
    )


def _faults():
    fields = [faulted_field(seed) for seed in range(12)]
    ratios = [
        _of_function(surface, seed, 70, faults=Faults(lines)) for seed, (surface, lines) in enumerate(fields)
    ]
    _show("--faults: RMSE over that without, synthetic, 70 wells", ratios, "must 0.7, aim 0.5")
    if (DATA / "reek").is_dir():
        (top,) = geointerp.convert(DATA / "reek" / "topreek_rota.gri").rasters()
        faults = DATA / "reek" / "top_upper_reek_faultpoly.pol"
        for count in (60, 200):
            _show(
                f"  Reek's top, {count} wells",
                [_of_map(top.grid, top.values, seed, count, faults=faults) for seed in range(8)],
            )


def _floor():
    settings = {"floor": 0, "plain": lambda estimate: estimate.clip(0)}
    for kind, roughness in (("smooth", 2.5), ("rough", 1.0)):
        ratios = [_of_function(pinch_out(seed, roughness), seed, 70, **settings) for seed in range(12)]
        _show(f"--floor 0: RMSE over clipping's, {kind} synthetic, 70 wells", ratios, "must 0.95, aim 0.8")
    for field in properties():
        if np.mean(field.first == 0) > 0.3:
            _show(
                f"  {field.name}",
                [_of_map(field.grid, field.first, seed, 70, **settings) for seed in range(8)],
            )


def _cost():
    random = np.random.default_rng(0)
    starts, angles = random.random((20, 2)) * 10_000, random.normal(1.2, 0.3, 20)
    steps = np.linspace(-1000, 1000, 12)[:, None, None] * np.column_stack([np.cos(angles), np.sin(angles)])
    vertices = (starts + steps + random.normal(0, 20, steps.shape)).transpose(1, 0, 2).reshape(-1, 2)
    write_table("faults.csv", "fault,x,y", np.repeat(np.arange(20), 12), vertices)
    for count in (200, 10_000):
        line = f"geointerp krige2d {well_table(count)} --grid 0,0,10,10,1000,1000 -q -o blocks.npz"
        plain, faulted = timed(line, f"{line} --faults faults.csv", repeats=1)
        show(
            f"20 faults on a million cells, {count:,} wells",
            f"{faulted.seconds / plain.seconds:.1f} x the time",
            "at most 5",
            str(faulted),
        )


def main():
    with warnings.catch_warnings(action="ignore"):
        _faults()
        _floor()
    _cost()
