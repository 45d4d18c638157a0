"""The NPV of development schedules, and one schedule's rates and cash flow."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from geointerp.plots.canvas import over_cases, panels

_NPV = "NPV (million $)"


def figure(table: Mapping[str, np.ndarray], best: int, case: Mapping[str, np.ndarray]) -> Figure:
    """Draw the best case's rates and cash flow, after the NPV of all cases if there are several."""
    several = len(table["npv"]) > 1
    ti2, deve, npv = (table[name][best] for name in ("ti2", "deve", "npv"))
    title = f"ti2 = {ti2:g}, deve = {deve:g}, NPV {npv:.1f} million $"
    drawn, (*surface, rates, cash) = panels(1, 3, f"Best: {title}") if several else panels(1, 2, title)
    if several:
        over_cases(surface[0], {name: table[name] for name in ("ti2", "deve")}, table["npv"], _NPV)
    for name, label in (("qt", "produced"), ("q1", "field 1"), ("q2", "field 2 could give")):
        rates.plot(case["time"], case[name], "-" if name == "qt" else "--", label=label)
    rates.set(xlabel="month", ylabel="bbl/day")
    rates.legend()
    for name in ("income", "cost", "discounted"):
        cash.plot(case["time"], case[name], linewidth=0.9, label=name)
    cash.set(xlabel="month", ylabel="million $ a month")
    total = cash.twinx()
    total.plot(case["time"], case["cumulative"], "k", label="cumulative NPV")
    total.legend(handles=[*cash.lines, *total.lines], loc="lower right", ncols=2)
    total.set(ylabel=f"cumulative {_NPV}")
    return drawn
