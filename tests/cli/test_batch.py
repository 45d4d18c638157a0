import os
from pathlib import Path

import pytest
from support import process, wells, write_table

from geointerp.cli import batches


def statuses(*arguments):
    found = process("batch", "--format", "csv", *arguments)
    return found.returncode, [line.split(",")[1] for line in found.stdout.decode().splitlines()[1:]]


def test_names_failures_and_reruns(cli):
    Path("other").mkdir()
    for seed, name in enumerate(["in3.csv", "other/in3.csv"]):
        write_table(name, "x,y,z", *wells(20, seed))
    Path("bad.csv").write_text("x,y,z\n1,2,3\n4,5,O\n6,7,8\n")
    Path("job.yaml").write_text("data: in3.csv\nmethod: idw\n")
    line = [
        "grid",
        "in3.csv",
        "bad.csv",
        "other/in3.csv",
        "job.yaml",
        "--out-dir",
        "out",
        "--",
        "--cell",
        "250",
    ]
    assert statuses(*line) == (2, ["ok", "failed", "ok", "ok"])
    assert sorted(path.name for path in Path("out").iterdir()) == [
        ".geointerp",
        "in3-2.txt",
        "in3.txt",
        "job.txt",
    ]
    assert Path("out/in3-2.txt").read_text() == cli("grid other/in3.csv --cell 250").out
    assert statuses(*line) == (2, ["skipped", "failed", "skipped", "skipped"])
    write_table("in3.csv", "x,y,z", *wells(21))
    assert statuses(*line)[1] == ["ok", "failed", "skipped", "ok"]
    Path("out/job.txt").unlink()
    assert statuses(*line)[1] == ["skipped", "failed", "skipped", "ok"]
    assert statuses("grid", "other/in3.csv", "--out-dir", "out", "--", "--format", "csv", "-o", ".asc") == (
        0,
        ["ok"],
    )
    assert (Path("out/in3-2.asc").exists(), Path("out/in3.csv").exists()) == (True, False)
    assert b"bad.csv, line 3, column 3" in process("batch", *line).stdout


def test_an_input_is_never_overwritten(cli):
    before = Path("sitio_grande.csv").read_bytes()
    assert statuses("grid", "sitio_grande.csv", "--out-dir", ".", "--", "--format", "csv") == (2, ["failed"])
    assert Path("sitio_grande.csv").read_bytes() == before
    cli.refuses("batch grid wells.csv --out-dir out -- --cell 0", "--cell")


def _die_on_the_curve(command, threads, job, work=batches._work):
    return os._exit(9) if "curve" in job.data.name else work(command, threads, job)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the stand-in reaches the workers by a fork")
def test_an_input_that_kills_its_worker_fails_alone(cli, monkeypatch):
    monkeypatch.setattr(batches, "_work", _die_on_the_curve)
    found = cli.attempt("batch splint curve.csv waveform.csv waveform.deck --out-dir out --format csv")
    assert (found.status, found.table["status"]) == (1, ["failed", "ok", "ok"])
