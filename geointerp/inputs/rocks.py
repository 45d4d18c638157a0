"""The rock of a flood: its maps of permeability, thickness and porosity, and their realisations."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Bools, Floats
from geointerp.core.errors import InputError, counted, flag_of
from geointerp.formats.source import Source
from geointerp.geometry.cells import cells_inside, warn_if_uncovered
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.outline import Outline
from geointerp.geometry.sealing import sealed_to
from geointerp.inputs.lengths import Length, length_in, warn_of_doubt, why_unmarked
from geointerp.inputs.numbers import Numbers
from geointerp.inputs.reader import MapReader
from geointerp.inputs.realisations import property_maps
from geointerp.inputs.result_units import permeability_in
from geointerp.inputs.shares import WHOLE, share_unit
from geointerp.inputs.targets import TargetChoice
from geointerp.inputs.variables import unit_of_share
from geointerp.reservoir.areal.rock import Rock
from geointerp.reservoir.areal.unit_systems import SYSTEMS, UnitSystem

PROPERTIES = ("permeability", "thickness", "porosity")


def _sampled(raster: Raster, grid: Grid) -> Floats:
    """Return a value for each cell of the grid, flat."""
    if raster.parts is not None:  # a cell of a flood is whole, or absent
        raster = replace(raster, values=np.where(raster.parts < 0.5, np.nan, raster.values))
    return raster.values.ravel() if raster.grid == grid else raster.sample(grid.centres())


def _thickness_unit(numbers: Numbers, system: UnitSystem) -> Length:
    """Return the unit that a thickness states, or else that of --units, which for a map is a guess."""
    heading, usual = numbers.heading, Length.named(system.length)
    if marked := length_in(heading):
        notices.read_as("thickness", marked.name, "it is marked so")
    elif numbers.is_continuous:
        notices.read_as("thickness", usual.name, why_unmarked(heading), "--units")
        warn_of_doubt("thickness", heading, usual, "state its unit in its heading")
    else:
        notices.read_as("thickness", usual.name, f"--units is {system.name}")
    return marked or usual


def _scale(name: str, numbers: Numbers, system: UnitSystem, porosity_unit: str | None) -> float:
    """Return what brings a property to the flood's units: mD, the system's length, or a fraction."""
    if name == "porosity":
        return 1 / WHOLE[share_unit(numbers, porosity_unit, "--porosity-unit")]
    if name == "thickness":
        return _thickness_unit(numbers, system).metres / Length.named(system.length).metres
    if unit := permeability_in(numbers.heading):
        notices.read_as(name, unit.name, "it is marked so")
        return unit.size
    return 1.0


def _checked(name: str, place: str, maps: list[Floats], inside: Bools) -> list[Floats]:
    """Return a property's maps, empty outside the field. `place` names their source."""
    maps = [np.where(inside, each, np.nan) for each in maps]
    if any(np.isnan(each).all() for each in maps):
        raise InputError(f"{place} has no value in the field; check its place, and the grid and --outline")
    if negative := max(int((each < 0).sum()) for each in maps):
        raise InputError(
            f"{place} is below zero in {counted(negative, 'cell')}; "
            "map it with a floor of 0, or by its logarithm or its normal scores"
        )
    if name == "porosity" and (over := max(int((each > 1).sum()) for each in maps)):
        notices.warn(
            f"{place} is above 100% in {counted(over, 'cell')}, and is clipped; check it, and --missing"
        )
        return [np.minimum(each, 1.0) for each in maps]
    return maps


def _grid_for(choice: TargetChoice, wells: Floats, outline: Outline | None, first: Raster | None) -> Grid:
    """Return the cells that were chosen, else those of the `first` map, else some over the outline or the
    wells.
    """
    if first is None or choice.grid or choice.like:
        if not (choice.grid or choice.like or outline):
            notices.note("the reservoir is taken to end at the outermost wells; see --outline and --grid")
        return choice.cells(wells, outline)
    if choice.cell or choice.rotation:
        return choice.cells(None if outline else first.grid.corners, outline)
    choice.check_grid(first.grid)
    return first.grid


@dataclass(frozen=True)
class RockSources:
    """The options that give the rock. Each of the `properties` is a grid file or a constant, such as 15%."""

    properties: Mapping[str, Source | float | str | None]
    realization: int | None
    faults: Source | None
    units: str
    porosity_unit: str | None

    def read(self, choice: TargetChoice, wells: Floats) -> tuple[list[Rock], Outline | None]:
        """Return the rock of each realisation, and the outline that they are cut to."""
        reader = choice.reader
        maps, outline = self._maps(reader), reader.outline(choice.outline, wells)
        grid = _grid_for(choice, wells, outline, next((each[0] for each in maps.values()), None))
        count = max(map(len, maps.values()), default=1)
        limits.check(grid.size, limits.FLOOD_CELLS, "cells for a flood", "use a larger --cell")
        limits.check(8 * grid.size * count, limits.VALUES, "values of the maps", "use fewer realisations")
        places = cells_inside(grid, outline, choice.outline_name)
        if outline:
            warn_if_uncovered(outline.coverage(grid), grid, outline)
        faults = reader.faults(self.faults, wells, grid.corners)
        if faults and outline:
            faults = sealed_to(faults, outline, min(grid.dx, grid.dy) / 2)
        inside = ~np.isnan(places.filled(np.zeros(len(places.points)))).ravel() & ~faults.in_gap(
            grid.centres()
        )
        values = [self._values(name, maps.get(name, []), grid, inside, bool(outline)) for name in PROPERTIES]
        unit_volume = SYSTEMS[self.units].unit_volume(reader.plane_unit(wells.mean(axis=0)).metres)
        realisations = zip(*(each * (count // len(each)) for each in values), strict=True)
        return [Rock(grid, k, h, phi, faults, unit_volume) for k, h, phi in realisations], outline

    def _maps(self, reader: MapReader) -> dict[str, list[Raster]]:
        """Return the realisations of each property that is a file."""
        for name, given in self.properties.items():
            if given is None:
                raise InputError(f"the pore volume needs {flag_of(name)}; give a constant or a grid file")
        maps = {
            name: property_maps(reader, each)
            for name, each in self.properties.items()
            if isinstance(each, Source)
        }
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

    def _values(
        self, name: str, maps: list[Raster], grid: Grid, inside: Bools, has_outline: bool
    ) -> list[Floats]:
        """Return one property in every cell, for each of its realisations."""
        given = self.properties[name]
        if isinstance(given, str):
            text, given = given, float(given.removesuffix("%"))
            scale = 1 / WHOLE[unit_of_share(name, given, text, self.porosity_unit)]
        else:
            numbers = Numbers.of_maps(name, maps) if maps else Numbers(name, np.array([given]))
            scale = _scale(name, numbers, SYSTEMS[self.units], self.porosity_unit)
        own = [scale * _sampled(each, grid) for each in maps] or [scale * np.full(grid.size, given)]
        place = f"{flag_of(name)} {given.name}" if isinstance(given, Source) else flag_of(name)
        values = _checked(name, place, own, inside)
        if has_outline and (empty := int((np.isnan(values[0]) & inside).sum())) > 0.02 * inside.sum():
            notices.warn(f"{place} is empty in {counted(empty, 'cell')} of the outline, which hold no oil")
        return values
