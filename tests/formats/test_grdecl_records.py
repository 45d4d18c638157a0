"""The units and the counts of a GRDECL file. Every file is synthetic."""

from pathlib import Path

import numpy as np
import pytest
from grid_files import bands_in

pytestmark = pytest.mark.usefixtures("folder")
PILLARS = " ".join(f"{x} {y} 0 {x} {y} 1" for y in (0, 100, 200) for x in (0, 100, 200))
GRID = f"SPECGRID\n2 2 1 1 F /\nCOORD\n{PILLARS} /\n"


@pytest.mark.parametrize(
    ("units", "metres"),
    [("FILEUNIT\nMETRIC /\n", 1), ("FILEUNIT\n'FIELD' /\n", 0.3048), ("GRIDUNIT\nFEET /\n", 0.3048)],
)
def test_the_unit_of_the_file_is_that_of_its_pillars_and_thicknesses(cli, units, metres):
    Path("a.grdecl").write_text(f"{units}{GRID}DZ\n2*10 20 40 /\n")
    np.testing.assert_array_equal(bands_in("a.grdecl")[0].values, [[10, 10], [20, 40]])
    assert cli.json("volume --thickness a.grdecl")["total"] == pytest.approx(80 * 100**2 * metres**3)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (GRID + "PORO\n149000000*1 /\n", ["line 5", "PORO has 149,000,000 values", "SPECGRID"]),
        (GRID + "PORO\n3*1 /\n", ["PORO has 3 values", "4 are needed"]),
        (GRID + "ACTNUM\n99999999*1 /\nPORO\n4*1 /\n", ["ACTNUM has 99,999,999"]),
        ("SPECGRID\n9000 9000 1 /\nCOORD\n486108006*0 /\nPORO\n81000000*1 /\n", ["COORD is too short"]),
        ("SPECGRID\n20000 20000 1 /\nCOORD\n0 /\nPORO\n1 /\n", ["limit of 100,000,000"]),
    ],
)
def test_counts_are_checked_before_they_are_written_out(cli, text, words):
    Path("a.grdecl").write_text(text)
    cli.refuses("map a.grdecl", *words)


def test_a_unit_far_into_the_file(cli):
    Path("a.grdecl").write_text(GRID + "-- a comment\n" * 999 + "GRIDUNIT\nFEET /\nDZ\n4*10 /\n")
    assert cli.json("volume --thickness a.grdecl")["total"] == pytest.approx(40 * 100**2 * 0.3048**3)
