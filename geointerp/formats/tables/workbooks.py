"""Excel and OpenDocument workbooks."""

import io
from typing import Any

import numpy as np

from geointerp.core import notices
from geointerp.core.errors import InputError, import_extra, listed
from geointerp.formats import numbers
from geointerp.formats.source import Source
from geointerp.formats.tables import sheet_sizes
from geointerp.formats.tables.header_rows import find_layout
from geointerp.formats.tables.table import Reading, Table


def is_workbook(source: Source) -> bool:
    """Return whether the file starts like a zip or an old Office file, as workbooks do."""
    return source.content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _text(cell: Any) -> str:
    if not isinstance(cell, float):
        return str(cell)
    if cell.is_integer() and abs(cell) < 1e15:
        return str(int(cell))
    # A stored number is never in doubt: a fourth decimal keeps 1.234 from looking like a thousand.
    text = repr(cell)
    return text + "0" if text[-4:-3] == "." and "e" not in text else text


def _has_numbers(rows: list[list[Any]]) -> bool:
    """Return whether any cell is a number, which none is in a sheet of notes."""
    return any(numbers.is_number(_text(cell)) for row in rows for cell in row)


def _sheet_rows(source: Source, wanted: str | None) -> dict[int, list[str]]:
    """Return the rows of a sheet that are not empty, by their numbers."""
    calamine = import_extra("python_calamine", "excel", f"reading {source.name}")
    sheet_sizes.check_workbook(source)
    book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(source.content))
    names = list(book.sheet_names)

    def sheet(name: str) -> Any:
        sheet_sizes.check_sheet(source, name)
        return book.get_sheet_by_name(name)

    if wanted is None:
        chosen = (
            names if len(names) == 1 else [n for n in names if _has_numbers(sheet(n).to_python(nrows=200))]
        )
        chosen = chosen or names[:1]
    else:
        chosen = [name for name in names if name.casefold() == wanted.casefold()]
        chosen = chosen or [name for number, name in enumerate(names, 1) if str(number) == wanted]
    if len(chosen) != 1:
        problem = f"there is no sheet {wanted!r}" if wanted else f"{len(chosen)} sheets hold data"
        raise source.error(f"{problem}; choose one with --sheet. The sheets are: {listed(names, 20)}")
    if len(names) > 1 and wanted is None:
        notices.read_as(source.name, f"its sheet {chosen[0]}", "no other holds numbers", "--sheet")
    stored = enumerate(sheet(chosen[0]).to_python(skip_empty_area=False), 1)
    return {line: [_text(cell) for cell in row] for line, row in stored if row.count("") < len(row)}


def read_workbook(source: Source, reading: Reading) -> Table:
    """Read the sheet that was asked for, or else the only one that holds numbers."""
    if b".npy" in source.content[:200]:
        raise source.error("geointerp writes .npz but does not read it; write the table as CSV")
    try:
        rows = _sheet_rows(source, reading.sheet)
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # a panic in the reader's Rust code is no Exception
        raise source.error(f"this is not a readable workbook ({error}); save it again, or as CSV") from None
    comments = [" ".join(row)[2:].strip() for row in rows.values() if row and row[0].startswith("# ")]
    rows = {line: row for line, row in rows.items() if "".join(row).strip() and not row[0].startswith("# ")}
    used = [column for column in zip(*rows.values(), strict=True) if "".join(column).strip()]
    lines = list(rows)
    layout = find_layout(source, list(zip(*(column[:200] for column in used), strict=True)), lines)
    cells = [list(column[layout.start :]) for column in used]
    if empty := [name for name, column in zip(layout.names, cells, strict=True) if not any(column)]:
        notices.note(
            f"{source.name} stores no value under {listed(empty)}; if formulas are there, open the "
            "workbook and save it again"
        )
    at, remarks = np.array(lines[layout.start :]), [*layout.remarks, *comments]
    return Table(source, layout.names, cells, at, reading, layout.units, layout.title, remarks=remarks)
