"""Whether to believe the unit that a DXF drawing states, which CAD programs often leave at their default."""

from dataclasses import replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.formats.vectors.dxf_groups import stated_unit
from geointerp.geometry.grid import Grid, bounds_of
from geointerp.geometry.systems import CoordinateSystem
from geointerp.inputs.choosing_frames import Inputs
from geointerp.inputs.lengths import Length, believed
from geointerp.inputs.outlines import are_apart
from geointerp.inputs.plane_units import PlaneUnits, unit_of

_DEFAULTS = ("in", "mm", "m")  # of AutoCAD's two templates, and of ezdxf
_SMALLEST, _LARGEST = 100.0, 3e5  # metres across a field
_MOST_UNLIKE = 20.0  # times the other inputs' size: less than the 39 inches of a metre


def _size(points: Floats) -> float:
    return float(np.ptp(points, axis=0).max())


def _extent(inputs: Inputs, option: str, source: Source) -> Floats | None:
    try:
        with notices.silenced():  # the command reads it again, and reports any fault
            points = inputs.extent(option, source)
    except InputError:
        return None
    return points if len(points) else None


def _drawings(inputs: Inputs) -> list[tuple[Source, Length, Floats]]:
    """Return each drawing that states a unit, with that unit and its points."""
    return [
        (source, Length(*unit), points)
        for option, source in inputs.sources
        if (unit := stated_unit(source)) and (points := _extent(inputs, option, source)) is not None
    ]


def _others(inputs: Inputs, plane: PlaneUnits, grid: Grid | None) -> Floats | None:
    """Return points that show where the other inputs lie on the map, or else the cells."""
    for option, source in inputs.sources:
        if not stated_unit(source) and (points := _extent(inputs, option, source)) is not None:
            return points * plane.scales.get(source.name, 1.0)
    return grid.corners if grid else None


def _fits(points: Floats, others: Floats) -> bool:
    is_too_large = _size(points) > _MOST_UNLIKE * _size(others) > 0
    return not (is_too_large or are_apart(bounds_of(points), bounds_of(others)))


def _is_credible(own: Length, points: Floats, usual: Length) -> bool:
    """Return whether a lone drawing is in its `own` unit. A default is, if the `usual` one is absurd."""
    size = _size(points)
    return own.name not in _DEFAULTS or (size * usual.metres > _LARGEST and size * own.metres >= _SMALLEST)


def _is_believed(
    name: str, own: Length, points: Floats, others: Floats | None, plane: PlaneUnits, unit: Length
) -> bool:
    """Return whether a drawing is in its `own` unit, and not in the `unit` that the map otherwise has."""
    if others is None:
        is_credible = _is_credible(own, points, unit)
        if own.name in _DEFAULTS and _size(points) * own.metres >= _SMALLEST and not plane.given:
            notices.warn(
                f"{name} is marked as {own.name}, as many drawings are by default, and is read as "
                f"{(own if is_credible else unit).name}; check its area, and see --xy-unit"
            )
        return is_credible
    as_drawn, if_scaled = _fits(points, others), _fits(points * own.metres / unit.metres, others)
    if own.name in _DEFAULTS:
        return if_scaled and not as_drawn
    if plane.unit and as_drawn and not if_scaled:
        notices.warn(f"{name} is marked as {own.name}, but is read as {unit.name}, which puts it on the map")
        return False
    return True


def with_drawings(
    plane: PlaneUnits, inputs: Inputs, grid: Grid | None, usual: str, measures: bool
) -> PlaneUnits:
    """Return the units of a map that has no coordinate system, with those of its drawings."""
    drawings = _drawings(inputs)
    others = _others(inputs, plane, grid) if drawings else None
    for source, own, points in drawings:
        unit = plane.unit or Length.named(usual)
        if own.is_like(unit):
            continue
        if not _is_believed(source.name, own, points, others, plane, unit):
            why = f"its mark, {own.name}, seems to be a CAD program's default"
            notices.read_as(f"x and y of {source.name}", unit.name, why, "--xy-unit" if measures else None)
            continue
        is_on_map = others is None or _fits(points, others)
        if is_on_map and plane.given and not plane.stated:
            believed({source.name: own}, plane.given, "--xy-unit")
            continue
        if not is_on_map and plane.unit is None:
            plane = replace(plane, assumed=unit)
        elif others is not None and plane.unit is None and measures:
            notices.warn(
                f"{source.name} is marked as {own.name}, so all x and y are read so; --xy-unit sets them"
            )
        plane = replace(plane, stated={**plane.stated, source.name: own})
    return plane


def warn_of_drawings(inputs: Inputs, system: CoordinateSystem) -> None:
    """Warn of drawings that state another unit than that of the coordinate system which they are read in."""
    if system.is_geographic:
        return
    unit = unit_of(system)
    for source, own, points in _drawings(inputs):
        if not own.is_like(unit) and _is_credible(own, points, unit):
            notices.warn(
                f"{source.name} is marked as {own.name}, but is read as {unit.name}, the unit of {system}; "
                "check the code, or scale the drawing"
            )
