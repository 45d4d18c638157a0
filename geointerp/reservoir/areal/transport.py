"""Moving the water through a fixed flow: upwind in space, and implicit in time.

In the order of the flow, all that enters a cell is known when its turn comes, so a step is one equation
in one unknown for each cell. The fractional flow is tabulated in straight pieces, on which that equation is
solved exactly: no water is made or lost, whatever the step.
"""

from typing import NamedTuple

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.core.jit.kernels import helper, kernel
from geointerp.reservoir.areal.flows import Flow
from geointerp.reservoir.areal.fluids import Fluids

_PIECES = 256  # the fractional flow is then within about 1e-5 of its curve
_DRY = 1e-20  # less water than this is dropped, so that cells ahead of the front cost nothing


class Curves(NamedTuple):
    """The fractional flow and the log of the total mobility, at even steps of the movable saturation."""

    shares: Floats
    log_mobilities: Floats
    steepest: float

    @classmethod
    def of(cls, fluids: Fluids) -> "Curves":
        """Tabulate the curves of these fluids."""
        flooded = np.linspace(0, 1, _PIECES + 1)
        shares = fluids.water_share(flooded)
        return cls(shares, np.log(fluids.mobility(flooded)), float(np.diff(shares).max() * _PIECES))

    @property
    def front_speed(self) -> float:
        """The slope of Welge's tangent, in movable volumes swept for each one injected."""
        return float((self.shares[1:] / np.linspace(0, 1, _PIECES + 1)[1:]).max())


class State(NamedTuple):
    """The state of each cell: the share of its movable oil that is gone, and its fractional flow of water."""

    flooded: Floats
    shares: Floats


class Record(NamedTuple):
    """The water's share in the wells' cells, with a row for each step: at its end, and during it."""

    cells: Ints
    ends: Floats
    means: Floats


@helper
def _share_after(shares: Floats, flooded: float, flushes: float, total: float) -> float:
    """Return the f(u) at which u + flushes f(u) = total, sought from the piece that holds the last u."""
    piece = min(int(flooded * _PIECES), _PIECES - 1)
    while piece < _PIECES - 1 and (piece + 1) / _PIECES + flushes * shares[piece + 1] < total:
        piece += 1
    while piece > 0 and piece / _PIECES + flushes * shares[piece] > total:
        piece -= 1
    rise = shares[piece + 1] - shares[piece]
    along = (total - piece / _PIECES - flushes * shares[piece]) / (1 / _PIECES + flushes * rise)
    return min(shares[piece] + along * rise, 1.0)


@kernel
def advance(
    flow: Flow, volumes: Floats, curves: Curves, steps: Floats, drift: float, state: State, record: Record
) -> int:
    """Take `steps` until the log of the mobility has moved by `drift`, as a mean weighted by the flow.

    `volumes` are those of the movable oil at the start. Returns how many steps were taken.
    """
    count = len(volumes)
    leaving, first, throughputs = np.empty(count), np.empty(count), np.empty(count)
    allowed = 0.0
    for cell in range(count):
        leaving[cell], first[cell] = 0.0, curves.log_mobilities[int(state.flooded[cell] * _PIECES)]
        throughputs[cell] = max(-flow.sources[cell], 0.0)
        for side in range(4):
            throughputs[cell] += max(-flow.inflows[cell, side], 0.0)
        allowed += throughputs[cell]
    for step in range(len(steps)):
        moved = 0.0
        for cell in flow.order:
            water = max(flow.sources[cell], 0.0)
            for side in range(4):
                water += max(flow.inflows[cell, side], 0.0) * leaving[flow.neighbours[cell, side]]
            if water + state.flooded[cell] < _DRY:
                continue
            per_volume = steps[step] / volumes[cell]
            total, flushes = state.flooded[cell] + water * per_volume, throughputs[cell] * per_volume
            # The trapezium rule, but more implicit where that would overshoot.
            late = 0.5 if flushes * curves.steepest <= 2 else 1 - 1 / (flushes * curves.steepest)
            early_part = (1 - late) * state.shares[cell]
            rest = total - flushes * early_part
            state.shares[cell] = _share_after(curves.shares, state.flooded[cell], late * flushes, rest)
            leaving[cell] = early_part + late * state.shares[cell]
            state.flooded[cell] = min(max(total - flushes * leaving[cell], 0.0), 1.0)
            now = curves.log_mobilities[int(state.flooded[cell] * _PIECES)]
            moved += throughputs[cell] * abs(now - first[cell])
        for well in range(len(record.cells)):
            cell = record.cells[well]
            record.ends[step, well], record.means[step, well] = state.shares[cell], leaving[cell]
        if moved > drift * allowed:
            return step + 1
    return len(steps)
