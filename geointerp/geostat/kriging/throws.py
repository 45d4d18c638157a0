"""The shapes in which a fault's throw enters a map.

The angle that a trace subtends jumps across it and is continuous elsewhere, so a multiple of it breaks the
surface there and leaves no seam. Each shape is that angle times a profile along the trace, which falls to
zero like an ellipse at an end where the fault dies out.
"""

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import Floats
from geointerp.geometry.faults import Faults

MODES = 3  # of the profile: level, tilted and bowed. The wells near one fault seldom fix more
_DECAY = 0.5  # of each mode's size beside the one before, as for a profile that wanders like a random walk
_VALUES_AT_ONCE = 2**22  # points x shapes, which is 32 MB however many faults there are


def throw_pieces(points: int, shapes: int) -> list[slice]:
    """Cut a number of points into pieces at which so many shapes need little memory."""
    return workers.slices(points, max(_VALUES_AT_ONCE // max(shapes, 1), 1))


def throw_shapes(faults: Faults, points: Floats) -> Floats:
    """Return the value of each throw shape at each point: shape (points, traces x MODES).

    With standard normal coefficients, a throw is about one in size.
    """
    (x, y), (ends, (is_head_tip, is_tail_tip)) = points.T, faults.ends
    to_head, to_tail = (np.sqrt((x - end[:, :1]) ** 2 + (y - end[:, 1:]) ** 2) for end in ends)
    along = (to_head - to_tail) / np.maximum(to_head + to_tail, np.finfo(float).tiny)  # from -1 to 1
    angle = faults.angles(points)
    angle[is_head_tip] *= np.sqrt(1 + along[is_head_tip])
    angle[is_tail_tip] *= np.sqrt(1 - along[is_tail_tip])
    shapes = np.stack([angle, _DECAY * angle * along, _DECAY**2 * angle * (2 * along**2 - 1)], axis=1)
    return shapes.reshape(-1, len(points)).T


def undrilled_variance(values: Floats) -> float:
    """Return the variance of the level of a block with no well, which is that of the wells' values.

    Nothing shows how such a block lies, beyond that it may differ as much as the wells do.
    """
    return float(values.var())
