"""NetCDF by the CF conventions, as GMT, GDAL and xarray have it: variables over the coordinates of nodes.

SciPy reads and writes the classic kind, which every program reads and which has no time stamp. netCDF4 reads
the kind that is HDF5.
"""

import io
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, BinaryIO

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, import_extra
from geointerp.formats import nulls
from geointerp.formats.grids import placing, words
from geointerp.formats.source import NETCDF_STARTS, Source
from geointerp.geometry.grid import Grid, Raster

_ONE_AT_A_TIME = threading.Lock()  # the NetCDF library is not safe in threads
_AXES = {
    "x": ("x", "lon", "longitude", "easting", "projection_x_coordinate", "degrees_east"),
    "y": ("y", "lat", "latitude", "northing", "projection_y_coordinate", "degrees_north"),
}
_MOST_LAYERS = 1000  # of a variable over time or depth, each of which becomes a band
_DAMAGE = (
    OSError,
    RuntimeError,
    ValueError,
    LookupError,
    TypeError,
    AttributeError,
    OverflowError,
    MemoryError,
)


@dataclass(frozen=True)
class _NetcdfVariable:
    name: str
    dimensions: tuple[str, ...]
    attributes: dict[str, Any]
    stored: Any  # an array, or netCDF4's promise of one

    def text(self, key: str) -> str:
        return str(self.attributes.get(key, ""))

    @property
    def axis(self) -> str | None:
        marks = {mark.lower() for mark in (self.name, *map(self.text, ("axis", "standard_name", "units")))}
        return next((axis for axis, names in _AXES.items() if marks.intersection(names)), None)

    def numbers(self) -> Floats:
        """Return the variable's values, unpacked by their scale and offset, with NaN for nulls."""
        limits.check(self.stored.size, limits.VALUES, f"values of {self.name}", "cut out one map first")
        stored = np.asarray(self.stored[...])
        if self.text("_Unsigned").lower() == "true" and stored.dtype.kind == "i":
            stored = stored.astype(f"u{stored.dtype.itemsize}")
        with np.errstate(invalid="ignore", over="ignore"):
            values = stored.astype(np.float64)
            for key in ("_FillValue", "missing_value"):
                for code in np.ravel(self.attributes.get(key, [])).astype(stored.dtype).tolist():
                    values[nulls.matching(values, code)] = np.nan
            scale, offset = self.attributes.get("scale_factor", 1), self.attributes.get("add_offset", 0)
            return np.asarray(values * scale + offset)


Variables = dict[str, _NetcdfVariable]


def recognises(source: Source, head: list[str]) -> bool:
    return source.content.startswith(NETCDF_STARTS)


@contextmanager
def _opened(source: Source) -> Iterator[Variables]:
    if source.content.startswith((b"CDF\1", b"CDF\2")):
        from scipy.io import netcdf_file

        def decoded(attributes: dict[str, Any]) -> dict[str, Any]:
            return {
                k: v.decode(errors="replace") if isinstance(v, bytes) else v for k, v in attributes.items()
            }

        with netcdf_file(io.BytesIO(source.content), mmap=False) as file:
            own = file.variables.items()
            yield {
                name: _NetcdfVariable(name, v.dimensions, decoded(v._attributes), v.data) for name, v in own
            }
        return
    library = import_extra("netCDF4", "gis", f"reading {source.name}")
    with _ONE_AT_A_TIME, library.Dataset("grid", memory=source.content) as file:
        file.set_auto_maskandscale(False)
        yield {name: _NetcdfVariable(name, v.dimensions, vars(v), v) for name, v in file.variables.items()}


def _coordinates(
    file: Variables, variable: _NetcdfVariable
) -> tuple[_NetcdfVariable, _NetcdfVariable] | None:
    """The variables of x and y: each over one of this one's dimensions, or both over its last two."""
    own = [file[name] for name in variable.dimensions if name in file and file[name].dimensions == (name,)]
    shared = [each for each in file.values() if each.dimensions == variable.dimensions[-2:]]
    for candidates in (own, shared):
        found = {each.axis: each for each in candidates}
        if "x" in found and "y" in found:
            return found["x"], found["y"]
    return (own[-1], own[-2]) if len(own) == len(variable.dimensions) else None


def _placed(
    x: _NetcdfVariable, y: _NetcdfVariable, variable: _NetcdfVariable, crs: str | None
) -> tuple[Grid, Floats]:
    values, east, north = variable.numbers(), x.numbers(), y.numbers()
    if len(x.dimensions) == 1:
        order = [variable.dimensions.index(axis.dimensions[0]) for axis in (y, x)]
        values = np.moveaxis(values, order, [-2, -1])
        east, north = np.meshgrid(np.unwrap(east, period=360) if "east" in x.text("units") else east, north)
    nodes = np.stack([east, north], axis=-1)
    if crs and x.text("units") == "km" and "kilomet" not in crs.lower():
        nodes *= 1000
    found = None
    if (largest := np.abs(nodes).max()) < np.finfo(np.float32).max:
        slack = float(np.spacing(np.float32(largest))) if x.stored.dtype.itemsize == 4 else 0.0
        found = placing.of_nodes(nodes, values.reshape(-1, *east.shape), slack)
    if found is None:
        raise InputError(f"the nodes of {variable.name} are not evenly spaced; export them as x, y and value")
    return found


def _system(file: Variables, variable: _NetcdfVariable, x: _NetcdfVariable) -> str | None:
    name = (variable.text("grid_mapping") or "spatial_ref").partition(":")[0]
    described = file[name].attributes if name in file else {}
    if text := described.get("crs_wkt") or described.get("spatial_ref"):
        return str(text)
    if "grid_mapping_name" in described:
        from geointerp.geometry.systems import CoordinateSystem

        return CoordinateSystem.of_cf(described).wkt
    return "EPSG:4326" if "degree" in x.text("units") else None


def _bands(file: Variables) -> list[Raster]:
    """Return a raster for each layer of every variable that is on the first one's grid."""
    bands: list[Raster] = []
    for name, variable in file.items():
        is_map = len(variable.dimensions) >= 2 and np.dtype(variable.stored.dtype).kind in "fiu"
        if is_map and not variable.axis and (axes := _coordinates(file, variable)):
            crs = _system(file, variable, axes[0])
            grid, layers = _placed(*axes, variable, crs)
            limits.check(len(layers), _MOST_LAYERS, f"layers of {name}", "cut out one map first")
            names = [f"{name}_{n + 1}" for n in range(len(layers))] if len(layers) != 1 else [name]
            if not bands or grid == bands[0].grid:
                unit, positive = variable.text("units").strip(), variable.text("positive").lower()
                bands += [
                    Raster(grid, layer, each, crs, unit, positive if positive in ("up", "down") else None)
                    for layer, each in zip(layers, names, strict=True)
                ]
    return bands


def _old_gmt_band(file: Variables) -> Raster:
    """Return the raster of a GMT 3 file, which holds one long row, north first.

    Its ranges are of the edges if `node_offset` is 1.
    """
    nx, ny = (words.whole(count, "dimension") for count in file["dimension"].numbers())
    dx, dy = file["spacing"].numbers().tolist()
    x, y = (float(file[name].numbers()[0]) for name in ("x_range", "y_range"))
    is_by_edges = file["z"].attributes.get("node_offset", 0)
    grid = Grid(x, y, dx, dy, nx, ny) if is_by_edges else Grid.from_nodes(x, y, dx, dy, nx, ny)
    return Raster(grid, file["z"].numbers().reshape(ny, nx)[::-1], "z", at_nodes=not is_by_edges)


def read(source: Source, _: Grid | None) -> list[Raster]:
    try:
        with _opened(source) as file:
            bands = [_old_gmt_band(file)] if "x_range" in file else _bands(file)
    except InputError:
        raise
    except _DAMAGE:
        raise source.error("this NetCDF file is damaged or cut short; export it again") from None
    if not bands:
        raise source.error("this NetCDF or HDF5 file has no variable over x and y; export a map from it")
    return bands


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    from scipy.io import netcdf_file

    grid, described = bands[0].grid, dict[str, Any]()
    axes: list[dict[str, Any]] = [{"axis": "X"}, {"axis": "Y"}]
    if bands[0].crs:
        from geointerp.geometry.systems import CoordinateSystem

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
        add(name, ("y", "x"), band.values, attributes | {key: text for key, text in stated.items() if text})
    file.flush()
    stream.write(draft.getvalue())
    draft.close()
