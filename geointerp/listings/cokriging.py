"""The lines that a cokriging adds to a listing: its secondary data, its model, and how much they helped."""

from itertools import combinations
from typing import Any

from geointerp.geostat.kriging.cokriging import Cokriging
from geointerp.geostat.mapping.cokriged import Gain, Help
from geointerp.geostat.models.coregionalisation import Coregionalisation
from geointerp.listings.summaries import facts


def model_keys(models: Coregionalisation, names: list[str]) -> dict[str, Any]:
    """Return the texts of --secondary-model and --cross-model, as the JSON has them."""
    pairs = combinations(range(len(names)), 2)
    return {
        "secondary_model": {name: models.text(n, n) for n, name in enumerate(names) if n},
        "cross_model": {f"{names[one]},{names[other]}": models.text(one, other) for one, other in pairs},
    }


def model_lines(models: Coregionalisation, names: list[str]) -> list[str]:
    """Return the lines that give the rest of the model, after the primary's."""
    keys = model_keys(models, names)
    labels = {"secondary_model": "Secondary model", "cross_model": "Cross model"}
    return facts(*((labels[key], f"{name}={text}") for key in labels for name, text in keys[key].items()))


def data_lines(kriging: Cokriging) -> list[str]:
    """Return a line for each secondary variable, with how many of the primary's sites it shares."""
    shared = (kriging.companions[:, 1:] >= 0).sum(axis=0)
    return facts(
        *(
            ("Secondary", f"{each.name}: {len(each.values):,} sites, of which {count:,} are at the wells")
            for each, count in zip(kriging.secondaries, shared, strict=True)
        )
    )


def help_lines(found: Help | None, transform: str | None) -> list[str]:
    """Return the lines that say how much the secondary variables lowered the error of cross-validation."""
    if found is None:
        return ["", "There are too few wells to tell whether the secondary data help."]

    def verdict(gain: Gain) -> str:
        if gain.is_clear:
            return f"{gain.rmse:.5g}, which is {1 - gain.rmse / found.kriging:.0%} less"
        change = "worse" if gain.rmse > found.kriging else "no clear gain"
        return f"{gain.rmse:.5g}, which is {change}: it does not help"

    rows = [("Kriging alone", f"{found.kriging:.5g}")]
    if found.without_site is None:
        rows.append(("Cokriging", verdict(found.cokriging)))
    else:
        rows.append(("Cokriging", verdict(found.cokriging) + " where the secondary is measured"))
        rows.append(("", verdict(found.without_site) + " between the secondary's sites"))
    scale = {"log": ", in logarithms", "normal-score": ", in normal scores"}.get(transform or "", "")
    return ["", f"What the secondary data add (RMSE of cross-validation{scale})", *facts(*rows)]


def help_keys(found: Help | None) -> dict[str, float | None] | None:
    """Return the errors of cross-validation, as the JSON has them."""
    if found is None:
        return None
    without_site = found.without_site.rmse if found.without_site else None
    return {"kriging": found.kriging, "cokriging": found.cokriging.rmse, "without_site": without_site}
