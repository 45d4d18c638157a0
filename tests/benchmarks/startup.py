"""Thesis-sized jobs as whole processes, first runs, and a batch beside a shell loop."""

import shutil
from pathlib import Path

from measure import show, show_ratio, timed

IMPORTS = "python -c 'import click, yaml, numpy'"
INSTANT = [
    "--help",
    "regsph",
    "udis --factors 2 --levels 35",
    "mod",
    "splint waveform.deck",
    "lsq schedule.deck --degree 4",
]
COMPILED = ["krige2d synthetic_field.deck", "cut pattern.deck", "cut --b 2"]
FIRST_RUNS = [
    "krige2d synthetic_field.deck",
    "volume wells_volume.yaml --realizations 20",
    "grid wells.csv --value thickness --method all --faults faults.csv",
]


def main():
    timed("geointerp example all", repeats=1)
    for line in INSTANT:
        ours, imports = timed(f"geointerp {line}", IMPORTS, repeats=21)
        detail = f"{ours.seconds:.3f} s; the imports {imports.seconds:.3f} s"
        show(line, f"{ours.seconds / imports.seconds:.2f} x imports", "at most 1.6, aim 1.2", detail)
    for line in COMPILED:
        show(line, str(timed(f"geointerp {line}", repeats=5)), "under 2 s")
    for number, line in enumerate(FIRST_RUNS):
        cold = timed(f"env GEOINTERP_CACHE=empty{number} geointerp {line}", repeats=1)
        show(f"first run, compiling: {line.split()[0]}", str(cold), "under 20 s")
    decks = " ".join(shutil.copy("schedule.deck", f"deck{number}.deck") for number in range(200))
    Path("loop.sh").write_text(f"for deck in {decks}; do geointerp lsq $deck --degree 4 > $deck.txt; done")
    ours = timed(f"geointerp batch lsq {decks} --out-dir out --force -- --degree 4")
    show_ratio("batch of 200 decks of lsq", ours, timed("sh loop.sh", repeats=1), "loop", "must 10")
