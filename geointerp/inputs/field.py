"""Reading a field from the options of `volume` and `infill`."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, flag_of, would_do_nothing
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Raster
from geointerp.geometry.outline import Outline
from geointerp.geometry.samples import Samples
from geointerp.geostat.mapping.external_drift import with_drift_maps
from geointerp.geostat.models.model import Model, as_meant
from geointerp.inputs.reader import MapReader
from geointerp.inputs.realisations import property_maps
from geointerp.inputs.samples import samples_of
from geointerp.inputs.targets import TargetChoice
from geointerp.inputs.variables import (
    Column,
    Given,
    check_thickness,
    factor_for,
    given_by,
    scaled,
    unit_of_share,
)
from geointerp.inputs.vertical import Vertical
from geointerp.inputs.volume_factors import divisor_for
from geointerp.inputs.zones import ZoneInputs, zones_of
from geointerp.volumes.cells import VolumeCells, cells_within, coarsened, usual_cell, warn_if_coarse
from geointerp.volumes.distributions import Distribution
from geointerp.volumes.field import FieldData, Recipe, naming_options_of
from geointerp.volumes.realisations import Realisations
from geointerp.volumes.variables import GEOMETRY, MAPPED, SHARES, VARIABLES

_HEADINGS = {name: each.headings for name, each in VARIABLES.items() if each.headings}


@dataclass(frozen=True)
class VariableOptions:
    """The options of one variable: what gives it, and then those that follow its name."""

    given: str | Source | None = None
    model: Model | None = None
    external: Source | None = None
    unit: str | None = None
    cutoff: float | None = None


@dataclass(frozen=True)
class FieldSources:
    """The options that describe a field.

    With `borrows_models`, a constant and a model may stand for wells.
    """

    variables: Mapping[str, VariableOptions]
    zone: str | None
    net: tuple[float, ...] | None
    elevation: bool
    depths: bool
    thickness_unit: str | None
    practical_range: bool
    duplicates: str
    borrows_models: bool

    def read(self, reader: MapReader) -> FieldData:
        """Read the table of wells and the grid files, and part the wells into zones."""
        table = reader.table(reader.data) if reader.data is not None or self.zone else None
        axes: tuple[int, ...] = reader.axes(table) if table else ()
        zone = columns.find(table, self.zone, "--zone") if table and self.zone else None
        given = self._given(reader, table, axes, zone)
        lengths = {name: each for name, each in given.items() if name in GEOMETRY}
        positive = "up" if self.elevation else "down" if self.depths else None
        vertical = Vertical.of(lengths, self.thickness_unit, positive)
        given |= {name: scaled(each, vertical.scales[name]) for name, each in lengths.items()}
        zones = [ZoneInputs("", given)]
        if table is not None:
            self._warn_of_columns(table, given)
            zones = zones_of(table, axes, zone, given)
        self._refuse_idle(zones[0].variables)
        names = [name for name in VARIABLES if name in (*given, "thickness", "interval")]
        recipes = {name: self._recipe(reader, name, given, vertical) for name in names}
        maps = [each for each in given.values() if isinstance(each, Raster)]
        maps += [each for recipe in recipes.values() for each in recipe.external]
        sampled = [(each.name, self._sampled(each, recipes)) for each in zones]
        return FieldData(sampled, recipes, maps, vertical.unit.metres)

    def _given(
        self, reader: MapReader, table: Table | None, axes: tuple[int, ...], zone: int | None
    ) -> dict[str, Given]:
        """Return each variable that is given, in the order of the sum."""
        given: dict[str, Given] = {}
        for name, options in self.variables.items():
            if isinstance(options.given, Source):
                maps = property_maps(reader, options.given)
                given[name] = Realisations.of(maps) if len(maps) > 1 else maps[0]
            elif options.given is not None:
                given[name] = given_by(name, options.given, table, axes)
        if isinstance(given["bo"], float) and given["bo"] == 1:
            del given["bo"]
        if "bo" in given and "bg" in given and "gas_contact" not in given:
            raise InputError(
                "--bo is for oil and --bg for gas; drop one, or give the --gas-contact between them"
            )
        if "top" not in given and "thickness" not in given:
            given["thickness"] = self._usual_thickness(table, axes, zone)
        return {name: given[name] for name in VARIABLES if name in given}

    def _usual_thickness(self, table: Table | None, axes: tuple[int, ...], zone: int | None) -> Given:
        """Return the column that has a thickness's usual name, or else the only one that is left."""
        if table is None:
            modelled = [name for name, each in self.variables.items() if each.model]
            if self.borrows_models and modelled == ["thickness"]:
                return 1.0  # the error does not depend on its level
            raise InputError("there is no input; name a table of wells, or give --thickness or --top")
        found = columns.by_names(table, _HEADINGS).get("thickness")
        if found is None:
            texts = [text for name in SHARES if isinstance(text := self.variables[name].given, str)]
            taken = [column for text in texts for column in columns.named(table, text)]
            found = columns.value(
                table, None, [*axes, *taken, *([] if zone is None else [zone])], "--thickness"
            )
        return Column(table, axes, found)

    def _warn_of_columns(self, table: Table, given: Mapping[str, Given]) -> None:
        used = [each.number for each in given.values() if isinstance(each, Column)]
        if not used and not self.borrows_models:
            raise InputError(f"no variable is a column of {table.source.name}; name one, or drop the table")
        for name, column in columns.by_names(table, _HEADINGS).items():
            if name not in given and column not in used and not (name == "thickness" and "base" in given):
                notices.warn(f"the column {table.name(column)} takes no part; give --{name} to use it")

    def _refuse_idle(self, first_zone: Mapping[str, Given]) -> None:
        """Refuse the options of variables that are absent, or that do not come from wells."""
        if not first_zone.keys() & {"base", "thickness", "contact"}:
            raise InputError("--top needs something below it; give --base, --thickness or --contact")
        for name in MAPPED:
            given, options = first_zone.get(name), self.variables[name]
            reason = f"it needs {flag_of(name)} to be a column of the wells"
            if options.model and not isinstance(given, Column | float if self.borrows_models else Column):
                raise would_do_nothing(f"{name}_model", reason)
            if options.external and not isinstance(given, Column):
                raise would_do_nothing(f"{name}_external", reason)
        if self.variables["base"].external and not isinstance(first_zone.get("thickness"), Column):
            raise would_do_nothing("base_external", "it needs --base to be a column of the wells")
        for name in (name for name in SHARES if name not in first_zone):
            for kind, value in (("unit", self.variables[name].unit), ("cutoff", self.variables[name].cutoff)):
                if value is not None:
                    raise would_do_nothing(f"{name}_{kind}", "that variable is not given")
        if self.variables["thickness"].cutoff is not None and not first_zone.keys() & {"thickness", "base"}:
            raise would_do_nothing("thickness_cutoff", "there is no --base or --thickness")

    def _recipe(self, reader: MapReader, name: str, given: Mapping[str, Given], vertical: Vertical) -> Recipe:
        options, unit = self.variables[name], vertical.unit.name if name in GEOMETRY else ""
        if VARIABLES[name].kind == "divisor":
            return Recipe(divisor_for(name, given[name]), unit)
        if name in SHARES:
            unit = unit_of_share(name, given[name], options.given, options.unit)
        elif name == "thickness" and name in given:
            check_thickness(given[name])
        scale = vertical.scales.get(name, 1.0)
        factor = factor_for(name, unit, scale < 0, self.net, options.cutoff)
        model = options.model and as_meant(options.model, self.practical_range)
        if model and abs(scale) != 1:
            model = model.scaled(scale**2)
        return Recipe(factor, unit, model, self._second_maps(reader, name, given, vertical))

    def _second_maps(
        self, reader: MapReader, name: str, given: Mapping[str, Given], vertical: Vertical
    ) -> list[Raster]:
        """Return the maps that a variable follows. The base's, less the top's, guides the thickness."""
        own, of_top, of_base = (self.variables[each].external for each in (name, "top", "base"))
        maps = [reader.raster(own)] if own else []
        if name == "thickness" and of_base:
            top = vertical.like("top", reader.raster(of_top)) if of_top else given.get("top")
            if not isinstance(top, Raster) or self.zone:
                raise InputError(
                    "--base-external guides one zone's thickness, with a map of the top; "
                    "give --top-external, or use --thickness-external"
                )
            base = vertical.like("top", reader.raster(of_base))
            maps.append(replace(base, values=base.values - base.grid.fill(top.sample(base.grid.centres()))))
        return maps

    def _sampled(
        self, zone: ZoneInputs, recipes: Mapping[str, Recipe]
    ) -> dict[str, Samples | Raster | Distribution | float]:
        """Return a zone's variables, with each column as its wells."""
        return {
            name: self._wells(zone.name, name, each, recipes[name]) if isinstance(each, Column) else each
            for name, each in zone.variables.items()
        }

    def _wells(self, zone: str, name: str, column: Column, recipe: Recipe) -> Samples:
        if np.isnan(column.table.numbers(column.number)).all():
            raise column.table.source.error(
                f"no well has {name} in {zone}; fill it in, or leave the zone out with --where"
            )
        wells = samples_of(column.table, column.axes, column.number, self.duplicates).by_position()
        with naming_options_of(name):
            wells = with_drift_maps(wells, recipe.external)
        return replace(wells, name=f"{wells.name} of {zone}") if zone else wells


def field_cells(choice: TargetChoice, field: FieldData, is_simulated: bool) -> VolumeCells:
    """Return the cells to sum over: those that were chosen, else those of the first grid file, else round
    ones.
    """
    outlines = choice.reader.outlines(choice.outline, field.sites)
    whole = Outline.union(outlines) if outlines else None
    is_chosen = bool(choice.grid or choice.like or choice.cell)
    if field.maps and not is_chosen and not choice.rotation:
        grid = coarsened(field.maps[0].grid) if is_simulated and field.wells else field.maps[0].grid
        choice.check_grid(grid)
    elif whole or choice.grid or choice.like:
        grid = choice.cells(field.sites, whole, usual_cell(whole) if whole else None)
    else:
        grid = choice.cells(_unbounded_extent(field), None)
    cells = cells_within(grid, outlines, choice.outline_name)
    if any(each.at_nodes for each in field.maps):
        notices.read_as("a grid's nodes", "cells' centres", "so half a cell beyond its stated limits counts")
    if field.wells and is_chosen:
        warn_if_coarse(cells)
    return cells


def _unbounded_extent(field: FieldData) -> Floats:
    """Return the points that give the area of a field that has no outline: a grid file's corners, or the
    wells.
    """
    if field.maps:
        return field.maps[0].grid.corners
    if field.sites is None:
        raise InputError("with constants alone, the area must be given; add --outline or --grid")
    if (0, "contact") not in field.variables:
        notices.warn("with no --outline, the volume is that of a rectangle around the wells")
    return field.sites
