"""Signals, pipes and files that misbehave. Some tests imitate Windows, so that Linux runs them too."""

import errno
import io
import ntpath
import os
import shlex
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import PROGRAM, PYTHON, needs_posix, process

from geointerp.cli import batches, console
from geointerp.core.errors import InputError
from geointerp.formats import safe_files
from geointerp.formats.runs.journal import Journal


def shell(line):
    command = f'geointerp() {{ {shlex.join(PROGRAM)} "$@"; }}; {line}'
    return subprocess.run(["bash", "-c", command], capture_output=True, text=True, timeout=100)


def test_a_journal_is_locked_against_another_process_until_it_is_closed(folder):
    line = ["optimize", "--simulator", "mod", "--set", "deve=60", "--axis", "ti2=0,6", "--journal", "j"]
    first = Journal(Path("j"), {}, ["a"])
    refused = process(*line)
    assert (refused.returncode, b"in use by another run" in refused.stderr) == (2, True)
    first.close()
    Path("j").write_bytes(b"")
    assert process(*line).returncode == 0


@needs_posix("fcntl, with which Windows's lock is imitated")
def test_the_journal_is_locked_without_fcntl(folder, monkeypatch):
    import fcntl

    def locking(descriptor, _mode, _count):
        assert os.lseek(descriptor, 0, os.SEEK_CUR) > 10**9  # Windows would refuse to read locked records
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            raise PermissionError from None

    monkeypatch.setitem(sys.modules, "fcntl", None)
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_NBLCK=2))
    first = Journal(Path("j"), {}, ["a"])
    with pytest.raises(InputError, match="in use by another run"):
        Journal(Path("j"), {}, ["a"])
    first.close()
    monkeypatch.setitem(sys.modules, "msvcrt", None)
    with pytest.warns(UserWarning, match="cannot lock"):
        Journal(Path("j"), {}, ["a"]).close()


def test_a_batch_runs_again_when_the_program_changes(cli):
    Path("job.yaml").write_text(f"command: {PYTHON} -S sim.py {{a}}\naxis: [a=0:2:1]\n")
    statuses = []
    for sign in "++-":
        Path("sim.py").write_text(f"import sys; print({sign}float(sys.argv[1]))")
        statuses += cli.table("batch optimize job.yaml --out-dir out")["status"]
    assert statuses == ["ok", "skipped", "ok"]


def test_a_batch_runs_again_when_an_option_means_another_file(cli, folder, monkeypatch):
    statuses = []
    for name, place in (("here", "5,5"), ("here", "5,5"), ("there", "6,6")):
        (folder / name).mkdir(exist_ok=True)
        monkeypatch.chdir(folder / name)
        Path("at.csv").write_text(f"x,y\n{place}\n")
        line = "batch grid ../sitio_grande.csv --out-dir ../out --format csv -- --at at.csv"
        statuses += cli(line).table["status"]
    assert statuses == ["ok", "skipped", "ok"]


def test_a_batch_expands_wildcards_and_takes_long_names(cli):
    names = ["in[1].csv", "in" + "é" * 124 + ".csv"]
    for name in names:
        Path(name).write_bytes(Path("sitio_grande.csv").read_bytes())
    assert cli.table("batch stats in*.csv --out-dir out")["input"] == names
    assert cli.table("batch stats in[1].csv --out-dir out")["status"] == ["skipped"]


def test_a_path_on_another_drive_is_kept_whole(cli, monkeypatch):
    relpath = ntpath.relpath
    monkeypatch.setattr(os.path, "relpath", lambda *_: relpath("D:/wells.csv", "C:/out"))
    statuses = [cli.table("batch stats wells.csv --out-dir out")["status"] for _ in range(2)]
    assert statuses == [["ok"], ["skipped"]]
    cli("stats wells.csv --dump-job -o job.yaml")
    assert Path("wells.csv").absolute().as_posix() in Path("job.yaml").read_text()


def test_windows_gets_at_most_61_processes(cli, monkeypatch):
    asked = []
    monkeypatch.setattr(
        batches.Batch, "_send_locally", lambda _, due, processes: asked.append(processes) or 1
    )
    monkeypatch.setattr(batches, "sys", SimpleNamespace(platform="win32"))
    inputs = [Path(f"{number}.csv") for number in range(70)]
    batches.Batch(None, inputs, Path("out"), {"input_format": None}, []).run(64, True)
    assert asked == [61]


@needs_posix("ulimit")
def test_standard_output_that_fails(folder):
    table = "geointerp udis --factors 2 --levels 301 --format csv"
    cut = shell(f"ulimit -f 1; PYTHONUNBUFFERED=1 {table} > cut.csv")
    assert (cut.returncode, cut.stderr) == (
        1,
        "geointerp: error: standard output is incomplete: File too large\n",
    )
    closed = shell(f"{table} >&-")
    assert (closed.returncode, "standard output is closed" in closed.stderr) == (1, True)
    assert shell(f"{table} -o kept.csv >&-").returncode == 0
    assert len(Path("kept.csv").read_text().splitlines()) == 302


@needs_posix("a pipe with a name")
def test_a_pipe_that_closes_costs_no_other_output(folder):
    found = shell("geointerp grid sitio_grande.csv --cell 0.1 --format csv -o a.asc -o >(head -1) -o b.npz")
    assert (found.returncode, Path("a.asc").exists(), Path("b.npz").exists()) == (0, True, True)


def test_a_closed_pipe_on_windows_is_no_error(monkeypatch):
    def write(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO()))
    monkeypatch.setattr(safe_files, "sys", SimpleNamespace(platform="linux"))
    with pytest.raises(OSError, match="incomplete"):
        console.deliver({Path("-"): write}, [])
    monkeypatch.setattr(safe_files, "sys", SimpleNamespace(platform="win32"))
    console.deliver({Path("-"): write}, [])


@pytest.mark.parametrize("platform", ["linux", "win32"])
@pytest.mark.parametrize("held", ["a.csv", "c.csv", "d.csv"])
def test_a_file_open_in_excel_leaves_every_output_old(tmp_path, monkeypatch, held, platform):
    def replace(source, target, replace=Path.replace):
        if held in (source.name, target.name) and not (target.exists() and source.samefile(target)):
            raise PermissionError(errno.EACCES, "Access is denied", str(source))
        return replace(source, target)

    old = dict.fromkeys(["a.csv", "c.csv", "d.csv"], "old")
    for name in old:
        (tmp_path / name).write_text("old")
    monkeypatch.setattr(Path, "replace", replace)
    monkeypatch.setattr(safe_files, "sys", SimpleNamespace(platform=platform))
    with pytest.raises(OSError, match="open in another program") as caught:
        safe_files.write_files({tmp_path / f"{name}.csv": safe_files.text_writer("new") for name in "abcd"})
    assert caught.value.filename == str(tmp_path / held)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == old


def test_redirected_input_is_not_overwritten(folder):
    before = Path("wells.csv").read_bytes()
    with Path("wells.csv").open("rb") as redirected:
        found = process("stats", "-", "-o", "wells.csv", stdin=redirected)
    assert (found.returncode, b"is also standard input" in found.stderr) == (2, True)
    assert Path("wells.csv").read_bytes() == before


@needs_posix("owners and modes")
def test_a_replaced_file_keeps_its_owner_group_and_mode_whatever_its_name(tmp_path):
    path = tmp_path / ("𝔴" * 62 + ".csv")
    path.write_text("old")
    path.chmod(0o640)
    owners = (1234, 5678) if os.geteuid() == 0 else (os.geteuid(), [os.getegid(), *os.getgroups()][-1])
    os.chown(path, *owners)
    safe_files.write_files({path: safe_files.text_writer("new")})
    status = path.stat()
    assert (path.read_text(), status.st_uid, status.st_gid, status.st_mode & 0o777) == ("new", *owners, 0o640)


@needs_posix("SIGHUP")
def test_a_hangup_leaves_no_draft(tmp_path):
    script = (
        "import pathlib, signal; from geointerp.outputs.writers import write_files;"
        "signal.signal(signal.SIGHUP, signal.SIG_DFL);"  # under nohup it would be inherited as ignored
        "write_files({pathlib.Path('a.csv'): lambda _: signal.raise_signal(signal.SIGHUP)}, [])"
    )
    found = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert (b"KeyboardInterrupt" in found.stderr, list(tmp_path.iterdir())) == (True, [])


def test_files_without_inode_numbers_are_told_apart(folder, monkeypatch):
    def stat(path, stat=Path.stat, **options):
        mode, _, *rest = stat(path, **options)
        return os.stat_result((mode, 0, *rest))

    monkeypatch.setattr(Path, "stat", stat)
    safe_files.check_outputs([Path("cores.csv")], [Path("wells.csv")])
    with pytest.raises(InputError, match="also the input"):
        safe_files.check_outputs([folder / "wells.csv"], [Path("wells.csv")])
