"""ESRI shapefiles, loose or in a zip, through pyshp, which unlike GDAL can do without the .shx."""

import codecs
import io
import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from pathlib import PurePosixPath
from typing import Any

from geointerp.core import limits, notices
from geointerp.core.errors import InputError, counted, import_extra, listed
from geointerp.formats import side_files
from geointerp.formats.source import SHAPEFILE_START, ZIP_START, Source
from geointerp.formats.vectors.features import Feature, Layer, check_attributes, check_vertices, features_of

_KINDS = {1: "Point", 8: "Point", 3: "LineString", 5: "Polygon"}  # by the last digit of the header's type
_HEADER, _INDEX_ENTRY = 100, 8  # bytes, in a .shp and a .shx
_VERTEX_BYTES = {
    1: 28,
    11: 44,
    21: 36,
    13: 32,
    15: 32,
    18: 32,
}  # at the most, by type; any other takes 24 or less
_SIDE_BYTES = 1_000_000  # are read of a .prj or a .cpg in a zip, which have a line or two
_LANGUAGE_BYTE = 29  # of a .dbf, which gave the code page before there were .cpg files
_LANGUAGES = {1: "cp437", 2: "cp850", 100: "cp852", 101: "cp866", 200: "cp1250", 201: "cp1251"}


def is_shapefile(source: Source) -> bool:
    """Return whether the file is a .shp. Its index, the .shx, starts with the same bytes."""
    return source.content.startswith(SHAPEFILE_START) and source.suffix != ".shx"


def kind_of(source: Source) -> str:
    """Return the kind of geometry in the header: Point, LineString or Polygon; empty for any other."""
    return _KINDS.get(int.from_bytes(source.content[32:36], "little") % 10, "")


def _stated_size(start: bytes) -> int:
    """Return the bytes that a .shp or a .shx has by its header."""
    return 2 * int.from_bytes(start[24:28])


def _dbf_shape(start: bytes) -> tuple[int, int, int]:
    """Return the rows, the columns and the bytes that a .dbf has by its header."""
    rows, header, width = (int.from_bytes(start[a:b], "little") for a, b in ((4, 8), (8, 10), (10, 12)))
    return rows, header // 32 - 1, header + rows * width


def is_whole(parts: Mapping[str, bytes], count: int) -> bool:
    """Return whether a shapefile's parts, by extension, are as long as their headers say, with `count`
    shapes.
    """
    shapes, index, attributes = (parts.get(ending, b"") for ending in (".shp", ".shx", ".dbf"))
    rows, _, size = _dbf_shape(attributes)
    last_end = 2 * (int.from_bytes(index[-8:-4]) + int.from_bytes(index[-4:])) + 8 if count else _HEADER
    return (
        len(shapes) == _stated_size(shapes) == last_end
        and len(index) == _stated_size(index) == _HEADER + _INDEX_ENTRY * count
        and rows == count
        and len(attributes) > size  # by the mark of its end
        and bool(parts.get(".cpg"))
    )


def _check_headers(source: Source, shapes: bytes, attributes: bytes) -> None:
    """Refuse a shapefile that is too large by the starts of its .shp and its .dbf."""
    kind = int.from_bytes(shapes[32:36], "little")
    check_vertices(source, _stated_size(shapes) // _VERTEX_BYTES.get(kind, 24 if kind > 20 else 16))
    rows, columns, _ = _dbf_shape(attributes)
    limits.check(rows, limits.DATA, f"rows in the .dbf of {source.name}", "thin the data, or export it again")
    check_attributes(source, rows, columns)


def _unpacked(source: Source, archive: Any, members: Mapping[str, Any]) -> dict[str, bytes | None]:
    """Return a zipped shapefile's parts, by extension. No more is unpacked than their headers state."""

    def start(ending: str, size: int) -> bytes:
        if members[ending] is None:
            return b""
        with archive.open(members[ending]) as file:
            return bytes(file.read(size))

    shapes, attributes = start(".shp", _HEADER), start(".dbf", _HEADER)
    if not shapes.startswith(SHAPEFILE_START):
        raise source.error(f"{members['.shp'].filename} in it is no shapefile; export it again")
    _check_headers(source, shapes, attributes)
    sizes = {
        ".shp": _stated_size(shapes),
        ".shx": _stated_size(shapes),
        ".dbf": _dbf_shape(attributes)[2] + 1,
    }
    return {ending: start(ending, sizes.get(ending, _SIDE_BYTES)) or None for ending in members}


def zipped(source: Source) -> dict[str, Source]:
    """Return the shapefiles in a zip, by name. Nothing if it is a workbook, or no zip."""
    if not source.content.startswith(ZIP_START):
        return {}
    import zipfile
    import zlib

    try:
        with zipfile.ZipFile(io.BytesIO(source.content)) as archive:
            members = {e.filename.lower(): e for e in archive.infolist() if "__MACOSX" not in e.filename}
            if not members.keys().isdisjoint(("[content_types].xml", "mimetype", "xl/workbook.xml")):
                return {}
            size = sum(member.file_size for member in members.values())
            limits.check(size, limits.FILE_BYTES, f"bytes inside {source.name}", "unpack the shapefile")
            found = {}
            for name in [name for name in members if name.endswith(".shp")]:
                parts = {end: members.get(name[:-4] + end) for end in (".shp", *side_files.READ[".shp"])}
                beside = _unpacked(source, archive, parts)
                path, content = PurePosixPath(members[name].filename), beside.pop(".shp")
                key = path.stem if path.stem not in found else str(path.with_suffix(""))
                found[key] = Source(f"{source.name} ({path})", None, source.encoding, 1, content, beside)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise source.error("this zip or workbook is damaged, cut short or locked; get it again") from None
    if not found and not any(name.endswith(".npy") for name in members):
        raise source.error(
            f"this zip holds no shapefile, but {listed(members, 3) or 'nothing'}; unpack it first"
        )
    return found


def _encoding(source: Source, attributes: bytes) -> str | None:
    """Return the attributes' encoding: that of --encoding, or the .cpg, or the .dbf's own mark."""
    stated = (source.companion(".cpg") or b"").decode("ascii", errors="ignore").strip().lower()
    stated = re.sub(
        r"^(?:ansi|oem|windows)?[ -]?(?=[0-9]{3,5}$)", "cp", re.sub("^8859-?", "iso8859-", stated)
    )
    try:
        return source.encoding or codecs.lookup(stated).name
    except (LookupError, ValueError):
        return _LANGUAGES.get(attributes[_LANGUAGE_BYTE])


def _records(shapefile: Any, source: Source, attributes: bytes) -> list[dict[str, Any] | None]:
    """Return the attributes of each shape, with None for a record that is marked as deleted."""

    def decoded(encoding: str) -> list[dict[str, Any] | None]:
        reader = shapefile.Reader(dbf=io.BytesIO(attributes), encoding=encoding, encodingErrors="replace")
        return [None if r is None else r.as_dict() for r in map(reader.record, range(reader.numRecords))]

    stated = _encoding(source, attributes)
    records = decoded(stated or "utf-8")
    if not stated and "\ufffd" in str(records):
        notices.read_as(source.name, "Windows-1252", "it states no encoding, and is not UTF-8", "--encoding")
        return decoded("cp1252")
    return records


def _features(shape: Any, record: dict[str, Any]) -> Iterator[Feature]:
    node = shape.__geo_interface__ if shape.points else None
    if node and "Point" in node["type"] and len(getattr(shape, "z", ())):
        node = {
            "type": "MultiPoint",
            "coordinates": [[*p[:2], z] for p, z in zip(shape.points, shape.z, strict=True)],
        }
    elif node and "LineString" in node["type"] and len(getattr(shape, "z", ())):
        vertices = [[*p[:2], z] for p, z in zip(shape.points, shape.z, strict=True)]
        lines = [vertices[start:end] for start, end in pairwise([*shape.parts, len(vertices)])]
        node = {"type": "MultiLineString", "coordinates": lines}
    yield from features_of(node, record)


def read_layer(source: Source) -> Layer:
    """Read a shapefile's features, with the attributes of its .dbf and the system of its .prj."""
    shapefile = import_extra("shapefile", "gis", f"reading {source.name}")
    attributes, size = source.companion(".dbf"), _stated_size(source.content)
    _check_headers(source, source.content, attributes or b"")
    if size > len(source.content):
        raise source.error("this shapefile is cut short; get it again")
    # An editor may leave old shapes in the file, which only the index tells apart.
    files = {"shp": source.content[:size], "shx": source.companion(".shx")}
    try:
        shapes = shapefile.Reader(
            **{key: io.BytesIO(content) for key, content in files.items() if content}
        ).shapes()
        records = _records(shapefile, source, attributes) if attributes else [{}] * len(shapes)
        pairs = zip(shapes, records, strict=False)
        features = [f for shape, record in pairs if record is not None for f in _features(shape, record)]
    except Exception:  # pyshp lets struct, index and its own errors through
        raise source.error("this shapefile or its .dbf is damaged; export it again") from None
    if len(shapes) != len(records):
        raise source.error(
            f"it has {len(shapes)} shapes, but its .dbf has {len(records)} rows; export it again"
        )
    if deleted := records.count(None):
        notices.note(f"{source.name}: skipped {counted(deleted, 'deleted feature')}")
    return Layer(features, source.side_system())
