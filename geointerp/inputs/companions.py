"""Bringing what goes with a variable into its unit: its errors, and its external drift at the targets."""

import math
from dataclasses import replace

import numpy as np

from geointerp.core import notices, units
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geometry.grid import Raster
from geointerp.inputs.lengths import is_named_as_length
from geointerp.inputs.numbers import Heading
from geointerp.inputs.result_units import Measure, measure_of
from geointerp.inputs.shares import is_marked_percent

_FEWEST_COMPARED = 3  # wells on a grid, which are needed for their spread to mean something
_CAUSES = {
    -1.0: "they have opposite signs",
    **dict.fromkeys(
        (units.LENGTHS["ft"], 1 / units.LENGTHS["ft"]), "one seems to be in feet and one in metres"
    ),
    **dict.fromkeys(
        (-units.LENGTHS["ft"], -1 / units.LENGTHS["ft"]), "they seem to differ in unit and in sign"
    ),
    **dict.fromkeys((100.0, 0.01), "one seems to be in percent and one a fraction"),
}


def _factor(label: str, own: Measure | None, name: str, wanted: Measure | None) -> float:
    """Return what brings the input `label` to the unit of the column `name`; 1 unless both state a unit."""
    if own is None or wanted is None:
        return 1.0
    if own.kind != wanted.kind:
        raise InputError(f"{label} is in {own.name}, but {name} is in {wanted.name}; give both in one unit")
    if not math.isclose(own.size, wanted.size):
        notices.read_as(label, own.name, f"it is marked so, and is brought to the {wanted.name} of {name}")
    return own.size / wanted.size


def like_column(label: str, heading: Heading, values: Floats, column: Heading, at_wells: Floats) -> Floats:
    """Return an external variable's values in the unit of the wells' column of it."""
    return values * _factor(label, measure_of(heading, values), column.name, measure_of(column, at_wells))


def _agree(sampled: Floats, at_wells: Floats) -> bool:
    """Return whether a grid is nearer to the wells' values than their own mean is."""
    return bool(np.sqrt(np.mean((sampled - at_wells) ** 2)) <= at_wells.std())


def grid_like_column(label: str, raster: Raster, column: Heading, points: Floats, at_wells: Floats) -> Raster:
    """Return the grid of an external variable in the unit and the sign of the wells' column of it.

    A column seldom states a sign. It has the other one than its grid if only that makes the two agree.
    """
    raster = replace(
        raster, values=like_column(label, Heading.of_map(raster), raster.values, column, at_wells)
    )
    sampled = raster.sample(points)
    sampled, at_wells = sampled[~np.isnan(sampled)], at_wells[~np.isnan(sampled)]
    if len(sampled) < _FEWEST_COMPARED or _agree(sampled, at_wells):
        return raster
    if raster.positive and _agree(-sampled, at_wells):
        kind = "heights" if raster.positive == "up" else "depths"
        notices.read_as(
            label, kind, f"its file says so, and it is given the other sign, that of {column.name}"
        )
        return replace(raster, values=-raster.values)
    causes = (cause for factor, cause in _CAUSES.items() if _agree(factor * sampled, at_wells))
    notices.warn(
        f"{label} is about {np.median(sampled):.4g} at the wells, where {column.name} is about "
        f"{np.median(at_wells):.4g}, and the two disagree: {next(causes, 'they may be different maps')}; "
        "give both in one unit and sign, or give the grid alone as --external"
    )
    return raster


def _is_relative(error: Heading, value: Heading, values: Floats) -> bool:
    """Return whether errors in percent are a share of each value, and not points of a percentage."""
    measure = measure_of(value, values)
    if error.states("rel|relative") or error.name.lower().startswith("rel"):
        return True
    if measure and measure.name == "fraction":
        raise InputError(
            f"{error.name} may be a share of {value.name} or points of it; name it `relative error (%)`, "
            "or give it as a fraction"
        )
    if measure:
        return measure.kind != "share"
    if is_marked_percent(value):
        return False
    if value.unit or is_named_as_length(value.name) or np.median(np.abs(values)) > 100:
        return True
    notices.warn(
        f"{error.name} is read as points of {value.name}, which is taken to be in percent; if it is a share "
        "of each value, name it `relative error (%)`"
    )
    return False


def errors_like(error: Heading, errors: Floats, value: Heading, values: Floats) -> Floats:
    """Return standard deviations in the unit of their values."""
    if not is_marked_percent(error):
        return like_column(error.name, error, errors, value, values)
    if _is_relative(error, value, values[~np.isnan(values)]):
        notices.read_as(error.name, "percent of each value", "it is marked so")
        return np.nan_to_num(errors / 100 * np.abs(values))
    notices.read_as(error.name, "percentage points", f"{value.name} is in percent too")
    return errors
