"""A text grid that was saved with another encoding, separator or layout is the same grid, or is refused."""

import contextlib
import io
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geointerp import Grid, InputError, Raster
from geointerp.formats import grids
from geointerp.formats.source import Source
from geointerp.formats.tables.reader import read_table

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
CELLS = Grid(500000.25, 6000000.5, 12.5, 12.5, 4, 3)
EXTENSIONS = [".asc", ".grd", ".irap", ".zmap", ".cps3", ".grdecl", ".gslib", ".gxf"]
ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
LINE_ENDS = st.sampled_from(["\n", "\r\n", "\r", "\r\r\n", " \t\n"])
# What no reader has a reason to refuse.
HARMLESS = {
    "nothing": lambda text: text,
    "tabs": lambda text: re.sub(" +", "\t", text),
    "wide blanks": lambda text: text.replace(" ", "   "),
    "an indent": lambda text: re.sub("(?m)^(?=.)", "  ", text),
    "no last line end": str.rstrip,
    "the end of a DOS file": lambda text: text + "\x1a",
    "FORTRAN's exponents": lambda text: re.sub(r"(?<=\d)[eE](?=[-+]\d)", "D", text),
    "plus signs": lambda text: re.sub(r"(?<=\s)(?=\d+\.\d)", "+", text),
    "no leading zeros": lambda text: re.sub(r"(?<=[\s-])0(?=\.\d)", "", text),
}
DOUBTFUL = {
    "decimal commas": lambda text: re.sub(r"(?<=\d)\.(?=\d)", ",", text),
    "commas": lambda text: re.sub(r"(?<=\d) +(?=[-\d])", ",", text),
    "commas and blanks": lambda text: re.sub(r"(?<=\d) +(?=[-\d])", ", ", text),
    "semicolons": lambda text: re.sub(r"(?<=\d) +(?=[-\d])", ";", text),
    "a spreadsheet's commas": lambda text: re.sub(" +", ",", text),
    "hard blanks": lambda text: text.replace(" ", "\xa0"),
    "empty lines": lambda text: text.replace("\n", "\n\n"),
    "an empty first line": lambda text: "\n" + text,
    "a title": lambda text: "Top of the sand\n" + text,
    "a comment": lambda text: "# Top of the sand\n" + text,
    "small letters": str.lower,
    "capitals": str.upper,
    "a number to a line": lambda text: re.sub(r"(?<=\d) +(?=[-\d])", "\n", text),
    "one long line": lambda text: re.sub(r"(?<=\d)\n(?= *[-\d])", " ", text),
    "twice over": lambda text: text + text,
}


@st.composite
def values(draw):
    random = np.random.default_rng(draw(st.integers(0, 999)))
    found = random.integers(draw(st.sampled_from([-999, 100])), 999, (3, 4)) / draw(
        st.sampled_from([8, 1, 1024])
    )
    found[1, draw(st.integers(0, 3))] = draw(st.sampled_from([np.nan, 0]))
    return found


def text_of(extension, values):
    if extension == ".gxf":
        rows = "".join(" ".join(map(str, row)) + "\n" for row in np.nan_to_num(values, nan=-1e32).tolist())
        place = f"#PTSEPARATION\n12.5\n#RWSEPARATION\n12.5\n#XORIGIN\n{CELLS.x[0]}\n#YORIGIN\n{CELLS.y[0]}\n"
        return f"#POINTS\n4\n#ROWS\n3\n{place}#DUMMY\n-1e+32\n#GRID\n{rows}"
    grids.write_grid(stream := io.BytesIO(), extension, [Raster(CELLS, values, "PERMX")])
    return stream.getvalue().decode()


def check(extension, values, change, line_end, encoding):
    text = change(text_of(extension, values)).replace("\n", line_end)
    source = Source("a", Path(f"absent{extension}"), _content=text.encode(encoding))
    if not grids.is_grid(source):
        pytest.fail(f"it is read as a table, of {read_table(source).choices()}")
    band = grids.read_grid(source)[0]
    np.testing.assert_array_equal(band.values, values)
    assert vars(band.grid) == pytest.approx(vars(CELLS), abs=1e-6, rel=0)


@pytest.mark.parametrize("change", HARMLESS)
@given(st.sampled_from(EXTENSIONS), values(), LINE_ENDS, ENCODINGS)
def test_a_harmless_change_is_read(change, extension, values, line_end, encoding):
    check(extension, values, HARMLESS[change], line_end, encoding)


@pytest.mark.parametrize("change", DOUBTFUL)
@given(st.sampled_from(EXTENSIONS), values(), LINE_ENDS, ENCODINGS)
def test_a_doubtful_change_is_never_misread(change, extension, values, line_end, encoding):
    with contextlib.suppress(InputError):
        check(extension, values, DOUBTFUL[change], line_end, encoding)
