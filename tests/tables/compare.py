"""Compare the tables in a folder with their sources: `compare.py FOLDER [NAME]`.

A value is compared with the printed one (`printed_values`), with a solution that shares no code with
geointerp (`independent`), or with both. The exit status is 1 if any differs.
"""

import math
import sys
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

import independent
import layouts
import numpy as np
import printed_values
from printed_values import is_near
from runs import Runs


@dataclass
class Tally:
    printed: int = 0
    agree: int = 0
    errata: int = 0
    solved: int = 0  # values that were compared with an independent solution
    agree_with_solved: int = 0
    beside: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)


def _rows_by(runs, part, keys):
    picked = zip(*(runs.get(part, key).tolist() for key in keys), strict=True)
    return {each: row for row, each in enumerate(picked)}


def against_print(runs, cells, tally):
    get, rows_by = cache(runs.get), cache(partial(_rows_by, runs))
    for cell in cells:
        ours = get(cell.part, cell.name)
        if np.ndim(ours):
            row = rows_by(cell.part, tuple(cell.picked)).get(tuple(cell.picked.values()))
            ours = np.nan if row is None else ours[row]
        where = " ".join([cell.part, *(f"{key}={value}" for key, value in cell.picked.items()), cell.name])
        if cell.has_mirror_image:
            ours = math.copysign(ours, float(cell.text))
        said = f"{runs.table}: {where}: printed {cell.text}, computed {ours:.6g}"
        if not cell.is_reproducible:
            tally.beside.append(said)
        elif cell.right:
            tally.errata += 1
            if not is_near(ours, cell.right, cell.margin) or is_near(ours, cell.text):
                tally.failures.append(f"{said}; the erratum's right value is {cell.right}")
        else:
            tally.printed += 1
            tally.agree += (agrees := bool(is_near(ours, cell.text, cell.margin)))
            if not agrees:
                tally.failures.append(said)


def against_solution(runs, tally):
    solve = independent.SOLUTIONS.get(runs.table)
    for where, ours, expected, relative, absolute in solve(runs) if solve else ():
        tally.solved += np.size(expected)
        if np.shape(ours) != np.shape(expected):
            tally.failures.append(f"{runs.table}: {where}: {np.size(ours)} values, not {np.size(expected)}")
            continue
        agrees = np.isclose(ours, expected, relative, absolute, equal_nan=True).ravel()
        tally.agree_with_solved += int(agrees.sum())
        if not agrees.all():
            first = agrees.argmin()
            tally.failures.append(
                f"{runs.table}: {where}, entry {first + 1}: computed {np.ravel(ours)[first]:.9g}, "
                f"but an independent solution gives {np.ravel(expected)[first]:.9g}"
            )


def compare(runs):
    tally = Tally()
    against_print(runs, printed_values.of_table(runs.table), tally)
    against_solution(runs, tally)
    return tally


def _of_folder(folder, table):
    runs = Runs.read(folder, table)
    tally = compare(runs)
    if not tally.failures and (folder / f"{table}.txt").read_text("utf-8") != layouts.text(runs):
        tally.failures.append(f"{table}: {table}.txt is not what its runs give; delete it, and make it again")
    return tally


def main(folder, only=None):
    tallies = {table: _of_folder(folder, table) for table in ([only] if only else layouts.LAYOUTS)}
    heads = [
        "table",
        "printed|values",
        "agree",
        "errata",
        "not|reproducible",
        "solved|independently",
        "agree",
    ]
    rows = [
        [table, each.printed, each.agree, each.errata, len(each.beside), each.solved, each.agree_with_solved]
        for table, each in tallies.items()
    ]
    print("\n".join(layouts.ruled("\nComparison", heads, rows)))
    beside = "".join(f"{line}\n" for tally in tallies.values() for line in tally.beside)
    if not only:
        (log := folder / "not_reproducible.log").write_text(beside, "utf-8")
        print(f"The tables are in {folder}. What cannot be reproduced stands beside our values in {log}.")
    elif beside:
        print(f"These cannot be reproduced:\n{beside}", end="")
    failures = [line for tally in tallies.values() for line in tally.failures]
    for line in failures:
        print(f"FAILED {line}")
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), *sys.argv[2:]))
