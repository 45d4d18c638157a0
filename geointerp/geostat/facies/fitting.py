"""What the fits of facies have in common."""

from collections.abc import Mapping

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Bools
from geointerp.core.errors import InputError, listed
from geointerp.geostat.models.model import Fit, Model

_FEWEST_ON_A_SIDE = 5  # wells; fewer show nothing of the size of a class's bodies


def can_be_fitted(inside: Bools) -> bool:
    """Return whether enough wells are in a class, and enough outside it, for a model of its own."""
    return min(int(inside.sum()), int(np.sum(~inside))) >= _FEWEST_ON_A_SIDE


def report_fits(fits: Mapping[str, Fit], *, takes_drift: bool, option: str = "model") -> None:
    """Warn once of each caution, with the names of all the fits that have it."""
    cautions: dict[str, list[str]] = {}
    for name, fit in fits.items():
        notices.detail(f'fitted to {name}: "{fit.model}"')
        for caution in fit.cautions:
            if takes_drift or "`drift" not in caution:
                cautions.setdefault(caution.replace("`model`", f"`{option}`"), []).append(name)
    for caution, names in cautions.items():
        notices.warn(f"{listed(names)}: {caution}")


def with_unit_sill(model: Model, option: str = "model") -> Model:
    """Return the model of a standard normal field that has this one's shape."""
    if not model.bounded or model.error:
        raise InputError(
            f"facies are simulated from fields that have a sill and honour every well; drop lin, pow and err "
            f"from `{option}`"
        )
    return model if model.sill == 1 else model.scaled(1 / model.sill)
