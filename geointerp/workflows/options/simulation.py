"""The options of a simulation."""

from geointerp.geostat.models.model import Model
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option
from geointerp.workflows.options import shared
from geointerp.workflows.options.kriging import SKEW_TOPIC, KrigedWells
from geointerp.workflows.options.maps import SurfaceSign


@job_class
class SimulationOptions(KrigedWells, SurfaceSign):
    """The options of realisations, and of their summary."""

    realizations: int = option(
        parsers.whole(1, 100_000), "The number of realisations.", 1, aliases=("--realisations",)
    )
    normal_score: bool = option(
        parsers.FLAG,
        "The same as --transform normal-score.",
        topic=SKEW_TOPIC,
        aliases=("--normal-scores",),
    )
    summary: bool = option(
        parsers.FLAG, "Give the mean and the standard deviation of the realisations, in place of each one."
    )
    percentiles: tuple[float, ...] | None = option(
        parsers.numbers("A,B,...", each=parsers.number(0, 100)),
        "Give the summary with these percentiles too. The 10th has 10% of the values below it.",
    )
    exceed: tuple[float, ...] | None = option(
        parsers.numbers("A,B,..."),
        "Give the summary with the probability of exceeding each of these thresholds.",
    )
    facies_model: Model | None = option(
        parsers.MODEL,
        "The variogram of the Gaussian fields that --facies is cut from (default: fitted). --model is then "
        "that of the normal scores of --value within each class.",
        topic=shared.MODEL_TOPIC,
    )
    seed: int = shared.seed()
