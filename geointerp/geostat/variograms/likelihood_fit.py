"""Choosing a model by restricted maximum likelihood.

Each family is scored on a lattice of ranges and nugget shares, which finds the right basin and also shows
which other models the data cannot rule out. Anisotropy is kept only on strong evidence, and then shrunk.
With few data the likelihood is flat and its peak is an accident, so the result is the model nearest to the
likelihood-weighted mean of the lattice's variograms. With many, it is the peak.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.optimize import minimize

from geointerp.core.arrays import Floats
from geointerp.geostat.models.model import Model, Term
from geointerp.geostat.models.shapes import SHAPES
from geointerp.geostat.variograms.families import FAMILIES
from geointerp.geostat.variograms.least_squares_fit import fit_curve
from geointerp.geostat.variograms.likelihood import EXACT_UP_TO, FitData, Likelihood

PLAUSIBLE_MODELS = 12  # enough for the mean and the spread of a total's variance
_ANISOTROPY_EVIDENCE = 12.0  # fall in deviance; real data pass the usual 6 without predicting any better
_MOST_ANISOTROPY = 8.0  # of the ranges; a greater ratio is mostly the chance alignment of a few wells
_LEAST_SHARE = 1e-4  # of the nugget, in a family that is smooth enough to need one
_MOST_SHARE = 0.999  # which stands for a pure nugget
_FINE_SHARES = np.sin((np.arange(8) + 0.25) / 8 * np.pi / 2) ** 2  # even in the angle that the search moves
_COARSE_SHARES = np.array([0.02, 0.25, 0.65])  # where the lattice need only find the peak's basin
_FINE_RANGES, _COARSE_RANGES = 12, 6  # likewise
_FIRST_STEPS = (-0.3, 0.12, 0.3, 0.3)  # of the search, in a point's numbers: about a step of the lattice
_TOLERANCE = 0.02  # in those numbers and in the deviance, far below what the data can tell apart
_TRIALS = 30  # at most, for each number searched
_UNLIKELY = 12.0  # deviance above the best, at which a model's weight is a four-hundredth
_FEWEST_FOR_ANISOTROPY = 30  # sites; fewer never give the evidence
_COMPARED_LAGS = 24  # at which the mean variogram is matched
_SHORT_LAGS = 8  # times the shortest: those that decide the kriging weights
_THROW_VARIANCES = np.geomspace(0.3, 3e4, 11)  # over gamma at twice the spacing


@dataclass(frozen=True)
class _Point:
    """A model by parameters that are nearly independent of each other."""

    family: Term
    log_reach: float  # log of the practical range
    share: float  # the nugget's, of gamma at twice the wells' spacing
    stretch: tuple[float, float] = (0.0, 0.0)  # log(major / minor) x (cos, sin) of twice the azimuth
    deviance: float = math.inf
    scale: float = 1.0


def _stretched(term: Term, stretch: tuple[float, float]) -> Term:
    if not any(stretch) or term.kind == "nug":
        return term
    ratio = math.exp(min(math.hypot(*stretch), math.log(_MOST_ANISOTROPY)) / 2)
    azimuth = math.degrees(math.atan2(*stretch[::-1])) / 2 % 180
    return replace(term, range=term.range * ratio, minor_range=term.range / ratio, azimuth=azimuth)


def _nuggets(term: Term, shares: Floats) -> Floats:
    kept = np.minimum(np.maximum(shares, _LEAST_SHARE * term.is_smooth), _MOST_SHARE)
    return np.asarray(kept / (1 - kept))


@lru_cache(maxsize=256)
def _shape_at(term: Term, lag: float) -> float:
    """Return the term's semivariance at a lag, for a unit sill.

    It is cached, since every nugget share of the lattice asks for the same one.
    """
    return max(float(term.shape(np.array(lag / term.range))), 1e-15)  # a far stray datum can round it to 0


class _Scorer:
    def __init__(self, likelihood: Likelihood, longest: float, families: Sequence[Term]) -> None:
        self._likelihood = likelihood
        self._reach = {family: family.reach for family in families}
        self.bounds = math.log(likelihood.spacing), math.log(max(longest, likelihood.spacing))

    def _parts(self, point: _Point, shares: Floats) -> tuple[Term, Floats]:
        """Return the structure with gamma = 1 at twice the spacing, and the nugget that makes each share."""
        term = point.family
        if math.isfinite(self._reach[term]):
            term = replace(term, range=math.exp(point.log_reach) / self._reach[term])
        term = replace(term, sill=1 / _shape_at(term, 2 * self._likelihood.spacing))
        return _stretched(term, point.stretch), _nuggets(term, shares)

    def scored(self, point: _Point, shares: Sequence[float]) -> list[_Point]:
        term, nuggets = self._parts(point, np.array(shares))
        scores = zip(shares, *self._likelihood.deviances([term], nuggets.tolist()), strict=True)
        return [replace(point, share=share, deviance=float(d), scale=float(s)) for share, d, s in scores]

    def model(self, point: _Point) -> Model:
        term, nugget = self._parts(point, np.array(point.share))
        terms = (Term("nug", float(nugget)), term) if nugget >= _LEAST_SHARE else (term,)
        return Model(terms).scaled(point.scale)

    def curves(self, points: Sequence[_Point], lags: Floats) -> Floats:
        """Return the isotropic variogram of each point: shape (points, lags)."""
        shapes, curves = dict[tuple[Term, float], Floats](), []
        for point in points:
            if (key := (point.family, point.log_reach)) not in shapes:
                term = self._parts(replace(point, stretch=(0.0, 0.0)), np.empty(0))[0]
                shapes[key] = term.sill * term.shape(lags / term.range)
            nugget = _nuggets(point.family, np.array(point.share))
            curves.append(point.scale * (shapes[key] + (nugget if nugget >= _LEAST_SHARE else 0.0)))
        return np.array(curves)

    def polished(self, start: _Point, anisotropic: bool) -> _Point:
        def at(numbers: Floats) -> _Point:
            stretch = (float(numbers[2]), float(numbers[3])) if anisotropic else start.stretch
            point = replace(start, log_reach=float(np.clip(numbers[0], *self.bounds)), stretch=stretch)
            return self.scored(point, [float(np.sin(numbers[1]) ** 2)])[0]

        first = np.array(
            [start.log_reach, math.asin(math.sqrt(start.share)), *start.stretch][: 4 if anisotropic else 2]
        )
        simplex = np.vstack([first, first + np.diag(_FIRST_STEPS[: len(first)])])
        options = {
            "initial_simplex": simplex,
            "xatol": _TOLERANCE,
            "fatol": _TOLERANCE,
            "maxfev": _TRIALS * len(first),
        }
        return at(
            minimize(
                lambda numbers: min(at(numbers).deviance, 1e300), first, method="Nelder-Mead", options=options
            ).x
        )


def _deviance(point: _Point) -> float:
    return point.deviance


def _lattice(
    scorer: _Scorer, families: Sequence[Term], fine: bool, stretch: tuple[float, float]
) -> list[_Point]:
    shares = _FINE_SHARES if fine else _COARSE_SHARES
    reaches = np.linspace(*scorer.bounds, _FINE_RANGES if fine else _COARSE_RANGES)
    return [
        point
        for family in families
        for reach in (reaches if SHAPES[family.kind].has_sill else reaches[:1])
        for point in scorer.scored(_Point(family, float(reach), 0.0, stretch), shares.tolist())
    ]


def _plausible(lattice: list[_Point], efficiency: float) -> list[_Point]:
    """Return an even sample of the lattice, weighted by likelihood, in order of range and nugget share.

    Each datum counts for its `efficiency`, since a Gaussian likelihood is too sure of errors with long tails.
    """
    ordered = sorted(lattice, key=lambda point: (point.log_reach, point.share))
    deviance = np.array([point.deviance for point in ordered])
    cumulative = np.cumsum(np.exp(efficiency * (deviance.min() - deviance) / 2))
    return [
        ordered[i]
        for i in np.searchsorted(
            cumulative, (np.arange(PLAUSIBLE_MODELS) + 0.5) / PLAUSIBLE_MODELS * cumulative[-1]
        )
    ]


def _mean_model(scorer: _Scorer, lattice: list[_Point], families: Sequence[Term], diagonal: float) -> Model:
    """Return the model whose variogram is nearest, in proportion, to the weighted mean of the lattice's."""
    lowest = min(map(_deviance, lattice))
    likely = [point for point in lattice if point.deviance < lowest + _UNLIKELY]
    lags = np.geomspace(math.exp(scorer.bounds[0]) / 2, diagonal / 2, _COMPARED_LAGS)
    curves = scorer.curves(likely, lags)
    gamma = np.average(curves, axis=0, weights=[math.exp((lowest - point.deviance) / 2) for point in likely])
    weights = 1 / (gamma * (1 + lags / lags[0] / _SHORT_LAGS))
    model = fit_curve(lags, gamma, weights, families, longest=math.exp(scorer.bounds[1]))
    return Model(tuple(_stretched(term, likely[0].stretch) for term in model.terms))


def _choose_throws(likelihood: Likelihood, scorer: _Scorer, families: Sequence[Term]) -> None:
    """Set the throws' variance to suit the best model of a coarse lattice that lets them be large."""
    likelihood.throw_variance = float(np.median(_THROW_VARIANCES))
    best, deviances = min(_lattice(scorer, families, False, (0.0, 0.0)), key=_deviance), []
    for variance in _THROW_VARIANCES.tolist():
        likelihood.throw_variance = variance
        deviances.append(scorer.scored(best, [best.share])[0].deviance)
    likelihood.throw_variance = float(_THROW_VARIANCES[np.argmin(deviances)])


def fit_by_likelihood(
    sample: FitData, family: str, isotropic: bool, longest: float, efficiency_under: Callable[[Model], float]
) -> tuple[Model, list[Model], float]:
    """Return the model, equally likely alternatives, and how far the best deviance is below a pure nugget's.

    `longest` bounds the practical range, in diagonals of the data. `efficiency_under(model)` gives the
    degrees of freedom that each datum counts for, as `variance_efficiency` does.
    """
    points, likelihood, families = sample.points, Likelihood(sample), FAMILIES[family]
    diagonal, few = float(np.linalg.norm(np.ptp(points, axis=0))), len(points) <= EXACT_UP_TO
    scorer = _Scorer(likelihood, longest * diagonal, families)
    if sample.faults:
        _choose_throws(likelihood, scorer, families)
    lattice = _lattice(scorer, families, few, (0.0, 0.0))
    starts = sorted(
        (min((p for p in lattice if p.family == f), key=_deviance) for f in families), key=_deviance
    )
    peaks = [scorer.polished(starts[0], False)]
    if not few:  # the coarse lattice ranks families poorly, so the others are tried at that peak too
        moved = [
            scorer.scored(replace(peaks[0], family=each.family), [peaks[0].share])[0] for each in starts[1:]
        ]
        starts[1:] = sorted(
            (min(pair, key=_deviance) for pair in zip(starts[1:], moved, strict=True)), key=_deviance
        )
    peaks += [scorer.polished(start, False) for start in starts[1:2]]
    best = min(peaks, key=_deviance)
    if points.shape[1] == 2 and not isotropic and len(points) >= _FEWEST_FOR_ANISOTROPY:
        stretched = scorer.polished(best, True)
        if (evidence := best.deviance - stretched.deviance) > _ANISOTROPY_EVIDENCE:
            kept = 1 - _ANISOTROPY_EVIDENCE / 2 / evidence
            stretch = (stretched.stretch[0] * kept, stretched.stretch[1] * kept)
            best = scorer.polished(replace(stretched, stretch=stretch), False)
            peaks, lattice = [best], _lattice(scorer, families, few, stretch) if few else lattice
    white = scorer.scored(replace(best, log_reach=scorer.bounds[0]), [1.0])[0]
    if not few:
        return scorer.model(best), [scorer.model(best)], white.deviance - best.deviance
    lattice += peaks
    model = _mean_model(scorer, lattice, families, diagonal)
    return (
        model,
        [scorer.model(point) for point in _plausible(lattice, efficiency_under(model))],
        white.deviance - best.deviance,
    )
