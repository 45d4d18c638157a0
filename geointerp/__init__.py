"""Kriging, splines, oil in place and flood optimisation.

The Python API is what `geointerp.geostat`, `.surfaces`, `.surrogate` and `.reservoir` list in `__all__`.
"""

__version__ = "0.1.0"
