"""The `geointerp batch` command, which runs another command over many inputs."""

import glob
import os
import sys
from contextlib import ExitStack
from pathlib import Path

import click
import numpy as np

from geointerp import __version__, workflows
from geointerp.cli import console
from geointerp.cli.batches import EXTENSIONS, Batch
from geointerp.cli.command import Command, settings_of
from geointerp.cli.main import COMMANDS
from geointerp.core import workers
from geointerp.core.errors import InputError, counted, nearest_word
from geointerp.listings import summaries
from geointerp.outputs.destinations import Destinations
from geointerp.outputs.report import Report
from geointerp.outputs.writers import writers_of

_OPTIONS = "batch options"


class _WithOptions(click.Command):
    """A command that keeps what follows `--` for the command that it runs."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        cut = args.index("--") if "--" in args else len(args)
        ctx.meta[_OPTIONS] = args[cut + 1 :]
        try:
            return super().parse_args(ctx, args[:cut])
        except click.NoSuchOption as error:
            raise InputError(
                f"batch has no option {error.option_name}; those of the command go after --, as in "
                "`--out-dir DIR -- --value thickness`"
            ) from None

    def collect_usage_pieces(self, ctx: click.Context) -> list[str]:
        return ["COMMAND", "INPUT...", "--out-dir DIR", "[OPTIONS]", "[-- OPTIONS OF COMMAND]"]


def _matching(pattern: Path) -> list[Path]:
    """Return the files that a pattern matches, since Windows's shells leave wildcards to the program.

    A file's own name is never taken for a pattern.
    """
    if os.path.lexists(pattern):
        return [pattern]
    return sorted(map(Path, glob.glob(str(pattern), recursive=True))) or [pattern]  # noqa: PTH207


def _flags(chosen: Command, options: list[str]) -> dict[str, object]:
    """Return the command's flags, checked once here so that a slip is not reported for every input."""
    flags = chosen.make_context(f"geointerp {chosen.name}", list(options)).params
    if (
        flags.pop("input")
        or flags.pop("outfile", None)
        or flags.pop("dump_job")
        or flags.get("scheduler")
        or "-" in flags.values()
    ):
        raise InputError("after -- go the command's options only: no input, --dump-job, --scheduler or -")
    chosen.workflow.resolve(None, settings_of(flags | {"input_format": None}))
    return flags


@click.command(
    "batch",
    cls=_WithOptions,
    epilog="""\b
Examples:
  geointerp batch krige2d synthetic_field.deck --out-dir results
  geointerp batch grid wells.csv --out-dir maps -- --value thickness --format csv -o .asc --plot .png""",
)
@click.argument(
    "name",
    metavar="COMMAND",
    shell_complete=lambda _ctx, _param, start: [c for c in COMMANDS if c.startswith(start)],
)
@click.argument("inputs", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False))
@click.option(
    "--out-dir",
    required=True,
    metavar="DIR",
    type=click.Path(path_type=Path, file_okay=False),
    help="The folder for the outputs.",
)
@click.option(
    "--jobs",
    "-j",
    "processes",
    type=click.IntRange(1, 1024),
    metavar="N",
    help="The number of inputs to run at once (default: one for each core).",
)
@click.option("--scheduler", metavar="ADDRESS", help="Send the inputs to a running Dask scheduler.")
@click.option("--force", is_flag=True, help="Run even the inputs that are up to date.")
@click.option("--format", "form", type=click.Choice(list(EXTENSIONS)), help="The format of the summary.")
@click.option("--quiet", "-q", is_flag=True, help="Show no progress.")
@console.debug_option
@click.pass_context
def command(
    context: click.Context, name: str, inputs: tuple[Path, ...], out_dir: Path, processes: int | None,
    scheduler: str | None, force: bool, form: str | None, quiet: bool,
) -> int:  # fmt: skip
    """Run a command over many decks, tables or YAML jobs, in workers that start once.

    in3.csv gives DIR/in3.txt, or the extension of the command's --format. Its -o, --plot and --thesis-files
    take the input's name too. A bad input fails alone, and a rerun skips what is up to date.
    """
    if name not in workflows.NAMES:
        meant = "" if name in COMMANDS else nearest_word(name, workflows.NAMES)
        raise InputError(f"batch cannot run {name!r}{meant}; write `batch COMMAND INPUT...`")
    chosen = Command(workflows.named(name))
    options, paths = (
        context.meta[_OPTIONS],
        list(dict.fromkeys(path for each in inputs for path in _matching(each))),
    )
    with console.reporting(quiet), ExitStack() as stack:
        batch = Batch(chosen, paths, out_dir, _flags(chosen, options), [__version__, name, *options])
        if scheduler:
            from geointerp.core.cluster import connected

            stack.enter_context(workers.using(cluster=stack.enter_context(connected(scheduler))))
        batch.run(processes or workers.available_cores(), force)
    outcomes = [batch.outcomes[index] for index in range(len(paths))]
    table = {
        "input": np.array([str(path).encode(errors="replace").decode() for path in paths]),
        "status": np.array([each.status for each in outcomes]),
        "seconds": np.array([round(each.seconds, 3) for each in outcomes]),
        "name": np.array([each.encode(errors="replace").decode() for each in batch.names]),
        "error": np.array([each.error.encode(errors="replace").decode() for each in outcomes]),
    }
    counts = {status: int((table["status"] == status).sum()) for status in ("ok", "skipped", "failed")}
    closing = (
        f"{counts['ok']:,} ok, {counts['skipped']:,} up to date, {counts['failed']:,} failed; "
        f"outputs in {out_dir}"
    )
    report = Report(table, lambda: [*summaries.rows(table, sys.maxsize)[1:], "", closing], object, counts)
    console.deliver(writers_of(Destinations(format=form), report), [])
    if counts["failed"]:
        first = next(each.error for each in outcomes if each.error)
        console.say("error", f"{counted(counts['failed'], 'input')} failed; the first: {first}")
    return min((each.exit_status for each in outcomes if each.exit_status), default=0)
