"""Where compiled kernels are kept between runs.

Each is one checksummed file, named by all that it was compiled from and put in place by a rename. So first
runs may race, and a damaged or outdated file is never used. It is native code, so it is used only if nobody
else could have put it there.
"""

import contextlib
import hashlib
import json
import os
import stat
from collections.abc import Iterable
from pathlib import Path

from geointerp.core.jit.machine_code import MachineCode

_DIGEST_BYTES = hashlib.sha256().digest_size
_PACKAGE = Path(__file__).parents[2]


def folders() -> list[Path]:
    """Return the folders to try in turn: $GEOINTERP_CACHE alone, or else the installation's
    and the user's.
    """
    if chosen := os.environ.get("GEOINTERP_CACHE"):
        return [Path(chosen)]
    places = [_PACKAGE / "__pycache__" / "kernels"]
    with contextlib.suppress(RuntimeError):  # no home folder
        chosen = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
        places.append(Path(chosen or Path.home() / ".cache") / "geointerp")
    return places


def is_trusted(status: os.stat_result) -> bool:
    """Return whether a file or folder can be changed only by this user, or by those who could change
    geointerp.
    """
    if not hasattr(os, "geteuid"):  # Windows has no such owners; there the folders are private by default
        return True
    installation = _PACKAGE.stat()
    writers = status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
    if status.st_gid == installation.st_gid:
        writers &= ~installation.st_mode
    if status.st_gid == os.getegid() == os.geteuid():  # the user's private group
        writers &= ~stat.S_IWGRP
    return status.st_uid in (os.geteuid(), installation.st_uid, 0) and not writers


def _checksum(name: str, payload: bytes) -> bytes:
    return hashlib.sha256(name.encode() + payload).digest()


def name_for(function: str, sources: Iterable[str], circumstances: str) -> str:
    """Return a kernel's file name, which holds a hash of its source files and its circumstances."""
    key = hashlib.sha256(circumstances.encode())
    for source in sorted(sources):
        key.update(Path(source).read_bytes())
    return f"{function}-{key.hexdigest()[:24]}.kernel"


def load(name: str) -> MachineCode | None:
    """Return the machine code of that name, or None if no trusted folder holds an intact copy."""
    for folder in folders():
        with contextlib.suppress(OSError):
            if not is_trusted(folder.stat()):
                continue
            with (folder / name).open("rb") as file:
                stored = file.read() if is_trusted(os.fstat(file.fileno())) else b""
            digest, payload = stored[:_DIGEST_BYTES], stored[_DIGEST_BYTES:]
            if _checksum(name, payload) == digest:
                header, _, object_file = payload.partition(b"\n")
                return MachineCode._make([*json.loads(header), object_file])
    return None


def save(name: str, code: MachineCode) -> None:
    """Store the machine code in the first folder that can be written and is trusted, if there is one."""
    import tempfile

    payload = json.dumps(code[:-1]).encode() + b"\n" + code.object_file
    for folder in folders():
        with contextlib.suppress(OSError):
            folder.mkdir(0o755, parents=True, exist_ok=True)
            if not is_trusted(folder.stat()):
                continue
            with tempfile.TemporaryDirectory(dir=folder) as scratch:
                draft = Path(scratch) / "draft"
                draft.write_bytes(_checksum(name, payload) + payload)
                draft.chmod(0o644)
                draft.replace(folder / name)
            return
