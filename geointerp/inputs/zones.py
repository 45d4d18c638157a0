"""From a table of tops to zones that stack: the first one's top, and thicknesses from there down."""

from collections.abc import Mapping, Sequence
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
from geointerp.inputs.tables import describe_rows
from geointerp.inputs.variables import Column, Given
from geointerp.volumes.distributions import Distribution

_MOST_ZONES = 100  # more are the names of something else
_COMMONER = 2  # times as many wells, at least, have a zone than have its misspelling
_ROUNDING = 0.01  # of a zone's usual thickness: a smaller gap or overlap is in the picks' last digit


class ZoneInputs(NamedTuple):
    """A zone's name and its variables, as they were given."""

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


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))


def _well_numbers(table: Table, axes: tuple[int, ...], zone: int | None) -> Ints:
    """Return the number of each row's well: by name, since a deviated well moves between
    zones; else by site.
    """
    if zone is not None and (named := horizons.well_column(table, (*axes, zone))) is not None:
        numbers = np.unique(table.texts(named), return_inverse=True)[1]
        if all(table.texts(named)) and numbers.max() + 1 < len(table):
            return np.asarray(numbers)
    return Sites.of(np.nan_to_num(np.column_stack([table.numbers(axis) for axis in axes]))).site


class _Picks:
    """Depths by row of the table, which can be carried from one zone's row of a well to another's."""

    def __init__(self, table: Table, axes: tuple[int, ...], zone: int | None) -> None:
        self.table, self.axes = table, axes
        self.zones, self._wells = _rows_by_zone(table, zone), _well_numbers(table, axes, zone)

    def numbers(self, given: Given | None) -> Floats:
        """Return a variable's value in each row, or NaN where it is not known."""
        if isinstance(given, Column):
            return given.table.numbers(given.number)
        if isinstance(given, Raster):
            points = np.column_stack([self.table.numbers(axis) for axis in self.axes])
            return np.where(np.isnan(points).any(axis=1), np.nan, given.sample(np.nan_to_num(points)))
        return np.full(len(self.table), given if isinstance(given, float) else np.nan)

    def _by_well(self, values: Floats, rows: Ints) -> Floats:
        rows = rows[~np.isnan(values[rows])]
        size = self._wells.max() + 1
        counts = np.bincount(self._wells[rows], minlength=size)
        return np.asarray(
            np.bincount(self._wells[rows], values[rows], size) / np.where(counts > 0, counts, np.nan)
        )

    def carried(self, depths: Floats, origin: str, target: str) -> Floats:
        """Return, for each row of the `target` zone, its well's depth in the `origin` zone."""
        return self._by_well(depths, self.zones[origin])[self._wells[self.zones[target]]]

    def downwards(self, depths: Floats) -> list[str]:
        """Return the zones by their usual depth, unless most of the wells that two of them share say
        otherwise.
        """
        by_well = {name: self._by_well(depths, rows) for name, rows in self.zones.items()}
        usual = {
            name: np.nanmedian(own) if not np.isnan(own).all() else np.inf for name, own in by_well.items()
        }
        order = list[str]()
        for name in sorted(usual, key=usual.__getitem__):
            own = by_well[name]
            below = [
                place
                for place, other in enumerate(order)
                if (own < by_well[other]).sum() > (own > by_well[other]).sum()
            ]
            order.insert(min(below, default=len(order)), name)
        return order

    def skipping(self, names: Sequence[str], number: int, tops: Floats, bases: Floats) -> tuple[Ints, Floats]:
        """Return the wells that have zones above and below this one, but no row for it.

        For each: its row of the next zone down, and the room that its picks leave between the two.
        """
        count = self._wells.max() + 1
        has_above, base, next_row = np.zeros(count, bool), np.full(count, np.nan), np.full(count, -1)
        for rows in (self.zones[name] for name in names[:number]):
            has_above[self._wells[rows]], base[self._wells[rows]] = True, bases[rows]
        for rows in (self.zones[name] for name in names[:number:-1]):
            next_row[self._wells[rows]] = rows
        has_above[self._wells[self.zones[names[number]]]] = False
        skips = has_above & (next_row >= 0)
        return next_row[skips], tops[next_row[skips]] - base[skips]

    def warn_of_misspellings(self) -> None:
        """Warn of a zone in few wells whose name is nearly that of a zone which those wells lack."""
        from difflib import get_close_matches

        wells = {name: set(self._wells[rows].tolist()) for name, rows in self.zones.items()}
        for name, own in wells.items():
            lacked = [
                other
                for other in wells
                if len(wells[other]) >= _COMMONER * len(own) and not own & wells[other]
            ]
            by_letters = {_letters(other): other for other in lacked}
            if close := get_close_matches(_letters(name), by_letters, n=1, cutoff=0.7):
                notices.warn(
                    f"{self.table.source.name}: the zone {name!r} has only {counted(len(own), 'well')}, at "
                    f"{describe_rows(self.table, self.axes, self.zones[name])}, and is nearly "
                    f"{by_letters[close[0]]!r}; correct it, or it is mapped as a zone of the whole field"
                )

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
    """Return the rock between a zone's top and the base above it, if the wells show any."""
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
        "it is mapped, but adds nothing to the volume"
    )
    return np.maximum(gap, 0.0)


def _pinched_out(picks: _Picks, zone: str, rows: Ints, room: Floats, usual_thickness: float) -> Ints:
    """Return the `rows`, in the next zone down, of the wells that skip a zone and leave it no room."""
    absent = room <= _ROUNDING * usual_thickness
    if absent.any():
        notices.note(
            f"{zone} has no row, and the other picks leave it no room, in "
            f"{counted(int(absent.sum()), 'well')}; "
            "its thickness is 0 there"
        )
    if not absent.all():
        notices.warn(
            f"{picks.table.source.name}: {zone} is skipped above "
            f"{describe_rows(picks.table, picks.axes, rows[~absent])}, "
            "and is mapped across those wells; if it is absent there, give it a row with no thickness"
        )
    return rows[absent]


def _without_placeholders(name: str, column: Column, thickness: Floats) -> Column:
    """Return the column without a porosity of 0 or an Sw of 100% where there is no rock, which is no
    measurement.
    """
    values = column.table.numbers(column.number)
    is_blank = (values == 0) | (np.isin(values, (1, 100)) if name == "sw" else False)
    if not (blank := is_blank & (thickness == 0)).any() or blank[~np.isnan(values)].all():
        return column
    notices.note(f"{name} is left out at {counted(int(blank.sum()), 'well')} with no thickness")
    return replace(column, table=column.table.at_rows(np.flatnonzero(~blank)))


class _Stack:
    """The zones in order from the top down, with each row's top and thickness."""

    def __init__(self, picks: _Picks, given: Mapping[str, Given]) -> None:
        self._picks, self._given = picks, given
        top, base = given.get("top"), given.get("base")
        _check_surfaces(top, base, len(picks.zones))
        self._tops, bases = picks.numbers(top), picks.numbers(base)
        ordered_by = self._tops if isinstance(top, Column) else bases if isinstance(base, Column) else None
        self.picked = list(picks.zones) if ordered_by is None else picks.downwards(ordered_by)
        self.is_tops_alone = (
            len(self.picked) > 1 and top is not None and not given.keys() & {"base", "thickness"}
        )
        if self.is_tops_alone and not isinstance(top, Column):
            raise InputError("several zones need a column of tops, of bases or of thicknesses; name one")
        for upper, lower in pairwise(self.picked):
            if self.is_tops_alone:
                bases[picks.zones[upper]] = picks.carried(self._tops, lower, upper)
            elif not isinstance(top, Column):
                self._tops[picks.zones[lower]] = picks.carried(bases, upper, lower)
        self._has_picked_base = self.is_tops_alone or isinstance(base, Column)
        self._thickness = (
            bases - self._tops if self._has_picked_base else picks.numbers(given.get("thickness"))
        )
        self._usual = float(np.nan_to_num(self._thickness).mean())

    def zone(self, number: int) -> ZoneInputs:
        """Return one zone's variables, with its columns cut down to its own rows."""
        name, table = self.picked[number], self._picks.table
        rows, variables = self._picks.zones[name], self._given_in(number)
        derived, absent = self._derived(number)
        for key, values in derived.items():
            own = table.at_rows(np.r_[rows, absent]).with_column(key, np.r_[values, np.zeros(len(absent))])
            variables[key] = Column(own, self._picks.axes, len(table.names))
        return ZoneInputs(name, variables)

    def _given_in(self, number: int) -> dict[str, Given]:
        """Return the variables that a zone takes as they were given. Only the first zone keeps its top."""
        rows = self._picks.zones[self.picked[number]]
        variables = {
            key: replace(each, table=each.table.at_rows(rows)) if isinstance(each, Column) else each
            for key, each in self._given.items()
            if not (key == "top" and number) and not (key == "base" and self._has_picked_base)
        }
        for key in ("ntg", "porosity", "sw"):
            if isinstance(column := variables.get(key), Column):
                variables[key] = _without_placeholders(key, column, self._thickness[rows])
        return variables

    def _derived(self, number: int) -> tuple[dict[str, Floats], Ints]:
        """Return a zone's thickness and the interval above it, from the picks; and the rows where it pinches
        out.
        """
        picks, name, bases = self._picks, self.picked[number], self._tops + self._thickness
        rows, derived = picks.zones[name], dict[str, Floats]()
        absent = rows[:0]
        if self._has_picked_base or isinstance(self._given.get("thickness"), Column):
            absent = _pinched_out(
                picks, name, *picks.skipping(self.picked, number, self._tops, bases), self._usual
            )
        if self._has_picked_base or len(absent):
            derived["thickness"] = _checked_thickness(picks, name, self._thickness[rows])
        if number and isinstance(self._given.get("top"), Column):
            gap = self._tops[rows] - picks.carried(bases, self.picked[number - 1], name)
            if (interval := _interval(picks, name, gap, self._usual)) is not None:
                derived["interval"] = interval
        return derived, absent


def _check_surfaces(top: Given | None, base: Given | None, zones: int) -> None:
    if isinstance(base, Column) and isinstance(top, Distribution):
        raise InputError("a --base at wells needs a --top that is known there; give --thickness in its place")
    if zones > 1 and base is not None and not isinstance(base, Column):
        raise InputError("with several zones, --base must be a column; or give --thickness")


def zones_of(
    table: Table, axes: tuple[int, ...], zone: int | None, given: Mapping[str, Given]
) -> list[ZoneInputs]:
    """Return each zone's variables, from the top zone down."""
    picks = _Picks(table, axes, zone)
    if zone is not None:
        picks.warn_of_misspellings()
    stack = _Stack(picks, given)
    names = list(stack.picked)
    if stack.is_tops_alone:
        last = names.pop()
        notices.read_as(f"the last top, {last}", f"the base of {names[-1]}", "no base is given", "--base")
    if zone is not None and "top" in given:
        by_depth = any(isinstance(given.get(surface), Column) for surface in ("top", "base"))
        why = "the wells' picks say so" if by_depth else "that is their order in the file"
        notices.read_as(
            "the zones",
            f"{listed(names, 12)}, from the top down",
            why,
            None if by_depth else "the rows' order",
        )
    return [stack.zone(number) for number in range(len(names))]
