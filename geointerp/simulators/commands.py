"""A user's program as a simulator."""

import contextlib
import math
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
from geointerp.simulators.templates import CaseFiles, Word, filled, is_file, used_in
from geointerp.surrogate.trials import Case, Outcome

_PUNCTUATION = re.compile(
    r"[\s;&|<>()'\"`=,@]+"
)  # what may stand around a file's name in a shell or a script


@dataclass(frozen=True)
class Program:
    """A command line with {NAME} for each axis.

    Its words are split once and then filled in, so a value can never become shell syntax. `template` is the
    program's name within a case's folder, if the program is itself a template.
    """

    words: Sequence[Word]
    axes: Sequence[str]
    timeout: float | None
    files: CaseFiles | None
    template: str | None
    identity: Mapping[str, Any]

    @classmethod
    def of(
        cls, command: str, axes: Sequence[str], timeout: float | None, *, runs_here: bool,
        templates: Sequence[Source] = (), keep_in: Path | None = None,
    ) -> "Program":  # fmt: skip
        """Check a command and its templates against the axes."""
        typed = _words_of(command)
        if not typed:
            raise _no_program("")
        identity: dict[str, Any] = {"command": typed}
        words, files, template, used = list(map(Word, typed)), None, None, set()
        if templates:
            files = CaseFiles.of(templates, typed[1:], keep_in)
            identity["template"], used = files.digests, files.uses(axes)
            words[1:] = map(files.seen_from_folder, typed[1:])
            found = shutil.which(typed[0]) or typed[0]
            template = files.template_called(found) or files.template_called(Path(typed[0]).name)
        _check_places(words, axes, used, has_templates=bool(templates))
        if runs_here and not shutil.which(typed[0]):
            raise _no_program(typed[0])
        return cls(words, axes, timeout, files, template, identity)

    def __call__(self, case: Case) -> Outcome:
        values = dict(zip(self.axes, case, strict=True))
        name, *arguments = (word.in_case(values) for word in self.words)
        with self.files.folder_for(values) if self.files else contextlib.nullcontext() as folder:
            # The path is given in full, since Windows would not find `sim` as sim.bat.
            found = folder / filled(self.template, values) if folder and self.template else shutil.which(name)
            program = str(Path(found).absolute()) if found else name
            try:
                ending = programs.run([program, *arguments], self.timeout, folder)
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


def _no_program(name: str) -> InputError:
    return InputError(
        f"--command: there is no program {name!r} to run; give its path from the current folder, like ./sim"
    )


def _check_places(words: Sequence[Word], axes: Sequence[str], used: set[str], has_templates: bool) -> None:
    """Refuse an axis that is neither among the words nor `used` by a template, and a {NAME} with no axis."""
    texts = [word.text for word in words if not word.is_literal]
    used = used.union(*(used_in(text, axes) for text in texts))
    if unused := [name for name in axes if name not in used]:
        users = "--command and --template never use" if has_templates else "--command never uses"
        raise InputError(f"{users} {listed(unused)}; write {{{unused[0]}}} where the value goes")
    for text in texts:
        if re.fullmatch(r"\{\w+\}", text) and text[1:-1] not in axes and not text.startswith("{print"):
            raise InputError(f"--command has {text}, which is no --axis; give that axis, or remove it")


def _words_of(command: str) -> list[str]:
    if "\0" in command:
        raise InputError("--command holds a null character; remove it")
    try:
        return programs.split(command)
    except ValueError as error:
        raise InputError(f"--command cannot be split into words ({error}); check its quotes") from None


def files_named(command: str) -> list[Path]:
    """Return the program, and whichever other words of a command are files, such as a script."""
    words = _words_of(command)
    names = [shutil.which(word) or word for word in words[:1]]
    names += [part for word in words[1:] for part in (word, word.partition("=")[2])]
    return [Path(name) for name in names if is_file(name)]


def files_mentioned(command: str) -> list[Path]:
    """Return the `files_named`, and those named inside a word, as in `sh -c 'cat case.in | ./sim'`."""
    names = []
    for word in _words_of(command):
        names += _PUNCTUATION.split(word) + re.findall(r"^-\w(.+)", word)  # as in -icase.in
        with contextlib.suppress(ValueError):  # a word need not be a command, with its quotes in pairs
            names += programs.split(word)
    return list(dict.fromkeys([*files_named(command), *(Path(name) for name in names if is_file(name))]))
