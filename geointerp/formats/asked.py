"""What a job's options ask of a grid file, which its reader must know before it takes any memory."""

from collections.abc import Iterable
from typing import NamedTuple


class Asked(NamedTuple):
    """The options that choose among a file's maps, or place them.

    Attributes:
        values: The names of --value for the main input, and else that of the file's option, such as top.
        layers: The names of --layer. Of a file that has any of them, nothing else is read.
        crs: The coordinate system that the options give to an input that states none.
    """

    values: tuple[str, ...] = ()
    layers: tuple[str, ...] = ()
    crs: str | None = None


def is_among(name: str, names: Iterable[str]) -> bool:
    """Return whether a map is one of those named, in any letter case.

    One in a group may go by its own name.
    """
    return not {name.casefold(), name.rpartition("/")[2].casefold()}.isdisjoint(map(str.casefold, names))
