"""A variable that was simulated beforehand, and is given as a file of its realisations."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from geointerp.geometry.grid import Raster


@dataclass(frozen=True)
class Realisations(Raster):
    """Equally likely maps on one grid. Where a single map is wanted, it is their mean."""

    maps: Sequence[Raster] = ()

    @classmethod
    def of(cls, maps: Sequence[Raster]) -> "Realisations":
        """Return the maps with their mean. A cell that is empty in one is empty in all."""
        mean = sum((each.values for each in maps[1:]), maps[0].values) / len(maps)
        for_all = np.isnan(mean)
        own = [
            each
            if np.isnan(each.values[for_all]).all()
            else replace(each, values=np.where(for_all, np.nan, each.values))
            for each in maps
        ]
        return cls(**vars(replace(maps[0], values=mean)), maps=own)


def maps_of(raster: Raster) -> Sequence[Raster]:
    """Return each realisation of a grid file, or else its one map."""
    return raster.maps if isinstance(raster, Realisations) else [raster]
