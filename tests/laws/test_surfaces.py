"""The laws of splines, response surfaces, optima and regularised variograms, for every pair of options."""

from dataclasses import replace

import numpy as np
from worlds import POINTS, VALUES, Option, check_laws, fixed

import geointerp

NODES = np.array([(x, y) for x in (0, 150, 420, 600, 830, 1000) for y in (0, 300, 450, 780, 1000)], float)
TARGETS = np.array([[120.0, 840.0], [610.0, 95.0], [505.0, 515.0], [150.0, 300.0]])
FLOOR = 9.0


def surface(x, y):
    return 10 + 3 * np.sin(x / 300) * np.cos(y / 250)


def test_splint():
    """The nodes lie along the axes, so the map is not turned."""

    def run(world, names, keywords):
        job = ({} if names & {"at", "step"} else {"grid": world.grid()}) | keywords
        found = geointerp.splint(world.table(NODES, v=world.value(surface(*NODES.T))), **job).columns
        orders = {"dx": 1, "dy": 1, "dxx": 2, "dyy": 2, "dxy": 2}
        values = {name: each for name, each in found.items() if name not in ("x", "y")}
        return {"points": world.plain_points(found)} | {
            name: each / world.value(1) * world.stretch ** orders.get(name, 0)
            for name, each in values.items()
        }

    def is_above_floor(answer, names):
        return np.nanmin(answer["value"]) >= FLOOR - 1e-9

    target = frozenset({"target"})
    options = {name: fixed(method=name) for name in ("linear", "lagrange", "hermite")} | {
        "at": Option(lambda w: {"at": w.points(TARGETS)}, gives=target),
        "step": Option(lambda w: {"step": 125 * w.stretch}, gives=target),
        "natural": fixed(ends="natural"),
        "floor": Option(lambda w: {"floor": w.value(FLOOR)}, "sign", is_above_floor),
        "derivatives": fixed(derivatives=True),
        "beyond": Option(
            lambda w: {"extrapolate": True, "grid": w.grid(geointerp.Grid(-100, -100, 150, 150, 8, 8))},
            gives=target,
        ),
        "outline": Option(lambda w: {"outline": w.outline()}),
    }
    check_laws(run, options, without="turn")


def _response(function):
    def run(world, names, keywords):
        samples = world.table(POINTS, w=1 + np.arange(len(POINTS)) % 3, v=world.value(VALUES))
        targets = replace(world, shuffle=0).table(TARGETS)
        found = function(samples, value="v", variables=["x", "y"], at=targets, **keywords).columns
        return {"estimate": found["estimate"] / world.value(1)}

    return run


SURFACES = {"plane": fixed(degree=1), "cubic": fixed(degree=3), "pairs": fixed(basis="pairs")}


def test_lsq():
    check_laws(_response(geointerp.lsq), SURFACES | {"weights": fixed(weights="w")})


def test_krig():
    more = {
        "model": Option(lambda w: {"model": w.model(9 * w.scale**2, w.scale**2)}, gives=frozenset({"scale"})),
        "scale": fixed("oblique", scale=True),  # by the span along each axis
    }
    check_laws(_response(geointerp.krig), SURFACES | more)


def test_regsph():
    def run(world, names, keywords):
        lengths = {"distances": [world.stretch * each for each in (1, 4, 15)], "length": 2 * world.stretch}
        point = (
            {} if names & {"model", "cores"} else {"range": 12 * world.stretch, "sill": 3 * world.scale**2}
        )
        return {"gamma": geointerp.regsph(**lengths | point | keywords).columns["gamma"] / world.scale**2}

    options = {
        "plain": Option(promise=lambda answer, _: (np.diff(answer["gamma"]) >= 0).all()),
        "exp": fixed(kind="exp"),
        "model": Option(lambda w: {"model": f"{3 * w.scale**2} cub({12 * w.stretch})"}),
        "practical": fixed(practical_range=True, kind="exp"),
        "cores": Option(lambda w: {"core_sill": 2 * w.scale**2, "core_range": 14 * w.stretch}),
    }
    check_laws(run, options, without="shuffle shift turn sign")


def test_optimize():
    """A world's scale is that of money in `cut`, whose best pattern does not depend on it."""

    def run(world, names, keywords):
        prices = {"price": 20, "cost_injection": 1, "cost_oil": 2, "cost_water": 3}
        job = {
            "axis": ["b=0.6:1.4:0.2", "c=0:0.4:0.1"],
            "set": {k: world.scale * v for k, v in prices.items()},
        }
        budget = {} if "thesis" in names else {"budget": 9}
        found = geointerp.optimize(simulator="cut", **job | budget | keywords).summary
        best = found["minimum" if "lowest" in names else "maximum"]
        return {"value": best["value"] / world.scale}

    options = {
        "seed": fixed(seed=3),
        "lowest": fixed(minimize=True),
        "noisy": fixed(noisy=True),
        "batch": fixed(batch=2),
        "thesis": fixed(method="thesis", samples=7),
    }
    check_laws(run, options, without="shuffle shift turn stretch sign")
