"""An input's bytes, and the one place where they become text."""

import codecs
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from geointerp.core import limits, notices
from geointerp.core.errors import InputError, listed

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
_BINARY_STARTS = (
    b"PK\x03\x04",
    b"\xd0\xcf\x11\xe0",
    b"II*\0",
    b"MM\0*",
    b"II+\0",
    b"MM\0+",
    b"\0\0\x27\x0a",
    b"DSBB",
    b"DSRB",
)


@dataclass
class Source:
    """A file, standard input, or text written inside a job. It is read once, so a pipe will do."""

    name: str  # as messages show it
    path: Path | None = None
    encoding: str | None = None
    first_line: int = 1  # where text inside another file starts
    _content: bytes | None = field(default=None, repr=False)
    rasters: Sequence[Any] = field(default=(), repr=False, kw_only=True)  # of a grid that Python handed over
    _companions: dict[str, bytes | None] = field(default_factory=dict, repr=False)

    @classmethod
    def of_text(cls, name: str, text: str, first_line: int = 1) -> "Source":
        return cls(name, None, None, first_line, codecs.BOM_UTF8 + text.encode(errors="replace"))

    @classmethod
    def of_bytes(cls, name: str, content: bytes) -> "Source":
        return cls(name, _content=content)

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower() if self.path else ""

    @property
    def content(self) -> bytes:
        if self._content is None:
            assert self.path is not None
            try:
                size = self.path.stat().st_size
                limits.check(size, limits.FILE_BYTES, f"bytes in {self.name}", "split or thin the file")
                with self.path.open("rb") as file:
                    if self.path.is_char_device() and not os.isatty(file.fileno()) and file.read(1):
                        raise self.error("this is a device, not a file; name a file")
                    self._content = file.read()
            except OSError as error:
                raise self.error(f"cannot be read ({error.strerror}); check the path") from None
        if not self._content:
            raise self.error("it is empty; give input with data in it")
        return self._content

    def companion(self, suffix: str) -> bytes | None:
        """The file beside this one with another extension, such as a shapefile's .dbf."""
        if suffix not in self._companions and self.path is not None:
            beside = [self.path.with_suffix(spelling) for spelling in (suffix, suffix.upper())]
            self._companions[suffix] = next((path.read_bytes() for path in beside if path.is_file()), None)
        return self._companions.get(suffix)

    def fetched(self) -> dict[Path, bytes]:
        """Read this input's files now, so that it can travel to a machine without them."""
        if self.path is None:
            return {}
        names = self.companion(".dbf") if self.suffix == ".shp" else None
        return {self.path: self.content} | ({self.path.with_suffix(".dbf"): names} if names else {})

    @property
    def is_binary(self) -> bool:
        """Whether it opens like a workbook, a TIFF, a shapefile or a binary Surfer grid."""
        return self.content.startswith(_BINARY_STARTS)

    def error(self, problem: str, line: int | None = None) -> InputError:
        return InputError(f"{self.place(line)}: {problem}")

    def place(self, line: int | None = None) -> str:
        return self.name if line is None else f"{self.name}, line {line + self.first_line - 1}"

    def where(self, lines: Iterable[int]) -> str:
        """For a message: "lines 4, 9"."""
        numbers = [line + self.first_line - 1 for line in lines]
        return ("line " if len(numbers) == 1 else "lines ") + listed(numbers)

    def _encoding(self) -> str | None:
        for mark, encoding in _MARKS:
            if self.content.startswith(mark):
                return encoding
        start = self.content[:400]
        for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
            if self.encoding is None and zeros.count(0) > 0.8 * len(zeros) > 0:
                return encoding
        return self.encoding

    def head(self, size: int = 65536) -> list[str]:
        """The first lines, leniently decoded, for telling formats apart."""
        text = self.content[:size].decode(self._encoding() or "utf-8", errors="replace")
        return _unified(text).split("\n")

    def text(self) -> str:
        """With LF line ends: by its byte-order mark or --encoding, else UTF-8, else Windows-1252."""
        declared = self._encoding()
        for encoding in [declared] if declared else ["utf-8", "cp1252"]:
            try:
                text = _unified(self.content.decode(encoding))
            except UnicodeError:
                continue
            if not ("\0" in text or _CONTROLS.search(text, 0, 4096)):
                if not text.strip():
                    raise self.error("it is blank; give input with data in it")
                if encoding == "cp1252" and not declared:
                    notices.note(
                        f"{self.name} is read as Windows-1252; if names look wrong, give its --encoding"
                    )
                return text
        tried = declared or "UTF-8 or Windows-1252"
        raise self.error(f"this is binary, or not {tried} text; save it as text, or give its --encoding")

    def lines(self) -> list[str]:
        lines = self.text().split("\n")
        longest = max(map(len, lines))
        if longest > limits.LINE_LENGTH:
            place = self.place([len(line) for line in lines].index(longest) + 1)
            limits.check(longest, limits.LINE_LENGTH, f"characters in {place}", "put each row on a line")
        while not lines[-1].strip():
            lines.pop()
        return lines


def _unified(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\x1a" in text:
        text = text.rstrip("\x1a\n ") + "\n"
    return text.lstrip("\ufeff")
