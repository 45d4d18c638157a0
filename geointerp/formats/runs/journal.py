"""The journal of an optimisation: a line of JSON for the simulator, then one for each simulation."""

import importlib
import json
import math
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import IO, Any

from geointerp.core import limits, notices
from geointerp.core.errors import InputError, listed
from geointerp.surrogate.trials import Case, Outcome

FORMAT_VERSION = 1
_OPENING = b'{"geointerp": "journal"'
_LOCKED_BYTE = 2**31 - 2  # far beyond the end, since Windows lets nobody read a locked byte


class Journal:
    """A journal file, locked and open for appending until `close`.

    A last line that a kill cut short is dropped.

    `files` holds a digest of each file that the simulator is made of, by name.
    """

    def __init__(
        self,
        path: Path,
        simulator: Mapping[str, Any],
        names: Sequence[str],
        files: Mapping[str, str] | None = None,
    ) -> None:
        self._files = dict(files or {})
        self.path, self._names = path, list(names)
        self._header = {
            "geointerp": "journal",
            "format_version": FORMAT_VERSION,
            "simulator": dict(simulator),
            "axes": sorted(names),
            **({"files": self._files} if files else {}),
        }
        self.outcomes: dict[Case, Outcome] = {}
        if path.exists() and not path.is_file():
            raise InputError(f"--journal {path} is not a plain file; name one")
        self._file = path.open("a+b", buffering=0)
        try:
            self._lock()
            self._load()
        except BaseException:
            self.close()
            raise

    def _lock(self) -> None:
        try:
            _lock(self._file)
        except (BlockingIOError, PermissionError):
            raise InputError(
                f"{self.path} is in use by another run; wait for it, or name another --journal"
            ) from None
        except (ImportError, OSError):
            notices.warn(f"this file system cannot lock {self.path}; let only one run use it at a time")

    def _load(self) -> None:
        limits.check(
            self.path.stat().st_size, limits.FILE_BYTES, f"bytes in {self.path}", "name another --journal"
        )
        content = self.path.read_bytes()
        first = content.partition(b"\n")[0]
        if not (
            _OPENING.startswith(content[: len(_OPENING)]) or _record(first).get("geointerp") == "journal"
        ):
            raise InputError(f"{self.path} is not a journal, and is left as it is; name another --journal")
        *lines, last = content.split(b"\n")
        torn = not _record(last)
        for number, line in enumerate(lines if torn else [*lines, last], 1):
            try:
                if number == 1:
                    self._check(json.loads(line))
                elif line.strip():
                    self._take(json.loads(line))
            except InputError:
                raise
            except (ValueError, KeyError, TypeError, RecursionError, OverflowError):
                raise InputError(
                    f"{self.path}, line {number}: this record is damaged; correct or remove the line"
                ) from None
        if torn:
            self._file.truncate(len(content) - len(last))
        else:
            self._file.write(b"\n")
        if torn and not lines:
            self._append(self._header)

    def _check(self, header: Mapping[str, Any]) -> None:
        if header["format_version"] != FORMAT_VERSION:
            raise InputError(
                f"{self.path}: this geointerp reads journals of format_version {FORMAT_VERSION} only; "
                "upgrade it"
            )
        for key in ("simulator", "axes"):
            if header[key] != self._header[key]:
                raise InputError(
                    f"{self.path} is of a run with the {key} {json.dumps(header[key])}; "
                    "restore that, or name another --journal"
                )
        before = dict(header.get("files", {}))
        if changed := [name for name, digest in self._files.items() if before.get(name, digest) != digest]:
            notices.warn(
                f"{listed(changed)} changed since {self.path} was begun; "
                "if that changes the values, name another --journal"
            )

    def _take(self, record: Mapping[str, Any]) -> None:
        case = tuple(float(record["case"][name]) for name in self._names)
        if record["value"] is None:
            self.outcomes[case] = Outcome(math.nan, str(record["error"]) or "failed")
        else:
            profile = [(float(time), float(value)) for time, value in record.get("profile", ())]
            self.outcomes[case] = Outcome(float(record["value"]), profile=profile)

    def _append(self, record: Mapping[str, Any]) -> None:
        line = json.dumps(record).encode() + b"\n"
        while line:
            line = line[self._file.write(line) :]
        os.fsync(self._file.fileno())

    def record(self, case: Case, outcome: Outcome) -> None:
        """Append one simulation's outcome, and flush it to the disk."""
        result = {"value": None, "error": outcome.error} if outcome.error else {"value": outcome.value}
        profile = {"profile": outcome.profile} if outcome.profile else {}
        self._append({"case": dict(zip(self._names, case, strict=True)), **result, **profile})

    def close(self) -> None:
        """Close the file, which releases its lock."""
        self._file.close()


def _record(line: bytes) -> dict[str, Any]:
    """Return the line as a dictionary; an empty one unless the line is a whole JSON object."""
    try:
        return found if isinstance(found := json.loads(line), dict) else {}
    except (ValueError, RecursionError):
        return {}


def _lock(file: IO[bytes]) -> None:
    """Hold a file until it is closed or the process ends."""
    try:
        import fcntl
    except ImportError:
        windows = importlib.import_module("msvcrt")
        file.seek(_LOCKED_BYTE)
        windows.locking(file.fileno(), windows.LK_NBLCK, 1)
    else:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
