"""Naming an option in a message as the user wrote it: a flag in the shell, a key in YAML, a Python keyword.

Workflows and readers write an option as its flag, `--max-points 48`. The mathematical packages know no flags,
and write their argument in backquotes, `max_points=48`. Both become the user's form on their way out.
"""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal

from geointerp.core import notices
from geointerp.core.errors import InputError, flag_of
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import Job, options_of, spec

_NUMBERS = r"-?\d(?:[\d.,:e+-]*\d)?"
_MENTION = re.compile(
    r"(?P<command>`geointerp [^`]*`)"  # a whole command line stays as it is
    r"|`(?P<argument>[a-z]\w*)(?:=(?P<setting>[^`]+))?`"
    rf"|(?<![^\s(])--(?P<flag>[a-z][a-z\d]*(?:-[a-z\d]+)*)(?: (?P<word>{_NUMBERS}|[\w-]+)(?![\w=]))?"
)


@dataclass(frozen=True)
class Spelling:
    """How the options of one run are named. Those in `typed` were flags, whatever the style."""

    job: type[Job]
    style: Literal["flag", "key", "keyword"] = "flag"
    typed: Collection[str] = ()

    def __call__(self, message: str) -> str:
        return _MENTION.sub(self._respelled, message)

    def _respelled(self, mention: re.Match[str]) -> str:
        name = (mention["argument"] or mention["flag"] or "").replace("-", "_")
        known = options_of(self.job)
        if name not in known:
            return mention[0]
        if mention["argument"]:
            return self._written(name, mention["setting"])
        parser, word = spec(known[name]).parser, mention["word"]
        if word is None:
            return self._written(name, None)
        if word in parser.choices or (parser is not parsers.FLAG and re.fullmatch(_NUMBERS, word)):
            return self._written(name, word)
        return f"{self._written(name, None)} {word}"

    def _written(self, name: str, value: str | None) -> str:
        if self.style == "flag" or name in self.typed:
            return flag_of(name) if value is None else f"{flag_of(name)} {value}"
        if value is None:
            return f"`{name}`"
        if self.style == "key":
            return f"`{name}: {value}`"
        is_one_number = re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", value)
        return f"`{name}={value}`" if is_one_number else f'`{name}="{value}"`'

    @contextmanager
    def applied(self) -> Iterator[None]:
        """Respell every note, warning and `InputError` that arises inside a `with` block."""
        outer = notices.listener()
        try:
            with notices.listening(lambda level, text: outer(level, self(text))):
                yield
        except InputError as error:
            error.args = (self(str(error)),)
            raise
