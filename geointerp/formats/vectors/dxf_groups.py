"""The text of a DXF drawing: pairs of lines, each a group code and its value, which make up records."""

import codecs
import re
from collections.abc import Iterable
from dataclasses import replace

from geointerp.core import units
from geointerp.formats.source import Source

Record = list[tuple[int, str]]  # it starts with the code 0 and its type, such as LINE
TYPE, TEXT, NAME, LAYER, VARIABLE, PAPER_SPACE, FLAGS = 0, 1, 2, 8, 9, 67, 70
_START = re.compile(r"\s*(?:999\s*\n.*\n\s*)*0\s*\n\s*SECTION\s*\n")  # 999 is a comment
_CODE_PAGE = re.compile(rb"(?i)\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)([0-9]{3,4})")
_INSUNITS = re.compile(r"(?im)^\s*\$INSUNITS\s+70\s+([0-9]{1,2})\s*$")
_FOOT = units.LENGTHS["ft"]
# The units that a map may be drawn in, by their codes in $INSUNITS, each with its size in metres.
UNITS = {
    1: ("in", units.INCH),
    2: ("ft", _FOOT),
    3: ("miles", 5280 * _FOOT),
    4: ("mm", 0.001),
    5: ("cm", 0.01),
    6: ("m", 1.0),
    7: ("km", 1000.0),
    10: ("yd", 3 * _FOOT),
    14: ("dm", 0.1),
    21: ("ft", units.US_SURVEY_FOOT),
}
_ESCAPES = re.compile(r"(?:\\U\+[0-9A-Fa-f]{4})+")


def is_drawing(source: Source) -> bool:
    """Return whether the file opens with a section of a DXF drawing."""
    return not source.is_binary and bool(_START.match("\n".join(source.head(8192))))


def stated_unit(source: Source) -> tuple[str, float] | None:
    """Return the name and the size in metres of the unit that a drawing states; None for any other file."""
    found = _INSUNITS.search("\n".join(source.head())) if is_drawing(source) else None
    return UNITS.get(int(found[1])) if found else None


def escaped(text: str) -> str:
    r"""Return the text in ASCII, with any other character written as in \U+042E."""

    def escapes(found: re.Match[str]) -> str:
        codes = found[0].encode("utf-16-be", errors="replace").hex(" ", 2).upper().split()
        return "".join(f"\\U+{code}" for code in codes)

    return text if text.isascii() else re.sub(r"[^\x00-\x7f]+", escapes, text)


def unescaped(text: str) -> str:
    """Return the text with its escapes turned back into characters."""
    return _ESCAPES.sub(
        lambda found: bytes.fromhex(found[0].replace("\\U+", "")).decode("utf-16-be", "replace"), text
    )


def _text(source: Source) -> str:
    """Return a drawing's text, which is UTF-8 since AutoCAD 2007, and before that in a stated code page."""
    stated = _CODE_PAGE.search(source.content[:8192])
    try:
        source.content.decode()
    except UnicodeError:
        if stated and not source.encoding:
            try:
                return replace(source, encoding=codecs.lookup(f"cp{int(stated[1])}").name).text()
            except LookupError:
                pass
    return source.text()


def records_of(source: Source) -> list[Record]:
    """Return the records of a drawing, up to its EOF."""
    lines = _text(source).lstrip().split("\n")
    records: list[Record] = []
    for number, (code, value) in enumerate(zip(lines[::2], map(str.strip, lines[1::2]), strict=False)):
        try:
            group = int(code), value
        except ValueError:
            raise source.error("expected a group code of DXF; export it again", 2 * number + 1) from None
        if group == (TYPE, "EOF"):
            return records
        if group[0] == TYPE:
            records.append([group])
        elif records:
            records[-1].append(group)
    if not records or records[-1][0] != (TYPE, "ENDSEC"):
        raise source.error("this drawing is cut short; get it again")
    return records


def value_of(record: Record, code: int, default: str = "") -> str:
    """Return the first value that a record has under a group code."""
    return next((value for own, value in record if own == code), default)


def content_of(records: Iterable[Record]) -> bytes:
    """Return records as the bytes of a drawing, which are ASCII and so mean the same under any code page."""
    text = "".join(f"{code:3}\n{value}\n" for record in records for code, value in record)
    return escaped(text + "  0\nEOF\n").encode()
