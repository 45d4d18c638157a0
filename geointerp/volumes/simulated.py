"""Volumes from joint simulation, for skewed variables, cut-offs and variables that are correlated.

The normal scores of each variable are a regression on those before it, plus an independent residual that
is simulated in turn. Each variable is also simulated at the others' wells, so any may be missing anywhere.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.places import Places
from geointerp.geometry.sites import Sites
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.simulation.conditional import Simulator, subdivided
from geointerp.geostat.statistics.transforms import Bands, NormalScores
from geointerp.volumes.product import Factor

_ENOUGH_POINTS = 10_000  # cells are subdivided until about so many points stand for the field
_LEAST_SHARED_WELLS = 8


@dataclass(frozen=True)
class SimulatedVolume:
    cell_mean: Floats
    cell_std: Floats
    totals: Floats  # (sets of shares, realisations)


@dataclass(frozen=True)
class _Link:
    transform: NormalScores
    wells: Ints  # its sites among all sites
    explained: Floats  # the part of its scores that the variables before it gave
    slopes: Floats  # on the variables before it
    simulator: Simulator


def _slopes(earlier: Floats, scores: Floats) -> Floats:
    """The regression on the earlier variables (wells, variables), from the wells that have them all."""
    shared = ~np.isnan(earlier).any(axis=1)
    if shared.sum() < _LEAST_SHARED_WELLS:
        return np.zeros(earlier.shape[1])
    design = np.column_stack([earlier[shared], np.ones(shared.sum())])
    return np.asarray(np.linalg.lstsq(design, scores[shared], rcond=None)[0][:-1])


def _chain(
    variables: Mapping[str, Kriging],
    places: Places,
    system_for: Callable[[str, Kriging, Floats, Bands], Kriging],
) -> dict[str, _Link]:
    stacked = np.vstack([kriging.points for kriging in variables.values()])
    sites = Sites.of(stacked)
    known, links, start = np.empty((len(sites.first), 0)), {}, 0
    for name, kriging in variables.items():
        wells = sites.site[start : start + len(kriging.points)]
        start += len(wells)
        transform = NormalScores.of(kriging.points, kriging.values)
        scores = transform.forward(kriging.values)
        slopes = _slopes(known[wells], scores)
        residuals = scores - np.nan_to_num(known[wells]) @ slopes
        bands = transform.bands(scores).shifted(residuals - scores)
        system = system_for(name, kriging, residuals, bands)
        simulator = Simulator(system, places, extra=stacked[sites.first], bands=bands)
        links[name] = _Link(transform, wells, scores - residuals, slopes, simulator)
        known = np.column_stack([known, np.full(len(known), np.nan)])
        known[wells, -1] = scores
    return links


def simulate_volume(
    factors: Mapping[str, Factor],
    places: Places,
    shares: Floats,
    scale: float,
    *,
    realizations: int,
    seed: int,
    cutoffs: Mapping[str, float],
    system_for: Callable[[str, Kriging, Floats, Bands], Kriging],
    divisions: int = 4,
) -> SimulatedVolume:
    """`shares` is (sets, cells), the whole first. Rock counts where each factor reaches its cut-off.

    `system_for(name, kriging, residuals, bands)` gives the kriging system of a variable's residual scores.
    """
    assert places.grid is not None
    cells = len(places.points)
    fine, members = subdivided(places, min(divisions, math.ceil(math.sqrt(_ENOUGH_POINTS / cells))))
    kriged = {name: f.variable for name, f in factors.items() if isinstance(f.variable, Kriging)}
    links = (
        _chain(dict(sorted(kriged.items(), key=lambda item: -len(item[1].points))), fine, system_for)
        if kriged
        else {}
    )
    sums, squares, totals = np.zeros(cells), np.zeros(cells), []
    for batch in workers.slices(realizations, max(2**22 // members.size, 1)):
        numbers = range(batch.start, batch.stop)
        fields: dict[str, Floats] = {}
        for stream, (name, link) in enumerate(links.items()):
            explained = sum(
                (slope * field for slope, field in zip(link.slopes, fields.values(), strict=True)),
                np.zeros((1, len(numbers))),
            )
            at_wells = explained[members.size + link.wells] if stream else explained
            fields[name] = explained + link.simulator.draw(
                [(seed, n, stream) for n in numbers], shifts=link.explained[:, None] - at_wells
            )
        product = np.full((members.size, len(numbers)), scale * places.grid.dx * places.grid.dy)
        for name, factor in factors.items():
            value = factor.of(
                links[name].transform.back(fields[name][: members.size])
                if name in links
                else np.array(factor.variable)
            )
            product *= np.where(value < cutoffs.get(name, -math.inf), 0.0, value)
        whole_cells = product[members].mean(axis=1)
        totals.append(shares @ np.nan_to_num(whole_cells))
        sums += whole_cells.sum(axis=1)
        squares += (whole_cells**2).sum(axis=1)
    mean = sums / realizations
    std = np.sqrt(np.maximum(squares - realizations * mean**2, 0.0) / max(realizations - 1, 1))
    return SimulatedVolume(shares[0] * mean, shares[0] * std, np.hstack(totals))
