"""The options that say how a table is read, and which of its columns are meant."""

import re

from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.formats.tables.separators import DECIMAL_MARKS, DELIMITERS
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import (
    READING,
    Job,
    job_class,
    option,
)
from geointerp.workflows.options import shared


def _named_character(names: dict[str, str]) -> parsers.Parser:
    """Return a choice that may also be typed as the character itself."""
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
    """The options of a command that reads a table."""

    topic = READING
    where: tuple[str, ...] = option(
        parsers.Parser("COLUMN=VALUE", _condition),
        "Keep only the rows that have this value, such as one horizon. Give a column twice to keep either "
        "value.",
        many=True,
    )
    missing: tuple[float | str, ...] = option(
        parsers.NUMBER_OR_WORD, "A number or a word that means 'no data'.", many=True
    )
    not_missing: tuple[float, ...] = option(
        parsers.NUMBER, "A usual null code, such as -999, that is data here.", many=True
    )
    decimal: str | None = option(
        _named_character(DECIMAL_MARKS), "The decimal mark, for a table in which it could be either."
    )
    delimiter: str | None = option(
        _named_character(DELIMITERS),
        "The character between the fields, for a table in which that is unclear.",
    )
    sheet: str | None = option(parsers.text("NAME"), "The sheet of a workbook, by name or number.")
    layer: tuple[str, ...] = option(
        parsers.text("NAME"),
        "The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.",
        many=True,
    )


@job_class
class Coordinates(Tables):
    """The options of a command whose inputs lie on a map."""

    topic = READING
    data: Source | None = shared.data()
    x: str | None = option(parsers.COLUMN, "The x column, by name or number (default: by its usual names).")
    y: str | None = option(parsers.COLUMN, "The y column.")
    crs: str | None = option(
        SYSTEM, "The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected."
    )
    data_crs: str | None = option(
        SYSTEM,
        "The coordinate system of inputs that do not state their own. Degrees, such as EPSG:4326, are "
        "projected.",
    )
