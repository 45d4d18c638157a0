"""The steps of krige2d and simulate when they map facies."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from geointerp import plots
from geointerp.core.errors import InputError
from geointerp.geometry.cells import Work
from geointerp.geometry.classes import ClassColumn
from geointerp.geometry.faults import Faults
from geointerp.geometry.neighbours import blanked
from geointerp.geometry.places import Places
from geointerp.geostat.facies import results as tallies
from geointerp.geostat.facies.chances import IndicatorKriging
from geointerp.geostat.facies.fitting import with_unit_sill
from geointerp.geostat.facies.properties import PropertyByClass
from geointerp.geostat.facies.truncation import TruncatedGaussian
from geointerp.geostat.facies.wells import ClassedWells
from geointerp.geostat.mapping.checks import check_targets, count_empty
from geointerp.geostat.mapping.method import Method, SearchRule, block_of
from geointerp.geostat.mapping.results import summarised
from geointerp.geostat.models.model import Model, as_meant
from geointerp.geostat.simulation.conditional import check_size
from geointerp.inputs.facies import FaciesTable
from geointerp.inputs.kriging import KrigingSources
from geointerp.inputs.reader import MapReader
from geointerp.inputs.result_units import stated_by
from geointerp.inputs.targets import TargetChoice
from geointerp.listings import facies as listings
from geointerp.listings import kriging as kriging_listings
from geointerp.listings import summaries
from geointerp.outputs.report import Report, units_of
from geointerp.plots.facies import facies_panels, validation_panels
from geointerp.plots.map_contents import Overlay, well_overlay
from geointerp.workflows.jobs.declaration import refuse_idle, shared_record_of
from geointerp.workflows.kriging import check_kriging, refuse_beside_secondaries
from geointerp.workflows.options.kriging import KrigedWells
from geointerp.workflows.options.simulation import SimulationOptions
from geointerp.workflows.reading import target_choice

_OF_A_MEASUREMENT = ("value", "category", "mean", "error", "floor", "ceiling", "transform", "exceed")
_OF_A_SURFACE = ("tie", "misties", "cell_variance", "elevation", "depths")


def _overlay(
    job: KrigedWells, reader: MapReader, wells: ClassedWells, faults: Faults, method: str
) -> Overlay:
    overlay = replace(well_overlay(wells.samples, faults, posted=False), method=method, names=())
    return overlay.captioned(job.title, reader.frame.caption)


def krige_facies(
    job: KrigedWells,
    reader: MapReader,
    choice: TargetChoice | None,
    cross_validate: bool,
    reach: float | None,
) -> Report:
    """Krige the chance of each class, as far as `reach` from the wells. With no `choice`, only test that."""
    assert job.facies is not None
    refuse_beside_secondaries(job, "facies")
    refuse_idle(job, [*_OF_A_MEASUREMENT, *_OF_A_SURFACE], "--facies maps the chances of classes")
    table, sources = (
        FaciesTable.read(reader, job.facies, job.duplicates),
        shared_record_of(job, KrigingSources),
    )
    inputs = sources.read(
        reader, choice, table.samples([each for each in job.external if isinstance(each, str)])
    )
    wells, model = table.classed(inputs.wells), job.model and as_meant(job.model, job.practical_range)
    method = Method(model, drift=job.drift, search=shared_record_of(job, SearchRule), faults=inputs.faults)
    kriging = IndicatorKriging(wells, method)
    models, first = dict(enumerate(each.model for each in kriging.krigings)), kriging.krigings[0]
    summary: dict[str, Any] = {"sites": len(wells.classes), "classes": tallies.class_records(wells, models)}
    words = f"indicators, by {kriging_listings.method_of(first)}"
    heading = listings.heading(
        job.title or wells.samples.title("Kriging"),
        summary,
        words,
        kriging_listings.search(first),
        model is None,
    )
    overlay = _overlay(job, reader, wells, inputs.faults, words)
    if cross_validate:
        validation = kriging.cross_validate()
        summary["cross_validation"] = scores = validation.summary
    if inputs.targets is None:
        count_empty(validation.chances[0], "these sites cannot be estimated from the others")
        rows = validation.columns
        return Report(
            rows,
            lambda: [*heading, *listings.validation_lines(scores), *summaries.rows(rows)],
            lambda: plots.maps.figure_of(
                Places(wells.samples.points),
                validation_panels(wells, rows),
                replace(overlay, wells=Overlay().wells),
            ),
            summary,
        )

    places = inputs.targets.places
    block = block_of(places.grid, job.block)
    chances = kriging.chances(places, block, inputs.external)
    check_targets(inputs.faults, wells.samples.points, places.points, chances[0], inputs.external)
    by_name = dict(zip(wells.legend.names, chances, strict=True))
    chances = list(blanked(by_name, wells.samples.points, places.points, reach).values())
    summary["classes"] = tallies.class_records(wells, models, mapped=tallies.mean_chances(chances))
    results = tallies.chance_columns(chances, wells.legend)
    columns = inputs.targets.columns(**results)
    heading += kriging_listings.support(block.divisions if block else 1)
    return Report(
        columns,
        lambda: listings.mapped(heading, places, columns, summary),
        lambda: plots.maps.figure_of(places, facies_panels(wells, results), overlay),
        summary,
        places,
    )


def _check_work(job: SimulationOptions, work: Work) -> None:
    check_kriging(job, work)
    check_size(job.realizations * (2 if job.value else 1), work.cells)


def _refuse_idle_simulation(job: SimulationOptions) -> None:
    refuse_beside_secondaries(job, "facies")
    refuse_idle(
        job, ["mean", "drift", "external", "external_grid", "faults"],
        "--facies is simulated with the wells' own proportions all over the map",
    )  # fmt: skip
    refuse_idle(job, ["radius", "min_points"], "--facies gives every cell a class")
    refuse_idle(job, ["error"], "--facies honours every well")
    refuse_idle(job, ["elevation", "depths"], "--facies maps no surface")
    refuse_idle(
        job, ["transform", "normal_score", "floor", "ceiling"],
        "with --facies, any --value keeps the histogram of each class's own wells",
    )  # fmt: skip
    if job.block > 1:
        refuse_idle(job, ["block"], "with --facies a cell has one class, that at its centre")
    if job.value is None:
        refuse_idle(
            job, ["percentiles", "exceed"], "it needs a --value; --summary gives the chances of classes"
        )
        if job.model and job.facies_model:
            raise InputError("with no --value, --model and --facies-model are the same thing; keep one")
    if not (job.model or job.facies_model):
        refuse_idle(job, ["practical_range"], "it says how to read the ranges of --model and --facies-model")


def _given_models(job: SimulationOptions) -> tuple[Model | None, Model | None]:
    """Return the models of the classes' fields and of the property's scores, where they are given."""
    given = {"facies_model": job.facies_model, "model": job.model}
    of_classes, other = (
        model and with_unit_sill(as_meant(model, job.practical_range), name) for name, model in given.items()
    )
    return (of_classes, other) if job.value else (of_classes or other, None)


def _numbered(prefix: str, realisations: Sequence[Any]) -> Mapping[str, Any]:
    return {f"{prefix}{number}": each for number, each in enumerate(realisations, 1)}


def simulate_facies(job: SimulationOptions, reader: MapReader, is_summary: bool) -> Report:
    """Simulate the classes, and then any property within them."""
    assert job.facies is not None
    _refuse_idle_simulation(job)
    (of_classes, of_scores), search = _given_models(job), shared_record_of(job, SearchRule)
    table = FaciesTable.read(reader, job.facies, job.duplicates)
    wells, legend = table.classed(table.samples()), table.legend
    targets = target_choice(job, reader, partial(_check_work, job)).targets(wells.samples.points)
    places = targets.places
    check_size(job.realizations * (2 if job.value else 1), len(places.points))
    within = PropertyByClass(table.property_of(wells, job.value), of_scores, search) if job.value else None

    simulator = TruncatedGaussian(wells, places, of_classes, search)
    classes = simulator.draw(job.realizations, job.seed)
    figures = {"mapped": tallies.shares_in(classes, legend)}
    if is_summary:
        results = tallies.chance_columns(tallies.frequencies(classes, legend), legend)
    else:
        results = dict(_numbered("facies", [ClassColumn(each, legend) for each in classes]))
    summary: dict[str, Any] = {
        "sites": len(wells.classes),
        "realizations": job.realizations,
        "seed": job.seed,
    }
    closing, units, measured = (
        summaries.facts(("Realisations", f"{job.realizations:,}, seed {job.seed}")),
        {},
        None,
    )
    if within:
        values, samples = within.draw(places, classes, job.seed), within.wells.samples
        own = (
            summarised(values.T, job.percentiles or (), job.exceed or ())
            if is_summary
            else _numbered("sim", list(values))
        )
        results = {**own, **results}  # the property first, since that is what a grid of one band is to hold
        figures |= {"wells_mean": within.means, "mapped_mean": tallies.means_in(values, classes, legend)}
        summary["model"] = str(within.model)
        closing[:0] = listings.property_facts(
            samples.name, len(samples.values), summary["model"], not of_scores
        )
        units = units_of((name for name in own if not name.startswith("above_")), stated_by(samples))
        measured = replace(samples, unit=stated_by(samples)[0])
    models = {split.index: model for split, model in zip(simulator.splits, simulator.models, strict=True)}
    summary["classes"] = tallies.class_records(wells, models, **figures)

    order = ", then ".join(legend.names[index] for index in wells.commonest_first)
    neighbourhood = kriging_listings.search(simulator.krigings[0])
    heading = listings.heading(
        job.title or wells.samples.title("Simulation"), summary, f"truncated Gaussian fields: {order}",
        neighbourhood, not of_classes,
    )  # fmt: skip
    columns, overlay = (
        targets.columns(**results),
        _overlay(job, reader, wells, Faults(), "truncated Gaussian simulation"),
    )
    return Report(
        columns,
        lambda: listings.mapped([*heading, *closing], places, columns, summary),
        lambda: plots.maps.figure_of(places, facies_panels(wells, results, measured), overlay),
        summary,
        places,
        variable=measured.name if measured else None,
        units=units,
    )
