"""The heading of a kriging run on a table."""

import math

from geointerp.core.errors import counted
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.listings.summaries import data_facts, facts
from geointerp.listings.variograms import model_facts


def _method(kriging: Kriging) -> str:
    if kriging.mean is not None:
        return f"simple kriging, mean {kriging.mean:g}"
    degree, external = int(kriging.system.powers.sum(axis=1).max()), kriging.system.external.shape[1]
    method = f"universal kriging, drift of degree {degree}" if degree else "kriging"
    if external:
        return f"{method} with {counted(external, 'external drift')}"
    return method if degree else "ordinary kriging"


def search(kriging: Kriging) -> str:
    rule, sites, found = kriging.neighbourhood, len(kriging.values), kriging.search
    most = rule.most(sites)
    if found and found.sectors > 1:
        words = f"the nearest {most // found.sectors} in each of {found.sectors} sectors"
    else:
        words = "all data" if most >= sites else f"the nearest {most}"
    if found and found.is_anisotropic:
        words += ", by the model's ranges"
    if rule.radius < math.inf:
        words += f" within {rule.radius:g}"
    return words + (f", at least {rule.min_points}" if rule.min_points > 1 else "")


def heading(title: str, kriging: Kriging, *, fitted: bool) -> list[str]:
    values = kriging.values
    return [
        title,
        *data_facts(values),
        *facts(("Method", _method(kriging)), ("Neighbourhood", search(kriging))),
        *model_facts(kriging.model, fitted),
    ]


def support(divisions: int) -> list[str]:
    return facts(("Support", f"blocks of {divisions} x {divisions} midpoints" if divisions > 1 else "points"))
