"""The coefficients and the goodness of fit of a polynomial."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geointerp.core.polynomials import Polynomial
from geointerp.listings import summaries


def _monomial(names: Sequence[str], powers: Sequence[int]) -> str:
    factors = [n if power == 1 else f"{n}^{power}" for n, power in zip(names, powers, strict=True) if power]
    return " ".join(factors) or "1"


def tree(names: Sequence[str], fit: Polynomial) -> dict[str, Any]:
    """Return the coefficients and the goodness of fit, for JSON.

    The scaled coefficients are of (variable - centre) / scale, and keep their digits anywhere.
    """
    terms = [_monomial(names, powers) for powers in fit.basis.powers.tolist()]
    return {
        "coefficients": dict(zip(terms, fit.coefficients.tolist(), strict=True)),
        "scaled": {
            "centre": fit.basis.centre,
            "scale": fit.basis.scale,
            "coefficients": fit.scaled_coefficients,
        },
        "r_squared": fit.r_squared,
        "rms_residual": float(np.sqrt(np.mean(fit.residuals**2))),
    }


def listing(names: Sequence[str], fit: Polynomial) -> list[str]:
    """Return the lines that give the goodness of fit, and each term's plain and scaled coefficients."""
    found = tree(names, fit)
    rows = [
        [term, f"{plain:.10e}", f"{scaled:.10e}"]
        for (term, plain), scaled in zip(found["coefficients"].items(), fit.scaled_coefficients, strict=True)
    ]
    first, *others = (
        f"({name} - {centre:.12g}) / {scale:.12g}"
        for name, centre, scale in zip(names, fit.basis.centre, fit.basis.scale, strict=True)
    )
    return [
        *summaries.facts(
            ("Goodness of fit (R2)", fit.r_squared),
            ("RMS residual", found["rms_residual"]),
            ("Scaled variables", first),
            *(("", other) for other in others),
        ),
        "",
        *summaries.table(["term", "coefficient", "in scaled variables"], rows),
    ]
