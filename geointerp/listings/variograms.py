"""Variogram models, and experimental variograms in the layout of Hernández's Tables IV.1 to IV.3."""

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.geostat.models.model import Model
from geointerp.listings.fortran import fixed, integer
from geointerp.listings.summaries import facts

if TYPE_CHECKING:
    from geointerp.geostat.variograms.experimental import Variogram

_MARGIN = " " * 19


def model_facts(model: Model, fitted: bool = False) -> list[str]:
    """Return the lines that give the model, and the three figures that settle its convention."""
    sill, reach = (
        f"{value:.6g}" if value < math.inf else "none" for value in (model.sill, model.practical_range)
    )
    error = f", measurement error {model.error:.6g}" if model.error else ""
    return facts(
        ("Model (fitted)" if fitted else "Model", str(model)),
        ("", f"nugget {model.nugget:.6g}{error}, total sill {sill}, practical range {reach}"),
    )


def directional_table(
    title: str,
    distance_heads: Sequence[str],
    heads: Sequence[str],
    distance: Floats,
    gamma: Floats,
    pairs: Ints,
    margin: str = _MARGIN,
) -> Iterator[str]:
    """Yield a row for each lag, with gamma (lags, directions) and the count of pairs under each head."""
    lags = ["+" + fixed(lag, 8, 2 if max(distance) >= 1 else 6) for lag in distance]
    small = 0 < gamma[gamma == gamma].max(initial=0) < 1e-4
    cells = [
        [
            (f"{g:9.3e}" if small and g == g else fixed(g, 9, 5)).strip().rjust(9) + " " + integer(n, 7)
            for g, n in zip(row, counts, strict=True)
        ]
        for row, counts in zip(gamma, pairs, strict=True)
    ]
    first = max([11, *(len(lag) + 2 for lag in lags)])
    width = max([17, *map(len, heads), *(len(cell) for row in cells for cell in row)])
    inner = max((width + 2) * len(heads), len(title) + 3)
    rule = first + 1 + inner
    yield margin + "=" * rule
    yield margin + f"={distance_heads[0]}".ljust(first) + "=" + title.center(inner - 1) + "="
    yield margin + "=".ljust(first) + "=" * (inner + 1)
    yield (
        margin
        + "="
        + distance_heads[1].center(first - 1)
        + "="
        + "".join(f"{head:>{width}} =" for head in heads).rjust(inner)
    )
    yield margin + "=" * rule
    for lag, row in zip(lags, cells, strict=True):
        yield margin + lag.ljust(first) + "+" + "".join(f"{cell:>{width}} +" for cell in row).rjust(inner)
    yield margin + "-" * rule


def settings(values: Floats, drift: int, robust: bool, tolerance: float | None) -> list[str]:
    """Return the lines that state the data, the estimator and the directions of a variogram."""
    kind = f"residuals from a drift of degree {drift}" if drift else "values"
    return facts(
        ("Data", f"{len(values):,} {kind}; variance {values.var():.6g}"),
        ("Estimator", "Cressie and Hawkins's" if robust else "classical"),
        (
            "Directions",
            "all" if tolerance is None else f"degrees clockwise from north, {tolerance:g} each way",
        ),
    )


def experimental(variograms: Sequence["Variogram"]) -> Iterator[str]:
    """Yield the lines of the variograms, four directions to a table.

    A row is at its class's middle, or for one direction at its mean.
    """
    for start in range(0, len(variograms), 4):
        some = variograms[start : start + 4]
        heads = [
            ("ALL" if each.azimuth is None else f"{each.azimuth:g} DEGREES") + "      NP" for each in some
        ]
        gamma, pairs = (
            np.column_stack([getattr(each, name) for each in some]) for name in ("gamma", "pairs")
        )
        mean = len(variograms) == 1
        distance = np.where(pairs[:, 0] > 0, some[0].distance, some[0].lag) if mean else some[0].lag
        yield from directional_table(
            "SEMIVARIOGRAM",
            ("DISTANCE", "(MEAN)" if mean else "(MIDDLE)"),
            heads,
            distance,
            gamma,
            pairs,
            "  ",
        )
