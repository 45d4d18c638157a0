"""FORTRAN's edit descriptors. A number that outgrows its field widens it, where FORTRAN printed asterisks."""

import math
from collections.abc import Iterable, Iterator, Sequence

PAGE = "\f"  # carriage control 1
_TIES_UP = 1 + 1e-13  # the printed tables round an exact tie such as 0.95005 up, wherever binary puts it


def _field(text: str, width: int) -> str:
    return text.rjust(width) if len(text) <= width else " " + text


def fixed(value: float, width: int, decimals: int) -> str:
    """Format a number as Fw.d does; NaN is blank."""
    if math.isnan(value):
        return " " * width
    text = f"{value * _TIES_UP if abs(value) < 10 ** (10 - decimals) else value:z.{decimals}f}"
    return _field(
        text.replace("0.", ".", 1)
        if len(text) == width + 1 and abs(value) < 1 and text.lstrip("-")[0] == "0"
        else text,
        width,
    )


def exponent(value: float, width: int, decimals: int) -> str:
    """Format a number as Ew.d does, with its mantissa between 0.1 and 1."""
    if not math.isfinite(value):
        return " " * width
    digits, power = f"{abs(value) * _TIES_UP:.{decimals - 1}E}".split("E")
    text = f".{digits.replace('.', '')}E{int(power) + (value != 0):+03d}"
    sign = "-" if value < 0 else ""
    return _field(sign + ("0" if len(sign + text) < width else "") + text, width)


def scientific(value: float, width: int, decimals: int) -> str:
    """Format a number as 1PEw.d does, with its mantissa between 1 and 10."""
    return " " * width if math.isnan(value) else _field(f"{value * _TIES_UP:z.{decimals}E}", width)


def integer(value: float, width: int) -> str:
    """Format a number as Iw does."""
    return _field(str(int(value)), width)


def tabbed(*pieces: tuple[int, str]) -> str:
    """Return a line from (column, text) pairs, as with Tn."""
    line = ""
    for column, text in pieces:
        line = line.ljust(column - 1) + text
    return line


def wrapped(fields: Sequence[str], per_line: int) -> Iterator[str]:
    """Return fields on as many lines as a repeat count gives."""
    return ("".join(fields[start : start + per_line]) for start in range(0, len(fields), per_line))


def spaced(fields: Iterable[str], gap: int = 1) -> str:
    """Join the fields with `gap` blanks before each, as n(1X,field) does."""
    return "".join(" " * gap + field for field in fields)
