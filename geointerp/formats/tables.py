"""Reading a table in any of its formats, recognised by content."""

import re
from dataclasses import replace

from geointerp.core import notices
from geointerp.formats import geojson, headed_tables, shapefiles, workbooks
from geointerp.formats.delimited import read_delimited
from geointerp.formats.source import Source
from geointerp.formats.table import Reading, Table

_TOTAL = re.compile(r"(grand )?(totals?|totales|sum|suma|summe|mean|average|promedio):?", re.IGNORECASE)


def read_features(source: Source) -> list[geojson.Feature] | None:
    """The features of a shapefile or of GeoJSON; None for any other format."""
    if shapefiles.is_shapefile(source):
        return shapefiles.read_features(source)
    return (
        geojson.read_features(source) if not source.is_binary and geojson.is_geojson(source.head()) else None
    )


def _without_totals(table: Table) -> Table:
    """A spreadsheet often ends in rows of sums or means, which are no data."""
    end = len(table)
    while end > 2 and any(_TOTAL.fullmatch(column[end - 1].strip()) for column in table.cells):
        end -= 1
    if end == len(table) or len(table) - end > 4:
        return table
    notices.warn(f"{table.source.name}: skipped the totals or means on {table.where(range(end, len(table)))}")
    return replace(table, cells=[column[:end] for column in table.cells], lines=table.lines[:end])


def read_table(source: Source, reading: Reading | None = None) -> Table:
    return _without_totals(_as_written(source, reading or Reading()))


def _as_written(source: Source, reading: Reading) -> Table:
    if workbooks.is_workbook(source):
        return workbooks.read_workbook(source, reading)
    if (features := read_features(source)) is not None:
        return geojson.points_table(source, features, reading)
    head = source.head()
    if headed_tables.is_petrel(head):
        return headed_tables.read_petrel(source, reading)
    if headed_tables.is_geoeas(head):
        return headed_tables.read_geoeas(source, reading)
    return read_delimited(source, reading)
