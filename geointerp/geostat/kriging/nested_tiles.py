"""Kriging very many targets from all the data, by nested tiles.

A target's right-hand side s has a component for each datum and each term of the drift. An estimate is linear
in s, and a variance is quadratic. Over a tile, s is its Chebyshev interpolant plus a correction in the few
components that are not smooth there: the near data, those whose spherical range ends in the tile, and the
external variables. So a tile needs the two forms only in that small basis, and gets them from its parent's.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from geointerp.core import workers
from geointerp.core.arrays import Floats, Ints
from geointerp.geostat.kriging.system import KrigingSystem, Supports

_CLEARANCE = 2.0  # half sides of a tile: each order then cuts the error of a datum beyond by at least four
_SAVED = 0.6  # of the work on rough data, by splitting a tile in four
_AT_ONCE = 2**17  # values of the polynomials, so that they stay in the cache
# Rough nanoseconds, which decide when a tile is worth splitting.
_SEMIVARIANCE, _MIDPOINT = 3.0, 0.8  # one, and each of a block's midpoints
_MULTIPLICATION, _NEW_TILE = 0.06, 5e5  # one in a product of matrices; and the Python around a tile


class Forms(NamedTuple):
    """The estimate's linear form and the variance's quadratic form, in a tile's basis.

    The basis is the tile's polynomials, and then its rough components.
    """

    linear: Floats  # (basis, columns)
    quadratic: Floats | None


class _Chebyshev(NamedTuple):
    nodes: Floats  # (order^2, 2), in the square from -1 to 1
    to_terms: Floats  # takes values at the nodes, on the left, to the coefficients
    products: Floats  # (order^2, 2 order - 1): the product of two polynomials of one axis, as a sum of others


@cache
def _chebyshev(order: int) -> _Chebyshev:
    spots = chebpts1(order)
    inverse = np.linalg.inv(chebvander(spots, order - 1)).T
    one, other = np.divmod(np.arange(order**2), order)
    terms = np.eye(2 * order - 1)
    nodes = np.column_stack([spots[one], spots[other]])
    return _Chebyshev(nodes, np.kron(inverse, inverse), (terms[one + other] + terms[np.abs(one - other)]) / 2)


class Tile:
    """The box around some `rows` of the targets. `candidates` are the data that may not be smooth in it."""

    def __init__(
        self, system: KrigingSystem, targets: Supports, order: int, rows: Ints, candidates: Ints
    ) -> None:
        self._system, self._targets, self._order, self.rows = system, targets, order, rows
        self._points = targets.centres.T.take(rows, axis=1)
        low, high = self._points.min(axis=1), self._points.max(axis=1)
        self._middle, half = (low + high) / 2, (high - low) / 2
        self._half = np.maximum(half, 1e-6 * half.max() or 1e-9 * max(np.abs(high).max(), 1.0))
        self.nodes = self._middle + self._half * _chebyshev(order).nodes
        self.kept = np.flatnonzero(self._is_rough(system.points[candidates]))
        self.rough = candidates[self.kept]

    def _is_rough(self, data: Floats) -> np.ndarray:
        model, rough = self._system.model, np.zeros(len(data), dtype=bool)
        corners = (self._half + np.abs(self._targets.offsets).max(axis=0)) * [[1, 1], [1, -1]]
        for has_joint, transform in zip(model.terms[:, 3] == 1, model.transforms, strict=True):
            distance = np.hypot(*(transform @ (data - self._middle).T))
            radius, side = np.hypot(*(transform @ corners.T)).max(), np.hypot(*(transform * self._half)).max()
            rough |= (distance < radius + _CLEARANCE * side) | (has_joint & (np.abs(distance - 1) < radius))
        return rough | (np.abs(data - self._middle) <= 1.01 * corners[0]).all(axis=1)  # for the nugget

    def at_nodes(self, data: Ints) -> Floats:
        """Return minus the semivariances (data, nodes). A node is no target, so it never lies on a datum."""
        apart = self._system._replace(model=self._system.model._replace(touching=-1.0))
        return -apart.gamma_to(data, self.nodes, self._targets.offsets)

    def to_terms(self, at_nodes: Floats) -> Floats:
        """Return the Chebyshev coefficients of values at the nodes; both have shape (rows, order^2)."""
        return np.asarray(at_nodes @ _chebyshev(self._order).to_terms)

    def adopt(self, terms: Floats) -> None:
        """Take the coefficients (rough data, polynomials) of its rough data's interpolants."""
        self._terms = terms

    def _axes(self, points: Floats, order: int) -> tuple[Floats, Floats]:
        """Return the polynomials (order, count) of x and of y, at points (2, count)."""
        both = chebvander((points - self._middle[:, None]) / self._half[:, None], order - 1)
        return both[0].T, both[1].T

    def _polynomials(self, along: Floats, up: Floats) -> Floats:
        return np.asarray((along[: self._order, None] * up[: self._order]).reshape(self._order**2, -1))

    def _corrections(self, part: slice, polynomials: Floats) -> Floats:
        """Return the rough components (data and then external variables, targets), less
        their interpolants.
        """
        system, targets = self._system, self._targets
        gamma = system.gamma_to(self.rough, self._points[:, part].T, targets.offsets)
        return np.vstack([-gamma - self._terms @ polynomials, targets.external[self.rows[part]].T])

    def _children(self, with_variance: bool = False) -> Iterator[tuple["Tile", Floats, Ints]]:
        """Yield the smaller tiles, if splitting this one saves time.

        Each comes with its polynomials in this tile's basis, and the places there of its rough components.
        """
        rough, size = len(self.rough), self._order**2
        each = _SEMIVARIANCE + _MIDPOINT * len(self._targets.offsets) + _MULTIPLICATION * size
        pairs = _MULTIPLICATION * (size + rough) if with_variance else 0.0
        saved = _SAVED * len(self.rows) * rough * (each + pairs)
        if saved < 4 * (_NEW_TILE + each * size * rough + pairs * size * (size + rough)):
            return
        transforms = self._system.model.transforms
        sides = np.hypot(*(transforms[0] * self._half)) if len(transforms) else self._half
        east, north = (self._points > self._middle[:, None]) & (sides > sides.max() / 2)[:, None]
        parts = [self.rows[across & up] for across in (east, ~east) for up in (north, ~north)]
        if max(map(len, parts)) == len(self.rows):  # the targets all lie at one spot
            return
        external = np.arange(self._targets.external.shape[1])
        for rows in filter(len, parts):
            child = Tile(self._system, self._targets, self._order, rows, self.rough)
            polynomials = child.to_terms(self._polynomials(*self._axes(child.nodes.T, self._order)))
            terms = child.to_terms(child.at_nodes(self.rough))
            child.adopt(terms[child.kept])
            change = np.vstack(
                [polynomials, terms - self._terms @ polynomials, np.zeros((len(external), size))]
            )
            yield child, change, size + np.r_[child.kept, rough + external]

    def evaluate(self, forms: Forms, linear: Floats, quadratic: Floats) -> None:
        """Fill its rows of `linear` (targets, columns), and of `quadratic` if there is such a form."""
        is_leaf = True
        for child, change, kept in self._children(forms.quadratic is not None):
            is_leaf, matrix = False, forms.quadratic
            if matrix is not None:
                mixed = matrix @ change
                matrix = np.block(
                    [[change.T @ mixed, mixed[kept].T], [mixed[kept], matrix[np.ix_(kept, kept)]]]
                )
            child.evaluate(
                Forms(np.vstack([change.T @ forms.linear, forms.linear[kept]]), matrix), linear, quadratic
            )
        if is_leaf:
            self._evaluate_here(forms, linear, quadratic)

    def _evaluate_here(self, forms: Forms, linear: Floats, quadratic: Floats) -> None:
        order, size, matrix = self._order, self._order**2, forms.quadratic
        if matrix is not None:  # among the polynomials, the form is one polynomial of twice the order
            products = _chebyshev(order).products
            by_axis = matrix[:size, :size].reshape((order,) * 4).transpose(0, 2, 1, 3).reshape(size, size)
            squared = products.T @ by_axis @ products
        for part in workers.slices(len(self.rows), _AT_ONCE // size):
            along, up = self._axes(self._points[:, part], order if matrix is None else 2 * order - 1)
            polynomials = self._polynomials(along, up)
            rough = self._corrections(part, polynomials)
            linear[self.rows[part]] = polynomials.T @ forms.linear[:size] + rough.T @ forms.linear[size:]
            if matrix is not None:
                mixed = 2 * (matrix[size:, :size] @ polynomials) + matrix[size:, size:] @ rough
                quadratic[self.rows[part]] = np.einsum("ij,ij->j", along, squared @ up) + np.einsum(
                    "ij,ij->j", rough, mixed
                )

    def pooled(self, coefficients: Floats) -> Floats:
        """Return the sum of coefficient x right-hand side over the tile's targets, in its basis."""
        size, is_leaf = self._order**2, True
        total = np.zeros(size + len(self.rough) + self._targets.external.shape[1])
        for child, change, kept in self._children():
            is_leaf, own = False, child.pooled(coefficients)
            total += change @ own[:size]
            total[kept] += own[size:]
        for part in workers.slices(len(self.rows) if is_leaf else 0, _AT_ONCE // size):
            polynomials = self._polynomials(*self._axes(self._points[:, part], self._order))
            total += (
                np.vstack([polynomials, self._corrections(part, polynomials)]) @ coefficients[self.rows[part]]
            )
        return total
