"""Making the users' own text in a figure legible: no control characters, and a font for every script."""

import contextlib
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from matplotlib import font_manager, rcParams
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text
from matplotlib.ticker import ScalarFormatter

from geointerp.plots.map_labels import Labels

# No font draws these, and XML forbids most of them. A line feed is left, since it starts a new line.
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def _plain(text: str) -> str:
    """Return the text with a blank for each tab or the like, and without other control characters."""
    return _CONTROLS.sub(lambda found: " " if found[0].isspace() else "", text)


def _clean_ticks(figure: Figure) -> None:
    """Clean the names along the axes, which a formatter would write anew at each drawing."""
    for axis in (each for axes in figure.axes for each in (axes.xaxis, axes.yaxis)):
        formatter = axis.get_major_formatter()
        if not isinstance(formatter, ScalarFormatter):
            places = list(axis.get_majorticklocs())
            labels = formatter.format_ticks(places)
            if not all(label.isascii() and label.isprintable() for label in labels):
                axis.set_ticks(places, labels=list(map(_plain, labels)))


@cache
def _characters(font_file: str) -> frozenset[str]:
    with contextlib.suppress(OSError, RuntimeError):  # the font has been removed, or is damaged
        return frozenset(map(chr, FT2Font(font_file).get_charmap()))
    return frozenset()


def _file_of(family: str) -> str:
    return str(font_manager.findfont(font_manager.FontProperties(family=[family])))


def _installed_families() -> list[str]:
    """Return the families that have an upright font of normal weight, less those that only draw boxes."""
    usual = (
        font for font in font_manager.fontManager.ttflist if (font.style, font.weight) == ("normal", 400)
    )
    return sorted({font.name for font in usual if "lastresort" not in Path(font.fname).name.lower()})


def _fonts_for(words: Iterable[str]) -> tuple[list[str], set[str]]:
    """Return the families that draw the words, the usual ones first, and the letters that none has."""
    lacking = {letter for letter in set("".join(words)) if not letter.isascii() and letter.isprintable()}
    families = list(rcParams["font.family"])
    for family in families if lacking else ():
        lacking -= _characters(_file_of(family))
    for family in _installed_families() if lacking else ():
        if lacking and (found := lacking & _characters(_file_of(family))):
            families.append(family)
            lacking -= found
    return families, lacking


def make_legible(figure: Figure) -> list[str]:
    """Clean a figure's texts, and add installed fonts for what the usual one lacks.

    It returns the texts with letters that no font has.
    """
    _clean_ticks(figure)
    texts: list[Text] = figure.findobj(Text)
    of_wells: list[Labels] = figure.findobj(Labels)  # which become texts only when they are drawn
    for text in texts:
        text.set_text(_plain(text.get_text()))
    for labels in of_wells:
        labels.texts = list(map(_plain, labels.texts))
    words = [*(text.get_text() for text in texts), *(each for labels in of_wells for each in labels.texts)]
    families, lacking = _fonts_for(words)
    for text in texts:
        if not text.get_text().isascii():
            text.set_fontfamily(families)
    for labels in of_wells:
        labels.families = families
    return [" ".join(each.split()) for each in dict.fromkeys(words) if not lacking.isdisjoint(each)]
