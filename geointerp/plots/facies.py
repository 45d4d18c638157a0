"""What the maps of facies show. This module does not load matplotlib."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from geointerp.geometry.classes import ClassColumn
from geointerp.geometry.samples import Samples
from geointerp.geostat.facies.wells import ClassedWells
from geointerp.plots.map_contents import VALUES, Panel, simulation_panels

_MOST_PANELS = 9  # three rows of three
_LOG_SPAN = 100.0  # highest over lowest, beyond which the poorer classes would all have one colour
_REALISATIONS = 6  # that are drawn; half as many if each has a property below it


def _of_classes(title: str, column: ClassColumn, at_wells: np.ndarray | None = None) -> Panel:
    indices = column.translated([*range(len(column.legend)), np.nan], np.float64)
    return Panel(
        title, indices, log=False, contoured=False, classes=column.legend.names, well_classes=at_wells
    )


def _of_property(wells: Samples, results: dict[str, Any]) -> list[Panel]:
    """Return the maps of a property. It jumps from class to class, where contours would only blacken them."""
    is_wide = bool(0 < _LOG_SPAN * wells.values.min() < wells.values.max())
    return [
        replace(each, contoured=False, posted=False, log=is_wide)
        if each.colours == VALUES
        else replace(each, contoured=False)
        for each in simulation_panels(wells, results)
    ]


def facies_panels(
    wells: ClassedWells, results: Mapping[str, Any], measured: Samples | None = None
) -> list[Panel]:
    """Return the likeliest class and the chances, or the first realisations; and a `measured` property."""
    name = wells.samples.name
    own = {key: each for key, each in results.items() if not key.startswith(("facies", "chance_"))}
    if "facies" in results:
        panels = [_of_classes(f"{name}: the likeliest", results["facies"], wells.classes)]
        for index in wells.commonest_first[: _MOST_PANELS - 1 - 2 * bool(own)]:
            each = wells.legend.names[index]
            panels.append(
                replace(Panel.of_chances(f"chance of {each}", results[f"chance_{each}"]), interval=0.25)
            )
    else:
        keys = [key for key in results if key not in own][: _REALISATIONS // (2 if own else 1)]
        panels = [
            _of_classes(f"{name}: realisation {n}", results[key], wells.classes)
            for n, key in enumerate(keys, 1)
        ]
        own = dict(list(own.items())[: len(keys)])
    return [*panels, *(_of_property(measured, own) if measured else ())][:_MOST_PANELS]


def validation_panels(wells: ClassedWells, columns: Mapping[str, Any]) -> list[Panel]:
    """Return the wells' own classes, and those that the other wells make likeliest."""
    name = wells.samples.name
    return [
        _of_classes(f"{name}: observed", columns["observed"]),
        _of_classes(f"{name}: the likeliest, from the other wells", columns["facies"]),
    ]
