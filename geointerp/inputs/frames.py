"""The coordinate system of a job's map, and bringing each input into it.

With no system given or carried by a file, the frame is empty: nothing moves, and pyproj is not imported.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geometry import degrees, densifying
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.resampling import grid_in, resampled, resampled_with_parts
from geointerp.geometry.systems import CoordinateSystem
from geointerp.inputs.lengths import length_in
from geointerp.inputs.numbers import Heading
from geointerp.inputs.plane_units import unit_of

Names = tuple[str | None, str | None]  # of x and y
_WGS84 = "EPSG:4326"
_OUTSIDE = 5.0  # degrees beyond a system's area of use: more than a survey that spills into the next zone
_FAR_OUTSIDE = 20.0
_LOCAL = 1e5  # coordinates below this may be a site's own, stamped with a system to please a GIS
_UNNOTICED = 1.0  # metres by which `convert` lets a side stray: no shift between datums is better
_DISTORTION = 0.02  # of areas; UTM and the national grids stay well within it


def known_system(source: Source, text: str | None) -> CoordinateSystem | None:
    """Return the system that a file states. One that cannot be understood is as good as none."""
    try:
        return CoordinateSystem.stated(text) if text else None
    except InputError:
        notices.warn(f"{source.name} states a coordinate system that is not known; give it with --data-crs")
        return None


def _check_headings(table: Table, axes: tuple[int, int], system: CoordinateSystem) -> None:
    """Say where the headings of x and y may mean something else than they do in a projected system."""
    if not system.crs.is_projected or columns.is_geographic(table, *axes):
        return
    marked, own = length_in(Heading.of_column(table, axes[0])), unit_of(system)
    if marked and not marked.is_like(own):
        notices.warn(
            f"{table.source.name}: x and y are marked as {marked.name}, but are read as {own.name}, "
            "the unit of "
            f"{system}; check the code, or convert them"
        )
    x, y = (table.name(axis) for axis in axes)
    if system.calls_northing_x and columns.has_word(x, ["x"]) and table.crs is None:
        notices.note(
            f"{table.source.name}: {x} is read as the easting, but {system} calls the northing X; "
            f"if the file does too, give --x {y} --y {x}"
        )


@dataclass(frozen=True)
class Frame:
    """The coordinate system of a map, and the rules by which an input is brought into it."""

    system: CoordinateSystem | None = None  # of the map
    assumed: CoordinateSystem | None = None  # --data-crs
    is_given: bool = False  # by --crs, and not taken from an input
    relabels: bool = False  # whether `assumed` overrides what a file states
    measures: bool = False  # whether the command needs true lengths, so that degrees will not do
    meridian: float | None = None  # the middle of a map in degrees, about which longitudes are counted
    # With no system: what the x and y of an input, by its name, are multiplied by to be in the map's unit.
    scales: Mapping[str, float] = field(default_factory=dict)

    @property
    def crs(self) -> str | None:
        """The map's system as a code or as WKT, which is how rasters and reports hold it."""
        return (self.system.code or self.system.wkt) if self.system else None

    @property
    def caption(self) -> tuple[str, str] | None:
        """The name of the system and of its unit, as a picture shows them; None if there is no system."""
        if self.system is None:
            return None
        return str(self.system), "°" if self.system.is_geographic else unit_of(self.system).name

    def _origin(
        self, source: Source, points: Floats, stated: str | None, as_degrees: bool
    ) -> CoordinateSystem:
        """Return the system that an input is in."""
        assert self.system is not None
        if not (self.relabels and self.assumed) and (own := known_system(source, stated)):
            if own.is_geographic and not degrees.in_range(points):
                raise source.error(
                    f"it states {own}, but its x and y are no degrees; relabel it with `convert --data-crs`"
                )
            return own
        origin = self.assumed or self.system
        # GeoJSON is in degrees by its standard, which many programs ignore.
        as_degrees = as_degrees or (source.suffix in (".geojson", ".json") and degrees.are_possible(points))
        if as_degrees and not origin.is_geographic and degrees.in_range(points):
            notices.read_as(
                source.name, "WGS 84 degrees", "it is in degrees, and states no datum", "--data-crs"
            )
            return CoordinateSystem.of(_WGS84)
        self._check_fit(source, points, origin)
        return origin

    def _check_fit(self, source: Source, points: Floats, system: CoordinateSystem) -> None:
        """Refuse a system in which these numbers are no place."""
        if not len(points):
            return
        (west, south), (east, north) = points.min(axis=0), points.max(axis=0)
        numbers = f"x {west:.7g} to {east:.7g} and y {south:.7g} to {north:.7g}"
        cure = "check --data-crs and the columns" if self.assumed else "give their system with --data-crs"
        if system.is_geographic:
            if not degrees.in_range(points):
                raise source.error(f"{numbers} are not the degrees of {system}; {cure}")
            return
        if system.crs.is_engineering:
            return
        middle = np.median(points, axis=0)
        if degrees.are_likely(points) or (
            degrees.are_possible(points) and not system.degrees_outside(*middle)
        ):
            raise source.error(f"{numbers} look like degrees, not {system}; if so, give --data-crs {_WGS84}")
        if self.assumed or self.is_given:
            place = system.degrees(middle[None])[0]
            outside = system.degrees_outside(*place) if np.isfinite(place).all() else np.inf
            if outside > _FAR_OUTSIDE and np.abs(middle).max() > _LOCAL:
                raise source.error(f"{numbers} are no place in {system}; {cure}")
            if outside > _OUTSIDE:
                notices.warn(f"{source.name}: {numbers} lie outside the area of {system}; check the code")

    def _refuse_degrees(self, source: Source, points: Floats, as_degrees: bool) -> None:
        if (as_degrees and degrees.in_range(points)) or degrees.are_likely(points):
            raise source.error(
                f"x and y seem to be degrees, which give no area; project them with --data-crs {_WGS84}"
            )

    def points(self, source: Source, points: Floats, stated: str | None, as_degrees: bool = False) -> Floats:
        """Return an input's points on the map. `as_degrees` says that its names mean degrees."""
        placed = ~np.isnan(points).any(axis=1)
        if self.system is None:
            if self.measures:
                self._refuse_degrees(source, points[placed], as_degrees)
            return points * self.scales[source.name] if source.name in self.scales else points
        origin = self._origin(source, points[placed], stated, as_degrees)
        if not origin.is_same(self.system):
            self._warn_of_datums(source, origin, points[placed])
            points = origin.moved(points, self.system)
            if not np.isfinite(points[placed]).all():
                raise source.error(f"some of its points have no place in {self.system}; check them and --crs")
            notices.read_as(source.name, str(origin), f"it is reprojected from that to {self.system}")
            self._warn_if_outside(source, points[placed])
        if self.meridian is not None:
            points = np.column_stack([degrees.around(points[:, 0], self.meridian), points[:, 1]])
        return points

    def paths(
        self, source: Source, paths: list[Floats], stated: str | None, as_degrees: bool
    ) -> list[Floats]:
        """Return an input's paths (vertices, 2 or 3) on the map, with their sides following their course."""
        if not paths:
            return []
        if self.system is not None:
            with notices.silenced():  # `points` says how it is read
                origin = self._origin(source, np.vstack([path[:, :2] for path in paths]), stated, as_degrees)
            if not origin.is_same(self.system):
                allowed = _UNNOTICED if self.relabels else densifying.TOLERANCE
                paths = densifying.densified(paths, origin, self.system, allowed)
        points = self.points(source, np.vstack([path[:, :2] for path in paths]), stated, as_degrees)
        parts = np.split(points, np.cumsum([len(path) for path in paths])[:-1])
        return [np.column_stack([part, path[:, 2:]]) for part, path in zip(parts, paths, strict=True)]

    def _warn_of_datums(self, source: Source, origin: CoordinateSystem, points: Floats) -> None:
        assert self.system is not None
        if len(points) and origin.lacks_shift_to(self.system, points[0]):
            notices.warn(
                f"no shift is known here between the datums of {source.name} and the map, so it may lie "
                "hundreds of metres off; give a --crs on its own datum"
            )

    def _warn_if_outside(self, source: Source, points: Floats) -> None:
        assert self.system is not None
        middle = self.system.degrees(np.median(points, axis=0)[None])[0] if len(points) else [np.nan] * 2
        if self.system.degrees_outside(*middle) > _OUTSIDE:
            notices.warn(
                f"{source.name} lies outside the area of {self.system}, which distorts it; check --crs"
            )

    def table(self, table: Table, names: Names, main: bool = True) -> Table:
        """Return the table with its x and y on the map. One that has none is left as it is."""
        if self.system is None and not self.measures and not self.scales:
            return table
        try:
            with notices.silenced():  # the command finds them again
                x, y = columns.coordinates(table, *names) if main else columns.coordinates_like(table, names)
        except InputError:
            return table
        points = np.column_stack([table.numbers(x), table.numbers(y)])
        moved = self.points(table.source, points, table.crs, columns.is_geographic(table, x, y))
        if origin := self.system and (known_system(table.source, table.crs) or self.assumed or self.system):
            _check_headings(table, (x, y), origin)
        placed = {} if moved is points else {x: moved[:, 0], y: moved[:, 1]}
        return replace(table, crs=self.crs, placed=placed)

    def for_table(self, table: Table, axes: tuple[int, int]) -> "Frame":
        """Return the frame for a grid that is made of a table, whose names may show it to be in degrees."""
        points = np.column_stack([table.numbers(axis) for axis in axes])
        points, as_degrees = points[~np.isnan(points).any(axis=1)], columns.is_geographic(table, *axes)
        if self.system is None and self.measures:
            self._refuse_degrees(table.source, points, as_degrees)
        if self.system is None or not as_degrees:
            return self
        return replace(self, assumed=self._origin(table.source, points, table.crs, as_degrees))

    def _origin_of_grid(self, source: Source, raster: Raster) -> CoordinateSystem:
        """Return the system that a grid is in.

        Most formats hold none, and one beside wells in degrees is in --crs.
        """
        assert self.system is not None
        corners = raster.grid.centres(np.array([0, raster.grid.size - 1]))
        if self.assumed and self.assumed.is_geographic and not (degrees.in_range(corners) or self.relabels):
            if not (raster.crs or self.is_given):
                raise source.error(
                    "it states no coordinate system, and is not in degrees; give it with --crs"
                )
            return replace(self, assumed=None)._origin(source, corners, raster.crs, False)
        return self._origin(source, corners, raster.crs, False)

    def grid(self, source: Source, raster: Raster) -> Grid:
        """Return the cells of a grid file, or cells like them if it is in another system."""
        if self.system is None:
            if self.measures:
                self._refuse_degrees(source, raster.grid.corners, False)
            if source.name in self.scales:
                raise source.error(
                    "its x and y are in another unit than the map's; give the grid in that one"
                )
            return raster.grid
        origin = self._origin_of_grid(source, raster)
        if origin.is_same(self.system):
            return raster.grid
        self._warn_of_datums(source, origin, raster.grid.corners)
        grid = grid_in(raster.grid, origin, self.system, self.meridian)
        notices.read_as(
            source.name, str(origin), f"it is reprojected from that to {self.system}, in cells of {grid.dx:g}"
        )
        return grid

    def rasters(self, source: Source, bands: Sequence[Raster], onto: Grid | None = None) -> list[Raster]:
        """Return the bands of a grid file on the map: on their own cells if they can be, or else `onto`
        others.
        """
        grid = onto or self.grid(source, bands[0])
        origin = self.system and self._origin_of_grid(source, bands[0])
        if grid == bands[0].grid and (not origin or not self.system or origin.is_same(self.system)):
            kept = [replace(band, crs=self.crs) for band in bands]
            return (
                kept if self.meridian is None else [degrees.recentred(band, self.meridian) for band in kept]
            )
        resample = resampled_with_parts if self.measures else resampled
        return [replace(resample(band, grid, origin, self.system), crs=self.crs) for band in bands]

    def warn_of_distortion(self, near: Floats) -> None:
        """Warn if the projection distorts areas at a point `near` the map's middle."""
        if self.system is None or not self.system.crs.is_projected:
            return
        if abs((scale := self.system.area_scale(near)) - 1) > _DISTORTION:
            fitting = CoordinateSystem.fitting(self.system.degrees(near[None]))
            notices.warn(
                f"areas in {self.system} are {scale:.3g} times the true ones here; give --crs "
                f"{fitting.code or fitting}, with --data-crs for the inputs that state no system"
            )
