"""What a map shows, as plain values. This module does not load matplotlib."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import round_step
from geointerp.geometry.samples import Samples, well_names
from geointerp.geostat.mapping.method import Method

VALUES, ERRORS, CHANCES = "viridis", "magma_r", "YlGnBu"
_LONGEST_NAME, _FEW_WELLS = 12, 25  # among more wells, longer names would hide the map
_DRAWN = 6  # maps in the plot
_LOG_SPAN = 100.0  # highest over lowest, beyond which a skewed variable is better seen by its logarithm
_LOG_SKEW = 0.1  # of the span: where its median then lies, at most


@dataclass(frozen=True)
class Overlay:
    """What stands on every panel of a figure."""

    wells: Floats = field(default_factory=lambda: np.empty((0, 2)))
    names: Sequence[str] = ()
    values: Floats | None = None  # of the wells, which also show which are dry
    faults: Faults = field(default_factory=Faults)
    crs: str = ""  # the coordinate system's name
    length_unit: str = ""
    title: str = ""
    method: str = ""  # how the map was made, for its title block
    depth: Floats | None = (
        None  # of the faulted surface at each place, from which the downthrown sides are found
    )

    @property
    def dry(self) -> np.ndarray:
        """Which wells are dry: a zero among values that are otherwise above it, and not just yes and no."""
        values = np.full(len(self.wells), np.nan) if self.values is None else self.values
        is_amount = not (values < 0).any() and ((values > 0) & (values != 1)).any()
        return np.asarray((values == 0) & is_amount)

    def captioned(self, title: str | None, system: tuple[str, str] | None) -> "Overlay":
        """Return the overlay with the user's `title`, and with the name and the unit of the
        map's `system`.
        """
        crs, unit = system or (self.crs, self.length_unit)
        return replace(self, title=title or self.title, crs=crs, length_unit=unit)

    def of_surface(self, values: Floats, positive: str | None) -> "Overlay":
        """Return the overlay of a surface whose values rise "down" or "up"; None leaves it as it is."""
        return replace(self, depth=values if positive == "down" else -values) if positive else self

    def texts(self, posted: bool) -> list[str]:
        """Return each well's name, over its value if that is `posted`."""
        rows = [list(self.names)] if len(self.names) else []
        if posted and self.values is not None:
            rows.append(
                ["" if dry else _posted(value) for value, dry in zip(self.values, self.dry, strict=True)]
            )
        return ["\n".join(filter(None, parts)) for parts in zip(*rows, strict=True)]


def _posted(value: float) -> str:
    if np.isnan(value):
        return ""
    return f"{value:.1f}".removesuffix(".0") if abs(value) >= 100 else f"{value:.3g}"


@dataclass(frozen=True)
class Panel:
    """The values and the style of one map. `log` and `limits` are found from the values if they are None."""

    title: str
    values: Floats
    label: str = ""  # of the colour bar: the variable and its unit
    colours: str = VALUES
    log: bool | None = None
    limits: tuple[float, float] | None = None
    interval: float | None = None
    posted: bool = True  # whether the wells' values are of this variable
    contoured: bool = True
    unit: str = ""
    has_fixed_colours: bool = False  # whether `limits` are the user's, which leave the contours as they are
    contact: float | None = None  # a level to draw as a fluid contact
    closure: Floats | None = None  # for a column, the top's height above the contact, which is its true edge
    classes: tuple[str, ...] = ()  # their names, if the values are the indices of classes
    well_classes: np.ndarray | None = None  # likewise the index of each well's class

    @classmethod
    def of_errors(cls, title: str, std: Floats, label: str = "") -> "Panel":
        """Return a panel of standard deviations, in their own colours and with few contours."""
        low, high = value_limits(std, log=False)  # few contours, or every well gets a bull's-eye
        return cls(title, std, label, ERRORS, interval=round_step(high - low, 3), posted=False)

    @classmethod
    def of_chances(cls, title: str, chances: Floats) -> "Panel":
        """Return a panel of probabilities, from 0 to 1 with a contour at every tenth."""
        return cls(title, chances, "probability", CHANCES, False, (0.0, 1.0), 0.1, posted=False)

    @property
    def is_logarithmic(self) -> bool:
        """Whether the colours follow the logarithm: as `log` says, or else if the values are very skewed."""
        if self.log is not None:
            return self.log
        known = self.values[np.isfinite(self.values)]
        if not len(known) or self.colours == ERRORS:
            return False
        return bool(0 < _LOG_SPAN * known.min() < known.max() and np.median(known) < _LOG_SKEW * known.max())


def on_one_scale(layers: Sequence[Panel]) -> list[Panel]:
    """Return Panels that are to be compared, with the colours and the contours of all of them together."""
    whole = replace(layers[0], values=np.concatenate([layer.values for layer in layers]))
    limits = value_limits(whole.values, whole.is_logarithmic)
    return [replace(layer, log=whole.is_logarithmic, limits=limits) for layer in layers]


def value_limits(values: Floats, log: bool) -> tuple[float, float]:
    """Return the least and the greatest finite value, above zero if `log`; (1, 10) if there is none."""
    known = values[np.isfinite(values) & (values > 0 if log else True)]
    return (float(known.min()), float(known.max())) if len(known) else (1.0, 10.0)


def well_overlay(wells: Samples, faults: Faults, *, posted: bool = True) -> Overlay:
    """Return the wells with their names, unless those would hide the map, and with their
    values if `posted`.
    """
    names = well_names(wells.labels)
    if len(names) > _FEW_WELLS and np.median(list(map(len, names))) > _LONGEST_NAME:
        names = []
    return Overlay(wells.points, names, wells.values if posted else None, faults)


def kriging_panels(
    wells: Samples, method: Method, results: Mapping[str, Floats], chances: Mapping[float, Floats]
) -> list[Panel]:
    """Return the estimate, its standard deviation, and the chance of exceeding each threshold."""
    name, label = wells.name, wells.label
    if method.is_indicator:
        return [Panel.of_chances(f"chance that {name}", results["estimate"])]
    log = True if method.transform == "log" else None
    return [
        Panel(
            f"{name}: {'median' if method.transform else 'estimate'}",
            results["estimate"],
            label,
            log=log,
            unit=wells.unit,
        ),
        Panel.of_errors(f"{name}: standard deviation", np.sqrt(results["variance"]), label),
        *(
            Panel.of_chances(f"chance that {name} is above {level:g}", each)
            for level, each in chances.items()
        ),
    ]


def simulation_panels(wells: Samples, results: dict[str, Floats]) -> list[Panel]:
    """Return a panel for each of the first results.

    Realisations, their mean and their percentiles share one scale.
    """
    values, others = list[Panel](), list[Panel]()
    for name, column in list(results.items())[:_DRAWN]:
        title = f"{wells.name}: {name}"
        if name == "std":
            others.append(Panel.of_errors(title, column, wells.label))
        elif name.startswith("above_"):
            others.append(Panel.of_chances(title, column))
        else:
            values.append(Panel(title, column, wells.label, posted=not values, unit=wells.unit))
    return [*on_one_scale(values), *others]
