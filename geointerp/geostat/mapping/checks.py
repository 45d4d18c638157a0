"""What a user should know of a finished map: values that cannot be right, and blocks without a well."""

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted
from geointerp.geometry.faults import Faults
from geointerp.geometry.samples import Samples
from geointerp.geostat.statistics.descriptive import Moments

_NOTICEABLE = 0.01  # of the values, and of the data's span: less beyond a bound is harmless
_ROUNDING = 1e-6  # of the data's span: an iterative solver leaves as much
_CEILINGS = (1.0, 100.0)  # of a fraction and of a percentage
_FEWEST_FOR_SKEW = 10  # wells; among fewer, one high value is skew enough
_STRONG_SKEW = 1.5  # the skewness of a log-normal whose middle 80% spans a factor of three


def _is_far_below_zero(known: Floats, data: Floats) -> bool:
    return bool(np.mean(known < 0) > _NOTICEABLE and known.min() < -_NOTICEABLE * np.ptp(data))


def note_dips_below_zero(wells: Samples, values: Floats, cure: str) -> None:
    """Note an amount that is mapped below zero, but too slightly for `warn_of_bounds` to warn."""
    known, data = values[~np.isnan(values)], wells.values
    dips = int((known < -_ROUNDING * np.ptp(data)).sum())
    if dips and data.min() >= 0 and not _is_far_below_zero(known, data):
        notices.note(
            f"no well's {wells.name} is below zero, but {counted(dips, 'result is', 'results are')}, "
            f"down to {known.min():.3g}; {cure}"
        )


def warn_of_bounds(wells: Samples, values: Floats, floor_cure: str | None, ceiling_cure: str | None) -> None:
    """Warn of an amount mapped below zero, or a share above all. A cure is None if that bound is set."""
    known, data = values[~np.isnan(values)], wells.values
    slack = _NOTICEABLE * (np.ptp(data) or abs(data[0]))
    if not known.size or data.min() < 0:
        return
    if floor_cure and _is_far_below_zero(known, data):
        notices.warn(
            f"no well's {wells.name} is below zero, but {np.mean(known < 0):.0%} of the results are, down to "
            f"{known.min():.3g}; {floor_cure}"
        )
    top = float(data.max())
    is_full = top in _CEILINGS and (data == top).sum() > 1
    if (
        ceiling_cure
        and is_full
        and (share := np.mean(known > top)) > _NOTICEABLE
        and known.max() > top + slack
    ):
        notices.warn(
            f"{wells.name} stops at {top:g} in the wells, but {share:.0%} of the results pass it; "
            + ceiling_cure.format(top=f"{top:g}")
        )


def warn_if_wild(wells: Samples, values: Floats, cause_and_cure: str, allowed: float = 1.0) -> None:
    """Warn of values that are further outside the data than `allowed` times their span."""
    low, high = wells.values.min(), wells.values.max()
    least, most = np.fmin.reduce(values, axis=None), np.fmax.reduce(values, axis=None)
    if max(low - least, most - high) > allowed * (high - low) > 0:
        notices.warn(
            f"the estimates run from {least:.4g} to {most:.4g}, far outside the data's {low:g} to {high:g}: "
            f"{cause_and_cure}"
        )


def strong_skew(values: Floats) -> float:
    """Return the skewness of the values if it is strong, and else 0. Indicators have none to cure."""
    skewness = Moments.of(values).skewness
    return (
        skewness
        if len(values) >= _FEWEST_FOR_SKEW and skewness > _STRONG_SKEW and len(np.unique(values)) > 2
        else 0.0
    )


def note_skew(wells: Samples) -> None:
    """Suggest a transform for samples that are strongly skewed."""
    if skewness := strong_skew(wells.values):
        transform = "log" if wells.values.min() > 0 else "normal-score"
        notices.note(
            f"{wells.name} is strongly skewed ({skewness:.1f}), so variances and probabilities are too wide "
            f"in the lows and too narrow in the highs; try `transform={transform}`"
        )


def warn_of_undrilled_blocks(faults: Faults, wells: Floats, targets: Floats, what_happens: str) -> None:
    """Warn of targets in a fault block that has no well, and say `what_happens` there."""
    if not faults.blocks:
        return
    block = faults.block_of(targets)
    lost = (block >= 0) & ~np.isin(block, faults.block_of(wells)) & ~faults.in_gap(targets)
    if lost.any():
        x, y = targets[lost][lost.sum() // 2]
        notices.warn(
            f"faults close off {counted(len(np.unique(block[lost])), 'block')} with no well "
            f"({counted(int(lost.sum()), 'target')}, as at {x:.8g}, {y:.8g}): {what_happens}; add a point "
            "from seismic there, or leave it out with `outline`"
        )


def count_empty(values: Floats, cure: str, external: Floats | None = None) -> None:
    """Warn of the empty targets. Those that lack an `external` variable (targets, variables) count apart."""
    off_grid = 0 if external is None else int(np.isnan(external).any(axis=1).sum())
    for empty, why in (
        (off_grid, "the `external` grid has no value there; extend it"),
        (int(np.isnan(values).sum()) - off_grid, cure),
    ):
        if empty:
            notices.warn(
                f"{empty:,} of {counted(len(values), 'target')} {'is' if empty == 1 else 'are'} empty: {why}"
            )


def check_targets(
    faults: Faults | None, wells: Floats, targets: Floats, estimate: Floats, external: Floats
) -> None:
    """Warn of the targets that kriging left empty, and of those in a fault block that has no well."""
    on_surface = ~faults.in_gap(targets) if faults else slice(None)
    cure = "too few data are in reach, or they cannot fix the drift; widen `radius` or `max_points`"
    count_empty(estimate[on_surface], cure, external[on_surface])
    if faults:
        warn_of_undrilled_blocks(faults, wells, targets, "its level is a guess, with a large variance")
