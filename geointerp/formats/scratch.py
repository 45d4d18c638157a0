"""A temporary folder, for the libraries that read or write nothing but files."""

import errno
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def no_room() -> OSError:
    """Return the error for a temporary file that could not be written whole."""
    return OSError(
        errno.ENOSPC,
        f"no space for a draft in the temporary folder {tempfile.gettempdir()}: its disk is full, or the "
        "file is too large for it; make room, or set TMPDIR to another folder",
    )


@contextmanager
def folder() -> Iterator[Path]:
    """Yield an empty folder that is removed afterwards. If it fills up, the error says which folder it is."""
    try:
        with tempfile.TemporaryDirectory(prefix="geointerp-", ignore_cleanup_errors=True) as name:
            yield Path(name)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
            raise no_room() from None
        raise
