"""A table as it was read: columns of text that become numbers when a command asks for them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError, listed
from geointerp.core.ranges import shortest
from geointerp.formats import nulls, numbers
from geointerp.formats.source import Source

_SAMPLE = 200  # cells looked at to tell what a column holds
_LISTED = 300  # columns in a message: a regulator's table of wells has about a hundred
_NINES = re.compile(r"-?9{2,}(\.(9+|25))?")


@dataclass(frozen=True)
class Reading:
    """The user's say in how a table is read."""

    missing: tuple[float | str, ...] = ()  # more null codes, or words
    not_missing: tuple[float, ...] = ()  # usual codes that are values here
    decimal: str | None = None
    delimiter: str | None = None
    sheet: str | None = None
    layers: tuple[str, ...] = ()  # of a GeoPackage or a zip


@dataclass(frozen=True)
class Table:
    """The cells of a table as text, with the line of each row. Rows and columns are counted from 0."""

    source: Source
    names: list[str]  # empty strings where there is no header
    cells: list[list[str]]  # column by column
    lines: Ints  # of each row, in the source
    reading: Reading = field(default_factory=Reading)
    units: Sequence[str] = ()
    title: str = ""
    usual_mark: str | None = None  # the decimal mark, where the format or the delimiter implies one
    crs: str | None = None  # of its x and y
    positive: Mapping[int, str | None] = field(default_factory=dict)  # of the columns that are a grid's bands
    placed: Mapping[int, Floats] = field(default_factory=dict)  # computed columns, as x and y once moved
    serials: tuple[int, ...] = ()  # columns that the format knows to be serial numbers, such as an inline
    segments: Mapping[int, str] = field(default_factory=dict)  # the names of its paths, by their first lines
    remarks: Sequence[str] = ()  # its comments and titles, which may speak of units
    _parsed: dict[int, Floats] = field(default_factory=dict, init=False, repr=False, compare=False)

    def __len__(self) -> int:
        return len(self.lines)

    def at_rows(self, rows: Ints) -> "Table":
        """Return the table of only these rows."""
        kept = rows.tolist()
        cells = [[column[row] for row in kept] for column in self.cells]
        placed = {column: values[rows] for column, values in self.placed.items()}
        return replace(self, cells=cells, lines=self.lines[rows], placed=placed)

    def with_column(self, name: str, values: Floats) -> "Table":
        """Return the table with one more column, of numbers that were computed."""
        cells = ["" if np.isnan(value) else shortest(value) for value in values.tolist()]
        return replace(
            self,
            names=[*self.names, name],
            cells=[*self.cells, cells],
            units=self.units and [*self.units, ""],
            placed={**self.placed, len(self.names): values},
        )

    def name(self, column: int) -> str:
        """Return a column's name, or "column 3" if it has none."""
        return self.names[column] or f"column {column + 1}"

    def choices(self) -> str:
        """Return the columns' numbers and names, for a message."""
        return listed((f"{number} {name}".strip() for number, name in enumerate(self.names, 1)), _LISTED)

    def unit(self, column: int) -> str:
        """Return the unit under the header, or % if the numbers carry it."""
        if any(cell.rstrip().endswith("%") for cell in self._sample(column)):
            return "%"
        return self.units[column] if self.units else ""

    def error(self, row: int, column: int, problem: str) -> InputError:
        """Return an error that is placed at a cell, by its line and column."""
        name = f" ({self.names[column]})" if self.names[column] else ""
        return InputError(f"{self.source.place(int(self.lines[row]))}, column {column + 1}{name}: {problem}")

    def where(self, rows: Sequence[int] | Ints) -> str:
        """Return the lines of some rows for a message, as in "lines 4, 9"."""
        return self.source.where(self.lines[np.asarray(rows, dtype=np.int64)].tolist())

    def _sample(self, column: int) -> list[str]:
        cells = self.cells[column]
        return cells[:: len(cells) // _SAMPLE + 1]

    def glimpse(self, column: int) -> Floats:
        """Return some rows of a column as numbers, to judge it by. What is no number is NaN."""
        cells = self._sample(column)
        mark = "," if numbers.marks_shown(cells) == {","} else "."
        return np.array([numbers.read(cell, mark) for cell in cells], dtype=np.float64)

    def is_numeric(self, column: int) -> bool:
        """Return whether the column is meant to hold numbers, slips or not."""
        filled = [cell for cell in self._sample(column) if not numbers.is_null(cell)]
        filled = filled or [cell for cell in self.cells[column] if not numbers.is_null(cell)][:_SAMPLE]
        return 2 * sum(map(numbers.is_number, filled)) >= len(filled) > 0

    def texts(self, column: int) -> list[str]:
        """Return the cells as text, without the apostrophe that keeps a spreadsheet from running them."""
        stripped = (cell.strip() for cell in self.cells[column])
        return [cell[1:] if cell[:2] in ("'=", "'+", "'-", "'@") else cell for cell in stripped]

    def numbers(self, column: int) -> Floats:
        """Return the column as numbers, with NaN for nulls. Anything else is an error."""
        if column in self.placed:
            return self.placed[column].copy()
        if column not in self._parsed:
            self._parsed[column] = self._parse(column)
        return self._parsed[column].copy()

    def _parse(self, column: int) -> Floats:
        cells = self.cells[column]
        mark = self._decimal_mark(column, joined := "\n".join(cells))
        if "," in joined and not self.reading.decimal:
            taken = "a decimal mark" if mark == "," else "a thousands separator"
            notices.read_as(f"the comma in {self.source.name}", taken, "its numbers show it", "--decimal")
        values = numbers.read_plain(cells, joined, mark)
        if values is None:
            values = np.array([self._number(row, column, mark) for row in range(len(cells))])
            in_percent = np.array([cell.rstrip().endswith("%") for cell in cells])
            bare = np.flatnonzero(~in_percent & (np.abs(values) <= 1) & (values != 0))
            if in_percent.any() and len(bare):
                raise self.error(
                    bare[0], column, "other rows are in %, so this may be a fraction; add its % sign"
                )
        values[nulls.given_codes(values, self.reading.missing)] = np.nan
        for code, places in nulls.usual_codes(values, self.reading.not_missing, of_grid=False):
            values[places] = np.nan
            notices.read_as(
                f"{shortest(code)} in {self.source.name}", "no data", "it is a usual code", "--not-missing"
            )
        for row in np.flatnonzero(np.abs(values) > limits.MAGNITUDE)[:1]:
            raise self.error(
                row, column, f"{cells[row].strip()[:40]} is too large; correct it or leave it empty"
            )
        self._warn_of_codes(column, values)
        return values

    def _warn_of_codes(self, column: int, values: Floats) -> None:
        """Warn of a value that is all nines and far beyond the others: an unusual null code."""
        for end in (float(np.fmin.reduce(values)), float(np.fmax.reduce(values))):
            if _NINES.fullmatch(code := shortest(end)) and end not in self.reading.not_missing:
                rest = values[~np.isnan(values) & (values != end)]
                if len(rest) > 2 and np.abs(rest - end).min() > 2 * np.ptp(rest):
                    notices.warn(
                        f"{self.source.name}: {self.name(column)} is {code} on "
                        f"{self.where(np.flatnonzero(values == end))}; if that means no data, give "
                        f"--missing {code}"
                    )

    def _number(self, row: int, column: int, mark: str) -> float:
        cell = self.cells[column][row]
        if numbers.is_null(cell):
            return np.nan
        value = numbers.read(cell, mark)
        if value is None and numbers.is_number(cell):
            theirs = "point" if mark == "." else "comma"
            raise self.error(
                row,
                column,
                f"{cell.strip()!r} does not use the decimal {theirs}; correct it, or set --decimal",
            )
        if value is None:
            raise self.error(
                row,
                column,
                f"{cell.strip()[:40]!r} is not a number; correct it, leave it empty, or see --missing",
            )
        return value

    def _decimal_mark(self, column: int, joined: str) -> str:
        """Return a column's decimal mark. `joined` holds its cells, one to a line.

        It is that of --decimal, or else the one that this column shows, or the rest of the table, or its
        format.
        """
        if self.reading.decimal:
            return self.reading.decimal
        if "," not in joined and "." not in joined:
            return "."
        shown = numbers.marks_shown(self._sample(column)) or numbers.first_mark_shown(joined)
        if len(shown) == 1:
            return shown.pop()
        if len(shown) == 2:
            return "," if joined.count(",") > joined.count(".") else "."
        return self._mark_from_context(column, "," if "," in joined else ".")

    def _mark_from_context(self, column: int, used: str) -> str:
        """Return the decimal mark of a column in which every number with a mark is like 1,234 or 1.234.

        `used` is the mark that they have. If neither the other columns nor the format settle it, that is an
        error.
        """
        numeric = filter(self.is_numeric, range(len(self.cells)))
        shown = numbers.marks_shown([cell for other in numeric for cell in self._sample(other)])
        if shown == {used} or (not shown and used == (self.usual_mark or ".")):
            return used
        if shown == {"."}:
            return "."
        cells = self.cells[column]
        row = next(row for row, cell in enumerate(cells) if used in cell)
        if not numbers.is_number(cells[row]):
            return "."
        problem = f"is {used!r} in {cells[row].strip()!r} a decimal mark or a thousands separator?"
        raise self.error(row, column, f"{problem} Say so with --decimal point or --decimal comma")
