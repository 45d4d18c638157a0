"""The numbers of one variable as they were given, with what their file says of them."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from geointerp.core.arrays import Bools, Floats, Ints
from geointerp.core.errors import InputError
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Raster
from geointerp.inputs.tables import describe_rows

_BRACKETS = re.compile(r"[(\[]([^)\]]*)")


class Heading(NamedTuple):
    """A column's or a band's name, any unit that its file gives apart from it, and the file's remarks."""

    name: str = ""
    unit: str = ""
    remarks: tuple[str, ...] = ()

    @classmethod
    def of_column(cls, table: Table, column: int) -> "Heading":
        """Return the heading of a table's column."""
        return cls(table.names[column], table.unit(column), tuple(table.remarks))

    @classmethod
    def of_map(cls, raster: Raster) -> "Heading":
        """Return the heading of a grid's band."""
        return cls(raster.name, raster.unit, raster.remarks)

    @property
    def marks(self) -> list[str]:
        """What stands where a unit would: in the name's brackets, and as the file's own unit."""
        return [mark for each in (*_BRACKETS.findall(self.name), self.unit) if (mark := each.strip())]

    def states(self, anywhere: str, as_unit: str = "") -> bool:
        """Return whether the heading has a word that one of two regular expressions matches.

        A word of `anywhere` counts wherever it follows the name's first word, as in `top_ft` or `TopFt`. A
        word of `as_unit` could mean something else there, and counts only in brackets or as the file's own
        unit.
        """
        name = re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", self.name).lower()
        unit = " ".join([*_BRACKETS.findall(name), self.unit.lower()])
        later_words = re.sub(r"^[\W_]*[^\W_]+", "", name)
        return _has_word(later_words, anywhere) or _has_word(unit, f"{anywhere}|{as_unit or anywhere}")


def _has_word(text: str, pattern: str) -> bool:
    return re.search(f"(?<![^\\W_])(?:{pattern})(?![^\\W_])", text) is not None


class Numbers(NamedTuple):
    """A variable's known values.

    Attributes:
        name: The variable's name.
        values: Its values, without nulls.
        heading: What their file says of them.
        place: Returns where some of the values are, such as " at line 4 of wells.csv", to end a clause.
        is_continuous: Whether they are a map or a history, and so may pass through every size down to zero.
    """

    name: str
    values: Floats
    heading: Heading = Heading()
    place: Callable[[Bools], str] = lambda some: ""
    is_continuous: bool = False

    @classmethod
    def of_column(
        cls, name: str, table: Table, column: int, axes: Sequence[int] = (), rows: Ints | None = None
    ) -> "Numbers":
        """Return the numbers in a column, or in some `rows` of it. The columns `axes` hold x and y."""
        values = table.numbers(column)
        rows = np.arange(len(table)) if rows is None else rows
        known = rows[~np.isnan(values[rows])]
        if not len(known):
            raise table.source.error(f"{table.name(column)} is empty; choose another column")

        def place(some: Bools) -> str:
            return f" at {describe_rows(table, axes, known[some])} of {table.source.name}"

        return cls(name, values[known], Heading.of_column(table, column), place)

    @classmethod
    def of_maps(cls, name: str, maps: Sequence[Raster]) -> "Numbers":
        """Return the numbers of a map, or of several realisations on one grid."""
        values, grid = np.concatenate([each.values.ravel() for each in maps]), maps[0].grid
        known = np.flatnonzero(~np.isnan(values))
        if not len(known):
            raise InputError(f"the grid of {name} has no value in any cell; check it, and --missing")

        def place(some: Bools) -> str:
            return " in its grid at {:.8g}, {:.8g}".format(*grid.centres(known[some][:1] % grid.size)[0])

        return cls(name, values[known], Heading.of_map(maps[0]), place, is_continuous=True)
