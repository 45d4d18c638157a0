"""Redraw the computed figures of the five sources: `figures.py FOLDER`. Most are a command's own plot."""

import sys
from functools import cache, partial
from pathlib import Path

import dense_deck
import numpy as np

import geointerp
from geointerp.plots import floods, regions
from geointerp.plots.canvas import contoured, panels, relief, save, styled
from geointerp.reservoir import Pattern
from geointerp.surfaces import Shepard
from geointerp.surfaces.joining import reaches
from geointerp.surfaces.regions import regions as geometry

ROOT = Path(__file__).parents[2]
SHAPES = ("square", "circle", "lh")
VARIABLES = ("net thickness (km)", "porosity", "hydrocarbon saturation")
SYNTHETIC = "Synthetic wells, after Hernández (1982)"


def run(command, sample=None, **options):
    folder = ROOT / ("configs" if str(sample).endswith(".yaml") else "sample_data")
    return getattr(geointerp, command)(sample and folder / sample, **options)


def plot_of(command, sample=None, **options):
    """The command's own figure, to be drawn later."""
    return lambda: run(command, sample, **options).plot()


def with_style(draw):
    """`Result.plot` sets the style itself; the figures put together here need it set."""

    def drawn(*arguments, **keywords):
        with styled():
            return draw(*arguments, **keywords)

    return drawn


@with_style
def map_and_relief(title, result, name, **labels):
    figure, (left, right) = panels(1, 2, title)
    (height,) = (band.values for band in result.rasters() if band.name == name)
    contoured(left, result.grid.x, result.grid.y, height, **labels)
    relief(right, result.grid.x, result.grid.y, height, **labels)
    return figure


def sitio_grande():
    found = run("grid", "sitio_grande.csv", cell=0.1)
    title = "Flow capacity of Sitio Grande (md-ft), by Shepard's method: the thesis does not give its own"
    return map_and_relief(title, found, "estimate", xlabel="x", ylabel="y")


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
    figure, axes = panels(4, 3, f"{SYNTHETIC}: cells of 1/2 km", (3.8, 2.4))
    for row, (name, (data, *kriged)) in enumerate(field(0.5)[1].items()):
        parts = {"data": data, "kriged": kriged[0], "error": kriged[1]}
        letters = iter("abc")
        for panel, (label, values) in zip(axes[3 * row :], parts.items(), strict=False):
            if values is None:
                panel.remove()
                continue
            panel.hist(values[~np.isnan(values)], bins=12, edgecolor="w")
            panel.set(title=f"V.{3 + row} ({next(letters)}) {label}", xlabel=name, ylabel="frequency")
    return figure


@with_style
def contour_maps():
    grid, rows = field(0.25)
    outline, _, sites, _, _ = dense_deck.cards()
    figure, axes = panels(4, 3, f"{SYNTHETIC}: cells of 1/4 km", (4.6, 3.1))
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
            contoured(
                panel, grid.x, grid.y, height, title=f"V.{next(numbers)} {name}: {label}", aspect="equal"
            )
            panel.fill(*outline.T, fill=False, linewidth=0.8)
            panel.plot(*wells.T, "k.", ms=2)
            panel.set(xlabel="km", ylabel="km")
    return figure


@with_style
def reference_npv():
    found = run("mod").columns
    ti2, deve = np.unique(found["ti2"]), np.unique(found["deve"])
    height = found["npv"].reshape(len(ti2), len(deve)).T
    figure, (left, right) = panels(1, 2, "Figure 5.4: Reference NPV Surface and Contour Map (million $)")
    relief(left, ti2, deve, height, xlabel="ti2 (months)", ylabel="dt (months)")
    contoured(right, ti2, deve, height, xlabel="ti2 (months)", ylabel="dt (months)")
    return figure


@with_style
def fronts(title, patterns):
    figure, axes = panels(1, len(patterns), title, (4.2, 3.8))
    for panel, pattern in zip(axes, patterns, strict=True):
        floods.streamlines(panel, pattern, 1.0)
        panel.set_xlabel("q2 to q5 = " + ", ".join(f"{rate:g}" for rate in pattern.rates))
    return figure


@with_style
def search_regions():
    figure, axes = panels(
        1, 3, "Fig. 1: a node's search region, and the nodes that its data reach", (4.0, 3.4)
    )
    for panel, shape in zip(axes, SHAPES, strict=True):
        regions.nodes_reached(panel, shape, 0.1, around_node=True)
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
    figure, axes = panels(3, len(values), "Figs. 3 to 5: the regions within one cell", (2.8, 2.3))
    for panel, (shape, c) in zip(axes, ((shape, c) for shape in SHAPES for c in values), strict=True):
        regions.nodes_reached(panel, shape, c)
    return figure


@with_style
def curves(title, measure):
    figure, axes = panels(1, 3, title, (4.0, 3.4))
    for panel, shape in zip(axes, SHAPES, strict=True):
        regions.against_c(panel, shape, measure)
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
    figure, axes = panels(3, 3, "Fig. 7: the characteristic segments of a region's rim", (3.2, 3.0))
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
        panel.legend(loc="upper left")
    return figure


UNEQUAL = [(0.5, 1.5, 0.5, 1.5), (0.5, 0.5, 1.5, 1.5), (0.6, 0.6, 0.6, 2.2)]
FIGURES = {
    "clark_regularised": plot_of("regsph"),
    "hernandez_v_3_to_v_6_synthetic": histograms,
    "hernandez_v_7_to_v_17_synthetic": contour_maps,
    "ofoh_4_3_5_1": plot_of("splint", "curve.csv", ends="natural", method="all"),
    "ofoh_5_3_5_4": sitio_grande,
    "ofoh_5_5_5_6": plot_of("splint", "waveform.deck"),
    "ofoh_5_7_to_5_10": plot_of("splint", "waveform_zeroed.yaml", zero_fraction=[0.05, 0.1, 0.2, 0.3]),
    "ofoh_6_4_to_6_8": plot_of("flood", "ofoh_flood.yaml"),
    "pan_3_1": plot_of("udis", axis=["ti2=0:204:6", "dt=5:175:5"]),
    "pan_5_2": plot_of("mod", ti2=144, deve=60),
    "pan_5_3": plot_of("mod", ti2=174, deve=5),
    "pan_5_4": reference_npv,
    "pan_5_5": plot_of("lsq", "schedule.csv", degree=4),
    "pan_5_6": plot_of("krig", "schedule.csv", degree=2),
    "pan_6_3": plot_of("cut", method="thesis", optimum_every=20),
    "pan_6_4": plot_of("cut", c=0.45, d=0.45, method="thesis", optimum_every=20),
    "pan_6_5": partial(
        fronts, "Figure 6.5: the effect of flow rates", [Pattern(rates=each) for each in UNEQUAL]
    ),
    "spalvins_1": search_regions,
    "spalvins_2": search_areas,
    "spalvins_3_to_5": cells,
    "spalvins_6": partial(curves, "Fig. 6: the areas of the regions", "areas"),
    "spalvins_7": segments,
    "spalvins_8": partial(curves, "Fig. 8: the perimeter of one region of each kind", "perimeters"),
    "spalvins_9_10": partial(curves, "Figs. 9 and 10: the criteria q and Q", "roundness"),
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
