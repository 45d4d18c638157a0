"""The KRI-2D/VOL run of krige2d: three variables, the volume, and Hernández's printout."""

from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core.errors import InputError
from geointerp.formats.decks import kri2d
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.geostat.models.model import Model
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option, options_of, refuse_idle
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.options import theses
from geointerp.workflows.options.kriging import KrigedWells
from geointerp.workflows.options.running import Cluster, SideFiles
from geointerp.workflows.options.tables import Duplicates
from geointerp.workflows.options.targets import Cells
from geointerp.workflows.steps.targets import count_empty
from geointerp.workflows.steps.wells import warn_of_fractions, wells_of


def _variable(text: str) -> tuple[str, Model]:
    name, colon, model = text.rpartition(":")
    if not colon:
        raise InputError(f'{text!r} has no name; write it like "ESPESOR: 0.0079 sph(2.4)"')
    return name.strip(), parsers.MODEL.parse(model)


_VARIABLE = parsers.Parser('"NAME: MODEL"', _variable, lambda pair: f"{pair[0]}: {pair[1]}")


@job_class
class StudyOptions(KrigedWells, SideFiles):
    topic = "The KRI-2D/VOL deck"
    shrink: float | None = option(
        parsers.number(0.01, 0.99), "Multiply --radius by X until it holds at most --max-points."
    )
    cell_variance: str = option(
        parsers.choice("midpoints", "exact"), "How a block's own variance is found.", FIRST
    )
    variable: tuple[tuple[str, Model], ...] = option(
        _VARIABLE, "Run KRI-2D/VOL on the columns thickness (m), porosity and sw (%), with x and y in km: "
        "a heading and a model for each, of net km and of fractions.", many=True,
    )  # fmt: skip
    net: tuple[float, ...] | None = option(
        parsers.numbers("A,B", 2), "KRI-2D/VOL: net thickness is A + B x gross."
    )
    print_cells: bool = option(parsers.FLAG, "KRI-2D/VOL: print every cell (ECO).")
    variograms: Source | None = option(parsers.INPUT, "KRI-2D/VOL: the experimental variograms to print.")
    plot_variograms: bool = option(parsers.FLAG, "KRI-2D/VOL: draw them too (IGRA).")


def _refuse_idle(job: StudyOptions) -> None:
    used = [
        *("variable", "net", "title", "print_cells", "variograms", "plot_variograms"),
        *(
            "max_points",
            "min_points",
            "radius",
            "shrink",
            "drift",
            "block",
            "cell_variance",
            "practical_range",
        ),
        *(name for group in (Cells, Duplicates, SideFiles, Cluster) for name in options_of(group)),
    ]
    theses.refuse_all_but(
        job, used, "it does not apply to a KRI-2D/VOL run (--dump-job gives its job to edit)"
    )
    if all(job.as_meant(model) == model for _, model in job.variable):
        refuse_idle(job, ["practical_range"], "these models' ranges are the practical ones already")
    if job.variograms is None:
        refuse_idle(job, ["plot_variograms"], "there are no --variograms")


def _variograms(job: StudyOptions) -> list[Any]:
    from geointerp.volumes.oil_in_place import DirectionalTable

    if job.variograms is None:
        return []
    table = job.read(job.variograms, main=False)
    wanted = [columns.find(table, name, "--variograms:") for name in kri2d.VARIOGRAM_COLUMNS]
    block = np.nan_to_num(np.column_stack([table.numbers(column) for column in wanted]))
    parts = (block[block[:, 0] == number] for number in (1, 2, 3))
    return [
        DirectionalTable(part[:, 1], part[:, 2], part[:, 3:7], part[:, 7:].astype(np.int64)) for part in parts
    ]


def run_study(job: StudyOptions) -> Report:
    from geointerp.geostat.kriging.estimator import Kriging
    from geointerp.listings import kri2d as printout
    from geointerp.volumes import oil_in_place as studies

    _refuse_idle(job)
    if len(job.variable) > len(kri2d.VARIABLES):
        raise InputError("--variable is given over 3 times; give thickness, porosity and sw, in that order")
    table = job.read(job.data)
    axes = job.axes(table)
    found = [columns.find(table, name, "--variable:") for name in kri2d.VARIABLES[: len(job.variable)]]
    sites = np.column_stack([table.numbers(axis) for axis in axes])
    net = job.net or (0.0, 1.0)
    systems = []
    for index, ((_, typed), column) in enumerate(zip(job.variable, found, strict=True)):
        wells = wells_of(table, axes, column, job.duplicates)
        model = job.as_meant(typed)
        if index:
            warn_of_fractions(wells.name, wells)
        values = studies.in_thesis_units(index, wells.values, net)
        systems.append(
            Kriging(
                wells.points,
                values,
                model,
                drift=job.drift,
                neighbourhood=job.neighbourhood(model, job.shrink),
            )
        )
    places = job.targets(systems[0].points).places
    listed = [
        studies.in_thesis_units(index, table.numbers(column), net) for index, column in enumerate(found)
    ]
    names = [name for name, _ in job.variable]
    study = studies.run(names, systems, places, job.block_of(places.grid, job.cell_variance == "exact"))
    tables = _variograms(job)
    volume = study.volume
    last = study.estimates[-1]

    estimate, variance = (
        (volume.cell_volume, volume.cell_variance) if volume else (last.estimate, last.variance)
    )
    count_empty(estimate, "too few wells are in reach, so they print as zero; lower NPOZO, or widen --radius")
    results = {
        "estimate": estimate,
        "variance": variance,
        "points": np.min([e.points for e in study.estimates], axis=0),
    }
    for key, each in zip(kri2d.VARIABLES, study.estimates, strict=False):
        results |= {key: each.estimate, f"{key}_variance": each.variance}
    summary: dict[str, Any] = {
        "model": {key: str(s.model) for key, s in zip(kri2d.VARIABLES, systems, strict=False)}
    }
    if volume:
        summary["volume"] = {"total": volume.total, "std": volume.std, "thesis_error": volume.thesis_error}
    return Report(
        places.columns(**results),
        lambda: printout.printout(
            job.title or "", study, np.column_stack([sites, *listed]), tables, job.print_cells
        ),
        lambda: plots.volumes.study(job.title or "", study, tables if job.plot_variograms else []),
        summary,
        places,
        lambda: printout.side_files(study),
    )
