"""The entities of a DXF drawing, sorted by what they are for. GDAL turns them into geometries."""

import graphlib
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import limits
from geointerp.formats import numbers
from geointerp.formats.source import Source
from geointerp.formats.vectors import dxf_groups, ogr
from geointerp.formats.vectors.dxf_groups import LAYER, NAME, PAPER_SPACE, TEXT, Record, unescaped, value_of
from geointerp.formats.vectors.features import Feature, check_vertices

_ROLES = {
    **dict.fromkeys(
        ("LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "MLINE"), "line"
    ),
    **dict.fromkeys(("HATCH", "3DFACE", "SOLID", "TRACE"), "fill"),
    **dict.fromkeys(("TEXT", "MTEXT"), "text"),
    "POINT": "point",
    "INSERT": "block",
}  # anything else is an annotation, such as a dimension or a leader
_PARTS = ("VERTEX", "ATTRIB", "SEQEND")  # records that belong to the entity before them
_X, _Y, _Z, _COLUMNS, _ROWS = 10, 20, 30, 70, 71  # group codes; a block may be inserted as an array
_FIRST_X = re.compile(rb"\n *10\r?\n(?=[^\n]*\n *20\r?\n)")  # which shows how the file writes that code
_CURVES, _CURVE_VERTICES = ("ARC", "CIRCLE", "ELLIPSE", "SPLINE"), 90  # GDAL takes a step for each 4 degrees


@dataclass(frozen=True)
class Entity:
    """One thing in a drawing: its own record, and those of its vertices or attributes."""

    records: list[Record]

    @property
    def type(self) -> str:
        return self.records[0][0][1].upper()

    @property
    def layer(self) -> str:
        return unescaped(value_of(self.records[0], LAYER, "0"))

    @property
    def role(self) -> str:
        """It is a line, fill, text, point, block or annotation; or "paper" if it is not on the ground."""
        if value_of(self.records[0], PAPER_SPACE) == "1":
            return "paper"
        return "annotation" if self.layer.lower() == "defpoints" else _ROLES.get(self.type, "annotation")

    @property
    def attributes(self) -> dict[str, str]:
        """The attributes of an inserted block, by their tags."""
        own = (record for record in self.records if record[0][1] == "ATTRIB")
        return {unescaped(value_of(record, NAME)): unescaped(value_of(record, TEXT)) for record in own}


@dataclass(frozen=True)
class Drawing:
    """A drawing's entities, and those of each block that they may insert."""

    source: Source
    entities: list[Entity]
    blocks: dict[str, list[Entity]]  # each starts with its BLOCK and ends with its ENDBLK

    def features(self, entities: Sequence[Entity]) -> list[Feature]:
        """Return the geometries of some of its entities, without any text that their blocks hold."""
        if not entities:
            return []
        inserts = any(entity.type == "INSERT" for entity in entities)
        blocks = [entity for block in self.blocks.values() for entity in block] if inserts else []
        drawn = [e for e in blocks if e.type in ("BLOCK", "ENDBLK") or e.role not in ("text", "annotation")]
        records: list[Record] = []
        for name, members in (("HEADER", []), ("TABLES", []), ("BLOCKS", drawn), ("ENTITIES", entities)):
            own = [
                each
                for entity in members
                for each in entity.records[: 1 if entity.type == "INSERT" else None]
            ]
            records += [[(0, "SECTION"), (NAME, name)], *own, [(0, "ENDSEC")]]
        found = ogr.read_drawing(self.source, dxf_groups.content_of(records))
        return [
            replace(
                feature,
                properties=feature.properties | {"Layer": unescaped(feature.properties["Layer"] or "0")},
            )
            for feature in found
        ]

    def insertion_points(self, inserts: Sequence[Entity]) -> list[Feature]:
        """Return where blocks such as the symbols of wells are inserted, with their attributes."""
        features = []
        for insert in inserts:
            place = [numbers.read(value_of(insert.records[0], code, "0"), ".") for code in (_X, _Y, _Z)]
            if not all(each is not None and abs(each) < limits.MAGNITUDE for each in place):
                raise self.source.error("a block is inserted at no place; export the drawing again")
            features.append(
                Feature("Point", [[np.array([place])]], {"Layer": insert.layer} | insert.attributes)
            )
        return features


def _inserted(entity: Entity) -> str:
    return value_of(entity.records[0], NAME).upper()


def _vertices(entities: Sequence[Entity], of_blocks: dict[str, float]) -> float:
    """Return about how many vertices some entities have, once their blocks are drawn out."""
    count = 0.0
    for entity in entities:
        if entity.type == "INSERT":
            columns, rows = (
                numbers.read(value_of(entity.records[0], code), ".") or 1 for code in (_COLUMNS, _ROWS)
            )
            count += abs(columns * rows) * max(of_blocks.get(_inserted(entity), 0), 1)
        elif entity.type not in ("BLOCK", "ENDBLK"):
            own = sum(code == _X for record in entity.records for code, _ in record)
            count += own + _CURVE_VERTICES * (entity.type in _CURVES)
    return count


def _check_size(drawing: Drawing) -> None:
    """Refuse a drawing whose blocks, which may hold arrays of other blocks, come to too many vertices."""
    uses = {
        name: {_inserted(entity) for entity in block if entity.type == "INSERT"}
        for name, block in drawing.blocks.items()
    }
    sizes: dict[str, float] = {}
    try:
        for name in graphlib.TopologicalSorter(uses).static_order():
            sizes[name] = _vertices(drawing.blocks.get(name, []), sizes)
    except graphlib.CycleError:
        raise drawing.source.error("a block of this drawing holds itself; export it again") from None
    check_vertices(drawing.source, _vertices(drawing.entities, sizes))


def drawing_of(source: Source) -> Drawing:
    """Return the entities and blocks of a DXF file."""
    if Drawing in source.memo:
        return source.memo[Drawing]
    if first := _FIRST_X.search(source.content):
        check_vertices(source, source.content.count(first[0]))
    sections: dict[str, list[Entity]] = defaultdict(list)
    members: list[Entity] = []
    for record in dxf_groups.records_of(source):
        if record[0][1] in ("SECTION", "ENDSEC"):
            members = sections[value_of(record, NAME).upper()]
        elif record[0][1] in _PARTS and members:
            members[-1].records.append(record)
        else:
            members.append(Entity([record]))
    blocks: dict[str, list[Entity]] = {}
    for entity in sections["BLOCKS"]:
        if entity.type == "BLOCK":
            members = blocks[_inserted(entity)] = []
        if blocks:
            members.append(entity)
    drawing = Drawing(source, sections["ENTITIES"], blocks)
    _check_size(drawing)
    source.memo[Drawing] = drawing
    return drawing
