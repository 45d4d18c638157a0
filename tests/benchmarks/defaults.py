"""The jobs that users run with no options, in units of H: the first release's time for the headline job."""

import io
import shutil
import subprocess
import tarfile
from pathlib import Path

import numpy as np
from measure import peer, show, show_ratio, timed, well_table
from support import ROOT

FIRST_RELEASE = "931350d"
GRID = "--grid 0,0,10,10,1000,1000 -q -o blocks.npz"


def _headline(model="sph(2000)"):
    return f"krige2d {well_table(10_000)} --model '0.1 nug + 1 {model}' --max-points 32 {GRID}"


def _first_release():
    """Its command, from the repository's history; or else today's."""
    archive = subprocess.run(["git", "-C", ROOT, "archive", FIRST_RELEASE, "geointerp"], capture_output=True)
    if archive.returncode:
        print("the first release is not in this clone's history; H is today's time")
        return "geointerp"
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall("release", filter="data")
    return f"env PYTHONPATH={Path('release').absolute()} GEOINTERP_CACHE=release/kernels python -m geointerp"


def _beside_peers():
    table = well_table(10_000)
    line = (
        f"geointerp krige2d {table} --model '0.1 nug + 1 sph(2000)' --max-points 32 --block 1 "
        "--grid 0,0,50,50,200,200 -q -o blocks.npz"
    )
    ours, alone = timed(line, f"{line} --threads 1")
    theirs = timed(peer("gstlearn_kriging.py", table), repeats=1)
    show_ratio("200 x 200 points, 10,000 wells, nearest 32", ours, theirs, "gstlearn", "")
    show_ratio("  on one thread", alone, theirs, "gstlearn", "")
    differences = np.abs(np.load("blocks.npz")["estimate"] - np.load("peer.npz")["estimate"])
    show("  99th percentile of the difference in estimates", f"{np.percentile(differences, 99):.1e}")
    if not shutil.which("gmt"):
        return print("GMT is not installed (Debian: gmt); its rows are left out")
    line = f"geointerp krige2d {well_table(100_000)} --block 1 {GRID}"
    ours, alone = timed(line, f"{line} --threads 1", repeats=1)
    theirs = timed(f"gmt surface {well_table(100_000)} -h1 -R0/10000/0/10000 -I10 -r -Gpeer.nc", repeats=1)
    show_ratio(
        "A million points from 100,000 wells; ours with fit and variances", ours, theirs, "GMT surface", ""
    )
    return show_ratio("  on one thread", alone, theirs, "GMT surface", "")


def main():
    release = f"{_first_release()} {_headline()}"
    timed(release, repeats=1)  # which compiles its kernels
    subprocess.run(["python", "-m", "geointerp", "example", "wells"], capture_output=True, check=True)
    jobs = {
        "The headline": (_headline(), "no slower"),
        "  with a Matérn model": (_headline("mat(500, nu=1)"), "must 1.5, aim 1.2"),
        "A million blocks, no options, 200 wells": (f"krige2d {well_table(200)} {GRID}", "must 3, aim 1.5"),
        "  2,000 wells": (f"krige2d {well_table(2000)} {GRID}", "must 10, aim 4"),
        "  10,000 wells": (f"krige2d {well_table(10_000)} {GRID}", "must 4, aim 2.5"),
        "  100,000 wells": (f"krige2d {well_table(100_000)} {GRID}", "twice the last"),
        "volume of the sample wells": ("volume wells_volume.yaml", ""),
        "  with 200 realisations": ("volume wells_volume.yaml --realizations 200", "must 5, aim 2"),
    }
    unit, *runs = timed(release, *(f"geointerp {line}" for line, _ in jobs.values()))
    show("H", str(unit))
    for (work, (_, target)), run in zip(jobs.items(), runs, strict=True):
        show(work, f"{run.seconds / unit.seconds:.2f} H", target, str(run))
    job = "wells.csv --porosity porosity --sw sw --outline outline.csv --cell 45"
    volume, infill = timed(f"geointerp volume {job}", f"geointerp infill {job} --count 10")
    show(
        "infill: 10 wells among 10,000 cells",
        f"{infill.seconds / volume.seconds:.1f} x volume",
        "at most 5",
        str(infill),
    )
    _beside_peers()
