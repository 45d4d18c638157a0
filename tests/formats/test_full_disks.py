"""A disk that fills up while shapes are written leaves the old files as they were."""

import sys
from pathlib import Path

import pytest
from support import process, wells, write_table

from geointerp.formats.vectors import shapefiles, writing


def limit_files_to(size):
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on the size of a process's files")
@pytest.mark.parametrize("extension", ["shp", "gpkg", "dxf"])
def test_no_room_is_a_plain_error_and_the_old_files_stay(cli, extension):
    write_table("a.csv", "x,y,z", *wells(2000))
    write_table("b.csv", "x,y,z", *wells(5))
    cli(f"convert b.csv old.{extension}")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    done = process("convert", "a.csv", f"old.{extension}", preexec_fn=limit_files_to(30_000), text=True)
    assert done.returncode == 1
    assert "too large" in done.stderr
    assert "traceback" not in done.stderr.lower()
    assert before == {path: path.read_bytes() for path in Path().iterdir()}


@pytest.mark.parametrize("ending", [".shp", ".shx", ".dbf", ".cpg"])
def test_a_part_that_gdal_cut_short_is_noticed(ending):
    points, values = wells(5)
    parts = writing.contents(writing.points({"x": points[:, 0], "y": points[:, 1], "z": values}), "shp")
    assert shapefiles.is_whole(parts, 5)
    for size in (0, len(parts[ending]) - 5):
        assert not shapefiles.is_whole(parts | {ending: parts[ending][:size]}, 5)


@pytest.mark.parametrize("form", ["gpkg", "dxf"])
def test_single_files_need_no_temporary_folder(form, monkeypatch, tmp_path):
    shapes = writing.lines([wells(5)[0]], {"name": ["A"]})
    expected = writing.contents(shapes, form)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "absent"))
    assert writing.contents(shapes, form) == expected
