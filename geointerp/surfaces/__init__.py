"""Splines, interpolators for scattered data, and joining points to nodes."""

from typing import TYPE_CHECKING

from geointerp.core.exports import lazy_exports

if TYPE_CHECKING:
    from geointerp.geometry.faults import Faults
    from geointerp.geometry.grid import Grid
    from geointerp.geometry.outline import Outline
    from geointerp.surfaces.joining import Joined, join_to_nodes
    from geointerp.surfaces.shepard import Shepard
    from geointerp.surfaces.splines import spline_curve, spline_grid

__all__ = ["Faults", "Grid", "Joined", "Outline", "Shepard", "join_to_nodes", "spline_curve", "spline_grid"]
__getattr__ = lazy_exports(
    {
        "geointerp.geometry.faults": ["Faults"],
        "geointerp.geometry.grid": ["Grid"],
        "geointerp.geometry.outline": ["Outline"],
        "geointerp.surfaces.joining": ["Joined", "join_to_nodes"],
        "geointerp.surfaces.shepard": ["Shepard"],
        "geointerp.surfaces.splines": ["spline_curve", "spline_grid"],
    }
)
