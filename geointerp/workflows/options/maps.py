"""The options of faults, of well ties, and of what a map says about itself."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.formats.source import Source
from geointerp.geometry.faults import Faults
from geointerp.plots.map_contents import Overlay
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import Job, job_class, option
from geointerp.workflows.options.tables import Coordinates
from geointerp.workflows.steps.misties import well_names
from geointerp.workflows.steps.targets import load_faults
from geointerp.workflows.steps.wells import Samples

CHECKING = "Checking the wells"
_LONGEST_NAME, _FEW_WELLS = 12, 25  # among more wells, longer names would hide the map


def _short_names(wells: Samples) -> list[str]:
    names = well_names(wells.labels)
    return names if len(names) <= _FEW_WELLS or np.median(list(map(len, names))) <= _LONGEST_NAME else []


@job_class
class FaultOptions(Coordinates):
    faults: Source | None = option(
        parsers.INPUT, "Fault traces or polygons, in any format of an outline. The surface breaks at them."
    )

    def faults_over(self, wells: Floats, targets: Floats | None = None) -> Faults:
        """The faults, on a map that holds the wells and the targets."""
        if self.faults is None:
            return Faults()
        mapped = wells if targets is None else np.vstack([wells, targets.min(axis=0), targets.max(axis=0)])
        return Faults(load_faults(self.faults, self.reading, (self.x, self.y), wells, self.frame)).over(
            mapped
        )


@job_class
class Titled(Coordinates):
    title: str | None = option(parsers.text("TEXT"), "Of the listing and the picture.", topic="Writing")

    def overlay(self, wells: Samples, faults: Faults) -> Overlay:
        return self.framed(Overlay(wells.points, _short_names(wells), wells.values, faults))

    def framed(self, overlay: Overlay) -> Overlay:
        """With the title, and the name and the unit of the coordinate system."""
        overlay, system = replace(overlay, title=self.title or overlay.title), self.frame.system
        if system is None:
            return overlay
        unit = "°" if system.is_geographic else self.frame.length_unit("m")[0]
        return replace(overlay, crs=str(system), length_unit=unit)

    def sites_overlay(self, variables: Iterable[Samples], faults: Faults, unit: str, title: str) -> Overlay:
        """The wells of the variable that has most, with no values."""
        wells = max(variables, key=lambda each: len(each.values), default=None)
        overlay = Overlay(wells.points, _short_names(wells)) if wells else Overlay()
        return self.framed(replace(overlay, faults=faults, length_unit=unit, title=title))


@job_class
class Ties(Job):
    topic = CHECKING
    cross_validate: bool = option(parsers.FLAG, "Estimate each well from the others, and name the suspects.")
    tie: bool = option(parsers.FLAG, "Bend the grid locally to pass through the wells.")
    misties: Path | None = option(parsers.OUTPUT, "Write how far the grid is from each well, as CSV.")
