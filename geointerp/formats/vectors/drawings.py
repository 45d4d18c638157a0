"""Finding the points, outlines or faults of a DXF drawing among its symbols, labels and frames."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from geointerp.core import notices
from geointerp.core.errors import counted, listed
from geointerp.formats.source import Source
from geointerp.formats.vectors import joining
from geointerp.formats.vectors.bln import Polyline
from geointerp.formats.vectors.dxf_entities import Drawing, Entity, drawing_of
from geointerp.formats.vectors.features import Feature, Layer

_SYMBOL = 0.02  # of the largest area: a north arrow or a scale bar is smaller than this
_ON_IT = 0.01  # the share of its area by which a fill may differ from the boundary that it fills
Roles = dict[str, list[Entity]]


def layer_names(source: Source) -> list[str]:
    """Return the names of the layers that have something on them."""
    return list(dict.fromkeys(entity.layer for entity in drawing_of(source).entities))


def _layers(features: Iterable[Feature]) -> list[str]:
    return list(dict.fromkeys(feature.properties["Layer"] for feature in features))


def _points(drawing: Drawing, roles: Roles) -> list[Feature]:
    """Return the points; or else the symbols that have attributes, the labels, or the bare symbols."""
    name, inserts = drawing.source.name, roles["block"]
    tagged = [insert for insert in inserts if insert.attributes]
    points = drawing.features(roles["point"]) or drawing.insertion_points(tagged)
    points = points or [feature for feature in drawing.features(inserts) if feature.kind == "Point"]
    if points and roles["text"]:
        notices.note(f"{name}: skipped {counted(len(roles['text']), 'label')}")
    elif roles["text"]:
        notices.warn(f"{name} has no points, so its labels are taken, which may stand beside their wells")
    return points or drawing.features(roles["text"]) or drawing.insertion_points(inserts)


def _paths(features: Iterable[Feature]) -> list[Polyline]:
    return [
        Polyline(path[:, :2], feature.properties["Layer"])
        for feature in features
        for part in feature.parts
        for path in part
    ]


def _enclosed(features: Sequence[Feature]) -> Any:
    """Return what some features enclose, as one shapely geometry. A road or a fault encloses nothing."""
    rings = joining.into_rings(_paths(features), chains=True)
    return joining.area_within([ring for ring in rings if joining.nearly_closes(ring)])


def _by_layer(features: Iterable[Feature]) -> list[list[Feature]]:
    found = defaultdict(list)
    for feature in features:
        found[feature.properties["Layer"], feature.kind].append(feature)
    return list(found.values())


def _outlines(source: Source, lines: list[Feature], others: list[Feature], is_chosen: bool) -> list[Feature]:
    """Return the boundaries among the lines and the `others`, which are fills and what blocks draw.

    Those others may be the leases, or shade them, or be symbols. If none of that is plain, and the user has
    not chosen the layers, that is an error.
    """
    if not others:
        return lines
    bounded = _enclosed(lines)
    areas = [(group, _enclosed(group)) for group in _by_layer(others)]
    largest = max(bounded.area, *(area.area for _, area in areas))
    if not largest:
        return lines + others
    kept, symbols = [], []
    for group, area in areas:
        if area.area < _SYMBOL * largest and (bounded.area or group[0].kind != "Polygon"):
            symbols += group
        elif not _shades(area, lines, bounded):
            kept += group
    if kept and bounded.area < _SYMBOL * largest:
        lines, symbols = [], symbols + lines
    elif kept and not is_chosen and _layers(kept) != _layers(lines):
        choices = listed(_layers([*lines, *kept]), 20)
        raise source.error(
            f"both its lines and its fills or blocks enclose areas; choose with --layer: {choices}"
        )
    if symbols:
        notices.warn(
            f"{source.name}: skipped what seem to be symbols, on {listed(_layers(symbols))}; see --layer"
        )
    return lines + kept


def _shades(area: Any, lines: list[Feature], bounded: Any) -> bool:
    """Return whether the edge of an area runs along the lines, as that of a hatch which shades some leases
    does.
    """
    import shapely

    if area.difference(bounded).area > _ON_IT * area.area:
        return False
    drawn = shapely.MultiLineString([path.vertices for path in _paths(lines) if len(path.vertices) > 1])
    near = drawn.buffer(_ON_IT * np.sqrt(area.area))
    return bool(area.boundary.difference(near).length <= _ON_IT * area.length)


def _faults(source: Source, lines: list[Feature], others: list[Feature]) -> list[Feature]:
    """Return the lines, and those of the fills and blocks that are too large to be symbols."""

    def size(features: Sequence[Feature]) -> float:
        return float(np.ptp(np.vstack([path.vertices for path in _paths(features)]), axis=0).max())

    if not (lines and others):
        return lines + others
    least = np.sqrt(_SYMBOL) * size(lines + others)
    is_symbol = [size([feature]) < least for feature in others]
    if symbols := [feature for feature, small in zip(others, is_symbol, strict=True) if small]:
        notices.warn(
            f"{source.name}: skipped what seem to be symbols, on {listed(_layers(symbols))}; see --layer"
        )
    return lines + [feature for feature, small in zip(others, is_symbol, strict=True) if not small]


def _by_role(source: Source, entities: Iterable[Entity]) -> Roles:
    """Return the entities by what they are for, and count those that are never read."""
    roles: Roles = defaultdict(list)
    for entity in entities:
        roles[entity.role].append(entity)
    for role, what in (("paper", "in paper space"), ("annotation", "such as dimensions and leaders")):
        if roles[role]:
            notices.detail(f"{source.name}: skipped {counted(len(roles[role]), 'entity', 'entities')} {what}")
    return roles


def read_layer(source: Source, wanted: Sequence[str], names: Sequence[str]) -> Layer:
    """Read the kind of feature that is `wanted` first, from the layers in `names` or else from all."""
    drawing, asked = drawing_of(source), {name.casefold() for name in names}
    chosen = [entity for entity in drawing.entities if entity.layer.casefold() in asked]
    roles = _by_role(source, chosen or drawing.entities)
    if "Point" in wanted:
        return Layer(_points(drawing, roles))
    lines = [each for each in drawing.features(roles["line"]) if each.kind]
    others = [
        each for each in drawing.features(roles["fill"] + roles["block"]) if each.kind not in ("Point", "")
    ]
    if not wanted:
        has_shapes = lines or roles["fill"] or not any(insert.attributes for insert in roles["block"])
        return Layer((lines or others if has_shapes else []) or _points(drawing, roles))
    if wanted[0] == "Polygon":
        return Layer(_outlines(source, lines, others, bool(chosen)))
    return Layer(_faults(source, lines, others))
