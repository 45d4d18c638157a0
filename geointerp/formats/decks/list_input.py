"""FORTRAN's list-directed input."""

import re
from collections.abc import Sequence

from geointerp.core import limits
from geointerp.core.errors import InputError
from geointerp.formats import numbers
from geointerp.formats.decks.cards import DATA_COLUMNS
from geointerp.formats.source import Source

_NAMES_SHOWN = 8  # in a message, which should fit a line or two


def leading_numbers(line: str) -> list[float]:
    """Return the numbers that a line of a list-directed deck starts with, for telling decks from tables."""
    values: list[float] = []
    for word in line[:DATA_COLUMNS].replace(",", " ").split():
        repeats, _, number = word.removesuffix("/").rpartition("*")
        if (value := numbers.read(number, ".")) is None or not re.fullmatch("[0-9]{0,3}", repeats):
            break
        values += [value] * int(repeats or 1)
    return values


class ListInput:
    """List-directed reads: each starts on a new line and takes as many lines as it needs."""

    def __init__(self, source: Source) -> None:
        self.source = source
        lines = source.lines()
        tails = [line[DATA_COLUMNS - 1 :].rstrip() for line in lines if line.strip()]
        if all(re.fullmatch(r" [A-Z ]{0,7}[0-9]+", tail) and len(tail) == 9 for tail in tails):
            lines = [line[:DATA_COLUMNS] for line in lines]
        self._lines = lines
        self.line = 0

    def error(self, problem: str) -> InputError:
        """Return an error that is placed at the line last read."""
        return self.source.error(problem, self.line)

    @property
    def exhausted(self) -> bool:
        return not any(self._lines[index].strip() for index in range(self.line, len(self._lines)))

    def text(self) -> str:
        """Return the next line as it stands, or nothing at the end."""
        self.line += 1
        return self._lines[self.line - 1] if self.line <= len(self._lines) else ""

    def skip_words(self) -> None:
        """Pass over the next line if it is blank or a caption."""
        upcoming = self._lines[self.line].replace(",", " ").split() if self.line < len(self._lines) else []
        if not upcoming or numbers.read(upcoming[0].rpartition("*")[2], ".") is None:
            self.line += 1

    def read(self, names: Sequence[str]) -> list[float]:
        """Read one value for each name. Words may follow the last one, as a caption; more numbers may not."""
        values: list[float] = []
        while len(values) < len(names):
            if self.line >= len(self._lines):
                raise self.source.error(
                    f"the deck ends where {names[len(values)]} was expected; check the counts", self.line + 1
                )
            line = self.text().strip()
            for word in re.split(r"\s*,\s*|\s+", line.strip(",").strip()) if line.strip(", ") else ():
                repeats, star, number = word.removesuffix("/").rpartition("*")
                value = numbers.read(number, ".") if not number.endswith("%") else None
                if value is None and len(values) >= len(names):
                    break
                if (
                    value is None
                    or not abs(value) < limits.MAGNITUDE
                    or (star and not re.fullmatch("[1-9][0-9]{0,3}", repeats))
                ):
                    raise self.error(
                        f"{names[min(len(values), len(names) - 1)]} should be a number but is "
                        f"{word[:40]!r}; correct it"
                    )
                values += [value] * int(repeats or 1)
            if len(values) > len(names):
                shown = names if len(names) <= _NAMES_SHOWN else [names[0], "to", names[-1]]
                expected = f"{len(names)} were expected ({' '.join(shown)})"
                raise self.error(f"{len(values)} values where {expected}; check this line and the one above")
        return values

    def count(self, value: float, name: str, least: int, most: int) -> int:
        """Return a value that was read as an int; refuse one that is not whole or is out of range."""
        if value != int(value) or not least <= value <= most:
            raise self.error(f"{name} is {value:g}; it must be a whole number from {least} to {most:,}")
        return int(value)

    def finish(self, counts: str) -> None:
        """Refuse lines that are left over. `counts` says what the user should check."""
        if not self.exhausted:
            while not self.text().strip():
                pass
            raise self.error(f"this line is beyond the end of the deck; check {counts}")
