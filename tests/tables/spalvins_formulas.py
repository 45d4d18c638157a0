"""The formulas of Spalvins and Lace's Tables 1 to 3 and eq. 4 to 9, as printed and as corrected.

The names are the columns of `join --regions`. The last row of Lh in each table is printed for c up to 0.5,
and is used here from 0.5 to 1.
"""

from math import asin, log, nan, pi, sqrt
from typing import NamedTuple

from scipy.integrate import quad

SHAPES = ("square", "circle", "lh")
VALUES_OF_C = [step / 20 for step in range(21)]  # as in tables.mk
_ROUNDING = 1e-7  # a square root near zero keeps only half of its digits
_SERIES = 0.001  # the paper's series for an arc of Lh has 0.8462 for 0.8472
_NAMES = [*(f"L{i}" for i in range(5)), *(f"seg_l{i}" for i in range(4))]


class Erratum(NamedTuple):
    printed: float
    right: float


def _f(t):
    """The paper's recurring 1 - t (1 - ln t)."""
    return 1 - t * (1 - log(t)) if t else 1.0


def _square(c, _arc):
    if c <= 0.5:
        areas = {"L1": 4 * c**2, "L2": 4 * c * (1 - 2 * c), "L4": (1 - 2 * c) ** 2}
        segments = {"seg_l1": 0.5 - c, "seg_l2": 0.5 - c, "seg_l3": c}
    else:
        one = 4 * (1 - c) ** 2
        areas = {"L1": Erratum((1 - c) ** 2, one), "L0": 1 - one}
        segments = {"seg_l1": 1 - c, "seg_l0": c - 0.5, "seg_l3": Erratum(c, 0)}
    return areas | segments | {"Ls": 4 * (1 - c) ** 2, "Ps": 8 * (1 - c)}


def _circle(c, _arc):
    r = 1 - c
    whole = {"Ls": pi * r**2, "Ps": 2 * pi * r}
    if c >= 0.5:  # l0 is printed as a first l2
        areas = {"L1": pi * r**2, "L2": 0, "L3": 0, "L0": 1 - pi * r**2}
        return whole | areas | {"seg_l1": pi * r / 4, "seg_l0": 0.5 - r, "seg_l2": 0, "seg_l3": 0}
    chord, angle = sqrt(4 * r**2 - 1), asin(0.5 / r)
    term = Erratum(chord + 4 * r * angle, chord + 4 * r**2 * angle)  # the paper's A
    if c > 0.2929:  # L0 is printed as a first L1, and l3 as a second l1
        two = Erratum(*(2 * pi * r**2 - each for each in term))
        one = pi * r**2 - 2 * two.right
        areas = {"L2": two, "L1": one, "L0": Erratum(2 * pi * r**2 - 2 * two.right, 1 - one - two.right)}
        l3 = r * asin(chord / (2 * r))
        l1 = r * pi / 4 - l3
        return whole | areas | {"L3": 0, "seg_l1": l1, "seg_l2": 0, "seg_l3": l3, "seg_l0": Erratum(l1, 0)}
    a = 0.5 * (1 - sqrt(2 * r**2 - 1))
    one = Erratum(4 * (a - r**2) * asin(a / r), 4 * (a - r**2 * asin(a / r)))
    two = Erratum(*(4 - 2 * one.right - each for each in term))
    four = Erratum(*(1 + pi * r**2 - each for each in term))
    areas = {"L1": one, "L2": two, "L3": 1 - one.right - two.right - four.right, "L4": four}
    segments = {
        "seg_l1": r * (pi / 4 - angle),
        "seg_l2": r * (angle - asin(a / r)),
        "seg_l3": r * asin(a / r),
    }
    return whole | areas | segments


def _series(c, start, stop):
    """The length of x y = c between two values of x, by the paper's I."""

    def primitive(u):
        if u == sqrt(c):
            return 0.8462 * sqrt(c)
        return u * (1 - c**2 / u**4 / 6 * (1 - 0.0768 * c**2 / u**4))

    return primitive(stop) - primitive(start)


def _quadrature(c, start, stop):
    return quad(lambda u: sqrt(1 + c**2 / u**4), start, stop)[0]


def _lh(c, arc):
    rim = arc(c, sqrt(c), 1)
    term = 0.1666 * c**2 * (1 - 0.0768 * c**2)  # the A of eq. 6
    whole = {"Ls": 4 * _f(c), "Ps": Erratum(8 * (1 - 0.8462 * sqrt(c - term)), 8 * rim)}
    if c >= 0.5:
        segments = {"seg_l1": rim, "seg_l0": c - 0.5, "seg_l2": 0, "seg_l3": 0}
        return whole | segments | {"L1": 4 * _f(c), "L0": 1 - 4 * _f(c)}
    if c > 0.25:  # L2 is printed in the row above
        l1, zero, two = arc(c, sqrt(c), 2 * c), _f(4 * c), 4 * _f(2 * c)
        segments = {"seg_l1": l1, "seg_l2": 0, "seg_l3": arc(c, 2 * c, 1), "seg_l0": Erratum(l1, 0)}
        return whole | segments | {"L0": zero, "L2": two, "L1": 1 - two - zero, "L3": 0}
    a = 0.5 * (1 - sqrt(1 - 4 * c))
    one = Erratum(4 * (-a + c * 2 * log(1 / (1 - a))), 4 * (-a + c * (1 + 2 * log(1 / (1 - a)))))
    two, four = 8 * c * log(2) - 2 * one.right, _f(4 * c)
    areas = {"L1": one, "L2": two, "L3": 1 - (one.right + two + four), "L4": four}
    segments = {"seg_l1": arc(c, sqrt(c), 0.5), "seg_l2": arc(c, 0.5, 1 - a), "seg_l3": arc(c, 1 - a, 1)}
    return whole | areas | segments


_TABLES_1_AND_2 = {"square": _square, "circle": _circle, "lh": _lh}


def _right(value):
    return value.right if isinstance(value, Erratum) else value


def _table_3(c, found):
    """The perimeters and criteria of the regions that exist, from these areas and segments."""
    l0, l1, l2, l3 = (found[f"seg_l{i}"] for i in range(4))
    if c >= 0.5 and found["L0"] > _ROUNDING:
        rows = {1: (8, l1, 16), 0: (8, l1 + l0, 16)}
    elif found["L0"] > _ROUNDING:
        rows = {1: (8, l1 + l3, 16), 2: (4, l3, 8), 0: (8, l1, 16)}
    else:
        rows = {1: (8, l3, 16), 2: (4, l2 + l3, 8), 3: (2, l1 + l2, 4), 4: (8, l1, 16)}
    table = {}
    for i, (multiple, length, divisor) in rows.items():
        if (area := found[f"L{i}"]) > _ROUNDING:
            table |= {f"p{i}": multiple * length, f"q{i}": pi / divisor * area / length**2}
    if c < 1:
        table["q_s"] = 4 * pi * found["Ls"] / found["Ps"] ** 2
    if c <= 0.25:
        one, three, four = (max(found[name], 0) for name in ("L1", "L3", "L4"))
        table["Q"] = sqrt(pi) * (sqrt(one) + sqrt(three + four) + sqrt(four)) / (4 * (l1 + l2 + l3))
    return table


def _areas_and_segments(shape, c):
    found = _TABLES_1_AND_2[shape](c, _quadrature)
    return dict.fromkeys(_NAMES, 0.0) | {name: _right(value) for name, value in found.items()}


def exact(shape, c):
    """Every column, from the corrected formulas with exact arcs. An absent region has no criterion."""
    found = _areas_and_segments(shape, c)
    absent = {f"p{i}": 0.0 for i in range(5)} | dict.fromkeys([*(f"q{i}" for i in range(5)), "q_s", "Q"], nan)
    return found | absent | _table_3(c, found)


def printed(shape, c):
    """For each quantity that has a formula at this c: its printed value, its right value and their margin.

    Table 3 is given the exact areas and segments, so that an erratum is counted only where it is made.
    """
    values = _TABLES_1_AND_2[shape](c, _series) | _table_3(c, _areas_and_segments(shape, c))
    margins = (
        {"seg_l1": _SERIES, "seg_l2": _SERIES, "seg_l3": _SERIES, "Ps": 8 * _SERIES} if shape == "lh" else {}
    )
    return {
        name: (*(value if isinstance(value, Erratum) else (value, value)), margins.get(name, _ROUNDING))
        for name, value in values.items()
    }
