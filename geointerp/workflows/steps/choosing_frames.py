"""Choosing the coordinate system of a job's map, from its options and from what its inputs carry."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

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
from geointerp.workflows.steps.frames import Frame, Names, known_system

_KINDS = {
    "outline": layers.OUTLINES,
    "faults": layers.FAULTS,
    "any": layers.ANY,
}  # by option; others are points
Inputs = Sequence[tuple[str, Source]]  # each with the name of its option, the main one first


def _carried(source: Source, kinds: Sequence[str], reading: Reading) -> CoordinateSystem | None:
    if grids.is_grid(source):
        return known_system(source, grids.stated_system(source))
    return known_system(source, source.crs or layers.stated_system(source, kinds, reading.layers))


def _extent(option: str, source: Source, reading: Reading, names: Names, where: Sequence[str]) -> Floats:
    """Points that show where an input lies, as it has them."""
    from geointerp.formats.vectors.outlines import read_faults

    with notices.listening(lambda level, text: None):  # it will be read again
        if grids.is_grid(source):
            grid = grids.read_grid(source, None, reading.missing)[0].grid
            return grid.at_steps(np.linspace([0, 0], [grid.nx - 1, grid.ny - 1], 9))
        if option in _KINDS:
            return np.vstack([line.vertices for line in read_faults(source, reading, names, _KINDS[option])])
        if option == "data":
            table = read_table(source, reading)
            table = kept_where(table, where) if where else table
            axes = columns.coordinates(table, *names)
        else:
            table = read_table(source, replace(reading, delimiter=None, sheet=None))
            axes = columns.coordinates_like(table, names)
        points = np.column_stack([table.numbers(axis) for axis in axes])
    return points[~np.isnan(points).any(axis=1)]


def _in_degrees(systems: Mapping[int, CoordinateSystem], extents: Callable[[int], Floats]) -> Floats | None:
    """The longitudes and latitudes of the first input that can give them."""
    for number, system in systems.items():
        points = extents(number)
        if len(points) and (degrees.in_range(points) or not system.is_geographic):
            return points if system.is_geographic else system.degrees(points)
    return None


def frame_of(
    inputs: Inputs, crs: str | None, data_crs: str | None, *, reading: Reading, names: Names,
    where: Sequence[str] = (), grid: Grid | None = None, converts: bool = False, measures: bool = False,
    in_km: bool = False,
) -> Frame:  # fmt: skip
    """The map is in --crs; else in the system of --like; else in the first projected one of the inputs.

    Inputs that are all in degrees are projected if --data-crs says so or the command `measures` areas.
    A command that only `converts` leaves them, and lets --data-crs override a file's own system.
    """
    given, assumed = (CoordinateSystem.of(text) if text else None for text in (crs, data_crs))
    carried = [_carried(each, _KINDS.get(option, layers.POINTS), reading) for option, each in inputs]
    if not (given or assumed or any(carried)):
        return Frame(measures=measures and not in_km)  # kilometres may look like degrees
    if measures and given and given.is_geographic:
        raise InputError(
            f"--crs {crs} is in degrees, which give no area; give it as --data-crs, to be projected"
        )
    like = next((own for (option, _), own in zip(inputs, carried, strict=True) if option == "like"), None)
    systems = {
        number: system
        for number, own in enumerate(carried)
        if (system := (assumed or own) if converts else (own or assumed))
    }

    def extents(number: int) -> Floats:
        return _extent(*inputs[number], reading, names, where)

    projected = next((each for each in systems.values() if not each.is_geographic), None)
    system = given or (None if measures and like and like.is_geographic else like) or projected
    if system is None and not converts and (assumed or measures):
        if (points := _in_degrees(systems, extents)) is not None:
            system = CoordinateSystem.fitting(points)
            notices.note(f"the map is in {system}, as are cells and ranges; --crs chooses another")
        elif measures and not systems:
            raise InputError(f"--data-crs {data_crs} describes no input here; give --crs")
    system = system or next(iter(systems.values()), assumed)
    frame = Frame(system, assumed, is_given=given is not None, relabels=converts, measures=measures)
    if not (system and system.is_geographic and inputs) or converts:
        return frame
    if grid is not None:
        return replace(frame, meridian=float(grid.corners[:, 0].mean()))
    first = next((number for number, (option, _) in enumerate(inputs) if option == "like"), 0)
    points = _in_degrees({first: systems.get(first, system)}, extents)
    return frame if points is None else replace(frame, meridian=degrees.regional_meridian(points[:, 0]))
