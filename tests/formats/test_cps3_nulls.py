"""The null of a CPS-3 grid is the fifth field of FSASCI, whatever follows it. Every file is synthetic."""

from pathlib import Path

import numpy as np
import pytest
from grid_files import bands_in

pytestmark = pytest.mark.usefixtures("folder")


@pytest.mark.parametrize(
    ("record", "null"),
    [
        ("0 1 COMPUTED 0 0.1E+31", "0.1E+31"),
        ("0 1 COMPUTED 0 0.1E+31 0", "0.1E+31"),
        ('0 1 "Top 2 sand" 0 -99 0', "-99"),
        ("0 1 Top sand 0 -99", "-99"),
        ("0 1 COMPUTED", "1e30"),
    ],
)
def test_zeros_stay_values(record, null):
    header = f"FSASCI {record}\nFSATTR 0 0\nFSLIMI 0 50 0 50 0 30\nFSNROW 2 2\nFSXINC 50 50\n"
    Path("a.cps3").write_text(f"{header}-> MSMODL: Surface\n0 {null} 30 0\n")
    np.testing.assert_array_equal(bands_in("a.cps3")[0].values, [[np.nan, 0], [0, 30]])
