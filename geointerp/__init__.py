"""Kriging, splines, oil in place and flood optimisation.

The Python API is `InputError`, and what `geointerp.geostat`, `.surfaces`, `.surrogate` and `.reservoir` list
in `__all__`.
"""

from geointerp.core.errors import InputError

__all__ = ["InputError", "__version__"]
__version__ = "0.1.0"
