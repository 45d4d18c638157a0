"""What holds while Python calls a command's function, or a method of its result."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from geointerp.core import notices, workers
from geointerp.workflows.jobs.declaration import Job
from geointerp.workflows.jobs.spelling import Spelling


def _callers_level() -> int:
    """Return the `stacklevel` at which a warning from `calling` points at the user's own line."""
    frame, level = inspect.currentframe(), 0
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("geointerp", "contextlib"):
        frame, level = frame.f_back, level + 1
    return level


@contextmanager
def calling(job: type[Job]) -> Iterator[list[str]]:
    """Hold BLAS to one thread inside a `with` block, and name options as keywords.

    When the block ends, its warnings are raised as Python's, and its notes fill the list that was yielded.
    """
    said: list[tuple[str, str]] = []
    notes: list[str] = []
    try:
        with (
            notices.listening(lambda *notice: said.append(notice)),
            Spelling(job, "keyword").applied(),
            workers.single_blas,
        ):
            yield notes
    finally:
        for level, text in dict.fromkeys(said):
            if level == "warning":
                warnings.warn(text, stacklevel=_callers_level())
            else:
                notes.append(text)
