"""The workflow of `splint`."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from geointerp import plots
from geointerp.core import limits, notices
from geointerp.core.arrays import ArrayLike, Floats
from geointerp.core.errors import InputError, counted
from geointerp.core.ranges import Range
from geointerp.formats.decks import splint as deck
from geointerp.formats.decks.counts import refuse_counted_deck
from geointerp.formats.grids.crossings import Crossings, crossings_of
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Grid, round_step
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.listings import splines as listings
from geointerp.listings import summaries
from geointerp.surfaces.lines import ENDS, METHODS
from geointerp.surfaces.splines import Passes
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option, refuse_idle
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import theses
from geointerp.workflows.options.running import Seeded
from geointerp.workflows.options.tables import Values
from geointerp.workflows.options.targets import CellsOrPoints
from geointerp.workflows.steps.targets import Targets, count_empty, known_numbers
from geointerp.workflows.steps.wells import beside, labels_of, wells_of

_DERIVATIVES = {"dx": (1, 0), "dy": (0, 1), "dxx": (2, 0), "dyy": (0, 2), "dxy": (1, 1)}
_SURFACES_DRAWN = 4  # as in Figures 5.7 to 5.10
_LIST = parsers.numbers("A,B,...")
_THESIS = "The deck, and Ofoh's test"


@job_class
class SplintJob(Values, CellsOrPoints, Seeded):
    step: tuple[float, ...] | None = option(
        parsers.numbers("DX[,DY]", 1, 2, each=parsers.POSITIVE),
        "New nodes, from the first datum on.",
        group="targets",
    )
    new_x: tuple[float, ...] | None = option(
        _LIST, "The x of each new node, where no other targets are given.", topic=_THESIS
    )
    new_y: tuple[float, ...] | None = option(_LIST, "The y of each new node.", topic=_THESIS)
    method: str = option(
        parsers.choice(*METHODS, "all"), "The interpolator; all puts them side by side.", FIRST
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
        parsers.whole(0, 12), "Of a grid's listing (default: to suit the data).", topic=_THESIS
    )

    @property
    def places_targets(self) -> bool:
        """Whether the targets are points or cells, and not new nodes along the data's own axes."""
        return bool(self.at or self.grid or self.cell or self.like)

    def results(
        self, evaluate: Callable[[Passes, tuple[int, int]], Floats], plane: bool
    ) -> dict[str, Floats]:
        first, *others = METHODS if self.method == "all" else [self.method]
        passes = Passes(first, self.ends, self.floor)
        found = {"value": evaluate(passes, (0, 0))}
        if self.derivatives:
            found |= {
                name: evaluate(passes, order) for name, order in _DERIVATIVES.items() if plane or not order[1]
            }
        for method in others:
            try:
                found[method] = evaluate(replace(passes, method=method), (0, 0))
            except InputError as error:
                notices.note(f"{method} is left out: {error}")
        return found

    def nodes(self, data: Floats, axis: int) -> tuple[Floats, float | None]:
        """The new nodes along an axis, and their step if it is even."""
        listed = self.new_y if axis else self.new_x
        if listed and not self.step:
            steps = np.diff(listed)
            even = len(steps) and np.ptp(steps) < 1e-9 * steps[0]
            return np.array(listed), float(steps.mean()) if even else None
        if self.step:
            step = self.step[-1] if axis else self.step[0]
        else:
            step = round_step(float(np.ptp(data)), max(100, 2 * len(data)))
        return Range(float(data[0]), float(data[-1]), step).values, step


def _refuse_idle(job: SplintJob) -> None:
    """What can do nothing, for a curve and a grid alike."""
    placed = job.places_targets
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


def _within(job: SplintJob, results: dict[str, Floats], targets: Floats, axes: list[Floats]) -> None:
    """Empty what lies beyond the data, unless the job extrapolates."""
    slack = [1e-9 * np.ptp(axis) for axis in axes]
    beyond = [
        (along < axis[0] - s) | (along > axis[-1] + s)
        for along, axis, s in zip(targets.T, axes, slack, strict=True)
    ]
    if not job.extrapolate and (outside := np.logical_or.reduce(beyond)).any():
        for column in results.values():
            column[outside] = np.nan
        count_empty(results["value"], "they lie beyond the data; give --extrapolate to have values there")


def _curve(job: SplintJob, table: Table, axis: int, value: int) -> Report:
    if job.grid or job.cell or job.like or job.rotation or job.outline or job.zero_fraction is not None:
        raise table.source.error(
            "this is a curve, with no y column; use --step or --at, or name the columns with --x and --y"
        )
    refuse_idle(job, ["new_y", "decimals"], "a curve has no y, and is not listed as a grid")
    if job.step and len(job.step) > 1:
        raise InputError("a curve has no y; give one --step")
    data = wells_of(table, [axis], value, None)
    order = np.argsort(data.points[:, 0], kind="stable")
    x, values = data.points[order, 0], data.values[order]
    labels = {}
    if len(again := data.rows[order[1:][np.diff(x) == 0]]):
        raise table.error(
            again[0], axis, "this x is given twice; keep one, or for a grid give x, y and a value"
        )
    if len(x) < 2:
        raise table.source.error("a curve needs at least 2 points; add some")
    if job.at is None:
        targets = job.nodes(x, 0)[0]
    else:
        at = job.read(job.at, main=False)
        column = next(iter(columns.named(at, table.names[axis]) or columns.measured(at)), 0)
        targets, labels = known_numbers(at, [column])[:, 0], labels_of(at, [column])
    results = job.results(lambda passes, order: passes.curve(x, values, targets, order[0]), plane=False)
    _within(job, results, targets[:, None], [x])
    found = beside({"x": targets, **results}, labels)
    return Report(
        found,
        lambda: [
            *listings.heading(job.title or data.name, job.method, job.ends, [len(x)]),
            *summaries.rows(found, 2000),
        ],
        lambda: plots.splines.curves(data.name, job.method, x, values, targets, results),
    )


@dataclass(frozen=True)
class _Nodes:
    """The targets, and the x and y that they are the crossings of, if they are."""

    targets: Targets
    axes: tuple[Floats, Floats] | None

    def evaluate(self, data: Crossings, passes: Passes, order: tuple[int, int] = (0, 0)) -> Floats:
        places = self.targets.places
        if self.axes is None:
            return passes.points(data.x, data.y, data.values, data.unturned(places.points), order)
        return passes.grid(data.x, data.y, data.values, *self.axes, order).ravel()[
            slice(None) if places.cells is None else places.cells
        ]


def _nodes(job: SplintJob, data: Crossings) -> _Nodes:
    corners = np.column_stack(
        [each.ravel() for each in np.meshgrid(*(np.linspace(a[0], a[-1], 30) for a in (data.x, data.y)))]
    )
    corners = data.on_map(corners)
    if job.places_targets:
        targets = job.targets(corners)
        grid = targets.places.grid
        return _Nodes(targets, (grid.x, grid.y) if grid and not (grid.rotation or data.rotation) else None)
    refuse_idle(job, ["rotation"], "only the cells of --grid or --cell are turned")
    x, dx = job.nodes(data.x, 0)
    y, dy = job.nodes(data.y, 1)
    limits.check(len(x) * len(y), limits.CELLS, "new nodes", "use a longer --step")
    points = data.on_map(np.column_stack([np.tile(x, len(y)), np.repeat(y, len(x))]))
    east, north = points[0].tolist()
    grid = Grid.from_nodes(east, north, dx, dy, len(x), len(y), data.rotation) if dx and dy else None
    outline = Outline.union(job.outlines(corners)) if job.outline else None
    cells = np.flatnonzero(outline.contains(points)) if outline else None
    if job.outline and cells is not None and not len(cells):
        raise job.outline.error("the outline holds no node; check its coordinates, or shorten --step")
    return _Nodes(
        Targets(Places(points if cells is None else points[cells], grid, cells, outline)),
        None if data.rotation else (x, y),
    )


def _contaminated(job: SplintJob, data: Crossings, nodes: _Nodes, fractions: Floats) -> Report:
    """Ofoh's test of chapter V. The data zeroed at one share are among those zeroed at a larger one."""
    if not 0 <= fractions.min() <= fractions.max() <= 1 or job.method == "all":
        raise InputError("--zero-fraction takes shares from 0 to 1, like 0.05:0.3:0.05, and one --method")
    passes = Passes(job.method, job.ends, job.floor)
    places = nodes.targets.places
    surface = {"value": nodes.evaluate(data, passes)}
    _within(job, surface, places.points, [data.x, data.y])
    known = ~np.isnan(surface["value"])
    clean = surface["value"][known]
    counts = np.rint(fractions * data.values.size).astype(np.int64)
    rank = np.random.default_rng(job.seed).permutation(data.values.size).reshape(data.values.shape)

    def spoilt(count: ArrayLike) -> Floats:
        return nodes.evaluate(replace(data, values=np.where(rank < count, 0.0, data.values)), passes)

    errors = (spoilt(count)[known] - clean for count in counts.tolist())
    rms, largest = np.array([(np.sqrt(np.mean(error**2)), np.abs(error).max()) for error in errors]).T
    found = {
        "fraction": fractions,
        "zeroed": counts,
        "rms_error": rms,
        "largest_error": largest,
        "relative_error": rms / (np.sqrt(np.mean(clean**2)) or 1),
    }

    def surfaces() -> dict[str, Floats]:
        rows = np.unique(np.linspace(0, len(counts) - 1, _SURFACES_DRAWN).round().astype(int))
        return {
            f"{fractions[row]:.0%} set to zero": np.where(known, spoilt(counts[row]), np.nan) for row in rows
        }

    title = f"Error of the surface when data are set to zero (seed {job.seed})"
    return Report(
        found,
        lambda: [*([job.title] if job.title else []), title, *summaries.rows(found)],
        lambda: plots.splines.contamination(title, fractions, rms, largest, places, surfaces()),
    )


def _surface(job: SplintJob, name: str, data: Crossings) -> Report:
    assert job.data is not None
    if min(data.values.shape) < 2:
        raise job.data.error("a grid needs at least 2 values of x and of y; for a curve, give two columns")
    if len(holes := np.argwhere(np.isnan(data.values))):
        row, column = holes[0]
        x, y = data.on_map(np.array([[data.x[column], data.y[row]]]))[0]
        raise job.data.error(
            f"the grid has {counted(len(holes), 'hole')}, the first at x = {x:.12g}, "
            f"y = {y:.12g}; fill it in, or use `geointerp grid` for scattered data"
        )
    nodes = _nodes(job, data)
    places = nodes.targets.places
    is_summarised = (
        nodes.axes is None or places.cells is not None or len(places.points) > listings.MOST_VALUES
    )
    if is_summarised or job.zero_fraction is not None:
        theses.refuse_unless_from_deck(job, job.data, ["decimals"], "this result is not listed as a grid")
    if job.zero_fraction is not None:
        return _contaminated(job, data, nodes, job.zero_fraction.values)
    results = job.results(lambda passes, order: nodes.evaluate(data, passes, order), plane=True)
    _within(job, results, data.unturned(places.points), [data.x, data.y])
    found = nodes.targets.columns(**results)
    decimals = (
        max(2 - math.floor(math.log10(np.ptp(data.values) or 10)), 1)
        if job.decimals is None
        else job.decimals
    )

    def listing() -> list[str]:
        heading = listings.heading(job.title or name, job.method, job.ends, data.values.shape[::-1])
        if is_summarised or nodes.axes is None:
            return list(summaries.mapped(heading, places, found))
        return [*heading, *listings.appendix_c(*nodes.axes, results, decimals)]

    return Report(
        found,
        listing,
        lambda: plots.splines.surfaces(name, job.method, places, results),
        places=places,
        variable=name,
    )


def splint(job: SplintJob) -> Report:
    """Interpolate a curve, or a rectangular grid whose lines may be uneven, by cubic splines (Ofoh, 1981).

    INPUT is a table of x, y and a value (or of x and a value), a grid file, a deck or a YAML job.

    Examples:
      geointerp splint waveform.deck
      geointerp splint waveform.csv --step 0.5 --floor 0 --plot waveform.png
      geointerp splint curve.csv --step 1 --ends natural --method all
    """
    _refuse_idle(job)
    if bands := job.bands(job.data, job.value):
        band = bands[0]
        if band.grid.rotation:
            refuse_idle(job, ["new_x", "new_y", "derivatives"], "the grid's lines do not run along x and y")
        return _surface(job, band.name, Crossings.of(band))
    refuse_counted_deck(job.data)
    table = job.read(job.data)
    numeric = columns.measured(table)
    if not job.y and (
        len(numeric) == 2 or (any(table.names) and columns.usual_coordinate(table, "y") is None)
    ):
        axis = columns.find(table, job.x, "--x") if job.x else columns.usual_coordinate(table, "x")
        if axis is not None or len(numeric) == 2:
            axis = numeric[0] if axis is None else axis
            return _curve(job, table, axis, columns.value(table, job.value, [axis]))
    axes = job.axes(table)
    value = columns.value(table, job.value, axes)
    return _surface(job, table.name(value), crossings_of(table, *axes, value))


workflow = Workflow("splint", SplintJob, splint, deck=Deck(deck.recognises, deck.read))
