"""A drilling plan: wells added one at a time, each where it most reduces the variance of a volume."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Bools, Floats
from geointerp.core.errors import InputError, counted, listed
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.volumes.infill import Infill
from geointerp.volumes.study import VolumeStudy

_NO_REDUCTION = 1e-12  # of the variance
_STILL_VAGUE = 1e-3  # of the variance with no wells at all: above it, some block still has none


@dataclass(frozen=True)
class DrillingPlan:
    """The wells in order. A standard deviation is that of the volume, and NaN while a block has no well."""

    chosen: list[int]  # among the planned wells, then the candidates, then the cells
    points: Floats
    std: Floats  # after each well
    std_before: float
    std_beyond_wells: float  # what no well can reduce
    maps: dict[str, Floats]  # what the first picked well would leave, and gain, in each cell


def _infill(study: VolumeStudy, sites: Floats) -> Infill:
    drillable = {
        name for (_, name), each in study.kriged.factors.items() if isinstance(each.variable, Kriging)
    }
    if not drillable:
        raise InputError(
            "no variable comes from wells, so a new one tells nothing; name a column, or give a model"
        )
    variances = study.map_variances
    rest = study.range.std**2 - sum(variances.get(name, 0.0) for name in drillable)
    is_rounding = rest < 1e-12 * study.range.std**2
    return Infill(study.kriged, sites, variances, 0.0 if is_rounding else rest)


def _allowed(study: VolumeStudy, planned: int, candidates: int) -> Bools:
    """Return which sites may be picked: the candidates if there are any, else the mapped cells in the
    outline.
    """
    places = study.reservoir.cells.places
    cells = study.kriged.is_mapped & (places.outline.contains(places.points) if places.outline else True)
    return np.concatenate([np.zeros(planned, bool), np.ones(candidates, bool), cells & (candidates == 0)])


def _warn_of_idle_wells(variances: Sequence[float]) -> None:
    """Warn of wells that reduce nothing. `variances` are those before the first well and after each."""
    steps = enumerate(pairwise(variances), 1)
    if idle := [number for number, (before, after) in steps if after >= before * (1 - _NO_REDUCTION)]:
        notices.warn(
            f"no gain from {'well' if len(idle) == 1 else 'wells'} {listed(idle)} of the list: at "
            "another well, "
            "off a second map, or far from any rock that counts; move them, or lower `count`"
        )


def plan_drilling(study: VolumeStudy, planned: Floats, candidates: Floats, count: int) -> DrillingPlan:
    """Add the `planned` wells, and then pick `count` more from the `candidates`, or else from the cells."""
    sites = np.vstack([planned, candidates, study.reservoir.cells.places.points])
    allowed = _allowed(study, len(planned), len(candidates))
    if count > allowed.sum():
        raise InputError(
            f"`count={count}` is more than the {counted(int(allowed.sum()), 'site')} to pick from; lower it"
        )
    infill, chosen = _infill(study, sites), list(range(len(planned)))
    variances = [infill.variance]
    unknown = _STILL_VAGUE * infill.variance if study.reservoir.is_undrilled else np.inf

    def std_of(variance: Any) -> Any:
        return np.sqrt(np.where(variance < unknown, variance, np.nan))

    for site in chosen:
        infill.drill(site)
        variances.append(infill.variance)
    in_cells = infill.variances_after()[len(planned) + len(candidates) :]
    maps = {"std": np.where(study.kriged.is_mapped, std_of(in_cells), np.nan)}
    if infill.variance < unknown:
        maps = {"gain": std_of(infill.variance) - maps["std"], **maps}
    for _ in range(count):
        chosen.append(int(np.where(allowed, infill.variances_after(), np.inf).argmin()))
        allowed[chosen[-1]] = False
        infill.drill(chosen[-1])
        variances.append(infill.variance)
    _warn_of_idle_wells(variances)
    std = std_of(np.array(variances))
    return DrillingPlan(chosen, sites[chosen], std[1:], float(std[0]), float(np.sqrt(infill.rest)), maps)
