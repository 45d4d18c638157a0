"""The options that lsq and krig share."""

from pathlib import Path

from geointerp.formats.source import Source
from geointerp.surrogate.typed_axes import TypedAxis
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option
from geointerp.workflows.options import axes, shared
from geointerp.workflows.options.tables import Tables


@job_class
class SurfaceOptions(Tables):
    """The options of a response surface through samples in any number of variables."""

    degree: int = option(parsers.whole(0, 30, "K"), "The degree of the polynomial.", 2)
    basis: str = option(
        parsers.choice("full", "pairs"),
        "Use every term of that degree, or only the terms that mix at most two variables.",
        FIRST,
    )
    axis: tuple[TypedAxis, ...] = option(axes.AXIS, axes.AXIS_HELP, many=True, group="targets")
    at: Source | None = option(parsers.INPUT, "A table of targets, in place of --axis.", group="targets")
    value: str | None = option(parsers.COLUMN, "The column of values (default: the last).")
    variables: str | None = option(
        parsers.text("A,B,..."), "The columns of the variables (default: the others)."
    )
    data: Source | None = shared.data()
    thesis_files: Path | None = shared.thesis_files()
