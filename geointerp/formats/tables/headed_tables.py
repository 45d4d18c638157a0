"""Tables whose column names stand one to a line: Geo-EAS (GSLIB) and Petrel points."""

import re

from geointerp.formats import numbers
from geointerp.formats.source import Source
from geointerp.formats.tables.delimited import BLANKS, filled_lines, guess_delimiter, split_columns
from geointerp.formats.tables.table import Reading, Table

_COUNT = re.compile(r"\s*([1-9][0-9]{0,3})(?:[\s,]+[-+.0-9eE]+)*[\s,;]*")


def _geoeas_count(head: list[str]) -> int | None:
    """The number of columns on line 2, if as many lines of names follow."""
    count = _COUNT.fullmatch(head[1][:200]) if len(head) > 3 else None
    if count is None:
        return None
    words = re.split(r"[\s,;]+", head[2].strip())
    is_name = (
        bool(words[0]) and not numbers.is_numberlike(words[0]) and sum(map(numbers.is_number, words)) < 2
    )
    return int(count[1]) if is_name else None


def is_geoeas(head: list[str]) -> bool:
    return _geoeas_count(head) is not None


def is_petrel(head: list[str]) -> bool:
    return any(line.strip().upper() == "BEGIN HEADER" for line in head[:100])


def _body(
    source: Source, lines: list[str], start: int, names: list[str], title: str, reading: Reading
) -> Table:
    kept = filled_lines(source, lines, start, BLANKS)
    if not len(kept):
        raise source.error("no rows follow the column names; add the data")
    rows = [lines[index] for index in kept.tolist()]
    delimiter = reading.delimiter or guess_delimiter(rows[:40])
    delimiter = BLANKS if delimiter == "\t" or len(names) == 1 else delimiter
    cells = split_columns(source, rows, kept + 1, delimiter, len(names))
    return Table(source, names, cells, kept + 1, reading, title=title, usual_mark=".")


def read_geoeas(source: Source, reading: Reading) -> Table:
    lines = source.lines()
    count = _geoeas_count([*lines[:10002], ""])
    if count is None or len(lines) < 2 + count:
        raise source.error("expected the number of columns and then a name on each line; check the count", 2)
    for line, text in enumerate(lines[2 : 2 + count], start=3):
        if count > 1 and sum(map(numbers.is_number, text.replace(",", " ").split())) >= max(count - 1, 2):
            raise source.error(f"expected a column name, as line 2 promises {count}; correct the count", line)
    names = [re.split(r"\s{2,}|\t", line.strip())[0].rstrip(",;") for line in lines[2 : 2 + count]]
    return _body(source, lines, 2 + count, names, lines[0].strip(), reading)


def read_petrel(source: Source, reading: Reading) -> Table:
    lines = source.lines()
    marks = [line.strip().upper() for line in lines[:10000]]
    if "BEGIN HEADER" not in marks or "END HEADER" not in marks[marks.index("BEGIN HEADER") :]:
        raise source.error("BEGIN HEADER has no END HEADER; add it after the column names")
    begin = marks.index("BEGIN HEADER")
    end = marks.index("END HEADER", begin)
    declared = [line.strip() for line in lines[begin + 1 : end] if line.strip() and not line.startswith("#")]
    names = [
        re.sub(r"^(?i:float|double|int|string|bool|date|datetime)\s*,\s*", "", name).strip('"')
        for name in declared
    ]
    if not names:
        raise source.error("the header names no column; list X, Y and Z, one to a line", begin + 1)
    return _body(source, lines, end + 1, names, "", reading)
