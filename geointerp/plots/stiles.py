"""Figures 6.4 to 6.8 of Ofoh (1981)."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from geointerp.core.arrays import Floats
from geointerp.plots.canvas import panels

_LABELS = {
    "cum_recovery_fraction": "oil recovery (cum. fraction)",
    "water_cut": "water cut",
    "cum_capacity_fraction": "flow capacity (cum. fraction)",
    "cum_volume_fraction": "floodable volume (cum. fraction)",
    "injection": "water injection",
}
_FIGURES = {
    "6.4": ("cum_recovery_fraction", "water_cut"),
    "6.5": ("cum_recovery_fraction", "cum_capacity_fraction"),
    "6.6": ("water_cut", "cum_capacity_fraction"),
    "6.7": ("cum_volume_fraction", "cum_capacity_fraction"),
    "6.8": ("water_cut", "injection"),
}


def figure(table: Mapping[str, Floats], *, stepped: bool = False) -> Figure:
    """Draw the five figures.

    With `stepped`, water holds its level from one channel's breakthrough to the next.
    """
    drawn, (*axes, unused) = panels(2, 3, size=(4.0, 3.4))
    for panel, (number, (across, up)) in zip(axes, _FIGURES.items(), strict=True):
        style = "steps-post" if stepped and across == "cum_recovery_fraction" else "default"
        panel.plot(table[across], table[up], "o-", ms=3, clip_on=False, drawstyle=style)
        panel.set(
            title=f"Figure {number}", xlabel=_LABELS[across], ylabel=_LABELS[up], xlim=(0, 1), ylim=(0, None)
        )
    unused.remove()
    return drawn
