"""What `optimize` runs for each case: one of our own commands, or the user's program."""

import importlib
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
from geointerp.core.ranges import Range, shortest
from geointerp.formats.runs.program_output import last_number
from geointerp.surrogate.trials import Case, Outcome
from geointerp.workflows.jobs import declaration
from geointerp.workflows.steps import programs


@dataclass(frozen=True)
class BuiltIn:
    name: str
    axes: Sequence[str]
    settings: Mapping[str, str]

    @property
    def identity(self) -> dict[str, Any]:
        return {"name": self.name, "set": dict(self.settings)}

    @property
    def _module(self) -> Any:
        return importlib.import_module(f"geointerp.workflows.{self.name}")

    def job(self, case: Case) -> declaration.Job:
        """Raises InputError for a name that is not one of the simulator's options."""
        layer = {
            key.replace("-", "_"): declaration.Setting(value, f"--set {key} (for {self.name})")
            for key, value in self.settings.items()
        }
        for name, value in zip(self.axes, case, strict=True):
            if name.replace("-", "_") in layer:
                raise InputError(f"{name} has both an --axis and a --set; keep one")
            layer[name.replace("-", "_")] = declaration.Setting(
                shortest(value), f"--axis {name} (for {self.name})"
            )
        built = declaration.build(self._module.workflow.job, [layer])
        if any(declaration.sources_of(built)) or any(
            len(v) > 1 for v in vars(built).values() if isinstance(v, Range)
        ):
            raise InputError("--set fixes an option to one value; give a range as an --axis")
        return built

    def __call__(self, case: Case) -> Outcome:
        try:
            outcome: Outcome = self._module.simulate(self.job(case))
        except InputError as error:
            return Outcome(math.nan, str(error))
        return outcome


@dataclass(frozen=True)
class Program:
    """The words are split once and then filled in, so a value can never become shell syntax."""

    words: Sequence[str]
    axes: Sequence[str]
    timeout: float | None

    @classmethod
    def of(cls, command: str, axes: Sequence[str], timeout: float | None, *, runs_here: bool) -> "Program":
        try:
            words = programs.split(command)
        except ValueError as error:
            raise InputError(f"--command cannot be split into words ({error}); check its quotes") from None
        if unused := [name for name in axes if f"{{{name}}}" not in command]:
            raise InputError(
                f"--command never uses {listed(unused)}; write {{{unused[0]}}} where the value goes"
            )
        for word in words:
            if re.fullmatch(r"\{\w+\}", word) and word[1:-1] not in axes and not word.startswith("{print"):
                raise InputError(f"--command has {word}, which is no --axis; give that axis, or remove it")
        if not words or "\0" in command or (runs_here and not shutil.which(words[0])):
            raise InputError(
                f"--command: there is no program {''.join(words[:1])!r} to run; "
                "give its path from the current folder, like ./sim"
            )
        return cls(words, axes, timeout)

    @property
    def identity(self) -> dict[str, Any]:
        return {"command": list(self.words)}

    def __call__(self, case: Case) -> Outcome:
        words = list(self.words)
        for name, value in zip(self.axes, case, strict=True):
            words = [word.replace(f"{{{name}}}", shortest(value)) for word in words]
        words[0] = shutil.which(words[0]) or words[0]  # Windows would not find `sim` as sim.bat
        try:
            status, output, errors = programs.run(words, self.timeout)
        except OSError as error:
            return Outcome(math.nan, f"{words[0]} cannot be started ({error.strerror})")
        except subprocess.TimeoutExpired:
            return Outcome(math.nan, f"timed out after {self.timeout:g} s")
        if status:
            last = errors.strip().rpartition("\n")[2][:200]
            return Outcome(math.nan, f"exit status {status}" + (f": {last}" if last else ""))
        try:
            return Outcome(last_number(output, case))
        except InputError as error:
            return Outcome(math.nan, str(error))


def files_named(command: str) -> list[Path]:
    """The program, and whichever other words of a command are files, such as a script."""
    words = programs.split(command)
    names = [shutil.which(word) or word for word in words[:1]]
    names += [part for word in words[1:] for part in (word, word.partition("=")[2])]
    return [Path(name) for name in names if os.path.isfile(name)]  # noqa: PTH113 (Path's can raise)
