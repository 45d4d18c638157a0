"""Variogram models, kriging, simulation and volumes."""

from typing import TYPE_CHECKING

from geointerp.core.exports import lazy_exports

if TYPE_CHECKING:
    from geointerp.core.grid import Grid
    from geointerp.geostat.blocks import Block
    from geointerp.geostat.experimental import experimental_variogram
    from geointerp.geostat.fitting import fit_model
    from geointerp.geostat.kriging import Kriging
    from geointerp.geostat.model_text import parse_model
    from geointerp.geostat.neighbours import Neighbourhood
    from geointerp.geostat.regularisation import regularise
    from geointerp.geostat.simulation import simulate

__all__ = [
    "Block",
    "Grid",
    "Kriging",
    "Neighbourhood",
    "experimental_variogram",
    "fit_model",
    "parse_model",
    "regularise",
    "simulate",
]
__getattr__ = lazy_exports(
    {
        "geointerp.core.grid": ["Grid"],
        "geointerp.geostat.blocks": ["Block"],
        "geointerp.geostat.experimental": ["experimental_variogram"],
        "geointerp.geostat.fitting": ["fit_model"],
        "geointerp.geostat.kriging": ["Kriging"],
        "geointerp.geostat.model_text": ["parse_model"],
        "geointerp.geostat.neighbours": ["Neighbourhood"],
        "geointerp.geostat.regularisation": ["regularise"],
        "geointerp.geostat.simulation": ["simulate"],
    }
)
