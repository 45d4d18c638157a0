"""Notes and warnings on their way to whoever is listening. With no listener, warnings are Python's."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar

Listener = Callable[[str, str], None]  # "note" or "warning", and the text


def _unheard(level: str, text: str) -> None:
    if level == "warning":
        warnings.warn(text, stacklevel=4)


_listener: ContextVar[Listener] = ContextVar("listener", default=_unheard)


def listener() -> Listener:
    """Return the function that now receives notes and warnings."""
    return _listener.get()


def note(text: str) -> None:
    """Say what was chosen or counted."""
    _listener.get()("note", text)


def warn(text: str) -> None:
    """Say why the result may not be what the user wants."""
    _listener.get()("warning", text)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send notes and warnings to `listener` inside a `with` block."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def silenced() -> AbstractContextManager[None]:
    """Drop what is said inside a `with` block, as when an input is only looked at, and will be read again."""
    return listening(lambda level, text: None)
