"""Input that is already on a grid: a grid file, or a table of x, y and a value."""

from dataclasses import replace

from geointerp.core import notices
from geointerp.core.errors import listed
from geointerp.formats import grids, nulls
from geointerp.formats.asked import is_among
from geointerp.formats.grids.crossings import raster_of
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.reader import read_table
from geointerp.formats.tables.table import Reading
from geointerp.geometry.grid import Grid, Raster

_MAIN_RESULTS = ("estimate", "value", "mean")  # which geointerp writes first, before their variance


def bands_of(
    source: Source | None, value: str | None, reading: Reading, grid: Grid | None = None
) -> list[Raster]:
    """Return the bands of a grid file, or the one that --value picks. A table has none."""
    if source is None or not (grids.is_grid(source) or grid):
        return []
    bands = grids.read_grid(source, grid, reading.missing, reading.not_missing)
    if value is None:
        return bands
    wanted = [
        band for number, band in enumerate(bands, 1) if value.lower() in (str(number), band.name.lower())
    ]
    if not wanted:
        raise source.error(
            f"--value {value!r} is no band of this grid; it has {listed(band.name for band in bands)}"
        )
    return wanted[:1]


def meant_band(source: Source, bands: list[Raster]) -> Raster:
    """Return the band that is named like the file's option, or else the first."""
    if len(bands) == 1:
        return bands[0]
    if named := next((band for band in bands if is_among(band.name, source.asked.values)), None):
        notices.detail(f"{source.name}: read its band {named.name}")
        return named
    if bands[0].name not in _MAIN_RESULTS:
        notices.warn(
            f"{source.name} holds {listed(band.name for band in bands)}, and the first is read; "
            "choose one with --layer"
        )
    return bands[0]


def load_raster(
    source: Source, reading: Reading, names: tuple[str | None, str | None], cells_only: bool = False
) -> Raster:
    """Return one band of a grid file, or a table of x, y and one value on even nodes, as the file has it."""
    if grids.is_grid(source):
        spared = nulls.CODES if cells_only else reading.not_missing
        bands = grids.read_grid(source, None, reading.missing, spared)
        return bands[0] if cells_only else meant_band(source, bands)
    table = read_table(source, replace(reading, delimiter=None, sheet=None))
    axes = columns.coordinates_like(table, names)
    value = axes[0] if cells_only else columns.value(table, None, axes, "`geointerp convert --value`")
    return raster_of(table, *axes, value)
