"""What `optimize` runs for each case: one of our own commands, or the user's program."""

import contextlib
import importlib
import math
import os
import re
import shlex
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import IO, Any

from geointerp.core import process
from geointerp.core.errors import InputError, listed
from geointerp.core.ranges import Range, shortest
from geointerp.formats.runs.program_output import last_number
from geointerp.surrogate.trials import Case, Outcome
from geointerp.workflows.jobs import declaration

_TAIL_BYTES = 2**16
_running: set["subprocess.Popen[bytes]"] = set()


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
            words = shlex.split(command)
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
        # Files, not pipes: neither endless output nor a child left in the background can hold the run.
        with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
            try:
                child = subprocess.Popen(
                    words,
                    stdin=subprocess.DEVNULL,
                    stdout=out,
                    stderr=errors,
                    env=process.users_environment(),
                    start_new_session=True,
                )
            except OSError as error:
                return Outcome(math.nan, f"{words[0]} cannot be started ({error.strerror})")
            _running.add(child)
            try:
                status = child.wait(self.timeout)
            except subprocess.TimeoutExpired:
                return Outcome(math.nan, f"timed out after {self.timeout:g} s")
            finally:
                _stop(child)
            if status:
                last = _tail(errors).strip().rpartition("\n")[2][:200]
                return Outcome(math.nan, f"exit status {status}" + (f": {last}" if last else ""))
            try:
                return Outcome(last_number(_tail(out), case))
            except InputError as error:
                return Outcome(math.nan, str(error))


def _tail(file: IO[bytes]) -> str:
    file.seek(max(file.seek(0, os.SEEK_END) - _TAIL_BYTES, 0))
    return file.read().decode(errors="replace")


def _stop(child: "subprocess.Popen[bytes]") -> None:
    """End a program that is still running, and all that it started."""
    if child.poll() is None:
        with contextlib.suppress(OSError):
            os.killpg(child.pid, signal.SIGKILL) if hasattr(os, "killpg") else child.kill()
        child.wait()
    _running.discard(child)


def stop_programs() -> None:
    for child in list(_running):
        _stop(child)
