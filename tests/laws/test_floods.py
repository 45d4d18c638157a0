"""The laws of the commands that forecast a flood or a schedule, for every pair of their options."""

import numpy as np
from worlds import Option, check_laws, fixed

import geointerp

SITES = np.array([[190.0, 180.0], [820.0, 200.0], [800.0, 790.0], [210.0, 680.0], [570.0, 450.0]])
RATES = np.array([-10.0, -20.0, -15.0, -5.0, 50.0])
NAMES = ["P1", "P2", "P3", "P4", "I1"]


def capacity(x, y):
    return 120 + 100 * np.sin(x / 300) * np.cos(y / 400)


def _is_a_flood(answer, names):
    is_cut = (answer["water_cut"] >= 0) & (answer["water_cut"] <= 1)
    return is_cut.all() and 0 < answer["oil"] < answer["in place"]


def test_waterflood():
    """A world's scale is that of the thickness, and the rates follow the pore volume."""

    def run(world, names, keywords):
        size = world.scale * world.stretch**2
        wells = world.table(SITES, name=NAMES, rate=100 * size * RATES)
        job = {"thickness": 10 * world.scale, "porosity": 0.2, "grid": world.grid(), "days": 600} | keywords
        result = geointerp.waterflood(wells, **job)
        found, order = result.summary, np.lexsort([result.columns["days"], result.columns["well"]])
        return {
            "oil": found["cum_oil"] / size,
            "in place": found["oil_in_place"] / size,
            "npv": found["npv"] / size,
            "water_cut": result.columns["water_cut"][order],
        }

    options = {
        "plain": Option(promise=_is_a_flood),
        "permeability": Option(lambda w: {"permeability": w.raster(capacity)}),
        "thickness": Option(lambda w: {"thickness": w.raster(lambda x, y: w.scale * (5 + x / 100))}),
        "percent": fixed(porosity=25),
        "outline": Option(lambda w: {"outline": w.outline()}),
        "faults": Option(lambda w: {"faults": w.faults()}),
        "viscous": fixed(oil_viscosity=8),
        "curves": fixed(corey=[2, 3], swc=0.15, sor=0.3, krw=0.4),
        "prices": fixed(price=60, cost_water=3, discount_rate=0.2),
        "field": fixed(units="field", days=100),
        "bo": fixed(bo=1.3),
        "every": fixed(every=70),
    }
    check_laws(run, options, without="sign")


def _is_recovered(answer, names):
    rises = (np.diff(answer["water_cut"]) >= -1e-12).all()
    return rises and answer["water_cut"].min() >= 0 and answer["water_cut"].max() <= 1 + 1e-12


def test_flood():
    def run(world, names, keywords):
        capacities = world.raster(lambda x, y: world.value(capacity(x, y)))
        found = geointerp.flood(capacities, **keywords).columns
        shares = {name: found[name] for name in ("water_cut", "cum_recovery_fraction", "volume_fraction")}
        return shares | {"area": found["area"] / world.stretch**2}

    options = {
        "plain": Option(promise=_is_recovered),
        "levels": Option(lambda w: {"levels": f"{40 * w.scale:g}:{200 * w.scale:g}:{40 * w.scale:g}"}),
        "outline": Option(lambda w: {"outline": w.outline()}, tolerance=1e-4),
        "feet": fixed(xy_unit="ft"),
        "slices": fixed(slices=True),
        "mobility": fixed(oil_mobility=0.6),
        "viscous": fixed(viscosity_ratio=0.2),
        "thesis cut": fixed(water_cut="thesis"),
        "thesis recovery": fixed(recovery="thesis"),
    }
    check_laws(run, options, without="sign")


def _in_order(world, **columns):
    """A table of cases that has no coordinates, in the world's order of rows."""
    table = world.table(np.zeros((len(next(iter(columns.values()))), 2)), **columns)
    return {name: table[name] for name in columns}


def _by(columns, *keys):
    order = np.lexsort([columns[key] for key in keys])
    return {name: column[order] for name, column in columns.items()}


def test_cut():
    """A world's scale is that of money, and a change of sign mirrors the pattern, with its producers."""

    def run(world, names, keywords):
        cases = _in_order(world, b=[1.0, 0.7], c=world.sign * np.array([0.1, -0.3]), d=[0.2, 0.05])
        prices = {"price": 20.0, "cost_injection": 1.0, "cost_oil": 2.0, "cost_water": 3.0}
        money = {name: world.scale * price for name, price in prices.items()}
        found = _by(geointerp.cut(at=cases, **money | keywords).columns, "b")
        return {
            name: column / world.scale if "npv" in name else column
            for name, column in found.items()
            if name in ("breakthrough", "npv", "npv_opt", "water_cut")
        }

    options = {
        "plain": Option(),
        "rates": Option(lambda w: {"rates": [0.4, 0.8, 1.2, 1.6] if w.sign > 0 else [0.8, 0.4, 1.6, 1.2]}),
        # Water cuts are read between a finite number of streamlines.
        "history": Option(
            lambda w: {"history": True, "samples": False, "times": "0.5:2:0.5"}, tolerance=1e-4
        ),
        "samples": fixed(samples=True, history=False),
        "discount": fixed(discount_rate=0.3),
    }
    check_laws(run, options, without="shift turn stretch")


def test_mod():
    """A world's scale is that of money."""
    money = {"price": 30, "rig_cost": 2e6, "mobilisation_cost": 1e6, "fixed_cost": 5e4}
    money |= {"well_cost": 1e4, "barrel_cost": 1.5, "platform_cost": 4e7, "facility_cost": 900}

    def run(world, names, keywords):
        cases = _in_order(world, ti2=[12, 96, 48], deve=[24, 12, 36])
        found = geointerp.mod(
            at=cases, **{name: world.scale * each for name, each in money.items()} | keywords
        )
        return {"npv": _by(found.columns, "ti2")["npv"] / world.scale}

    options = {
        "discount": fixed(discount_rate=0.2),
        "tax": fixed(tax_rate=0.3),
        "royalty": fixed(royalty=0.1),
        "life": fixed(life=240),
    }
    check_laws(run, options, without="shift turn stretch sign")
