"""Keywords that name a column of Python's table by a label that is no text, or choose True or False in it."""

from collections.abc import Mapping
from dataclasses import Field
from typing import Any

import numpy as np

from geointerp.core.errors import InputError, listed
from geointerp.inputs.table_objects import headings_of, holds_truths
from geointerp.workflows.jobs import declaration

_TRUTHS = {"true": "1", "false": "0"}  # as a column of truths is read


def _is_whole(value: Any) -> bool:
    return isinstance(value, int | np.integer) and not isinstance(value, bool)


def _column(keyword: str, value: Any, columns: Mapping[Any, Any]) -> Any:
    """Return the text that names the column with this label. If any label is whole, no integer is a place."""
    headings = dict(zip(columns, headings_of(columns), strict=True))
    if isinstance(value, str):
        by_place = {
            f"column{n}": headings[label] for n, label in enumerate(columns, 1) if not isinstance(label, str)
        }
        return value if value in columns else by_place.get(value, value)
    is_label = _is_whole(value) or isinstance(value, float | np.floating | tuple)
    if is_label and value in headings:
        return headings[value]
    if _is_whole(value) and any(map(_is_whole, columns)):
        raise InputError(
            f"`{keyword}` {value} is none of the table's labels, which are {listed(columns, 20)}; "
            f'for the column in that place, write "col{value}"'
        )
    return [_column(keyword, each, columns) for each in value] if isinstance(value, list | tuple) else value


def _where(conditions: Any, columns: Mapping[Any, Any]) -> Any:
    """Return the conditions of `where`, with labels and truths as the table is read."""
    if isinstance(conditions, Mapping):
        pairs = list(conditions.items())
    else:
        texts = [conditions] if isinstance(conditions, str) else conditions
        if not isinstance(texts, list | tuple) or not all(
            isinstance(each, str) and "=" in each for each in texts
        ):
            return conditions
        pairs = [each.split("=", 1) for each in texts]
    found = []
    for label, wanted in pairs:
        is_truth = label in columns and holds_truths(columns[label])
        for each in wanted if isinstance(wanted, list | tuple | np.ndarray) else [wanted]:
            text = _TRUTHS.get(str(each).strip().lower(), each) if is_truth else each
            found.append(f"{_column('where', label, columns)}={text}")
    return found


def _category(category: Any, value: Any, columns: Mapping[Any, Any]) -> dict[str, Any]:
    """Return the keywords that choose True or False in a column of truths, if that is what they ask for."""
    if (digit := _TRUTHS.get(str(category).strip().lower())) is None:
        return {}
    truths = [
        name for name, each in zip(headings_of(columns), columns.values(), strict=True) if holds_truths(each)
    ]
    meant = [name for name in truths if value is None or name.casefold() == str(value).casefold()]
    return {"category": digit, "value": meant[0]} if len(meant) == 1 else {}


def in_terms_of(
    columns: Mapping[Any, Any], known: Mapping[str, "Field[Any]"], keywords: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the keywords, with what they say of the main table's `columns` as flags would say it."""
    found = dict(keywords)
    for name, value in keywords.items():
        parser = declaration.spec(known[name]).parser
        if name == "where":
            found[name] = _where(value, columns)
        elif parser.metavar.startswith("COLUMN"):
            found[name] = _column(name, value, columns)
        elif parser.metavar == "X" and parser.takes_files and _is_whole(value) and value in columns:
            raise InputError(
                f"`{name}` {value} could be a constant or the column with that label; "
                f'write {value}.0 or "col{list(columns).index(value) + 1}"'
            )
    return found | _category(found.get("category"), found.get("value"), columns)
