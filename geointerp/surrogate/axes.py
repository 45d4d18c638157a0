"""Decision variables, and the grid of cases that they span."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError


@dataclass(frozen=True)
class Axis:
    """A variable to choose.

    Args:
        name: What messages and other axes call it.
        levels: The values that it may take, in order. Expected improvement counts distance in levels.
        times: The name of an axis that multiplies each level, as Pan's b does his d.
        log: Fit Pan's surfaces to its logarithm.
    """

    name: str
    levels: Sequence[float] | Floats
    times: str | None = None
    log: bool = False


class Space:
    """Every combination of the axes' levels. A case is picked by one index for each axis."""

    def __init__(self, axes: Sequence[Axis]) -> None:
        self.axes, self.names = tuple(axes), [axis.name for axis in axes]
        self.shape = tuple(len(axis.levels) for axis in axes)
        self.size = math.prod(self.shape)
        if not axes or not self.size or len(set(self.names)) < len(axes):
            raise InputError("give each variable one `axis` NAME=START:STOP:STEP")
        for axis in axes:
            if axis.times and axis.times not in [other.name for other in axes if not other.times]:
                raise InputError(f"{axis.name} is scaled by {axis.times!r}; that must be an unscaled `axis`")

    def cases(self, indices: Ints) -> Floats:
        """Return the values (count, axes) at indices (count, axes)."""
        values = np.column_stack(
            [np.asarray(a.levels, np.float64)[i] for a, i in zip(self.axes, indices.T, strict=True)]
        )
        for column, axis in enumerate(self.axes):
            if axis.times:
                values[:, column] = decimal_product(
                    values[:, column], values[:, self.names.index(axis.times)]
                )
        return values

    def indices(self) -> Ints:
        """Return the indices (cases, axes) of every case, the last axis fastest."""
        limits.check(self.size, limits.RANGE_STEPS, "combinations of the axes", "use longer steps")
        return np.indices(self.shape).reshape(len(self.shape), -1).T

    def holds(self, case: Sequence[float]) -> bool:
        """Return whether a case lies within the span of every axis."""
        scales = (case[self.names.index(axis.times)] if axis.times else 1.0 for axis in self.axes)
        spans = (np.asarray(axis.levels) * scale for axis, scale in zip(self.axes, scales, strict=True))
        return all(span.min() <= value <= span.max() for span, value in zip(spans, case, strict=True))

    def in_unit_cube(self, cases: Floats) -> Floats:
        """Return how far along the levels of each axis the cases (count, axes) lie, from 0 to 1."""
        columns = []
        for axis, values in zip(self.axes, cases.T, strict=True):
            scale = cases[:, self.names.index(axis.times)] if axis.times else np.ones(len(cases))
            unscaled = np.divide(values, scale, out=np.zeros(len(cases)), where=scale != 0)
            columns.append(np.interp(unscaled, np.sort(axis.levels), np.linspace(0, 1, len(axis.levels))))
        return np.column_stack(columns)

    def straightened(self, points: Floats) -> Floats:
        """Return points with the logarithm of each logarithmic axis. Further columns stay as they are."""
        columns = [index for index, axis in enumerate(self.axes) if axis.log and not axis.times]
        straight = points.copy()
        straight[:, columns] = np.log(points[:, columns])
        return straight

    def at_levels(self, design: Ints) -> Ints:
        """Return the indices that a design's levels (1 to its length) fall on."""
        return ((design - 0.5) * self.shape // len(design)).astype(np.int64)


def decimal_product(first: Floats, second: Floats) -> Floats:
    """Return the product as it would be typed: 3 x 0.28 is 0.84, not 0.8400000000000001."""
    product = first * second
    rounded = np.round(product, 12)
    return np.where(np.abs(rounded - product) <= 4e-16 * np.abs(product), rounded, product) + 0.0


def best_row(values: Floats, minimize: bool = False) -> int:
    """Return the row of the best value: the last of equal ones, as in Pan (1995). NaN is passed over."""
    return len(values) - 1 - int((np.nanargmin if minimize else np.nanargmax)(values[::-1]))
