"""The options of the commands that krige wells."""

from geointerp.formats.source import Source
from geointerp.geometry.neighbourhood import MOST_SECTORS
from geointerp.geostat.kriging.blocks import MOST_DIVISIONS
from geointerp.geostat.mapping.method import TRANSFORMS
from geointerp.geostat.models.model import Model
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import Job, job_class, option
from geointerp.workflows.options import shared
from geointerp.workflows.options.maps import FaultOptions
from geointerp.workflows.options.shared import MODEL_TOPIC
from geointerp.workflows.options.targets import Cells

SEARCH_TOPIC, SKEW_TOPIC = "The search", "Bounds and skew"
_RADIUS = parsers.Parser(
    "R",
    lambda text: text if text == "range" else parsers.POSITIVE.parse(text),
    lambda r: r if r == "range" else parsers.POSITIVE.show(r),
)


@job_class
class KrigingOptions(Job):
    """The options of any kriging: the drift, the blocks and the search."""

    topic = SEARCH_TOPIC
    drift: int = option(
        parsers.whole(0, 2, "K"),
        "The degree of a polynomial drift (universal kriging).",
        0,
        topic=MODEL_TOPIC,
    )
    block: int = option(
        parsers.whole(1, MOST_DIVISIONS),
        "Give each cell's mean, from N x N points within it. Use 1 for the value at its centre.",
        4,
        topic=MODEL_TOPIC,
    )
    max_points: int | None = option(
        parsers.whole(0),
        "Use the nearest N data, or 0 for all (default: all of up to 2,000 data, or else the nearest 48).",
    )
    sectors: int | None = option(
        parsers.whole(1, MOST_SECTORS), "Share those points among N equal sectors around each target."
    )
    min_points: int = option(
        parsers.whole(), "Leave a cell or a point empty if it has fewer than N data within reach.", 1
    )
    radius: float | str | None = option(
        _RADIUS, "Use only the data within this distance. The word range means the model's practical range."
    )
    practical_range: bool = shared.practical_range()


@job_class
class Secondaries(Job):
    """The options of cokriging."""

    topic = "Several variables"
    secondary: tuple[str, ...] = option(
        parsers.COLUMN,
        "A second variable to use beside --value, such as a seismic attribute. It may be blank in any row.",
        many=True,
    )
    secondary_data: tuple[Source, ...] = option(
        parsers.INPUT,
        "A table or a grid with more values of the secondary columns, such as a denser survey.",
        many=True,
    )
    secondary_model: tuple[str, ...] = option(
        parsers.text("[NAME=]MODEL"),
        "A secondary's variogram, to go with --model (default: all are fitted). With several, start "
        "with its name.",
        many=True,
    )
    cross_model: tuple[str, ...] = option(
        parsers.text("[A,B=]MODEL"),
        "The cross-variogram of two variables, whose sills may be negative. With several, start with "
        "their names.",
        many=True,
    )


@job_class
class KrigedWells(Cells, FaultOptions, KrigingOptions, Secondaries):
    """The options of a command that maps one variable by kriging or simulation."""

    value: str | None = shared.value()
    facies: str | None = option(
        parsers.COLUMN,
        "Map the classes in this column, such as facies or rock types, given as names or as codes.",
    )
    at: Source | None = shared.at()
    model: Model | None = option(
        parsers.MODEL, 'The variogram, like "0.1 nug + 0.9 sph(2000)" (default: fitted).'
    )
    mean: float | None = option(parsers.NUMBER, "A known mean (simple kriging).", topic=MODEL_TOPIC)
    external: tuple[str | Source, ...] = option(
        parsers.COLUMN_OR_FILE,
        "An external drift: a column of the data and of --at, or a grid file.",
        many=True,
        topic=MODEL_TOPIC,
    )
    external_grid: tuple[Source, ...] = option(
        parsers.INPUT,
        "The grid that gives each --external column at the targets.",
        many=True,
        topic=MODEL_TOPIC,
    )
    error: str | None = option(
        parsers.COLUMN, "The standard deviation of each well's own value; blank for 0.", topic=MODEL_TOPIC
    )
    floor: float | None = option(
        parsers.NUMBER,
        "The lowest possible value, such as 0 for an isopach. A well with that value is taken to be beyond "
        "the edge.",
        topic=SKEW_TOPIC,
    )
    ceiling: float | None = option(
        parsers.NUMBER, "The highest possible value, such as 100 for Sw.", topic=SKEW_TOPIC
    )
    transform: str | None = option(
        parsers.choice(*TRANSFORMS),
        "Krige logarithms or normal scores, and transform the result back. --model and --mean then refer to"
        " them.",
        topic=SKEW_TOPIC,
    )
    title: str | None = shared.title()
    duplicates: str = shared.duplicates()
