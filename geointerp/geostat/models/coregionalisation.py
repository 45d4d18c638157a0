"""The linear model of coregionalisation: the variograms and cross-variograms of several variables."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core.arrays import ArrayLike, Floats
from geointerp.core.errors import InputError, listed
from geointerp.geostat.models.model import Model, Term
from geointerp.geostat.models.model_text import SignedTerm
from geointerp.geostat.models.semivariance import Packed, pack

NUGGET = Term("nug", 1.0)
_ROUNDING = 1e-9  # how far below zero an eigenvalue of a structure's correlations may fall
_DIGITS = 5
_MARGIN = 0.999  # of a cross sill, so that rounding cannot take a perfect correlation beyond 1


@dataclass(frozen=True)
class Coregionalisation:
    """Structures that several variables share, each with a matrix of sills (Journel and Huijbregts, 1978).

    Attributes:
        names: The variables.
        terms: The structures, each with a sill of 1. The last is the nugget.
        sills: The sill of each structure in each pair of variables, shape (terms, variables, variables).
        errors: The variance of each variable's measurement error.
    """

    names: Sequence[str]
    terms: Sequence[Term]
    sills: Floats
    errors: Floats

    def __post_init__(self) -> None:
        for term, sills in zip(self.terms, self.sills, strict=True):
            _check_valid(self.names, term, sills)

    @classmethod
    def of_fields(
        cls, names: Sequence[str], fields: Sequence[tuple[Model, ArrayLike]]
    ) -> "Coregionalisation":
        """Return the model of variables that are weighted sums of independent fields, which is always valid.

        Each field comes as its variogram, and its weight in each variable.
        """
        sills: dict[Term, Floats] = {NUGGET: np.zeros((len(names),) * 2)}
        for model, weights in fields:
            for term in model.terms:
                unit = _unit(term)
                sills[unit] = sills.get(unit, 0.0) + term.sill * np.outer(weights, weights)
        return cls._of_sills(names, sills)

    @classmethod
    def of_models(
        cls,
        names: Sequence[str],
        direct: Sequence[Model],
        cross: Mapping[tuple[int, int], Sequence[SignedTerm]],
    ) -> "Coregionalisation":
        """Return the model that has these variograms, and these cross-variograms of pairs of variables."""
        sills: dict[Term, Floats] = {NUGGET: np.zeros((len(names),) * 2)}
        own = {(n, n): [SignedTerm(1, term) for term in model.terms] for n, model in enumerate(direct)}
        for (one, other), terms in {**own, **cross}.items():
            for sign, term in terms:
                if term.kind == "err" and one != other:
                    raise InputError(
                        "errors of measurement are independent; use nug in `cross_model`, not err"
                    )
                matrix = sills.setdefault(_unit(term), np.zeros((len(names),) * 2))
                matrix[one, other] = matrix[other, one] = matrix[one, other] + sign * term.sill
        return cls._of_sills(names, sills)

    @classmethod
    def _of_sills(cls, names: Sequence[str], sills: dict[Term, Floats]) -> "Coregionalisation":
        errors = sills.pop(Term("err", 1.0), np.zeros((len(names),) * 2)).diagonal().copy()
        terms = [*(term for term in sills if term != NUGGET and sills[term].any()), NUGGET]
        return cls(tuple(names), terms, np.array([sills[term] for term in terms]), errors)

    def _signed(self, one: int, other: int) -> list[tuple[float, Term]]:
        """Return each term of a pair's variogram beside its sill, with the nugget first."""
        pairs = list(zip(self.sills[:, one, other].tolist(), self.terms, strict=True))
        return [(sill, term) for sill, term in [pairs[-1], *pairs[:-1]] if sill]

    def direct(self, variable: int) -> Model:
        """Return one variable's own variogram."""
        terms = [replace(term, sill=sill) for sill, term in self._signed(variable, variable)]
        return Model(
            (*terms, *([Term("err", float(self.errors[variable]))] if self.errors[variable] else []))
        )

    def text(self, one: int, other: int) -> str:
        """Return a variogram or a cross-variogram as it is typed."""
        if one == other:
            return str(self.direct(one))
        words = [
            f"{'-' if sill < 0 else '+'} {replace(term, sill=abs(sill))}"
            for sill, term in self._signed(one, other)
        ]
        return re.sub("^- ", "-", " ".join(words).removeprefix("+ ")) or "0 nug"

    def gamma(self, one: int, other: int, lags: Floats, azimuth: float | None = None) -> Floats:
        """Return a variogram or a cross-variogram at some distances, along an azimuth or the major axes."""
        parts = [sill * Model((term,)).gamma(lags, azimuth) for sill, term in self._signed(one, other)]
        return sum(parts, np.where(lags > 0, self.errors[one] * (one == other), 0.0))

    def scaled(self, factors: Floats) -> "Coregionalisation":
        """Return the model of the variables when each is multiplied by its factor."""
        return replace(self, sills=self.sills * np.outer(factors, factors), errors=self.errors * factors**2)

    def from_practical_ranges(self) -> "Coregionalisation":
        """Return the model that is meant if the ranges are practical ones, as in GSLIB."""
        return replace(self, terms=Model(tuple(self.terms)).from_practical_ranges().terms)

    def rounded(self) -> "Coregionalisation":
        """Return the model with sills that are short to write, and that are still valid."""
        inside = self.sills * np.where(np.eye(len(self.names)), 1.0, _MARGIN)
        sills = np.array([float(f"{sill:.{_DIGITS}g}") for sill in inside.ravel()])
        return replace(self, sills=sills.reshape(inside.shape))

    def packed(self, dimensions: int, same_site: float) -> Packed:
        """Return the model as arrays that a kernel can take, without the errors of measurement."""
        return pack(Model(tuple(self.terms)), dimensions, same_site)._replace(mixing=self.sills.copy())


def _unit(term: Term) -> Term:
    """Return a term with a sill of 1, written so that it equals any other of the same structure."""
    return replace(term, sill=1.0, azimuth=term.azimuth % 180)


def _check_valid(names: Sequence[str], term: Term, sills: Floats) -> None:
    """Refuse a structure whose sills are not positive semi-definite, and so allow negative variances."""
    structure, spreads = str(term).removeprefix("1 "), np.sqrt(sills.diagonal())
    most = np.outer(spreads, spreads)
    for one, other in np.argwhere(np.abs(sills) > most * (1 + _ROUNDING))[:1].tolist():
        cure = (
            f"keep it within {most[one, other]:.5g}, the square root of the product of their own sills"
            if most[one, other]
            else "give both of their own variograms that same structure too"
        )
        raise InputError(
            f"the model is not valid: {structure} has a cross sill of {sills[one, other]:g} between "
            f"{names[one]} and {names[other]}; {cure}"
        )
    if np.linalg.eigvalsh(sills / np.where(most > 0, most, 1.0)).min() < -_ROUNDING:
        raise InputError(
            f"the model is not valid: the cross sills of {structure} between {listed(names)} contradict each "
            "other, as their matrix is not positive semi-definite; move them towards zero"
        )
