"""The options of `waterflood`."""

import re

from geointerp.core.errors import InputError
from geointerp.core.units import LENGTHS
from geointerp.formats.source import Source
from geointerp.reservoir.areal.fluids import Fluids
from geointerp.reservoir.areal.unit_systems import SYSTEMS
from geointerp.reservoir.patterns import Economics
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, READING, job_class, option
from geointerp.workflows.options import shared
from geointerp.workflows.options.maps import FaultOptions
from geointerp.workflows.options.targets import Cells

_FLUIDS, _ECONOMICS = "Oil and water", "Economics"
_USUAL, _PRICES = Fluids(), Economics()
_MONEY = parsers.number(-1e12, 1e12)
_VISCOSITY = parsers.number(1e-3, 1e7, metavar="CP")
_END_POINT = parsers.number(1e-4, 1)


def _constant(text: str) -> float:
    if not re.match(r"[-+]?\.?[0-9][-+0-9.,eE]*$", text):
        raise InputError(f"{text[:60]!r} is neither a number nor a file; give a constant, or a grid file")
    return float(parsers.POSITIVE.parse(text))


_MAP = parsers.Parser("FILE|X", _constant, parsers.POSITIVE.show, takes_files=True)


def _share(text: str) -> float | str:
    """Return a constant, or its text if that ends in a percent sign."""
    value = _constant(text.removesuffix("%").strip())
    return f"{parsers.POSITIVE.show(value)}%" if text.endswith("%") else value


_SHARE = parsers.Parser(
    "FILE|X", _share, lambda each: each if isinstance(each, str) else _MAP.show(each), takes_files=True
)


@job_class
class WaterfloodJob(Cells, FaultOptions):
    writes = ("tables", "grids", "deck")
    permeability: Source | float = option(
        _MAP, "The permeability in mD: a constant, a grid file, or realisations from simulate.", 100.0
    )
    thickness: Source | float | None = option(
        _MAP, "The net thickness in m or ft, as a constant or a grid file."
    )
    porosity: Source | float | str | None = option(
        _SHARE,
        "The porosity, as a constant or a grid file. It is a fraction, or percent if it is mostly above 1.",
    )
    days: float = option(parsers.number(1e-6, 1e9), "How long the flood lasts.", 3650.0)
    units: str = option(
        parsers.choice(*SYSTEMS), "The units: metric is m and m3, and field is ft and bbl.", FIRST
    )
    observed: Source | None = option(
        parsers.INPUT, "A table of measured water cuts, with the columns days, well and water_cut."
    )
    rate: str = option(
        parsers.COLUMN,
        "The column of rates, in reservoir volumes a day. A positive rate injects.",
        "rate",
        topic=READING,
    )
    xy_unit: str | None = option(
        parsers.choice(*LENGTHS),
        "The unit of x and y (default: that of --crs or of the headings, or else that of --units).",
        topic=READING,
    )
    porosity_unit: str | None = option(
        parsers.choice("percent", "fraction"),
        "The unit of porosity, if it cannot be told from its heading or its values.",
        topic=READING,
    )
    realization: int | None = option(
        parsers.whole(), "Flood only this one of the realisations.", aliases=("--realisation",), topic=READING
    )
    every: float | None = option(
        parsers.number(above=0, metavar="DAYS"),
        "The days between rows of the table (default: a hundredth of --days).",
        topic="Writing",
    )
    oil_viscosity: float = option(
        _VISCOSITY, "The viscosity of the oil in the reservoir.", _USUAL.oil_viscosity, topic=_FLUIDS
    )
    water_viscosity: float = option(
        _VISCOSITY, "The viscosity of the water in the reservoir.", _USUAL.water_viscosity, topic=_FLUIDS
    )
    swc: float = option(
        parsers.FRACTION,
        "The connate water saturation, at which the flood starts.",
        _USUAL.swc,
        topic=_FLUIDS,
    )
    sor: float = option(parsers.FRACTION, "The residual oil saturation.", _USUAL.sor, topic=_FLUIDS)
    corey: tuple[float, ...] = option(
        parsers.numbers("NO,NW", 2, each=parsers.number(1, 10)),
        "Corey's exponents of relative permeability, for oil and for water.",
        _USUAL.corey,
        topic=_FLUIDS,
    )
    kro: float = option(_END_POINT, "The relative permeability to oil at --swc.", _USUAL.kro, topic=_FLUIDS)
    krw: float = option(_END_POINT, "The relative permeability to water at --sor.", _USUAL.krw, topic=_FLUIDS)
    bo: float = option(
        parsers.number(0.5, 10), "The oil's formation volume factor.", _USUAL.bo, topic=_FLUIDS
    )
    price: float = option(
        _MONEY, "The price of a stock-tank m3 or bbl of oil.", _PRICES.price, topic=_ECONOMICS
    )
    cost_injection: float = option(
        _MONEY, "The cost of injecting a m3 or bbl of water.", _PRICES.cost_injection, topic=_ECONOMICS
    )
    cost_oil: float = option(
        _MONEY, "The cost of producing a m3 or bbl of oil.", _PRICES.cost_oil, topic=_ECONOMICS
    )
    cost_water: float = option(
        _MONEY, "The cost of producing a m3 or bbl of water.", _PRICES.cost_water, topic=_ECONOMICS
    )
    discount_rate: float = option(
        parsers.NOT_NEGATIVE,
        "The discount rate for each --period, as a fraction.",
        _PRICES.discount_rate,
        topic=_ECONOMICS,
    )
    period: float = option(
        parsers.number(above=0, metavar="DAYS"),
        "The period of discounting, in days.",
        365.0,
        topic=_ECONOMICS,
    )
    title: str | None = shared.title()
    scheduler: str | None = shared.scheduler()
