"""A variable of a NetCDF file or of an xarray object, and what the CF conventions make of its numbers."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Bools, Floats
from geointerp.core.errors import InputError, counted
from geointerp.core.ranges import shortest
from geointerp.formats import nulls

_AXES = {
    "x": re.compile(
        r"(utm_?|projection_|grid_|nav_|cdp_?)?(x|r?lon|long|longitude|east|eastings?)"
        r"(c|_?utm|_?coord(inate)?s?|_k?m|_ft)?|degrees?_?e(ast)?"
    ),
    "y": re.compile(
        r"(utm_?|projection_|grid_|nav_|cdp_?)?(y|r?lat|latitude|north|northings?)"
        r"(c|_?utm|_?coord(inate)?s?|_k?m|_ft)?|degrees?_?n(orth)?"
    ),
}
_SINGLE = 2.0**-22  # two steps of single precision, as a share of the number
_NULL_KEYS = ("_FillValue", "missing_value", "nodata", "nodatavals", "NoDataValue")
# What the NetCDF library leaves in a cell that was never written. A byte has too few values to spare one.
_DEFAULT_FILLS = {
    "i2": -32767,
    "u2": 65535,
    "i4": -2147483647,
    "u4": 4294967295,
    "i8": -9223372036854775806,
    "u8": 18446744073709551614,
    "f4": 9.969209968386869e36,
    "f8": 9.969209968386869e36,
}


def axis_named(word: str) -> str | None:
    """Return "x" or "y" if the word is a usual name, standard name or unit of that axis."""
    return next((axis for axis, names in _AXES.items() if names.fullmatch(word.strip().lower())), None)


def _numbers_of(attribute: Any) -> list[float]:
    """Return the numbers of an attribute, which some programs write as text."""
    found = []
    for word in np.ravel(attribute).tolist():
        for part in word.replace(",", " ").split() if isinstance(word, str) else [word]:
            try:
                found.append(float(part.rstrip("fF") if isinstance(part, str) else part))
            except (TypeError, ValueError):
                continue
    return found


@dataclass(frozen=True, eq=False)
class Variable:
    """An array with its attributes.

    Attributes:
        name: Its name, after those of its groups, as in "Grid/depth".
        dimensions: The names of its axes.
        attributes: What is stated of it, and has still to be applied.
        stored: An array, or a library's promise of one.
        applied: The attributes by which xarray has already unpacked it, and the `dtype` that it had.
    """

    name: str
    dimensions: tuple[str, ...]
    attributes: Mapping[str, Any]
    stored: Any
    applied: Mapping[str, Any] = field(default_factory=dict)

    def get(self, key: str) -> Any:
        """Return an attribute, whether or not it has been applied; None if there is none."""
        return self.attributes.get(key, self.applied.get(key))

    def text(self, key: str) -> str:
        """Return an attribute as text; empty if there is none."""
        return "" if (found := self.get(key)) is None else str(found).strip()

    @property
    def own_name(self) -> str:
        """The name without those of its groups."""
        return self.name.rpartition("/")[2]

    @property
    def is_numeric(self) -> bool:
        return getattr(self.stored.dtype, "kind", "") in ("f", "i", "u", "b")

    @property
    def axis(self) -> str | None:
        """The axis, "x" or "y", that its attributes say it is; or else that its name does."""
        marks = (*map(self.text, ("axis", "standard_name", "units")), self.own_name)
        return next(filter(None, map(axis_named, marks)), None)

    def numbers(self, label: str | None = None, part: Any = ...) -> Floats:
        """Return the values, or a `part` of them, unpacked by their scale and offset, with NaN for nulls.

        With a `label` for the variable, cells that are null for an unusual reason are told of.
        """
        if part is ...:
            limits.check(self.stored.size, limits.CELLS, f"values of {self.name}", "cut out one map first")
        stored = np.asarray(self.stored[part])
        if str(self.attributes.get("_Unsigned")).lower() == "true" and stored.dtype.kind == "i":
            stored = stored.astype(f"u{stored.dtype.itemsize}")
        with np.errstate(invalid="ignore", over="ignore"):
            values = stored.astype(np.float64)
            packed = self._repacked(values)
            scale, offset = self._packing(self.attributes)
            if (scale, offset) != (1, 0):
                values = values * scale + offset
            is_null = self._stated_nulls(packed)
            is_null |= self._unwritten(packed, is_null, label)
            is_null |= self._invalid(packed, values, is_null, label)
        values[is_null] = np.nan
        return values

    def _packing(self, attributes: Mapping[str, Any]) -> tuple[float, float]:
        scale = _numbers_of(attributes.get("scale_factor", 1))
        offset = _numbers_of(attributes.get("add_offset", 0))
        if len(scale) != 1 or len(offset) != 1 or not np.isfinite([*scale, *offset]).all() or not scale[0]:
            raise InputError(f"the scale_factor or add_offset of {self.name} is not usable; correct it")
        return scale[0], offset[0]

    @property
    def _type(self) -> np.dtype:
        """The type of the values as their file holds them."""
        return np.dtype(self.applied.get("dtype", self.stored.dtype))

    def _repacked(self, values: Floats) -> Floats:
        """Return the values as their file holds them, since nulls and valid ranges are stated in those."""
        scale, offset = self._packing(self.applied)
        if (scale, offset) == (1, 0):
            return values
        packed = (values - offset) / scale
        return np.rint(packed) if self._type.kind in "iu" else packed

    def _is_unpacked(self, key: str) -> bool:
        """Return whether an attribute is of the unpacked values, as Unidata takes reals beside packed
        integers.
        """
        is_packed = self._packing(self.attributes) != (1, 0) or self._packing(self.applied) != (1, 0)
        return is_packed and self._type.kind in "iu" and np.asarray(self.get(key)).dtype.kind == "f"

    def _stated(self, key: str) -> list[float]:
        """Return an attribute's numbers, with those of an unsigned variable counted from zero."""
        found = _numbers_of(self.get(key))
        if self.text("_Unsigned").lower() == "true" and not self._is_unpacked(key):
            return [each + 2 ** (8 * self._type.itemsize) * (each < 0) for each in found]
        return found

    def _stated_nulls(self, packed: Floats) -> Bools:
        is_null = np.isnan(packed)
        for key in _NULL_KEYS:
            for code in self._stated(key):
                is_null |= nulls.matching(packed, code)
        return is_null

    def _unwritten(self, packed: Floats, is_null: Bools, label: str | None) -> Bools:
        """Return the cells that hold the library's own fill, in a variable that states no other."""
        fill = _DEFAULT_FILLS.get(self._type.str[1:])
        if fill is None or self.get("_FillValue") is not None or self.text("_Unsigned").lower() == "true":
            return np.zeros_like(is_null)
        found = (nulls.matching(packed, fill) if self._type.kind == "f" else packed == float(fill)) & ~is_null
        if label and found.any():
            cells = counted(int(found.sum()), "cell")
            notices.read_as(label, f"null in {cells}", f"{shortest(fill)} is NetCDF's default fill")
        return np.asarray(found)

    def _invalid(self, packed: Floats, values: Floats, is_null: Bools, label: str | None) -> Bools:
        """Return the cells that lie outside the valid range."""
        found = np.zeros_like(is_null)
        for key, sign, end in self._valid_ends():
            compared = values if self._is_unpacked(key) else packed
            # An end and the value on it may differ by the rounding of single precision.
            slack = 0 if self._type.kind in "iu" and compared is packed else _SINGLE * abs(end)
            found |= sign * (compared - end) > slack
        found &= ~is_null
        if label and found.any():
            cells = counted(int(found.sum()), "cell")
            notices.read_as(label, f"null in {cells}", "they are outside its valid range")
            if np.ptp(packed[found]) > 0:  # more than one code: the range may be older than the values
                notices.warn(
                    f"{label}: {cells} outside its valid range are taken as nulls; if they are values, "
                    "remove the attribute valid_range, valid_min or valid_max"
                )
        return found

    def _valid_ends(self) -> list[tuple[str, int, float]]:
        """Return each end of the valid range, with its attribute, and -1 for the lower or 1 for the upper."""
        if len(ends := self._stated("valid_range")) == 2:
            return [("valid_range", -1, min(ends)), ("valid_range", 1, max(ends))]
        sides = (("valid_min", -1), ("valid_max", 1))
        return [(key, sign, end) for key, sign in sides for end in self._stated(key)[:1]]
