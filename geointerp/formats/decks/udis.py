"""The input of udis (Pan, 1995): the number of factors and the number of levels."""

from geointerp.core import limits
from geointerp.formats.decks.list_input import ListInput
from geointerp.formats.source import Source


def read(source: Source) -> dict[str, str]:
    """Return the options that the deck sets, as text."""
    deck = ListInput(source)
    factors, levels = deck.read(["s", "q"])
    settings = {
        "factors": str(deck.count(factors, "s, the number of factors,", 1, limits.DESIGN_LEVELS)),
        "levels": str(deck.count(levels, "q, the number of levels,", 2, limits.DESIGN_LEVELS)),
    }
    deck.finish("that it holds `s q` only")
    return settings
