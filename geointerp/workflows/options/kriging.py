"""The options of the commands that krige wells, and the kriging system that they describe."""

import math

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid
from geointerp.geometry.neighbourhood import MOST_SECTORS, Neighbourhood
from geointerp.geostat.kriging.blocks import MOST_DIVISIONS, Block
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.models.model import Fit, Model
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option
from geointerp.workflows.options.models import Models
from geointerp.workflows.options.tables import Duplicates, Values
from geointerp.workflows.options.targets import CellsOrPoints
from geointerp.workflows.steps.external_drift import ExternalDrift
from geointerp.workflows.steps.wells import Wells

_RADIUS = parsers.Parser(
    "R",
    lambda text: text if text == "range" else parsers.POSITIVE.parse(text),
    lambda r: r if r == "range" else parsers.POSITIVE.show(r),
)


@job_class
class KrigingOptions(Models):
    drift: int = option(parsers.whole(0, 2, "K"), "The degree of a polynomial drift (universal kriging).", 0)
    block: int = option(
        parsers.whole(1, MOST_DIVISIONS), "Cells are blocks of N x N midpoints; 1 for points.", 4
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
        _RADIUS, "Use data within R only; `range` for the model's practical range."
    )

    def neighbourhood(self, model: Model, shrink: float | None = None) -> Neighbourhood:
        radius = model.practical_range if isinstance(self.radius, str) else self.radius or math.inf
        if radius == 0:
            raise InputError(f"the model {model} has no range for --radius; give a number")
        return Neighbourhood(self.max_points, self.min_points, radius, shrink, self.sectors)

    def block_of(self, grid: Grid | None, exact: bool = False) -> Block | None:
        return Block((grid.dx, grid.dy), self.block, exact) if grid and self.block > 1 else None


@job_class
class KrigedWells(KrigingOptions, Values, CellsOrPoints, Duplicates):
    model: Model | None = option(
        parsers.MODEL, 'The variogram, like "0.1 nug + 0.9 sph(2000)" (default: fitted).'
    )
    mean: float | None = option(parsers.NUMBER, "A known mean (simple kriging).")
    external: tuple[str | Source, ...] = option(
        parsers.COLUMN_OR_FILE,
        "An external drift: a column of the data and of --at, or a grid file.",
        many=True,
    )
    external_grid: tuple[Source, ...] = option(
        parsers.INPUT, "The grid that gives each --external column at the targets.", many=True
    )

    def external_drift(self) -> ExternalDrift:
        names = [each for each in self.external if isinstance(each, str)]
        if self.external_grid and len(self.external_grid) != len(names):
            raise InputError("give one --external-grid for each --external column, in the same order")
        files = [each for each in self.external if isinstance(each, Source)]
        return ExternalDrift(names, list(map(self.raster, self.external_grid)), list(map(self.raster, files)))

    def system(self, wells: Wells, scores: Floats | None = None, shrink: float | None = None) -> Kriging:
        """Of the wells' values or their normal scores, with the model given or else one fitted and shown."""
        values = wells.values if scores is None else scores
        if self.model is None:
            model = fitted(
                wells.points, values, wells.name, self.drift, wells.external, scores=scores is not None
            ).model
        else:
            model = self.as_meant(self.model)
        rule = self.neighbourhood(model, shrink)
        return Kriging(
            wells.points,
            values,
            model,
            mean=self.mean,
            drift=self.drift,
            external=wells.external,
            neighbourhood=rule,
        )


def fitted(
    points: Floats,
    values: Floats,
    name: str,
    drift: int = 0,
    external: Floats | None = None,
    *,
    scores: bool = False,
) -> Fit:
    from geointerp.geostat.variograms.fitting import fit_model

    fit = fit_model(points, values, drift=drift, external=external, stationary=scores)
    name = f"the normal scores of {name}" if scores else name
    notices.note(f'fitted to {name}: "{fit.model}"')
    for caution in fit.cautions:
        notices.warn(f"{name}: {caution}")
    return fit
