"""Conditional simulation beside gstat's sequential method."""

import numpy as np
from measure import gstat, has_gstat, show, show_ratio, timed, well_table


def _roughness(fields):
    """The semivariance at one step and at thirty, along x."""
    maps = fields.reshape(10, 300, 300)
    return ", ".join(f"{np.mean((maps[..., lag:] - maps[..., :-lag]) ** 2) / 2:.3f}" for lag in (1, 30))


def main():
    work, table = "10 realisations of 300 x 300, 200 wells", well_table(200)
    ours = timed(
        f"geointerp simulate {table} --model '0.1 nug + 1 sph(2000)' --grid 0,0,33,33,300,300 --block 1 "
        "--realizations 10 -q -o fields.npz"
    )
    if not has_gstat():
        return show(work, str(ours))
    show_ratio(work, ours, timed(gstat("simulate.R", table, "gstat.bin")), "gstat", "must 4, aim 20")
    fields = np.array([np.load("fields.npz")[f"sim{number}"] for number in range(1, 11)])
    return show(
        "  semivariance at 1 and 30 steps",
        _roughness(fields),
        "",
        f"gstat {_roughness(np.fromfile('gstat.bin'))}",
    )
