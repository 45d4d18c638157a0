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
    method = (
        f"universal kriging, drift of degree {degree}"
        if degree
        else "kriging"
        if external
        else "ordinary kriging"
    )
    return method + (f" with {counted(external, 'external drift')}" if external else "")


def search(kriging: Kriging) -> str:
    rule, sites = kriging.neighbourhood, len(kriging.values)
    most = "all data" if rule.most(sites) == sites else f"the nearest {rule.most(sites)}"
    within = f" within {rule.radius:g}" if rule.radius < math.inf else ""
    return most + within + (f", at least {rule.min_points}" if rule.min_points > 1 else "")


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
