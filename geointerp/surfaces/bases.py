"""Interpolators that use all the data at once: radial bases and trend surfaces (Ofoh, 1981, chapter II)."""

import numpy as np
from scipy.linalg import LinAlgWarning, lu_factor, lu_solve
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from geointerp.core import limits, process, workers
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.core.polynomials import fit_polynomial

_MOST_MISFIT = 1e-7  # of the data's span, at the data: a worse solution has lost most of its digits
_ROUNDING = 1e-14  # of the values themselves, which matters when they are all alike


class RadialBasis:
    """A constant plus a multiple of sqrt(1 + t^2) or exp(-t^2) about each datum, t being distance / width.

    The default width is the mean distance from a datum to its nearest, in the manner of Hardy. A multiquadric
    of width 0 is the distance itself: Ofoh's cone.
    """

    def __init__(self, points: Floats, values: Floats, kind: str, width: float | None = None) -> None:
        count = len(points)
        limits.check(
            count, limits.RADIAL_DATA, f"data for the {kind} basis", "use `method=shepard`, or krige2d"
        )
        self._points, self._values, self._kind = points, values, kind
        if width == 0 and kind != "multiquadric":
            raise InputError("only the multiquadric has a cone; give a `width` above 0")
        self._spacing = float(KDTree(points).query(points, 2)[0][:, 1].mean()) if count > 1 else 1.0
        self.width = self._spacing if width is None else width
        matrix = np.ones((count + 1, count + 1))
        matrix[:-1, :-1], matrix[-1, -1] = self._basis(points), 0.0
        sides = np.r_[values - values.mean(), 0.0]
        with process.warnings_ignored(r"geointerp\.surfaces|scipy", LinAlgWarning):
            self._factors = lu_factor(matrix)
        self._weights = lu_solve(self._factors, sides)
        misfit = np.abs(matrix @ np.nan_to_num(self._weights) - sides).max()
        if not misfit <= _MOST_MISFIT * np.ptp(values) + _ROUNDING * abs(values[0]):
            raise InputError(
                f"the {kind} basis of width {self.width:g} is ill-conditioned on data this close "
                "together; lower `width`"
            )

    def _basis(self, targets: Floats) -> Floats:
        if not self.width:
            return np.asarray(cdist(targets, self._points) / self._spacing)
        square = cdist(targets, self._points, "sqeuclidean") / self.width**2
        return np.asarray(np.sqrt(1 + square) if self._kind == "multiquadric" else np.exp(-square))

    def __call__(self, targets: Floats) -> Floats:
        parts = workers.slices(len(targets), max(2**17 // len(self._points), 1))
        sums = workers.spread(
            lambda rows: self._basis(targets[rows]) @ self._weights[:-1], parts, "interpolating"
        )
        return np.asarray(np.concatenate(list(sums)) + self._weights[-1] + self._values.mean())

    def leave_one_out(self) -> Floats:
        """Estimate each datum from the others at this width, in closed form (Rippa, 1999)."""
        diagonal = lu_solve(self._factors, np.eye(len(self._weights))).diagonal()
        return np.asarray(self._values - self._weights[:-1] / diagonal[:-1])


class Trend:
    """A trend surface: the least-squares polynomial of some order. Call it with targets (count, 2)."""

    def __init__(self, points: Floats, values: Floats, order: int) -> None:
        self.fit, self._values = fit_polynomial(points, values, order), values

    def __call__(self, targets: Floats) -> Floats:
        return self.fit(targets)

    def leave_one_out(self) -> Floats:
        """Estimate each datum from the others; NaN where the fit cannot do without it."""
        return self._values - self.fit.left_out_residuals
