"""What the user has asked of numba and of the kernels, found without importing numba."""

import contextlib
import os
from pathlib import Path

from geointerp.core.errors import InputError

# These change no machine code, and clusters often set them.
_HARMLESS = ("NUMBA_NUM_THREADS", "NUMBA_THREADING_LAYER", "NUMBA_CACHE_DIR", "NUMBA_CUDA")


def _is_on(name: str) -> bool:
    return os.environ.get(name, "").strip() not in ("", "0")


def way() -> str:
    """Return how kernels are to run: as "cached" machine code, by plain "numba", or in "python"."""
    chosen = os.environ.get("GEOINTERP_KERNELS") or "cached"
    if chosen not in ("cached", "numba"):
        raise InputError(f"GEOINTERP_KERNELS is {chosen[:40]!r}; set it to numba or cached, or unset it")
    if _is_on("NUMBA_DISABLE_JIT"):
        return "python"
    return "numba" if _is_on("NUMBA_BOUNDSCHECK") else chosen  # only numba can raise a kernel's IndexError


def of_numba() -> dict[str, str]:
    """Return whatever could change the code that numba makes: its variables, and its file in this folder."""
    found = {
        name: value
        for name, value in sorted(os.environ.items())
        if name.startswith("NUMBA_") and not name.startswith(_HARMLESS)
    }
    with contextlib.suppress(OSError):
        found["file"] = Path(".numba_config.yaml").read_text("utf-8", "replace")
    return found
