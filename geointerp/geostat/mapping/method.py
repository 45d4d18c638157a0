"""The choices that say how a variable is kriged, before its model is known."""

import math
from dataclasses import dataclass, field, replace

from geointerp.core import limits
from geointerp.core.errors import InputError
from geointerp.geometry.cells import Work
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid
from geointerp.geometry.neighbourhood import Neighbourhood
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.models.model import Model

TRANSFORMS = ("log", "normal-score")


@dataclass(frozen=True)
class SearchRule:
    """A neighbourhood whose `radius` may be the word "range", for the practical range of the model."""

    max_points: int | None = None
    min_points: int = 1
    radius: float | str | None = None
    sectors: int | None = None
    shrink: float | None = None
    is_always_moving: bool = False  # with no `max_points`, search for neighbours even among few data

    def check_work(self, work: Work) -> None:
        """Refuse at once a search that is sure to be over a limit. With a radius, only searching can tell."""
        if self.max_points is None or self.radius is not None or self.sectors:
            return
        if 0 < self.max_points <= limits.NEIGHBOURS:
            return
        if 0 < self.max_points < work.sites:
            cure = "lower `max_points`, or use all data with `max_points=0`"
            limits.check(self.max_points, limits.NEIGHBOURS, "data around one target", cure)
        else:
            cure = "use the nearest few with `max_points=48`"
            limits.check(work.sites, limits.GLOBAL_DATA, "data in one system", cure)

    def neighbourhood(self, model: Model) -> Neighbourhood:
        """Return the neighbourhood under a model."""
        radius = model.practical_range if isinstance(self.radius, str) else self.radius or math.inf
        if radius == 0 or (self.radius and radius == math.inf):
            raise InputError(f"the model {model} has no range for `radius`; give a number")
        rule = Neighbourhood(self.max_points, self.min_points, radius, self.shrink, self.sectors)
        return replace(rule, all_up_to=0) if self.is_always_moving else rule


@dataclass(frozen=True)
class Method:
    """How a variable is kriged. With no `model`, one is fitted. `model` and `mean` are of the scores."""

    model: Model | None = None
    mean: float | None = None
    drift: int = 0
    search: SearchRule = field(default_factory=SearchRule)
    faults: Faults = field(default_factory=Faults)
    transform: str | None = None  # one of TRANSFORMS
    floor: float | None = None
    ceiling: float | None = None
    is_indicator: bool = False  # whether the values are 0 and 1, so that the map is of a probability

    @property
    def bounds(self) -> tuple[float, float]:
        """The least and the greatest value that the map may have."""
        if self.is_indicator:
            return 0.0, 1.0
        return (
            -math.inf if self.floor is None else self.floor,
            math.inf if self.ceiling is None else self.ceiling,
        )


def block_of(grid: Grid | None, divisions: int, exact: bool = False) -> Block | None:
    """Return the block that stands for a grid's cell; None for points, and for cells of one midpoint."""
    return Block.of_cells(grid, divisions, exact) if grid and divisions > 1 else None
