"""Warnings, notes and details on their way to whoever is listening, and the record of how inputs were read.

With no listener, warnings are Python's and the rest is dropped.
"""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

Listener = Callable[[str, str], None]  # "detail", "note" or "warning", and the text


class Reading(NamedTuple):
    """A unit, sign, order or system that was taken for an input.

    Attributes:
        input: What was read: a file, a column or a variable.
        taken: What it was taken as, such as "percent".
        why: What says so, such as "its heading says so".
        option: For a guess, the flag that settles the matter. It is None for what was stated.
    """

    input: str
    taken: str
    why: str
    option: str | None = None

    def __str__(self) -> str:
        cure = f"; {self.option} sets it" if self.option else ""
        return f"{self.input} is read as {self.taken}: {self.why}{cure}"


def _unheard(level: str, text: str) -> None:
    if level == "warning":
        warnings.warn(text, stacklevel=4)


_listener: ContextVar[Listener] = ContextVar("listener", default=_unheard)
_readings: ContextVar[list[Reading] | None] = ContextVar("readings", default=None)


def listener() -> Listener:
    """Return the function that now receives notices."""
    return _listener.get()


def detail(text: str) -> None:
    """Say what is routine, or what the listing also tells. The shell shows it only when asked to."""
    _listener.get()("detail", text)


def note(text: str) -> None:
    """Say what the user would not expect, such as rows that were skipped or merged."""
    _listener.get()("note", text)


def warn(text: str) -> None:
    """Say why the result may not be what the user wants."""
    _listener.get()("warning", text)


def read_as(input: str, taken: str, why: str, option: str | None = None) -> None:
    """Record a `Reading`, which is then shown with the result."""
    reading, record = Reading(input, taken, why, option), _readings.get()
    if record is not None and reading not in record:
        record.append(reading)
    detail(str(reading))


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send notices to `listener` inside a `with` block."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def recording() -> Iterator[list[Reading]]:
    """Collect the readings that are made inside a `with` block."""
    record: list[Reading] = []
    token = _readings.set(record)
    try:
        yield record
    finally:
        _readings.reset(token)


@contextmanager
def silenced() -> Iterator[None]:
    """Drop what is said inside a `with` block, as when an input is only looked at, and will be read again."""
    with listening(lambda level, text: None), recording():
        yield
