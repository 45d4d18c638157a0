"""What an input of `convert` is, and a table's columns as they are to be written again."""

from collections.abc import Sequence

import numpy as np

from geointerp.core import notices
from geointerp.formats.results import distinct_names
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.formats.vectors import bln, joining, layers
from geointerp.inputs.frames import Names


def kind_of_shapes(source: Source, layer_names: Sequence[str], forms: set[str]) -> str | None:
    """Return "outline" or "faults", if the input or the formats of the outputs show that it holds either."""
    with notices.silenced():  # it is read again as what it is
        layer = layers.read_layer(source, layers.ANY, layer_names)
    if layer is not None:
        lines = [
            bln.Polyline(path[:, :2])
            for f in layer.features
            if f.kind == "LineString"
            for part in f.parts
            for path in part
        ]
        if not all(map(joining.is_closed, joining.into_rings(lines, chains=False))):
            return "faults"
        return "outline" if any(feature.kind in layers.OUTLINES for feature in layer.features) else None
    if bln.is_bln(source) or source.suffix == ".pol" or forms & {"bln", "pol"}:
        notices.read_as(source.name, "outlines", "the formats are those of lines", "--kind")
        return "outline"
    return None


def _holds_codes(table: Table, column: int) -> bool:
    """Return whether a column has whole numbers that arithmetic would change: with a leading zero, or ten
    digits.
    """
    cells = [cell for cell in table.texts(column) if cell]
    is_whole = all(map(str.isdecimal, cells)) and column not in {
        columns.usual_coordinate(table, a) for a in "xy"
    }
    return is_whole and any(len(cell) >= 10 or (len(cell) > 1 and cell[0] == "0") for cell in cells)


def typed_columns(table: Table) -> dict[str, np.ndarray]:
    """Return every column, as numbers or as text, under a name of its own."""
    # Once they are reprojected, names such as `longitude` would mislead.
    renamed = dict(zip(table.placed, "xy", strict=False))
    others = [name + "_" * (bool(renamed) and name.lower() in ("x", "y")) for name in table.names]
    names = distinct_names([renamed.get(c) or name or f"column{c + 1}" for c, name in enumerate(others)])
    return {
        name: table.numbers(c)
        if c in renamed or not (columns.is_label(table, c) or _holds_codes(table, c))
        else np.array(table.texts(c))
        for c, name in enumerate(names)
    }


def height_column(table: Table, names: Names, wanted: str | None) -> int | None:
    """Return the column that a format of points takes as z: the `wanted` one, or the only measurement, or
    none.
    """
    axes = columns.coordinates(table, *names)
    return columns.value(table, wanted, axes) if wanted or columns.measured(table, axes) else None
