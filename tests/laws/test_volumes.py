"""The laws of `volume` and `infill`, for every pair of their options.

Here a world's scale is that of depths, and a change of sign gives them as elevations.
"""

import numpy as np
from worlds import POINTS, VALUES, Option, check_laws, fitted, fixed

import geointerp

CONTACT = 2030.0
AROUND = geointerp.Grid(-250, -250, 125, 125, 12, 12)
DRAWN = "turn shift"  # the waves of realisations belong to the axes
POROSITY = 0.1 + 0.1 * np.random.default_rng(1).random(len(POINTS))


def dome(x, y):
    return 2000 + ((x - 500) ** 2 + (y - 480) ** 2) / 6000


def picks(world, names):
    """A row for each well, or for each well and zone."""
    top = dome(*POINTS.T) + VALUES[::-1] / 3
    rows = {"well": np.arange(len(POINTS)), "top": top, "h": VALUES, "phi": POROSITY}
    points, zones = POINTS, {}
    if names & {"zones", "picked zones"}:
        lower = {"well": rows["well"], "top": top + VALUES, "h": VALUES[::-1], "phi": POROSITY[::-1]}
        rows = {name: np.r_[rows[name], lower[name]] for name in rows}
        points, zones = np.r_[POINTS, POINTS], {"unit": np.repeat(["Upper", "Lower"], len(POINTS))}
    elif "repeats" in names:
        points = np.r_[POINTS, POINTS[[3]]]
        rows = {name: np.r_[each, each[3] * (1.2 if name == "h" else 1)] for name, each in rows.items()}
    rows |= {"top": world.value(rows["top"]), "h": world.scale * rows["h"]}
    return world.table(points, **rows, **zones)


def job_of(world, names, keywords):
    job = {"thickness": "h", "grid": world.grid()} | keywords
    if "fit" not in names and isinstance(job["thickness"], str):
        job["thickness_model"] = world.model(9 * world.scale**2, world.scale**2 * ("nugget" in names))
    if job.get("top") == "top" and "fit" not in names:
        job["top_model"] = world.model(400 * world.scale**2)
    if job.get("porosity") == "phi" and "fit" not in names:
        job["porosity_model"] = world.model(1e-3)
    if "top" in job:
        job = {"elevation": world.sign < 0, "depths": world.sign > 0} | job
    return job


def _is_in_order(answer, names):
    return 0 <= answer["range"][0] <= answer["range"][1] <= answer["range"][2]


def _top(world, **more):
    return {"top": "top", "realizations": 8, **more}


def _seismic(world, **more):
    top = world.raster(lambda x, y: world.value(dome(x, y)), AROUND)
    return {"top": top, "contact": world.value(CONTACT), "realizations": 8, **more}


def _uniform(world, low, high):
    return "uniform({}, {})".format(*sorted([world.value(low), world.value(high)]))


def _leases(world):
    west = world.outline((40, 90), (470, 60), (480, 960), (70, 700), name="West")
    east = world.outline((470, 60), (930, 30), (980, 870), (480, 960), name="East")
    return {"outline": [west, east]}


MODEL = frozenset({"model"})
OPTIONS = {
    "fit": fitted(gives=MODEL, promise=_is_in_order),
    "nugget": Option(gives=MODEL),
    "repeats": Option(gives=frozenset({"zone"})),
    "outline": Option(lambda w: {"outline": w.outline()}, tolerance=1e-4),
    "leases": Option(_leases, promise=lambda a, _: np.isclose(sum(a["leases"]), a["total"]), tolerance=1e-4),
    "faults": fitted(lambda w: {"faults": w.faults()}),
    "nearest": fixed(max_points=9),
    "drift": fixed(drift=1),
    "block": fixed(block=2),
    "external": Option(
        lambda w: {"thickness_external": w.raster(lambda x, y: np.sin(x / 300) + y / 900, AROUND)}
    ),
    "slab": Option(lambda w: {"thickness": w.raster(lambda x, y: w.scale * (8 + x / 200), AROUND)}),
    "porosity": fixed(porosity="phi"),
    "shares": fixed(ntg=0.8, sw="25%", recovery=0.4),
    "bo": fixed(bo="triangular(1.1, 1.2, 1.5)", unit="bbl"),
    "gas": fixed(bg=0.005, unit="Bcf"),
    "seismic": Option(_seismic, DRAWN),
    "gas cap": Option(lambda w: _seismic(w, gas_contact=w.value(2012.0)), DRAWN),
    "contact": Option(lambda w: _top(w, contact=w.value(CONTACT)), DRAWN, _is_in_order),
    "doubt": Option(lambda w: _top(w, contact=_uniform(w, 2020, 2040)), DRAWN, _is_in_order),
    "zones": Option(
        lambda w: {"zone": "unit"},
        "shuffle",  # which would change the order of zones that have no picked tops
        promise=lambda a, _: np.isclose(sum(a["zones"]), a["total"]),
    ),
    "picked zones": Option(lambda w: _top(w, zone="unit"), DRAWN),
    "realisations": fixed(DRAWN, realizations=8),
    "cut-off": Option(lambda w: {"thickness_cutoff": 9 * w.scale, "realizations": 8}, DRAWN),
}


def test_volume():
    def run(world, names, keywords):
        result = geointerp.volume(picks(world, names), **job_of(world, names, keywords))
        found, size = result.summary, world.scale * world.stretch**2
        parts = {key: sorted(each["total"] / size for each in found[key]) for key in ("zones", "leases")}
        return parts | {
            "total": found["total"] / size,
            "std": found["std"] / size,
            "range": [found[key] / size for key in ("p90", "p50", "p10")],
            "cells": result.columns["volume"] / size,
        }

    check_laws(run, OPTIONS)


def test_infill():
    def run(world, names, keywords):
        result = geointerp.infill(picks(world, names), **job_of(world, names, keywords))
        stds = np.r_[result.summary["std_before"], result.columns["std"]] / world.scale / world.stretch**2
        return {"sites": world.plain_points(result.columns), "std": stds}

    sites = np.array([[150.0, 820.0], [700.0, 140.0], [520.0, 530.0], [880.0, 660.0]])
    shared = "nugget outline faults nearest drift external porosity bo seismic"
    options = {name: OPTIONS[name] for name in shared.split()} | {
        "zones": fixed("shuffle", zone="unit"),
        "count": Option(lambda w: {"count": 3}, promise=lambda a, _: (np.diff(a["std"]) < 0).all()),
        "candidates": Option(lambda w: {"candidates": w.table(sites)}),
        "planned": Option(lambda w: {"planned": w.table(sites[:2] + 30)}, "shuffle"),
    }
    check_laws(run, options)
