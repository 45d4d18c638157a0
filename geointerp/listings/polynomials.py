"""The coefficients and the goodness of fit of a polynomial."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geointerp.core.polynomials import Polynomial
from geointerp.listings import summaries


def tree(names: Sequence[str], fit: Polynomial) -> dict[str, Any]:
    """The scaled coefficients are of (variable - centre) / scale, and keep their digits anywhere."""
    terms = [
        " ".join(name + f"^{power}" * (power > 1) for name, power in zip(names, powers, strict=True) if power)
        or "1"
        for powers in fit.basis.powers.tolist()
    ]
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
    found = tree(names, fit)
    rows = [
        [term, f"{plain:.10e}", f"{scaled:.10e}"]
        for (term, plain), scaled in zip(found["coefficients"].items(), fit.scaled_coefficients, strict=True)
    ]
    scaling = ", ".join(
        f"({n} - {c:.12g}) / {s:.12g}"
        for n, c, s in zip(names, fit.basis.centre, fit.basis.scale, strict=True)
    )
    return [
        *summaries.facts(
            ("Goodness of fit (R2)", fit.r_squared),
            ("RMS residual", found["rms_residual"]),
            ("Scaled variables", scaling),
        ),
        "",
        *summaries.table(["term", "coefficient", "in scaled variables"], rows),
    ]
