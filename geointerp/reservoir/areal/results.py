"""The forecasts of a flood on each realisation, their summary, and what is to be said of them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from geointerp.core import notices, workers
from geointerp.core.errors import InputError
from geointerp.reservoir.areal.forecast import Forecast, Plan, forecast
from geointerp.reservoir.areal.rock import Rock
from geointerp.reservoir.areal.unit_systems import UnitSystem
from geointerp.reservoir.areal.wells import cells_of
from geointerp.reservoir.patterns import warn_of_discount_rate

_EXCEEDED = {"p90": 10, "p50": 50, "p10": 90}  # P90 is the low case, as in `volume`
_TOO_FEW, _TOO_MANY = 1e-3, 100.0  # pore volumes injected, beyond which a unit is probably wrong
_TOO_HIGH = 1e8  # pascals between cells: 1,000 bar would fracture any reservoir


def _of_realisation(plan: Plan, numbered: tuple[int, Rock]) -> Forecast:
    try:
        return forecast(plan, replace(numbered[1]))  # a copy, whose network is not kept
    except InputError as error:
        raise InputError(f"realisation {numbered[0]}: {error}") from None


def forecasts_of(plan: Plan, rocks: Sequence[Rock]) -> list[Forecast]:
    """Return the forecast on each rock. A lone one also traces its streamlines."""
    if len(rocks) == 1:
        return [forecast(plan, rocks[0], traced=True)]
    return list(
        workers.spread(partial(_of_realisation, plan), list(enumerate(rocks, 1)), "flooding", remote=True)
    )


def check_flood(plan: Plan, rock: Rock, span: float, system: UnitSystem, *, has_permeability: bool) -> None:
    """Warn of volumes and pressures that suggest a wrong unit. `span` is that of the pressure."""
    rates = plan.wells.rates
    flushes = rates[rates > 0].sum() * plan.reports[-1] / rock.pore_volumes.sum()
    if not _TOO_FEW < flushes < _TOO_MANY:
        notices.warn(f"{flushes:.2g} pore volumes are injected; check `units`, `xy_unit` and `days`")
    if has_permeability and span / system.darcy * system.pascals > _TOO_HIGH:
        notices.warn(
            f"these rates need {span / system.darcy:,.0f} {system.pressure} between the wells, more than any "
            "reservoir allows; lower the rates of wells in tight rock, or check that `permeability` is in mD"
        )
    warn_of_discount_rate(plan.economics.discount_rate)
    apart = ~np.isin(rock.blocks, rock.blocks[cells_of(rock, plan.wells)])
    if (share := rock.pore_volumes[apart].sum() / rock.pore_volumes.sum()) >= 0.001:
        notices.note(f"{share:.1%} of the oil is in closed blocks that have no well")


def _percentiles(values: Sequence[float]) -> dict[str, float]:
    return {name: float(np.percentile(values, percent)) for name, percent in _EXCEEDED.items()}


def _wells(plan: Plan, mean: Forecast, forecasts: Sequence[Forecast]) -> list[dict[str, Any]]:
    found = []
    for index, name in enumerate(plan.wells.names):
        day = mean.breakthroughs[index]
        well = {
            "name": name,
            "rate": plan.wells.rates[index],
            "cum_oil": mean.cum_oil[-1, index],
            "breakthrough": day if np.isfinite(day) else None,
            "water_cut": mean.water_cuts[-1, index],
        }
        if len(forecasts) > 1:
            well |= _percentiles([each.cum_oil[-1, index] for each in forecasts])
        found.append(well)
    return found


def _allocation(plan: Plan, mean: Forecast) -> list[dict[str, Any]]:
    injectors, producers = (plan.wells.part(side) for side in (plan.wells.rates > 0, plan.wells.rates < 0))
    return [
        {"injector": injector, "producer": producer, "rate": rate, "share": rate / injected}
        for injector, injected, row in zip(injectors.names, injectors.rates, mean.allocation, strict=True)
        for producer, rate in zip(producers.names, row, strict=True)
        if rate > 1e-9 * injected
    ]


def _channel_share(rock: Rock, found: Forecast) -> float:
    pores = np.nan_to_num(rock.thickness * rock.porosity) * rock.is_active
    return float(np.nan_to_num(found.maps["channel"]) @ pores / pores.sum())


def flood_summary(
    system: UnitSystem, plan: Plan, rocks: Sequence[Rock], forecasts: Sequence[Forecast], mean: Forecast
) -> dict[str, Any]:
    """Return the result, as the JSON holds it."""
    summary = {
        "unit": system.volume,
        "oil_in_place": mean.oil_in_place,
        "cum_oil": mean.total_oil,
        "recovery": mean.recovery,
        "npv": mean.npv,
        "t_opt": mean.t_opt,
        "npv_at_end": mean.values[-1],
        "pressure_span": mean.pressure_span / system.darcy,
        "channel_share": float(np.mean(list(map(_channel_share, rocks, forecasts)))),
        "misfit": mean.misfit if plan.observed else None,
        "wells": _wells(plan, mean, forecasts),
        "allocation": _allocation(plan, mean),
    }
    if len(forecasts) > 1:
        each_one = {
            "cum_oil": [each.total_oil for each in forecasts],
            "recovery": [each.recovery for each in forecasts],
            "npv": [each.npv for each in forecasts],
        } | ({"misfit": [each.misfit for each in forecasts]} if plan.observed else {})
        spreads = {name: _percentiles(values) | {"values": values} for name, values in each_one.items()}
        summary |= {
            "realizations": len(forecasts),
            **_percentiles(each_one["cum_oil"]),
            "percentiles": spreads,
        }
    return summary


def production_columns(plan: Plan, mean: Forecast) -> dict[str, np.ndarray]:
    """Return a row for each producer on each day."""
    produces, days = plan.wells.rates < 0, np.r_[0.0, plan.reports]
    names = plan.wells.part(produces).names
    over_time = {
        "oil_rate": mean.oil_rates,
        "water_rate": mean.water_rates,
        "water_cut": mean.water_cuts,
        "cum_oil": mean.cum_oil,
    }
    columns = {"days": np.repeat(days, len(names)), "well": np.tile(names, len(days))}
    return columns | {name: values[:, produces].ravel() for name, values in over_time.items()}
