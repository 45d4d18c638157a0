"""From surfaces and contacts to the height of rock that holds oil or gas."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from geointerp.core.arrays import Bools, Floats
from geointerp.geometry.places import Places

Values = Mapping[str, Any]  # a zone's factors by name, as arrays that broadcast together


def stacked(zones: Sequence[Values]) -> list[tuple[Floats, Floats]]:
    """Return each zone's top and thickness.

    They are added downwards, so surfaces never cross or leave a gap.
    """
    level, found = zones[0].get("top", 0.0), []
    for zone in zones:
        top = level + zone["interval"] if "interval" in zone else level
        thickness = np.maximum(zone["base"] - top, 0.0) if "base" in zone else zone.get("thickness", math.inf)
        found.append((top, thickness))
        level = top + thickness
    return found


def columns(zone: Values, top: Floats, thickness: Floats) -> tuple[Floats, Floats | None]:
    """Return the height of a zone's rock between its contacts, and that of its gas cap if it has one."""
    whole = np.clip(zone["contact"] - top, 0.0, thickness) if "contact" in zone else thickness
    if "gas_contact" not in zone:
        return whole, None
    cap = np.clip(zone["gas_contact"] - top, 0.0, whole)
    return whole - cap, cap


def expected_height(height: Floats, variance: Floats) -> tuple[Floats, Floats]:
    """Return the mean of max(h, 0) for a normal h, and its derivative: the chance that h is above zero."""
    from scipy.special import ndtr

    std = np.sqrt(variance)
    with np.errstate(divide="ignore", invalid="ignore"):
        score = np.where(std > 0, height / std, np.where(height > 0, math.inf, -math.inf))
    chance = ndtr(score)
    return np.where(chance == 0, 0.0, height) * chance + std * np.exp(-(score**2) / 2) / math.sqrt(
        2 * math.pi
    ), chance


def on_rim(places: Places, mapped: Bools, of_outline: bool) -> Bools:
    """Return which `mapped` cells touch the outline; or else an unmapped cell or the grid's bare edge."""
    assert places.grid is not None
    if of_outline and places.outline:
        beyond = ~places.outline.contains(places.grid.centres()).reshape(places.grid.ny, places.grid.nx)
    else:
        beyond = places.filled(np.asarray(~mapped, dtype=np.float64)) == 1
    beyond = np.pad(beyond, 1, constant_values=of_outline or places.outline is None)
    touches = beyond[:-2, 1:-1] | beyond[2:, 1:-1] | beyond[1:-1, :-2] | beyond[1:-1, 2:]
    return np.asarray(touches.ravel()[slice(None) if places.cells is None else places.cells] & mapped)
