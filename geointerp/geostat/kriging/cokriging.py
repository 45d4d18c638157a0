"""Ordinary and universal cokriging: one variable, estimated from its own data and those of others."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import ArrayLike, Floats, Ints
from geointerp.core.errors import InputError
from geointerp.geometry.neighbourhood import Neighbourhood
from geointerp.geometry.neighbours import Search, site_under
from geointerp.geometry.samples import Samples
from geointerp.geometry.search_by_variable import SearchByVariable
from geointerp.geostat.kriging.dense_solver import DenseSolver
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.moving_solver import MovingSolver
from geointerp.geostat.kriging.system import KrigingSystem, Solver
from geointerp.geostat.models.coregionalisation import Coregionalisation

_BESIDE = 0.25  # of the usual distance to a secondary datum, within which one is as good as at the site


class Cokriging(Kriging):
    """Kriging of a primary variable with the help of secondary ones, each of which has its own unknown drift.

    `points`, `values` and `model` are those of the primary. The other arguments are those of `Kriging`, and
    the neighbourhood applies to each variable by itself.

    Attributes:
        secondaries: The data of each secondary variable, at distinct sites.
        coregionalisation: The model of all the variables, the primary first.
        in_system: That model as the system has it, with each secondary scaled to the size of the primary.
    """

    def __init__(
        self, points: ArrayLike, values: ArrayLike, secondaries: Sequence[Samples], models: Coregionalisation,
        *, drift: int | Ints = 0, neighbourhood: Neighbourhood | None = None, error: ArrayLike | None = None,
        readings: ArrayLike | None = None,
    ) -> None:  # fmt: skip
        self.secondaries, self.coregionalisation = secondaries, models
        rule = neighbourhood or Neighbourhood()
        if np.size(values) + sum(len(each.values) for each in secondaries) > rule.all_up_to:
            rule = replace(rule, all_up_to=0)
        super().__init__(
            points, values, models.direct(0), drift=drift, neighbourhood=rule, error=error, readings=readings
        )

    def _with_other_data(self, system: KrigingSystem) -> KrigingSystem:
        models, others = self.coregionalisation, self.secondaries
        for each in others:
            if len(each.values) < system.terms:
                raise InputError(f"`drift` needs at least {system.terms} data of {each.name}; lower it")
        points = np.vstack([system.points, *(each.points for each in others)])
        across = np.array(np.ptp(points, axis=0).max() or 1.0)
        sizes = np.array([models.gamma(n, n, across) for n in range(len(models.names))])
        factors = np.sqrt(
            sizes[0] / sizes
        )  # or the matrix would look ill-conditioned only because of their units
        self.in_system = models.scaled(factors)
        values = [
            factor * (each.values - np.median(each.values))
            for each, factor in zip(others, factors[1:], strict=True)
        ]
        errors = [
            error / each.readings for each, error in zip(others, self.in_system.errors[1:], strict=True)
        ]
        counts = [len(system.points), *map(len, values)]
        return system._replace(
            points=points,
            values=np.concatenate([system.values, *values]),
            external=np.empty((len(points), 0)),
            model=self.in_system.packed(points.shape[1], math.sqrt(system.model.touching)),
            errors=np.concatenate([system.errors, *errors]),
            variables=np.repeat(np.arange(len(counts), dtype=np.int32), counts),
        )

    def _solver_maker(self) -> Callable[[KrigingSystem], Solver]:
        return partial(_solver_for, self.neighbourhood, self.model.space(self.points.shape[1]))

    def _rebuilt(self, arguments: dict[str, Any]) -> "Cokriging":
        kept = {name: arguments[name] for name in ("drift", "neighbourhood", "error", "readings")}
        return Cokriging(
            arguments["points"], arguments["values"], self.secondaries, self.coregionalisation, **kept
        )

    @property
    def observations(self) -> Floats:
        """The value of each datum in `system`."""
        return np.concatenate([self.values, self.system.values[len(self.values) :]])

    @cached_property
    def companions(self) -> Ints:
        """The datum in `system` of each variable at each of `points`, or -1; shape (points, variables).

        A datum that is only near a point counts if that variable was plainly measured at the points, as when
        a second file has rounded their coordinates.
        """
        found, start = [np.arange(len(self.points))], len(self.points)
        ordered = self.points[np.lexsort(self.points.T)]
        between = (ordered + np.roll(ordered, 1, axis=0)) / 2  # which stand for the rest of the map
        for each in self.secondaries:
            search = Search(each.points)
            to_wells, to_map = (
                float(np.median(search.distances(spots, search.nearest(spots, 1))))
                for spots in (self.points, between)
            )
            reach = _BESIDE * to_map if to_wells < _BESIDE * to_map else 0.0
            site = site_under(each.points, self.points, max(reach, math.sqrt(self.system.model.touching)))
            found.append(np.where(site < 0, -1, start + site))
            start += len(each.points)
        return np.column_stack(found)

    def errors_without_sites(self) -> Floats:
        """Return the error at each of `points` when it is cokriged without any of its `companions`."""
        solver = self.solver
        with workers.single_blas:
            if isinstance(solver, DenseSolver):
                estimates = solver.leave_groups_out(self.companions)
            else:
                assert isinstance(solver, MovingSolver) and isinstance(solver.search, SearchByVariable)
                estimates = (
                    MovingSolver(self.system, solver.search.skipping(self.companions))
                    .leave_one_out()
                    .estimate
                )
        return estimates - self.system.values[: len(estimates)]


def _solver_for(rule: Neighbourhood, space: Floats | None, system: KrigingSystem) -> Solver:
    if all(map(rule.takes_all, np.bincount(system.variables).tolist())):
        return DenseSolver(system)
    return MovingSolver(system, SearchByVariable(system.points, system.variables, rule, space))
