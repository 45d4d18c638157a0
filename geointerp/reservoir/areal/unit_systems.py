"""The two systems of units that a flood and its Eclipse deck may be in."""

from typing import NamedTuple

from geointerp.core import units

MILLIDARCY, _CENTIPOISE, _DAY = 9.869233e-16, 1e-3, 86400.0  # in SI


class UnitSystem(NamedTuple):
    """The units of a flood's thickness, volume and pressure."""

    name: str
    length: str  # of thickness
    volume: str
    pressure: str
    pascals: float  # in that pressure

    def unit_volume(self, xy_metres: float) -> float:
        """Return a square map unit times a unit of thickness, in this system's volume."""
        return xy_metres**2 * units.LENGTHS[self.length] / units.VOLUMES[self.volume]

    @property
    def darcy(self) -> float:
        """Volumes a day through 1 mD and a unit of thickness, for 1 cP and a unit of pressure.

        >>> [round(each.darcy, 6) for each in SYSTEMS.values()]
        [0.008527, 0.001127]
        """
        flow = MILLIDARCY * units.LENGTHS[self.length] * self.pascals / _CENTIPOISE
        return flow * _DAY / units.VOLUMES[self.volume]


SYSTEMS = {
    "metric": UnitSystem("metric", "m", "m3", "bar", 1e5),
    "field": UnitSystem("field", "ft", "bbl", "psi", 6894.757293168),
}
