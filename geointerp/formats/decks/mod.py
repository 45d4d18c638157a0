"""The two inputs of mod (Pan, 1995): the `mod.in` that dis.f writes, and a regular grid as it was typed."""

from typing import Any

from geointerp.core import limits
from geointerp.core.ranges import shortest
from geointerp.formats.decks.cards import inline_table
from geointerp.formats.decks.counts import is_counted_deck
from geointerp.formats.decks.list_input import ListInput, leading_numbers
from geointerp.formats.source import Source

_VARIABLES = ("ti2", "deve")


def _numbers_in_each_line(source: Source) -> list[int]:
    return [len(leading_numbers(line)) for line in source.head(4096) if line.strip()]


def recognises(source: Source) -> bool:
    """Return whether the file has counts and a blank line, or is two lines of three numbers.

    A table with no header would have two columns.
    """
    return is_counted_deck(source) or _numbers_in_each_line(source) == [3, 3]


def _cases(deck: ListInput) -> dict[str, Any]:
    dimensions, count = deck.read(["nd", "nn"])
    if dimensions != len(_VARIABLES):
        raise deck.error(f"nd is {dimensions:g}, but a schedule has 2 variables, ti2 and deve; write 2")
    cases = deck.count(count, "nn, the number of cases,", 1, limits.RANGE_STEPS)
    deck.skip_words()
    header_line = deck.line
    table = inline_table(_VARIABLES, [deck.read(_VARIABLES) for _ in range(cases)])
    deck.finish("nn, the number of cases")
    return {"at": Source.of_text(deck.source.name, table, header_line)}


def _regular_grid(deck: ListInput) -> dict[str, Any]:
    settings = {}
    for name, count_name in zip(_VARIABLES, ("n1", "n2"), strict=True):
        least, most, count = deck.read([f"{name}_min", f"{name}_max", count_name])
        steps = deck.count(count, f"{count_name}, the number of levels,", 1, limits.RANGE_STEPS) - 1
        if (steps == 0) != (least == most):
            raise deck.error(f"{count_name} must be 1 if {name}_min equals {name}_max, and more if not")
        parts = (least, most, (most - least) / steps) if steps else (least,)
        settings[name] = ":".join(map(shortest, parts))
    deck.finish("that it holds `ti2_min ti2_max n1` and `deve_min deve_max n2` only")
    return settings


def read(source: Source) -> dict[str, Any]:
    """Return the options that the deck sets: a table of cases, or a range for each variable."""
    deck = ListInput(source)
    return _cases(deck) if _numbers_in_each_line(source)[:1] == [2] else _regular_grid(deck)
