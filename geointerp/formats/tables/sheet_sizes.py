"""The size of a workbook's sheets, found before they are loaded.

The reader sets memory aside for every cell up to the last, and ends the process if there is not enough.
An old .xls has too few rows and columns for that.
"""

import io
import re
from collections.abc import Iterator
from functools import reduce
from typing import Any

from geointerp.core import limits
from geointerp.formats.source import ZIP_START, Source

_CHUNK = 1 << 22  # bytes of XML that are unpacked at a time
_TRUSTED = 20_000_000  # bytes of XML, beyond which a sheet's own word for its size is taken if it is allowed
_DIMENSION = re.compile(rb'dimension ref="[A-Z]+[0-9]+:([A-Z]{1,3})([0-9]{1,9})"')
_CELL = re.compile(rb"""<(?:\w+:)?c (?:[^>]* )?r=["']([A-Z]{1,7})([0-9]{1,10})["'][^>]*(?<!/)>""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)((?:\s[^>]*)?)>")
_REPEATS = re.compile(rb'number-(?:rows|columns)-repeated="([0-9]{1,18})"')


def _archive(source: Source) -> Any:
    import zipfile

    return zipfile.ZipFile(io.BytesIO(source.content))


def _chunks(archive: Any, name: str) -> Iterator[bytes]:
    """Yield a member's XML in pieces, none of which ends inside a tag."""
    rest = b""
    with archive.open(name) as file:
        while chunk := file.read(_CHUNK):
            whole, mark, rest = (rest[-_CHUNK:] + chunk).rpartition(b">")
            yield whole + mark


def _check(rows: int, columns: int, sheet: str) -> None:
    cure = f"values reach row {rows:,} and column {columns:,}, so delete stray cells, or save it as CSV"
    limits.check(rows * columns, limits.SHEET_CELLS, f"cells in {sheet}", cure)


def _check_ods(source: Source, archive: Any) -> None:
    """Refuse an OpenDocument workbook with too large a sheet. Its rows and cells may each stand for many."""
    row = column = last_row = last_column = 0
    for chunk in _chunks(archive, "content.xml"):
        for tag, attributes in _ODS_TAG.findall(chunk):
            repeats = int(found[1]) if (found := _REPEATS.search(attributes)) else 1
            if tag == b"table":
                row = last_row = last_column = 0
            elif tag == b"table-row":
                row, column = row + repeats, 0
            else:
                column += repeats
                if b"office:value" in attributes and (row > last_row or column > last_column):
                    last_row, last_column = row, max(column, last_column)
                    _check(last_row, last_column, f"a sheet of {source.name}")


def check_workbook(source: Source) -> None:
    """Refuse a workbook that unpacks to too much, or an .ods with too many cells on any sheet."""
    if source.content.startswith(ZIP_START):
        with _archive(source) as archive:
            size = sum(member.file_size for member in archive.infolist())
            limits.check(size, limits.WORKBOOK_BYTES, f"bytes inside {source.name}", "save its table as CSV")
            if "content.xml" in archive.namelist():
                _check_ods(source, archive)


def _member_of(archive: Any, sheet: str) -> str | None:
    """Return the member of an .xlsx that holds a sheet; None for any other kind of workbook."""
    from xml.etree import ElementTree

    members = {name.lower(): name for name in archive.namelist()}
    lists = [members.get(name) for name in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")]
    if not all(lists):
        return None
    book, links = (ElementTree.fromstring(archive.read(name)) for name in lists)
    named = (each for each in book.iterfind(".//{*}sheet") if each.get("name") == sheet)
    keys = [value for each in named for key, value in each.items() if key.endswith("}id")]
    target = next((link.get("Target", "") for link in links if link.get("Id") in keys), "")
    return members.get("xl/" + target.lower().removeprefix("/").removeprefix("xl/"))


def _column_number(letters: bytes) -> int:
    return reduce(lambda number, letter: 26 * number + letter - ord("A") + 1, letters, 0)


def check_sheet(source: Source, sheet: str) -> None:
    """Refuse a sheet of an .xlsx whose values reach too far.

    The size that it states counts cells that are only formatted, so that is no ground for a refusal.
    """
    if not source.content.startswith(ZIP_START):
        return
    with _archive(source) as archive:
        if (member := _member_of(archive, sheet)) is None:
            return
        rows = columns = 0
        for chunk in _chunks(archive, member):
            stated = (
                _DIMENSION.search(chunk, 0, 2000) if archive.getinfo(member).file_size > _TRUSTED else None
            )
            if stated and _column_number(stated[1]) * int(stated[2]) <= limits.SHEET_CELLS:
                return
            if cells := _CELL.findall(chunk):
                letters, numbers = map(set, zip(*cells, strict=True))
                rows, columns = max(rows, *map(int, numbers)), max(columns, *map(_column_number, letters))
                _check(rows, columns, f"the sheet {sheet} of {source.name}")
