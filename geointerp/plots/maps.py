"""Maps of cells or points, fit for a report."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import LineCollection
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter
from matplotlib.transforms import Affine2D

from geointerp.core.arrays import Floats
from geointerp.core.ranges import shortest
from geointerp.geometry.contours import (
    Contour,
    Level,
    beyond_edge,
    continued_under,
    contour_levels,
    contours,
    contours_within,
)
from geointerp.geometry.downthrow import downthrown_marks
from geointerp.geometry.grid import Grid, Raster, bounds_of
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.validation import CrossValidation
from geointerp.plots import classes, map_furniture
from geointerp.plots.canvas import panels
from geointerp.plots.map_contents import ERRORS, VALUES, Overlay, Panel, value_limits
from geointerp.plots.map_labels import Labels
from geointerp.plots.title_block import draw_title_block

__all__ = ["ERRORS", "VALUES"]

_MOST_PIXELS = 1200  # along a side; a finer grid is thinned for drawing
_SMOOTH_FROM = 20  # cells along the longer side; fewer are drawn as the blocks that they are
_WIDTHS = {1: 8.5, 2: 7.0}  # of a panel in inches, by how many there are
_LINE_WIDTHS = (0.45, 1.0, 1.9)  # of a contour, of every fifth, and of an edge, in points
_LUMA = np.array([0.299, 0.587, 0.114, 0.0])  # how bright red, green and blue look (ITU-R BT.601)
_ABSENT = "0.93"  # a light grey
_MARKS_ACROSS = 12  # how many marks of the downthrown side a fault as long as the map would get
_MARK_SIZE = 0.011  # of the map's longer side
_DARK = 0.36  # below which black lines are hard to see


def _extent(places: Places) -> tuple[float, float, float, float]:
    """Return the west, south, east and north of what is drawn, with a little room around it."""
    if places.grid is None:
        corners = [places.points, *(places.outline.rings if places.outline else ())]
        west, south, east, north = bounds_of(np.vstack(corners))
    else:
        west, south, east, north = places.grid.bounds
        if places.outline:
            west, south = np.maximum((west, south), places.outline.bounds[:2])
            east, north = np.minimum((east, north), places.outline.bounds[2:])
    room = (0.015 if places.grid else 0.04) * max(east - west, north - south) or 1.0
    return west - room, south - room, east + room, north + room


def panel_size(places: Places, width: float = 5.6) -> tuple[float, float]:
    """Return a map panel's width and height in inches. A tall map gets a narrower panel, which it fills."""
    west, south, east, north = _extent(places)
    tallness = (north - south) / (east - west) + map_furniture.MARGIN
    beside, below = 1.7, 0.9  # the axes' numbers and the colour bar
    height = float(np.clip((width - beside) * tallness, 1.8, 1.05 * width))
    return max(min(width, height / tallness + beside), 4.0), height + below


def _clip(axes: Any, outline: Outline) -> PathPatch:
    import shapely

    rings = Outline(shapely.normalize(outline.geometry)).rings  # holes then turn against their shells
    path = Path.make_compound_path(*(Path(ring, closed=True) for ring in rings))
    return PathPatch(path, transform=axes.transData)


def _thinned(places: Places, values: Floats) -> tuple[Grid, Floats]:
    """Return the values (ny, nx), on no more cells than a picture can show."""
    assert places.grid is not None
    grid, cells = places.grid, places.filled(values)
    if (step := max(grid.nx, grid.ny) // _MOST_PIXELS + 1) > 1:
        cells = (
            cells[step // 2 :: step, step // 2 :: step] if min(cells.shape) > step else cells[::step, ::step]
        )
        grid = replace(grid, dx=grid.dx * step, dy=grid.dy * step, nx=cells.shape[1], ny=cells.shape[0])
    return grid, cells


def _shown_cells(places: Places, values: Floats, overlay: Overlay) -> tuple[Grid, Floats]:
    """Return the values (ny, nx), carried on under the outline and the fault polygons so that both cut
    cleanly.
    """
    grid, cells = _thinned(places, values)
    return grid, continued_under(grid, cells, places.outline, overlay.faults)


def _placed(axes: Any, grid: Grid) -> dict[str, Any]:
    """Return the keywords that put an image on a grid's cells."""
    origin, along, up = grid.at_steps(np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]) - 0.5)
    to_map = Affine2D.from_values(*(along - origin), *(up - origin), *origin)
    return {"origin": "lower", "extent": (0, grid.nx, 0, grid.ny), "transform": to_map + axes.transData}


def _draw_classes(axes: Any, places: Places, layer: Panel) -> Any:
    """Draw each cell whole, in the colour of its class."""
    grid, cells = _thinned(places, layer.values)
    image = axes.imshow(
        np.ma.masked_invalid(classes.continued(cells) if places.outline else cells), interpolation="nearest",
        **_placed(axes, grid), **classes.class_colours(len(layer.classes)),
    )  # fmt: skip
    if places.outline:
        image.set_clip_path(_clip(axes, places.outline))
    return image


def _is_surface(cells: Floats) -> bool:
    """Return whether the values join up. Those of lone nodes are shown as blocks, with no contours."""
    known = np.isfinite(cells)
    return bool(
        max(cells.shape) >= 2 and 2 * (known[1:, 1:] & known[:-1, :-1]).sum() >= known[1:, 1:].sum() > 0
    )


def _levels(layer: Panel) -> list[Level]:
    own = contour_levels(layer.values, layer.interval, layer.is_logarithmic)
    if layer.closure is not None:  # the contact's line is its edge
        return [level for level in own if not level.is_edge]
    if layer.limits is None or layer.has_fixed_colours:
        return own
    shared = contour_levels(np.array(layer.limits), layer.interval, layer.is_logarithmic)
    return sorted(shared + [level for level in own if level.is_edge and layer.posted])


def _ink_on(colour: Any) -> str:
    """Return the colour, black or nearly white, of a contour that is drawn on this colour.

    A contour always lies on the colour of its own level, so one of the two shows all along it.
    """
    return "0.92" if np.ravel(colour) @ _LUMA < _DARK else "k"


def _draw_cells(
    axes: Any, places: Places, layer: Panel, overlay: Overlay, norm: Any
) -> tuple[Any, list[Contour]]:
    grid, cells = _shown_cells(places, layer.values, overlay)
    is_surface = _is_surface(cells)
    levels, shown = _levels(layer), np.maximum(cells, norm.vmin)
    is_amount = layer.posted and not layer.is_logarithmic and not layer.has_fixed_colours
    is_pinched = is_surface and is_amount and Level(0.0, True, True) in levels[:1]
    if is_pinched:  # beyond its zero edge there is no sand to colour
        shown = beyond_edge(cells, 0.0)
    if layer.closure is not None:
        closure, is_pinched = _shown_cells(places, layer.closure, overlay)[1], True
        shown = np.where(closure < 0, closure, cells)
    colours = colormaps[layer.colours].with_extremes(under=_ABSENT if is_pinched else None)
    image = axes.imshow(
        np.ma.masked_invalid(shown), cmap=colours, norm=norm, **_placed(axes, grid),
        interpolation="bilinear" if is_surface and max(cells.shape) >= _SMOOTH_FROM else "nearest",
    )  # fmt: skip
    lines = contours(grid, cells, levels, overlay.faults) if is_surface and layer.contoured else []
    # Inside a thin outline, lines of the usual width would hide the colours.
    thinning = min(2 * math.sqrt(np.isfinite(cells).mean()), 1.0)
    widths = thinning * np.array([_LINE_WIDTHS[each.level.is_index + each.level.is_edge] for each in lines])
    inks = [
        "k" if is_pinched and each.level.is_edge else _ink_on(image.to_rgba(each.level.value))
        for each in lines
    ]
    traces = LineCollection([each.vertices for each in lines], colors=inks, linewidths=widths, zorder=3)
    axes.add_collection(traces, autolim=False)
    if places.outline:
        for artist in (image, traces):
            artist.set_clip_path(_clip(axes, places.outline))
    return image, lines


def level_lines(places: Places, values: Floats, level: float, overlay: Overlay) -> list[Contour]:
    """Return the lines along which values have one level, cut off at the outline and the faults."""
    grid, cells = _shown_cells(places, values, overlay)
    return contours_within(grid, cells, [Level(level)], places.outline, overlay.faults)


def _draw_structure(axes: Any, places: Places, layer: Panel, overlay: Overlay) -> None:
    """Draw a surface's contact, and mark the downthrown side of its faults."""
    assert places.grid is not None
    if layer.contact is not None:
        words = f"contact at {shortest(layer.contact)} {layer.unit}".strip()
        map_furniture.draw_contact(axes, level_lines(places, layer.values, layer.contact, overlay), words)
    if layer.closure is not None:
        map_furniture.draw_contact(axes, level_lines(places, layer.closure, 0.0, overlay), "contact")
    if overlay.depth is not None and overlay.faults:
        west, south, east, north = _extent(places)
        side, depth = max(east - west, north - south), Raster(places.grid, places.filled(overlay.depth))
        marks = downthrown_marks(depth, overlay.faults, side / _MARKS_ACROSS)
        map_furniture.draw_downthrow(axes, *marks, _MARK_SIZE * side)


def _beyond_limits(layer: Panel) -> str:
    """Return which ends of the colour bar get an arrow, since fixed limits leave out some of the values."""
    if not layer.has_fixed_colours or layer.limits is None:
        return "neither"
    below, above = (layer.values < layer.limits[0]).any(), (layer.values > layer.limits[1]).any()
    return ("neither", "min", "max", "both")[below + 2 * above]


def _colour_bar(axes: Any, artist: Any, label: str = "", log: bool = False, extend: str = "neither") -> None:
    bar = axes.figure.colorbar(artist, cax=axes.inset_axes([1.025, 0, 0.035, 1]), label=label, extend=extend)
    if log:
        decades = math.log10(artist.norm.vmax / artist.norm.vmin)
        bar.ax.yaxis.set_major_locator(
            MaxNLocator(6) if decades < 1 else LogLocator(subs=(1, 2, 5) if decades < 4 else (1,))
        )
        bar.ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        bar.ax.yaxis.set_minor_formatter(NullFormatter())


def _draw_values(axes: Any, places: Places, layer: Panel, overlay: Overlay) -> tuple[Any, list[Contour]]:
    """Draw the cells or the points, and return what has their colours, and any contours."""
    log = layer.is_logarithmic
    norm = (LogNorm if log else Normalize)(*(layer.limits or value_limits(layer.values, log)))
    if places.grid is None:
        size = float(np.clip(6000 / len(layer.values), 2, 40))
        colours = (
            classes.class_colours(len(layer.classes))
            if layer.classes
            else {"cmap": layer.colours, "norm": norm}
        )
        return axes.scatter(*places.points.T, c=layer.values, s=size, zorder=2, **colours), []
    if layer.classes:
        return _draw_classes(axes, places, layer), []
    drawn = _draw_cells(axes, places, layer, overlay, norm)
    _draw_structure(axes, places, layer, overlay)
    return drawn


def draw_layer(axes: Any, places: Places, layer: Panel, overlay: Overlay | None = None) -> None:
    """Draw one map. Without an overlay it is a plain picture, with no scale bar or north arrow."""
    shown = overlay or Overlay()
    artist, lines = _draw_values(axes, places, layer, shown)
    for ring in places.outline.rings if places.outline else ():
        axes.plot(*ring.T, color="k", linewidth=0.9, zorder=4)
    map_furniture.draw_faults(axes, shown.faults)
    if len(shown.wells):
        size = float(np.clip(55 / math.sqrt(len(shown.wells)), 1.2, 4.5))
        if layer.well_classes is None:
            map_furniture.draw_wells(axes, shown.wells, shown.dry, size)
        else:
            classes.draw_classed_wells(axes, shown.wells, layer.well_classes, len(layer.classes), size)

    def is_hidden(points: Floats) -> bool:
        outside = places.outline is not None and not places.outline.contains(points).all()
        return outside or bool(shown.faults.in_gap(points).any())

    axes.add_artist(Labels(shown.wells, shown.texts(True) if layer.posted else [], lines, is_hidden))
    west, south, east, north = bounds = _extent(places)
    if overlay:
        map_furniture.draw_scale_and_north(axes, bounds, overlay.length_unit)
        south -= map_furniture.MARGIN * max(east - west, north - south)
    unit = f" ({shown.length_unit})" if shown.length_unit else ""
    axes.set(xlim=(west, east), ylim=(south, north), title=layer.title, aspect="equal", ylabel=f"y{unit}")
    axes.set_xlabel(f"x{unit}\n{shown.crs}".strip())
    axes.xaxis.set_major_locator(MaxNLocator(4))
    axes.set_yticks([y for y in MaxNLocator(5).tick_values(south, north) if bounds[1] <= y <= north])
    axes.tick_params("y", labelrotation=90)
    for number in axes.get_yticklabels():
        number.set_va("center")
    if layer.classes:
        classes.draw_legend(axes, artist, layer.classes)
    else:
        _colour_bar(axes, artist, layer.label, layer.is_logarithmic, _beyond_limits(layer))


def _interval(places: Places, layer: Panel) -> str:
    """Return the contour interval in words, or nothing if the map has no contours."""
    levels = [level.value for level in _levels(layer) if not level.is_edge]
    if not layer.contoured or places.grid is None or len(levels) < 2:
        return ""
    steps = np.diff(levels)
    return f"{steps[0]:.6g} {layer.unit}".strip() if np.allclose(steps, steps[0], atol=0) else "logarithmic"


def add_title_block(figure: Figure, places: Places, layer: Panel, overlay: Overlay) -> None:
    """Put a title block below a figure whose main map is `layer`."""
    units = [f"values in {layer.unit}"] * bool(layer.unit)
    units += [f"x and y in {overlay.length_unit}"] * bool(overlay.length_unit)
    entries = {
        "Title": overlay.title or layer.title or layer.label or "Map",
        "Units": "; ".join(units) or "not stated",
        "Contour interval": _interval(places, layer),
        "Coordinate system": overlay.crs or "not stated",
        "Method": overlay.method,
    }
    draw_title_block(figure, entries)


def figure_of(places: Places, layers: Sequence[Panel], overlay: Overlay | None = None) -> Figure:
    """Draw a map for each layer, up to three in a row."""
    across = 2 if len(layers) == 4 else min(len(layers), 3)
    size = panel_size(places, _WIDTHS.get(len(layers), 5.6))
    figure, axes = panels(math.ceil(len(layers) / across), across, "", size)
    for panel, layer in zip(axes, layers, strict=False):
        draw_layer(panel, places, layer, replace(overlay, crs="") if overlay and overlay.method else overlay)
    for unused in axes[len(layers) :]:
        unused.remove()
    if overlay and overlay.method:
        add_title_block(figure, places, layers[0], overlay)
    elif overlay and overlay.title:
        figure.suptitle(overlay.title)
    return figure


def draw(
    axes: Any,
    places: Places,
    values: Floats,
    title: str,
    *,
    wells: Floats | None = None,
    colours: str = VALUES,
) -> None:
    """Draw one small map among other panels: values, and perhaps the places of wells."""
    overlay = Overlay() if wells is None else Overlay(wells)
    draw_layer(axes, places, Panel(title, values, colours=colours), overlay)


def side_by_side(places: Places, layers: Mapping[str, Floats], wells: Floats | None = None) -> Figure:
    """Draw a map of each of the `layers`, which are keyed by their titles."""
    overlay = Overlay() if wells is None else Overlay(wells)
    return figure_of(places, [Panel(title, values) for title, values in layers.items()], overlay)


def cross_validation(name: str, wells: Floats, checked: CrossValidation) -> Figure:
    """Draw the estimates against the observed values, beside a map of the errors."""
    figure, (left, right) = panels(1, 2, f"{name}: each site from the others, RMSE {checked.rmse:.4g}")
    left.plot(checked.observed, checked.estimate, ".", alpha=0.7)
    left.axline((checked.observed.mean(),) * 2, slope=1, color="k", linewidth=0.7)
    left.set(xlabel="observed", ylabel="estimated")
    largest = np.nan_to_num(np.abs(checked.error)).max() or 1.0
    errors = right.scatter(
        *wells.T,
        c=checked.error,
        cmap="RdBu_r",
        vmin=-largest,
        vmax=largest,
        edgecolors="0.5",
        linewidths=0.3,
    )
    right.set(title="error", aspect="equal", xlabel="x", ylabel="y")
    right.xaxis.set_major_locator(MaxNLocator(4))
    _colour_bar(right, errors)
    return figure


def outlines(rings: Sequence[Floats]) -> Figure:
    """Draw rings or lines alone, to scale."""
    figure, (axes,) = panels(1, 1)
    for ring in rings:
        axes.plot(*ring.T, color="k", linewidth=0.8)
    axes.set(aspect="equal", xlabel="x", ylabel="y")
    return figure
