"""Cores down boreholes, and a variogram that was measured on them."""

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats, Ints
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.samples import Samples
from geointerp.inputs.samples import samples_of
from geointerp.inputs.tables import complete_rows


def cores_of(table: Table, depth: str, hole: str | None, value: str | None) -> tuple[Samples, Ints | None]:
    """Return the cores, with their depth as the one coordinate; and the number of each
    one's hole, if named.
    """
    axis = columns.find(table, depth, "--depth")
    holes = [columns.find(table, hole, "--hole")] if hole else []
    plane = [column for name in "xy" if (column := columns.usual_coordinate(table, name)) is not None]
    cores = samples_of(table, [axis], columns.value(table, value, [axis, *holes, *plane]), None)
    if holes:
        return cores, np.unique(np.array(table.texts(holes[0]))[cores.rows], return_inverse=True)[1]
    if any(np.ptp(table.numbers(column)[cores.rows]) > 0 for column in plane if column != axis):
        notices.warn(
            "x and y vary, but the cores are taken as one borehole; name the column of holes with --hole"
        )
    return cores, None


def experimental_rows(table: Table) -> Floats:
    """Return rows of distance and gamma: under those names, as from `vario`, or the only two columns."""
    numeric = columns.measured(table)
    if len(numeric) == 2 and not columns.named(table, "gamma"):
        return complete_rows(table, numeric)[0]
    gamma = columns.find(table, "gamma", "the experimental")
    others = [column for column in numeric if column != gamma]
    distance = others[0] if len(others) == 1 else columns.find(table, "distance", "the experimental")
    return complete_rows(table, [distance, gamma])[0]
