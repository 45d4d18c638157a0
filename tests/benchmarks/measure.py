"""Timing whole processes, and the line that each benchmark prints. All data made here are synthetic."""

import os
import shlex
import shutil
import subprocess
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from support import ENVIRONMENT, wells, write_table

PEERS = Path(__file__).parent / "peers"


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float  # peak resident memory

    def __str__(self):
        return f"{self.seconds:.3g} s, {self.megabytes:,.0f} MB"


def _once(words):
    # A child's peak memory starts from its parent's, so a small process in between does the measuring.
    shown = subprocess.run(
        ["python", "-S", PEERS.parent / "stopwatch.py", *words],
        env=ENVIRONMENT,
        capture_output=True,
        text=True,
    )
    if shown.returncode:
        raise SystemExit(f"{shlex.join(map(str, words))} failed:\n{shown.stderr}")
    return Run(*map(float, shown.stdout.split()))


def timed(*lines, repeats=3):
    """The median run of each command line. They take turns, so that a busy spell slows them all."""
    rounds = [[_once(shlex.split(line)) for line in lines] for _ in range(repeats)]
    medians = [sorted(runs, key=lambda run: run.seconds)[repeats // 2] for runs in zip(*rounds, strict=True)]
    return medians if len(lines) > 1 else medians[0]


def called(function, repeats=3):
    """The median seconds of a call in this process, and its result."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = function()
        seconds.append(time.perf_counter() - start)
    return float(np.median(seconds)), result


@cache
def has_gstat():
    found = (
        shutil.which("Rscript")
        and not subprocess.run(["Rscript", "-e", "library(gstat)"], capture_output=True).returncode
    )
    if not found:
        print("gstat is not installed (Debian: r-cran-gstat); its rows are left out")
    return bool(found)


def gstat(script, *arguments):
    return shlex.join(["Rscript", os.fspath(PEERS / script), *map(str, arguments)])


def peer(script, *arguments):
    """The command line of a peer that is a Python library."""
    return shlex.join(["python", os.fspath(PEERS / script), *map(str, arguments)])


def well_table(count):
    """The name of a table of so many wells on a square of 10 km."""
    name = f"wells_{count}.csv"
    if not Path(name).exists():
        write_table(name, "x,y,z", *wells(count, seed=count, size=10_000.0))
    return name


def show(work, figure, target="", detail=""):
    print(f"{work:<62}{figure:>16}   {target:<24}{detail}".rstrip(), flush=True)


def show_ratio(work, ours, theirs, peer, target):
    """`ours` and `theirs` are runs, or seconds."""
    mine, others = (getattr(each, "seconds", each) for each in (ours, theirs))
    ours, theirs = (each if isinstance(each, Run) else f"{each:.3g} s" for each in (ours, theirs))
    show(work, f"{others / mine:.1f} x {peer}", target, f"ours {ours}; {peer} {theirs}")


def agree(what, ours, theirs, within):
    difference = float(np.abs(np.asarray(ours) - theirs).max())
    if not difference <= within:
        raise SystemExit(f"{what} differ by {difference:.2g}, which is over {within:g}")
    show(f"  largest difference in {what}", f"{difference:.1e}")
