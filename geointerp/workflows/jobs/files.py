"""The files that a job reads and writes."""

from dataclasses import dataclass
from pathlib import Path

from geointerp.core.errors import would_do_nothing
from geointerp.formats.grids import has_layer
from geointerp.outputs.destinations import Destinations
from geointerp.workflows.jobs.declaration import Job, shared_record_of, sources_of


@dataclass(frozen=True)
class _Selection:
    """The options that choose a part of some input."""

    where: tuple[str, ...] = ()
    layer: tuple[str, ...] = ()


def destinations_of(job: Job) -> Destinations:
    """Return where the job's result is to go."""
    inputs = tuple(source.path for source in sources_of(job) if source.path)
    return shared_record_of(job, Destinations, writes=job.writes, inputs=inputs)


def input_paths(job: Job, *more: Path | None) -> list[Path]:
    """Return the files that the job reads, with their side files, and then any `more`."""
    own = [path for source in sources_of(job) for path in (source.path, *source.side_paths().values())]
    return [path for path in (*own, *more) if path]


def check_files(job: Job, inputs: list[Path]) -> None:
    """Refuse, before the work starts, outputs that cannot be written and selections from no input."""
    selection = shared_record_of(job, _Selection)
    if selection.layer:
        from geointerp.formats.vectors.layers import check_names

        sources = list(sources_of(job))
        check_names(
            sources, [name for name in selection.layer if not any(has_layer(s, name) for s in sources)]
        )
    if selection.where and not any(sources_of(job)):
        raise would_do_nothing("where", "no table is read")
    destinations_of(job).check(inputs)
