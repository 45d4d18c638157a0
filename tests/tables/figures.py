"""Redraw the computed figures of the five sources: `figures.py FOLDER`. Most are a command's own plot."""

import itertools
import sys
from functools import cache, partial
from pathlib import Path

import dense_deck
import independent
import layouts
import numpy as np
from matplotlib.ticker import MaxNLocator
from scipy import ndimage

import geointerp
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.geostat import parse_model
from geointerp.plots import floods, maps, regions
from geointerp.plots.canvas import contoured, mark_best, panels, relief, save, styled
from geointerp.plots.map_contents import ERRORS, VALUES, Overlay, Panel
from geointerp.reservoir import Pattern
from geointerp.surfaces import Shepard
from geointerp.surfaces.joining import reaches
from geointerp.surfaces.regions import regions as geometry

ROOT = Path(__file__).parents[2]
SHAPES = ("square", "circle", "lh")
VARIABLES = ("net thickness (km)", "porosity", "hydrocarbon saturation")
SYNTHETIC = "from synthetic wells"
CLASSES = 15  # of each of Hernández's histograms
# His contour intervals, by figure. Those of V.7, V.9 and V.17 are lost in the scan, and are our own.
INTERVALS = {
    7: 0.02,
    8: 0.02,
    9: 0.01,
    10: 0.02,
    11: 0.02,
    12: 0.005,
    13: 0.03,
    14: 0.025,
    15: 0.01,
    16: 0.5,
    17: 0.5,
}
ACROSS = np.linspace(-1, 1, 26)  # Pan's levels of c, and of d over b
_AXES = {"b": "b/a", "c": "c", "d": "d", "time": "time (PV)"}
PANS_GRID = ["ti2=0:204:6", "deve=5:175:5"]


def run(command, sample=None, **options):
    folder = ROOT / ("configs" if str(sample).endswith(".yaml") else "sample_data")
    return getattr(geointerp, command)(sample and folder / sample, **options)


def plot_of(title, command, sample=None, **options):
    """The command's own figure under the source's title, to be drawn later."""

    def draw():
        figure = run(command, sample, **options).plot()
        with styled():
            figure.suptitle(f"{title}\n{figure.get_suptitle()}".strip())
        return figure

    return draw


def with_style(draw):
    """`Result.plot` sets the style itself; the figures put together here need it set."""

    def drawn(*arguments, **keywords):
        with styled():
            return draw(*arguments, **keywords)

    return drawn


@with_style
def clark(title, kind, farthest):
    """A point model of unit range and sill, its cores of length 0.5, and the construction in her text."""
    length, lags = 0.5, np.linspace(0, farthest, 201)
    cores = run("regsph", kind=kind, length=length, distances=lags.tolist()).columns["gamma"]
    point = run("regsph", kind=kind, length=0, distances=lags.tolist()).columns["gamma"]
    figure, (axes,) = panels(1, 1, title, (6.0, 4.4))
    axes.plot(lags, point, "k", label="point semivariogram")
    axes.plot(lags, cores, label=f"regularised, l = {length}")
    if kind == "lin":
        axes.plot([0, length], [-length / 3, 2 * length / 3], "C0:", label="extended back, to -p l / 3")
    else:
        core_sill = run("regsph", kind=kind, length=length, distances=[100]).columns["gamma"][0]
        axes.axhline(1, color="k", ls=":", label="sill C")
        axes.axhline(core_sill, ls=":", label="regularised sill")
        meets = 1 if kind == "exp" else 2 / 3
        axes.plot(
            [0, meets], [0, 1], "k--", lw=0.7, label=f"tangent, to {'a' if kind == 'exp' else '2a / 3'}"
        )
    axes.axhline(0, color="0.6", lw=0.6)
    axes.set(xlabel="distance h", ylabel="semivariance", xlim=(0, farthest))
    axes.legend(loc="upper left" if kind == "lin" else "center right")
    return figure


def capacity(method, **targets):
    """SPLINT needs a full grid, and Ofoh does not say how he made one from the 18 wells of Sitio Grande.

    Here Shepard's method fills the other crossings of the wells' 9 values of x and 6 of y.
    """
    wells = _sitio_wells()
    crossings = np.array([(x, y) for x in np.unique(wells[:, 0]) for y in np.unique(wells[:, 1])])
    filled = run("grid", "sitio_grande.csv", at=crossings, floor=0).columns
    table = {"x": filled["x"], "y": filled["y"], "kh": filled["estimate"]}
    return geointerp.splint(table, method=method, floor=0, **targets)


def _sitio_wells():
    return np.loadtxt(ROOT / "sample_data/sitio_grande.csv", delimiter=",", skiprows=2)


def _capacity_map(axes, method, title):
    """Draw the map with its wells, and return its x, y and heights."""
    found = capacity(method, step=0.05)
    (band,) = found.rasters()
    surface = found.grid.x, found.grid.y, band.values
    contoured(axes, *surface, title=title, xlabel="x", ylabel="y", aspect="equal")
    axes.plot(
        *_sitio_wells()[:, :2].T, "o", ms=4, mfc="w", mec="k", clip_on=False, scalex=False, scaley=False
    )
    return surface


_FILLED = (
    "The dots are the 18 wells. Shepard's method completes their grid; the thesis does not give its own."
)


@with_style
def hermite_and_spline():
    figure, axes = panels(
        1, 2, f"Figure 5.2: Flow capacity (md-ft) by two interpolators\n{_FILLED}", (5.2, 4.6)
    )
    methods = {"hermite": "(a) Hermite interpolation", "spline": "(b) This study: cubic splines"}
    for panel, (method, title) in zip(axes, methods.items(), strict=True):
        x, y, height = _capacity_map(panel, method, title)
        is_low = height < _sitio_wells()[:, 2].min() - 1e-9
        hollows, count = ndimage.label(is_low)
        for row, column in ndimage.center_of_mass(is_low, hollows, range(1, count + 1)):
            panel.plot(x[round(column)], y[round(row)], "w*", ms=8, scalex=False, scaley=False)
        panel.set_xlabel(f"x\nStars mark hollows below the poorest well: {is_low.mean():.0%} of the map")
    return figure


@with_style
def sitio_grande():
    title = f"Figures 5.3 and 5.4: Flow capacity (md-ft) of the Sitio Grande field\n{_FILLED}"
    figure, (left, right) = panels(1, 2, title, (5.2, 4.6))
    relief(right, *_capacity_map(left, "spline", ""), xlabel="x", ylabel="y")
    return figure


@with_style
def variograms():
    figure, axes = panels(1, 3, f"Figures IV.2 to IV.4: Experimental semivariograms, {SYNTHETIC}", (4.8, 4.4))
    classes = {"lag": independent.LAG, "lag_tolerance": independent.LAG / 2, "cutoff": 10_000}
    lags, fine = np.arange(independent.LAGS) * independent.LAG / 1000, np.linspace(0, 7, 141)
    rows = zip(axes, layouts.VARIABLES.items(), VARIABLES, dense_deck.cards()[1], strict=True)
    for number, (panel, (name, (_, scale)), label, (reach, sill)) in enumerate(rows, 2):
        found = run("vario", "wells.csv", value=name, azimuth=independent.AZIMUTHS, tolerance=15, **classes)
        gamma, pairs = layouts.by_lag(found.columns, scale)
        for azimuth, curve, counts in zip(independent.AZIMUTHS, gamma.T, pairs.T, strict=True):
            panel.plot(
                lags[counts > 0], curve[counts > 0], ".-", lw=0.7, label=f"{layouts.from_east(azimuth)}°"
            )
        counted = pairs.any(axis=1)
        mean = np.average(gamma[counted], axis=1, weights=pairs[counted])
        panel.plot(lags[counted], mean, "k--", label="mean")
        panel.plot(fine, parse_model(f"{sill} sph({reach})").gamma(fine), "k", label="the thesis's model")
        panel.set(title=f"IV.{number} {label}", xlabel="distance (km)", ylabel="semivariance")
        panel.set(xlim=(0, fine[-1]), ylim=(0, None))
    axes[0].text(2.5, 0.0074, "his sill is 2.8 times the variance\nthat he gives for his wells", va="top")
    figure.legend(handles=axes[0].lines, loc="outside lower center", ncols=6)
    return figure


@with_style
def cells_of_field():
    grid, rows = field(0.5)
    outline, _, sites, _, _ = dense_deck.cards()
    figure, (axes,) = panels(1, 1, f"Figure V.2: The field in cells of 1/2 km, {SYNTHETIC}", (7.0, 5.6))
    counts = np.isfinite(rows[VARIABLES[0]][1])
    axes.pcolormesh(grid.x, grid.y, counts, cmap="Greys", vmax=5, edgecolors="0.55", lw=0.4)
    axes.fill([], [], color="0.85", label=f"the {counts.sum()} cells whose centres are inside")
    axes.fill(*outline.T, fill=False, label="oil-water contact")
    axes.plot(*sites.T, "k.", ms=4, label="wells")
    axes.set(xlabel="km", ylabel="km", aspect="equal")
    figure.legend(loc="outside lower center", ncols=3)
    return figure


@cache
def field(side):
    """The deck on cells of this side, and for each variable its data, estimates and errors."""
    found = run("krige2d", "synthetic_field.deck", grid=(0, 0, side, side, 8 / side, 6 / side))
    maps = {band.name: band.values for band in found.rasters()}
    thickness, porosity, sw = dense_deck.cards()[3].T
    data = (thickness, porosity, 1 - sw)
    estimates = (maps["thickness"], maps["porosity"], 1 - maps["sw"])
    errors = (np.sqrt(maps[f"{name}_variance"]) for name in dense_deck.NAMES)
    rows = dict(zip(VARIABLES, zip(data, estimates, errors, strict=True), strict=True))
    return found.grid, rows | {"oil in a cell (MMbbl)": (None, maps["estimate"], np.sqrt(maps["variance"]))}


@with_style
def histograms():
    figure, axes = panels(
        4, 3, f"Figures V.3 to V.6: Histograms for cells of 1/2 km, {SYNTHETIC}", (3.8, 2.4)
    )
    for row, (name, (data, *kriged)) in enumerate(field(0.5)[1].items()):
        parts = {"data": data, "kriged": kriged[0], "error": kriged[1]}
        letters = iter("abc")
        for panel, (label, values) in zip(axes[3 * row :], parts.items(), strict=False):
            if values is None:
                panel.remove()
                continue
            panel.hist(values[~np.isnan(values)], bins=CLASSES, edgecolor="w")
            panel.set(title=f"V.{3 + row} ({next(letters)}) {label}", xlabel=name, ylabel="frequency")
            panel.xaxis.set_major_locator(MaxNLocator(5))
            panel.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    return figure


@with_style
def contour_maps():
    grid, rows = field(0.25)
    outline, _, sites, _, _ = dense_deck.cards()
    inside = np.flatnonzero(np.isfinite(rows[VARIABLES[0]][1]))
    places = Places.of_cells(grid, inside, Outline.from_rings(outline))
    title = f"Figures V.7 to V.17: Contour maps for cells of 1/4 km, {SYNTHETIC}"
    figure, axes = panels(4, 3, title, maps.panel_size(places))
    numbers = iter(range(7, 18))
    for row, (name, (data, estimate, error)) in enumerate(rows.items()):
        layers = {"data": None, "kriged": estimate, "error": error}
        wells = sites if data is None else sites[~np.isnan(data)]
        if data is not None:  # the thesis contoured them with SURFACE II, a weighted average too
            surface = Shepard(wells, data[~np.isnan(data)])
            layers["data"] = np.where(np.isnan(estimate), np.nan, grid.fill(surface(grid.centres())))
        for panel, (label, height) in zip(axes[3 * row :], layers.items(), strict=False):
            if height is None:
                panel.remove()
                continue
            number, colours = next(numbers), ERRORS if label == "error" else VALUES
            layer = Panel(
                f"V.{number} {name}: {label}",
                height.ravel()[inside],
                colours=colours,
                interval=INTERVALS[number],
                posted=False,
            )
            maps.draw_layer(panel, places, layer, Overlay(wells, length_unit="km"))
    return figure


@with_style
def models():
    figure, axes = panels(1, 2, "Figure 4.1: Graphs of Semivariogram Models in Widest Use (c = 1)")
    lags = np.linspace(0, 3, 301)
    powers = {f"a = {power}": f"1 pow({power})" for power in (0.5, 1, 1.5)}
    bounded = {"spherical": "1 sph(1)", "exponential": "1 exp(1)", "Gaussian": "1 gau(1)"}
    for panel, title, each in zip(axes, ("Monomial", "With a sill, a = 1"), (powers, bounded), strict=True):
        for label, model in each.items():
            panel.plot(lags, parse_model(model).gamma(lags), label=label)
        panel.set(title=title, xlabel="distance h", ylabel="semivariance", xlim=(0, 3), ylim=(0, None))
        panel.legend()
    return figure


@with_style
def reference_npv():
    found = run("mod").columns
    ti2, deve = np.unique(found["ti2"]), np.unique(found["deve"])
    height = found["npv"].reshape(len(ti2), len(deve)).T
    figure, (left, right) = panels(1, 2, "Figure 5.4: Reference NPV Surface and Contour Map (million $)")
    best = found["npv"].argmax()
    mark_best(right, found["ti2"][best], found["deve"][best])
    right.set_title(f"The star is the highest of {height.size:,} schedules: {height.max():.6g}")
    relief(left, ti2, deve, height, xlabel="ti2 (months)", ylabel="dt (months)")
    contoured(right, ti2, deve, height, xlabel="ti2 (months)", ylabel="dt (months)")
    return figure


def _rates(rates):
    return "q2 to q5 = " + ", ".join(f"{rate:g}" for rate in rates)


@with_style
def fronts(title, patterns):
    figure, axes = panels(1, len(patterns), title, (4.2, 3.8))
    for panel, pattern in zip(axes, patterns, strict=True):
        floods.streamlines(panel, pattern, 1.0)
        panel.set_xlabel(_rates(pattern.rates))
    return figure


def _npv_in_time(axes, label, **pattern):
    found = run("cut", method="thesis", history=True, **pattern).columns
    axes.plot(found["time"], found["npv"], label=label)
    axes.set(xlabel="time (PV)", ylabel="NPV")


@with_style
def injector_locations():
    rates = layouts.RATES[2]
    title = f"Figure 6.6: Effect of Injector Location, b/a = 1\nOur choice of locations, with {_rates(rates)}"
    figure, axes = panels(1, 2, title)
    for panel, pattern in zip(axes, ("repeated", "isolated"), strict=True):
        for c, d in ((0, -0.5), (0, 0), (0, 0.25), (0, 0.5), (0.45, 0.45)):
            _npv_in_time(panel, f"(c, d) = ({c:g}, {d:g})", c=c, d=d, rates=rates, pattern=pattern)
        panel.set_title(f"{pattern} pattern")
        panel.legend()
    return figure


@with_style
def pattern_shapes():
    figure, (axes,) = panels(1, 1, "Figure 6.7: Effect of Pattern Shape\nRepeated pattern, (c, d) = (0, 0)")
    for b in range(1, 5):
        _npv_in_time(axes, f"b/a = {b}", b=b)
    axes.legend()
    return figure


@cache
def _samples(rates):
    design = {"b": "1:4:1", "c": "-0.5:0.5:0.5", "d_over_b": "-0.5:0.5:0.5"}
    return run("cut", method="thesis", samples=True, rates=rates, **design).columns


@with_style
def npv_maps(title, **levels):
    """Pan's two surfaces through his 144 samples, over the two variables that have several levels.

    He does not say which flood he drew, so these are all four of Table 6.4.
    """
    figure, axes = panels(2, 4, f"{title}\nRepeated pattern, for each set of rates in Table 6.4", (4.0, 3.4))
    across, up = (name for name, values in levels.items() if np.size(values) > 1)
    mesh = dict(zip((across, up), np.meshgrid(levels[across], levels[up]), strict=True))
    targets = {name: np.broadcast_to(each, mesh[up].shape).ravel() for name, each in (levels | mesh).items()}
    fits = {"least squares": geointerp.lsq, "kriging": geointerp.krig}
    for panel, (name, rates) in zip(axes, itertools.product(fits, layouts.RATES), strict=True):
        npv = fits[name](_samples(rates), at=targets, degree=2).columns["estimate"].reshape(mesh[up].shape)
        labels = {"title": f"{name}\n{_rates(rates)}", "xlabel": _AXES[across], "ylabel": _AXES[up]}
        contoured(panel, levels[across], levels[up], npv, **labels)
        mark_best(panel, mesh[across].flat[npv.argmax()], mesh[up].flat[npv.argmax()])
        panel.set_title(panel.get_title(), pad=10)  # clear of a star on the top edge
        panel.locator_params(nbins=5)
    return figure


@with_style
def search_regions():
    figure, axes = panels(
        1, 3, "Fig. 1: a node's search region, and the nodes that its data reach", (4.0, 3.4)
    )
    for panel, shape in zip(axes, SHAPES, strict=True):
        regions.nodes_reached(panel, shape, 0.1, around_node=True, key=panel is axes[-1])
    return figure


@with_style
def search_areas():
    figure, (axes,) = panels(1, 1, "Fig. 2: the area of the search region")
    values = np.linspace(0, 1, 101)
    for shape in SHAPES:
        axes.plot(values, [geometry(shape, c).search_area for c in values], label=shape)
    axes.set(xlabel="c", ylabel="Ls")
    axes.legend()
    return figure


@with_style
def cells():
    values = (0.0, 0.1, 0.25, 0.4, 0.5, 0.75)
    figure, axes = panels(3, len(values), "Figs. 3 to 5: the regions within one cell", (2.4, 2.3))
    for panel, (shape, c) in zip(axes, ((shape, c) for shape in SHAPES for c in values), strict=True):
        regions.nodes_reached(panel, shape, c, key=c == values[-1])
    return figure


@with_style
def curves(title, measure):
    figure, axes = panels(1, 3, title, (4.0, 3.8))
    for panel, shape in zip(axes, SHAPES, strict=True):
        regions.against_c(panel, shape, measure)
    return figure


@with_style
def overall_criterion():
    figure, (axes,) = panels(1, 1, "Fig. 10: the criterion Q")
    values = np.linspace(0, 0.25, 251)
    for shape in SHAPES:
        axes.plot(values, [geometry(shape, c).overall for c in values], label=shape)
    axes.set(xlabel="c", ylabel="Q")
    axes.legend()
    return figure


def _rim(shape, c):
    """An eighth of a region's rim, from the diagonal to the x axis, with the length along it."""
    if shape == "circle":
        angle = np.linspace(np.pi / 4, 0, 400)
        x, y = (1 - c) * np.cos(angle), (1 - c) * np.sin(angle)
    else:
        y = np.linspace(1 - (c if shape == "square" else np.sqrt(c)), 0, 400)
        x = np.full(len(y), 1 - c) if shape == "square" else 1 - c / (1 - y)
    return x, y, np.r_[0, np.hypot(np.diff(x), np.diff(y)).cumsum()]


@with_style
def segments():
    values = (0.05, 0.45, 0.75)
    figure, axes = panels(3, 3, "Fig. 7: the characteristic segments of a region's rim", (3.3, 3.4))
    across, up = np.meshgrid(*[np.linspace(0, 1, 200)] * 2)
    for panel, (shape, c) in zip(axes, ((shape, c) for shape in SHAPES for c in values), strict=True):
        for i, j in np.ndindex(2, 2):
            panel.contourf(
                across, up, reaches(shape, c, across - i, up - j), [0.5, 1.5], colors="k", alpha=0.1
            )
        x, y, along = _rim(shape, c)
        gap, *lengths = geometry(shape, c).segments
        for number, (length, end) in enumerate(zip(lengths, np.cumsum(lengths), strict=True), 1):
            part = np.linspace(end - length, end)
            if length:
                line = np.interp(part, along, x), np.interp(part, along, y)
                panel.plot(*line, f"C{number}", lw=3, label=f"l{number} = {length:.3f}")
        if gap:
            panel.plot([0.5 - gap, 0.5], [0, 0], "C0", lw=3, clip_on=False, label=f"l0 = {gap:.3f}")
        panel.set(title=f"{shape}, c = {c}", aspect="equal")
        panel.legend(
            loc="upper center",
            bbox_to_anchor=(0.5, -0.08),
            ncols=3,
            frameon=False,
            columnspacing=0.8,
            handlelength=1,
        )
    return figure


FIGURES = {
    "clark_3": partial(clark, "Figure 3: Linear semivariogram, point and regularised", "lin", 1.5),
    "clark_4": partial(clark, "Figure 4: Exponential semivariogram, point and regularised", "exp", 5),
    "clark_5": partial(clark, "Figure 5: Spherical semivariogram, point and regularised", "sph", 2),
    "clark_regularised": plot_of("The curves of Appendix II, in the manner of Figure 5", "regsph"),
    "hernandez_iv_2_to_iv_4_synthetic": variograms,
    "hernandez_v_2_synthetic": cells_of_field,
    "hernandez_v_3_to_v_6_synthetic": histograms,
    "hernandez_v_7_to_v_17_synthetic": contour_maps,
    "ofoh_4_3_5_1": plot_of(
        "Figures 4.3 and 5.1: Curves through Table 4.1", "splint", "curve.csv", ends="natural", method="all"
    ),
    "ofoh_5_2": hermite_and_spline,
    "ofoh_5_3_5_4": sitio_grande,
    "ofoh_5_5_5_6": plot_of("Figures 5.5 and 5.6: The waveform", "splint", "waveform.deck"),
    "ofoh_5_7_to_5_10": plot_of(
        "Figures 5.7 to 5.10", "splint", "waveform_zeroed.yaml", zero_fraction=[0.05, 0.1, 0.2, 0.3]
    ),
    "ofoh_6_4_to_6_8": plot_of("Figures 6.4 to 6.8, from the corrected tables", "flood", "ofoh_flood.yaml"),
    "pan_3_1": plot_of("Figure 3.1: Test Point Distribution", "udis", axis=["ti2=0:204:6", "dt=5:175:5"]),
    "pan_4_1": models,
    "pan_5_2": plot_of("Figure 5.2: Simulation Results for the Optimal Case", "mod", ti2=144, deve=60),
    "pan_5_3": plot_of("Figure 5.3: Simulation Results for One Case", "mod", ti2=174, deve=5),
    "pan_5_4": reference_npv,
    "pan_5_5": plot_of(
        "Figure 5.5: Least Squares Interpolation", "lsq", "schedule.csv", degree=4, axis=PANS_GRID
    ),
    "pan_5_6": plot_of("Figure 5.6: Kriging Interpolation", "krig", "schedule.csv", degree=2, axis=PANS_GRID),
    "pan_6_3": plot_of("Figure 6.3: Simulation Results", "cut", method="thesis", optimum_every=20),
    "pan_6_4": plot_of(
        "Figure 6.4: Simulation Results", "cut", c=0.45, d=0.45, method="thesis", optimum_every=20
    ),
    "pan_6_5": partial(
        fronts, "Figure 6.5: Effect of Flow Rates", [Pattern(rates=each) for each in layouts.RATES[1:]]
    ),
    "pan_6_6": injector_locations,
    "pan_6_7": pattern_shapes,
    "pan_6_8": partial(npv_maps, "Figure 6.8: NPV at b/a = 1 and 2 PV", b=1.0, c=ACROSS, d=ACROSS, time=2.0),
    "pan_6_9": partial(
        npv_maps, "Figure 6.9: NPV at b/a = 4 and 2 PV", b=4.0, c=ACROSS, d=4 * ACROSS, time=2.0
    ),
    "pan_6_10": partial(
        npv_maps,
        "Figure 6.10: NPV at (c, d) = (0, 0)",
        b=np.arange(1.0, 5),
        c=0.0,
        d=0.0,
        time=np.linspace(0, 2, 11),
    ),
    "spalvins_1": search_regions,
    "spalvins_2": search_areas,
    "spalvins_3_to_5": cells,
    "spalvins_6": partial(curves, "Fig. 6: the areas of the regions", "areas"),
    "spalvins_7": segments,
    "spalvins_8": partial(curves, "Fig. 8: the perimeter of one region of each kind", "perimeters"),
    "spalvins_9": partial(curves, "Fig. 9: the criterion q", "roundness"),
    "spalvins_10": overall_criterion,
}


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name, draw in FIGURES.items():
        figure = draw()
        with (folder / f"{name}.png").open("wb") as stream:
            save(lambda figure=figure: figure, stream, ".png")
        print(folder / f"{name}.png")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
