"""A deck of the arguments of REGSPH (Clark, 1977). It is ours: her routine reads nothing."""

from geointerp.core import limits, notices
from geointerp.core.ranges import shortest
from geointerp.formats.decks.list_input import ListInput, leading_numbers
from geointerp.formats.source import Source

_ARGUMENTS = ["NH", "A", "C", "EL"]


def recognises(source: Source) -> bool:
    """Return whether the first line has four numbers. A variogram with no header would have two columns."""
    lines = [line for line in source.head(4096) if line.strip()]
    return bool(lines) and len(leading_numbers(lines[0])) == len(_ARGUMENTS)


def read(source: Source) -> dict[str, str]:
    """Return the options that the deck sets, as text."""
    deck = ListInput(source)
    count, reach, sill, length = deck.read(_ARGUMENTS)
    lags = deck.count(count, "NH, the number of distances,", 1, limits.LAG_CLASSES)
    if reach <= 0 or sill <= 0 or length < 0:
        raise deck.error("the range A and the sill C must be above 0, and the length EL 0 or more")
    distances = deck.read([f"H({number})" for number in range(1, lags + 1)])
    if min(distances) < 0:
        raise deck.error(f"the distance {min(distances):g} is negative; give 0 or more")
    deck.finish("NH, the number of distances")
    notices.note("this deck is geointerp's own: Clark's routine takes the same values as arguments")
    return {
        "range": shortest(reach),
        "sill": shortest(sill),
        "length": shortest(length),
        "distances": ",".join(map(shortest, distances)),
    }
