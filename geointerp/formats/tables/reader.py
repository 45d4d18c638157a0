"""Reading a table in any of its formats, recognised by content."""

import re
from dataclasses import replace

import numpy as np

from geointerp.core import limits, notices
from geointerp.formats import grids, nulls, numbers, results
from geointerp.formats.source import Source
from geointerp.formats.tables import headed_tables, remarks, seismic_exports, workbooks
from geointerp.formats.tables.delimited import check_size, read_delimited
from geointerp.formats.tables.table import Reading, Table
from geointerp.formats.tables.totals import without_totals
from geointerp.formats.vectors import layers
from geointerp.formats.vectors.dxf_groups import stated_unit
from geointerp.formats.vectors.features import points_table

# How the first lines tell a format, and its reader. Any other text is delimited or of fixed width.
_TEXT_FORMATS = (
    (headed_tables.is_petrel, headed_tables.read_petrel),
    (headed_tables.is_rms_attributes, headed_tables.read_rms_attributes),
    (headed_tables.is_zmap, headed_tables.read_zmap),
    (headed_tables.is_cps3, headed_tables.read_cps3),
    (seismic_exports.is_charisma_points, seismic_exports.read_charisma_points),
    (seismic_exports.is_charisma_sticks, seismic_exports.read_charisma_sticks),
    (seismic_exports.is_openworks, seismic_exports.read_openworks),
    (headed_tables.is_geoeas, headed_tables.read_geoeas),
)


def _without_null_words(table: Table) -> Table:
    words = {word.casefold() for word in table.reading.missing if isinstance(word, str)}
    if any(word.lstrip("+-") in ("inf", "infinity") for word in words):
        words |= {sign + word for sign in ("", "+", "-") for word in ("inf", "infinity")}
    if not words:
        return table
    cells = [["" if cell.strip().casefold() in words else cell for cell in column] for column in table.cells]
    return replace(table, cells=cells)


def rms_ends(table: Table) -> list[int]:
    """Return the rows `999 999 999`, with which RMS ends each polygon or set of points."""
    first = table.cells[:3]
    if len(first) < 2 or "999" not in "".join(first[0]):
        return []
    suspects = (row for row, cell in enumerate(first[0]) if "999" in cell[:8].replace(".", ""))
    ends = [row for row in suspects if all(numbers.read(column[row], ".") == 999 for column in first)]
    # With x and y alone it may be a true point, unless the file also ends so.
    return ends if len(first) == 3 or len(table) - 1 in ends else []


def read_rows(source: Source, reading: Reading) -> Table:
    """Read a table in any format, keeping the rows that only part polygons, such as RMS's 999s."""
    table = without_totals(_without_null_words(_as_written(source, reading)))
    table = replace(table, names=list(source.names)) if source.names else table
    table = replace(table, crs=source.crs) if source.crs else table
    return remarks.with_vertical_unit(remarks.with_remarked_units(table))


def read_table(source: Source, reading: Reading | None = None) -> Table:
    """Read a table in any format, without its closing totals or the rows that end RMS's points."""
    table = read_rows(source, reading or Reading())
    if ends := rms_ends(table):
        if len(ends) == len(table):
            raise source.error("it holds only rows of 999, which end RMS's points; export it again")
        notices.detail(f"{source.name}: skipped the 999 that ends RMS's points, on {table.where(ends)}")
        table = table.at_rows(np.delete(np.arange(len(table)), ends))
    return table


def _of_grid(source: Source, reading: Reading) -> Table:
    """Read a grid as a table, with a row for each cell that has a value.

    The bands come first, so that their numbers are the columns'.
    """
    bands = grids.read_grid(source, None, reading.missing, reading.not_missing)
    values = np.column_stack([band.values.ravel() for band in bands])
    cells = np.flatnonzero(~np.isnan(values).all(axis=1))
    if not len(cells):
        raise source.error("every cell of this grid is null; export it again, or see --not-missing")
    limits.check(len(cells), limits.DATA, f"cells with values in {source.name}", "`convert` it with --cell")
    block = np.column_stack([values[cells], bands[0].grid.centres(cells)])
    texts = [results.number_rows(column[:, None]).decode().split("\n") for column in block.T]
    names = [band.name + "_band" * (band.name.lower() in ("x", "y")) for band in bands]
    settled = replace(reading, not_missing=nulls.CODES, decimal=".")
    units, positive = [*(band.unit for band in bands), "", ""], dict(enumerate(b.positive for b in bands))
    names += ["x", "y"]
    return Table(source, names, texts, cells + 1, settled, units, crs=bands[0].crs, positive=positive)


def _as_written(source: Source, reading: Reading) -> Table:
    if grids.is_grid(source):
        return _of_grid(source, reading)
    if (layer := layers.read_layer(source, layers.POINTS, reading.layers)) is not None:
        table, unit = points_table(source, layer, reading), stated_unit(source)
        return replace(table, remarks=["the drawing is in feet"]) if unit and unit[0] == "ft" else table
    if workbooks.is_workbook(source):
        return workbooks.read_workbook(source, reading)
    head = source.head()
    if not source.is_binary and re.match(r'\s*\{\s*"', "".join(head[:3])):
        raise source.error("JSON is read only as GeoJSON; write the table as CSV")
    check_size(source)
    read = next((read for recognises, read in _TEXT_FORMATS if recognises(head)), read_delimited)
    return read(source, reading)
