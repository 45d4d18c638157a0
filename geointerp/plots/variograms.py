"""Experimental variograms with their model, variogram maps, and regularised curves."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.figure import Figure

from geointerp.core.arrays import Floats
from geointerp.geostat.models.coregionalisation import Coregionalisation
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
    _draw(axes, variograms, curves)
    axes.set(title=name + (f"\n{model}" if model else ""), ylabel="semivariance", ylim=(0, None))
    return figure


def _draw(axes: Any, variograms: Sequence["Variogram"], curves: Sequence[tuple[Floats, Floats]]) -> None:
    most = max((each.pairs.max() for each in variograms), default=0)
    for number, each in enumerate(variograms):
        label = "all directions" if each.azimuth is None else f"azimuth {each.azimuth:g}°"
        sizes = 6 + 140 * each.pairs / max(most, 1)
        axes.scatter(each.distance, each.gamma, s=sizes, alpha=0.75, label=label, color=f"C{number}")
    for number, curve in enumerate(curves):
        axes.plot(*curve, color=f"C{number}" if len(curves) > 1 else "k")
    axes.set(xlabel="distance", xlim=(0, None))
    if variograms:
        corner = "lower right" if np.nansum(variograms[0].gamma) >= 0 else "upper right"
        axes.legend(title=f"area shows pairs, up to {most:,}", loc=corner)


def several(
    names: Sequence[str], variograms: Mapping[tuple[int, int], Sequence["Variogram"]],
    models: Coregionalisation | None,
) -> Figure:  # fmt: skip
    """Draw each variable's variogram on the diagonal of a table, and the cross-variograms below it."""
    count, primary = len(names), variograms[0, 0]
    figure, axes = panels(count, count, size=(4.6, 3.4))
    lags = np.linspace(0, np.nanmax([each.distance for each in primary]), 300)[1:]
    for row, column in np.ndindex(count, count):
        panel = axes[row * count + column]
        if column > row:
            panel.remove()
            continue
        curves = [(lags, models.gamma(column, row, lags, each.azimuth)) for each in primary] if models else []
        _draw(panel, variograms[column, row], curves)
        if row == column:
            panel.set(title=names[row], ylabel="semivariance", ylim=(0, None))
        else:
            remark = "" if variograms[column, row] else " (no shared sites)"
            panel.axhline(0, color="0.6", linewidth=0.6)
            panel.set(title=f"{names[column]} with {names[row]}{remark}", ylabel="cross-semivariance")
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
