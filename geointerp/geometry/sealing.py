"""Carrying faults on to the outline that they nearly reach."""

import numpy as np

from geointerp.geometry.faults import SNAP, Faults
from geointerp.geometry.outline import Outline


def sealed_to(faults: Faults, outline: Outline, overshoot: float) -> Faults:
    """Return the faults on the outline's own map, with each tip that is near it joined to it.

    The joining line passes the outline by `overshoot`. Whether a fault seals then does not depend on how far
    a grid reaches beyond the outline.
    """
    import shapely

    rim = np.vstack(outline.rings)
    reach, joins = SNAP * float(np.hypot(*np.ptp(rim, axis=0))), []
    for trace in faults.over(rim).traces:
        length = shapely.linestrings(trace.vertices).length
        for tip in trace.vertices[[0, -1]][list(trace.is_tip)]:
            step = (
                shapely.get_coordinates(
                    shapely.shortest_line(shapely.points(tip), outline.geometry.boundary)
                )[1]
                - tip
            )
            if 0 < (gap := np.hypot(*step)) <= min(reach, length / 10) and outline.contains(tip[None])[0]:
                joins.append(np.array([tip, tip + step * (1 + overshoot / gap)]))
    return Faults([*faults.lines, *joins]).over(rim)
