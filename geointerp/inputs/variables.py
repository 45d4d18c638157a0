"""What an option of `volume` stands for, and how its numbers enter the sum."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Bools, Floats
from geointerp.core.errors import InputError, flag_of
from geointerp.core.ranges import usable_number
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Raster
from geointerp.inputs.tables import describe_rows
from geointerp.volumes.distributions import Distribution
from geointerp.volumes.factors import UNBOUNDED, Factor
from geointerp.volumes.variables import VARIABLES

_NUMBER = re.compile(r"[-+]?[0-9.]+(e[-+]?[0-9]+)?\s*%?", re.IGNORECASE)
_FILE_NAME = re.compile(r".*[^\d\s]\.[A-Za-z]\w{1,6}")
_PRACTICAL_RANKS = np.array([0.02, 0.5, 0.98])  # a distribution is judged on these; its tails are clipped
_LEAST_DIVISOR = 1e-6  # far below any gas's Bg
_LEAST_BO = 0.9  # oil shrinks on its way up; a value well below 1 is the reciprocal


@dataclass(frozen=True)
class Column:
    """One column of a table of wells, whose coordinates are in the columns `axes`."""

    table: Table
    axes: tuple[int, ...]
    number: int

    @property
    def heading(self) -> str:
        return f"{self.table.names[self.number]} {self.table.unit(self.number)}"


Given = Column | Raster | Distribution | float


def given_by(name: str, text: str, table: Table | None, axes: tuple[int, ...]) -> Given:
    """What an option's text stands for: a column of that very name, else a constant or a distribution."""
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


def _values(given: Given) -> tuple[Floats, Callable[[Bools], str]]:
    """The known numbers, and a function that says where some of them are."""
    if isinstance(given, Column):
        numbers = given.table.numbers(given.number)
        rows = np.flatnonzero(~np.isnan(numbers))
        if not len(rows):
            raise given.table.source.error(
                f"{given.table.name(given.number)} is empty; choose another column"
            )
        return numbers[
            rows
        ], lambda some: f"{given.table.source.name}, {describe_rows(given.table, given.axes, rows[some])}: "
    if isinstance(given, Raster):
        cells = np.flatnonzero(~np.isnan(given.values))
        if not len(cells):
            raise InputError("a grid file has no value in any cell; check it, and --missing")
        return given.values.ravel()[cells], lambda some: "in its grid at {:.8g}, {:.8g}, ".format(
            *given.grid.centres(cells[some])[0]
        )
    return given.quantiles(_PRACTICAL_RANKS) if isinstance(given, Distribution) else np.array(
        [given]
    ), lambda _: ""


def share_unit(name: str, given: Given, stated: str | None, marked: bool) -> str:
    """The unit of a share, "percent" or "fraction". `marked` says that its numbers carry a %."""
    (values, place), flag = _values(given), flag_of(name)
    is_column = isinstance(given, Column)
    if isinstance(given, Distribution):
        values = values[1:2] if given.kind in ("normal", "lognormal") else np.array(given.numbers)
    elif isinstance(given, Raster):  # a map may overshoot its bounds a little, and is clipped
        values, place = (
            np.quantile(values[values != 0] if values.any() else values, _PRACTICAL_RANKS[1:]).round(1),
            lambda _: "in its grid, ",
        )
    unit = stated or ("percent" if values.max() > 1 or (marked and not is_column) else "fraction")
    if marked and not stated and unit == "fraction":
        raise InputError(
            f"{flag} is marked % but no value is above 1; give {flag}-unit fraction if a spreadsheet "
            f"shows 0.2 as 20%, or {flag}-unit percent if it is 0.2%"
        )
    top, is_guess = 100 if unit == "percent" else 1, not stated and not marked
    odd = (values < 0) | (values > top) | ((values > 1) & (is_guess and np.median(values) < 1))
    if odd.any():
        raise InputError(
            f"{place(odd)}{name} is {values[odd][0]:g}, which does not fit a column of "
            f"{'percents' if top == 100 and np.median(values) >= 1 else 'fractions'}; "
            f"correct it, or see {flag}-unit and --missing"
        )
    notices.note(f"{name} is read as {'percent' if top == 100 else 'a fraction'}; {flag}-unit sets it")
    return unit


def check_amount(name: str, given: Given) -> None:
    """Refuse a negative thickness, and a formation volume factor that cannot be one."""
    values, place = _values(given)
    if VARIABLES[name].kind == "divisor" and (values <= 0).any():
        raise InputError(f"{place(values <= 0)}{flag_of(name)} is {values.min():g}; it must be above 0")
    if name == "bo" and values.max() < _LEAST_BO:
        notices.warn(
            "--bo is below 1, but it divides the volume; give reservoir over stock-tank volume, or --bg"
        )
    if name == "bg" and values.min() > 1:
        raise InputError(
            "--bg is above 1, but it divides the volume; give reservoir over standard volume, such as 0.005"
        )
    if name == "thickness" and not isinstance(given, Raster):
        negative = (values[1:2] if isinstance(given, Distribution) else values) < 0
        if negative.any():
            raise InputError(
                f"{place(negative)}the thickness is negative; correct it, or name that code with --missing"
            )


def factor_for(
    name: str, unit: str, sign: float, net: tuple[float, ...] | None, cutoff: float | None
) -> Factor:
    """How a variable enters the sum, with no values yet. `sign` is -1 if the surfaces are heights."""
    kind = VARIABLES[name].kind
    if kind == "depth":
        return Factor(0.0, slope=sign, bounds=UNBOUNDED)
    if kind == "divisor":
        return Factor(0.0, bounds=(_LEAST_DIVISOR, math.inf), divides=True)
    if kind == "thickness":
        intercept, slope = net or (0.0, 1.0)
        return Factor(0.0, intercept, slope, cutoff=cutoff)
    if cutoff is not None and (cutoff > 1 if unit == "fraction" else 0 < cutoff < 1):
        raise InputError(
            f"--{name}-cutoff {cutoff:g} does not look like the column, which is read as {unit}; give it so"
        )
    slope = 0.01 if unit == "percent" else 1.0
    intercept, slope = (1.0, -slope) if VARIABLES[name].is_complement else (0.0, slope)
    return Factor(0.0, intercept, slope, (0.0, 1.0), cutoff=cutoff)
