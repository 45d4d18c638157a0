"""The cases that a simulator is to run: from ranges of its options, or from a table."""

from collections.abc import Mapping, Sequence

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import flag_of
from geointerp.core.ranges import Range
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.inputs.tables import known_numbers
from geointerp.surrogate.axes import Axis, Space, decimal_product


def combined_cases(ranges: Mapping[str, Range]) -> dict[str, Floats]:
    """Return every combination of the options' values, with the last option changing fastest."""
    space = Space([Axis(name, each.values) for name, each in ranges.items()])
    return dict(zip(ranges, space.cases(space.indices()).T, strict=True))


def _refuse_constants(settings: Mapping[str, float], table: Table, taken: Sequence[int]) -> None:
    """Refuse a column that is named for one of the simulator's constants, since it would not vary it."""
    constants = {name: [name] for name in settings}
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


def tabled_cases(
    table: Table,
    names: Mapping[str, Sequence[str]],
    fixed: Mapping[str, Range | None],
    constants: Mapping[str, float],
) -> dict[str, Floats]:
    """Return the columns that go by an option's `names`; in a table without a header, its columns in that
    order.

    An option that is `fixed` to one number fills in for a column that the table lacks. No column may differ
    from one of the `constants`.
    """
    source = table.source
    found = columns.by_names(table, names)
    if not any(table.names) and len(numeric := columns.measured(table)) <= len(names):
        found = dict(zip(names, numeric, strict=False))
    if not found:
        raise source.error(
            f"no column is called {' or '.join(names)}; rename them. The columns are: {table.choices()}"
        )
    _refuse_constants(constants, table, list(found.values()))
    cases = dict(zip(found, known_numbers(table, list(found.values())).T, strict=True))
    for option, given in fixed.items():
        if given is not None and (option in cases or len(given) > 1):
            raise source.error(f"{flag_of(option)} clashes with this table of cases; drop it, or the column")
        if given is not None:
            cases[option] = np.full(len(table), given.start)
    return cases


def pattern_places(cases: Mapping[str, Floats]) -> Floats:
    """Return rows of b, c and d, from cases that have any of b, c, d and d_over_b."""
    count = len(next(iter(cases.values())))
    b = cases.get("b", np.ones(count))
    c = cases.get("c", np.zeros(count))
    d = cases.get("d", decimal_product(b, cases.get("d_over_b", np.zeros(count))))
    return np.column_stack([b, c, d]) + 0.0  # which turns -0.0 into 0.0
