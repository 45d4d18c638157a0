"""The options of `waterflood`, and how they become its plan and its rocks."""

import re
from dataclasses import fields
from typing import Any

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.core.units import LENGTHS
from geointerp.formats.grids.crossings import raster_of
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.outline import Outline
from geointerp.reservoir.areal.fluids import Fluids
from geointerp.reservoir.areal.forecast import Observed, Plan
from geointerp.reservoir.areal.rock import Rock
from geointerp.reservoir.areal.unit_systems import SYSTEMS, UnitSystem
from geointerp.reservoir.areal.wells import Wells
from geointerp.reservoir.patterns import Economics
from geointerp.workflows.jobs import parsers, reports
from geointerp.workflows.jobs.declaration import FIRST, READING, flag_of, job_class, option
from geointerp.workflows.options.maps import FaultOptions, Titled
from geointerp.workflows.options.running import Cluster
from geointerp.workflows.options.targets import Cells
from geointerp.workflows.steps import flood_inputs, targets

PROPERTIES = ("permeability", "thickness", "porosity")
_FLUIDS, _ECONOMICS = "Oil and water", "Economics"
_USUAL, _PRICES = Fluids(), Economics()
_MONEY = parsers.number(-1e12, 1e12)
_VISCOSITY = parsers.number(1e-3, 1e7, metavar="CP")
_END_POINT = parsers.number(1e-4, 1)
_REPORTS = 100  # by default: enough for a smooth curve


def _constant(text: str) -> float:
    if not re.match(r"[-+]?\.?[0-9][-+0-9.,eE]*$", text):
        raise InputError(f"{text[:60]!r} is neither a number nor a file; give a constant, or a grid file")
    return float(parsers.POSITIVE.parse(text))


_MAP = parsers.Parser("FILE|X", _constant, parsers.POSITIVE.show, takes_files=True)


@job_class
class WaterfloodJob(Cells, FaultOptions, Titled, Cluster):
    measures = True
    permeability: Source | float = option(_MAP, "In mD: a grid, or realisations from simulate.", 100.0)
    thickness: Source | float | None = option(_MAP, "Net, in m or ft.")
    porosity: Source | float | None = option(_MAP, "A fraction, or percent if any is above 1.")
    days: float = option(parsers.number(1e-6, 1e9), "How long the flood lasts.", 3650.0)
    units: str = option(parsers.choice(*SYSTEMS), "m and m3, or ft and bbl.", FIRST)
    observed: Source | None = option(parsers.INPUT, "Measured water cuts: days, well, water_cut.")
    rate: str = option(parsers.COLUMN, "Reservoir volumes a day; above zero injects.", "rate", topic=READING)
    xy_unit: str | None = option(
        parsers.choice(*LENGTHS), "Of x and y (default: by --crs, else by --units).", topic=READING
    )
    realization: int | None = option(
        parsers.whole(), "Flood only this one of the realisations.", aliases=("--realisation",), topic=READING
    )
    every: float | None = option(
        parsers.number(above=0, metavar="DAYS"),
        "Between the rows (default: a hundredth of --days).",
        topic="Writing",
    )
    oil_viscosity: float = option(_VISCOSITY, "In the reservoir.", _USUAL.oil_viscosity, topic=_FLUIDS)
    water_viscosity: float = option(_VISCOSITY, "In the reservoir.", _USUAL.water_viscosity, topic=_FLUIDS)
    swc: float = option(parsers.FRACTION, "Connate water, which is all at first.", _USUAL.swc, topic=_FLUIDS)
    sor: float = option(parsers.FRACTION, "Residual oil.", _USUAL.sor, topic=_FLUIDS)
    corey: tuple[float, ...] = option(
        parsers.numbers("NO,NW", 2, each=parsers.number(1, 10)), "The exponents.", _USUAL.corey, topic=_FLUIDS
    )
    kro: float = option(_END_POINT, "Oil's relative permeability at --swc.", _USUAL.kro, topic=_FLUIDS)
    krw: float = option(_END_POINT, "Water's at --sor.", _USUAL.krw, topic=_FLUIDS)
    bo: float = option(parsers.number(0.5, 10), "Oil's formation volume factor.", _USUAL.bo, topic=_FLUIDS)
    price: float = option(_MONEY, "Of a stock-tank m3 or bbl of oil.", _PRICES.price, topic=_ECONOMICS)
    cost_injection: float = option(
        _MONEY, "Of injecting one of water.", _PRICES.cost_injection, topic=_ECONOMICS
    )
    cost_oil: float = option(_MONEY, "Of producing one of oil.", _PRICES.cost_oil, topic=_ECONOMICS)
    cost_water: float = option(_MONEY, "Of producing one of water.", _PRICES.cost_water, topic=_ECONOMICS)
    discount_rate: float = option(
        parsers.NOT_NEGATIVE, "For each --period, as a fraction.", _PRICES.discount_rate, topic=_ECONOMICS
    )
    period: float = option(
        parsers.number(above=0, metavar="DAYS"), "Of discounting.", 365.0, topic=_ECONOMICS
    )

    @property
    def unit_system(self) -> UnitSystem:
        return SYSTEMS[self.units]

    @property
    def _given_xy_unit(self) -> str:
        return self.xy_unit or ("m" if self.frame.system else self.unit_system.length)

    def length_unit(self, near: Floats | None = None) -> tuple[str, float]:
        """That of x and y, and its size in metres."""
        return self.frame.length_unit(self._given_xy_unit, near)

    def all_wells(self) -> Wells:
        """The shut ones too."""
        table = self.read(self.data)
        return flood_inputs.wells_of(table, self.axes(table), self.rate)

    def measured(self, wells: Wells) -> Observed | None:
        if self.observed is None:
            return None
        return flood_inputs.observed_of(self.read(self.observed, main=False), wells, self.days)

    def plan(self, wells: Wells, observed: Observed | None) -> Plan:
        every = self.every or self.days / _REPORTS
        limits.check(self.days / every * len(wells.names), limits.RANGE_STEPS, "rows", "raise --every")
        days = [float(f"{day:.12g}") for day in np.arange(1, self.days / every - 1e-6) * every]
        economics = Economics(
            self.price / self.bo, self.cost_injection, self.cost_oil / self.bo, self.cost_water,
            self.discount_rate, self.period / self.days, end_time=1.0,
        )  # fmt: skip
        fluids = Fluids(**{each.name: getattr(self, each.name) for each in fields(Fluids)})
        return Plan(wells.part(wells.rates != 0), fluids, np.array([*days, self.days]), economics, observed)

    def _rasters(self, source: Source) -> list[Raster]:
        """A file's realisations, or else its first map."""
        if bands := self.bands(source):
            return [bands[n] for n in flood_inputs.realisations_among([band.name for band in bands]) or [0]]
        table = self.as_written(source, main=False)
        if realisations := flood_inputs.realisations_among(table.names):
            axes = columns.coordinates_like(table, (self.x, self.y))
            own = [raster_of(table, *axes, column) for column in realisations]
            return self.frame.for_table(table, axes).rasters(source, own)
        return [self.raster(source)]

    def _maps(self) -> dict[str, list[Raster]]:
        for name in PROPERTIES:
            if getattr(self, name) is None:
                raise InputError(f"the pore volume needs {flag_of(name)}; give a constant or a grid file")
        given = {name: getattr(self, name) for name in PROPERTIES}
        maps = {name: self._rasters(each) for name, each in given.items() if isinstance(each, Source)}
        counts = sorted({len(each) for each in maps.values()} - {1})
        if len(counts) > 1:
            raise InputError(
                f"the maps have {counts[0]} and {counts[-1]} realisations; simulate equally many"
            )
        if self.realization is None:
            return maps
        if not counts or self.realization > counts[0]:
            held = counted(counts[0], "realisation") if counts else "no realisations"
            raise InputError(f"--realization {self.realization} is not there: the maps hold {held}")
        return {name: [each[self.realization - 1]] if each[1:] else each for name, each in maps.items()}

    def _grid_for(self, wells: Floats, outline: Outline | None, first: Raster | None) -> Grid:
        if first is None or self.grid or self.like:
            if not (self.grid or self.like or outline):
                notices.note("the reservoir is taken to end at the outermost wells; see --outline and --grid")
            return self.cells(wells, outline)
        if self.cell or self.rotation:
            return self.cells(None if outline else first.grid.corners, outline)
        reports.check_grid_outputs(self, first.grid)
        return first.grid

    def rocks(self, wells: Floats) -> tuple[list[Rock], Outline | None]:
        """One for each realisation, and the outline that they are cut to."""
        maps, outlines = self._maps(), self.outlines(wells)
        outline = Outline.union(outlines) if outlines else None
        grid = self._grid_for(wells, outline, next((each[0] for each in maps.values()), None))
        count = max(map(len, maps.values()), default=1)
        limits.check(grid.size, limits.FLOOD_CELLS, "cells for a flood", "use a larger --cell")
        limits.check(8 * grid.size * count, limits.VALUES, "values of the maps", "use fewer realisations")
        places = targets.cells_inside(grid, outline, self.outline).places
        faults = self.faults_over(wells, grid.corners)
        inside = ~np.isnan(places.filled(np.zeros(len(places.points)))).ravel()
        inside &= ~faults.in_gap(grid.centres())
        values: dict[str, Any] = {}
        for name in PROPERTIES:
            given = getattr(self, name)
            own = [flood_inputs.sampled(each, grid) for each in maps.get(name, ())] or [
                np.full(grid.size, given)
            ]
            place = f"{flag_of(name)} {given.name}" if name in maps else flag_of(name)
            values[name] = flood_inputs.checked(name, place, own, inside) * (count // len(own))
            if outline and (empty := int((np.isnan(values[name][0]) & inside).sum())) > 0.02 * inside.sum():
                notices.warn(
                    f"{place} is empty in {counted(empty, 'cell')} of the outline, which hold no oil"
                )
        unit_volume = self.unit_system.unit_volume(self.length_unit(wells.mean(axis=0))[1])
        return [
            Rock(grid, k, h, phi, faults, unit_volume) for k, h, phi in zip(*values.values(), strict=True)
        ], outline
