"""The wells and the variograms of a KRI-2D/VOL run (Hernández, 1982)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.formats.decks import kri2d
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry.samples import Samples
from geointerp.inputs.numbers import Numbers
from geointerp.inputs.reader import MapReader
from geointerp.inputs.samples import samples_of
from geointerp.inputs.shares import warn_of_fractions
from geointerp.volumes.oil_in_place import DirectionalTable, in_thesis_units


def deck_variables(
    reader: MapReader, count: int, net: Sequence[float], duplicates: str
) -> tuple[list[Samples], Floats]:
    """Return the first `count` of thickness, porosity and Sw, in the thesis's units.

    They come as samples, and as the rows of x, y and each value that the printout lists.
    """
    table = reader.table(reader.data)
    axes = reader.axes(table)
    found = [columns.find(table, name, "--variable:") for name in kri2d.VARIABLES[:count]]
    variables, listed = [], [table.numbers(axis) for axis in axes]
    for index, column in enumerate(found):
        wells = samples_of(table, axes, column, duplicates)
        if index:
            warn_of_fractions(Numbers.of_column(wells.name, table, column, axes))
        variables.append(replace(wells, values=in_thesis_units(index, wells.values, net)))
        listed.append(in_thesis_units(index, table.numbers(column), net))
    return variables, np.column_stack(listed)


def deck_variograms(table: Table) -> list[DirectionalTable]:
    """Return the experimental variograms of the three variables."""
    wanted = [columns.find(table, name, "--variograms:") for name in kri2d.VARIOGRAM_COLUMNS]
    block = np.nan_to_num(np.column_stack([table.numbers(column) for column in wanted]))
    parts = (block[block[:, 0] == number] for number in (1, 2, 3))
    return [
        DirectionalTable(part[:, 1], part[:, 2], part[:, 3:7], part[:, 7:].astype(np.int64)) for part in parts
    ]
