"""What a flood is worth: its wells' production, its NPV, its misfit and its maps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.reservoir.areal import diagnostics
from geointerp.reservoir.areal.flood import Flooding, flood
from geointerp.reservoir.areal.fluids import Fluids
from geointerp.reservoir.areal.rock import Rock
from geointerp.reservoir.areal.tracing import streamlines
from geointerp.reservoir.areal.wells import Wells
from geointerp.reservoir.patterns import Economics

_STREAMLINES = 80  # enough to show the pattern, and few enough to see the map through


class Observed(NamedTuple):
    """Measured water cuts, with the day and the well of each."""

    days: Floats
    wells: Sequence[str]
    water_cuts: Floats


@dataclass(frozen=True)
class Plan:
    """All of a flood but its rock.

    Attributes:
        reports: The days of the results, rising, above zero.
        economics: The prices, for reservoir volumes and for times as shares of the last report's.
    """

    wells: Wells
    fluids: Fluids
    reports: Floats
    economics: Economics
    observed: Observed | None = None


@dataclass(frozen=True)
class Forecast:
    """The production and the value of one flood.

    Oil is in stock-tank volumes. The arrays over time are (days, wells), from day 0.

    Attributes:
        water_rates: The water produced a day, or below zero injected.
        values: The NPV of stopping on each day.
        npv: The NPV of the best day to stop, `t_opt`.
        breakthroughs: The day of each well's breakthrough; infinity if there is none.
        misfit: The root mean square of forecast less observed water cuts; NaN with none observed.
        allocation: The rate from each injector to each producer, in the last flow.
        maps: By name, a value for each of the grid's cells.
    """

    oil_rates: Floats
    water_rates: Floats
    cum_oil: Floats
    values: Floats
    oil_in_place: float
    recovery: float
    npv: float
    t_opt: float
    breakthroughs: Floats
    misfit: float
    pressure_span: float
    allocation: Floats = field(default_factory=lambda: np.empty((0, 0)))
    maps: Mapping[str, Floats] = field(default_factory=dict)
    streamlines: Sequence[Floats] = ()

    @property
    def total_oil(self) -> float:
        return float(self.cum_oil[-1].sum())

    @property
    def water_cuts(self) -> Floats:
        """The water cuts (days, wells) at the surface. An injector's is 1."""
        return self.water_rates / (self.water_rates + self.oil_rates)


def _values(flooding: Flooding, economics: Economics) -> Floats:
    """Return Pan's NPV of stopping at the end of each step."""
    rates, end = flooding.wells.rates, flooding.days[-1]
    times, injected = flooding.days / end, rates[rates > 0].sum() * end
    shares = np.diff(flooding.water[:, rates < 0].sum(axis=1)) / (injected * np.diff(times))
    discounted = -np.expm1(-economics.decay * times) / economics.decay if economics.decay else times
    return np.r_[0.0, np.cumsum(injected * economics.margin(shares) * np.diff(discounted))]


def _misfit(flooding: Flooding, observed: Observed, bo: float) -> float:
    errors, names = [], np.array(observed.wells)
    for name in dict.fromkeys(observed.wells):
        if name not in flooding.wells.names:
            raise InputError(f"{name} has observed water cuts, but is shut; give it a rate")
        own = flooding.shares[:, list(flooding.wells.names).index(name)]
        shares = np.interp(observed.days[names == name], flooding.days, own)
        errors.append(shares / (shares + (1 - shares) / bo) - observed.water_cuts[names == name])
    return float(np.sqrt(np.mean(np.concatenate(errors) ** 2)))


def _maps(rock: Rock, flooding: Flooding) -> dict[str, Floats]:
    flight = diagnostics.time_of_flight(flooding.flow, rock.pore_volumes)
    transit = flight + diagnostics.time_of_flight(flooding.flow.reversed(), rock.pore_volumes)
    found = {
        "saturation": flooding.saturation,
        "time_of_flight": flight,
        "transit": transit,
        "channel": diagnostics.channels(transit, rock.pore_volumes).astype(float),
    }
    return {name: rock.on_grid(values) for name, values in found.items()}


def forecast(plan: Plan, rock: Rock, *, mapped: bool = True, traced: bool = False) -> Forecast:
    """Flood one rock, and return its forecast.

    An optimisation needs it neither `mapped` nor `traced` with streamlines.
    """
    flooding, fluids = flood(rock, plan.fluids, plan.wells, plan.reports), plan.fluids
    rows = np.searchsorted(flooding.days, np.r_[0.0, plan.reports])
    rates, shares = flooding.wells.rates, flooding.shares[rows]
    produced = np.maximum(-rates, 0)
    oil = np.where(rates < 0, produced * flooding.days[rows, None] - flooding.water[rows], 0.0) / fluids.bo
    in_place = float(rock.pore_volumes.sum()) * (1 - fluids.swc) / fluids.bo
    values = _values(flooding, plan.economics)
    return Forecast(
        oil_rates=produced * (1 - shares) / fluids.bo,
        water_rates=-rates * shares,
        cum_oil=oil,
        values=values[rows],
        oil_in_place=in_place,
        recovery=float(oil[-1].sum()) / in_place,
        npv=float(values.max()),
        t_opt=float(flooding.days[values.argmax()]),
        breakthroughs=flooding.breakthroughs,
        misfit=_misfit(flooding, plan.observed, fluids.bo) if plan.observed else np.nan,
        pressure_span=flooding.pressure_span,
        allocation=diagnostics.allocation(flooding.flow, flooding.cells, rates)
        if mapped
        else np.empty((0, 0)),
        maps=_maps(rock, flooding) if mapped else {},
        streamlines=streamlines(rock, flooding.flow, _STREAMLINES) if traced else (),
    )


def _mean_map(maps: Sequence[Floats]) -> Floats:
    """Return each cell's mean over the realisations in which it has a value."""
    counts = sum(~np.isnan(each) for each in maps)
    return np.asarray(sum(map(np.nan_to_num, maps)) / np.where(counts, counts, np.nan))


def mean_of(forecasts: Sequence[Forecast]) -> Forecast:
    """Return the mean of several realisations; but the median of each breakthrough, since
    some may have none.
    """
    if len(forecasts) == 1:
        return forecasts[0]
    others = ("breakthroughs", "maps", "streamlines")
    names = [name for name in vars(forecasts[0]) if name not in others]
    return Forecast(
        **{name: np.mean([getattr(each, name) for each in forecasts], axis=0) for name in names},
        breakthroughs=np.median([each.breakthroughs for each in forecasts], axis=0),
        maps={name: _mean_map([each.maps[name] for each in forecasts]) for name in forecasts[0].maps},
    )
