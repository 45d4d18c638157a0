"""Uniform designs, polynomial fits and the optimisation loops."""

from typing import TYPE_CHECKING

from geointerp.core.exports import lazy_exports

if TYPE_CHECKING:
    from geointerp.core.polynomials import fit_polynomial
    from geointerp.surrogate.axes import Axis
    from geointerp.surrogate.designs import uniform_design
    from geointerp.surrogate.improvement import maximize

__all__ = ["Axis", "fit_polynomial", "maximize", "uniform_design"]
__getattr__ = lazy_exports(
    {
        "geointerp.core.polynomials": ["fit_polynomial"],
        "geointerp.surrogate.axes": ["Axis"],
        "geointerp.surrogate.designs": ["uniform_design"],
        "geointerp.surrogate.improvement": ["maximize"],
    }
)
