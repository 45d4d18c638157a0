"""Oil and water: Corey's curves, and the share of the flow that is water."""

from dataclasses import dataclass

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError


@dataclass(frozen=True)
class Fluids:
    """Oil and water, with Corey's relative permeabilities.

    With u = (Sw - swc) / (1 - swc - sor), water has krw u^nw and oil has kro (1 - u)^no.

    Args:
        oil_viscosity: The oil's viscosity, in cP.
        water_viscosity: The water's viscosity, in cP.
        swc: The connate water saturation, which is also the initial one.
        sor: The residual oil saturation.
        corey: The exponents no and nw.
        kro: Oil's relative permeability at `swc`.
        krw: Water's at `sor`.
        bo: Reservoir volumes of oil in one stock-tank volume.

    >>> import numpy as np
    >>> Fluids(oil_viscosity=3).water_share(np.array([0, 0.5, 1])).round(9).tolist()
    [0.0, 0.75, 1.0]
    """

    oil_viscosity: float = 1.0
    water_viscosity: float = 1.0
    swc: float = 0.2
    sor: float = 0.2
    corey: tuple[float, ...] = (2.0, 2.0)
    kro: float = 1.0
    krw: float = 1.0
    bo: float = 1.0

    def __post_init__(self) -> None:
        if not self.movable > 1e-6:
            raise InputError(f"`swc={self.swc:g}` and `sor={self.sor:g}` leave no oil to move; lower one")

    @property
    def movable(self) -> float:
        """The share of the pores that water can take from oil."""
        return 1 - self.swc - self.sor

    @property
    def mobility_ratio(self) -> float:
        """The ratio of water's mobility to oil's, at their end points."""
        return self.krw / self.water_viscosity / (self.kro / self.oil_viscosity)

    def relative_permeabilities(self, flooded: Floats) -> tuple[Floats, Floats]:
        """Return the relative permeabilities of oil and of water, at u = `flooded`."""
        return self.kro * (1 - flooded) ** self.corey[0], self.krw * flooded ** self.corey[1]

    def mobility(self, flooded: Floats) -> Floats:
        """Return the total mobility of oil and water at u = `flooded`, in 1/cP."""
        oil, water = self.relative_permeabilities(flooded)
        return oil / self.oil_viscosity + water / self.water_viscosity

    def water_share(self, flooded: Floats) -> Floats:
        """Return the fractional flow, in the reservoir."""
        return self.relative_permeabilities(flooded)[1] / self.water_viscosity / self.mobility(flooded)
