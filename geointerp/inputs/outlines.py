"""Outlines and faults, with a warning if they do not seem to belong to the wells."""

from functools import partial

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted
from geointerp.formats.source import Source
from geointerp.formats.tables.seismic_exports import is_charisma_sticks
from geointerp.formats.tables.table import Reading
from geointerp.geometry.grid import bounds_of
from geointerp.geometry.outline import Outline
from geointerp.inputs.frames import Frame, Names

Bounds = tuple[float, float, float, float]


def are_apart(one: Bounds, other: Bounds) -> bool:
    """Return whether two boxes are further apart than half the larger's size."""
    gap = max(one[0] - other[2], other[0] - one[2], one[1] - other[3], other[1] - one[3])
    return gap > max(max(box[2] - box[0], box[3] - box[1]) for box in (one, other)) / 2


def warn_if_far(what: str, box: Bounds, wells: Floats | None) -> None:
    """Warn if a `box` of west, south, east and north is nowhere near the wells."""
    if wells is not None and are_apart(box, bounds_of(wells)):
        swapped = not are_apart(box, bounds_of(wells[:, ::-1]))
        cause = (
            "x and y seem to be swapped in one of them"
            if swapped
            else "check their units and coordinate system"
        )
        notices.warn(f"{what} is far from the wells; {cause}")


def load_outlines(
    source: Source, reading: Reading, names: Names, wells: Floats | None, frame: Frame
) -> list[Outline]:
    """Return the outlines in a file, with a warning if they do not seem to belong to the wells."""
    from geointerp.formats.vectors.outlines import read_outlines

    outlines = read_outlines(source, reading, names, partial(frame.paths, source))
    whole = Outline.union(outlines)
    if wells is None or are_apart(whole.bounds, bounds_of(wells)):
        warn_if_far(f"the outline {source.name}", whole.bounds, wells)
    else:
        inside, if_swapped = (whole.contains(points[:5000]).mean() for points in (wells, wells[:, ::-1]))
        if if_swapped > max(0.6, 2 * inside):
            notices.warn(
                f"the outline {source.name} holds far more wells with x and y swapped; check its columns"
            )
        elif inside == 0:
            notices.warn(f"the outline {source.name} holds no well; check its units and coordinate system")
    return outlines


def load_faults(
    source: Source, reading: Reading, names: Names, wells: Floats | None, frame: Frame
) -> list[Floats]:
    """Return the vertices of each trace or polygon in a file, with a warning if they are
    far from the wells.
    """
    from geointerp.formats.vectors.outlines import read_faults

    if not source.is_binary and is_charisma_sticks(source.head()):
        raise source.error(
            "these are Charisma fault sticks, which run down each fault and not along it; give the traces or "
            "polygons where the faults cut the horizon"
        )
    lines = [line.vertices for line in read_faults(source, reading, names, move=partial(frame.paths, source))]
    notices.detail(f"{source.name} holds {counted(len(lines), 'fault')}")
    warn_if_far(source.name, bounds_of(np.vstack(lines)), wells)
    return lines
