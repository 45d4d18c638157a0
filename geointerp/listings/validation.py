"""What a cross-validation shows of single wells and of probabilities."""

from collections.abc import Mapping, Sequence
from typing import Any

from geointerp.geostat.kriging.validation import Calibration
from geointerp.listings.summaries import facts, table


def suspects(wells: Sequence[Mapping[str, Any]]) -> list[str]:
    if not wells:
        return []
    rows = [[each["well"], each["observed"], each["estimate"], f"{each['z']:+.1f}"] for each in wells]
    return [
        "",
        "Suspect wells: check their values and places",
        *table(["well", "observed", "estimate", "z"], rows),
    ]


def calibration(name: str, found: Calibration) -> list[str]:
    classes = zip(found.wells, found.forecast, found.observed, strict=True)
    rows = [[f"{count:,}", f"{forecast:.2f}", f"{observed:.2f}"] for count, forecast, observed in classes]
    return [
        "",
        f"Calibration of {name}: the last two columns should agree",
        *facts(("Brier score", f"{found.brier:.4f}; with no map, {found.brier_without_map:.4f}")),
        *table(["wells", "mean probability", "share that came true"], rows),
    ]
