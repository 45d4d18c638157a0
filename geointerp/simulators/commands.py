"""A user's program as a simulator."""

import contextlib
import math
import os
import re
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from geointerp.core.errors import InputError, listed
from geointerp.formats.runs.program_output import last_number
from geointerp.formats.source import Source
from geointerp.simulators import programs
from geointerp.simulators.templates import CaseFiles, filled, used_in
from geointerp.surrogate.trials import Case, Outcome


@dataclass(frozen=True)
class Program:
    """A command line with {NAME} for each axis. Its words are split once and then filled in, so a value can
    never become shell syntax.
    """

    words: Sequence[str]
    axes: Sequence[str]
    timeout: float | None
    files: CaseFiles | None
    identity: Mapping[str, Any]

    @classmethod
    def of(
        cls, command: str, axes: Sequence[str], timeout: float | None, *, runs_here: bool,
        templates: Sequence[Source] = (), keep_in: Path | None = None,
    ) -> "Program":  # fmt: skip
        words = _words_of(command)
        identity: dict[str, Any] = {"command": words}
        files, used = None, used_in(command, axes)
        if templates:
            files, arguments = CaseFiles.of(templates, words[1:], keep_in)
            identity["template"], used = files.digests, used | files.uses(axes)
            words = [*words[:1], *arguments]
        if unused := [name for name in axes if name not in used]:
            users = "--command and --template never use" if templates else "--command never uses"
            raise InputError(f"{users} {listed(unused)}; write {{{unused[0]}}} where the value goes")
        for word in words:
            if re.fullmatch(r"\{\w+\}", word) and word[1:-1] not in axes and not word.startswith("{print"):
                raise InputError(f"--command has {word}, which is no --axis; give that axis, or remove it")
        if not words or (runs_here and not shutil.which(words[0])):
            raise InputError(
                f"--command: there is no program {''.join(words[:1])!r} to run; "
                "give its path from the current folder, like ./sim"
            )
        return cls(words, axes, timeout, files, identity)

    def _program_in(self, folder: Path | None, name: str) -> str:
        """The program's full path, since Windows would not find `sim` as sim.bat. It may itself be a
        template.
        """
        found = shutil.which(name)
        if folder and self.files and Path(name).name in self.files.templates:
            return str(folder.absolute() / Path(name).name)
        return str(Path(found).absolute()) if found else name

    def __call__(self, case: Case) -> Outcome:
        values = dict(zip(self.axes, case, strict=True))
        name, *arguments = (filled(word, values) for word in self.words)
        with self.files.folder_for(values) if self.files else contextlib.nullcontext() as folder:
            try:
                ending = programs.run([self._program_in(folder, name), *arguments], self.timeout, folder)
            except OSError as error:
                return Outcome(math.nan, f"{name} cannot be started ({error.strerror})")
            except subprocess.TimeoutExpired:
                return Outcome(math.nan, f"timed out after {self.timeout:g} s")
        if ending.status:
            last = ending.errors.strip().rpartition("\n")[2][:200]
            return Outcome(math.nan, f"exit status {ending.status}" + (f": {last}" if last else ""))
        try:
            return Outcome(last_number(ending.output, case))
        except InputError as error:
            return Outcome(math.nan, str(error))


def _words_of(command: str) -> list[str]:
    if "\0" in command:
        raise InputError("--command holds a null character; remove it")
    try:
        return programs.split(command)
    except ValueError as error:
        raise InputError(f"--command cannot be split into words ({error}); check its quotes") from None


def files_named(command: str) -> list[Path]:
    """The program, and whichever other words of a command are files, such as a script."""
    words = _words_of(command)
    names = [shutil.which(word) or word for word in words[:1]]
    names += [part for word in words[1:] for part in (word, word.partition("=")[2])]
    return [Path(name) for name in names if os.path.isfile(name)]  # noqa: PTH113 (Path's can raise)
