"""The height of rock that counts, as the mapped surfaces give it."""

from typing import NamedTuple

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.volumes.product import Volume
from geointerp.volumes.structure import columns, stacked


class OilColumn(NamedTuple):
    """A field's geometry in each cell, from the kriged maps and the mean of each distribution.

    Attributes:
        height: The rock between the contacts, summed over the zones.
        top: The depth of the first zone's top, if there is one.
        closure: How far the rock rises above the contact; below zero outside it. None without a contact.
        closure_std: The standard deviation of the closure.
    """

    height: Floats
    top: Floats | None
    closure: Floats | None
    closure_std: Floats


def oil_column(volume: Volume) -> OilColumn:
    """Return the geometry of a volume's maps."""
    zones = [
        {name: np.where(volume.is_mapped, volume.maps[number, name].value, np.nan) for name in zone.factors}
        for number, zone in enumerate(volume.zones)
    ]
    layers = list(zip(zones, stacked(zones), strict=True))
    height = np.sum([columns(zone, top, thickness)[0] for zone, (top, thickness) in layers], axis=0)
    closures = [zone["contact"] - top for zone, (top, _) in layers if "contact" in zone]
    variance = sum(volume.maps[0, name].variance for name in ("top", "contact") if name in zones[0])
    closure = np.max(closures, axis=0) if closures else None
    return OilColumn(height, zones[0].get("top"), closure, np.sqrt(np.maximum(variance, 0.0)))
