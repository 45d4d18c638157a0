"""The wells and the observed water cuts of a flood."""

from collections.abc import Sequence

import numpy as np

from geointerp.core import notices
from geointerp.core.errors import counted, listed, nearest_word
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.inputs.numbers import Heading, Numbers
from geointerp.inputs.rates import rate_scale
from geointerp.inputs.shares import WHOLE, share_unit
from geointerp.inputs.tables import complete_rows
from geointerp.reservoir.areal.forecast import Observed
from geointerp.reservoir.areal.wells import Wells

_NAME_COLUMNS = ["name", "well", "well_name"]


def _name_column(table: Table, taken: Sequence[int]) -> int | None:
    return columns.by_names(table, {"name": _NAME_COLUMNS}).get(
        "name", next(iter(columns.labels(table, taken)), None)
    )


def flood_wells(table: Table, axes: tuple[int, int], rate: str, volume_unit: str) -> Wells:
    """Return the well in every row, with its rate in `volume_unit` a day.

    No row may be skipped, since the rates must balance.
    """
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
    return Wells(
        names, block[:, :2], block[:, 2] * rate_scale(Heading.of_column(table, wanted[2]), volume_unit)
    )


def observed_of(table: Table, wells: Wells, last_day: float) -> Observed:
    """Return the producers' measured water cuts, as fractions."""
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
    measured = Numbers.of_column("water_cut", table, found["water_cut"], rows=rows[kept])
    cuts = cuts / WHOLE[share_unit(measured._replace(is_continuous=True), None, "a % in its heading")]
    for column, is_wrong, problem in (
        ("water_cut", (cuts < 0) | (cuts > 1), "this is no water cut; correct it"),
        ("days", (days < 0) | (days > last_day), f"the flood lasts from day 0 to {last_day:g}; see --days"),
    ):
        if (is_wrong & kept).any():
            raise table.error(rows[is_wrong & kept][0], found[column], problem)
    return Observed(days[kept], [wells.names[index] for index in which[kept]], cuts[kept])


def note_shut(wells: Wells) -> None:
    """Say which wells are shut, and so left out."""
    if shut := wells.part(wells.rates == 0).names:
        notices.note(f"left out {counted(len(shut), 'shut well')}: {listed(shut)}")
