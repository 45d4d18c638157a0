"""Coordinate systems, through pyproj, which is imported on use. x is always east, and y north."""

import math
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geometry.degrees import around, middle_meridian
from geointerp.geometry.system_texts import check_stated, parsed

_ONE_AT_A_TIME = threading.Lock()
_WGS84_RADIUS = 6378137.0  # metres, at the equator
_UTM_REACH = 6.0  # degrees from a zone's meridian, where its areas are up to 1% out
_UTM_LATITUDES = (-80.0, 84.0)


@dataclass(frozen=True, eq=False)
class CoordinateSystem:
    """The horizontal part of a coordinate system. `crs` is pyproj's."""

    crs: Any

    @staticmethod
    @lru_cache(maxsize=32)
    def of(text: str) -> "CoordinateSystem":
        """Return the system that a code such as EPSG:2154 or 2154 names, or that PROJ or WKT text states."""
        import pyproj

        crs = parsed(text)
        crs = crs.sub_crs_list[0] if crs.is_compound and crs.sub_crs_list else crs
        if not (crs.is_geographic or crs.is_projected or crs.is_engineering):
            raise InputError(f"{crs.name} is no system for a map; give a projected or a geographic one")
        # A .prj names no code, and so lacks the area of use and the datum's shifts that come with one.
        if not crs.is_bound and crs.area_of_use is None and (code := crs.to_authority(min_confidence=90)):
            crs = pyproj.CRS.from_authority(*code)
        return CoordinateSystem(crs.to_2d() if len(crs.axis_info) > 2 else crs)

    @classmethod
    def stated(cls, text: str) -> "CoordinateSystem":
        """Return the system that an input states. Unlike an option, it may not name another file."""
        check_stated(text)
        return cls.of(text)

    @classmethod
    def of_cf(cls, attributes: Mapping[str, Any]) -> "CoordinateSystem":
        """Return the system that the attributes of a NetCDF grid mapping state."""
        import pyproj

        try:
            return cls(pyproj.CRS.from_cf(dict(attributes)))
        except (pyproj.exceptions.CRSError, KeyError):
            raise InputError("its grid mapping is not a known coordinate system; export it again") from None

    @classmethod
    def fitting(cls, degrees: Floats) -> "CoordinateSystem":
        """Return the UTM zone of these longitudes and latitudes, or an equal-area projection if none holds
        them.
        """
        longitudes, latitudes = around(degrees[:, 0], middle_meridian(degrees[:, 0])), degrees[:, 1]
        east, north = (float(each.min() + each.max()) / 2 for each in (longitudes, latitudes))
        zone = math.floor((east + 180) / 6)
        is_near = np.abs(longitudes - (6 * zone - 177)).max() <= _UTM_REACH
        if is_near and _UTM_LATITUDES[0] <= latitudes.min() and latitudes.max() <= _UTM_LATITUDES[1]:
            return cls.of(f"EPSG:{(32601 if north >= 0 else 32701) + zone % 60}")
        return cls.of(
            f"+proj=laea +lat_0={round(north)} +lon_0={(round(east) + 180) % 360 - 180} +datum=WGS84"
        )

    @cached_property
    def code(self) -> str | None:
        """The authority's code, such as EPSG:2154; None if no code matches."""
        found = self.crs.to_authority(min_confidence=90)
        return ":".join(found) if found else None

    def __str__(self) -> str:
        if self.code:
            return f"{self.code} ({self.crs.name})"
        return repr(self.crs.srs.removesuffix(" +type=crs") if self.crs.srs[:1] == "+" else self.crs.name)

    @property
    def wkt(self) -> str:
        return str(self.crs.to_wkt())

    @property
    def prj(self) -> str:
        """The system as WKT in ESRI's dialect, for a .prj file."""
        import pyproj

        try:
            return str(self.crs.to_wkt("WKT1_ESRI") or self.wkt)
        except pyproj.exceptions.CRSError:
            return self.wkt

    @property
    def cf(self) -> tuple[dict[str, Any], list[dict[str, Any]]]:
        """The attributes of NetCDF's grid mapping, and those of x and of y."""
        axes = sorted(self.crs.cs_to_cf(), key=lambda axis: str(axis.get("axis")))
        return self.crs.to_cf(), axes if len(axes) == 2 else [{"axis": "X"}, {"axis": "Y"}]

    @property
    def is_geographic(self) -> bool:
        return bool(self.crs.is_geographic)

    @property
    def unit(self) -> tuple[str, float]:
        """The name of a projected system's unit, and its size in metres."""
        axis = self.crs.axis_info[0]
        return axis.unit_name, axis.unit_conversion_factor

    @property
    def calls_northing_x(self) -> bool:
        """Whether the system's own first axis, or the one that it calls X, points north or south."""
        axes = self.crs.axis_info
        named_x = [axis for axis in axes if axis.abbrev.lower() == "x"] or axes[:1]
        return named_x[0].direction in ("north", "south") and "east" not in named_x[0].name.lower()

    def is_same(self, other: "CoordinateSystem") -> bool:
        """Return whether two systems are equal apart from the order of their axes, or share a code."""
        is_equal = self.crs.equals(other.crs, ignore_axis_order=True)
        return bool(is_equal or (self.code and self.code == other.code))

    def moved(self, points: Floats, target: "CoordinateSystem") -> Floats:
        """Return points (count, 2) in another system.

        NaN stays NaN, and what has no place there is infinite.
        """
        with _ONE_AT_A_TIME:
            x, y = _transformer(self, target).transform(points[:, 0].tolist(), points[:, 1].tolist())
        return np.where(np.isnan(points).any(axis=1, keepdims=True), np.nan, np.column_stack([x, y]))

    def lacks_shift_to(self, target: "CoordinateSystem", point: Floats) -> bool:
        """Return whether PROJ knows no shift between two unlike datums at a point, and so
        takes them as one.
        """
        ellipsoids = self.crs.ellipsoid, target.crs.ellipsoid
        if not all(ellipsoids) or all(abs(each.semi_major_metre - _WGS84_RADIUS) < 1 for each in ellipsoids):
            return False  # datums on the ellipsoid of WGS 84 agree within metres
        with _ONE_AT_A_TIME:
            transformer = _transformer(self, target)
            transformer.transform(*point.tolist())
            described = transformer.description
            if "proj_trans" in described:  # there are several, each for its own area
                described = transformer.get_last_used_operation().description
        return "ballpark" in described.lower()

    def degrees(self, points: Floats) -> Floats:
        """Return the longitudes from Greenwich and the latitudes of points."""
        return self.moved(points, CoordinateSystem.of("EPSG:4326"))

    def degrees_outside(self, longitude: float, latitude: float) -> float:
        """Return the degrees from a place to the area that the system was made for; 0 if it states none."""
        if (area := self.crs.area_of_use) is None:
            return 0.0
        width = (area.east - area.west) % 360 or 360
        sideways = abs((longitude - area.west - width / 2 + 180) % 360 - 180) - width / 2
        shrunk = sideways * math.cos(math.radians(min(abs(latitude), 90)))
        return float(max(shrunk, area.south - latitude, latitude - area.north, 0))

    def area_scale(self, point: Floats) -> float:
        """Return an area on the map near a point, over the same area on the ground."""
        side = 100 / self.unit[1]
        corners = self.degrees(point + side * np.array([[0, 0], [1, 0], [1, 1], [0, 1]]))
        ground, _ = self.crs.get_geod().polygon_area_perimeter(*corners.T)
        return 100**2 / abs(ground) if ground else math.nan


@lru_cache(maxsize=32)
def _transformer(origin: CoordinateSystem, target: CoordinateSystem) -> Any:
    import pyproj

    try:
        return pyproj.Transformer.from_crs(origin.crs, target.crs, always_xy=True)
    except pyproj.exceptions.ProjError:
        raise InputError(
            f"there is no way from {origin} to {target}; give the inputs in one system"
        ) from None
