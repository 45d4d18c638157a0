"""Reading a reservoir from the options of `volume` and `infill`, and refusing those that cannot act."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Self

import numpy as np

from geointerp.core import notices, units
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats import grids
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Raster
from geointerp.geometry.neighbourhood import Neighbourhood
from geointerp.geometry.outline import Outline
from geointerp.geostat.models.model import Model
from geointerp.volumes.distributions import Distribution
from geointerp.volumes.factors import GEOMETRY, NAMES
from geointerp.workflows.jobs import reports
from geointerp.workflows.jobs.declaration import flag_of, job_class, options_of, refuse_idle
from geointerp.workflows.options.volumes import MANY_CELLS, VolumeOptions
from geointerp.workflows.steps.kriging import Method
from geointerp.workflows.steps.volumes import cells as volume_cells
from geointerp.workflows.steps.volumes import inputs
from geointerp.workflows.steps.volumes.cells import VolumeCells
from geointerp.workflows.steps.volumes.factors import MAPPED, Recipe, wells_by_key, zones_with_factors
from geointerp.workflows.steps.volumes.inputs import DEPTHS, SHARES, Column, Given
from geointerp.workflows.steps.volumes.study import Reservoir
from geointerp.workflows.steps.volumes.zones import ZoneInputs, zones_of

_USUAL_NAMES = {
    "thickness": ("thickness", "net pay", "net thickness", "thick", "espesor", "pay"),
    "ntg": ("ntg", "net to gross"),
    "porosity": ("porosity", "por", "poro", "phi", "porosidad"),
    "sw": ("sw", "water saturation"),
}
_ALL_DATA_WORK = 4e10  # wells^2 x cells, beyond which the nearest few are used by default
_USUAL_REALIZATIONS = {True: 200, False: 400}  # with and without wells to simulate
_FEET = re.compile(r"(?<![a-z])(ft|feet)(?![a-z])", re.IGNORECASE)
_OTHER_LENGTH = re.compile(r"(?<![a-z])(km|ft|feet)(?![a-z])", re.IGNORECASE)


@job_class
class ReservoirOptions(VolumeOptions):
    def _of(self, name: str, what: str) -> object:
        """The option `--NAME-WHAT`, or None if that variable has no such option."""
        return getattr(self, f"{name}_{what}", None)

    def _refuse_idle(self, names: Iterable[str], kinds: Iterable[str], reason: str) -> None:
        known = options_of(type(self))
        refuse_idle(
            self, [key for name in names for kind in kinds if (key := f"{name}_{kind}") in known], reason
        )

    def _with_grid_as_thickness(self) -> Self:
        assert self.data is not None
        if self.top or self.thickness or self.base:
            raise InputError(
                f"INPUT is for wells, and {self.data.name} is a grid; give it to --top, "
                "--thickness or another option"
            )
        return replace(self, data=None, thickness=self.data)

    def _check_structure(self) -> None:
        if self.top is None:
            refuse_idle(self, ["base", "contact", "gas_contact", "elevation"], "it needs --top")
            return
        refuse_idle(
            self, ["net"], "beside --top the thickness must be the gross one; --ntg gives the net part"
        )

    def _usual_thickness(self, table: Table, axes: tuple[int, ...], zone: int | None) -> Column:
        found = columns.by_names(table, _USUAL_NAMES).get("thickness")
        if found is None:
            texts = [text for name in SHARES if isinstance(text := getattr(self, name), str)]
            taken = [column for text in texts for column in columns.named(table, text)]
            found = columns.value(
                table, None, [*axes, *taken, *([] if zone is None else [zone])], "--thickness"
            )
        return Column(table, axes, found)

    def _given(self, table: Table | None, axes: tuple[int, ...], zone: int | None) -> dict[str, Given]:
        given: dict[str, Given] = {}
        for name in NAMES:
            if isinstance(text := getattr(self, name, None), Source):
                given[name] = self.raster(text)
            elif text is not None:
                given[name] = inputs.given_by(name, text, table, axes)
        if isinstance(given["bo"], float) and given["bo"] == 1:
            del given["bo"]
        if "bo" in given and "bg" in given and "gas_contact" not in given:
            raise InputError(
                "--bo is for oil and --bg for gas; drop one, or give the --gas-contact between them"
            )
        if "top" not in given and "thickness" not in given:
            if table is not None:
                given["thickness"] = self._usual_thickness(table, axes, zone)
            elif self.borrows_models and self.thickness_model and len(self._models_given()) == 1:
                given["thickness"] = 1.0  # the error does not depend on its level
            else:
                raise InputError("there is no input; name a table of wells, or give --thickness or --top")
        return {name: given[name] for name in NAMES if name in given}

    def _models_given(self) -> list[str]:
        return [name for name in MAPPED if self._of(name, "model")]

    def _warn_of_table(self, table: Table, axes: tuple[int, ...], given: dict[str, Given]) -> None:
        used = [each.number for each in given.values() if isinstance(each, Column)]
        if not used and not self.borrows_models:
            raise InputError(f"no variable is a column of {table.source.name}; name one, or drop the table")
        for name, column in columns.by_names(table, _USUAL_NAMES).items():
            if name not in given and column not in used and not (name == "thickness" and "base" in given):
                notices.warn(f"the column {table.name(column)} takes no part; give --{name} to use it")
        other = _OTHER_LENGTH.search(Column(table, axes, axes[0]).heading)
        if self.xy_unit == "m" and not table.crs and other:
            unit = other[1].lower().replace("feet", "ft")
            notices.warn(f"x and y seem to be in {unit}, but are read as m; if so, give --xy-unit {unit}")
        for name, each in given.items():
            if (
                name in GEOMETRY
                and self.thickness_unit == "m"
                and isinstance(each, Column)
                and _FEET.search(each.heading)
            ):
                notices.warn(
                    f"{table.name(each.number)} seems to be in feet, but is read as m; "
                    "give --thickness-unit ft"
                )

    def _external(self, name: str, given: dict[str, Given]) -> list[Raster]:
        """A second map of the base guides the thickness, as its difference from that of the top."""
        source = self._of(name, "external")
        maps = [self.raster(source)] if isinstance(source, Source) else []
        if name == "thickness" and self.base_external:
            top = self.raster(self.top_external) if self.top_external else given.get("top")
            if not isinstance(top, Raster) or self.zone:
                raise InputError(
                    "--base-external guides one zone's thickness, with a map of the top; "
                    "give --top-external, "
                    "or use --thickness-external"
                )
            base = self.raster(self.base_external)
            maps.append(replace(base, values=base.values - base.grid.fill(top.sample(base.grid.centres()))))
        return maps

    def _recipe(self, name: str, given: dict[str, Given]) -> Recipe:
        unit, stated = self.thickness_unit if name in GEOMETRY else "", getattr(self, f"{name}_unit", None)
        if name in SHARES:
            each = given[name]
            marked = "%" in (
                each.heading
                if isinstance(each, Column)
                else ""
                if isinstance(each, Raster)
                else getattr(self, name)
            )
            unit = inputs.share_unit(name, each, stated, marked)
        elif name in given and name not in DEPTHS:
            inputs.check_amount(name, given[name])
        cutoff, model = getattr(self, f"{name}_cutoff", None), getattr(self, f"{name}_model", None)
        factor = inputs.factor_for(name, unit, -1.0 if self.elevation else 1.0, self.net, cutoff)
        return Recipe(
            factor,
            unit,
            model and self.as_meant(model),
            self._external(name, given),
            unit == "percent" and not stated,
        )

    def _check_uses(self, zones: list[ZoneInputs]) -> None:
        """Refuse the options of variables that are absent, or that do not come from wells."""
        first = zones[0].variables
        if not first.keys() & {"base", "thickness", "contact"}:
            raise InputError("--top needs something below it; give --base, --thickness or --contact")
        from_wells = [name for name, each in first.items() if isinstance(each, Column)]
        borrowed = [name for name, each in first.items() if isinstance(each, float) and self.borrows_models]
        for name in MAPPED:
            if name not in from_wells:
                kinds = ["external"] if name in borrowed else ["model", "external"]
                self._refuse_idle([name], kinds, f"it needs {flag_of(name)} to be a column of the wells")
        if "thickness" not in from_wells:
            refuse_idle(self, ["base_external"], "it needs --base to be a column of the wells")
        self._refuse_idle(
            [name for name in SHARES if name not in first], ["unit", "cutoff"], "that variable is not given"
        )
        if "thickness" not in first and "base" not in first:
            refuse_idle(self, ["thickness_cutoff"], "there is no --base or --thickness")
        if not self._models_given():
            refuse_idle(self, ["practical_range"], "it says how to read the ranges of a given model")
        if not from_wells:
            kriging = ["drift", "max_points", "sectors", "min_points", "radius", "duplicates"]
            refuse_idle(self, kriging, "no variable comes from wells")
        if not from_wells and not self._models_given():
            refuse_idle(self, ["block"], "no variable is kriged")
        if all(isinstance(each, float) for each in first.values()):
            refuse_idle(self, ["seed"], "every variable is a constant")

    def _realizations(self, zones: list[ZoneInputs]) -> int | None:
        """None if the kriged maps are enough, and 1 if nothing is in doubt but what multiplies the whole."""
        variables = [pair for zone in zones for pair in zone.variables.items()]
        has_wells = any(isinstance(each, Column) for _, each in variables)
        is_drawn = any(isinstance(each, Distribution) for name, each in variables if name in GEOMETRY)
        cutoffs = [name for name in MAPPED if self._of(name, "cutoff") is not None]
        if self.realizations or (self.top is None and not is_drawn and not cutoffs):
            return self.realizations
        if self.top is None and not is_drawn and has_wells:
            raise InputError(
                f"--{cutoffs[0]}-cutoff needs --realizations 200, say: a kriged map is too smooth to cut"
            )
        return _USUAL_REALIZATIONS[has_wells] if has_wells or is_drawn else 1

    def _cells(self, wells: Floats | None, files: list[Raster], simulates_wells: bool) -> VolumeCells:
        outlines = self.outlines(wells)
        whole, is_chosen = (
            Outline.union(outlines) if outlines else None,
            bool(self.grid or self.like or self.cell),
        )
        if files and not is_chosen and not self.rotation:
            grid = volume_cells.coarsened(files[0].grid) if simulates_wells else files[0].grid
            reports.check_grid_outputs(self, grid)
        elif files and not (self.grid or self.like or whole):
            grid = self.cells(files[0].grid.corners, None)
        else:
            if whole is None and not (self.grid or self.like):
                if wells is None:
                    raise InputError("with constants alone, the area must be given; add --outline or --grid")
                if self.contact is None:
                    notices.warn("with no --outline, the volume is that of a rectangle around the wells")
            grid = self.cells(wells, whole, volume_cells.usual_cell(whole) if whole else None)
        cells = volume_cells.cells_within(grid, outlines, self.outline)
        if wells is not None and is_chosen:
            volume_cells.warn_if_coarse(cells)
        return cells

    def _method(self, wells: int, cells: int) -> Method:
        def neighbourhood(model: Model) -> Neighbourhood:
            rule = self.neighbourhood(model)
            return replace(rule, all_up_to=0) if wells**2 * cells > _ALL_DATA_WORK else rule

        return Method(drift=self.drift, neighbourhood=neighbourhood)

    def reservoir(self) -> Reservoir:
        """Read everything that the job names, and krige what comes from wells."""
        if self.data is not None and grids.is_grid(self.data):
            return self._with_grid_as_thickness().reservoir()
        self._check_structure()
        table = self.read(self.data) if self.data is not None or self.zone else None
        axes: tuple[int, ...] = self.axes(table) if table else ()
        zone = columns.find(table, self.zone, "--zone") if table and self.zone else None
        given = self._given(table, axes, zone)
        zones = [ZoneInputs("", given)]
        if table is not None:
            self._warn_of_table(table, axes, given)
            zones = zones_of(table, axes, zone, given, -1.0 if self.elevation else 1.0)
        self._check_uses(zones)
        recipes = {
            name: self._recipe(name, given) for name in NAMES if name in (*given, "thickness", "interval")
        }
        wells = wells_by_key(zones, recipes, self.duplicates)
        realizations = self._realizations(zones)

        sites = np.vstack([each.points for each in wells.values()]) if wells else None
        files = [each for each in given.values() if isinstance(each, Raster)]
        files += [each for recipe in recipes.values() for each in recipe.external]
        cells = self._cells(sites, files, simulates_wells=bool(wells and realizations))
        faults = self.faults_over(cells.places.points if sites is None else sites, cells.places.points)
        if not wells and not faults.gaps and not self._models_given():
            refuse_idle(self, ["faults"], "no variable comes from wells, and no fault is a polygon")
        cells = cells.less_gaps(faults).within(files)
        count = len(cells.places.points)
        method = replace(
            self._method(max((len(each.values) for each in wells.values()), default=0), count), faults=faults
        )
        xy_unit, metres = self.frame.length_unit(self.xy_unit, cells.places.points.mean(axis=0))
        if "ft" in (xy_unit, self.thickness_unit) and xy_unit != self.thickness_unit:
            notices.note(
                f"x and y are in {xy_unit}, but thicknesses and depths in {self.thickness_unit}; "
                "--xy-unit and "
                "--thickness-unit set them"
            )
        return Reservoir(
            zones_with_factors(zones, wells, recipes, method, cells.places),
            cells,
            wells,
            faults,
            scale=metres**2 * units.LENGTHS[self.thickness_unit] / units.VOLUMES[self.unit],
            unit=self.unit,
            units={"xy": xy_unit}
            | {
                name: recipe.unit
                for name, recipe in recipes.items()
                if any(name in each.variables for each in zones)
            },
            divisions=self.block or (2 if count > MANY_CELLS else 4),
            realizations=realizations,
            seed=self.seed,
        )
