"""FORTRAN's fixed-column cards."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from geointerp.core import notices
from geointerp.core.errors import InputError
from geointerp.core.ranges import shortest
from geointerp.formats.source import Source

DATA_COLUMNS = 72  # columns 73 to 80 may hold a sequence number
_DESCRIPTOR = re.compile(r"([0-9]*)([AIFX])([0-9]*)(\.[0-9]+)?")
_REAL = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([ED][-+]?[0-9]{1,2}|[-+][0-9]{1,2})?", re.IGNORECASE)


def inline_table(names: Sequence[str], rows: Iterable[Sequence[float | None]]) -> str:
    """Return part of a deck as the text of a table, the form in which a job holds it. None is a gap."""
    body = (",".join("NA" if cell is None else shortest(cell) for cell in row) for row in rows)
    return "\n".join([",".join(names), *body]) + "\n"


class Cards:
    """Cards read in turn by FORTRAN's rules: a blank field is zero, and a missing point is implied."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._lines = source.lines()
        self.line = 0  # of the card last read
        self._readers: dict[str, Any] = {}
        self._slips: dict[str, list[tuple[int, str]]] = {}  # by their cure: lines, and what is odd there

    def error(self, problem: str) -> InputError:
        """Return an error that is placed at the card last read."""
        return self.source.error(problem, self.line)

    def read(self, layout: str, card: str, fields: Sequence[str] = ()) -> list[Any]:
        """Read the next card under a format such as `2I2,6X,5F10.3`.

        With `fields`, only as many values are read as they name.
        """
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
        reals: list[tuple[str, int, float]] = []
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
                if kind == "F":
                    reals.append((text[start : start + int(width)], int(decimals[1:]), values[-1]))
                start += int(width)
        self._look_for_slips(reals)
        spilt = (
            re.match(r"\S+", text[start:DATA_COLUMNS])
            if kind != "A" and text[start - 1 : start].strip()
            else None
        )
        if spilt and spilt[0][0] in "0123456789.":
            raise self.error(f"the last number of {card} runs past column {start}; move it left ({layout})")
        return values

    def _look_for_slips(self, reals: Sequence[tuple[str, int, float]]) -> None:
        """Note what FORTRAN accepts but is seldom meant.

        Each F field comes as its text, decimals and value.
        """
        has_points = any("." in word for word, _, _ in reals)
        for (word, decimals, value), (following, _, _) in pairwise([*reals, ("", 0, 0.0)]):
            if has_points and decimals and value and "." not in word:
                slip = (
                    f"{word.strip()} has no point, and is read as {value:g}",
                    "add it if that is not meant",
                )
            elif (
                0 < decimals < len(word.partition(".")[2]) and word[-1].isdigit() and following[:1].isdigit()
            ):
                slip = f"{word.strip()} runs into the next field", "check for a shift"
            else:
                continue
            self._slips.setdefault(slip[1], []).append((self.line, slip[0]))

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
        """Read a 20A4 card, and return its text without its sequence number."""
        text = "".join(self.read("20A4", "the title card"))
        numbered = text[DATA_COLUMNS - 1] == " " and re.fullmatch(r"[A-Z ]{0,7}[0-9]+", text[DATA_COLUMNS:])
        return (text[:DATA_COLUMNS] if numbered else text).rstrip()

    def values(self, count: int, per_card: int, descriptor: str, what: str) -> list[float]:
        """Read `count` numbers that run over as many cards as they need."""
        found: list[float] = []
        while len(found) < count:
            names = [f"value {n + 1}" for n in range(len(found), min(len(found) + per_card, count))]
            found += self.read(f"{per_card}{descriptor}", what, names)
        return found

    def finish(self, counts: str) -> None:
        """Refuse cards that are left over, since they mean that a count is wrong, and warn of slips."""
        for line, text in enumerate(self._lines[self.line :], self.line + 1):
            if text[:DATA_COLUMNS].strip():
                raise self.source.error(f"this card is beyond the end of the deck; check {counts}", line)
        for cure, ((line, problem), *others) in self._slips.items():
            more = dict.fromkeys(other for other, _ in others if other != line)
            also = f" (also on {self.source.where(more)})" if more else ""
            notices.warn(f"{self.source.place(line)}: {problem}{also}; {cure}")
