"""The deck of cut (Pan, 1995)."""

from geointerp.core import limits, notices
from geointerp.core.ranges import shortest
from geointerp.formats.decks.cards import inline_table
from geointerp.formats.decks.list_input import ListInput, leading_numbers
from geointerp.formats.source import Source

# Each line's values: the FORTRAN's name, and the option that it sets.
_LINES = [
    {
        "rw": "well_radius",
        "ns": "streamlines",
        "np": "difference_steps",
        "nt": "time_steps",
        "kw": "images",
        "kpat": "pattern",
    },
    {
        "itermax": "max_steps",
        "err": "tolerance",
        "maxcvg": "max_iterations",
        "factor": "",
        "flim": "step_limit",
    },
    {"price": "price", "cost1": "cost_injection", "cost2": "cost_oil", "cost3": "cost_water"},
    {"rate": "discount_rate", "time_ref": "end_time", "period": "period", "scale": "scale"},
]


def recognises(source: Source) -> bool:
    """Return whether the file has numbers from the first line on, in rows of different lengths."""
    counts = [len(leading_numbers(line)) for line in source.head(4096) if line.strip()][:6]
    return bool(counts) and counts[0] > 0 and len(set(counts)) > 1


def read(source: Source) -> dict[str, str]:
    """Return the options that the deck sets, as text."""
    deck, settings = ListInput(source), {"method": "thesis"}
    for line in _LINES:
        values = dict(zip(line, deck.read(list(line)), strict=True))
        settings |= {option: shortest(values[name]) for name, option in line.items() if option}
        if "kpat" in values:
            settings["pattern"] = ("isolated", "repeated")[deck.count(values["kpat"], "kpat", 0, 1)]
    rates = deck.read(["q2", "q3", "q4"])
    if min(rates) < 0 or sum(rates) > 4 + 1e-9:
        raise deck.error("q2, q3 and q4 cannot be negative, or add up to over 4; q5 is what they leave of 4")
    settings["rates"] = ",".join(map(shortest, [*rates, max(round(4 - sum(rates), 12), 0.0)]))
    patterns = []
    for _ in range(
        deck.count(deck.read(["the number of patterns"])[0], "the number of patterns", 1, limits.RANGE_STEPS)
    ):
        patterns.append(deck.read(["b", "c", "d"]))
        deck.skip_words()  # the names of three files that the program never wrote
    deck.finish("the number of patterns")
    notices.note("a deck runs by --method thesis, whose NPVs are up to 10% high; --method exact is converged")
    return settings | {"at": inline_table(["b", "c", "d"], patterns)}
