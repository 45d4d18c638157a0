"""GeoPackage and DXF, which GDAL reads through pyogrio."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from geointerp.core.errors import InputError, import_extra
from geointerp.formats.source import SQLITE_START, Source
from geointerp.formats.vectors.features import Layer, features_of

_APPLICATION = slice(68, 70)  # where SQLite's header says whose database it is
_DRAWING_FIELDS = ("PaperSpace", "SubClasses", "Linetype", "EntityHandle")  # DXF's, which name no shape


def extension_of(source: Source) -> str | None:
    """Return ".gpkg" or ".dxf" if the content is that of such a file, else None."""
    if source.content.startswith(SQLITE_START):
        if source.content[_APPLICATION] != b"GP":
            raise source.error("this is an SQLite database, but no GeoPackage; save its table as CSV")
        return ".gpkg"
    words = [] if source.is_binary else [line.strip() for line in source.head(4096)[:8]]
    return ".dxf" if "SECTION" in words and words[words.index("SECTION") - 1] == "0" else None


@contextmanager
def _opened(source: Source) -> Iterator[tuple[Any, Path]]:
    """Yield pyogrio and the path of a copy of the file.

    The file itself may have come by a pipe, and GDAL may want to lock it.
    """
    pyogrio = import_extra("pyogrio", "gis", f"reading {source.name}")
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, f"layers{extension_of(source)}")).write_bytes(source.content)
        if pending := source.companion("+-wal"):  # edits in a file that is still open in a GIS
            path.with_name(f"{path.name}-wal").write_bytes(pending)
        try:
            yield pyogrio, path
        except InputError:
            raise
        except (RuntimeError, ValueError, IndexError):
            raise source.error("this file is damaged or holds no features; export it again") from None


def layers(source: Source) -> dict[str, tuple[str, str | None]]:
    """The kind of geometry and the coordinate system of each layer that has shapes."""
    found = {}
    with _opened(source) as (pyogrio, path):
        for name, geometry in pyogrio.list_layers(path):
            if geometry:
                kind = next((kind for kind in ("Point", "LineString", "Polygon") if kind in geometry), "")
                crs = pyogrio.read_info(path, layer=name)["crs"]
                found[name] = kind, None if not crs or '"Undefined ' in crs[:30] else crs
    return found


def read_layer(source: Source, name: str, crs: str | None) -> Layer:
    """Read the features of the layer called `name`, whose coordinate system is `crs`."""
    import shapely

    with _opened(source) as (pyogrio, path):
        described, _ids, stored, columns = pyogrio.raw.read(path, layer=name, datetime_as_string=True)
        fields = {}
        for field, kind, column in zip(described["fields"], described["dtypes"], columns, strict=True):
            if field not in _DRAWING_FIELDS:
                # Whole numbers come as floats if one is null.
                fields[field] = [int(v) if "int" in kind and v == v else v for v in column.tolist()]
        features = []
        for row, shape in enumerate(shapely.from_wkb(stored, on_invalid="ignore")):
            node = None if shape is None or shape.is_empty else shape.__geo_interface__
            features += features_of(
                node, {k: v[row] if v[row] == v[row] else None for k, v in fields.items()}
            )
    return Layer(features, crs)
