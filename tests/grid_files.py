"""Synthetic grid files as other programs write them, and reading them back."""

from pathlib import Path

import netCDF4
import numpy as np
import rasterio

from geointerp.formats import grids
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid

CELLS = Grid.from_nodes(500000, 6000000, 50, 50, 4, 3)
DEPTHS = 2000 + np.arange(12.0).reshape(3, 4)  # with the southern row first


def bands_in(name):
    return grids.read_grid(Source(name, Path(name)))


def write_bands(name, *bands):
    with Path(name).open("wb") as stream:
        grids.write_grid(stream, Path(name).suffix, bands)


def gdal_writes(name, values=DEPTHS, grid=CELLS, driver="GTiff", units=None, **settings):
    place = rasterio.Affine(grid.dx, 0, grid.x0, 0, -grid.dy, grid.y0 + grid.ny * grid.dy)
    layout = {"width": grid.nx, "height": grid.ny, "count": 1, "dtype": values.dtype}
    with rasterio.open(name, "w", driver, transform=place, **layout, **settings) as file:
        file.write(values[None, ::-1])
        if units:
            file.units = [units]


def gdal_reads(name):
    with rasterio.open(name) as file:
        return file.read(1, masked=True)[::-1].astype(float).filled(np.nan)


def add_map(group, name="depth", values=DEPTHS, x=CELLS.x, y=CELLS.y, axes="xy", of_axes=({}, {}), **stated):
    """Add a variable to an open NetCDF file or group, with its values stored just as they are given."""
    for axis, nodes, attributes in zip(axes, (x, y), of_axes, strict=True):
        if axis not in group.dimensions:
            group.createDimension(axis, len(nodes))
            group.createVariable(axis, "f8", (axis,))[:] = nodes
            group[axis].setncatts(attributes)
    variable = group.createVariable(
        name, values.dtype, tuple(axes[::-1]), fill_value=stated.pop("fill", None)
    )
    variable.setncatts(stated)
    variable.set_auto_maskandscale(False)
    variable[:] = values


def write_netcdf(name, form="NETCDF4", **settings):
    with netCDF4.Dataset(name, "w", format=form) as file:
        add_map(file, **settings)
