"""Formats that are met in the field and not read, each with a way out."""

import re

_AS_MAP = "export a surface or a layer from it as IRAP, ZMAP+ or GeoTIFF"
_AS_SHAPES = "convert it to a GeoPackage or GeoJSON, in QGIS or with ogr2ogr"
_AS_TABLE = "save its table as CSV"
_UNPACK = "unpack it first"
# How a file starts, what it is, and what to do.
_STARTS = (
    (rb"(\xef\xbb\xbf)?(\s*#.*\n)*\s*~V", "a LAS well log", "give a table with a row for each well"),
    (rb"LASF", "a LAS point cloud", "export its x, y and z as text"),
    (rb"roff-(bin|asc)", "a ROFF model", _AS_MAP),
    (rb"\x00\x00\x00\x10[A-Z0-9 ]{8}\x00", "an Eclipse binary file", _AS_MAP),
    (rb"\xc3[\x40\xf0][\xf1\x40]\x40|C[ 0]1 .{76}C[ 0]2 ", "SEG-Y seismic", _AS_MAP),
    (rb"GOCAD ", "a GOCAD object", "export its vertices as x, y and z"),
    (rb"EHFA_HEADER_TAG", "an Erdas image", "convert it to GeoTIFF, in QGIS or with gdal_translate"),
    (rb"(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?<kml", "KML", _AS_SHAPES),
    (rb"(\xef\xbb\xbf)?\s*<(\?xml|!DOCTYPE|html)", "XML or a web page", _AS_TABLE),
    (rb"AC10[0-9]{2}\x00", "a DWG drawing", "save it as DXF"),
    (rb"AutoCAD Binary DXF", "a binary DXF drawing", "save it as ASCII DXF"),
    (rb"fgb\x03", "FlatGeobuf", _AS_SHAPES),
    (rb"PAR1[\x00-\x1f]|ARROW1\x00", "a Parquet or Arrow table", _AS_TABLE),
    (rb"\x93NUMPY", "a NumPy array", "pass it to geointerp's Python functions, or save it as CSV"),
    (rb"MATLAB [57]\.", "a MATLAB file", _AS_TABLE),
    (rb"\x00\x01\x00\x00Standard (Jet|ACE)", "an Access database", _AS_TABLE),
    (rb"%PDF-", "a PDF document", _AS_TABLE),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", "give the grid or the table that it was drawn from"),
    (rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", "a compressed file", _UNPACK),
    (rb"version https://git-lfs", "a Git LFS pointer", "fetch the file with `git lfs pull`"),
)


def foreign_format(content: bytes, suffix: str) -> str | None:
    """Return the message for a file in a format that is known but not read; None for any other file."""
    if suffix in (".dbf", ".shx", ".prj", ".cpg"):
        return "this is one part of a shapefile; name the .shp"
    start = content[:4096]
    for pattern, name, cure in _STARTS:
        if re.match(pattern, start):
            return f"this is {name}, which is not read; {cure}"
    return None
