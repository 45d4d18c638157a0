"""Points, lines or polygons with attributes, as GeoJSON, shapefile, GeoPackage, DXF, BLN, RMS and XYZ."""

import io
import re
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import ArrayLike, Floats
from geointerp.core.errors import InputError, import_extra, listed
from geointerp.formats import results, scratch
from geointerp.geometry.classes import ClassColumn
from geointerp.geometry.outline import Outline

FORMATS = ("geojson", "shp", "gpkg", "dxf", "bln", "pol", "poi", "xyz")
DRIVERS = {"shp": "ESRI Shapefile", "gpkg": "GPKG", "dxf": "DXF"}
_NAME_BYTES, _TEXT_BYTES, _MOST_FIELDS = 10, 254, 255  # of a shapefile
_WIDEST, _FINEST = 1e22, 1e-9  # a .dbf has 24 characters for a number, and 15 decimals
_NO_DATE = "2000-01-01"  # in place of the day of writing, so that equal results are equal bytes
_COUNTERS = slice(24, 28), slice(92, 96)  # of changes, in SQLite's header; GDAL's threads make them vary
_RMS_END = b"999.000000 999.000000 999.000000\n"


@dataclass(frozen=True)
class Shapes:
    """Geometries of one kind, and a column of attributes for each key. Use the three functions below."""

    kind: str  # Point, LineString or MultiPolygon
    members: Any  # an array of points, or a list of such arrays, or of outlines
    attributes: Mapping[str, np.ndarray]
    height: str | None = None  # the attribute that is z in DXF, RMS and XYZ

    @property
    def heights(self) -> Floats:
        return self.attributes[self.height].astype(float) if self.height else np.zeros(len(self.members))

    @property
    def names(self) -> list[str]:
        """The first attribute, for formats that hold only a name."""
        return [str(name) for name in next(iter(self.attributes.values()), [""] * len(self.members))]


def lines(paths: Sequence[Floats], attributes: Mapping[str, ArrayLike], height: str | None = None) -> Shapes:
    """Return polylines to write, each (vertices, 2) or with its own z.

    Each attribute has a value for each polyline.
    """
    return Shapes(
        "LineString", list(paths), {key: np.asarray(each) for key, each in attributes.items()}, height
    )


def polygons(outlines: Sequence[Outline]) -> Shapes:
    """Return outlines to write, with their names as the one attribute."""
    return Shapes("MultiPolygon", list(outlines), {"name": np.array([outline.name for outline in outlines])})


def points(columns: results.Columns, height: str | None = None) -> Shapes:
    """Return points to write, from columns among which are x and y. Rows that lack either are left out."""
    places = np.column_stack([columns["x"], columns["y"]]).astype(float)
    placed = ~np.isnan(places).any(axis=1)
    if not placed.all():
        notices.note(f"left out {int((~placed).sum()):,} of the rows, for want of x or y")
    others = {
        name: np.asarray(column, str if isinstance(column, ClassColumn) else None)[placed]
        for name, column in columns.items()
        if name not in ("x", "y")
    }
    return Shapes("Point", places[placed], others, height)


def _vertices(shapes: Shapes) -> Any:
    """Return the points, or the lines' vertices, with z only if every vertex has one."""
    if shapes.kind == "Point" or all(
        path.shape[1] > 2 and not np.isnan(path).any() for path in shapes.members
    ):
        return shapes.members
    if any(not np.isnan(path[:, 2:]).all() for path in shapes.members):
        notices.note("z is left out, since some vertices have none; .csv keeps it")
    return [path[:, :2] for path in shapes.members]


def _geojson(shapes: Shapes, crs: str | None) -> bytes:
    from geointerp.formats.vectors import geojson

    if shapes.kind == "MultiPolygon":
        geometries = [geojson.multipolygon(outline) for outline in shapes.members]
    else:
        geometries = [{"type": shapes.kind, "coordinates": each.tolist()} for each in _vertices(shapes)]
    columns = {name: column.tolist() for name, column in shapes.attributes.items()}
    rows = ({name: column[row] for name, column in columns.items()} for row in range(len(geometries)))
    results.write_json(stream := io.BytesIO(), geojson.collection(zip(geometries, rows, strict=True), crs))
    return stream.getvalue()


def _paths(shapes: Shapes) -> list[tuple[Floats, str]]:
    """Return each line or ring as x, y and z, with its name."""
    found = []
    if shapes.kind == "LineString" and any(np.isnan(path).any() for path in shapes.members):
        notices.note("where a vertex has no z, 0 is written; .csv leaves it empty")
    for member, height, name in zip(shapes.members, shapes.heights, shapes.names, strict=True):
        for path in member.rings if shapes.kind == "MultiPolygon" else [np.atleast_2d(member)]:
            found.append((np.nan_to_num(np.column_stack([path, np.full(len(path), height)])[:, :3]), name))
    return found


def _plain_text(shapes: Shapes, form: str) -> bytes:
    from geointerp.formats.vectors import bln

    if shapes.kind == "Point":
        if form in ("bln", "pol"):
            raise InputError(f"only outlines and lines can be written as .{form}; write .csv or a grid file")
        rows = np.column_stack([shapes.members, shapes.heights])
        return results.number_rows(rows[~np.isnan(rows[:, 2])], b" ") + b"\n"
    if form != "bln":
        return b"".join(results.number_rows(path, b" ") + b"\n" + _RMS_END for path, _ in _paths(shapes))
    if shapes.kind == "MultiPolygon":
        return bln.bln_text(bln.rings_of(shapes.members)).encode(errors="replace")
    if any(path.shape[1] > 2 for path in shapes.members):
        notices.note("z is left out of the .bln; .csv and .pol keep it")
    named = zip(shapes.members, shapes.names, strict=True)
    return bln.bln_text([bln.Polyline(path[:, :2], name) for path, name in named]).encode(errors="replace")


def _cut(text: str, size: int) -> str:
    return text.encode(errors="replace")[:size].decode(errors="ignore")


def _fields(shapes: Shapes, form: str) -> dict[str, np.ndarray]:
    """Return the attributes under names that the format allows, and that differ in more than letter case."""
    size, taken = (_NAME_BYTES, set()) if form == "shp" else (1000, {"fid", "geom"})
    fields, renamed = {}, []
    for name, column in shapes.attributes.items():
        own = base = _cut(re.sub(r"\W", "_", name) if form == "shp" else name, size) or "field"
        count = 1
        while own.casefold() in taken:
            count += 1
            own = _cut(base, size - len(f"_{count}")) + f"_{count}"
        taken.add(own.casefold())
        if own != name:
            renamed.append(f"{name} is {own}")
        if column.dtype.kind not in "fiub":
            column = np.array(
                [_cut(str(cell), _TEXT_BYTES if form == "shp" else 10**9) for cell in column], object
            )
        elif form == "shp" and not _FINEST < (np.abs(np.nan_to_num(column)).max(initial=0) or 1) < _WIDEST:
            raise InputError(f"{name} is too large or too small for a shapefile's numbers; write .gpkg")
        fields[own] = column
    if form == "shp" and len(fields) > _MOST_FIELDS:
        raise InputError(f"a shapefile holds {_MOST_FIELDS} attributes, not {len(fields)}; write .gpkg")
    if renamed:
        notices.note(f"in the .{form}, {listed(renamed)}")
    return fields


def _by_gdal(shapes: Shapes, form: str, target: str | io.BytesIO, crs: str | None, **options: Any) -> None:
    import shapely

    from geointerp.formats.vectors.dxf_writing import NO_SYSTEM

    raw = import_extra("pyogrio.raw", "gis", f"writing .{form}")
    fields, kind = _fields(shapes, form), shapes.kind
    if kind == "Point":
        geometries = shapely.points(shapes.members)
    elif kind == "LineString":
        geometries = list(map(shapely.LineString, _vertices(shapes)))
        kind += " Z" * any(line.has_z for line in geometries)
    else:
        geometries = [shapely.MultiPolygon(shapely.get_parts(each.geometry)) for each in shapes.members]
    stored = shapely.to_wkb(np.array(geometries, dtype=object))
    raw.write(
        target,
        stored,
        list(fields.values()),
        list(fields),
        driver=DRIVERS[form],
        geometry_type=kind,
        crs=crs or NO_SYSTEM,
        **options,
    )


def _geopackage(shapes: Shapes, crs: str | None, layer: str) -> bytes:
    """Return a GeoPackage, which is made in memory so that no full disk can cut it short."""
    import sqlite3

    from geointerp.geometry.systems import CoordinateSystem

    _by_gdal(
        shapes,
        "gpkg",
        stream := io.BytesIO(),
        CoordinateSystem.of(crs).wkt if crs else None,
        layer=re.sub(r"^(?=gpkg|sqlite|rtree|\W|$)", "layer_", layer),
        dataset_options={"VERSION": "1.2"},  # which older programs open
    )
    with closing(sqlite3.connect(":memory:")) as database:
        database.deserialize(stream.getvalue())
        database.execute("PRAGMA temp_store = MEMORY")
        database.execute("UPDATE gpkg_contents SET last_change = ?", [f"{_NO_DATE}T00:00:00.000Z"])
        database.commit()
        database.execute("VACUUM")
        content = bytearray(database.serialize())
    for counter in _COUNTERS:
        content[counter] = (1).to_bytes(4)
    return bytes(content)


def _shapefile(shapes: Shapes) -> dict[str, bytes]:
    """Return a shapefile's parts. GDAL needs a folder for them, and may say nothing when that is full."""
    from geointerp.formats.vectors.shapefiles import is_whole

    errors = import_extra("pyogrio.errors", "gis", "writing .shp")
    with scratch.folder() as folder:
        options = {"layer_options": {"DBF_DATE_LAST_UPDATE": _NO_DATE}}
        try:
            _by_gdal(shapes, "shp", str(folder / "shapes.shp"), None, **options)
        except (errors.DataSourceError, errors.DataLayerError):
            raise scratch.no_room() from None
        parts = {each.suffix: each.read_bytes() for each in folder.iterdir()}
    if not is_whole(parts, len(shapes.members)):
        raise scratch.no_room()
    return parts


def contents(shapes: Shapes, form: str, crs: str | None = None, layer: str = "shapes") -> dict[str, bytes]:
    """Return the bytes of a file in one of `FORMATS`, and of a shapefile's .shx, .dbf and
    .cpg, by extension.
    """
    if form == "shp":
        return _shapefile(shapes)
    if form == "gpkg":
        return {".gpkg": _geopackage(shapes, crs, layer)}
    if form == "dxf":  # a drawing has no attributes, but a layer for each name
        from geointerp.formats.vectors import dxf_writing

        paths = [(path, layer if shapes.kind == "Point" else name) for path, name in _paths(shapes)]
        return {".dxf": dxf_writing.content(paths, crs)}
    return {f".{form}": _geojson(shapes, crs) if form == "geojson" else _plain_text(shapes, form)}
