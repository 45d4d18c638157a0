"""The unit of a well's rate, as its heading states it."""

import re

from geointerp.core import notices, units
from geointerp.core.errors import InputError
from geointerp.inputs.numbers import Heading

# The spellings of each volume, and its size in cubic metres.
_VOLUMES = {
    "bbl": ("r?bbls?|barrels?|stb|rb|b", units.VOLUMES["bbl"]),
    "m3": ("[rs]?m3|cubic met(?:er|re)s?|cu m", 1.0),
    "ft3": ("ft3|cubic f(?:ee|oo)t|cu ?ft|r?cf", units.LENGTHS["ft"] ** 3),
    "litres": ("lit(?:er|re)s?|l", 0.001),
    "US gallons": ("(?:us ?)?(?:gal(?:lon)?s?|g)", units.VOLUMES["bbl"] / 42),
}
# The spellings of each period, and its length in days. A bare m may be a minute or a month.
_PERIODS = {
    "second": ("s|secs?|seconds?", 1 / 86400),
    "minute": ("min|minutes?|(?<=[gl]p)m", 1 / 1440),
    "hour": ("h|hrs?|hours?|hourly", 1 / 24),
    "day": ("d|days?|daily|j|jour|d[ií]a|tag", 1.0),
    "week": ("wk|weeks?|weekly", 7.0),
    "month": ("mo|mon|mth|months?|monthly", 365.25 / 12),
    "year": (r"y|yr|years?|yearly|(?<!\w )a|annum|annual", 365.25),
}
# M is a thousand only before barrels: Mm3 is a thousand in Canada, and a million elsewhere.
_THOUSAND = r"1?e3|10\^?3|1,?000|thousand|[km](?= ?(?:b|stb|rb))"
_ANY_VOLUME, _ANY_PERIOD = ("|".join(words for words, _ in each.values()) for each in (_VOLUMES, _PERIODS))
_START, _END = r"(?<!\w)", r"(?!\w)"
# As in m3/d, BWPD and "barrels of water per day". A single letter is a volume only before a slash or a p.
_RATE = re.compile(
    rf"{_START}(?P<thousand>(?:{_THOUSAND}) ?)?(?P<volume>{_ANY_VOLUME})(?:[owlf]i?| of \w+)?"
    rf"(?:(?:[ /.·]+|p|(?<=3)|(?<=\w\w)(?=d))(?P<period>{_ANY_PERIOD})"
    rf"|(?<=\w\w)(?<!\W[blg]\w)|(?<=bbl)){_END}"
)
_BARE_PERIOD = re.compile(rf"(?:(?<! \w)(?<! \w\w)/ ?|{_START}(?=\w{{3}}))({_ANY_PERIOD}){_END}")
# What may stand beside a unit in brackets, and what is surely a unit even among the words of a name.
_DESCRIPTION = re.compile(
    r"(?:[^\w/%]|(?:19|20)\d\d|oil|water|liquid|fluid|total|gross|net|inj\w*|prod\w*|res(?:ervoir)?|std|"
    r"avg|average|mean|target|signed|positive|negative|is|for|at|conditions)*+"
)
_UNIT_LIKE = re.compile(
    rf"/|{_START}(?:m*[sr]?cf\w*|\w*(?:m3|bbl|stb|ft3)\w*|\w*boe\w*|\w{{1,4}}p[dhm]|[mk]l|kg|tonnes?|tons?|acre|"
    rf"mgd|e\d|mm|million|imp|imperial){_END}"
)


def _plain(text: str) -> str:
    """Return a heading's text in lower case, with one spelling of powers and of "per"."""
    text = re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", text).lower().replace("_", " ").replace("³", "3")
    text = re.sub(r"(?<=[a-z])(?:\^?-1|⁻¹)", "", re.sub(r"(?<=[a-z])(?:\^|\*\*)3", "3", text))
    return re.sub(r"\bper\b", "/", text)


def _named(word: str, spellings: dict[str, tuple[str, float]]) -> str:
    return next(name for name, (words, _) in spellings.items() if re.fullmatch(words, word))


def _taken(text: str) -> tuple[tuple[float, str] | None, str | None, str]:
    """Return the volume with its multiple, and the period, that a text states; and the rest of the text."""
    if found := _RATE.search(text):
        text = text.replace(found[0], " ", 1)
    volume = (1e3 if found["thousand"] else 1.0, _named(found["volume"], _VOLUMES)) if found else None
    word = found["period"] if found else None
    if word is None and (bare := _BARE_PERIOD.search(text)):
        word, text = bare[1], text.replace(bare[0], " ", 1)
    return volume, word and _named("min" if word == "m" else word, _PERIODS), text


def rate_scale(heading: Heading, volume_unit: str) -> float:
    """Return what brings rates to `volume_unit` a day. A unit that is stated but not certain is refused."""
    marked_volume, marked_period, in_marks = _taken(_plain(" ".join(heading.marks)))
    named_volume, named_period, in_name = _taken(_plain(re.sub(r"[(\[][^)\]]*.?", " ", heading.name)))
    volume, period = marked_volume or named_volume, marked_period or named_period
    if not _DESCRIPTION.fullmatch(in_marks) or _UNIT_LIKE.search(in_name):
        stated = f"{heading.name} {heading.unit}".strip()
        raise InputError(
            f"the unit of the rates in {stated!r} is unknown or ambiguous; write it like `rate (m3/d)`, "
            "`rate (bbl/month)` or `rate (1000 bbl/d)`"
        )
    multiple, name = volume or (1.0, volume_unit)
    taken = f"{'thousand ' * (multiple > 1)}{name} per {period or 'day'}"
    notices.read_as("rate", taken, "it is marked so" if volume else "that is the unit of --units")
    return multiple * _VOLUMES[name][1] / _VOLUMES[volume_unit][1] / _PERIODS[period or "day"][1]
