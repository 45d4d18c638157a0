"""The one exception that means "the input is at fault", and helpers to word it."""

import importlib
import re
from collections.abc import Iterable
from types import ModuleType

_CONTROLS = re.compile("[\x00-\x08\x0b\x0d-\x1f\x7f-\x9f]")


class InputError(ValueError):
    """Input that cannot be used. The message gives the place, the cause and the cure."""


def printable(text: str) -> str:
    """Return text without the control characters by which a title or a well name could steer a terminal."""
    return _CONTROLS.sub("?", text)


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """Return a count with its noun, singular or plural: `counted(1200, "cell")` is "1,200 cells"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Iterable[object], most: int = 8) -> str:
    """Return the first few items, separated by commas, and how many more there are."""
    words = [str(item) for item in items]
    rest = f" and {len(words) - most:,} more" if len(words) > most else ""
    return ", ".join(words[:most]) + rest


def nearest_word(word: str, known: Iterable[str]) -> str:
    """Return a clause that suggests the known word nearest to a mistyped one, or nothing."""
    import difflib

    close = difflib.get_close_matches(word, list(known), n=1, cutoff=0.5)
    return f" (did you mean {close[0]!r}?)" if close else ""


def import_extra(module: str, extra: str, purpose: str) -> ModuleType:
    """Import an optional dependency, or say how to install it, or why the one that is installed fails."""
    from geointerp.core.process import environment_kept

    package = module.partition(".")[0]
    try:
        with environment_kept():
            return importlib.import_module(module)
    except (ImportError, OSError, ValueError) as error:  # the last two come from a DLL and from another NumPy
        if isinstance(error, ModuleNotFoundError) and error.name in (package, module):
            raise InputError(
                f'{purpose} needs the {extra!r} extra; in the geointerp folder, run: pip install ".[{extra}]"'
            ) from error
        cause = " ".join(str(error.__cause__ or error).split())
        raise InputError(
            f"{purpose} needs {package}, which is installed but cannot be loaded ({cause}); "
            f"uninstall {package} with pip, and install it again"
        ) from error


def flag_of(option: str) -> str:
    """Return the flag of an option, as a message writes it."""
    return "--" + option.replace("_", "-")


def would_do_nothing(option: str, reason: str) -> InputError:
    """Return the refusal of an option that cannot act in this run. The `reason` says when it does."""
    return InputError(f"{flag_of(option)} would do nothing here: {reason}; drop it")
