"""A column of facies, or of any other classes: which cells name one class, and the wells that have it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError, counted, listed
from geointerp.formats import numbers
from geointerp.formats.tables import columns
from geointerp.formats.tables.horizons import same_key
from geointerp.formats.tables.table import Table
from geointerp.geometry.classes import Legend
from geointerp.geometry.samples import Samples
from geointerp.geometry.sites import Sites
from geointerp.geostat.facies.wells import ClassedWells
from geointerp.inputs.categories import warn_of_null_words
from geointerp.inputs.reader import MapReader
from geointerp.inputs.samples import samples_of

_MOST_CLASSES = 40  # a column with more holds measurements or names
_GREATEST_CODE = 2**24  # which single precision still holds exactly
_SHORTEST_WORD = 4  # letters; shorter words that differ by one are codes, such as Sm and Sh


def _keys(table: Table, column: int) -> list[str | float | None]:
    """Return what each cell is compared by: a whole number, or a text in any case and spacing; or None."""
    texts = table.texts(column)
    keys = [
        None if numbers.is_null(text) or text in table.reading.missing else same_key(text) for text in texts
    ]
    of_numbers = [
        text if key is not None and numbers.is_number(text) else ""
        for text, key in zip(texts, keys, strict=True)
    ]
    values = replace(table, cells=[*table.cells[:column], of_numbers, *table.cells[column + 1 :]]).numbers(
        column
    )
    for row in np.flatnonzero([bool(text) for text in of_numbers]):
        if np.isnan(values[row]) or values[row].is_integer():  # a null code, or a class's code
            keys[row] = None if np.isnan(values[row]) else float(values[row])
    return keys


def _name(table: Table, key: str | float, cells: Sequence[str]) -> str:
    """Return a class's commonest spelling, with a warning if it has several."""
    if isinstance(key, float):
        return f"{key:z.0f}"
    spellings = sorted(Counter(cells).items(), key=lambda each: (-each[1], each[0]))
    name = " ".join(spellings[0][0].split())
    if len(spellings) > 1:
        found = listed(f"{text!r} in {counted(count, 'row')}" for text, count in spellings)
        notices.warn(
            f"{table.source.name}: {found} are taken as one class, {name}; if they are not, rename one"
        )
    return name


def _is_near_miss(first: str, second: str) -> bool:
    """Return whether two names differ only in punctuation, or by one slip in one long word."""
    one, other = (re.findall(r"[^\W\d_]+|\d+(?:\.\d+)*", name.casefold()) for name in (first, second))
    if "".join(one) == "".join(other):
        return any(word.isalpha() for word in one)
    unlike = [pair for pair in zip(one, other, strict=False) if pair[0] != pair[1]]
    if len(one) != len(other) or len(unlike) != 1 or not "".join(unlike[0]).isalpha():
        return False
    # A letter that is lost, added, changed or swapped leaves two words equal once each has dropped one.
    left, right = ({word[:n] + word[n + 1 :] for n in range(len(word) + 1)} for word in unlike[0])
    return max(map(len, unlike[0])) >= _SHORTEST_WORD and not left.isdisjoint(right)


def _classes(table: Table, column: int) -> tuple[Floats, Legend]:
    """Return each row's index in the legend, or NaN; and the legend.

    Whole numbers are their own codes. Otherwise the classes are numbered from 1, in alphabetical order.
    """
    keys, cells = _keys(table, column), dict[str | float, list[str]]()
    for key, cell, text in zip(keys, table.cells[column], table.texts(column), strict=True):
        if key is not None:
            cells.setdefault(key, []).append(cell if cell.strip() == text else text)
    if len(cells) > _MOST_CLASSES:
        raise table.source.error(
            f"{table.name(column)} has {len(cells):,} different values, and --facies takes at most "
            f"{_MOST_CLASSES} classes; name a column of classes, or give a measurement to --value"
        )
    order = sorted(cells, key=lambda key: (isinstance(key, str), key))
    own_codes = [int(key) for key in order if isinstance(key, float) and abs(key) <= _GREATEST_CODE]
    codes = own_codes if len(own_codes) == len(order) else range(1, len(order) + 1)
    legend = Legend(tuple(_name(table, key, cells[key]) for key in order), tuple(codes))
    index: dict[str | float | None, int] = {key: number for number, key in enumerate(order)}
    return np.array([index.get(key, np.nan) for key in keys], np.float64), legend


def _one_to_a_site(rows: Samples, legend: Legend) -> Samples:
    """Return each site once, with the class of most of its rows; on a tie, the first in the legend."""
    sites = Sites.of(rows.points)
    votes = np.zeros((len(sites.first), len(legend)), np.int64)
    np.add.at(votes, (sites.site, rows.values.astype(np.int64)), 1)
    if (is_mixed := np.count_nonzero(votes, axis=1) > 1).any():
        notices.warn(
            f"{rows.origin.name}: {rows.name} differs between rows at {counted(int(is_mixed.sum()), 'site')}"
            f", and the commonest is taken: {rows.describe(is_mixed[sites.site])}; keep one row, with "
            "--where or --duplicates first"
        )
    agreeing = np.flatnonzero(rows.values == votes.argmax(axis=1)[sites.site])
    return rows.part(agreeing[np.unique(sites.site[agreeing], return_index=True)[1]])


def _warn_of_classes(wells: ClassedWells) -> None:
    samples, names, counts = wells.samples, wells.legend.names, wells.counts
    for pair in combinations(np.flatnonzero(counts), 2):
        rare, common = sorted(pair, key=lambda index: counts[index])
        if _is_near_miss(names[rare], names[common]):
            notices.warn(
                f"{samples.origin.name}: {names[rare]!r} at {samples.describe(wells.classes == rare)} is "
                f"nearly {names[common]!r}, but is taken as another class; if they are one, correct it"
            )
    if len(lone := np.flatnonzero(counts == 1)):
        have = "has" if len(lone) == 1 else "each have"
        notices.warn(
            f"{samples.origin.name}: {listed(repr(names[each]) for each in lone)} {have} only one well, at "
            f"{samples.describe(np.isin(wells.classes, lone))}, which cannot show the share or the extent of "
            "a class; check it, or join it to a like class"
        )


@dataclass(frozen=True)
class FaciesTable:
    """The main table, whose `column` now holds each row's index in the legend."""

    table: Table
    axes: tuple[int, int]
    column: int
    legend: Legend
    duplicates: str

    @classmethod
    def read(cls, reader: MapReader, facies: str, duplicates: str) -> "FaciesTable":
        """Read the table, and the classes in the column that `facies` names."""
        table = reader.table(reader.data)
        axes, column = reader.axes(table), columns.find(table, facies, "--facies")
        if column in axes:
            raise table.source.error(f"--facies {facies} is a coordinate; name a column of classes")
        warn_of_null_words(table, column)
        indices, legend = _classes(table, column)
        return cls(replace(table, placed={**table.placed, column: indices}), axes, column, legend, duplicates)

    def samples(self, external: Sequence[str] = ()) -> Samples:
        """Return the sites, whose values are the indices of their classes, from south to north."""
        covariates = [columns.find(self.table, name, "--external") for name in external]
        if self.duplicates != "average":
            return samples_of(self.table, self.axes, self.column, self.duplicates, covariates).by_position()
        rows = samples_of(self.table, self.axes, self.column, None, covariates)
        return _one_to_a_site(rows, self.legend).by_position()

    def classed(self, samples: Samples) -> ClassedWells:
        """Return those of the `samples` that take part, with their classes, and warn of doubtful classes."""
        wells = ClassedWells(samples, samples.values.astype(np.int64), self.legend)
        if np.count_nonzero(wells.counts) < 2:
            raise samples.error(
                f"--facies needs wells of at least two classes, and {samples.name} holds only "
                f"{self.legend.names[wells.classes[0]]}; choose another column"
            )
        _warn_of_classes(wells)
        return wells

    def property_of(self, wells: ClassedWells, value: str) -> ClassedWells:
        """Return the column `value` at the wells that have it, from the rows of each one's own class."""
        column = columns.find(self.table, value, "--value")
        if column == self.column:
            raise InputError("--value and --facies are the same column; drop --value to simulate the classes")
        rows = self._rows_of(wells)
        samples = samples_of(self.table.at_rows(rows), self.axes, column, self.duplicates).by_position()
        found = ClassedWells(
            samples, self.table.numbers(self.column)[rows][samples.rows].astype(np.int64), self.legend
        )
        if len(lacking := np.flatnonzero((wells.counts > 0) & (found.counts == 0))):
            raise samples.error(
                f"no well of {listed(self.legend.names[each] for each in lacking)} has {samples.name}; "
                "give one of them a value, such as 0 for rock that does not flow, or join two classes"
            )
        return found

    def _rows_of(self, wells: ClassedWells) -> Ints:
        """Return the rows that have the place and the class of one of the wells."""
        known = np.column_stack([wells.samples.points, wells.classes])
        rows = np.column_stack([self.table.numbers(each) for each in (*self.axes, self.column)])
        return np.flatnonzero(Sites.of(np.vstack([known, rows])).site[len(known) :] < len(known))
