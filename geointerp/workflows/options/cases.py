"""The cases that a simulator is to run: from ranges of its options, or from a table."""

from collections.abc import Mapping, Sequence

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.ranges import Range
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.surrogate.axes import Axis, Space
from geointerp.workflows.jobs.declaration import flag_of, options_of
from geointerp.workflows.options.tables import Tables
from geointerp.workflows.steps.targets import known_numbers


def combinations(ranges: Mapping[str, Range]) -> dict[str, Floats]:
    """Every combination, the last option fastest."""
    space = Space([Axis(name, each.values) for name, each in ranges.items()])
    return dict(zip(ranges, space.cases(space.indices()).T, strict=True))


def from_table(
    job: Tables, source: Source, names: Mapping[str, Sequence[str]], fixed: Mapping[str, Range | None]
) -> dict[str, Floats]:
    """The columns that go by an option's `names`; in a table without a header, its columns in that order.

    An option that is `fixed` to one number fills in for a column that the table lacks.
    """
    table = job.read(source)
    found = columns.by_names(table, names)
    if not any(table.names) and len(numeric := columns.measured(table)) <= len(names):
        found = dict(zip(names, numeric, strict=False))
    if not found:
        raise source.error(
            f"no column is called {' or '.join(names)}; rename them. The columns are: {table.choices()}"
        )
    for option, column in columns.by_names(table, {name: [name] for name in options_of(type(job))}).items():
        if column not in found.values() and option not in options_of(Tables):
            notices.warn(
                f"{source.name}: the column {table.name(column)} takes no part; {flag_of(option)} sets it "
                "for every case"
            )
    cases = dict(zip(found, known_numbers(table, list(found.values())).T, strict=True))
    for option, given in fixed.items():
        if given is not None and (option in cases or len(given) > 1):
            raise source.error(f"{flag_of(option)} clashes with this table of cases; drop it, or the column")
        if given is not None:
            cases[option] = np.full(len(table), given.start)
    return cases
