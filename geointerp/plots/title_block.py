"""The title block at the foot of a map: what it shows, and how it was made."""

import textwrap
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

_LETTER, _LINE, _PAD = 0.068, 0.14, 0.07  # inches: a letter's mean width, a line's height, and a margin
_WIDEST = 45  # letters; a longer text is wrapped before it takes room from the others


def draw_title_block(figure: Figure, entries: Mapping[str, str]) -> None:
    """Add a row of boxes below a figure, one for each entry that has a text. The first is in bold."""
    entries = {heading: text for heading, text in entries.items() if text}
    width, height = figure.get_size_inches()
    letters = np.array([max(min(len(text), _WIDEST), len(heading)) + 3 for heading, text in entries.items()])
    widths = (width - 2 * _PAD) * letters / letters.sum()
    texts = [
        textwrap.wrap(text, max(int((room - _PAD) / _LETTER), 4), break_on_hyphens=False) or [""]
        for text, room in zip(entries.values(), widths, strict=True)
    ]
    depth = _LINE * (1 + max(map(len, texts))) + 1.5 * _PAD
    whole = height + depth + 2 * _PAD
    figure.set_size_inches(width, whole)
    figure.set_layout_engine("constrained", rect=(0, 1 - height / whole, 1, height / whole))
    in_inches: dict[str, Any] = {"transform": figure.dpi_scale_trans}
    lefts = _PAD + np.cumsum(widths) - widths
    for number, (heading, lines, left, room) in enumerate(zip(entries, texts, lefts, widths, strict=True)):
        figure.add_artist(Rectangle((left, _PAD), room, depth, fill=False, linewidth=0.7, **in_inches))
        figure.text(left + _PAD, depth + _PAD / 3, heading, size=6.5, color="0.35", va="top", **in_inches)
        figure.text(
            left + _PAD, depth + _PAD / 3 - _LINE, "\n".join(lines), size=8, va="top",
            weight="normal" if number else "bold", **in_inches,
        )  # fmt: skip
