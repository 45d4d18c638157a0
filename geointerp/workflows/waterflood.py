"""The workflow of `waterflood`."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, BinaryIO

import numpy as np

from geointerp import plots
from geointerp.core import notices, workers
from geointerp.core.errors import InputError
from geointerp.geometry.places import Places
from geointerp.listings import waterfloods as listings
from geointerp.plots.map_contents import Overlay
from geointerp.reservoir.areal.forecast import Forecast, Plan, forecast, mean_of
from geointerp.reservoir.areal.rock import Rock
from geointerp.reservoir.areal.wells import cells_of
from geointerp.workflows.jobs import reports
from geointerp.workflows.jobs.declaration import changed
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.flooding import WaterfloodJob
from geointerp.workflows.steps import flood_inputs

_EXCEEDED = {"p90": 10, "p50": 50, "p10": 90}  # P90 is the low case, as in `volume`
_TOO_FEW, _TOO_MANY = 1e-3, 100.0  # pore volumes injected, beyond which a unit is probably wrong
_TOO_HIGH = 1e8  # pascals between cells: 1,000 bar would fracture any reservoir


def _of_realisation(plan: Plan, numbered: tuple[int, Rock]) -> Forecast:
    try:
        return forecast(plan, replace(numbered[1]))  # a copy, whose network is not kept
    except InputError as error:
        raise InputError(f"realisation {numbered[0]}: {error}") from None


def _forecasts(plan: Plan, rocks: Sequence[Rock]) -> list[Forecast]:
    if len(rocks) == 1:
        return [forecast(plan, rocks[0], traced=True)]
    return list(
        workers.spread(partial(_of_realisation, plan), list(enumerate(rocks, 1)), "flooding", remote=True)
    )


def _warn_of_doubts(job: WaterfloodJob, plan: Plan, rock: Rock, span: float) -> None:
    rates = plan.wells.rates
    flushes = rates[rates > 0].sum() * job.days / rock.pore_volumes.sum()
    if not _TOO_FEW < flushes < _TOO_MANY:
        notices.warn(f"{flushes:.2g} pore volumes are injected; check --units, --xy-unit and --days")
    system = job.unit_system
    if changed(job, "permeability") and span / system.darcy * system.pascals > _TOO_HIGH:
        notices.warn(
            f"these rates need {span / system.darcy:,.0f} {system.pressure} between the wells, more than any "
            "reservoir allows; lower the rates of wells in tight rock, or check that --permeability is in mD"
        )
    if job.discount_rate >= 1:
        notices.warn(f"--discount-rate {job.discount_rate:g} is {job.discount_rate:.0%}; 10% is written 0.1")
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


def _summary(
    job: WaterfloodJob, plan: Plan, rocks: Sequence[Rock], forecasts: Sequence[Forecast], mean: Forecast
) -> dict[str, Any]:
    summary = {
        "unit": job.unit_system.volume,
        "oil_in_place": mean.oil_in_place,
        "cum_oil": mean.total_oil,
        "recovery": mean.recovery,
        "npv": mean.npv,
        "t_opt": mean.t_opt,
        "npv_at_end": mean.values[-1],
        "pressure_span": mean.pressure_span / job.unit_system.darcy,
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


def _columns(plan: Plan, mean: Forecast) -> dict[str, np.ndarray]:
    """A row for each producer on each day."""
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


def _check_deck(rocks: Sequence[Rock]) -> None:
    if len(rocks) > 1:
        raise InputError(
            f"a deck holds one of the {len(rocks):,} realisations; choose it with --realization 1"
        )


def waterflood(job: WaterfloodJob) -> Report:
    """Flood a map with your own wells: oil and water in time, NPV, who supports whom, and the channels.

    INPUT has name, x, y and rate, in reservoir volumes a day; above zero injects. A grid file gets the
    saturation, or the --band time_of_flight, transit or channel. -o CASE.DATA writes an Eclipse deck.

    Examples:
      geointerp waterflood sitio_flood.csv --thickness 10 --porosity 0.15 --cell 200 -o CASE.DATA
      geointerp krige2d sitio_flood.csv --value permeability --transform log --cell 200 -o k.asc
      geointerp waterflood sitio_flood.csv --permeability k.asc --thickness 10 --porosity 0.15 --plot f.png
    """
    wells = job.all_wells()
    flood_inputs.note_shut(wells)
    plan = job.plan(wells, job.measured(wells))
    rocks, outline = job.rocks(wells.points)
    if "deck" in reports.destinations(job).values():
        _check_deck(rocks)
    forecasts = _forecasts(plan, rocks)
    mean = mean_of(forecasts)
    _warn_of_doubts(job, plan, rocks[0], mean.pressure_span)
    cells = np.flatnonzero(~np.isnan(mean.maps["saturation"]))
    places = Places.of_cells(rocks[0].grid, cells, outline)
    maps = {name: values[cells] for name, values in mean.maps.items()}
    summary, system = _summary(job, plan, rocks, forecasts, mean), job.unit_system
    overlay = Overlay(
        plan.wells.points, plan.wells.names, None, rocks[0].faults,
        length_unit=job.length_unit()[0], crs=str(job.frame.system or ""), title=job.title or "",
    )  # fmt: skip

    def write_deck(stream: BinaryIO) -> None:
        from geointerp.formats.decks.eclipse import deck

        _check_deck(rocks)
        lines = deck(plan, rocks[0], system, job.length_unit()[1], mean.pressure_span)
        stream.write(reports.text_of(lines).encode("ascii", errors="replace"))

    return Report(
        _columns(plan, mean),
        lambda: listings.listing(job.title, plan, places, system, summary),
        lambda: plots.waterfloods.figure(plan, places, maps, overlay, mean, forecasts, system.volume),
        summary,
        places,
        own_writers={"deck": write_deck},
        maps=maps,
    )


workflow = Workflow("waterflood", WaterfloodJob, waterflood)
