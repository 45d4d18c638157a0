"""A real Dask scheduler and two worker processes on loopback, started here."""

import json
import socket
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from distributed import Client
from support import PROGRAM, PYTHON, has_ended, not_under_wine, process, wait_until, wells, write_table

import geointerp
from geointerp.core import cluster as connection

pytestmark = not_under_wine("Dask waits for ever for the coarse ticks of Windows's clock, which Wine's lacks")
DASK = [sys.executable, "-m", "dask"]
LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    home = tmp_path_factory.mktemp("cluster")  # holds none of the jobs' files

    def start(*arguments):
        return subprocess.Popen(
            [*DASK, *arguments, *LOCAL], cwd=home, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )

    children = [start("scheduler", "--port", "0", "--scheduler-file", "address.json")]
    try:
        wait_until(
            lambda: (home / "address.json").exists() and (home / "address.json").read_text().endswith("}")
        )
        address = json.loads((home / "address.json").read_text())["address"]
        children += [start("worker", address, "--nthreads", "2", "--no-nanny") for _ in range(2)]
        with Client(address) as client:
            client.wait_for_workers(2, timeout=90)
            yield SimpleNamespace(
                address=address, client=client, workers=children[1:], scheduler=children[0], start=start
            )
    finally:
        for child in children:
            child.kill()
            child.wait()


@pytest.mark.parametrize(
    "line",
    [
        "krige2d big.csv --model 1sph(300) --max-points 16 --cell 2.5",
        "krige2d small.csv --model 1exp(300) --cell 2.5",
        "simulate small.csv --model 1exp(300) --cell 100 --realizations 70",
        "volume small.csv --thickness-model 9exp(300) --cell 100 --block 1 --realizations 12",
        "cut --b 1:2:1 --c 0:0.5:0.25",
        "optimize --simulator mod --axis ti2=0:204:6 --axis deve=5:175:5 --budget 14 --batch 2",
    ],
)
def test_same_bytes_as_a_local_run(cluster, folder, line):
    write_table("big.csv", "x,y,z", *wells(3000))
    write_table("small.csv", "x,y,z", *wells(300))
    before = cluster.client.run_on_scheduler(lambda dask_scheduler: dask_scheduler.n_tasks)
    local, remote = (
        process(*line.split(), "--format", "csv", *more) for more in ([], ["--scheduler", cluster.address])
    )
    assert (remote.returncode, remote.stdout == local.stdout) == (0, True), remote.stderr
    assert cluster.client.run_on_scheduler(lambda dask_scheduler: dask_scheduler.n_tasks) > before


def test_realisations_of_a_flood_and_its_cases_travel(cluster, cli):
    cli(
        "simulate sitio_flood.csv --value permeability --normal-score --model 1exp(900) "
        "--cell 300 --realizations 3 -o k.csv"
    )
    cli("waterflood sitio_flood.csv --permeability k.csv --thickness 9 --porosity 0.2 --dump-job -o f.yaml")
    for line in ("waterflood f.yaml", "optimize f.yaml --simulator waterflood --axis I1.rate=400,600"):
        assert cli.json(f"{line} --scheduler {cluster.address}") == cli.json(line)


def test_a_result_leaves_a_worker_and_feeds_a_command_on_another(cluster, folder):
    given, keywords = folder / "wells.csv", {"value": "thickness", "model": "5400 exp(2000)", "cell": 700}
    kriged = cluster.client.submit(geointerp.krige2d, given, **keywords)
    contours = cluster.client.submit(geointerp.map, kriged)
    here = geointerp.krige2d(given, **keywords)
    for theirs, ours in ((kriged.result(), here), (contours.result(), geointerp.map(here))):
        for form in ("json", "txt", "svg"):
            theirs.save(f"theirs.{form}")
            ours.save(f"ours.{form}")
            assert Path(f"theirs.{form}").read_bytes() == Path(f"ours.{form}").read_bytes()


def test_batch_needs_no_shared_disk(cluster, folder):
    line = ["batch", "volume", "wells_volume.yaml", "wells.csv", "--out-dir"]
    for more in (["local"], ["remote", "--scheduler", cluster.address]):
        assert process(*line, *more, "--", "--cell", "500", "-o", ".asc").returncode == 0
    local, remote = (
        {path.name: path.read_bytes() for path in Path(name).glob("w*")} for name in ("local", "remote")
    )
    assert (len(local), remote) == (4, local)


def test_workers_with_another_version_are_refused(cluster, cli, monkeypatch):
    monkeypatch.setattr(connection, "__version__", "0.0.0")
    cli.refuses(f"cut --scheduler {cluster.address}", "a worker has geointerp", "0.0.0")


def test_an_unreachable_scheduler_is_refused(cli):
    with socket.create_server(("127.0.0.1", 0)) as server:
        port = server.getsockname()[1]
    cli.refuses(f"cut --scheduler tcp://127.0.0.1:{port}", "no Dask scheduler answers")


def sleeping_simulator(cluster):
    """Start a search whose first case sleeps on a worker. Return the client's process and the case's id."""
    script = Path("sleeper.py").absolute()
    script.write_text(
        "import os, sys, time; home = os.path.dirname(sys.argv[0])\n"
        "if not os.path.exists(home + '/pid'):\n"
        "    with open(home + '/draft', 'w') as file: print(os.getpid(), file=file)\n"
        "    os.replace(home + '/draft', home + '/pid'); time.sleep(200)\n"
        "print(sys.argv[1])"
    )
    line = [
        "optimize",
        "--command",
        f"{PYTHON} -S {script.as_posix()} {{a}}",
        "--axis",
        "a=1,2",
        "--budget",
        "1",
    ]
    child = subprocess.Popen([*PROGRAM, *line, "--scheduler", cluster.address], stderr=subprocess.DEVNULL)
    wait_until(Path("pid").exists)
    return child, int(Path("pid").read_text())


@pytest.mark.parametrize("ending", ["terminate", "kill"])
def test_a_simulator_on_a_worker_ends_with_the_client(cluster, folder, ending):
    child, simulator = sleeping_simulator(cluster)
    getattr(child, ending)()
    child.wait()
    wait_until(lambda: has_ended(simulator), 30)
    assert all(worker.poll() is None for worker in cluster.workers)


def test_the_job_ends_whole_when_a_worker_is_killed(cluster, folder):
    line = [
        "cut",
        "--c",
        "-0.9:0.9:0.15",
        "--d",
        "-0.9:0.9:0.15",
        "--rates",
        "0.6,0.6,0.6,2.2",
        "--format",
        "csv",
    ]
    child = subprocess.Popen([*PROGRAM, *line, "--scheduler", cluster.address], stdout=subprocess.PIPE)
    wait_until(lambda: all(cluster.client.processing().values()))
    cluster.workers[0].kill()
    assert child.poll() is None
    assert child.communicate(timeout=200)[0] == process(*line).stdout


def killing(*children):
    """Return a simulator's command that kills these processes of the cluster."""
    code = f"import os, time; [os.kill(pid, 9) for pid in {[each.pid for each in children]}]; time.sleep(9)"
    return f"{PYTHON} -S -c '{code}' {{a}}"


def test_losing_the_last_worker_ends_the_job(cluster, cli, monkeypatch):
    monkeypatch.setattr(connection, "_WITHOUT_WORKERS", 0.5)
    wait_until(lambda: len(cluster.client.nthreads()) == sum(each.poll() is None for each in cluster.workers))
    stop = killing(*(each for each in cluster.workers if each.poll() is None))
    found = cli.attempt(["optimize", "--command", stop, "--axis", "a=0:1", "--scheduler", cluster.address])
    assert (found.status, "has no workers left" in found.err) == (1, True)


def test_losing_the_scheduler_takes_one_line(cluster, folder):
    worker = cluster.start("worker", cluster.address, "--nthreads", "1", "--no-nanny")
    try:
        cluster.client.wait_for_workers(1, timeout=90)
        stop = killing(cluster.scheduler)
        found = process("optimize", "--command", stop, "--axis", "a=0:1", "--scheduler", cluster.address)
    finally:
        worker.kill()
        worker.wait()
    assert found.returncode == 1
    assert (
        found.stderr.decode().splitlines()[0]
        == f"geointerp: error: {cluster.address}: the scheduler was lost"
    )
