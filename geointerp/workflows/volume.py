"""The workflow of `volume`."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core import limits, notices, units
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.geometry.grid import Grid, round_step
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.blocks import MOST_DIVISIONS
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.models.model import Model
from geointerp.geostat.statistics.transforms import Bands
from geointerp.listings import volumes as listings
from geointerp.volumes.product import Total, Volume, histogram_draws
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options import volume_factors
from geointerp.workflows.options.running import Seeded
from geointerp.workflows.options.targets import Cells
from geointerp.workflows.options.volume_factors import Variable, Variables
from geointerp.workflows.steps.kriging import Method, fitted
from geointerp.workflows.steps.targets import count_empty, no_cell_inside

_CASES = {"p90": 0.9, "p50": 0.5, "p10": 0.1}
_CELLS_INSIDE = 2500  # at least, by default
_MANY_CELLS = 250_000  # beyond which cells are so small that more midpoints only cost time
_CHANCES = np.linspace(0.99, 0.01, 99)


@job_class
class VolumeJob(Variables, Cells, Seeded):
    measures = True
    unit: str = option(parsers.choice(*units.VOLUMES), "Of the volumes.", FIRST)
    bo: float = option(parsers.POSITIVE, "The formation volume factor, which divides the volume.", 1.0)
    block: int = option(
        parsers.whole(0, MOST_DIVISIONS),
        f"Cells are blocks of N x N midpoints; 0 for 4, or 2 on over {_MANY_CELLS:,} cells.",
        0,
    )
    cell_sizes: tuple[float, ...] | None = option(
        parsers.numbers("A,B,...", each=parsers.POSITIVE),
        "Compare these too, as in Tables V.1 to V.4.",
    )
    realizations: int | None = option(
        parsers.whole(2, 100_000),
        "Simulate: for skew, cut-offs and correlated variables.",
        aliases=("--realisations",),
    )
    thickness_cutoff: float | None = option(
        parsers.NOT_NEGATIVE, "Count only rock at least this thick; needs --realizations."
    )
    porosity_cutoff: float | None = option(
        parsers.NOT_NEGATIVE, "And at least this porous, in the column's unit."
    )
    sw_cutoff: float | None = option(parsers.NOT_NEGATIVE, "And at most this wet.")

    @property
    def scale(self) -> float:
        return (
            self.frame.length_unit(self.xy_unit)[1] ** 2
            * units.LENGTHS[self.thickness_unit]
            / units.VOLUMES[self.unit]
            / self.bo
        )


@dataclass(frozen=True)
class _Layout:
    places: Places
    shares: Floats  # (1 + leases, cells): the whole, then each lease if there are several


def _layout(job: VolumeJob, grid: Grid, whole: Outline | None, leases: list[Outline]) -> _Layout:
    if whole is None:
        return _Layout(Places.of_cells(grid), np.ones((1, grid.size)))
    covered = whole.coverage(grid)
    if not len(cells := np.flatnonzero(covered)):
        raise no_cell_inside(job.outline, grid, whole)
    if (inside := covered.sum() * grid.dx * grid.dy / whole.area) < 0.999:
        notices.warn(f"the grid covers only {inside:.1%} of the outline; use --cell to cover it all")
    limits.check(len(cells) * len(leases), limits.VALUES, "cells x leases", "use a larger --cell")
    return _Layout(
        Places.of_cells(grid, cells, whole),
        np.array([covered[cells], *(each.coverage(grid)[cells] for each in leases)]),
    )


def _first_layout(job: VolumeJob, variables: dict[str, Variable]) -> tuple[_Layout, list[Outline]]:
    points = [each.wells.points for each in variables.values() if each.wells]
    if not points and job.outline is None and not (job.grid or job.like):
        raise InputError("with constants alone, the area must be given; add --outline or --grid")
    wells = np.vstack(points) if points else None
    outlines = job.outlines(wells)
    whole, leases = Outline.union(outlines) if outlines else None, outlines if len(outlines) > 1 else []
    if whole and sum(each.area for each in leases) > 1.001 * whole.area:
        notices.warn("the outlines overlap; the total counts the shared area once, and each lease in full")
    if whole is None and not (job.grid or job.like):
        notices.warn("with no --outline, the volume is that of a rectangle around the wells")
    size = None
    if whole:  # a thin outline needs smaller cells than its length suggests, within reason
        west, south, east, north = whole.bounds
        size = round_step(
            math.sqrt(max(whole.area / _CELLS_INSIDE, (east - west) * (north - south) / 250_000)), 1
        )
    layout = _layout(job, job.cells(wells, whole, size), whole, leases)
    shares = layout.shares[0]
    if (
        points
        and (job.cell or job.grid or job.like)
        and (cut := shares[shares < 0.999].sum() / shares.sum()) > 0.5
    ):
        notices.warn(
            f"{cut:.0%} of the area is in cells that the outline cuts, which are kriged whole; "
            "use a smaller --cell"
        )
    return layout, leases


def _cases(total: Total | Floats) -> dict[str, float]:
    """From the kriging of a total, or from its realisations."""
    if isinstance(total, Total):
        return {"total": total.total, "std": total.std} | {
            name: total.exceeded_with(p) for name, p in _CASES.items()
        }
    return {"total": float(total.mean()), "std": float(total.std(ddof=1))} | {
        name: float(np.quantile(total, 1 - p)) for name, p in _CASES.items()
    }


def _simulated(job: VolumeJob, variables: dict[str, Variable], layout: _Layout) -> Any:
    from geointerp.volumes.simulated import simulate_volume

    def system_for(name: str, kriging: Kriging, scores: Floats, bands: Bands) -> Kriging:
        wells, model = variables[name].wells, getattr(job, f"{name}_model")
        assert wells is not None

        def system(model: Model) -> Kriging:
            return volume_factors.system_of(job, kriging.points, scores, model, len(layout.places.points))

        if model is None or not np.ptp(scores):
            method = Method(drift=job.drift, transform="normal-score")
            model = fitted(wells, scores, method, bands, system=system).model
        else:  # its shape and its size beside the data carry over to the scores
            model = job.as_meant(model).scaled(scores.var() / (wells.values.var() or 1.0))
        return system(model)

    cutoffs = {name: getattr(job, f"{name}_cutoff") for name in variables}
    lowest = {
        name: float(variables[name].factor.of(np.array(level)))
        for name, level in cutoffs.items()
        if level is not None
    }
    factors = {name: each.factor for name, each in variables.items()}
    return simulate_volume(
        factors, layout.places, layout.shares, job.scale, realizations=job.realizations or 0, seed=job.seed,
        cutoffs=lowest, system_for=system_for, divisions=job.block,
    )  # fmt: skip


def _check_cutoffs(job: VolumeJob, variables: dict[str, Variable]) -> None:
    for name in volume_factors.VARIABLES:
        if (level := getattr(job, f"{name}_cutoff")) is not None:
            if name not in variables or not job.realizations:
                raise InputError(
                    f"--{name}-cutoff needs --{name} and --realizations 200, say: "
                    "a kriged map is too smooth to cut"
                )
            unit = variables[name].unit
            if (unit == "fraction" and level > 1) or (unit == "percent" and 0 < level < 1):
                raise InputError(
                    f"--{name}-cutoff {level:g} does not look like the column, which is read as {unit}; "
                    "give it so"
                )


def _volume(job: VolumeJob, variables: dict[str, Variable], layout: _Layout) -> Volume:
    factors = {name: each.factor for name, each in variables.items()}
    return Volume(
        factors, layout.places, job.block_of(layout.places.grid), scale=job.scale, shares=layout.shares[0]
    )


def volume(job: VolumeJob) -> Report:
    """Thickness x porosity x (1 - Sw) over an outline, with the uncertainty of the total.

    P90 is the low case. A cell that the outline cuts counts by its area inside (a deck of krige2d counts
    cells by their centres). Several outlines in one file are leases, and each gets a row.

    Examples:
      geointerp volume wells.csv --porosity porosity --sw sw --outline outline.csv --unit MMbbl --bo 1.2
      geointerp volume wells.csv --thickness thickness --porosity 0.2 --outline leases.csv --plot volume.png
      geointerp volume wells_volume.yaml --realizations 100 --porosity-cutoff 14
    """
    variables = volume_factors.load_variables(job)
    _check_cutoffs(job, variables)
    layout, leases = _first_layout(job, variables)
    places = layout.places
    assert places.grid is not None
    job = replace(job, block=job.block or (2 if len(places.points) > _MANY_CELLS else 4))
    bounds = places.outline.bounds if places.outline else places.grid.bounds
    others = [
        _layout(job, Grid.covering(bounds, size), places.outline or Outline.of_box(bounds), [])
        for size in job.cell_sizes or ()
    ]
    variables = {
        name: volume_factors.kriged(job, name, each, len(places.points)) for name, each in variables.items()
    }
    for (one, other), (r, count) in (
        () if job.realizations else volume_factors.correlations(variables).items()
    ):
        notices.warn(
            f"{one} and {other} are correlated (r = {r:.2f} at {count} wells), but are taken as "
            "independent; --realizations carries it"
        )
    found = _volume(job, variables, layout)
    if np.isnan(found.cell_volume).all():
        raise InputError("no cell has enough data in reach; widen --radius, or lower --min-points")
    count_empty(found.cell_volume, "too few data are in reach, and the total leaves them out; widen --radius")
    for name, each in found.maps.items():
        if each.clipped:
            notices.warn(
                f"{name} was outside its physical bounds in {counted(each.clipped, 'cell')}, and is clipped"
            )
    kriged = found.total()
    cell_volume, cell_std = found.cell_volume, np.sqrt(found.cell_variance)
    if job.realizations:
        simulated = _simulated(job, variables, layout)
        totals, cell_volume, cell_std = list(simulated.totals), simulated.cell_mean, simulated.cell_std
    else:
        totals = [kriged, *(found.total(shares) for shares in layout.shares[1:])]
    areas = layout.shares.sum(axis=1) * places.grid.dx * places.grid.dy
    draws = (
        histogram_draws([(each.factor, each.values) for each in variables.values()], job.seed)
        * areas[0]
        * job.scale
    )
    summary = {
        **_cases(totals[0]),
        "unit": job.unit,
        "area": areas[0],
        "method": "simulation" if job.realizations else "kriging",
        "variance_shares": {
            name: part / kriged.std**2 if kriged.std else 0.0 for name, part in kriged.variances.items()
        },
        "model": {
            name: str(each.factor.variable.model)
            for name, each in variables.items()
            if isinstance(each.factor.variable, Kriging)
        },
        "units": {"xy": job.frame.length_unit(job.xy_unit, places.points.mean(axis=0))[0]}
        | {name: each.unit for name, each in variables.items()},
        "clipped": {name: each.clipped for name, each in found.maps.items()},
        "leases": [
            {"name": lease.name, "area": area, **_cases(total)}
            for lease, area, total in zip(leases, areas[1:], totals[1:], strict=True)
        ],
        "kriging": _cases(kriged),
        "monte_carlo": _cases(draws),
        "thesis_error": found.thesis_error,
        "cell_sizes": [listings.comparison(_volume(job, variables, other)) for other in others],
    }

    def figure() -> Any:
        first = totals[0]
        curve = (
            [first.exceeded_with(p) for p in _CHANCES]
            if isinstance(first, Total)
            else np.quantile(first, 1 - _CHANCES)
        )
        mapped: dict[str, Any] = {
            name: (found.factors[name].variable, each.kriged)
            for name, each in found.maps.items()
            if each.kriged
        }
        return plots.volumes.volume(
            places,
            mapped,
            (cell_volume, cell_std),
            job.unit,
            np.array(curve),
            {name: summary[name] for name in _CASES},
        )

    values = {name: each.values for name, each in variables.items()}
    return Report(
        places.columns(volume=cell_volume, std=cell_std),
        lambda: listings.listing(summary, found, values, job.bo, job.realizations),
        figure,
        summary,
        places,
    )


workflow = Workflow("volume", VolumeJob, volume)
