"""Uniform designs, polynomial fits and the optimisation loops."""

from typing import TYPE_CHECKING

from geointerp.core.exports import lazy_exports

if TYPE_CHECKING:
    from geointerp.core.monomials import Basis
    from geointerp.core.polynomials import Polynomial, fit_polynomial
    from geointerp.surrogate.axes import Axis
    from geointerp.surrogate.designs import Design, uniform_design
    from geointerp.surrogate.improvement import maximize

__all__ = ["Axis", "Basis", "Design", "Polynomial", "fit_polynomial", "maximize", "uniform_design"]
__getattr__ = lazy_exports(
    {
        "geointerp.core.monomials": ["Basis"],
        "geointerp.core.polynomials": ["Polynomial", "fit_polynomial"],
        "geointerp.surrogate.axes": ["Axis"],
        "geointerp.surrogate.designs": ["Design", "uniform_design"],
        "geointerp.surrogate.improvement": ["maximize"],
    }
)
