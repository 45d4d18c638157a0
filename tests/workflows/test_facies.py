"""Facies in krige2d and simulate, and their realisations in a flood."""

import csv
import pickle
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.stats import multivariate_normal
from support import dense_kriging, wells
from synthetic_fields import facies_wells

import geointerp
from geointerp.geostat import parse_model

NAMES = np.array(["sand", "shale", "silt"])
CELLS = "--grid 0,0,25,25,40,40"
MODEL = "--model '1 sph(300)'"


def write(path, **columns):
    with Path(path).open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([list(columns), *zip(*columns.values(), strict=True)])


@pytest.fixture
def field(folder):
    """Wells whose k lies from 100 to 1000 in sand, from 0.1 to 1 in shale and from 10 to 100 in silt."""
    table = facies_wells(3, 90)
    classes = table["facies"] - 1
    table["k"] = 10 ** (np.array([2, -1, 1])[classes] + np.random.default_rng(0).random(90))
    table["facies"] = NAMES[classes]
    write("w.csv", **table)
    return table


def with_names(field, *names):
    """Rewrite the wells, with these names in the first rows."""
    write("w.csv", **field | {"facies": [*names, *field["facies"][len(names) :]]})


def chances_in(table):
    return np.array([table[f"chance_{name}"] for name in NAMES])


def test_chances_are_dense_indicator_krigings_clipped_and_normalised(cli, field):
    model, targets = "0.01 nug + 1 gau(150)", wells(25, seed=9)[0]
    write("at.csv", x=targets[:, 0], y=targets[:, 1])
    found = cli.table(f"krige2d w.csv --facies facies --model '{model}' --at at.csv")
    points = np.column_stack([field["x"], field["y"]])
    weights = np.array(
        [dense_kriging(points, field["k"], parse_model(model), each[None])[2] for each in targets]
    )
    raw = (NAMES[:, None] == field["facies"]) @ weights.T
    assert raw.min() < -0.05
    assert_allclose(chances_in(found), raw.clip(0, 1) / raw.clip(0, 1).sum(axis=0), atol=1e-8)
    assert found["facies"] == list(NAMES[raw.argmax(axis=0)])


def test_fitted_chances_sum_to_one_and_no_well_on_a_boundary_is_doubted(cli):
    points = wells(60, seed=2)[0]
    write("w.csv", x=points[:, 0], y=points[:, 1], facies=NAMES[np.digitize(points[:, 0], [450, 850])])
    run = cli(f"krige2d w.csv --facies facies {CELLS} --cross-validate --format csv")
    assert chances_in(run.table).min() >= 0
    assert_allclose(chances_in(run.table).sum(axis=0), 1)
    assert "far from" not in run.err
    assert "far from" not in cli(f"krige2d w.csv --category silt {CELLS}").err


def test_cross_validation_counts_what_leaving_each_well_out_gives(cli, field):
    found = cli.json(f"krige2d w.csv --facies facies {MODEL} --cross-validate")
    rows, scores = found["data"], found["cross_validation"]
    pairs = list(zip(rows["observed"], rows["facies"], strict=True))
    assert scores["confusion"] == {a: {b: pairs.count((a, b)) for b in NAMES} for a in NAMES}
    assert scores["share_right"] == pytest.approx(np.mean([a == b for a, b in pairs]))
    others = field["x"] != rows["x"][7]
    alone = geointerp.krige2d(
        {name: each[others] for name, each in field.items()}, facies="facies", model="1 sph(300)",
        at=[[rows["x"][7], rows["y"][7]]],
    )  # fmt: skip
    assert_allclose(chances_in(alone.columns)[:, 0], chances_in(rows)[:, 7], atol=1e-9)


def test_indicators_that_swing_wildly_are_not_clipped_in_silence(cli, field):
    assert "too smooth" in cli(f"krige2d w.csv --facies facies --model '1 gau(200)' {CELLS}").err


def test_an_empty_cell_has_no_class(cli, field):
    line = f"krige2d w.csv --facies facies {MODEL} {CELLS} --max-distance 40"
    table, data = cli.table(f"{line} -o m.npz"), cli.json(line)["data"]
    empty = np.isnan(table["chance_sand"])
    assert 0 < empty.mean() < 1
    assert (
        [name == "" for name in table["facies"]] == [name is None for name in data["facies"]] == list(empty)
    )
    assert_array_equal(np.isnan(np.load("m.npz")["facies"]), empty)


@pytest.mark.parametrize("model", ["", "--facies-model '0.3 nug + 0.7 exp(100)'"])
def test_every_realisation_honours_every_well_at_its_point_and_in_its_cell(cli, field, model):
    line = f"simulate w.csv --facies facies --value k --realizations 5 {model}"
    at_wells, cells = cli.table(f"{line} --at w.csv"), cli.table(f"{line} --grid 0,0,5,5,200,200")
    own = (field["y"] // 5 * 200 + field["x"] // 5).astype(int)
    assert len(set(own)) == len(own)
    for n in range(1, 6):
        assert at_wells[f"facies{n}"] == [cells[f"facies{n}"][cell] for cell in own] == list(field["facies"])
        assert_array_equal(at_wells[f"sim{n}"], field["k"])
        assert_array_equal(cells[f"sim{n}"][own], field["k"])


def test_the_fields_themselves_honour_the_wells(cli, field):
    write("near.csv", x=field["x"] + 0.001, y=field["y"])
    found = cli.table(f"simulate w.csv --facies facies {MODEL} --realizations 20 --at near.csv")
    assert np.mean([found[f"facies{n}"] == field["facies"] for n in range(1, 21)]) > 0.99


def test_of_two_classes_in_one_cell_the_nearer_to_its_centre_is_kept(cli):
    write("w.csv", x=[10, 45, 150, 250, 350], y=[50] * 5, facies=["a", "b", "a", "b", "a"])
    run = cli(f"simulate w.csv --facies facies {MODEL} --grid 0,0,100,100,4,1 --format csv")
    assert run.table["facies1"] == ["b", "a", "b", "a"]
    assert "cannot show that of 1 well" in run.err


def test_far_from_wells_neighbours_agree_as_a_truncated_gaussian_field_does(cli):
    write("w.csv", x=[0, 9000, 0, 9000], y=[0, 0, 9000, 9000], facies=["a", "b", "b", "a"])
    write("at.csv", x=[4000, 4100], y=[4000, 4000])
    found = geointerp.simulate("w.csv", facies="facies", model="5 exp(300)", at="at.csv", realizations=3000)
    both = np.mean([list(found.columns[f"facies{n}"]) == ["a", "a"] for n in range(1, 3001)])
    correlation = np.exp(-100 / 300)
    assert both == pytest.approx(
        multivariate_normal(cov=[[1, correlation], [correlation, 1]]).cdf([0, 0]), abs=0.03
    )


@pytest.mark.parametrize(
    ("seed", "count", "is_clustered"), [(1, 40, False), (2, 120, False), (3, 120, True), (4, 600, True)]
)
def test_mean_proportions_are_the_declustered_wells(seed, count, is_clustered):
    table = facies_wells(seed, count, is_clustered)
    found = geointerp.simulate(table, facies="facies", model="1 sph(250)", cell=25, realizations=60).columns
    for code in (1, 2, 3):
        indicator = table | {"is": 1.0 * (table["facies"] == code)}
        declustered = geointerp.stats(indicator, value="is").columns["declustered_mean"][0]
        share = np.mean([found[f"facies{n}"] == str(code) for n in range(1, 61)])
        assert share == pytest.approx(declustered, abs=0.02)
    assert not is_clustered or np.mean(table["facies"] == 2) > 0.4


def test_a_property_follows_the_histogram_of_each_class(cli, field):
    found = cli.table(f"simulate w.csv --facies facies --value k {CELLS} --realizations 20")
    classes, values = (np.array([found[f"{kind}{n}"] for n in range(1, 21)]) for kind in ("facies", "sim"))
    for name in NAMES:
        own, simulated = field["k"][field["facies"] == name], values[classes == name]
        assert (simulated.min(), simulated.max()) == pytest.approx((own.min(), own.max()))
        ranks = [np.mean(simulated < each) for each in np.quantile(own, [0.25, 0.5, 0.75])]
        assert_allclose(ranks, [0.25, 0.5, 0.75], atol=0.1)


def test_two_properties_share_their_facies_and_not_their_random_numbers(cli, field):
    write("w.csv", **field, other=field["k"])
    line = f"simulate w.csv --facies facies --facies-model '1 sph(300)' --model '1 sph(30)' {CELLS}"
    one, other = (cli.table(f"{line} --value {name}") for name in ("k", "other"))
    assert (
        one["facies1"]
        == other["facies1"]
        == cli.table(f"simulate w.csv --facies facies {MODEL} {CELLS}")["facies1"]
    )
    sand = np.array(one["facies1"]) == "sand"
    assert abs(np.corrcoef(one["sim1"][sand], other["sim1"][sand])[0, 1]) < 0.3


def test_a_summary_counts_the_realisations(cli, field):
    line = f"simulate w.csv --facies facies --value k {CELLS} --realizations 8"
    each, summary = cli.table(line), cli.table(f"{line} --exceed 50 --plot s.png")
    assert_allclose(
        summary["chance_silt"], np.mean([np.array(each[f"facies{n}"]) == "silt" for n in range(1, 9)], axis=0)
    )
    assert_allclose(summary["above_50"], np.mean([each[f"sim{n}"] > 50 for n in range(1, 9)], axis=0))


def test_a_class_with_one_value_keeps_it_and_one_with_none_is_refused(cli, field):
    is_shale, line = field["facies"] == "shale", f"simulate w.csv --facies facies --value k {CELLS}"
    write("w.csv", **field | {"k": np.where(is_shale, 0, field["k"])})
    found = cli.table(line)
    assert_array_equal(found["sim1"] == 0, np.array(found["facies1"]) == "shale")
    write("w.csv", **field | {"k": np.where(is_shale, np.nan, field["k"])})
    cli.refuses(line, "no well of shale has k")


def test_the_bytes_do_not_depend_on_the_threads(cli, field):
    line = "simulate w.csv --facies facies --value k --cell 10 --realizations 18 --format csv --threads"
    assert cli(f"{line} 1").out == cli(f"{line} 3").out


def test_grids_hold_codes_with_their_legend(cli, field):
    rasterio, netcdf = pytest.importorskip("rasterio"), pytest.importorskip("netCDF4")
    write("w.csv", **field | {"facies": [name.replace("silt", "très fin") for name in field["facies"]]})
    run = cli(
        f"krige2d w.csv --facies facies {MODEL} {CELLS} -o m.tif -o m.nc -o m.asc -o m.npz --format csv"
    )
    legend = {1: "sand", 2: "shale", 3: "très fin"}
    with rasterio.open("m.tif") as file:
        codes = file.read(1)[::-1]
        assert file.tags(1) == {f"class_{code}": name for code, name in legend.items()}
    assert [legend[code] for code in codes.ravel()] == run.table["facies"]
    with netcdf.Dataset("m.nc") as file:
        assert (file["facies"].flag_meanings, list(file["facies"].flag_values)) == (
            "sand shale très_fin",
            [1, 2, 3],
        )
        assert_array_equal(file["facies"][:], codes)
    assert_array_equal(np.loadtxt("m.asc", skiprows=6)[::-1], codes)
    assert run.err.count("1 is sand, 2 is shale, 3 is très fin") == 1
    arrays = np.load("m.npz")
    assert dict(zip(arrays["legend_codes"], arrays["legend_names"], strict=True)) == legend
    assert_array_equal(arrays["facies"], codes.ravel())


def test_numbered_classes_keep_their_numbers(cli, field):
    codes = {"sand": "0", "shale": "30.0", "silt": "7"}
    write("w.csv", **field | {"facies": ["-999", "30", *(codes[name] for name in field["facies"][2:])]})
    run = cli(f"simulate w.csv --facies facies {MODEL} {CELLS} -o m.asc --format csv")
    assert set(run.table["facies1"]) == {0, 7, 30}
    assert_array_equal(np.loadtxt("m.asc", skiprows=6)[::-1].ravel(), run.table["facies1"])
    assert "warning" not in run.err
    assert "skipped 1 row" in run.err


def test_python_gets_names_and_the_picture_a_legend(field):
    pytest.importorskip("xarray")
    result = geointerp.krige2d(field, facies="facies", model="1 sph(300)", cell=50)
    result = pickle.loads(pickle.dumps(result))
    codes = result.to_xarray()["facies"]
    assert codes.attrs["flag_meanings"] == "sand shale silt"
    assert list(result.to_pandas()["facies"]) == list(NAMES[codes.values.ravel().astype(int) - 1])
    (legend,) = result.plot().axes[0].child_axes
    assert [each.get_text() for each in legend.get_yticklabels()] == list(NAMES)


@pytest.mark.parametrize("command", ["krige2d", "simulate"])
@pytest.mark.parametrize(
    ("names", "words", "classes"),
    [
        (["coal"], "'coal' has only one well, at line 2", 4),
        (["Sand", "SAND"], "are taken as one class, sand", 3),
        (["fine sand", "fine  sand", "fine sand"], "are taken as one class, fine sand", 4),
        (["sand "], "are taken as one class, sand", 3),
        (["snad", "snad"], "is nearly 'sand'", 4),
        (["fine-sand", "fine sand"] * 2, "is nearly 'fine", 5),
    ],
)
def test_doubtful_classes_get_a_warning(cli, field, command, names, words, classes):
    with_names(field, *names)
    run = cli(f"{command} w.csv --facies facies --cell 100 --format json")
    assert words in run.err
    assert len(run.json["classes"]) == classes


def test_names_that_only_resemble_each_other_get_none(cli, field):
    with_names(
        field, *["sand A", "sand B", "F1", "F2", "packstone", "wackestone", "Sm", "Sh", "1.1", "11"] * 2
    )
    assert cli(f"krige2d w.csv --facies facies {MODEL} --cell 100").err == ""


def test_any_text_may_name_a_class(cli, field):
    names = ['a, "b"', "=1+1", "_x", "$y$", "砂岩", "x", "facies"]
    with_names(field, *names * 2)
    line = f"krige2d w.csv --facies facies {MODEL}"
    cli(f"{line} --cell 100 -o m.nc -o m.gslib -o m.geojson -o m.xyz -o m.shp --plot m.png")
    assert cli.json(f"{line} --at w.csv")["data"]["facies"][:7] == names
    assert cli.table(f"{line} --at w.csv")["facies"][:7] == [names[0], "'=1+1", *names[2:]]


def test_rows_at_one_site_give_it_the_commonest_class_and_only_its_values(cli):
    write("w.csv", x=[0, 0, 0, 90, 50], y=[0, 0, 0, 10, 80], facies=list("abbab"), k=[1, 20, 40, 2, 50])
    line = f"simulate w.csv --facies facies --value k {MODEL} --facies-model '1 sph(50)' --at w.csv"
    run = cli(f"{line} --format csv")
    assert (run.table["facies1"][0], run.table["sim1"][0]) == ("b", 30)
    assert "differs between rows at 1 site" in run.err
    assert cli.table(f"{line} --duplicates first")["sim1"][0] == 1
    cli.refuses(f"{line} --duplicates error", "at one site")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("krige2d w.csv --facies k", "at most 40 classes"),
        ("krige2d w.csv --facies x", "is a coordinate"),
        ("krige2d w.csv --facies facies --where facies=sand", "at least two classes"),
        ("krige2d w.csv --facies facies --value k", "--value would do nothing"),
        ("krige2d w.csv --facies facies --secondary k", "--facies cannot go with --secondary"),
        ("simulate w.csv --facies facies --secondary k", "--facies cannot go with --secondary"),
        ("simulate w.csv --facies facies --cell 0.2 --realizations 90", "simulated values"),
        ("simulate w.csv --facies facies --value facies", "the same column"),
        ("simulate w.csv --facies facies --facies-model '1 lin'", "from --facies-model"),
        ("simulate w.csv --value k --facies-model '1 sph(9)'", "needs --facies"),
    ],
)
def test_refusals(cli, field, line, words):
    cli.refuses(line, words)


@pytest.mark.parametrize("ending", ["tif", "nc", "csv"])
def test_a_flood_takes_the_property_and_never_the_facies(cli, field, ending):
    pytest.importorskip("rasterio")
    write("flood.csv", name=["I", "P"], x=[100, 900], y=[100, 900], rate=[100, -100])
    line = f"simulate w.csv --facies facies {MODEL} --grid 0,0,100,100,10,10"
    cli(f"{line} --value k --realizations 2 -o k.{ending}")
    maps = cli.table(f"{line} --value k --realizations 2")
    write("second.csv", x=maps["x"], y=maps["y"], k=maps["sim2"])
    flood = "waterflood flood.csv --thickness 10 --porosity 0.2 --format csv --permeability"
    assert cli(f"{flood} k.{ending} --realization 2").out == cli(f"{flood} second.csv").out
    write("w.csv", **facies_wells(3, 90))
    cli(f"{line} -o classes.{ending}")
    cli.refuses(f"{flood} classes.{ending}", "facies1 holds the codes of classes")
    cli.refuses(f"volume --thickness classes.{ending}", "facies1 holds the codes of classes")
