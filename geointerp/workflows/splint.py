"""The workflow of `splint`."""

from dataclasses import replace
from functools import partial

import numpy as np

from geointerp import plots
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.core.ranges import Range
from geointerp.formats.decks import splint as deck
from geointerp.formats.grids.crossings import Crossings
from geointerp.formats.source import Source
from geointerp.geometry.samples import with_labels
from geointerp.inputs.numbers import Heading
from geointerp.inputs.reader import MapReader
from geointerp.inputs.result_units import unit_of_maps
from geointerp.inputs.splines import Curve, SurfaceTargets, check_complete, curve_or_grid, curve_targets
from geointerp.listings import splines as listings
from geointerp.listings import summaries
from geointerp.outputs.report import Report, units_of
from geointerp.surfaces.lines import ENDS, METHODS
from geointerp.surfaces.spline_plan import NewNodes, SplinePlan, ZeroingTest
from geointerp.surfaces.splines import Passes
from geointerp.workflows import theses
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option, record_of, refuse_idle
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import shared
from geointerp.workflows.options.targets import Cells
from geointerp.workflows.reading import on_a_map, target_choice

_LIST = parsers.numbers("A,B,...")
_THESIS = "The deck, and Ofoh's test"


@job_class
class SplintJob(Cells):
    value: str | None = shared.value()
    at: Source | None = shared.at()
    step: tuple[float, ...] | None = option(
        parsers.numbers("DX[,DY]", 1, 2, each=parsers.POSITIVE),
        "The spacing of the new nodes, which start at the first datum.",
        group="targets",
    )
    new_x: tuple[float, ...] | None = option(
        _LIST, "The x of each new node, where no other targets are given.", topic=_THESIS
    )
    new_y: tuple[float, ...] | None = option(_LIST, "The y of each new node.", topic=_THESIS)
    method: str = option(
        parsers.choice(*METHODS, "all"),
        "The method of interpolation. The word all puts them side by side.",
        FIRST,
    )
    ends: str = option(parsers.choice(*ENDS), "The spline's end condition.", FIRST)
    floor: float | None = option(parsers.NUMBER, "Raise lower values to this after each pass, x first.")
    derivatives: bool = option(parsers.FLAG, "Add the first, second and mixed derivatives.")
    extrapolate: bool = option(parsers.FLAG, "Give values beyond the data too.")
    zero_fraction: Range | None = option(
        parsers.RANGE, "Set this share of a grid's data to zero, and report the error.", topic=_THESIS
    )
    title: str | None = option(parsers.text("TEXT"), "The listing's title.", topic=_THESIS)
    decimals: int | None = option(
        parsers.whole(0, 12),
        "The number of decimals in a grid's listing (default: to suit the data).",
        topic=_THESIS,
    )
    seed: int = shared.seed()


def _places_targets(job: SplintJob) -> bool:
    """Return whether the targets are points or cells, and not new nodes along the data's own axes."""
    return bool(job.at or job.grid or job.cell or job.like)


def _refuse_idle(job: SplintJob) -> None:
    """Refuse what can do nothing, for a curve and a grid alike."""
    placed = _places_targets(job)
    if job.step or placed:
        theses.refuse_unless_from_deck(job, job.data, ["new_x", "new_y"], "other targets are given")
    if job.step or not (placed or job.new_x or job.new_y):
        refuse_idle(job, ["extrapolate"], "these nodes lie within the data")
    if job.method not in ("spline", "all"):
        refuse_idle(job, ["ends"], "only --method spline has an end condition")
    if job.zero_fraction is None:
        refuse_idle(job, ["seed"], "only --zero-fraction draws random numbers")
    else:
        refuse_idle(job, ["derivatives"], "--zero-fraction gives errors only")


def _refuse_for_curves(job: SplintJob, source: Source) -> None:
    if job.grid or job.cell or job.like or job.rotation or job.outline or job.zero_fraction is not None:
        raise source.error(
            "this is a curve, with no y column; use --step or --at, or name the columns with --x and --y"
        )
    refuse_idle(job, ["new_y", "decimals"], "a curve has no y, and is not listed as a grid")
    if job.step and len(job.step) > 1:
        raise InputError("a curve has no y; give one --step")


def _curve(job: SplintJob, reader: MapReader, name: str, curve: Curve) -> Report:
    x, values = curve.x, curve.values
    if job.at is None:
        targets, labels = record_of(job, NewNodes).along(x, 0)[0], dict[str, np.ndarray]()
    else:
        targets, labels = curve_targets(reader.table(job.at, main=False), curve.axis_name)
    plan = record_of(job, SplinePlan)
    results = plan.results(lambda passes, order: passes.curve(x, values, targets, order[0]), plane=False)
    plan.empty_beyond(results, targets[:, None], [x])
    found = with_labels({"x": targets, **results}, labels)
    return Report(
        found,
        lambda: [
            *listings.heading(job.title or name, job.method, job.ends, [len(x)]),
            *summaries.rows(found, 2000),
        ],
        lambda: plots.splines.curves(name, job.method, x, values, targets, results),
        is_printout=True,
    )


def _nodes(job: SplintJob, reader: MapReader, data: Crossings) -> SurfaceTargets:
    if _places_targets(job):
        return SurfaceTargets.placed(data, target_choice(job, reader))
    refuse_idle(job, ["rotation"], "only the cells of --grid or --cell are turned")
    return SurfaceTargets.of_nodes(data, record_of(job, NewNodes), reader, job.outline)


def _zeroed(
    job: SplintJob, reader: MapReader, data: Crossings, nodes: SurfaceTargets, fractions: Floats
) -> Report:
    """Return the report of Ofoh's test in chapter V, in which some of the data are set to zero."""
    if not 0 <= fractions.min() <= fractions.max() <= 1 or job.method == "all":
        raise InputError("--zero-fraction takes shares from 0 to 1, like 0.05:0.3:0.05, and one --method")
    passes, places = Passes(job.method, job.ends, job.floor), nodes.targets.places
    clean = {"value": nodes.evaluate(data, passes)}
    record_of(job, SplinePlan).empty_beyond(clean, places.points, [data.x, data.y])
    test = ZeroingTest(
        data.values,
        lambda values: nodes.evaluate(replace(data, values=values), passes),
        clean["value"],
        job.seed,
    )
    found = test.errors(fractions)
    title = f"Error of the surface when data are set to zero (seed {job.seed})"
    return Report(
        found,
        lambda: [*([job.title] if job.title else []), title, *summaries.rows(found)],
        lambda: plots.splines.contamination(
            title,
            fractions,
            found["rms_error"],
            found["largest_error"],
            places,
            test.some_surfaces(fractions),
            reader.frame.caption,
        ),
        is_printout=True,
    )


def _surface(job: SplintJob, reader: MapReader, name: str, data: Crossings) -> Report:
    assert job.data is not None
    check_complete(job.data, data)
    nodes = _nodes(job, reader, data)
    places = nodes.targets.places
    is_summarised = (
        nodes.axes is None or places.cells is not None or len(places.points) > listings.MOST_VALUES
    )
    if is_summarised or job.zero_fraction is not None:
        theses.refuse_unless_from_deck(job, job.data, ["decimals"], "this result is not listed as a grid")
    if job.zero_fraction is not None:
        return _zeroed(job, reader, data, nodes, job.zero_fraction.values)
    plan = record_of(job, SplinePlan)
    results = plan.results(partial(nodes.evaluate, data), plane=True)
    plan.empty_beyond(results, data.unturned(places.points), [data.x, data.y])
    found = nodes.targets.columns(**results)

    def listing() -> list[str]:
        heading = listings.heading(job.title or name, job.method, job.ends, data.values.shape[::-1])
        if is_summarised or nodes.axes is None:
            return list(summaries.mapped(heading, places, found))
        decimals = listings.decimals_for(data.values) if job.decimals is None else job.decimals
        return [*heading, *listings.appendix_c(*nodes.axes, results, decimals)]

    return Report(
        found,
        listing,
        lambda: plots.splines.surfaces(name, job.method, places, results, reader.frame.caption),
        places=places,
        variable=name,
        units=units_of(["value"], (unit_of_maps(Heading(name, data.unit), data.values), data.positive)),
        is_printout=True,
    )


@on_a_map("interpolate")
def splint(job: SplintJob, reader: MapReader) -> Report:
    """Interpolate a curve, or a rectangular grid whose lines may be uneven, by cubic splines (Ofoh, 1981).

    INPUT is a table of x, y and a value (or of x and a value), a grid file, a deck or a YAML job.

    Examples:
      geointerp splint waveform.deck
      geointerp splint waveform.csv --step 0.5 --floor 0 --plot waveform.png
      geointerp splint curve.csv --step 1 --ends natural --method all
    """
    _refuse_idle(job)
    name, data = curve_or_grid(reader, job.value, partial(_refuse_for_curves, job))
    if isinstance(data, Curve):
        return _curve(job, reader, name, data)
    if data.rotation:
        refuse_idle(job, ["new_x", "new_y", "derivatives"], "the grid's lines do not run along x and y")
    return _surface(job, reader, name, data)


workflow = Workflow("splint", SplintJob, splint, deck=Deck(deck.recognises, deck.read))
