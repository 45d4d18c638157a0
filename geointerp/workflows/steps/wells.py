"""From a table to the wells that a command works on, saying what was left out or merged."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Bools, Floats, Ints
from geointerp.core.errors import counted, listed
from geointerp.formats.tables import columns, horizons
from geointerp.formats.tables.table import Table
from geointerp.geometry import degrees
from geointerp.geometry.sites import Sites
from geointerp.geometry.systems import CoordinateSystem

_SITES_LISTED = 3  # so that a note stays within a few lines
_FAR, _VERY_FAR = 10, 300  # times the distance from the middle that holds four wells in five
_FEW_STRAYS = 3  # more may be a regional survey


@dataclass(frozen=True)
class Samples:
    """One variable at the sites where it is known."""

    table: Table
    name: str
    axes: tuple[int, ...]  # the columns of the coordinates
    points: Floats
    values: Floats
    external: Floats  # (sites, external variables)
    rows: Ints  # each site's first row in the table
    readings: Ints  # how many rows each value is the mean of
    unit: str = ""

    def part(self, kept: Bools) -> "Samples":
        return replace(
            self, points=self.points[kept], values=self.values[kept], external=self.external[kept],
            rows=self.rows[kept], readings=self.readings[kept],
        )  # fmt: skip

    @property
    def label(self) -> str:
        """The variable with its unit."""
        return f"{self.name} ({self.unit})" if self.unit and self.unit not in self.name else self.name

    def title(self, work: str) -> str:
        return f"{work} of {self.name}" + (f": {self.table.title}" if self.table.title else "")

    @property
    def labels(self) -> dict[str, np.ndarray]:
        return labels_of(self.table, self.axes, self.rows)


def labels_of(table: Table, taken: Sequence[int], rows: Ints | slice = slice(None)) -> dict[str, np.ndarray]:
    """The text columns, such as well names, to carry into the output."""
    return {table.name(c): np.array(table.texts(c))[rows] for c in columns.labels(table, taken)}


def beside(results: dict[str, np.ndarray], labels: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """The results and then the labels, none of which may take a result's name."""
    return results | {(f"{name}_label" if name in results else name): texts for name, texts in labels.items()}


def describe_rows(table: Table, axes: Sequence[int], rows: Ints) -> str:
    """ "lines 4, 9 (W-3, W-8)"."""
    # An agency or a field, which all the rows share, names none of them.
    named = sorted(columns.labels(table, axes), key=lambda c: not columns.is_identifier(table.names[c]))
    names = [table.cells[named[0]][row].strip() for row in rows[:9]] if named else []
    return table.where(rows) + (f" ({listed(names[:8])})" if any(names) else "")


def plane_axes(table: Table, x_name: str | None, y_name: str | None) -> tuple[int, int]:
    """The columns of x and y, with a warning if they do not look like places on one plane."""
    x, y = columns.coordinates(table, x_name, y_name)
    points = np.column_stack([table.numbers(x), table.numbers(y)])
    placed = np.flatnonzero(~np.isnan(points).any(axis=1))
    if table.crs:
        in_degrees = CoordinateSystem.of(table.crs).is_geographic
    else:
        in_degrees = columns.is_geographic(table, x, y) or (
            len(placed) > 2 and degrees.are_likely(points[placed])
        )
    if in_degrees:
        cure = "--data-crs EPSG:4326" + (", with a projected --crs or none" if table.crs else "")
        notices.warn(
            f"{table.name(x)} and {table.name(y)} look like degrees, but distances are taken on a plane; "
            f"to project them, give {cure}"
        )
    if len(strays := placed[_strays(points[placed])]):
        notices.warn(
            f"{table.source.name}: far from all other wells: {describe_rows(table, (x, y), strays)}; "
            "check x and y"
        )
    return x, y


def _strays(points: Floats) -> np.ndarray:
    """A lost or doubled digit puts a well far from all the others, and stretches the map to reach it.

    Such a slip moves it along one axis, or very far. Wildcats around a pad do neither, and are many.
    """
    if len(points) < 8:
        return np.zeros(len(points), dtype=bool)
    offsets = np.abs(points - np.sort(points, axis=0)[len(points) // 2])
    distance = np.hypot(*offsets.T)
    usual = np.sort(distance)[int(0.8 * len(points))] or np.inf
    far, very_far = distance > _FAR * usual, distance > _VERY_FAR * usual
    along_one_axis = offsets.min(axis=1) < 2 * usual
    return np.asarray(very_far | (far & along_one_axis) if far.sum() <= _FEW_STRAYS else very_far)


def warn_of_fractions(name: str, percents: Samples) -> None:
    small = (percents.values > 0) & (percents.values < 1)
    if small.any() and percents.values[percents.values >= 1].min(initial=100) > 4:
        where = describe_rows(percents.table, percents.axes, percents.rows[small])
        notices.warn(f"{name} is read as percent, but looks like a fraction at {where}; check there")


def complete_rows(table: Table, wanted: Sequence[int], axes: Sequence[int] = ()) -> tuple[Floats, Ints]:
    """The wanted columns at the rows that have them all, and those rows."""
    block = np.column_stack([table.numbers(column) for column in wanted])
    gaps = np.isnan(block)
    lacking = listed(
        table.name(column) for column, absent in zip(wanted, gaps.T, strict=True) if absent.any()
    )
    skipped = np.flatnonzero(gaps.any(axis=1))
    if len(skipped) == len(table):
        raise table.source.error(f"every row lacks {lacking}; choose another column, or see --not-missing")
    if len(skipped):
        where = describe_rows(table, axes, skipped)
        notices.note(
            f"{table.source.name}: skipped {counted(len(skipped), 'row')} without {lacking}: {where}"
        )
    rows = np.flatnonzero(~gaps.any(axis=1))
    return block[rows], rows


def wells_of(
    table: Table, axes: Sequence[int], value: int, duplicates: str | None, external: Sequence[int] = ()
) -> Samples:
    """`duplicates` is average, first or error; None keeps every row."""
    block, rows = complete_rows(table, [*axes, value, *external], axes)
    dimensions = len(axes)
    if dimensions == 2:
        horizons.warn_if_several(table, rows, axes, [value, *external])
    sites, readings = Sites.of(block[:, :dimensions]) if duplicates else None, np.ones(len(rows), np.int64)
    if sites and (repeated := sites.repeated()):
        places = [describe_rows(table, axes, rows[members]) for members in repeated[:_SITES_LISTED]]
        if duplicates == "error":
            raise table.source.error(
                f"{places[0]} are at one site; remove one, or use --duplicates average or first"
            )
        done = "averaged" if duplicates == "average" else "kept the first of"
        more = "; and more" if len(repeated) > _SITES_LISTED else ""
        count = counted(len(repeated), "repeated site")
        notices.note(f"{table.source.name}: {done} {table.name(value)} at {count}: {'; '.join(places)}{more}")
        merged = sites.mean(block) if duplicates == "average" else block[sites.first]
        merged[:, :dimensions] = block[sites.first, :dimensions]
        block, rows = merged, rows[sites.first]
        readings = np.bincount(sites.site) if duplicates == "average" else readings[sites.first]
    points, values, others = (
        np.ascontiguousarray(part) for part in np.hsplit(block, [dimensions, dimensions + 1])
    )
    return Samples(
        table, table.name(value), tuple(axes), points, values[:, 0], others, rows, readings, table.unit(value)
    )


def load_wells(
    table: Table,
    axes: tuple[int, int],
    value: str | None,
    duplicates: str | None,
    external: Sequence[str] = (),
) -> Samples:
    covariates = [columns.find(table, name, "--external") for name in external]
    return wells_of(table, axes, columns.value(table, value, (*axes, *covariates)), duplicates, covariates)
