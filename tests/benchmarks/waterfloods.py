"""waterflood beside OPM Flow running its deck, its growth with the cells, and optimize placing an injector.

GEOINTERP_SPE10 may name a .npy file of one layer of SPE 10's permeability, with a row for each y.
"""

import json
import os
from pathlib import Path

import numpy as np
import opm
from measure import show, show_ratio, timed

import geointerp

DAYS, SEEDS, BUDGET = 3000, 10, 60


def _line(permeability, ratio, cell=20):
    """A flood of 0.7 pore volumes."""
    height, width = np.multiply(permeability.shape, cell)
    name = f"k{permeability.size}"
    opm.write_grid(f"{name}.asc", permeability, cell)
    opm.write_five_spot(f"{name}.csv", width, height, round(0.7 * width * height * 2 / DAYS))
    return (
        f"geointerp waterflood {name}.csv --permeability {name}.asc --thickness 10 --porosity 0.2 "
        f"--days {DAYS} --oil-viscosity {ratio} -q -o ours.json"
    )


def _beside_flow(work, permeability, ratio):
    line = _line(permeability, ratio)
    timed(f"{line} -o CASE.DATA", repeats=1)
    ours, theirs = timed(line), timed(f"{opm.FLOW} CASE.DATA --threads-per-process=1", repeats=1)
    show_ratio(f"{work}, viscosity ratio {ratio}", ours, theirs, "Flow", "at least 10; aim 30")
    found, flow = json.loads(Path("ours.json").read_text()), opm.summary("CASE")
    wells = [each["cum_oil"] / flow[f"WOPT:{each['name']}"][-1] - 1 for each in found["wells"][1:]]
    field, worst = found["cum_oil"] / flow["FOPT"][-1] - 1, max(wells, key=abs)
    show("  oil of the field; of the well that differs most", f"{field:+.1%}; {worst:+.1%}", "within 3%; 5%")
    if abs(field) > 0.03 or abs(worst) > 0.05:
        raise SystemExit("waterflood and Flow disagree")


def _placing(seed):
    opm.write_grid("small.asc", opm.log_normal(40, 32, seed), 50)
    opm.write_five_spot("small.csv", 2000, 1600, 1500)
    settings = {
        "permeability": "small.asc",
        "thickness": 10,
        "porosity": 0.2,
        "days": DAYS,
        "oil_viscosity": 3,
    }
    job = {"simulator": "waterflood", "set": settings, "axis": ["I1.x=25:1975:50", "I1.y=25:1575:50"]}
    best = geointerp.optimize("small.csv", budget=2, exhaustive=True, **job).summary["exhaustive"]["value"]
    runs = [geointerp.optimize("small.csv", budget=BUDGET, seed=each, **job) for each in range(SEEDS)]
    shares = np.array([run.summary["maximum"]["value"] / best for run in runs])
    work = f"One injector among 1,280 cells, field {seed}: seeds at 99% of the best"
    show(
        work, f"{(shares >= 0.99).sum()} of {SEEDS}", f"9, in {BUDGET} runs", f"the worst {shares.min():.2%}"
    )


def main():
    fields = {"Log-normal, 100 x 80": opm.log_normal(100, 80)}
    if layer := os.environ.get("GEOINTERP_SPE10"):
        fields["SPE 10's layer"] = np.load(layer)
    if not opm.FLOW:
        print("OPM Flow is not installed (Debian: libopm-simulators-bin); its rows are left out")
    for work, permeability in fields.items() if opm.FLOW else ():
        for ratio in (1, 5):
            _beside_flow(work, permeability, ratio)
    small, large = timed(
        _line(opm.log_normal(100, 80), 5), _line(opm.log_normal(316, 253), 5, 20 * 100 / 316)
    )
    show(
        "Ten times the cells",
        f"{large.seconds / small.seconds:.1f} x the time",
        "at most 20",
        f"{small}; {large}",
    )
    for seed in (1, 2):
        _placing(seed)
