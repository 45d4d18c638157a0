"""The laws of the commands that map or describe one variable, for every pair of their options."""

from dataclasses import replace
from functools import partial

import numpy as np
from worlds import POINTS, VALUES, Option, check_laws, fitted, fixed

import geointerp
from geointerp.geostat.models.model_text import parse_model
from geointerp.surfaces.joining import RECOMMENDED_C as SHAPES

FLOOR, CEILING, LEVEL = 7.0, 13.0, 10.5
TARGETS = np.array([[120.0, 840.0], [610.0, 95.0], [505.0, 515.0], [1100.0, 300.0], *POINTS[:2]])
ERRORS = np.arange(len(POINTS) + 3) % 3 * 0.4


def trend(x, y):
    return np.sin(x / 300) + y / 900


def samples(world, names):
    """The wells, with three more readings at two of their sites if they are to have repeats."""
    points, values = POINTS, VALUES
    if names & {"repeats", "first"}:
        points, values = np.r_[POINTS, POINTS[[3, 3, 9]]], np.r_[VALUES, VALUES[[3, 3, 9]] * [0.6, 1.3, 1.1]]
    kind = np.where(values > 10, "sand", "shale")
    errors = world.scale * ERRORS[: len(values)]
    return world.table(points, v=world.value(values), e=errors, kind=kind)


def in_plain_terms(world, columns):
    """A result's columns as the plain world would have them."""
    found = {"points": world.plain_points(columns)}
    for name, column in columns.items():
        if name in ("estimate", "mean", "observed", "error", "value", "residual") or name.startswith(
            ("sim", "p5")
        ):
            found[name] = column / world.value(1)
        elif name in ("variance", "std"):
            found[name] = column / world.scale ** (1 if name == "std" else 2)
        elif name.startswith("above_"):
            found["chance"] = column if world.sign > 0 else 1 - column
    return found


def _cells(world, names):
    is_unmapped = "at" in names or ("wells" in names and not names & {"outline", "zero"})
    return {} if is_unmapped else {"grid": world.grid()}


def kriging_job(world, names, keywords):
    """The keywords, with a model in the scale that is kriged unless one is to be fitted."""
    is_scaled = not names & {"log", "normal score", "category"}
    sill = 9 * world.scale**2 if is_scaled else 1.0 if "normal score" in names else 0.1
    nugget, kind = 0.2 * sill * bool(names & {"nugget", "err"}), "err" if "err" in names else "nug"
    model = world.model(sill, nugget, kind, 300 if "anisotropy" in names else None, "exp")
    job = {"value": "v", "model": None if "fit" in names else model}
    if "mean" in names:
        job["mean"] = 0.0 if "normal score" in names else np.log(world.scale * 10) if "log" in names else 0.5
        job["mean"] = world.value(10) if is_scaled else job["mean"]
    return job | _cells(world, names) | keywords


def _values(answer):
    found = [answer[name] for name in answer if name in ("estimate", "mean") or name.startswith("sim")]
    return np.concatenate(found)[~np.isnan(np.concatenate(found))]


def _is_a_chance(answer, names):
    known = ~np.isnan(answer["chance"])
    chance = answer["chance"][known]
    agrees = "estimate" not in answer or ((answer["estimate"][known] > LEVEL) == (chance > 0.5)).all()
    return agrees and ((chance >= 0) & (chance <= 1)).all()


def _bound(world, level, is_floor):
    return {"floor" if is_floor == (world.sign > 0) else "ceiling": world.value(level)}


def _honours_wells(answer, names):
    """The last two targets are wells, of which the first has no error of its own."""
    if names & {"err", "outline", "category", "few", "trend"}:
        return True
    found = answer.get("estimate", answer.get("sim1", answer.get("mean")))[-2]
    return (
        abs(
            found
            - np.clip(VALUES[0], FLOOR if "floor" in names else 0, CEILING if "ceiling" in names else 99)
        )
        < 1e-3
    )


def _is_tied(answer, names):
    """Wells beyond a bound are met on it, and one whose nodes are all empty cannot be met."""
    return names & {"floor", "ceiling"} or abs(answer["mistie"]) < 0.02


MODEL, TARGET = frozenset({"model"}), frozenset({"target"})
OF_A_MAP = {
    "at": Option(lambda w: {"at": w.points(TARGETS)}, promise=_honours_wells, gives=TARGET),
    "outline": Option(lambda w: {"outline": w.outline()}),
    "faults": fitted(lambda w: {"faults": w.faults()}),
    "repeats": Option(),
    "first": fixed("shuffle", duplicates="first"),
    "nearest": fixed(max_points=9),
    "radius": Option(lambda w: {"radius": 420 * w.stretch}),
}
OF_KRIGING = OF_A_MAP | {
    "fit": fitted(gives=MODEL),
    "nugget": Option(gives=MODEL),
    "err": Option(gives=MODEL),
    "anisotropy": Option(gives=frozenset({"ranges"})),
    "practical": fixed(practical_range=True),
    "mean": Option(gives=frozenset({"mean"})),
    "drift": fixed(drift=1),
    "external": Option(lambda w: {"external": w.raster(trend, geointerp.Grid(-250, -250, 125, 125, 12, 12))}),
    "error": fixed(error="e"),
    "sectors": fixed("turn", sectors=4, max_points=12),
    # A dry well with too few neighbours is as uncertain as the box around the wells is wide.
    "few": Option(lambda w: {"min_points": 4, "radius": 300 * w.stretch}, "oblique"),
    "points": fixed(block=1),
    "floor": Option(lambda w: _bound(w, FLOOR, True), promise=lambda a, _: _values(a).min() >= FLOOR - 1e-9),
    "ceiling": Option(
        lambda w: _bound(w, CEILING, False), promise=lambda a, _: _values(a).max() <= CEILING + 1e-9
    ),
    "log": Option(lambda w: {"transform": "log"}, "sign", lambda a, _: _values(a).min() > 0),
    # Declustering counts the wells in squares that follow the axes.
    "normal score": Option(lambda w: {"transform": "normal-score"}, "turn"),
    "exceed": Option(lambda w: {"exceed": w.value(LEVEL)}, promise=_is_a_chance),
}
OF_TIES = {
    "tie": Option(
        lambda w: {"tie": True, "grid": w.grid(geointerp.Grid(0, 0, 40, 40, 25, 25))},
        promise=_is_tied,
        gives=TARGET,
    ),
    "wells": Option(lambda w: {"cross_validate": True}, gives=TARGET),
}


def _mapped(function, world, names, job):
    result = function(samples(world, names), **job)
    columns = world.by_site(result.columns) if "observed" in result.columns else result.columns
    found = in_plain_terms(world, columns)
    if "category" in names:
        found = {name: columns[name] for name in ("estimate", "variance")}
    if "tie" in names:
        found["mistie"] = np.round(abs(result.summary["misties"]["largest"]) / world.scale, 2)
    return found


def test_krige2d():
    def run(world, names, keywords):
        return _mapped(geointerp.krige2d, world, names, kriging_job(world, names, keywords))

    category = Option(
        lambda w: {"value": "kind", "category": "sand"},
        promise=lambda a, _: 0 <= _values(a).min() <= _values(a).max() <= 1,
    )
    more = {"category": category, "exact": fixed(cell_variance="exact")}
    drawn = dict.fromkeys(["fit + floor", "fit + ceiling"], "turn sign")  # that fit fills wells in at random
    check_laws(run, OF_KRIGING | OF_TIES | more, in_pairs=drawn)


def test_cokriging():
    spots = np.r_[POINTS[:12], np.random.default_rng(0).random((30, 2)) * 1000]

    def run(world, names, keywords):
        job = kriging_job(world, names, keywords)
        job |= {"secondary": "s", "secondary_data": world.table(spots, s=40 * trend(*spots.T))}
        if model := job["model"]:
            structure = parse_model(model).structures[0]
            job["secondary_model"] = f"50 nug + {replace(structure, sill=900)}"
            cross = replace(structure, sill=15 * structure.sill**0.5)
            job["cross_model"] = f"{'-' * (world.sign < 0)}{cross}"
        return _mapped(geointerp.krige2d, world, names, job)

    shared = "at repeats nearest radius fit err anisotropy drift error sectors log exceed"
    options = {name: OF_KRIGING[name] for name in [*shared.split(), "normal score"]} | OF_TIES
    check_laws(run, options)


def test_simulate():
    """The waves belong to the axes, so only another order or unit keeps them."""

    def run(world, names, keywords):
        job = kriging_job(world, names, {"realizations": 3} | keywords)
        return _mapped(geointerp.simulate, world, names, job)

    more = {"summary": fixed(summary=True), "percentiles": fixed(percentiles=50), "seed": fixed(seed=4)}
    check_laws(run, OF_KRIGING | more, without="turn sign shift")


NAMES = ("sand", "shale", "silt")


def _of_facies(function, world, names, keywords):
    """Three classes, cut from the values. The answer has their indices, any chances and any property."""
    table, job = samples(world, names), kriging_job(world, names | {"normal score"}, keywords)
    table["kind"] = np.array(NAMES)[np.digitize(table["v"] / world.value(1), [8.5, 11.5])]
    job["value"] = "v" if names & {"property", "both models"} else None
    result = function(table, facies="kind", **job)
    columns = world.by_site(result.columns) if "observed" in result.columns else result.columns
    found = {name: each for name, each in columns.items() if name.startswith("chance_")}
    for name in (name for name in columns if name.startswith("facies")):
        found[name] = np.array([NAMES.index(each) if each else np.nan for each in columns[name]])
    return found | in_plain_terms(world, {name: columns[name] for name in columns if name != "observed"})


def _chances_add_up(answer, names):
    chances = np.array([answer[f"chance_{name}"] for name in NAMES])[:, ~np.isnan(answer["facies"])]
    return chances.min() >= 0 and np.allclose(chances.sum(axis=0), 1)


def _honours_classes(answer, names):
    found = answer.get("facies", answer.get("facies1"))[-2]
    return names & {"err", "outline", "few"} or found == np.digitize(VALUES[0], [8.5, 11.5])


def _facies_options(*names):
    at = Option(OF_A_MAP["at"].keywords, promise=_honours_classes, gives=TARGET)
    return {name: OF_KRIGING[name] for name in names} | {"at": at}


def test_krige2d_of_facies():
    options = _facies_options(
        "outline", "faults", "repeats", "first", "nearest", "radius", "fit", "nugget", "err", "anisotropy",
        "practical", "drift", "external", "sectors", "few", "points",
    )  # fmt: skip
    options |= {"wells": OF_TIES["wells"], "facies": Option(promise=_chances_add_up)}
    check_laws(partial(_of_facies, geointerp.krige2d), options)


def test_simulate_of_facies():
    def run(world, names, keywords):
        return _of_facies(geointerp.simulate, world, names, {"realizations": 3} | keywords)

    options = _facies_options("outline", "repeats", "first", "nearest", "fit", "anisotropy", "practical")
    options |= {
        "property": Option(),
        "summary": Option(lambda w: {"summary": True}, promise=_chances_add_up),
        "both models": Option(lambda w: {"facies_model": w.model(1)}),
    }
    check_laws(run, options, without="turn sign shift")


def test_grid():
    def run(world, names, keywords):
        job = {"value": "v"} | _cells(world, names) | keywords
        return _mapped(geointerp.grid, world, names, job)

    methods = {name: fixed(method=name) for name in ("idw", "multiquadric", "gaussian", "trend")}
    more = {
        "laplace": Option(
            lambda w: {"method": "laplace"}, tolerance=1e-4, gives=frozenset({"at", "cross_validate"})
        ),
        "zero": Option(lambda w: {"zero_outline": True, "outline": w.outline()}),
        "barrier": Option(lambda w: {"barrier": 150 * w.stretch, "faults": w.faults()}),
        "floor": Option(lambda w: {"floor": w.value(FLOOR)}, "sign", OF_KRIGING["floor"].promise),
        "least": fixed(min_points=6),
        "power": fixed(power=3),
        "no direction": fixed(direction=False),
        "no slope": fixed(slope=False),
        "width": Option(lambda w: {"width": 200 * w.stretch, "method": "multiquadric"}),
        "degree": fixed(degree=3, method="trend"),
    }
    options = OF_A_MAP | OF_TIES | methods | more
    options["at"] = Option(
        options["at"].keywords,
        promise=lambda a, n: "degree" in n or "zero" in n or _honours_wells(a, n),
        gives=TARGET,
    )
    check_laws(run, options)


def test_vario():
    def run(world, names, keywords):
        classes = {"lag": 90 * world.stretch, "cutoff": 600 * world.stretch}
        result = geointerp.vario(samples(world, names), **{"value": "v"} | classes | keywords)
        size = 1.0 if names & {"log", "normal score"} else world.scale**2
        found = {"gamma": result.columns["gamma"] / size, "pairs": result.columns["pairs"]}
        found["distance"] = result.columns["distance"] / world.stretch
        if model := result.summary["model"]:
            found["model"] = parse_model(model).gamma(world.stretch * np.array([50, 200, 500])) / size
        return found

    def directions(world, **more):
        return {"azimuth": [world.azimuth(each) for each in (10, 70, 130)], **more}

    options = {name: OF_KRIGING[name] for name in ("faults", "repeats", "drift")} | {
        "log": fixed("sign", transform="log"),
        "normal score": fixed("turn", transform="normal-score"),
        "azimuth": Option(directions),
        "narrow": Option(lambda w: directions(w, tolerance=20, bandwidth=100 * w.stretch)),
        "centred": Option(lambda w: {"lag_tolerance": 60 * w.stretch}),
        "robust": fixed(robust=True),
        "fit": fitted(lambda w: {"fit": "auto"}),
        "wls": fitted(lambda w: {"fit": "sph", "fit_method": "wls"}),
        "isotropic": fitted(lambda w: {"fit": "exp", "isotropic": True}),
        "support": fitted(lambda w: {"fit": "sph", "support": 30 * w.stretch}),
    }
    check_laws(run, options)


def test_stats():
    def run(world, names, keywords):
        found = geointerp.stats(samples(world, names), value="v", **keywords).columns
        return {
            "levels": np.r_[found["mean"], found["declustered_mean"], found["p50"]] / world.value(1),
            "ends": np.sort(np.r_[found["minimum"], found["maximum"]] / world.value(1)),
            "variance": found["variance"] / world.scale**2,
            "shape": np.r_[found["skewness"] * world.sign, found["kurtosis"], found["count"]],
        }

    options = {
        "repeats": Option(),
        "cell": Option(lambda w: {"decluster_cell": 230 * w.stretch}),
        "percentiles": fixed(percentiles=[5, 50]),
        "classes": fixed(classes=7),
        "width": Option(lambda w: {"width": 2 * w.scale}),
        "brief": fixed(brief=True),
    }
    check_laws(run, options, without="turn")


def test_join():
    def run(world, names, keywords):
        result = geointerp.join(samples(world, names), **{"value": "v", "grid": world.grid()} | keywords)
        return in_plain_terms(world, result.columns)

    options = {"repeats": Option(), "c": fixed(c=0.3), "outline": OF_A_MAP["outline"]}
    check_laws(run, options | {name: fixed(shape=name) for name in SHAPES})


def test_map():
    """The length of each level's contours does not depend on where they start."""

    def run(world, names, keywords):
        surface = world.raster(lambda x, y: world.value(3.05 + trend(x, y)))
        found = geointerp.map(surface, interval=0.25 * world.scale, **keywords).columns
        steps = np.hypot(*np.diff(world.plain_points(found), axis=0).T) * (np.diff(found["contour"]) == 0)
        return {"lengths": np.bincount(np.rint(found["level"][1:] / world.value(0.25)).astype(int), steps)}

    check_laws(run, {name: OF_A_MAP[name] for name in ("outline", "faults")})
