"""The option that says what the ranges of a variogram model mean."""

from geointerp.geostat.models.model import Model
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import Job, job_class, option

MODEL_TOPIC = "The model"


@job_class
class Models(Job):
    topic = MODEL_TOPIC
    practical_range: bool = option(
        parsers.FLAG, "Read ranges as GSLIB does: where 95% of the sill is reached."
    )

    def as_meant(self, model: Model) -> Model:
        return model.from_practical_ranges() if self.practical_range else model
