"""Conditional Gaussian simulation: an unconditional field, plus the kriging of its misfit at the data."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import ArrayLike, Floats, Ints, as_points
from geointerp.core.errors import InputError
from geointerp.geometry.grid import Grid
from geointerp.geometry.neighbours import Search
from geointerp.geometry.places import Places
from geointerp.geometry.sites import Sites
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.simulation.waves import Spectrum, Waves
from geointerp.geostat.statistics.transforms import Bands, Transform

_GRID_ADVANTAGE = 40  # a cell of a whole grid costs about this much less than a lone point
SET = 16  # realisations that share their frequencies
_FINEST_DETAIL = 1e-9  # of the extent: shorter waves would lose their phase to rounding
_VALUES_AT_ONCE, _MOST_AT_ONCE = 2**24, 64  # in one piece of work: values, and realisations


def check_size(realizations: int, targets: int) -> None:
    """Refuse a simulation that would hold too many values at once."""
    limits.check(
        realizations * targets, limits.VALUES, "simulated values", "use fewer realisations or larger cells"
    )


def subdivided(places: Places, divisions: int) -> tuple[Places, Ints]:
    """Return the cells' midpoints as the cells of a finer grid, and each cell's indices among them.

    The indices have shape (cells, midpoints).
    """
    grid = places.grid
    assert grid is not None
    fine = replace(
        grid, dx=grid.dx / divisions, dy=grid.dy / divisions, nx=grid.nx * divisions, ny=grid.ny * divisions
    )
    row, column = np.divmod(np.arange(grid.size) if places.cells is None else places.cells, grid.nx)
    within = (np.arange(divisions)[:, None] * fine.nx + np.arange(divisions)).ravel()
    wanted = ((row * fine.nx + column) * divisions)[:, None] + within
    cells = np.sort(wanted.ravel())
    return Places.of_cells(fine, cells), np.searchsorted(cells, wanted)


def _midpoints(places: Places, block: Block) -> tuple[Places, Ints]:
    """Return the midpoints of a block around each place, and each block's indices among them.

    Unlike `subdivided`, it takes blocks of any size around any places.
    """
    if places.grid and block == Block.of_cells(places.grid, block.divisions, block.exact):
        return subdivided(places, block.divisions)
    points = places.points[:, None] + block.offsets
    return Places(points.reshape(-1, 2)), np.arange(points.size // 2).reshape(len(points), -1)


def _least_spacing(points: Floats) -> float:
    distinct = points[Sites.of(points).first]
    if len(distinct) < 2:
        return math.inf
    search = Search(distinct)
    return float(search.distances(distinct, search.nearest(distinct, 1, skip=np.arange(len(distinct)))).min())


def _noise_at(points: Floats, random: np.random.Generator) -> Floats:
    """Return a standard normal number for each point, dealt out by position and not by row."""
    noise = np.empty(len(points))
    noise[np.lexsort(points.T)] = random.standard_normal(len(points))
    return noise


class _Draw(NamedTuple):
    """The random parts of one realisation, beside its field at the targets."""

    at_data: Floats  # the unconditional field, as it is measured
    throws: Floats
    of_bands: Floats


class Simulator:
    """Realisations at `places`, followed by any `extra` points. Each has its own stream of random numbers.

    A datum with an open band takes a value within it, anew in each realisation.
    """

    def __init__(
        self, kriging: Kriging, places: Places, block: Block | None = None, extra: Floats | None = None,
        bands: Bands | None = None,
    ) -> None:  # fmt: skip
        if kriging.points.shape[1] != 2 or places.points.shape[1] != 2:
            raise InputError("simulation works on a plane; give points with two coordinates")
        block = block if block and block.divisions > 1 else None
        self._kriging, self._places, self._block = kriging, places, block
        self._extra = np.empty((0, 2)) if extra is None else extra
        self._targets = np.vstack([places.points, self._extra])
        everything = np.vstack(
            [kriging.system.points, self._extra, places.grid.corners if places.grid else places.points]
        )
        extent = float(np.linalg.norm(np.ptp(everything, axis=0))) or 1.0
        # Shorter waves than the detail become white noise, which is right only if no two points are nearer.
        lengths = [extent, _least_spacing(everything if places.grid is None else kriging.system.points)]
        if places.grid:
            lengths += [places.grid.dx / 4, places.grid.dy / 4]
        if block:
            lengths.append(min(block.size) / block.divisions)
        detail = max(min(lengths), _FINEST_DETAIL * extent)
        spectrum_of = partial(Spectrum, origin=everything.mean(axis=0), extent=extent, detail=detail)
        self._spectrum, self._secondaries = spectrum_of(kriging.model), None
        if kriging.system.model.variables > 1:
            from geointerp.geostat.simulation.secondary_fields import SecondaryFields  # loads SciPy

            self._secondaries = SecondaryFields(kriging, spectrum_of, self._targets[: 0 if block else None])
        # A target on a datum, or on another target, is the same place and shares its noise.
        datum = np.empty(0, np.int64) if block else kriging.datum_under(self._targets)
        self._on_data, self._datum = np.flatnonzero(datum >= 0), datum[datum >= 0]
        self._site = Sites.of(self._targets).site if places.grid is None else slice(None)
        self._censored = None
        if bands is not None and bands.open.any() and not self._secondaries:
            from geointerp.geostat.kriging.censored import CensoredKriging  # loads SciPy

            self._censored = CensoredKriging(kriging, bands)

    def _smooth_part(self, waves: Waves, amplitudes: np.ndarray, out: Floats) -> None:
        """Fill `out` (realisations, targets) with the sum of the waves."""
        grid, cells, count = self._places.grid, self._places.cells, len(self._places.points)
        if self._block:
            waves = waves.averaged(self._block)
        if grid is None or grid.size > _GRID_ADVANTAGE * count:
            out[:] = waves.at(self._targets, amplitudes).T
            return
        out[:, count:] = waves.at(self._extra, amplitudes).T
        on_grid = waves.on(grid)

        def fill(number: int) -> None:
            out[number, :count] = on_grid(amplitudes[number])[slice(None) if cells is None else cells]

        list(workers.spread(fill, range(len(out)), "simulating"))

    def _add_noise(self, random: np.random.Generator, at_data: Floats, field: Floats) -> _Draw:
        """Add to one realisation, in place, the nugget and the waves too short to have been drawn.

        It returns the realisation's other random parts.
        """
        kriging, white = self._kriging, self._spectrum.white
        spread = math.sqrt(white + kriging.model.nugget)
        at_sites = spread * _noise_at(kriging.points, random)
        size = math.sqrt(white) / self._block.divisions if self._block else spread
        noise = np.multiply(
            random.standard_normal(len(field), np.float32)[self._site], size, dtype=np.float64
        )
        field += noise
        if self._secondaries:
            at_sites = np.concatenate([at_sites, self._secondaries.noise(random, spread, at_sites, noise)])
        at_data = at_data + at_sites
        field[self._on_data] = at_data[self._datum]
        return _Draw(
            at_data + np.sqrt(kriging.system.errors) * _noise_at(kriging.system.points, random),
            random.standard_normal(kriging.throw_terms),
            _noise_at(kriging.points[self._censored.sites if self._censored else []], random),
        )

    def _unconditional(self, seeds: Sequence[Sequence[int]], out: Floats) -> list[_Draw]:
        """Fill `out` (seeds, targets) with realisations that share their frequencies."""
        randoms = [np.random.default_rng(seed) for seed in seeds]
        waves = self._spectrum.draw(randoms[0])
        amplitudes = np.array([waves.amplitudes(random) for random in randoms])
        self._smooth_part(waves, amplitudes, out)
        at_data = waves.at(self._kriging.points, amplitudes)
        if self._secondaries:
            at_data = np.vstack([at_data, self._secondaries.smooth(waves, amplitudes, randoms)])
        parts = list(zip(randoms, at_data.T, out, strict=True))
        return list(workers.spread(lambda part: self._add_noise(*part), parts, "simulating"))

    def at_data(self, seed: Sequence[int]) -> Floats:
        """Return one realisation of the data themselves: those with open bands are drawn, and the others
        kept.
        """
        if self._censored is None:
            return self._kriging.values
        (draw,) = self._unconditional([seed], np.empty((1, len(self._targets))))
        return self._censored.draw(draw.at_data[:, None], draw.of_bands[:, None], draw.throws[:, None])[:, 0]

    def draw(
        self, seeds: Sequence[Sequence[int]], external: Floats | None = None, shifts: Floats | None = None,
        roughness: Floats | None = None,
    ) -> Floats:  # fmt: skip
        """Return a conditional realisation for each seed: shape (targets, seeds).

        `shifts` (sites, seeds) are added to the data that each one honours. `roughness` (targets,) multiplies
        their departures from the kriged map.
        """
        kriging = self._kriging
        check_size(len(seeds), len(self._targets))
        level, fields = kriging.mean or 0.0, np.empty((len(seeds), len(self._targets)))
        sets = workers.spread(
            lambda part: self._unconditional(seeds[part], fields[part]),
            workers.slices(len(seeds), SET),
            "simulating",
        )
        draws = [draw for each in sets for draw in each]
        at_data, throws, of_bands = (np.column_stack(part) for part in zip(*draws, strict=True))
        if self._censored:
            data = self._censored.draw(at_data, of_bands, throws)
        else:
            data = np.repeat(kriging.observations[:, None], len(seeds), axis=1)
        if shifts is not None:
            data += shifts
        fields = fields.T
        if roughness is None:
            kriging.interpolate(data - level - at_data, self._targets, self._block, external, throws, fields)
        else:
            columns, throws = np.hstack([-at_data, data - level]), np.hstack([throws, np.zeros_like(throws)])
            misfit, kriged = np.hsplit(
                kriging.interpolate(columns, self._targets, self._block, external, throws), 2
            )
            fields[:] = kriged + roughness[:, None] * (fields + misfit)
        if level:
            fields += level
        exact = kriging.system.errors[self._datum] == 0
        if external is not None:
            exact &= (external[self._on_data] == kriging.system.external[self._datum]).all(axis=1)
        fields[self._on_data[exact]] = data[self._datum[exact]]
        return fields


def _batch(
    simulator: Simulator, external: Floats | None, transform: Transform | None, members: Ints | None,
    seeds: Sequence[Sequence[int]],
) -> Floats:  # fmt: skip
    """Return realisations in the data's units, each cell being the mean of its `members` if it has any."""
    fields = simulator.draw(seeds, external)
    if transform is not None:
        fields = transform.back(fields)
    return fields if members is None else np.asarray(fields[members].mean(axis=1))


def _in_batches(
    task: Callable[[Sequence[Sequence[int]]], Floats], seeds: Sequence[Sequence[int]], targets: int,
    values_each: int,
) -> Floats:  # fmt: skip
    """Run `task` on batches of the seeds, and join its results: shape (targets, seeds).

    A realisation holds `values_each` values while it is made, which sets the size of a batch.
    """
    size = max(_VALUES_AT_ONCE // values_each, 1)
    batches = workers.slices(len(seeds), min(size // SET * SET or size, _MOST_AT_ONCE))
    pieces = [seeds[batch] for batch in batches]
    if workers.current().cluster or len(batches) >= 2 * workers.current().threads:
        parts = workers.spread(task, pieces, "simulating", remote=True)
    else:  # the threads are better used within each
        parts = (task(piece) for piece in pieces)
    if len(batches) == 1:
        (fields,) = parts
        return fields
    fields = np.empty((targets, len(seeds)), order="F")
    for batch, part in zip(batches, parts, strict=True):
        fields[:, batch] = part
    return fields


def _as_places(targets: Grid | Places | ArrayLike) -> Places:
    if isinstance(targets, Places):
        return targets
    if isinstance(targets, Grid):
        return Places.of_cells(targets)
    return Places(as_points(targets, "targets"))


def simulate(
    kriging: Kriging, targets: Grid | Places | ArrayLike, realizations: int = 1, *, seed: int = 0,
    block: Block | None = None, external: ArrayLike | None = None, transform: Transform | None = None,
) -> Floats:  # fmt: skip
    """Return equally likely maps that honour the data and the variogram.

    Args:
        kriging: The data, the model and any faults, on a plane.
        targets: Points, shape (count, 2); or a `Grid`, for its centres.
        realizations: How many maps.
        seed: The seed of the random numbers. The same seed gives the same maps.
        block: Simulate the mean over such a block around each target.
        external: The external variables at the targets, shape (count, variables).
        transform: A transform such as `NormalScores`. The kriging is then of its scores, which are turned
            back before a block is averaged. A tied datum is known only to lie in its band of scores.

    Returns:
        The maps, shape (targets, realizations), with NaN where too few data are in reach or inside a fault
        polygon.

    >>> simulate(Kriging([[0, 0], [9, 0]], [1.0, 3.0], "1 sph(5)"), [[9, 0], [4, 4]], 3)[0]
    array([3., 3., 3.])
    """
    if (
        not all(isinstance(each, int | np.integer) for each in (realizations, seed))
        or min(realizations - 1, seed) < 0
    ):
        raise InputError("`realizations` is a whole number from 1, and `seed` one from 0; give them so")
    places = _as_places(targets)
    check_size(realizations, len(places.points))
    seeds = [(seed, number) for number in range(realizations)]
    covariates = None if external is None else as_points(external, "external variables")
    bands, members = None if transform is None else transform.bands(kriging.values), None
    if transform is None or block is None:
        simulator = Simulator(kriging, places, block, bands=bands)
    else:
        fine, members = _midpoints(places, block)
        if covariates is not None:
            covariates = np.repeat(covariates, members.shape[1], axis=0)[np.argsort(members.ravel())]
        simulator = Simulator(kriging, fine, bands=bands)
    task = partial(_batch, simulator, covariates, transform, members)
    values_each = len(places.points) if members is None else members.size
    fields = _in_batches(task, seeds, len(places.points), values_each)
    if kriging.faults:
        fields[kriging.faults.in_gap(places.points)] = np.nan
    return fields
