"""Exhaustive maps to draw wells from: public ones where they are at hand, and else synthetic ones."""

import math
import os
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import numpy as np
from support import ROOT
from synthetic_fields import faulted_field, pinch_out, smooth_field

import geointerp
from geointerp import Grid, Raster

DATA = Path(os.environ.get("GEOINTERP_DATA", ROOT.parent / "shared" / "data"))
SIDE = 20.0  # of every cell
_CELLS = 900  # about so many are kriged
_SQUARE = Grid(0, 0, 10, 10, 100, 100)


@dataclass(frozen=True)
class Field:
    """Arrays (rows, columns), with NaN outside. An `unseen` field played no part in the design."""

    name: str
    variables: dict = field(repr=False)
    unseen: bool = False
    seismic: np.ndarray | None = None

    @property
    def first(self):
        return next(iter(self.variables.values()))

    @property
    def grid(self):
        return Grid(0, 0, SIDE, SIDE, *self.first.shape[::-1])

    def coarse(self):
        """Larger cells, and the share of each that is inside the field, to stand as its net-to-gross."""
        step = math.ceil(math.sqrt(self.first.size / _CELLS))
        inside = np.pad(np.isfinite(self.first), [(0, -n % step) for n in self.first.shape])
        share = inside.reshape(len(inside) // step, step, -1, step).mean(axis=(1, 3))
        return Raster(
            Grid(0, 0, step * SIDE, step * SIDE, *share.shape[::-1]), np.where(share > 0, share, np.nan)
        )

    def sites(self, count, design, random):
        """Flat indices of distinct cells."""
        cells = np.flatnonzero(np.isfinite(self.first))
        points, values = self.grid.centres(cells), self.first.ravel()[cells]
        if design.startswith("seismic"):
            ranks = self.seismic.ravel()[cells].argsort().argsort() + 1.0
            if np.corrcoef(ranks, values)[0, 1] < 0:
                ranks = len(cells) + 1 - ranks
            weights = ranks ** int(design[-1])
            return random.choice(cells, count, replace=False, p=weights / weights.sum())
        chosen = list(random.choice(len(cells), count if design == "random" else count // 3, replace=False))
        centres, spread = random.choice(len(cells), 3), 0.07 * math.sqrt(len(cells)) * SIDE
        while len(chosen) < count:
            if design == "step-out":
                centres = sorted(chosen, key=lambda site: -values[site])[: max(len(chosen) // 4, 1)]
            spot = points[random.choice(centres)] + random.normal(0, spread, 2)
            if (site := int(np.abs(points - spot).sum(axis=1).argmin())) not in chosen:
                chosen.append(site)
        return cells[chosen]


def _public(name):
    return np.load(DATA / "fields" / f"{name}.npy").astype(float)


def _three(name):
    variables = _public(name)
    return dict(
        zip(
            ("thickness", "porosity", "sw"),
            np.where(np.isnan(variables.sum(axis=0)), np.nan, variables),
            strict=True,
        )
    )


def _on_square(function):
    return _SQUARE.fill(function(_SQUARE.centres()))


def _smooth(seed, length=100.0):
    return _on_square(smooth_field(np.random.default_rng(seed), length))


def _blurred_copy(values, seed):
    """A synthetic second map, correlated at 0.8."""
    grid = Grid(0, 0, 1, 1, *values.shape[::-1])
    noise = grid.fill(smooth_field(np.random.default_rng(seed), max(values.shape) / 15)(grid.centres()))
    return 0.8 * values / np.nanstd(values) + 0.6 * noise / noise.std()


@cache
def properties():
    if not (DATA / "fields").is_dir():
        kinds = {
            "skewed": lambda seed: np.exp(0.8 * _smooth(seed)),
            "pinched out": lambda seed: _on_square(pinch_out(seed)),
            "faulted": lambda seed: _on_square(faulted_field(seed)[0]) - 1940,
        }
        maps = {
            (f"synthetic, {kind} {seed}", seed): make(seed)
            for kind, make in kinds.items()
            for seed in range(3)
        }
        return [
            Field(name, {"thickness": each}, seed == 2, _blurred_copy(each, seed))
            for (name, seed), each in maps.items()
        ]
    walker = np.loadtxt(DATA / "walker" / "Exhaustive_set.csv", delimiter=",", skiprows=1)[:, 3].reshape(
        300, 260
    )
    gslib = np.loadtxt(DATA / "gslib" / "true.dat", skiprows=4)[:, 0].reshape(50, 50)
    isochore = _public("drogon_iso")
    return [
        Field("Drogon isochore", {"thickness": isochore}, seismic=_blurred_copy(isochore, 0)),
        Field("Drogon oil column", {"thickness": _public("drogon_oilcol")}),
        Field("Pyrcz porosity", {"thickness": _public("pyrcz_por")}, seismic=_public("pyrcz_ai")),
        Field("Reek pinch-out", _three("reek_pinch_hps")),
        Field("Pyrcz sand", {"thickness": _public("res21_sand")}, seismic=_public("res21_ai")),
        Field("SPE 10 permeability", {"thickness": _public("spe10_perm")}),
        Field("Norne", _three("norne_hps"), unseen=True),
        Field("Walker Lake", {"thickness": walker}, True, _blurred_copy(walker, 1)),
        Field("SPE 10 porosity", {"thickness": _public("spe10_por")}, unseen=True),
        Field("GSLIB", {"thickness": gslib}, unseen=True),
    ]


@cache
def surfaces():
    found = [
        Field(f"synthetic, faulted {seed}", {"top": _on_square(faulted_field(seed)[0])}, seed == 2)
        for seed in range(3)
    ]
    if not (DATA / "reek").is_dir():
        return found
    drogon, reek = (
        geointerp.convert(DATA / name).rasters()[0].values
        for name in ("drogon/01_topvolantis.gri", "reek/topreek_rota.gri")
    )
    return [
        Field("Drogon top", {"top": drogon}),
        found[0],
        Field("Reek top", {"top": reek[::2, ::2]}, unseen=True),
    ]
