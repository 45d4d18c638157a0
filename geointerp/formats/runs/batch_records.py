"""What a batch keeps in DIR/.geointerp: each input's output name, and what its outputs were made from."""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from geointerp.formats import safe_files


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Records:
    """One small file for each input. Paths are relative to the folder, so that a project can be moved.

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
        return os.path.relpath(Path(os.path.realpath(path.parent)) / path.name, self._folder)

    def names(self, inputs: Sequence[Path]) -> list[str]:
        """An input keeps the name that it had. A new one takes its stem, with -2, -3... if that is taken."""
        named = {key: record["name"] for key, record in self._records.items()}
        taken, keys = {name.casefold() for name in named.values()}, [self._key(path) for path in inputs]
        waiting, number = dict(zip(keys, inputs, strict=True)), 1
        while waiting := {key: path for key, path in waiting.items() if key not in named}:
            for key, path in waiting.items():
                name = (path.stem.lstrip(".") or "input") + f"-{number}" * (number > 1)
                if name.casefold() not in taken:
                    named[key] = name
                    taken.add(name.casefold())
            number += 1
        return [named[key] for key in keys]

    def is_up_to_date(self, path: Path, recipe: Sequence[str]) -> bool:
        """Whether the recipe is the same, and every file read or written still has the same content."""
        record = self._records.get(self._key(path), {})
        try:
            files = record["files"].items()
            return record["recipe"] == list(recipe) and all(
                digest((self._folder / name).read_bytes()) == known for name, known in files
            )
        except (OSError, KeyError, TypeError, AttributeError, ValueError):
            return False

    def store(self, path: Path, name: str, recipe: Sequence[str], files: Iterable[tuple[Path, str]]) -> None:
        record: Mapping[str, Any] = {
            "input": self._key(path),
            "recipe": recipe,
            "files": {self._key(file): known for file, known in files},
        }
        safe_files.write_files({self._home / f"{name}.json": safe_files.text_writer(json.dumps(record))})
