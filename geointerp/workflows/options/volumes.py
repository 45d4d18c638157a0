"""The options that describe a reservoir to `volume` and `infill`."""

from geointerp.core import units
from geointerp.formats.source import Source
from geointerp.geostat.kriging.blocks import MOST_DIVISIONS
from geointerp.geostat.models.model import Model
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option
from geointerp.workflows.options import shared
from geointerp.workflows.options.kriging import KrigingOptions
from geointerp.workflows.options.maps import FaultOptions
from geointerp.workflows.options.shared import MODEL_TOPIC
from geointerp.workflows.options.targets import Cells

MANY_CELLS = 250_000  # beyond which cells are so small that more midpoints only cost time
_VARIABLE = parsers.Parser("X", str, takes_files=True)
_LENGTH = parsers.choice(*units.LENGTHS)
_SHARE = parsers.choice("percent", "fraction")
_FLUIDS, _UNITS, _CUTOFFS, _SECOND_MAPS = "Fluids", "Units", "Cut-offs", "Second maps"


@job_class
class VolumeOptions(FaultOptions, Cells, KrigingOptions):
    """The options of a field: its variables, their models and their units."""

    top: str | Source | None = option(_VARIABLE, "The depth of the reservoir's top.")
    base: str | Source | None = option(_VARIABLE, "That of its base.", group="below")
    thickness: str | Source | None = option(
        _VARIABLE,
        "In place of --base (with no --top, default: the column of that name).",
        aliases=("--value",),
        group="below",
    )
    contact: str | Source | None = option(_VARIABLE, "The water contact: only rock above it counts.")
    zone: str | None = option(parsers.COLUMN, "The column that names each row's zone.")
    ntg: str | Source | None = option(_VARIABLE, "Net-to-gross (default 1).")
    porosity: str | Source | None = option(_VARIABLE, "Default 1: a rock volume.")
    sw: str | Source | None = option(_VARIABLE, "Water saturation (default 0: a pore volume).")
    bo: str | Source = option(_VARIABLE, "The oil's formation volume factor, which divides the volume.", "1")
    unit: str = option(parsers.choice(*units.VOLUMES), "Of the volumes.", FIRST)
    realizations: int | None = option(
        parsers.whole(2, 100_000),
        "Simulate: for skew, cut-offs and correlated variables (with --top, default 200).",
        aliases=("--realisations",),
    )
    bg: str | Source | None = option(
        _VARIABLE, "Reservoir over standard volume of the gas, such as 0.005.", topic=_FLUIDS
    )
    gas_contact: str | Source | None = option(
        _VARIABLE, "The base of a gas cap, which is reported apart.", topic=_FLUIDS
    )
    recovery: str | Source | None = option(_VARIABLE, "The share that is produced.", topic=_FLUIDS)
    top_external: Source | None = option(
        parsers.INPUT, "A grid that --top follows, such as a seismic depth map.", topic=_SECOND_MAPS
    )
    base_external: Source | None = option(
        parsers.INPUT, "Likewise, beside a map of the top.", topic=_SECOND_MAPS
    )
    thickness_external: Source | None = option(parsers.INPUT, "Likewise.", topic=_SECOND_MAPS)
    ntg_external: Source | None = option(parsers.INPUT, "Likewise.", topic=_SECOND_MAPS)
    porosity_external: Source | None = option(parsers.INPUT, "Likewise.", topic=_SECOND_MAPS)
    sw_external: Source | None = option(parsers.INPUT, "Likewise.", topic=_SECOND_MAPS)
    thickness_cutoff: float | None = option(
        parsers.NOT_NEGATIVE, "Count only rock at least this thick; needs --realizations.", topic=_CUTOFFS
    )
    porosity_cutoff: float | None = option(
        parsers.NOT_NEGATIVE, "And at least this porous, in the column's unit.", topic=_CUTOFFS
    )
    sw_cutoff: float | None = option(parsers.NOT_NEGATIVE, "And at most this wet.", topic=_CUTOFFS)
    net: tuple[float, ...] | None = option(
        parsers.numbers("A,B", 2), "Net thickness is A + B x --thickness.", topic=_CUTOFFS
    )
    top_model: Model | None = option(
        parsers.MODEL, "Its variogram, in the column's units (default: fitted).", topic=MODEL_TOPIC
    )
    thickness_model: Model | None = option(
        parsers.MODEL, "Likewise; also of base less top.", topic=MODEL_TOPIC
    )
    ntg_model: Model | None = option(parsers.MODEL, "Likewise.", topic=MODEL_TOPIC)
    porosity_model: Model | None = option(parsers.MODEL, "Likewise.", topic=MODEL_TOPIC)
    sw_model: Model | None = option(parsers.MODEL, "Likewise.", topic=MODEL_TOPIC)
    block: int = option(
        parsers.whole(0, MOST_DIVISIONS),
        f"Cells are blocks of N x N midpoints; 0 for 4, or 2 on over {MANY_CELLS:,} cells.",
        0,
        topic=MODEL_TOPIC,
    )
    elevation: bool = option(
        parsers.FLAG, "Surfaces and contacts are heights, not depths.", group="sign", topic=_UNITS
    )
    depths: bool = option(
        parsers.FLAG, "They are depths, though a grid file says heights.", group="sign", topic=_UNITS
    )
    xy_unit: str | None = option(_LENGTH, "Of x and y (default: as their files say, else m).", topic=_UNITS)
    thickness_unit: str | None = option(
        _LENGTH, "Of thicknesses and depths (default: as their files say, else m).", topic=_UNITS
    )
    porosity_unit: str | None = option(
        _SHARE, "By default, as it is marked; else percent if it is mostly well above 1.", topic=_UNITS
    )
    sw_unit: str | None = option(_SHARE, "Likewise.", topic=_UNITS)
    ntg_unit: str | None = option(_SHARE, "Likewise.", topic=_UNITS)
    recovery_unit: str | None = option(_SHARE, "Likewise.", topic=_UNITS)
    title: str | None = shared.title()
    duplicates: str = shared.duplicates()
    seed: int = shared.seed()
    scheduler: str | None = shared.scheduler()
