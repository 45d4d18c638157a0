"""The workflow of `infill`."""

from dataclasses import replace
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted, listed
from geointerp.formats.source import Source
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.listings import infill as listings
from geointerp.volumes.infill import Infill
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.reservoirs import ReservoirOptions
from geointerp.workflows.steps.misties import well_names
from geointerp.workflows.steps.targets import Targets, points_inside
from geointerp.workflows.steps.volumes.study import Reservoir, VolumeStudy

_MOST_WELLS = 1000  # each keeps an array over the sites
_NO_GAIN = 1e-12  # of the variance
_STILL_VAGUE = 1e-3  # of the variance with no wells at all: above it, some block still has none


@job_class
class InfillJob(ReservoirOptions):
    borrows_models = True
    count: int | None = option(
        parsers.whole(0, _MOST_WELLS), "Wells to pick in turn (default 1; after --planned, 0)."
    )
    candidates: Source | None = option(
        parsers.INPUT, "A table of the sites to pick from (default: the cells)."
    )
    planned: Source | None = option(parsers.INPUT, "A table of wells to add first, in its order.")


def _sites(job: InfillJob, source: Source | None, reservoir: Reservoir) -> Targets:
    """A well outside the outline still tells of the rock inside, so none is left out."""
    if source is None:
        return Targets(Places(np.empty((0, 2))))
    sites = points_inside(job.read(source, main=False), (job.x, job.y), None, reservoir.cells.places.points)
    if in_gaps := int(reservoir.faults.in_gap(sites.places.points).sum()):
        notices.warn(
            f"{source.name}: {counted(in_gaps, 'site')} inside a fault polygon would find nothing; move them"
        )
    return sites


def _infill(study: VolumeStudy, sites: Floats) -> Infill:
    drillable = {
        name for (_, name), each in study.kriged.factors.items() if isinstance(each.variable, Kriging)
    }
    if not drillable:
        raise InputError(
            "no variable comes from wells, so a new one tells nothing; name a column, or give a model"
        )
    variances = study.map_variances
    rest = study.range.std**2 - sum(variances.get(name, 0.0) for name in drillable)
    is_rounding = rest < 1e-12 * study.range.std**2
    return Infill(study.kriged, sites, variances, 0.0 if is_rounding else rest)


def infill(job: InfillJob) -> Report:
    """Where to drill next: the sites that cut the standard deviation of a volume most (Hernández, 1982).

    The options are those of volume, and INPUT may be its job. With no wells yet, give a variable's expected
    level as a constant, and a model from a similar field. A grid file gets the map of what one well gains.

    Examples:
      geointerp infill wells.csv --porosity porosity --outline outline.csv --count 3 --plot gain.png
      geointerp infill tops_volume.yaml --realizations 50 --count 3
      geointerp infill --thickness 100 --thickness-model "2500 sph(2400)" --outline outline.csv --count 5
      geointerp infill --thickness-model "2500 sph(2400)" --outline outline.csv --planned wells.csv
    """
    count = int(job.planned is None) if job.count is None else job.count
    if not count:
        refuse_idle(job, ["candidates"], "no well is picked; give --count")
    reservoir = job.reservoir()
    is_undrilled = any(
        isinstance(factor.variable, Kriging) and (number, name) not in reservoir.wells
        for number, zone in enumerate(reservoir.zones)
        for name, factor in zone.factors.items()
    )
    if is_undrilled and reservoir.realizations:
        raise InputError(
            "a variable with no wells cannot be simulated; drop --top, --realizations and cut-offs, "
            "and give the expected column as --thickness"
        )
    study, places = VolumeStudy(reservoir), reservoir.cells.places
    planned, candidates = (_sites(job, source, reservoir) for source in (job.planned, job.candidates))
    sites = np.vstack([planned.places.points, candidates.places.points, places.points])
    first, of_cells = len(planned.places.points), slice(len(sites) - len(places.points), None)
    allowed = np.zeros(len(sites), dtype=bool)
    if job.candidates:
        allowed[first : of_cells.start] = True
    else:
        allowed[of_cells] = study.kriged.is_mapped & (
            places.outline.contains(places.points) if places.outline else True
        )
    if count > allowed.sum():
        raise InputError(
            f"--count {count} is more than the {counted(int(allowed.sum()), 'site')} to pick from; lower it"
        )

    plan, chosen, variances = _infill(study, sites), list(range(first)), list[float]()
    unknown = _STILL_VAGUE * plan.variance if is_undrilled else np.inf

    def std_of(variance: Any) -> Any:
        return np.sqrt(np.where(variance < unknown, variance, np.nan))

    idle = list[int]()

    def drill(site: int) -> None:
        earlier = plan.variance
        plan.drill(site)
        if plan.variance >= earlier * (1 - _NO_GAIN):
            idle.append(len(variances) + 1)
        variances.append(plan.variance)

    before = float(std_of(plan.variance))
    for site in chosen:
        drill(site)
    after_one = np.where(study.kriged.is_mapped, std_of(plan.variances_after()[of_cells]), np.nan)
    maps = (
        {"gain": std_of(plan.variance) - after_one, "std": after_one}
        if plan.variance < unknown
        else {"std": after_one}
    )
    for _ in range(count):
        chosen.append(int(np.where(allowed, plan.variances_after(), np.inf).argmin()))
        allowed[chosen[-1]] = False
        drill(chosen[-1])

    if idle:
        notices.warn(
            f"no gain from {'well' if len(idle) == 1 else 'wells'} {listed(idle)} of the list: "
            "at another well, off a "
            "second map, or far from any rock that counts; move them, or lower --count"
        )

    names = [
        name
        for each in (planned, candidates)
        for name in well_names(each.labels) or [""] * len(each.places.points)
    ]
    columns = Places(sites[chosen]).columns(std=std_of(np.array(variances)))
    if any(names):
        columns["name"] = np.array([names[site] if site < len(names) else "" for site in chosen], dtype=str)
    summary = {"std_before": before, "unit": reservoir.unit, "total": study.range.mean, "planned": first}
    summary["std_beyond_wells"] = float(np.sqrt(plan.rest))
    title = job.title or "Where to drill next"

    def figure() -> Any:
        overlay = job.sites_overlay(reservoir.wells.values(), reservoir.faults, reservoir.units["xy"], title)
        return plots.infill.figure_of(places, maps, columns, summary, replace(overlay, names=()))

    return Report(
        columns, lambda: listings.listing(title, summary, columns), figure, summary, places, maps=maps
    )


workflow = Workflow("infill", InfillJob, infill, borrows_from="volume")
