"""A user's program as a simulator: what it starts ends with geointerp, and its files are looked after."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from support import PROGRAM, PYTHON, has_ended, needs_posix, process, wait_until

import geointerp
from geointerp.simulators import programs

# It leaves behind a plain child, one in a process group of its own, and a daemon; then it waits, or not.
PARENT = """
import os, subprocess, sys, time
ways = [{}, {"process_group": 0}, {"start_new_session": True}] if os.name == "posix" else [{}]
sleeper = [sys.executable, "-S", "-c", "import time; time.sleep(200)"]
pids = [os.getpid(), *(subprocess.Popen(sleeper, **way).pid for way in ways)]
with open("pids.draft", "w") as file:
    print(*pids, file=file)
os.replace("pids.draft", "pids")
time.sleep(float(sys.argv[1]))
print(1)
"""


@pytest.fixture
def parent(folder):
    Path("parent.py").write_text(PARENT)
    return f"{PYTHON} -S parent.py"


def started():
    return list(map(int, Path("pids").read_text().split()))


def test_backslashes_stay_in_paths(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    assert programs.split(r"my\ sim C:\in\1.dat 'a\b' \"x\"") == ["my sim", r"C:\in\1.dat", r"a\b", '"x"']
    monkeypatch.setattr(sys, "platform", "win32")
    words = [r"\\server\sim.exe", "C:\\My Cases\\", r".\{a}\.in"]
    assert programs.split(f'{words[0]} "{words[1]}" {words[2]}') == words


@pytest.mark.parametrize(
    "ending", ["terminate", "kill", pytest.param("hang up", marks=needs_posix("SIGHUP"))]
)
def test_a_simulator_and_its_children_end_with_us(parent, ending):
    line = ["optimize", "--command", f"{parent} {{a}}", "--axis", "a=200:300", "--jobs", "1"]
    # Under nohup, the signal would be inherited as ignored.
    heed = (lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL)) if ending == "hang up" else None
    child = subprocess.Popen([*PROGRAM, *line], stderr=subprocess.DEVNULL, preexec_fn=heed)
    wait_until(Path("pids").exists)
    child.send_signal(signal.SIGHUP) if ending == "hang up" else getattr(child, ending)()
    child.wait(90)
    wait_until(lambda: all(map(has_ended, started())))


def test_a_signal_that_comes_before_a_program_is_recorded_still_ends_it(parent, monkeypatch):
    """On a busy machine, a program may be well under way before `Popen` returns."""

    def interrupted(words, popen=subprocess.Popen, **settings):
        child = popen(words, **settings)
        if "parent.py" in words:
            wait_until(Path("pids").exists)
            raise KeyboardInterrupt
        return child

    monkeypatch.setattr(subprocess, "Popen", interrupted)
    with pytest.raises(KeyboardInterrupt):
        programs.run([*parent.split(), "200"], None)
    assert all(map(has_ended, started()))


def test_what_a_case_leaves_in_the_background_is_gone_when_geointerp_ends(parent):
    process("optimize", "--command", f"{parent} {{a}}", "--axis", "a=0,0.001", check=True)
    assert all(map(has_ended, started()))
    if sys.platform == "linux":  # not even a zombie is left
        assert not any(map(psutil.pid_exists, started()))


def test_a_timeout_ends_the_children(parent, monkeypatch):
    def times_out(child, timeout):
        wait_until(Path("pids").exists)
        return wait_for(child, timeout)

    wait_for = programs._wait_for
    monkeypatch.setattr(programs, "_wait_for", times_out)
    with pytest.raises(subprocess.TimeoutExpired):
        programs.run([*parent.split(), "200"], 0.01)
    assert all(map(has_ended, started()))


@needs_posix("sessions")
def test_a_daemon_serves_every_case_and_ends_with_the_search(parent):
    environment = dict(os.environ)
    with programs.family:
        assert programs.run([*parent.split(), "0"], None).output == "1\n"
        assert list(map(has_ended, started())) == [True, True, True, False]
    assert all(map(has_ended, started()))
    assert dict(os.environ) == environment


CAT = f"{PYTHON} -S -c 'import sys; print(open(sys.argv[-1].split(chr(61))[-1]).read())'"


@pytest.mark.parametrize(
    ("words", "output"),
    [
        ("sim.txt", "-o sim.txt"),
        ("--input=sim.txt", "-o ./sim.txt"),
        ("-isim.txt", "-o sim.txt"),
        ("'cat <sim.txt|wc'", "-o sim.txt"),
        ("'sh \\\"my sim.txt\\\"'", "-o 'my sim.txt'"),
        ("sim.svg", "--plot sim.svg"),
        ("sim.yaml", "--dump-job -o sim.yaml"),
    ],
)
def test_no_output_replaces_a_file_of_the_command(cli, words, output):
    files = list(map(Path, ["sim.txt", "my sim.txt", "sim.svg", "sim.yaml"]))
    for file in files:
        file.write_text("mine")
    cli.refuses(f'optimize --axis q=1,2 --command "{PYTHON} {words} {{q}}" {output}', "is also the input")
    assert {file.read_text() for file in files} == {"mine"}


def test_a_result_is_not_saved_over_the_simulators_script(folder):
    Path("sim.txt").write_text(script := "import sys; print(sys.argv[1])")
    result = geointerp.optimize(command=f"{PYTHON} -S sim.txt {{q}}", axis={"q": [1, 2]})
    with pytest.raises(geointerp.InputError, match="is also the input"):
        result.save("sim.txt")
    assert Path("sim.txt").read_text() == script


@needs_posix("permissions to run a file")
@pytest.mark.parametrize("more", ["", "--template sim"])
def test_a_program_that_is_copied_can_still_be_run(cli, more):
    Path("case.in").write_text("{q}")
    shutil.copy(shutil.which("cat"), "sim")
    found = cli.table(
        f"optimize --template case.in {more} --axis q=1:8:1 --method thesis --samples 8 --jobs 4 "
        "--command 'nice ./sim case.in'"
    )
    assert sorted(found["value"]) == sorted(found["q"]) == list(range(1, 9))


@needs_posix("a script as a program")
def test_a_program_that_is_a_template_in_a_folder_is_filled_in(cli):
    Path("case.in").write_text("{q}")
    Path("bin").mkdir()
    Path("bin/sim").write_text("#!/bin/sh\necho 7 {q}")
    Path("bin/sim").chmod(0o755)
    found = cli.table("optimize --template case.in --template bin/sim --axis q=1,2 --command bin/sim")
    assert list(found["value"]) == list(found["q"])


@pytest.mark.parametrize(
    ("name", "word"), [("a{q}.in", "a{q}.in"), ("a{q}.in", "input=./a{q}.in"), ("d/a{q}.in", "d/a{q}.in")]
)
def test_a_templates_name_is_filled_in_like_the_word_that_names_it(cli, name, word):
    Path("d").mkdir()
    Path(name).write_text("{q}0")
    found = cli.table(f'optimize --template {name} --axis q=1,2 --command "{CAT} {word}"')
    assert list(found["value"]) == list(10 * found["q"])


def test_the_name_of_a_file_that_is_no_template_keeps_its_braces(cli, monkeypatch):
    Path("run{q}/here").mkdir(parents=True)
    monkeypatch.chdir("run{q}/here")
    Path("case.in").write_text("{q}")
    for script in ("sim{q}.py", "../sim.py"):
        Path(script).write_text("print(open('case.in').read())")
        found = cli.table(f"optimize --template case.in --axis q=1,2 --command '{PYTHON} -S {script}'")
        assert list(found["value"]) == list(found["q"])
