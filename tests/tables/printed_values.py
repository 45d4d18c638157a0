"""The values that the sources print. printed/NAME.csv belongs to the table NAME, and its columns are:

    part           which run; `main` if there is no such column
    @key           picks a row of the run's data; `@row` is its number, from 0
    name           anything that `Runs.get` finds: a column, or a path such as maximum.position.0
    name±0.001     the same, where the source cut its figures short or summed rounded ones

A cell is a printed value that must agree to half a unit of its last digit, or

    printed!right  an erratum: we must get `right`, and must not get `printed`
    printed~       a value that cannot be reproduced: it is shown beside ours, and not counted
    ±printed       a position whose mirror image is as good, so that rounding chooses the sign
"""

import csv
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import NamedTuple

import spalvins_formulas

PRINTED = Path(__file__).parent / "printed"


class Printed(NamedTuple):
    part: str
    picked: dict  # the keys of its row
    name: str
    text: str
    right: str = ""  # only for an erratum
    margin: float = 0.0
    is_reproducible: bool = True
    has_mirror_image: bool = False


def is_near(value, text, margin=0.0):
    """Inclusive, since an exact tie is printed rounded up."""
    half_unit = 10.0 ** Decimal(text).as_tuple().exponent / 2
    return abs(value - float(text)) <= max(half_unit, margin) * (1 + 1e-6)


def read(source):
    lines = source.read_text("utf-8").splitlines()
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        part = row.pop("part", "main")
        keys = {head[1:]: cell for head, cell in row.items() if head[0] == "@" and cell}
        picked = {key: cell if cell.isalpha() else float(cell) for key, cell in keys.items()}
        for head, cell in row.items():
            if head[0] != "@" and cell:
                name, _, margin = head.partition("±")
                text, _, right = cell.strip("±~").partition("!")
                yield Printed(
                    part,
                    picked,
                    name,
                    text,
                    right,
                    float(margin or 0),
                    not cell.endswith("~"),
                    cell[0] == "±",
                )


def _of_formulas():
    """Spalvins and Lace print formulas, which are evaluated at each c of the table."""
    for shape in spalvins_formulas.SHAPES:
        for c in spalvins_formulas.VALUES_OF_C:
            for name, (printed, right, margin) in spalvins_formulas.printed(shape, c).items():
                text, corrected = f"{printed:.9f}", f"{right:.9f}"
                is_wrong = not is_near(right, text, margin)
                picked = {"shape": shape, "c": c}
                yield Printed("main", picked, name, text, corrected if is_wrong else "", margin)


@cache
def of_table(table):
    if table == "spalvins_tables_1_to_3":
        return list(_of_formulas())
    source = PRINTED / f"{table}.csv"
    return list(read(source)) if source.exists() else []
