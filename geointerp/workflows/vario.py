"""The workflow of `vario`."""

import math
from dataclasses import replace
from typing import Any

from geointerp import plots
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.core.polynomials import fit_polynomial
from geointerp.geometry.faults import Faults
from geointerp.geometry.places import Places
from geointerp.geometry.samples import Samples
from geointerp.geostat.mapping.method import TRANSFORMS, Method
from geointerp.geostat.mapping.scores import scores_name, scores_of
from geointerp.geostat.mapping.variable import report_fit
from geointerp.geostat.models.model import Model, as_meant
from geointerp.geostat.variograms.cross_variograms import all_variograms
from geointerp.geostat.variograms.curves import columns_of_several, model_curves, variogram_columns
from geointerp.geostat.variograms.experimental import (
    Variogram,
    default_cutoff,
    experimental_variogram,
    holes_apart,
    variogram_map,
)
from geointerp.geostat.variograms.families import FAMILIES
from geointerp.inputs.cores import cores_of
from geointerp.inputs.reader import MapReader
from geointerp.inputs.secondaries import SecondarySources
from geointerp.listings import summaries
from geointerp.listings import variograms as listings
from geointerp.outputs.report import Report
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, record_of, refuse_idle
from geointerp.workflows.jobs.files import destinations_of
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.kriging import refuse_beside_secondaries
from geointerp.workflows.options import shared
from geointerp.workflows.options.kriging import Secondaries
from geointerp.workflows.options.maps import FaultOptions
from geointerp.workflows.reading import on_a_map

_FEWEST_DIRECTIONS = 3  # that fix two ranges and an azimuth


@job_class
class VarioJob(FaultOptions, Secondaries):
    writes = ("tables", "grids")
    value: str | None = shared.value()
    lag: float | None = option(
        parsers.number(above=0, metavar="W"),
        "The width W of the classes of distance, (kW, (k+1)W] (default: a fifteenth of the cutoff).",
    )
    cutoff: float | None = option(
        parsers.number(above=0, metavar="D"), "The longest distance (default: a third of the diagonal)."
    )
    lag_tolerance: float | None = option(
        parsers.POSITIVE, "Centre the classes on multiples of --lag, and let them reach this far each way."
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
    transform: str | None = option(
        parsers.choice(*TRANSFORMS),
        "Use logarithms or normal scores, to find a model for krige2d or simulate with the same option.",
    )
    map: bool = option(parsers.FLAG, "Make a variogram map, in which x and y are the components of the lag.")
    depth: str | None = option(
        parsers.COLUMN, "The column of depths, for the variogram of cores down a borehole."
    )
    hole: str | None = option(
        parsers.COLUMN, "With --depth: the borehole of each core, if there are several."
    )
    fit: str | None = option(
        parsers.choice(*sorted(FAMILIES)), "Fit a nugget and a structure of this family."
    )
    fit_method: str | None = option(
        parsers.choice("reml", "wls"),
        "Fit by the likelihood of the data (the default), or by weighted least squares on the classes.",
    )
    isotropic: bool = option(parsers.FLAG, "Fit no anisotropy.")
    support: float = option(
        parsers.number(0, metavar="L"), "The length of the cores: fit the point model, by wls.", 0.0
    )
    model: Model | None = option(parsers.MODEL, "A model to show beside the variogram, in place of --fit.")
    practical_range: bool = shared.practical_range()
    band: str | None = shared.band()
    keyword: str | None = shared.keyword()


def _is_fitted(job: VarioJob) -> bool:
    return bool(job.fit or job.fit_method or (job.support and job.model is None))


def _fits_classes(job: VarioJob) -> bool:
    """Return whether a fit is by least squares on the classes, and not by the data's likelihood."""
    return bool(job.fit_method == "wls" or job.support or job.hole)


def _refuse_idle_options(job: VarioJob) -> None:
    refuse_beside_secondaries(job, "faults", "depth", "map", "robust", "support")
    if job.depth:
        refuse_idle(job, ["azimuth", "map", "faults", "isotropic"], "cores down a borehole lie on one line")
    else:
        refuse_idle(job, ["hole"], "it goes with --depth, the column of depths")
    if job.azimuth is None:
        refuse_idle(job, ["tolerance", "bandwidth"], "it narrows the directions of --azimuth")
    if job.model is None:
        refuse_idle(job, ["practical_range"], "it says how to read the ranges of --model")
    if not _is_fitted(job):
        refuse_idle(job, ["isotropic"], "there is no --fit")
    elif _fits_classes(job) and len(job.azimuth or ()) < _FEWEST_DIRECTIONS:
        refuse_idle(
            job, ["isotropic"], f"a fit by wls finds anisotropy only from {_FEWEST_DIRECTIONS} directions"
        )
    if job.map and not (_is_fitted(job) and _fits_classes(job)):
        refuse_idle(job, ["azimuth", "lag_tolerance"], "a --map has square cells in all directions")


def _tolerance(job: VarioJob) -> float:
    """Return the degrees on each side of a direction. By default the directions share the half circle."""
    return 90 / max(len(job.azimuth or ()), 2) if job.tolerance is None else job.tolerance


def _experimental(job: VarioJob, places: Floats, values: Floats, classes: dict[str, Any]) -> list[Variogram]:
    return [
        experimental_variogram(
            places,
            values,
            lag_tolerance=job.lag_tolerance,
            azimuth=azimuth,
            tolerance=_tolerance(job),
            bandwidth=job.bandwidth or math.inf,
            **classes,
        )
        for azimuth in job.azimuth or [None]
    ]


def _refuse_no_pairs(variograms: list[Variogram]) -> None:
    if not any(each.pairs.any() for each in variograms):
        raise InputError("no pair of data lies within the classes; raise --cutoff or --tolerance")


def _detrended(job: VarioJob, wells: Samples) -> Floats:
    return fit_polynomial(wells.points, wells.values, job.drift).residuals if job.drift else wells.values


def _of_several(job: VarioJob, reader: MapReader) -> Report:
    """Report the variograms of the value and of the secondaries, their cross-variograms, and any model."""
    from geointerp.geostat.mapping.cokriged import fitted_models, scored  # loads SciPy
    from geointerp.listings.cokriging import model_keys, model_lines

    sources = record_of(job, SecondarySources)
    wells = reader.samples(sources.primary_column(reader), "average")
    secondaries = sources.read(reader, wells, "average")
    names, models = [each.name for each in (wells, *secondaries)], sources.models(wells, secondaries)
    variables = scored(wells, secondaries, job.transform)
    if _is_fitted(job):
        if models or _fits_classes(job):
            raise InputError("with --secondary, give the models or --fit, not both; and the fit is by reml")
        models = fitted_models(
            variables, job.drift, job.transform, family=job.fit or "auto", isotropic=job.isotropic
        ).models
    classes = {"lag": job.lag, "cutoff": job.cutoff or default_cutoff(wells.points) or None}
    residuals = [replace(each, values=_detrended(job, each)) for each in variables]
    found = all_variograms(residuals, lambda points, values: _experimental(job, points, values, classes))
    _refuse_no_pairs(found[0, 0])
    titles = {pair: ",".join(dict.fromkeys(variables[n].name for n in pair)) for pair in found}
    lines = [
        wells.title("Variograms"),
        *listings.settings(residuals[0].values, job.drift, False, _tolerance(job) if job.azimuth else None),
    ]
    for pair in filter(found.get, found):
        lines += ["", titles[pair], *listings.experimental(found[pair])]
    summary = {"model": models and models.text(0, 0), "variance": float(residuals[0].values.var())}
    if models:
        lines += ["", *listings.model_facts(models.direct(0), job.model is None), *model_lines(models, names)]
        summary |= model_keys(models, names)
    return Report(
        columns_of_several({titles[pair]: each for pair, each in found.items() if each}),
        lambda: lines,
        lambda: plots.variograms.several([each.name for each in variables], found, models),
        summary,
    )


def _fitted(job: VarioJob, wells: Samples, faults: Faults, variograms: list[Variogram]) -> Model | None:
    if not _is_fitted(job):
        return as_meant(job.model, job.practical_range) if job.model else None
    from geointerp.geostat.variograms.fitting import fit_model

    if job.model or (_fits_classes(job) and job.fit_method == "reml"):
        raise InputError("give --model or --fit, not both; and with --support or --hole, the fit is by wls")
    fit = fit_model(
        wells.points, wells.values, family=job.fit or "auto", drift=job.drift, isotropic=job.isotropic,
        variograms=variograms if _fits_classes(job) else (), support=job.support, faults=faults,
        stationary=job.transform == "normal-score",
    )  # fmt: skip
    report_fit(wells, wells.name, fit)
    return fit.model


@on_a_map("interpolate")
def vario(job: VarioJob, reader: MapReader) -> Report:
    """Experimental variograms, and a model fitted to the data that krige2d --model takes.

    Classes, directions and pair counts follow gstat. Data at one site are kept, and pair in the first class.
    A pair that one of the --faults parts is left out.

    Examples:
      geointerp vario wells.csv --value thickness --fit auto --plot variogram.png
      geointerp vario wells.csv --value thickness --lag 500 --cutoff 4000 --azimuth 0,45,90,135
      geointerp vario cores.csv --depth depth --value porosity --fit sph --support 1
    """
    if not job.map:
        destinations_of(job).check_grid(None)
    _refuse_idle_options(job)
    if job.secondary:
        return _of_several(job, reader)
    faults, cutoff = Faults(), job.cutoff
    if job.depth:
        wells, holes = cores_of(reader.table(job.data), job.depth, job.hole, job.value)
        cutoff = cutoff or default_cutoff(wells.points) or None
        places = holes_apart(wells.points, holes, (cutoff or 1) + (job.lag_tolerance or 0))
    else:
        wells = reader.samples(job.value, None)
        faults = reader.faults(job.faults, wells.points)
        wells = wells.outside_gaps(faults)
        places = wells.points
    if job.transform:
        scores = scores_of(wells, Method(transform=job.transform))
        wells = replace(wells, name=scores_name(wells.name, job.transform), values=scores.values)
    values = _detrended(job, wells)
    classes: dict[str, Any] = {"lag": job.lag, "cutoff": cutoff, "robust": job.robust, "faults": faults}
    variograms = _experimental(job, places, values, classes)
    _refuse_no_pairs(variograms)
    model = _fitted(job, wells, faults, variograms)
    heading = [
        wells.title("Variogram"),
        *listings.settings(values, job.drift, job.robust, _tolerance(job) if job.azimuth else None),
    ]
    closing = ["", *listings.model_facts(model, job.model is None)] if model else []
    summary = {"model": model and str(model), "variance": float(values.var())}
    if job.map:
        grid, gamma, pairs = variogram_map(places, values, **classes)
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
    return Report(
        variogram_columns(variograms),
        lambda: [*heading, "", *listings.experimental(variograms), *closing],
        lambda: plots.variograms.experimental(
            wells.name, variograms, model, model_curves(model, variograms, job.support) if model else []
        ),
        summary,
    )


workflow = Workflow("vario", VarioJob, vario)
