"""Results to figures. A module is imported when first used, so that matplotlib loads only for --plot."""

import importlib.util
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from geointerp.plots import (  # noqa: F401
        floods,
        infill,
        maps,
        regions,
        schedules,
        splines,
        statistics,
        stiles,
        surrogates,
        variograms,
        volumes,
        waterfloods,
    )
else:

    def __getattr__(name: str) -> Any:
        if importlib.util.find_spec(f"{__name__}.{name}") is None:
            raise AttributeError(name)
        return importlib.import_module(f"{__name__}.{name}")
