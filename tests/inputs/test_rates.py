"""The unit in the heading of a flood's rates, against the definitions of the units."""

import pytest

import geointerp
from geointerp.core.errors import InputError
from geointerp.inputs.numbers import Heading
from geointerp.inputs.rates import rate_scale

GALLON, FOOT = 231 * 0.0254**3, 0.3048
BARREL = 42 * GALLON
CUBIC_METRES_A_DAY = {
    BARREL: "barrels/day, BOPD, blpd, BWIPD, bpd, b/d, bbl/d, rb/d, STB/D, bbl, barrels of oil per day",
    1e3 * BARREL: "Mbbl/d, MSTB/D, Mbpd, MBOPD, kbd, kb/d, 1000 bbl/d",
    1440 * BARREL: "bbl/min",
    BARREL * 12 / 365.25: "bbl/mo, bbl per month",
    1.0: "m3/d, Sm3/day, rm³/d, m^3/d, m3 d-1, m3/j, m3, m3d, water, 2019, +inj, res m3/d",
    1e3: "e3m3/d, 10^3 m3/d, 10³ m³/d",
    24.0: "m3/h",
    1 / 7: "m3/week, per week",
    1 / 365.25: "m3/a",
    86.4: "L/s, lps",
    1440 * GALLON: "gpm, gal/min",
    FOOT**3: "ft3/d, cu ft/day",
}


@pytest.mark.parametrize(
    ("unit", "size"),
    [(unit, size) for size, units in CUBIC_METRES_A_DAY.items() for unit in units.split(", ")],
)
def test_a_certain_unit_is_read_wherever_it_stands(unit, size):
    for heading in (Heading(f"rate ({unit})"), Heading("rate", unit), Heading(f"rate {unit}")):
        assert rate_scale(heading, "m3") == pytest.approx(size)


@pytest.mark.parametrize(
    ("name", "size"),
    [
        *((name, 1) for name in ("rate", "rate_a", "rate_b", "q_l", "inj_rate", "rate_2019", "rate_by_well")),
        *((name, BARREL) for name in ("BOPD", "rate_bbl_d", "RateBpd")),
        ("rate_bbl_mo", BARREL * 12 / 365.25),
        ("monthly_rate", 12 / 365.25),
        ("rate_l_s", 86.4),
    ],
)
def test_a_unit_among_the_words_of_a_name(name, size):
    assert rate_scale(Heading(name), "m3") == pytest.approx(size)


@pytest.mark.parametrize(
    "unit",
    [
        "Mm3/d",
        "bpm",
        "bbl/m",
        "Mscf/d",
        "MMbbl/d",
        "kg/s",
        "t/d",
        "ML/d",
        "boepd",
        "m3/fortnight",
        "imp gal/min",
    ],
)
def test_an_unknown_or_ambiguous_unit_is_refused(unit):
    for name in (f"rate ({unit})", f"rate_{unit}"):
        with pytest.raises(InputError, match="unknown or ambiguous"):
            rate_scale(Heading(name), "m3")


def test_a_flood_takes_barrels_and_a_porosity_with_its_percent_sign():
    def oil(heading, rate, porosity):
        wells = {"x": [150, 850], "y": [150, 850], heading: [rate, -rate]}
        cells = geointerp.Grid(0, 0, 100, 100, 10, 10)
        found = geointerp.waterflood(wells, rate=heading, grid=cells, thickness=10, porosity=porosity)
        return found.columns["water_cut"]

    assert oil("rate (BOPD)", 100 / BARREL, "15%") == pytest.approx(oil("rate", 100, 0.15))
    assert oil("rate", 10, "0.5%") == pytest.approx(oil("rate", 10, 0.005))
