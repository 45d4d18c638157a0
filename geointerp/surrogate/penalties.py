"""Telling the value that a simulator gives a forbidden case, such as -1e9 or 0, from a poor result."""

import numpy as np

from geointerp.core.arrays import Floats

_CLIFF = 30.0  # a drop of this many times the spread of all the better values
_STEP = 0.5  # the same, for a drop to one worst value that several cases share
_FEWEST = 3  # better cases
_WIDE = 0.25  # of the axes: better cases that lie closer together are a peak, and the drop is its flank


def penalised(points: Floats, scores: Floats) -> np.ndarray:
    """Return which scores lie at the foot of a cliff. `points` are in the unit cube, and more is better.

    >>> penalised(np.linspace(0, 1, 5)[:, None], np.array([97, 99, 98, -1e9, np.nan])).tolist()
    [False, False, False, True, False]
    """
    order = np.argsort(-scores, kind="stable")[: np.count_nonzero(~np.isnan(scores))]
    ranked, varying = scores[order], points[:, np.ptp(points, axis=0) > 0]
    for count in range(_FEWEST, len(order)):
        spread, drop = ranked[0] - ranked[count - 1], ranked[count - 1] - ranked[count]
        is_shared = count < len(order) - 1 and ranked[count] == ranked[-1]
        is_cliff = spread > 0 and drop > (_STEP if is_shared else _CLIFF) * spread
        if is_cliff and np.ptp(varying[order[:count]], axis=0).mean() > _WIDE:
            return np.asarray(scores <= ranked[count])
    return np.zeros(len(scores), bool)
