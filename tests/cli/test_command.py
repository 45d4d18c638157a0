import shlex
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from support import PROGRAM, PYTHON, needs_posix, process, wait_until

from geointerp.cli.main import COMMANDS
from geointerp.formats import results

KRIGE = "krige2d wells.csv --value thickness --model '100 nug + 2500 sph(2400)' --cell 1000"


def test_help_lists_the_original_programs_first(cli):
    shown = [line.split()[0] for line in cli("--help").out.splitlines() if line[2:].split(" ")[0] in COMMANDS]
    assert shown == list(COMMANDS)
    assert set(shown[:7]) == {"splint", "krige2d", "regsph", "udis", "lsq", "cut", "mod"}


def test_every_format_holds_the_same_numbers(cli):
    cli(f"{KRIGE} -o a.csv -o a.npz -o a.txt")
    table, tree = cli.table(KRIGE), cli.json(KRIGE)
    assert list(table) == ["x", "y", "estimate", "variance", "points"]
    assert Path("a.csv").read_text() == cli(f"{KRIGE} --format csv").out
    assert Path("a.txt").read_text() == cli(KRIGE).out
    for name, column in np.load("a.npz").items():
        assert_array_equal(column, table[name])
        assert_array_equal(column, tree["data"][name])


def test_yaml_paths_are_relative_to_it_and_flags_override(cli, folder):
    (folder / "jobs").mkdir()
    cli(f"{KRIGE} --dump-job -o jobs/a.yaml")
    assert "data: ../wells.csv" in Path("jobs/a.yaml").read_text()
    assert cli("krige2d jobs/a.yaml").out == cli(KRIGE).out
    assert (
        cli("krige2d jobs/a.yaml --grid 670000,2250000,2000,2000,4,3").out
        == cli(KRIGE.replace("--cell 1000", "--grid 670000,2250000,2000,2000,4,3")).out
    )
    cli.refuses("grid jobs/a.yaml", "this job is for `geointerp krige2d`")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("krige2d nothing.csv", ["nothing.csv", "cannot be read"]),
        ("krige wells.csv", ["did you mean"]),
        ("krige2d wells.csv --vlaue a", ["--value"]),
        ("krige2d wells.csv", ["--value", "porosity"]),
        *((f"{KRIGE} --cell {size}", ["--cell"]) for size in ("0.0001", "0", "-5", "nan", "inf")),
        (f"{KRIGE} -o wells.csv", ["also the input"]),
        (f"{KRIGE} -o no/a.csv", ["no folder"]),
        (f"{KRIGE} -o a.abc", ["cannot write .abc"]),
        (f"{KRIGE} -o a.csv -o ./a.csv --plot a.csv", ["a.csv"]),
        (f"{KRIGE} -o a.tif --crs nonsense", ["--crs"]),
        ("regsph --lags 0:1:1e-9", ["over the limit"]),
        ("mod --ti2 0:9000:1 --deve 1:9000:1", ["over the limit"]),
        ("splint waveform.csv --step 0.0001", ["over the limit"]),
        ("regsph -o a.asc", ["not on a regular grid"]),
    ],
)
def test_refusals(cli, line, words):
    before = Path("wells.csv").read_bytes()
    cli.refuses(line, *words)
    assert Path("wells.csv").read_bytes() == before


def test_a_full_disk_leaves_every_old_file_whole(cli, folder, monkeypatch):
    def fill(stream, _):
        stream.write(b"half")
        raise OSError(28, "No space left on device")

    for name in ("a.txt", "a.csv"):
        Path(name).write_text("old")
    before = sorted(folder.iterdir())
    monkeypatch.setattr(results, "write_csv", fill)
    result = cli.attempt(f"{KRIGE} -o a.txt -o a.csv")
    assert (result.status, "a.csv: No space" in result.err) == (1, True)
    assert (sorted(folder.iterdir()), Path("a.txt").read_text(), Path("a.csv").read_text()) == (
        before,
        "old",
        "old",
    )


@needs_posix("a signal that one process can send to another")
def test_ctrl_c_while_writing_leaves_the_old_file(folder):
    Path("big.csv").write_text("old")
    child = subprocess.Popen(
        [*PROGRAM, "splint", "waveform.csv", "--step", "0.02", "-o", "big.csv"],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits SIG_IGN
    )
    wait_until(lambda: list(folder.glob(".big*")))
    child.send_signal(signal.SIGINT)
    assert (child.wait(20), b"Traceback" in child.stderr.read()) == (-signal.SIGINT, False)
    assert (Path("big.csv").read_text(), list(folder.glob(".big*"))) == ("old", [])


@needs_posix("symbolic links, which Windows keeps for administrators")
def test_links_and_standard_output(cli):
    Path("link.csv").symlink_to("real.csv")
    cli("regsph -o link.csv")
    assert Path("link.csv").is_symlink()
    assert Path("real.csv").read_bytes() == process("regsph", "--format", "csv", "-o", "/dev/stdout").stdout


def test_a_closed_pipe_ends_quietly(folder):
    line = [*PROGRAM, "splint", "waveform.csv", "--step", "0.1", "--format", "csv"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        first = child.stdout.readline()
        child.stdout.close()
        assert (first, child.stderr.read(), child.wait()) == (b"x,y,value\n", b"", 0)


def test_users_text_stays_text(cli):
    title = "[bold]Peña[/] $\\frac{$ \x1b[31m"
    Path("t.csv").write_text(f"{title}\nname,x,y,$\\alpha_{{$\n=1+1,0,0,1\n@A,4,0,2\nB,0,3,3\n", "utf-8")
    found = process(
        "grid", "t.csv", "--at", "t.csv", "--plot", "t.png", "-o", "out.csv", env={"LANG": "C", "LC_ALL": "C"}
    )
    assert found.returncode == 0
    assert title.replace("\x1b", "?") in found.stdout.decode()
    assert Path("out.csv").read_text().splitlines()[1:3] == ["0.0,0.0,1.0,'=1+1", "4.0,0.0,2.0,'@A"]


@pytest.mark.parametrize(
    "line",
    ["--help", "regsph", "udis design.deck", "mod", "splint waveform.deck", "lsq schedule.deck --degree 4"],
)
def test_small_jobs_import_nothing_heavy(folder, line):
    found = process(*line.split(), env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {row.rpartition("|")[2].strip() for row in found.stderr.decode().splitlines()}
    assert (found.returncode, "click" in imported) == (0, True)
    assert not imported & {"numba", "scipy", "matplotlib", "rich", "shapely"}


def test_shell_completion():
    found = process(
        env={
            "_GEOINTERP_COMPLETE": "bash_complete",
            "COMP_WORDS": "geointerp cut --method th",
            "COMP_CWORD": "3",
        }
    )
    assert found.stdout == b"plain,thesis\n"


def test_a_missing_extra_gives_the_install_command(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    cli.refuses("regsph --plot a.png", 'pip install ".[plot]"')


def test_usual_slips_get_their_cure(cli):
    cli.refuses("krige wells.csv", "'krige2d'")
    cli.refuses("volume synthetic_field.deck", "decks go to krige2d")
    cli.refuses("batch grid wells.csv --out-dir maps --value sw", "go after --")
    cli("regsph -o table.npz")
    cli.refuses("convert table.npz", "does not read it")
    assert (
        "use a smaller --cell"
        in cli("volume wells.csv --value thickness --outline outline.csv --cell 3000").err
    )


def test_doubtful_settings_get_a_warning(cli):
    degrees = "x,y,z\n-103.01,31.02,1\n-102.97,31.04,2\n-102.99,31.07,3\n"
    assert "look like degrees" in cli("grid -", stdin=degrees).err
    assert "a cell's sides" in cli("grid wells.csv --value sw --grid 670000,2250000,678000,2256000,40,30").err
    assert "beyond --levels" in cli("flood waveform.csv --levels 20,70 --slices").err
    cli.refuses("flood contours.csv --levels 10,30", "would do nothing")
    constant = f"{PYTHON} -S -c 'print(3)' {{a}}"
    assert "every simulation gave 3" in cli(f'optimize --command "{constant}" --axis a=1:4:1').err


def test_a_range_in_place_of_a_list(cli):
    line = "vario wells.csv --value sw --azimuth"
    assert cli(f"{line} 0:135:45").out == cli(f"{line} 000,045,090,135").out


def test_input_format_overrides_the_name_of_a_deck(cli):
    Path("wells.deck").write_bytes(Path("wells.csv").read_bytes())
    for line in ("grid {} --value sw", "krige2d {} --value sw --model '9 sph(900)'"):
        assert cli(line.format("wells.deck --input-format table")).out == cli(line.format("wells.csv")).out


@pytest.mark.parametrize(
    ("flags", "is_read"),
    [
        ("--thickness synthetic_seismic.asc", False),
        ('--top synthetic_seismic.asc --thickness 30 --contact "uniform(2080, 2100)"', False),
        ("--thickness 10 --porosity 20% --outline outline.csv", False),
        ("--thickness 10.0 --porosity porosity --cell 500", True),
        ("--porosity 0.2 --value thickness --cell 500", True),
    ],
)
def test_volume_reads_a_pipe_only_if_it_needs_wells(folder, flags, is_read):
    with (folder / "wells.csv").open("rb", buffering=0) as piped:
        assert process("volume", *shlex.split(flags), stdin=piped).returncode == 0
        assert (piped.tell() > 0) == is_read


def test_results_messages_and_help_are_utf8_under_any_code_page(folder):
    Path("t.csv").write_text("x,y,épaisseur 井\n0,0,1\n4,0,2\n0,3,3\n", "utf-8")
    western = {"PYTHONIOENCODING": "cp1252"}  # what Windows gives a stream that is redirected
    assert "épaisseur 井".encode() in process("stats", "t.csv", env=western).stdout
    refusal = process("stats", "t.csv", "--value", "sw", env=western).stderr
    assert ("épaisseur 井".encode() in refusal, b"\r" in refusal) == (True, False)
    assert "Hernández".encode() in process("krige2d", "--help", env=western).stdout


def test_a_library_that_cannot_be_loaded_is_named(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "shapely", None)
    found = cli.attempt("grid wells.csv --value thickness --faults faults.csv")
    assert (found.status, "cannot be loaded (import of shapely" in found.err) == (1, True)
