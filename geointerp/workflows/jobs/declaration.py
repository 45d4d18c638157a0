"""A job: the settings of one run, filled in from a deck or YAML and then from flags.

A command's job is a frozen dataclass whose fields are made by `option`. From that one definition come its
flags, its YAML keys, its help and `--dump-job`.
"""

import inspect
import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import Field, FrozenInstanceError, dataclass, field, fields
from pathlib import Path
from typing import Any, ClassVar, NamedTuple, TypeVar, dataclass_transform

from geointerp.core.errors import InputError, nearest_word, would_do_nothing
from geointerp.formats import safe_files
from geointerp.formats.asked import Asked
from geointerp.formats.source import Source
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.parsers import Parser

STANDARD_INPUT = "standard input"
# The topics that several commands have. The help gives a command's own between the first and the second.
EVERYDAY, READING, WRITING, RUNNING = "Options", "Reading tables", "Writing", "Running"


class Option(NamedTuple):
    parser: Parser
    help: str
    many: bool
    aliases: tuple[str, ...]
    group: str | None
    of_run: bool
    topic: str | None

    @property
    def is_output(self) -> bool:
        """Whether it names a file or a folder to write."""
        return self.parser is parsers.OUTPUT or self.parser is parsers.FOLDER


def option(
    parser: Parser, help: str, default: Any = None, *, many: bool = False, aliases: tuple[str, ...] = (),
    group: str | None = None, of_run: bool = False, topic: str | None = None,
) -> Any:  # fmt: skip
    """Return a field of a job.

    Options of one `group` exclude each other; one `of_run` cannot change the result.

    The help lists it under `topic`, else under the `topic` of the class that declares it, else as everyday.
    """
    if many:
        default = ()
    elif default is FIRST:
        default = parser.choices[0]
    elif parser is parsers.FLAG and default is None:
        default = False
    described = Option(parser, help, many, aliases, group, of_run, topic)
    return field(default=default, metadata={"option": described})


FIRST = object()  # as a default: the first choice
Class = TypeVar("Class")
Record = TypeVar("Record")


@dataclass_transform(kw_only_default=True)
def job_class(definition: type[Class]) -> type[Class]:
    """Return a dataclass with no methods of its own, since start-up would pay for compiling them.

    `_Frozen` has the two that a job needs.
    """
    definition.__doc__ = definition.__doc__ or "The options of a command."  # or one is made, slowly
    return dataclass(kw_only=True, init=False, repr=False, eq=False)(definition)


class _Frozen:
    """A dataclass that takes its fields as keywords, and never changes them."""

    def __init__(self, **options: Any) -> None:
        if unknown := options.keys() - self.__dataclass_fields__.keys():  # type: ignore[attr-defined]
            raise TypeError(f"{type(self).__name__} has no option {min(unknown)}")
        self.__dict__.update({each.name: each.default for each in fields(self)} | options)  # type: ignore[arg-type]

    def __setattr__(self, name: str, value: Any) -> None:
        raise FrozenInstanceError(f"cannot assign to the option {name}")


@job_class
class Job(_Frozen):
    """What every command takes."""

    writes: ClassVar[tuple[str, ...]] = ("tables",)  # what -o may hold: tables, grids, or an Eclipse deck
    output: tuple[Path, ...] = option(
        parsers.OUTPUT, "Write a file, in the format of its extension.", many=True, aliases=("-o",)
    )
    format: str | None = option(
        parsers.choice("listing", "csv", "json"),
        "What to print on standard output: a listing to read (the default), CSV or JSON.",
        topic=WRITING,
    )
    plot: Path | None = option(parsers.OUTPUT, "Draw the result into a .png, .pdf or .svg file.")
    encoding: str | None = option(
        parsers.ENCODING, "The encoding of text files (default: UTF-8, or else Windows-1252).", topic=READING
    )
    threads: int | None = option(
        parsers.whole(1, 1024),
        "The number of threads to use (default: one for each core).",
        of_run=True,
        topic=RUNNING,
    )
    quiet: bool = option(
        parsers.FLAG,
        "Print no notes or progress bars, and no listing if a file is written.",
        aliases=("-q",),
        of_run=True,
        topic=RUNNING,
    )
    verbose: bool = option(
        parsers.FLAG,
        "Say on standard error all that was read, chosen and fitted.",
        of_run=True,
        topic=RUNNING,
    )


AnyJob = TypeVar("AnyJob", bound=Job)


class Setting(NamedTuple):
    """An option's value as it was written, and where."""

    value: Any  # text, a list of texts, a Source, or None to unset
    origin: str
    folder: Path = Path()
    file: str = ""  # and line, of a table written inside a job
    line: int = 0


def options_of(job: type[Job]) -> dict[str, "Field[Any]"]:
    return {each.name: each for each in fields(job)}


def spec(each: "Field[Any]") -> Option:
    found: Option = each.metadata["option"]
    return found


def by_topic(job: type[Job]) -> list[tuple[str, "Field[Any]"]]:
    """Return the options with their topics, in the order of the help: a job's own before
    those of its bases.
    """
    known, topics = options_of(job), dict[str, str]()
    for base in job.__mro__:
        for name in (name for name in inspect.get_annotations(base) if name in known):
            topics.setdefault(name, spec(known[name]).topic or vars(base).get("topic", EVERYDAY))
    shared = [READING, WRITING, RUNNING]
    order = [EVERYDAY, *(topic for topic in topics.values() if topic not in shared), *shared]
    return [
        (topics[name], known[name]) for name in sorted(topics, key=lambda name: order.index(topics[name]))
    ]


def given_options(job: Job, *names: str) -> list[str]:
    """Return those of the named options that differ from their defaults. A stored job holds every default."""
    known = options_of(type(job))
    return [name for name in names if getattr(job, name) != known[name].default]


def refuse_idle(job: Job, names: Iterable[str], reason: str) -> None:
    """Refuse any of these options that was set, since it could do nothing in this run.

    `reason` says when it does act: "only --method thesis uses it".
    """
    if idle := given_options(job, *names):
        name = idle[0]
        raise would_do_nothing(f"no_{name}" if getattr(job, name) is False else name, reason)


def record_of(job: Job, record: type[Record], **others: Any) -> Record:
    """Return a dataclass whose fields are the job's options of the same names, except for these `others`."""
    names = [each.name for each in fields(record) if each.name not in others]  # type: ignore[arg-type]
    return record(**{name: getattr(job, name) for name in names}, **others)


def shared_record_of(job: Job, record: type[Record], prefix: str = "", **others: Any) -> Record:
    """Return a dataclass that serves several commands.

    A field that is no option of this one keeps its default.

    Each field is filled from the option whose name is the `prefix` and then the field's.
    """
    names = [each.name for each in fields(record) if prefix + each.name in options_of(type(job))]  # type: ignore[arg-type]
    return record(**{name: getattr(job, prefix + name) for name in names} | others)


def aliases_of(job: type[Job]) -> dict[str, str]:
    """Return the option that each other spelling means, as keys."""
    return {
        alias[2:].replace("-", "_"): name
        for name, each in options_of(job).items()
        for alias in spec(each).aliases
        if alias.startswith("--")
    }


def open_source(name: str, folder: Path = Path()) -> Source:
    if name != "-":
        path = folder / parsers.INPUT.parse(name)
        return Source(str(path), path)
    return Source.of_bytes(STANDARD_INPUT, sys.stdin.buffer.read() if sys.stdin else b"")


def _one(name: str, parser: Parser, value: Any, setting: Setting) -> Any:
    if isinstance(value, Source):
        return value
    if (
        isinstance(value, list)
        and all(isinstance(item, str) for item in value)
        and parser.parse is not parsers.INPUT.parse
    ):
        value = parser.separator.join(value)
    if not isinstance(value, str):
        raise InputError(
            f"expected {parser.metavar or 'true or false'}, not a list or nested keys; write it on one line"
        )
    names_file = "." in value and os.path.isfile(setting.folder / value)  # noqa: PTH113 (Path's can raise)
    if parser is parsers.INPUT or (parser.takes_files and names_file):
        if "\n" in value.strip():
            return Source.of_text(setting.file or name, value, setting.line + 1)
        return open_source(value.strip(), setting.folder)
    parsed = parser.parse(value if parser.parse is str else value.strip())
    return setting.folder / parsed if isinstance(parsed, Path) and value != "-" else parsed


def _parsed(each: "Field[Any]", setting: Setting) -> Any:
    described, value = spec(each), setting.value
    try:
        if not described.many:
            return _one(each.name, described.parser, value, setting)
        if isinstance(value, dict):  # `axis: {a: 0:1:0.1}` for `axis: [a=0:1:0.1]`
            value = [
                f"{key}={','.join(map(str, item)) if isinstance(item, list) else item}"
                for key, item in value.items()
            ]
        return tuple(
            _one(each.name, described.parser, item, setting)
            for item in (value if isinstance(value, list) else [value])
        )
    except InputError as error:
        raise InputError(f"{setting.origin}: {error}") from None


def _is_chosen(declared: "Field[Any]", setting: Setting) -> bool:
    """Return whether a setting excludes the others of its group, as a flag that is off does not."""
    if setting.value is None:
        return False
    return spec(declared).parser is not parsers.FLAG or bool(_parsed(declared, setting))


@dataclass(frozen=True)
class _OfGrids:
    """The options that choose among the maps of a grid file, or place them."""

    value: str | tuple[str, ...] | None = None
    layer: tuple[str, ...] = ()
    data_crs: str | None = None
    crs: str | None = None


def build(job: type[AnyJob], layers: Iterable[Mapping[str, Setting]]) -> AnyJob:
    """Return the job from layers of settings, of which the later override the earlier."""
    known = options_of(job)
    names = aliases_of(job)
    chosen: dict[str, Setting] = {}
    for layer in layers:
        groups: dict[str, str] = {}
        for key, setting in layer.items():
            name = names.get(key, key)
            if name not in known:
                raise InputError(
                    f"{setting.origin} is no option{nearest_word(key, known)}; --help lists them"
                )
            group = spec(known[name]).group
            if group and _is_chosen(known[name], setting):
                if group in groups:
                    raise InputError(f"{setting.origin} cannot go with {groups[group]}; keep one")
                groups[group] = setting.origin
                chosen = {other: kept for other, kept in chosen.items() if spec(known[other]).group != group}
            chosen[name] = setting
    built = job(**{name: _parsed(known[name], s) for name, s in chosen.items() if s.value is not None})
    said = shared_record_of(built, _OfGrids)
    values = (said.value,) if isinstance(said.value, str) else said.value or ()
    for name, source in named_sources(built):
        source.encoding = source.encoding or built.encoding
        source.asked = Asked(values if name == "data" else (name,), said.layer, said.data_crs or said.crs)
    return built


def named_sources(built: Job) -> Iterator[tuple[str, Source]]:
    """Yield each input, with the name of its option."""
    for each in fields(built):
        value = getattr(built, each.name)
        items = value if spec(each).many else [value]
        yield from ((each.name, item) for item in items if isinstance(item, Source))


def sources_of(built: Job) -> Iterator[Source]:
    return (source for _, source in named_sources(built))


def settings_of(built: Job, folder: Path | None = None) -> dict[str, Any]:
    """Return the job as YAML holds it. Paths are relative to `folder`, or else absolute."""

    def shown(parser: Parser, value: Any) -> Any:
        if isinstance(value, Source) and (value.path is None or not value.path.is_file()):
            return "\n".join(line.rstrip(" ") for line in value.lines()) + "\n"
        path = value.path if isinstance(value, Source) else value
        if isinstance(path, Path):
            if str(path) == "-":
                return "-"
            return safe_files.relative(path, folder) if folder else path.absolute().as_posix()
        return parser.show(value)

    settings = {}
    for each in sorted(fields(built), key=lambda each: each.name in options_of(Job)):
        value, described = getattr(built, each.name), spec(each)
        unset = value is None or (value is each.default and (value is False or described.many))
        if not unset and not described.of_run:
            settings[each.name] = (
                [shown(described.parser, v) for v in value]
                if described.many
                else shown(described.parser, value)
            )
    return settings
