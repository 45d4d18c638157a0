"""Variogram models, kriging, simulation and volumes."""

from typing import TYPE_CHECKING

from geointerp.core.exports import lazy_exports

if TYPE_CHECKING:
    from geointerp.geostat.blocks import Block
    from geointerp.geostat.kriging import Kriging
    from geointerp.geostat.model_text import parse_model
    from geointerp.geostat.neighbours import Neighbourhood

__all__ = ["Block", "Kriging", "Neighbourhood", "parse_model"]
__getattr__ = lazy_exports(
    {
        "geointerp.geostat.blocks": ["Block"],
        "geointerp.geostat.kriging": ["Kriging"],
        "geointerp.geostat.model_text": ["parse_model"],
        "geointerp.geostat.neighbours": ["Neighbourhood"],
    }
)
