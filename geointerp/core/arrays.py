"""Array types, even spacing, and the checks that public functions make on their arguments."""

from typing import Any, TypeAlias

import numpy as np

from geointerp.core.errors import InputError

Floats: TypeAlias = np.ndarray[Any, np.dtype[np.floating[Any]]]
Ints: TypeAlias = np.ndarray[Any, np.dtype[np.integer[Any]]]
Bools: TypeAlias = np.ndarray[Any, np.dtype[np.bool_]]
ArrayLike: TypeAlias = Any  # numpy.typing costs more to import than a small job takes to run


def middles(count: int) -> Floats:
    """Return the midpoints (count,) of `count` equal slices of the range from 0 to 1."""
    return (np.arange(count) + 0.5) / count


def as_finite(values: ArrayLike, what: str) -> Floats:
    """Return a writable, C-ordered array of finite doubles: the one layout that kernels are compiled for."""
    if hasattr(values, "mask") and np.ma.is_masked(values):  # NumPy would use what lies under the mask
        raise InputError(f"some of the {what} are masked; leave those out")
    try:
        if np.iscomplexobj(values):
            raise TypeError
        array = np.require(values, np.float64, ["C", "W", "E"])
    except (TypeError, ValueError):
        raise InputError(
            f"the {what} are not an array of real numbers; give one, with rows of one length"
        ) from None
    if not np.isfinite(array).all():
        raise InputError(f"the {what} hold NaN or infinity; leave those out")
    return array


def as_points(points: ArrayLike, what: str = "points") -> Floats:
    """Return coordinates with shape (count, dimensions). A flat array is points on a line."""
    array = as_finite(points, what)
    if array.ndim not in (1, 2):
        raise InputError(f"the {what} have shape {array.shape}; give one row for each point")
    return array[:, None].copy() if array.ndim == 1 else array


def as_samples(points: ArrayLike, values: ArrayLike) -> tuple[Floats, Floats]:
    """Return coordinates (count, dimensions) and one value for each."""
    sites, data = as_points(points), as_finite(values, "values")
    if data.shape != (len(sites),):
        raise InputError(f"{len(sites)} points have values of shape {data.shape}; give one value for each")
    if not len(sites):
        raise InputError("there are no data; give at least one point with a value")
    return sites, data
