"""A command apart from any way of calling it: its input and settings to a job, and the job to a report."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import KW_ONLY, dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from geointerp import workflows
from geointerp.core import notices, workers
from geointerp.core.errors import InputError, flag_of
from geointerp.formats import safe_files
from geointerp.formats.runs import job_files
from geointerp.formats.source import Source
from geointerp.outputs.report import Report
from geointerp.outputs.writers import writers_of
from geointerp.workflows.jobs import declaration
from geointerp.workflows.jobs.declaration import Job, Setting, shared_record_of
from geointerp.workflows.jobs.files import destinations_of

_OF_THE_OUTPUT = ("output", "plot", "format", "band", "keyword", "title")
INPUT_FORMATS = ("deck", "yaml", "table")


def _note_guesses(readings: Iterable[notices.Reading]) -> None:
    """Say in one note which of the readings were guesses, if any were."""
    inputs: dict[str, list[str]] = {}
    for guess in (each for each in readings if each.option):
        inputs.setdefault(guess.taken, []).append(guess.input)
    if inputs:
        guesses = "; ".join(f"{', '.join(names)} as {taken}" for taken, names in inputs.items())
        notices.note(f"read {guesses}; --verbose says why")


@dataclass(frozen=True)
class _Remote:
    scheduler: str | None = None


class Deck(NamedTuple):
    """An original program's input: how to know it, and how it reads as the text of options."""

    recognises: Callable[[Source], bool]
    read: Callable[[Source], Mapping[str, Any]]
    prompted: str | None = None  # the option that the program asked for on standard input


@dataclass(frozen=True)
class Workflow:
    """A job class and a function `work(job) -> Report`, whose docstring is the help.

    A table given as INPUT fills the option `table`; None means that the command takes no table.
    Without INPUT the shell's pipe is read, unless a flag in `pipe_unless` is given, or that tuple is empty,
    or `needs_table(flags)` says that the flags are a whole job.
    With `output_argument`, a word after INPUT is one more --output.
    A job of the command `borrows_from` serves too, less its outputs and the keys that are its alone.
    A YAML job of the command that this one `carries` is taken as its table.
    `more_inputs(job)` gives the files that a run depends on, beyond those that its options name.
    """

    name: str
    job: type[Job]
    work: Callable[[Any], Report]
    _: KW_ONLY
    deck: Deck | None = None
    table: str | None = "data"
    pipe_unless: tuple[str, ...] = ("data",)
    needs_table: Callable[[Mapping[str, Any]], bool] = lambda flags: True
    output_argument: bool = False
    borrows_from: str | None = None
    carries: str | None = None
    more_inputs: Callable[[Any], list[Path]] = lambda job: []

    @property
    def description(self) -> str:
        return inspect.cleandoc(self.work.__doc__ or "").partition("\nExamples:\n")[0]

    @property
    def examples(self) -> str:
        return inspect.cleandoc(self.work.__doc__ or "").partition("\nExamples:\n")[2]

    def format_of(self, source: Source) -> str:
        """Return which of `INPUT_FORMATS` an input is, by its content."""
        if job_files.is_job(source):
            return "yaml"
        if self.deck and not self.table:
            return "deck"
        if not source.is_binary and (
            source.suffix == ".deck" or (self.deck and self.deck.recognises(source))
        ):
            return "deck"
        return "table"

    def resolve(
        self,
        source: Source | None,
        given: Mapping[str, Setting],
        input_format: str | None = None,
        ask: Callable[[], str] = str,
    ) -> Job:
        """Return the job from an input and the settings that override it. `ask` answers a deck's prompt."""
        if source is None:
            return declaration.build(self.job, [given])
        if "encoding" in given:
            source.encoding = declaration.build(Job, [{"encoding": given["encoding"]}]).encoding
        input_format = input_format or self.format_of(source)
        if input_format == "yaml":
            layer = self._job_settings(source)
        elif input_format == "deck":
            layer = self._deck_settings(source, given, ask)
        else:
            layer = self._table_settings(source, given)
        return declaration.build(self.job, [layer, given])

    def _job_settings(self, source: Source) -> dict[str, Setting]:
        entries = job_files.read_job(source)
        meant = entries.pop("geointerp", None)
        if meant and self.table and self.carries and meant.value == self.carries:
            return {self.table: Setting(source, "INPUT")}
        if meant and meant.value == self.borrows_from:
            theirs, ours = (
                declaration.options_of(job) for job in (workflows.named(meant.value).job, self.job)
            )
            dropped = {*_OF_THE_OUTPUT, *(theirs.keys() - ours.keys())}
            entries = {key: entry for key, entry in entries.items() if key not in dropped}
        elif meant and meant.value != self.name:
            raise source.error(
                f"this job is for `geointerp {meant.value}`; run that, or change this line", meant.line
            )
        folder = source.path.parent if source.path and not safe_files.is_stream(source.path) else Path()
        return {
            key: Setting(entry.value, f"{source.place(entry.line)}: {key}", folder, source.name, entry.line)
            for key, entry in entries.items()
        }

    def _deck_settings(
        self, source: Source, given: Mapping[str, Setting], ask: Callable[[], str]
    ) -> dict[str, Setting]:
        if self.deck is None:
            raise source.error(
                f"{self.name} takes no deck; decks go to krige2d, splint, regsph, udis, lsq, krig, cut or mod"
            )
        layer = {
            key: Setting(value, f"{source.name}: {key}", file=f"{source.name} (its {key} table)")
            for key, value in self.deck.read(source).items()
        }
        prompted = self.deck.prompted
        if prompted and prompted not in given and prompted not in layer:
            answer = ask()
            if not answer:
                raise source.error(f"the deck does not hold the {prompted}; give {flag_of(prompted)}")
            layer[prompted] = Setting(answer, f"{declaration.STANDARD_INPUT}: {prompted}")
        return layer

    def _table_settings(self, source: Source, given: Mapping[str, Setting]) -> dict[str, Setting]:
        if self.table is None:
            raise source.error(f"{self.name} takes no table; give its options, or a YAML job")
        if self.table in given:
            raise InputError(f"INPUT and {flag_of(self.table)} both name a table; give one")
        return {self.table: Setting(source, "INPUT")}

    def report(self, job: Job) -> Report:
        """Run the job, and return its report with the record of how its inputs were read."""
        with notices.recording() as readings, workers.single_blas:
            report = self.work(job)
        return replace(report, readings=tuple(readings))

    def products(self, job: Job) -> dict[Path, safe_files.Writer]:
        """Run the job, and give the means to write each of its outputs.

        A guess that no listing or JSON will show is said as a note.
        """
        report, to = self.report(job), destinations_of(job)
        shown_in = {"json"} if report.is_printout else {"json", "listing"}
        if shown_in.isdisjoint(to.formats.values()):
            _note_guesses(report.readings)
        with workers.single_blas:
            return writers_of(to, report)


@contextmanager
def workers_for(job: Job) -> Iterator[None]:
    """Use the threads and the cluster that a job asks for, inside a `with` block."""
    with ExitStack() as stack:
        stack.enter_context(workers.using(threads=job.threads or workers.available_cores()))
        if address := shared_record_of(job, _Remote).scheduler:
            from geointerp.core.cluster import connected

            cluster = stack.enter_context(connected(address))
            stack.enter_context(workers.using(cluster=cluster))
        yield
