"""FORTRAN input: fixed-column cards, and list-directed values."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from geointerp.core import limits
from geointerp.core.errors import InputError
from geointerp.core.ranges import shortest
from geointerp.formats import numbers
from geointerp.formats.source import Source

_DATA_COLUMNS = 72  # columns 73 to 80 may hold a sequence number
_DESCRIPTOR = re.compile(r"([0-9]*)([AIFX])([0-9]*)(\.[0-9]+)?")
_REAL = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([ED][-+]?[0-9]{1,2}|[-+][0-9]{1,2})?", re.IGNORECASE)


def inline_table(names: Sequence[str], rows: Iterable[Sequence[float | None]]) -> str:
    """Part of a deck as the text of a table, the form in which a job holds it. None is a gap."""
    body = (",".join("NA" if cell is None else shortest(cell) for cell in row) for row in rows)
    return "\n".join([",".join(names), *body]) + "\n"


def leading_numbers(line: str) -> list[float]:
    """The numbers that a line of a list-directed deck starts with, for telling decks from tables."""
    values: list[float] = []
    for word in line[:_DATA_COLUMNS].replace(",", " ").split():
        repeats, _, number = word.removesuffix("/").rpartition("*")
        if (value := numbers.read(number, ".")) is None or not re.fullmatch("[0-9]{0,3}", repeats):
            break
        values += [value] * int(repeats or 1)
    return values


class Cards:
    """Cards read in turn by FORTRAN's rules: a blank field is zero, and a missing point is implied."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._lines = source.lines()
        self.line = 0  # of the card last read
        self._readers: dict[str, Any] = {}

    def error(self, problem: str) -> InputError:
        return self.source.error(problem, self.line)

    def read(self, layout: str, card: str, fields: Sequence[str] = ()) -> list[Any]:
        """The next card under a format such as `2I2,6X,5F10.3`; with `fields`, only as many as they name."""
        if self.line >= len(self._lines):
            problem = (
                f"the deck ends where {card} ({layout}) was expected; check the counts, and for lost cards"
            )
            raise self.source.error(problem, self.line + 1)
        text = self._lines[self.line]
        self.line += 1
        if "\t" in text.rstrip() and "A" not in layout[:3]:
            raise self.error(
                f"{card} has a tab in column {text.index(chr(9)) + 1}; replace it by blanks ({layout})"
            )
        values: list[Any] = []
        start = 0
        for repeats, kind, width, decimals in _DESCRIPTOR.findall(layout):
            if kind == "X":
                start += int(repeats)
                continue
            for _ in range(int(repeats or 1)):
                if fields and len(values) == len(fields):
                    break
                name = fields[len(values)] if fields else f"value {len(values) + 1}"
                values.append(
                    self._field(text, start, int(width), kind + width + decimals, f"{name} of {card}")
                )
                start += int(width)
        spilt = (
            re.match(r"\S+", text[start:_DATA_COLUMNS])
            if kind != "A" and text[start - 1 : start].strip()
            else None
        )
        if spilt and spilt[0][0] in "0123456789.":
            raise self.error(f"the last number of {card} runs past column {start}; move it left ({layout})")
        return values

    def _field(self, text: str, start: int, width: int, descriptor: str, what: str) -> Any:
        word = text[start : start + width]
        if descriptor[0] == "A":
            return word.ljust(width)
        bare = word.strip()
        valid = re.fullmatch("[-+]?[0-9]+", bare) if descriptor[0] == "I" else _REAL.fullmatch(bare)
        if bare and not valid:
            expected = "a whole number" if descriptor[0] == "I" else "a number"
            raise InputError(
                f"{self.source.place(self.line)}, columns {start + 1}-{start + width}: "
                f"{what} should be {expected} ({descriptor}) but is {word!r}; "
                "check for a shifted field, or a lost or extra card above"
            )
        if descriptor[0] == "I":
            return int(bare or 0)
        if re.fullmatch(r"([-+]?[0-9]*\.[0-9]*)?", bare):  # most decks are spared importing fortranformat
            return float(bare or 0)
        if descriptor not in self._readers:
            from fortranformat import FortranRecordReader

            self._readers[descriptor] = FortranRecordReader(f"({descriptor})")
        return self._readers[descriptor].read(bare.rjust(width))[0]

    def title(self) -> str:
        """A 20A4 card, without its sequence number."""
        text = "".join(self.read("20A4", "the title card"))
        numbered = text[_DATA_COLUMNS - 1] == " " and re.fullmatch(r"[A-Z ]{0,7}[0-9]+", text[_DATA_COLUMNS:])
        return (text[:_DATA_COLUMNS] if numbered else text).rstrip()

    def values(self, count: int, per_card: int, descriptor: str, what: str) -> list[float]:
        """`count` numbers that run over as many cards as they need."""
        found: list[float] = []
        while len(found) < count:
            names = [f"value {n + 1}" for n in range(len(found), min(len(found) + per_card, count))]
            found += self.read(f"{per_card}{descriptor}", what, names)
        return found

    def finish(self, counts: str) -> None:
        """Refuse cards that are left over, since they mean that a count is wrong."""
        for line, text in enumerate(self._lines[self.line :], self.line + 1):
            if text[:_DATA_COLUMNS].strip():
                raise self.source.error(f"this card is beyond the end of the deck; check {counts}", line)


class ListInput:
    """List-directed reads: each starts on a new line and takes as many lines as it needs."""

    def __init__(self, source: Source) -> None:
        self.source = source
        lines = source.lines()
        tails = [line[_DATA_COLUMNS - 1 :].rstrip() for line in lines if line.strip()]
        if all(re.fullmatch(r" [A-Z ]{0,7}[0-9]+", tail) and len(tail) == 9 for tail in tails):
            lines = [line[:_DATA_COLUMNS] for line in lines]
        self._lines = lines
        self.line = 0

    def error(self, problem: str) -> InputError:
        return self.source.error(problem, self.line)

    @property
    def exhausted(self) -> bool:
        return not any(self._lines[index].strip() for index in range(self.line, len(self._lines)))

    def text(self) -> str:
        """The next line as it stands, or nothing at the end."""
        self.line += 1
        return self._lines[self.line - 1] if self.line <= len(self._lines) else ""

    def skip_words(self) -> None:
        """Pass over the next line if it is blank or a caption."""
        upcoming = self._lines[self.line].replace(",", " ").split() if self.line < len(self._lines) else []
        self.line += not upcoming or numbers.read(upcoming[0].rpartition("*")[2], ".") is None

    def read(self, names: Sequence[str]) -> list[float]:
        """One value for each name. Words may follow the last one, as a caption; more numbers may not."""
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
                expected = f"{len(names)} were expected ({' '.join(names)})"
                raise self.error(f"{len(values)} values where {expected}; check this line and the one above")
        return values

    def count(self, value: float, name: str, least: int, most: int) -> int:
        if value != int(value) or not least <= value <= most:
            raise self.error(f"{name} is {value:g}; it must be a whole number from {least} to {most:,}")
        return int(value)

    def finish(self, counts: str) -> None:
        if not self.exhausted:
            while not self.text().strip():
                pass
            raise self.error(f"this line is beyond the end of the deck; check {counts}")
