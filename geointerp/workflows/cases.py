"""The cases that cut and mod run: from ranges of their options, or from a table."""

from collections.abc import Mapping, Sequence

from geointerp.core.arrays import Floats
from geointerp.core.ranges import Range
from geointerp.formats.decks.counts import refuse_counted_deck
from geointerp.formats.source import Source
from geointerp.inputs.cases import combined_cases, tabled_cases
from geointerp.inputs.tables import TableReader
from geointerp.workflows import theses
from geointerp.workflows.jobs.declaration import options_of, record_of
from geointerp.workflows.options.tables import Tables


def cases_of(
    job: Tables, table: Source | None, names: Mapping[str, Sequence[str]], defaults: Mapping[str, Range]
) -> dict[str, Floats]:
    """Return the value of each varied option in each case.

    `names` holds those options, with their columns' names.
    """
    given = {name: getattr(job, name) for name in names}
    if table is None:
        theses.refuse_reading_options(job)
        return combined_cases(
            {**defaults, **{name: each for name, each in given.items() if each is not None}}
        )
    refuse_counted_deck(table)
    constants = {
        name: value
        for name, value in vars(job).items()
        if name not in options_of(Tables) and type(value) in (int, float)
    }
    return tabled_cases(record_of(job, TableReader).as_written(table), names, given, constants)
