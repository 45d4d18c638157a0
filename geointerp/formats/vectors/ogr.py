"""GeoPackage and DXF, which GDAL reads through pyogrio."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from geointerp.core import limits
from geointerp.core.errors import InputError, import_extra
from geointerp.formats import scratch
from geointerp.formats.source import SQLITE_START, Source
from geointerp.formats.vectors.features import Feature, Layer, check_attributes, check_vertices, features_of

_APPLICATION = slice(68, 70)  # where SQLite's header says whose database it is
_DRAWING_FIELDS = ("PaperSpace", "SubClasses", "Linetype", "EntityHandle")  # DXF's, which name no shape


def is_geopackage(source: Source) -> bool:
    """Whether the file is a GeoPackage. Any other SQLite database is refused."""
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


def read_layer(source: Source, name: str, crs: str | None) -> Layer:
    """Read the features of the GeoPackage's layer called `name`, whose coordinate system is `crs`."""
    with _opened(source, "layers.gpkg", source.content) as (pyogrio, path):
        stated = pyogrio.read_info(path, layer=name)
        limits.check(stated["features"], limits.DATA, f"features in {source.name}", "thin the data")
        check_attributes(source, stated["features"], len(stated["fields"]))
        return Layer(_features(source, pyogrio, path, name), crs)


def read_drawing(source: Source, content: bytes) -> list[Feature]:
    """Read the features of a drawing with this content, which is a part of the source."""
    with _opened(source, "drawing.dxf", content) as (pyogrio, path):
        return _features(source, pyogrio, path, None)
