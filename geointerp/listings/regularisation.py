"""Regularised semivariograms in the layout of Clark's (1977) Appendix II."""

import math
from collections.abc import Iterator, Mapping, Sequence

from geointerp.core.arrays import Floats
from geointerp.geostat.models.model import Model
from geointerp.geostat.models.shapes import SHAPES
from geointerp.listings import summaries
from geointerp.listings.fortran import PAGE, fixed

_HEADS = {
    "length": "core length",
    "sill": "regularised sill",
    "range": "regularised (practical) range",
    "rms_misfit": "RMS misfit",
}


def _decimals(usual: int, value: float, digits: int) -> int:
    """Return the `usual` decimals, or more if those would show fewer than `digits` digits of the value."""
    return max(usual, digits - 1 - math.floor(math.log10(value))) if value > 0 else usual


def _parameter(value: float) -> str:
    return fixed(value, 5, 2) if round(value, 2) == value else f" {value:.6g}"


def appendix_2(
    model: Model, cores: Sequence[Mapping[str, float]], lags: Floats, gamma: Floats
) -> Iterator[str]:
    """Yield a page for each core length, and then a summary. `gamma` has shape (cores, lags)."""
    term = model.terms[0]
    shape = SHAPES.get(term.kind) if len(model.terms) == 1 and term.minor_range is None else None
    for number, (core, curve) in enumerate(zip(cores, gamma, strict=True)):
        if number:
            yield PAGE
        if shape and shape.has_sill and not shape.exponent:  # a range and a sill say it all
            yield f" REGULARISED SEMIVARIOGRAM FOR {shape.name.upper()} MODEL"
            yield f"   WITH RANGE OF INFLUENCE {_parameter(term.range)} AND SILL{_parameter(term.sill)}"
        else:
            yield from (" REGULARISED SEMIVARIOGRAM FOR THE MODEL", f"   {model}")
        yield from (
            "",
            "",
            f" LENGTH OF REGULARISATION IS {_parameter(core['length'])}",
            "",
            "",
            "     DISTANCE        GAMMA-L(H)",
            "",
        )
        across, up = _decimals(4, lags.max(), 3), _decimals(4, curve.max(), 3)
        yield from (
            f"   {fixed(h, 10, across)}{' ' * 8}{fixed(g, 8, up)}"
            for h, g in zip(lags.tolist(), curve.tolist(), strict=True)
        )
    yield from (PAGE, *summaries.facts(("Point model", str(model))), "")
    keys = [key for key in _HEADS if key in cores[0]]
    rows = [[core[key] if core[key] < math.inf else "none" for key in keys] for core in cores]
    yield from summaries.table([_HEADS[key] for key in keys], rows)
