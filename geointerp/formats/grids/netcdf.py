"""NetCDF by the CF conventions, as GMT, GDAL and xarray have it: variables over the coordinates of nodes.

SciPy reads and writes the classic kind, which every program reads and which has no time stamp. netCDF4 reads
the kind that is HDF5.
"""

import importlib.util
import io
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO

import numpy as np

from geointerp.core.errors import InputError, import_extra
from geointerp.formats.grids import cf, hdf5, words
from geointerp.formats.grids.cf_variables import Variable
from geointerp.formats.source import NETCDF_STARTS, Source
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.systems import CoordinateSystem

_ONE_AT_A_TIME = threading.Lock()  # the NetCDF library is not safe in threads
_DAMAGE = (OSError, RuntimeError, ValueError, LookupError, TypeError, AttributeError, OverflowError)
_LARGE = 2**26  # bytes, from which netCDF4 is preferred: SciPy copies every value before it tells a size
_OF_OLD_GMT = {"x_range", "y_range", "spacing", "dimension", "z"}


def recognises(source: Source, head: list[str]) -> bool:
    return source.content.startswith(NETCDF_STARTS)


def _decoded(attributes: Mapping[str, Any]) -> dict[str, Any]:
    return {
        key: each.decode(errors="replace") if isinstance(each, bytes) else each
        for key, each in attributes.items()
    }


def _groups(node: Any, parent: cf.Group) -> Iterator[cf.Group]:
    """Yield a group of netCDF4's and then those within it, which inherit its variables and attributes."""
    variables = {
        name: Variable(f"{node.path}/{name}".lstrip("/"), each.dimensions, vars(each), each)
        for name, each in node.variables.items()
    }
    yield (group := cf.Group(variables, {**parent.attributes, **vars(node)}, parent.scope))
    for child in node.groups.values():
        yield from _groups(child, group)


@contextmanager
def _library_groups(source: Source) -> Iterator[list[cf.Group]]:
    is_large = len(source.content) > _LARGE and importlib.util.find_spec("netCDF4")
    if source.content.startswith((b"CDF\1", b"CDF\2")) and not is_large:
        from scipy.io import netcdf_file

        with netcdf_file(io.BytesIO(source.content), mmap=False) as file:
            variables = {
                name: Variable(name, each.dimensions, _decoded(each._attributes), each.data)
                for name, each in file.variables.items()
            }
            yield [cf.Group(variables, _decoded(file._attributes))]
        return
    library = import_extra("netCDF4", "gis", f"reading {source.name}")
    with _ONE_AT_A_TIME:
        if not source.content.startswith(b"CDF"):
            hdf5.check_self_contained(source)
        with library.Dataset("grid", memory=source.content) as file:
            file.set_auto_maskandscale(False)
            yield list(_groups(file, cf.Group({})))


@contextmanager
def opened(source: Source) -> Iterator[list[cf.Group]]:
    """Give the groups of a file inside a `with` block, with the root first."""
    try:
        with _library_groups(source) as groups:
            yield groups
    except InputError:
        raise
    except _DAMAGE:
        raise source.error("this NetCDF file is damaged or cut short; export it again") from None


def _old_gmt_band(file: Mapping[str, Variable]) -> Raster:
    """Return the raster of a GMT 3 file, which holds one long row, north first.

    Its ranges are of the edges if `node_offset` is 1.
    """
    if any(file[name].stored.size != 2 for name in _OF_OLD_GMT - {"z"}):
        raise ValueError
    nx, ny = (words.whole(count, "dimension") for count in file["dimension"].numbers())
    dx, dy = file["spacing"].numbers().tolist()
    x, y = (float(file[name].numbers()[0]) for name in ("x_range", "y_range"))
    is_by_edges = file["z"].attributes.get("node_offset", 0)
    grid = Grid(x, y, dx, dy, nx, ny) if is_by_edges else Grid.from_nodes(x, y, dx, dy, nx, ny)
    if file["z"].stored.size != grid.size:
        raise ValueError
    return Raster(grid, file["z"].numbers().reshape(ny, nx)[::-1], "z", at_nodes=not is_by_edges)


def read(source: Source, _: Grid | None) -> list[Raster]:
    with opened(source) as groups:
        root = groups[0].variables
        return [_old_gmt_band(root)] if root.keys() >= _OF_OLD_GMT else cf.bands_of(source, groups)


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    from scipy.io import netcdf_file

    grid, described = bands[0].grid, dict[str, Any]()
    axes: list[dict[str, Any]] = [{"axis": "X"}, {"axis": "Y"}]
    if bands[0].xy_unit:
        axes = [each | {"units": bands[0].xy_unit} for each in axes]
    if bands[0].crs:
        described, axes = CoordinateSystem.of(bands[0].crs).cf
    file = netcdf_file(draft := io.BytesIO(), "w", version=2)
    file.Conventions = "CF-1.8"

    def add(name: str, dimensions: tuple[str, ...], values: Any, attributes: dict[str, Any]) -> None:
        variable = file.createVariable(name, "d", dimensions)
        variable.data[...] = values
        for key, value in attributes.items():
            setattr(variable, key, value.encode() if isinstance(value, str) else np.array(value, np.float64))

    for name, nodes, attributes in zip("xy", (grid.x, grid.y), axes, strict=True):
        file.createDimension(name, len(nodes))
        add(name, (name,), nodes, {"long_name": name, **attributes, "actual_range": nodes[[0, -1]]})
    if described:
        file.createDimension("one", 1)  # SciPy misplaces a variable that has no dimension
        add("crs", ("one",), 0, described | {"spatial_ref": described["crs_wkt"]})
    for band in bands:
        name = words.plain_name(band.name)
        while name in file.variables:
            name += "_"
        attributes = {"long_name": band.name, "_FillValue": np.nan, "actual_range": words.span(band.values)}
        stated = {"units": band.unit, "positive": band.positive, "grid_mapping": "crs" if described else None}
        stated["crs"] = described.get("crs_wkt")  # xarray leaves the mapping behind with `dataset[name]`
        attributes |= cf.flags_of(band.legend)
        add(name, ("y", "x"), band.values, attributes | {key: text for key, text in stated.items() if text})
    file.flush()
    stream.write(draft.getvalue())
    draft.close()
