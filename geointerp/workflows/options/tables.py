"""The options that say how a table is read, and which of its columns are meant."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import (
    FIRST,
    READING,
    Job,
    job_class,
    named_sources,
    option,
    refuse_idle,
)

if TYPE_CHECKING:  # imported on use, since a run with no table needs none of them
    from geointerp.core.arrays import Floats
    from geointerp.formats.tables.table import Reading, Table
    from geointerp.geometry.grid import Raster
    from geointerp.geometry.outline import Outline
    from geointerp.workflows.steps.frames import Frame
    from geointerp.workflows.steps.wells import Samples

_DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "blank": " "}
_MARKS = {"point": ".", "comma": ","}


def _named_character(names: dict[str, str]) -> parsers.Parser:
    """A choice that may also be typed as the character itself."""
    words, spelled = parsers.choice(*names), {character: name for name, character in names.items()}
    return parsers.Parser(
        words.metavar, lambda text: words.parse(spelled.get(text, text)), choices=words.choices
    )


def _system(text: str) -> str:
    from geointerp.geometry.systems import CoordinateSystem

    CoordinateSystem.of(text)
    return text


SYSTEM = parsers.Parser("CODE", _system)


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
        return self.as_written(source, main=main)

    def as_written(self, source: Source | None, *, main: bool = True) -> "Table":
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
    """The options of a command whose inputs lie on a map. Whatever it reads comes in the map's system."""

    topic = READING
    converts = False  # whether the command only rewrites its input
    measures = False  # whether it needs true areas, so that degrees will not do
    x: str | None = option(parsers.COLUMN, "The x column, by name or number (default: by its usual names).")
    y: str | None = option(parsers.COLUMN, "The y column.")
    crs: str | None = option(
        SYSTEM, "The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected."
    )
    data_crs: str | None = option(
        SYSTEM, "That of the inputs that state none. Degrees, such as EPSG:4326, are projected."
    )

    @property
    def inputs(self) -> list[tuple[str, Source]]:
        """Each with the name of its option, the main one first."""
        return sorted(named_sources(self), key=lambda each: each[0] != "data")

    @property
    def frame(self) -> "Frame":
        """The map's coordinate system, if it has one."""
        from geointerp.workflows.steps.choosing_frames import frame_of

        inputs = self.inputs
        grid = getattr(self, "grid", None)
        # It is kept with an input, so that a changed copy of the job does not read them all again.
        memo, key = inputs[0][1].memo if inputs else {}, (Coordinates, self.crs, self.data_crs, len(inputs))
        if key not in memo:
            memo[key] = frame_of(
                inputs, self.crs, self.data_crs, reading=self.reading, names=(self.x, self.y),
                where=self.where, grid=grid, converts=self.converts, measures=self.measures,
                in_km=getattr(self, "xy_unit", None) == "km",
            )  # fmt: skip
        frame: Frame = memo[key]
        return frame

    def read(self, source: Source | None, *, main: bool = True) -> "Table":
        table = self.as_written(source, main=main)
        return self.frame.table(table, (self.x, self.y), main)

    def gridded(self, source: Source | None, value: str | None = None) -> "Raster":
        """The main input as a grid, be it a grid file or a table on even nodes."""
        bands = self.bands(source, value)
        return bands[0] if bands else self.raster_of(self.as_written(source), value)

    def raster_of(self, table: "Table", value: str | None) -> "Raster":
        """A table `as_written` as a grid on the map. Its nodes are even only in its own system."""
        from geointerp.formats.grids.crossings import raster_of
        from geointerp.formats.tables import columns

        axes = columns.coordinates(table, self.x, self.y)
        raster = raster_of(table, *axes, columns.value(table, value, axes))
        return self.frame.for_table(table, axes).rasters(table.source, [raster])[0]

    def outlines_in(self, source: Source, wells: "Floats | None" = None) -> "list[Outline]":
        """The outlines in a file, with a warning if they do not seem to belong to the wells."""
        from geointerp.workflows.steps.targets import load_outlines

        return load_outlines(source, self.reading, (self.x, self.y), wells, self.frame)

    def bands(self, source: Source | None, value: str | None = None) -> "list[Raster]":
        """The bands of a grid file, or the one that `value` names. None of them if it is a table."""
        from geointerp.workflows.steps.gridded import bands_of

        if source is None or not (bands := bands_of(source, value, self.reading)):
            return []
        if source is self.data:
            refuse_idle(self, ["where", "x", "y", "sheet", "delimiter"], f"{source.name} is a grid")
        return self.frame.rasters(source, bands)

    def axes(self, table: "Table") -> tuple[int, int]:
        """The columns of x and y."""
        from geointerp.workflows.steps.wells import plane_axes

        return plane_axes(table, self.x, self.y)

    def raster(self, source: Source) -> "Raster":
        """Any grid file, or a table on even nodes, in the map's system: its first band."""
        from geointerp.workflows.steps.gridded import load_raster

        return self.frame.rasters(source, [load_raster(source, self.reading, (self.x, self.y))])[0]


@job_class
class Values(Coordinates):
    value: str | None = option(parsers.COLUMN, "The column of values (default: the one that is left).")

    def wells(self, duplicates: str | None, external: Sequence[str] = ()) -> "Samples":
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
