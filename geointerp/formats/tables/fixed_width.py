"""Tables whose columns are told apart by where they stand, since names hold blanks or cells are empty."""

import re
from itertools import pairwise

import numpy as np

from geointerp.formats import numbers

RULE = re.compile(r"\s*[-=_]{2,}(?: +[-=_]+)+\s*")  # as under the header of a report
_OPENS_QUOTE = re.compile(r'(?<![^\s,;|])"')  # and is no inch mark, as in 9 5/8"
_WIDEST = 2000  # characters; no report is wider


def _runs(filled: np.ndarray) -> list[tuple[int, int]]:
    edges = np.flatnonzero(np.diff(filled, prepend=False, append=False))
    return [(int(start), int(end)) for start, end in edges.reshape(-1, 2)]


def _filled(lines: list[str], width: int) -> np.ndarray:
    """Return the positions at which any line has a character."""
    filled = np.zeros(width, dtype=bool)
    for start in range(0, len(lines), 10_000):
        block = "".join(line.ljust(width) for line in lines[start : start + 10_000])
        codes = np.frombuffer(block.encode("latin-1", errors="replace"), np.uint8)
        filled |= (codes.reshape(-1, width) != ord(" ")).any(axis=0)
    return filled


def _is_datum(line: str) -> bool:
    return sum(map(numbers.is_number, line.split())) >= 2


def _starts(header: str, rule: str | None, body: list[str]) -> list[int]:
    """Return where each column starts: by the rule's dashes, or else by blanks that run down the table."""
    width = max(map(len, [header, rule or "", *body]))
    runs = _runs(_filled([header, rule or "", *body], width))
    if rule:
        return [start for start, end in runs if rule[start:end].strip()]
    starts = [runs[0][0]]
    for (_, before), (start, end) in pairwise(runs):
        cells = [line[start:end] for line in body[:200] if line[start:end].strip()]
        if header:  # a run with no name, or a name with nothing under it, is the rest of the column before
            is_own = bool(header[start:end].strip()) and (bool(cells) or start - before > 1)
        else:
            is_own = start - before > 1 or all(map(numbers.is_number, cells))
        if is_own:
            starts.append(start)
    return starts


def _is_rule(line: str) -> bool:
    return line.lstrip()[:2] in ("--", "==", "__") and bool(RULE.fullmatch(line))


def _may_align(heads: list[str], rule: str | None, body: list[str]) -> bool:
    """Return whether these lines could be in fixed columns.

    Without a rule, single blanks may line up by chance.
    """
    if any("\t" in line or _OPENS_QUOTE.search(line) or len(line) > _WIDEST for line in (*heads, *body)):
        return False
    return bool(rule) or (len(body) > 2 and all("  " in line.strip() for line in body[:200]))


def _cells_under(
    lines: list[str], heads: list[int], rule: str | None, rows: list[int]
) -> dict[int, list[str]] | None:
    """Cut the `heads` and the `rows` into columns; return None if one has no name or they are unsound."""
    starts = _starts(lines[heads[0]] if heads else "", rule, [lines[index] for index in rows])
    spans = list(pairwise([0, *starts[1:], _WIDEST]))
    cells = {index: [lines[index][a:b].strip() for a, b in spans] for index in (*heads, *rows)}
    is_named = not heads or all(cells[heads[0]])
    return cells if is_named and _is_sound([cells[index] for index in rows]) else None


def cut(lines: list[str], kept: list[int]) -> dict[int, list[str]] | None:
    """Return the cells of the header and of each row, by the index of the line.

    None if the lines do not align.
    """
    rules = [index for index in kept if _is_rule(lines[index])]
    rule = lines[rules[0]] if rules else None
    others = [index for index in kept if index not in rules]
    first = next((place for place, index in enumerate(others) if _is_datum(lines[index])), None)
    if first is None:
        return None
    above, rows = others[:first][-2:], others[first:]  # above are the names, and perhaps units
    if not _may_align([lines[index] for index in above], rule, [lines[index] for index in rows]):
        return None
    cells = _cells_under(lines, above, rule, rows)
    if cells is None and len(above) == 2:  # the upper one may be a title
        return _cells_under(lines, above[1:], rule, rows)
    return cells


def _is_sound(rows: list[list[str]]) -> bool:
    """Return whether two columns or more hold numbers, and none holds numbers that have run together."""
    numeric = 0
    for column in zip(*rows, strict=True):
        words = [cell.split() for cell in column if cell]
        if any(len(each) > 1 and all(map(numbers.is_number, each)) for each in words):
            return False
        numeric += bool(words) and all(len(each) == 1 and numbers.is_number(each[0]) for each in words[:20])
    return numeric >= 2
