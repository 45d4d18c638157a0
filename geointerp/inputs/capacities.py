"""The flow capacities that `flood` works on: the cells of a grid, or a table of contours."""

import numpy as np

from geointerp.core import limits, notices, units
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.core.ranges import Range
from geointerp.formats.decks.counts import refuse_counted_deck
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Raster, round_step
from geointerp.inputs.reader import MapReader
from geointerp.reservoir.stiles import Contours

_CONTOURS = 10  # at least, by default
_NAMES = {
    "capacity": ("capacity", "capacity_md_ft", "kh", "level", "contour"),
    "planimeter": ("planimeter", "planimeter_units"),
    "area": ("area", "area_acres", "acres"),
    "volume": ("volume",),
}


def capacity_cells(reader: MapReader, raster: Raster, outline: Source | None) -> tuple[Floats, Floats]:
    """Return the capacity of each cell that counts, and its area in acres."""
    grid = raster.grid
    capacity = raster.values.ravel()
    metres = reader.plane_unit(grid.corners.mean(axis=0)).metres
    area = np.full(grid.size, grid.dx * grid.dy * metres**2 / units.ACRE)
    inside = reader.outline(outline)
    area *= np.minimum(
        inside.coverage(grid) if inside else 1.0, 1.0 if raster.parts is None else raster.parts.ravel()
    )
    known = ~np.isnan(capacity) & (area > 0)
    capacity, area = capacity[known], area[known]
    if not (capacity > 0).any():
        raise InputError("no cell has a capacity above zero; check --value and --outline")
    if negative := int((capacity < 0).sum()):
        notices.note(f"{counted(negative, 'cell')} with a negative capacity count as zero")
    return np.maximum(capacity, 0.0), area


def checked_levels(levels: Range) -> Floats:
    """Return the capacities of --levels."""
    limits.check(len(levels), limits.LAG_CLASSES, "contours", "use a longer step")
    if levels.values.min() < 0:
        raise InputError(f"--levels {levels} goes below zero; start at 0 or above")
    return levels.values


def slices_of(capacity: Floats, area: Floats, given: Range | None) -> Contours:
    """Return the slices of the cells between the `given` contours, or else between round ones."""
    step = round_step(float(capacity.max()), _CONTOURS)
    levels = checked_levels(given or Range(0, float(np.ceil(capacity.max() / step) * step), step))
    if levels.max() < capacity.max() or levels.min() > capacity.min():
        notices.warn(
            f"capacities run from {capacity.min():g} to {capacity.max():g}, and what lies beyond --levels "
            "is left out; widen them"
        )
    return Contours.from_cells(levels, capacity, area)


def contours_of(table: Table, planimeter: float) -> Contours:
    """Return the contours in a table. `planimeter` is the acres in each of its units."""
    found = columns.by_names(table, _NAMES)
    if len(numeric := columns.measured(table)) == 2 and "capacity" not in found:
        unnamed = [column for column in numeric if column not in found.values()]
        found |= dict(zip(("capacity", "area"), unnamed, strict=False))
    if "capacity" not in found or not found.keys() & {"area", "planimeter"}:
        raise table.source.error(
            "expected a grid of x, y and capacity, or contours with the columns capacity and area. The "
            f"columns are: {table.choices()}"
        )
    numbers = {key: table.numbers(column) for key, column in found.items()}
    for key, values in numbers.items():
        if len(bad := np.flatnonzero(~(values >= 0))):
            raise table.error(bad[0], found[key], "this must be a number, 0 or more; correct it")
    level = numbers["capacity"]
    if len(np.unique(level)) < max(len(level), 2):
        raise table.source.error("give two or more contours, each capacity once")
    area = numbers["planimeter"] * planimeter if "planimeter" in numbers else numbers["area"]
    contours = Contours.from_areas(level, area)
    return (
        Contours(contours.level, contours.area, numbers["volume"][np.argsort(-level)])
        if "volume" in numbers
        else contours
    )


def grid_or_contours(reader: MapReader, value: str | None) -> Raster | Table:
    """Return the main input: a grid of capacity, or else a table of contours."""
    if bands := reader.bands(reader.data, value):
        return bands[0]
    refuse_counted_deck(reader.data)
    table = reader.as_written(reader.data)
    if (
        reader.x
        or columns.usual_coordinate(table, "x") is not None
        or (len(table.names) == 3 and not any(table.names))
    ):
        return reader.raster_of(table, value)
    return table
