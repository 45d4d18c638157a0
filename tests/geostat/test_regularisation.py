from decimal import Decimal, getcontext

import numpy as np
import pytest
from scipy.integrate import quad

from geointerp.geostat import parse_model, regularise
from geointerp.geostat.models.regularisation import point_model, regularised_sill

getcontext().prec = 60


def twice_integrated(kind, h):
    t = abs(h)
    if kind == "sph":
        return t**3 / 4 - t**5 / 40 if t <= 1 else t**2 / 2 - 3 * t / 8 + Decimal("0.1")
    return t**2 / 2 - t + 1 - (-t).exp() if kind == "exp" else t**3 / 6


@pytest.mark.parametrize("kind", ["sph", "exp", "lin"])
@pytest.mark.parametrize("length", [1e-8, 1e-6, 1e-4, 0.01, 0.3, 1.0, 2.0, 100.0])
def test_matches_clarks_closed_forms_in_sixty_digits(kind, length):
    lags = [
        0,
        length / 3,
        length,
        2 * length,
        0.2,
        1 - length / 2,
        1.0,
        1 + length / 2,
        1 + length,
        5.0,
        150.0,
    ]
    found, core = regularise("1 lin" if kind == "lin" else f"1 {kind}(1)", lags, length), Decimal(length)
    for lag, gamma in zip(map(Decimal, lags), found, strict=True):
        terms = [twice_integrated(kind, h) for h in (lag + core, lag, lag - core, core)]
        assert gamma == pytest.approx(
            float((terms[0] - 2 * terms[1] + terms[2] - 2 * terms[3]) / core**2), abs=1e-11
        )


@pytest.mark.parametrize("text", ["1 gau(1)", "1 mat(1, nu=0.3)", "1 pow(0.5)", "1 sph(2) + 3 exp(0.2)"])
def test_other_terms_match_adaptive_quadrature(text):
    model = parse_model(text)

    def smoothed(h):
        return quad(
            lambda s: (1 - abs(s)) * model.gamma(h + 1.5 * s),
            -1,
            1,
            points=[0, -h / 1.5, (2 - h) / 1.5],
            epsabs=1e-12,
            epsrel=1e-12,
            limit=200,
        )[0]

    assert regularise(model, [0.7, 2.5], 1.5) == pytest.approx(
        [smoothed(h) - smoothed(0) for h in (0.7, 2.5)], abs=1e-9
    )


def test_sills_and_the_inverse_problem():
    assert [regularised_sill(parse_model("1 sph(1)"), u) for u in (0.1, 1, 2, 5)] == pytest.approx(
        [0.95005, 0.55, 0.325, 0.142]
    )
    (term,) = point_model("sph", 2.0, sill=3 * 0.9004, reach=12.0).terms
    assert (term.sill, term.range) == pytest.approx((3, 10))
    (term,) = point_model("exp", 1.0, sill=2 * np.exp(-1), reach=2.0).terms
    assert (term.sill, term.range) == pytest.approx((1, 1))
