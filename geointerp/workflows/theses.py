"""What the theses' commands share in judging their options, of which a deck may have set some."""

from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from geointerp.core import notices
from geointerp.core.errors import flag_of, listed
from geointerp.formats.source import Source
from geointerp.workflows.jobs.declaration import STANDARD_INPUT, Job, given_options, options_of, refuse_idle
from geointerp.workflows.options.tables import Tables


def refuse_all_but(job: Job, used: Collection[str], reason: str) -> None:
    """Refuse by listing what a run does use, so that an option added later cannot pass unheeded."""
    refuse_idle(
        job, [name for name in options_of(type(job)) if name not in {*used, *options_of(Job)}], reason
    )


def refuse_reading_options(job: Tables) -> None:
    """Refuse the options for reading a table, in a run that has none."""
    refuse_idle(job, [name for name in options_of(Tables) if name not in options_of(Job)], "no table is read")


def refuse_unless_from_deck(job: Job, table: Source | None, names: Iterable[str], reason: str) -> None:
    """Refuse idle options, unless the run's `table` is written inside a deck or a job.

    A deck always sets them and no flag can unset them, so there they give way, with a note.
    """
    if table is None or table.path is not None or table.name == STANDARD_INPUT:
        refuse_idle(job, names, reason)
    elif idle := given_options(job, *names):
        notices.note(f"{listed(map(flag_of, idle))} set aside: {reason}")


def without_own_deck(
    files: Mapping[str, Iterable[str]], folder: Path | None, table: Source | None
) -> dict[str, Iterable[str]]:
    """Return the side files, less the very deck that is being run, as with `lsq in --thesis-files .`."""
    if folder is None or table is None or table.path is not None:
        return dict(files)
    deck = Path(table.name).resolve()
    return {name: lines for name, lines in files.items() if (folder / name).resolve() != deck}
