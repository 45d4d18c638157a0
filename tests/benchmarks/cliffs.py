"""Time against wells, with no options. The picture goes to build/cliffs.png."""

from itertools import pairwise

from matplotlib.figure import Figure
from measure import show, timed, well_table
from support import ROOT

# Defaults change their method after 400 wells (the fit), and after 2,000 (the neighbourhood).
WELLS = (10, 30, 100, 400, 401, 1000, 2000, 2001, 10_000, 100_000)
JOBS = {
    "krige2d": "--grid 0,0,10,10,1000,1000",
    "simulate": "--grid 0,0,20,20,500,500 --realizations 10",
    "volume": "--grid 0,0,20,20,500,500",
    "infill": "--grid 0,0,100,100,100,100 --count 3",
}


def main():
    figure = Figure(layout="constrained")
    axes = figure.subplots()
    for command, flags in JOBS.items():
        lines = (f"geointerp {command} {well_table(count)} {flags} -q -o out.npz" for count in WELLS)
        seconds = [run.seconds for run in timed(*lines, repeats=1)]
        axes.loglog(WELLS, seconds, ".-", label=f"{command} {flags}")
        step = max(max(pair) / min(pair) for pair in pairwise(seconds))
        show(
            f"{command}: the largest step",
            f"{step:.1f} x",
            "at most 3",
            " ".join(f"{each:.1f}" for each in seconds),
        )
    axes.set(xlabel="wells (synthetic)", ylabel="seconds")
    axes.legend(fontsize=8)
    (ROOT / "build").mkdir(exist_ok=True)
    figure.savefig(ROOT / "build" / "cliffs.png")
