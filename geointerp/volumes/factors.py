"""What a volume is made of: zones, and the variables of each."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import Bools, Floats, middles
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.validation import variance_efficiency
from geointerp.geostat.models.model import Model
from geointerp.volumes.distributions import Distribution
from geointerp.volumes.variables import STAGES

Key = tuple[int, str]  # a zone's number, and one of its factors
UNBOUNDED = (-math.inf, math.inf)
_MOST_MIDPOINTS = 8  # along a cell's side, at which a finer grid file is averaged
EDGE_MIDPOINTS = 16  # likewise, at which the part of a cell on a grid file is counted
_MEAN_RANKS = 2000  # that stand for a distribution


@dataclass(frozen=True)
class Factor:
    """A variable as it enters the sum: intercept + slope x the variable, kept within bounds.

    For 1 - Sw with Sw in percent, the intercept is 1 and the slope -0.01.
    """

    variable: Kriging | Raster | Distribution | float
    intercept: float = 0.0
    slope: float = 1.0
    bounds: tuple[float, float] = (0.0, math.inf)
    plausible: Sequence[Model] = ()  # equally likely models that a fit could not rule out
    freedom: float = math.inf  # the degrees of freedom with which that fit knows the sill
    external: Sequence[Raster] = ()  # the maps of a kriging's external drift
    divides: bool = False  # as a formation volume factor does
    cutoff: float | None = None  # of the variable: rock on its poorer side does not count
    was_height: bool = False  # as it was given; every surface is held as a depth

    def of(self, values: Floats) -> Floats:
        """Return the factor for values of the variable: scaled, clipped, and inverted if it `divides`."""
        kept = np.clip(self.intercept + self.slope * values, *self.bounds)
        return 1 / kept if self.divides else kept

    def change(self, factor: Floats) -> Floats | float:
        """Return the derivative of `of`, where it gave this `factor`."""
        return -self.slope * factor**2 if self.divides else self.slope

    def passes(self, factor: Floats) -> Bools | bool:
        """Return whether rock with this `factor` counts. Where that is not known, it stays NaN."""
        return self.cutoff is None or ~(factor < self.of(np.array(self.cutoff)))

    @property
    def own_bounds(self) -> tuple[float, float]:
        """The bounds in the variable's own units."""
        if not self.slope:
            return UNBOUNDED
        low, high = sorted(float(f"{(bound - self.intercept) / self.slope:.12g}") for bound in self.bounds)
        return low, high

    @property
    def spread(self) -> Floats:
        """Equally likely values of the factor, whose variable must be a distribution."""
        assert isinstance(self.variable, Distribution)
        return self.of(self.variable.quantiles(middles(_MEAN_RANKS)))


@dataclass(frozen=True)
class Zone:
    """A zone's factors, by name. Only the highest has a `top`; each other lies on the one above."""

    name: str
    factors: Mapping[str, Factor]
    least_thickness: float = 0.0  # the cut-off, where a top and a base give the thickness

    @property
    def properties(self) -> list[str]:
        """The names of the properties that multiply the volume between the contacts, in order.

        Beside a gas cap, Bg is the cap's, and is left out.
        """
        has_cap = "gas_contact" in self.factors
        return [name for name in STAGES if name in self.factors and not (name == "bg" and has_cap)]


def sill_freedom(kriging: Kriging) -> float:
    """Return the degrees of freedom with which a kriging's wells fix a fitted sill."""
    return (len(kriging.points) - kriging.system.terms) * variance_efficiency(
        kriging.cross_validate().standard_errors
    )


def _sampled(raster: Raster, centres: Floats, offsets: Floats) -> tuple[Floats, Floats]:
    """Return a raster's mean at these offsets from each centre, and the share of them that have a value."""

    def part(rows: slice) -> Floats:
        values = np.array([raster.sample(centres[rows] + offset) for offset in offsets])
        count = (~np.isnan(values)).sum(axis=0)
        return np.array([np.nansum(values, axis=0) / np.where(count, count, np.nan), count / len(offsets)])

    mean, share = np.hstack(
        [np.empty((2, 0)), *workers.spread(part, workers.slices(len(centres), 2**15), "sampling")]
    )
    return mean, share


def _corners(grid: Grid) -> Floats:
    """Return the offsets (4, 2) from a cell's centre to just inside its corners."""
    return 1.999 * Block.of_cells(grid, 2).offsets


def on_cells(raster: Raster, places: Places) -> Floats:
    """Return a grid file's mean over each cell: its own value on its own lattice, and else by bilinear
    midpoints.
    """
    grid, own = places.grid, raster.grid
    assert grid is not None
    if grid == own:
        return raster.values.ravel()[slice(None) if places.cells is None else places.cells]
    finer = max(grid.dx, grid.dy) / min(own.dx, own.dy)
    midpoints = Block.of_cells(grid, min(math.ceil(finer - 1e-6), _MOST_MIDPOINTS)).offsets
    values = _sampled(raster, places.points, midpoints)[0]
    missed = np.isnan(values)  # but the file may hold a corner
    values[missed] = _sampled(raster, places.points[missed], _corners(grid))[0]
    return values


def _resampled_cover(raster: Raster, places: Places) -> Floats:
    """Return the mean over each cell of the parts that a resampled grid's original covers."""
    assert places.grid is not None and raster.parts is not None
    if places.grid == raster.grid:
        return on_cells(replace(raster, values=raster.parts), places)
    own, total = raster.grid, np.zeros(len(places.points))
    offsets = Block.of_cells(places.grid, _MOST_MIDPOINTS).offsets
    for offset in offsets:
        column, row = (
            np.rint(own.steps_to(places.points + offset)).astype(np.int64).clip(0, [own.nx - 1, own.ny - 1]).T
        )
        total += raster.parts[row, column] * own.holds(places.points + offset)
    return total / len(offsets)


def cover(raster: Raster, places: Places) -> Floats:
    """Return the share of each cell that a grid file has values in."""
    assert places.grid is not None
    if raster.parts is not None:
        return _resampled_cover(raster, places)
    share = _sampled(raster, places.points, _corners(places.grid))[1]
    edge = (share > 0) & (share < 1)
    share[edge] = _sampled(raster, places.points[edge], Block.of_cells(places.grid, EDGE_MIDPOINTS).offsets)[
        1
    ]
    return share


def external_on(factor: Factor, places: Places) -> Floats:
    """Return a kriging's external variables in the cells: shape (cells, variables)."""
    return np.column_stack(
        [np.empty((len(places.points), 0)), *(on_cells(each, places) for each in factor.external)]
    )
