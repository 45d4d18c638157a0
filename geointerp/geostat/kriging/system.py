"""The kriging system that both solvers work on. `covariances.py` builds its matrix."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError
from geointerp.geostat.models.semivariance import Packed, gamma_matrix

SMALLEST_PIVOT = 1e-10  # of the diagonal; beyond it fewer than six digits of the weights are right


class KrigingSystem(NamedTuple):
    """The data, the drift and the model, as arrays that a kernel can take.

    The targets are of variable 0, whose data come first. Any other variable has its own polynomial drift.
    """

    points: Floats  # (data, dimensions)
    values: Floats  # less the known mean, or the data's
    external: Floats  # (data, external drift variables)
    powers: Ints  # of the drift's monomials; none for simple kriging
    model: Packed
    sill: float  # without the measurement error; used by simple kriging only
    errors: Floats  # the variance of each datum's measurement
    variables: Ints  # which one each datum is of

    @property
    def terms(self) -> int:
        """The number of terms in the drift of the targets' variable, external variables included."""
        return len(self.powers) + int(self.external.shape[1])

    @property
    def own_data(self) -> int:
        """The number of data of the targets' variable."""
        return int(np.searchsorted(self.variables, 1))

    def gamma_to(self, data: slice | Ints, centres: Floats, offsets: Floats) -> Floats:
        """Return the semivariances (data, targets) between some of the data and the targets at `centres`."""
        points, variables = self.points[data], self.variables[data]
        if self.model.variables == 1:
            return gamma_matrix(self.model, points, centres, offsets)
        gamma = np.empty((len(points), len(centres)))
        for variable in np.unique(variables).tolist():
            own = variables == variable
            gamma[own] = gamma_matrix(self.model.of_pair(0, variable), points[own], centres, offsets)
        return gamma

    def part(self, sites: Ints) -> "KrigingSystem":
        """Return the system of only these sites."""
        return self._replace(
            points=self.points[sites],
            values=self.values[sites],
            external=self.external[sites],
            errors=self.errors[sites],
            variables=self.variables[sites],
        )


class Supports(NamedTuple):
    """The points or blocks to estimate."""

    centres: Floats
    external: Floats
    offsets: Floats  # of the points that represent each target
    inner_gamma: float

    def part(self, which: slice | Ints) -> "Supports":
        """Return a copy that holds only these targets."""
        return self._replace(centres=self.centres[which].copy(), external=self.external[which].copy())


@dataclass(frozen=True)
class Estimates:
    """The result of kriging. The arrays have an entry for each target.

    Attributes:
        estimate: The kriged value; NaN where the target cannot be estimated.
        variance: The kriging variance, that of the estimate's error; NaN likewise.
        points: How many data its neighbourhood holds.
        radius: What the search radius came to, if it shrinks.
    """

    estimate: Floats
    variance: Floats
    points: Ints
    radius: Floats | None = None

    @classmethod
    def gathered(cls, count: int, parts: Iterable[tuple[slice | Ints, "Estimates"]]) -> "Estimates":
        """Return the estimates of all targets from those of their chunks."""
        estimate, variance, points, radius = np.empty(count), np.empty(count), np.empty(count, np.int32), None
        for chunk, part in parts:
            estimate[chunk], variance[chunk], points[chunk] = part.estimate, part.variance, part.points
            if part.radius is not None:
                radius = np.empty(count) if radius is None else radius
                radius[chunk] = part.radius
        return cls(estimate, variance, points, radius)


class Solver(Protocol):
    """What the estimator asks of a way to solve its system. `Kriging`'s methods describe the arguments."""

    system: KrigingSystem
    chunk: int  # targets to hand it at once

    def prefers_tiles(self, targets: Supports) -> bool:
        """Return whether it wants these targets in large, compact chunks, in place of `chunk` at a time."""

    def estimate(self, targets: Supports) -> Estimates:
        """Krige the system's own values at the targets."""

    def interpolator(self, columns: Floats, throws: Floats | None = None) -> Callable[[Supports], Floats]:
        """Return a function that kriges other values (data, columns) at the same sites onto targets."""

    def pooled_weights(self, targets: Supports, coefficients: Floats) -> Floats:
        """Return each datum's weight in the sum of coefficient x estimate over the targets."""

    def leave_one_out(self) -> Estimates:
        """Krige each datum of the targets' variable from the others."""

    def left_out(self, columns: Floats, throws: Floats | None = None) -> Floats:
        """Krige other values (data, columns) at each site from those at the rest."""


def ill_conditioned() -> InputError:
    """Return the error for a kriging matrix that cannot be factored accurately."""
    return InputError(
        "the kriging system is singular or ill-conditioned: the model is too smooth for data this close "
        "together; add a small nugget (about 0.1% of the sill), or use exp, sph or mat in place of gau"
    )


def degenerate_drift() -> InputError:
    """Return the error for drift terms that are linearly dependent at the data."""
    return InputError(
        "the data cannot fix the drift: they lie on one line or curve, or an external variable is constant "
        "or repeats the drift; lower `drift` or `degree`, drop `external`, or widen the neighbourhood"
    )
