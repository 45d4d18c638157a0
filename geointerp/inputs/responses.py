"""The samples and the targets of a response surface, in any number of variables."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, listed
from geointerp.formats.decks.counts import refuse_counted_deck
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.samples import Samples
from geointerp.inputs.samples import samples_of
from geointerp.inputs.tables import TableReader, known_numbers, labels_of
from geointerp.surrogate.axes import Axis, Space
from geointerp.surrogate.typed_axes import DEFAULT_LEVELS, TypedAxis, space_of

_RESULTS = ("breakthrough", "t_opt", "npv_opt", "estimate", "variance")  # of other commands; never variables
_DEFAULT_TARGETS = 10_000  # about 100 x 100: a fine picture, and no wait


@dataclass(frozen=True)
class Responses:
    """Samples and targets.

    A variable that is the same in every sample is carried along, and is not fitted.
    """

    samples: Samples
    names: list[str]
    targets: Floats
    labels: dict[str, np.ndarray]
    varies: np.ndarray

    @property
    def points(self) -> Floats:
        return self.samples.points[:, self.varies]

    @property
    def varying_names(self) -> list[str]:
        return [name for name, varies in zip(self.names, self.varies, strict=True) if varies]


def _variables_of_axes(table: Table, chosen: list[int], axes: Sequence[TypedAxis]) -> list[int]:
    """Return the columns that the axes name, if each names one. No other column may then vary."""
    by_axis = [c for axis in axes for c in columns.named(table, axis.name)[:1]]
    if not by_axis or len(by_axis) != len(axes):
        return chosen
    others = [c for c in chosen if c not in by_axis]
    if spare := [table.name(c) for c in others if np.nanmax(v := table.numbers(c)) > np.nanmin(v)]:
        raise table.source.error(f"{listed(spare)} has no --axis; give one, or leave it out with --variables")
    return [c for c in chosen if c in by_axis] if set(by_axis) <= set(chosen) else by_axis


def _matched(
    names: Sequence[str], found: Sequence[int | None], available: Sequence[int], what: str
) -> list[int]:
    """Return the place of each variable among the targets' columns: by name, or in order if
    no name matches.
    """
    known = [each for each in found if each is not None]
    if len(set(known)) == len(names):
        return known
    if len(available) == len(names) and known == [
        a for a, f in zip(available, found, strict=True) if f is not None
    ]:
        return list(available)
    raise InputError(f"the samples' variables are {listed(names)}; give {what} for each")


def _default_targets(low: Floats, high: Floats) -> Floats:
    levels = int(np.clip(_DEFAULT_TARGETS ** (1 / (low < high).sum()), 2, DEFAULT_LEVELS))
    spans = (np.unique(np.linspace(least, most, levels)) for least, most in zip(low, high, strict=True))
    space = Space([Axis(str(number), span) for number, span in enumerate(spans)])
    notices.note(f"using {levels} levels across the samples of each variable; choose others with --axis")
    return space.cases(space.indices())


@dataclass(frozen=True)
class ResponseSources:
    """The options that name the samples, their columns and the targets."""

    data: Source | None = None
    value: str | None = None
    variables: str | None = None
    weights: str | None = None
    duplicates: str | None = None
    at: Source | None = None
    axis: Sequence[TypedAxis] = ()

    def read(self, reader: TableReader) -> Responses:
        """Read the samples and the targets."""
        refuse_counted_deck(self.data)
        refuse_counted_deck(self.at)
        table = reader.as_written(self.data)
        extra = [columns.find(table, self.weights, "--weights")] if self.weights else []
        chosen, value = self._columns(table, extra)
        samples = samples_of(table, chosen, value, self.duplicates, extra)
        names = [table.names[c] or f"x{n}" for n, c in enumerate(chosen, 1)]
        low, high = samples.points.min(axis=0), samples.points.max(axis=0)
        if not (low < high).any():
            raise table.source.error("every sample is at the same place; a surface needs several")
        labels: dict[str, np.ndarray] = {}
        if self.at is not None:
            targets, labels = _tabled_targets(reader.as_written(self.at, main=False), names)
        elif self.axis:
            targets, names = _axis_targets(space_of(self.axis), table, chosen, names)
        else:
            targets = _default_targets(low, high)
        _check_targets(table.source, names, targets, low, high)
        if len(negative := samples.rows[(samples.external < 0).any(axis=1)]):
            raise table.source.error("a weight is negative; give 0 or more", int(table.lines[negative[0]]))
        return Responses(samples, names, targets, labels, low < high)

    def _columns(self, table: Table, taken: Sequence[int]) -> tuple[list[int], int]:
        """Return the columns of the variables, and that of the value."""
        numeric = columns.measured(table, taken)
        results = [c for c in numeric if table.names[c] != "variance"]
        if len(results) < 2 and not (self.value and self.variables):
            raise table.source.error(
                f"expected a column for each variable, then one of values. The columns are: {table.choices()}"
            )
        value = columns.find(table, self.value, "--value") if self.value else results[-1]
        if self.variables:
            chosen = [columns.find(table, name, "--variables") for name in self.variables.split(",")]
        else:
            chosen = [c for c in numeric if c != value and table.names[c] not in _RESULTS]
            chosen = _variables_of_axes(table, chosen, self.axis)
        if not chosen or len({*chosen, value}) <= len(chosen):
            raise table.source.error(
                f"the variables and the value must be different columns. They are: {table.choices()}"
            )
        return chosen, value


def _tabled_targets(at: Table, names: Sequence[str]) -> tuple[Floats, dict[str, np.ndarray]]:
    """Return the targets in a table, and its text columns."""
    found = [next(iter(columns.named(at, name)), None) for name in names]
    wanted = _matched(names, found, columns.measured(at), f"{at.source.name} a column")
    return known_numbers(at, wanted), labels_of(at, wanted)


def _axis_targets(
    space: Space, table: Table, chosen: Sequence[int], names: Sequence[str]
) -> tuple[Floats, list[str]]:
    """Return every case of the axes, in the order of the `chosen` columns; and the axes'
    names in that order.
    """
    axis_of = {c: n for n, name in enumerate(space.names) for c in columns.named(table, name)[:1]}
    order = _matched(names, [axis_of.get(c) for c in chosen], range(len(space.names)), "one --axis")
    if len(order) < len(space.names):
        raise InputError(f"the samples' variables are {listed(names)}; give an --axis for those only")
    return space.cases(space.indices())[:, order], [space.names[n] for n in order]


def _check_targets(source: Source, names: Sequence[str], targets: Floats, low: Floats, high: Floats) -> None:
    if len({*names, "estimate", "variance"}) < len(names) + 2:
        raise source.error("two variables have one name, or one is called estimate or variance; rename it")
    if (unknown := (low == high) & (targets != low).any(axis=0)).any():
        variable = int(unknown.argmax())
        raise source.error(
            f"{names[variable]} is {low[variable]:g} in every sample, so other values cannot be "
            "estimated; fix it at that"
        )
