"""The listing of `volume`: the answer first, and then what it rests on."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from geointerp.geometry.grid import Raster
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.listings import summaries
from geointerp.listings.kriging import search
from geointerp.volumes.factors import Factor, Zone
from geointerp.volumes.realisations import Realisations

_CASES = {"p90": "P90 (low)", "p50": "P50", "p10": "P10 (high)", "total": "mean", "std": "std"}
_DIGITS = 5  # of the total, which the other volumes of its table follow
_MOST_WRITTEN_OUT = 1e7  # a larger total is given in millions or billions
_LONGEST_NAME = 22  # characters of a zone and a lease, in a table


def heading(zones: Sequence[Zone], unit: str) -> str:
    """Return what the volume is of, and its unit, such as "Oil in place in MMbbl"."""
    names = zones[0].properties
    fluid = "gas" if "bg" in names else "oil"
    if "recovery" in names:
        kind = f"Recoverable {fluid}"
    elif {"sw", "bo", "bg"} & set(names):
        kind = f"{fluid.title()} in place"
    else:
        kind = "Pore volume" if "porosity" in names else "Rock volume"
    return f"{kind} in {unit}"


class Figures:
    """A formatter that writes volumes alike: with the same decimals, and in millions or billions if long."""

    def __init__(self, size: float) -> None:
        self._power = 0 if abs(size) < _MOST_WRITTEN_OUT else int(np.log10(abs(size)) - 1) // 3 * 3
        leading = np.floor(np.log10(abs(size) / 10**self._power or 1.0))
        self._decimals = int(np.clip(_DIGITS - 1 - leading, 0, 15))

    def __call__(self, volume: float) -> str:
        return f"{volume / 10**self._power:,.{self._decimals}f}" + (f"e{self._power}" if self._power else "")


def range_table(rows: Mapping[str, Mapping[str, float]], figures: Figures) -> list[str]:
    """Return the lines of a table of P90, P50, P10, mean and standard deviation, with a row for each name."""
    cells = [
        [textwrap.shorten(name, 200)[:_LONGEST_NAME], *(figures(cases[key]) for key in _CASES)]
        for name, cases in rows.items()
    ]
    return summaries.table(["", *_CASES.values()], cells)


def _parts(summary: Mapping[str, Any]) -> dict[str, Mapping[str, float]]:
    rows = {}
    for zone in summary["zones"]:
        rows[zone["name"]] = zone
        rows |= {f"{zone['name']}, {lease['name']}": lease for lease in zone["leases"]}
    return rows | {f"All, {lease['name']}" if rows else lease["name"]: lease for lease in summary["leases"]}


def answer(summary: Mapping[str, Any], realizations: int | None) -> Iterator[str]:
    """Yield the lines of the answer: the total's range, its parts, what drives it, and any cautions."""
    figures, unit = Figures(summary["total"]), summary["unit"]
    yield from ("", *range_table({"Total": summary}, figures))
    if in_place := summary.get("in_place"):
        yield from (
            "",
            "In place, before recovery",
            *range_table({"Total": in_place}, Figures(in_place["total"])),
        )
    if cap := summary.get("gas_cap"):
        what = (
            "Gas in the cap"
            if cap["stage"] == "in place"
            else f"{cap['stage'].capitalize()} volume of the gas cap"
        )
        parts = {"Total": cap} | {lease["name"]: lease for lease in cap["leases"]}
        yield from ("", f"{what}, in {cap['unit']}", *range_table(parts, Figures(cap["total"])))
    if len(chain := summary["chain"]) > 1:
        factors = [
            "",
            *(f"{after / before:.4g}" if before else "" for before, after in pairwise(chain.values())),
        ]
        rows = [
            [name, Figures(volume)(volume), factor]
            for (name, volume), factor in zip(chain.items(), factors, strict=True)
        ]
        yield from ("", "From gross rock onwards", *summaries.table(["", f"mean ({unit})", "factor"], rows))
    if parts := _parts(summary):
        what = " and ".join(word for word in ("zones", "leases") if summary[word])
        yield from (
            "",
            f"{what.capitalize()}: means add up, and percentiles do not",
            *range_table(parts, figures),
        )
    if summary["sensitivity"]:
        rows = [
            [each["name"], figures(each["low"]), figures(each["high"]), f"{each['share']:.0%}"]
            for each in summary["sensitivity"]
        ]
        yield from (
            "",
            "What drives the spread",
            *summaries.table(["alone", "P90", "P10", "of the variance"], rows),
        )
    if summary["cautions"]:
        yield from ("", "Before you sign")
        for caution in summary["cautions"]:
            yield from textwrap.wrap(
                f"{caution[0].upper()}{caution[1:]}.",
                summaries.WIDTH,
                initial_indent="- ",
                subsequent_indent="  ",
            )
    how = {None: "kriged maps, taken as independent", 1: "summed over the cells"}
    yield from (
        "",
        "How it was found",
        *summaries.facts(("Method", how.get(realizations) or f"{realizations:,} realisations")),
    )


def _described(factor: Factor, clipped: int) -> list[str]:
    variable, sign = factor.variable, -1 if factor.was_height else 1
    cutoff = "" if factor.cutoff is None else f"; cut-off {factor.cutoff:g}"
    if isinstance(variable, Raster):
        count = f"{len(variable.maps):,} realisations on " if isinstance(variable, Realisations) else ""
        return [
            f"{count}a grid of {variable.grid.nx} x {variable.grid.ny}, "
            f"mean {sign * np.nanmean(variable.values):.5g}{cutoff}"
        ]
    if not isinstance(variable, Kriging):
        return [(f"constant, {sign * variable:g}" if isinstance(variable, float) else str(variable)) + cutoff]
    remarks = [search(variable)]
    if factor.external:
        remarks.append("with a second map")
    if variable.faults:
        remarks.append(f"steps across faults of about {variable.throw:.2g}")
    if clipped:
        remarks.append(f"{clipped:,} cells clipped")
    wells = f"{len(variable.values):,} wells, mean {sign * variable.values.mean():.5g}{cutoff}"
    return ["; ".join([wells, *remarks]), f"{variable.model}{' (fitted)' if factor.plausible else ''}"]


def inputs(summary: Mapping[str, Any], zones: Sequence[Zone], places: Places) -> Iterator[str]:
    """Yield the lines that describe the cells, and where each zone's variables come from."""
    units = summary["units"]
    yield from summaries.place_facts(places)
    yield from summaries.facts(("Area", f"{summary['area']:,.8g} {units['xy']}2"))
    for zone in zones:
        if zone.name:
            yield f"  {zone.name}"
        for name, factor in zone.factors.items():
            label = (
                ("  " if zone.name else "")
                + name.replace("_", " ")
                + (f" ({units[name]})" if units[name] else "")
            )
            first, *rest = _described(factor, 0 if zone.name else summary["clipped"][name])
            yield from summaries.facts((label, first), *(("", line) for line in rest))


def map_method(realizations: int | None, is_kriged: bool) -> str:
    """Return how the picture's map and its range were made, for its title block."""
    maps = "kriged maps" if is_kriged else "the maps that were given"
    return f"{maps}; range from {realizations:,} realisations" if (realizations or 0) > 1 else maps
