"""A waterflood as the simulator of `optimize`: its files are read once, and a case changes a few numbers."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from geointerp.core.errors import InputError, listed, nearest_word
from geointerp.inputs.rocks import PROPERTIES
from geointerp.reservoir.areal.fluids import Fluids
from geointerp.reservoir.areal.forecast import Observed, forecast
from geointerp.reservoir.areal.rock import Rock
from geointerp.reservoir.areal.terms import FloodTerms
from geointerp.reservoir.areal.wells import Wells, cells_of, rebalanced
from geointerp.surrogate.trials import Case, Outcome

_OF_A_WELL = ("x", "y", "rate")
COREY_EXPONENTS = ("corey_oil", "corey_water")
_PRICES = ("price", "cost_injection", "cost_oil", "cost_water", "discount_rate")
_OF_THE_FLUIDS = tuple(each.name for each in fields(Fluids) if each.name != "corey")
_CONSTANTS = (
    *PROPERTIES,
    *_OF_THE_FLUIDS,
    *COREY_EXPONENTS,
    *_PRICES,
)


def _target(axis: str, mapped: Collection[str], wells: Wells, objective: str) -> tuple[int | None, str]:
    """Return the number of the well that an axis changes, or None for a constant, and what it changes."""
    name, dot, what = axis.rpartition(".")
    if dot:
        numbers = {each.casefold(): number for number, each in enumerate(wells.names)}
        if name.casefold() not in numbers:
            meant = nearest_word(name, wells.names)
            raise InputError(f"--axis {axis} names no well{meant}; the wells are {listed(wells.names)}")
        if what.lower() not in _OF_A_WELL:
            raise InputError(f"--axis {axis} is nothing that can vary; use {name}.x, {name}.y or {name}.rate")
        return numbers[name.casefold()], what.lower()
    option = axis.replace("-", "_")
    if option not in _CONSTANTS:
        raise InputError(
            f"--axis {axis} is no constant of waterflood{nearest_word(option, _CONSTANTS)}; "
            f"use WELL.x, WELL.y, WELL.rate or one of {', '.join(_CONSTANTS)}"
        )
    if option in mapped:
        raise InputError(f"--axis {axis} would replace its map with a constant; drop the map or the axis")
    if option == "permeability" or (option in _PRICES and objective == "misfit"):
        raise InputError(f"--axis {axis} cannot change the {objective} of wells at given rates; drop it")
    return None, option


def targets_of(
    axes: Sequence[str], mapped: Collection[str], wells: Wells, objective: str
) -> list[tuple[int | None, str]]:
    """Return what each axis changes. None may replace the `mapped` properties, which come from files."""
    targets = [_target(axis, mapped, wells, objective) for axis in axes]
    if len(set(targets)) < len(targets):
        raise InputError("two of the axes mean the same; drop one")
    for well, _ in targets:
        if well is not None and not wells.rates[well] and (well, "rate") not in targets:
            raise InputError(f"{wells.names[well]} is shut, so its place changes nothing; give it a rate")
    return targets


@dataclass(frozen=True)
class FloodCases:
    """A function from a case to the mean of the `objective` over the rocks."""

    terms: FloodTerms
    checked: Callable[[str, float], Any]  # holds a constant to the range of its option
    wells: Wells
    observed: Observed | None
    rocks: Sequence[Rock]
    targets: Sequence[tuple[int | None, str]]
    objective: str
    identity: Mapping[str, Any]
    whole_porosity: float = 1.0  # 100 if the axis of porosity is in percent

    @property
    def as_given(self) -> Case | None:
        """Return the case that leaves the wells as their table has them, or None if an axis is a constant."""
        table = np.column_stack([self.wells.points, self.wells.rates])
        case = [table[well, _OF_A_WELL.index(what)] for well, what in self.targets if well is not None]
        return tuple(map(float, case)) if len(case) == len(self.targets) else None

    def _wells_in(self, case: Case) -> Wells:
        table, varied = np.column_stack([self.wells.points, self.wells.rates]), {}
        for (well, what), value in zip(self.targets, case, strict=True):
            if well is not None:
                table[well, _OF_A_WELL.index(what)] = value
            if well is not None and what == "rate":
                varied[well] = value
                if value * self.wells.rates[well] < 0:
                    kind, sign = ("produces", "below") if value > 0 else ("injects", "above")
                    raise InputError(
                        f"{self.wells.names[well]} {kind}, so its rate is {sign} zero; correct the axis"
                    )
        wells = Wells(self.wells.names, table[:, :2], table[:, 2]).part(table[:, 2] != 0)
        if not (varied and wells.names):
            return wells
        injecting = [self.wells.rates[well] > 0 or value > 0 for well, value in varied.items()]
        blocks = self.rocks[0].blocks[cells_of(self.rocks[0], wells)]
        return rebalanced(wells, blocks, [self.wells.names[well] for well in varied], any(injecting))

    def _value(self, case: Case) -> float:
        pairs = zip(self.targets, case, strict=True)
        constants = {what: self.checked(what, value) for (well, what), value in pairs if well is None}
        corey = tuple(
            constants.pop(name, usual)
            for name, usual in zip(COREY_EXPONENTS, self.terms.fluids.corey, strict=True)
        )
        if "porosity" in constants:
            constants["porosity"] /= self.whole_porosity
        rocks = self.rocks
        for name in constants.keys() & PROPERTIES:
            maps: dict[str, Any] = {name: np.full(rocks[0].grid.size, constants[name])}
            rocks = [replace(rock, **maps) for rock in rocks]
        of_fluids = {name: value for name, value in constants.items() if name in _OF_THE_FLUIDS}
        prices = {name: value for name, value in constants.items() if name in _PRICES}
        terms = replace(self.terms, fluids=replace(self.terms.fluids, corey=corey, **of_fluids), **prices)
        plan = terms.plan(self._wells_in(case), self.observed)
        return float(np.mean([getattr(forecast(plan, rock, mapped=False), self.objective) for rock in rocks]))

    def __call__(self, case: Case) -> Outcome:
        try:
            return Outcome(self._value(case))
        except InputError as error:
            return Outcome(math.nan, str(error).replace("`cell`", "cell"))
