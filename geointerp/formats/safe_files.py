"""Writing files so that an interruption or a full disk leaves the old ones whole."""

import contextlib
import errno
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import BinaryIO, NamedTuple

from geointerp.core.errors import InputError
from geointerp.formats import windows_names

Writer = Callable[[BinaryIO], object]
_NAME_KEPT = 50  # characters of a name in its draft's: at four bytes each, that is still within 255
_IF_OPEN = "if it is open in another program, close it"
_WINDOWS_STREAMS = ("NUL", "CON")  # its /dev/null and its terminal
_LONGEST_ON_WINDOWS = 259  # characters in a path, unless the system is set to allow more


def text_writer(text: str) -> Writer:
    """Return a writer that puts the text on a stream, as UTF-8."""
    return lambda stream: stream.write(text.encode(errors="replace"))


def is_standard_output(path: Path) -> bool:
    """Return whether the path is `-` or another name of standard output."""
    return path.as_posix() in ("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1")


def is_stream(path: Path) -> bool:
    """Return whether the path is a pipe, a device or an open descriptor, which is never replaced."""
    if is_standard_output(path) or path.as_posix().startswith(("/dev/fd/", "/dev/stderr", "/proc/self/fd/")):
        return True
    return _is_windows_stream(path) or (path.exists() and not path.is_file() and not path.is_dir())


def identity(path: Path) -> object:
    """Return a key that is equal for any two names of one file."""
    with contextlib.suppress(OSError):
        status = path.stat()
        if status.st_ino:  # some of Windows's network drives give every file 0
            return status.st_dev, status.st_ino
    return os.path.normcase(os.path.realpath(path))


def _redirected_input() -> dict[object, str]:
    with contextlib.suppress(OSError, ValueError, AttributeError):
        status = os.fstat(sys.stdin.fileno())
        if stat.S_ISREG(status.st_mode):
            return {(status.st_dev, status.st_ino): "is also standard input"}
    return {}


def _is_held_open(path: Path) -> bool:
    """Return whether a program such as Excel lets nobody else write to a file."""
    try:
        path.open("r+b").close()
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def _is_windows_stream(path: Path) -> bool:
    return sys.platform == "win32" and path.as_posix().upper() in _WINDOWS_STREAMS


def _fault_in_name(path: Path) -> str | None:
    """Return why this system forbids a path, or None if it does not."""
    if "\0" in str(path):
        return "it holds a null character"
    return windows_names.fault_in(str(path)) if sys.platform == "win32" else None


def _check_on_windows(path: Path, real: Path) -> None:
    """Try what Windows cannot be asked: whether the file is free, and whether its draft can be made.

    Its `os.access` knows nothing of a folder's permissions, and a path may be too long.
    """
    if _is_held_open(real):
        raise InputError(f"{path} cannot be written; {_IF_OPEN}")
    try:
        (trial := _hidden_beside(real)).open("xb").close()
    except OSError as error:
        cure = "a shorter path" if len(str(trial)) > _LONGEST_ON_WINDOWS else "another place"
        raise InputError(f"{path} cannot be written ({error.strerror}); choose {cure}") from None
    with contextlib.suppress(OSError):
        trial.unlink()


def check_outputs(outputs: Iterable[Path], inputs: Iterable[Path] = ()) -> None:
    """Refuse what could not be written, or would overwrite an input or another output."""
    taken = _redirected_input() | {identity(path): f"is also the input {path}" for path in inputs}
    for path in outputs:
        if not _is_windows_stream(path) and (fault := _fault_in_name(path)):
            raise InputError(f"{path} cannot be written: {fault}; choose another name")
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
        if sys.platform == "win32":
            _check_on_windows(path, real)
        if clash := taken.get(identity(path)):
            raise InputError(f"the output {path} {clash}; give it another name")
        taken[identity(path)] = "is given twice"


def check_folder(folder: Path) -> None:
    """Refuse, before the work starts, a folder that could not be made or filled."""
    if fault := _fault_in_name(folder):
        raise InputError(f"the folder {folder} cannot be made: {fault}; choose another")
    there = next((each for each in (folder, *folder.absolute().parents) if os.path.exists(each)), None)  # noqa: PTH110
    if there is None or not there.is_dir() or not os.access(there, os.W_OK | os.X_OK):
        cause = f"{there or folder.anchor} is no folder that you may write in"
        raise InputError(f"the folder {folder} cannot be made: {cause}; choose another")


def make_folder(folder: Path) -> None:
    """Make a folder and its parents if they are not there, or raise InputError."""
    if not os.path.isdir(folder):  # noqa: PTH112 (Path's can raise)
        check_folder(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"the folder {folder} cannot be made ({error.strerror}); choose another") from None


def relative(path: Path, folder: Path) -> str:
    """Return a path as seen from a folder, or in full if on another drive, with forward slashes."""
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:
        return path.absolute().as_posix()


def is_closed_pipe(error: OSError) -> bool:
    """Return whether the reader has gone, as in `| head`. Windows reports that as an invalid argument."""
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL)


@contextlib.contextmanager
def writing_stream(name: object) -> Iterator[None]:
    """Name the stream in any error of writing to it. A reader that has had enough is no error."""
    try:
        yield
    except OSError as error:
        if not is_closed_pipe(error):
            raise OSError(f"{name} is incomplete: {error.strerror or error}") from None


@contextlib.contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Make an error name the user's file, and not our draft of it."""
    try:
        yield
    except OSError as error:
        hint = f" ({_IF_OPEN})" if isinstance(error, PermissionError) else ""
        raise OSError(error.errno, f"{error.strerror or error}{hint}", str(path)) from None


def _hidden_beside(path: Path) -> Path:
    return path.with_name(f".{path.name[:_NAME_KEPT]}.{os.urandom(4).hex()}.part")


def _inherit(draft: Path, old: Path) -> None:
    """Give a draft the group, owner and permissions of the file that it replaces, as far as we may."""
    status = old.stat()
    if hasattr(os, "chown"):
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with contextlib.suppress(OSError):
                os.chown(draft, owner, group)
    with contextlib.suppress(OSError):  # not every file system has permissions
        draft.chmod(stat.S_IMODE(status.st_mode))


def _keep(path: Path, spare: Path) -> None:
    """Give a file a second name. Windows could not remove one again while another program has it open."""
    if sys.platform != "win32":
        with contextlib.suppress(OSError):
            os.link(path, spare)
            return
    path.replace(spare)


class _Draft(NamedTuple):
    name: Path  # as the user gave it
    real: Path
    draft: Path
    spare: Path  # holds the old file until all the new ones are in place


def _put_in_place(drafts: Sequence[_Draft]) -> None:
    """Rename all the drafts over their files; or, if one cannot be replaced, none."""
    try:
        for each in drafts:
            with _naming(each.name):
                if each is not drafts[-1] and each.real.exists():
                    _keep(each.real, each.spare)
                each.draft.replace(each.real)
    except BaseException:
        if drafts[-1].draft.exists():
            for each in drafts:
                if each.spare.exists():
                    each.spare.replace(each.real)
                elif not each.draft.exists():
                    each.real.unlink()
        raise


def write_files(files: Mapping[Path, Writer]) -> None:
    """Write each file under a hidden name beside it, and rename them only when all are complete."""
    drafts: list[_Draft] = []
    streams = [path for path in files if is_stream(path)]
    try:
        for path, write in files.items():
            if path not in streams:
                real = Path(os.path.realpath(path))
                drafts.append(_Draft(path, real, _hidden_beside(real), _hidden_beside(real)))
                with _naming(path), drafts[-1].draft.open("xb") as file:
                    if real.exists():
                        _inherit(drafts[-1].draft, real)
                    write(file)
        for path in streams:
            with writing_stream(path), path.open("ab") as stream:
                files[path](stream)
        _put_in_place(drafts)
    finally:
        for each in drafts:
            for leftover in (each.draft, each.spare) if each.real.exists() else (each.draft,):
                with contextlib.suppress(OSError):
                    leftover.unlink()
