"""The listing of `volume`, and Tables V.1 to V.4 of Hernández (1982) for several cell sizes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.listings import summaries
from geointerp.listings.kriging import search
from geointerp.volumes.product import Volume

_CASES = ("total", "std", "p90", "p50", "p10")


def _spread(values: Floats) -> dict[str, float]:
    known = values[~np.isnan(values)]
    return (
        {"mean": float(known.mean()), "std": float(known.std())}
        if len(known)
        else {"mean": np.nan, "std": np.nan}
    )


def comparison(volume: Volume) -> dict[str, Any]:
    """One cell size's part of the four tables."""
    assert volume.places.grid is not None
    total = volume.total()
    kriged = {name: each.kriged for name, each in volume.maps.items() if each.kriged}
    return {
        "cell": volume.places.grid.dx,
        "cells": len(volume.cell_volume),
        "estimates": {name: _spread(each.estimate) for name, each in kriged.items()}
        | {"volume": _spread(volume.cell_volume)},
        "errors": {name: _spread(np.sqrt(each.variance)) for name, each in kriged.items()}
        | {"volume": _spread(np.sqrt(volume.cell_variance))},
        "total": total.total,
        "std": total.std,
        "thesis_error": volume.thesis_error,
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


def listing(
    summary: Mapping[str, Any],
    volume: Volume,
    values: Mapping[str, Floats],
    bo: float,
    realizations: int | None,
) -> Iterator[str]:
    units, unit = summary["units"], summary["unit"]
    kind = "Oil in place" if "sw" in units else "Pore volume" if "porosity" in units else "Rock volume"
    digits = int(np.clip(5 - np.floor(np.log10(abs(summary["total"]) or 1.0)), 0, 15))

    def row(label: str, cases: Mapping[str, float]) -> list[str]:
        return [label, *(f"{cases[key]:,.{digits}f}" for key in _CASES)]

    formula = " x ".join({"sw": "(1 - sw)"}.get(name, name) for name in volume.factors) + (
        f" / {bo:g}" if bo != 1 else ""
    )
    yield from (f"{kind} in {unit}: {formula}", "")
    leases = [row(lease["name"], lease) for lease in summary["leases"]]
    whole = row(f"{realizations:,} realisations" if realizations else "Whole area", summary)
    yield from summaries.table(["", "total", "std", "P90 (low)", "P50", "P10 (high)"], [whole, *leases])
    yield from (
        "",
        *summaries.place_facts(volume.places),
        *summaries.facts(("Area", f"{summary['area']:,.8g} {units['xy']}2")),
    )
    for name, factor in volume.factors.items():
        if isinstance(kriging := factor.variable, Kriging):
            clipped = f"; {summary['clipped'][name]:,} cells clipped" * bool(summary["clipped"][name])
            yield from summaries.facts(
                (
                    f"{name} ({units[name]})",
                    f"{len(kriging.values):,} wells, mean {kriging.values.mean():.5g}; "
                    f"{summary['variance_shares'][name]:.0%} of the variance{clipped}",
                ),
                ("", f"{kriging.model}{' (fitted)' * bool(factor.plausible)}; {search(kriging)}"),
            )
        else:
            yield from summaries.facts((f"{name} ({units[name]})", f"constant, {factor.variable:g}"))
    if any(isinstance(factor.variable, Kriging) for factor in volume.factors.values()):
        yield from _comparisons(summary, row, bool(realizations))
    if summary["cell_sizes"]:
        yield from _thesis_tables(summary["cell_sizes"], values, summary["monte_carlo"])


def _comparisons(summary: Mapping[str, Any], row: Callable[..., list[str]], simulated: bool) -> Iterator[str]:
    yield from ("", "For comparison")
    others = [row("Kriging: independent, no cut-offs", summary["kriging"])] * simulated
    yield from summaries.table(
        ["", "total", "std", "P90", "P50", "P10"],
        [*others, row("Monte Carlo from the wells' histograms", summary["monte_carlo"])],
    )
    yield (
        f"  Hernández's eq. V-7 gives {summary['thesis_error']:.4g}: a mean cell's error, not the total's."
    )
