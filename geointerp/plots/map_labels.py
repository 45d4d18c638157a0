"""The names of wells and the levels of contours, placed so that none covers another.

They are placed when the figure is drawn, since only then is the map's scale known. A label with no free place
is left out, which thins a crowded map. Libraries for this place upright labels only, and drop none.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform

from geointerp.core.arrays import Floats
from geointerp.geometry.contours import Contour

_FONT_SIZE = 6.5  # points
_CLEARANCE = 2.5  # points between a well and its label
_AREA_PER_WELL = 3000.0  # square points of the map for each well that is labelled; more would hide it
_MOST_AVOIDED = 400  # wells; more are small dots, which a label may cover
_LABEL_SPACING = 150.0  # points along a contour, or between two labels of one level
_MOST_CONTOURS = 300  # the longest, which alone are tried
_STRAIGHT = 0.93  # chord over arc, under a label
_SIDES = ((1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0))  # in order of preference
_BACKING = {"boxstyle": "round,pad=0.1", "facecolor": "white", "edgecolor": "none"}


def _spread_out(points: Floats, count: int) -> list[int]:
    """Return the indices of `count` of the points, each as far as can be from those before it."""
    order, distance = [], np.full(len(points), np.inf)
    for _ in range(min(count, len(points))):
        order.append(int(distance.argmax()))
        distance = np.minimum(distance, np.hypot(*(points - points[order[-1]]).T))
        distance[order[-1]] = -1.0
    return order


class _Room:
    """The boxes that are taken, as centres and half sides in pixels."""

    def __init__(self, frame: Any) -> None:
        self._low, self._high = frame.min, frame.max
        self._centres, self._halves = np.empty((0, 2)), np.empty((0, 2))

    def take(self, centres: Floats, half: Floats) -> None:
        centres = np.atleast_2d(centres)
        self._centres = np.vstack([self._centres, centres])
        self._halves = np.vstack([self._halves, np.broadcast_to(half, centres.shape)])

    def is_free(self, centre: Floats, half: Floats) -> bool:
        inside = (centre - half >= self._low).all() and (centre + half <= self._high).all()
        return bool(inside and not (np.abs(self._centres - centre) < self._halves + half).all(axis=1).any())


class Labels(Artist):
    """An artist that places and draws the labels of wells and contours.

    `texts` are those of the `wells`, if they have any. No contour's label is put where `is_hidden` says so.
    """

    zorder = 8

    def __init__(
        self, wells: Floats, texts: Sequence[str], contours: Sequence[Contour], is_hidden: Any
    ) -> None:
        super().__init__()
        self._wells, self._contours, self._is_hidden = wells, contours, is_hidden
        self.texts, self.families = list(texts), list(rcParams["font.family"])
        self.placed: list[Text] = []
        self.set_in_layout(False)

    def get_children(self) -> list[Artist]:
        return list(self.placed)

    def draw(self, renderer: Any) -> None:
        axes: Any = self.axes
        self.placed, point = [], renderer.points_to_pixels(1.0)
        room, wells = _Room(axes.bbox), axes.transData.transform(self._wells).reshape(-1, 2)
        shown = np.flatnonzero(((wells >= axes.bbox.min) & (wells <= axes.bbox.max)).all(axis=1))
        if len(shown) <= _MOST_AVOIDED:
            room.take(wells[shown], np.full(2, 0.9 * _CLEARANCE * point))
        if self.texts:
            most = int(axes.bbox.width * axes.bbox.height / point**2 / _AREA_PER_WELL)
            for well in shown[_spread_out(wells[shown], most)]:
                self._label_well(self.texts[well], wells[well], room, renderer)
        spots: dict[float, list[Floats]] = {}
        longest = sorted(self._contours, key=lambda each: -len(each.vertices))[:_MOST_CONTOURS]
        for contour in sorted(longest, key=lambda each: not each.level.is_index):
            self._label_contour(contour, spots.setdefault(contour.level.value, []), room, renderer)
        for text in self.placed:
            text.draw(renderer)

    def _text(self, words: str, renderer: Any, opacity: float, **style: Any) -> tuple[Text, Floats]:
        """Return a label, and its half sides.

        Its backing is a box, since an outline would turn text into curves.
        """
        text = Text(
            0, 0, words, size=_FONT_SIZE, ha="center", va="center", parse_math=False,
            bbox=_BACKING | {"alpha": opacity}, transform=IdentityTransform(), **style,
        )  # fmt: skip
        text.set_figure(self.figure)
        return text, np.asarray(text.get_window_extent(renderer).size) / 2 + renderer.points_to_pixels(0.8)

    def _label_well(self, words: str, well: Floats, room: _Room, renderer: Any) -> None:
        text, half = self._text(words, renderer, 0.6, linespacing=1.0, family=self.families)
        for side in _SIDES if words else ():
            centre = well + side * (half + renderer.points_to_pixels(_CLEARANCE))
            if room.is_free(centre, half):
                self._place(text, centre, half, room)
                return

    def _place(self, text: Text, centre: Floats, half: Floats, room: _Room) -> None:
        text.set_position((centre[0], centre[1]))
        room.take(centre, half)
        self.placed.append(text)

    def _label_contour(self, contour: Contour, spots: list[Floats], room: _Room, renderer: Any) -> None:
        """Label a contour where it is straight and free.

        `spots` holds the labels that its level has already.
        """
        axes: Any = self.axes
        words, weight = f"{contour.level.value:.10g}", "bold" if contour.level.is_index else "normal"
        text, half = self._text(words, renderer, 0.85, style="italic", weight=weight)
        line, spacing = axes.transData.transform(contour.vertices), renderer.points_to_pixels(_LABEL_SPACING)
        along = np.r_[0, np.cumsum(np.hypot(*np.diff(line, axis=0).T))]
        stops = np.arange(1.5 * half[0], along[-1] - 1.5 * half[0], half[0])
        for stop in stops[np.argsort(np.abs(stops - along[-1] / 2), kind="stable")]:
            reach = [stop - half[0], stop, stop + half[0]]
            start, centre, end = np.column_stack([np.interp(reach, along, axis) for axis in line.T])
            chord = end - start
            if np.hypot(*chord) < _STRAIGHT * 2 * half[0] or any(
                np.hypot(*(centre - s)) < spacing for s in spots
            ):
                continue
            cosine, sine = np.abs(chord) / np.hypot(*chord)
            turned = np.array([[cosine, sine], [sine, cosine]]) @ half
            if room.is_free(centre, turned) and not self._is_hidden(
                axes.transData.inverted().transform([start, end])
            ):
                text.set_rotation((np.degrees(np.arctan2(chord[1], chord[0])) + 90) % 180 - 90)
                self._place(text, centre, turned, room)
                spots.append(centre)
                text, _ = self._text(words, renderer, 0.85, style="italic", weight=weight)
