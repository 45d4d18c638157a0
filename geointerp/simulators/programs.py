"""Running a user's program so that it, and all that it starts, ends when we do."""

import contextlib
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO, NamedTuple

from geointerp.core import process

_TAIL_BYTES = 2**16  # of what a program printed
# Its input ends only if this process dies without dismissing it, as on SIGKILL or with a Dask worker.
_WATCHDOG = ["/bin/sh", "-c", 'read dismissed || kill -s KILL -- "-$0"']
_running: set["subprocess.Popen[bytes]"] = set()


class Ending(NamedTuple):
    status: int
    output: str
    errors: str


def split(command: str) -> list[str]:
    r"""A command's words. A backslash in a path stays; elsewhere it escapes, except on Windows.

    >>> split(r'C:\sim\run.exe "my case" {a}')
    ['C:\\sim\\run.exe', 'my case', '{a}']
    """
    literal = r"\\" if sys.platform == "win32" else r"\\\\|\\(?=\w)"
    hidden = re.sub(literal, lambda found: "\0" if len(found[0]) == 1 else found[0], command)
    return [word.replace("\0", "\\") for word in shlex.split(hidden)]


@contextlib.contextmanager
def _watched(child: "subprocess.Popen[bytes]") -> Iterator[None]:
    watchdog = None
    if hasattr(os, "killpg"):
        with contextlib.suppress(OSError):  # an image with no shell
            watchdog = subprocess.Popen(
                [*_WATCHDOG, str(child.pid)],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
    _running.add(child)
    try:
        yield
    finally:
        _stop(child)
        if watchdog:
            watchdog.communicate(b"\n")


def run(words: Sequence[str], timeout: float | None, folder: Path | None = None) -> Ending:
    """Run a program to its end. Raises OSError if it cannot be started, and subprocess.TimeoutExpired."""
    # Files, not pipes: neither endless output nor a child left in the background can hold the run.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        child = subprocess.Popen(
            words,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            cwd=folder,
            env=process.users_environment(),
            start_new_session=True,
        )
        with _watched(child):
            status = child.wait(timeout)
        return Ending(status, _tail(output), _tail(errors))


def _tail(file: IO[bytes]) -> str:
    file.seek(max(file.seek(0, os.SEEK_END) - _TAIL_BYTES, 0))
    return file.read().decode(errors="replace")


def _kill_family(pid: int) -> None:
    """Kill a process and its descendants. Windows has no process groups, and a .bat's programs outlive it."""
    import psutil

    with contextlib.suppress(psutil.Error):
        parent = psutil.Process(pid)
        for member in [parent, *parent.children(recursive=True)]:
            with contextlib.suppress(psutil.Error):
                member.kill()


def _stop(child: "subprocess.Popen[bytes]") -> None:
    """End a program that is still running, and all that it started."""
    if child.poll() is None:
        if hasattr(os, "killpg"):
            with contextlib.suppress(OSError):
                os.killpg(child.pid, signal.SIGKILL)
        else:
            _kill_family(child.pid)
        child.wait()
    _running.discard(child)


def stop_all() -> None:
    for child in list(_running):
        _stop(child)
