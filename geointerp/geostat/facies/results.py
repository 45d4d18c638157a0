"""The columns of a map of classes, and the figures that sum it up."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.classes import NO_CLASS, ClassColumn, Legend
from geointerp.geostat.facies.wells import ClassedWells
from geointerp.geostat.models.model import Model

_TIE = 1e-9  # chances that differ by less are equal but for rounding, and the first class then wins


def chance_columns(chances: Sequence[Floats], legend: Legend) -> dict[str, Any]:
    """Return `facies`, the likeliest class, and `chance_NAME` for the `chances` of each class."""
    likeliest, greatest = np.full(len(chances[0]), NO_CLASS, np.int8), np.full(len(chances[0]), -1.0)
    for index, chance in enumerate(chances):
        likeliest[chance > greatest + _TIE] = index
        np.fmax(greatest, chance, out=greatest)
    named = {f"chance_{name}": chance for name, chance in zip(legend.names, chances, strict=True)}
    return {"facies": ClassColumn(likeliest, legend), **named}


def frequencies(classes: np.ndarray, legend: Legend) -> list[Floats]:
    """Return for each class how often each place has it, among realisations of shape (count, places)."""
    return [np.mean(classes == index, axis=0) for index in range(len(legend))]


def shares_in(classes: np.ndarray, legend: Legend) -> Floats:
    """Return each class's share of all the places in all the realisations."""
    return np.array([np.count_nonzero(classes == index) for index in range(len(legend))]) / classes.size


def mean_chances(chances: Sequence[Floats]) -> Floats:
    """Return each class's mean chance over the places that have any."""
    sums = np.array([each.sum(where=~np.isnan(each)) for each in chances])
    return np.asarray(sums / (sums.sum() or np.nan))


def means_in(values: Floats, classes: np.ndarray, legend: Legend) -> Floats:
    """Return the mean of the values in each class; NaN for a class that is nowhere."""
    sums = [values.sum(where=classes == index) for index in range(len(legend))]
    counts = shares_in(classes, legend) * classes.size
    return np.asarray(sums / np.where(counts > 0, counts, np.nan))


def class_records(wells: ClassedWells, models: Mapping[int, Model], **more: Floats) -> list[dict[str, Any]]:
    """Return a record of each class, as the JSON holds it. Each of `more` has a figure for each class."""
    figures = {"wells": wells.counts, "declustered": wells.proportions, **more}
    return [
        {
            "name": name,
            "code": code,
            **{key: each[index].item() for key, each in figures.items()},
            "model": str(models[index]) if index in models else None,
        }
        for index, (code, name) in enumerate(wells.legend.by_code.items())
    ]
