"""How often P90 to P10 holds the true volume of an exhaustive field, from 15, 40 and 120 wells.

`python ranges.py TRIALS ROW...` runs some rows alone, on the fields that guided the design.
"""

import itertools
import math
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parents[1]))
from exhaustive import SIDE, properties, surfaces

import geointerp
from geointerp import Raster

WELLS = (15, 40, 120)
DESIGNS = ("random", "clustered", "step-out")
REALIZATIONS = 100
# Each row: its fields, its designs, and what it must reach.
ROWS = {
    "default": (properties, DESIGNS, "76 to 86%"),
    "realizations": (properties, DESIGNS, "75 to 86%"),
    "cut-offs": (properties, DESIGNS, "75 to 86%"),
    "seismic": (
        lambda: [each for each in properties() if each.seismic is not None],
        ("seismic 1", "seismic 2"),
        "72%",
    ),
    "contact": (surfaces, ("random", "random", "clustered"), "72%"),
}


def trial(row, field, count, design, seed):
    """The truth, and the job's P90, mean and P10."""
    sites = field.sites(count, design, np.random.default_rng((seed, count)))
    x, y = field.grid.centres(sites).T
    table = {"x": x, "y": y} | {name: values.ravel()[sites] for name, values in field.variables.items()}
    inside = field.coarse()
    job = {name: name for name in field.variables} | {"ntg": inside, "like": inside, "block": 2, "seed": seed}
    job |= {f"{name}_unit": "fraction" for name in ("porosity", "sw") if name in table}
    cells = field.first * field.variables.get("porosity", 1) * (1 - field.variables.get("sw", 0))
    if row == "contact":  # about a third of the area is above it
        job["contact"] = np.nanpercentile(field.first, 35)
        cells = np.maximum(job["contact"] - field.first, 0)
    elif row == "cut-offs":  # which take away two fifths of the rock that there is
        name = "porosity" if "porosity" in table else "thickness"
        job[f"{name}_cutoff"] = np.percentile(field.variables[name][field.first > 0], 40)
        cells = np.where(field.variables[name] < job[f"{name}_cutoff"], 0, cells)
    elif row == "seismic":
        job["thickness_external"] = Raster(field.grid, field.seismic)
    if row in ("realizations", "cut-offs", "contact"):
        job["realizations"] = REALIZATIONS
    with warnings.catch_warnings(action="ignore"):
        found = geointerp.volume(table, threads=1, **job).summary
    return np.nansum(cells) * SIDE**2, found["p90"], found["total"], found["p10"]


def _figures(results):
    truth, low, mean, high = np.transpose(results)
    held, under = np.mean((low <= truth) & (truth <= high)), np.mean(truth > high)
    return (
        f"{held:.0%}",
        f"{len(truth)} trials; above P10 {under:.0%}; width {np.median((high - low) / truth):.0%}; "
        f"bias {np.mean(mean / truth - 1):+.0%}",
    )


def run(row, trials, with_unseen=True, processes=None):
    from measure import show

    make, designs, target = ROWS[row]
    fields = [each for each in make() if with_unseen or not each.unseen]
    kinds = list(itertools.product(fields, WELLS, designs))
    cases = [(row, *kind, seed) for seed, kind in enumerate(kinds * math.ceil(trials / len(kinds)))]
    with ProcessPoolExecutor(processes) as pool:
        results = np.array(list(pool.map(trial, *zip(*cases, strict=True))))
    groups = {"  guided the design": lambda case: not case[1].unseen, "  unseen": lambda case: case[1].unseen}
    groups |= {f"  {count} wells": lambda case, count=count: case[2] == count for count in WELLS}
    groups |= {f"  {design}": lambda case, design=design: case[3] == design for design in designs}
    groups |= {f"    {each.name}": lambda case, each=each: case[1] is each for each in fields}
    held, detail = _figures(results)
    show(f"{row}: P90 to P10 holds the truth", held, f"must {target}, aim 80%", detail)
    for name, belongs in groups.items():
        if (members := list(map(belongs, cases))).count(True):
            held, detail = _figures(results[members])
            show(name, held, "", detail)


def main():
    for row in ROWS:
        run(row, 300)


if __name__ == "__main__":
    for name in sys.argv[2:]:
        run(name, int(sys.argv[1]), with_unseen=False, processes=1)
