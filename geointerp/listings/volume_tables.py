"""The comparisons of Hernández (1982): his errors, his Monte Carlo, and Tables V.1 to V.4 by cell size."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.listings import summaries
from geointerp.listings.volumes import Figures, range_table
from geointerp.volumes.product import Volume


def _spread(values: Floats) -> dict[str, float]:
    known = values[~np.isnan(values)]
    return (
        {"mean": float(known.mean()), "std": float(known.std())}
        if len(known)
        else {"mean": np.nan, "std": np.nan}
    )


def comparison(volume: Volume, times: float) -> dict[str, Any]:
    """Return one cell size's part of the four tables.

    `times` is the mean of the numbers that multiply the whole.
    """
    total = volume.total()
    kriged = {name: each.kriged for (_, name), each in volume.maps.items() if each.kriged}
    return {
        "cell": volume.grid.dx,
        "cells": len(volume.cell_volume),
        "estimates": {name: _spread(each.estimate) for name, each in kriged.items()}
        | {"volume": _spread(times * volume.cell_volume)},
        "errors": {name: _spread(np.sqrt(each.variance)) for name, each in kriged.items()}
        | {"volume": _spread(times * np.sqrt(volume.cell_variance))},
        "total": times * total.total,
        "std": times * total.std,
        "thesis_error": times * volume.thesis_error,
    }


def _thesis_tables(
    sizes: Sequence[Mapping[str, Any]], values: Mapping[str, Floats], drawn: Mapping[str, float]
) -> Iterator[str]:
    names = [name for name in sizes[0]["estimates"] if name != "volume"]
    heads = ["cell size", *(f"{name} {figure}" for name in names for figure in ("mean", "std"))]

    def rows(key: str) -> list[list[Any]]:
        return [
            [f"{size['cell']:g}", *(v for name in names for v in size[key][name].values())] for size in sizes
        ]

    data = ["data", *(figure for name in names for figure in _spread(values[name]).values())]
    yield from (
        "",
        "Table V.1. The data and the kriged values",
        *summaries.table(heads, [data, *rows("estimates")]),
    )
    yield from ("", "Table V.2. The kriging standard deviations", *summaries.table(heads, rows("errors")))
    cells = [
        [f"{s['cell']:g}", s["cells"], *s["estimates"]["volume"].values(), *s["errors"]["volume"].values()]
        for s in sizes
    ]
    yield from ("", "Table V.3. The volume of a cell and its error")
    yield from summaries.table(
        ["cell size", "cells", "volume mean", "volume std", "error mean", "error std"], cells
    )
    totals = [[f"{s['cell']:g}", s["total"], s["std"], s["thesis_error"]] for s in sizes]
    yield from ("", "Table V.4. The total")
    yield from summaries.table(
        ["cell size", "total", "std", "eq. V-7"],
        [*totals, ["Monte Carlo", drawn["total"], drawn["std"], np.nan]],
    )


def comparisons(summary: Mapping[str, Any], values: Mapping[str, Floats]) -> Iterator[str]:
    """Yield the lines that set the kriged total beside Hernández's Monte Carlo and his eq. V-7.

    Tables V.1 to V.4 follow if there are cell sizes to compare. `values` are those of the wells, by variable.
    """
    rows = {"Kriged, no cut-offs": summary["kriging"], "Wells' histograms": summary["monte_carlo"]}
    yield from ("", "For comparison: the second row is Hernández's Monte Carlo")
    yield from range_table(rows, Figures(summary["total"]))
    yield f"  His eq. V-7 gives {summary['thesis_error']:.4g}: a mean cell's error, not the total's."
    if summary["cell_sizes"]:
        yield from _thesis_tables(summary["cell_sizes"], values, summary["monte_carlo"])
