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
    base: str | Source | None = option(_VARIABLE, "The depth of the reservoir's base.", group="below")
    thickness: str | Source | None = option(
        _VARIABLE,
        "The thickness, in place of --base. With no --top, the default is the column of that name.",
        aliases=("--value",),
        group="below",
    )
    contact: str | Source | None = option(
        _VARIABLE, "The depth of the oil-water or gas-water contact (OWC, GWC). Only rock above it counts."
    )
    zone: str | None = option(parsers.COLUMN, "The column that names each row's zone.")
    ntg: str | Source | None = option(_VARIABLE, "The net-to-gross ratio (default 1).")
    porosity: str | Source | None = option(
        _VARIABLE, "The porosity. Without it, the result is a rock volume (GRV)."
    )
    sw: str | Source | None = option(
        _VARIABLE, "The water saturation. Without it, the result is a pore volume."
    )
    bo: str | Source = option(
        _VARIABLE,
        "The oil's formation volume factor, which turns the volume into stock-tank oil (STOIIP).",
        "1",
    )
    unit: str = option(parsers.choice(*units.VOLUMES), "The unit of the volumes.", FIRST)
    realizations: int | None = option(
        parsers.whole(2, 100_000),
        "Take the range from N simulated fields, which allow for skew, cut-offs and correlation (default "
        "200 with --top).",
        aliases=("--realisations",),
    )
    bg: str | Source | None = option(
        _VARIABLE,
        "The gas's formation volume factor, as reservoir volume over standard volume, such as 0.005.",
        topic=_FLUIDS,
    )
    gas_contact: str | Source | None = option(
        _VARIABLE,
        "The depth of the gas-oil contact (GOC). The gas cap above it is reported separately.",
        topic=_FLUIDS,
    )
    recovery: str | Source | None = option(
        _VARIABLE, "The recovery factor, which is the share that will be produced.", topic=_FLUIDS
    )
    top_external: Source | None = option(
        parsers.INPUT, "A grid that --top follows, such as a seismic depth map.", topic=_SECOND_MAPS
    )
    base_external: Source | None = option(
        parsers.INPUT, "A grid that --base follows. The top needs a map too.", topic=_SECOND_MAPS
    )
    thickness_external: Source | None = option(
        parsers.INPUT, "A grid that --thickness follows, such as a seismic isochore.", topic=_SECOND_MAPS
    )
    ntg_external: Source | None = option(
        parsers.INPUT, "A grid that --ntg follows, such as a seismic attribute.", topic=_SECOND_MAPS
    )
    porosity_external: Source | None = option(
        parsers.INPUT, "A grid that --porosity follows, such as acoustic impedance.", topic=_SECOND_MAPS
    )
    sw_external: Source | None = option(parsers.INPUT, "A grid that --sw follows.", topic=_SECOND_MAPS)
    thickness_cutoff: float | None = option(
        parsers.NOT_NEGATIVE,
        "Count only rock that is at least this thick. A cut-off needs --realizations.",
        topic=_CUTOFFS,
    )
    porosity_cutoff: float | None = option(
        parsers.NOT_NEGATIVE,
        "Count only rock with at least this porosity, in the unit of its column.",
        topic=_CUTOFFS,
    )
    sw_cutoff: float | None = option(
        parsers.NOT_NEGATIVE,
        "Count only rock with at most this water saturation, in the unit of its column.",
        topic=_CUTOFFS,
    )
    net: tuple[float, ...] | None = option(
        parsers.numbers("A,B", 2), "Net thickness is A + B x --thickness.", topic=_CUTOFFS
    )
    top_model: Model | None = option(
        parsers.MODEL,
        "The variogram of the top, in the unit of its column (default: fitted).",
        topic=MODEL_TOPIC,
    )
    thickness_model: Model | None = option(
        parsers.MODEL,
        "The variogram of the thickness, or of base minus top (default: fitted).",
        topic=MODEL_TOPIC,
    )
    ntg_model: Model | None = option(
        parsers.MODEL,
        "The variogram of net-to-gross, in the unit of its column (default: fitted).",
        topic=MODEL_TOPIC,
    )
    porosity_model: Model | None = option(
        parsers.MODEL,
        "The variogram of porosity, in the unit of its column (default: fitted).",
        topic=MODEL_TOPIC,
    )
    sw_model: Model | None = option(
        parsers.MODEL,
        "The variogram of water saturation, in the unit of its column (default: fitted).",
        topic=MODEL_TOPIC,
    )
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
        parsers.FLAG,
        "Surfaces and contacts are depths, even if a grid file says that they are heights.",
        group="sign",
        topic=_UNITS,
    )
    xy_unit: str | None = option(
        _LENGTH, "The unit of x and y (default: as their files say, or else m).", topic=_UNITS
    )
    thickness_unit: str | None = option(
        _LENGTH, "The unit of thicknesses and depths (default: as their files say, or else m).", topic=_UNITS
    )
    porosity_unit: str | None = option(
        _SHARE,
        "The unit of porosity (default: as its heading says, or else percent if it is mostly above 1).",
        topic=_UNITS,
    )
    sw_unit: str | None = option(
        _SHARE, "The unit of water saturation (default: found as for porosity).", topic=_UNITS
    )
    ntg_unit: str | None = option(
        _SHARE, "The unit of net-to-gross (default: found as for porosity).", topic=_UNITS
    )
    recovery_unit: str | None = option(
        _SHARE, "The unit of the recovery factor (default: found as for porosity).", topic=_UNITS
    )
    title: str | None = shared.title()
    duplicates: str = shared.duplicates()
    seed: int = shared.seed()
    scheduler: str | None = shared.scheduler()
