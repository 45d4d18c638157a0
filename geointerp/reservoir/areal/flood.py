"""The flood: pressure and transport in turn."""

import math
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import Floats, Ints
from geointerp.reservoir.areal.flows import Flow
from geointerp.reservoir.areal.fluids import Fluids
from geointerp.reservoir.areal.pressure import Pressures
from geointerp.reservoir.areal.rock import Rock
from geointerp.reservoir.areal.tracing import fastest_days
from geointerp.reservoir.areal.transport import Curves, Record, State, advance
from geointerp.reservoir.areal.wells import Wells, balanced, cells_of

_DRIFT = 0.08  # of the log of the mobility, before the pressure is solved again
_LONGEST_STRIDE = 4  # steps
_BLENDS = 8  # flows between one solution and the next
_STEPS_PER_CELL = 1.5  # that a front crosses, on its way over the map
_FEWEST_STEPS, _MOST_STEPS = 200, 20_000
_RISE = (0.01, 0.25)  # shares of water between which a breakthrough must lie


@dataclass(frozen=True)
class Flooding:
    """A finished flood, in reservoir volumes. The arrays over time are (days, wells).

    Attributes:
        wells: The wells, with their rates balanced exactly.
        cells: The active cell of each.
        days: Day 0, and the day at the end of every step.
        shares: The water's share of each well's rate: its fractional flow.
        water: The water that has passed through each well.
        breakthroughs: The day that water reaches each producer; infinity if it does not.
        saturation: The water saturation in each active cell, at the end.
        flow: The flow at the end.
        pressure_span: The most that pressures have differed, in the unit of `Pressures.latest`.
        solutions: How often the pressure was solved.
    """

    wells: Wells
    cells: Ints
    days: Floats
    shares: Floats
    water: Floats
    breakthroughs: Floats
    saturation: Floats
    flow: Flow
    pressure_span: float
    solutions: int


def time_steps(reports: Floats, cells_along: int, movable_volumes: float) -> Floats:
    """Return the days from 0 at which steps end: the `reports`, and enough between them to follow a front."""
    wanted = _STEPS_PER_CELL * cells_along * movable_volumes
    longest = reports[-1] / min(max(wanted, _FEWEST_STEPS), _MOST_STEPS)
    parts = [
        np.linspace(start, end, max(math.ceil((end - start) / longest - 1e-9), 1) + 1)[1:]
        for start, end in zip([0.0, *reports[:-1]], reports, strict=True)
    ]
    return np.concatenate([[0.0], *parts])


def day_of_share(days: Floats, shares: Floats, share: float) -> float:
    """Return the day on which a well's water first reaches a share of its rate; infinity if it does not."""
    after = int(np.argmax(shares >= share))
    if not after:
        return math.inf
    return float(np.interp(share, shares[after - 1 : after + 1], days[after - 1 : after + 1]))


class _Fronts:
    """The arrival of the front at each producer, along the fastest streamline of each flow in turn.

    Cells smear the front, so that a trace of water always comes early: by 14% in a five-spot of 80 x 80.
    """

    def __init__(self, cells: Ints, volumes: Floats, speed: float) -> None:
        self._cells, self._volumes, self._speed = cells, volumes, speed
        self._to_go, self._arrivals = np.ones(len(cells)), np.full(len(cells), math.inf)

    def advance(self, flow: Flow, start: float, end: float) -> None:
        waiting = np.flatnonzero(self._to_go > 0)
        if len(waiting):
            whole_way = fastest_days(flow, self._volumes, self._cells[waiting]) / self._speed
            arrivals = start + self._to_go[waiting] * whole_way
            self._to_go[waiting] -= (end - start) / whole_way
            self._arrivals[waiting] = np.where(self._to_go[waiting] <= 0, arrivals, math.inf)

    def breakthroughs(self, days: Floats, shares: Floats) -> Floats:
        """Return each producer's day of breakthrough, held within the rise of its own water.

        It is infinity where that has not come.
        """
        earliest, latest = ([day_of_share(days, own, share) for own in shares.T] for share in _RISE)
        return np.asarray(np.clip(self._arrivals, earliest, latest))


class _Water:
    """The state of the cells, and the water's share at the wells in each step so far."""

    def __init__(self, volumes: Floats, curves: Curves, cells: Ints, steps: Floats) -> None:
        self._volumes, self._curves, self._cells, self._steps = volumes, curves, cells, steps
        self.state = State(np.zeros(len(volumes)), np.zeros(len(volumes)))
        self.ends, self.means = np.zeros((2, len(steps) + 1, len(cells)))
        self.done = 0

    def _move(self, flow: Flow, steps: Floats, drift: float, state: State) -> int:
        record = Record(self._cells, self.ends[self.done + 1 :], self.means[self.done + 1 :])
        return advance(flow, self._volumes, self._curves, steps, drift, state, record)

    def foreseen(self, flow: Flow) -> tuple[int, Floats]:
        """Return the steps of this flow until the pressure is due again, and the movable saturation then."""
        state = State(self.state.flooded.copy(), self.state.shares.copy())
        left = self._steps[self.done :]
        # A forecast of the mobility needs less care than the flood, once the first quick changes are over.
        stride = min(1 + self.done // 10, _LONGEST_STRIDE)
        strides = np.add.reduceat(left, np.arange(0, len(left), stride))
        return min(stride * self._move(flow, strides, _DRIFT, state), len(left)), state.flooded

    def advance(self, flow: Flow, count: int) -> None:
        self.done += self._move(flow, self._steps[self.done : self.done + count], math.inf, self.state)

    def advance_between(self, flow: Flow, later: Flow, count: int) -> None:
        """Take `count` steps while one flow turns into the other.

        An abrupt change would put a step in every water cut.
        """
        for part in workers.slices(count, math.ceil(count / _BLENDS)):
            self.advance(flow.towards(later, (part.start + part.stop) / 2 / count), part.stop - part.start)


def flood(rock: Rock, fluids: Fluids, wells: Wells, reports: Floats) -> Flooding:
    """Flood from connate water to the last of the `reports`, which are rising days above zero."""
    cells = cells_of(rock, wells)
    rates = balanced(wells, rock.blocks[cells])
    volumes, curves = rock.pore_volumes * fluids.movable, Curves.of(fluids)
    swept = np.isin(rock.blocks, rock.blocks[cells])
    along = 1 + int(np.ptp(np.divmod(rock.cells[swept], rock.grid.nx), axis=1).max())
    days = time_steps(reports, along, rates[rates > 0].sum() * reports[-1] / volumes[swept].sum())
    limits.check(len(days) * len(rates), limits.VALUES, "steps x wells", "report less often")
    pressures = Pressures(rock, cells, rates)
    water = _Water(volumes, curves, cells, np.diff(days))
    fronts = _Fronts(cells[rates < 0], volumes, curves.front_speed)
    flow, solutions = pressures.solve(fluids.mobility(water.state.flooded)), 1
    span = float(np.ptp(pressures.latest))
    if np.ptp(curves.log_mobilities) < 1e-12:  # the flow never changes
        water.advance(flow, len(days) - 1)
        fronts.advance(flow, 0.0, days[-1])
    while (start := water.done) < len(days) - 1:
        count, flooded = water.foreseen(flow)
        later = pressures.solve(fluids.mobility(flooded))
        water.advance_between(flow, later, count)
        fronts.advance(flow.towards(later, 0.5), days[start], days[water.done])
        flow, solutions, span = later, solutions + 1, max(span, float(np.ptp(pressures.latest)))
        workers.report("flooding", water.done, len(days) - 1)
    water.ends[:, rates > 0] = water.means[:, rates > 0] = 1.0
    passed = np.cumsum(water.means * np.diff(days, prepend=0)[:, None], axis=0) * np.abs(rates)
    breakthroughs = np.full(len(rates), math.inf)
    breakthroughs[rates < 0] = fronts.breakthroughs(days, water.ends[:, rates < 0])
    return Flooding(
        Wells(wells.names, wells.points, rates), cells, days, water.ends, passed, breakthroughs,
        fluids.swc + fluids.movable * water.state.flooded, flow, span, solutions,
    )  # fmt: skip
