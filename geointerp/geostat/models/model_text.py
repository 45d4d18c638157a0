"""Reading a variogram model from its one-line form."""

import re
from typing import NamedTuple

from geointerp.core.errors import InputError, nearest_word
from geointerp.geostat.models.model import KINDS, WHITE, Fit, Model, Term
from geointerp.geostat.models.shapes import SHAPES, Exponent, Shape

_NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)?"
_TERM = re.compile(rf" ?(?:({_NUMBER}) ?(?:\* ?)?)?([a-z]+) ?(?:\(([^()]*)\))? ?")
_EXAMPLE = '"0.1 nug + 0.9 sph(2000)"'
_MOST_CHARACTERS = 2000
_LONG_NAMES = {"nugget": "nug"} | {shape.name: kind for kind, shape in SHAPES.items()}


class SignedTerm(NamedTuple):
    """A term of a cross-variogram, which is subtracted if its `sign` is -1."""

    sign: int
    term: Term


def parse_model(text: str) -> Model:
    """Return the model that a string such as "0.1 nug + 0.9 exp(900, 300, 45)" describes.

    Args:
        text: Terms joined by +, each a sill and a kind with its range, or its two ranges and azimuth.

    >>> parse_model("0.1 nug + 0.9 sph(2000)").gamma([0, 1000, 2000])
    array([0.     , 0.71875, 1.     ])
    """
    typed = " ".join(text.split())
    return Model(tuple(_term(*words) for words in _split_terms(typed)), typed)


def parse_cross_model(text: str) -> list[SignedTerm]:
    """Return the terms of a cross-variogram, such as "0.2 nug - 3 sph(900)", whose sills may be negative."""
    summed = re.sub(r"(?<=[a-z)])(?<![0-9.]e) ?- ?", " + -", " ".join(text.lower().split()))
    return [
        SignedTerm(-1 if (sill or "").startswith("-") else 1, _term(sill and sill.lstrip("-"), name, inside))
        for sill, name, inside in _split_terms(re.sub("^- ", "-", summed))
    ]


def _split_terms(typed: str) -> list[tuple[str | None, str, str | None]]:
    """Return the sill, the name and the arguments of each term, as they were typed."""
    if len(typed) > _MOST_CHARACTERS:
        raise InputError(f"the model has over {_MOST_CHARACTERS} characters; write it like {_EXAMPLE}")
    terms, rest = [], typed.lower()
    while True:
        match = _TERM.match(rest)
        if not match or rest[match.end() : match.end() + 1] not in ("", "+"):
            raise InputError(f"cannot read the model at {rest.strip()[:40]!r}; write it like {_EXAMPLE}")
        terms.append((match[1], match[2], match[3]))
        if match.end() == len(rest):
            return terms
        rest = rest[match.end() + 1 :]


def as_model(given: Model | Fit | str) -> Model:
    """Return the `Model` that is given as itself, as its text, or as a `Fit`."""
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
    words = [word.strip() for word in inside.split(",")] if inside and inside.strip() else []
    if kind in WHITE:
        term = None if words else Term(kind, float(sill))
    else:
        term = _structure(SHAPES[kind], float(sill), words)
    if term is None:
        forms = kind if kind in WHITE else _forms(SHAPES[kind])
        raise InputError(f"{name}({inside or ''}) has the wrong arguments; write {forms}")
    return term


def _structure(shape: Shape, sill: float, words: list[str]) -> Term | None:
    """Return the term that has these arguments, or None if they do not suit its shape."""
    exponent, lengths = _split_exponent(shape.exponent, words)
    if not all(re.fullmatch(_NUMBER, word) for word in (exponent, *lengths)):
        return None
    # Two numbers are refused: sph(2,5) is as likely a decimal comma as a pair of ranges.
    if len(lengths) not in ((1, 3) if shape.has_sill else (0, 3)):
        return None
    major, *anisotropy = map(float, lengths or ["1"])
    minor, azimuth = anisotropy or (None, 0.0)
    return Term(shape.kind, sill, major, minor, azimuth or 0.0, float(exponent))


def _split_exponent(exponent: Exponent | None, words: list[str]) -> tuple[str, list[str]]:
    """Return the text of a term's exponent, which is empty if it is wrongly absent, and the
    other arguments.
    """
    if exponent is None:
        return "1", words
    if exponent.keyword is None:
        return "".join(words[:1]), words[1:]
    if words and (named := re.fullmatch(f"{exponent.keyword} ?= ?(.*)", words[-1])):
        return named[1], words[:-1]
    return str(exponent.default), words


def _forms(shape: Shape) -> str:
    """Return the isotropic and the anisotropic way to write a shape, for a message."""
    exponent = shape.exponent
    first = ["POWER"] if exponent and not exponent.keyword else []
    last = [f"{exponent.keyword}={exponent.default:g}"] if exponent and exponent.keyword else []
    isotropic = ", ".join([*first, *(["RANGE"] if shape.has_sill else []), *last])
    anisotropic = ", ".join([*first, "MAJOR", "MINOR", "AZIMUTH", *last])
    return shape.kind + (f"({isotropic})" if isotropic else "") + f", or {shape.kind}({anisotropic})"
