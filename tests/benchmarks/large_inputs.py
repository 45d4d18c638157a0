"""Reading large tables, and the volume of a million cells."""

from pathlib import Path

import numpy as np
from measure import called, show, timed, well_table
from support import wells

from geointerp.formats.source import Source
from geointerp.formats.tables.reader import read_table


def _load(path):
    table = read_table(Source(path.name, path))
    return [table.numbers(column) for column in range(3)]


def main():
    for rows in (1_000_000, 4_000_000):
        path = Path(f"rows_{rows}.csv")
        np.savetxt(path, np.column_stack(wells(rows, size=1e5)), "%.3f", ",", header="x,y,z", comments="")
        seconds, _ = called(lambda path=path: _load(path))
        converted = timed(f"geointerp convert {path} rows.npz -q", repeats=1)
        show(
            f"loading a CSV of {rows:,} rows",
            f"{seconds:.2f} s",
            "under 2 s a million",
            f"convert to .npz {converted}",
        )
    for count in (200, 10_000):
        line = (
            f"geointerp volume {well_table(count)} --thickness z --porosity z --sw z "
            "--grid 0,0,10,10,1000,1000"
        )
        show(
            f"volume of a million cells, three fitted variables, {count:,} wells",
            str(timed(line, repeats=1)),
            "under 30 s",
        )
