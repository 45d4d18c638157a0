"""Contours as lines that a GIS or a CAD program opens."""

from collections.abc import Sequence

from geointerp.geometry.contours import Contour


def dxf_text(contours: Sequence[Contour]) -> str:
    """Return the contours as DXF release 12, which any CAD program reads.

    They are polylines at their level's height, on two layers.
    """
    groups: list[tuple[int, object]] = [(0, "SECTION"), (2, "ENTITIES")]
    for level, vertices in contours:
        layer = (8, "CONTOUR_INDEX" if level.is_index else "CONTOUR")
        groups += [(0, "POLYLINE"), layer, (66, 1), (10, 0.0), (20, 0.0), (30, level.value)]
        for x, y in vertices.tolist():
            groups += [(0, "VERTEX"), layer, (10, x), (20, y), (30, level.value)]
        groups += [(0, "SEQEND"), layer]
    groups += [(0, "ENDSEC"), (0, "EOF")]
    return "".join(f"{code:3}\n{value}\n" for code, value in groups)
