"""A text column, such as a facies, as 1 where it is one category and 0 where it is another."""

import numpy as np

from geointerp.core import notices
from geointerp.core.errors import listed, nearest_word
from geointerp.core.ranges import shortest
from geointerp.formats import nulls, numbers
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table


def _holding(table: Table, category: str) -> int:
    found = [
        column
        for column in columns.labels(table, ())
        if category.casefold() in (text.casefold() for text in table.texts(column))
    ]
    if len(found) != 1:
        raise table.source.error(
            f"{len(found)} text columns hold {category!r}; name the one with --value. The columns are: "
            f"{table.choices()}"
        )
    return found[0]


def _is_same(text: str, category: str) -> bool:
    try:
        return float(text) == float(category)  # a facies code may be written 2 or 2.0
    except ValueError:
        return text.casefold() == category.casefold()


def warn_of_null_words(table: Table, column: int) -> None:
    """Warn of a word such as "None" that means no data, but in a column of classes may be the name of one."""
    words = {text.strip() for text in table.texts(column)}
    doubtful = [each for each in words if each.isalpha() and each.lower() not in ("na", "nan", "null")]
    for word in sorted(filter(numbers.is_null, doubtful)):
        notices.warn(
            f"{table.source.name}: {word!r} under {table.name(column)} means no data, so those rows are "
            "skipped; if it is a class, give it another name"
        )


def _known(table: Table, texts: list[str]) -> list[bool]:
    """Return which cells of a text column are neither empty nor a null code, such as -999.25."""
    values = np.array([numbers.read(text, "," if "," in text else ".") for text in texts], dtype=np.float64)
    is_code = nulls.given_codes(values, table.reading.missing)
    for code, places in nulls.usual_codes(values, table.reading.not_missing, of_grid=False):
        is_code |= places
        notices.read_as(
            f"{shortest(code)} in {table.source.name}", "no data", "it is a usual code", "--not-missing"
        )
    return [not (coded or numbers.is_null(text)) for text, coded in zip(texts, is_code, strict=True)]


def with_indicator(table: Table, value: str | None, category: str) -> tuple[Table, str]:
    """Return the table with one more column, the indicator, and how to ask for it.

    A null cell stays empty.
    """
    category = category.strip()
    column = columns.find(table, value, "--value") if value else _holding(table, category)
    warn_of_null_words(table, column)
    texts = table.texts(column)
    known = (~np.isnan(table.numbers(column))).tolist() if table.is_numeric(column) else _known(table, texts)
    indicator = np.where(known, [_is_same(text, category) for text in texts], np.nan)
    kinds = sorted({text for text, has in zip(texts, known, strict=True) if has})
    if 1 not in indicator or 0 not in indicator:
        raise table.source.error(
            f"--category needs wells with and without {category!r}"
            f"{nearest_word(category, set(kinds) - {category})}; "
            f"{table.name(column)} holds {listed(kinds)}"
        )
    return table.with_column(f"{table.name(column)} = {category}", indicator), f"col{len(table.names) + 1}"
