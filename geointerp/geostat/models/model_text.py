"""Reading a variogram model from its one-line form."""

import re

from geointerp.core.errors import InputError, nearest_word
from geointerp.geostat.models.model import KINDS, WHITE, Fit, Model, Term

_NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)?"
_TERM = re.compile(rf" ?(?:({_NUMBER}) ?(?:\* ?)?)?([a-z]+) ?(?:\(([^()]*)\))? ?")
_EXAMPLE = '"0.1 nug + 0.9 sph(2000)"'
_MOST_CHARACTERS = 2000
_FORMS = {
    "nug": "nug",
    "err": "err",
    "lin": "lin, or lin(MAJOR, MINOR, AZIMUTH)",
    "pow": "pow(POWER), or pow(POWER, MAJOR, MINOR, AZIMUTH)",
    "mat": "mat(RANGE, nu=1.5), or mat(MAJOR, MINOR, AZIMUTH, nu=1.5)",
}
_LONG_NAMES = {
    "nugget": "nug",
    "spherical": "sph",
    "exponential": "exp",
    "gaussian": "gau",
    "matern": "mat",
    "linear": "lin",
    "power": "pow",
}


def parse_model(text: str) -> Model:
    """The model that a string such as "0.1 nug + 0.9 exp(900, 300, 45)" describes.

    Args:
        text: Terms joined by +, each a sill and a kind with its range, or its two ranges and azimuth.

    >>> parse_model("0.1 nug + 0.9 sph(2000)").gamma([0, 1000, 2000])
    array([0.     , 0.71875, 1.     ])
    """
    typed = " ".join(text.split())
    if len(typed) > _MOST_CHARACTERS:
        raise InputError(f"the model has over {_MOST_CHARACTERS} characters; write it like {_EXAMPLE}")
    terms, rest = [], typed.lower()
    while True:
        match = _TERM.match(rest)
        if not match or rest[match.end() : match.end() + 1] not in ("", "+"):
            raise InputError(f"cannot read the model at {rest.strip()[:40]!r}; write it like {_EXAMPLE}")
        terms.append(_term(*match.groups()))
        if match.end() == len(rest):
            return Model(tuple(terms), typed)
        rest = rest[match.end() + 1 :]


def as_model(given: Model | Fit | str) -> Model:
    if isinstance(given, str):
        return parse_model(given)
    if isinstance(given, Fit):
        return given.model
    if not isinstance(given, Model):
        raise InputError(f"the model cannot be this {type(given).__name__}; write it like {_EXAMPLE}")
    return given


def _term(sill: str | None, name: str, inside: str | None) -> Term:
    kind = _LONG_NAMES.get(name, name)
    if kind not in KINDS:
        raise InputError(f"{name!r} is no model term{nearest_word(name, KINDS)}; use {', '.join(KINDS)}")
    if sill is None:
        raise InputError(f"{name} has no sill; put it in front, as in {_EXAMPLE}")
    form = _FORMS.get(kind, f"{kind}(RANGE), or {kind}(MAJOR, MINOR, AZIMUTH)")
    misfit = InputError(f"{name}({inside or ''}) has the wrong arguments; write {form}")
    words = inside.split(",") if inside and inside.strip() else []
    exponent = 1.5 if kind == "mat" else 1.0
    if kind == "mat" and words and (named := re.fullmatch(rf" ?nu ?= ?({_NUMBER}) ?", words[-1])):
        exponent, words = float(named[1]), words[:-1]
    if not all(re.fullmatch(_NUMBER, word.strip()) for word in words):
        raise misfit
    numbers = [float(word) for word in words]
    if kind == "pow":
        if not numbers:
            raise misfit
        exponent = numbers.pop(0)
    # Two numbers are refused: sph(2,5) is as likely a decimal comma as a pair of ranges.
    if len(numbers) not in ((0,) if kind in WHITE else (0, 3) if kind in ("lin", "pow") else (1, 3)):
        raise misfit
    if len(numbers) == 3:
        return Term(kind, float(sill), numbers[0], numbers[1], numbers[2], exponent)
    return Term(kind, float(sill), numbers[0] if numbers else 1.0, exponent=exponent)
