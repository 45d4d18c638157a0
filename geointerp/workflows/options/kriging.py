"""The options of the commands that krige wells."""

import math
from typing import NamedTuple

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid
from geointerp.geometry.neighbourhood import MOST_SECTORS, Neighbourhood
from geointerp.geostat.kriging.blocks import MOST_DIVISIONS, Block
from geointerp.geostat.models.model import Model
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.options.maps import FaultOptions, Titled
from geointerp.workflows.options.models import MODEL_TOPIC, Models
from geointerp.workflows.options.tables import Duplicates, Values
from geointerp.workflows.options.targets import CellsOrPoints
from geointerp.workflows.steps.external_drift import ExternalDrift
from geointerp.workflows.steps.kriging import (
    TRANSFORMS,
    KrigedVariable,
    Method,
    kriged_variable,
    outside_gaps,
)
from geointerp.workflows.steps.measurement_errors import wells_with_errors
from geointerp.workflows.steps.targets import Targets
from geointerp.workflows.steps.wells import Samples

SEARCH_TOPIC, SKEW_TOPIC = "The search", "Bounds and skew"
_RADIUS = parsers.Parser(
    "R",
    lambda text: text if text == "range" else parsers.POSITIVE.parse(text),
    lambda r: r if r == "range" else parsers.POSITIVE.show(r),
)


class Field(NamedTuple):
    """What a job's files hold."""

    wells: Samples
    errors: Floats | None  # the standard deviation of each well's value
    faults: Faults
    targets: Targets | None
    external: Floats  # at the targets


@job_class
class KrigingOptions(Models):
    topic = SEARCH_TOPIC
    drift: int = option(
        parsers.whole(0, 2, "K"),
        "The degree of a polynomial drift (universal kriging).",
        0,
        topic=MODEL_TOPIC,
    )
    block: int = option(
        parsers.whole(1, MOST_DIVISIONS),
        "Cells are blocks of N x N midpoints; 1 for points.",
        4,
        topic=MODEL_TOPIC,
    )
    max_points: int | None = option(
        parsers.whole(0),
        "Use the nearest N data; 0 for all (default: all up to 2,000, else 48 on all sides).",
    )
    sectors: int | None = option(
        parsers.whole(1, MOST_SECTORS), "Share those points among N equal sectors around each target."
    )
    min_points: int = option(parsers.whole(), "Leave a target empty with fewer data in reach.", 1)
    radius: float | str | None = option(
        _RADIUS, "Use data within R only; the word range for the model's practical range."
    )

    def neighbourhood(self, model: Model, shrink: float | None = None) -> Neighbourhood:
        radius = model.practical_range if isinstance(self.radius, str) else self.radius or math.inf
        if radius == 0 or (self.radius and radius == math.inf):
            raise InputError(f"the model {model} has no range for --radius; give a number")
        return Neighbourhood(self.max_points, self.min_points, radius, shrink, self.sectors)

    def block_of(self, grid: Grid | None, exact: bool = False) -> Block | None:
        return Block.of_cells(grid, self.block, exact) if grid and self.block > 1 else None


@job_class
class KrigedWells(Values, CellsOrPoints, FaultOptions, Titled, KrigingOptions, Duplicates):
    model: Model | None = option(
        parsers.MODEL, 'The variogram, like "0.1 nug + 0.9 sph(2000)" (default: fitted).'
    )
    mean: float | None = option(parsers.NUMBER, "A known mean (simple kriging).", topic=MODEL_TOPIC)
    external: tuple[str | Source, ...] = option(
        parsers.COLUMN_OR_FILE,
        "An external drift: a column of the data and of --at, or a grid file.",
        many=True,
        topic=MODEL_TOPIC,
    )
    external_grid: tuple[Source, ...] = option(
        parsers.INPUT,
        "The grid that gives each --external column at the targets.",
        many=True,
        topic=MODEL_TOPIC,
    )
    error: str | None = option(
        parsers.COLUMN, "The standard deviation of each well's own value; blank for 0.", topic=MODEL_TOPIC
    )
    floor: float | None = option(
        parsers.NUMBER,
        "The lowest value, such as 0 for an isopach. A well on it says that the edge lies before it.",
        topic=SKEW_TOPIC,
    )
    ceiling: float | None = option(
        parsers.NUMBER, "Likewise the highest, such as 100 for Sw.", topic=SKEW_TOPIC
    )
    transform: str | None = option(
        parsers.choice(*TRANSFORMS),
        "Work on these scores and turn them back; --model and --mean are then of the scores.",
        topic=SKEW_TOPIC,
    )

    def refuse_idle_options(self, on_cells: bool) -> None:
        if self.model is None:
            refuse_idle(self, ["practical_range"], "it says how to read the ranges of --model")
        if not on_cells and self.block > 1:
            refuse_idle(self, ["block"], "only the cells of a grid are blocks")
        if self.floor is not None and self.ceiling is not None and self.floor >= self.ceiling:
            raise InputError(f"--floor {self.floor:g} is not below --ceiling {self.ceiling:g}; change one")

    def external_drift(self) -> ExternalDrift:
        names = [each for each in self.external if isinstance(each, str)]
        if self.external_grid and len(self.external_grid) != len(names):
            raise InputError("give one --external-grid for each --external column, in the same order")
        files = [each for each in self.external if isinstance(each, Source)]
        return ExternalDrift(names, list(map(self.raster, self.external_grid)), list(map(self.raster, files)))

    def load(self, with_targets: bool = True) -> Field:
        """Read everything that the job names."""
        drift, errors = self.external_drift(), None
        if self.error is None:
            wells = self.wells(self.duplicates, drift.names)
        else:
            table = self.read(self.data)
            wells, errors = wells_with_errors(
                table, self.axes(table), self.value, self.error, self.duplicates, drift.names
            )
        wells = drift.sampled(wells)
        targets = self.targets(wells.points) if with_targets else None
        faults = self.faults_over(wells.points, targets.places.points if targets else None)
        wells = outside_gaps(wells, faults)
        external = drift.at(targets) if targets else wells.external
        return Field(wells, None if errors is None else errors[wells.rows], faults, targets, external)

    def kriged(self, field: Field, shrink: float | None = None) -> KrigedVariable:
        method = Method(
            self.model and self.as_meant(self.model), self.mean, self.drift,
            lambda model: self.neighbourhood(model, shrink), field.faults, self.transform, self.floor,
            self.ceiling,
        )  # fmt: skip
        return kriged_variable(field.wells, method, field.errors)
