"""Running a user's program so that it, and all that it starts, ends when we do."""

import contextlib
import math
import os
import re
import shlex
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import IO, NamedTuple

from geointerp.core import process, workers
from geointerp.simulators import watchdog

_TAIL_BYTES = 2**16  # of what a program printed
_LOOK_EVERY = 0.25  # seconds between looks at whether a program's result is still wanted
# Windows has no sessions. There, a hidden console keeps the watchdog from Ctrl-C and from a closing window.
_OWN_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)

# A child that is being started holds all our open files, and Linux will not run a file that is open for
# writing. So no program is started while another thread writes a case's files.
starting = threading.Lock()


class Ending(NamedTuple):
    """A program's exit status, and the last of what it printed on each stream."""

    status: int
    output: str
    errors: str


def split(command: str) -> list[str]:
    r"""Split a command into words. A backslash escapes, except in a path or on Windows.

    >>> split(r'C:\sim\run.exe "my case" {a}')
    ['C:\\sim\\run.exe', 'my case', '{a}']
    """
    literal = r"\\" if sys.platform == "win32" else r"\\\\|\\(?=\w)"
    hidden = re.sub(literal, lambda found: "\0" if len(found[0]) == 1 else found[0], command)
    return [word.replace("\0", "\\") for word in shlex.split(hidden)]


class _Family:
    """The programs of this process. When the last overlapping `with` block ends, all that they started ends.

    Each inherits a mark in its environment, by which even a daemon is found. A watchdog ends them if this
    process is killed. It starts before any of them, so that none is ever unwatched.
    """

    def __init__(self) -> None:
        self._lock, self._holders, self._mark = threading.Lock(), 0, ""
        self._watchdog: subprocess.Popen[bytes] | None = None
        self._running: set[int] = set()

    def __enter__(self) -> None:
        with self._lock:
            self._holders += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._holders -= 1
            if self._holders or not self._mark:
                return
            watchdog.end((), self._mark)
            if self._watchdog:
                self._watchdog.kill()
                self._watchdog.communicate()
            self._mark, self._watchdog = "", None

    def _start_watchdog(self) -> None:
        process.adopt_orphans()
        self._mark = f"GEOINTERP_RUN_{os.urandom(8).hex().upper()}"
        with contextlib.suppress(OSError):  # a Python that is embedded in another program may not start
            self._watchdog = subprocess.Popen(
                [sys.executable, "-P", watchdog.__file__, self._mark],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
                creationflags=_OWN_CONSOLE,
            )

    def _tell_watchdog(self, line: str) -> None:
        if self._watchdog and self._watchdog.stdin:
            with contextlib.suppress(OSError):
                self._watchdog.stdin.write(f"{line}\n".encode())

    def start(
        self, words: Sequence[str], folder: Path | None, output: IO[bytes], errors: IO[bytes]
    ) -> "subprocess.Popen[bytes]":
        """Start a program in a session of its own."""
        with self._lock, starting:
            if not self._mark:
                self._start_watchdog()
            child = subprocess.Popen(
                words,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=errors,
                cwd=folder,
                env=process.users_environment() | {self._mark: "1"},
                start_new_session=True,
            )
            self._running.add(child.pid)
            self._tell_watchdog(f"+{child.pid}")
        return child

    def stop(self, child: "subprocess.Popen[bytes]") -> None:
        """End a program and what it left in the background. A daemon stays, since other cases may use it."""
        watchdog.end([child.pid])
        with self._lock:
            self._running.discard(child.pid)
            self._tell_watchdog(f"-{child.pid}")
        child.wait()

    def stop_all(self) -> None:
        """End every program that is running, whichever thread waits for it."""
        with self._lock:
            if self._mark:
                watchdog.end(self._running, self._mark)


family = _Family()


def _wait_for(child: "subprocess.Popen[bytes]", timeout: float | None) -> int:
    """Return a program's exit status, unless it outlasts the timeout or its result is no longer wanted."""
    deadline = time.monotonic() + (timeout or math.inf)
    while True:
        try:
            return child.wait(min(_LOOK_EVERY, max(deadline - time.monotonic(), 0)))
        except subprocess.TimeoutExpired:
            if time.monotonic() >= deadline:
                raise
        workers.check_wanted()


def run(words: Sequence[str], timeout: float | None, folder: Path | None = None) -> Ending:
    """Run a program to its end. Raise OSError if it cannot be started, and subprocess.TimeoutExpired."""
    # Files, not pipes: neither endless output nor a child left in the background can hold the run.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors, family:
        child = family.start(words, folder, output, errors)
        try:
            status = _wait_for(child, timeout)
        finally:
            family.stop(child)
        return Ending(status, _tail(output), _tail(errors))


def _tail(file: IO[bytes]) -> str:
    file.seek(max(file.seek(0, os.SEEK_END) - _TAIL_BYTES, 0))
    return file.read().decode(errors="replace")
