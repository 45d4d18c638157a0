"""What a command hands back."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from geointerp.core.notices import Reading
from geointerp.formats.safe_files import Writer
from geointerp.formats.vectors import writing
from geointerp.geometry.places import Places
from geointerp.listings import summaries

Stated = tuple[str, str | None]  # a unit, and "up" or "down" if the values are heights or depths


@dataclass(frozen=True)
class Report:
    """A command's result. The listing, figure and side files are functions, so only what is asked for is
    made.
    """

    columns: Mapping[str, Any]
    listing: Callable[[], Iterable[str]]
    figure: Callable[[], Any]
    summary: Mapping[str, Any] = field(default_factory=dict)  # the JSON's keys, beside `data`
    places: Places | None = None  # where the rows lie, if on a map
    side_files: Callable[[], Mapping[str, Iterable[str]]] = dict
    crs: str | None = None  # of x and y. None stands for that of the map, and "" for a grid that is no map
    own_writers: Mapping[str, Writer] = field(default_factory=dict)  # by format, in place of the usual
    shapes: Callable[[], writing.Shapes] | None = None  # for map formats, in place of the rows as points
    variable: str | None = None  # what was mapped, if its column is named otherwise
    misties: Mapping[str, Any] = field(default_factory=dict)  # the columns of --misties
    maps: Mapping[str, Any] | None = None  # the values at the `places`, if the rows are something else
    units: Mapping[str, Stated] = field(default_factory=dict)  # of each map that has one
    xy_unit: str = ""  # of a grid that states one, and has no coordinate system
    is_printout: bool = False  # the listing is an original program's, and nothing may be added to it
    readings: Sequence[Reading] = ()

    @property
    def keys(self) -> dict[str, Any]:
        """The JSON's keys, other than `data`."""
        read_as = [
            {"input": each.input, "as": each.taken, "why": each.why, "option": each.option}
            for each in self.readings
        ]
        return {**self.summary, "read_as": read_as}

    def lines(self) -> Iterator[str]:
        """Yield the listing, which closes with how the inputs were read."""
        yield from self.listing()
        if self.readings and not self.is_printout:
            yield from summaries.readings(self.readings)

    def placed_in(self, crs: str | None) -> "Report":
        """Return the report in the map's coordinate system, unless it states its own."""
        return self if self.crs is not None else replace(self, crs=crs)


def units_of(names: Iterable[str], stated: Stated) -> dict[str, Stated]:
    """Return a report's `units` for the maps that share a variable's. A standard deviation has no sign."""
    return {name: (stated[0], None) if name == "std" else stated for name in names}
