"""Choosing a model by restricted maximum likelihood.

Each family is scored on a lattice of ranges and nugget shares, which finds the right basin and also shows
which other models the data cannot rule out. The best are then polished, and anisotropy is kept only if it
pays for its two parameters.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize

from geointerp.core.arrays import Floats
from geointerp.geostat.likelihood import EXACT_UP_TO, Likelihood
from geointerp.geostat.models import Model, Term

FAMILIES = {
    "sph": [Term("sph", 1.0)],
    "exp": [Term("exp", 1.0)],
    "gau": [Term("gau", 1.0)],
    "mat": [Term("mat", 1.0, exponent=nu) for nu in (0.25, 0.5, 1.0, 1.5, 2.5)],
    "lin": [Term("lin", 1.0)],
    "pow": [Term("pow", 1.0, exponent=power) for power in (0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75)],
}
FAMILIES["auto"] = [*FAMILIES["exp"], *FAMILIES["sph"], *(FAMILIES["mat"][index] for index in (0, 2, 3, 4))]
LONGEST_RANGE = 6.0  # practical range over the data's diagonal
PLAUSIBLE_MODELS = 12
_ANISOTROPY_EVIDENCE = 6.0  # fall in deviance; the 5% point of chi-square with 2 degrees of freedom
_MOST_ANISOTROPY = 8.0
_LEAST_SHARE = 1e-4  # of the nugget, in a family that is smooth enough to need one


@dataclass(frozen=True)
class _Point:
    """A model by parameters that are nearly independent of each other."""

    family: Term
    log_reach: float  # log of the practical range
    share: float  # the nugget's, of gamma at twice the wells' spacing
    stretch: tuple[float, float] = (0.0, 0.0)  # log(major / minor) x (cos, sin) of twice the azimuth
    deviance: float = math.inf
    scale: float = 1.0


class _Search:
    def __init__(self, likelihood: Likelihood, diagonal: float, families: Sequence[Term]) -> None:
        self._likelihood = likelihood
        self._reach = {family: family.reach for family in families}
        self.bounds = math.log(likelihood.spacing), math.log(LONGEST_RANGE * diagonal)

    def _parts(self, point: _Point, shares: Floats) -> tuple[Term, Floats]:
        """The structure with gamma = 1 at twice the spacing, and the nugget that makes each share."""
        term = point.family
        if math.isfinite(self._reach[term]):
            term = replace(term, range=math.exp(point.log_reach) / self._reach[term])
        term = replace(term, sill=1 / float(term.shape(np.array(2 * self._likelihood.spacing / term.range))))
        if any(point.stretch):
            ratio = math.sqrt(min(math.exp(min(math.hypot(*point.stretch), 9)), _MOST_ANISOTROPY))
            azimuth = math.degrees(math.atan2(*point.stretch[::-1])) / 2 % 180
            term = replace(term, range=term.range * ratio, minor_range=term.range / ratio, azimuth=azimuth)
        smooth = term.kind == "gau" or (term.kind == "mat" and term.exponent >= 1)
        kept = np.clip(shares, _LEAST_SHARE * smooth, 0.999)
        return term, kept / (1 - kept)

    def scored(self, point: _Point, shares: Sequence[float]) -> list[_Point]:
        term, nuggets = self._parts(point, np.array(shares))
        scores = zip(shares, *self._likelihood.deviances([term], nuggets.tolist()), strict=True)
        return [replace(point, share=share, deviance=float(d), scale=float(s)) for share, d, s in scores]

    def model(self, point: _Point) -> Model:
        term, nugget = self._parts(point, np.array(point.share))
        terms = (Term("nug", float(nugget)), term) if nugget > 1e-6 else (term,)
        return Model(terms).scaled(point.scale)

    def polished(self, start: _Point, anisotropic: bool) -> _Point:
        def at(numbers: Floats) -> _Point:
            stretch = (float(numbers[2]), float(numbers[3])) if anisotropic else start.stretch
            point = replace(start, log_reach=float(np.clip(numbers[0], *self.bounds)), stretch=stretch)
            return self.scored(point, [float(np.sin(numbers[1]) ** 2)])[0]

        first = np.array([start.log_reach, math.asin(math.sqrt(start.share)), *start.stretch][: 4 if anisotropic else 2])
        simplex = np.vstack([first, first + np.diag([-0.3, 0.12, 0.3, 0.3][: len(first)])])
        options = {"initial_simplex": simplex, "xatol": 0.02, "fatol": 0.02, "maxfev": 30 * len(first)}
        return at(minimize(lambda numbers: min(at(numbers).deviance, 1e300), first, method="Nelder-Mead", options=options).x)


def _deviance(point: _Point) -> float:
    return point.deviance


def _lattice(search: _Search, families: Sequence[Term], fine: bool, stretch: tuple[float, float]) -> list[_Point]:
    shares = np.sin((np.arange(8) + 0.25) / 8 * np.pi / 2) ** 2 if fine else np.array([0.02, 0.25, 0.65])
    reaches = np.linspace(*search.bounds, 12 if fine else 6)
    return [
        point
        for family in families
        for reach in (reaches if family.kind not in ("lin", "pow") else reaches[:1])
        for point in search.scored(_Point(family, float(reach), 0.0, stretch), shares.tolist())
    ]


def _plausible(lattice: list[_Point]) -> list[_Point]:
    """An even sample of the lattice, weighted by likelihood, in order of nugget share and range."""
    ordered = sorted(lattice, key=lambda point: (point.log_reach, point.share))
    deviance = np.array([point.deviance for point in ordered])
    cumulative = np.cumsum(np.exp((deviance.min() - deviance) / 2))
    return [ordered[i] for i in np.searchsorted(cumulative, (np.arange(PLAUSIBLE_MODELS) + 0.5) / PLAUSIBLE_MODELS * cumulative[-1])]


def fit_by_likelihood(points: Floats, values: Floats, drift: Floats, family: str, isotropic: bool) -> tuple[Model, list[Model], float]:
    """The best model, equally likely alternatives, and how far its deviance is below a pure nugget's."""
    likelihood, families = Likelihood(points, values, drift), FAMILIES[family]
    search = _Search(likelihood, float(np.linalg.norm(np.ptp(points, axis=0))), families)
    fine = len(points) <= EXACT_UP_TO
    lattice = _lattice(search, families, fine, (0.0, 0.0))
    starts = sorted((min((p for p in lattice if p.family == f), key=_deviance) for f in families), key=_deviance)
    best = min((search.polished(start, False) for start in starts[: 3 if fine else 4]), key=_deviance)
    if points.shape[1] == 2 and not isotropic and len(points) >= 30:
        stretched = search.polished(best, True)
        if stretched.deviance < best.deviance - _ANISOTROPY_EVIDENCE:
            best = stretched
            lattice = _lattice(search, families, fine, best.stretch) if fine else lattice
    white = search.scored(replace(best, log_reach=search.bounds[0]), [1.0])[0]
    plausible = _plausible(lattice) if fine else [best]
    return search.model(best), [search.model(point) for point in plausible], white.deviance - best.deviance
