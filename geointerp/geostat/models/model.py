"""Variogram models: sums of terms with partial sills."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from geointerp.core.arrays import ArrayLike, Floats
from geointerp.core.errors import InputError
from geointerp.core.ranges import shortest
from geointerp.geostat.models.shapes import SHAPES

WHITE = ("nug", "err")  # the terms that do not vary with distance, and so have no shape
KINDS = (*WHITE, *SHAPES)


@dataclass(frozen=True)
class Term:
    """One structure of a model.

    Args:
        kind: nug, err, or a shape such as sph, exp, gau, mat, lin or pow.
        sill: Its own share of the sill; for `lin` and `pow`, the value at unit lag.
        range: The distance that scales its lags, along the major axis.
        minor_range: The range across that axis; None if it is isotropic.
        azimuth: The direction of the major axis, in degrees clockwise from north.
        exponent: Matérn's nu, or the power of `pow`.
    """

    kind: str
    sill: float
    range: float = 1.0
    minor_range: float | None = None
    azimuth: float = 0.0
    exponent: float = 1.0

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise InputError(f"{self.kind!r} is no model term; use {', '.join(KINDS)}")
        if not 0 <= self.sill < 1e200:
            raise InputError(f"the sill of {self.kind} is {self.sill:g}; it must be finite and not negative")
        for length in (self.range, self.minor_range):
            if length is not None and not 1e-100 < length < 1e100:
                raise InputError(f"a range of {self.kind} is {length:g}; it must be finite and above zero")
        if not math.isfinite(self.azimuth):
            raise InputError(f"the azimuth of {self.kind} is not finite; give degrees clockwise from north")
        exponent = None if self.kind in WHITE else SHAPES[self.kind].exponent
        if exponent and not exponent.is_valid(self.exponent):
            raise InputError(exponent.refusal.format(self.exponent))

    def __str__(self) -> str:
        arguments = []
        if self.minor_range is not None:
            arguments = [shortest(number) for number in (self.range, self.minor_range, self.azimuth)]
        elif _has_range(self):
            arguments = [shortest(self.range)]
        exponent = None if self.kind in WHITE else SHAPES[self.kind].exponent
        if exponent and exponent.keyword:
            arguments.append(f"{exponent.keyword}={shortest(self.exponent)}")
        elif exponent:
            arguments.insert(0, shortest(self.exponent))
        return f"{shortest(self.sill)} {self.kind}" + (f"({', '.join(arguments)})" if arguments else "")

    def shape(self, t: Floats) -> Floats:
        """Return the semivariance of the term with a sill of 1, at lags `t` that are measured in ranges."""
        if self.kind in WHITE:
            return (t > 0).astype(np.float64)
        return np.array(SHAPES[self.kind].gamma(t, self.exponent), dtype=np.float64)

    def gamma_within(self, distance: float) -> float:
        """Return the term's semivariance at a distance along the major axis."""
        return self.sill * float(self.shape(np.array(distance / self.range)))

    def transform(self, dimensions: int) -> Floats:
        """Return the matrix that takes a lag vector to ranges. Anisotropy is in the first two axes."""
        matrix = np.eye(dimensions) / self.range
        if self.minor_range is not None:
            if dimensions < 2:
                raise InputError(f"'{self}' has two ranges but the data have one coordinate; give one range")
            east, north = math.sin(math.radians(self.azimuth)), math.cos(math.radians(self.azimuth))
            matrix[:2, :2] = np.array([[east, north], [north, -east]]) / [[self.range], [self.minor_range]]
        return matrix

    def range_along(self, azimuth: float | None) -> float:
        """Return the range in a direction; the major range if none is given."""
        if azimuth is None or self.minor_range is None:
            return self.range
        direction = [math.sin(math.radians(azimuth)), math.cos(math.radians(azimuth))]
        return float(1 / np.linalg.norm(self.transform(2) @ direction))

    @property
    def reach(self) -> float:
        """The practical range over the range. About 95% of the sill is reached there; all of it for `sph`."""
        if self.kind in WHITE:
            return 0.0
        practical_range = SHAPES[self.kind].practical_range
        return practical_range(self.exponent) if practical_range else math.inf

    @property
    def is_smooth(self) -> bool:
        """Whether it is so flat at the origin that kriging from close data needs a nugget."""
        return self.kind not in WHITE and SHAPES[self.kind].is_smooth(self.exponent)

    def stretched(self, factor: float) -> "Term":
        """Return the term with its ranges multiplied by `factor`."""
        minor = None if self.minor_range is None else self.minor_range * factor
        return replace(self, range=self.range * factor, minor_range=minor)


def _has_range(term: Term) -> bool:
    """Return whether a term rises over some distance to a sill."""
    return term.kind not in WHITE and SHAPES[term.kind].has_sill


@dataclass(frozen=True)
class Model:
    """A nested model. `str` gives the text that `parse_model` reads: as it was typed, if it was.

    Args:
        terms: The structures whose sum it is.
        text: How it was typed.
    """

    terms: tuple[Term, ...]
    text: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        if not any(term.sill > 0 for term in self.terms):
            raise InputError("every sill of the model is zero; give at least one above zero")

    def __str__(self) -> str:
        return self.text or " + ".join(map(str, self.terms))

    @property
    def nugget(self) -> float:
        return sum(term.sill for term in self.terms if term.kind == "nug")

    @property
    def error(self) -> float:
        """The variance of the measurement error."""
        return sum(term.sill for term in self.terms if term.kind == "err")

    @property
    def structures(self) -> tuple[Term, ...]:
        """The terms that vary with distance."""
        return tuple(term for term in self.terms if term.kind not in WHITE and term.sill > 0)

    @property
    def bounded(self) -> bool:
        return all(map(_has_range, self.structures))

    @property
    def sill(self) -> float:
        """The total sill, nugget and error included; infinite with `lin` or `pow`."""
        return sum(term.sill for term in self.terms) if self.bounded else math.inf

    @property
    def practical_range(self) -> float:
        """The longest practical range of the structures; 0 for a pure nugget, infinite without a sill."""
        return max((term.range * term.reach for term in self.structures), default=0.0)

    def space(self, dimensions: int) -> Floats | None:
        """Return the matrix that makes the main structure isotropic and keeps its longer
        axis; None if it is.
        """
        shortest_range = min((term.range for term in self.structures), default=1.0)
        main = max(self.structures, key=lambda term: term.gamma_within(shortest_range), default=None)
        if main is None or main.minor_range in (None, main.range):
            return None
        return main.transform(dimensions) * max(main.range, main.minor_range or 0.0)

    def gamma(self, distance: ArrayLike, azimuth: float | None = None) -> Floats:
        """Return the semivariance of measurements a distance apart, along an azimuth or the major axes."""
        lag = np.abs(np.asarray(distance, dtype=np.float64))
        return np.sum(
            [term.sill * term.shape(lag / term.range_along(azimuth)) for term in self.terms], axis=0
        )

    def from_practical_ranges(self) -> "Model":
        """Return the model that is meant if the ranges are practical ones, as in GSLIB."""
        return Model(tuple(t.stretched(1 / t.reach) if _has_range(t) else t for t in self.terms))

    def scaled(self, factor: float) -> "Model":
        """Return the model of the variable times sqrt(factor)."""
        return Model(tuple(replace(term, sill=term.sill * factor) for term in self.terms))

    def rounded(self, digits: int = 4) -> "Model":
        """Return the model with its numbers rounded to `digits` significant digits, and azimuths to 0.1°."""

        def cut(number: float) -> float:
            return float(f"{number:.{digits}g}")

        terms = []
        for term in self.terms:
            minor = None if term.minor_range is None else cut(term.minor_range)
            numbers = cut(term.sill), cut(term.range), minor, round(term.azimuth, 1), cut(term.exponent)
            terms.append(Term(term.kind, *numbers))
        return Model(tuple(terms))


@dataclass(frozen=True)
class Fit:
    """A fitted model, as `fit_model` returns it.

    Attributes:
        model: The model, rounded as it prints.
        cautions: Reasons not to trust it, each with its cure.
        plausible: Equally likely models that the data cannot rule out.
        left_out: The wild data that took no part, by their places in the input.
    """

    model: Model
    cautions: Sequence[str] = ()
    plausible: Sequence[Model] = ()
    left_out: Sequence[int] = ()


def as_meant(model: Model, has_practical_ranges: bool) -> Model:
    """Return the model that a user meant, whose ranges may be GSLIB's practical ones."""
    return model.from_practical_ranges() if has_practical_ranges else model
