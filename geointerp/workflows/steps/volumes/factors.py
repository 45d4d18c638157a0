"""From each zone's inputs to the factors of the sum: kriging those that are columns."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.errors import InputError, counted
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Raster
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.models.model import Model
from geointerp.volumes.factors import Factor, Key, Zone, sill_freedom
from geointerp.workflows.steps.external_drift import ExternalDrift, broad_parts
from geointerp.workflows.steps.kriging import Method, kriged_variable, outside_gaps
from geointerp.workflows.steps.volumes.inputs import Column
from geointerp.workflows.steps.volumes.zones import ZoneInputs
from geointerp.workflows.steps.wells import Samples, warn_of_fractions, wells_of

MAPPED = ("top", "thickness", "ntg", "porosity", "sw")  # these have a model and a second map
_FEWEST_FITTED = 6  # wells, for an interval between zones, which can be given no model
VAGUE = 1e7  # times gamma across the map: the variance of a datum that says nothing, yet keeps 9 digits


@dataclass(frozen=True)
class Recipe:
    """How one variable enters the sum, in every zone. `factor` has no variable yet."""

    factor: Factor
    unit: str
    model: Model | None = None
    external: Sequence[Raster] = ()
    is_percent_by_guess: bool = False


@contextmanager
def _named(name: str) -> Iterator[None]:
    """Messages of the shared steps name `--model` and `--external`; here each variable has its own."""

    def respelled(text: str) -> str:
        model = f"--{name}-model" if name in MAPPED else f"constant for --{name.replace('_', '-')}"
        return (
            text.replace("`model`", model)
            .replace("--external", f"--{name}-external")
            .replace("`external`", f"--{name}-external")
        )

    def tell(level: str, text: str) -> None:
        if name != "interval" or "`model`" not in text:
            outer(level, respelled(text))

    outer = notices.listener()
    try:
        with notices.listening(tell):
            yield
    except InputError as error:
        raise InputError(respelled(str(error))) from None


def wells_by_key(
    zones: Sequence[ZoneInputs], recipes: Mapping[str, Recipe], duplicates: str
) -> dict[Key, Samples]:
    """The wells of each variable that is a column."""
    found = {}
    for number, zone in enumerate(zones):
        for name, given in zone.variables.items():
            if isinstance(given, Column):
                if np.isnan(given.table.numbers(given.number)).all():
                    raise given.table.source.error(
                        f"no well has {name} in {zone.name}; fill it in, or leave the zone out with --where"
                    )
                wells = wells_of(given.table, given.axes, given.number, duplicates)
                if recipes[name].is_percent_by_guess:
                    warn_of_fractions(name, wells)
                with _named(name):
                    wells = ExternalDrift([], [], list(recipes[name].external)).sampled(wells)
                found[number, name] = (
                    replace(wells, name=f"{wells.name} of {zone.name}") if zone.name else wells
                )
    return found


def _kriged(name: str, wells: Samples, recipe: Recipe, method: Method, in_zones: bool) -> Factor:
    if not np.ptp(wells.values) and recipe.model is None and (in_zones or name not in MAPPED):
        if name in MAPPED:
            notices.note(
                f"{wells.name} is {wells.values[0]:g} in its {counted(len(wells.values), 'well')}, "
                "and is taken as certain"
            )
        return replace(recipe.factor, variable=float(wells.values[0]))
    if name == "interval" and len(wells.values) < _FEWEST_FITTED:
        return replace(recipe.factor, variable=float(wells.values.mean()))
    broad = broad_parts(wells, recipe.external) if recipe.model is None else []
    with _named(name):
        try:
            wells = outside_gaps(ExternalDrift([], [], broad).sampled(wells), method.faults)
            variable = kriged_variable(wells, replace(method, model=recipe.model))
        except InputError as error:
            raise InputError(f"{wells.name}: {error}") from None
    factor = replace(recipe.factor, variable=variable.kriging, external=[*recipe.external, *broad])
    if variable.fit is None:
        return factor
    from geointerp.geostat.variograms.fitting import refitted

    fit = refitted(variable.kriging, variable.kriging.values) if variable.fit.left_out else variable.fit
    return replace(factor, plausible=fit.plausible, freedom=sill_freedom(variable.kriging))


def _undrilled(level: float, recipe: Recipe, places: Places, faults: Faults) -> Factor:
    """A variable with a borrowed model and no wells: one datum in the middle that says next to nothing."""
    assert recipe.model is not None and places.grid is not None
    across = float(recipe.model.gamma(np.ptp(places.grid.corners, axis=0).max()))
    middle = places.points[[len(places.points) // 2]]
    kriging = Kriging(middle, [level], recipe.model, error=[np.sqrt(VAGUE * across)], faults=faults)
    return replace(recipe.factor, variable=kriging)


def zones_with_factors(
    zones: Sequence[ZoneInputs], wells: Mapping[Key, Samples], recipes: Mapping[str, Recipe], method: Method,
    places: Places,
) -> list[Zone]:  # fmt: skip
    found = []
    for number, zone in enumerate(zones):
        factors = {}
        for name, given in zone.variables.items():
            recipe = recipes[name]
            if isinstance(given, Column):
                factors[name] = _kriged(name, wells[number, name], recipe, method, bool(zone.name))
            elif isinstance(given, float) and recipe.model:
                factors[name] = _undrilled(given, recipe, places, method.faults)
            else:
                factors[name] = replace(recipe.factor, variable=given)
        found.append(Zone(zone.name, factors, recipes["thickness"].factor.cutoff or 0.0))
    return found
