"""The workflow of `vario`."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.core.polynomials import fit_polynomial
from geointerp.formats.tables import columns
from geointerp.geometry.faults import Faults
from geointerp.geometry.places import Places
from geointerp.geostat.models.model import Model
from geointerp.geostat.models.regularisation import regularise
from geointerp.geostat.variograms.experimental import (
    Variogram,
    default_cutoff,
    experimental_variogram,
    variogram_map,
)
from geointerp.geostat.variograms.families import FAMILIES
from geointerp.listings import summaries
from geointerp.listings import variograms as listings
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.jobs.reports import Report, check_grid_outputs
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.maps import FaultOptions
from geointerp.workflows.options.models import Models
from geointerp.workflows.options.tables import Values
from geointerp.workflows.options.targets import GridFiles
from geointerp.workflows.steps.kriging import outside_gaps, report_fit
from geointerp.workflows.steps.wells import Samples, wells_of

_FEWEST_DIRECTIONS = 3  # that fix two ranges and an azimuth


@job_class
class VarioJob(Values, FaultOptions, Models, GridFiles):
    lag: float | None = option(
        parsers.number(above=0, metavar="W"), "Classes are (kW, (k+1)W] (default: 15 to the cutoff)."
    )
    cutoff: float | None = option(
        parsers.number(above=0, metavar="D"), "The longest distance (default: a third of the diagonal)."
    )
    lag_tolerance: float | None = option(
        parsers.POSITIVE, "Centre the classes on kW, reaching so far each way."
    )
    azimuth: tuple[float, ...] | None = option(
        parsers.numbers("A,B,..."), "Directions, in degrees clockwise from north."
    )
    tolerance: float | None = option(
        parsers.number(0, 90), "Degrees each side of a direction (default 90 / their number)."
    )
    bandwidth: float | None = option(
        parsers.POSITIVE, "The furthest that a pair may lie from a direction's line."
    )
    robust: bool = option(parsers.FLAG, "Use Cressie's robust estimator.", aliases=("--cressie",))
    drift: int = option(parsers.whole(0, 2, "K"), "Use the residuals from a polynomial of this degree.", 0)
    map: bool = option(parsers.FLAG, "A variogram map: x and y are the lag vector.")
    depth: str | None = option(parsers.COLUMN, "The one coordinate of cores down a borehole.")
    hole: str | None = option(
        parsers.COLUMN, "With --depth: the borehole of each core, if there are several."
    )
    fit: str | None = option(
        parsers.choice(*sorted(FAMILIES)), "Fit a nugget and a structure of this family."
    )
    fit_method: str | None = option(
        parsers.choice("reml", "wls"),
        "Likelihood of the data (default), or least squares on the classes.",
    )
    isotropic: bool = option(parsers.FLAG, "Fit no anisotropy.")
    support: float = option(
        parsers.number(0, metavar="L"), "The length of the cores: fit the point model, by wls.", 0.0
    )
    model: Model | None = option(parsers.MODEL, "A model to show beside the variogram, in place of --fit.")

    @property
    def is_fitted(self) -> bool:
        return bool(self.fit or self.fit_method or (self.support and self.model is None))

    @property
    def fits_classes(self) -> bool:
        """Whether a fit is by least squares on the classes, and not by the data's likelihood."""
        return bool(self.fit_method == "wls" or self.support or self.hole)


def _cores(job: VarioJob) -> tuple[Samples, float]:
    """Cores on one line, each hole far beyond the last; and the cutoff that keeps their pairs apart."""
    table = job.read(job.data)
    depth = columns.find(table, str(job.depth), "--depth")
    hole = [columns.find(table, job.hole, "--hole")] if job.hole else []
    plane = [column for axis in "xy" if (column := columns.usual_coordinate(table, axis)) is not None]
    cores = wells_of(table, [depth], columns.value(table, job.value, [depth, *hole, *plane]), None)
    if not hole and any(np.ptp(table.numbers(axis)[cores.rows]) > 0 for axis in plane if axis != depth):
        notices.warn(
            "x and y vary, but the cores are taken as one borehole; name the column of holes with --hole"
        )
    number = (
        np.unique(np.array(table.texts(hole[0]))[cores.rows], return_inverse=True)[1]
        if hole
        else np.zeros(len(cores.rows))
    )
    return replace(cores, external=number[:, None].astype(np.float64)), default_cutoff(cores.points)


def _refuse_idle_options(job: VarioJob) -> None:
    if job.depth:
        refuse_idle(job, ["azimuth", "map", "faults", "isotropic"], "cores down a borehole lie on one line")
    else:
        refuse_idle(job, ["hole"], "it goes with --depth, the column of depths")
    if job.azimuth is None:
        refuse_idle(job, ["tolerance", "bandwidth"], "it narrows the directions of --azimuth")
    if job.model is None:
        refuse_idle(job, ["practical_range"], "it says how to read the ranges of --model")
    if not job.is_fitted:
        refuse_idle(job, ["isotropic"], "there is no --fit")
    elif job.fits_classes and len(job.azimuth or ()) < _FEWEST_DIRECTIONS:
        refuse_idle(
            job, ["isotropic"], f"a fit by wls finds anisotropy only from {_FEWEST_DIRECTIONS} directions"
        )
    if job.map and not (job.is_fitted and job.fits_classes):
        refuse_idle(job, ["azimuth", "lag_tolerance"], "a --map has square cells in all directions")


def _load(job: VarioJob) -> tuple[Samples, Faults, Floats, Floats, float | None]:
    """The wells and faults, the places and values whose pairs are counted, and the cutoff."""
    faults = Faults()
    if job.depth:
        wells, usual = _cores(job)
        cutoff = job.cutoff or usual or None
        apart = 2.0 ** math.ceil(
            math.log2(4 * (np.ptp(wells.points) + (cutoff or 1) + (job.lag_tolerance or 0)))
        )
        places = np.column_stack([wells.points, wells.external * apart]) if job.hole else wells.points
    else:
        wells = job.wells(None)
        faults = job.faults_over(wells.points)
        wells = outside_gaps(wells, faults)
        places, cutoff = wells.points, job.cutoff
    values = fit_polynomial(wells.points, wells.values, job.drift).residuals if job.drift else wells.values
    return wells, faults, places, values, cutoff


def _fitted(job: VarioJob, wells: Samples, faults: Faults, variograms: list[Variogram]) -> Model | None:
    if not job.is_fitted:
        return job.as_meant(job.model) if job.model else None
    from geointerp.geostat.variograms.fitting import fit_model

    if job.model or (job.fits_classes and job.fit_method == "reml"):
        raise InputError("give --model or --fit, not both; and with --support or --hole, the fit is by wls")
    fit = fit_model(
        wells.points, wells.values, family=job.fit or "auto", drift=job.drift, isotropic=job.isotropic,
        variograms=variograms if job.fits_classes else (), support=job.support, faults=faults,
    )  # fmt: skip
    report_fit(wells, wells.name, fit)
    return fit.model


def vario(job: VarioJob) -> Report:
    """Experimental variograms, and a model fitted to the data that krige2d --model takes.

    Classes, directions and pair counts follow gstat. Data at one site are kept, and pair in the first class.
    A pair that one of the --faults parts is left out.

    Examples:
      geointerp vario wells.csv --value thickness --fit auto --plot variogram.png
      geointerp vario wells.csv --value thickness --lag 500 --cutoff 4000 --azimuth 0,45,90,135
      geointerp vario cores.csv --depth depth --value porosity --fit sph --support 1
    """
    if not job.map:
        check_grid_outputs(job, None)
    _refuse_idle_options(job)
    wells, faults, places, values, cutoff = _load(job)
    shared: dict[str, Any] = {"lag": job.lag, "cutoff": cutoff, "robust": job.robust, "faults": faults}
    directions = job.azimuth or [None]
    tolerance = 90 / max(len(directions), 2) if job.tolerance is None else job.tolerance
    variograms = [
        experimental_variogram(
            places,
            values,
            lag_tolerance=job.lag_tolerance,
            azimuth=azimuth,
            tolerance=tolerance,
            bandwidth=job.bandwidth or math.inf,
            **shared,
        )
        for azimuth in directions
    ]
    if not any(each.pairs.any() for each in variograms):
        raise InputError("no pair of data lies within the classes; raise --cutoff or --tolerance")
    model = _fitted(job, wells, faults, variograms)
    heading = [
        wells.title("Variogram"),
        *listings.settings(values, job.drift, job.robust, tolerance if job.azimuth else None),
    ]
    closing = ["", *listings.model_facts(model, job.model is None)] if model else []
    summary = {"model": model and str(model), "variance": float(values.var())}
    if job.map:
        grid, gamma, pairs = variogram_map(places, values, **shared)
        cells = Places.of_cells(grid)
        table = cells.columns(gamma=gamma, pairs=pairs)
        return Report(
            table,
            lambda: [*summaries.mapped(heading, cells, table), *closing],
            lambda: plots.maps.side_by_side(cells, {f"{wells.name}: semivariance by lag": gamma}),
            summary,
            cells,
            crs="",  # its coordinates are lags
        )

    def curves() -> list[tuple[Floats, Floats]]:
        lags = np.linspace(0, np.nanmax([each.distance for each in variograms]), 300)[1:]
        if model is None:
            return []
        return [
            (lags, regularise(model, lags, job.support) if job.support else model.gamma(lags, a))
            for a in directions
        ]

    azimuths = np.concatenate(
        [np.full(len(each.pairs), np.nan if each.azimuth is None else each.azimuth) for each in variograms]
    )
    table = {"azimuth": azimuths} | {
        name: np.concatenate([getattr(each, name) for each in variograms])
        for name in ("distance", "gamma", "pairs")
    }
    return Report(
        {name: column[table["pairs"] > 0] for name, column in table.items()},
        lambda: [*heading, "", *listings.experimental(variograms), *closing],
        lambda: plots.variograms.experimental(wells.name, variograms, model, curves()),
        summary,
    )


workflow = Workflow("vario", VarioJob, vario)
