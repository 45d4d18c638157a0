"""A workflow as a command: parse the flags, call it, and print."""

import os
import stat
import sys
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from geointerp.cli import console
from geointerp.cli.flags import Flag, write_options
from geointerp.core.errors import flag_of
from geointerp.formats import safe_files
from geointerp.formats.runs import job_files
from geointerp.formats.source import Source
from geointerp.outputs.destinations import STDOUT
from geointerp.workflows.jobs import declaration
from geointerp.workflows.jobs.declaration import Job, Setting
from geointerp.workflows.jobs.files import check_files, destinations_of, input_paths
from geointerp.workflows.jobs.spelling import Spelling
from geointerp.workflows.jobs.workflow import INPUT_FORMATS, Workflow, workers_for

_IN_FULL = "help in full"  # a key of the context's meta


def _input_is_piped() -> bool:
    try:
        mode = os.fstat(sys.stdin.fileno()).st_mode
    except (OSError, ValueError, AttributeError):
        return False
    return stat.S_ISFIFO(mode) or stat.S_ISREG(mode)


def _piped_answer() -> str:
    return sys.stdin.readline().strip() if _input_is_piped() else ""


def _show_all(context: click.Context, _option: click.Parameter, wanted: bool) -> None:
    if wanted and not context.resilient_parsing:
        context.meta[_IN_FULL] = True
        click.echo(context.get_help())
        context.exit()


def settings_of(flags: Mapping[str, Any]) -> dict[str, Setting]:
    """Return the flags that were given, as the settings of a job."""
    return {
        key: Setting(list(value) if isinstance(value, tuple) else str(value), flag_of(key))
        for key, value in flags.items()
        if value is not None and value != ()
    }


class Command(click.Command):
    def __init__(self, workflow: Workflow) -> None:
        self.workflow = workflow
        arguments = [
            click.Argument(["input"], required=False, type=click.Path(allow_dash=True, readable=False))
        ]
        if workflow.output_argument:
            arguments.append(click.Argument(["outfile"], required=False, type=click.Path(readable=False)))
        options = [
            *(Flag(each, topic) for topic, each in declaration.by_topic(workflow.job)),
            click.Option(
                ["--input-format"],
                type=click.Choice(INPUT_FORMATS),
                help="What INPUT is (default: by its content).",
            ),
            click.Option(["--dump-job"], is_flag=True, help="Print the job as YAML, and do not run it."),
            click.Option(
                ["--help-all"],
                is_flag=True,
                is_eager=True,
                expose_value=False,
                callback=_show_all,
                help="Describe every option.",
            ),
        ]
        super().__init__(
            workflow.name,
            callback=self._invoke,
            help=workflow.description,
            epilog="\b\nExamples:\n" + workflow.examples,
            params=[*arguments, *options],
        )
        console.debug_option(self)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        options = [each for each in self.get_params(ctx) if isinstance(each, click.Option)]
        write_options(options, ctx, formatter, in_full=_IN_FULL in ctx.meta)

    def spelling(self, source: Source | None, given: Mapping[str, Setting], form: str | None) -> Spelling:
        """Return how messages write an option: as a key for a YAML job, and otherwise as a flag."""
        is_job = source is not None and (form or self.workflow.format_of(source)) == "yaml"
        return Spelling(self.workflow.job, "key" if is_job else "flag", set(given))

    def _wants_input(self, flags: Mapping[str, Any]) -> bool:
        """Return whether, with no INPUT, the flags leave nothing to do but read a pipe."""
        enough = self.workflow.pipe_unless
        return bool(enough) and "-" not in flags.values() and not any(map(flags.get, enough))

    def _invoke(self, input: str | None, input_format: str | None, dump_job: bool, **flags: Any) -> None:
        if (outfile := flags.pop("outfile", None)) is not None:
            flags["output"] = (outfile, *flags["output"])
        given = settings_of(flags)
        with (
            console.reporting(bool(flags["quiet"]), bool(flags["verbose"])),
            Spelling(self.workflow.job).applied(),
        ):
            if input is None and self._wants_input(flags) and _input_is_piped():
                input = "-" if self.workflow.needs_table(flags) else None
            source = declaration.open_source(input) if input is not None else None
            job = self.workflow.resolve(source, given, input_format, str if input == "-" else _piped_answer)
            inputs = input_paths(job, source.path if source else None, *self.workflow.more_inputs(job))
            if dump_job:
                self._dump(job, inputs)
                return
        with console.reporting(job.quiet, job.verbose), self.spelling(source, given, input_format).applied():
            check_files(job, inputs)
            with workers_for(job):
                console.deliver(self.workflow.products(job), inputs, destinations_of(job).thesis_files)

    def _dump(self, job: Job, inputs: list[Path]) -> None:
        """Write the job as YAML to `-o JOB.yaml` if that is given, and otherwise to standard output."""
        targets = [path for path in job.output if path.suffix.lower() in (".yaml", ".yml")]
        job = replace(job, output=tuple(path for path in job.output if path not in targets))
        writers = {}
        for path in targets or [STDOUT]:
            settings = declaration.settings_of(job, path.parent if targets else None)
            writers[path] = safe_files.text_writer(job_files.job_text(self.workflow.name, settings))
        console.deliver(writers, inputs)
