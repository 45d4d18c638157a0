"""Reading a table in any of its formats, recognised by content."""

from geointerp.formats import geojson, headed_tables, shapefiles, workbooks
from geointerp.formats.delimited import read_delimited
from geointerp.formats.source import Source
from geointerp.formats.table import Reading, Table


def read_features(source: Source) -> list[geojson.Feature] | None:
    """The features of a shapefile or of GeoJSON; None for any other format."""
    if shapefiles.is_shapefile(source):
        return shapefiles.read_features(source)
    return (
        geojson.read_features(source) if not source.is_binary and geojson.is_geojson(source.head()) else None
    )


def read_table(source: Source, reading: Reading | None = None) -> Table:
    reading = reading or Reading()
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
