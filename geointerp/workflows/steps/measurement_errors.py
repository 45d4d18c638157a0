"""A column that gives each well's value its own uncertainty."""

from dataclasses import replace

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.sites import Sites
from geointerp.geostat.kriging.readings import merged_readings
from geointerp.workflows.steps.wells import Wells, describe_rows


def with_errors(wells: Wells, readings: Wells) -> tuple[Wells, Floats]:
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
