"""Finding the columns that a user means."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from geointerp.core import notices
from geointerp.core.errors import listed, nearest_word
from geointerp.formats.tables import axis_names, codes
from geointerp.formats.tables.spelling import parts, without_unit, words
from geointerp.formats.tables.table import Table

_OF_THE_HEAD = re.compile("(?i)surf|head|collar")
_ALONG_A_WELL = ("top", "base", "bottom", "bottomhole", "bh", "bhl", "td", "target", "heel", "toe", "mid")
_PROJECTED = 1e4  # eastings and northings are larger than this, and measurements seldom are
_LABEL = re.compile(
    "(well|pozo|borehole|bore|hole|site|station|sample|point|identification|run|case|trial)?(id|name|no|nr|number|num)?|"
    "(uwi|api)(no|number|num|1[024])?|bhid|fid|objectid|nombre|label"
)


_SPELLINGS: list[Callable[[str], str]] = [
    str.strip,
    lambda name: name.strip().casefold(),
    lambda name: "".join(words(name)),
    without_unit,
    lambda name: "".join(words(name.split()[0])) if name.split() else "",
]


def named(table: Table, name: str) -> list[int]:
    """Return the columns that match a name best: as typed, in any case, without accents,
    unit or later words.
    """
    for step, spelling in enumerate(_SPELLINGS):
        wanted = _SPELLINGS[min(step, 2)](name)
        if found := [column for column, own in enumerate(table.names) if wanted and spelling(own) == wanted]:
            return found
    return []


def by_names(table: Table, names: Mapping[str, Sequence[str]]) -> dict[str, int]:
    """Return the column of each key: the one with the first of its names that is found, if any is."""
    found = {key: [column for name in each for column in named(table, name)] for key, each in names.items()}
    return {key: matches[0] for key, matches in found.items() if matches}


def find(table: Table, wanted: str, option: str) -> int:
    """Return the column with a name or a 1-based number (`3` or `col3`)."""
    number = re.fullmatch(r"(?:col)?([0-9]{1,9})", wanted.strip().lower())
    found = named(table, wanted)
    if number and 1 <= int(number[1]) <= len(table.names) and wanted not in table.names:
        return int(number[1]) - 1
    if len(found) == 1:
        return found[0]
    problem = (
        "fits several columns; give its number"
        if found
        else f"is no column{nearest_word(wanted, table.names)}"
    )
    raise table.source.error(f"{option} {wanted!r} {problem}. The columns are: {table.choices()}")


def has_word(name: str, wanted: Iterable[str]) -> bool:
    """Return whether one of the name's words is among those `wanted`, as `LEASE_NO` and `LeaseNo` have
    "lease".
    """
    return not set(wanted).isdisjoint(parts(name))


def with_word(table: Table, wanted: Sequence[str], taken: Sequence[int] = ()) -> list[int]:
    """Return the columns, other than those taken, whose names have one of the words."""
    return [c for c, name in enumerate(table.names) if c not in taken and has_word(name, wanted)]


def is_identifier(name: str) -> bool:
    """Return whether a column's name marks it as the names or numbers of wells or samples, such as `UWI`."""
    key = without_unit(name)
    return bool(key and _LABEL.fullmatch(key)) or has_word(name, ("id", "uwi"))


def is_label(table: Table, column: int) -> bool:
    """Return whether the column names things, in words or by serial numbers."""
    is_serial = column in table.serials or is_identifier(table.names[column])
    return is_serial or not table.is_numeric(column) or codes.are_mixed(table, column)


def is_geographic(table: Table, x: int, y: int) -> bool:
    """Return whether the columns `x` and `y` are named as a longitude and a latitude."""
    longitudes, latitudes = (axis_names.like(table.names, axis_names.SPHERE[axis]) for axis in "xy")
    return (x in longitudes and y in latitudes) or (x, y) in axis_names.geographic_pairs(table.names)


def measured(table: Table, taken: Iterable[int] = ()) -> list[int]:
    """Return the numeric columns that are neither taken nor labels."""
    # A nameless first column under a header is the row number that R and pandas write.
    skipped = {*taken, *([0] if any(table.names) and not table.names[0] else [])}
    return [c for c in range(len(table.names)) if c not in skipped and not is_label(table, c)]


def usual_coordinate(table: Table, axis: str) -> int | None:
    """Return the column with a usual name for the axis, "x" or "y"; None unless there is just one.

    Projected coordinates win over degrees, and a well's own over those of its head.
    """
    found = axis_names.usual(table.names, axis)
    if not any(axis_names.usual(table.names, each) for each in "xy"):
        found = list(dict.fromkeys(pair["xy".index(axis)] for pair in _named_pairs(table)))
    if len(found) > 1:
        found = [c for c in found if _passes_360(table, c)] or found
        found = [c for c in found if not _OF_THE_HEAD.search(table.names[c])] or found
    return found[0] if len(found) == 1 else None


def _passes_360(table: Table, column: int) -> bool:
    return any(re.match(r"\s*-?[0-9]{4}", cell) for cell in table.cells[column][:20])


def _middle(table: Table, column: int) -> float:
    """Return the usual size of a column's numbers, or NaN if it has none."""
    sizes = np.abs(table.glimpse(column))
    return float(np.median(sizes[~np.isnan(sizes)])) if not np.isnan(sizes).all() else np.nan


def _are_projected(table: Table, pair: Iterable[int]) -> bool:
    return all(_middle(table, column) > _PROJECTED for column in pair)


def _named_pairs(table: Table) -> list[tuple[int, int]]:
    """Return the pairs of coordinates that have longer names. Projected ones win over degrees."""
    names = table.names
    projected = [pair for pair in axis_names.directed_pairs(names) if _are_projected(table, pair)]
    projected += [pair for pair in axis_names.projected_pairs(names) if all(map(table.is_numeric, pair))]
    return projected or [
        (x, y)
        for x, y in axis_names.geographic_pairs(names)
        if _middle(table, x) <= 360 and _middle(table, y) <= 90
    ]


def _is_another_place(table: Table, column: int, used: int) -> bool:
    """Return whether a column with a word such as east in its name is a coordinate, and not
    part of a wind.
    """
    if any(axis_names.usual([table.names[column]], axis) for axis in "xy") or _are_projected(table, [column]):
        return True
    own, other = table.glimpse(column), table.glimpse(used)
    spread = np.fmax.reduce(other) - np.fmin.reduce(other)
    is_near = 2 * np.sum(np.abs(own - other) <= spread / 4) > np.sum(~np.isnan(own))
    return bool(is_near) or has_word(table.names[column], ("easting", "northing", *_ALONG_A_WELL))


def _warn_of_other_places(table: Table, x: int, y: int) -> None:
    """Warn if there is a second pair of coordinates, or a column that puts the rows in several UTM zones."""
    if all(
        any(
            _is_another_place(table, c, used)
            for c in with_word(table, axis_names.PLANE[axis].split("|"), (x, y))
        )
        for axis, used in (("x", x), ("y", y))
    ):
        notices.warn(
            f"{table.source.name} has several pairs of coordinates, and {table.name(x)} and "
            f"{table.name(y)} are used; choose with --x and --y"
        )
    of_zones = [c for c, name in enumerate(table.names) if without_unit(name).endswith("utmzone")]
    zones = sorted({cell for column in of_zones[:1] for cell in table.texts(column)} - {"", "0"})
    if len(zones) > 1 and _are_projected(table, (x, y)):
        notices.warn(
            f"{table.source.name} has rows in the UTM zones {listed(zones)}, which are not on one map; "
            "keep one with --where, or give the longitude and latitude as --x and --y"
        )


def _follow_a_number(table: Table, numeric: Sequence[int]) -> bool:
    """Return whether the second and third of some nameless columns are an easting and a northing.

    The first is then far too small to be one, and the other two are spread alike.
    """
    if len(numeric) < 3 or not _are_projected(table, numeric[1:3]):
        return False
    first, *pair = (table.glimpse(column) for column in numeric[:3])
    narrow, wide = sorted(np.fmax.reduce(each) - np.fmin.reduce(each) for each in pair)
    is_small = 10 * np.fmax.reduce(np.abs(first)) < min(_middle(table, column) for column in numeric[1:3])
    return bool(is_small and wide <= 100 * narrow)


def _counts_rows(table: Table, column: int) -> bool:
    """Return whether a column starts with whole numbers that only rise, mostly by one."""
    cells = [cell.strip() for cell in table.cells[column][:200]]
    if len(cells) < 4 or not all(cell.isdecimal() and len(cell) < 16 for cell in cells):
        return False
    steps = np.diff(list(map(int, cells)))
    return bool(steps.min() > 0 and np.median(steps) <= 2)


def _bare_axes(table: Table, numeric: Sequence[int]) -> tuple[int, int]:
    """Return the first two numeric columns of a table without a header, unless the first is no x."""
    first, second, *others = (column + 1 for column in numeric)
    if _follow_a_number(table, numeric):
        raise table.source.error(
            f"it has no header, and column {first} seems to be a serial number or a value, and not x; give "
            f"--x {second} --y {others[0]}, or else --x {first} --y {second}"
        )
    if others and _counts_rows(table, numeric[0]):
        notices.warn(
            f"{table.source.name} has no header, and column {first} is taken as x, but it looks like a "
            "serial number; if it is, give --x and --y, or name the columns"
        )
    if others and table.source.suffix not in (".pol", ".poi", ".xyz"):  # whose order is fixed
        notices.read_as(
            table.source.name, f"x and y in columns {first} and {second}", "it has no header", "--x"
        )
    return numeric[0], numeric[1]


def coordinates(table: Table, x: str | None = None, y: str | None = None) -> tuple[int, int]:
    """Return the x and y columns: those given, or with the usual names, or the first two of
    a bare x y [z].
    """
    bare = measured(table) if not any(table.names) and not (x and y) else []
    if len(bare) in (2, 3) and not (x or y):
        return _bare_axes(table, bare)
    found = []
    for position, (axis, wanted) in enumerate((("x", x), ("y", y))):
        column = find(table, wanted, f"--{axis}") if wanted else usual_coordinate(table, axis)
        if column is None and len(bare) in (2, 3):
            column = bare[position]
        if column is None:
            raise table.source.error(
                f"cannot tell which column is {axis}; name it {axis}, or give --{axis}. The columns are: "
                f"{table.choices()}"
            )
        found.append(column)
    if found[0] == found[1]:
        raise table.source.error(f"x and y are both {table.name(found[0])}; give --x and --y")
    if not (x or y):
        _warn_of_other_places(table, *found)
        if not axis_names.usual(table.names, "x"):
            pair = " and ".join(map(table.name, found))
            notices.read_as(table.source.name, f"x and y in {pair}", "their names and values fit", "--x")
    return found[0], found[1]


def value(table: Table, wanted: str | None, taken: Iterable[int], option: str = "--value") -> int:
    """Return the column given, or the one numeric column that is left, or the main result
    of another command.
    """
    if wanted:
        return find(table, wanted, option)
    left = measured(table, taken)
    if [table.names[column] for column in left][:2] in (["estimate", "variance"], ["value", "points"]):
        return left[0]
    if len(left) != 1:
        problem = "several columns could be the value" if left else "no numeric column is left for the value"
        raise table.source.error(f"{problem}; choose one with {option}. The columns are: {table.choices()}")
    return left[0]


def labels(table: Table, taken: Iterable[int] = ()) -> list[int]:
    """Return the columns of names, other than those taken."""
    skipped = set(taken)
    return [
        c for c in range(len(table.names)) if c not in skipped and is_label(table, c) and any(table.cells[c])
    ]


def _bare_vertices(
    table: Table, numeric: Sequence[int], names: Sequence[str | None]
) -> tuple[int, int] | None:
    """Return the x and y of a second file without a header, if it has other numbers before or after them.

    Those after them are as in `x y z number`, which Petrel and OpenWorks write.
    """
    if any(name and name.isdigit() for name in names):
        if len(numeric) <= 3:
            return None
        x, y = (name if name and name.isdigit() else str(numeric[n] + 1) for n, name in enumerate(names))
        return coordinates(table, x, y)
    if _follow_a_number(table, numeric):
        pair = f"x and y in columns {numeric[1] + 1} and {numeric[2] + 1}"
        notices.warn(f"{table.source.name} has no header, and is read with {pair}; if not so, name them")
        return numeric[1], numeric[2]
    return _bare_axes(table, numeric) if len(numeric) > 3 else None


def coordinates_like(table: Table, names: Sequence[str | None]) -> tuple[int, int]:
    """Return the x and y of a second file: under the names given for the data if it has
    them, else as usual.
    """
    x, y = (name if name and not name.isdigit() and len(named(table, name)) == 1 else None for name in names)
    numeric = measured(table)
    if not any(table.names) and (found := _bare_vertices(table, numeric, names)):
        return found
    if len(numeric) == 2 and not (x or y) and all(usual_coordinate(table, axis) is None for axis in "xy"):
        return numeric[0], numeric[1]
    if any(table.names) and not (x or y) and any(usual_coordinate(table, axis) is None for axis in "xy"):
        raise table.source.error(
            f"expected a row for each point, in columns named x and y. The columns are: {table.choices()}"
        )
    return coordinates(table, x, y)
