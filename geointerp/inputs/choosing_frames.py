"""Choosing the coordinate system of a job's map, from its options and from what its inputs carry."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats import grids
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.horizons import kept_where
from geointerp.formats.tables.reader import read_table
from geointerp.formats.tables.table import Reading
from geointerp.formats.vectors import layers
from geointerp.geometry import degrees
from geointerp.geometry.grid import Grid
from geointerp.geometry.systems import CoordinateSystem
from geointerp.inputs.frames import Frame, Names, known_system

_KINDS = {
    "outline": layers.OUTLINES,
    "faults": layers.FAULTS,
    "any": layers.ANY,
}  # by option; others are points
# A command that measures needs true areas, so degrees will not do. One that converts only rewrites its input.
Purpose = Literal["interpolate", "measure", "convert"]


@dataclass(frozen=True)
class Inputs:
    """A job's inputs, each with the name of its option and the main one first; and how they are read."""

    sources: Sequence[tuple[str, Source]]
    reading: Reading
    names: Names
    where: Sequence[str] = ()

    @cached_property
    def stated(self) -> list[CoordinateSystem | None]:
        """The system that each input states."""
        return [self._stated(source, _KINDS.get(option, layers.POINTS)) for option, source in self.sources]

    @property
    def like(self) -> int | None:
        """The number of the input of --like, if there is one."""
        return next((number for number, (option, _) in enumerate(self.sources) if option == "like"), None)

    def _stated(self, source: Source, kinds: Sequence[str]) -> CoordinateSystem | None:
        if grids.is_grid(source):
            return known_system(source, grids.stated_system(source))
        return known_system(source, source.crs or layers.stated_system(source, kinds, self.reading.layers))

    def extent(self, option: str, source: Source) -> Floats:
        """Return points that show where an input lies, in its own coordinates."""
        from geointerp.formats.vectors.outlines import read_faults

        reading, names = self.reading, self.names
        if grids.is_grid(source):
            grid = grids.read_grid(source, None, reading.missing)[0].grid
            return grid.at_steps(np.linspace([0, 0], [grid.nx - 1, grid.ny - 1], 9))
        if option in _KINDS:
            return np.vstack([line.vertices for line in read_faults(source, reading, names, _KINDS[option])])
        if option == "data":
            table = read_table(source, reading)
            table = kept_where(table, self.where) if self.where else table
            axes = columns.coordinates(table, *names)
        else:
            table = read_table(source, replace(reading, delimiter=None, sheet=None))
            axes = columns.coordinates_like(table, names)
        points = np.column_stack([table.numbers(axis) for axis in axes])
        return points[~np.isnan(points).any(axis=1)]

    def in_degrees(self, systems: Mapping[int, CoordinateSystem]) -> Floats | None:
        """Return the longitudes and latitudes of the first of these numbered inputs that can give them."""
        for number, system in systems.items():
            with notices.silenced():
                points = self.extent(*self.sources[number])
            if len(points) and (degrees.in_range(points) or not system.is_geographic):
                return points if system.is_geographic else system.degrees(points)
        return None


def _systems_of(
    inputs: Inputs, assumed: CoordinateSystem | None, purpose: Purpose
) -> dict[int, CoordinateSystem]:
    """Return the system of each input that has one, by its number.

    In a conversion, --data-crs overrides a file.
    """
    each = ((assumed or own) if purpose == "convert" else (own or assumed) for own in inputs.stated)
    return {number: system for number, system in enumerate(each) if system}


def _adopted(
    inputs: Inputs, systems: Mapping[int, CoordinateSystem], purpose: Purpose
) -> CoordinateSystem | None:
    """Return the system of --like, else the first projected one of the inputs."""
    like = None if inputs.like is None else inputs.stated[inputs.like]
    if like and not (purpose == "measure" and like.is_geographic):
        return like
    return next((each for each in systems.values() if not each.is_geographic), None)


def _projection(inputs: Inputs, systems: Mapping[int, CoordinateSystem]) -> CoordinateSystem | None:
    """Return a projection that suits inputs in degrees."""
    if (points := inputs.in_degrees(systems)) is None:
        return None
    system = CoordinateSystem.fitting(points)
    notices.read_as("the map, its cells and ranges", str(system), "that suits the inputs' degrees", "--crs")
    return system


def _meridian(
    inputs: Inputs, systems: Mapping[int, CoordinateSystem], system: CoordinateSystem, grid: Grid | None
) -> float | None:
    """Return the middle longitude of a map in degrees: that of its cells, or else of its main input."""
    if grid is not None:
        return float(grid.corners[:, 0].mean())
    first = inputs.like or 0
    points = inputs.in_degrees({first: systems.get(first, system)})
    return None if points is None else degrees.regional_meridian(points[:, 0])


def _map_system(
    inputs: Inputs, assumed: CoordinateSystem | None, purpose: Purpose, data_crs: str | None
) -> CoordinateSystem | None:
    """Return the system of a map that was given no --crs."""
    systems = _systems_of(inputs, assumed, purpose)
    system = _adopted(inputs, systems, purpose)
    if system is None and (purpose == "measure" or (purpose == "interpolate" and assumed)):
        system = _projection(inputs, systems)
    if purpose == "measure" and not (system or systems):
        raise InputError(f"--data-crs {data_crs} describes no input here; give --crs")
    return system or next(iter(systems.values()), assumed)


def frame_of(
    inputs: Inputs, crs: str | None, data_crs: str | None, purpose: Purpose, grid: Grid | None, *, in_km: bool
) -> Frame:
    """Return the frame of a map: in --crs; else in the system of --like; else in the inputs' first projected
    one.

    Inputs that are all in degrees are projected if --data-crs says that they are, or to be measured.
    """
    given, assumed = (CoordinateSystem.of(text) if text else None for text in (crs, data_crs))
    measures, converts = purpose == "measure", purpose == "convert"
    if not any([*inputs.stated, given, assumed]):
        return Frame(measures=measures and not in_km)  # kilometres may look like degrees
    if measures and given and given.is_geographic:
        raise InputError(
            f"--crs {crs} is in degrees, which give no area; give it as --data-crs, to be projected"
        )
    system = given or _map_system(inputs, assumed, purpose, data_crs)
    frame = Frame(system, assumed, is_given=given is not None, relabels=converts, measures=measures)
    if system and system.is_geographic and inputs.sources and not converts:
        return replace(frame, meridian=_meridian(inputs, _systems_of(inputs, assumed, purpose), system, grid))
    return frame
