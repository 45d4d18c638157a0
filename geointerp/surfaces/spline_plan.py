"""The columns that `splint` gives, and Ofoh's (1981) test of data that are wrongly zero."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError
from geointerp.core.ranges import Range
from geointerp.geometry.grid import round_step
from geointerp.geostat.mapping.checks import count_empty
from geointerp.surfaces.lines import METHODS
from geointerp.surfaces.splines import Passes

_DERIVATIVES = {"dx": (1, 0), "dy": (0, 1), "dxx": (2, 0), "dyy": (0, 2), "dxy": (1, 1)}
_SURFACES_DRAWN = 4  # as in Figures 5.7 to 5.10


@dataclass(frozen=True)
class SplinePlan:
    """What to interpolate by, and what to give. The `method` may be "all", for each side by side."""

    method: str
    ends: str
    floor: float | None
    derivatives: bool
    extrapolate: bool

    def results(
        self, evaluate: Callable[[Passes, tuple[int, int]], Floats], plane: bool
    ) -> dict[str, Floats]:
        """Return each column by name.

        `evaluate` takes an interpolator and the order of a derivative in x and y.
        """
        first, *others = METHODS if self.method == "all" else [self.method]
        passes = Passes(first, self.ends, self.floor)
        found = {"value": evaluate(passes, (0, 0))}
        if self.derivatives:
            found |= {
                name: evaluate(passes, order) for name, order in _DERIVATIVES.items() if plane or not order[1]
            }
        for method in others:
            try:
                found[method] = evaluate(replace(passes, method=method), (0, 0))
            except InputError as error:
                notices.note(f"{method} is left out: {error}")
        return found

    def empty_beyond(self, results: dict[str, Floats], targets: Floats, axes: list[Floats]) -> None:
        """Set the results to NaN at the targets that lie beyond the data's `axes`, unless it extrapolates."""
        beyond = [
            (along < axis[0] - 1e-9 * np.ptp(axis)) | (along > axis[-1] + 1e-9 * np.ptp(axis))
            for along, axis in zip(targets.T, axes, strict=True)
        ]
        if not self.extrapolate and (outside := np.logical_or.reduce(beyond)).any():
            for column in results.values():
                column[outside] = np.nan
            count_empty(results["value"], "they lie beyond the data; give `extrapolate` to have values there")


@dataclass(frozen=True)
class NewNodes:
    """The new nodes along x and y: a `step`, or lists of them, or else a round step to suit the data."""

    step: tuple[float, ...] | None
    new_x: tuple[float, ...] | None
    new_y: tuple[float, ...] | None

    def along(self, data: Floats, axis: int) -> tuple[Floats, float | None]:
        """Return the new nodes along an axis that has these `data` nodes, and their step if it is even."""
        listed = self.new_y if axis else self.new_x
        if listed and not self.step:
            steps = np.diff(listed)
            even = len(steps) and np.ptp(steps) < 1e-9 * steps[0]
            return np.array(listed), float(steps.mean()) if even else None
        if self.step:
            step = self.step[-1] if axis else self.step[0]
        else:
            step = round_step(float(np.ptp(data)), max(100, 2 * len(data)))
        return Range(float(data[0]), float(data[-1]), step).values, step


class ZeroingTest:
    """The error of a surface when some data are set to zero. Those zeroed at one share stay so at a larger.

    `interpolate` takes the data's `values` to the targets, where they gave the `clean` surface.
    """

    def __init__(
        self, values: Floats, interpolate: Callable[[Floats], Floats], clean: Floats, seed: int
    ) -> None:
        self._values, self._interpolate, self._clean = values, interpolate, clean
        self._rank = np.random.default_rng(seed).permutation(values.size).reshape(values.shape)

    def _counts(self, fractions: Floats) -> Ints:
        return np.asarray(np.rint(fractions * self._values.size), dtype=np.int64)

    def _surface(self, count: int) -> Floats:
        spoilt = self._interpolate(np.where(self._rank < count, 0.0, self._values))
        return np.where(np.isnan(self._clean), np.nan, spoilt)

    def errors(self, fractions: Floats) -> dict[str, np.ndarray]:
        """Return a row for each share of the data: how many were zeroed, and the errors that this made."""
        counts, known = self._counts(fractions), ~np.isnan(self._clean)
        errors = ((self._surface(count) - self._clean)[known] for count in counts.tolist())
        rms, largest = np.array([(np.sqrt(np.mean(error**2)), np.abs(error).max()) for error in errors]).T
        return {
            "fraction": fractions,
            "zeroed": counts,
            "rms_error": rms,
            "largest_error": largest,
            "relative_error": rms / (np.sqrt(np.mean(self._clean[known] ** 2)) or 1),
        }

    def some_surfaces(self, fractions: Floats) -> dict[str, Floats]:
        """Return the surfaces at a few of the shares, by their titles."""
        rows = np.unique(np.linspace(0, len(fractions) - 1, _SURFACES_DRAWN).round().astype(int))
        counts = self._counts(fractions)
        return {f"{fractions[row]:.0%} set to zero": self._surface(int(counts[row])) for row in rows}
