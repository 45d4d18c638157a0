"""From a reservoir to its volume: the range of the whole, of each zone and lease, and what drives it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from geointerp.core import units
from geointerp.core.arrays import Floats
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.outline import Outline
from geointerp.geometry.samples import Samples
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.volumes import checks
from geointerp.volumes.cells import VolumeCells, cells_within
from geointerp.volumes.factors import Key, Zone
from geointerp.volumes.product import Total, Volume, histogram_draws
from geointerp.volumes.ranges import CASES, Multipliers, VolumeRange
from geointerp.volumes.variables import OF_A_CAP, STAGES

_GAS_UNITS = {"bbl": "MMcf", "MMbbl": "Bcf", "acre-ft": "MMcf"}  # of a gas cap, beside these of the oil


@dataclass(frozen=True)
class Reservoir:
    """A field that is ready to be summed: its kriged zones, its cells and its units."""

    zones: Sequence[Zone]
    cells: VolumeCells
    wells: Mapping[Key, Samples]
    faults: Faults
    scale: float  # from area x height to the `unit`
    unit: str
    units: Mapping[str, str]  # of x and y, and of each variable
    divisions: int
    realizations: int | None  # None for the kriged maps alone
    seed: int

    @property
    def is_undrilled(self) -> bool:
        """Whether some variable has a borrowed model, and no wells yet."""
        return any(
            isinstance(factor.variable, Kriging) and (number, name) not in self.wells
            for number, zone in enumerate(self.zones)
            for name, factor in zone.factors.items()
        )

    def label(self, key: Key) -> str:
        """Return a variable's name, after that of its zone if it has one."""
        zone = self.zones[key[0]].name
        return f"{zone}: {key[1]}" if zone else key[1]


class VolumeStudy:
    """A volume and its range.

    Maps are always kriged; realisations, if any, give the answer in their place.
    """

    def __init__(self, reservoir: Reservoir) -> None:
        self.reservoir, cells = reservoir, reservoir.cells
        self._multipliers = Multipliers(reservoir.zones, reservoir.seed)
        self._properties = reservoir.zones[0].properties
        self.times = self._multipliers.product(self._properties)
        self.kriged = self.kriged_on(cells)
        has_outline = cells.places.outline is not None
        self.cautions = list(checks.cell_cautions(self.kriged, has_outline))
        checks.refuse_crossing(self.kriged)
        checks.warn_of_water_leg(self.kriged, reservoir.wells)
        self.cautions += [
            *checks.sign_cautions(self.kriged),
            *checks.well_cautions(self.kriged, reservoir.wells),
        ]
        self._shares = np.where(self.kriged.is_mapped, cells.shares, 0.0)
        self.simulated = None
        if reservoir.realizations is None:
            checks.warn_of_correlations(self.kriged)
            return
        from geointerp.volumes.simulated import simulate_volume

        self.simulated = simulate_volume(
            self._multipliers.zones, cells.places, self._shares, reservoir.scale,
            realizations=reservoir.realizations, seed=reservoir.seed, divisions=reservoir.divisions,
        )  # fmt: skip
        if (0, "contact") in self.kriged.factors:
            self.cautions += checks.closure_cautions(self.kriged, self.simulated.chance, has_outline)

    def kriged_in_cells_of(self, size: float) -> Volume:
        """Return the kriged volume of the same area, in square cells of another size."""
        cells = self.reservoir.cells
        outline = cells.places.outline or Outline.from_rings(cells.grid.corners)
        return self.kriged_on(
            cells_within(Grid.covering(outline.bounds, size), [outline]).less_gaps(self.reservoir.faults)
        )

    def kriged_on(self, cells: VolumeCells) -> Volume:
        """Return the kriged volume on some cells."""
        divisions = self.reservoir.divisions
        block = Block.of_cells(cells.grid, divisions) if divisions > 1 else None
        return Volume(
            self._multipliers.zones, cells.places, block, scale=self.reservoir.scale, shares=cells.shares[0]
        )

    @cached_property
    def _kriged_total(self) -> Total:
        return self.kriged.total()

    def _sum(self, lease: int = 0, zone: int | None = None) -> Total | Floats:
        """Return the total before the distributions that multiply it all. Lease 0 is the whole area."""
        if self.simulated:
            totals = self.simulated.totals[:, lease]
            return totals.sum(axis=0) if zone is None else totals[zone]
        return (
            self.kriged.total(self._shares[lease], zone) if lease or zone is not None else self._kriged_total
        )

    @cached_property
    def range(self) -> VolumeRange:
        """The distribution of the total."""
        return VolumeRange(self._sum(), self.times)

    @property
    def map_variances(self) -> Mapping[str, float]:
        """What each variable of the maps adds to the variance of the total."""
        own = self.simulated.variances if self.simulated else self._kriged_total.variances
        return {name: variance * float((self.times**2).mean()) for name, variance in own.items()}

    @property
    def sensitivity(self) -> list[dict[str, Any]]:
        """Each uncertain variable's share, and the P90 and P10 that it alone gives; the largest first."""
        mean, ranks = self.range.mean, np.array([CASES["p90"], CASES["p10"]])
        ranges = {
            name: VolumeRange(Total(mean, {name: variance})) for name, variance in self.map_variances.items()
        }
        if len(uncertain := [name for name in ranges if ranges[name].std]) == 1:  # so its own shape is known
            ranges[uncertain[0]] = VolumeRange(self._sum(), self.times.mean(keepdims=True))
        for name in self._properties:
            if (draws := self._multipliers.draws.get(name)) is not None and draws.any():
                ranges[name] = VolumeRange(mean * draws / draws.mean())
        whole = sum(each.std**2 for each in ranges.values())
        return [
            {
                "name": name,
                "share": each.std**2 / whole,
                **dict(zip(("low", "high"), each.quantiles(ranks).tolist(), strict=True)),
            }
            for name, each in sorted(ranges.items(), key=lambda item: -item[1].std)
            if each.std > 0
        ]

    @property
    def chain(self) -> dict[str, float]:
        """The mean volume at each stage, from the gross rock volume on."""
        stages = self.simulated.stages if self.simulated else self.kriged.stages()
        found = {"rock": stages["rock"]}
        for number, name in enumerate(self._properties, 1):
            found[STAGES[name]] = stages[name] * float(
                self._multipliers.product(self._properties[:number]).mean()
            )
        return found

    @property
    def cell_columns(self) -> dict[str, Floats]:
        """Each cell's volume and its standard deviation; above a contact, its column and its chance too."""
        mean, variance = self.kriged.cell_volume, self.kriged.cell_variance
        if self.simulated:
            mean, variance = self.simulated.cell_mean, self.simulated.cell_std**2
        found = {
            "volume": mean * self.times.mean(),
            "std": np.sqrt(variance * (self.times**2).mean() + mean**2 * self.times.var()),
        }
        if self.simulated and (0, "contact") in self.kriged.factors:
            found |= {"column": self.simulated.height, "chance": self.simulated.chance}
        return {name: np.where(self.kriged.is_mapped, column, np.nan) for name, column in found.items()}

    def _leases(self, zone: int | None = None) -> list[dict[str, Any]]:
        cells = self.reservoir.cells
        return [
            {
                "name": lease.name,
                "area": self._area(number),
                **VolumeRange(self._sum(number, zone), self.times).cases,
            }
            for number, lease in enumerate(cells.leases, 1)
        ]

    def _area(self, lease: int = 0) -> float:
        grid = self.reservoir.cells.grid
        return float(self._shares[lease].sum() * grid.dx * grid.dy)

    def _gas_cap(self) -> dict[str, Any]:
        assert self.simulated is not None
        has_bg, unit = "bg" in self.reservoir.zones[0].factors, self.reservoir.unit
        own_unit = _GAS_UNITS.get(unit, unit) if has_bg else unit
        times = self._multipliers.product(OF_A_CAP) * units.VOLUMES[unit] / units.VOLUMES[own_unit]
        whole, *parts = (VolumeRange(totals, times).cases for totals in self.simulated.gas_caps.sum(axis=0))
        stage = [STAGES[name] for name in OF_A_CAP if name in self.reservoir.zones[0].factors][-1:] or [
            "rock"
        ]
        leases = [
            {"name": each.name, **part} for each, part in zip(self.reservoir.cells.leases, parts, strict=True)
        ]
        return whole | {"unit": own_unit, "stage": stage[0], "leases": leases}

    def _in_place(self) -> VolumeRange | None:
        """Return the volume before a recovery that is one number for the field."""
        factors = [zone.factors["recovery"] for zone in self.reservoir.zones if "recovery" in zone.factors]
        times = self._multipliers.product(self._properties[:-1])
        if "recovery" in self._multipliers.draws:
            return VolumeRange(self._sum(), times)
        constants = {
            float(each.of(np.array(each.variable))) if isinstance(each.variable, float) else 0.0
            for each in factors
        }
        if len(constants) == 1 and (recovery := constants.pop()):
            return VolumeRange(self._sum(), times / recovery)
        return None

    def _monte_carlo(self) -> VolumeRange:
        """Return Hernández's Monte Carlo range: products of one well's value of each variable, or one cell's
        of a map.
        """
        reservoir, kriged, draws = self.reservoir, self.kriged, []
        for number, zone in enumerate(kriged.zones):
            samples = {"thickness": kriged.heights[number][kriged.is_mapped]}
            for name in (
                zone.properties if "top" in kriged.zones[0].factors else ["thickness", *zone.properties]
            ):
                factor, wells = zone.factors[name], reservoir.wells.get((number, name))
                is_map = isinstance(factor.variable, Raster)
                cells = kriged.maps[number, name].value[kriged.is_mapped]
                samples[name] = factor.of(wells.values) if wells else cells if is_map else cells[:1]
            draws.append(histogram_draws(list(samples.values()), reservoir.seed + number))
        return VolumeRange(np.sum(draws, axis=0) * self._area() * reservoir.scale, self.times)

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The result, as the JSON holds it."""
        reservoir, kriged, chain, sensitivity = self.reservoir, self.kriged, self.chain, self.sensitivity
        names = [name for name in reservoir.units if name != "xy"]
        found = {
            **self.range.cases,
            "unit": reservoir.unit,
            "area": self._area(),
            "method": {None: "kriging", 1: "direct"}.get(reservoir.realizations, "simulation"),
            "rock_volume": chain["rock"],
            "chain": chain,
            "sensitivity": sensitivity,
            "variance_shares": dict.fromkeys(names, 0.0)
            | {each["name"]: each["share"] for each in sensitivity},
            "model": {
                reservoir.label(key): str(factor.variable.model)
                for key, factor in kriged.factors.items()
                if isinstance(factor.variable, Kriging)
            },
            "units": reservoir.units,
            "clipped": {
                name: sum(each.clipped for key, each in kriged.maps.items() if key[1] == name)
                for name in names
            },
            "leases": self._leases(),
            "zones": [
                {
                    "name": zone.name,
                    **VolumeRange(self._sum(0, number), self.times).cases,
                    "leases": self._leases(number),
                }
                for number, zone in enumerate(reservoir.zones)
                if zone.name
            ],
            "cautions": self.cautions,
            "kriging": VolumeRange(self._kriged_total, self.times).cases,
            "monte_carlo": self._monte_carlo().cases,
            "thesis_error": kriged.thesis_error * float(self.times.mean()),
        }
        if in_place := self._in_place():
            found["in_place"] = in_place.cases
        if (0, "gas_contact") in kriged.factors:
            found["gas_cap"] = self._gas_cap()
        return found
