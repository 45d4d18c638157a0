"""Unconditional Gaussian fields on the plane, as sums of plane waves.

Wavenumbers are drawn from the model's spectrum, so the field has the model's variogram at any points,
with or without a sill, and needs neither an embedding nor the wells to be on nodes. On a grid the waves
separate into x and y, which makes a whole realisation one matrix product.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import Floats, middles
from geointerp.geometry.grid import Grid
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.models.model import Model
from geointerp.geostat.models.shapes import SHAPES

WAVES = 1500  # for each structure; one realisation's variogram is then within a few percent of the model
_STEPS = 4000  # in which a spectrum is tabulated
_GOLDEN = (math.sqrt(5) - 1) / 2  # its multiples spread the directions evenly at every wavenumber
_LOWEST = 0.05  # radians across the area, or across the range: a longer wave is only a level and a tilt
_HIGHEST = 8 * math.pi  # radians across the finest detail: a shorter wave is only noise
_POINTS_AT_ONCE = 32  # so that their angles stay in the cache
_LEAST_SPAN = 100  # of the wavenumbers, highest over lowest
_LEAST_LONG_WAVES = 1 / 200  # of all, so that the level and the tilt are the sum of several


@dataclass(frozen=True)
class Waves:
    """Plane waves: a field is the real part of the sum of amplitude x exp(2 pi i frequency . (x - origin)).

    Several realisations share the frequencies, and so the sines and cosines, which cost the most. Each has
    its own normal amplitudes, so they are still independent.
    """

    origin: Floats
    frequencies: Floats  # (waves, 2)
    sizes: Floats  # the standard deviation of each

    def amplitudes(self, random: np.random.Generator) -> np.ndarray:
        """Draw the complex amplitudes (waves,) of one realisation, in units of `sizes`."""
        return random.standard_normal(2 * len(self.sizes), np.float32).view(np.complex64)

    def averaged(self, block: Block) -> "Waves":
        """Return the field of the means over a cell's midpoints."""
        steps = middles(block.divisions) - 0.5
        along_sides = np.cos(2 * np.pi * (self.frequencies @ block.sides.T)[..., None] * steps).mean(axis=2)
        return replace(self, sizes=self.sizes * along_sides.prod(axis=1))

    def _scaled(self, amplitudes: np.ndarray) -> tuple[np.ndarray, float]:
        """Return the amplitudes in a unit that keeps single precision clear of overflow, and that unit."""
        unit = float(np.abs(self.sizes).max(initial=0.0)) or 1.0
        return amplitudes * (self.sizes / unit).astype(np.float32), unit

    def at(self, points: Floats, amplitudes: np.ndarray) -> Floats:
        """Return the fields at the points, shape (points, realisations).

        The amplitudes have shape (realisations, waves).
        """
        scaled, unit = self._scaled(amplitudes)
        pairs = np.conj(scaled).view(np.float32).T.astype(np.float64)

        def part(rows: slice) -> Floats:
            return np.asarray(
                _turned((points[rows] - self.origin) @ self.frequencies.T).view(np.float32) @ pairs
            )

        parts = workers.spread(part, workers.slices(len(points), _POINTS_AT_ONCE), "simulating")
        return unit * np.vstack([np.empty((0, len(amplitudes))), *parts])

    def on(self, grid: Grid) -> Callable[[np.ndarray], Floats]:
        """Return a function from one realisation's amplitudes to its value at every centre, flat.

        About the middle of a row, cosines are even and sines odd; so half a row gives both halves.
        """
        steps = self.frequencies @ Block.of_cells(grid).sides.T  # turns from one cell to the next
        middle, west = (grid.nx - 1) / 2, grid.nx // 2
        first = self.frequencies @ (grid.at_steps(np.array([[middle, 0]]))[0] - self.origin)
        along = _turned(np.outer(steps[:, 0], np.arange(west, grid.nx) - middle))
        cosines, sines = along.real.copy(), along.imag.copy()
        up = _turned(np.outer(np.arange(grid.ny), steps[:, 1]) + first)

        def field(amplitudes: np.ndarray) -> Floats:
            scaled, unit = self._scaled(amplitudes)
            rows, values = up * scaled, np.empty((grid.ny, grid.nx))
            even, odd = rows.real.copy() @ cosines, rows.imag.copy() @ sines
            np.multiply(even - odd, unit, out=values[:, west:], dtype=np.float64)
            np.multiply((even + odd)[:, ::-1][:, :west], unit, out=values[:, :west], dtype=np.float64)
            return values.ravel()

        return field


def _turned(turns: Floats) -> np.ndarray:
    """Return exp(2 pi i turns).

    Within one turn single precision is ample, and its cosine is ten times faster.
    """
    turns -= np.rint(turns)
    angles = turns.astype(np.float32) * np.float32(2 * np.pi)
    result = np.empty(angles.shape, np.complex64)
    result.real, result.imag = np.cos(angles), np.sin(angles)
    return result


class Spectrum:
    """A model's waves between the size of the area and the finest detail that matters in it.

    `white` is the variance of the shorter waves, which is added as noise.
    """

    def __init__(self, model: Model, origin: Floats, extent: float, detail: float) -> None:
        self._origin, self._tables, self.white = origin, [], 0.0
        for term in model.structures:
            shape = SHAPES[term.kind]
            shortest, longest = sorted([term.range, term.minor_range or term.range])
            low = min(_LOWEST * shortest / extent, _LOWEST if shape.has_sill else math.inf)
            k = np.geomspace(low, max(_HIGHEST * longest / detail, _LEAST_SPAN * low), _STEPS + 1)
            above = shape.variance_above(k, term.exponent)
            mass = np.maximum(-np.diff(above), 0.0)
            # Longer waves than the first give the area a level and a tilt: the first step carries them.
            if shape.has_sill:
                mass[0] += 1 - above[0]
            else:
                mass[0] += above[0] * term.exponent / (2 - term.exponent)
            # Waves are dealt by the root of the variance that they add within the area, so that every scale
            # gets many and each realisation, not only their mean, has the model's variogram.
            chance = np.sqrt(mass * np.minimum(k[1:] * extent / shortest, 1.0))
            chance[0] = max(chance[0], chance.sum() * _LEAST_LONG_WAVES)
            self._tables.append((term, k, mass, chance / chance.sum()))
            self.white += term.sill * max(float(above[-1]), 0.0)

    def draw(self, random: np.random.Generator) -> Waves:
        """Draw the frequencies and sizes of `WAVES` waves for each structure, by stratified sampling."""
        frequencies, sizes = [np.empty((0, 2))], [np.empty(0)]
        for term, k, mass, chance in self._tables:
            step = np.searchsorted(np.cumsum(chance), (np.arange(WAVES) + random.random(WAVES)) / WAVES).clip(
                max=_STEPS - 1
            )
            wavenumber = k[step] + random.random(WAVES) * (k[step + 1] - k[step])
            if SHAPES[term.kind].spectrum_dimensions == 3:  # a plane sees part of each wave vector
                wavenumber *= np.sqrt(1 - random.random(WAVES) ** 2)
            angle = np.pi * (np.arange(WAVES) * _GOLDEN + random.random())
            frequencies.append(
                np.column_stack([np.cos(angle), np.sin(angle)]) * wavenumber[:, None] @ term.transform(2)
            )
            sizes.append(np.sqrt(term.sill * mass[step] / (chance[step] * WAVES)))
        return Waves(self._origin, np.vstack(frequencies) / (2 * np.pi), np.concatenate(sizes))
