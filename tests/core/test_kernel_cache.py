import subprocess
from pathlib import Path

from support import ENVIRONMENT, PROGRAM, process

from geointerp.core.jit import cache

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
        return [each for each in gc.get_objects() if type(each) is kernel]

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
    assert [len(each.loaded) for each in kernels()] == [1] * 9
