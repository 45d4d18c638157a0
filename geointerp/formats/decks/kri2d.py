"""The deck of KRI-2D/VOL (Hernández, 1982)."""

import re
from typing import Any

from geointerp.core import notices
from geointerp.core.ranges import shortest
from geointerp.formats.decks.cards import Cards, inline_table
from geointerp.formats.source import Source

VARIABLES = ("thickness", "porosity", "sw")
VARIOGRAM_COLUMNS = (
    "variable",
    "distance",
    "mean",
    *(f"{kind}{n}" for kind in ("gamma", "pairs") for n in range(1, 5)),
)
LAGS, MODEL_POINTS = 21, 71  # cards that the routine TEXPE reads
CARD_SCALES = (1e6, 1e4, 1e4)  # variograms are punched in m^2 and %^2, and printed in km^2 and fractions
NET = (26.7572, 0.489612)  # net thickness from gross, in m


def recognises(source: Source) -> bool:
    """Return whether cards 3 and 4 are in their columns.

    If they are spoilt, something like them, which no table has, is enough.
    """
    lines = [line[:72] for line in source.head(4096)[:7]]
    if (
        len(lines) > 4
        and re.match(r"([ 0-9][0-9]){2} {6}", lines[2])
        and re.fullmatch(r" {5}([ 0-9]{2}[0-9]){3}( *|[ 0-9]{2}[0-9]( .*)?)", lines[3])
    ):
        return True
    for grid, counts, following in zip(lines[1:], lines[2:], lines[3:], strict=False):
        widths = [len(line.split()) for line in (grid, counts, following)]
        if (
            re.fullmatch(r"[-+.\w\s]{25,}", grid)
            and re.fullmatch(r"[\w\s]{9,}", counts.rstrip())
            and counts.split()
        ):
            is_numbers = (
                len(re.findall(r"[0-9]+", grid)) >= 4 and len(re.findall("[A-Za-z]", grid + counts[5:])) <= 2
            )
            if is_numbers and widths[1] <= 5 and widths[2] <= 3 and widths[0] >= 3 and widths[0] != widths[2]:
                return True
    return False


def _models(cards: Cards, names: list[str]) -> list[str]:
    models = []
    for number, name in enumerate(names, 1):
        nugget, reach, sill = cards.read(
            "3F10.3", f"the model card of variable {number}", ["nugget", "range", "sill"]
        )
        if nugget < 0 or reach <= 0 or sill <= 0:
            raise cards.error(
                f"the model card of variable {number} needs a nugget of 0 or more (columns 1-10), and a "
                "range (11-20) and a sill (21-30) above 0; check NDF, and for a lost or extra card above"
            )
        models.append(f"{name}: {shortest(nugget)} nug + {shortest(sill)} sph({shortest(reach)})")
    return models


def _variograms(cards: Cards) -> str:
    """Read the cards of routine TEXPE, and return the experimental variograms as the text of a table.

    Its 71 points of the models are checked and dropped, since the curves are drawn from the models.
    """
    fields = ["distance", *VARIABLES]
    means = [cards.read("4F10.3", f"mean variogram card {n + 1}", fields) for n in range(LAGS)]
    for number in range(MODEL_POINTS):
        cards.read("4F10.3", f"model variogram card {number + 1}", fields)
    gammas = [
        [cards.read("4F10.3", f"{name} variogram card {n + 1}") for n in range(LAGS)] for name in VARIABLES
    ]
    pairs = [
        [[0, *cards.read("20I4", f"{name} pair count card {n + 1}")] for n in range(4)] for name in VARIABLES
    ]
    rows = []
    for variable, scale in enumerate(CARD_SCALES):
        for lag in range(LAGS):
            scaled = [
                float(f"{gamma / scale:.12g}") for gamma in (means[lag][1 + variable], *gammas[variable][lag])
            ]
            rows.append([variable + 1, means[lag][0], *scaled, *(counts[lag] for counts in pairs[variable])])
    return inline_table(VARIOGRAM_COLUMNS, rows)


def read(source: Source) -> dict[str, Any]:
    """Return the options that the deck sets: text, but for the wells, which are a `Source`."""
    cards = Cards(source)
    title = cards.title()
    *names, echo = cards.read("3A8,2X,F2.0", "card 2", ["name 1", "name 2", "name 3", "ECO"])
    nx, ny, x0, y0, dx, dy = cards.read("2I2,6X,4F10.3", "card 3", ["NX", "NY", "XC", "YC", "PASX", "PASY"])
    if min(nx, ny, dx, dy) <= 0:
        raise cards.error(
            "NX and NY (columns 1-4) and PASX and PASY (31-50) of card 3 must be above 0; check for a shift"
        )
    wells, variables, vertices, too_few = cards.read("5X,4I3", "card 4", ["NDAT", "NV", "NDF", "NPOZO"])
    if wells < 1 or not 1 <= variables <= 3 or vertices < 3 or not 0 <= too_few < 50:
        raise cards.error(
            f"card 4 has NDAT {wells} (columns 6-8), NV {variables} (9-11), NDF {vertices} (12-14) and "
            f"NPOZO {too_few} (15-17); expected at least 1 well, 1 to 3 variables, 3 vertices, and "
            "NPOZO below 50"
        )
    outline = [
        cards.read("2F10.0", f"outline card {n + 1} of {vertices}", ["y", "x"])[::-1] for n in range(vertices)
    ]
    models = _models(cards, [name.strip() for name in names[:variables]])
    variograms = _variograms(cards)
    (plotted,) = cards.read("6X,I1", "the IGRA card", ["IGRA"])
    fields = ["x", "y", *VARIABLES[:variables]]
    rows = [cards.read("10X,6F10.2", f"well card {n + 1} of {wells}", fields) for n in range(wells)]
    table = inline_table(fields, ([x, y, *(v if v > 0 else None for v in values)] for x, y, *values in rows))
    cards.finish("NDAT and NDF on card 4")
    notices.note(
        "as in the thesis, the search shrinks (--radius range --shrink 0.8) and cells use "
        "--cell-variance exact"
    )
    return {
        "title": title,
        "variable": models,
        "net": ",".join(map(shortest, NET)),
        "grid": ",".join(map(shortest, (x0, y0, dx, dy, nx, ny))),
        "radius": "range",
        "shrink": "0.8",
        "max_points": "50",
        "min_points": str(too_few + 1),
        "cell_variance": "exact",
        "print_cells": str(echo != 0),
        "plot_variograms": str(plotted != 0),
        "data": Source.of_text(source.name, table, cards.line - wells),  # its rows keep their cards' lines
        "outline": inline_table(["x", "y"], outline),
        "variograms": variograms,
    }
