"""The frame of every command: input and flags to a job, the job to a report, the report to its outputs."""

import inspect
import os
import stat
import sys
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import Field, replace
from pathlib import Path
from typing import Any, NamedTuple

import click
from click.shell_completion import CompletionItem

from geointerp.cli import console
from geointerp.core import workers
from geointerp.core.errors import InputError
from geointerp.formats import safe_files
from geointerp.formats.runs import job_files
from geointerp.formats.source import Source
from geointerp.workflows.jobs import declaration, parsers, reports
from geointerp.workflows.jobs.declaration import Job, Setting
from geointerp.workflows.jobs.reports import Report

_INPUT_FORMATS = ("deck", "yaml", "table")


class Deck(NamedTuple):
    """An original program's input: how to know it, and how it reads as the text of options."""

    recognises: Callable[[Source], bool]
    read: Callable[[Source], Mapping[str, Any]]
    prompted: str | None = None  # the option that the program asked for on standard input


class _Flag(click.Option):
    """Takes any text, which the job parses; None means that the flag was not given."""

    def __init__(self, each: "Field[Any]") -> None:
        self._described, self._default = declaration.spec(each), each.default
        flag, kind = declaration.flag_of(each.name), self._described.kind
        self._names = sorted([flag, *self._described.aliases], key=lambda name: name.startswith("--"))
        if kind is parsers.FLAG:
            super().__init__([each.name, f"{flag}/--no-{flag[2:]}", *self._described.aliases], default=None)
        else:
            super().__init__([each.name, *self._names], multiple=self._described.many)

    def get_help_record(self, ctx: click.Context) -> tuple[str, str]:
        described, default = self._described, self._default
        text = described.help
        if described.kind is parsers.FLAG and default:
            return f"--no-{self._names[0][2:]}", text
        if default is not None and default is not False and default != ():
            text += f"  [default: {described.kind.show(default)}]"
        if described.kind.choices:
            return f"{', '.join(self._names)} WORD", f"{text}  [{described.kind.metavar}]"
        return (
            f"{', '.join(self._names)} {described.kind.metavar}".rstrip(),
            text + "  [repeatable]" * described.many,
        )

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        kind = self._described.kind
        if kind.metavar in ("FILE", "DIR"):
            return [CompletionItem(incomplete, type=kind.metavar.lower())]
        return [CompletionItem(word) for word in kind.choices if word.startswith(incomplete)]


def _input_is_piped() -> bool:
    try:
        mode = os.fstat(sys.stdin.fileno()).st_mode
    except (OSError, ValueError, AttributeError):
        return False
    return stat.S_ISFIFO(mode) or stat.S_ISREG(mode)


class Command(click.Command):
    """A command made from a job class and a function `work(job) -> Report`, whose docstring is the help.

    A table given as INPUT fills the option `table`; None means that the command takes no table.
    Without INPUT a pipe is read, unless a flag in `pipe_unless` is given or that tuple is empty.
    With `output_argument`, a word after INPUT is one more --output.
    """

    def __init__(
        self, name: str, job: type[Job], work: Callable[[Any], Report], *,
        deck: Deck | None = None, table: str | None = "data", pipe_unless: tuple[str, ...] = ("data",),
        output_argument: bool = False,
    ) -> None:  # fmt: skip
        self.job, self.work, self.deck, self.table = job, work, deck, table
        self._pipe_unless = pipe_unless
        description, _, examples = inspect.cleandoc(work.__doc__ or "").partition("\nExamples:\n")
        known = declaration.options_of(job)
        self._own = _own_options(job)
        flags = [_Flag(known[key]) for key in [*self._own, *declaration.options_of(Job)]]
        super().__init__(
            name,
            callback=self._invoke,
            help=description,
            epilog="\b\nExamples:\n" + examples,
            params=[
                click.Argument(["input"], required=False, type=click.Path(allow_dash=True, readable=False)),
                *[click.Argument(["outfile"], required=False, type=click.Path(readable=False))]
                * output_argument,
                *flags,
                click.Option(
                    ["--input-format"],
                    type=click.Choice(_INPUT_FORMATS),
                    help="What INPUT is (default: by its content).",
                ),
                click.Option(["--dump-job"], is_flag=True, help="Print the job as YAML, and do not run it."),
            ],
        )
        console.debug_option(self)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        records = [
            (p.name in self._own, p.get_help_record(ctx))
            for p in self.get_params(ctx)
            if isinstance(p, click.Option)
        ]
        for title, own in (("Options", True), ("Options of every command", False)):
            with formatter.section(title):
                formatter.write_dl([record for mine, record in records if mine == own and record], col_max=28)

    def _layer(self, source: Source, input_format: str | None) -> tuple[str, dict[str, Setting]]:
        """What kind of input this is, and its settings."""
        if input_format is None:
            is_deck = not source.is_binary and (
                source.suffix == ".deck" or (self.deck is not None and self.deck.recognises(source))
            )
            input_format = (
                "yaml"
                if job_files.is_job(source)
                else "deck"
                if is_deck or (self.deck and not self.table)
                else "table"
            )
        if input_format == "yaml":
            entries = job_files.read_job(source)
            meant = entries.pop("geointerp", None)
            if meant and meant.value != self.name:
                raise source.error(
                    f"this job is for `geointerp {meant.value}`; run that, or change this line", meant.line
                )
            folder = source.path.parent if source.path and not safe_files.is_stream(source.path) else Path()
            return "yaml", {
                key: Setting(
                    entry.value, f"{source.place(entry.line)}: {key}", folder, source.name, entry.line
                )
                for key, entry in entries.items()
            }
        if input_format == "deck" and self.deck:
            values = self.deck.read(source)
            return "deck", {
                k: Setting(v, f"{source.name}: {k}", file=f"{source.name} (its {k} table)")
                for k, v in values.items()
            }
        if input_format == "table" and self.table:
            return "table", {self.table: Setting(source, "INPUT")}
        cure = (
            "decks go to krige2d, splint, udis, lsq, krig or cut"
            if input_format == "deck"
            else "give flags or a YAML job"
        )
        raise source.error(f"{self.name} takes no {input_format}; {cure}")

    def resolve(
        self,
        source: Source | None,
        flags: Mapping[str, Any],
        input_format: str | None = None,
        *,
        ask: bool = False,
    ) -> Job:
        """The job from an input and the parsed flags. With `ask`, standard input answers a deck's prompt."""
        given = {
            key: Setting(list(value) if isinstance(value, tuple) else str(value), declaration.flag_of(key))
            for key, value in flags.items()
            if value is not None and value != ()
        }
        if source is None:
            return declaration.build(self.job, [given])
        source.encoding = declaration.build(
            Job, [{k: v for k, v in given.items() if k == "encoding"}]
        ).encoding
        found, layer = self._layer(source, input_format)
        if found == "table" and self.table in given:
            raise InputError(f"INPUT and {declaration.flag_of(str(self.table))} both name a table; give one")
        prompted = self.deck.prompted if self.deck and found == "deck" else None
        if prompted and prompted not in given and prompted not in layer:
            answer = sys.stdin.readline().strip() if ask and source.path and _input_is_piped() else ""
            if not answer:
                raise source.error(
                    f"the deck does not hold the {prompted}; give {declaration.flag_of(prompted)}"
                )
            layer[prompted] = Setting(answer, f"{declaration.STANDARD_INPUT}: {prompted}")
        return declaration.build(self.job, [layer, given])

    def _wants_input(self, flags: Mapping[str, Any]) -> bool:
        """Whether, with no INPUT, the flags leave nothing to do but read a pipe."""
        return (
            bool(self._pipe_unless)
            and "-" not in flags.values()
            and not any(map(flags.get, self._pipe_unless))
        )

    def _invoke(self, input: str | None, input_format: str | None, dump_job: bool, **flags: Any) -> None:
        if (outfile := flags.pop("outfile", None)) is not None:
            flags["output"] = (outfile, *flags["output"])
        if input is None and self._wants_input(flags) and _input_is_piped():
            input = "-"
        with console.reporting(bool(flags["quiet"])):
            source = declaration.open_source(input) if input is not None else None
            job = self.resolve(source, flags, input_format, ask=True)
            inputs = reports.input_paths(job, source.path if source else None)
            if dump_job:
                self._dump(job, inputs)
                return
        with console.reporting(job.quiet), ExitStack() as stack:
            reports.check(job, inputs)
            stack.enter_context(workers.using(threads=job.threads or workers.available_cores()))
            if address := getattr(job, "scheduler", None):
                from geointerp.core.cluster import connected

                stack.enter_context(workers.using(cluster=stack.enter_context(connected(address))))
            reports.deliver(self.products(job), inputs, getattr(job, "thesis_files", None))

    def products(self, job: Job) -> dict[Path, safe_files.Writer]:
        with workers.single_blas:
            return reports.writers(job, self.work(job))

    def _dump(self, job: Job, inputs: list[Path]) -> None:
        """To `-o JOB.yaml` if that is given, else to standard output."""
        targets = [path for path in job.output if path.suffix.lower() in (".yaml", ".yml")]
        job = replace(job, output=tuple(path for path in job.output if path not in targets))
        texts = {
            path: job_files.job_text(
                str(self.name), declaration.settings_of(job, path.parent if targets else None)
            )
            for path in targets or [reports.STDOUT]
        }
        reports.deliver({path: safe_files.text_writer(text) for path, text in texts.items()}, inputs)


def _own_options(job: type[Job]) -> list[str]:
    """A job's own options, and then those of its bases in the order that it lists them."""
    names = (
        name for base in job.__mro__ if base not in (Job, object) for name in inspect.get_annotations(base)
    )
    return [name for name in dict.fromkeys(names) if name not in declaration.options_of(Job)]
