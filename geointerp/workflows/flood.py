"""The workflow of `flood`."""

from functools import partial

import numpy as np

from geointerp import plots
from geointerp.core import limits, notices, units
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.core.ranges import Range
from geointerp.formats.decks.counts import refuse_counted_deck
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Raster, round_step
from geointerp.geometry.outline import Outline
from geointerp.listings import stiles as listings
from geointerp.reservoir import stiles
from geointerp.reservoir.stiles import Contours
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, changed, job_class, option, refuse_idle
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.tables import Values

_CONTOURS = 10  # at least, by default
_SOURCE = parsers.choice("stiles", "thesis")
_OFOH, _RECOVERY = "Ofoh's calculation", "Unit recovery"
_OF_SLICES = ("water_cut", "recovery", "capacities", "water_cuts")  # each asks for Ofoh's calculation
_NAMES = {
    "capacity": ("capacity", "capacity_md_ft", "kh", "level", "contour"),
    "planimeter": ("planimeter", "planimeter_units"),
    "area": ("area", "area_acres", "acres"),
    "volume": ("volume",),
}


@job_class
class FloodJob(Values):
    measures = True
    levels: Range | None = option(parsers.RANGE, "Grid: the capacities that get a row (default: to suit).")
    outline: Source | None = option(parsers.INPUT, "Grid: count only what is inside.")
    xy_unit: str = option(
        parsers.choice(*units.LENGTHS), "Grid: of x and y. Areas are given in acres.", FIRST
    )
    slices: bool = option(
        parsers.FLAG, "Grid: flood the slices between contours, as Ofoh does, and not the cells.", topic=_OFOH
    )
    planimeter: float = option(parsers.POSITIVE, "Acres for each planimeter unit.", 0.242, topic=_OFOH)
    water_cut: str = option(_SOURCE, "Stiles's equation (6.3), or the thesis's eq. 6.4.", FIRST, topic=_OFOH)
    recovery: str = option(_SOURCE, "Stiles's, or the thesis's share of the oil cuts.", FIRST, topic=_OFOH)
    capacities: tuple[float, ...] | None = option(
        parsers.numbers("A,B,..."), "Cumulative, as in Table 6.1 (default: weighted by volume).", topic=_OFOH
    )
    water_cuts: tuple[float, ...] | None = option(
        parsers.numbers("A,B,...", each=parsers.FRACTION),
        "Given: at the start, then for each capacity.",
        topic=_OFOH,
    )
    efficiency: float = option(parsers.number(most=1, above=0), "Of the injection.", 0.6, topic=_OFOH)
    krw: float = option(parsers.POSITIVE, "Relative permeability to water.", 0.3)
    kro: float = option(parsers.POSITIVE, "Relative permeability to oil.", 0.7)
    viscosity_ratio: float = option(parsers.POSITIVE, "Of water to oil.", 1.0)
    bo: float = option(parsers.POSITIVE, "The oil's formation volume factor.", 1.1)
    oil_mobility: float | None = option(
        parsers.POSITIVE, "In place of kro / krw x viscosity ratio / bo.", aliases=("--lambda",)
    )
    porosity: float = option(parsers.FRACTION, "As a fraction.", 0.2, topic=_RECOVERY)
    soi: float = option(parsers.FRACTION, "The initial oil saturation.", 0.6, topic=_RECOVERY)
    sor: float = option(
        parsers.FRACTION, "The residual oil saturation, in stock-tank terms.", 0.25, topic=_RECOVERY
    )
    sweep: float = option(parsers.FRACTION, "Multiplies the unit recovery.", 1.0, topic=_RECOVERY)


def _cells(job: FloodJob, raster: Raster) -> tuple[Floats, Floats]:
    """The capacity of each cell that counts, and its area in acres."""
    grid = raster.grid
    capacity = raster.values.ravel()
    _, metres = job.frame.length_unit(job.xy_unit, grid.corners.mean(axis=0))
    area = np.full(grid.size, grid.dx * grid.dy * metres**2 / units.ACRE)
    if job.outline is not None:
        area *= Outline.union(job.outlines_in(job.outline)).coverage(grid)
    known = ~np.isnan(capacity) & (area > 0)
    capacity, area = capacity[known], area[known]
    if not (capacity > 0).any():
        raise InputError("no cell has a capacity above zero; check --value and --outline")
    if negative := int((capacity < 0).sum()):
        notices.note(f"{counted(negative, 'cell')} with a negative capacity count as zero")
    return np.maximum(capacity, 0.0), area


def _levels(levels: Range) -> Floats:
    limits.check(len(levels), limits.LAG_CLASSES, "contours", "use a longer step")
    if levels.values.min() < 0:
        raise InputError(f"--levels {levels} goes below zero; start at 0 or above")
    return levels.values


def _slices(capacity: Floats, area: Floats, given: Range | None) -> Contours:
    step = round_step(float(capacity.max()), _CONTOURS)
    levels = _levels(given or Range(0, float(np.ceil(capacity.max() / step) * step), step))
    if levels.max() < capacity.max() or levels.min() > capacity.min():
        notices.warn(
            f"capacities run from {capacity.min():g} to {capacity.max():g}, and what lies beyond --levels "
            "is left out; widen them"
        )
    return Contours.from_cells(levels, capacity, area)


def _contours(job: FloodJob, table: Table) -> Contours:
    refuse_idle(
        job, ["levels", "outline", "xy_unit", "slices", "value"], "it is for a grid, not for contours"
    )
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
    area = numbers["planimeter"] * job.planimeter if "planimeter" in numbers else numbers["area"]
    contours = Contours.from_areas(level, area)
    return (
        Contours(contours.level, contours.area, numbers["volume"][np.argsort(-level)])
        if "volume" in numbers
        else contours
    )


def _input(job: FloodJob) -> Raster | Table:
    """A grid, or else a table of contours."""
    if bands := job.bands(job.data, job.value):
        return bands[0]
    refuse_counted_deck(job.data)
    table = job.as_written(job.data)
    if (
        job.x
        or columns.usual_coordinate(table, "x") is not None
        or (len(table.names) == 3 and not any(table.names))
    ):
        return job.raster_of(table, job.value)
    return table


def _flood_cells(job: FloodJob, raster: Raster, mobility: float) -> dict[str, Floats]:
    refuse_idle(job, ["planimeter"], "only contours and --slices have planimeter units")
    capacity, area = _cells(job, raster)
    if tight := area[capacity == 0].sum():
        notices.note(f"{100 * tight / area.sum():.3g}% of the area has no capacity, and is never swept")
    levels = stiles.rising_capacities(capacity, area) if job.levels is None else _levels(job.levels)
    return stiles.cell_performance(capacity, area, levels, mobility, job.efficiency)


def _flood_slices(job: FloodJob, given: Raster | Table, mobility: float) -> dict[str, Floats]:
    if isinstance(given, Raster):
        notices.note(
            "the slices between contours are flooded, as by Ofoh; that is not Stiles's flood of cells"
        )
        contours = _slices(*_cells(job, given), job.levels)
    else:
        contours = _contours(job, given)
    return stiles.performance(
        contours,
        mobility,
        job.efficiency,
        capacities=None if job.capacities is None else np.array(job.capacities),
        water_cuts=None if job.water_cuts is None else np.array(job.water_cuts),
        thesis_cut=job.water_cut == "thesis",
        thesis_recovery=job.recovery == "thesis",
    )


def flood(job: FloodJob) -> Report:
    """Water cut, recovery and injection from a map of flow capacity (Ofoh, 1981, chapter VI).

    INPUT is a grid of capacity (a grid file, or the CSV of grid, splint or krige2d), whose cells are flooded
    by Stiles's method; or a table of contours, with the columns capacity and area (acres) or planimeter.

    Examples:
      geointerp grid sitio_grande.csv --format csv | geointerp flood --xy-unit km
      geointerp flood contours.csv --water-cut thesis --lambda 2.5 --plot flood.png
    """
    if job.oil_mobility:
        refuse_idle(job, ["krw", "kro", "viscosity_ratio"], "--oil-mobility (lambda) takes its place")
    if job.water_cuts:
        refuse_idle(job, ["water_cut"], "--water-cuts take the place of any equation")
    mobility = job.oil_mobility or job.kro / job.krw * job.viscosity_ratio / job.bo
    recovery = stiles.unit_recovery(job.porosity, job.soi, job.sor, job.bo) * job.sweep
    given = _input(job)
    if isinstance(given, Raster) and not changed(job, "slices", *_OF_SLICES):
        table = _flood_cells(job, given, mobility)
        listing = partial(listings.cells, table, mobility, recovery)
        stepped = True
    else:
        table = _flood_slices(job, given, mobility)
        listing = partial(listings.listing, table, mobility, recovery, job.planimeter)
        stepped = False
    summary = {
        "unit_recovery": recovery,
        "lambda": mobility,
        "total_volume": float(np.nansum(table["volume"])),
    }
    return Report(table, listing, lambda: plots.stiles.figure(table, stepped=stepped), summary)


workflow = Workflow("flood", FloodJob, flood)
