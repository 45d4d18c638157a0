"""Contours as lines that a GIS or a CAD program opens."""

from collections.abc import Sequence

from geointerp.formats.vectors.dxf_writing import unit_code
from geointerp.geometry.contours import Contour


def dxf_text(contours: Sequence[Contour], crs: str | None = None) -> str:
    """Return the contours as DXF release 12, which any CAD program reads.

    They are polylines at their level's height, on two layers, in the unit of `crs` if that is given.
    """
    groups: list[tuple[int, object]] = []
    if unit := unit_code(crs):
        groups += [(0, "SECTION"), (2, "HEADER"), (9, "$INSUNITS"), (70, unit), (0, "ENDSEC")]
    groups += [(0, "SECTION"), (2, "ENTITIES")]
    for level, vertices in contours:
        layer = (8, "CONTOUR_INDEX" if level.is_index else "CONTOUR")
        groups += [(0, "POLYLINE"), layer, (66, 1), (10, 0.0), (20, 0.0), (30, level.value)]
        is_ring = len(vertices) > 3 and bool((vertices[0] == vertices[-1]).all())
        groups += [(70, 1)] * is_ring
        for x, y in vertices[: len(vertices) - is_ring].tolist():
            groups += [(0, "VERTEX"), layer, (10, x), (20, y), (30, level.value)]
        groups += [(0, "SEQEND"), layer]
    groups += [(0, "ENDSEC"), (0, "EOF")]
    return "".join(f"{code:3}\n{value}\n" for code, value in groups)
