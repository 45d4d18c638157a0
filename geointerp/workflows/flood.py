"""The workflow of `flood`."""

import numpy as np

from geointerp import plots
from geointerp.core import limits, notices, units
from geointerp.core.errors import InputError, counted
from geointerp.core.ranges import Range
from geointerp.formats.grids.crossings import raster_of
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Raster, round_step
from geointerp.geometry.outline import Outline
from geointerp.listings import stiles as listings
from geointerp.reservoir.stiles import Contours, performance, unit_recovery
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.tables import Values
from geointerp.workflows.steps.gridded import bands_of

_CONTOURS = 10  # at least, by default
_SOURCE = parsers.choice("stiles", "thesis")
_NAMES = {
    "capacity": ("capacity", "capacity_md_ft", "kh", "level", "contour"),
    "planimeter": ("planimeter", "planimeter_units"),
    "area": ("area", "area_acres", "acres"),
    "volume": ("volume",),
}


@job_class
class FloodJob(Values):
    levels: Range | None = option(parsers.RANGE, "Grid: the contours (default: about ten, from zero).")
    outline: Source | None = option(parsers.INPUT, "Grid: count only what is inside.")
    xy_unit: str = option(
        parsers.choice(*units.LENGTHS), "Grid: of x and y. Areas are given in acres.", FIRST
    )
    planimeter: float = option(parsers.POSITIVE, "Contour table: acres for each planimeter unit.", 0.242)
    water_cut: str = option(_SOURCE, "Stiles's equation (6.3), or the thesis's eq. 6.4.", FIRST)
    recovery: str = option(_SOURCE, "Stiles's, or the thesis's share of the oil cuts.", FIRST)
    capacities: tuple[float, ...] | None = option(
        parsers.numbers("A,B,..."), "Cumulative, as in Table 6.1 (default: weighted by volume)."
    )
    water_cuts: tuple[float, ...] | None = option(
        parsers.numbers("A,B,...", each=parsers.FRACTION),
        "Given: at the start, then for each capacity.",
    )
    krw: float = option(parsers.POSITIVE, "Relative permeability to water.", 0.3)
    kro: float = option(parsers.POSITIVE, "Relative permeability to oil.", 0.7)
    viscosity_ratio: float = option(parsers.POSITIVE, "Of water to oil.", 1.0)
    bo: float = option(parsers.POSITIVE, "The oil's formation volume factor.", 1.1)
    oil_mobility: float | None = option(
        parsers.POSITIVE, "In place of kro / krw x viscosity ratio / bo.", aliases=("--lambda",)
    )
    porosity: float = option(parsers.FRACTION, "As a fraction.", 0.2)
    soi: float = option(parsers.FRACTION, "The initial oil saturation.", 0.6)
    sor: float = option(parsers.FRACTION, "The residual oil saturation, in stock-tank terms.", 0.25)
    sweep: float = option(parsers.FRACTION, "Multiplies the unit recovery.", 1.0)
    efficiency: float = option(parsers.number(most=1, above=0), "Of the injection.", 0.6)


def _from_grid(job: FloodJob, raster: Raster) -> Contours:
    grid, capacity = raster.grid, raster.values.ravel()
    area = np.full(grid.size, grid.dx * grid.dy * units.LENGTHS[job.xy_unit] ** 2 / units.ACRE)
    if job.outline is not None:
        from geointerp.formats.vectors.outlines import read_outlines

        area *= Outline.union(read_outlines(job.outline, job.reading, (job.x, job.y))).coverage(grid)
    known = ~np.isnan(capacity) & (area > 0)
    capacity, area = capacity[known], area[known]
    if not (capacity > 0).any():
        raise InputError("no cell has a capacity above zero; check --value and --outline")
    if negative := int((capacity < 0).sum()):
        notices.note(f"{counted(negative, 'cell')} with a negative capacity count as zero")
    step = round_step(float(capacity.max()), _CONTOURS)
    levels = (
        Range(0, float(np.ceil(capacity.max() / step) * step), step) if job.levels is None else job.levels
    )
    limits.check(len(levels), limits.LAG_CLASSES, "contours", "use a longer step")
    if levels.values.min() < 0:
        raise InputError(f"--levels {levels} goes below zero; start at 0 or above")
    if levels.values.max() < capacity.max():
        notices.warn(
            f"capacities reach {capacity.max():g}, above the highest of --levels; "
            "what lies above it is left out"
        )
    if levels.values.min() > max(capacity.min(), 0):
        notices.warn(
            f"capacities go down to {max(capacity.min(), 0):g}, below the lowest of --levels; "
            "what lies below it is left out"
        )
    return Contours.from_cells(levels.values, np.maximum(capacity, 0.0), area)


def _from_contour_table(job: FloodJob, table: Table) -> Contours:
    if job.levels is not None or job.outline or job.xy_unit != "m":
        notices.warn("--levels, --outline and --xy-unit are for a grid, and take no part with contours")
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
        for row in np.flatnonzero(~(values >= 0))[:1]:
            raise table.error(row, found[key], "this must be a number, 0 or more; correct it")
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


def _contours(job: FloodJob) -> Contours:
    for band in bands_of(job.data, job.value, job.missing)[:1]:
        return _from_grid(job, band)
    table = job.read(job.data)
    if (
        job.x
        or columns.usual_coordinate(table, "x") is not None
        or (len(table.names) == 3 and not any(table.names))
    ):
        axes = job.axes(table)
        return _from_grid(job, raster_of(table, *axes, columns.value(table, job.value, axes)))
    return _from_contour_table(job, table)


def flood(job: FloodJob) -> Report:
    """Water cut, recovery and injection from a map of flow capacity (Ofoh, 1981, chapter VI).

    INPUT is a grid of capacity, as a grid file or the CSV of grid, splint or krige2d; or a table of
    contours, with the columns capacity and area (acres) or planimeter.

    Examples:
      geointerp grid sitio_grande.csv --cell 0.1 --format csv | geointerp flood --xy-unit km --plot flood.png
      geointerp flood contours.csv --water-cut thesis --recovery thesis --lambda 2.5
    """
    mobility = job.oil_mobility or job.kro / job.krw * job.viscosity_ratio / job.bo
    recovery = unit_recovery(job.porosity, job.soi, job.sor, job.bo) * job.sweep
    table = performance(
        _contours(job), mobility, job.efficiency,
        capacities=None if job.capacities is None else np.array(job.capacities),
        water_cuts=None if job.water_cuts is None else np.array(job.water_cuts),
        thesis_cut=job.water_cut == "thesis", thesis_recovery=job.recovery == "thesis",
    )  # fmt: skip
    summary = {
        "unit_recovery": recovery,
        "lambda": mobility,
        "total_volume": float(np.nansum(table["volume"])),
    }
    return Report(
        table,
        lambda: listings.listing(table, mobility, recovery, job.planimeter),
        lambda: plots.stiles.figure(table),
        summary,
    )


workflow = Workflow("flood", FloodJob, flood)
