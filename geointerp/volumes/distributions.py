"""One uncertain number for a whole field, such as a contact or a recovery factor."""

import math
import re
from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats, middles
from geointerp.core.errors import InputError, nearest_word
from geointerp.core.ranges import shortest

FORMS = {
    "normal": "MEAN, STD",
    "uniform": "A, B",
    "triangular": "A, MODE, B",
    "lognormal": "P90, P10",
}
_CALL = re.compile(r"\s*([A-Za-z-]+)\s*\(([-+0-9.eE,%\s]*)\)\s*")


@dataclass(frozen=True)
class Distribution:
    """A probability distribution of one number, with the parameters that `FORMS` lists for its kind."""

    kind: str  # one of FORMS
    numbers: tuple[float, ...]
    is_mirrored: bool = False  # whether it is that of minus the variable, as when a height becomes a depth

    @staticmethod
    def is_written_in(text: str) -> bool:
        """Return whether text names one of the distributions, followed by numbers in brackets."""
        return bool((call := _CALL.fullmatch(text)) and call[1].lower().replace("-", "") in FORMS)

    @classmethod
    def parse(cls, text: str) -> "Distribution | None":
        """Read text such as "normal(20, 2)"; return None if it does not look like a distribution."""
        if not (call := _CALL.fullmatch(text)) or not call[2].strip():
            return None
        kind = call[1].lower().replace("-", "")
        if kind not in FORMS:
            known = ", ".join(f"{name}({form})" for name, form in FORMS.items())
            raise InputError(f"{call[1]!r} is no distribution{nearest_word(kind, FORMS)}; use {known}")
        try:
            numbers = tuple(float(word.replace("%", "")) for word in call[2].split(","))
        except ValueError:
            numbers = ()
        if len(numbers) != FORMS[kind].count(",") + 1 or not all(map(math.isfinite, numbers)):
            raise InputError(f"{text!r} cannot be read; write {kind}({FORMS[kind]})")
        return cls(kind, numbers)

    def __post_init__(self) -> None:
        if self.kind == "normal":
            if self.numbers[1] < 0:
                raise InputError(f"{self} has a negative STD; write normal(MEAN, STD)")
        elif list(self.numbers) != sorted(self.numbers) or (
            self.kind == "lognormal" and self.numbers[0] <= 0
        ):
            above = ", all above zero" if self.kind == "lognormal" else ""
            raise InputError(f"{self} needs {FORMS[self.kind]} in rising order{above}; correct it")

    def __str__(self) -> str:
        return f"{self.kind}({', '.join(map(shortest, self.numbers))})"

    def scaled(self, factor: float) -> "Distribution":
        """Return the distribution of the variable times a factor."""
        numbers = tuple(abs(factor) * number for number in self.numbers)
        return Distribution(self.kind, numbers, self.is_mirrored != (factor < 0))

    def quantiles(self, ranks: Floats) -> Floats:
        """Return the values that have these shares of the probability below them."""
        return -self._quantiles(1 - ranks) if self.is_mirrored else self._quantiles(ranks)

    def _quantiles(self, ranks: Floats) -> Floats:
        from scipy.special import ndtri

        low, high = self.numbers[0], self.numbers[-1]
        if self.kind == "normal":
            return np.asarray(self.numbers[0] + self.numbers[1] * ndtri(ranks))
        if self.kind == "lognormal":
            return np.asarray(math.sqrt(low * high) * (high / low) ** (ndtri(ranks) / ndtri(0.9) / 2))
        if self.kind == "uniform" or low == high:
            return low + (high - low) * ranks
        mode, span = self.numbers[1], high - low
        rising, falling = np.sqrt(ranks * span * (mode - low)), np.sqrt((1 - ranks) * span * (high - mode))
        return np.where(ranks * span < mode - low, low + rising, high - falling)

    def sample(self, count: int, random: np.random.Generator) -> Floats:
        """Draw a Latin hypercube's column: a value from each equal slice of probability, shuffled."""
        return random.permutation(self.quantiles(middles(count)))
