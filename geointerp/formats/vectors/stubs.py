"""Paths that are too short to be an outline or a fault, as a slip of the mouse leaves them."""

import difflib
import re
from collections.abc import Sequence

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted, listed
from geointerp.formats.source import Source
from geointerp.formats.vectors.bln import Polyline

_ALIKE = 0.7  # by difflib, as West and Wset are
_SERIAL = re.compile(r"[0-9]+|\b[A-Za-z]$")  # all that differs between Lease 1 and 2, or Block A and B


def has_area(vertices: Floats) -> bool:
    """Return whether some vertices are at least three, and not all on one line."""
    offsets = vertices[:, :2] - vertices[0, :2]
    furthest = offsets[np.abs(offsets).sum(axis=1).argmax()]
    return bool((offsets[:, 0] * furthest[1] != offsets[:, 1] * furthest[0]).any())


def _is_mistyped(name: str, other: str) -> bool:
    if _SERIAL.sub("", name) == _SERIAL.sub("", other) or min(len(name), len(other)) < 3:
        return False
    return other in name or difflib.SequenceMatcher(None, name, other).ratio() >= _ALIKE


def _refuse_slips(source: Source, paths: Sequence[Polyline], place: int) -> None:
    """Refuse a stub in a table that seems to be a row of its neighbour, under a mistyped name."""
    stub = paths[place]
    names = [
        paths[n].name for n in (place - 1, place + 1) if 0 <= n < len(paths) and paths[n].name != stub.name
    ]
    for name in filter(None, names if stub.name and stub.line else ()):
        if names.count(name) == 2 or _is_mistyped(stub.name, name):
            raise source.error(
                f"{stub.name!r} has too few vertices, and may be a row of {name!r}; correct or remove it",
                stub.line,
            )


def report(source: Source, stubs: Sequence[Polyline], lack: str) -> None:
    """Warn that some paths were skipped, and say what they `lack`."""
    if stubs:
        names = listed(dict.fromkeys(stub.name for stub in stubs if stub.name))
        lines = [stub.line for stub in stubs if stub.line]
        places = (f" of {names}" if names else "") + (f", on {source.where(lines)}" if lines else "")
        notices.warn(f"{source.name}: skipped {counted(len(stubs), 'stub')} with {lack}{places}")


def without(source: Source, paths: Sequence[Polyline], is_whole: Sequence[bool], lack: str) -> list[Polyline]:
    """Return the paths that are whole, with a warning that the others were skipped for what they `lack`."""
    places = np.flatnonzero(np.logical_not(is_whole)).tolist()
    for place in places:
        _refuse_slips(source, paths, place)
    report(source, [paths[place] for place in places], lack)
    return [path for path, whole in zip(paths, is_whole, strict=True) if whole]
