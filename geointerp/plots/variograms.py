"""Experimental variograms with their model, variogram maps, and regularised curves."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.figure import Figure

from geointerp.core.arrays import Floats
from geointerp.geostat.models.model import Model
from geointerp.plots.canvas import panels

if TYPE_CHECKING:
    from geointerp.geostat.variograms.experimental import Variogram


def experimental(
    name: str, variograms: Sequence["Variogram"], model: Model | None, curves: Sequence[tuple[Floats, Floats]]
) -> Figure:
    """Draw the experimental variograms, and the model.

    `curves` holds the model's lags and values in each direction.
    """
    figure, (axes,) = panels(1, 1, size=(6.4, 4.6))
    most = max(each.pairs.max() for each in variograms)
    for number, each in enumerate(variograms):
        label = "all directions" if each.azimuth is None else f"azimuth {each.azimuth:g}°"
        axes.scatter(
            each.distance,
            each.gamma,
            s=6 + 140 * each.pairs / most,
            alpha=0.75,
            label=label,
            color=f"C{number}",
        )
        if curves:
            axes.plot(*curves[number], color=f"C{number}" if len(curves) > 1 else "k")
    axes.set(
        title=name + (f"\n{model}" if model else ""),
        xlabel="distance",
        ylabel="semivariance",
        xlim=(0, None),
        ylim=(0, None),
    )
    axes.legend(title=f"area shows pairs, up to {most:,}", loc="lower right")
    return figure


def regularised(
    model: Model, lengths: Floats, lags: Floats, gamma: Floats, measured: Floats | None
) -> Figure:
    """Draw the point model, its curve for each core length, and any measured variogram."""
    figure, (axes,) = panels(1, 1, str(model), (6.4, 4.6))
    fine = np.linspace(0, lags.max(), 400)[1:]
    axes.plot(fine, model.gamma(fine), "k", label="point model")
    for length, curve in zip(lengths, gamma, strict=True):
        axes.plot(
            lags,
            curve,
            ".-" if len(lags) < 15 else "-",
            label=f"cores of length {length:g}" if len(lengths) <= 12 else None,
        )
    if measured is not None:
        axes.plot(*measured.T, "ko", ms=4, mfc="w", label="experimental")
    axes.set(xlabel="distance", ylabel="semivariance", xlim=(0, None), ylim=(0, None))
    axes.legend()
    return figure
