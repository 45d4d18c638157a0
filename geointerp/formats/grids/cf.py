"""The maps among variables that follow the CF conventions, in a NetCDF file or an xarray object."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, listed
from geointerp.formats.asked import is_among
from geointerp.formats.grids import cf_systems, placing, plane_units
from geointerp.formats.grids.cf_variables import Variable, axis_named
from geointerp.formats.source import Source
from geointerp.geometry import degrees
from geointerp.geometry.grid import Grid, Raster


@dataclass(frozen=True)
class Group:
    """Variables by their own names, with the attributes of the whole and the coordinates that it inherits."""

    variables: Mapping[str, Variable]
    attributes: Mapping[str, Any] = field(default_factory=dict)
    inherited: Mapping[str, Variable] = field(default_factory=dict)

    @cached_property
    def scope(self) -> dict[str, Variable]:
        """Every variable that one of this group may refer to."""
        return {**self.inherited, **self.variables}

    @cached_property
    def coordinates(self) -> list[Variable]:
        """The variables in its scope that could hold x or y."""
        return [
            each
            for each in self.scope.values()
            if len(each.dimensions) in (1, 2)
            and (each.dimensions == (each.own_name,) or each.axis)
            and each.is_numeric
        ]


def _unwrapped(longitudes: Floats) -> Floats:
    """Return longitudes that run on past 360 or 180, and lie between -180 and 360 if they can."""
    running = longitudes
    for axis in range(longitudes.ndim):
        running = np.unwrap(running, period=360, axis=axis)
    if np.array_equal(running, longitudes):
        return longitudes
    turns = int(running.min() < -180) - int(running.max() > 360 and running.min() >= 180)
    return np.round(running + 360 * turns, 12)  # without the rounding error of the turn


@dataclass(frozen=True, eq=False)
class Map:
    """A variable with the coordinates of its nodes: each along one of its dimensions, or both over two."""

    variable: Variable
    x: Variable
    y: Variable
    group: Group

    @property
    def plane(self) -> tuple[str, ...]:
        """The dimensions of its rows and of its columns."""
        return self.x.dimensions if len(self.x.dimensions) == 2 else (*self.y.dimensions, *self.x.dimensions)

    @property
    def shape(self) -> tuple[int, ...]:
        """The counts of its rows and of its columns."""
        return tuple(self.variable.stored.shape[self.variable.dimensions.index(each)] for each in self.plane)

    @cached_property
    def names(self) -> list[str]:
        """The name of each of its layers, such as times, which become bands."""
        count = self.variable.stored.size // max(math.prod(self.shape), 1)
        limits.check(count, limits.LAYERS, f"layers of {self.variable.name}", "cut out one map first")
        name = self.variable.own_name
        return [f"{name}_{number + 1}" for number in range(count)] if count != 1 else [name]

    def is_named(self, names: Sequence[str]) -> bool:
        """Return whether the variable is among those named, or one of its layers is."""
        stems = (stem for stem, _, number in (each.rpartition("_") for each in names) if number.isdecimal())
        is_layered = self.variable.stored.size > math.prod(self.shape)
        return is_among(self.variable.name, [*names, *(stems if is_layered else ())])

    @cached_property
    def coordinates(self) -> tuple[Floats, Floats]:
        """The x and y of its nodes, as the file lays them out."""
        limits.check(math.prod(self.shape), limits.CELLS, f"cells of {self.variable.name}", "cut out a part")
        east, north = self.x.numbers(), self.y.numbers()
        if cf_systems.is_longitude(self.x) and (np.abs(east) <= 360).all():
            east = _unwrapped(east)
        across, up = (plane_units.size_of(each.text("units")) for each in (self.x, self.y))
        return east, north * (up / across) if across and up else north

    @cached_property
    def steps(self) -> tuple[Floats, Floats, Floats] | None:
        """Its first node, and the steps to the next column and row; None unless the nodes are even."""
        east, north = self.coordinates
        largest = max(np.abs(east).max(), np.abs(north).max())
        if not largest < np.finfo(np.float32).max:
            return None
        is_single = any(each.stored.dtype.itemsize == 4 for each in (self.x, self.y))
        slack = float(np.spacing(np.float32(max(largest, 360 * cf_systems.is_longitude(self.x))))) * is_single
        if east.ndim == 1:
            return placing.steps_of_axes(east, north, slack)
        return placing.steps_of_nodes(np.stack([east, north], axis=-1), slack)

    @cached_property
    def grid(self) -> Grid | None:
        """Its cells; None unless its nodes are even."""
        return self.steps and placing.placed(*self.steps, np.broadcast_to(0, self.shape))[0]

    def wanted(self, asked: Sequence[str]) -> dict[int, str]:
        """Return the names of the layers that are `asked` for, or else of all, by their places."""
        names = dict(enumerate(self.names))
        return {place: name for place, name in names.items() if is_among(name, asked)} or names

    def layers(self, places: Collection[int] | None = None, label: str | None = None) -> Floats:
        """Return the values (layers, rows, columns) as the file lays them out, of all layers or of some."""
        dimensions = self.variable.dimensions
        order = [dimensions.index(each) for each in self.plane]
        if places is None or len(places) == len(self.names):
            return np.moveaxis(self.variable.numbers(label), order, [-2, -1]).reshape(-1, *self.shape)
        counts = [1 if axis in order else size for axis, size in enumerate(self.variable.stored.shape)]
        found = []
        for place in places:
            at = enumerate(np.unravel_index(place, counts))
            layer = self.variable.numbers(label, tuple(slice(None) if axis in order else n for axis, n in at))
            found.append(layer if order[0] < order[1] else layer.T)
        return np.array(found)

    def system(self, given: str | None, label: str) -> str | None:
        """Return its coordinate system. `given` is that of the options, and `label` names the input."""
        stated = cf_systems.stated_system(self.group.scope, self.group.attributes, self.variable, self.x)
        mapping = self.variable.text("grid_mapping")
        if mapping.isidentifier() and mapping not in self.group.scope and not (stated or given):
            notices.warn(
                f"{label} has lost its coordinate system, which was in the variable {mapping}; "
                "keep that with it, or give --data-crs"
            )
        east, north = self.coordinates
        are_degrees = degrees.in_range(np.array([[east.min(), north.min()], [east.max(), north.max()]]))
        return cf_systems.system_of_axes(stated, given, self.x, are_degrees, label)


def _pair(candidates: Sequence[Variable]) -> tuple[Variable, Variable] | None:
    """Return the x and y among coordinates, by their attributes or else their names. Degrees come last."""
    ranked = sorted(candidates, key=lambda each: "degree" in each.text("units") or each.name[:1] in "lL")
    for axis_of in (lambda each: each.axis, lambda each: axis_named(each.own_name)):
        for x in (each for each in ranked if axis_of(each) == "x"):
            for y in (each for each in ranked if axis_of(each) == "y"):
                if (x.dimensions == y.dimensions) == (len(x.dimensions) == 2):
                    return x, y
    return None


def _coordinates(group: Group, variable: Variable) -> tuple[Variable, Variable] | None:
    """Return the variables of x and y. Where nothing names them, the rows come first, as CF advises."""
    sizes = dict(zip(variable.dimensions, variable.stored.shape, strict=True))
    fitting = [
        each
        for each in group.coordinates
        if tuple(map(sizes.get, each.dimensions)) == tuple(each.stored.shape)
    ]
    own = [each for each in fitting if each.dimensions == (each.own_name,)]
    along, over = ([each for each in fitting if len(each.dimensions) == count] for count in (1, 2))
    if found := _pair(own) or _pair(along) or _pair(over):
        return found
    if len(own) < len(sizes):
        return None
    rows, columns = (group.scope[name] for name in variable.dimensions[-2:])
    return (rows, columns) if rows.axis == "x" or columns.axis == "y" else (columns, rows)


def maps_in(groups: Sequence[Group]) -> Iterator[Map]:
    """Yield each variable that lies over x and y. No value is read."""
    for group in groups:
        bounds = {each.text("bounds") for each in group.scope.values()}
        for name, variable in group.variables.items():
            is_array = len(set(variable.dimensions)) == len(variable.dimensions) >= 2 and variable.stored.size
            is_data = is_array and variable.is_numeric and not variable.axis and name not in bounds
            if is_data and (axes := _coordinates(group, variable)):
                yield Map(variable, *axes, group)


def _shares_grid(one: Map, other: Map) -> bool:
    if one.group is not other.group or sorted(one.shape) != sorted(other.shape):
        return False
    return (one.x, one.y) == (other.x, other.y) or one.grid == other.grid


def _chosen(source: Source, maps: Sequence[Map]) -> list[Map]:
    """Return the maps of --layer, or else all, that share the grid of --value, or else of the first."""
    asked = source.asked
    pool = [each for each in maps if each.is_named(asked.layers)] or maps
    named = next((each for each in pool if each.is_named(asked.values)), None)
    first = named or next((each for each in pool if each.x.axis or each.y.axis), pool[0])
    chosen = [each for each in pool if _shares_grid(first, each)]
    if named is None and (left := [each.variable.name for each in pool if each not in chosen]):
        notices.warn(
            f"{source.name}: read {listed(each.variable.name for each in chosen)}, and not {listed(left)}, "
            f"on another grid or in another group; choose with --layer, as in --layer {left[0]}"
        )
    return chosen


def _check_sizes(maps: Sequence[Map], asked: Sequence[str]) -> None:
    """Refuse from their shapes alone the maps that would be too large to hold."""
    bands = values = 0
    for each in maps:
        name, cells = each.variable.name, math.prod(each.shape)
        limits.check(cells, limits.CELLS, f"cells of {name}", "cut out a part")
        count = len(each.wanted(asked))
        cure = f"choose one, as in --layer {each.names[0]}"
        limits.check(count * cells, limits.CELLS, f"cells in {count:,} layers of {name}", cure)
        bands, values = bands + count, values + count * cells
        limits.check(bands, limits.LAYERS, "maps", cure)
    limits.check(values, limits.VALUES, f"values in {bands:,} maps", "choose one with --layer")


def _is_by_nodes(attributes: Mapping[str, Any]) -> bool:
    """Return whether GMT wrote the file with its limits on the outer nodes, which it calls gridline
    registration.
    """
    return "GMT_version" in attributes and not attributes.get("node_offset")


def _bands(source: Source, found: Map) -> list[Raster]:
    variable, x, y = found.variable, found.x, found.y
    if found.steps is None:
        problem = (
            "are not evenly spaced" if min(found.shape) > 1 else "lie in one row, which gives no cell size"
        )
        raise InputError(f"the nodes of {variable.name} {problem}; export them as x, y and value")
    if not (x.axis or y.axis):
        notices.read_as(
            source.name, f"x in {x.name} and y in {y.name}", "no axis is marked, so rows come first"
        )
    wanted = found.wanted(source.asked.layers)
    grid, layers = placing.placed(*found.steps, found.layers(wanted, f"{variable.name} of {source.name}"))
    positive = variable.text("positive").lower()
    described: dict[str, Any] = {
        "crs": found.system(source.asked.crs, source.name),
        "unit": variable.text("units"),
        "positive": positive if positive in ("up", "down") else None,
        "at_nodes": _is_by_nodes(found.group.attributes),
        "xy_unit": next((unit for each in (x, y) if plane_units.size_of(unit := each.text("units"))), ""),
    }
    named = zip(layers, wanted.values(), strict=True)
    return [Raster(grid, layer, name, **described) for layer, name in named]


def bands_of(source: Source, groups: Sequence[Group]) -> list[Raster]:
    """Return a raster for each layer of the variables that are asked for, which share one grid."""
    if not (maps := list(maps_in(groups))):
        raise InputError("it has no variable over x and y; export a map from it")
    chosen = _chosen(source, maps)
    _check_sizes(chosen, source.asked.layers)
    return [band for each in chosen for band in _bands(source, each)]


def flags_of(legend: Mapping[int, str] | None) -> dict[str, Any]:
    """Return the attributes that name the classes of a variable of codes. CF parts the names by blanks."""
    if not legend:
        return {}
    meanings = " ".join("_".join(name.split()) for name in legend.values())
    return {"flag_values": np.array(list(legend), np.float64), "flag_meanings": meanings}
