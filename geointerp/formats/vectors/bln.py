"""Surfer's blanking files: for each object a line `count,flag`, and then its vertices."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.core.ranges import shortest
from geointerp.formats import numbers
from geointerp.formats.source import Source
from geointerp.geometry.outline import Outline

_HEADER = re.compile(r"""\s*([0-9]{1,9})(?:[\s,;]+([01]))?(?:[\s,;]+("[^"]*"|[^\s\d,;+.-].*))?[\s,;]*""")


@dataclass(frozen=True)
class Polyline:
    """A named path of vertices (count, 2), and the line of its file on which it starts."""

    vertices: Floats
    name: str = ""
    line: int | None = None
    blanks_inside: bool = False  # BLN's flag 1
    heights: Floats | None = None  # of the vertices, if the file gives them

    @property
    def with_heights(self) -> Floats:
        """The vertices as x, y and z, which is NaN where there is none."""
        heights = np.full(len(self.vertices), np.nan) if self.heights is None else self.heights
        return np.column_stack([self.vertices, heights])


def is_bln(source: Source) -> bool:
    """Return whether the file is BLN: by its extension, or a first line `count,flag` that its length bears
    out.
    """
    if source.suffix == ".bln" or source.is_binary:
        return source.suffix == ".bln"
    if not _HEADER.fullmatch(next((line for line in source.head() if line.strip()), "")[:200]):
        return False
    try:
        return all(len(path.vertices) > 1 for path in read_bln(source))
    except InputError:
        return False


def read_bln(source: Source) -> list[Polyline]:
    """Read each object of a BLN file as a polyline."""
    lines = iter([(number, line) for number, line in enumerate(source.lines(), 1) if line.strip()])
    paths = []
    for start, text in lines:
        header = _HEADER.fullmatch(text[:200])
        if header is None:
            raise source.error(
                "expected a BLN header, `count,flag`; check the count of the object above", start
            )
        vertices = []
        for _, (number, line) in zip(range(int(header[1])), lines, strict=False):
            pair = [numbers.read(word, ".") for word in re.split(r"[\s,;]+", line.strip().rstrip(",;"))]
            if len(pair) not in (2, 3) or not all(v is not None and abs(v) < limits.MAGNITUDE for v in pair):
                raise source.error(f"expected x,y but found {line.strip()[:40]!r}; correct it", number)
            vertices.append([*pair, np.nan][:3])
        if len(vertices) < int(header[1]) or not vertices:
            raise source.error(
                f"{header[1]} vertices are promised but {len(vertices)} follow; correct the count", start
            )
        block, name = np.array(vertices), (header[3] or "").strip('", ')
        paths.append(Polyline(block[:, :2], name, start, header[2] == "1", block[:, 2]))
    return paths


def rings_of(outlines: Sequence[Outline]) -> list[Polyline]:
    """Return the outlines' rings as polylines, of which shells blank their outside and holes their inside."""
    return [
        Polyline(ring, outline.name, blanks_inside=index > 0)
        for outline in outlines
        for polygon in outline.polygons
        for index, ring in enumerate(polygon)
    ]


def bln_text(paths: Sequence[Polyline]) -> str:
    """Return the paths as the text of a BLN file."""
    lines = []
    for path in paths:
        name = re.sub(r'["\s]+', " ", path.name)
        lines.append(f'{len(path.vertices)},{int(path.blanks_inside)},"{name}"')
        lines += [f"{shortest(x)},{shortest(y)}" for x, y in path.vertices]
    return "\n".join(lines) + "\n"
