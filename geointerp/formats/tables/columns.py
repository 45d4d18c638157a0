"""Finding the columns that a user means."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence

from geointerp.core import notices
from geointerp.core.errors import nearest_word
from geointerp.formats.tables.table import Table

_FILLER = (
    "utm|coord|coords|coordinate|coordinates|coordenada|location|loc|pos|position|"
    "in|m|km|ft|feet|meters?|metres?|deg|degrees|dd|surface|wellhead|collar|well|head|point|map|proj|world|"
    "utm[enxy]|wgs|nad|ed|etrs|gda|mga|bng|zone|dec|decimal|sf|surf"
)
_PLANE = {
    "x": "x|easting|eastings|east|este|est|rechtswert|ost",
    "y": "y|northing|northings|north|norte|nord|hochwert",
}
_SPHERE = {"x": "lon|long|lng|longitude|longitud", "y": "lat|latitude|latitud"}
_OF_THE_HEAD = re.compile("(?i)surf|head|collar")
_LETTERS = {"x": "e", "y": "n"}  # only as a pair
_LABEL = re.compile(
    "(well|pozo|borehole|bore|hole|site|station|sample|point|identification|run|case|trial)?(id|name|no|nr|number|num)?|"
    "(uwi|api)(no|number|num|1[024])?|bhid|fid|objectid|nombre|label"
)


def _words(name: str) -> list[str]:
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", bare.casefold())


def _without_unit(name: str) -> str:
    return "".join(_words(re.sub(r"\([^()]*\)|\[[^\[\]]*\]", " ", name)))


_SPELLINGS: list[Callable[[str], str]] = [
    str.strip,
    lambda name: name.strip().casefold(),
    lambda name: "".join(_words(name)),
    _without_unit,
    lambda name: "".join(_words(name.split()[0])) if name.split() else "",
]


def named(table: Table, name: str) -> list[int]:
    """The columns that match a name best: as typed, in any case, without accents, unit or later words."""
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
    """The column with a name or a 1-based number (`3` or `col3`)."""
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


def _like(table: Table, usual: str) -> list[int]:
    pattern = re.compile(f"(?:{_FILLER})*(?:{usual})(?:{_FILLER}|[0-9]{{2}}[ns]?)*")
    return [
        column
        for column, name in enumerate(table.names)
        if len(name) < 80 and pattern.fullmatch(_without_unit(name))
    ]


def has_word(name: str, wanted: Iterable[str]) -> bool:
    """Whether one of the name's words is among those `wanted`, as `LEASE_NO` and `LeaseNo` have "lease"."""
    return not set(wanted).isdisjoint(_words(re.sub("(?<=[a-z])(?=[A-Z])", " ", name)))


def with_word(table: Table, wanted: Sequence[str], taken: Sequence[int] = ()) -> list[int]:
    """Return the columns, other than those taken, whose names have one of the words."""
    return [c for c, name in enumerate(table.names) if c not in taken and has_word(name, wanted)]


def is_identifier(name: str) -> bool:
    """Whether a column's name marks it as the names or numbers of wells or samples, such as `UWI`."""
    key = _without_unit(name)
    return bool(key and _LABEL.fullmatch(key)) or has_word(name, ("id", "uwi"))


def is_label(table: Table, column: int) -> bool:
    """Whether the column names things, in words or by serial numbers."""
    return is_identifier(table.names[column]) or not table.is_numeric(column)


def is_geographic(table: Table, x: int, y: int) -> bool:
    """Whether the columns `x` and `y` are named as a longitude and a latitude."""
    return x in _like(table, _SPHERE["x"]) and y in _like(table, _SPHERE["y"])


def measured(table: Table, taken: Iterable[int] = ()) -> list[int]:
    """The numeric columns that are neither taken nor labels."""
    # A nameless first column under a header is the row number that R and pandas write.
    skipped = {*taken, *([0] if any(table.names) and not table.names[0] else [])}
    return [c for c in range(len(table.names)) if c not in skipped and not is_label(table, c)]


def usual_coordinate(table: Table, axis: str) -> int | None:
    """Return the column with a usual name for the axis, "x" or "y"; None unless there is just one.

    Projected coordinates win over degrees, and a well's own over those of its head.
    """
    found = _like(table, _PLANE[axis])
    if not found and all(_like(table, letter) for letter in _LETTERS.values()):
        found = _like(table, _LETTERS[axis])
    found = found or _like(table, _SPHERE[axis])
    if len(found) > 1:
        found = [c for c in found if _passes_360(table, c)] or found
        found = [c for c in found if not _OF_THE_HEAD.search(table.names[c])] or found
    return found[0] if len(found) == 1 else None


def _passes_360(table: Table, column: int) -> bool:
    return any(re.match(r"\s*-?[0-9]{4}", cell) for cell in table.cells[column][:20])


def coordinates(table: Table, x: str | None = None, y: str | None = None) -> tuple[int, int]:
    """The x and y columns: those given, or with the usual names, or the first two of a bare x y [z]."""
    found = []
    for position, (axis, wanted) in enumerate((("x", x), ("y", y))):
        column = find(table, wanted, f"--{axis}") if wanted else usual_coordinate(table, axis)
        if column is None and not any(table.names) and len(numeric := measured(table)) in (2, 3):
            column = numeric[position]
        if column is None:
            raise table.source.error(
                f"cannot tell which column is {axis}; name it {axis}, or give --{axis}. The columns are: "
                f"{table.choices()}"
            )
        found.append(column)
    if found[0] == found[1]:
        raise table.source.error(f"x and y are both {table.name(found[0])}; give --x and --y")
    if not (x or y) and all(with_word(table, _PLANE[axis].split("|"), found) for axis in "xy"):
        notices.warn(
            f"{table.source.name} has several pairs of coordinates, and {table.name(found[0])} and "
            f"{table.name(found[1])} are used; choose with --x and --y"
        )
    return found[0], found[1]


def value(table: Table, wanted: str | None, taken: Iterable[int], option: str = "--value") -> int:
    """The column given, or the one numeric column that is left, or the main result of another command."""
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
    """The columns of names, other than those taken."""
    skipped = set(taken)
    return [
        c for c in range(len(table.names)) if c not in skipped and is_label(table, c) and any(table.cells[c])
    ]


def coordinates_like(table: Table, names: Sequence[str | None]) -> tuple[int, int]:
    """The x and y of a second file: under the names given for the data if it has them, else as usual."""
    x, y = (name if name and not name.isdigit() and len(named(table, name)) == 1 else None for name in names)
    numeric = measured(table)
    if not any(table.names) and len(numeric) > 3:  # as in `x y z number`, which Petrel and OpenWorks write
        x, y = (name if name and name.isdigit() else str(numeric[n] + 1) for n, name in enumerate(names))
    if len(numeric) == 2 and not (x or y) and all(usual_coordinate(table, axis) is None for axis in "xy"):
        return numeric[0], numeric[1]
    if any(table.names) and not (x or y) and any(usual_coordinate(table, axis) is None for axis in "xy"):
        raise table.source.error(
            f"expected a row for each point, in columns named x and y. The columns are: {table.choices()}"
        )
    return coordinates(table, x, y)
