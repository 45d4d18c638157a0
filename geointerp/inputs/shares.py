"""The one rule by which a share, such as a porosity or a water cut, is read as percent or as a fraction."""

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Bools, Floats
from geointerp.core.errors import InputError
from geointerp.inputs.numbers import Heading, Numbers

WHOLE = {"percent": 100.0, "fraction": 1.0}
_OVERSHOOT = 1.25  # times the whole: a log or a map may pass its bound by this much, and is then clipped
_PLAINLY_PERCENT = 2.0  # no overshoot takes a fraction this far
_FEW_CELLS = 0.02  # of a map: as many as may be spikes
_GAP = 4.0  # percent; values under 1 are strays if all the others are over this
# The greatest median that fractions may have. Above it, values that pass 1 are small percentages.
_HIGHEST_FRACTIONS = {"porosity": 0.7, "recovery": 1.0}


def share_unit(numbers: Numbers, given: str | None, option: str) -> str:
    """Return "percent" or "fraction", and refuse values that do not fit it.

    The unit is the one that was `given` by the `option`, else the one that the heading states, else the only
    one that makes sense of the values.
    """
    stated = _stated_unit(numbers, option) if given is None else None
    unit, why = (given, f"{option} says so") if given else stated or _guessed_unit(numbers, option)
    _check_range(numbers, unit, option)
    is_guess = not given and not stated
    notices.read_as(numbers.name, unit, why, option if is_guess else None)
    if unit == "percent" and not given and not numbers.is_continuous:
        warn_of_fractions(numbers)
    return unit


def is_marked_percent(heading: Heading) -> bool:
    """Return whether a heading says that its values are percentages."""
    return "%" in heading.name + heading.unit or heading.states("percent|percentage|pct|pu", r"p\.u\.?")


def is_marked_fraction(heading: Heading) -> bool:
    """Return whether a heading says that its values are fractions of 1."""
    return heading.states("frac|fraction|v/v|m3/m3", "dec|decimal")


def _stated_unit(numbers: Numbers, option: str) -> tuple[str, str] | None:
    heading, values = numbers.heading, numbers.values
    if is_marked_percent(heading):
        if 0 < values.max() <= 1:
            raise InputError(
                f"{numbers.name} is marked % but no value is above 1, and a spreadsheet may show 0.2 as 20%; "
                f"{option} says whether it is a fraction or percent"
            )
        return "percent", "it is marked so"
    if is_marked_fraction(heading):
        if _typical(values) <= _OVERSHOOT:
            return "fraction", "it is marked so"
        notices.warn(
            f"{numbers.name} is marked as a fraction, but is about {_typical(values):.3g}; see {option}"
        )
    return None


def _typical(values: Floats) -> float:
    """Return the median of the values other than zero, which is the same in either unit."""
    return float(np.median(values[values != 0])) if values.any() else 0.0


def _guessed_unit(numbers: Numbers, option: str) -> tuple[str, str]:
    values, typical = numbers.values, _typical(numbers.values)
    if values.max() <= 1:
        return "fraction", "no value is above 1"
    high = values[values > _PLAINLY_PERCENT]
    # A null code that was not declared is always the same number.
    rises_far = (
        numbers.is_continuous and len(high) > _FEW_CELLS * np.count_nonzero(values) and np.ptp(high) > 0
    )
    if typical <= _HIGHEST_FRACTIONS.get(numbers.name, _OVERSHOOT) and not rises_far:
        return (
            "fraction",
            "no value is far above 1" if values.max() <= _OVERSHOOT else "few values are above 1",
        )
    if typical <= _PLAINLY_PERCENT:
        notices.warn(
            f"{numbers.name} is about {typical:.3g} and reaches {values.max():.3g}, and is read as percent; "
            f"if it is a fraction, see {option}"
        )
    return "percent", f"it reaches {values.max():.3g}"


def _check_range(numbers: Numbers, unit: str, option: str) -> None:
    """Refuse values that no share can have, and warn of an overshoot. A map may have a few of any size."""
    values, whole = numbers.values, WHOLE[unit]
    odd = (values < 0) | (values > _OVERSHOOT * whole)
    if numbers.is_continuous:
        odd = np.abs(values) > _PLAINLY_PERCENT * whole
        odd &= odd.sum() > _FEW_CELLS * len(values)
    if odd.any():
        raise InputError(
            f"{_first(numbers, odd)}, which does not fit {'percents' if unit == 'percent' else 'fractions'}; "
            f"correct it, or see {option} and --missing"
        )
    if (over := values > whole).any() and not numbers.is_continuous:
        notices.warn(f"{_first(numbers, over)}, and what passes {whole:g} counts as {whole:g}; see {option}")


def _first(numbers: Numbers, some: Bools) -> str:
    return f"{numbers.name} is {numbers.values[some][0]:g}{numbers.place(some)}"


def warn_of_fractions(percents: Numbers) -> None:
    """Warn of the few values that look like fractions among percentages."""
    values = percents.values
    small = (values > 0) & (values < 1)
    if small.any() and values[values >= 1].min(initial=100) > _GAP:
        where = percents.place(small)
        notices.warn(f"{percents.name} is read as percent, but looks like a fraction{where}; check there")
