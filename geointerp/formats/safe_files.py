"""Writing files so that an interruption or a full disk leaves the old ones whole."""

import contextlib
import os
import stat
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import BinaryIO

from geointerp.core.errors import InputError

Writer = Callable[[BinaryIO], object]


def text_writer(text: str) -> Writer:
    return lambda stream: stream.write(text.encode(errors="replace"))


def is_standard_output(path: Path) -> bool:
    return str(path) in ("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1")


def is_stream(path: Path) -> bool:
    """A pipe, a device or an open descriptor, which is written to and not replaced."""
    if is_standard_output(path) or str(path).startswith(("/dev/fd/", "/dev/stderr", "/proc/self/fd/")):
        return True
    return path.exists() and not path.is_file() and not path.is_dir()


def identity(path: Path) -> object:
    """What two names of one file have in common."""
    with contextlib.suppress(OSError):
        status = path.stat()
        return status.st_dev, status.st_ino
    return os.path.realpath(path)


def check_outputs(outputs: Iterable[Path], inputs: Iterable[Path] = ()) -> None:
    """Refuse what could not be written, or would overwrite an input or another output."""
    taken = {identity(path): f"is also the input {path}" for path in inputs}
    for path in outputs:
        try:
            if is_stream(path):
                continue
            real = Path(os.path.realpath(path))
            if real.is_dir() or real.is_symlink():
                raise InputError(f"{path} is a folder or a loop of links; give a file name")
            if not real.parent.is_dir():
                raise InputError(
                    f"{path} cannot be written: there is no folder {real.parent}; create it first"
                )
        except OSError as error:
            raise InputError(f"{path} cannot be written ({error.strerror}); choose another name") from None
        if not os.access(real.parent, os.W_OK | os.X_OK) or (real.exists() and not os.access(real, os.W_OK)):
            raise InputError(f"{path} cannot be written: no permission; choose another place")
        if clash := taken.get(identity(path)):
            raise InputError(f"the output {path} {clash}; give it another name")
        taken[identity(path)] = "is given twice"


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"the folder {folder} cannot be made ({error.strerror}); choose another") from None


def write_files(files: Mapping[Path, Writer]) -> None:
    """Write each file under a hidden name beside it, and rename them only when all are complete."""
    drafts: dict[Path, Path] = {}
    try:
        for path, write in files.items():
            try:
                if is_stream(path):
                    with path.open("ab") as stream:
                        write(stream)
                    continue
                real = Path(os.path.realpath(path))
                draft = real.with_name(f".{real.name[:100]}.{os.urandom(4).hex()}.part")
                drafts[draft] = real
                with draft.open("xb") as file:
                    write(file)
                if real.exists():
                    draft.chmod(stat.S_IMODE(real.stat().st_mode))
            except OSError as error:
                error.filename = str(path)
                raise
        for draft, real in drafts.items():
            draft.replace(real)
    finally:
        for draft in drafts:
            with contextlib.suppress(OSError):
                draft.unlink()
