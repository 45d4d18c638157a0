"""What an option of `volume` stands for, and how its numbers enter the sum."""

import os
import re
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.errors import InputError, flag_of
from geointerp.core.ranges import usable_number
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Raster
from geointerp.inputs.numbers import Heading, Numbers
from geointerp.inputs.shares import WHOLE, share_unit
from geointerp.volumes.distributions import Distribution
from geointerp.volumes.factors import UNBOUNDED, Factor
from geointerp.volumes.realisations import Realisations, maps_of
from geointerp.volumes.variables import VARIABLES

_NUMBER = re.compile(r"[-+]?[0-9.]+(e[-+]?[0-9]+)?\s*%?", re.IGNORECASE)
_FILE_NAME = re.compile(r".*[^\d\s]\.[A-Za-z]\w{1,6}")


@dataclass(frozen=True)
class Column:
    """One column of a table of wells, whose coordinates are in the columns `axes`."""

    table: Table
    axes: tuple[int, ...]
    number: int


Given = Column | Raster | Distribution | float


def may_be_column(text: str) -> bool:
    """Return whether an option's text is neither a file, a constant nor a distribution."""
    return not (_NUMBER.fullmatch(text.strip()) or Distribution.is_written_in(text) or os.path.exists(text))  # noqa: PTH110


def given_by(name: str, text: str, table: Table | None, axes: tuple[int, ...]) -> Given:
    """Return what an option's text stands for: a column of that very name, else a constant
    or a distribution.
    """
    flag, text = flag_of(name), text.strip()
    if table is None or text not in table.names:
        try:
            if distribution := Distribution.parse(text):
                return distribution
            if _NUMBER.fullmatch(text):
                _refuse_column_number(name, text, table, axes)
                return usable_number(text.strip(" %"))
        except InputError as error:
            is_named = table is not None and len(columns.named(table, text)) == 1  # such as "depth (2)"
            if not is_named:
                raise InputError(f"{flag}: {error}") from None
    if _FILE_NAME.fullmatch(text) and (table is None or not columns.named(table, text)):
        raise InputError(f"{flag} {text!r} is neither a file nor a column; check the path")
    if table is None:
        raise InputError(f"{flag} {text!r} must be a column, but there is no input; name a table of wells")
    return Column(table, axes, columns.find(table, text, flag))


def _refuse_column_number(name: str, text: str, table: Table | None, axes: tuple[int, ...]) -> None:
    is_whole = (
        text.isascii() and text.isdigit() and VARIABLES[name].kind != "divisor"
    )  # a stored job has `bo: 1`
    if table is not None and is_whole and int(text) - 1 in columns.measured(table, axes):
        raise InputError(
            f"{text} may be a constant or a column; write {text}.0 for the one, or col{text} for "
            f"{table.name(int(text) - 1)}"
        )


def heading_of(given: Given) -> Heading:
    """Return what a variable's file says of it. A constant or a distribution has no heading."""
    if isinstance(given, Column):
        return Heading.of_column(given.table, given.number)
    return Heading.of_map(given) if isinstance(given, Raster) else Heading()


def positive_of(given: Given) -> str | None:
    """Return "up" or "down" if a variable's file says that it holds heights or depths."""
    if isinstance(given, Column):
        return given.table.positive.get(given.number)
    return given.positive if isinstance(given, Raster) else None


def numbers_of(name: str, given: Given) -> Numbers:
    """Return a variable's known values. Those of a distribution are its least, usual and greatest."""
    if isinstance(given, Column):
        return Numbers.of_column(name, given.table, given.number, given.axes)
    if isinstance(given, Raster):
        return Numbers.of_maps(name, maps_of(given))
    if not isinstance(given, Distribution):
        return Numbers(name, np.array([given]))
    return Numbers(name, np.array(given.numbers[:1] if given.kind == "normal" else given.numbers))


def scaled(given: Given, factor: float) -> Given:
    """Return a variable in another unit, or with the other sign."""
    if factor == 1:
        return given
    if isinstance(given, Column):
        placed = {**given.table.placed, given.number: factor * given.table.numbers(given.number)}
        return replace(given, table=replace(given.table, placed=placed))
    if isinstance(given, Realisations):
        return Realisations.of([replace(each, values=factor * each.values) for each in given.maps])
    if isinstance(given, Raster):
        return replace(given, values=factor * given.values)
    return given.scaled(factor) if isinstance(given, Distribution) else factor * given


def unit_of_share(name: str, given: Given, text: object, unit: str | None) -> str:
    """Return "percent" or "fraction". `text` is the option as it was typed, and `unit` any that was given."""
    numbers, option = numbers_of(name, given), flag_of(f"{name}_unit")
    if isinstance(given, Distribution | float) and "%" in str(text):
        bare = [word for word in re.findall(r"[^(),]+", str(text))[1:] if "%" not in word and word.strip()]
        if any(0 < float(word) < 1 for word in bare):
            raise InputError(
                f"{flag_of(name)} {text} mixes percent with what may be a fraction; give each its %"
            )
        if unit == "fraction":
            raise InputError(f"{flag_of(name)} {text} is in percent; drop its % or {option}")
        notices.read_as(name, "percent", "it is marked so")
        with notices.recording():
            return share_unit(numbers, "percent", option)
    unit = share_unit(numbers, unit, option)
    if isinstance(given, Distribution) and given.kind == "normal" and given.numbers[1] > given.numbers[0] > 0:
        notices.warn(f"{flag_of(name)} {given} has a STD above its MEAN; give both in the same unit")
    return unit


def check_thickness(given: Given) -> None:
    """Refuse a negative thickness. That of a map, or of a distribution's tail, counts as zero."""
    numbers = numbers_of("thickness", given)
    values = given.quantiles(np.array([0.5])) if isinstance(given, Distribution) else numbers.values
    if not isinstance(given, Raster) and (negative := values < 0).any():
        raise InputError(
            f"the thickness is negative{numbers.place(negative)}; correct it, "
            "or name that code with --missing"
        )


def factor_for(
    name: str, unit: str, is_height: bool, net: tuple[float, ...] | None, cutoff: float | None
) -> Factor:
    """Return how a length or a share enters the sum, with no values yet."""
    kind = VARIABLES[name].kind
    if kind == "depth":
        return Factor(0.0, bounds=UNBOUNDED, was_height=is_height)
    if kind == "thickness":
        intercept, slope = net or (0.0, 1.0)
        return Factor(0.0, intercept, slope, cutoff=cutoff)
    if cutoff is not None and (cutoff > 1 if unit == "fraction" else 0 < cutoff < 1):
        raise InputError(
            f"--{name}-cutoff {cutoff:g} does not look like the column, which is read as {unit}; give it so"
        )
    slope = 1 / WHOLE[unit]
    intercept, slope = (1.0, -slope) if VARIABLES[name].is_complement else (0.0, slope)
    return Factor(0.0, intercept, slope, (0.0, 1.0), cutoff=cutoff)
