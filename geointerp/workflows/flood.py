"""The workflow of `flood`."""

from functools import partial

import numpy as np

from geointerp import plots
from geointerp.core import notices, units
from geointerp.core.arrays import Floats
from geointerp.core.ranges import Range
from geointerp.formats.source import Source
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Raster
from geointerp.inputs.capacities import (
    capacity_cells,
    checked_levels,
    contours_of,
    grid_or_contours,
    slices_of,
)
from geointerp.inputs.reader import MapReader
from geointerp.listings import stiles as listings
from geointerp.outputs.report import Report
from geointerp.reservoir import stiles
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, given_options, job_class, option, refuse_idle
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options import shared
from geointerp.workflows.options.tables import Coordinates
from geointerp.workflows.reading import on_a_map

_SOURCE = parsers.choice("stiles", "thesis")
_OFOH, _RECOVERY = "Ofoh's calculation", "Unit recovery"
_OF_SLICES = ("water_cut", "recovery", "capacities", "water_cuts")  # each asks for Ofoh's calculation


@job_class
class FloodJob(Coordinates):
    value: str | None = shared.value()
    levels: Range | None = option(
        parsers.RANGE, "For a grid, the flow capacities that get a row in the table (default: round values)."
    )
    outline: Source | None = option(parsers.INPUT, "For a grid, count only the cells inside this outline.")
    xy_unit: str | None = option(
        parsers.choice(*units.LENGTHS),
        "For a grid, the unit of x and y (default: as the file says, or else m). Areas are given in acres.",
    )
    slices: bool = option(
        parsers.FLAG,
        "For a grid, flood the slices between contours, as Ofoh does, in place of the cells.",
        topic=_OFOH,
    )
    planimeter: float = option(parsers.POSITIVE, "Acres for each planimeter unit.", 0.242, topic=_OFOH)
    water_cut: str = option(
        _SOURCE,
        "Find the water cut by Stiles's equation (6.3 in the thesis), or by the thesis's eq. 6.4.",
        FIRST,
        topic=_OFOH,
    )
    recovery: str = option(
        _SOURCE,
        "Find the recovery by Stiles's method, or as the thesis does, from each row's share of the oil cuts.",
        FIRST,
        topic=_OFOH,
    )
    capacities: tuple[float, ...] | None = option(
        parsers.numbers("A,B,..."),
        "The cumulative capacities to use, as in Table 6.1 (default: weighted by volume).",
        topic=_OFOH,
    )
    water_cuts: tuple[float, ...] | None = option(
        parsers.numbers("A,B,...", each=parsers.FRACTION),
        "Water cuts to use in place of computed ones: one for the start, and then one for each capacity.",
        topic=_OFOH,
    )
    efficiency: float = option(
        parsers.number(most=1, above=0), "The efficiency of the injection, as a fraction.", 0.6, topic=_OFOH
    )
    krw: float = option(parsers.POSITIVE, "Relative permeability to water.", 0.3)
    kro: float = option(parsers.POSITIVE, "Relative permeability to oil.", 0.7)
    viscosity_ratio: float = option(
        parsers.POSITIVE, "The viscosity of the water divided by that of the oil.", 1.0
    )
    bo: float = option(parsers.POSITIVE, "The oil's formation volume factor.", 1.1)
    oil_mobility: float | None = option(
        parsers.POSITIVE,
        "The mobility term, lambda, in place of kro / krw x viscosity ratio / bo.",
        aliases=("--lambda",),
    )
    porosity: float = option(parsers.FRACTION, "The porosity, as a fraction.", 0.2, topic=_RECOVERY)
    soi: float = option(parsers.FRACTION, "The initial oil saturation.", 0.6, topic=_RECOVERY)
    sor: float = option(
        parsers.FRACTION, "The residual oil saturation, in stock-tank terms.", 0.25, topic=_RECOVERY
    )
    sweep: float = option(
        parsers.FRACTION, "The sweep efficiency, which multiplies the unit recovery.", 1.0, topic=_RECOVERY
    )


def _flood_cells(job: FloodJob, reader: MapReader, raster: Raster, mobility: float) -> dict[str, Floats]:
    refuse_idle(job, ["planimeter"], "only contours and --slices have planimeter units")
    capacity, area = capacity_cells(reader, raster, job.outline)
    if tight := area[capacity == 0].sum():
        notices.note(f"{100 * tight / area.sum():.3g}% of the area has no capacity, and is never swept")
    levels = stiles.rising_capacities(capacity, area) if job.levels is None else checked_levels(job.levels)
    return stiles.cell_performance(capacity, area, levels, mobility, job.efficiency)


def _flood_slices(
    job: FloodJob, reader: MapReader, given: Raster | Table, mobility: float
) -> dict[str, Floats]:
    if isinstance(given, Raster):
        notices.note(
            "the slices between contours are flooded, as by Ofoh; that is not Stiles's flood of cells"
        )
        contours = slices_of(*capacity_cells(reader, given, job.outline), job.levels)
    else:
        of_a_grid = ["levels", "outline", "slices", "value"]
        of_a_grid += ["xy_unit"] if job.xy_unit != "m" else []  # a stored job holds m
        refuse_idle(job, of_a_grid, "it is for a grid, not for contours")
        contours = contours_of(given, job.planimeter)
    return stiles.performance(
        contours,
        mobility,
        job.efficiency,
        capacities=None if job.capacities is None else np.array(job.capacities),
        water_cuts=None if job.water_cuts is None else np.array(job.water_cuts),
        thesis_cut=job.water_cut == "thesis",
        thesis_recovery=job.recovery == "thesis",
    )


@on_a_map("measure")
def flood(job: FloodJob, reader: MapReader) -> Report:
    """Water cut, recovery and injection from a map of flow capacity (Ofoh, 1981, chapter VI).

    INPUT is a grid of capacity (a grid file, or the CSV of grid, splint or krige2d), whose cells are flooded
    by Stiles's method; or a table of contours, with the columns capacity and area (acres) or planimeter.

    Examples:
      geointerp grid sitio_grande.csv --floor 0 --format csv | geointerp flood --xy-unit km
      geointerp flood contours.csv --water-cut thesis --lambda 2.5 --plot flood.png
    """
    if job.oil_mobility:
        refuse_idle(job, ["krw", "kro", "viscosity_ratio"], "--oil-mobility (lambda) takes its place")
    if job.water_cuts:
        refuse_idle(job, ["water_cut"], "--water-cuts take the place of any equation")
    mobility = job.oil_mobility or job.kro / job.krw * job.viscosity_ratio / job.bo
    recovery = stiles.unit_recovery(job.porosity, job.soi, job.sor, job.bo) * job.sweep
    given = grid_or_contours(reader, job.value)
    if isinstance(given, Raster) and not given_options(job, "slices", *_OF_SLICES):
        table = _flood_cells(job, reader, given, mobility)
        listing = partial(listings.cells, table, mobility, recovery)
        stepped = True
    else:
        table = _flood_slices(job, reader, given, mobility)
        listing = partial(listings.listing, table, mobility, recovery, job.planimeter)
        stepped = False
    summary = {
        "unit_recovery": recovery,
        "lambda": mobility,
        "total_volume": float(np.nansum(table["volume"])),
    }
    return Report(table, listing, lambda: plots.stiles.figure(table, stepped=stepped), summary)


workflow = Workflow("flood", FloodJob, flood)
