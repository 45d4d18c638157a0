"""From a table to the samples that a command works on, saying what was left out or merged."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.formats.tables import columns, horizons
from geointerp.formats.tables.table import Table
from geointerp.geometry import degrees
from geointerp.geometry.samples import Repeats, Samples, well_names
from geointerp.geometry.sites import Sites
from geointerp.geometry.systems import CoordinateSystem
from geointerp.geostat.kriging.readings import merged_readings
from geointerp.inputs.companions import errors_like
from geointerp.inputs.numbers import Heading
from geointerp.inputs.tables import TableRows, complete_rows, describe_rows, labels_of

_SITES_LISTED = 3  # so that a note stays within a few lines
_FAR, _VERY_FAR = 10, 300  # times the distance from the middle that holds four wells in five
_FEW_STRAYS = 3  # more may be a regional survey


def plane_axes(table: Table, x_name: str | None, y_name: str | None) -> tuple[int, int]:
    """Return the columns of x and y, with a warning if they do not look like places on one plane."""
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
    """Return which points a lost or doubled digit seems to have put far from all the others, stretching the
    map.

    Such a slip moves a well along one axis, or very far. Wildcats around a pad do neither, and are many.
    """
    if len(points) < 8:
        return np.zeros(len(points), dtype=bool)
    offsets = np.abs(points - np.sort(points, axis=0)[len(points) // 2])
    distance = np.hypot(*offsets.T)
    usual = np.sort(distance)[int(0.8 * len(points))] or np.inf
    far, very_far = distance > _FAR * usual, distance > _VERY_FAR * usual
    along_one_axis = offsets.min(axis=1) < 2 * usual
    return np.asarray(very_far | (far & along_one_axis) if far.sum() <= _FEW_STRAYS else very_far)


def samples_of(
    table: Table, axes: Sequence[int], value: int, duplicates: str | None, external: Sequence[int] = ()
) -> Samples:
    """Return the samples of one column. `duplicates` is average, first or error; None keeps every row."""
    block, rows = complete_rows(table, [*axes, value, *external], axes)
    dimensions = len(axes)
    if dimensions == 2:
        horizons.warn_if_several(table, rows, axes, [value, *external])
    sites, readings = Sites.of(block[:, :dimensions]) if duplicates else None, np.ones(len(rows), np.int64)
    repeats = None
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
        repeats = Repeats(sites.site, block[:, dimensions].copy()) if duplicates == "average" else None
        merged = sites.mean(block) if duplicates == "average" else block[sites.first]
        merged[:, :dimensions] = block[sites.first, :dimensions]
        block, rows = merged, rows[sites.first]
        readings = np.bincount(sites.site) if duplicates == "average" else readings[sites.first]
    points, values, others = (
        np.ascontiguousarray(part) for part in np.hsplit(block, [dimensions, dimensions + 1])
    )
    return Samples(
        table.name(value),
        points,
        values[:, 0],
        others,
        TableRows(table, tuple(axes)),
        rows,
        readings,
        table.unit(value),
        repeats=repeats,
        positive=table.positive.get(value),
    )


def named_samples(
    table: Table,
    axes: tuple[int, int],
    value: str | None,
    duplicates: str | None,
    external: Sequence[str] = (),
) -> Samples:
    """Return the samples of the column that `value` names, with those that `external` names beside it."""
    covariates = [columns.find(table, name, "--external") for name in external]
    return samples_of(table, axes, columns.value(table, value, (*axes, *covariates)), duplicates, covariates)


def samples_with_errors(
    table: Table,
    axes: tuple[int, int],
    value: str | None,
    error: str,
    duplicates: str,
    external: Sequence[str],
) -> Samples:
    """Return samples whose standard deviations are in the column `error`, in which a blank is 0.

    Readings at one site are averaged by their precision.
    """
    column = columns.find(table, error, "--error")
    if blanks := int(np.isnan(errors := table.numbers(column)).sum()):
        notices.note(f"{table.name(column)} is blank in {counted(blanks, 'row')}, which are taken as exact")
    others = [columns.find(table, name, "--external") for name in external]
    measured = columns.value(table, value, (*axes, *others, column))
    errors = errors_like(
        Heading.of_column(table, column),
        np.nan_to_num(errors),
        Heading.of_column(table, measured),
        table.numbers(measured),
    )
    table = replace(table, placed={**table.placed, column: errors})
    samples = readings = named_samples(table, axes, value, duplicates, [*external, error])
    if duplicates == "average":
        readings = named_samples(table, axes, value, None, [*external, error])
    errors = readings.external[:, -1]
    if (errors < 0).any():
        where = readings.describe(errors < 0)
        raise samples.error(f"--error is negative at {where}; give a standard deviation, 0 or more")
    values, variances = merged_readings(Sites.of(readings.points), readings.values, 0.0, errors, None)
    return replace(
        samples,
        values=values,
        external=samples.external[:, :-1].copy(),
        errors=np.sqrt(variances),
        repeats=samples.repeats and samples.repeats._replace(errors=errors),
    )


def marked_wells(
    table: Table, names: tuple[str | None, str | None], label: str | None, post: str | None
) -> tuple[Floats, list[str], Floats | None]:
    """Return the wells to mark on a map: their points, their names, and the values of the column `post`."""
    axes = columns.coordinates_like(table, names)
    points, rows = complete_rows(table, axes, axes)
    if label:
        texts = np.array(table.texts(columns.find(table, label, "--label")))[rows].tolist()
    else:
        texts = well_names(labels_of(table, axes, rows))
    return points, texts, table.numbers(columns.find(table, post, "--post"))[rows] if post else None


def measurements_of(
    table: Table, names: tuple[str | None, str | None], wanted: Sequence[str], *, needs_places: bool
) -> tuple[Floats, dict[str, Floats]]:
    """Return each row's x and y, if the table has them, and the `wanted` columns or else
    every measurement.
    """
    try:
        axes: tuple[int, ...] = columns.coordinates(table, *names)
    except InputError:
        if any(names) or needs_places:
            raise
        axes = ()
    chosen = (
        [columns.find(table, name, "--value") for name in wanted] or columns.measured(table, axes) or axes
    )
    if not chosen:
        raise table.source.error(
            f"no column holds measurements; choose one with --value. The columns are: {table.choices()}"
        )
    horizons.warn_if_several(table, np.arange(len(table)), axes, chosen if wanted else ())
    points = np.column_stack([np.empty((len(table), 0)), *(table.numbers(axis) for axis in axes)])
    data: dict[str, Floats] = {}
    for column in dict.fromkeys(chosen):
        name = table.name(column)
        complete_rows(table, [column], axes)  # says which rows lack it
        data[f"{name} ({column + 1})" if name in data else name] = table.numbers(column)
    return points, data
