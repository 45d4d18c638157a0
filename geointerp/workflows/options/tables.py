"""The options that say how a table is read, and which of its columns are meant."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, READING, Job, job_class, option

if TYPE_CHECKING:  # imported on use, since a run with no table needs none of them
    from geointerp.formats.tables.table import Reading, Table
    from geointerp.geometry.grid import Raster
    from geointerp.workflows.steps.wells import Wells

_DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "blank": " "}
_MARKS = {"point": ".", "comma": ","}


def _named_character(names: dict[str, str]) -> parsers.Parser:
    """A choice that may also be typed as the character itself."""
    words, spelled = parsers.choice(*names), {character: name for name, character in names.items()}
    return parsers.Parser(
        words.metavar, lambda text: words.parse(spelled.get(text, text)), choices=words.choices
    )


def _condition(text: str) -> str:
    if not text.partition("=")[0].strip() or "=" not in text:
        raise InputError(f"{text[:60]!r} is no condition; write COLUMN=VALUE, as in Zone=Upper")
    if re.match(r"[^=]*([<>!]=|==)", text):
        raise InputError(f"{text[:60]!r} is a comparison, but rows are kept by value; write COLUMN=VALUE")
    return text


@job_class
class Tables(Job):
    topic = READING
    where: tuple[str, ...] = option(
        parsers.Parser("COLUMN=VALUE", _condition),
        "Keep those rows, such as one horizon. Repeats of a column are alternatives.",
        many=True,
    )
    missing: tuple[float | str, ...] = option(
        parsers.NUMBER_OR_WORD, "A number or a word that means 'no data'.", many=True
    )
    not_missing: tuple[float, ...] = option(
        parsers.NUMBER, "A usual null code, such as -999, that is data here.", many=True
    )
    decimal: str | None = option(_named_character(_MARKS), "The decimal mark, if in doubt.")
    delimiter: str | None = option(_named_character(_DELIMITERS), "What parts the fields, if in doubt.")
    sheet: str | None = option(parsers.text("NAME"), "The sheet of a workbook, by name or number.")
    layer: tuple[str, ...] = option(
        parsers.text("NAME"), "A layer of a GeoPackage or of a zip of shapefiles, if in doubt.", many=True
    )

    @property
    def reading(self) -> "Reading":
        from geointerp.formats.tables.table import Reading

        return Reading(
            self.missing,
            self.not_missing,
            _MARKS.get(self.decimal or ""),
            _DELIMITERS.get(self.delimiter or ""),
            self.sheet,
            self.layer,
        )

    def read(self, source: Source | None, *, main: bool = True) -> "Table":
        """A table. --where, --delimiter and --sheet describe the main one only."""
        from geointerp.formats.tables.horizons import kept_where
        from geointerp.formats.tables.reader import read_table

        if source is None:
            raise InputError(
                "there is no input; name a file, or - for standard input (`geointerp example` has samples)"
            )
        if not main:
            return read_table(source, replace(self.reading, delimiter=None, sheet=None))
        table = read_table(source, self.reading)
        return kept_where(table, self.where) if self.where else table


@job_class
class Data(Tables):
    topic = READING
    data: Source | None = option(parsers.INPUT, "The table, when INPUT is a YAML job.")


@job_class
class Coordinates(Data):
    topic = READING
    x: str | None = option(parsers.COLUMN, "The x column, by name or number (default: by its usual names).")
    y: str | None = option(parsers.COLUMN, "The y column.")

    def axes(self, table: "Table") -> tuple[int, int]:
        """The columns of x and y."""
        from geointerp.workflows.steps.wells import plane_axes

        return plane_axes(table, self.x, self.y)

    def raster(self, source: Source) -> "Raster":
        """A grid that an option names."""
        from geointerp.workflows.steps.gridded import load_raster

        return load_raster(source, self.reading, (self.x, self.y))


@job_class
class Values(Coordinates):
    value: str | None = option(parsers.COLUMN, "The column of values (default: the one that is left).")

    def wells(self, duplicates: str | None, external: Sequence[str] = ()) -> "Wells":
        """The input's sites and values, with the columns that `external` names."""
        from geointerp.workflows.steps.wells import load_wells

        table = self.read(self.data)
        return load_wells(table, self.axes(table), self.value, duplicates, external)


@job_class
class Duplicates(Job):
    topic = READING
    duplicates: str = option(
        parsers.choice("average", "first", "error"), "What to do with data at one site.", FIRST
    )
