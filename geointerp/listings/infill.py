"""The listing of `infill`."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from geointerp.listings import summaries
from geointerp.listings.volumes import Figures


def listing(title: str, summary: Mapping[str, Any], columns: Mapping[str, np.ndarray]) -> Iterator[str]:
    """Yield the lines of the listing: the total's standard deviation now, and after each new well."""
    before, unit = summary["std_before"], summary["unit"]
    figures = Figures(float(np.nan_to_num(np.fmax.reduce([before, *columns["std"]]))))

    def written(std: float) -> str:
        return "not known" if np.isnan(std) else figures(std)

    yield from (title, *summaries.facts(("Std of the total now", f"{written(before)} ({unit})")))
    if summary["std_beyond_wells"]:
        yield from summaries.facts(
            ("What no well can cut", f"{figures(summary['std_beyond_wells'])}, from the distributions")
        )
    rows = []
    for number, (x, y, std) in enumerate(zip(columns["x"], columns["y"], columns["std"], strict=True)):
        kind = "planned" if number < summary["planned"] else "picked"
        name = str(columns["name"][number]) if "name" in columns else ""
        cut = f"{1 - std / before:.1%}" if before > 0 else ""
        rows.append([str(number + 1), f"{kind} {name}".strip(), f"{x:.10g}", f"{y:.10g}", written(std), cut])
    if rows:
        yield from ("", *summaries.table(["", "well", "x", "y", "std after", "cut so far"], rows))
