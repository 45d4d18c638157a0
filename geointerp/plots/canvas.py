"""Figures without pyplot's global state, saved so that equal results give equal bytes."""

import io
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, BinaryIO

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from geointerp.core import notices, process
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted, listed
from geointerp.plots.lettering import make_legible

_STYLE: Any = {
    "text.parse_math": False,  # a dollar sign in a title is a dollar sign
    "text.usetex": False,
    "svg.hashsalt": "geointerp",
    "svg.fonttype": "none",  # text stays text, to be searched and edited
    "pdf.fonttype": 42,
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 8),
    "legend.fontsize": 8,
}
_UNDATED: dict[str, dict[str, Any]] = {".pdf": {"CreationDate": None}, ".svg": {"Date": None}}
_DRAWING_MODULES = r"(geointerp\.plots|matplotlib|mpl_toolkits|contourpy)\b"
_lent: ContextVar[Sequence[Any]] = ContextVar("lent", default=())  # the axes of a caller in Python
_one_at_a_time = threading.Lock()  # the style is global, and a cluster's tasks may be threads


class _ShownInNotebooks(Figure):
    """A figure that a notebook shows at once.

    It shows a plain `Figure` only once pyplot has chosen a back end.
    """

    def _repr_png_(self) -> bytes:
        with notices.silenced():  # it warned when it was drawn
            save(lambda: self, picture := io.BytesIO(), ".png")
        return picture.getvalue()


def panels(
    rows: int, columns: int, title: str = "", size: tuple[float, float] = (5.2, 4.2)
) -> tuple[Figure, list[Any]]:
    """Return a figure and its axes, row by row. `size` is that of one panel, in inches."""
    figure = _ShownInNotebooks(
        figsize=(size[0] * columns, size[1] * rows + 0.3 * bool(title)), layout="constrained"
    )
    if title:
        figure.suptitle(title)
    return figure, _with_callers(list(figure.subplots(rows, columns, squeeze=False).ravel()))


def _with_callers(own: list[Any]) -> list[Any]:
    """Return a figure's axes, with any that a caller has lent in place of the first ones."""
    lent = _lent.get()
    if len(lent) > len(own):
        raise InputError(f"the picture has {counted(len(own), 'panel')}; give `ax` no more axes than that")
    return [*lent, *own[len(lent) :]]


@contextmanager
def drawing_into(axes: Sequence[Any]) -> Iterator[None]:
    """Draw a figure's first panels into these axes, inside a `with` block. Its other panels are lost."""
    token = _lent.set(axes)
    try:
        yield
    finally:
        _lent.reset(token)


def mosaic(
    layout: list[list[int]], size: tuple[float, float], widths: list[float], title: str = ""
) -> tuple[Figure, list[Any]]:
    """Return a figure of this `size` in inches, and its axes in the order of their numbers in `layout`."""
    with drawing_into(()):
        figure, (whole,) = panels(1, 1, title, size)
    whole.remove()
    axes = figure.subplot_mosaic(layout, width_ratios=widths)  # type: ignore[arg-type]
    return figure, _with_callers([axes[number] for number in sorted(axes)])


def contoured(axes: Any, x: Floats, y: Floats, height: Floats, **labels: str) -> None:
    """Draw filled contours of `height` (len(y), len(x)), with a colour bar."""
    known = np.ma.masked_invalid(height)
    if min(height.shape) > 1 and known.count() and known.max() > known.min():
        artist = axes.contourf(x, y, known, levels=16)
        axes.contour(x, y, known, levels=artist.levels[1:-1], colors="k", linewidths=0.3)
    else:
        artist = axes.scatter(*np.meshgrid(x, y), c=height)
    axes.figure.colorbar(artist, ax=axes)
    axes.set(**labels)


def relief(axes: Any, x: Floats, y: Floats, height: Floats, **labels: str) -> None:
    """Replace a panel by a view of the surface in three dimensions."""
    solid = axes.figure.add_subplot(axes.get_subplotspec(), projection="3d")
    axes.remove()
    solid.plot_surface(*np.meshgrid(x, y), height, cmap="viridis", rcount=80, ccount=80, linewidth=0)
    solid.set(**labels)
    solid.locator_params(nbins=5)  # more numbers would run together on a slanting axis


def mark_best(axes: Any, *position: float) -> None:
    """Draw a star at the position of the best case."""
    axes.plot(*position, "*", ms=13, mfc="crimson", mec="w", clip_on=False, zorder=5)


def over_cases(axes: Any, cases: Mapping[str, Floats], values: Floats, name: str) -> None:
    """Draw values over two variables: a curve if one is fixed, contours if they fill a grid, else points."""
    (across, x), (up, y) = cases.items()
    (xs, column), (ys, row) = np.unique(x, return_inverse=True), np.unique(y, return_inverse=True)
    best = np.nanargmax(values)
    if min(len(xs), len(ys)) == 1:
        across, x = (across, x) if len(xs) > 1 else (up, y)
        axes.plot(np.sort(x), values[np.argsort(x)], ".-")
        up, y = name, values
    elif len(xs) * len(ys) == len(values):
        height = np.full((len(ys), len(xs)), np.nan)
        height[row, column] = values
        contoured(axes, xs, ys, height, title=name)
    else:
        axes.figure.colorbar(axes.scatter(x, y, c=values), ax=axes, label=name)
    mark_best(axes, x[best], y[best])
    axes.set(xlabel=across, ylabel=up)


@contextmanager
def styled() -> Iterator[None]:
    """Apply the style that every figure is drawn and saved in, inside a `with` block."""
    # matplotlib warns of flat ranges, which are no fault of the run, and of each missing glyph by its code.
    with (
        _one_at_a_time,
        matplotlib.rc_context(_STYLE),
        process.warnings_ignored(_DRAWING_MODULES),
        np.errstate(all="ignore"),
    ):
        yield


def _warn_of_boxes(texts: list[str]) -> None:
    if texts:
        notices.warn(
            f"no installed font has all the letters of {listed(texts, 3)}, so the picture shows boxes; "
            "draw an .svg, which keeps its text, or install such a font and clear matplotlib's cache"
        )


def drawn(draw: Callable[[], Figure]) -> Figure:
    """Draw a figure in the common style, and warn of text that cannot be shown."""
    with styled():
        boxes = make_legible(figure := draw())
    _warn_of_boxes(boxes)
    return figure


def save(draw: Callable[[], Figure], stream: BinaryIO, suffix: str) -> None:
    """Draw a figure in the common style, and write it without a date in the format that `suffix` names."""
    with styled():
        boxes = make_legible(figure := draw())
        extra: dict[str, Any] = {"metadata": _UNDATED[suffix]} if suffix in _UNDATED else {}
        figure.savefig(stream, format=suffix[1:], dpi=130, **extra)
    if suffix != ".svg":  # whose viewer finds its own fonts
        _warn_of_boxes(boxes)
