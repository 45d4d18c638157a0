"""The simulations of one optimisation: none is run twice, and none beyond the budget."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError

Case = tuple[float, ...]


class Outcome(NamedTuple):
    """The result of one simulation.

    A failed case has the value NaN and says why. `profile` holds (time, value) pairs, if there are any.
    """

    value: float
    error: str = ""
    profile: Sequence[Sequence[float]] = ()


class Smoothed(NamedTuple):
    """The simulated case where the surface is best, its value there with an error, and one draw's error."""

    case: Case
    value: float
    std: float
    noise: float


class Trials:
    """The cases that a search has simulated, with their outcomes.

    `simulate` takes several cases, which it may run at once. `known` outcomes are not simulated again.
    """

    def __init__(
        self, simulate: Callable[[Sequence[Case]], Sequence[Outcome]], *, budget: float = math.inf,
        minimize: bool = False, known: Mapping[Case, Outcome] | None = None,
    ) -> None:  # fmt: skip
        self._simulate, self._known = simulate, dict(known or {})
        self.budget, self.sign = budget, -1.0 if minimize else 1.0
        self.outcomes: dict[Case, Outcome] = {}  # in the order that they were asked for

    @property
    def left(self) -> float:
        return self.budget - len(self.outcomes)

    def run(self, cases: Iterable[Iterable[float]]) -> None:
        """Simulate the cases that are new, as far as the budget goes."""
        asked = dict.fromkeys(tuple(map(float, case)) for case in cases)
        new = [case for case in asked if case not in self.outcomes]
        new = new[: int(min(self.left, len(new)))]
        due = [case for case in new if case not in self._known]
        self._known.update(zip(due, self._simulate(due) if due else (), strict=True))
        self.outcomes.update((case, self._known[case]) for case in new)

    def adopt_known(self, belongs: Callable[[Case], bool]) -> None:
        """Count the known outcomes that this search never asked for, if they belong to it."""
        self.outcomes.update((case, outcome) for case, outcome in self._known.items() if belongs(case))

    def score(self, case: Iterable[float]) -> float:
        """Return the value, signed so that more is better; NaN if the case failed or was not run."""
        return self.sign * self.outcomes.get(tuple(case), Outcome(math.nan)).value

    @property
    def values(self) -> Floats:
        return np.array([outcome.value for outcome in self.outcomes.values()])

    @property
    def best(self) -> Case:
        """The first case with the best simulated value."""
        if np.isnan(self.values).all():
            first = next(iter(self.outcomes.values())).error
            raise InputError(f"all {len(self.outcomes)} simulations failed; the first: {first}")
        return list(self.outcomes)[int(np.nanargmax(self.sign * self.values))]
