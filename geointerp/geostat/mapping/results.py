"""The columns of a kriged or a simulated map, and the checks of what is in them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.ranges import named_numbers
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.predictions import Prediction
from geointerp.geostat.kriging.system import Estimates
from geointerp.geostat.mapping.checks import (
    check_targets,
    count_empty,
    warn_if_wild,
    warn_of_bounds,
    warn_of_undrilled_blocks,
)
from geointerp.geostat.mapping.validation import Validation
from geointerp.geostat.mapping.variable import KrigedVariable
from geointerp.geostat.variograms.wild_values import suspect_sites


def chance_names(thresholds: Sequence[float]) -> dict[str, float]:
    """Return each threshold by the name of the column that holds the chance of exceeding it."""
    return named_numbers("above_", thresholds)


@dataclass(frozen=True)
class KrigedMap:
    """The kriged scores at some places, with each one's distribution and estimate in the data's units."""

    scores: Estimates
    prediction: Prediction
    estimate: Floats


def kriged_map(variable: KrigedVariable, places: Places, block: Block | None, external: Floats) -> KrigedMap:
    """Krige the places. `external` holds the external drift at each, shape (places, variables)."""
    scores = variable.mapping.estimate_where_known(places.points, block, external)
    prediction = variable.prediction(scores, places, block)
    estimate = scores.estimate.clip(0, 1) if variable.method.is_indicator else prediction.median
    return KrigedMap(scores, prediction, estimate)


def kriged_columns(
    variable: KrigedVariable, kriged: KrigedMap, thresholds: Sequence[float]
) -> dict[str, Any]:
    """Return the estimate, its variance and the count of data; with a transform the mean; and each chance."""
    found = {"estimate": kriged.estimate, "variance": kriged.scores.variance, "points": kriged.scores.points}
    if not variable.is_plain:
        mean, found["variance"] = kriged.prediction.moments()
        if variable.method.transform:
            found["mean"] = mean
    return found | {name: kriged.prediction.above(level) for name, level in chance_names(thresholds).items()}


def check_kriged_map(variable: KrigedVariable, points: Floats, estimate: Floats, external: Floats) -> None:
    """Warn of empty targets, of fault blocks with no well, and of estimates that cannot be right."""
    wells, kriging, method = variable.wells, variable.kriging, variable.method
    check_targets(kriging.faults, wells.points, points, estimate, external)
    if method.is_indicator:
        return
    if kriging.system.terms > 1:
        warn_if_wild(wells, estimate, "the drift runs away from the data; map less far, with `outline`")
    elif kriging.mean is None and not method.transform:
        warn_if_wild(wells, estimate, "the model is too smooth; add a nugget")
    _warn_of_bounds(variable, estimate)


def _warn_of_bounds(variable: KrigedVariable, values: Floats, other_cure: str = "") -> None:
    floor_cure = "give `floor=0`" + other_cure if variable.method.floor is None else None
    ceiling_cure = "give `ceiling={top}`" + other_cure if variable.method.ceiling is None else None
    if variable.kriging.system.model.variables > 1:  # which takes no bounds
        floor_cure = ceiling_cure = "give `transform=normal-score`"
    warn_of_bounds(variable.wells, values, floor_cure, ceiling_cure)


def validation_of(variable: KrigedVariable, thresholds: Sequence[float]) -> Validation:
    """Return each well kriged from the others, with the chance that it exceeds each threshold."""
    wells, (checked, prediction) = variable.wells, variable.cross_validate()
    if variable.method.is_indicator:
        checked = replace(checked, estimate=checked.estimate.clip(0, 1))
        return Validation(wells, checked, chances={"estimate": (checked.estimate, wells.values)})
    chances = {
        name: (prediction.above(level), wells.values > level)
        for name, level in chance_names(thresholds).items()
    }
    suspects = [site for site in suspect_sites(variable.mapping) if not variable.bands.open[site]]
    wild = variable.fit.left_out if variable.fit else ()
    more = {"mean": prediction.moments()[0]} if variable.method.transform else {}
    return Validation(wells, checked, list(dict.fromkeys([*wild, *suspects])), chances, more)


_CHECKED = 6  # realisations that are searched for impossible values


def realisations_of(
    variable: KrigedVariable, places: Places, block: Block | None, external: Floats, count: int, seed: int
) -> Floats:
    """Return conditional realisations in the data's units, shape (places, count), with their warnings."""
    from geointerp.geostat.simulation.conditional import simulate

    fields = simulate(
        variable.kriging, places, count, seed=seed, block=block, external=np.nan_to_num(external),
        transform=None if variable.is_plain else variable.transform,
    )  # fmt: skip
    fields[np.isnan(external).any(axis=1)] = np.nan
    faults = variable.method.faults
    on_surface = ~faults.in_gap(places.points)
    count_empty(fields[on_surface, 0], "too few data are in reach; widen `radius`", external[on_surface])
    warn_of_undrilled_blocks(faults, variable.wells.points, places.points, "its level is a guess")
    _warn_of_bounds(variable, fields[:, :_CHECKED], ", or `normal_score`")
    return fields


def summarised(
    fields: Floats, percentiles: Sequence[float], thresholds: Sequence[float]
) -> dict[str, Floats]:
    """Return the mean, standard deviation, percentiles and chances of realisations (places, count), by
    column.
    """
    mean = fields.mean(axis=1)
    found = {"mean": mean, "std": fields.std(axis=1, ddof=1)}
    found |= {
        name: np.percentile(fields, percent, axis=1)
        for name, percent in named_numbers("p", percentiles).items()
    }
    return found | {
        name: np.where(np.isnan(mean), np.nan, (fields > level).mean(axis=1))
        for name, level in chance_names(thresholds).items()
    }
