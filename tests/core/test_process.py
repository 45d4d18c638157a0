"""A call leaves the caller's process as it was, and its bits do not depend on that process."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from support import ENVIRONMENT

from geointerp.core.errors import InputError, import_extra

BLAS = """
import json, sys, threading
import geointerp
from geointerp.core.workers import single_blas

def threads():
    from threadpoolctl import threadpool_info
    return sorted({each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"})

def in_another_thread():
    with single_blas:
        entered.set()
        left.wait()
        seen.append(threads())

seen, entered, left = [], threading.Event(), threading.Event()
with single_blas:
    assert "scipy.linalg" not in sys.modules
    import scipy.linalg
    seen.append(threads())
usual = threads()
other = threading.Thread(target=in_another_thread)
with single_blas:
    other.start()
    entered.wait()
left.set()
other.join()
entered.clear()
(other := threading.Thread(target=in_another_thread)).start()
other.join()
print(json.dumps([seen, usual, threads()]))
"""
GIS = """
import json, os
before = dict(os.environ)
import geointerp
result = geointerp.grid("wells.csv", value="thickness", cell=900)
for name in ("m.tif", "m.gpkg", "m.nc", "m.gri", "m.png"):
    result.save(name)
for name in ("m.tif", "m.gpkg", "packed.nc"):
    geointerp.convert(name)
result.to_xarray()
print(json.dumps([before, dict(os.environ)]))
"""


def printed_by(script, without):
    environment = {name: value for name, value in ENVIRONMENT.items() if not name.startswith(without)}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_every_blas_has_one_thread_inside_any_block_and_its_own_number_afterwards():
    inside, usual, afterwards = printed_by(BLAS, without=("OPENBLAS_",))
    assert (inside, afterwards) == ([[1]] * 3, usual)


def test_the_extras_leave_the_environment_as_it_was(folder):
    import netCDF4

    with netCDF4.Dataset("packed.nc", "w") as file:
        for axis in "xy":
            file.createDimension(axis, 3)
            file.createVariable(axis, "f8", axis)[:] = [0, 1, 2]
        packing = "zstd" if file.has_zstd_filter() else "zlib"  # zstd is a plug-in, found by a variable
        file.createVariable("z", "f4", ("y", "x"), compression=packing)[:] = 1
    before, after = printed_by(GIS, without=("GDAL_", "PROJ_", "HDF5_", "KMP_", "OPENBLAS_"))
    assert after == before


@pytest.mark.parametrize(
    ("code", "words"),
    [
        (
            "raise ImportError('DLL load failed while importing _base')",
            "DLL load failed while importing _base",
        ),
        ("raise OSError('gdal.dll is not a valid application')", "gdal.dll"),
        ("import its_own_dependency", "its_own_dependency"),
        ("raise ImportError('see the FAQ') from ImportError('no libgdal.so')", "no libgdal.so"),
    ],
)
def test_an_extra_that_fails_to_load_is_not_called_missing(folder, monkeypatch, code, words):
    Path("broken_extra.py").write_text(code)
    monkeypatch.syspath_prepend(folder)
    with pytest.raises(InputError, match=f"installed but cannot be loaded .*{words}"):
        import_extra("broken_extra", "gis", "GeoTIFF")
    with pytest.raises(InputError, match="needs the 'gis' extra"):
        import_extra("absent_extra.raw", "gis", "GeoTIFF")
