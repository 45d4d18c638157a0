"""`make bench`: run every part, or those that are named, in a scratch folder."""

import contextlib
import importlib
import sys
import tempfile
from pathlib import Path

PARTS = [
    "kriging",
    "cokriging",
    "defaults",
    "cliffs",
    "maps",
    "variograms",
    "fitting",
    "intervals",
    "ranges",
    "simulation",
    "facies",
    "surfaces",
    "floods",
    "optimisation",
    "waterfloods",
    "startup",
    "large_inputs",
]

if __name__ == "__main__":
    sys.path.append(str(Path(__file__).parents[1]))
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"no part is called {' or '.join(unknown)}; the parts are {' '.join(PARTS)}")
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        for name in sys.argv[1:] or PARTS:
            part = importlib.import_module(name)
            print(f"\n{name}: {part.__doc__.splitlines()[0]}", flush=True)
            part.main()
