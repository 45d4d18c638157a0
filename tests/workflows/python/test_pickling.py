"""A result that has been pickled does all that it did, with the same bytes."""

import multiprocessing
import pickle
import shlex
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest
from support import ENVIRONMENT

import geointerp
from geointerp.workflows.python import pickling

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

MAP = "wells.csv value=thickness cell=700"
MODEL = "'model=45 nug + 5400 exp(2000)'"
# A job for each place where a report is made.
JOBS = [
    "convert wells.csv",
    "convert synthetic_seismic.asc",
    "convert leases.csv kind=outline",
    "convert faults.csv kind=faults",
    "cut pattern.deck",
    "flood contours.csv",
    f"grid {MAP} faults=faults.csv data_crs=EPSG:32614",
    f"grid {MAP} method=trend",
    "grid wells.csv value=thickness method=trend residuals=true",
    "grid sitio_grande.csv method=all",
    "infill wells.csv 'thickness_model=5400 exp(2000)' outline=outline.csv cell=700 count=2",
    f"join {MAP}",
    "krig schedule.deck degree=2",
    f"krige2d {MAP} {MODEL} outline=outline.csv faults=faults.csv exceed=50",
    f"krige2d wells.csv value=thickness {MODEL} cross_validate=true",
    "krige2d synthetic_field.deck",
    "lsq schedule.csv degree=3",
    "map synthetic_seismic.asc interval=20",
    "mod cases.deck",
    "optimize pan_schedule.yaml",
    "regsph cores.deck",
    f"simulate {MAP} {MODEL} realizations=2",
    "splint curve.csv",
    "splint waveform.deck",
    "stats wells.csv value=thickness",
    "udis design.deck",
    "vario wells.csv value=thickness",
    "vario wells.csv value=thickness map=true",
    "volume wells_volume.yaml cell=700",
    "waterflood sitio_flood.csv thickness=10 porosity=0.15 cell=500",
]
FORMATS = ["csv", "json", "txt", "asc", "nc", "geojson", "dxf", "gslib", "DATA", "svg"]


def run(job):
    command, given, *keywords = shlex.split(job)
    return getattr(geointerp, command)(given, **dict(each.split("=") for each in keywords))


def all_that_it_gives(result, formats=FORMATS):
    found = {"notes": result.notes, "grid": result.grid, "crs": result.crs, "listing": result.listing()}
    found |= {name: repr(column.tolist()) for name, column in result.columns.items()}
    for form in formats:
        try:
            result.save(f"saved.{form}")
            found[form] = Path(f"saved.{form}").read_bytes()
        except geointerp.InputError as error:
            found[form] = str(error)
    return found


def test_every_command_has_a_job():
    assert {job.split()[0] for job in JOBS} == set(geointerp.workflows.NAMES)


@pytest.mark.parametrize("job", JOBS)
def test_a_pickled_result_gives_the_same_bytes_without_its_inputs(folder, job):
    result = run(job)
    pickled = pickle.dumps(result)
    expected = all_that_it_gives(result)
    for path in folder.iterdir():
        path.unlink()
    copy = pickle.loads(pickle.dumps(pickle.loads(pickled)))
    assert all_that_it_gives(copy) == expected
    assert copy.to_xarray().identical(result.to_xarray())


@pytest.mark.parametrize("way", sorted({"spawn", "fork"} & set(multiprocessing.get_all_start_methods())))
def test_a_result_leaves_a_process_pool_and_enters_one(folder, way):
    keywords = {"value": "thickness", "model": "5400 exp(2000)", "cell": 700, "faults": "faults.csv"}
    here = geointerp.krige2d("wells.csv", **keywords)
    with ProcessPoolExecutor(1, multiprocessing.get_context(way)) as pool:
        there = pool.submit(geointerp.krige2d, "wells.csv", **keywords).result()
        contours = pool.submit(geointerp.map, there).result()
    assert all_that_it_gives(there, ["tif", "png"]) == all_that_it_gives(here, ["tif", "png"])
    assert all_that_it_gives(contours, ["dxf"]) == all_that_it_gives(geointerp.map(here), ["dxf"])


def test_a_result_that_was_drawn_opens_without_matplotlib(folder):
    result = run(f"grid {MAP}")
    result.plot()
    Path("result.pickle").write_bytes(pickle.dumps(result))
    script = (
        "import pickle, sys; sys.modules['matplotlib'] = None\n"
        "result = pickle.load(open('result.pickle', 'rb')); result.save('there.txt'); result.plot()"
    )
    done = subprocess.run([sys.executable, "-c", script], env=ENVIRONMENT, capture_output=True, text=True)
    assert "needs the 'plot' extra" in done.stderr.splitlines()[-1]
    assert Path("there.txt").read_text("utf-8") == result.listing()


def test_a_pickle_of_another_version_is_refused(folder, monkeypatch):
    pickled = pickle.dumps(run("splint curve.csv"))
    monkeypatch.setattr(pickling, "__version__", "9.9")
    with pytest.raises(pickle.UnpicklingError, match=r"this is geointerp 9\.9"):
        pickle.loads(pickled)


def test_an_input_is_spared_from_any_folder_and_after_travelling(folder, monkeypatch):
    result, before = run("stats wells.csv"), Path("wells.csv").read_bytes()
    Path("below").mkdir()
    monkeypatch.chdir("below")
    for each in (result, pickle.loads(pickle.dumps(result))):
        with pytest.raises(geointerp.InputError, match="is also the input"):
            each.save("../wells.csv")
        each.save("wells.csv")
    assert Path("../wells.csv").read_bytes() == before != Path("wells.csv").read_bytes()
