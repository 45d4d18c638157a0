"""Kriging, splines, oil in place and flood optimisation.

Every computing command is a function of the same name: `geointerp.krige2d("wells.csv", value="thickness")`.
`geointerp.geostat`, `.surfaces`, `.surrogate` and `.reservoir` hold the mathematics, as functions of arrays.
"""

import importlib
from typing import Any

from geointerp import workflows
from geointerp.core.errors import InputError
from geointerp.core.version import __version__

_TYPES = {
    "Faults": "geometry.faults",
    "Grid": "geometry.grid",
    "Model": "geostat.models.model",
    "Outline": "geometry.outline",
    "Raster": "geometry.grid",
    "Result": "workflows.python.result",
}
_PACKAGES = ("geostat", "reservoir", "surfaces", "surrogate")
__all__ = ["InputError", "__version__"]
__all__ += [*_TYPES, *workflows.NAMES]


def __getattr__(name: str) -> Any:
    """Import each name when it is first used, which keeps `import geointerp` instant."""
    if name in _TYPES:
        return getattr(importlib.import_module(f"geointerp.{_TYPES[name]}"), name)
    if name in _PACKAGES:
        return importlib.import_module(f"geointerp.{name}")
    if name in workflows.NAMES:
        return importlib.import_module("geointerp.workflows.python.functions").function_named(name)
    raise AttributeError(f"module 'geointerp' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(__all__)
