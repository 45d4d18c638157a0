"""Holding that every option of a command acts, or is refused where it cannot."""

import shlex
import shutil
from pathlib import Path

from geointerp import workflows
from geointerp.core.errors import flag_of
from geointerp.workflows.jobs.declaration import Job, options_of
from geointerp.workflows.options.tables import Coordinates

# These act alike in every command, and have their tests with the readers and the writers.
SHARED = {*options_of(Job), *options_of(Coordinates), "duplicates", "scheduler", "band", "keyword"}
SHARED |= {"like", "rotation"}


def _outcome(cli, line):
    """The listing, the JSON and whatever the line writes into the folder `out`; None if it is refused."""
    shutil.rmtree("out", ignore_errors=True)
    Path("out").mkdir()
    result = cli.attempt(f"{line} -o out/result.json")
    assert result.status in (0, 2), f"{line}\n{result.err}"
    if result.status == 2:
        return None
    return result.out, {path: path.read_bytes() for path in Path("out").rglob("*") if path.is_file()}


def walk(cli, command, modes, tries, refused=()):
    """Add each of `tries` to each of `modes`, which are the command's ways of running, as flags.

    A try is a flag with a value other than its default, and then any others that it needs. There must be
    one for each option, unless a mode has it. Each must change the result or be refused in every mode, and
    change it in at least one. Those in `refused` belong to none of these modes.
    """
    flags = {word.replace("--no-", "--") for line in (*modes, *tries, *refused) for word in shlex.split(line)}
    own = options_of(workflows.named(command).job).keys() - SHARED
    assert {flag_of(name) for name in own} - flags == set(), "these options are never tried"
    idle, acted = [], set()
    for mode in modes:
        plain = _outcome(cli, f"{command} {mode}")
        assert plain is not None, f"{command} {mode} is refused"
        assert [extra for extra in refused if _outcome(cli, f"{command} {mode} {extra}")] == []
        for extra in tries:
            if extra.split()[0] not in mode.split():
                found = _outcome(cli, f"{command} {mode} {extra}")
                if found == plain:
                    idle.append(f"{command} {mode} {extra}")
                elif found is not None:
                    acted.add(extra)
    assert not idle, "these change nothing:\n" + "\n".join(idle)
    in_modes = {extra for extra in tries if any(extra.split()[0] in mode.split() for mode in modes)}
    assert set(tries) - acted - in_modes == set(), f"always refused: {set(tries) - acted - in_modes}"
