"""A deck for SPLINT, reconstructed after Table A-1 of Ofoh (1981), whose listing is lost."""

import re
from itertools import pairwise

from geointerp.core import notices
from geointerp.core.ranges import shortest
from geointerp.formats.decks.cards import Cards, inline_table
from geointerp.formats.source import Source

_COUNTS = ["NX", "NY", "NXL", "NYL"]


def recognises(source: Source) -> bool:
    """Return whether the file has a title, four counts, and a card that is not the next row
    of their table.
    """
    _, counts, following, *_ = [line[:72] for line in source.head(4096)] + ["", ""]
    return bool(re.fullmatch(r"(\s+[0-9]+){4}\s*", counts)) and (
        len(following.split()) != 4 or bool(re.fullmatch(r"(..\..){4} *", following))
    )


def _axis(cards: Cards, count: int, name: str) -> list[float]:
    values = cards.values(count, 15, "F4.1", f"the {name} card")
    if any(later <= earlier for earlier, later in pairwise(values)):
        raise cards.error(
            f"the {count} values of {name} (15F4.1) must rise; check their count on card 2, and for a shift"
        )
    return values


def read(source: Source) -> dict[str, str]:
    """Return the options that the deck sets, as text."""
    cards = Cards(source)
    title = cards.title()
    nx, ny, new_nx, new_ny = cards.read("4I5", "card 2", _COUNTS)
    if min(nx, ny) < 2 or min(new_nx, new_ny) < 1:
        raise cards.error("card 2 (4I5) needs NX and NY of at least 2, and NXL and NYL of at least 1")
    x, y = _axis(cards, nx, "SX"), _axis(cards, ny, "SY")
    rows = [cards.values(ny, 9, "F5.2", f"the SF card for x = {each:g}") for each in x]
    new_x, new_y = _axis(cards, new_nx, "SXL"), _axis(cards, new_ny, "SYL")
    cards.finish("the counts on card 2")
    notices.note("as in the thesis, negative values become zero after each pass (--floor 0)")
    return {
        "title": title,
        "floor": "0",
        "decimals": "1",
        "new_x": ",".join(map(shortest, new_x)),
        "new_y": ",".join(map(shortest, new_y)),
        "data": inline_table(
            ["x", "y", "z"],
            ([a, b, z] for a, row in zip(x, rows, strict=True) for b, z in zip(y, row, strict=True)),
        ),
    }
