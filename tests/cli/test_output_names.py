"""An output that cannot be written is refused before the work starts, also by Windows's rules for names."""

import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import PYTHON, process

from geointerp.formats import safe_files, windows_names


@pytest.fixture
def search(folder):
    """A search whose simulator leaves the file `ran`. The test fails if that appears."""
    Path("case.in").write_text("{q}")
    Path("sim.py").write_text(f"open({str(folder / 'ran')!r}, 'w'); print(1)")
    yield f"optimize --template case.in --axis q=1,2 --command '{PYTHON} -S sim.py'"
    assert not Path("ran").exists()


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(safe_files, "sys", SimpleNamespace(platform="win32", stdin=None))


@pytest.mark.parametrize(
    ("path", "words"),
    [
        *((f"a{mark}b.csv", repr(mark)) for mark in '<>"|?*\t'),
        ("wells.csv:map.csv", "':'"),
        (r"D:\maps?\top.csv", "'?'"),
        ("aux.csv", "AUX"),
        (r"maps\Com1 .tar.csv", "COM1"),
        (r"maps.\top.csv", "a dot or a blank"),
        ("top.csv ", "a dot or a blank"),
        ("𝔴" * 126 + ".csv", "255 characters"),
    ],
)
def test_names_that_windows_forbids(path, words):
    assert words in windows_names.fault_in(path)


@pytest.mark.parametrize(
    "path",
    [
        r"C:\maps\top.csv",
        "C:top.csv",
        r"\\server\c$\top.csv",
        r"\\?\C:\maps\top.csv",
        r"..\.\.hidden\top [1] {a} é.csv",
        "contours.csv",
        "com10.csv",
        "é" * 251 + ".csv",
    ],
)
def test_names_that_windows_allows(path):
    assert windows_names.fault_in(path) is None


@pytest.mark.parametrize(
    "output", ["-o a?.csv", "--plot a?.png", "--journal a?", "--keep-cases a?/b", "--dump-job -o a?.yaml"]
)
def test_a_forbidden_name_is_refused_first(cli, search, windows, output):
    cli.refuses(f"{search} {output}", "Windows allows no '?'")


@pytest.mark.parametrize(
    "line", ["batch stats wells.csv --out-dir {}", "krige2d synthetic_field.deck --thesis-files {}"]
)
@pytest.mark.parametrize("name", ["prn", "wells.csv/below"])
def test_a_folder_that_cannot_be_made_is_refused(cli, windows, line, name):
    cli.refuses(line.format(name), "cannot be made")


def test_cases_are_not_kept_below_a_file(cli, search):
    cli.refuses(f"{search} --keep-cases wells.csv/runs", "wells.csv is no folder")


def test_trying_an_output_leaves_nothing_behind(cli, folder, windows):
    before = set(folder.iterdir())
    cli("regsph -o a.csv")
    assert set(folder.iterdir()) - before == {folder / "a.csv"}


def test_the_null_device_takes_an_output(folder):
    found = process("regsph", "--quiet", "-o", os.devnull)
    assert (found.returncode, found.stdout, found.stderr) == (0, b"", b"")


@pytest.mark.skipif(sys.platform != "win32", reason="needs Windows's sharing of files")
def test_a_file_that_another_program_holds_is_refused_first(cli, search):
    import _winapi

    Path("held.csv").write_text("old")
    only_readers = 1  # FILE_SHARE_READ, which is how Excel opens a file
    handle = _winapi.CreateFile(
        "held.csv", _winapi.GENERIC_READ, only_readers, 0, _winapi.OPEN_EXISTING, 0, 0
    )
    try:
        cli.refuses(f"{search} -o held.csv", "open in another program")
    finally:
        _winapi.CloseHandle(handle)
    assert Path("held.csv").read_text() == "old"
