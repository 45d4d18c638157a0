"""Where compiled kernels are kept between runs.

numba's own cache has an index that two first runs can race on, trusts damaged files, and misses changes in
a kernel's helpers. Here each kernel is one checksummed file, named by all that it was compiled from and
put in place by a rename.
"""

import contextlib
import hashlib
import os
import pickle
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import caching, compiler, serialize
from numba.core.runtime import rtsys

from geointerp import __version__
from geointerp.core import workers

_DIGEST_BYTES = hashlib.sha256().digest_size


def folders() -> list[Path]:
    """The folders to try in turn: $GEOINTERP_CACHE alone, or else the installation's and the user's."""
    if chosen := os.environ.get("GEOINTERP_CACHE"):
        return [Path(chosen)]
    places = [Path(__file__).parents[1] / "__pycache__" / "kernels"]
    with contextlib.suppress(RuntimeError):  # no home folder
        places.append(Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "geointerp")
    return places


class KernelCache(caching.NullCache):
    """The two methods that a numba dispatcher calls on its cache."""

    def __init__(self, name: str, sources: Iterable[str]) -> None:
        self._name = name
        self._stamp = hashlib.sha256(
            repr((__version__, sys.version, numba.__version__, np.__version__)).encode()
        )
        for source in sorted(sources):
            self._stamp.update(Path(source).read_bytes())

    def _file_name(self, signature: Any, context: Any) -> str:
        key = self._stamp.copy()
        key.update(repr((signature, context.codegen().magic_tuple())).encode())
        return f"{self._name}-{key.hexdigest()[:24]}.kernel"

    def load_overload(self, signature: Any, context: Any) -> Any:
        for folder in folders():
            try:
                stored = (folder / self._file_name(signature, context)).read_bytes()
            except OSError:
                continue
            digest, payload = stored[:_DIGEST_BYTES], stored[_DIGEST_BYTES:]
            if hashlib.sha256(payload).digest() == digest:
                # Machine code needs numba's allocator only, not the compiler that numba's cache loads.
                rtsys.initialize(context)
                return compiler.CompileResult._rebuild(context, *pickle.loads(payload))
        if announce := workers.current().on_compile:
            announce()
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:  # holds addresses that are good for this process only
            return
        payload = serialize.dumps(compiled._reduce())
        for folder in folders():
            with contextlib.suppress(OSError):
                folder.mkdir(parents=True, exist_ok=True)
                with tempfile.TemporaryDirectory(dir=folder) as scratch:
                    draft = Path(scratch) / "draft"
                    draft.write_bytes(hashlib.sha256(payload).digest() + payload)
                    draft.replace(folder / self._file_name(signature, compiled.target_context))
                return
