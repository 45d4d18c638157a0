"""Delimited text: comma, semicolon, tab, bar or blanks."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, repeat

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Ints
from geointerp.core.errors import InputError
from geointerp.formats import numbers
from geointerp.formats.source import Source
from geointerp.formats.tables import comment_names, fixed_width, sections, short_rows
from geointerp.formats.tables.header_rows import find_layout, is_units, placed_units
from geointerp.formats.tables.table import Reading, Table

BLANKS = " "
_DELIMITERS = ("\t", ";", "|", ",", BLANKS)  # the first wins a tie
_HEAD = 200  # rows in which titles and header are sought
_BLANK_FIELD = re.compile(r'"((?:[^"]|"")*)"|([^ \t]+)')
_NAME_AND_UNIT = re.compile(r'"([^"]*)"|(\S+(?:\s+(?:\([^()]*\)|\[[^\[\]]*\]|%))?)')
_COMMENT = re.compile(r"\s*(#(?!N/?[AVD]|NUM|REF|DIV|VALUE)|//|!|%)")
_LAST_WORDS = ("EOB", "EOD", "EOF", "END", "END DATA", "ENDDATA", "/")  # as OpenWorks and others end a file
_HASHED_NAME = re.compile(r"# ?[0-9]{1,4}-?[A-Za-z]{0,2}")


def split(line: str, delimiter: str) -> list[str]:
    """Return the fields of one line, with their quotes removed."""
    if delimiter == BLANKS:
        return [bare or quoted.replace('""', '"') for quoted, bare in _BLANK_FIELD.findall(line)]
    if '"' not in line:
        return line.split(delimiter)
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return [line]


def guess_delimiter(lines: Sequence[str]) -> str:
    """Return the delimiter that cuts these lines into equal rows with most of their digits in numbers."""

    def merit(delimiter: str) -> tuple[bool, float]:
        rows = [split(line[:5000], delimiter) for line in lines]
        width, agreeing = Counter(map(len, rows)).most_common(1)[0]
        cells = [cell for row in rows for cell in row]
        # Blanks also part thousands, but "120 340" is more often two numbers than one.
        clean = [cell for cell in cells if numbers.is_number(cell) and (width > 1 or " " not in cell.strip())]
        digits = sum(map(str.isdigit, "".join(clean))) / max(sum(map(str.isdigit, "".join(cells))), 1)
        return width > 1 and bool(clean), round(digits + agreeing / len(rows) / 4, 1)

    best = max(_DELIMITERS, key=merit)
    return best if merit(best)[0] else ";"


def check_size(source: Source) -> None:
    """Refuse a text with too many cells, by the width of some early rows and the count of its lines."""
    if len(source.content) > limits.CELLS and (sample := source.head(limits.LINE_LENGTH)[-21:-1]):
        delimiter = guess_delimiter(sample)
        source.check_rows(max(min(len(split(line, delimiter)) for line in sample), 1))


def _joined_quotes(source: Source, lines: list[str], delimiter: str) -> list[str]:
    """Put a quoted field that runs over several lines on its first, and leave the others blank."""
    for index in [index for index, line in enumerate(lines) if '"' in line and line.count('"') % 2]:
        if lines[index].count('"') % 2 and not _COMMENT.match(lines[index]):
            start = lines[index].rindex('"')
            opened = re.search(f'(?:^|{re.escape(delimiter)}) *("(?:[^"]|"")*)$', lines[index][-5000:])
            start = len(lines[index]) - len(opened[1]) if opened else start
            if lines[index][:start].rstrip(" ")[-1:] not in ("", delimiter):
                continue  # an inch mark
            end = next(
                (i for i in range(index + 1, min(index + 20, len(lines))) if lines[i].count('"') % 2), None
            )
            if end is None or lines[end].split('"')[0].count(delimiter) > 1:
                raise source.error("a quote is opened and not closed; close it", index + 1)
            lines[index : end + 1] = [" ".join(lines[index : end + 1])] + [""] * (end - index)
    return lines


def _is_comment(line: str) -> bool:
    return bool(_COMMENT.match(line))


def split_columns(source: Source, lines: list[str], at: Ints, delimiter: str, width: int) -> list[list[str]]:
    """Return the columns of rows that must all have `width` fields. `at` holds their line numbers."""
    limits.check(len(lines), limits.DATA, f"rows in {source.name}", "thin the data")
    limits.check(len(lines) * width, limits.CELLS, f"cells in {source.name}", "keep fewer columns")
    joined = "\n".join(lines)
    # Cutting the whole text at once is several times faster than making a list for each row.
    if '"' not in joined and delimiter != BLANKS:
        if set(map(str.count, lines, repeat(delimiter))) == {width - 1}:
            fields = joined.replace("\n", delimiter).split(delimiter)
            return [fields[column::width] for column in range(width)]
    elif '"' not in joined and joined.isascii() and set(map(len, map(str.split, lines))) == {width}:
        fields = joined.split()
        return [fields[column::width] for column in range(width)]

    def checked(row: list[str], line: int) -> list[str]:
        while len(row) > width and not row[-1].strip():
            row.pop()
        if len(row) != width:
            cure = (
                "fill each gap with NA"
                if len(row) < width
                else "remove the extra ones, or quote text that holds the delimiter"
            )
            column = min(len(row), width) + 1
            raise source.error(
                f"{len(row)} fields where the table has {width} (from column {column}); {cure}", line
            )
        return row

    rows = (split(line, delimiter) for line in lines)
    if delimiter != BLANKS:
        rows = (row for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    try:
        fields = list(
            chain.from_iterable(
                row if len(row) == width else checked(row, line)
                for row, line in zip(rows, at.tolist(), strict=True)
            )
        )
    except InputError:
        raise
    except (csv.Error, ValueError):
        line = next((int(n) for text, n in zip(lines, at, strict=True) if text.count('"') % 2), None)
        raise source.error("a quoted field is not closed or is too long; check the quotes", line) from None
    return [fields[column::width] for column in range(width)]


def _hashed_wells(
    source: Source, lines: list[str], hashed: list[int], keep: np.ndarray, delimiter: str
) -> list[int]:
    """Return the lines, of those that start with #, that are wells called #12 and not comments."""
    plain = split(lines[np.flatnonzero(keep)[-1]], delimiter) if keep.any() else []
    has_data = sum(map(numbers.is_number, plain)) >= 2
    rows = {index: split(lines[index].strip(), delimiter) for index in hashed}
    # In columns of fixed width, a gap or a name with blanks changes the count of fields.
    like_data = [
        index
        for index, row in rows.items()
        if sum(map(numbers.is_number, row[1:])) >= 2
        and (len(row) == len(plain) or not has_data or _HASHED_NAME.fullmatch(row[0].strip()))
    ]
    if not has_data:
        return like_data
    named = not numbers.is_number(plain[0])
    wells = [index for index in like_data if named and _HASHED_NAME.fullmatch(rows[index][0].strip())]
    for indices, done in (
        (wells, "read as wells whose names start with #; delete any that is a comment"),
        (sorted(set(like_data) - set(wells)), "skipped as comments; put a name that starts with # in quotes"),
    ):
        if indices:
            notices.warn(f"{source.name}, {source.where(index + 1 for index in indices)}: {done}")
    return wells


def filled_lines(source: Source, lines: list[str], start: int, delimiter: str) -> Ints:
    """Return the indices from `start` on of the lines that are not empty, bare separators or comments."""
    doubtful = set('#/!% \t",;|') | {""}
    suspects = (index for index, line in enumerate(lines) if line[:1] in doubtful)
    keep = np.arange(len(lines)) >= start
    hashed: list[int] = []
    for index in suspects:
        line = lines[index].strip(' \t",;|')
        if not line or (line[0] in "#/!%" and _is_comment(lines[index])):
            hashed += [index] * (line[:1] == "#" and index >= start)
            keep[index] = False
    keep[_hashed_wells(source, lines, hashed, keep, delimiter)] = True
    return np.flatnonzero(keep)


def _blank_separated_head(lines: list[str]) -> list[list[str]]:
    """Split the first lines at blanks.

    A name keeps its unit, and names with blanks may stand two blanks apart.
    """
    rows = [split(line, BLANKS) for line in lines]
    width = Counter(map(len, rows[len(rows) // 2 :])).most_common(1)[0][0]
    for index, line in enumerate(lines):
        if len(rows[index]) != width and not any(map(numbers.is_number, rows[index])):
            readings = [
                [a or b for a, b in _NAME_AND_UNIT.findall(line)],
                re.split(r"\s{2,}|\t", line.strip()),
            ]
            rows[index] = next((names for names in readings if len(names) == width), rows[index])
    return rows


def _commented_headings(lines: list[str], delimiter: str, width: int) -> list[comment_names.Heading] | None:
    """Return the names and units in the comments above the data, as in `# x y z`."""
    splitters = [partial(split, delimiter=each) for each in dict.fromkeys((delimiter, BLANKS, ","))]
    comments = list(filter(_is_comment, lines[-_HEAD:]))
    return comment_names.headings(comments, width, splitters, by_blanks=delimiter == BLANKS)


def with_comments(table: Table, lines: list[str], delimiter: str) -> Table:
    """Return the table with the comments above its rows as remarks. The last may be a row of units."""
    comments = list(filter(_is_comment, lines[: table.lines[0] - 1][-_HEAD:]))
    if comments and not any(table.units):
        row = split(re.sub(r"^\s*[#/!%]+ *", "", comments[-1]), delimiter)
        if is_units(row) and row != table.names:
            numeric = list(filter(table.is_numeric, range(len(table.names))))
            table = replace(table, units=placed_units(row, len(table.names), numeric) or table.units)
    return replace(table, remarks=[*table.remarks, *comment_names.texts_of(comments)])


def _sample_for_delimiter(lines: list[str], start: int) -> list[str]:
    """Return some lines from `start` on that are likely to be data, and not titles or comments."""
    sample = [line for line in lines[start:_HEAD] if re.search("[0-9]", line) and not _is_comment(line)]
    sample = sample or [line for line in lines[start:] if line.strip()][-20:] or [""]
    return sample[len(sample) // 2 :][-40:]


def _looks_aligned(table: Table, lines: list[str], kept: Ints) -> bool:
    """Return whether a table that was split at blanks has a header that fixed columns may match better."""
    has_header = table.lines[0] > kept[0] + 1
    return bool(has_header) and (not any(table.names) or any(map(fixed_width.RULE.fullmatch, lines[:_HEAD])))


def read_delimited(source: Source, reading: Reading) -> Table:
    """Read a table of delimited text, or of fixed-width columns if its delimiters do not make one."""
    return read_lines(source, source.lines(), reading)


def read_lines(source: Source, lines: list[str], reading: Reading) -> Table:
    """Read the lines of a source as one table, though they may come in sections."""
    segments, headings = sections.take_segments(lines), sections.take_repeated_headers(source, lines)
    return _with_headings(replace(_one_table(source, lines, reading), segments=segments), headings)


def _with_headings(table: Table, headings: dict[int, str]) -> Table:
    """Give a table the column `section`, if the headings of its sections say what no column does."""
    if len(set(headings.values())) < 2:
        return table
    names = list(headings.values())
    own = [names[n - 1] for n in np.searchsorted(list(headings), table.lines).tolist()]
    for column in table.cells:
        if len(set(column)) == len(set(own)) and all(map(str.__contains__, own, map(str.strip, column))):
            return replace(table, title="")
    notices.note(f"{table.source.name}: the headings of its sections are in the column `section`")
    units = table.units and [*table.units, ""]
    return replace(table, names=[*table.names, "section"], cells=[*table.cells, own], units=units, title="")


def _one_table(source: Source, lines: list[str], reading: Reading) -> Table:
    delimiter, start = reading.delimiter, 0
    if declared := re.fullmatch(r'"?sep=(.)"?[,;\t]*', lines[0].strip(" "), re.IGNORECASE):
        delimiter, start = delimiter or declared[1], 1
    filled = (
        n for n in range(len(lines) - 1, 0, -1) if lines[n].strip(" \t,;") and not _is_comment(lines[n])
    )
    if (last := next(filled, 0)) and lines[last].strip(" \t,;").upper() in _LAST_WORDS:
        lines[last] = ""
    if delimiter is None:
        delimiter = guess_delimiter(_sample_for_delimiter(lines, start))
    if delimiter != BLANKS:
        lines = _joined_quotes(source, lines, delimiter)
    kept = filled_lines(source, lines, start, delimiter)
    if delimiter != BLANKS:
        short_rows.restore(source, lines, kept, delimiter, lambda line: split(line, delimiter))
    try:
        table = _table(source, lines, kept, delimiter, reading)
    except InputError:
        if (aligned := _aligned(source, lines, kept, reading)) is None:
            raise
        return aligned
    if delimiter == BLANKS and _looks_aligned(table, lines, kept):
        return _aligned(source, lines, kept, reading) or table
    return table


def _aligned(source: Source, lines: list[str], kept: Ints, reading: Reading) -> Table | None:
    lines = [line.replace("\xa0", " ") for line in lines]
    if reading.delimiter not in (None, BLANKS) or not (cells := fixed_width.cut(lines, kept.tolist())):
        return None
    at, rows = np.array(list(cells)) + 1, list(cells.values())
    layout = find_layout(source, rows[:_HEAD], at.tolist())
    notices.read_as(source.name, f"{len(layout.names)} columns of fixed width", "they line up", "--delimiter")
    body = [list(column) for column in zip(*rows[layout.start :], strict=True)]
    table = Table(source, layout.names, body, at[layout.start :], reading, layout.units)
    titles = [lines[index].strip() for index in kept[kept < at[0] - 1].tolist()]
    return with_comments(replace(table, remarks=[*titles, *layout.remarks]), lines, BLANKS)


def _table(source: Source, lines: list[str], kept: Ints, delimiter: str, reading: Reading) -> Table:
    head = [lines[index] for index in kept[:_HEAD]]
    rows = (
        _blank_separated_head(head)
        if delimiter == BLANKS and head
        else [split(line, delimiter) for line in head]
    )
    layout = find_layout(source, rows, (kept[:_HEAD] + 1).tolist())
    kept = kept[layout.start :]
    names, units = layout.names, layout.units
    body = (
        lines[kept[0] :] if len(kept) == len(lines) - kept[0] else [lines[index] for index in kept.tolist()]
    )
    cells = split_columns(source, body, kept + 1, delimiter, len(names))
    while len(names) > 1 and not names[-1] and not any(map(str.strip, cells[-1])):  # closing delimiters
        names, cells = names[:-1], cells[:-1]
    if not any(names) and (found := _commented_headings(lines[: kept[0]], delimiter, len(names))):
        names, units = [name for name, _ in found], [unit for _, unit in found]
    mark = "," if delimiter == ";" else None
    table = Table(source, names, cells, kept + 1, reading, units, layout.title, mark, remarks=layout.remarks)
    return with_comments(table, lines, delimiter)
