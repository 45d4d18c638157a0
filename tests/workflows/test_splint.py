"""The command `splint`."""

from pathlib import Path

import numpy as np
from numpy.testing import assert_array_equal
from support import rows_of


def test_appendix_c_is_one_stream_in_15f5_1(cli):
    lines = cli("splint waveform.deck").out.partition("SFL(SXL,SYL)\n")[2].splitlines()
    assert {len(line) for line in lines[:-1]} == {75}
    stream = np.array(
        [line[start : start + 5] for line in lines for start in range(0, len(line), 5)], dtype=float
    ).reshape(101, 81)
    printed = [row for row in rows_of("tables/printed/ofoh_appendix_c.csv") if "!" not in row["value"]]
    assert_array_equal(
        [stream[int(2 * float(r["@x"])), int(2 * float(r["@y"]))] for r in printed],
        [float(r["value"]) for r in printed],
    )


def test_splint_names_holes_and_extrapolates_only_when_asked(cli):
    cli.refuses("splint sitio_grande.csv", "scattered", "geointerp grid")
    for hole in ("5,10,\n", ""):
        cli.refuses(
            "splint -",
            "x = 5, y = 10",
            stdin=Path("waveform.csv").read_text().replace("\n5,10,0.0\n", "\n" + hole),
        )
    Path("at.csv").write_text("x,y\n5,5\n-1,5\n")
    assert_array_equal(cli.table("splint waveform.csv --at at.csv")["value"], [40, np.nan])
    assert cli.table("splint waveform.csv --at at.csv --extrapolate")["value"][1] > 61.5
