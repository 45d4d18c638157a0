"""The names of the outlines or faults in a file, from its attributes or columns."""

import unicodedata
from collections import Counter
from collections.abc import Sequence

from geointerp.core import notices
from geointerp.core.errors import listed
from geointerp.formats import numbers
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.vectors.features import Feature

USUAL = ("name", "lease", "fault", "polygon", "poly", "part", "id", "label", "nombre", "block", "layer")
# What programs put where nothing was typed, such as ArcGIS's Id, a drawing's layer and Google Earth's name.
_PLACEHOLDERS = {
    *("0", "0.0", "-1", "-999", "-9999", "<null>"),
    *("unnamed", "unknown", "untitled", "untitled polygon", "untitled path"),
}


def is_placeholder(name: str) -> bool:
    """Return whether a name is one that programs give to every shape that has none."""
    return numbers.is_null(name) or name.strip().lower() in _PLACEHOLDERS


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def one_spelling(source: Source, names: Sequence[str]) -> list[str]:
    """Return the names, with those that differ only in case, width or blanks spelled as the first was."""
    first: dict[str, str] = {}
    own = {name: first.setdefault(_folded(name), name) for name in dict.fromkeys(names)}
    if merged := [f"{name!r} as {kept!r}" for name, kept in own.items() if name != kept]:
        notices.note(f"{source.name}: taking {listed(merged)}")
    return [own[name] for name in names]


def _names_under(key: str, shapes: Sequence[Feature]) -> list[str]:
    """Return each shape's name by one property. What they share only for want of a name is left empty."""
    names = ["" if (cell := shape.properties.get(key)) is None else str(cell).strip() for shape in shapes]
    counts = Counter(names)
    if len(shapes) > 1 and len(counts) == 1 and key.lower() in ("id", "part", "layer") and key != "Layer":
        return [""] * len(names)  # a serial number that nobody set, or the layer that they all came from
    return ["" if counts[name] > 1 and is_placeholder(name) else name for name in names]


def _naming_property(texts: dict[str, list[str]], shapes: Sequence[Feature]) -> str | None:
    """Return the property that best names the shapes, or None. `texts` has each property's values."""
    distinct = [key for key, cells in texts.items() if len(set(cells)) == len(shapes)]
    candidates = [  # best first
        *(key for name in USUAL[:3] for key in texts if key.lower() == name),
        *(key for name in USUAL for key in distinct if columns.has_word(key, [name])),
        *(key for name in USUAL for key in texts if key.lower() == name),
        *(key for key in distinct if isinstance(shapes[0].properties.get(key), str)),
    ]
    return candidates[0] if candidates else None


def named_shapes(source: Source, shapes: list[Feature]) -> list[tuple[Feature, str]]:
    """Return each shape with its name.

    The name is a property with a usual name, or else one of text that tells all the shapes apart.
    """
    keys = dict.fromkeys(key for shape in shapes for key in shape.properties)
    texts = {key: names for key in keys if any(names := _names_under(key, shapes))}
    naming = _naming_property(texts, shapes)
    if naming is None:
        return [(shape, "") for shape in shapes]
    if len(shapes) > 1 and naming.lower() != "name":
        notices.read_as(f"{naming} in {source.name}", "the shapes' names", "no attribute is called name")
    return list(zip(shapes, one_spelling(source, texts[naming]), strict=True))
