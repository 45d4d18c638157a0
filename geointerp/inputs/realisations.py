"""The map of a property in a file, or its realisations, as `simulate` writes them."""

import re
from collections.abc import Sequence

from geointerp.formats.grids.crossings import raster_of
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.geometry.grid import Raster
from geointerp.inputs.maps import bands_of, meant_band
from geointerp.inputs.reader import MapReader

_REALISATION = re.compile(r"(sim|reali[sz]ation)[ _]?[0-9]+", re.IGNORECASE)
_CLASSES = re.compile(r"facies[0-9]*", re.IGNORECASE)


def realisations_among(names: Sequence[str]) -> list[int]:
    """Return which bands or columns are realisations, as `simulate` names them."""
    return [index for index, name in enumerate(names) if _REALISATION.fullmatch(name.strip())]


def _refuse_classes(source: Source, name: str) -> None:
    if _CLASSES.fullmatch(name.strip()):
        raise source.error(
            f"{name} holds the codes of classes, which are no property of the rock; make the file with "
            "`geointerp simulate --facies COLUMN --value PROPERTY`"
        )


def property_maps(reader: MapReader, source: Source) -> list[Raster]:
    """Return a file's realisations, or else its one map. Facies are never taken for either."""
    if bands := bands_of(source, None, reader.reading):
        own = [bands[n] for n in realisations_among([band.name for band in bands])]
        if not own and all(_CLASSES.fullmatch(band.name) for band in bands):
            _refuse_classes(source, bands[0].name)
        maps = reader.frame.rasters(source, own or [meant_band(source, bands)])
    elif realisations := realisations_among((table := reader.as_written(source, main=False)).names):
        axes = columns.coordinates_like(table, reader.names)
        own = [raster_of(table, *axes, column) for column in realisations]
        maps = reader.frame.for_table(table, axes).rasters(source, own)
    else:
        maps = [reader.raster(source)]
    _refuse_classes(source, maps[0].name)
    return maps
