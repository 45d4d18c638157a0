"""1 - exp(-t), which the exponential and Gaussian models are made of, in a form that vectorises."""

import math
from typing import Any

import numpy as np

from geointerp.core.jit.kernels import compiled_as

_LN2_HIGH, _LN2_LOW = 0.6931471803691238, 1.9082149292705877e-10  # k * high is exact
_LOG2_E = 1 / math.log(2)
_ROUNDER = 1.5 * 2.0**52  # adding it leaves the nearest integer in the low bits
_TAYLOR = tuple(1 / math.factorial(order) for order in range(13, 0, -1))


def _vector_rise(t: float) -> float:
    """Return 1 - e^-t to two units in the last place. A call to the C library would keep its loop scalar."""
    x = -min(t, 700.0)
    shifted = x * _LOG2_E + _ROUNDER
    k = shifted - _ROUNDER
    r = x - k * _LN2_HIGH - k * _LN2_LOW
    series = 0.0
    for coefficient in _TAYLOR:
        series = series * r + coefficient
    two_to_k = np.int64((np.float64(shifted).view(np.int64) + 1023) << 52).view(np.float64)
    return (1.0 - two_to_k) - two_to_k * (series * r)


@compiled_as(_vector_rise)
def one_less_exp(t: Any) -> Any:
    """Return 1 - exp(-t), of an array under NumPy or of a number inside a kernel."""
    return -np.expm1(-t)
