"""The workflow of `krige2d`."""

from dataclasses import replace
from functools import partial
from typing import Any

from geointerp import plots
from geointerp.formats.decks import kri2d
from geointerp.geometry.neighbours import blanked
from geointerp.geostat.mapping.method import block_of
from geointerp.geostat.mapping.results import (
    chance_names,
    check_kriged_map,
    kriged_columns,
    kriged_map,
    validation_of,
)
from geointerp.geostat.mapping.validation import Validation
from geointerp.geostat.mapping.variable import KrigedVariable
from geointerp.inputs.kriging import KrigingInputs
from geointerp.inputs.reader import MapReader
from geointerp.inputs.result_units import stated_by
from geointerp.listings import kriging as listings
from geointerp.listings import summaries
from geointerp.listings.validation import mistie_lines, validation_lines
from geointerp.outputs.report import Report, units_of
from geointerp.outputs.validation import validation_report
from geointerp.plots.map_contents import kriging_panels, well_overlay
from geointerp.surfaces.misties import misties_of, tied_map
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.krige2d_deck import DeckOptions, run_deck
from geointerp.workflows.kriging import (
    check_kriging,
    kriged,
    read_inputs,
    refuse_beside_secondaries,
    refuse_idle_kriging,
)
from geointerp.workflows.options import shared
from geointerp.workflows.options.kriging import SKEW_TOPIC
from geointerp.workflows.options.maps import WellMap
from geointerp.workflows.reading import on_a_map, sign_of, stated_with_sign, target_choice

_OF_A_DECK = ("net", "print_cells", "variograms", "plot_variograms", "thesis_files")


@job_class
class Krige2dJob(DeckOptions, WellMap):
    topic = SKEW_TOPIC
    exceed: tuple[float, ...] | None = option(
        parsers.numbers("A,B,..."), "Add the probability that the value exceeds each of these thresholds."
    )
    category: str | None = option(
        parsers.text("NAME"), "Map the chance that the text column --value, such as a facies, is NAME."
    )
    scheduler: str | None = shared.scheduler()


def _refuse_idle_options(job: Krige2dJob, on_cells: bool) -> None:
    refuse_idle_kriging(job, on_cells)
    refuse_idle(job, _OF_A_DECK, "only a KRI-2D/VOL deck, or a job with --variable, uses it")
    if not on_cells:
        refuse_idle(
            job,
            ["tie", "misties", "cell_variance", "elevation", "depths"],
            "it needs the cells of --cell or --grid",
        )
    if job.block == 1:
        refuse_idle(job, ["cell_variance"], "with --block 1 the cells are points")
    refuse_beside_secondaries(job, "shrink", "category")
    if job.max_points is None:
        refuse_idle(job, ["shrink"], "it shrinks --radius until that holds at most --max-points")
    if job.category:
        refuse_idle(
            job,
            ["floor", "ceiling", "transform", "exceed", "error", "elevation", "depths"],
            "--category maps a probability",
        )


def _mapped(
    job: Krige2dJob, reader: MapReader, inputs: KrigingInputs, variable: KrigedVariable,
    validation: Validation | None, heading: list[str], summary: dict[str, Any],
) -> Report:  # fmt: skip
    """Krige the targets, tie them to the wells if that is asked, and report."""
    assert inputs.targets is not None
    wells, faults, places, thresholds = variable.wells, inputs.faults, inputs.targets.places, job.exceed or ()
    block = block_of(places.grid, job.block, job.cell_variance == "exact")
    mapped = kriged_map(variable, places, block, inputs.external)
    check_kriged_map(variable, places.points, mapped.estimate, inputs.external)
    heading += listings.support(block.divisions if block else 1)
    if job.tie:
        mapped = tied_map(variable, places, mapped)
    results = kriged_columns(variable, mapped, thresholds)
    misties = misties_of(wells, places, results["estimate"], faults) if places.grid else None
    if misties:
        heading += mistie_lines(misties.summary)
        summary["misties"] = misties.summary
    if validation:
        summary["cross_validation"] = validation.summary
    results = blanked(results, wells.points, places.points, job.max_distance)
    columns, positive = (
        inputs.targets.columns(**results),
        sign_of(job, wells.name, wells.values, faults, wells.positive),
    )

    def figure() -> Any:
        chances = {level: results[name] for name, level in chance_names(thresholds).items()}
        overlay = well_overlay(wells, faults).captioned(job.title, reader.frame.caption)
        overlay = replace(overlay, method=listings.map_method(variable.kriging)).of_surface(
            results["estimate"], positive
        )
        return plots.maps.figure_of(
            places,
            kriging_panels(replace(wells, unit=stated_by(wells)[0]), variable.method, results, chances),
            overlay,
        )

    return Report(
        columns,
        lambda: summaries.mapped(heading, places, columns, closing=validation_lines(validation)),
        figure,
        summary,
        places,
        misties=misties.columns if misties and job.misties else {},
        variable=None if job.category else wells.name,
        units={} if job.category else units_of(["estimate", "mean"], stated_with_sign(job, wells)),
    )


@on_a_map("interpolate")
def krige2d(job: Krige2dJob, reader: MapReader) -> Report:
    """Krige wells onto cells or points, with variances; or run a KRI-2D/VOL deck (Hernández, 1982).

    INPUT is a table of wells, a deck or a YAML job. Model terms: nug, err, sph(a), exp(a), gau(a), cub(a),
    mat(a, nu=1.5), lin, pow(1.5); for anisotropy, sph(MAJOR, MINOR, AZIMUTH), clockwise from north.

    Examples:
      geointerp krige2d wells.csv --value thickness --outline outline.csv --plot map.png -o map.asc
      geointerp krige2d wells.csv --value porosity --model "1 nug + 9 sph(1800)" --cell 250 --exceed 18
      geointerp krige2d wells.csv --value thickness --faults faults.csv --cross-validate
      geointerp krige2d facies_wells.csv --facies facies --cell 50 --plot facies.png
      geointerp krige2d synthetic_field.deck --thesis-files side
    """
    if job.variable:
        return run_deck(job, reader)
    choice, thresholds = target_choice(job, reader, partial(check_kriging, job)), job.exceed or ()
    only_validate = job.cross_validate and not choice.is_made
    _refuse_idle_options(job, on_cells=not only_validate and job.at is None)
    if only_validate:
        refuse_idle(job, ["max_distance"], "no map is made")
        choice.check_grid(None)
    if job.facies:
        from geointerp.workflows.facies import krige_facies  # loads SciPy

        return krige_facies(
            job, reader, None if only_validate else choice, job.cross_validate, job.max_distance
        )
    inputs = read_inputs(job, reader, None if only_validate else choice, job.category)
    variable, more_lines, more_keys = kriged(job, reader, inputs, is_indicator=bool(job.category))
    wells = variable.wells
    title = job.title or wells.title("Kriging")
    heading = listings.heading(
        title, variable.kriging, wells.values, variable.transform, fitted=job.model is None
    )
    heading += more_lines
    summary = {"model": str(variable.kriging.model), "sites": len(wells.values)} | more_keys
    validation = validation_of(variable, thresholds) if job.cross_validate else None
    if validation and only_validate:
        return validation_report(validation, heading, summary)
    return _mapped(job, reader, inputs, variable, validation, heading, summary)


workflow = Workflow("krige2d", Krige2dJob, krige2d, deck=Deck(kri2d.recognises, kri2d.read))
