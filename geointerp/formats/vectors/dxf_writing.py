"""Lines and points as a DXF drawing, with a layer for each name."""

import io
import re
from collections.abc import Sequence

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import import_extra, listed
from geointerp.formats.source import Source
from geointerp.formats.vectors import dxf_groups
from geointerp.formats.vectors.dxf_groups import FLAGS, LAYER, NAME, VARIABLE, Record

NO_SYSTEM = 'LOCAL_CS["Undefined Cartesian SRS"]'  # GeoPackage's own words; pyogrio warns of None
_FORBIDDEN = re.compile(r'[<>/\\":;?*|=,`\x00-\x1f]')  # in the name of a layer
_LONGEST = 200  # characters in a name, which leaves room for a number within AutoCAD's 255
_UNITLESS, _CLOSED = 0, 1
_STAND_IN = "geointerp_{}"  # for a layer's name, since GDAL writes no escapes


def unit_code(crs: str | None) -> int:
    """Return the code that DXF has for the unit of a coordinate system, which is 0 if there is none."""
    from geointerp.geometry.systems import CoordinateSystem

    if not crs or (system := CoordinateSystem.of(crs)).is_geographic:
        return _UNITLESS
    codes = (code for code, (_, size) in dxf_groups.UNITS.items() if abs(system.unit[1] / size - 1) < 1e-7)
    return next(codes, _UNITLESS)


def _layers(names: Sequence[str]) -> dict[str, str]:
    """Return a layer for each name. Layers may not differ in letter case alone."""
    layers: dict[str, str] = {}
    taken = {"defpoints"}  # which is AutoCAD's own, and never drawn
    for name in dict.fromkeys(names):
        own = base = _FORBIDDEN.sub("_", name).strip()[:_LONGEST] or "0"
        count = 1
        while own.casefold() in taken:
            count += 1
            own = f"{base}_{count}"
        taken.add(own.casefold())
        layers[name] = own
    if renamed := [f"{name} is {own}" for name, own in layers.items() if name and own != name]:
        notices.note(f"in the .dxf, {listed(renamed)}")
    if coded := [own for own in layers.values() if not own.isascii()]:
        notices.note(f"in the .dxf, {listed(coded)} may show as \\U+ codes in programs other than CAD")
    return layers


def _with(record: Record, code: int, value: object, start: int = 0) -> None:
    """Put a value in place of a record's first under that code, from its group number `start` on."""
    place = next(n for n in range(start, len(record)) if record[n][0] == code)
    record[place] = code, str(value)


def content(paths: Sequence[tuple[Floats, str]], crs: str | None) -> bytes:
    """Return the drawing of some named paths (vertices, 3), of which those with one vertex are points.

    GDAL writes it, and then it gets what GDAL has no words for: the unit, the names and the closed flags.
    """
    import shapely

    raw = import_extra("pyogrio.raw", "gis", "writing .dxf")
    layers = _layers([name for _, name in paths])
    stand_ins = {name: _STAND_IN.format(number) for number, name in enumerate(layers) if layers[name] != "0"}
    closed = [len(path) > 3 and bool((path[0] == path[-1]).all()) for path, _ in paths]
    geometries = [
        shapely.LineString(path[: len(path) - is_ring]) if len(path) > 1 else shapely.Point(path[0])
        for (path, _), is_ring in zip(paths, closed, strict=True)
    ]
    raw.write(
        stream := io.BytesIO(),
        shapely.to_wkb(np.array(geometries, dtype=object)),
        [np.array([stand_ins.get(name, "0") for _, name in paths], dtype=object)],
        ["Layer"],
        driver="DXF",
        geometry_type="Unknown",
        crs=NO_SYSTEM,
    )
    records = dxf_groups.records_of(Source.of_bytes("the drawing", stream.getvalue()))
    _with(records[0], FLAGS, unit_code(crs), records[0].index((VARIABLE, "$INSUNITS")))
    entities = (record for record in records if record[0][1] in ("LWPOLYLINE", "POLYLINE", "POINT"))
    for record, is_ring in zip(entities, closed, strict=True):
        if is_ring:
            _with(record, FLAGS, int(dxf_groups.value_of(record, FLAGS)) | _CLOSED)
    named = {stand_in: layers[name] for name, stand_in in stand_ins.items()}
    return dxf_groups.content_of(
        [(code, named.get(value, value) if code in (NAME, LAYER) else value) for code, value in record]
        for record in records
    )
