"""Conditional Gaussian simulation: an unconditional field, plus the kriging of its misfit at the data."""

import math
from collections.abc import Sequence

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import ArrayLike, Floats, as_points
from geointerp.core.errors import InputError
from geointerp.geometry.grid import Grid
from geointerp.geometry.places import Places
from geointerp.geometry.sites import Sites
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.simulation.normal_scores import NormalScores
from geointerp.geostat.simulation.waves import Spectrum, Waves

_GRID_ADVANTAGE = 40  # a cell of a whole grid costs about this much less than a lone point


def check_size(realizations: int, targets: int) -> None:
    limits.check(
        realizations * targets, limits.VALUES, "simulated values", "use fewer realisations or larger cells"
    )


def subdivided(places: Places, divisions: int) -> tuple[Places, np.ndarray]:
    """The cells' midpoints as the cells of a finer grid, and which (cells, midpoints) are whose."""
    grid = places.grid
    assert grid is not None
    fine = Grid(
        grid.x0, grid.y0, grid.dx / divisions, grid.dy / divisions, grid.nx * divisions, grid.ny * divisions
    )
    row, column = np.divmod(np.arange(grid.size) if places.cells is None else places.cells, grid.nx)
    within = (np.arange(divisions)[:, None] * fine.nx + np.arange(divisions)).ravel()
    wanted = ((row * fine.nx + column) * divisions)[:, None] + within
    cells = np.sort(wanted.ravel())
    return Places.of_cells(fine, cells), np.searchsorted(cells, wanted)


class Simulator:
    """Realisations at `places`, followed by any `extra` points. Each has its own stream of random numbers."""

    def __init__(
        self, kriging: Kriging, places: Places, block: Block | None = None, extra: Floats | None = None
    ) -> None:
        if kriging.points.shape[1] != 2:
            raise InputError("simulation works on a plane; give points with two coordinates")
        self._kriging, self._places, self._block = kriging, places, block
        self._extra = np.empty((0, 2)) if extra is None else extra
        self._targets = np.vstack([places.points, self._extra])
        everything = np.vstack([kriging.points, self._targets])
        extent = float(np.linalg.norm(np.ptp(everything, axis=0))) or 1.0
        detail = min(
            [
                extent / math.sqrt(len(everything)) / 4,
                *([places.grid.dx, places.grid.dy] if places.grid else []),
            ]
        )
        self._spectrum = Spectrum(
            kriging.model, everything.mean(axis=0), extent, detail / (block.divisions if block else 1)
        )
        # A target on a datum, or on another target, is the same place and shares its noise.
        self._datum = np.full(len(self._targets), -1) if block else kriging.datum_under(self._targets)
        self._site = Sites.of(self._targets).site if places.grid is None else np.arange(len(self._targets))

    def _smooth_part(self, waves: Waves) -> Floats:
        grid, cells = self._places.grid, self._places.cells
        if self._block:
            waves = waves.averaged(self._block.size[0], self._block.size[1], self._block.divisions)
        if grid is None or grid.size > _GRID_ADVANTAGE * len(self._places.points):
            return waves.at(self._targets)
        return np.r_[waves.on(grid)[slice(None) if cells is None else cells], waves.at(self._extra)]

    def _unconditional(self, seed: Sequence[int]) -> tuple[Floats, Floats]:
        """One field as it is measured at the data, and at the targets."""
        random, model = np.random.default_rng(seed), self._kriging.model
        waves, white, sites = self._spectrum.draw(random), self._spectrum.white, len(self._kriging.points)
        at_data = waves.at(self._kriging.points) + random.normal(0, math.sqrt(white + model.nugget), sites)
        noise = white / self._block.divisions**2 if self._block else white + model.nugget
        field = self._smooth_part(waves) + random.normal(0, math.sqrt(noise), len(self._targets))[self._site]
        field[self._datum >= 0] = at_data[self._datum[self._datum >= 0]]
        return at_data + random.normal(0, math.sqrt(model.error), sites), field

    def draw(
        self, seeds: Sequence[Sequence[int]], external: Floats | None = None, data: Floats | None = None
    ) -> Floats:
        """Shape (targets, seeds). `data` (sites, seeds) gives each realisation its own values to honour."""
        kriging = self._kriging
        check_size(len(seeds), len(self._targets))
        data = np.repeat(kriging.values[:, None], len(seeds), axis=1) if data is None else data
        level = kriging.mean or 0.0
        misfits, fields = data - level, np.empty((len(self._targets), len(seeds)))
        for index, (at_data, field) in enumerate(workers.spread(self._unconditional, seeds, "simulating")):
            misfits[:, index] -= at_data
            fields[:, index] = field + level
        fields += kriging.interpolate(misfits, self._targets, self._block, external)
        if not kriging.model.error and not kriging.system.external.size:
            fields[self._datum >= 0] = data[self._datum[self._datum >= 0]]
        return fields


def simulate(
    kriging: Kriging, targets: Grid | Places | ArrayLike, realizations: int = 1, *, seed: int = 0,
    block: Block | None = None, external: ArrayLike | None = None, transform: NormalScores | None = None,
) -> Floats:  # fmt: skip
    """Realisations (targets, realizations) that honour the data, at points or in the cells of a grid.

    With a `transform`, the kriging is of its scores; they are turned back before a block is averaged.
    """
    places = Places.of_cells(targets) if isinstance(targets, Grid) else targets
    places = places if isinstance(places, Places) else Places(as_points(targets, "targets"))
    seeds = [(seed, number) for number in range(realizations)]
    covariates = None if external is None else as_points(external, "external variables")
    if transform is None or block is None:
        fields = Simulator(kriging, places, block).draw(seeds, covariates)
        return fields if transform is None else transform.back(fields)
    check_size(realizations, len(places.points))
    fine, members = subdivided(places, block.divisions)
    if covariates is not None:
        covariates = np.repeat(covariates, members.shape[1], axis=0)[np.argsort(members.ravel())]
    simulator, batches = Simulator(kriging, fine), workers.slices(realizations, max(2**24 // members.size, 1))
    return np.hstack(
        [transform.back(simulator.draw(seeds[batch], covariates))[members].mean(axis=1) for batch in batches]
    )
