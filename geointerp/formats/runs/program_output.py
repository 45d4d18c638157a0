"""The last number in what a user's program printed."""

import re
from collections.abc import Sequence

from geointerp.core import limits
from geointerp.core.errors import InputError
from geointerp.formats import numbers

_NUMBER = re.compile(
    r"(?<![\w.])([-+]?)[$€£]?((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[ed][-+]?[0-9]+)?|(?:nan|inf|infinity)\b)",
    re.IGNORECASE,
)
# FORTRAN drops the E of a three-digit exponent, and fills a field that overflows with asterisks.
_BARE_EXPONENT = re.compile(r"(\.[0-9]+)([-+][0-9]{3})(?![\w.])")
_UNIT_POWER = re.compile(r"(?<=[A-Za-z])(\^|\*\*)-?[0-9]")
_OVERFLOW = re.compile(r"^[^*\n]*?(\*{3,20})[ \t\r]*$", re.MULTILINE)


def _check_commas(before: str, last: str, arguments: Sequence[float]) -> None:
    """Refuse a last number such as `90,980`, which may be one number or two.

    It is taken as two if the program is repeating one of its arguments.
    """
    run = before[len(before.rstrip("0123456789.,")) :].lstrip(".,")
    if run.endswith(",") and numbers.is_number(run + last):
        leading = [numbers.read(part, ".") for part in run[:-1].split(",")]
        if not set(leading) <= set(map(abs, arguments)):
            raise InputError(
                f"it printed {run}{last}, where a comma may be part of the number; "
                "print the value without commas, and after a blank"
            )


def last_number(text: str, arguments: Sequence[float] = ()) -> float:
    """Return the last number in the text. Raise InputError if there is none, or if it could be misread."""
    text = _BARE_EXPONENT.sub(r"\1e\2", text.replace("\u2212", "-"))
    text = _UNIT_POWER.sub("", text)
    *_, last = None, *_NUMBER.finditer(text)
    if overflow := _OVERFLOW.search(text[last.end() if last else 0 :]):
        raise InputError(f"it printed {overflow[1]} last, as for a number that overflows; widen its field")
    if last is None:
        raise InputError("it printed no number")
    if text[: last.start()].endswith("^"):
        raise InputError(f"it printed a power, ^{last[0]}, last; print the value last, like 1.5e3")
    _check_commas(text[: last.start()], last[0], arguments)
    value = float(last[1] + re.sub("[dD]", "e", last[2]))
    if not abs(value) < limits.MAGNITUDE:
        raise InputError(f"it printed {last[0]}")
    return value
