"""Numbers as people and spreadsheets write them."""

import re
from collections.abc import Sequence

import numpy as np

from geointerp.core.arrays import Floats

NULL_WORDS = frozenset(
    ["", "na", "nan", "n/a", "#n/a", "-", "--", "–", "—", "null", "none", ".", "#nv", "#n/d", "<na>"]
)

_RESPELL = str.maketrans(
    {"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "’": "'", "D": "e", "d": "e", "E": "e"}
)
_PATTERNS = {
    mark: re.compile(
        rf"[-+]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{other} '][0-9]{{3}})+)"
        rf"(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:e[-+]?[0-9]+)?"
    )
    for mark, other in ((".", ","), (",", "."))
}
_PLAIN = re.compile(r"-?[0-9]+(?:\.[0-9]*)?")
_DAMAGED = re.compile(r"[-+−.]?[0-9OolI][0-9.,]*[^\s0-9]?[0-9.,]*")
_PLAIN_BYTES = b"0123456789+-.eE \n"


def is_null(text: str) -> bool:
    """Return whether the text is empty, or a word for no data such as NA."""
    return text.strip().lower() in NULL_WORDS


def read(text: str, mark: str) -> float | None:
    """Return the number, if the text is one when `mark` is the decimal mark. `15%` is 15."""
    if mark == "." and _PLAIN.fullmatch(text):
        return float(text)
    spelled = text.translate(_RESPELL).strip().removesuffix("%").rstrip()
    if not _PATTERNS[mark].fullmatch(spelled):
        return None
    for separator in " '" + ("," if mark == "." else "."):
        spelled = spelled.replace(separator, "")
    return float(spelled.replace(",", "."))


def is_number(text: str) -> bool:
    """Return whether the text is a number under either decimal mark."""
    return read(text, ".") is not None or read(text, ",") is not None


def is_numberlike(text: str) -> bool:
    """Return whether the text is a number, or one with a slip in it, such as 43200O.5."""
    word = text.strip()
    return is_number(word) or (
        len(word) < 40 and any(map(str.isdigit, word[:2])) and bool(_DAMAGED.fullmatch(word))
    )


def marks_shown(texts: Sequence[str]) -> set[str]:
    """Return the decimal marks that some of these numbers can only be read with."""
    marks: set[str] = set()
    for text in texts:
        if "," in text or "." in text:
            readable = [mark for mark in ".," if read(text, mark) is not None]
            if len(readable) == 1:
                marks.update(readable)
    return marks


def first_mark_shown(lines: str) -> set[str]:
    """Return the decimal mark of the first line that shows one, as a set; empty if none does.

    Lines like 1.234, which may be all of them, are passed over quickly.
    """
    candidates = re.finditer(r"\n(?!-?[1-9][0-9]{0,2}[.,][0-9]{3}\n)(.*[.,].*)", f"\n{lines}\n")
    return next((shown for line in candidates if (shown := marks_shown([line[1]]))), set())


def read_plain(texts: Sequence[str], joined: str, mark: str) -> Floats | None:
    """Read all the texts at once, if they are plain numbers or null words; else return None.

    This is the common case, and it is fast.

    `joined` holds them one to a line.
    """
    if joined.count("\n") != len(texts) - 1 or ("." if mark == "," else ",") in joined:
        return None
    if mark == ",":
        joined = joined.replace(",", ".")
        texts = joined.split("\n")
    odd = joined.encode(errors="replace").translate(None, _PLAIN_BYTES)
    for with_nulls in [True] if odd else [False, True]:
        if with_nulls:
            kept = ["" if text.strip().lower() in NULL_WORDS else text for text in texts]
            if "".join(kept).encode(errors="replace").translate(None, _PLAIN_BYTES):
                return None
            texts = [text or "nan" for text in kept]
        try:
            return np.fromiter(map(float, texts), np.float64, len(texts))
        except ValueError:
            continue
    return None
