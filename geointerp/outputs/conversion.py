"""Reports that hold nothing but an input, so that it can be written in another format."""

from collections.abc import Callable
from dataclasses import replace
from typing import BinaryIO

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.errors import counted, listed
from geointerp.formats.grids.geoeas import write_points
from geointerp.formats.results import distinct_names
from geointerp.formats.vectors import writing
from geointerp.formats.vectors.bln import Polyline
from geointerp.geometry.grid import Raster
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.listings import summaries
from geointerp.outputs.report import Report


def grid_report(bands: list[Raster]) -> Report:
    """Return the report of a grid's bands."""
    places = Places.of_cells(bands[0].grid)
    maps = {
        name + "_band" * (name in ("x", "y")): band.values.ravel()
        for band, name in zip(bands, distinct_names([b.name for b in bands]), strict=True)
    }
    found = places.columns(**maps)
    return Report(
        found,
        lambda: summaries.mapped(["Grid"], places, found),
        lambda: plots.maps.side_by_side(places, dict(list(maps.items())[:6])),
        {"grid": vars(bands[0].grid)},
        places,
        crs=bands[0].crs,
        xy_unit=bands[0].xy_unit,
        units={name: (band.unit, band.positive) for name, band in zip(maps, bands, strict=True)},
    )


def outline_report(leases: list[Outline]) -> Report:
    """Return the report of outlines, with a row for each vertex."""
    rings = [ring for lease in leases for ring in lease.rings]
    names = np.array([lease.name for lease in leases for ring in lease.rings for _ in ring])
    rows = [[lease.name, len(lease.rings), lease.area] for lease in leases]
    return Report(
        Places(np.vstack(rings)).columns(name=names),
        lambda: summaries.table(["outline", "rings", "area"], rows),
        lambda: plots.maps.outlines(rings),
        {"areas": {lease.name: lease.area for lease in leases}},
        shapes=lambda: writing.polygons(leases),
    )


def fault_report(lines: list[Polyline]) -> Report:
    """Return the report of faults, with a row for each vertex."""
    names = distinct_names([line.name or f"fault {number}" for number, line in enumerate(lines, 1)])
    lines = [replace(line, name=name) for line, name in zip(lines, names, strict=True)]
    paths = [line.vertices for line in lines]
    z = np.concatenate([line.with_heights[:, 2] for line in lines])
    has_z = bool(np.nan_to_num(z).any())  # many programs write 0 where there is none
    found = Places(np.vstack(paths)).columns(fault=np.repeat(names, list(map(len, paths))))
    return Report(
        found | {"z": z} if has_z else found,
        lambda: summaries.table(["fault", "vertices"], [[line.name, len(line.vertices)] for line in lines]),
        lambda: plots.maps.outlines(paths),
        shapes=lambda: writing.lines(
            [line.with_heights for line in lines] if has_z else paths, {"name": names}
        ),
    )


def table_report(
    found: dict[str, np.ndarray], axes: Callable[[], tuple[int, int]], height: Callable[[], int | None]
) -> Report:
    """Return the report of a table's columns.

    The columns of x and y, and of z, are sought only if they are needed.
    """
    names, rows = list(found), len(next(iter(found.values())))
    numeric = {name: column for name, column in found.items() if column.dtype.kind == "f"}

    def placed() -> dict[str, np.ndarray]:
        x, y = (names[axis] for axis in axes())
        return {"x": found[x], "y": found[y]} | {
            name + "_" * (name in ("x", "y")): found[name] for name in names if name not in (x, y)
        }

    def geoeas(stream: BinaryIO) -> None:
        if texts := [name for name in found if name not in numeric]:
            notices.warn(f"Geo-EAS holds numbers only, so {listed(texts)} is left out")
        write_points(stream, numeric)

    def points() -> writing.Shapes:
        column = height()
        return writing.points(placed(), None if column is None else names[column])

    def figure() -> object:
        located = placed()
        places = Places(np.column_stack([located.pop("x"), located.pop("y")]))
        shown = {name: column for name, column in located.items() if name in numeric}
        return plots.maps.side_by_side(
            places, dict(list(shown.items())[:6]) or {"row": np.arange(rows) + 1.0}
        )

    return Report(
        found,
        lambda: [f"Table of {counted(rows, 'row')}", *summaries.spread(numeric)],
        figure,
        own_writers={".gslib": geoeas},
        shapes=points,
    )
