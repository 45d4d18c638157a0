"""The wells, the observed water cuts and the maps of a flood, from their files."""

import re
from collections.abc import Sequence

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Bools, Floats
from geointerp.core.errors import InputError, counted, listed, nearest_word
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Grid, Raster
from geointerp.reservoir.areal.forecast import Observed
from geointerp.reservoir.areal.wells import Wells
from geointerp.workflows.steps.wells import complete_rows

_REALISATION = re.compile(r"(sim|reali[sz]ation)[ _]?[0-9]+", re.IGNORECASE)
_NAME_COLUMNS = ["name", "well", "well_name"]


def _name_column(table: Table, taken: Sequence[int]) -> int | None:
    return columns.by_names(table, {"name": _NAME_COLUMNS}).get(
        "name", next(iter(columns.labels(table, taken)), None)
    )


def wells_of(table: Table, axes: tuple[int, int], rate: str) -> Wells:
    """Every row, the shut wells too. None may be skipped, since the rates must balance."""
    wanted = [*axes, columns.find(table, rate, "--rate")]
    block = np.column_stack([table.numbers(column) for column in wanted])
    if np.isnan(block).any():
        row, column = np.argwhere(np.isnan(block))[0]
        cure = (
            "give 0 for a shut well, or --not-missing for a rate like -999" if column == 2 else "fill it in"
        )
        raise table.error(row, wanted[column], f"a well lacks this value; {cure}")
    named = _name_column(table, wanted)
    names = [f"W{row + 1}" for row in range(len(table))] if named is None else table.texts(named)
    seen: set[str] = set()
    for row, name in enumerate(names):
        if not name or name.casefold() in seen:
            problem = f"{name} is here twice" if name else "a well has no name"
            raise table.error(row, named or 0, f"{problem}; give each well one row and a name of its own")
        seen.add(name.casefold())
    return Wells(names, block[:, :2], block[:, 2])


def observed_of(table: Table, wells: Wells, last_day: float) -> Observed:
    usual = {
        "days": ["days", "day", "time"],
        "well": ["well", *_NAME_COLUMNS],
        "water_cut": ["water_cut", "wct", "wwct"],
    }
    found = columns.by_names(table, usual)
    if lacking := [name for name in usual if name not in found]:
        raise table.source.error(
            f"{lacking[0]} is no column; give days, well and water_cut. The columns are: {table.choices()}"
        )
    block, rows = complete_rows(table, [found["days"], found["water_cut"]])
    (days, cuts), texts = block.T, table.texts(found["well"])
    known = {name.casefold(): index for index, name in enumerate(wells.names)}
    for row in rows:
        if texts[row].casefold() not in known:
            meant = nearest_word(texts[row], wells.names)
            raise table.error(row, found["well"], f"{texts[row]!r} is none of the wells{meant}; correct it")
    which = np.array([known[texts[row].casefold()] for row in rows])
    kept = wells.rates[which] < 0
    if not kept.any():
        raise table.source.error("no row is of a producer; give the producers' water cuts")
    if not kept.all():
        notices.note(
            f"{table.source.name}: skipped {counted(int((~kept).sum()), 'row')} of injectors or shut wells"
        )
    if cuts[kept].max() > 1 or "%" in table.names[found["water_cut"]] + table.unit(found["water_cut"]):
        if cuts[kept].max() < 2:
            raise table.source.error("the water cuts are neither plainly fractions nor percent; give 0 to 1")
        notices.note(f"{table.source.name}: the water cuts are read as percent")
        cuts = cuts / 100
    for column, is_wrong, problem in (
        ("water_cut", (cuts < 0) | (cuts > 1), "this is no water cut; correct it"),
        ("days", (days < 0) | (days > last_day), f"the flood lasts from day 0 to {last_day:g}; see --days"),
    ):
        if (is_wrong & kept).any():
            raise table.error(rows[is_wrong & kept][0], found[column], problem)
    return Observed(days[kept], [wells.names[index] for index in which[kept]], cuts[kept])


def realisations_among(names: Sequence[str]) -> list[int]:
    """Which bands or columns are realisations, as `simulate` names them."""
    return [index for index, name in enumerate(names) if _REALISATION.fullmatch(name.strip())]


def sampled(raster: Raster, grid: Grid) -> Floats:
    """A value for each cell of the grid, flat."""
    return raster.values.ravel() if raster.grid == grid else raster.sample(grid.centres())


def checked(name: str, place: str, maps: list[Floats], inside: Bools) -> list[Floats]:
    """A property's maps, empty outside the field, with porosity as a fraction. `place` names their source."""
    maps = [np.where(inside, each, np.nan) for each in maps]
    if any(np.isnan(each).all() for each in maps):
        raise InputError(f"{place} has no value in the field; check its place, and the grid and --outline")
    if negative := max(int((each < 0).sum()) for each in maps):
        raise InputError(
            f"{place} is below zero in {counted(negative, 'cell')}; "
            "map it with a floor of 0, or by its logarithm or its normal scores"
        )
    highest = max(float(np.nanmax(each)) for each in maps)
    if name == "porosity" and highest > 1:
        if highest > 100:
            raise InputError(f"{place} reaches {highest:g}; give a fraction or a percentage")
        notices.note("porosity is read as percent")
        return [each / 100 for each in maps]
    return maps


def note_shut(wells: Wells) -> None:
    if shut := wells.part(wells.rates == 0).names:
        notices.note(f"left out {counted(len(shut), 'shut well')}: {listed(shut)}")
