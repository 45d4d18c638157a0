"""Interpolated curves and surfaces."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from geointerp.core.arrays import Floats
from geointerp.geometry.places import Places
from geointerp.plots import maps
from geointerp.plots.canvas import panels, relief
from geointerp.plots.map_contents import Overlay, Panel, on_one_scale

System = tuple[str, str] | None  # the name and the unit of the data's coordinate system, if they have one


def _named(method: str, results: Mapping[str, Floats]) -> dict[str, Floats]:
    return {
        ("spline" if method == "all" else method) if key == "value" else key: each
        for key, each in results.items()
    }


def _layers(surfaces: Mapping[str, Floats]) -> list[Panel]:
    """Return panels on one scale, with no edge around a plateau.

    A spline ripples about data that are zero, so the zeros that a floor leaves are no pinch-out.
    """
    return on_one_scale([Panel(title, values, posted=False) for title, values in surfaces.items()])


def _overlay(system: System) -> Overlay | None:
    """Return a scale bar and a north arrow only for data that are known to lie on a map."""
    return Overlay().captioned(None, system) if system else None


def curves(
    name: str, method: str, x: Floats, values: Floats, targets: Floats, results: Mapping[str, Floats]
) -> Figure:
    """Draw the data and the interpolated curves, with any derivatives in a second panel."""
    figure, axes = panels(1, 2 if "dx" in results else 1)
    order = np.argsort(targets)
    for label, curve in _named(method, results).items():
        panel = axes[1] if label.startswith("dx") else axes[0]
        panel.plot(targets[order], curve[order], ".-" if len(targets) < 40 else "-", label=label)
    axes[0].plot(x, values, "ko", ms=4, label="data")
    axes[0].set(ylabel=name)
    for panel in axes:
        panel.set(xlabel="x")
        panel.legend()
    return figure


def surfaces(name: str, method: str, places: Places, results: Mapping[str, Floats], system: System) -> Figure:
    """Draw one gridded surface as a map beside its relief, or else a map of each result."""
    if len(results) > 1 or places.grid is None:
        layers = [_layers({title: values})[0] for title, values in _named(method, results).items()]
        return maps.figure_of(places, layers, _overlay(system))
    figure, (left, right) = panels(1, 2)
    maps.draw_layer(left, places, _layers({name: results["value"]})[0], _overlay(system))
    relief(
        right,
        places.grid.x,
        places.grid.y,
        places.filled(results["value"]),
        xlabel="x",
        ylabel="y",
        zlabel=name,
    )
    return figure


def contamination(
    title: str,
    fractions: Floats,
    rms: Floats,
    largest: Floats,
    places: Places,
    spoilt: Mapping[str, Floats],
    system: System,
) -> Figure:
    """Draw the errors, then each spoilt surface as a map over its relief (Ofoh's Figures 5.7 to 5.10)."""
    across = 1 + len(spoilt)
    figure, every = panels(2 if places.grid else 1, across, title, (4.2, 3.6))
    for column, layer in enumerate(_layers(spoilt), 1):
        maps.draw_layer(every[column], places, layer, _overlay(system))
        if grid := places.grid:
            relief(
                every[across + column], grid.x, grid.y, places.filled(layer.values), xlabel="x", ylabel="y"
            )
    if places.grid:
        every[across].remove()
    axes = every[0]
    axes.plot(100 * fractions, rms, "o-", label="RMS")
    axes.plot(100 * fractions, largest, "s-", label="largest")
    axes.set(xlabel="data set to zero (%)", ylabel="error", ylim=(0, None))
    axes.legend()
    return figure
