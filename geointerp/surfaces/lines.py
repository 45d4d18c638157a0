"""Interpolation along one axis, for many lines of data that share their nodes."""

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError
from geointerp.surfaces.tridiagonal import solve_tridiagonal

METHODS = ("spline", "linear", "lagrange", "hermite")
ENDS = ("not-a-knot", "natural")
# The weights of an interval's two values and two slopes, as polynomials in the place t within it.
_CUBIC = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [-3, 3, -2, -1], [2, -2, 1, 1]], dtype=np.float64)
_STRAIGHT = np.array([[1, 0, 0, 0], [-1, 1, 0, 0]], dtype=np.float64)
_MANY_LINES = 64  # from which a matrix product for each interval beats gathering rows


def _spline_slopes(nodes: Floats, values: Floats, ends: str) -> Floats:
    """Return the slopes that make the second derivative continuous."""
    h = np.diff(nodes)
    chords = np.diff(values, axis=0) / h[:, None]
    sides = np.empty(values.shape)
    sides[1:-1] = 3 * (h[1:, None] * chords[:-1] + h[:-1, None] * chords[1:])
    below, diagonal, above = np.r_[0, h[1:], 1.0], np.r_[2, 2 * (h[:-1] + h[1:]), 2.0], np.r_[1.0, h[:-1], 0]
    for end, inner, beside in ((0, 1, above), (-1, -2, below)):
        if ends == "natural":
            sides[end] = 3 * chords[end]
        else:  # the third derivative is continuous at the node next to the end
            both = h[end] + h[inner]
            diagonal[end], beside[end] = h[inner], both
            sides[end] = ((h[end] + 2 * both) * h[inner] * chords[end] + h[end] ** 2 * chords[inner]) / both
    return solve_tridiagonal(below, diagonal, above, sides)


class Lines:
    """Interpolants of several lines of `values` (nodes, lines) over the same nodes.

    `hermite` takes each slope from the parabola through three nodes; `lagrange` is the one polynomial through
    them all.
    """

    def __init__(
        self, nodes: Floats, values: Floats, method: str = "spline", ends: str = "not-a-knot"
    ) -> None:
        if method not in METHODS or ends not in ENDS:
            raise InputError(f"the method is one of {', '.join(METHODS)}, and the ends {' or '.join(ENDS)}")
        if len(nodes) < 2 or len(values) != len(nodes) or not (np.diff(nodes) > 0).all():
            raise InputError(
                "interpolation needs 2 or more rising nodes along each axis, with a value at each"
            )
        self._nodes = nodes
        self._values = np.ascontiguousarray(values)
        self._method = method
        self._slopes = self._values  # which a straight line gives no weight
        if method == "lagrange":
            limits.check(len(nodes), limits.LAGRANGE_NODES, "nodes for one polynomial", "use `method=spline`")
        elif method == "spline" and (len(nodes) > 3 or ends == "natural"):
            self._slopes = _spline_slopes(nodes, self._values, ends)
        elif method != "linear":
            self._slopes = np.gradient(self._values, nodes, axis=0, edge_order=min(len(nodes) - 1, 2))  # type: ignore[call-overload]

    def _local_weights(self, targets: Floats, derivative: int) -> tuple[Ints, Floats]:
        interval = np.clip(np.searchsorted(self._nodes, targets, side="right") - 1, 0, len(self._nodes) - 2)
        h = np.diff(self._nodes)[interval, None]
        t = (targets - self._nodes[interval])[:, None] / h
        table = _STRAIGHT if self._method == "linear" else _CUBIC
        for _ in range(derivative):
            table = table[1:] * np.arange(1, len(table))[:, None]
        return interval, t ** np.arange(len(table)) @ table * h ** (np.array([0.0, 0, 1, 1]) - derivative)

    def _global_weights(self, targets: Floats, derivative: int) -> Floats:
        from numpy.polynomial import chebyshev

        centre, half = (self._nodes[0] + self._nodes[-1]) / 2, np.ptp(self._nodes) / 2
        cardinal = np.linalg.inv(chebyshev.chebvander((self._nodes - centre) / half, len(self._nodes) - 1))
        return np.asarray(
            chebyshev.chebval((targets - centre) / half, chebyshev.chebder(cardinal, derivative, 1 / half)).T
        )

    def at(self, targets: Floats, derivative: int = 0) -> Floats:
        """Evaluate every line, or a derivative of it, at every target: shape (targets, lines)."""
        if self._method == "lagrange":
            return self._global_weights(targets, derivative) @ self._values
        interval, weights = self._local_weights(targets, derivative)
        values, slopes = self._values, self._slopes
        if values.shape[1] < _MANY_LINES:
            known = values[interval], values[interval + 1], slopes[interval], slopes[interval + 1]
            return np.asarray(sum(weights[:, [term]] * each for term, each in enumerate(known)))
        # The targets of one interval are one small matrix product, written straight into the result.
        result = np.empty((len(targets), values.shape[1]))
        starts = np.flatnonzero(np.diff(interval, prepend=-1))
        for start, stop in zip(starts, [*starts[1:], len(targets)], strict=True):
            pair = slice(interval[start], interval[start] + 2)
            np.matmul(
                weights[start:stop], np.concatenate([values[pair], slopes[pair]]), out=result[start:stop]
            )
        return result

    def each_at(self, targets: Floats, derivative: int = 0) -> Floats:
        """Evaluate line i, or a derivative of it, at target i: shape (lines,)."""
        if self._method == "lagrange":
            return np.asarray((self._global_weights(targets, derivative) * self._values.T).sum(axis=1))
        interval, weights = self._local_weights(targets, derivative)
        line = np.arange(len(targets))
        known = [each[interval + step, line] for each in (self._values, self._slopes) for step in (0, 1)]
        return np.asarray((weights.T * known).sum(axis=0))
