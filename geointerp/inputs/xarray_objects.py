"""An xarray DataArray or Dataset, read as its NetCDF file would be; or as a table, if it is no even map."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.errors import InputError
from geointerp.formats.grids import cf, cf_systems
from geointerp.formats.grids.cf_variables import Variable, axis_named
from geointerp.formats.grids.labelled import LabelledSource
from geointerp.formats.source import Source
from geointerp.inputs.table_objects import table_source

# The attributes in which rioxarray lists an item for each band of a GeoTIFF, and CF's for one such item.
_OF_EACH_BAND = {
    "scales": "scale_factor",
    "offsets": "add_offset",
    "units": "units",
    "long_name": "long_name",
}
_UNNAMED = (None, "band_data")  # xarray's name for the bands of a GeoTIFF


def is_labelled(value: Any) -> bool:
    """Return whether a value is a DataArray or a Dataset."""
    return hasattr(type(value), "coords") and hasattr(type(value), "dims")


def _variable(name: str, array: Any, **attributes: Any) -> Variable:
    """Return a variable of xarray's, whose `encoding` holds the attributes that it has already applied."""
    return Variable(
        name, tuple(map(str, array.dims)), {**array.attrs, **attributes}, array.variable, array.encoding
    )


def _band(name: Any, array: Any) -> Variable:
    """Return one band of a GeoTIFF, with its own item of each attribute that lists them for all."""
    number = int(array["band"])
    own = {}
    for key, single in _OF_EACH_BAND.items():
        if isinstance(items := array.attrs.get(key), list | tuple) and 1 <= number <= len(items):
            own[single] = items[number - 1]
    if "scale_factor" in array.encoding and own.keys() & {"scale_factor", "add_offset"}:
        raise InputError("its bands have unlike scales, which xarray mixes up; give the file's path")
    title = own.get("long_name", array.attrs.get("long_name")) or f"band{number}"
    return _variable(str(title if name in _UNNAMED else name), array, **own)


def _data_variables(name: Any, array: Any) -> Iterator[Variable]:
    """Yield a variable, or each of its bands if it is a GeoTIFF's."""
    if "band" not in array.coords or array["band"].dtype.kind not in "iu" or array["band"].ndim > 1:
        yield _variable("value" if name is None else str(name), array)
    elif "band" not in array.dims:
        yield _band(name, array)
    else:
        count = array.sizes["band"]
        limits.check(count, limits.LAYERS, "bands", "choose one with .sel")
        for index in range(count):
            yield _band(
                f"{name}_{index + 1}" if count > 1 and name not in _UNNAMED else name, array.isel(band=index)
            )


def _group(labelled: Any) -> cf.Group:
    is_dataset = hasattr(type(labelled), "data_vars")
    arrays = labelled.data_vars.items() if is_dataset else [(labelled.name, labelled)]
    coordinates = {str(name): _variable(str(name), array) for name, array in labelled.coords.items()}
    variables: dict[str, Variable] = {}
    for variable in (each for name, array in arrays for each in _data_variables(name, array)):
        key = variable.own_name
        while key in variables or key in coordinates:
            key += "_"
        variables[key] = variable
    return cf.Group(variables, labelled.attrs if is_dataset else {}, coordinates)


def _heading(variable: Variable, name: str) -> str:
    """Return a column's name with its unit, as a table's heading holds one."""
    unit = variable.text("units")
    return f"{name} ({unit})" if unit and unit != "1" and "degree" not in unit else name


def _uneven_table(name: str, maps: Sequence[cf.Map]) -> Source:
    """Return maps whose nodes are uneven, or in one row, as columns of x, y and their values."""
    first = maps[0]
    limits.check(int(np.prod(first.shape)), limits.DATA, f"nodes in {name}", "cut out a part")
    east, north = first.coordinates
    places = np.meshgrid(east, north) if east.ndim == 1 else (east, north)
    columns = {_heading(first.x, axis): each.ravel() for axis, each in zip("xy", places, strict=True)}
    for each in maps:
        if (each.x, each.y) == (first.x, first.y):
            limits.check(each.variable.stored.size, limits.VALUES // len(maps), "values", "choose fewer maps")
            layers = zip(each.names, each.layers(), strict=True)
            columns |= {_heading(each.variable, band): layer.ravel() for band, layer in layers}
    with notices.silenced():
        return table_source(name, columns, first.system(None, name))


def _cells(variable: Variable) -> np.ndarray:
    """Return a column's values. Whole numbers that nothing changes stay whole, since they may be names."""
    stored = np.asarray(variable.stored)
    if not variable.is_numeric or np.array_equal(values := variable.numbers(), stored):
        return stored
    return values


def _row_table(name: str, group: cf.Group) -> Source:
    """Return variables over one dimension as columns, with the coordinates first."""
    variables = [each for each in group.scope.values() if each.dimensions]
    if len({each.dimensions for each in variables}) != 1 or len(variables[0].dimensions) > 1:
        raise InputError(
            f"{name} needs two dimensions, with the coordinates x and y; "
            "see its .sel, .rename and .assign_coords"
        )
    columns = {_heading(each, each.name): _cells(each) for each in variables}
    if "index" in columns and variables[0].dimensions == ("index",) and columns["index"].dtype.kind == "i":
        del columns["index"]  # the numbers of a DataFrame's rows
    x = next((each for each in variables if axis_named(each.name) == "x"), variables[0])
    stated = (cf_systems.stated_system(group.scope, group.attributes, each, x) for each in variables)
    return table_source(name, columns, next(filter(None, stated), None))


def labelled_source(name: str, labelled: Any) -> Source:
    """Return a DataArray or a Dataset as an input: a grid if it holds an even map, and otherwise a table."""
    try:
        group = _group(labelled)
        maps = list(cf.maps_in([group]))
        if any(each.steps for each in maps):
            return LabelledSource(name, _content=b"xarray", group=group)
        return _uneven_table(name, maps) if maps else _row_table(name, group)
    except InputError as error:
        raise InputError(str(error) if name in str(error) else f"{name}: {error}") from None
