"""A column that gives each well's value its own uncertainty."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import counted
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.sites import Sites
from geointerp.geostat.kriging.readings import merged_readings
from geointerp.workflows.steps.wells import Samples, describe_rows, load_wells


def _with_errors(wells: Samples, readings: Samples) -> tuple[Samples, Floats]:
    """The wells without their last external column, which is the error; and that error by row of the table.

    `readings` are the rows that were merged into the wells. They are weighed again, by their precision.
    """
    errors = readings.external[:, -1]
    if (errors < 0).any():
        where = describe_rows(wells.table, wells.axes, readings.rows[errors < 0])
        raise wells.table.source.error(
            f"--error is negative at {where}; give a standard deviation, 0 or more"
        )
    values, variances = merged_readings(Sites.of(readings.points), readings.values, 0.0, errors, None)
    by_row = np.full(len(wells.table), np.nan)
    by_row[wells.rows] = np.sqrt(variances)
    return replace(wells, values=values, external=wells.external[:, :-1].copy()), by_row


def wells_with_errors(
    table: Table,
    axes: tuple[int, int],
    value: str | None,
    error: str,
    duplicates: str,
    external: Sequence[str],
) -> tuple[Samples, Floats]:
    """The wells, and the error of each by its row of the table. A blank error is 0."""
    column = columns.find(table, error, "--error")
    if blanks := int(np.isnan(errors := table.numbers(column)).sum()):
        notices.note(f"{table.name(column)} is blank in {counted(blanks, 'row')}, which are taken as exact")
        table = replace(table, placed={**table.placed, column: np.nan_to_num(errors)})
    wells = load_wells(table, axes, value, duplicates, [*external, error])
    readings = load_wells(table, axes, value, None, [*external, error]) if duplicates == "average" else wells
    return _with_errors(wells, readings)
