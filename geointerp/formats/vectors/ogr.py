"""GeoPackage and DXF, which GDAL reads through pyogrio."""

from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from geointerp.core import limits
from geointerp.core.errors import InputError, import_extra
from geointerp.formats import scratch
from geointerp.formats.source import SQLITE_START, Source
from geointerp.formats.vectors.features import Feature, Layer, check_attributes, check_vertices, features_of

_APPLICATION = slice(68, 70)  # where SQLite's header says whose database it is
_SHAPE_HEAD = 100  # bytes before the vertices of a shape in a GeoPackage, at the most
_EXTRA_AXES = "SELECT total((z > 0) + (m > 0)) FROM gpkg_geometry_columns WHERE table_name = ?"
_DRAWING_FIELDS = ("PaperSpace", "SubClasses", "Linetype", "EntityHandle")  # DXF's, which name no shape


def is_geopackage(source: Source) -> bool:
    """Return whether the file is a GeoPackage. Any other SQLite database is refused."""
    if source.content.startswith(SQLITE_START) and source.content[_APPLICATION] != b"GP":
        raise source.error("this is an SQLite database, but no GeoPackage; save its table as CSV")
    return source.content.startswith(SQLITE_START)


@contextmanager
def _opened(source: Source, name: str, content: bytes) -> Iterator[tuple[Any, Path]]:
    """Yield pyogrio and the path of a temporary file of that name and content.

    The source itself may have come by a pipe, and GDAL may want to lock it.
    """
    pyogrio = import_extra("pyogrio", "gis", f"reading {source.name}")
    with scratch.folder() as folder:
        (path := folder / name).write_bytes(content)
        if pending := source.companion("+-wal"):  # edits in a file that is still open in a GIS
            path.with_name(f"{path.name}-wal").write_bytes(pending)
        try:
            yield pyogrio, path
        except InputError:
            raise
        except (RuntimeError, ValueError, IndexError):
            raise source.error("this file is damaged or holds no features; export it again") from None


def layers(source: Source) -> dict[str, tuple[str, str | None]]:
    """Return the kind of geometry and the coordinate system of each layer of a GeoPackage that has shapes."""
    found = {}
    with _opened(source, "layers.gpkg", source.content) as (pyogrio, path):
        for name, geometry in pyogrio.list_layers(path):
            if geometry:
                kind = next((kind for kind in ("Point", "LineString", "Polygon") if kind in geometry), "")
                crs = pyogrio.read_info(path, layer=name)["crs"]
                found[name] = kind, None if not crs or '"Undefined ' in crs[:30] else crs
    return found


def _features(source: Source, pyogrio: Any, path: Path, name: str | None) -> list[Feature]:
    import shapely

    described, _ids, stored, columns = pyogrio.raw.read(path, layer=name, datetime_as_string=True)
    fields = {}
    for field, kind, column in zip(described["fields"], described["dtypes"], columns, strict=True):
        if field not in _DRAWING_FIELDS:
            # Whole numbers come as floats if one is null.
            fields[field] = [int(v) if "int" in kind and v == v else v for v in column.tolist()]
    shapes = shapely.from_wkb(stored, on_invalid="ignore")
    check_vertices(source, shapely.get_num_coordinates(shapes).sum())
    features = []
    for row, shape in enumerate(shapes):
        node = None if shape is None or shape.is_empty else shape.__geo_interface__
        features += features_of(node, {k: v[row] if v[row] == v[row] else None for k, v in fields.items()})
    return features


def _check_size(source: Source, path: Path, name: str, stated: dict[str, Any]) -> None:
    """Refuse a GeoPackage's layer by its counts and the bytes of its shapes, which SQLite need not read."""
    import sqlite3

    limits.check(stated["features"], limits.DATA, f"features in {source.name}", "thin the data")
    check_attributes(source, stated["features"], len(stated["fields"]))
    column, table = (each.replace('"', '""') for each in (stated["geometry_name"], name))
    with closing(sqlite3.connect(path)) as database, suppress(sqlite3.Error):  # GDAL says what is wrong
        (size,) = database.execute(f'SELECT total(length("{column}")) FROM "{table}"').fetchone()
        # A vertex has 16 bytes, or up to 32 with a height and a measure.
        (extra,) = database.execute(_EXTRA_AXES, [name]).fetchone()
        check_vertices(source, (size - _SHAPE_HEAD * stated["features"]) // (16 + 8 * extra))


def read_layer(source: Source, name: str, crs: str | None) -> Layer:
    """Read the features of the GeoPackage's layer called `name`, whose coordinate system is `crs`."""
    with _opened(source, "layers.gpkg", source.content) as (pyogrio, path):
        _check_size(source, path, name, pyogrio.read_info(path, layer=name))
        return Layer(_features(source, pyogrio, path, name), crs)


def read_drawing(source: Source, content: bytes) -> list[Feature]:
    """Read the features of a drawing with this content, which is a part of the source."""
    with _opened(source, "drawing.dxf", content) as (pyogrio, path):
        return _features(source, pyogrio, path, None)
