"""Pickling a report, whose listing, figure and writers are functions that hold the job's results.

cloudpickle can store such functions, so nothing is listed or drawn until somebody asks for it.
"""

import contextlib
import importlib
import io
import pickle
import sys
from types import ModuleType
from typing import Any

import cloudpickle

from geointerp.core import workers
from geointerp.core.version import __version__


def _versions() -> str:
    """Return what must be the same where a pickle is opened, since it holds our functions' bytecode."""
    return f"geointerp {__version__} on Python {sys.version_info.major}.{sys.version_info.minor}"


def _plots_module(name: str) -> ModuleType | None:
    """Import a module of `plots` if matplotlib is here. Without it, only drawing is refused."""
    with contextlib.suppress(ImportError):
        return importlib.import_module(name)
    return None


class _Pickler(cloudpickle.Pickler):
    """A pickler whose pickles open without matplotlib, even if they were made after a figure was drawn."""

    def reducer_override(self, obj: Any) -> Any:
        if isinstance(obj, ModuleType) and obj.__name__.startswith("geointerp.plots."):
            return _plots_module, (obj.__name__,)
        return super().reducer_override(obj)


def packed(state: object) -> tuple[str, bytes]:
    """Return an object in a form that plain `pickle` can store, and that `unpacked` opens."""
    _Pickler(stream := io.BytesIO(), pickle.HIGHEST_PROTOCOL).dump(state)
    return _versions(), stream.getvalue()


def unpacked(versions: str, content: bytes) -> Any:
    """Return the object that `packed` was given."""
    if versions != _versions():
        raise pickle.UnpicklingError(
            f"this result was pickled by {versions}, and this is {_versions()}; "
            "open it there, and save() it as a file"
        )
    with workers.single_blas:  # a kriging system is factored anew
        return pickle.loads(content)
