import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ENVIRONMENT, PROGRAM, process

from geointerp.core.jit import cache
from geointerp.core.jit.machine_code import MachineCode

JOB = ["splint", "waveform.csv", "--step", "0.02,10", "--format", "csv"]  # large enough to be compiled


def test_first_runs_at_once_a_damaged_cache_and_none(folder):
    cache = {"GEOINTERP_CACHE": str(folder / "cache")}
    children = [
        subprocess.Popen([*PROGRAM, *JOB], stdout=subprocess.PIPE, env=ENVIRONMENT | cache) for _ in range(3)
    ]
    (expected,) = {child.communicate()[0] for child in children}
    (kernel,) = (folder / "cache").iterdir()
    kernel.write_bytes(damaged := kernel.read_bytes()[:-999])
    assert process(*JOB, env=cache).stdout == expected != b""
    assert kernel.read_bytes() != damaged
    assert process(*JOB, env={"GEOINTERP_CACHE": str(folder / "wells.csv" / "unwritable")}).stdout == expected


def test_a_warm_run_needs_no_numba(folder):
    for line in (JOB, ["krige2d", "synthetic_field.deck"], ["cut"]):
        _, warm = (process(*line, env={"PYTHONPROFILEIMPORTTIME": "1"}) for _ in range(2))
        assert (b" llvmlite\n" in warm.stderr, b" numba\n" in warm.stderr) == (True, False)


def test_a_read_only_install_falls_back_to_the_users_cache(monkeypatch):
    monkeypatch.delenv("GEOINTERP_CACHE", raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", "/somewhere")
    assert cache.folders()[1:] == [Path("/somewhere/geointerp")]


def test_warm_compiles_every_kernel_once(cli, monkeypatch):
    import gc

    from geointerp.core.jit.kernels import kernel

    def kernels():
        return [each for each in gc.get_objects() if type(each) is kernel and "geointerp" in each.__module__]

    for each in kernels():
        monkeypatch.setattr(each, "loaded", {})
    cli("warm")
    for line in (
        "krige2d synthetic_field.deck",
        "simulate wells.csv --value sw --max-points 9",
        "cut pattern.deck",
        "cut --plot cut.png",
        "cut --pattern isolated --c 0.5",
        "vario cores.csv --depth depth --lag-tolerance 1",
        "vario wells.csv --value sw --map",
    ):
        cli(line)
    counts = {each.python.__name__: len(each.loaded) for each in kernels()}
    assert counts == dict.fromkeys(counts, 1) != {}


def test_numbas_settings_have_a_cache_of_their_own(folder):
    kept = {"GEOINTERP_CACHE": str(folder / "cache")}
    process(*JOB, env=kept | {"NUMBA_OPT": "0"}, check=True)
    (slow,) = (folder / "cache").iterdir()
    process(*JOB, env=kept | {"NUMBA_NUM_THREADS": "1"}, check=True)
    (usual,) = set((folder / "cache").iterdir()) - {slow}
    assert usual.read_bytes() != slow.read_bytes()
    assert b" numba\n" not in process(*JOB, env=kept | {"PYTHONPROFILEIMPORTTIME": "1"}).stderr


@pytest.mark.skipif(not hasattr(os, "geteuid"), reason="needs POSIX owners")
def test_code_that_others_could_have_written_is_not_loaded(tmp_path, monkeypatch):
    home, code = tmp_path / "cache", MachineCode("entry", [], False, b"code")
    monkeypatch.setenv("GEOINTERP_CACHE", str(home))
    cache.save("a.kernel", code)
    assert cache.load("a.kernel") == code
    shutil.copy(home / "a.kernel", home / "b.kernel")
    assert cache.load("b.kernel") is None
    for path in (home / "a.kernel", home):
        path.chmod(0o777)
        assert cache.load("a.kernel") is None
        path.chmod(0o755)
    stranger = os.stat_result((0o100644, 0, 0, 1, 54321, 54321, 0, 0, 0, 0))
    assert not cache.is_trusted(stranger)
    home.chmod(0o1777)
    cache.save("c.kernel", code)
    assert not (home / "c.kernel").exists()


FUNCTIONS = """
import math, sys, numpy as np
from geointerp.core.jit.kernels import kernel

def tabulate(x, into):
    for i in range(len(x)):
        into[i, 0], into[i, 1], into[i, 2] = math.exp(x[i]), math.log(x[i]), math.sin(x[i])
        into[i, 3], into[i, 4] = math.pow(x[i], 1.7), math.atan2(x[i], 3.0)

x, compiled, plain = np.linspace(0.1, 50, 20_000), np.zeros((20_000, 5)), np.zeros((20_000, 5))
kernel(tabulate)(x, compiled)
tabulate(x, plain)
print((compiled != plain).sum(), "numba" in sys.modules)
"""


def test_a_kernel_rounds_as_python_does_with_numba_or_without(folder):
    """Windows has two C libraries, whose last bits differ."""
    Path("functions.py").write_text(FUNCTIONS)
    settings = {"env": ENVIRONMENT | {"GEOINTERP_CACHE": str(folder / "cache")}, "text": True}
    printed = [subprocess.check_output([sys.executable, "functions.py"], **settings) for _ in range(2)]
    assert printed == ["0 True\n", "0 False\n"]
