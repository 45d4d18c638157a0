"""The cases that a simulator is to run: from ranges of its options, or from a table."""

from collections.abc import Mapping, Sequence

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.ranges import Range
from geointerp.formats.decks.counts import refuse_counted_deck
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.surrogate.axes import Axis, Space
from geointerp.workflows.jobs.declaration import Job, flag_of, options_of
from geointerp.workflows.options.tables import Tables
from geointerp.workflows.steps.targets import known_numbers


def combinations(ranges: Mapping[str, Range]) -> dict[str, Floats]:
    """Every combination, the last option fastest."""
    space = Space([Axis(name, each.values) for name, each in ranges.items()])
    return dict(zip(ranges, space.cases(space.indices()).T, strict=True))


def _refuse_constants(job: Job, table: Table, taken: Sequence[int]) -> None:
    """A column named for one of the simulator's constants would be taken to vary it, and does not."""
    settings = {name: getattr(job, name) for name in options_of(type(job)) if name not in options_of(Tables)}
    constants = {name: [name] for name, value in settings.items() if type(value) in (int, float)}
    for name, column in columns.by_names(table, constants).items():
        if (
            column not in taken
            and table.is_numeric(column)
            and (table.numbers(column) != settings[name]).any()
        ):
            raise table.source.error(
                f"the column {table.name(column)} can take no part, since {flag_of(name)} sets it for every "
                "case; run each value by itself, or rename the column"
            )


def from_table(
    job: Tables, source: Source, names: Mapping[str, Sequence[str]], fixed: Mapping[str, Range | None]
) -> dict[str, Floats]:
    """The columns that go by an option's `names`; in a table without a header, its columns in that order.

    An option that is `fixed` to one number fills in for a column that the table lacks.
    """
    refuse_counted_deck(source)
    table = job.read(source)
    found = columns.by_names(table, names)
    if not any(table.names) and len(numeric := columns.measured(table)) <= len(names):
        found = dict(zip(names, numeric, strict=False))
    if not found:
        raise source.error(
            f"no column is called {' or '.join(names)}; rename them. The columns are: {table.choices()}"
        )
    _refuse_constants(job, table, list(found.values()))
    cases = dict(zip(found, known_numbers(table, list(found.values())).T, strict=True))
    for option, given in fixed.items():
        if given is not None and (option in cases or len(given) > 1):
            raise source.error(f"{flag_of(option)} clashes with this table of cases; drop it, or the column")
        if given is not None:
            cases[option] = np.full(len(table), given.start)
    return cases
