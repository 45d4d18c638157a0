"""Damaged input gives a result or a clean refusal. For a long run: pytest --hypothesis-profile fuzz."""

import contextlib
import io
import json
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT

from geointerp.core.errors import InputError
from geointerp.formats import grids
from geointerp.geometry.grid import Grid, Raster
from geointerp.geostat import parse_model

_WORDS = [
    b"",
    b"0",
    b"-1",
    b"1e308",
    b"1e-320",
    b"nan",
    b"99999999999",
    b"1.5",
    b"x",
    b"2*",
    b"[]",
    b"null",
    b'"',
    b"\n",
    b"\t",
    b",",
    b";",
    b"\xff",
    b"\0",
    b"{",
    b":",
    b"/",
    b"@",
    b"\xc2\xb2",
]
edits = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.sampled_from(["word", "insert", "cut", "line", "repeat", "end"]),
        st.sampled_from(_WORDS),
    ),
    min_size=1,
    max_size=3,
)


def mutated(content, changes):
    for share, kind, word in changes:
        at = int(share**2 * len(content))  # headers get more than their share
        start, stop = content.rfind(b"\n", 0, at) + 1, content.find(b"\n", at) + 1 or len(content)
        content = {
            "word": content[:at] + re.sub(rb"[\w.+-]+", lambda _, word=word: word, content[at:], count=1),
            "insert": content[:at] + word + content[at:],
            "cut": content[:at] + content[at + 3 :],
            "line": content[:start] + content[stop:],
            "repeat": content[:stop] + content[start:],
            "end": content[:at],
        }[kind]
    return content


def grid_file(extension):
    grids.write_grid(
        stream := io.BytesIO(),
        extension,
        [Raster(Grid(5, 7, 2, 2, 3, 2), np.array([[1, 2.5, np.nan], [4, 5, 6]]))],
    )
    return stream.getvalue()


RING = [[0, 0], [4, 0], [4, 3], [0, 0]]
POINT = {
    "type": "Feature",
    "properties": {"z": 1.5, "name": "A"},
    "geometry": {"type": "Point", "coordinates": [1, 2]},
}
SAMPLES = {
    "kri2d": ("krige2d", "synthetic_field.deck"),
    "splint": ("splint --format csv", "waveform.deck"),
    "samples": ("lsq --degree 2", "schedule.deck"),
    "cut": ("cut --dump-job", "pattern.deck"),
    "yaml": ("flood", "ofoh_table_6_4.yaml"),
    "table": ("grid --cell 1 --method idw", "sitio_grande.csv"),
    "leases": ("convert --kind outline", "leases.csv"),
    "geoeas": ("stats --brief", b"title\n3\nx\ny\nz\n1 2 3\n4 5 -999\n7 8 9.5\n"),
    "petrel": (
        "convert",
        b'VERSION 1\nBEGIN HEADER\nX\nY\nZ\nSTRING,Well\nEND HEADER\n1 2 3.5 "A 1"\n4 5 6 "B"\n',
    ),
    "bln": ("convert --kind outline", b"4,0\n0,0\n9,0\n9,9\n0,9\n3,1\n1,1\n2,1\n2,2\n"),
    "polygon": ("convert", json.dumps({"type": "MultiPolygon", "coordinates": [[RING]]}).encode()),
    **{
        name: (command, (ROOT / "tests/data/files" / name).read_bytes())
        for command, names in {
            "convert": ["fixed_tops.dat", "kt3d_11.out", "g_feet.grdecl", "pointz.shp", "lease_shp.zip"],
            "convert --crs 4326": ["crs.geojson"],
            "convert --kind faults": ["rms_two_faults.pol"],
            "stats --brief --where Type=Horizon": ["petrel_tops.txt"],
        }.items()
        for name in names
    },
    "points": ("convert", json.dumps({"type": "FeatureCollection", "features": [POINT, POINT]}).encode()),
} | {extension: ("convert", extension) for extension in grids.FORMATS if extension != ".tiff"}


@pytest.mark.parametrize(("command", "sample"), SAMPLES.values(), ids=SAMPLES)
@given(changes=edits)
def test_mutated_files(cli, command, sample, changes):
    content = (
        sample
        if isinstance(sample, bytes)
        else grid_file(sample)
        if sample in grids.FORMATS
        else Path(sample).read_bytes()
    )
    Path("mutant").write_bytes(mutated(content, changes))
    result = cli.attempt(f"{command} mutant")
    assert result.status in (0, 2), result.err
    assert "Traceback" not in result.err


@given(edits)
def test_mutated_models(changes):
    with contextlib.suppress(InputError):
        model = parse_model(
            mutated(b"0.1 nug + 2 mat(900, 300, 45, nu=1.5) + 1 pow(1.2)", changes).decode("latin-1")
        )
        assert parse_model(" + ".join(map(str, model.terms))) == model
