"""Single options that several commands take. A job declares one as `seed: int = shared.seed()`."""

from functools import partial

from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import EVERYDAY, FIRST, READING, RUNNING, WRITING, option

MODEL_TOPIC = "The model"


def _keyword(word: str) -> str:
    from geointerp.formats.grids.grdecl import checked_keyword

    return checked_keyword(word)


data = partial(option, parsers.INPUT, "The table, when INPUT is a YAML job.", topic=READING)
value = partial(
    option,
    parsers.COLUMN,
    "The column of values (default: the only numeric column besides x and y).",
    topic=EVERYDAY,
)
duplicates = partial(
    option,
    parsers.choice("average", "first", "error"),
    "What to do with several readings at one site.",
    FIRST,
    topic=READING,
)
at = partial(
    option,
    parsers.INPUT,
    "Give results at the points in this table, in place of cells.",
    group="targets",
    topic=EVERYDAY,
)
practical_range = partial(
    option, parsers.FLAG, "Read ranges as GSLIB does: where 95% of the sill is reached.", topic=MODEL_TOPIC
)
title = partial(option, parsers.text("TEXT"), "The title of the listing and the picture.", topic=WRITING)
band = partial(
    option,
    parsers.text("NAME"),
    "The result to write to a grid file: any CSV column, or std (default: the first).",
    topic=WRITING,
)
keyword = partial(
    option,
    parsers.Parser("NAME", _keyword),
    "The keyword to write in a .grdecl file, such as PORO (default: from the variable's name).",
    topic=WRITING,
)
thesis_files = partial(
    option, parsers.FOLDER, "Write the original program's side files into this folder.", topic=WRITING
)
scheduler = partial(
    option, parsers.text("ADDRESS"), "Send the work to a running Dask scheduler.", of_run=True, topic=RUNNING
)
seed = partial(option, parsers.SEED, "The seed of the random numbers.", 0, topic=RUNNING)
