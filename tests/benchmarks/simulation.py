"""Conditional simulation beside gaussianfft, and gstat's sequential method."""

import numpy as np
from measure import gstat, has_gstat, peer, show, show_ratio, timed, well_table


def _roughness(fields):
    """The semivariance at one step and at thirty, along x."""
    maps = fields.reshape(10, 300, 300)
    return ", ".join(f"{np.mean((maps[..., lag:] - maps[..., :-lag]) ** 2) / 2:.3f}" for lag in (1, 30))


def _beside_gaussianfft():
    work = "10 realisations of 1000 x 1000; ours honour 200 wells"
    line = (
        f"geointerp simulate {well_table(200)} --model '1 sph(2000)' --grid 0,0,10,10,1000,1000 --block 1 "
        "--realizations 10 -q -o fields.npz"
    )
    ours, alone, theirs = timed(line, f"{line} --threads 1", peer("gaussian_fft.py"))
    show_ratio(work, ours, theirs, "gaussianfft", "must 1.5, aim 3")
    show_ratio("  on one thread", alone, theirs, "gaussianfft", "")


def main():
    _beside_gaussianfft()
    work, table = "10 realisations of 300 x 300, 200 wells", well_table(200)
    line = (
        f"geointerp simulate {table} --model '0.1 nug + 1 sph(2000)' --grid 0,0,33,33,300,300 --block 1 "
        "--realizations 10 -q -o fields.npz"
    )
    ours, alone = timed(line, f"{line} --threads 1")
    if not has_gstat():
        return show(work, str(ours))
    theirs = timed(gstat("simulate.R", table, "gstat.bin"))
    show_ratio(work, ours, theirs, "gstat", "")
    show_ratio("  on one thread", alone, theirs, "gstat", "")
    fields = np.array([np.load("fields.npz")[f"sim{number}"] for number in range(1, 11)])
    return show(
        "  semivariance at 1 and 30 steps",
        _roughness(fields),
        "",
        f"gstat {_roughness(np.fromfile('gstat.bin'))}",
    )
