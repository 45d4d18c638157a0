"""The converged flood of a pattern. The water cut at time t is the share of lines that take less than t."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from geointerp.core.arrays import ArrayLike, Floats, Ints, as_finite
from geointerp.core.errors import InputError
from geointerp.reservoir.patterns import Economics, Flood, History, Pattern
from geointerp.reservoir.streamlines import LOST, VelocityField

_FIRST_PANELS = 12  # three for each producer
_MOST_PANELS = 20_000  # ends the halving if it does not settle
_NODES = np.linspace(0, 1, 5)  # of a panel: the five that fix a quartic
_TUBES = 16  # in a panel: thin enough for the time to be linear across each
_SHORTEST = 1e-7  # time over which a tube's water arrives, which keeps the water cut's slope finite


def _quartic(at: Floats) -> Floats:
    """Return the matrix that takes a panel's five times to those at other places in it."""
    return np.asarray(np.linalg.solve(np.vander(_NODES).T, np.vander(at, 5).T))


@dataclass(frozen=True)
class _Panels:
    """Bundles of streamlines, with the time of flight and the producer of five evenly spread lines each."""

    width: Floats
    time: Floats
    well: Ints


def _panels(field: VelocityField, end_time: float, tolerance: float) -> _Panels:
    """Halve the panels until a quartic fits each. The time is logarithmic at the dividing streamlines."""
    limit = 1e4 + 10 * end_time
    edges = np.unique(np.r_[np.linspace(0, 1, _FIRST_PANELS + 1), field.one_line_to_each_producer()])
    start, width = edges[:-1], np.diff(edges)
    traced = field.trace((start[:, None] + width[:, None] * _NODES).ravel(), limit)
    time, well = traced.time.reshape(-1, 5), traced.well.reshape(-1, 5)
    while len(start) < _MOST_PANELS:
        time = np.where(well < 0, limit, time)
        soonest, first = time.min(axis=1), time.min()
        # The fourth difference of five times measures what a lower degree would miss.
        misfit = np.minimum(np.abs(np.diff(time, 4)[:, 0]) / 12, end_time)
        mixed = (well != well[:, :1]).any(axis=1)
        # A panel is halved if its water can come in time and is ill fitted, if it straddles a dividing line
        # and is still wide, or if the first water may be in it.
        matters = soonest < 1.5 * max(end_time, first)
        coarse = matters & (width * np.where(mixed, np.maximum(misfit, 0.1), misfit) > tolerance)
        coarse |= mixed & (width > 1e-3)
        may_break_through = soonest - 4 * misfit < 1.02 * first
        coarse |= may_break_through & (misfit > 2e-6) & (width > 1e-9)
        if not coarse.any():
            break
        half = width[coarse] / 2
        new = field.trace((start[coarse, None] + half[:, None] * [0.25, 0.75, 1.25, 1.75]).ravel(), limit)
        halves = []
        for old, between in ((time, new.time), (well, new.well)):
            nine = np.insert(old[coarse], [1, 2, 3, 4], between.reshape(-1, 4), axis=1)
            halves.append(np.vstack([old[~coarse], nine[:, :5], nine[:, 4:]]))
        time, well = halves
        start, width = (
            np.r_[start[~coarse], start[coarse], start[coarse] + half],
            np.r_[width[~coarse], half, half],
        )
    return _Panels(width, time, well)


def _within(panels: _Panels, at: Floats) -> Floats:
    """Return the times of flight within each panel: by its quartic, or by lines where that does not fit."""
    straight = panels.time @ np.maximum(1 - 4 * np.abs(at - _NODES[:, None]), 0)
    fits = (np.abs(np.diff(panels.time, 4)) < 0.05 * panels.time.min(axis=1, keepdims=True)) & (
        np.ptp(panels.well, axis=1, keepdims=True) == 0
    )
    return np.where(fits, panels.time @ _quartic(at), straight)


class _WaterCut:
    """Each producer's water against time: a broken line, since each thin tube's arrives evenly."""

    def __init__(self, panels: _Panels, end_time: float) -> None:
        middles = (np.arange(_TUBES) + 0.5) / _TUBES
        # The line through a tube's two Gauss points has the right mean.
        one, other = (_within(panels, middles + side / _TUBES / 12**0.5).ravel() for side in (-1, 1))
        half = np.clip(np.abs(other - one) * 3**0.5 / 2, _SHORTEST, None)
        early, well = (one + other) / 2 - half, panels.well[:, np.rint(middles * 4).astype(int)].ravel()
        early = np.maximum(early, 0.0)
        seen = (early < end_time) & (well >= 0)
        slope = (np.repeat(panels.width / _TUBES, _TUBES) / (2 * half))[seen]
        knots = np.r_[0.0, end_time, early[seen], np.minimum(early + 2 * half, end_time)[seen]]
        order = np.argsort(knots, kind="stable")
        changes = np.r_[0, 0, slope, -slope] * (np.r_[0, 0, well[seen], well[seen]] == np.arange(4)[:, None])
        self.time = knots[order]
        rises = np.maximum(changes[:, order].cumsum(axis=1)[:, :-1], 0.0) * np.diff(self.time)
        self.cuts = np.hstack([np.zeros((4, 1)), rises.cumsum(axis=1)])


def _history(cut: _WaterCut, pattern: Pattern, economics: Economics, wanted: ArrayLike) -> History:
    times = as_finite(wanted, "times").ravel()
    if ((times < 0) | (times > economics.end_time * (1 + 1e-12))).any():
        raise InputError(f"the flood is known from 0 to {economics.end_time:g} only; raise `end_time`")
    knots = np.union1d(cut.time, times)
    total = np.interp(knots, cut.time, cut.cuts.sum(axis=0))
    step = np.diff(knots)
    margin = economics.margin(total)
    rows = np.searchsorted(knots, times)
    # The integral of a straight line times the discount factor, over each step.
    x = economics.decay * step
    small = np.abs(x) < 1e-4
    safe = np.where(small, 1.0, x)
    mean = np.where(small, 1 - x / 2 + x * x / 6, -np.expm1(-safe) / safe)
    moment = np.where(small, 1 / 2 - x / 3, (mean - np.exp(-safe)) / safe)
    profit = step * np.exp(-economics.decay * knots[:-1]) * (margin[:-1] * mean + np.diff(margin) * moment)
    water, npv = (
        pattern.pore_volume * np.r_[0, each.cumsum()][rows]
        for each in (step * (total[1:] + total[:-1]) / 2, profit)
    )
    cuts = np.column_stack([np.interp(times, cut.time, each) for each in cut.cuts])
    return History(times, cuts, pattern.pore_volume * times, water, npv)


def flood_pattern(pattern: Pattern, economics: Economics | None = None) -> Flood:
    """Flood a pattern, and find its breakthrough, the best time to stop and the net present value then.

    The wells are points, and the mobility ratio is 1.

    Args:
        pattern: The cell and its wells.
        economics: The prices and the end time; by default Pan's.

    Returns:
        Those three numbers, and the means to get the state at any time.

    >>> round(flood_pattern(Pattern()).breakthrough, 5)
    0.71777
    """
    if not isinstance(pattern, Pattern) or not isinstance(economics, Economics | None):
        raise InputError("give a Pattern(b, c, d), and an Economics or None")
    economics = economics or Economics()
    dry, wet = float(economics.margin(0.0)), float(economics.margin(1.0))
    # The dearer an error in a time of flight, the finer the work, so that the NPV stays within 1e-4.
    stake = pattern.pore_volume * abs(dry - wet) * np.exp(max(-economics.decay * economics.end_time, 0.0))
    tolerance = float(np.clip(1e-5 / (stake or 1.0), 1e-11, 1e-6))
    panels = _panels(VelocityField(pattern, max(tolerance / 10, 1e-11)), economics.end_time, tolerance)
    cut = _WaterCut(panels, economics.end_time)
    history = partial(_history, cut, pattern, economics)
    # The water cut only rises, so the margin changes sign at most once.
    even = np.interp(dry / (dry - wet), cut.cuts.sum(axis=0), cut.time) if dry > 0 > wet else 0.0
    choices = history(np.array([economics.end_time, 0.0]) if not even else np.array([even]))
    best = int(choices.npv.argmax())
    lost = int(((panels.well == LOST) & (panels.width > 1e-4)[:, None]).sum())
    breakthrough = float(_within(panels, np.linspace(0, 1, 257)).min())
    return Flood(breakthrough, float(choices.time[best]), float(choices.npv[best]), history, lost)
