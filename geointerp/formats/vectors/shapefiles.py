"""ESRI shapefiles, through pyshp."""

import io
import warnings

from geointerp.core.errors import import_extra
from geointerp.formats.source import Source
from geointerp.formats.vectors.geojson import Feature, features_of


def is_shapefile(source: Source) -> bool:
    return source.content.startswith(b"\0\0\x27\x0a")


def read_features(source: Source) -> list[Feature]:
    shapefile = import_extra("shapefile", "gis", f"reading {source.name}")
    attributes = source.companion(".dbf")
    files = {"shp": io.BytesIO(source.content)} | ({"dbf": io.BytesIO(attributes)} if attributes else {})
    try:
        with warnings.catch_warnings(action="ignore"):
            reader = shapefile.Reader(**files, encoding=source.encoding or "utf-8", encodingErrors="replace")
            shapes = reader.shapes()
            records = [record.as_dict() for record in reader.records()] if attributes else [{}] * len(shapes)
            pairs = zip(shapes, records, strict=True)
            return [
                f
                for shape, record in pairs
                if shape.points
                for f in features_of(shape.__geo_interface__, record)
            ]
    except Exception as error:  # pyshp lets struct, index and its own errors through
        raise source.error(f"this is not a readable shapefile ({error}); export it again") from None
