"""Input that is already on a grid: a grid file, or a table of x, y and a value."""

from geointerp.core.errors import listed
from geointerp.formats import grids
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster
from geointerp.workflows.jobs.shared_options import Values


def bands_of(job: Values, source: Source | None, grid: Grid | None = None) -> list[Raster]:
    """The bands of a grid file, or the one that --value picks. None of them if the input is a table."""
    if source is None or not (grids.is_grid(source) or grid or source.suffix == ".grdecl"):
        return []
    bands = grids.read_grid(source, grid)
    for code in job.missing:
        for band in bands:
            band.values[band.values == code] = float("nan")
    if job.value is None:
        return bands
    wanted = [
        band for number, band in enumerate(bands, 1) if job.value.lower() in (str(number), band.name.lower())
    ]
    if not wanted:
        raise source.error(
            f"--value {job.value!r} is no band of this grid; it has {listed(band.name for band in bands)}"
        )
    return wanted[:1]
