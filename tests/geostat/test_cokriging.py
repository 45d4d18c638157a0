"""Cokriging against the textbook system, solved densely; its fit; and its realisations."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.distance import cdist

from geointerp import InputError
from geointerp.core import workers
from geointerp.geometry.samples import Samples
from geointerp.geostat import Block, Grid, Kriging, Neighbourhood, fit_model, parse_model, simulate
from geointerp.geostat.kriging.cokriging import Cokriging
from geointerp.geostat.models.coregionalisation import Coregionalisation
from geointerp.geostat.models.model_text import parse_cross_model
from geointerp.geostat.variograms.joint_fit import fit_jointly

NUGGETS = np.array([[0.2, 1.0, 0.0], [1.0, 30.0, -0.002], [0.0, -0.002, 1e-5]])
SPHERICAL = np.array([[1.0, -12.0, 0.004], [-12.0, 400.0, 0.0], [0.004, 0.0, 1e-4]])
LINEAR = np.array([[1e-3, 0.0, 0.0], [0.0, 0.5, 0.0], [0.0, 0.0, 0.0]])


def text(a, b, slopes=LINEAR):
    return f"{NUGGETS[a, b]} nug + {SPHERICAL[a, b]} sph(400) + {slopes[a, b]} lin"


def models(slopes=LINEAR):
    direct = [parse_model(text(n, n, slopes)) for n in range(3)]
    cross = {pair: parse_cross_model(text(*pair, slopes)) for pair in [(0, 1), (0, 2), (1, 2)]}
    return Coregionalisation.of_models("uvw", direct, cross)


def gamma(a, b, h, slopes=LINEAR):
    t = np.minimum(h / 400, 1)
    return NUGGETS[a, b] * (h > 0) + SPHERICAL[a, b] * (1.5 * t - 0.5 * t**3) + slopes[a, b] * h


random = np.random.default_rng(3)
U = random.random((25, 2)) * 1000
POINTS = [U, np.r_[U[:10], random.random((50, 2)) * 1000], np.r_[U[5:15], random.random((8, 2)) * 1000]]
VALUES = [5 + random.normal(size=25), 2000 + 20 * random.normal(size=60), 0.01 * random.normal(size=18)]
TARGETS = np.r_[random.random((40, 2)) * 1000, U[:2], POINTS[1][-2:]]


def cokriging(slopes=LINEAR, **options):
    others = [Samples.of_arrays(name, POINTS[n], VALUES[n]) for n, name in ((1, "v"), (2, "w"))]
    return Cokriging(U, VALUES[0], others, models(slopes), **options)


def textbook(target, most=99, radius=np.inf, drift=0, offsets=None, error=0.0, skip=()):
    """The system of semivariances, with a row for each variable's drift terms, as in Wackernagel (2003)."""
    chosen = []
    for n, points in enumerate(POINTS):
        distance = np.where(
            n in skip and (points == target).all(axis=1), np.nan, np.hypot(*(points - target).T)
        )
        chosen.append([i for i in np.argsort(distance)[:most] if distance[i] <= radius])
    if not chosen[0]:
        return np.nan, np.nan
    kind = np.repeat(range(3), list(map(len, chosen)))
    points, values = (np.concatenate([each[n][chosen[n]] for n in range(3)]) for each in (POINTS, VALUES))
    terms = np.c_[np.ones(len(points)), (points - target) / 1000][:, : 1 + 2 * drift]
    f = np.hstack([terms * (kind == n)[:, None] for n in np.unique(kind)])
    matrix = gamma(kind[:, None], kind, cdist(points, points)) - np.diag(error**2 * (kind == 0))
    spots = target + (np.zeros((1, 2)) if offsets is None else offsets)
    side = np.r_[gamma(kind[:, None], 0, cdist(points, spots)).mean(axis=1), np.eye(f.shape[1])[0]]
    within = 0.0 if offsets is None else gamma(0, 0, cdist(spots, spots) + 1e-300).mean()
    solved = np.linalg.solve(np.block([[matrix, f], [f.T, np.zeros((f.shape[1],) * 2)]]), side)
    return solved[: len(values)] @ values, solved @ side - within


@pytest.mark.parametrize("block", [None, Block((60, 40))])
@pytest.mark.parametrize(
    ("most", "radius", "drift", "error"),
    [(99, np.inf, 0, 0), (99, np.inf, 1, 0.3), (6, np.inf, 0, 0.3), (7, np.inf, 1, 0), (6, 150, 0, 0)],
)
def test_matches_the_textbook_system(most, radius, drift, error, block):
    system = cokriging(
        neighbourhood=Neighbourhood(most, radius=radius), drift=drift, error=np.full(25, error)
    )
    found = system.estimate(TARGETS, block=block)
    expected = np.array(
        [textbook(each, most, radius, drift, block and block.offsets, error) for each in TARGETS]
    )
    assert_allclose(np.c_[found.estimate, found.variance], expected, rtol=1e-8, atol=1e-9)


@pytest.mark.parametrize("most", [99, 6])
def test_cross_validation_leaves_out_the_primary_or_the_whole_site(most):
    system = cokriging(neighbourhood=Neighbourhood(most))
    checked = system.cross_validate()
    assert_allclose(np.c_[checked.estimate, checked.variance], [textbook(each, most, skip=[0]) for each in U])
    assert_allclose(
        VALUES[0] + system.errors_without_sites(), [textbook(each, most, skip=[0, 1, 2])[0] for each in U]
    )


def test_a_large_grid_by_nested_tiles_agrees_and_has_the_same_bytes_on_any_threads():
    grid, some = Grid(0, 0, 6, 6, 170, 170), slice(None, None, 997)
    for system in (cokriging(), cokriging(neighbourhood=Neighbourhood(6))):
        found = []
        for threads in (1, 3):
            with workers.using(threads=threads):
                found.append(system.estimate(grid, block=Block((6, 6))))
        assert found[0].estimate.tobytes() == found[1].estimate.tobytes()
        direct = system.estimate(grid.centres()[some], block=Block((6, 6)))
        assert_allclose(found[0].estimate[some], direct.estimate, atol=1e-6)
        assert_allclose(found[0].variance[some], direct.variance, atol=1e-6)


@pytest.mark.parametrize("block", [None, Block((60, 60))])
def test_realisations_have_the_mean_and_the_variance_of_cokriging(block):
    system = cokriging(error=np.r_[0, 0, np.full(23, 0.3)])
    kriged, fields = system.estimate(TARGETS, block=block), simulate(system, TARGETS, 1600, block=block)
    assert (np.abs(fields.mean(axis=1) - kriged.estimate) <= 4 * np.sqrt(kriged.variance / 1600) + 1e-9).all()
    assert_allclose(fields.var(axis=1), kriged.variance, rtol=0.15, atol=1e-12)


def test_a_target_on_a_secondary_datum_shares_its_nugget():
    linked = Coregionalisation.of_fields(
        "uv", [(parse_model("1 nug"), [1, 3]), (parse_model("0.01 nug"), [1, 0])]
    )
    system = Cokriging(U, VALUES[0], [Samples.of_arrays("v", POINTS[1], VALUES[1])], linked)
    variance = system.estimate(TARGETS[-2:]).variance
    assert variance.max() < 0.05
    assert_allclose(simulate(system, TARGETS[-2:], 800).var(axis=1), variance, rtol=0.2)


@pytest.mark.parametrize(
    ("cross", "words"),
    [
        ("3 nug", "nug has a cross sill of 3 between u and v; keep it within 2"),
        ("1 nug - 7 sph(50)", r"sph\(50\) has a cross sill of -7 .* within 6"),
        ("1 sph(60)", r"sph\(60\) .* that same structure too"),
    ],
)
def test_a_model_that_is_not_valid_is_refused_with_its_structure(cross, words):
    direct = [parse_model("1 nug + 4 sph(50)"), parse_model("4 nug + 9 sph(50)")]
    with pytest.raises(InputError, match=words):
        Coregionalisation.of_models("uv", direct, {(0, 1): parse_cross_model(cross)})


def test_three_cross_sills_that_are_each_possible_may_contradict_each_other():
    cross = {
        pair: parse_cross_model(f"{sill} exp(9)")
        for pair, sill in {(0, 1): 0.9, (0, 2): 0.9, (1, 2): -0.9}.items()
    }
    with pytest.raises(InputError, match=r"exp\(9\) between u, v, w contradict"):
        Coregionalisation.of_models("uvw", [parse_model("1 exp(9)")] * 3, cross)


def test_signs_in_a_cross_model():
    terms = parse_cross_model("- 1e-3 nug-2E-2 sph(5, 2, -30) + -3 mat(9, nu=1.5) + 4 exp(2)")
    assert [sign * term.sill for sign, term in terms] == [-1e-3, -2e-2, -3, 4]
    assert terms[1].term.azimuth == -30


def drawn(seed, slope, shared, primaries=40):
    """A primary and a secondary, and the truth at 150 other sites. The secondary's noise is its own."""
    random = np.random.default_rng(seed)
    points = random.random((primaries + 150 + 250, 2)) * 1000
    distance = cdist(points, points)
    v, r = (np.linalg.cholesky(np.exp(-distance / a)) @ random.normal(size=len(points)) for a in (150, 300))
    u, v = (
        slope * v + 0.5 * r + 0.15 * random.normal(size=len(points)),
        v + 0.3 * random.normal(size=len(points)),
    )
    known, wanted = slice(primaries), slice(primaries, primaries + 150)
    dense = slice(0 if shared else primaries + 150, None)
    variables = [
        Samples.of_arrays("u", points[known], u[known]),
        Samples.of_arrays("v", points[dense], 50 * v[dense]),
    ]
    return variables, points[wanted], u[wanted]


def scores(seed, slope, shared):
    """The RMSE of cokriging over that of kriging, and its mean squared z."""
    (u, v), targets, truth = drawn(seed, slope, shared)
    alone = Kriging(u.points, u.values, fit_model(u.points, u.values)).estimate(targets)
    found = Cokriging(u.points, u.values, [v], fit_jointly([u, v]).models).estimate(targets)
    squares = (found.estimate - truth) ** 2
    return np.sqrt(squares.mean() / ((alone.estimate - truth) ** 2).mean()), (squares / found.variance).mean()


@pytest.mark.parametrize(("slope", "shared", "most"), [(-1, True, 0.75), (1, False, 0.9), (0, True, 1.03)])
def test_a_fitted_model_helps_or_does_no_harm_and_its_variances_are_honest(slope, shared, most):
    ratio, squared_z = np.mean([scores(seed, slope, shared) for seed in range(8)], axis=0)
    assert ratio < most
    assert 0.8 < squared_z < 1.25


def test_a_secondary_that_repeats_the_primary_or_another_still_gives_a_valid_model():
    (u, v), targets, _ = drawn(0, 1, True)
    twin = Samples.of_arrays("twin", v.points, 2 * v.values + 1)
    echo = Samples.of_arrays("echo", u.points, -3 * v.values[:40])
    found = Cokriging(echo.points, echo.values, [v, twin], fit_jointly([echo, v, twin]).models).estimate(
        targets
    )
    assert_allclose(found.estimate, -3 * v.values[40:190], atol=0.02 * echo.values.std())


def test_by_default_a_very_dense_secondary_is_also_read_at_the_wells():
    def surface(points):
        return np.sin(points[:, 0] / 60) + np.cos(points[:, 1] / 45)

    nodes, targets = Grid(0, 0, 8, 8, 125, 125).centres(), TARGETS[:40]
    fields = [(parse_model("0.001 nug + 1 mat(150, nu=1.5)"), [1, 1]), (parse_model("0.01 exp(300)"), [1, 0])]
    dense = [Samples.of_arrays("v", nodes, surface(nodes))]
    system = Cokriging(U, surface(U), dense, Coregionalisation.of_fields("uv", fields))
    assert np.abs(system.estimate(targets).estimate - surface(targets)).max() < 0.15
