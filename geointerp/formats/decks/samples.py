"""The deck of lsq and krig (Pan, 1995): `n m`, a blank line, m samples, a count, and that many targets."""

from typing import Any

from geointerp.core import limits, notices
from geointerp.formats.decks.cards import inline_table
from geointerp.formats.decks.counts import MOST_VARIABLES, opening_counts
from geointerp.formats.decks.list_input import ListInput, leading_numbers
from geointerp.formats.source import Source


def recognises(source: Source) -> bool:
    """Return whether the file has two counts, and then a line that could not be the second row of their
    table.
    """
    second = [*source.head(4096), ""][1]
    return bool(opening_counts(source)) and len(leading_numbers(second)) != 2 and ";" not in second


def read(source: Source) -> dict[str, Any]:
    """Return the options of lsq that the deck sets: the samples, the basis and any targets."""
    deck = ListInput(source)
    variables, samples = deck.read(["n", "m"])
    names = [
        f"x{n + 1}" for n in range(deck.count(variables, "n, the number of variables,", 1, MOST_VARIABLES))
    ]
    count = deck.count(samples, "m, the number of samples,", 1, limits.DATA)
    deck.skip_words()
    header_line = deck.line
    table = inline_table([*names, "y"], [deck.read([*names, "y"]) for _ in range(count)])
    settings = {"data": Source.of_text(source.name, table, header_line), "basis": "pairs"}
    deck.skip_words()
    if not deck.exhausted:
        count = deck.count(deck.read(["the number of targets"])[0], "the number of targets", 0, limits.DATA)
        deck.skip_words()
        if count:
            settings["at"] = inline_table(names, [deck.read(names) for _ in range(count)])
    deck.finish("the numbers of samples and targets")
    if len(names) > 2:
        notices.note(
            "as in the thesis, no term mixes over two variables (--basis pairs); tables use --basis full"
        )
    return settings


def read_for_kriging(source: Source) -> dict[str, Any]:
    """Return the options of krig that the deck sets. Of samples at one site, the first is kept."""
    return read(source) | {"duplicates": "first"}
