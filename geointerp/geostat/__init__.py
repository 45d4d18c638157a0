"""Variogram models, kriging, simulation and volumes."""

from typing import TYPE_CHECKING

from geointerp.core.exports import lazy_exports

if TYPE_CHECKING:
    from geointerp.geometry.grid import Grid
    from geointerp.geometry.neighbourhood import Neighbourhood
    from geointerp.geostat.kriging.blocks import Block
    from geointerp.geostat.kriging.estimator import Kriging
    from geointerp.geostat.models.model_text import parse_model
    from geointerp.geostat.models.regularisation import regularise
    from geointerp.geostat.simulation.conditional import simulate
    from geointerp.geostat.variograms.experimental import experimental_variogram
    from geointerp.geostat.variograms.fitting import fit_model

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
        "geointerp.geometry.grid": ["Grid"],
        "geointerp.geostat.kriging.blocks": ["Block"],
        "geointerp.geostat.variograms.experimental": ["experimental_variogram"],
        "geointerp.geostat.variograms.fitting": ["fit_model"],
        "geointerp.geostat.kriging.estimator": ["Kriging"],
        "geointerp.geostat.models.model_text": ["parse_model"],
        "geointerp.geometry.neighbourhood": ["Neighbourhood"],
        "geointerp.geostat.models.regularisation": ["regularise"],
        "geointerp.geostat.simulation.conditional": ["simulate"],
    }
)
