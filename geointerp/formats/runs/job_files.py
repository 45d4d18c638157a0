"""YAML jobs.

Every scalar is kept as text and read later by its option, exactly as a flag would be. So YAML's own
guesses never apply: `1e-4` is a number, and `1:4:1` is a range and not a number in base 60.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from geointerp.core import limits
from geointerp.formats import numbers
from geointerp.formats.source import Source

FORMAT_VERSION = 1
_KEY = re.compile(r"""["']?[A-Za-z][\w-]*["']? *:(\s|$)""")

# What "C:\temp\new.csv" or "data\new.csv" becomes: one word with a control character, and an extension.
_ESCAPED_PATH = re.compile(
    r"(?s)[A-Za-z]:[\x00-\x1f\x85\xa0].*|[^,;\x00-\x1f]*(?:[\x00-\x1f\x85\xa0][^,;\x00-\x1f]*)+\.[A-Za-z]\w{1,6}"
)
_BACKSLASHES = "between double quotes, YAML takes a backslash as an escape; use single quotes, or slashes"


@dataclass(frozen=True)
class Entry:
    """The value of one of a job's keys, and the line that the key is on."""

    value: Any  # text, None, or lists and dictionaries of them
    line: int


def _ends_in_numbers(line: str) -> bool:
    """Return whether a line ends in x, y and z, as it does after Charisma's `INLINE : 1 XLINE : 2`."""
    return sum(map(numbers.is_number, line.split()[-3:])) == 3


def is_job(source: Source) -> bool:
    """Return whether the file is a YAML job: by its extension, or as most lines at the margin are `key:
    value`.
    """
    if source.suffix in (".yaml", ".yml") or source.is_binary:
        return not source.is_binary
    lines = [
        line for line in source.head()[:200] if line.strip() and not line.lstrip().startswith(("#", "%", "-"))
    ]
    if lines and re.match(
        r"""\{\s*["']?(?!type\b|features\b|name\b|crs\b)\w+["']?\s*:""", "".join(lines[:2])
    ):
        return '"coordinates"' not in "".join(lines)
    margin = min((len(line) - len(line.lstrip(" ")) for line in lines[:1]), default=0)
    top = [line[margin:] for line in lines if not line[margin:].startswith(" ")]
    is_table = any(re.fullmatch(r"[-+.\d\s,;eE]+", line) for line in top) or all(map(_ends_in_numbers, top))
    return not is_table and 2 * sum(bool(_KEY.match(line.lstrip("\t"))) for line in top) > len(top) > 0


class _Builder:
    """A builder of plain values from the parser's events, which counts them and acts on no tag."""

    def __init__(self, source: Source, events: Iterator[Any]) -> None:
        self._source, self._events = source, events
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._nodes = 0
        self.lines: dict[str, int] = {}  # of the top keys

    def _count(self, nodes: int) -> None:
        self._nodes += nodes
        what = f"YAML values (aliases expanded) in {self._source.name}"
        limits.check(self._nodes, limits.YAML_NODES, what, "keep long lists in a table file")

    def node(self, event: Any, depth: int) -> Any:
        kind, line, before = type(event).__name__, event.start_mark.line + 1, self._nodes
        limits.check(
            depth, limits.YAML_DEPTH, f"levels of nesting in {self._source.place(line)}", "flatten the job"
        )
        if kind == "AliasEvent":
            if event.anchor not in self._anchors:
                raise self._source.error(
                    f"*{event.anchor} is not defined above; define it, or quote the text", line
                )
            self._count(self._anchors[event.anchor][1])
            return self._anchors[event.anchor][0]
        if event.tag and not re.fullmatch(r"tag:yaml.org,2002:(str|int|float|bool|map|seq)", event.tag):
            raise self._source.error(f"the tag {event.tag} is not allowed in a job; remove it", line)
        self._count(1)
        value: Any
        if kind == "ScalarEvent":
            if event.style == '"' and _ESCAPED_PATH.fullmatch(event.value):
                raise self._source.error(_BACKSLASHES, line)
            value = (
                None if not event.style and event.value in ("", "~", "null", "Null", "NULL") else event.value
            )
        elif kind == "SequenceStartEvent":
            value = [self.node(item, depth + 1) for item in self._until("SequenceEndEvent")]
        else:
            value = {}
            for item in self._until("MappingEndEvent"):
                key, line = self.node(item, depth + 1), item.start_mark.line + 1
                if not isinstance(key, str):
                    raise self._source.error("a key is not a plain word; write `option: value`", line)
                key = key.replace("-", "_") if depth == 0 else key
                if key in value:
                    raise self._source.error(
                        f"the key {key!r} is repeated; keep one (several values go in a list)", line
                    )
                value[key] = self.node(next(self._events), depth + 1)
                if depth == 0:
                    self.lines[key] = line
        if event.anchor:
            self._anchors[event.anchor] = value, self._nodes - before
        return value

    def _until(self, end: str) -> Iterator[Any]:
        while type(event := next(self._events)).__name__ != end:
            yield event


def read_job(source: Source) -> dict[str, Entry]:
    """Return a job's entries by key, after checking and removing its `format_version`."""
    import yaml

    limits.check(
        len(source.content),
        limits.YAML_BYTES,
        f"bytes of YAML in {source.name}",
        "keep the data in a table file",
    )
    text = source.text()
    try:
        events = iter(yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)))
        builder = _Builder(source, events)
        documents = [
            builder.node(next(events), 0) for event in events if isinstance(event, yaml.DocumentStartEvent)
        ]
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        line = mark.line + 1 if mark else None
        if line and "\t" in "".join(text.split("\n")[line - 1 : line]):
            raise source.error("YAML does not allow a tab here; replace it by blanks", line) from None
        if re.search("escape|hex", str(getattr(error, "problem", ""))):
            raise source.error(_BACKSLASHES, line) from None
        problem = getattr(error, "problem", None) or getattr(error, "reason", "unreadable text")
        raise source.error(
            f"this is not valid YAML ({problem}); check the indentation and quotes", line
        ) from None
    documents = [document for document in documents if document is not None]
    if len(documents) != 1 or not isinstance(documents[0], dict):
        raise source.error("expected one job, as lines of `option: value`; --dump-job prints an example")
    entries = {key: Entry(value, builder.lines[key]) for key, value in documents[0].items()}
    for key in ("geointerp", "format_version"):
        if key in entries and not isinstance(entries[key].value, str):
            wanted = "the command's name" if key == "geointerp" else FORMAT_VERSION
            raise source.error(
                f"{key}: must be followed by {wanted}; add it, or drop the line", entries[key].line
            )
    version = entries.pop("format_version", None)
    if version and version.value != str(FORMAT_VERSION):
        raise source.error(
            f"this geointerp reads format_version {FORMAT_VERSION} only; upgrade it", version.line
        )
    return entries


def job_text(command: str, settings: Mapping[str, Any]) -> str:
    """Return a command's settings as the YAML of a job, with any inline tables last."""
    import yaml

    class Dumper(yaml.SafeDumper):
        def ignore_aliases(self, data: Any) -> bool:
            return True

    def text(dumper: Dumper, value: str) -> Any:
        return dumper.represent_scalar("tag:yaml.org,2002:str", value, "|" if "\n" in value else None)

    Dumper.add_representer(str, text)
    tables_last = dict(
        sorted(settings.items(), key=lambda item: isinstance(item[1], str) and "\n" in item[1])
    )
    job = {"geointerp": command, "format_version": FORMAT_VERSION, **tables_last}
    return yaml.dump(job, Dumper=Dumper, sort_keys=False, allow_unicode=True, width=1000)
