"""The kinds of value that an option takes. One parser serves flags, YAML and decks alike."""

import codecs
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from geointerp.core import limits
from geointerp.core.errors import InputError, nearest_word
from geointerp.core.ranges import Range, finite_number, shortest, usable_number


@dataclass(frozen=True)
class Parser:
    metavar: str
    parse: Callable[[str], Any]
    show: Callable[[Any], Any] = str  # the value as YAML holds it
    choices: tuple[str, ...] = ()
    separator: str = ","  # joins a YAML list into the text that a flag would have
    takes_files: bool = False  # so Python may give a table, a grid or a result in place of one


def _plain(value: float) -> float:
    return int(value) if value == int(value) and abs(value) < 1e15 else value


def number(
    least: float = -math.inf, most: float = math.inf, *, above: float = -math.inf, metavar: str = "X"
) -> Parser:
    def parse(text: str) -> float:
        value = finite_number(text)
        for broken, rule in (
            (value <= above, f"above {above:g}"),
            (value < least, f"at least {least:g}"),
            (value > most, f"at most {most:g}"),
        ):
            if broken:
                raise InputError(f"{text} is out of range; it must be {rule}")
        return usable_number(text)

    return Parser(metavar, parse, _plain)


def whole(least: int = 1, most: int = 10**9, metavar: str = "N") -> Parser:
    def parse(text: str) -> int:
        value = finite_number(text)
        if value != int(value) or not least <= value <= most:
            raise InputError(f"{text} is not allowed; give a whole number from {least} to {most:,}")
        return int(value)

    return Parser(metavar, parse, int)


def choice(*words: str) -> Parser:
    def parse(text: str) -> str:
        for word in words:
            if word.lower() == text.lower():
                return word
        raise InputError(f"{text[:60]!r} is not a choice{nearest_word(text, words)}; use {', '.join(words)}")

    return Parser("|".join(words), parse, choices=words)


def numbers(metavar: str, *counts: int, each: Parser | None = None) -> Parser:
    """Return numbers separated by commas: any of the given counts of them, or else any count, or a range."""

    def parse(text: str) -> tuple[float, ...]:
        if thousands := re.search(r"(?<![0-9.])[1-9][0-9]{0,2},0[0-9]{2}(?![0-9])", text):
            raise InputError(f"{thousands[0]} seems to part thousands, but commas part values; drop that one")
        words = text.split(",")
        if not counts and ":" in text:
            steps = parse_range(text)
            limits.check(len(steps), limits.LAG_CLASSES, "listed values", "use a longer step")
            words = list(map(shortest, steps.values))
        if counts and len(words) not in counts:
            raise InputError(f"{text[:60]!r} has {len(words)} values; write {metavar}")
        return tuple((each or NUMBER).parse(word.strip()) for word in words)

    return Parser(metavar, parse, lambda values: ",".join(map(shortest, values)))


def text(metavar: str) -> Parser:
    return Parser(metavar, str)


def _number_or_word(word: str) -> float | str:
    return finite_number(word) if re.fullmatch(r"[-+−.,]*[0-9].*", word) else word


def _flag(word: str) -> bool:
    if word.lower() not in ("true", "yes", "on", "1", "false", "no", "off", "0"):
        raise InputError(f"{word[:60]!r} is neither true nor false; write one of those")
    return word.lower() in ("true", "yes", "on", "1")


def parse_range(words: str) -> Range:
    if ":" not in words:
        return Range.of_list(numbers("A,B,...").parse(words))
    if words.count(":") != 2:
        raise InputError(f"{words[:60]!r} is no range; write START:STOP:STEP, or A,B,C")
    start, stop, step = map(finite_number, words.split(":"))
    return Range(start, stop, step)


def _grid(words: str) -> Any:
    from geointerp.geometry.grid import Grid

    *place, nx, ny = numbers("X0,Y0,DX,DY,NX,NY", 6).parse(words)
    x0, y0, dx, dy = place
    return Grid(x0, y0, dx, dy, *(whole(1, 10**15).parse(shortest(count)) for count in (nx, ny)))


def _model(words: str) -> Any:
    from geointerp.geostat.models.model_text import parse_model

    return parse_model(words)


def _encoding(name: str) -> str:
    try:
        b"x".decode(name, errors="replace")
    except (LookupError, ValueError):
        raise InputError(f"{name[:60]!r} is no text encoding; try utf-8, cp1252, cp850 or utf-16") from None
    return codecs.lookup(name).name


def _path(name: str) -> Path:
    if not name or re.search("[\0\n]", name):
        raise InputError(f"{name[:60]!r} is no file name; give one")
    return Path(name).expanduser() if name.startswith("~/") else Path(name)


NUMBER = number()
NUMBER_OR_WORD = Parser(
    "X|WORD", _number_or_word, lambda code: code if isinstance(code, str) else _plain(code)
)
POSITIVE = number(above=0)
NOT_NEGATIVE = number(0)
FRACTION = number(0, 1)
SEED = whole(0, 2**53, "S")
FLAG = Parser("", _flag, bool)
COLUMN = text("COLUMN")
RANGE = Parser("RANGE", parse_range)
GRID = Parser("X0,Y0,DX,DY,NX,NY", _grid)
MODEL = Parser("MODEL", _model, separator=" + ")
ENCODING = Parser("NAME", _encoding)
# The job makes these relative to its YAML file, and turns an input's path into a `Source`.
INPUT = Parser("FILE", _path, takes_files=True)
OUTPUT = Parser("FILE", _path)
FOLDER = Parser("DIR", _path)
COLUMN_OR_FILE = Parser("COLUMN|FILE", str, takes_files=True)  # a file if there is one of that name
