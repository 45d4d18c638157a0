"""Figures without pyplot's global state, saved so that equal results give equal bytes."""

import threading
import warnings
from collections.abc import Callable
from typing import Any, BinaryIO

import matplotlib
from matplotlib.figure import Figure

_STYLE: Any = {
    "text.parse_math": False,  # a dollar sign in a title is a dollar sign
    "text.usetex": False,
    "svg.hashsalt": "geointerp",
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 8),
    "legend.fontsize": 8,
}
_UNDATED: dict[str, dict[str, Any]] = {".pdf": {"CreationDate": None}, ".svg": {"Date": None}}
_one_at_a_time = threading.Lock()  # the style is global, and a cluster's tasks may be threads


def panels(
    rows: int, columns: int, title: str = "", size: tuple[float, float] = (5.2, 4.2)
) -> tuple[Figure, list[Any]]:
    """A figure and its axes, row by row. `size` is that of one panel, in inches."""
    figure = Figure(figsize=(size[0] * columns, size[1] * rows + 0.3 * bool(title)), layout="constrained")
    if title:
        figure.suptitle(title)
    return figure, list(figure.subplots(rows, columns, squeeze=False).ravel())


def save(draw: Callable[[], Figure], stream: BinaryIO, suffix: str) -> None:
    # matplotlib warns of missing glyphs and flat ranges, which are no fault of the run.
    with _one_at_a_time, matplotlib.rc_context(_STYLE), warnings.catch_warnings(action="ignore"):
        extra = {"metadata": _UNDATED[suffix]} if suffix in _UNDATED else {}
        draw().savefig(stream, format=suffix[1:], dpi=130, **extra)
