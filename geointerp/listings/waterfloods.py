"""The listing of a flood on a map."""

import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from geointerp.core.errors import counted
from geointerp.geometry.places import Places
from geointerp.listings import summaries
from geointerp.reservoir.areal.forecast import Plan
from geointerp.reservoir.areal.unit_systems import UnitSystem

_LEAST_SHARE = 0.005  # of an injector's water; the JSON has the smaller ones too


def _amount(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def _case(plan: Plan, places: Places, system: UnitSystem) -> list[str]:
    rates, fluids, grid = plan.wells.rates, plan.fluids, places.grid
    assert grid
    wells = f"{counted(int((rates > 0).sum()), 'injector')}, {counted(int((rates < 0).sum()), 'producer')}"
    curves = "swc {:g}, sor {:g}, Corey {:g},{:g}".format(fluids.swc, fluids.sor, *fluids.corey)
    return summaries.facts(
        ("Cells", f"{len(places.points):,} active, of {grid.nx} x {grid.ny}; each {grid.dx:g} x {grid.dy:g}"),
        ("Wells", f"{wells}; {_amount(rates[rates > 0].sum())} {system.volume} a day"),
        ("Fluids", f"mobility ratio {fluids.mobility_ratio:.3g}, {curves}"),
    )


def _totals(plan: Plan, system: UnitSystem, summary: Mapping[str, Any]) -> list[str]:
    end = (
        "the end" if summary["t_opt"] >= plan.reports[-1] * (1 - 1e-9) else f"day {_amount(summary['t_opt'])}"
    )
    misfit = summary["misfit"]
    return summaries.facts(
        ("Oil in place", f"{_amount(summary['oil_in_place'])} {system.volume}"),
        ("Oil produced", f"{_amount(summary['cum_oil'])} {system.volume}"),
        ("Recovery", f"{summary['recovery']:.1%}"),
        ("NPV", f"{_amount(summary['npv'])}, if stopped at {end}"),
        (
            "Pressure differences",
            f"up to {_amount(summary['pressure_span'])} {system.pressure} between cells",
        ),
        ("Channels", f"half the flow takes {summary['channel_share']:.0%} of the pore volume"),
        *([] if misfit is None else [("Misfit", f"{misfit:.4f} in water cut (root mean square)")]),
    )


def _spreads(summary: Mapping[str, Any]) -> list[str]:
    labels = {"cum_oil": "Oil produced", "recovery": "Recovery", "npv": "NPV", "misfit": "Misfit"}
    rows = [
        [
            labels[name],
            *(
                f"{spread[p]:.1%}" if name == "recovery" else _amount(spread[p])
                for p in ("p90", "p50", "p10")
            ),
        ]
        for name, spread in summary["percentiles"].items()
    ]
    return ["", *summaries.table(["", "P90", "P50", "P10"], rows)]


def listing(
    title: str | None, plan: Plan, places: Places, system: UnitSystem, summary: Mapping[str, Any]
) -> Iterator[str]:
    """Yield the lines of the listing: the case, the totals, the producers, and each injector's water."""
    count = summary.get("realizations")
    yield title or f"Waterflood of {_amount(plan.reports[-1])} days"
    yield from _case(plan, places, system)
    if count:
        yield from summaries.facts(("Realisations", f"{count:,}; the figures are their means"))
    yield from ("", *_totals(plan, system, summary))
    if count:
        yield from _spreads(summary)
    rows = [
        [
            well["name"],
            _amount(-well["rate"]),
            _amount(well["cum_oil"]),
            "-" if well["breakthrough"] is None else _amount(float(f"{well['breakthrough']:.3g}")),
            f"{well['water_cut']:.3f}",
        ]
        for well in summary["wells"]
        if well["rate"] < 0
    ]
    heads = ["producer", "rate", "oil", "breakthrough (day)", "last water cut"]
    yield from ("", *summaries.table(heads, rows), "", "Where each injector's water goes, at the end")
    for name in plan.wells.part(plan.wells.rates > 0).names:
        own = [
            each
            for each in summary["allocation"]
            if each["injector"] == name and each["share"] >= _LEAST_SHARE
        ]
        own.sort(key=lambda each: -each["share"])
        text = ", ".join(f"{each['producer']}\0{each['share']:.0%}" for each in own)
        lines = textwrap.wrap(
            text, 80, initial_indent=f"  {name}: ", subsequent_indent="    ", break_on_hyphens=False
        )
        yield from (line.replace("\0", " ") for line in lines)
