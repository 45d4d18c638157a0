"""What a batch keeps in DIR/.geointerp: each input's output name, and what its outputs were made from."""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from geointerp.formats import safe_files

_STEM_BYTES = 240  # leaves room for a number and an extension within a name's 255


def digest(content: bytes) -> str:
    """Return the SHA-256 of the bytes, in hexadecimal."""
    return hashlib.sha256(content).hexdigest()


def file_digest(path: Path) -> str:
    """Return the SHA-256 of a file, in hexadecimal; empty if it cannot be read, as a program may not be."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""


class Records:
    """The records of a batch's folder: one small file for each input.

    Paths are relative to the folder, so that a project can be moved.

    A record that is missing or damaged only means that its input is run again.
    """

    def __init__(self, folder: Path) -> None:
        self._folder, self._home = Path(os.path.realpath(folder)), folder / ".geointerp"
        safe_files.make_folder(self._home)
        self._records: dict[str, Any] = {}
        for path in sorted(self._home.glob("*.json")):
            try:
                record = json.loads(path.read_bytes())
                self._records[str(record["input"])] = record | {"name": path.stem}
            except (OSError, ValueError, KeyError, TypeError):
                continue

    def _key(self, path: Path) -> str:
        return safe_files.relative(Path(os.path.realpath(path.parent)) / path.name, self._folder)

    def names(self, inputs: Sequence[Path]) -> list[str]:
        """Return the name of each input's outputs.

        An input keeps the name that it had. A new one takes its stem, with -2, -3... if that is taken.
        """
        named = {key: record["name"] for key, record in self._records.items()}
        taken, keys = {name.casefold() for name in named.values()}, [self._key(path) for path in inputs]
        waiting, number = dict(zip(keys, inputs, strict=True)), 1
        while waiting := {key: path for key, path in waiting.items() if key not in named}:
            for key, path in waiting.items():
                stem = os.fsencode(path.stem.lstrip(".") or "input")
                if len(stem) > _STEM_BYTES:
                    stem = stem[:_STEM_BYTES].decode(errors="ignore").encode()
                name = os.fsdecode(stem) + (f"-{number}" if number > 1 else "")
                if name.casefold() not in taken:
                    named[key] = name
                    taken.add(name.casefold())
            number += 1
        return [named[key] for key in keys]

    def has(self, path: Path) -> bool:
        """Return whether the input has a record."""
        return self._key(path) in self._records

    def is_up_to_date(self, path: Path, recipe: Sequence[str], read: Iterable[tuple[Path, str]]) -> bool:
        """Return whether the recipe is the same, the job would `read` the same files, and its outputs are
        intact.
        """
        record = self._records.get(self._key(path), {})
        try:
            written = record["written"].items()
            return (
                record["recipe"] == list(recipe)
                and record["read"] == self._keyed(read)
                and all(digest((self._folder / name).read_bytes()) == known for name, known in written)
            )
        except (OSError, KeyError, TypeError, AttributeError, ValueError):
            return False

    def _keyed(self, files: Iterable[tuple[Path, str]]) -> list[list[str]]:
        return [[self._key(file), known] for file, known in files]

    def store(
        self, path: Path, name: str, recipe: Sequence[str], read: Iterable[tuple[Path, str]],
        written: Iterable[tuple[Path, str]],
    ) -> None:  # fmt: skip
        """Record an input's recipe, and the digests of the files that its job read and wrote."""
        record: Mapping[str, Any] = {
            "input": self._key(path),
            "recipe": recipe,
            "read": self._keyed(read),
            "written": dict(self._keyed(written)),
        }
        safe_files.write_files({self._home / f"{name}.json": safe_files.text_writer(json.dumps(record))})
