"""Reading tables, and taking from them the rows that have what is needed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError, counted, listed
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.horizons import kept_where
from geointerp.formats.tables.reader import read_table
from geointerp.formats.tables.separators import DECIMAL_MARKS, DELIMITERS
from geointerp.formats.tables.table import Reading, Table


@dataclass(frozen=True, kw_only=True)
class TableReader:
    """Reads a job's tables. Its fields are the options of the same names."""

    where: tuple[str, ...] = ()
    missing: tuple[float | str, ...] = ()
    not_missing: tuple[float, ...] = ()
    decimal: str | None = None
    delimiter: str | None = None
    sheet: str | None = None
    layer: tuple[str, ...] = ()

    @property
    def reading(self) -> Reading:
        """The options as the readers of the formats take them."""
        mark, delimiter = DECIMAL_MARKS.get(self.decimal or ""), DELIMITERS.get(self.delimiter or "")
        return Reading(self.missing, self.not_missing, mark, delimiter, self.sheet, self.layer)

    def as_written(self, source: Source | None, *, main: bool = True) -> Table:
        """Return a table with its numbers as they stand.

        --where, --delimiter and --sheet are of the main one only.
        """
        if source is None:
            raise InputError(
                "there is no input; name a file, or - for standard input (`geointerp example` has samples)"
            )
        if not main:
            return read_table(source, replace(self.reading, delimiter=None, sheet=None))
        table = read_table(source, self.reading)
        return kept_where(table, self.where) if self.where else table


@dataclass(frozen=True)
class TableRows:
    """A table as the origin of samples. `axes` are the columns of their coordinates."""

    table: Table
    axes: tuple[int, ...]

    @property
    def name(self) -> str:
        return self.table.source.name

    @property
    def title(self) -> str:
        return self.table.title

    def where(self, rows: Ints) -> str:
        return self.table.where(rows)

    def describe(self, rows: Ints) -> str:
        return describe_rows(self.table, self.axes, rows)

    def labels(self, rows: Ints) -> dict[str, np.ndarray]:
        return labels_of(self.table, self.axes, rows)


def labels_of(table: Table, taken: Sequence[int], rows: Ints | slice = slice(None)) -> dict[str, np.ndarray]:
    """Return the text columns, such as well names, to carry into the output."""
    return {table.name(c): np.array(table.texts(c))[rows] for c in columns.labels(table, taken)}


def describe_rows(table: Table, axes: Sequence[int], rows: Ints) -> str:
    """Return the lines of some rows and their wells' names, such as "lines 4, 9 (W-3,
    W-8)", for a message.
    """
    # An agency or a field, which all the rows share, names none of them.
    named = sorted(columns.labels(table, axes), key=lambda c: not columns.is_identifier(table.names[c]))
    names = [table.cells[named[0]][row].strip() for row in rows[:9]] if named else []
    return table.where(rows) + (f" ({listed(names[:8])})" if any(names) else "")


def complete_rows(table: Table, wanted: Sequence[int], axes: Sequence[int] = ()) -> tuple[Floats, Ints]:
    """Return the wanted columns at the rows that have them all, and those rows."""
    block = np.column_stack([table.numbers(column) for column in wanted])
    gaps = np.isnan(block)
    lacking = listed(
        table.name(column) for column, absent in zip(wanted, gaps.T, strict=True) if absent.any()
    )
    skipped = np.flatnonzero(gaps.any(axis=1))
    if len(skipped) == len(table):
        raise table.source.error(f"every row lacks {lacking}; choose another column, or see --not-missing")
    if len(skipped):
        where = describe_rows(table, axes, skipped)
        notices.note(
            f"{table.source.name}: skipped {counted(len(skipped), 'row')} without {lacking}: {where}"
        )
    rows = np.flatnonzero(~gaps.any(axis=1))
    return block[rows], rows


def known_numbers(table: Table, wanted: list[int]) -> Floats:
    """Return the wanted columns, shape (rows, columns), in which no value may be missing."""
    block = np.column_stack([table.numbers(column) for column in wanted])
    if np.isnan(block).any():
        row, column = np.argwhere(np.isnan(block))[0]
        raise table.error(row, wanted[column], "a target lacks this value; fill it in, or remove the row")
    return block
