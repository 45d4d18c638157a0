"""Compare the results of `make tables` with the values that the sources print: `compare.py FOLDER`.

printed/NAME.csv belongs to FOLDER/NAME.PART.json. Its columns are:

    part           which run; `main` if there is no such column
    @key           picks a row of the result's data; `@row` is its number, from 0
    name           a column of the data, or a path into the JSON such as maximum.position.0
    name±0.001     the same, where the source cut its figures short or summed rounded ones

and a cell is a printed value that must agree to half a unit of its last digit, or

    printed!right  an erratum: we must get `right`, and must not get `printed`
    printed~       a value that cannot be reproduced: it is shown beside ours, and not counted

Hernández's values cannot be recomputed, so the runs of his deck are compared with `dense_deck` instead.
"""

import csv
import json
import sys
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from pathlib import Path

import dense_deck
import numpy as np

PRINTED = Path(__file__).parent / "printed"
DECK_TABLE = "hernandez_synthetic_tables_v"


@dataclass
class Tally:
    compared: int = 0
    agree: int = 0
    largest: float = 0.0
    errata: int = 0
    beside: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)


def is_near(value, printed, within=0.0):
    """Inclusive, since an exact tie is printed rounded up."""
    half_unit = 10.0 ** Decimal(printed).as_tuple().exponent / 2
    return value is not None and abs(value - float(printed)) <= max(half_unit, within) * (1 + 1e-6)


@cache
def _result(path, keys):
    tree = json.loads(path.read_text())
    data = tree["data"] | {"row": range(len(next(iter(tree["data"].values()))))}
    return tree, {picked: row for row, picked in enumerate(zip(*(data[key] for key in keys), strict=True))}


def _ours(path, picked, name):
    tree, rows = _result(path, tuple(picked))
    if name in tree["data"] and picked:
        return tree["data"][name][rows[tuple(picked.values())]]
    for step in name.split("."):
        tree = tree[int(step) if isinstance(tree, list) else step]
    return tree


def _compare_deck(table, folder):
    tally = Tally()
    for part, side in dense_deck.SIDES.items():
        found = json.loads((folder / f"{table}.{part}.json").read_text())
        for name, expected in dense_deck.solve(side).items():
            ours = np.array(found["data"].get(name, found["volume"].get(name)), dtype=float)
            if ours.shape != np.shape(expected):
                tally.failures.append(
                    f"{table}: {part} has {ours.size} cells, and should have {len(expected)}"
                )
                continue
            agrees = np.isclose(ours, expected, rtol=dense_deck.TOLERANCE, atol=0, equal_nan=True)
            tally.compared += agrees.size
            tally.agree += int(agrees.sum())
            tally.largest = max(tally.largest, np.nanmax(np.abs(ours - expected)))
            if not agrees.all():
                tally.failures.append(f"{table}: {part} {name} differs from the dense solution")
    return tally


def compare(table, folder):
    if table == DECK_TABLE:
        return _compare_deck(table, folder)
    tally, source = Tally(), PRINTED / f"{table}.csv"
    lines = source.read_text("utf-8").splitlines() if source.exists() else []
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        part = row.pop("part", "main")
        picked = {
            key[1:]: cell if cell.isalpha() else float(cell)
            for key, cell in row.items()
            if key[0] == "@" and cell
        }
        for head, cell in row.items():
            if head[0] == "@" or not cell:
                continue
            name, _, within = head.partition("±")
            ours = _ours(folder / f"{table}.{part}.json", picked, name)
            printed, _, right = cell.rstrip("~").partition("!")
            where = " ".join([part, *(f"{key}={value}" for key, value in picked.items()), name])
            said = (
                f"{table}: {where}: printed {printed}, computed "
                f"{ours if ours is None else format(ours, '.6g')}"
            )
            if cell.endswith("~"):
                tally.beside.append(said)
            elif right:
                tally.errata += 1
                if not is_near(ours, right) or is_near(ours, printed):
                    tally.failures.append(f"{said}; the erratum's right value is {right}")
            else:
                tally.compared += 1
                tally.agree += (agrees := is_near(ours, printed, float(within or 0)))
                tally.largest = max(tally.largest, abs((ours or 0) - float(printed)))
                if not agrees:
                    tally.failures.append(said)
    return tally


def main(folder):
    tables = sorted({path.stem for path in (*folder.glob("*.txt"), *PRINTED.glob("*.csv"))})
    tallies = {table: compare(table, folder) for table in tables}
    beside = [line for tally in tallies.values() for line in tally.beside]
    (folder / "not_reproducible.log").write_text("\n".join(beside) + "\n")
    print(f"\nValues that cannot be reproduced stand beside ours in {folder / 'not_reproducible.log'}.\n")
    print(
        f"{'table':<30}{'compared':>9}{'agree':>7}{'largest difference':>20}"
        f"{'errata':>8}{'not reproducible':>18}"
    )
    for table, tally in tallies.items():
        largest = f"{tally.largest:.2g}" if tally.compared else "-"
        print(
            f"{table:<30}{tally.compared:>9}{tally.agree:>7}{largest:>20}{tally.errata:>8}{len(tally.beside):>18}"
        )
    failures = [line for tally in tallies.values() for line in tally.failures]
    print(
        f"\nThe row of Hernández is against a dense solution, not printed values. The tables are in {folder}."
    )
    for line in failures:
        print(f"FAILED {line}")
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
