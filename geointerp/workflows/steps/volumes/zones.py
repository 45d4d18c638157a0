"""From a table of tops to zones that stack: the first one's top, and thicknesses from there down."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError, counted, listed
from geointerp.formats.tables import horizons
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Raster
from geointerp.geometry.sites import Sites
from geointerp.volumes.distributions import Distribution
from geointerp.workflows.steps.volumes.inputs import Column, Given
from geointerp.workflows.steps.wells import describe_rows

_MOST_ZONES = 100  # more are the names of something else
_ROUNDING = 0.01  # of a zone's usual thickness: a smaller gap or overlap is in the picks' last digit


class ZoneInputs(NamedTuple):
    name: str
    variables: dict[str, Given]


def _rows_by_zone(table: Table, column: int | None) -> dict[str, Ints]:
    if column is None:
        return {"": np.arange(len(table))}
    texts, names = table.texts(column), dict[str | float, str]()
    if blank := [row for row, text in enumerate(texts) if not text]:
        raise table.error(blank[0], column, "the zone is not named; fill it in, or remove the row")
    zones = np.array([names.setdefault(horizons.same_key(text), text) for text in texts])
    if len(names) > _MOST_ZONES:
        raise table.source.error(
            f"{table.name(column)} has {len(names):,} values; --zone names the column of zones"
        )
    return {name: np.flatnonzero(zones == name) for name in names.values()}


def _well_numbers(table: Table, axes: tuple[int, ...], zone: int | None) -> Ints:
    """Which rows are of one well: by name, since a deviated well meets each zone elsewhere; else by site."""
    if zone is not None and (named := horizons.well_column(table, (*axes, zone))) is not None:
        numbers = np.unique(table.texts(named), return_inverse=True)[1]
        if all(table.texts(named)) and numbers.max() + 1 < len(table):
            return np.asarray(numbers)
    return Sites.of(np.nan_to_num(np.column_stack([table.numbers(axis) for axis in axes]))).site


class _Picks:
    """Depths by row of the table, which can be carried from one zone's row of a well to another's."""

    def __init__(self, table: Table, axes: tuple[int, ...], zone: int | None, sign: float) -> None:
        self.table, self.axes, self._sign = table, axes, sign
        self.zones, self._wells = _rows_by_zone(table, zone), _well_numbers(table, axes, zone)

    def numbers(self, given: Given | None) -> Floats:
        """NaN where it is not known."""
        if isinstance(given, Column):
            return self.table.numbers(given.number)
        if isinstance(given, Raster):
            points = np.column_stack([self.table.numbers(axis) for axis in self.axes])
            return np.where(np.isnan(points).any(axis=1), np.nan, given.sample(np.nan_to_num(points)))
        return np.full(len(self.table), given if isinstance(given, float) else np.nan)

    def depths(self, given: Given | None) -> Floats:
        return self._sign * self.numbers(given)

    def _by_well(self, values: Floats, rows: Ints) -> Floats:
        rows = rows[~np.isnan(values[rows])]
        size = self._wells.max() + 1
        counts = np.bincount(self._wells[rows], minlength=size)
        return np.asarray(
            np.bincount(self._wells[rows], values[rows], size) / np.where(counts > 0, counts, np.nan)
        )

    def carried(self, depths: Floats, origin: str, target: str) -> Floats:
        """For each row of the `target` zone, its well's depth in the `origin` zone."""
        return self._by_well(depths, self.zones[origin])[self._wells[self.zones[target]]]

    def downwards(self, depths: Floats) -> list[str]:
        """The zones from the top down: each after those that are above it in most of the wells they share."""
        by_well = np.array([self._by_well(depths, rows) for rows in self.zones.values()])
        above = np.array([(by_well < own).sum(axis=1) > (by_well > own).sum(axis=1) for own in by_well]).sum(
            axis=1
        )
        usual = [np.median(own[~np.isnan(own)]) if not np.isnan(own).all() else np.inf for own in by_well]
        return [list(self.zones)[number] for number in np.lexsort((usual, above))]

    def where(self, zone: str, some: np.ndarray) -> str:
        return describe_rows(self.table, self.axes, self.zones[zone][some])


def _checked_thickness(picks: _Picks, zone: str, thickness: Floats) -> Floats:
    known, of_zone = thickness[~np.isnan(thickness)], f" of {zone}" if zone else ""
    if not len(known):
        raise picks.table.source.error(
            f"no well has both the top and the base{of_zone}; check the wells' names"
        )
    if (known < 0).any():
        cure = (
            "--elevation says whether they are heights or depths"
            if np.median(known) < 0
            else "correct the pick"
        )
        raise picks.table.source.error(
            f"the base{of_zone} is above its top at {picks.where(zone, thickness < 0)}; {cure}"
        )
    return thickness


def _interval(picks: _Picks, zone: str, gap: Floats, usual_thickness: float) -> Floats | None:
    """The rock between a zone's top and the base above it, if the wells show any."""
    slack = _ROUNDING * usual_thickness
    if (gap < -slack).any():
        notices.warn(
            f"{picks.table.source.name}: {zone} starts above the base of the zone over it at "
            f"{picks.where(zone, gap < -slack)}, and is moved down to it; check those picks"
        )
    if not (gap > slack).any():
        return None
    notices.note(
        f"{counted(int((gap > slack).sum()), 'well')} have rock between {zone} and the zone over it; "
        "it is mapped, and counts for nothing"
    )
    return np.maximum(gap, 0.0)


def zones_of(
    table: Table, axes: tuple[int, ...], zone: int | None, given: Mapping[str, Given], sign: float
) -> list[ZoneInputs]:
    """Each zone's variables, with its columns cut down to its own rows. `sign` is -1 for heights."""
    picks, top, base = _Picks(table, axes, zone, sign), given.get("top"), given.get("base")
    if isinstance(base, Column) and isinstance(top, Distribution):
        raise InputError("a --base at wells needs a --top that is known there; give --thickness in its place")
    if len(picks.zones) > 1 and base is not None and not isinstance(base, Column):
        raise InputError("with several zones, --base must be a column; or give --thickness")
    tops, bases = picks.depths(top), picks.depths(base)
    ordered_by = tops if isinstance(top, Column) else bases if isinstance(base, Column) else None
    names = list(picks.zones) if ordered_by is None else picks.downwards(ordered_by)
    is_tops_alone = len(names) > 1 and top is not None and base is None and "thickness" not in given
    if is_tops_alone and not isinstance(top, Column):
        raise InputError("several zones need a column of tops, of bases or of thicknesses; name one")
    for upper, lower in pairwise(names):
        if is_tops_alone:
            bases[picks.zones[upper]] = picks.carried(tops, lower, upper)
        elif not isinstance(top, Column):
            tops[picks.zones[lower]] = picks.carried(bases, upper, lower)
    if is_tops_alone:
        notices.note(
            f"with no --base or --thickness, the last top, {names.pop()}, is the base of {names[-1]}"
        )
    if zone is not None and top is not None:
        notices.note(f"the zones from the top down: {listed(names, 12)}")
    has_picked_base = is_tops_alone or isinstance(base, Column)
    thickness = bases - tops if has_picked_base else picks.numbers(given.get("thickness"))

    found = []
    for number, name in enumerate(names):
        rows, derived = picks.zones[name], dict[str, Floats]()
        if has_picked_base:
            derived["thickness"] = _checked_thickness(picks, name, thickness[rows])
        if number and isinstance(top, Column):
            gap = tops[rows] - picks.carried(tops + thickness, names[number - 1], name)
            usual = float(np.nan_to_num(thickness).mean())
            if (interval := _interval(picks, name, gap, usual)) is not None:
                derived["interval"] = interval
        own = table.at_rows(rows)
        variables = {
            key: replace(each, table=own) if isinstance(each, Column) else each
            for key, each in given.items()
            if not (key == "top" and number) and not (key == "base" and has_picked_base)
        }
        for key, values in derived.items():
            variables[key] = Column(own.with_column(key, values), axes, len(own.names))
        found.append(ZoneInputs(name, variables))
    return found
