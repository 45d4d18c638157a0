"""The options of side files, clusters and random numbers."""

from pathlib import Path

from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import RUNNING, WRITING, Job, job_class, option


@job_class
class SideFiles(Job):
    topic = WRITING
    thesis_files: Path | None = option(
        parsers.FOLDER, "Write the original program's side files into this folder."
    )


@job_class
class Cluster(Job):
    topic = RUNNING
    scheduler: str | None = option(
        parsers.text("ADDRESS"), "Send the work to a running Dask scheduler.", of_run=True
    )


@job_class
class Seeded(Job):
    topic = RUNNING
    seed: int = option(parsers.SEED, "The seed of the random numbers.", 0)
