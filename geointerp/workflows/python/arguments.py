"""Python's values as the settings that flags would have given, so that both take one path from there on."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import Field, replace
from typing import Any

import numpy as np

from geointerp.core import notices
from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.formats.tables.table import Reading
from geointerp.geometry.grid import Grid, Raster
from geointerp.geostat.models.model import Model
from geointerp.inputs.maps import load_raster
from geointerp.inputs.objects import is_sequence, labelled_columns, object_source, result_source
from geointerp.inputs.xarray_objects import is_labelled
from geointerp.workflows.jobs import declaration, parsers
from geointerp.workflows.jobs.declaration import Setting
from geointerp.workflows.python.labels import in_terms_of
from geointerp.workflows.python.result import Result


def source_of(name: str, value: Any, names: tuple[Any, Any] = (None, None)) -> Source:
    """Return the input that a Python object stands for, under a `name`. `names` are any given for x and y."""
    if isinstance(value, Result):
        return result_source(name, value.columns, value.rasters(), value.crs)
    return object_source(name, value, names)


def _text(value: Any) -> str:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, float | np.floating):
        return repr(float(value))
    if isinstance(getattr(value, "model", None), Model):  # a Fit
        return str(value.model)
    return str(value)


def _one(name: str, parser: parsers.Parser, value: Any) -> Any:
    if getattr(value, "shape", None) == () and hasattr(value, "item"):  # such as the mean of an xarray map
        value = value.item()
    if isinstance(value, str | os.PathLike) or np.isscalar(value):
        return _text(value)
    if parser.takes_files:
        return source_of(f"`{name}`", value)
    if isinstance(value, Result):
        if parser is not parsers.MODEL or not isinstance(value.summary.get("model"), str):
            raise InputError(f"`{name}` cannot be this result; give {parser.metavar}")
        return value.summary["model"]
    return parser.separator.join(map(_text, value)) if is_sequence(value) else _text(value)


def _pairs(mapping: Mapping[str, Any]) -> Iterable[str]:
    """Turn a mapping such as `{"a": "0:1:0.1", "b": [1, 2]}` into the texts `["a=0:1:0.1", "b=1,2"]`."""
    for key, item in mapping.items():
        yield f"{key}={','.join(map(_text, item)) if is_sequence(item) else _text(item)}"


def _setting(each: "Field[Any]", value: Any) -> Setting:
    """Return a keyword's value as a setting.

    None puts back the default of an option that a YAML job has set.
    """
    described, origin = declaration.spec(each), f"`{each.name}`"
    if value is None:
        return Setting(None, origin)
    if not described.many:
        return Setting(_one(each.name, described.parser, value), origin)
    if isinstance(value, Mapping) and not described.parser.takes_files:
        return Setting(list(_pairs(value)), origin)
    items = value if is_sequence(value) else [value]
    return Setting([_one(each.name, described.parser, item) for item in items], origin)


def settings_of(
    known: Mapping[str, "Field[Any]"], keywords: Mapping[str, Any], given: Any = None
) -> dict[str, Setting]:
    """Return the settings that the keywords stand for, where `given` is the main input.

    The shell gives a turned grid as two flags.
    """
    main = keywords.get("data") if given is None else given
    columns = {} if isinstance(main, Result) else labelled_columns(main)
    values = in_terms_of(columns, known, keywords) if columns else dict(keywords)
    grid = values.get("grid")
    if is_labelled(grid):
        with notices.silenced():
            grid = load_raster(source_of("`grid`", grid), Reading(), (None, None), cells_only=True)
    if isinstance(grid, Result | Raster):
        grid = values["grid"] = grid.grid
        if grid is None:
            raise InputError("`grid` is a result that lies on no grid; give it as `at`")
    if isinstance(grid, Grid) and grid.rotation:
        if "rotation" not in known:
            raise InputError("`grid` is rotated, which this command cannot be; give its centres as `at`")
        if values.get("rotation") not in (None, grid.rotation):
            raise InputError(f"`grid` is already turned by {grid.rotation:g} degrees; drop `rotation`")
        values |= {"grid": replace(grid, rotation=0.0), "rotation": grid.rotation}
    return {name: _setting(known[name], value) for name, value in values.items()}
