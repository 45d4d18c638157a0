"""Tables that hold several horizons or zones: keeping the rows of one, and noticing a mixture."""

import re
import shlex
import unicodedata
from collections.abc import Sequence

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Ints
from geointerp.core.errors import counted, listed, nearest_word
from geointerp.formats import numbers
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table

_NAMES = (
    *("surface", "horizon", "horizonte", "marker", "pick", "top", "tops", "level", "strat", "stratigraphy"),
    *("zone", "zona", "formation", "formacion", "fm", "layer", "capa", "unit", "interval", "member"),
    *("aquifer", "reservoir", "sand", "seam", "bed"),
)
_VALUES = re.compile(r"(?i)(?<![a-z])(top|base|fm|gp|zone)(?![a-z])|^(top|base)")
_WELLS = ("well", "wellbore", "wellname", "uwi", "api", "borehole", "bhid", "hole", "pozo", "site", "station")
_SAMPLE = 20_000  # rows that are enough to see wells repeat


def same_key(text: str) -> str | float:
    """Return a key for comparing cells, the same for any letter case and spacing, and for 2 and 2.0.

    Zone 1.1 is not zone 1.10, however.
    """
    number = numbers.read(text.strip(), ".")
    return (
        " ".join(unicodedata.normalize("NFC", text).casefold().split())
        if number is None or number % 1
        else number
    )


def kept_where(table: Table, conditions: Sequence[str]) -> Table:
    """Return the rows with one of each column's values. A condition is `COLUMN=VALUE`, or `COLUMN=A,B`."""
    kept: dict[int, np.ndarray] = {}
    for condition in conditions:
        name, _, value = condition.partition("=")
        column = columns.find(table, name, "--where")
        texts = table.texts(column)
        keys = {text: same_key(text) for text in dict.fromkeys(texts)}
        words = [value] if same_key(value) in keys.values() else value.split(",")
        for word in words:
            if same_key(word) not in keys.values():
                raise table.source.error(
                    f"--where: no row has {word!r} under {table.name(column)}{nearest_word(word, keys)}; "
                    f"it has {listed(map(repr, keys), 12)}"
                )
        wanted = set(map(same_key, words))
        kept[column] = kept.get(column, False) | np.array([keys[text] in wanted for text in texts])
    rows = np.flatnonzero(np.all(list(kept.values()), axis=0))
    if not len(rows):
        raise table.source.error("no row meets all of --where; drop one of them")
    notices.detail(f"{table.source.name}: --where keeps {len(rows):,} of {counted(len(table), 'row')}")
    return table.at_rows(rows)


def _horizon_columns(table: Table, rows: Ints, taken: Sequence[int]) -> dict[int, list[str]]:
    """Return the cells of the columns whose name or values are a horizon's, and that have a few values."""
    found = {}
    named = columns.with_word(table, _NAMES, taken)
    for column in dict.fromkeys([*named, *(c for c in range(len(table.names)) if c not in taken)]):
        if column not in named and table.is_numeric(column):
            continue
        cells = [table.cells[column][row].strip() for row in rows.tolist()]
        distinct = set(cells) - {""}
        if table.is_numeric(column):  # zones may be numbered, but `Top` and `Level` may be depths
            is_like = all(re.fullmatch(r"[0-9]{1,2}([.,]0+)?", cell) for cell in distinct)
            is_like = is_like and not columns.has_word(
                table.names[column], ("top", "level", "sand", "surface")
            )
        else:
            is_like = column in named or 2 * sum(bool(_VALUES.search(c)) for c in distinct) > len(distinct)
        if is_like and 1 < len(set(map(same_key, distinct))) < len(cells):
            found[column] = cells
    return found


def well_column(table: Table, taken: Sequence[int]) -> int | None:
    """Return the column that names the wells, if one does."""
    labels = columns.labels(table, taken)
    named = [c for c in labels if columns.has_word(table.names[c], _WELLS)]
    return next(iter(named or [c for c in labels if columns.is_identifier(table.names[c])]), None)


def warn_if_several(table: Table, rows: Ints, axes: Sequence[int], taken: Sequence[int] = ()) -> None:
    """Warn if, among these rows, a well or a site comes under several values of such a column."""
    rows = rows[:_SAMPLE]
    if not (candidates := _horizon_columns(table, rows, (*axes, *taken))):
        return
    named = well_column(table, (*axes, *taken, *candidates))
    wells = [] if named is None else [named]
    for column, cells in candidates.items():
        for identity in filter(None, (wells, axes)):
            under: dict[tuple[str, ...], set[str | float]] = {}
            for row, cell in zip(rows.tolist(), cells, strict=True):
                well = tuple(table.cells[c][row].strip() for c in identity)
                if cell and all(well):
                    under.setdefault(well, set()).add(same_key(cell))
            if repeated := sum(len(each) > 1 for each in under.values()):
                values = [cell for cell in dict.fromkeys(cells) if cell]
                choice = shlex.quote(f"{table.names[column] or column + 1}={values[0]}").replace("'", '"')
                notices.warn(
                    f"{table.source.name}: {counted(repeated, 'well')} of {len(under):,} repeat under "
                    f"{table.name(column)} ({listed(values, 6)}), which are taken together as one; "
                    f"choose with --where {choice}"
                )
                return
