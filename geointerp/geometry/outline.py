"""Field and lease boundaries, and the cells that they hold."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from geointerp.core.arrays import ArrayLike, Bools, Floats, Ints, as_points
from geointerp.core.errors import InputError
from geointerp.geometry.grid import Grid


@dataclass(frozen=True)
class Outline:
    """An area, perhaps in several parts and with holes. `Outline.from_rings` makes one from vertices.

    Args:
        geometry: A shapely polygon or multipolygon.
        name: The name of the field or lease.
    """

    geometry: Any
    name: str = ""

    @classmethod
    def from_rings(cls, shell: ArrayLike, holes: Sequence[ArrayLike] = (), name: str = "") -> "Outline":
        """Return a polygon from vertices (count, 2), closed or not, in either winding."""
        import shapely

        rings = [as_points(ring, "outline's vertices") for ring in (shell, *holes)]
        if any(len(np.unique(ring, axis=0)) < 3 for ring in rings):
            raise InputError("an outline has fewer than 3 different vertices; list x and y of each corner")
        polygon = shapely.Polygon(rings[0], rings[1:])
        # Digitised boundaries often touch or cross themselves; the even-odd rule settles what is inside.
        parts = shapely.get_parts(shapely.get_parts(shapely.make_valid(polygon)))
        areas = [part for part in parts if part.area > 0]
        if not areas:
            raise InputError("an outline's vertices lie on one line; list the corners in order around it")
        return cls(shapely.union_all(areas), name)

    @classmethod
    def of_box(cls, bounds: tuple[float, float, float, float]) -> "Outline":
        """Return the rectangle with these west, south, east and north edges."""
        import shapely

        return cls(shapely.box(*bounds))

    @classmethod
    def union(cls, outlines: Sequence["Outline"], name: str = "") -> "Outline":
        """Return the area that any of the outlines covers."""
        import shapely

        return cls(shapely.union_all([outline.geometry for outline in outlines]), name)

    @property
    def area(self) -> float:
        return float(self.geometry.area)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The west, south, east and north edges of the box around it."""
        west, south, east, north = self.geometry.bounds
        return west, south, east, north

    @property
    def polygons(self) -> list[list[Floats]]:
        """Each part as its closed rings: the shell, then the holes."""
        import shapely

        parts = shapely.get_parts(self.geometry)
        return [[shapely.get_coordinates(ring) for ring in shapely.get_rings(part)] for part in parts]

    @property
    def rings(self) -> list[Floats]:
        """The closed rings (count, 2) of all the parts, shells and holes alike."""
        return [ring for polygon in self.polygons for ring in polygon]

    def contains(self, points: Floats) -> Bools:
        """Return whether each point is inside or on the boundary."""
        import shapely

        shapely.prepare(self.geometry)
        return np.asarray(shapely.intersects_xy(self.geometry, points[:, 0], points[:, 1]))

    def cells(self, grid: Grid) -> Ints:
        """Return flat indices of the cells whose centre is inside."""
        return np.flatnonzero(self.contains(grid.centres()))

    def coverage(self, grid: Grid) -> Floats:
        """Return the share of each cell's area that is inside, flat."""
        import shapely
        import shapely.affinity

        if grid.rotation:
            upright = shapely.affinity.rotate(self.geometry, -grid.rotation, origin=(grid.x0, grid.y0))
            return Outline(upright).coverage(replace(grid, rotation=0.0))
        share = self.contains(grid.centres()).astype(np.float64)
        cut = self._cells_near_boundary(grid)
        half = np.array([grid.dx, grid.dy]) / 2
        # Clipping to a row of cells first keeps each of the many small intersections cheap.
        for cells in np.split(cut, np.flatnonzero(np.diff(cut // grid.nx)) + 1) if len(cut) else ():
            centres = grid.centres(cells)
            low, high = centres - half, centres + half
            strip = shapely.intersection(self.geometry, shapely.box(*low[0], *high[-1]))
            share[cells] = shapely.area(shapely.intersection(strip, shapely.box(*low.T, *high.T)))
            share[cells] /= grid.dx * grid.dy
        return np.where(share > 1e-9, np.minimum(share, 1.0), 0.0)

    def _cells_near_boundary(self, grid: Grid) -> Ints:
        """Return every cell that the boundary crosses, and some of their neighbours, in rising order."""
        import shapely

        boundary = shapely.intersection(self.geometry.boundary, shapely.box(*grid.bounds))
        scaled = shapely.transform(boundary, lambda xy: (xy - [grid.x0, grid.y0]) / [grid.dx, grid.dy])
        corners = np.rint(shapely.get_coordinates(shapely.segmentize(scaled, 0.5))).astype(np.int64)
        around = (corners[:, None, :] - [[0, 0], [0, 1], [1, 0], [1, 1]]).reshape(-1, 2)
        column, row = np.clip(around, 0, [grid.nx - 1, grid.ny - 1]).T
        return np.unique(row * grid.nx + column)
