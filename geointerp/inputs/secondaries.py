"""The secondary variables of a cokriging: their data, in the main table or in others, and their models."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Ints
from geointerp.core.errors import InputError, listed
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.horizons import kept_where
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import bounds_of
from geointerp.geometry.neighbours import Search
from geointerp.geometry.samples import Samples
from geointerp.geometry.sites import Sites
from geointerp.geostat.models.coregionalisation import Coregionalisation
from geointerp.geostat.models.model import Model
from geointerp.geostat.models.model_text import parse_cross_model, parse_model
from geointerp.inputs.outlines import warn_if_far
from geointerp.inputs.reader import MapReader
from geointerp.inputs.result_units import stated_by
from geointerp.inputs.samples import samples_of

_CHANCE = 4.0  # standard errors; neighbouring differences are alike, so the usual 2 would be passed too often
_NOTICEABLE = 0.3  # of the variable's standard deviation: a smaller offset hardly moves a map
_FEWEST_COMPARED = 5  # sites, for a mean difference to tell anything


@dataclass(frozen=True)
class SecondarySources:
    """The options that name the secondary variables, their files and their models."""

    value: str | None = None
    secondary: tuple[str, ...] = ()
    secondary_data: tuple[Source, ...] = ()
    secondary_model: tuple[str, ...] = ()
    cross_model: tuple[str, ...] = ()
    model: Model | None = None
    practical_range: bool = False

    def primary_column(self, reader: MapReader) -> str | None:
        """Return `value`; or without one, the numeric column that is left beside x, y and the secondaries."""
        if self.value or not self.secondary:
            return self.value
        with notices.silenced():  # it is read again
            table = reader.table(reader.data)
            taken = [column for name in self.secondary for column in columns.named(table, name)]
            return f"col{columns.value(table, None, [*reader.axes(table), *taken]) + 1}"

    def read(self, reader: MapReader, wells: Samples, duplicates: str) -> list[Samples]:
        """Return each secondary variable, from all the tables that have its column."""
        main = reader.table(reader.data)
        others = [
            _with_rows_of(reader.table(source, main=False), reader.where) for source in self.secondary_data
        ]
        parts: dict[str, list[Samples]] = {name: [] for name in self.secondary}
        for table in (main, *others):
            axes = reader.axes(table) if table is main else columns.coordinates_like(table, reader.names)
            for name, column in self._columns(table, axes, is_main=table is main).items():
                parts[name].append(part := samples_of(table, axes, column, duplicates))
                warn_if_far(f"{part.name} in {table.source.name}", bounds_of(part.points), wells.points)
        found = [_joined(name, each, duplicates) for name, each in parts.items()]
        names = [each.name.casefold() for each in (wells, *found)]
        if len(set(names)) < len(names) or len(parts) < len(self.secondary):
            raise InputError("--secondary names the --value, or one column twice; give each variable once")
        return found

    def _columns(self, table: Table, axes: Sequence[int], *, is_main: bool) -> dict[str, int]:
        """Return the columns that a table has of the secondaries. A grid's one band may have any name."""
        is_only = is_main and not self.secondary_data
        found = {
            name: columns.find(table, name, "--secondary")
            for name in self.secondary
            if is_only or columns.named(table, name)
        }
        if not is_only:
            found = {name: each for name, each in found.items() if np.isfinite(table.numbers(each)).any()}
        if found or is_main:
            return found
        measured = columns.measured(table, axes)
        if len(self.secondary) > 1 or [table.name(each) for each in measured] not in (
            ["value"],
            ["estimate"],
        ):
            raise table.source.error(
                f"it has no values under {listed(self.secondary)}, which --secondary names; "
                f"its columns are: {table.choices()}"
            )
        notices.read_as(table.source.name, self.secondary[0], "it has no other values")
        return {self.secondary[0]: measured[0]}

    def models(self, wells: Samples, secondaries: Sequence[Samples]) -> Coregionalisation | None:
        """Return the model that the options give, or None if they leave it to be fitted."""
        if self.model is None and not self.secondary_model and not self.cross_model:
            return None
        names = [wells.name, *(each.name for each in secondaries)]
        typed, numbers = [self.value or names[0], *self.secondary], range(len(names))
        singles, pairs = [(n,) for n in numbers[1:]], list(combinations(numbers, 2))
        direct = _by_variables(self.secondary_model, names, typed, singles, "--secondary-model")
        cross = _by_variables(self.cross_model, names, typed, pairs, "--cross-model")
        if self.model is None:
            raise InputError(
                "--secondary-model and --cross-model need a --model too; give all three, or none"
            )
        models = Coregionalisation.of_models(
            names,
            [self.model, *map(parse_model, direct.values())],
            {(one, other): parse_cross_model(text) for (one, other), text in cross.items()},
        )
        return models.from_practical_ranges() if self.practical_range else models


def _with_rows_of(table: Table, where: Sequence[str]) -> Table:
    """Return the rows of another table that --where keeps, by those of its columns that the table has."""
    conditions = [each for each in where if columns.named(table, each.partition("=")[0])]
    return kept_where(table, conditions) if conditions else table


@dataclass(frozen=True)
class _Several:
    """The origin of samples that come from several tables, whose rows are numbered one table
    after another.
    """

    parts: Sequence[Samples]
    title = ""

    @property
    def name(self) -> str:
        return " and ".join(each.origin.name for each in self.parts)

    def describe(self, rows: Ints) -> str:
        places, start = [], 0
        for each in self.parts:
            own = rows[(start <= rows) & (rows < start + len(each.values))] - start
            places += [f"{each.describe(own)} of {each.origin.name}"] if len(own) else []
            start += len(each.values)
        return " and ".join(places)

    where = describe

    def labels(self, rows: Ints) -> dict[str, np.ndarray]:
        return {}


def _warn_of_offset(name: str, one: Samples, other: Samples) -> None:
    """Warn if two tables of one variable differ in level where they meet, as a log and seismic often do."""
    few, many = sorted((one, other), key=lambda each: len(each.values))
    nearest = Search(many.points).nearest(few.points, 1).members[:, 0]
    gaps = few.values - many.values[nearest]
    least = max(_CHANCE * gaps.std() / np.sqrt(len(gaps)), _NOTICEABLE * many.values.std())
    if len(gaps) >= _FEWEST_COMPARED and abs(gaps.mean()) > least:
        notices.warn(
            f"{name} differs by {gaps.mean():+.3g} on average between {few.origin.name} and the "
            "nearest values in "
            f"{many.origin.name}, which will bias the map; bring them to one level, or give them "
            "different names"
        )


def _joined(name: str, parts: Sequence[Samples], duplicates: str) -> Samples:
    """Return one variable's samples from several tables as one, with a single value at each site."""
    if not parts:
        raise InputError(f"--secondary {name} has no values in INPUT or in --secondary-data; check its name")
    first = (
        parts[0] if parts[0].name.casefold() not in ("value", "estimate") else replace(parts[0], name=name)
    )
    if len(parts) == 1:
        return first
    for stated in zip(*map(stated_by, parts), strict=True):
        if len(words := sorted({each for each in stated if each})) > 1:
            raise InputError(f"the files give {name} as {' and as '.join(words)}; convert one of them")
    points, values = (
        np.vstack([each.points for each in parts]),
        np.concatenate([each.values for each in parts]),
    )
    for other in parts[1:]:
        _warn_of_offset(name, first, other)
    sites = Sites.of(points)
    merged = values[sites.first] if duplicates == "first" else sites.mean(values)
    if not np.allclose(values, merged[sites.site], rtol=1e-9, atol=0):
        if duplicates == "error":
            raise InputError(
                f"two files give {name} different values at one site; remove one, or see --duplicates"
            )
        notices.note(f"two files give {name} different values at some sites; see --duplicates")
    joined = Samples.of_arrays(first.name, points[sites.first], merged)
    return replace(joined, unit=first.unit, origin=_Several(parts), rows=sites.first)


def _by_variables(
    texts: Sequence[str],
    names: Sequence[str],
    typed: Sequence[str],
    wanted: Sequence[tuple[int, ...]],
    option: str,
) -> dict[tuple[int, ...], str]:
    """Return the model of each `wanted` variable or pair, from texts such as "Cd,Ni=MODEL".

    A variable goes by its name or as it was `typed`. Names may be left out if only one model is wanted.
    """
    keys = {
        _key(words[n] for n in order): each
        for words in (names, typed)
        for each in wanted
        for order in (each, each[::-1])
    }
    found: dict[tuple[int, ...], str] = {}
    for text in texts:
        head, _, rest = text.partition("=")
        if _key([head]) in keys:
            key, model = keys[_key([head])], rest
        elif len(wanted) == 1 and (not rest or "(" in head):
            key, model = wanted[0], text
        else:
            raise InputError(
                f"{option} {text!r} must start with the names; write {_example(names, wanted[0])}"
            )
        if key in found:
            raise InputError(f"{option} is given twice for {','.join(names[n] for n in key)}; keep one")
        found[key] = model
    if missing := [each for each in wanted if each not in found]:
        raise InputError(
            f"the model is not whole; add {option} {_example(names, missing[0])}, "
            "or drop --model and the others to have it fitted"
        )
    return {each: found[each] for each in wanted}


def _key(names: Iterable[str]) -> str:
    return "".join(",".join(names).casefold().split())


def _example(names: Sequence[str], variables: Sequence[int]) -> str:
    return f'"{",".join(names[n] for n in variables)}=MODEL"'
