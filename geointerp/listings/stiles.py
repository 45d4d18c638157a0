"""Stiles's flood of cells, and Tables 6.1 to 6.4 of Ofoh (1981)."""

from collections.abc import Iterator, Mapping

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.listings import summaries

_UNITS_PER_SQUARE_INCH = 95  # of the thesis's planimeter


def _table(title: str, columns: Mapping[str, Floats], rows: np.ndarray) -> list[str]:
    cells = [[summaries.number(value, 4) for value in column[rows]] for column in columns.values()]
    return [title, *summaries.table(list(columns), list(zip(*cells, strict=True))), ""]


def cells(table: Mapping[str, Floats], oil_mobility: float, unit_recovery: float) -> Iterator[str]:
    """Yield the lines of the listing of a flood in which each cell is a channel."""
    first = int(np.argmax(table["water_cut"] > 0))
    recovered, cut = table["cum_recovery_fraction"][first], table["water_cut"][first]
    yield "Stiles's waterflood, with each cell as a channel"
    yield from summaries.facts(
        ("Breakthrough", f"at a recovery of {recovered:.4f}, with a water cut of {cut:.4f}"),
        ("Unit recovery", f"{unit_recovery:.1f} bbl/acre-ft"),
        ("Lambda", f"{oil_mobility:.4g}"),
        ("Area x capacity", f"{np.nansum(table['volume']):.6g} acre md-ft"),
    )
    shown = {
        "capacity": table["capacity"],
        "acres": table["area"],
        "of area": table["cum_volume_fraction"],
        "of capacity": table["cum_capacity_fraction"],
        "water cut": table["water_cut"],
        "recovery": table["cum_recovery_fraction"],
    }
    yield ""
    rows = np.arange(1, len(table["capacity"]))
    yield from _table("When the cells of this capacity or more have flooded out", shown, rows)[:-1]


def listing(
    table: Mapping[str, Floats], oil_mobility: float, unit_recovery: float, acres_per_unit: float
) -> Iterator[str]:
    """Yield the lines of Tables 6.1 to 6.4, for a flood of the slices between contours."""
    capacity, area, volume, share, cut = (
        table[name] for name in ("capacity", "area", "volume", "cum_capacity_fraction", "water_cut")
    )
    levels, flooded = np.flatnonzero(~np.isnan(capacity)), table["cum_volume_fraction"]
    first = {
        "Flow cap. (cum.)": table["cum_capacity"], "(fraction of total)": share, "Water cut": cut,
        "Recovery (fraction)": table["recovery_fraction"], "Recovery (cum.)": table["cum_recovery_fraction"],
    }  # fmt: skip
    yield from _table("Table 6.1. Calculation of Reservoir Performance", first, np.arange(len(cut)))
    yield from (f"  Unit recovery = {unit_recovery:.1f} bbls/acre-ft; lambda = {oil_mobility:.4g}", "")
    second = {
        "Prod. cap. (md-ft)": capacity, "Planimeter units": area / acres_per_unit,
        "Planimeter area (in2)": area / acres_per_unit / _UNITS_PER_SQUARE_INCH, "Area (acres)": area,
        "Contour interval": -np.diff(capacity, append=np.nan), "dV (acre md-ft)": volume,
    }  # fmt: skip
    yield from _table("Table 6.2. Determination of Reservoir Productive Volume", second, levels[::-1])
    yield from (f"  Total volume = {np.nansum(volume):.6g} acre md-ft", "")
    third = {
        "Flow cap. (md-ft)": capacity,
        "Cum. capacity (fraction)": share,
        "Area (acres)": area,
        "Vol. (acre md-ft)": volume,
        "Vol. (fraction)": table["volume_fraction"],
        "Cum. vol. (fraction)": flooded,
    }
    yield from _table("Table 6.3. Calculation of Reservoir Volume", third, levels)
    fourth = {
        "Cum. capacity (fraction)": share, "Water cut": cut, "Floodable volume (fraction)": flooded,
        "Water injection": table["injection"], "Cum. water inj. (fraction)": table["cum_injection_fraction"],
    }  # fmt: skip
    yield from _table("Table 6.4. Water Injection Plan", fourth, levels)[:-1]
