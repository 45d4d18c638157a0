"""One synthetic field, told in many ways, and the check that a command's answer does not depend on the way.

A `World` shuffles the rows, shifts, turns and stretches the map, and scales the values or changes their sign.
Each pair of a command's options is run in the plain world and in one drawn from the pair's names. Set
GEOINTERP_LAW_SEEDS to draw more than one.
"""

import math
import os
import warnings
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from itertools import combinations_with_replacement

import numpy as np
from support import wells

from geointerp import Faults, Grid, InputError, Outline, Raster

POINTS, VALUES = wells(24, seed=5)  # the values run from about 4 to 16
CELLS = Grid(0, 0, 125, 125, 8, 8)
FIT = 0.02  # a search of the likelihood stops this near its end
SEEDS = int(os.environ.get("GEOINTERP_LAW_SEEDS", "1"))


@dataclass(frozen=True)
class World:
    shuffle: int = 0  # a seed; 0 keeps the order
    shift: tuple = (0.0, 0.0)
    turn: float = 0.0  # degrees anticlockwise
    stretch: float = 1.0  # of x and y
    scale: float = 1.0  # of the values
    sign: int = 1

    @classmethod
    def drawn(cls, seed, without):
        """Stretches and scales are powers of ten, which keep the digits of a fitted model."""
        random = np.random.default_rng(seed)
        changes = {
            "shuffle": int(random.integers(1, 1000)),
            "shift": (random.uniform(-7e5, 7e5), random.uniform(1e6, 7e6)),
            "turn": random.uniform(5, 355),
            "stretch": random.choice([0.1, 10.0]),
            "scale": random.choice([1e-3, 0.1, 100.0]),
            "sign": -1,
        }
        if "oblique" in without:
            changes["turn"] = 90.0 * random.integers(1, 4)
        return cls(**{name: value for name, value in changes.items() if name not in without})

    def changes(self):
        """The worlds that each make one of this one's changes."""
        changed = [each.name for each in fields(self) if getattr(self, each.name) != each.default]
        return {name: World(**{name: getattr(self, name)}) for name in changed}

    @property
    def _matrix(self):
        cosine, sine = math.cos(math.radians(self.turn)), math.sin(math.radians(self.turn))
        return self.stretch * np.array([[cosine, sine], [-sine, cosine]])

    def points(self, points):
        return np.asarray(points, float) @ self._matrix + self.shift

    def value(self, value):
        return self.sign * self.scale * value

    def azimuth(self, azimuth):
        return (azimuth - self.turn) % 180

    def table(self, points, **columns):
        x, y = self.points(points).T
        order = np.random.default_rng(self.shuffle).permutation(len(x)) if self.shuffle else slice(None)
        return {name: np.asarray(column)[order] for name, column in {"x": x, "y": y, **columns}.items()}

    def grid(self, grid=CELLS):
        (x0, y0), size = self.points([grid.x0, grid.y0]), self.stretch * grid.dx
        return Grid(x0, y0, size, size, grid.nx, grid.ny, self.turn)

    def raster(self, function, grid=CELLS):
        return Raster(self.grid(grid), grid.fill(function(*grid.centres().T)))

    def outline(self, *corners, name=""):
        ring = self.points(corners or [(40, 90), (930, 30), (980, 870), (480, 960), (70, 700)])
        return Outline.from_rings(ring, name=name)

    def faults(self):
        return Faults([self.points([(430, -3000), (520, 400), (470, 630)])])

    def model(self, sill, nugget=0.0, kind="nug", minor=None, shape="sph"):
        ranges = f"{600 * self.stretch}" + (f", {minor * self.stretch}, {self.azimuth(30)}" if minor else "")
        return f"{nugget} {kind} + " * bool(nugget) + f"{sill} {shape}({ranges})"

    def plain_points(self, columns):
        return (np.column_stack([columns["x"], columns["y"]]) - self.shift) @ np.linalg.inv(self._matrix)

    def by_site(self, columns):
        """The rows in an order that is the same in every world."""
        order = np.lexsort(self.plain_points(columns).round(3).T)
        return {name: column[order] for name, column in columns.items()}


@dataclass(frozen=True)
class Option:
    """Keywords for a world, the changes that they cannot follow, and what they promise of the answer.

    `gives` says which others it excludes. `tolerance` allows for a search that stops short, such as a fit.
    """

    keywords: Callable[[World], dict] = lambda world: {}
    without: str = ""
    promise: Callable[[dict, set], bool] = lambda answer, names: True
    tolerance: float = 1e-6
    gives: frozenset = field(default_factory=frozenset)


def fitted(keywords=lambda world: {}, **more):
    """An option that fits a model. The ranges that are tried follow the box around the wells."""
    return Option(keywords, "oblique", tolerance=FIT, **more)


def fixed(without="", **keywords):
    """An option that is the same in every world."""
    return Option(lambda world: keywords, without)


def _answer(run, world, options):
    keywords = {key: value for option in options.values() for key, value in option.keywords(world).items()}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        try:
            return run(world, set(options), keywords)
        except InputError as error:
            return str(error)


def _differences(plain, other, tolerance):
    if isinstance(plain, str) or isinstance(other, str):
        refusals = [each for each in (plain, other) if isinstance(each, str)]
        return [] if len(refusals) == 2 else [f"only one is refused: {refusals[0]}"]
    found = []
    for name, values in plain.items():
        values, others = np.asarray(values, float), np.asarray(other[name], float)
        size = np.abs(np.nan_to_num(values)).max(initial=0.0)
        if values.shape != others.shape or (np.isnan(values) != np.isnan(others)).any():
            found.append(f"{name} has other rows or gaps")
        elif (gap := np.abs(np.nan_to_num(values - others)).max(initial=0.0)) > tolerance * size + 1e-9:
            found.append(f"{name} differs by {gap:.2g} in {size:.2g}")
    return found


def _can_meet(one, other):
    return one is other or (one.gives | set(one.keywords(World()))).isdisjoint(
        other.gives | set(other.keywords(World()))
    )


def check_laws(run, options, without="", in_pairs=None):
    """Fail with all that goes wrong in any pair. `run(world, names, keywords)` answers in plain terms.

    `in_pairs` gives the changes that a pair cannot follow, though each of its options can.
    """
    broken, ran, refusals = [], set(), {}
    for pair in combinations_with_replacement(options, 2):
        chosen, label = {name: options[name] for name in pair}, " + ".join(dict.fromkeys(pair))
        if not _can_meet(options[pair[0]], options[pair[1]]):
            continue
        plain, tolerance = _answer(run, World(), chosen), max(each.tolerance for each in chosen.values())
        if isinstance(plain, str):
            refusals[label] = plain
        else:
            ran.update(pair)
            broken += [
                f"{label}: {name} breaks its promise"
                for name in chosen
                if not chosen[name].promise(plain, set(pair))
            ]
        exempt = [without, (in_pairs or {}).get(label, ""), *(each.without for each in chosen.values())]
        exempt = " ".join(exempt).split()
        for seed in range(SEEDS):
            world = World.drawn([zlib.crc32(label.encode()), seed], exempt)
            if found := _differences(plain, _answer(run, world, chosen), tolerance):
                singly = {
                    name: _differences(plain, _answer(run, each, chosen), tolerance)
                    for name, each in world.changes().items()
                }
                broken.append(f"{label}: {found[0]}, by {[name for name in singly if singly[name]] or world}")
    broken += [f"{name} is always refused: {refusals[name]}" for name in options.keys() - ran]
    assert not broken, "\n".join(broken)
