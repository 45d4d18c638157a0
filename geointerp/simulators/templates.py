"""A simulator's input files with `{name}` for each axis, and the folder that each case runs in."""

import contextlib
import hashlib
import itertools
import os
import re
import stat
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from geointerp.core.errors import InputError
from geointerp.core.ranges import shortest
from geointerp.formats import safe_files
from geointerp.formats.source import Source
from geointerp.simulators import programs

_LONGEST_NAME = 100  # characters of a case's folder; Windows allows a whole path 260


def _places(names: Sequence[str]) -> re.Pattern[str]:
    """Return the pattern of `{name}`, or of `{name:10.4f}` for a deck with fixed columns."""
    return re.compile(
        r"\{(" + "|".join(map(re.escape, names)) + r")(?::([<>]?\d{0,2}(?:\.\d{1,2})?[efgEG]))?\}"
    )


def used_in(text: str, names: Sequence[str]) -> set[str]:
    return {found[1] for found in _places(names).finditer(text)}


def filled(text: str, values: Mapping[str, float]) -> str:
    """Return the text with each axis's value in its place. Any other braces stay as they are.

    >>> filled("{k} {k:6.2f} {other}", {"k": 1.5})
    '1.5   1.50 {other}'
    """

    def written(found: re.Match[str]) -> str:
        return format(values[found[1]], found[2]) if found[2] else shortest(values[found[1]])

    return _places(list(values)).sub(written, text)


class Word(NamedTuple):
    """A word of a command. A literal one names a file that is no template, so its braces stay."""

    text: str
    is_literal: bool = False

    def in_case(self, values: Mapping[str, float]) -> str:
        """Return the word as one case runs it."""
        return self.text if self.is_literal else filled(self.text, values)


def _as_text(content: bytes) -> str:
    """Turn any bytes into text that is written back unchanged."""
    return content.decode(errors="surrogateescape")


class CaseFile(NamedTuple):
    """A file's bytes, and the permissions that its copies get."""

    content: bytes
    mode: int

    @classmethod
    def of(cls, path: Path, content: bytes) -> "CaseFile":
        """Keep a file's permissions, but let a copy's owner change it, and run it if it is a script."""
        runs = stat.S_IXUSR if content.startswith(b"#!") else 0
        return cls(content, path.stat().st_mode & 0o777 | stat.S_IRUSR | stat.S_IWUSR | runs)


@dataclass(frozen=True)
class CaseFiles:
    """The files that each case's folder starts with, and how a command finds them from inside it.

    Attributes:
        templates: The files whose names and contents are filled in, by their names within the folder.
        copies: The files that are copied as they are.
        renamed: Each template's name within the folder, by the `identity` of its file.
        keep_in: Where the folders are kept; None if each is removed after its case.
    """

    templates: Mapping[str, CaseFile]
    copies: Mapping[str, CaseFile]
    renamed: Mapping[object, str]
    keep_in: Path | None

    @classmethod
    def of(cls, sources: Sequence[Source], words: Sequence[str], keep_in: Path | None) -> "CaseFiles":
        """Read the templates, and the files below the current folder that a command's arguments name."""
        templates, renamed = {}, {}
        for source in sources:
            if source.path is None:
                raise InputError("--template must be a file, since the simulator needs its name; give one")
            home = Path(os.path.abspath(sources[0].path or "")).parent  # noqa: PTH100 (links stay links)
            name = safe_files.relative(source.path, home)
            name = source.path.name if _leaves_folder(name) else name
            if name in templates:
                raise InputError(f"two --template files are called {name}; rename one")
            templates[name] = CaseFile.of(source.path, source.content)
            renamed[safe_files.identity(source.path)] = name
        copies = {}
        for _, name in map(_parted, words):
            is_other = (
                name not in templates and is_file(name) and safe_files.identity(Path(name)) not in renamed
            )
            if is_other and not _leaves_folder(name):
                copies[Path(name).as_posix()] = CaseFile.of(Path(name), Path(name).read_bytes())
        return cls(templates, copies, renamed, keep_in)

    def template_called(self, name: str) -> str | None:
        """Return the name within the folder of the template that a word of the command means, if any."""
        if name in self.templates:
            return name
        return self.renamed.get(safe_files.identity(Path(name))) if is_file(name) else None

    def seen_from_folder(self, word: str) -> Word:
        """Return an argument as it must read from inside a case's folder."""
        key, name = _parted(word)
        if template := self.template_called(name):
            here = "./" if name.startswith("./") or ("/" in name and "/" not in template) else ""
            return Word(key + here + template)  # without a slash, a program would be sought on the PATH
        if not is_file(name):
            return Word(word)
        return Word(key + (str(Path(name).absolute()) if _leaves_folder(name) else name), is_literal=True)

    def uses(self, names: Sequence[str]) -> set[str]:
        """Return those of the axes' names that stand in any template."""
        return {name for each in self.templates.values() for name in used_in(_as_text(each.content), names)}

    @property
    def digests(self) -> dict[str, str]:
        return {name: hashlib.sha256(each.content).hexdigest()[:16] for name, each in self.templates.items()}

    def _filled(self, values: Mapping[str, float]) -> dict[str, CaseFile]:
        """Return the templates of one case, with their names and their contents filled in."""
        made = {}
        for template, (content, mode) in self.templates.items():
            if (name := filled(template, values)) in made:
                raise InputError(f"two --template files are called {name} once filled in; rename one")
            made[name] = CaseFile(filled(_as_text(content), values).encode(errors="surrogateescape"), mode)
        return made

    @contextlib.contextmanager
    def folder_for(self, values: Mapping[str, float]) -> Iterator[Path]:
        """Make a case's folder with its files, for the length of a `with` block."""
        files = {**self.copies, **self._filled(values)}
        with contextlib.ExitStack() as stack:
            if self.keep_in:
                folder = _new_folder(self.keep_in, values)
            else:
                scratch = tempfile.TemporaryDirectory(prefix="geointerp-", ignore_cleanup_errors=True)
                folder = Path(stack.enter_context(scratch))
            for name, (content, mode) in files.items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                with programs.starting:
                    (folder / name).write_bytes(content)
                with contextlib.suppress(OSError):  # not every file system has permissions
                    (folder / name).chmod(mode)
            yield folder


def is_file(word: str) -> bool:
    """Return whether a word names a file. Unlike `Path.is_file`, it takes any word, however long."""
    return os.path.isfile(word)  # noqa: PTH113


def _parted(word: str) -> tuple[str, str]:
    """Split an argument such as `--input=case.in` into its key and what may be a file's name."""
    key, equals, value = word.partition("=")
    return (key + equals, value) if value and not Path(key).suffix else ("", word)


def _leaves_folder(name: str) -> bool:
    return bool(Path(name).anchor) or ".." in Path(name).parts


def _new_folder(home: Path, values: Mapping[str, float]) -> Path:
    """Make a case's folder. It is never one that exists, where an earlier run's results could be read."""
    words = "_".join(f"{name}={shortest(value)}" for name, value in values.items())
    name = re.sub(r"[^\w.=+-]", "-", words)[:_LONGEST_NAME]
    home.mkdir(parents=True, exist_ok=True)
    for number in itertools.count(1):
        folder = home / (name if number == 1 else f"{name}_{number}")
        with contextlib.suppress(FileExistsError):
            folder.mkdir()
            break
    return folder
