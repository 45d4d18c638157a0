"""The unit of a map's x and y: that of its coordinate system, or else that of its tables' headings."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from geointerp.core import notices, units
from geointerp.core.errors import InputError
from geointerp.formats import grids
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.reader import read_table
from geointerp.formats.tables.table import Reading
from geointerp.formats.vectors.dxf_groups import is_drawing
from geointerp.geometry.systems import CoordinateSystem
from geointerp.inputs.lengths import Length, believed, length_in, length_remarked, warn_of_doubt
from geointerp.inputs.numbers import Heading

_NOT_METRES = re.compile(
    r"ft|feet|foot|pie[sd]|km|kilomet|cm|centimet|mm\b|millimet|inch|yard|unit|(?:x|east\w*)\W?[(\[](?!m[)\]])",
    re.IGNORECASE,
)


def unit_of(system: CoordinateSystem) -> Length:
    """Return the unit of a projected system, under its short name if it has one."""
    return _named(Length(*system.unit))


def _named(own: Length) -> Length:
    return Length(
        next((name for name in units.LENGTHS if own.is_like(Length.named(name))), own.name), own.metres
    )


def _mark(
    source: Source, reading: Reading, names: Sequence[str | None], main: bool
) -> Length | Heading | None:
    """Return the unit that a table or a grid states for x and y; or else a table's heading of x."""
    try:
        with notices.silenced():  # the command reads it again, and reports any fault
            if is_drawing(source):
                return None
            if grids.is_grid(source):
                size = grids.stated_xy_size(source)
                return _named(Length(f"{size:g} m", size)) if size else None
            table = read_table(source, reading if main else replace(reading, delimiter=None, sheet=None))
            axes = columns.coordinates(table, *names) if main else columns.coordinates_like(table, names)
    except InputError:
        return None
    x, y = (length_in(Heading.of_column(table, axis)) for axis in axes)
    if x and y and not x.is_like(y):
        raise source.error(f"x is marked as {x.name} and y as {y.name}; give both in one unit")
    # A remark is about another column if that has the unit which it speaks of.
    others = {length_in(Heading.of_column(table, column)) for column in range(len(table.names))}
    remarks = [each for each in table.remarks if length_remarked(each) not in others]
    return x or y or Heading.of_column(table, axes[0])._replace(remarks=tuple(remarks))


def _may_state_another_unit(source: Source) -> bool:
    """Return whether a file is worth reading for the unit of its x and y, which nearly always are metres."""
    if source.rasters:
        return bool(source.rasters[0].xy_unit)
    if source.is_binary or b"GRIDUNIT" in source.content:  # which may come after a GRDECL's pillars
        return True
    return _NOT_METRES.search("".join(source.head(8192))) is not None


@dataclass(frozen=True)
class PlaneUnits:
    """The units that tables state for x and y, by the files' names, and the one `given` by --xy-unit."""

    stated: Mapping[str, Length]
    given: str | None
    unmarked: Mapping[str, Heading] = field(default_factory=dict)  # the x of each table that states no unit
    assumed: Length | None = None  # of the inputs that state none, if they are plainly not in a drawing's

    @classmethod
    def read(
        cls, sources: Sequence[tuple[str, Source]], reading: Reading, names: Sequence[str | None],
        given: str | None, usual: str = "m",
    ) -> "PlaneUnits":  # fmt: skip
        """Look at the headings of a job's inputs, each of which comes with the name of its option."""
        if (given or usual) == "m" and not any(_may_state_another_unit(source) for _, source in sources):
            return cls({}, given)
        marks = {source.name: _mark(source, reading, names, name == "data") for name, source in sources}
        marked = {name: mark for name, mark in marks.items() if isinstance(mark, Length)}
        unmarked = {name: mark for name, mark in marks.items() if isinstance(mark, Heading)}
        return cls(believed(marked, given, "--xy-unit"), given, unmarked)

    @property
    def unit(self) -> Length | None:
        """The unit of a map that has no coordinate system; None if nothing states one."""
        return (
            Length.named(self.given) if self.given else self.assumed or next(iter(self.stated.values()), None)
        )

    @property
    def scales(self) -> dict[str, float]:
        """What brings each input that is in another unit into the map's."""
        unit = self.unit
        return {
            name: own.metres / unit.metres
            for name, own in self.stated.items()
            if unit and not own.is_like(unit)
        }

    def settled(self, system: CoordinateSystem | None, usual: str) -> Length:
        """Return the map's unit, and record why. It is the `usual` one if nothing says otherwise."""
        if system is not None:
            unit = unit_of(system)
            if self.given not in (None, "m", unit.name):  # a stored job holds m, which was the default
                raise InputError(
                    f"--xy-unit {self.given} disagrees with {system}, whose unit is the {system.unit[0]}; "
                    "drop it"
                )
            notices.read_as("x and y", unit.name, f"the unit of {system} is the {system.unit[0]}")
            return unit
        for name, heading in {} if self.given else self.unmarked.items():
            warn_of_doubt(f"x in {name}", heading, self.unit or Length.named(usual), "--xy-unit sets it")
        if self.unit is None or self.assumed or (self.given == usual and not self.stated):
            notices.read_as("x and y", usual, "no other unit is stated", "--xy-unit")
            return Length.named(usual)
        why = "--xy-unit says so" if self.given else f"they are marked so in {next(iter(self.stated))}"
        notices.read_as("x and y", self.unit.name, why)
        return self.unit
