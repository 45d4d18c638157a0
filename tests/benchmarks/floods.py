"""Pan's whole sweep of patterns, by the exact method."""

from measure import show, timed

SWEEP = "geointerp cut --b 1:4:1 --c -1:1:0.08 --d-over-b -1:1:0.08 -q -o sweep.csv"


def main():
    show("2,704 patterns, equal rates", str(timed(SWEEP, repeats=1)), "must 90 s, aim 15 s")
    show("  with rates that have no symmetry", str(timed(f"{SWEEP} --rates 0.4,0.8,1.2,1.6", repeats=1)))
