"""The heading of a kriging run on a table."""

import math

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import counted
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.statistics.transforms import Bounded, Logarithm, NormalScores, Transform
from geointerp.listings.summaries import data_facts, facts
from geointerp.listings.variograms import model_facts


def method_of(kriging: Kriging) -> str:
    """Name the kind of kriging, such as "ordinary kriging"."""
    if kriging.mean is not None:
        return f"simple kriging, mean {kriging.mean:g}"
    degree, external = int(kriging.system.powers.sum(axis=1).max()), kriging.system.external.shape[1]
    name = "cokriging" if kriging.system.model.variables > 1 else "kriging"
    method = f"universal {name}, drift of degree {degree}" if degree else name
    if external:
        return f"{method} with {counted(external, 'external drift')}"
    return method if degree else f"ordinary {name}"


def search(kriging: Kriging) -> str:
    """Describe the neighbourhood in words, such as "the nearest 48 within 500"."""
    rule, sectors = kriging.neighbourhood, kriging.sectors
    sites = int(np.bincount(kriging.system.variables).max())
    most = rule.most(sites)
    if sectors > 1:
        words = f"the nearest {most // sectors} in each of {sectors} sectors"
    else:
        words = "all data" if most >= sites else f"the nearest {most}"
    if kriging.system.model.variables > 1:
        words += " of each variable"
    if kriging.searches_by_ranges:
        words += ", by the model's ranges"
    if rule.radius < math.inf:
        words += f" within {rule.radius:g}"
    return words + (f", at least {rule.min_points}" if rule.min_points > 1 else "")


def _transform(transform: Transform) -> list[str]:
    if isinstance(transform, Bounded):
        bounds = {"floor": transform.floor, "ceiling": transform.ceiling}
        words = ", ".join(f"{name} {value:g}" for name, value in bounds.items() if math.isfinite(value))
        return [*_transform(transform.inner), *facts(("Bounds", words))]
    names = {Logarithm: "natural logarithms", NormalScores: "normal scores"}
    return facts(("The model is of", names[type(transform)])) if type(transform) in names else []


def _faults(kriging: Kriging) -> list[str]:
    if not (faults := kriging.faults):
        return []
    words = counted(len(faults.lines), "fault")
    if faults.gaps:
        words += f" ({len(faults.gaps):,} as polygons)"
    if faults.blocks:
        words += f", {len(faults.blocks):,} blocks"
    return facts(("Faults", f"{words}; throws of about {kriging.throw:.2g}"))


def heading(title: str, kriging: Kriging, values: Floats, transform: Transform, *, fitted: bool) -> list[str]:
    """Return the lines that state the data, the method and the model.

    `values` are the data in their own units.
    """
    return [
        title,
        *data_facts(values),
        *facts(("Method", method_of(kriging)), ("Neighbourhood", search(kriging))),
        *_faults(kriging),
        *_transform(transform),
        *model_facts(kriging.model, fitted),
    ]


def support(divisions: int) -> list[str]:
    """Return the line that says whether the targets are points or blocks."""
    return facts(("Support", f"blocks of {divisions} x {divisions} midpoints" if divisions > 1 else "points"))


def map_method(kriging: Kriging) -> str:
    """Return the method and the model in a few words, for a map's title block."""
    return f"{method_of(kriging)}; {kriging.model}"
