"""What one flow shows without moving any water: times of flight, channels, and who supports whom."""

import numpy as np

from geointerp.core.arrays import Bools, Floats, Ints
from geointerp.core.jit.kernels import kernel
from geointerp.reservoir.areal.flows import Flow

_STAGNANT = 1e-9  # of the injection: a cell that passes less is fed only by rounding
CHANNELS_SHARE = 0.5  # of the flow


@kernel
def carry(flow: Flow, added: Floats, found: Floats) -> None:
    """Fill `found` with the steady concentration of a tracer, to which each cell adds `added` a day."""
    for cell in flow.order:
        amount, entering = added[cell], max(flow.sources[cell], 0.0)
        for side in range(4):
            if flow.inflows[cell, side] > 0:
                amount += flow.inflows[cell, side] * found[flow.neighbours[cell, side]]
                entering += flow.inflows[cell, side]
        found[cell] = amount / entering if entering > 0 else 0.0


def _carried(flow: Flow, added: Floats) -> Floats:
    found = np.zeros(len(added))
    carry(flow, added, found)
    return found


def time_of_flight(flow: Flow, pore_volumes: Floats) -> Floats:
    """Return the mean days from an injector to each cell, for a tracer that fills the pores.

    NaN if none comes.
    """
    is_reached = flow.throughputs > _STAGNANT * np.maximum(flow.sources, 0).sum()
    return np.where(is_reached, _carried(flow, pore_volumes), np.nan)


def channels(transit: Floats, pore_volumes: Floats) -> Bools:
    """Return the cells on the quickest paths, by their days from injector to producer, that carry half the
    flow.
    """
    order = np.argsort(transit, kind="stable")
    carried = np.nancumsum(pore_volumes[order] / transit[order])
    return np.asarray(transit <= transit[order[np.searchsorted(carried, CHANNELS_SHARE * carried[-1])]])


def allocation(flow: Flow, cells: Ints, rates: Floats) -> Floats:
    """Return the rate that goes from each injector to each producer: shape (injectors, producers)."""
    rows = []
    for cell, rate in zip(cells[rates > 0], rates[rates > 0], strict=True):
        added = np.zeros(len(flow.order))
        added[cell] = rate
        rows.append(_carried(flow, added)[cells[rates < 0]] * -rates[rates < 0])
    return np.array(rows)
