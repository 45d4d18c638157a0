"""One pattern of a sweep, boiled down to what is small enough to keep for thousands of them."""

from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.reservoir.exact_flood import flood_pattern
from geointerp.reservoir.patterns import Economics, History, Pattern
from geointerp.reservoir.thesis_flood import Tracking, track_pattern


@dataclass(frozen=True)
class Summary:
    breakthrough: float
    t_opt: float
    npv_opt: float
    lost: int
    marks: History  # Pan's four rows: at the start, half way, the end and t_opt
    history: History


def summarise(
    economics: Economics, tracking: Tracking | None, times: Floats, pattern: Pattern
) -> Summary | str:
    """By the thesis's method if there is a `tracking`. A pattern that is refused gives the reason."""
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
