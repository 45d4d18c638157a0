"""Text grids that an editor or a spreadsheet has altered. Their rows must not be taken for a table's."""

import re

from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_LINES = 20  # among which a header is sought: enough for a title and some comments
# Each format, and the starts of lines that only its header has.
_HEADERS = {
    "an ESRI": (r"ncols\W+[0-9]", r"nrows\W+[0-9]", r"xll(corner|center)\W+[0-9]"),
    "a Surfer": (r"DSAA\W*\n\W*[0-9]+\W+[0-9]+\W*$",),
    "an IRAP": (r"-996[ \t,;]+[0-9]+[ \t,;].*\n.*\n.*\n\W*(0\W+){6}0\W*$",),
    "a ZMAP+": (r"@.*[,;][ \t]*GRID[ \t]*[,;]",),
    "a Geo-EAS": (r"geointerp[ \t,;]+grid=",),
    "a CPS-3": (r"FSASCI\b", r"FSNROW\W+[0-9]"),
}


def _format_in(head: list[str]) -> str | None:
    text = "\n".join(line for line in head[:_LINES] if line.strip())
    for name, starts in _HEADERS.items():
        if all(re.search(f'(?im)^[ \\t"]*{start}', text) for start in starts):
            return name
    return None


def recognises(source: Source, head: list[str]) -> bool:
    return _format_in(head) is not None


def read(source: Source, _: Grid | None) -> list[Raster]:
    raise source.error(
        f"this is {_format_in(source.head())} grid whose header was altered, as by a title, a comment "
        "or other separators; undo that, or export it again"
    )
