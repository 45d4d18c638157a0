"""Volumes from joint realisations: for contacts, cut-offs, skew, and variables that go together."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import Floats
from geointerp.geometry.grid import Raster
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.simulation.conditional import subdivided
from geointerp.volumes.distributions import Distribution
from geointerp.volumes.factors import Key, Zone, on_cells
from geointerp.volumes.joint_fields import SET, JointFields
from geointerp.volumes.realisations import Realisations
from geointerp.volumes.structure import columns, stacked
from geointerp.volumes.variables import OF_A_CAP, STAGES, VARIABLES

_SURFACES = ("top", "base", "contact", "gas_contact")  # which slope within a cell, where a contact cuts them
# Cells are subdivided until about so many points stand for the field: if it is simulated, and if it is known.
_ENOUGH_SIMULATED, _ENOUGH_KNOWN = 10_000, 40_000
_MOST_DIVISIONS = 16  # of a known cell, whose wedge above a contact is then right to a part in 500


@dataclass(frozen=True)
class SimulatedVolume:
    """The totals of every realisation, and each cell's statistics over them."""

    totals: Floats  # (zones, sets of shares, realisations)
    gas_caps: Floats  # likewise
    stages: dict[str, float]  # the mean total as far as each property, from the gross rock volume on
    variances: dict[str, float]  # what each uncertain variable adds to that of the total
    cell_mean: Floats
    cell_std: Floats
    height: Floats  # of the rock above the contact, gas cap and all
    chance: Floats  # that there is any


class _Sums(NamedTuple):
    """The sums of one set of realisations. Those by cell are summed over the realisations too."""

    totals: Floats
    gas_caps: Floats
    stages: Floats
    swaps: dict[str, Floats]
    by_cell: Floats  # (4, cells): the volume, its square, the height and the chance


class _Study:
    """All that a worker needs to make any set of realisations. Arrays are (realisations, points)."""

    def __init__(
        self,
        zones: Sequence[Zone],
        places: Places,
        shares: Floats,
        scale: float,
        realizations: int,
        seed: int,
        divisions: int,
    ) -> None:
        assert places.grid is not None
        self._zones, self._seed = zones, seed
        self._factors = {
            (n, name): factor for n, zone in enumerate(zones) for name, factor in zone.factors.items()
        }
        self._fine, self._members = subdivided(places, divisions)
        self._cell = np.empty(self._members.size, np.int64)
        self._cell[self._members] = np.arange(len(self._members))[:, None]
        self._full_cell = scale * places.grid.dx * places.grid.dy
        self._weights = shares[:, self._cell] * self._full_cell / divisions**2
        has_contact = any(name.endswith("contact") for _, name in self._factors)
        self._places, self._sloping = places, _SURFACES if has_contact else ()
        self._known: dict[Key, Floats] = {}
        self._given: dict[Key, Sequence[Raster]] = {}
        for key, factor in self._factors.items():
            if isinstance(factor.variable, Realisations):
                self._given[key] = factor.variable.maps
                continue
            if isinstance(variable := factor.variable, Distribution):  # one draw serves all the zones
                values = variable.sample(
                    realizations, np.random.default_rng((seed, VARIABLES[key[1]].stream))
                )[:, None]
            elif isinstance(variable, Raster):
                values = self._on_points(variable, places, slopes=key[1] in self._sloping)[None]
            elif isinstance(variable, Kriging):
                continue
            else:
                values = np.full((1, 1), variable)
            self._known[key] = factor.of(values)
        kriged = {
            key: factor for key, factor in self._factors.items() if isinstance(factor.variable, Kriging)
        }
        self._fields = JointFields(
            kriged, self._fine, lambda raster: self._on_points(raster, places, slopes=True)
        )
        self.uncertain = list(
            dict.fromkeys(
                name
                for (_, name), each in self._factors.items()
                if isinstance(each.variable, Kriging | Distribution | Realisations)
            )
        )

    def _on_points(self, raster: Raster, places: Places, slopes: bool) -> Floats:
        whole = on_cells(raster, places)[self._cell]
        if raster.grid == places.grid and not slopes:
            return whole
        within = on_cells(raster, self._fine)
        return np.where(np.isnan(within), whole, within)

    def _values(self, number: int, realizations: range) -> dict[Key, Floats]:
        fields = self._fields.draw(number, [(self._seed, n) for n in realizations])
        for key, maps in self._given.items():
            own = (maps[n % len(maps)] for n in realizations)
            fields[key] = np.array(
                [self._on_points(each, self._places, key[1] in self._sloping) for each in own]
            )
        values = {key: self._factors[key].of(field) for key, field in fields.items()}
        for key, known in self._known.items():
            is_drawn = isinstance(self._factors[key].variable, Distribution)
            values[key] = known[realizations.start : realizations.stop] if is_drawn else known
        return values

    def _gross_rock(
        self, values: dict[Key, Floats]
    ) -> list[tuple[dict[str, Floats], Floats, Floats | None, Any]]:
        """Return each zone's factors, its two columns, and which rock passes the cut-offs."""
        zones = [
            {name: values[number, name] for name in zone.factors} for number, zone in enumerate(self._zones)
        ]
        found = []
        for zone, own, (top, thickness) in zip(self._zones, zones, stacked(zones), strict=True):
            passes = [
                factor.passes(own[name]) for name, factor in zone.factors.items() if factor.cutoff is not None
            ]
            if "base" in own and zone.least_thickness:
                passes.append(thickness >= zone.least_thickness)
            found.append((own, *columns(own, top, thickness), math.prod(passes)))
        return found

    def _summed(self, volumes: Floats, weights: Floats) -> Floats:
        """Return the weighted sums of volumes over the points. Those that have no value count for nothing."""
        volumes = np.broadcast_to(volumes, (len(volumes), len(self._cell)))
        sums = volumes @ weights.T
        return np.asarray(np.nan_to_num(volumes) @ weights.T if np.isnan(sums).any() else sums)

    def _total(self, values: dict[Key, Floats]) -> Floats:
        parts = (
            math.prod([passes, *(own[name] for name in zone.properties), height])
            for zone, (own, height, _, passes) in zip(self._zones, self._gross_rock(values), strict=True)
        )
        return self._summed(np.asarray(sum(parts)), self._weights[0])

    def __call__(self, piece: tuple[int, range]) -> _Sums:
        values, count = self._values(*piece), len(piece[1])
        totals, caps = np.zeros((2, len(self._zones), len(self._weights), count))
        stages, volume, heights = (
            np.zeros(1 + len(STAGES)),
            np.zeros((count, len(self._cell))),
            np.zeros((count, len(self._cell))),
        )
        for number, (own, part, cap, passes) in enumerate(self._gross_rock(values)):
            heights += part if cap is None else part + cap
            stages[0] += self._summed(part, self._weights[0]).mean() * count
            part = part * passes
            for stage, name in enumerate(STAGES, 1):
                part = part * own[name] if name in self._zones[number].properties else part
                stages[stage] += self._summed(part, self._weights[0]).mean() * count
            totals[number], volume = self._summed(part, self._weights).T, volume + part
            if cap is not None:
                gas = math.prod([passes, *(own[name] for name in OF_A_CAP if name in own), cap])
                caps[number] = self._summed(np.asarray(gas), self._weights).T
        # Jansen (1999): half the mean squared change when one variable alone is drawn anew.
        swaps, whole = {}, totals[:, 0].sum(axis=0)
        for name in self.uncertain if len(self.uncertain) > 1 and count > 1 else ():
            swapped = {key: np.roll(each, 1, axis=0) for key, each in values.items() if key[1] == name}
            swaps[name] = (self._total(values | swapped) - whole) ** 2 / 2
        cells = volume[:, self._members].mean(axis=2) * self._full_cell
        height, chance = (each.sum(axis=0)[self._members].mean(axis=1) for each in (heights, heights > 0))
        return _Sums(
            totals, caps, stages, swaps, np.array([cells.sum(axis=0), (cells**2).sum(axis=0), height, chance])
        )


def simulate_volume(
    zones: Sequence[Zone], places: Places, shares: Floats, scale: float, *, realizations: int, seed: int,
    divisions: int,
) -> SimulatedVolume:  # fmt: skip
    """Simulate the variables jointly, and return the volumes of every realisation.

    `shares` holds sets of each cell's part that counts, shape (sets, cells), the whole first. `scale` is as
    in `Volume`.

    `divisions` is the most midpoints along a simulated cell's side.
    """
    has_wells = any(
        isinstance(factor.variable, Kriging) for zone in zones for factor in zone.factors.values()
    )
    has_maps = any(isinstance(factor.variable, Raster) for zone in zones for factor in zone.factors.values())
    enough = _ENOUGH_SIMULATED if has_wells else _ENOUGH_KNOWN if has_maps else 1
    divisions = min(
        divisions if has_wells else _MOST_DIVISIONS, max(round(math.sqrt(enough / len(places.points))), 1)
    )
    study = _Study(zones, places, shares, scale, realizations, seed, divisions)
    pieces = list(enumerate(range(realizations)[part] for part in workers.slices(realizations, SET)))
    parts, by_cell = [], np.zeros((4, len(places.points)))
    for part in workers.spread(study, pieces, "simulating", remote=True):
        by_cell += part.by_cell
        parts.append(part._replace(by_cell=np.empty(0)))
    totals = np.concatenate([part.totals for part in parts], axis=2)
    mean, square, height, chance = by_cell / realizations
    cell_variance = np.maximum(square - mean**2, 0.0) * realizations / max(realizations - 1, 1)
    return SimulatedVolume(
        totals,
        np.concatenate([part.gas_caps for part in parts], axis=2),
        dict(
            zip(
                ("rock", *STAGES),
                (np.sum([part.stages for part in parts], axis=0) / realizations).tolist(),
                strict=True,
            )
        ),
        _shared_out(totals[:, 0].sum(axis=0), study.uncertain, parts),
        shares[0] * mean,
        shares[0] * np.sqrt(cell_variance),
        height,
        chance,
    )


def _shared_out(totals: Floats, uncertain: Sequence[str], parts: Sequence[_Sums]) -> dict[str, float]:
    """Return the variance of the totals, in proportion to what each variable changes."""
    effects = {
        name: float(np.concatenate([part.swaps[name] for part in parts if part.swaps]).mean())
        if len(uncertain) > 1
        else 1.0
        for name in uncertain
    }
    variance = float(totals.var(ddof=1)) if len(totals) > 1 else 0.0
    return {name: variance * effect / (sum(effects.values()) or 1.0) for name, effect in effects.items()}
