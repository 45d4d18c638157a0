"""The options of faults, of well ties and of the picture."""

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
    cross_validate: bool = option(
        parsers.FLAG,
        "Test the method by estimating each well from the others, and name the wells that do not fit.",
    )
    tie: bool = option(parsers.FLAG, "Bend the grid locally to pass through the wells.")
    misties: Path | None = option(parsers.OUTPUT, "Write how far the grid is from each well, as CSV.")


@job_class
class SurfaceSign(Job):
    """The options that say that a map is of a surface, and which way that is measured."""

    topic = "Depths and heights"
    elevation: bool = option(
        parsers.FLAG,
        "The values are heights. A grid that is written says so, and faults are marked on their lower side.",
        group="sign",
    )
    depths: bool = option(
        parsers.FLAG,
        "The values are depths. For marking faults, so is a positive variable named top, base or depth.",
        group="sign",
    )


@job_class
class WellMap(Ties, SurfaceSign):
    """The options of a map that is made from wells."""

    max_distance: float | None = option(
        parsers.number(above=0, metavar="D"),
        "Leave a cell empty if it is further than this from every well.",
        topic=CHECKING,
    )
