"""Groups of options that several commands share. A job inherits those that it needs."""

from pathlib import Path
from typing import TYPE_CHECKING

from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, READING, RUNNING, WRITING, Job, job_class, option

if TYPE_CHECKING:
    from geointerp.formats.tables.table import Reading, Table
    from geointerp.geometry.grid import Grid
    from geointerp.geostat.models.model import Model

_DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "blank": " "}
_MARKS = {"point": ".", "comma": ","}


def _named_character(names: dict[str, str]) -> parsers.Parser:
    """A choice that may also be typed as the character itself."""
    words, spelled = parsers.choice(*names), {character: name for name, character in names.items()}
    return parsers.Parser(
        words.metavar, lambda text: words.parse(spelled.get(text, text)), choices=words.choices
    )


@job_class
class Tables(Job):
    topic = READING
    missing: tuple[float | str, ...] = option(
        parsers.NUMBER_OR_WORD, "A number or a word that means 'no data'.", many=True
    )
    not_missing: tuple[float, ...] = option(
        parsers.NUMBER, "A usual null code, such as -999, that is data here.", many=True
    )
    decimal: str | None = option(_named_character(_MARKS), "The decimal mark, if in doubt.")
    delimiter: str | None = option(_named_character(_DELIMITERS), "What parts the fields, if in doubt.")
    sheet: str | None = option(parsers.text("NAME"), "The sheet of a workbook, by name or number.")

    @property
    def reading(self) -> "Reading":
        from geointerp.formats.tables.table import Reading

        return Reading(
            self.missing,
            self.not_missing,
            _MARKS.get(self.decimal or ""),
            _DELIMITERS.get(self.delimiter or ""),
            self.sheet,
        )

    def read(self, source: Source | None, *, main: bool = True) -> "Table":
        """A table. --delimiter and --sheet describe the main one only."""
        from dataclasses import replace

        from geointerp.formats.tables.reader import read_table

        if source is None:
            raise InputError(
                "there is no input; name a file, or - for standard input (`geointerp example` has samples)"
            )
        return read_table(source, self.reading if main else replace(self.reading, delimiter=None, sheet=None))


@job_class
class Data(Tables):
    topic = READING
    data: Source | None = option(parsers.INPUT, "The table, when INPUT is a YAML job.")


@job_class
class Coordinates(Data):
    topic = READING
    x: str | None = option(parsers.COLUMN, "The x column, by name or number (default: by its usual names).")
    y: str | None = option(parsers.COLUMN, "The y column.")


@job_class
class Values(Coordinates):
    value: str | None = option(parsers.COLUMN, "The column of values (default: the one that is left).")


@job_class
class Models(Job):
    practical_range: bool = option(
        parsers.FLAG, "Read ranges as GSLIB does: where 95% of the sill is reached."
    )

    def as_meant(self, model: "Model") -> "Model":
        return model.from_practical_ranges() if self.practical_range else model


@job_class
class Duplicates(Job):
    topic = READING
    duplicates: str = option(
        parsers.choice("average", "first", "error"), "What to do with data at one site.", FIRST
    )


@job_class
class GridFiles(Job):
    topic = WRITING
    band: str | None = option(
        parsers.text("NAME"), "What a grid file holds: a CSV column, or std (default: the first)."
    )
    crs: str | None = option(
        parsers.text("CODE"), "The coordinate system to record in a GeoTIFF, such as EPSG:2154."
    )


@job_class
class Cells(GridFiles):
    grid: "Grid | None" = option(
        parsers.GRID,
        "Cells from an outer lower left corner; results are at their centres.",
        group="targets",
    )
    cell: float | None = option(
        parsers.number(above=0, metavar="SIZE"),
        "Square cells over the outline, else over the data.",
        group="targets",
    )
    outline: Source | None = option(
        parsers.INPUT, "Keep what is inside: a table of x and y, BLN, GeoJSON or shapefile."
    )


@job_class
class CellsOrPoints(Cells):
    at: Source | None = option(parsers.INPUT, "A table of points, in place of cells.", group="targets")


@job_class
class SideFiles(Job):
    topic = WRITING
    thesis_files: Path | None = option(
        parsers.FOLDER, "Write the original program's side files into this folder."
    )


@job_class
class Cluster(Job):
    topic = RUNNING
    scheduler: str | None = option(
        parsers.text("ADDRESS"), "Send the work to a running Dask scheduler.", of_run=True
    )


@job_class
class Seeded(Job):
    seed: int = option(parsers.SEED, "The seed of the random numbers.", 0)
