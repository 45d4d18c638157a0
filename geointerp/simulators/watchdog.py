"""Finding and ending all that a user's programs have started.

Run as a script, it waits for geointerp to die, however that happens, and then ends them. It is started with
the name of the environment variable that marks them, and reads a line for each program: `+PID` when it
starts, and `-PID` when it has ended. It imports nothing of geointerp.
"""

import contextlib
import os
import sys
import time
from collections.abc import Collection
from typing import Any

_ROUNDS, _PAUSE = 200, 0.01  # a process stuck on a dead network drive is given up after two seconds


def _belongs(candidate: Any, leaders: Collection[int], mark: str | None) -> bool:
    """Return whether a process is in a session of the `leaders`, or has the `mark` in its environment."""
    if sys.platform != "win32" and os.getsid(candidate.pid) in leaders:
        return True
    return mark is not None and mark in candidate.environ()


def _members(leaders: Collection[int], mark: str | None) -> set[Any]:
    """Return the processes that belong, and all that descend from them."""
    import psutil

    found = set()
    for pid in psutil.pids():
        with contextlib.suppress(psutil.Error, OSError):  # it has just ended, or is another user's
            candidate = psutil.Process(pid)
            if pid in leaders or _belongs(candidate, leaders, mark):
                found |= {candidate, *candidate.children(recursive=True)}
    return found


def end(leaders: Collection[int], mark: str | None = None) -> None:
    """Kill the processes whose ids are the `leaders`, all that they started, and any that bear the `mark`.

    One may start another while it is being killed, so the search is repeated until it finds none.
    """
    import psutil

    found = set()
    for _ in range(_ROUNDS):
        found |= _members(leaders, mark)
        killed = 0
        for member in found:
            with contextlib.suppress(psutil.Error):
                if member.is_running() and member.status() != psutil.STATUS_ZOMBIE:
                    member.kill()
                    killed += 1
        if not killed:
            break
        time.sleep(_PAUSE)
    # Orphans that this process has adopted are cleared away. A leader's status is for whoever started it.
    for orphan in found:
        with contextlib.suppress(psutil.Error, OSError):
            if sys.platform != "win32" and orphan.pid not in leaders and orphan.ppid() == os.getpid():
                os.waitpid(orphan.pid, os.WNOHANG)


def _watch(mark: str) -> None:
    running: set[int] = set()
    for line in sys.stdin:
        (running.add if line.startswith("+") else running.discard)(int(line[1:]))
    end(running, mark)


if __name__ == "__main__":
    _watch(sys.argv[1])
