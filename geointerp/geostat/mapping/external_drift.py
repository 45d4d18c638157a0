"""Maps that serve as an external drift."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geointerp.core import notices
from geointerp.core.errors import InputError, counted
from geointerp.geometry.grid import Raster
from geointerp.geometry.samples import Samples

_FEWEST_FOR_BROAD = 10  # wells for each map; fewer cannot spare a second slope
_ALIKE = 0.999  # the correlation at which a blurred map only repeats the map


def with_drift_maps(wells: Samples, maps: Sequence[Raster]) -> Samples:
    """Return the wells with each map's value as one more external variable. Those off a map are skipped."""
    if not maps:
        return wells
    sampled = np.column_stack([wells.external, *(raster.sample(wells.points) for raster in maps)])
    known = np.asarray(np.isfinite(sampled).all(axis=1))
    if not known.any():
        raise InputError("no well lies on the `external` grid; check their coordinate systems")
    if not known.all():
        count = counted(int((~known).sum()), "well")
        notices.warn(f"skipped {count} off the `external` grid: {wells.describe(~known)}")
    return replace(wells, external=sampled).part(known)


def regional_components(wells: Samples, maps: Sequence[Raster]) -> list[Raster]:
    """Return each second map blurred over the wells' spacing, to serve as one more drift.

    Near wells show how a variable follows a map's detail. Between and beyond them, what counts is how it
    follows the map's broad shape; and that may differ, as a seismic map errs most at long wavelengths.
    """
    if not maps or len(wells.values) < _FEWEST_FOR_BROAD * len(maps):
        return []
    from scipy.ndimage import gaussian_filter

    spacing = math.sqrt(np.ptp(wells.points, axis=0).prod() / len(wells.values))
    found = []
    for raster, at_wells in zip(maps, wells.external.T, strict=True):
        known, widths = ~np.isnan(raster.values), (spacing / raster.grid.dy, spacing / raster.grid.dx)
        sums, weights = (
            gaussian_filter(each, widths, mode="constant")
            for each in (np.nan_to_num(raster.values), known * 1.0)
        )
        blurred = replace(raster, values=np.where(known, sums / np.where(known, weights, 1.0), np.nan))
        if np.ptp(at_wells) and abs(np.corrcoef(blurred.sample(wells.points), at_wells)[0, 1]) < _ALIKE:
            found.append(blurred)
    return found
