"""The KRI-2D/VOL run of krige2d: three variables, the volume, and Hernández's printout."""

from pathlib import Path
from typing import Any

from geointerp import plots
from geointerp.core.errors import InputError
from geointerp.formats.decks import kri2d
from geointerp.formats.source import Source
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.mapping.checks import count_empty
from geointerp.geostat.mapping.method import SearchRule, block_of
from geointerp.geostat.models.model import Model, as_meant
from geointerp.inputs.reader import MapReader
from geointerp.outputs.report import Report
from geointerp.workflows import theses
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import (
    FIRST,
    job_class,
    option,
    options_of,
    refuse_idle,
    shared_record_of,
)
from geointerp.workflows.options import shared
from geointerp.workflows.options.kriging import KrigedWells
from geointerp.workflows.options.targets import Cells
from geointerp.workflows.reading import target_choice


def _variable(text: str) -> tuple[str, Model]:
    name, colon, model = text.rpartition(":")
    if not colon:
        raise InputError(f'{text!r} has no name; write it like "ESPESOR: 0.0079 sph(2.4)"')
    return name.strip(), parsers.MODEL.parse(model)


_VARIABLE = parsers.Parser('"NAME: MODEL"', _variable, lambda pair: f"{pair[0]}: {pair[1]}")


@job_class
class DeckOptions(KrigedWells):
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
    thesis_files: Path | None = shared.thesis_files()


def _refuse_idle(job: DeckOptions) -> None:
    used = [
        *("variable", "net", "title", "print_cells", "variograms", "plot_variograms", "thesis_files"),
        *("max_points", "min_points", "radius", "shrink", "drift", "block", "cell_variance"),
        *("practical_range", "duplicates", "scheduler", *options_of(Cells)),
    ]
    theses.refuse_all_but(
        job, used, "it does not apply to a KRI-2D/VOL run (--dump-job gives its job to edit)"
    )
    if all(as_meant(model, job.practical_range) == model for _, model in job.variable):
        refuse_idle(job, ["practical_range"], "these models' ranges are the practical ones already")
    if job.variograms is None:
        refuse_idle(job, ["plot_variograms"], "there are no --variograms")


def run_deck(job: DeckOptions, reader: MapReader) -> Report:
    """Krige thickness, porosity and Sw in the thesis's units, and sum the oil in place."""
    from geointerp.inputs.kri2d import deck_variables, deck_variograms
    from geointerp.listings import kri2d as printout
    from geointerp.volumes import oil_in_place as studies

    _refuse_idle(job)
    if len(job.variable) > len(kri2d.VARIABLES):
        raise InputError("--variable is given over 3 times; give thickness, porosity and sw, in that order")
    variables, listed = deck_variables(reader, len(job.variable), job.net or (0.0, 1.0), job.duplicates)
    search = shared_record_of(job, SearchRule)
    models = [as_meant(model, job.practical_range) for _, model in job.variable]
    systems = [
        Kriging(wells.points, wells.values, model, drift=job.drift, neighbourhood=search.neighbourhood(model))
        for wells, model in zip(variables, models, strict=True)
    ]
    places = target_choice(job, reader).targets(systems[0].points).places
    block = block_of(places.grid, job.block, job.cell_variance == "exact")
    study = studies.run([name for name, _ in job.variable], systems, places, block)
    tables = deck_variograms(reader.table(job.variograms, main=False)) if job.variograms else []
    results = study.columns(kri2d.VARIABLES)
    count_empty(
        results["estimate"],
        "too few wells are in reach, so they print as zero; lower NPOZO, or widen --radius",
    )
    summary: dict[str, Any] = {
        "model": {key: str(each.model) for key, each in zip(kri2d.VARIABLES, systems, strict=False)}
    }
    if volume := study.volume:
        summary["volume"] = {"total": volume.total, "std": volume.std, "thesis_error": volume.thesis_error}
    return Report(
        places.columns(**results),
        lambda: printout.printout(job.title or "", study, listed, tables, job.print_cells),
        lambda: plots.volumes.study(job.title or "", study, tables if job.plot_variograms else []),
        summary,
        places,
        lambda: printout.side_files(study),
        is_printout=True,
    )
