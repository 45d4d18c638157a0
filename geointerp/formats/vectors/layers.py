"""Telling the map formats apart, and choosing the layer of one that is meant."""

from collections.abc import Iterable, Sequence

from geointerp.core import notices
from geointerp.core.errors import InputError, listed
from geointerp.formats.source import Source
from geointerp.formats.vectors import geojson, ogr, shapefiles
from geointerp.formats.vectors.dxf_groups import is_drawing
from geointerp.formats.vectors.features import Layer

POINTS, OUTLINES, FAULTS = ("Point",), ("Polygon", "LineString"), ("LineString", "Polygon")  # best first
ANY = ()


def _chosen(source: Source, kinds: dict[str, str], wanted: Sequence[str], names: Sequence[str]) -> str:
    """Return the only layer, or the one of the right kind, among those that --layer names if it names any."""
    if not kinds:
        raise source.error("it holds no layer of shapes; export a grid as GeoTIFF, or a table as CSV")
    named = [name for name in kinds if name.casefold() in map(str.casefold, names)]
    pool = [name for name in named if not wanted or kinds[name] in (*wanted, "")] or list(kinds)
    fitting = next((found for kind in wanted if (found := [n for n in pool if kinds[n] == kind])), pool)
    if len(fitting) > 1:
        raise source.error(f"several layers could be meant; choose one with --layer: {listed(fitting, 20)}")
    return fitting[0]


def _names_in(source: Source) -> Iterable[str]:
    if is_drawing(source):
        from geointerp.formats.vectors import drawings

        return [*drawings.layer_names(source), "entities"]  # as GDAL calls the whole drawing
    return shapefiles.zipped(source) or (ogr.layers(source) if ogr.is_geopackage(source) else ())


def check_names(sources: Iterable[Source], names: Sequence[str]) -> None:
    """Refuse a --layer that none of the inputs has."""
    known = [name for source in sources for name in _names_in(source)]
    for name in names:
        if name.casefold() not in map(str.casefold, known):
            have = (
                f"they have {listed(known, 20)}"
                if known
                else "only a GeoPackage, a zip or a drawing has layers"
            )
            raise InputError(f"--layer {name!r} is in none of the inputs; {have}")


def read_layer(source: Source, wanted: Sequence[str] = ANY, names: Sequence[str] = ()) -> Layer | None:
    """Return the features of GeoJSON, a shapefile, a GeoPackage or a drawing; None for any other format."""
    if shapefiles.is_shapefile(source):
        return shapefiles.read_layer(source)
    if geojson.is_geojson(source):
        return geojson.read_layer(source)
    if is_drawing(source):
        from geointerp.formats.vectors import drawings

        return drawings.read_layer(source, wanted, names)
    if members := shapefiles.zipped(source):
        name = _chosen(
            source, {name: shapefiles.kind_of(each) for name, each in members.items()}, wanted, names
        )
        count, layer = len(members), shapefiles.read_layer(members[name])
    elif ogr.is_geopackage(source):
        found = ogr.layers(source)
        name = _chosen(source, {name: kind for name, (kind, _) in found.items()}, wanted, names)
        count, layer = len(found), ogr.read_layer(source, name, found[name][1])
    else:
        return None
    if count > 1 and not names:
        notices.read_as(source.name, f"its layer {name}", "no other has the right kind of shape", "--layer")
    return layer


def stated_system(source: Source, wanted: Sequence[str] = ANY, names: Sequence[str] = ()) -> str | None:
    """Return the coordinate system that a map file carries, reading as little of it as will do."""
    if shapefiles.is_shapefile(source):
        return source.side_system()
    if is_drawing(source) or (
        geojson.is_geojson(source) and b"crs" not in source.content.replace(b"\0", b"")
    ):
        return None
    with notices.silenced():
        layer = read_layer(source, wanted, names)
    return layer.crs if layer else None
