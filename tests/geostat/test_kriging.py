import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from pykrige import OrdinaryKriging, UniversalKriging
from scipy.spatial import KDTree
from support import dense_kriging, wells

from geointerp.core import workers
from geointerp.core.errors import InputError
from geointerp.core.jit.compiler import build
from geointerp.geometry.neighbours import Search
from geointerp.geostat import Block, Grid, Kriging, Neighbourhood, parse_model
from geointerp.geostat.models.semivariance import fill_matrix, gamma_at, pack

MODELS = [
    "0.1 nug + 1 sph(400)",
    "1 exp(300, 100, 30) + 0.2 err",
    "0.05 nug + 1 gau(200)",
    "0.3 sph(100) + 1 mat(150, nu=1.3)",
    "0.01 lin + 0.1 nug",
    "0.002 pow(1.5)",
]
RULES = [Neighbourhood(0), Neighbourhood(14)]
seeds = st.integers(0, 10**6)


def quadratic(at):
    x, y = (at / 1000).T
    return np.column_stack([x**0, x, y, x * x, x * y, y * y])


@pytest.mark.parametrize("text", MODELS)
@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("block", [None, Block((60, 25), 3)])
@pytest.mark.parametrize("kind", ["simple", "ordinary", "linear", "quadratic", "external"])
def test_matches_a_dense_solution(text, rule, block, kind):
    model, (points, values), targets = parse_model(text), wells(60), Grid(300, 300, 9, 9, 5, 4).centres()
    if kind == "simple" and not model.bounded:
        with pytest.raises(InputError, match="needs a model with a sill"):
            Kriging(points, values, model, mean=9.0)
        return

    def covariate(at):
        return np.sin(at[:, :1] / 90)

    settings = {
        "simple": {"mean": 9.0},
        "linear": {"drift": 1},
        "quadratic": {"drift": 2},
        "external": {"external": covariate(points)},
    }
    drift = {
        "linear": lambda at: quadratic(at)[:, :3],
        "quadratic": quadratic,
        "external": lambda at: np.hstack([at[:, :1] ** 0, covariate(at)]),
    }
    offsets = block.offsets if block else np.zeros((1, 2))
    external = (
        np.array([covariate(target + offsets).mean() for target in targets]) if kind == "external" else None
    )
    found = Kriging(points, values, model, neighbourhood=rule, **settings.get(kind, {})).estimate(
        targets, block=block, external=external
    )
    for row, target in enumerate(targets):
        near = np.argsort(np.linalg.norm(points - target, axis=1))[: rule.max_points or None]
        expected = dense_kriging(
            points[near],
            values[near],
            model,
            target + offsets,
            drift.get(kind),
            9.0 if kind == "simple" else None,
        )
        assert_allclose([found.estimate[row], found.variance[row]], expected[:2], rtol=1e-7, atol=1e-9)


@pytest.mark.parametrize("dimensions", [1, 3, 5])
@pytest.mark.parametrize("rule", RULES)
def test_any_number_of_dimensions(dimensions, rule):
    model, (points, values) = parse_model("0.1 nug + 1 exp(300)"), wells(50, dimensions=dimensions)
    target = np.full((1, dimensions), 480.0)
    near = np.argsort(np.linalg.norm(points - target, axis=1))[: rule.max_points or None]
    found = Kriging(points, values, model, neighbourhood=rule).estimate(target)
    assert_allclose(
        [*found.estimate, *found.variance], dense_kriging(points[near], values[near], model, target)[:2]
    )


def test_matches_pykrige():
    (points, values), targets = wells(120), wells(40, 1)[0]
    theirs = {
        "variogram_model": "spherical",
        "variogram_parameters": {"psill": 1, "range": 400, "nugget": 0.1},
    }
    ordinary, model = OrdinaryKriging(*points.T, values, **theirs), "0.1 nug + 1 sph(400)"
    # PyKrige turns anticlockwise from east.
    turned = OrdinaryKriging(*points.T, values, anisotropy_scaling=4, anisotropy_angle=60, **theirs)
    cases = [
        (Kriging(points, values, model), ordinary.execute("points", *targets.T)),
        (
            Kriging(points, values, model, neighbourhood=Neighbourhood(20)),
            ordinary.execute("points", *targets.T, n_closest_points=20, backend="loop"),
        ),
        (
            Kriging(points, values, model, drift=1),
            UniversalKriging(*points.T, values, drift_terms=["regional_linear"], **theirs).execute(
                "points", *targets.T
            ),
        ),
        (Kriging(points, values, "0.1 nug + 1 sph(400, 100, 30)"), turned.execute("points", *targets.T)),
    ]
    for ours, expected in cases:
        found = ours.estimate(targets)
        assert_allclose([found.estimate, found.variance], expected, rtol=1e-8)


@given(seeds, st.sampled_from(RULES), st.sampled_from([m for m in MODELS if "err" not in m]))
def test_exact_at_the_data_and_weights_sum_to_one(seed, rule, model):
    points, values = wells(40, seed)
    at_data = Kriging(points, values, model, neighbourhood=rule).estimate(points)
    assert_array_equal([at_data.estimate, at_data.variance], [values, 0 * values])
    weights = Kriging(points, values, model, neighbourhood=rule).pooled_weights(
        wells(1, seed + 1)[0], np.ones(1)
    )
    assert weights.sum() == pytest.approx(1)


@given(seeds, st.sampled_from(RULES), st.floats(0, 360), st.integers(0, 2))
def test_unchanged_by_translation_rotation_and_order(seed, rule, angle, drift):
    (points, values), targets = wells(50, seed), wells(9, seed + 1)[0]
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    order = np.random.default_rng(seed).permutation(50)

    def moved(at):
        return at @ [[cos, -sin], [sin, cos]] + [6e5, 7e6]  # clockwise

    plain = Kriging(
        points, values, "0.1 nug + 1 exp(300, 100, 20)", drift=drift, neighbourhood=rule
    ).estimate(targets)
    model = f"0.1 nug + 1 exp(300, 100, {20 + angle})"
    other = Kriging(moved(points)[order], values[order], model, drift=drift, neighbourhood=rule).estimate(
        moved(targets)
    )
    assert_allclose([other.estimate, other.variance], [plain.estimate, plain.variance], rtol=1e-6)


@pytest.mark.parametrize("rule", [Neighbourhood(0), Neighbourhood(24)])
def test_same_bits_with_any_number_of_threads(rule):
    results = []
    for threads in (1, 3):
        with workers.using(threads=threads):
            found = Kriging(*wells(300), MODELS[0], neighbourhood=rule).estimate(
                Grid(0, 0, 4, 4, 250, 250).centres()
            )
        results.append([found.estimate, found.variance])
    assert_array_equal(*results)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("model", MODELS[:2])
def test_cross_validation_equals_leaving_each_out(rule, model):
    points, values = wells(30)
    checked = Kriging(points, values, model, drift=1, neighbourhood=rule).cross_validate()
    for site in range(30):
        others = np.arange(30) != site
        found = Kriging(points[others], values[others], model, drift=1, neighbourhood=rule).estimate(
            points[[site]]
        )
        assert_allclose(
            [checked.estimate[site], checked.variance[site]],
            [*found.estimate, *found.variance + parse_model(model).error],
        )


@given(seeds, st.integers(1, 60), st.sampled_from([np.inf, 80.0]), st.integers(1, 3))
def test_search_finds_what_a_tree_finds(seed, most, radius, dimensions):
    points, targets = (
        wells(700, seed, dimensions=dimensions)[0] ** 2 / 1000,
        wells(300, seed + 1, 1200, dimensions)[0],
    )
    search = Search(points)
    ours = np.sort(search.distances(targets, search.nearest(targets, most, radius)), axis=1)
    assert_allclose(
        ours,
        KDTree(points).query(targets, list(range(1, most + 1)), distance_upper_bound=radius)[0],
        rtol=1e-7,
    )


def test_radius_shrinks_until_few_enough_are_inside():
    (points, values), targets = wells(400), wells(30, 1)[0]
    found = Kriging(points, values, "1 sph(500)", neighbourhood=Neighbourhood(50, 1, 500, 0.8)).estimate(
        targets
    )
    for row, target in enumerate(targets):
        radius, distance = 500, np.linalg.norm(points - target, axis=1)
        while (distance <= radius).sum() > 50:
            radius *= 0.8
        assert (found.points[row], found.radius[row]) == ((distance <= radius).sum(), pytest.approx(radius))


@pytest.mark.parametrize(
    "text", ["1 sph(2)", "1 exp(2)", "1 gau(2)", "1 mat(2, nu=0.3)", "1 mat(2, nu=4)", "1 pow(0.7)"]
)
def test_compiled_shapes_match_numpy(text):
    model, lags = parse_model(text), np.geomspace(1e-6, 200, 500)
    assert_allclose(gamma_at(pack(model, 1), lags[:, None]), model.gamma(lags), rtol=1e-11, atol=1e-11)


def test_exact_cell_variance_is_the_thesis_polynomial():
    u = 0.5
    assert Block((u, u), exact=True).inner_gamma(parse_model("1 sph(1)")) == pytest.approx(
        0.7821 * u - 0.1204 * u**3, abs=2e-5
    )


def test_the_semivariance_loops_vectorise():
    arguments = (
        np.zeros((1, 2)),
        np.ones((2, 1)),
        np.zeros((1, 2)),
        pack(parse_model("1 sph(1)"), 2),
        np.empty((1, 1)),
    )
    assert "llvm.sqrt.v" in build(fill_matrix.python, fill_matrix.helpers, arguments).library.get_llvm_str()


@pytest.mark.parametrize("rule", RULES)
def test_degenerate_systems_are_refused(rule):
    points, values = wells(200)
    with pytest.raises(InputError, match="add a small nugget"):
        Kriging(points, values, "1 gau(20000)", neighbourhood=rule).estimate(points + 1)
    with pytest.raises(InputError, match="cannot fix the drift"):
        Kriging(points[:, [0, 0]], values, "1 sph(300)", drift=1, neighbourhood=rule).estimate(points)
    with pytest.raises(InputError, match="at least 6 data"):
        Kriging(points[:5], values[:5], "1 sph(300)", drift=2, neighbourhood=rule)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "sph(3)",
        "1 sph",
        "1 sph(0)",
        "-1 exp(3)",
        "1 pow(2)",
        "1 sph(2,5)",
        "0 nug",
        "1 wave(3)",
        "1 nug 2 sph(3)",
    ],
)
def test_bad_models_are_refused(text):
    with pytest.raises(InputError):
        parse_model(text)
