"""The `geointerp` program: the list of commands, and the process around them."""

import gc
import importlib
import os
import re
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

import click

from geointerp import __version__, workflows
from geointerp.cli import console
from geointerp.core import process
from geointerp.core.errors import InputError, nearest_word

# Kept here, and not read from the commands, so that --help imports none of them.
SECTIONS = {
    "The original programs": {
        "splint": "Cubic splines on a line or a rectangular grid (Ofoh 1981)",
        "krige2d": "Block kriging of wells, and the KRI-2D/VOL deck (Hernández 1982)",
        "regsph": "Regularised semivariograms of cores (Clark 1977)",
        "udis": "Uniform designs of experiments (Pan 1995)",
        "lsq": "Polynomial least squares in any number of variables (Pan 1995)",
        "cut": "Streamline waterflood of a five-well pattern (Pan 1995)",
        "mod": "Net present value of a development schedule (Pan 1995)",
    },
    "From wells to maps and volumes": {
        "stats": "Histograms, percentiles and scattergrams",
        "vario": "Experimental variograms, and models fitted to them",
        "volume": "Oil in place, or any volume, with its uncertainty",
        "infill": "Where to drill next, to narrow a volume's range most",
        "simulate": "Conditional Gaussian simulation",
        "grid": "Scattered wells to a grid without a variogram",
        "map": "A contour map of any grid file, and its contours as lines",
        "join": "Point data to grid nodes (Spalvins and Lace)",
        "flood": "Waterflood performance from flow capacity (Ofoh 1981)",
        "waterflood": "Your own injectors and producers, on your own maps",
    },
    "Surrogates and optimisation": {
        "krig": "Universal kriging in any number of variables (Pan 1995)",
        "optimize": "The best case of a simulator, in few simulations",
    },
    "Tools": {
        "example": "Write a sample deck, table or job into this folder",
        "convert": "A grid, table or outline to another format",
        "batch": "Run a command over many inputs",
        "warm": "Compile every kernel now",
    },
}
COMMANDS = {name: summary for section in SECTIONS.values() for name, summary in section.items()}
_OF_THE_SHELL = COMMANDS.keys() - workflows.NAMES
_ALIASES = {"optimise": "optimize", "variogram": "vario"}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = _ALIASES.get(cmd_name, cmd_name)
        if name not in COMMANDS:
            if ctx.resilient_parsing:
                return None
            meant = nearest_word(re.sub("^krig(e|ing)$", "krige2d", name), COMMANDS)
            raise InputError(f"{name!r} is no command{meant}; see geointerp --help")
        command: click.Command
        if name in _OF_THE_SHELL:
            command = importlib.import_module(f"geointerp.cli.{name}").command
        else:
            from geointerp.cli.command import Command  # --help is spared NumPy

            command = Command(workflows.named(name))
        command.short_help = COMMANDS[name]
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, commands in SECTIONS.items():
            with formatter.section(title):
                formatter.write_dl([(name.ljust(8), summary) for name, summary in commands.items()])


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    invoke_without_command=True,
    subcommand_metavar="COMMAND [INPUT] [OPTIONS]",
    epilog="""\b
Examples:
  geointerp example wells
  geointerp krige2d wells.csv --value thickness --plot map.png
  geointerp COMMAND --help""",
)
@click.version_option(__version__, prog_name="geointerp", message="%(prog)s %(version)s")
@console.debug_option
@click.pass_context
def program(context: click.Context) -> None:
    """Kriging, splines, oil in place and flood optimisation, from card decks, tables or YAML jobs."""
    if context.invoked_subcommand is None:
        click.echo(context.get_help())


def run(arguments: Sequence[str]) -> int:
    """Run a command line and return its exit status."""
    try:
        status = program.main(list(arguments), "geointerp", standalone_mode=False)
        console.flush_output()
        return int(status or 0)
    except (KeyboardInterrupt, click.Abort):
        console.say("error", "interrupted")
        return process.INTERRUPTED
    except Exception as error:
        if "--debug" in arguments:
            import traceback

            traceback.print_exc()
        status, message = console.diagnose(error)
        if message:
            console.say("error", message)
        return status


def main() -> NoReturn:
    process.hold_blas_to_one_thread()
    gc.set_threshold(100_000)  # importing makes many objects and no garbage
    process.die_on_interrupt()
    console.prepare_output()
    if "--debug" not in sys.argv:  # rasterio prints a traceback for a damaged TIFF, beside raising its error
        sys.excepthook, sys.unraisablehook = (lambda *_: None), (lambda _: None)
    status = run(sys.argv[1:])
    if status == process.INTERRUPTED and sys.platform != "win32":  # so that a shell loop around us stops too
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.raise_signal(signal.SIGINT)
    os._exit(status)  # everything is flushed, and taking the modules apart is a wait for nothing
