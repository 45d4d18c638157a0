"""What a cross-validation shows of single wells and of probabilities."""

from collections.abc import Mapping, Sequence
from typing import Any

from geointerp.core.errors import counted
from geointerp.geostat.kriging.validation import Calibration
from geointerp.geostat.mapping.validation import Validation
from geointerp.listings import summaries
from geointerp.listings.summaries import facts, table


def suspects(wells: Sequence[Mapping[str, Any]]) -> list[str]:
    """Return the lines of a table of the wells that cross-validation misses badly; none if there are none."""
    if not wells:
        return []
    rows = [[each["well"], each["observed"], each["estimate"], f"{each['z']:+.1f}"] for each in wells]
    return [
        "",
        "Suspect wells: check their values and places",
        *table(["well", "observed", "estimate", "z"], rows),
    ]


def calibration(name: str, found: Calibration) -> list[str]:
    """Return the lines that set the forecast probabilities beside the shares that came true."""
    classes = zip(found.wells, found.forecast, found.observed, strict=True)
    rows = [[f"{count:,}", f"{forecast:.2f}", f"{observed:.2f}"] for count, forecast, observed in classes]
    return [
        "",
        f"Calibration of {name}: the last two columns should agree",
        *facts(("Brier score", f"{found.brier:.4f}; with no map, {found.brier_without_map:.4f}")),
        *table(["wells", "mean probability", "share that came true"], rows),
    ]


def validation_lines(validation: Validation | None) -> list[str]:
    """Return a cross-validation's scores, suspect wells and calibrations; nothing if there was none."""
    if validation is None:
        return []
    lines = [*summaries.cross_validation(validation.checked), *suspects(validation.suspect_rows)]
    for name, each in validation.calibrations.items():
        lines += calibration(name, each)
    return lines


def mistie_lines(summary: Mapping[str, Any]) -> list[str]:
    """Return how far a grid is from its wells."""
    if not summary["count"]:
        return facts(("Misties", "no well is on the map"))
    return facts(
        ("Misties", f"RMS {summary['rms']:.4g} at {counted(summary['count'], 'well')}"),
        ("", f"largest {summary['largest']:+.4g}, at {summary['well']}"),
    )
