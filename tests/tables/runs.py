"""The runs behind one table: FOLDER/NAME.PART.json for each part, and their listings in FOLDER/NAME.log."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np

ACRES_PER_UNIT, UNITS_PER_SQUARE_INCH = 0.242, 95  # of Ofoh's planimeter
TIME_LEVELS = 11  # of Pan's Table 6.2


def _error_of_simulation(runs, _part):
    simulated, exact = (runs.get(part, "breakthrough") for part in ("simulated", "analytical"))
    return 100 * np.abs(simulated / exact - 1)


# What the sources print, and no command gives by name.
_DERIVED = {
    "rows": lambda runs, part: len(next(iter(runs.trees[part]["data"].values()))),
    "row": lambda runs, part: np.arange(runs.get(part, "rows")),
    "planimeter": lambda runs, part: runs.get(part, "area") / ACRES_PER_UNIT,
    "square_inches": lambda runs, part: runs.get(part, "planimeter") / UNITS_PER_SQUARE_INCH,
    "interval": lambda runs, part: -np.diff(runs.get(part, "capacity"), append=np.nan),
    "error_percent": _error_of_simulation,
    "patterns": lambda runs, part: runs.get(part, "surfaces.1.count") / TIME_LEVELS,
}


@dataclass
class Runs:
    table: str
    trees: dict  # each part's JSON
    listing: str

    @classmethod
    def read(cls, folder: Path, table: str):
        paths = folder.glob(f"{table}.*.json")
        trees = {path.suffixes[-2][1:]: json.loads(path.read_text("utf-8")) for path in paths}
        return cls(table, trees, (folder / f"{table}.log").read_text("utf-8"))

    def json(self, part="main"):
        return self.trees[part]

    def columns(self, part="main"):
        return {name: self.get(part, name) for name in self.trees[part]["data"]}

    def get(self, part, name):
        """A column of the data, a derived value, or what lies at a path such as maximum.position.0."""
        found = self.trees[part]
        if name in found["data"]:
            return np.array(found["data"][name], dtype=str if name == "shape" else float)
        if name in _DERIVED:
            return _DERIVED[name](self, part)
        for step in name.split("."):
            found = found[int(step) if isinstance(found, list) else step]
        return np.nan if found is None else found
