"""One pattern of a sweep, boiled down to what is small enough to keep for thousands of them."""

import math
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from geointerp.core import limits, notices, workers
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.reservoir.exact_flood import flood_pattern
from geointerp.reservoir.patterns import Economics, History, Pattern
from geointerp.reservoir.thesis_flood import Tracking, track_pattern


@dataclass(frozen=True)
class Summary:
    """The figures of one pattern's `Flood`, with its history at a few times in place of the function."""

    breakthrough: float
    t_opt: float
    npv_opt: float
    lost: int
    marks: History  # Pan's four rows: at the start, half way, the end and t_opt
    history: History


def summarise(
    economics: Economics, tracking: Tracking | None, times: Floats, pattern: Pattern
) -> Summary | str:
    """Flood a pattern, by the thesis's method if there is a `tracking`, and return its summary.

    A pattern that is refused gives the reason instead.
    """
    try:
        flood = track_pattern(pattern, economics, tracking) if tracking else flood_pattern(pattern, economics)
    except InputError as error:
        return str(error)
    marks = flood.history(np.array([0.0, economics.end_time / 2, economics.end_time, flood.t_opt]))
    return Summary(
        flood.breakthrough,
        flood.t_opt,
        flood.npv_opt,
        flood.lost,
        marks,
        flood.history(times) if len(times) else marks,
    )


class Sweep(NamedTuple):
    """The floods of many patterns: their rows of b, c and d, and a result for each that could be flooded."""

    places: Floats
    results: list[Summary | None]

    @property
    def optima(self) -> dict[str, Floats]:
        """A row for each pattern: its breakthrough, its best time to stop, and the NPV then."""
        table = dict(zip("bcd", self.places.T, strict=True))
        for name in ("breakthrough", "t_opt", "npv_opt"):
            table[name] = np.array([getattr(each, name) if each else math.nan for each in self.results])
        return table

    def over_time(self, whole_history: bool) -> dict[str, Floats]:
        """Return a row for each pattern at each time: its whole history, or the NPV at Pan's four times."""
        pairs = [
            (place, each.history if whole_history else each.marks)
            for place, each in zip(self.places, self.results, strict=True)
            if each
        ]
        places = np.vstack([np.tile(place, (len(history.time), 1)) for place, history in pairs])
        names = ("time", "water_cut", "injected", "oil", "water", "npv") if whole_history else ("time", "npv")
        columns = dict(zip("bcd", places.T, strict=True))
        columns |= {name: np.concatenate([getattr(history, name) for _, history in pairs]) for name in names}
        cuts = np.vstack([history.producer_cuts for _, history in pairs]).T if whole_history else ()
        return columns | {f"cut{well}": column for well, column in enumerate(cuts, 2)}


@dataclass(frozen=True)
class PatternFamily:
    """Patterns that differ only in b, c and d. With no `tracking`, they are flooded exactly."""

    rates: tuple[float, ...]
    is_repeated: bool
    economics: Economics
    tracking: Tracking | None

    def pattern_at(self, place: Floats) -> Pattern:
        """Return the pattern that has this b, c and d."""
        b, c, d = place.tolist()
        return Pattern(b, c, d, self.rates, self.is_repeated)

    def sweep(self, places: Floats, times: Floats, *, by_producer: bool) -> Sweep:
        """Flood each row of `places`. Mirror images share a flood, unless it is wanted `by_producer`."""
        rows = len(places) * max(len(times), 1)
        limits.check(rows, limits.RANGE_STEPS, "patterns x times", "use longer steps")
        patterns = [self._pattern_or_refusal(place, by_producer) for place in places]
        distinct = list(dict.fromkeys(each for each in patterns if isinstance(each, Pattern)))
        flood = partial(summarise, self.economics, self.tracking, times)
        known = dict(zip(distinct, workers.spread(flood, distinct, "flooding", remote=True), strict=True))
        results = [known[each] if isinstance(each, Pattern) else each for each in patterns]
        refusals = [each for each in results if isinstance(each, str)]
        if len(refusals) == len(results):
            raise InputError(refusals[0])
        if refusals:
            count = counted(len(refusals), "row is", "rows are")
            notices.warn(f"{count} empty; the first because {refusals[0]}")
        return Sweep(places, [None if isinstance(each, str) else each for each in results])

    def _pattern_or_refusal(self, place: Floats, by_producer: bool) -> Pattern | str:
        try:
            pattern = self.pattern_at(place)
            return pattern if self.tracking or by_producer else pattern.mirrored()
        except InputError as error:
            return str(error)
