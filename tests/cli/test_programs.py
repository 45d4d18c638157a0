"""A user's program as a simulator: what it starts ends with geointerp, and its files are looked after."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from support import PROGRAM, PYTHON, has_ended, needs_posix, process, wait_until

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
    line = ["optimize", "--command", f"{parent} {{a}}", "--axis", "a=200:300"]
    child = subprocess.Popen([*PROGRAM, *line], stderr=subprocess.DEVNULL)
    wait_until(Path("pids").exists)
    child.send_signal(signal.SIGHUP) if ending == "hang up" else getattr(child, ending)()
    child.wait()
    wait_until(lambda: all(map(has_ended, started())), 30)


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
