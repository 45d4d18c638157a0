"""Variogram models, kriging and simulation."""

from typing import TYPE_CHECKING

from geointerp.core.exports import lazy_exports

if TYPE_CHECKING:
    from geointerp.geometry.faults import Faults, Trace
    from geointerp.geometry.grid import Grid
    from geointerp.geometry.neighbourhood import Neighbourhood
    from geointerp.geometry.places import Places
    from geointerp.geostat.kriging.blocks import Block
    from geointerp.geostat.kriging.estimator import Kriging
    from geointerp.geostat.kriging.system import Estimates
    from geointerp.geostat.kriging.validation import CrossValidation
    from geointerp.geostat.models.model import Fit, Model, Term
    from geointerp.geostat.models.model_text import parse_model
    from geointerp.geostat.models.regularisation import regularise
    from geointerp.geostat.simulation.conditional import simulate
    from geointerp.geostat.statistics.transforms import Bands, NormalScores, Transform
    from geointerp.geostat.variograms.experimental import Variogram, experimental_variogram
    from geointerp.geostat.variograms.fitting import fit_model

__all__ = [
    "Bands",
    "Block",
    "CrossValidation",
    "Estimates",
    "Faults",
    "Fit",
    "Grid",
    "Kriging",
    "Model",
    "Neighbourhood",
    "NormalScores",
    "Places",
    "Term",
    "Trace",
    "Transform",
    "Variogram",
    "experimental_variogram",
    "fit_model",
    "parse_model",
    "regularise",
    "simulate",
]
__getattr__ = lazy_exports(
    {
        "geointerp.geometry.faults": ["Faults", "Trace"],
        "geointerp.geometry.grid": ["Grid"],
        "geointerp.geometry.neighbourhood": ["Neighbourhood"],
        "geointerp.geometry.places": ["Places"],
        "geointerp.geostat.kriging.blocks": ["Block"],
        "geointerp.geostat.kriging.estimator": ["Kriging"],
        "geointerp.geostat.kriging.system": ["Estimates"],
        "geointerp.geostat.kriging.validation": ["CrossValidation"],
        "geointerp.geostat.models.model": ["Fit", "Model", "Term"],
        "geointerp.geostat.models.model_text": ["parse_model"],
        "geointerp.geostat.models.regularisation": ["regularise"],
        "geointerp.geostat.simulation.conditional": ["simulate"],
        "geointerp.geostat.statistics.transforms": ["Bands", "NormalScores", "Transform"],
        "geointerp.geostat.variograms.experimental": ["Variogram", "experimental_variogram"],
        "geointerp.geostat.variograms.fitting": ["fit_model"],
    }
)
