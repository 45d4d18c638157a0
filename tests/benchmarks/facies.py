"""Realisations of facies: their cost beside Gaussian ones, and their proportions beside the wells'."""

import warnings

import numpy as np
from measure import show, timed, well_table
from support import wells, write_table
from synthetic_fields import facies_field, facies_wells

import geointerp

LAYOUTS = {"40 wells": (40, False), "150 wells": (150, False), "150 wells, half in clusters": (150, True)}
FIELDS = 10


def _cost():
    points = wells(200, seed=200, size=10_000.0)[0]
    write_table("classes.csv", "x,y,facies", *points.T, facies_field(0)(points / 10))
    job = "--grid 0,0,10,10,1000,1000 --realizations 10 -q -o fields.npz"
    for work, model in (
        ("10 realisations of 3 facies, 1000 x 1000, 200 wells", "--model '1 sph(2000)'"),
        ("  with the models fitted", ""),
    ):
        ours, gaussian = timed(
            f"geointerp simulate classes.csv --facies facies {model} {job}",
            f"geointerp simulate {well_table(200)} --block 1 {model} {job}",
        )
        ratio = f"{ours.seconds / gaussian.seconds:.1f} x Gaussian"
        show(work, ratio, "must 3, aim 1.5", f"facies {ours}; Gaussian {gaussian}")


def _largest_miss(seed, count, is_clustered):
    with warnings.catch_warnings(action="ignore"):
        result = geointerp.simulate(
            facies_wells(seed, count, is_clustered), facies="facies", grid="0,0,20,20,50,50", realizations=50
        )
    return max(abs(each["mapped"] - each["declustered"]) for each in result.summary["classes"])


def main():
    _cost()
    for layout, arguments in LAYOUTS.items():
        misses = 100 * np.array([_largest_miss(seed, *arguments) for seed in range(100, 100 + FIELDS)])
        work = f"Proportions less the declustered wells', {layout}"
        show(
            work,
            f"{misses.max():.1f} points",
            "must 3",
            f"the worst of {FIELDS} fields; mean {misses.mean():.1f}",
        )
