"""A model's semivariance at many lag vectors, compiled. Every kriging matrix is filled from here."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError
from geointerp.core.jit.kernels import helper, kernel
from geointerp.geostat.models.model import Model
from geointerp.geostat.models.shapes import SHAPES, Shape

# A kernel knows a shape by its place among those that it compiles.
_COMPILED = [shape for shape in SHAPES.values() if not shape.is_tabulated]
_TABULATED = len(_COMPILED)
BATCH = 256  # lags handled at once, so that the passes over them stay in the first-level cache

# A shape that needs a special function, as Matérn does, is tabulated: a polynomial of degree 7 in t^2 for
# each eighth of an octave, found from the leading bits of t^2. It agrees with the formula to about 1e-13.
_PIECE_SHIFT = 49
_FIRST_PIECE = (1023 - 90) << 3
_PIECES = (90 + 14) << 3
_PIECE_MASK = (1 << _PIECE_SHIFT) - 1
# Looking a piece up costs more than evaluating it. So each also has a wider polynomial, good to about 1e-12
# within this share of its middle, which serves all the midpoints of any block that is not close by.
_WIDE_TERMS, _WIDE_REACH = 12, 0.3
_WIDE_FROM = 10.0  # times a block's longest offset: (1 + 1/10)^2 x 18/17, the piece's own reach, is under 1.3
_STRIDE = BATCH + 8  # between rows of coefficients; at a power of two they would fight for the cache
_COLUMNS = 8 + _WIDE_TERMS + 1  # of the table: the two polynomials, and one over the piece's middle


@lru_cache(maxsize=32)
def _table(kind: str, exponent: float) -> Floats:
    edges = ((_FIRST_PIECE + np.arange(_PIECES + 1, dtype=np.int64)) << _PIECE_SHIFT).view(np.float64)
    middles, fits = (edges[:-1] + edges[1:]) / 2, []
    for count, reach, unit in ((8, 0.5, np.diff(edges)), (_WIDE_TERMS, _WIDE_REACH, middles)):
        nodes = np.cos(np.pi * (np.arange(count) + 0.5) / count)
        values = SHAPES[kind].gamma(np.sqrt(middles + unit * reach * nodes[:, None]), exponent)
        fit = np.linalg.solve(np.vander(nodes), values).T / reach ** np.arange(count)[::-1]
        fit[0], fit[-1] = 0.0, np.eye(count)[-1]
        fits.append(fit)
    return np.column_stack([*fits, 1 / middles])


class Packed(NamedTuple):
    """A model as arrays that a kernel can take.

    With several variables, every structure has a sill of 1, and `mixing` holds the sills of each pair.
    """

    terms: Floats  # (structures, 4): code, sill, exponent, and whether it joins its sill at the range
    transforms: Floats  # (structures, dimensions, dimensions)
    tables: Floats  # (structures, pieces, columns); empty without a tabulated term
    nugget: float
    touching: float  # the squared distance up to which two points are the same site
    mixing: Floats  # (structures and then the nugget, variables, variables); without rows for one variable

    @property
    def variables(self) -> int:
        """The number of variables."""
        return int(self.mixing.shape[1])

    def of_pair(self, one: int, other: int) -> "Packed":
        """Return one variable's variogram, or the cross-variogram of two, whose sills may be negative."""
        if self.variables == 1:
            return self
        terms, sills = self.terms.copy(), self.mixing[:, one, other]
        terms[:, 1] = sills[:-1]
        return self._replace(terms=terms, nugget=float(sills[-1]), mixing=np.empty((0, 1, 1)))


def pack(model: Model, dimensions: int, same_site: float = 0.0) -> Packed:
    """Return the model as arrays.

    There is no nugget between points that are within `same_site` of each other.
    """
    terms, shapes = model.structures, [SHAPES[term.kind] for term in model.structures]
    tables = np.zeros((len(terms), _PIECES if any(shape.is_tabulated for shape in shapes) else 0, _COLUMNS))
    for index, (term, shape) in enumerate(zip(terms, shapes, strict=True)):
        if dimensions > shape.most_dimensions:
            raise InputError(
                f"{term.kind} is not a valid model in {dimensions} dimensions; use exp, mat or pow"
            )
        if shape.is_tabulated:
            tables[index] = _table(term.kind, term.exponent)
    codes = [_TABULATED if shape.is_tabulated else _COMPILED.index(shape) for shape in shapes]
    rows = [
        (code, term.sill, term.exponent, term.reach == 1) for code, term in zip(codes, terms, strict=True)
    ]
    return Packed(
        np.array(rows, dtype=np.float64).reshape(-1, 4),
        np.array([term.transform(dimensions) for term in terms]).reshape(-1, dimensions, dimensions),
        tables,
        float(model.nugget),
        float(same_site) ** 2,
        np.empty((0, 1, 1)),
    )


@helper
def _piece_of(square: float) -> Any:
    return min(max((np.float64(square).view(np.int64) >> _PIECE_SHIFT) - _FIRST_PIECE, 0), _PIECES - 1)


@helper
def _tabulated(square: float, tables: Floats, term: int) -> float:
    piece: Any = _piece_of(square)
    within = (np.float64(square).view(np.int64) & _PIECE_MASK) / (_PIECE_MASK + 1.0) - 0.5
    value = 0.0
    for order in range(8):
        value = value * within + tables[term, piece, order]
    return value


@helper
def _add_tabulated_blocks(
    weight: float, tables: Floats, term: int, transform: Floats, offsets: Floats, scratch: Floats, size: int
) -> None:
    """Add weight x the sum of a tabulated shape over the offsets to row 3 of `scratch`.

    It works on a plane: rows 0 and 1 hold the lags in ranges.
    """
    shifts, widest = np.empty((len(offsets), 2)), 0.0
    for point in range(len(offsets)):
        for axis in range(2):
            shifts[point, axis] = (
                transform[axis, 0] * offsets[point, 0] + transform[axis, 1] * offsets[point, 1]
            )
        widest = max(widest, shifts[point, 0] ** 2 + shifts[point, 1] ** 2)
    # A fresh array with rows of a fixed length is known not to overlap the others, so the loop vectorises.
    rows, sums = np.empty((_WIDE_TERMS + 3) * _STRIDE), np.zeros(BATCH)
    x, y, scale = _WIDE_TERMS * _STRIDE, (_WIDE_TERMS + 1) * _STRIDE, (_WIDE_TERMS + 2) * _STRIDE
    for i in range(size):
        rows[x + i], rows[y + i] = scratch[0, i], scratch[1, i]
        piece = np.uint64(_piece_of(scratch[0, i] ** 2 + scratch[1, i] ** 2))
        for order in range(_WIDE_TERMS):
            rows[order * _STRIDE + i] = tables[term, piece, 8 + order]
        rows[scale + i] = tables[term, piece, _COLUMNS - 1]
    for point in range(0, len(offsets), 2):  # two at once share their loads; an odd one is doubled
        other = min(point + 1, len(offsets) - 1)
        ax, ay, bx, by = shifts[point, 0], shifts[point, 1], shifts[other, 0], shifts[other, 1]
        share = 1.0 if other > point else 0.5
        for i in range(size):
            a = ((rows[x + i] + ax) ** 2 + (rows[y + i] + ay) ** 2) * rows[scale + i] - 1
            b = ((rows[x + i] + bx) ** 2 + (rows[y + i] + by) ** 2) * rows[scale + i] - 1
            at_a = at_b = rows[i]
            for order in range(1, _WIDE_TERMS):
                at_a, at_b = at_a * a + rows[order * _STRIDE + i], at_b * b + rows[order * _STRIDE + i]
            sums[i] += share * (at_a + at_b)
    for i in range(size):
        if rows[x + i] ** 2 + rows[y + i] ** 2 <= _WIDE_FROM**2 * widest:
            sums[i] = 0.0
            for point in range(len(offsets)):
                square = (rows[x + i] + shifts[point, 0]) ** 2 + (rows[y + i] + shifts[point, 1]) ** 2
                sums[i] += _tabulated(square, tables, term)
        scratch[3, i] += weight * sums[i]


@helper
def scratch_for(dimensions: int) -> Floats:
    """Return the work space of `mean_gamma`."""
    return np.empty((dimensions + 2, BATCH))


def _loop_over(shapes: list[Shape]) -> Callable[..., None]:
    """Return a helper that adds weight x gamma(t) to `total`, where t^2 = square + (last + shift)^2.

    It is a chain of `if code == ...` with a link for each of the `shapes`, and the table at its end. So each
    shape has a loop of its own, which vectorises, and numba needs no pointers to functions.
    """
    if not shapes:
        return _add_tabulated
    own_code, gamma, add_other = _COMPILED.index(shapes[0]), shapes[0].gamma, _loop_over(shapes[1:])

    @helper
    def add(
        code: float, weight: float, exponent: float, tables: Floats, term: int,
        square: Floats, last: Floats, shift: float, total: Floats, size: int,
    ) -> None:  # fmt: skip
        if code == own_code:
            for i in range(size):
                total[i] += weight * gamma(np.sqrt(square[i] + (last[i] + shift) ** 2), exponent)
        else:
            add_other(code, weight, exponent, tables, term, square, last, shift, total, size)

    return add


@helper
def _add_tabulated(
    code: float, weight: float, exponent: float, tables: Floats, term: int,
    square: Floats, last: Floats, shift: float, total: Floats, size: int,
) -> None:  # fmt: skip
    for i in range(size):
        total[i] += weight * _tabulated(square[i] + (last[i] + shift) ** 2, tables, term)


_add_shape = _loop_over(_COMPILED)


@helper
def _put_nugget(lags: Floats, first: Any, size: int, nugget: float, touching: float, scratch: Floats) -> None:
    """Start the totals of a batch of lags with the nugget, where the squared lag exceeds `touching`."""
    square, total = len(lags), len(lags) + 1
    for i in range(size):
        scratch[square, i] = 0.0
    for axis in range(len(lags)):
        for i in range(size):
            scratch[square, i] += lags[axis, first + np.uint64(i)] ** 2
    for i in range(size):
        scratch[total, i] = nugget if scratch[square, i] > touching else 0.0


@helper
def _put_in_ranges(
    lags: Floats, first: Any, size: int, transforms: Floats, term: int, scratch: Floats
) -> None:
    """Fill the first rows of `scratch` with a batch of the lags, measured in one term's ranges."""
    for axis in range(len(lags)):
        for i in range(size):
            scratch[axis, i] = 0.0
        for other in range(len(lags)):
            factor = transforms[term, axis, other]
            if factor != 0.0:
                for i in range(size):
                    scratch[axis, i] += factor * lags[other, first + np.uint64(i)]


@helper
def mean_gamma(lags: Floats, offsets: Floats, model: Packed, scratch: Floats) -> Floats:
    """Return, for each lag (dimensions, count), the mean over the offsets of gamma(lag + offset).

    The choice of shape stands outside the loops over lags, so each of them vectorises. With several
    offsets the target is a block, and the nugget counts in full.
    """
    terms, transforms, tables, nugget, same_site, _ = model
    dimensions, count = lags.shape
    points, out = len(offsets), np.empty(count)
    square, total = dimensions, dimensions + 1  # rows of scratch, after the lags in ranges
    for start in range(0, count, BATCH):
        size, first = min(BATCH, count - start), np.uint64(start)
        _put_nugget(lags, first, size, nugget, same_site if points == 1 else -1.0, scratch)
        for term in range(len(terms)):
            code, weight, exponent = terms[term, 0], terms[term, 1] / points, terms[term, 2]
            _put_in_ranges(lags, first, size, transforms, term, scratch)
            if code == _TABULATED and points > 1 and dimensions == 2:
                _add_tabulated_blocks(weight, tables, term, transforms[term], offsets, scratch, size)
                continue
            for point in range(points):
                # The last axis joins inside the shape's loop, where it hides behind the square root.
                last, shift = dimensions - 1, 0.0
                if dimensions == 1:
                    for i in range(size):
                        scratch[square, i] = 0.0
                for axis in range(dimensions):
                    shift = 0.0
                    for other in range(dimensions):
                        shift += transforms[term, axis, other] * offsets[point, other]
                    if axis == 0 and axis < last:
                        for i in range(size):
                            scratch[square, i] = (scratch[axis, i] + shift) ** 2
                    elif axis < last:
                        for i in range(size):
                            scratch[square, i] += (scratch[axis, i] + shift) ** 2
                _add_shape(
                    code, weight, exponent, tables, term, scratch[square], scratch[last], shift,
                    scratch[total], size,
                )  # fmt: skip
        for i in range(size):
            out[first + np.uint64(i)] = scratch[total, i]
    return out


@helper
def mixed_gamma(lags: Floats, offsets: Floats, model: Packed, pairs: Ints, scratch: Floats) -> Floats:
    """Return `mean_gamma` where each lag is between two variables: `pairs` holds one x variables + other.

    Each structure is evaluated once for all the lags, and then takes each pair's sill.
    """
    terms, transforms, tables, _, touching, mixing = model
    variables = mixing.shape[1]
    if variables == 1:
        return mean_gamma(lags, offsets, model, scratch)
    out, sills = np.zeros(lags.shape[1]), np.empty(variables * variables)
    for term in range(len(mixing)):
        end, nugget = term + 1, 1.0 if term == len(terms) else 0.0
        alone = Packed(terms[term:end], transforms[term:end], tables[term:end], nugget, touching, mixing)
        unit = mean_gamma(lags, offsets, alone, scratch)
        for pair in range(len(sills)):
            sills[pair] = mixing[term, pair // variables, pair % variables]
        for i in range(len(out)):
            out[i] += sills[np.uint64(pairs[i])] * unit[i]
    return out


@kernel
def fill_matrix(rows: Floats, columns: Floats, offsets: Floats, model: Packed, out: Floats) -> None:
    """Set out[i, j] to the mean gamma between rows[i] and columns[:, j].

    `rows` has shape (count, dimensions), and `columns` (dimensions, count).
    """
    dimensions, count = columns.shape
    lags, scratch = np.empty((dimensions, count)), scratch_for(dimensions)
    for row in range(len(rows)):
        for axis in range(dimensions):
            origin = rows[row, axis]
            for column in range(count):
                lags[axis, column] = columns[axis, column] - origin
        gamma = mean_gamma(lags, offsets, model, scratch)
        for column in range(count):
            out[row, column] = gamma[column]


def gamma_matrix(model: Packed, first: Floats, second: Floats, offsets: Floats | None = None) -> Floats:
    """Return semivariances (len(first), len(second)) between points, or to blocks centred
    on the second ones.
    """
    out = np.empty((len(first), len(second)))
    within = np.zeros((1, first.shape[1])) if offsets is None else offsets
    fill_matrix(
        np.array(first, order="C"), np.array(second.T, order="C"), np.array(within, order="C"), model, out
    )
    return out


def gamma_at(model: Packed, lags: Floats, offsets: Floats | None = None) -> Floats:
    """Return semivariances at lag vectors (count, dimensions)."""
    return gamma_matrix(model, np.zeros((1, lags.shape[1])), lags, offsets)[0]
