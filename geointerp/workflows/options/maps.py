"""The options of faults and of well ties."""

from pathlib import Path

from geointerp.formats.source import Source
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import Job, job_class, option
from geointerp.workflows.options.tables import Coordinates

CHECKING = "Checking the wells"


@job_class
class FaultOptions(Coordinates):
    """The option of a map that may break at faults."""

    faults: Source | None = option(
        parsers.INPUT, "Fault traces or polygons, in any format of an outline. The surface breaks at them."
    )


@job_class
class Ties(Job):
    """The options that compare a map with its wells."""

    topic = CHECKING
    cross_validate: bool = option(parsers.FLAG, "Estimate each well from the others, and name the suspects.")
    tie: bool = option(parsers.FLAG, "Bend the grid locally to pass through the wells.")
    misties: Path | None = option(parsers.OUTPUT, "Write how far the grid is from each well, as CSV.")
