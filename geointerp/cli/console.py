"""The terminal: results on standard output; notes, warnings, errors and progress on standard error."""

import contextlib
import io
import sys
import time
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import click

from geointerp.core import notices, workers
from geointerp.core.errors import InputError, printable
from geointerp.formats import safe_files
from geointerp.formats.safe_files import Writer

_PATIENCE = 0.5  # seconds before a bar appears
_MOST_NOTES = 5  # lines on standard error; among more, the one that matters is lost

# `main.run` looks for it among the arguments, so that it also covers errors in parsing them.
debug_option = click.option("--debug", is_flag=True, expose_value=False, help="Show a traceback on an error.")


def say(level: str, text: str) -> None:
    with contextlib.suppress(OSError, AttributeError):  # standard error may be closed
        sys.stderr.write(f"geointerp: {level}: {printable(text)}\n")
        sys.stderr.flush()


def deliver(planned: Mapping[Path, Writer], inputs: list[Path], folder: Path | None = None) -> None:
    """Write the files, and then standard output, so that a closed pipe costs no file."""
    from geointerp.outputs.destinations import STDOUT  # --help is spared NumPy
    from geointerp.outputs.writers import write_files

    write_files(planned, inputs, folder)
    if STDOUT in planned:
        if sys.stdout is None:
            raise OSError("standard output is closed; write a file with -o FILE --quiet")
        with safe_files.writing_stream("standard output"):
            planned[STDOUT](sys.stdout.buffer)
            sys.stdout.buffer.flush()


def prepare_output() -> None:
    """Make help and messages UTF-8, like the results, even where Windows would give a file its code page.

    Standard output gets a buffer even under PYTHONUNBUFFERED, since only a buffer notices a short write.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        if isinstance(sys.stdout.buffer, io.RawIOBase):
            sys.stdout = io.TextIOWrapper(io.BufferedWriter(sys.stdout.buffer), "utf-8")
        sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def flush_output() -> None:
    if sys.stdout is not None:
        with safe_files.writing_stream("standard output"):
            sys.stdout.flush()


def diagnose(error: Exception) -> tuple[int, str]:
    """Return the exit status and the message for an error. A closed pipe has no message."""
    if isinstance(error, InputError):
        return 2, str(error)
    if isinstance(error, click.UsageError):
        where = error.ctx.command_path if error.ctx else "geointerp"
        return 2, f"{error.format_message()} See {where} --help"
    if isinstance(error, OSError) and not error.filename and safe_files.is_closed_pipe(error):
        return 0, ""
    if isinstance(error, MemoryError):
        return 1, "out of memory; use fewer cells or realisations, or a smaller --max-points"
    if isinstance(error, ImportError):
        return 1, f"a library cannot be loaded ({error}); if memory is not short, install geointerp again"
    if isinstance(error, OSError):
        if not error.filename:
            return 1, str(error.strerror or error)
        return 1, f"{error.filename}: {error.strerror}; no file was left half written"
    return 1, f"unexpected {type(error).__name__}: {error}; run again with --debug and report the traceback"


class _Bar:
    """A progress bar that appears, and imports rich, only if the work lasts."""

    def __init__(self) -> None:
        self._since = time.monotonic()
        self._progress: Any = None

    def update(self, label: str, done: int, total: int) -> None:
        if done == total:
            self.close()
        elif self._progress is not None:
            self._progress.update(self._progress.task_ids[0], description=label, completed=done, total=total)
        elif time.monotonic() - self._since > _PATIENCE:
            from rich.console import Console
            from rich.progress import Progress

            terminal = Console(stderr=True)
            self._progress = Progress(console=terminal, transient=True, redirect_stdout=False)
            self._progress.add_task(label, completed=done, total=total)
            self._progress.start()
            terminal.show_cursor()  # Ctrl-C leaves no time to bring it back

    def close(self) -> None:
        if self._progress is not None:
            self._progress.stop()
        self._since, self._progress = time.monotonic(), None


class _Notices:
    """A listener that prints each notice once.

    Warnings always show. Unless it is `verbose`, details do not, and only the first few notes do.
    """

    def __init__(self, quiet: bool, verbose: bool) -> None:
        self._quiet, self._verbose = quiet, verbose
        self._heard: set[str] = set()
        self._notes: list[str] = []

    def __call__(self, level: str, text: str) -> None:
        if text in self._heard or (level == "detail" and not self._verbose):
            return
        self._heard.add(text)
        if level == "warning":
            say(level, text)
        elif self._verbose:
            say("note", text)
        elif not self._quiet:
            self._notes.append(text)
            if len(self._notes) < _MOST_NOTES:
                say(level, text)

    def close(self) -> None:
        """Use the last line for the one note that is left, or to say how many are."""
        held = self._notes[_MOST_NOTES - 1 :]
        if held:
            say(
                "note",
                held[0] if len(held) == 1 else f"there are {len(held)} more notes; --verbose shows all",
            )


@contextlib.contextmanager
def reporting(quiet: bool = False, verbose: bool = False) -> Iterator[None]:
    """Print notices; on a terminal, also show progress and say when kernels are compiled."""
    listen = _Notices(quiet, verbose)

    def compiling() -> None:
        listen("note", "compiling for this machine, once; `geointerp warm` does it for every command")

    bar = _Bar()
    watched = not quiet and sys.stderr is not None and sys.stderr.isatty()
    hooks = {"on_progress": bar.update, "on_compile": compiling} if watched else {}
    with (
        notices.listening(listen),
        workers.using(**hooks),
        contextlib.closing(listen),
        contextlib.closing(bar),
    ):
        yield
