"""A field as it was given, and the factors of its volume: the variables that come from wells are kriged."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted, listed
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Raster
from geointerp.geometry.places import Places
from geointerp.geometry.samples import Samples
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.mapping.external_drift import regional_components, with_drift_maps
from geointerp.geostat.mapping.method import Method
from geointerp.geostat.mapping.variable import kriged_variable
from geointerp.geostat.models.model import Model
from geointerp.volumes.distributions import Distribution
from geointerp.volumes.factors import Factor, Key, Zone, sill_freedom
from geointerp.volumes.realisations import Realisations
from geointerp.volumes.variables import GEOMETRY, MAPPED

_FEWEST_FITTED = 6  # wells, for an interval between zones, which can be given no model
_ALL_DATA_WORK = 4e10  # wells^2 x cells, beyond which the nearest few are used by default
_REALIZATIONS_OF_WELLS, _REALIZATIONS_OF_NUMBERS = 200, 400  # by default; those with no wells are cheap
VAGUE = 1e7  # times gamma across the map: the variance of a datum that says nothing, yet keeps 9 digits


@dataclass(frozen=True)
class Recipe:
    """How one variable enters the sum, in every zone. `factor` has no variable yet."""

    factor: Factor
    unit: str
    model: Model | None = None
    external: Sequence[Raster] = ()


@dataclass(frozen=True)
class FieldData:
    """Each zone's variables by name, from the top zone down, and the recipe of each variable."""

    zones: Sequence[tuple[str, Mapping[str, Samples | Raster | Distribution | float]]]
    recipes: Mapping[str, Recipe]
    maps: Sequence[Raster]  # every grid file, those of the variables first
    metres: float = 1.0  # in the unit of the depths and thicknesses

    @property
    def variables(self) -> dict[Key, Samples | Raster | Distribution | float]:
        """Every variable, by its zone's number and its name."""
        return {(n, name): each for n, (_, own) in enumerate(self.zones) for name, each in own.items()}

    @property
    def wells(self) -> dict[Key, Samples]:
        """The variables that come from wells."""
        return {key: each for key, each in self.variables.items() if isinstance(each, Samples)}

    @property
    def sites(self) -> Floats | None:
        """The points of all the wells, with repeats; None if there are none."""
        return np.vstack([each.points for each in self.wells.values()]) if self.wells else None

    @property
    def has_models(self) -> bool:
        """Whether any variogram model was given."""
        return any(recipe.model for recipe in self.recipes.values())

    @property
    def units(self) -> dict[str, str]:
        """The unit of each variable."""
        names = {name for _, name in self.variables}
        return {name: recipe.unit for name, recipe in self.recipes.items() if name in names}

    @property
    def length_unit(self) -> str:
        """The name of the unit of the depths and thicknesses."""
        return self.recipes["thickness"].unit

    @property
    def given_realizations(self) -> int:
        """How many realisations the files hold, which pair up by their numbers; 0 if none holds any."""
        counts = {
            name: len(each.maps)
            for (_, name), each in self.variables.items()
            if isinstance(each, Realisations)
        }
        if len(set(counts.values())) > 1:
            held = listed(f"`{name}` has {count:,}" for name, count in counts.items())
            raise InputError(f"realisations pair up by their numbers, but {held}; simulate equally many")
        return max(counts.values(), default=0)

    def _with_files(self, asked: int | None, is_drawn: bool) -> int:
        """Return the count that uses each of the files' realisations alike, unless fewer are asked for."""
        given = self.given_realizations
        if asked and asked < given:
            return asked
        usual = _REALIZATIONS_OF_WELLS if self.wells else _REALIZATIONS_OF_NUMBERS
        return given * math.ceil((asked or usual) / given) if self.wells or is_drawn else given

    def realizations(self, asked: int | None) -> int | None:
        """Return how many to draw: None if the kriged maps are enough, and 1 if the geometry is certain."""
        has_top = (0, "top") in self.variables
        is_drawn = any(
            isinstance(each, Distribution) for key, each in self.variables.items() if key[1] in GEOMETRY
        )
        if self.given_realizations:
            return self._with_files(asked, is_drawn)
        cutoffs = [
            name for name in MAPPED if name in self.recipes and self.recipes[name].factor.cutoff is not None
        ]
        if asked or not (has_top or is_drawn or cutoffs):
            return asked
        if self.wells and not (has_top or is_drawn):
            raise InputError(
                f"`{cutoffs[0]}_cutoff` needs `realizations=200`, say: a kriged map is too smooth to cut"
            )
        return _REALIZATIONS_OF_WELLS if self.wells else _REALIZATIONS_OF_NUMBERS if is_drawn else 1

    def kriged(self, method: Method, places: Places) -> list[Zone]:
        """Return the zones as the sum takes them, with a kriging for each variable that comes from wells."""
        most = max((len(each.values) for each in self.wells.values()), default=0)
        is_large = most**2 * len(places.points) > _ALL_DATA_WORK
        method = replace(method, search=replace(method.search, is_always_moving=is_large))

        def factor(zone: str, name: str, given: Samples | Raster | Distribution | float) -> Factor:
            recipe = self.recipes[name]
            if isinstance(given, Samples):
                return _kriged(name, given, recipe, method, in_zones=bool(zone))
            if isinstance(given, float) and recipe.model:
                return _undrilled(given, recipe, places, method.faults)
            return replace(recipe.factor, variable=given)

        least = self.recipes["thickness"].factor.cutoff or 0.0
        return [
            Zone(zone, {name: factor(zone, name, given) for name, given in own.items()}, least)
            for zone, own in self.zones
        ]


@contextmanager
def naming_options_of(name: str) -> Iterator[None]:
    """Make messages name this variable's own options for `model` and `external`, inside a `with` block."""

    def respelled(text: str) -> str:
        model = f"`{name}_model`" if name in MAPPED else f"constant for `{name}`"
        return text.replace("`model`", model).replace("`external`", f"`{name}_external`")

    def tell(level: str, text: str) -> None:
        if name != "interval" or "`model`" not in text:
            outer(level, respelled(text))

    outer = notices.listener()
    try:
        with notices.listening(tell):
            yield
    except InputError as error:
        raise InputError(respelled(str(error))) from None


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
    broad = regional_components(wells, recipe.external) if recipe.model is None else []
    with naming_options_of(name):
        try:
            wells = with_drift_maps(wells, broad).outside_gaps(method.faults)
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
    """Return the factor of a variable with a borrowed model and no wells: one vague datum in the middle."""
    assert recipe.model is not None and places.grid is not None
    across = float(recipe.model.gamma(np.ptp(places.grid.corners, axis=0).max()))
    middle = places.points[[len(places.points) // 2]]
    kriging = Kriging(middle, [level], recipe.model, error=[np.sqrt(VAGUE * across)], faults=faults)
    return replace(recipe.factor, variable=kriging)
