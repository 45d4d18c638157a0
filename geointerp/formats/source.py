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
from geointerp.formats import side_files
from geointerp.formats.asked import Asked
from geointerp.formats.foreign import foreign_format

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
ZIP_START, OFFICE_START, SHAPEFILE_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\0\0\x27\x0a"
SQLITE_START, IRAP_START = b"SQLite format 3\0", b"\0\0\0\x20\xff\xff\xfc\x1c"
TIFF_STARTS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
NETCDF_STARTS = (b"CDF\1", b"CDF\2", b"CDF\5", b"\x89HDF")
_BINARY_STARTS = (
    *(ZIP_START, OFFICE_START, SHAPEFILE_START, SQLITE_START, IRAP_START, b"DSBB", b"DSRB"),
    *TIFF_STARTS,
    *NETCDF_STARTS,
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
    crs: str | None = field(default=None, repr=False, kw_only=True)  # of a result that Python handed over
    names: Sequence[str] = field(default=(), repr=False, kw_only=True)  # of the columns of Python's table
    asked: Asked = field(default=Asked(), repr=False, kw_only=True)
    _companions: dict[str, bytes | None] = field(default_factory=dict, repr=False)
    memo: dict[object, Any] = field(
        default_factory=dict, repr=False, compare=False
    )  # what was worked out from it

    @classmethod
    def of_text(cls, name: str, text: str, first_line: int = 1) -> "Source":
        """Return a source that holds text, which starts on `first_line` of the file called `name`."""
        return cls(name, None, None, first_line, codecs.BOM_UTF8 + text.encode(errors="replace"))

    @classmethod
    def of_bytes(cls, name: str, content: bytes) -> "Source":
        """Return a source that holds bytes that were already read, such as standard input's."""
        return cls(name, _content=content)

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower() if self.path else ""

    @property
    def content(self) -> bytes:
        """The bytes, read on first use. An input that is empty, too large or unreadable is refused."""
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
            except MemoryError:
                raise self.error(
                    "it is too large for this machine's memory; split or thin the file"
                ) from None
        if not self._content:
            raise self.error("it is empty; give input with data in it")
        return self._content

    def companion(self, ending: str) -> bytes | None:
        """Return a side file, such as a shapefile's .dbf. `side_files` says how endings are written."""
        if ending not in self._companions and self.path is not None:
            found = side_files.find(self.path, ending)
            try:
                self._companions[ending] = found.read_bytes() if found else None
            except OSError as error:
                raise self.error(f"{found} cannot be read ({error.strerror}); check it") from None
        return self._companions.get(ending)

    def side_system(self) -> str | None:
        """Return the coordinate system that a side file states, as text."""
        endings = side_files.READ.get(self.suffix, tuple(self._companions))
        if ".prj" in endings and (text := (self.companion(".prj") or b"").strip()):
            return text.decode("utf-8-sig", errors="replace")
        return self.auxiliary("SRS")

    def auxiliary(self, tag: str) -> str | None:
        """Return the first entry of a kind in GDAL's .aux.xml."""
        content = self.companion(side_files.AUXILIARY) or b""
        found = re.search(f"<{tag}[^>]*>([^<]+)<", content.decode(errors="replace"))
        if found is None:
            return None
        import html

        return html.unescape(found[1]).strip()

    def side_paths(self) -> dict[str, Path]:
        """Return the side files that are there, by their endings."""
        endings = side_files.READ.get(self.suffix, ())
        return {each: found for each in endings if self.path and (found := side_files.find(self.path, each))}

    def fetched(self) -> dict[Path, bytes]:
        """Read this input's files now, so that it can travel to a machine without them."""
        if self.path is None:
            return {}
        beside = {path: self.companion(ending) or b"" for ending, path in self.side_paths().items()}
        return {self.path: self.content} | beside

    @property
    def is_binary(self) -> bool:
        """Whether it opens like one of the binary formats that are read."""
        return self.content.startswith(_BINARY_STARTS)

    def error(self, problem: str, line: int | None = None) -> InputError:
        """Return an error that starts with this source's name, and the line if one is given."""
        return InputError(f"{self.place(line)}: {problem}")

    def place(self, line: int | None = None) -> str:
        """Return the source's name and a line for a message, as in "wells.csv, line 4"."""
        return self.name if line is None else f"{self.name}, line {line + self.first_line - 1}"

    def where(self, lines: Iterable[int]) -> str:
        """Return some line numbers for a message, as in "lines 4, 9"."""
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
        """Return the first lines, leniently decoded, for telling formats apart."""
        text = self.content[:size].decode(self._encoding() or "utf-8", errors="replace")
        return _unified(text).split("\n")

    def text(self) -> str:
        """Return the decoded text, with LF line ends.

        The encoding is that of its byte-order mark or of --encoding, else UTF-8, else Windows-1252.
        """
        if advice := foreign_format(self.content, self.suffix):
            raise self.error(advice)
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
                    notices.read_as(self.name, "Windows-1252", "it is not UTF-8", "--encoding")
                return text
        if not declared and self.content[:4096].count(0) > 8:
            raise self.error(
                "this is a binary format that is not read; export it as CSV, GeoTIFF or a shapefile"
            )
        tried = declared or "UTF-8 or Windows-1252"
        raise self.error(f"this is binary, or not {tried} text; save it as text, or give its --encoding")

    def check_rows(self, width: int = 1) -> None:
        """Refuse too many rows of `width` cells before they are cut, which takes twenty times their size."""
        ends = self.content.count(b"\n") or self.content.count(b"\r")
        if ends > min(limits.DATA, limits.CELLS / width):
            empty = self.content.count(b"\n\r\n" if b"\r\n" in self.content[:65536] else b"\n\n")
            header = sum(not re.search(r"(?<![\w.])[0-9]", line) for line in self.head()[:-1] if line.strip())
            rows = ends - empty - header
            limits.check(rows, limits.DATA, f"rows in {self.name}", "thin the data")
            limits.check(rows * width, limits.CELLS, f"cells in {self.name}", "keep fewer columns")

    def _check_line_length(self) -> None:
        """Refuse a far too long line before the text is decoded. A character takes four bytes at the most."""
        content, step = self.content, 4 * limits.LINE_LENGTH + 4
        for start in range(0, len(content) - step, step):
            if all(content.find(end, start, start + step) < 0 for end in (b"\n", b"\r")):
                raise self.error(
                    f"it is over the limit of {limits.LINE_LENGTH:,} characters; put each row on a line",
                    content.count(b"\n", 0, start) + 1,
                )

    def lines(self) -> list[str]:
        """Return the lines of the text, without the blank ones at its end.

        Too many or too long are refused.
        """
        self._check_line_length()
        self.check_rows()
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
