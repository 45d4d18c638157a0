"""Where compiled kernels are kept between runs.

Each is one checksummed file, named by all that it was compiled from and put in place by a rename. So first
runs may race, and a damaged or outdated file is never used.
"""

import contextlib
import hashlib
import json
import os
from collections.abc import Iterable
from pathlib import Path

from geointerp.core.jit.machine_code import MachineCode

_DIGEST_BYTES = hashlib.sha256().digest_size


def folders() -> list[Path]:
    """The folders to try in turn: $GEOINTERP_CACHE alone, or else the installation's and the user's."""
    if chosen := os.environ.get("GEOINTERP_CACHE"):
        return [Path(chosen)]
    places = [Path(__file__).parents[2] / "__pycache__" / "kernels"]
    with contextlib.suppress(RuntimeError):  # no home folder
        places.append(Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "geointerp")
    return places


def name_for(function: str, sources: Iterable[str], circumstances: str) -> str:
    key = hashlib.sha256(circumstances.encode())
    for source in sorted(sources):
        key.update(Path(source).read_bytes())
    return f"{function}-{key.hexdigest()[:24]}.kernel"


def load(name: str) -> MachineCode | None:
    for folder in folders():
        with contextlib.suppress(OSError):
            stored = (folder / name).read_bytes()
            digest, payload = stored[:_DIGEST_BYTES], stored[_DIGEST_BYTES:]
            if hashlib.sha256(payload).digest() == digest:
                header, _, object_file = payload.partition(b"\n")
                return MachineCode._make([*json.loads(header), object_file])
    return None


def save(name: str, code: MachineCode) -> None:
    """In the first folder that can be written, if there is one."""
    import tempfile

    payload = json.dumps(code[:-1]).encode() + b"\n" + code.object_file
    for folder in folders():
        with contextlib.suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=folder) as scratch:
                draft = Path(scratch) / "draft"
                draft.write_bytes(hashlib.sha256(payload).digest() + payload)
                draft.replace(folder / name)
            return
