"""Ofoh's (1981) SPLINT: cubic splines on a line, and on a grid by a pass along x and one along y."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import ArrayLike, Floats, as_finite
from geointerp.core.errors import InputError
from geointerp.core.scalars import as_number, as_whole
from geointerp.surfaces.lines import Lines


@dataclass(frozen=True)
class Passes:
    """The settings of each pass of interpolation.

    What falls below `floor` is raised to it, and has no slope there.
    """

    method: str = "spline"
    ends: str = "not-a-knot"
    floor: float | None = None

    def _pass(
        self,
        nodes: Floats,
        values: Floats,
        changes: Floats | None,
        at: Callable[[Lines, int], Floats],
        derivative: int,
    ) -> tuple[Floats, Floats | None]:
        """Return the values at the targets, and a derivative of `changes` (of the values, if there are none
        yet).
        """
        lines = Lines(nodes, values, self.method, self.ends)
        result = at(lines, 0)
        if changes is not None or derivative:
            changes = at(
                lines if changes is None else Lines(nodes, changes, self.method, self.ends), derivative
            )
        if self.floor is not None:
            changes = None if changes is None else np.where(result < self.floor, 0.0, changes)
            np.maximum(result, self.floor, out=result)
        return result, changes

    def curve(self, x: Floats, values: Floats, targets: Floats, derivative: int = 0) -> Floats:
        """Interpolate values at nodes `x`, or take a derivative, at the targets: shape (targets,)."""
        result, changes = self._pass(
            x, values[:, None], None, lambda lines, n: lines.at(targets, n), derivative
        )
        return (result if changes is None else changes)[:, 0]

    def _both(
        self,
        x: Floats,
        y: Floats,
        values: Floats,
        across: Floats,
        up: Callable[[Lines, int], Floats],
        derivative: tuple[int, int],
    ) -> Floats:
        rows, changes = self._pass(x, values.T, None, lambda lines, n: lines.at(across, n), derivative[0])
        result, changes = self._pass(y, rows.T, None if changes is None else changes.T, up, derivative[1])
        return result if changes is None else changes

    def grid(
        self,
        x: Floats,
        y: Floats,
        values: Floats,
        across: Floats,
        up: Floats,
        derivative: tuple[int, int] = (0, 0),
    ) -> Floats:
        """Interpolate values (len(y), len(x)) onto new nodes: shape (len(up), len(across))."""
        return self._both(x, y, values, across, lambda lines, n: lines.at(up, n), derivative)

    def points(
        self, x: Floats, y: Floats, values: Floats, targets: Floats, derivative: tuple[int, int] = (0, 0)
    ) -> Floats:
        """Interpolate values (len(y), len(x)) at scattered targets (count, 2): shape (count,)."""

        def part(rows: slice) -> Floats:
            across, up = targets[rows].T
            return self._both(x, y, values, across, lambda lines, n: lines.each_at(up, n), derivative)

        return np.concatenate(
            list(workers.spread(part, workers.slices(len(targets), max(2**21 // len(y), 1)), "splines"))
        )


def _axis(values: ArrayLike, what: str) -> Floats:
    """Return a row or a column as a flat array. A mesh is refused: flattening it would repeat every node."""
    array = as_finite(values, what)
    if np.squeeze(array).ndim > 1:
        raise InputError(f"the {what} have shape {array.shape}; give a flat array, not a mesh or a table")
    return array.ravel()


def spline_curve(
    x: ArrayLike, values: ArrayLike, targets: ArrayLike, *, ends: str = "not-a-knot", derivative: int = 0
) -> Floats:
    """Return the cubic spline through values at rising x, or a derivative of it.

    Beyond the ends it extrapolates.

    Args:
        x: The nodes, rising: shape (nodes,), two or more.
        values: One for each node.
        targets: Where to evaluate it, in any order. Any shape is flattened.
        ends: "not-a-knot", as in Ofoh's program, or "natural", as in his hand calculations.
        derivative: Its order; 0 for the spline itself.

    Returns:
        The value at each target, shape (targets,).

    >>> spline_curve([2, 6, 9, 12, 16], [4, 10, 15, 8, 3], [7], ends="natural").round(4)
    array([12.4047])
    """
    nodes = _axis(x, "nodes")
    known = _axis(values, "values")
    wanted = as_finite(targets, "targets").ravel()
    return Passes(ends=ends).curve(nodes, known, wanted, as_whole(derivative, "derivative"))


def spline_grid(
    x: ArrayLike,
    y: ArrayLike,
    values: ArrayLike,
    new_x: ArrayLike,
    new_y: ArrayLike,
    *,
    ends: str = "not-a-knot",
    floor: float | None = None,
    derivative: tuple[int, int] = (0, 0),
) -> Floats:
    """Refine a rectangular grid, whose lines may be uneven, by splines along x and then along y.

    Args:
        x: The data's nodes along x, rising.
        y: Those along y, rising.
        values: The data, shape (len(y), len(x)).
        new_x: The result's nodes along x. Beyond the data it extrapolates.
        new_y: Its nodes along y.
        ends: "not-a-knot" or "natural".
        floor: Raise lower values to this after each pass, as SPLINT does with 0.
        derivative: Its orders in x and in y.

    Returns:
        The refined values, shape (len(new_y), len(new_x)).

    >>> spline_grid([0, 1], [0, 2], [[0, 1], [2, 3]], [0.5], [0, 1]).round(9).tolist()
    [[0.5], [1.5]]
    """
    x, y, across, up = (_axis(axis, "coordinates") for axis in (x, y, new_x, new_y))
    if np.shape(derivative) != (2,):
        raise InputError(f"`derivative` is {derivative!r}; give its orders in x and in y, like (1, 0)")
    in_x, in_y = (as_whole(order, "derivative") for order in derivative)
    floor = None if floor is None else as_number(floor, "floor")
    values = as_finite(values, "values")
    if values.shape != (len(y), len(x)):
        raise InputError(
            f"the values have shape {values.shape}; give a row for each y and a column for each x"
        )
    if not (len(across) and len(up)):
        return np.empty((len(up), len(across)))
    return Passes("spline", ends, floor).grid(x, y, values, across, up, (in_x, in_y))
