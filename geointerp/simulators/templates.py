"""A simulator's input files with `{name}` for each axis, and the folder that each case runs in."""

import contextlib
import hashlib
import itertools
import os
import re
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from geointerp.core.errors import InputError
from geointerp.core.ranges import shortest
from geointerp.formats import safe_files
from geointerp.formats.source import Source

_LONGEST_NAME = 100  # characters of a case's folder; Windows allows a whole path 260


def _places(names: Sequence[str]) -> re.Pattern[str]:
    """The pattern of `{name}`, or of `{name:10.4f}` for a deck with fixed columns."""
    return re.compile(
        r"\{(" + "|".join(map(re.escape, names)) + r")(?::([<>]?\d{0,2}(?:\.\d{1,2})?[efgEG]))?\}"
    )


def used_in(text: str, names: Sequence[str]) -> set[str]:
    return {found[1] for found in _places(names).finditer(text)}


def filled(text: str, values: Mapping[str, float]) -> str:
    """The text with each axis's value in its place. Any other braces stay as they are.

    >>> filled("{k} {k:6.2f} {other}", {"k": 1.5})
    '1.5   1.50 {other}'
    """

    def written(found: re.Match[str]) -> str:
        return format(values[found[1]], found[2]) if found[2] else shortest(values[found[1]])

    return _places(list(values)).sub(written, text)


def _as_text(content: bytes) -> str:
    """Any bytes as text that is written back unchanged."""
    return content.decode(errors="surrogateescape")


@dataclass(frozen=True)
class CaseFiles:
    """What each case's folder starts with, by name within it. The folders stay only if `keep_in` is given."""

    templates: Mapping[str, bytes]
    copies: Mapping[str, bytes]
    keep_in: Path | None

    @classmethod
    def of(
        cls, sources: Sequence[Source], words: Sequence[str], keep_in: Path | None
    ) -> tuple["CaseFiles", list[str]]:
        """The files, and a command's arguments as they must read from inside a case's folder."""
        templates, copies, names = {}, {}, {}
        for source in sources:
            if source.path is None:
                raise InputError("--template must be a file, since the simulator needs its name; give one")
            home = Path(os.path.abspath(sources[0].path or "")).parent  # noqa: PTH100 (links stay links)
            name = safe_files.relative(source.path, home)
            name = source.path.name if _leaves_folder(name) else name
            if name in templates:
                raise InputError(f"two --template files are called {name}; rename one")
            templates[name], names[safe_files.identity(source.path)] = source.content, name

        def moved(word: str) -> str:
            if word in templates or not os.path.isfile(word):  # noqa: PTH113 (Path's can raise)
                return word
            path = Path(word)
            if safe_files.identity(path) in names:
                return names[safe_files.identity(path)]
            if _leaves_folder(word):
                return str(path.absolute())
            copies[path.as_posix()] = path.read_bytes()
            return word

        arguments = []
        for word in words:
            key, equals, value = word.partition("=")
            arguments.append(key + equals + moved(value) if value and not Path(key).suffix else moved(word))
        return cls(templates, copies, keep_in), arguments

    def uses(self, names: Sequence[str]) -> set[str]:
        return {name for content in self.templates.values() for name in used_in(_as_text(content), names)}

    @property
    def digests(self) -> dict[str, str]:
        return {name: hashlib.sha256(content).hexdigest()[:16] for name, content in self.templates.items()}

    @contextlib.contextmanager
    def folder_for(self, values: Mapping[str, float]) -> Iterator[Path]:
        with contextlib.ExitStack() as stack:
            if self.keep_in:
                folder = _new_folder(self.keep_in, values)
            else:
                scratch = tempfile.TemporaryDirectory(prefix="geointerp-", ignore_cleanup_errors=True)
                folder = Path(stack.enter_context(scratch))
            made = {
                name: filled(_as_text(content), values).encode(errors="surrogateescape")
                for name, content in self.templates.items()
            }
            for name, content in {**self.copies, **made}.items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(content)
                if content.startswith(b"#!"):
                    (folder / name).chmod(0o755)
            yield folder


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
