import numba
import numpy as np
import pytest
from support import process

from geointerp.core.jit import accelerator, compiler, kernels, machine_code
from geointerp.core.jit.kernels import helper, kernel


@helper
def ratio(top, bottom):
    return top / bottom


def divide(values, by, into):
    for index in range(len(values)):
        into[index] = ratio(values[index], by)
    return len(values)


@pytest.fixture
def cold(tmp_path, monkeypatch):
    """An empty cache, and a process that has not yet made its self-check."""
    monkeypatch.setenv("GEOINTERP_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("GEOINTERP_KERNELS", raising=False)
    monkeypatch.setattr(kernels, "failures", [])
    accelerator._passes_self_check.cache_clear()
    yield tmp_path / "cache"
    accelerator._passes_self_check.cache_clear()


def check_division():
    fresh, into = kernel(divide), np.zeros(2)
    assert (fresh(np.array([3.0, -1.0]), 2.0, into), *into) == (2, 1.5, -0.5)
    assert (fresh(np.array([3.0, -1.0]), 0.0, into), *into) == (2, np.inf, -np.inf)


def test_a_sound_numba_is_cached(cold):
    check_division()
    assert (kernels.failures, len(list(cold.iterdir()))) == ([], 1)


def renamed_name(patch):
    patch.delattr(numba.core.codegen.CodeLibrary, "_get_compiled_object")


def other_convention(patch):
    patch.setattr(compiler, "words_of", lambda value: machine_code.words_of(value)[1:])


def wrong_answer(patch):
    patch.setattr(machine_code.Linked, "__call__", lambda *_: 2)


def missing_symbol(patch):
    made = compiler.compile_kernel
    patch.setattr(compiler, "compile_kernel", lambda *given: made(*given)._replace(needs=["no_such_name"]))


def setting_changed_in_python(patch):
    patch.setattr(numba.config, "BOUNDSCHECK", 1)


@pytest.mark.parametrize(
    "fault", [renamed_name, other_convention, wrong_answer, missing_symbol, setting_changed_in_python]
)
def test_any_failure_falls_back_to_plain_numba_and_stores_nothing(cold, monkeypatch, fault):
    fault(monkeypatch)
    check_division()
    assert (len(kernels.failures), cold.exists()) == (1, False)


@pytest.mark.parametrize(("name", "value"), [("GEOINTERP_KERNELS", "numba"), ("NUMBA_DISABLE_JIT", "1")])
def test_a_variable_passes_the_accelerator_by(cold, monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    monkeypatch.delattr(accelerator, "load")
    check_division()
    assert kernels.failures == []


def test_a_whole_job_runs_with_no_compiler(cli, cold):
    job = ["krige2d", "wells.csv", "--value", "thickness", "--model", "1 exp(900)", "--max-points", "8"]
    job += ["--cell", "1000", "--format", "csv"]
    uncompiled = process(*job, env={"NUMBA_DISABLE_JIT": "1", "GEOINTERP_CACHE": str(cold)}, check=True)
    assert not cold.exists()
    compiled = process(*job, check=True)
    tables = [np.loadtxt(each.stdout.splitlines()[1:], delimiter=",") for each in (uncompiled, compiled)]
    np.testing.assert_allclose(*tables, rtol=1e-11)
