"""The workflow of `join`."""

import numpy as np

from geointerp import plots
from geointerp.core import limits, notices
from geointerp.core.errors import InputError, counted
from geointerp.core.ranges import Range
from geointerp.formats.decks.counts import refuse_counted_deck
from geointerp.inputs.reader import MapReader
from geointerp.inputs.result_units import stated_by
from geointerp.listings import regions as listings
from geointerp.listings import summaries
from geointerp.outputs.report import Report, units_of
from geointerp.surfaces.joining import RECOMMENDED_C, join_to_nodes
from geointerp.surfaces.regions import CRITERIA, best_c, regions
from geointerp.workflows import theses
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options import shared
from geointerp.workflows.options.targets import Cells
from geointerp.workflows.reading import on_a_map, target_choice


@job_class
class JoinJob(Cells):
    value: str | None = shared.value()
    shape: str = option(
        parsers.choice(*RECOMMENDED_C, "all"),
        "The shape of the search region. The word all is for --regions.",
        FIRST,
    )
    c: Range | None = option(
        parsers.RANGE,
        "The region's parameter, from 0 for the widest to 1 (default 0.043 for lh, or else 0.01).",
    )
    regions: bool = option(parsers.FLAG, "Give the paper's areas, lengths and criteria; no data are needed.")
    duplicates: str = shared.duplicates()


def _regions(job: JoinJob) -> Report:
    theses.refuse_all_but(job, ["regions", "shape", "c"], "--regions joins no data")
    shapes = list(RECOMMENDED_C) if job.shape == "all" else [job.shape]
    limits.check(len(job.c or ()), limits.LAG_CLASSES + 1, "values of c", "use a longer step")
    found = [
        regions(shape, c)
        for shape in shapes
        for c in ([RECOMMENDED_C[shape]] if job.c is None else job.c.values.tolist())
    ]
    columns = listings.columns(found)
    best = {
        shape: {name: dict(zip(("c", "value"), best_c(shape, name), strict=True)) for name in CRITERIA}
        for shape in RECOMMENDED_C
    }
    recommended = [regions(shape, RECOMMENDED_C[shape]) for shape in ("square", "circle", "lh")]
    return Report(
        columns,
        lambda: listings.listing(columns, best, recommended),
        lambda: plots.regions.figure(
            {shape: [each.c for each in found if each.shape == shape] for shape in shapes}
        ),
        {"best": best, "comparison": {each.shape: listings.comparison(each) for each in recommended}},
    )


@on_a_map("interpolate")
def join(job: JoinJob, reader: MapReader) -> Report:
    """Give point data to the nodes of a grid, which are the centres of its cells (Spalvins and Lace).

    Several data at one node are averaged by inverse squared distance, so a datum on the node wins.

    Examples:
      geointerp join wells.csv --value thickness --cell 200 -o nodes.csv
      geointerp join --regions --shape all --c 0:1:0.05 --plot regions.png
    """
    if job.regions:
        return _regions(job)
    if job.shape == "all" or len(job.c or ()) > 1:
        raise InputError("data are joined with one --shape and one --c; several go with --regions")
    refuse_counted_deck(job.data)
    wells = reader.samples(job.value, job.duplicates)
    targets = target_choice(job, reader).targets(wells.points)
    c = RECOMMENDED_C[job.shape] if job.c is None else job.c.start
    places = targets.places
    assert places.grid is not None
    joined = join_to_nodes(wells.points, wells.values, places.grid, shape=job.shape, c=c)
    if len(unused := wells.rows[joined.nodes == 0]):
        where = wells.origin.describe(unused)
        notices.warn(
            f"{counted(len(unused), 'datum reaches', 'data reach')} no node: {where}; "
            "lower --c, or widen the grid"
        )
    kept = slice(None) if places.cells is None else places.cells
    columns = targets.columns(value=joined.value[kept], points=joined.points[kept])
    reached = np.bincount(joined.nodes, minlength=5)
    counts = ", ".join(f"{count:,} reach {nodes}" for nodes, count in enumerate(reached) if count)
    heading = [
        wells.title("Joining"),
        *summaries.data_facts(wells.values),
        *summaries.facts(("Region", f"{job.shape}, c = {c:g}"), ("Data by nodes reached", counts)),
    ]
    return Report(
        columns,
        lambda: summaries.mapped(heading, places, columns),
        lambda: plots.maps.side_by_side(places, {wells.name: columns["value"]}, wells.points),
        {"shape": job.shape, "c": c, "unjoined": len(unused), "data_by_nodes_reached": reached},
        places,
        variable=wells.name,
        units=units_of(["value"], stated_by(wells)),
    )


workflow = Workflow("join", JoinJob, join, pipe_unless=("data", "regions"))
