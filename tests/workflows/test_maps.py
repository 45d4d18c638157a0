"""Bounds, transforms, misties and contours, as the shell gives them."""

import csv
import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from option_walk import walk
from scipy import stats
from scipy.interpolate import RegularGridInterpolator
from support import dense_kriging, wells, write_table
from synthetic_fields import pinch_out, smooth_field

from geointerp.geostat import Grid, parse_model

GRID = Grid(0, 0, 50, 50, 20, 20)
FAULT = "x,y\n500,200\n520,800\n"


@pytest.fixture
def field(folder):
    points, values = wells(30)
    facies = np.where(values > np.median(values), "sand", "shale")
    with (folder / "w.csv").open("w", newline="") as file:
        rows = zip(*points.T, values, np.linspace(0, 1, 30), points[:, 0] ** 2, facies, strict=True)
        csv.writer(file).writerows([("x", "y", "z", "sd", "other", "facies"), *rows])
    write_table("at.csv", "x,y,other", *points[:5].T + 20, points[:5, 0] ** 2)
    write_table("box.csv", "x,y", [100, 900, 800, 200], [100, 150, 900, 700])
    write_table("second.csv", "x,y,value", *GRID.centres().T, GRID.centres()[:, 0] ** 2)
    (folder / "fault.csv").write_text(FAULT)
    return points, values


def test_a_floor_finds_the_edge_better_than_clipping(cli):
    thickness, points, errors = pinch_out(1), wells(80, 1)[0], {}
    write_table("p.csv", "x,y,h", *points.T, thickness(points))
    for flags in ("", "--floor 0"):
        run = cli(f"krige2d p.csv --grid {GRID} --block 1 --format csv {flags}")
        assert ("give --floor 0" in run.err) == (not flags)
        errors[flags] = np.sqrt(np.mean((run.table["estimate"].clip(0) - thickness(GRID.centres())) ** 2))
    assert errors["--floor 0"] < 0.95 * errors[""]
    assert np.mean(run.table["estimate"] == 0) == pytest.approx(
        np.mean(thickness(GRID.centres()) == 0), abs=0.08
    )


def test_a_ceiling_is_a_floor_upside_down(cli):
    points = wells(40)[0]
    write_table("p.csv", "x,y,h,sw", *points.T, pinch_out(2)(points), 100 - pinch_out(2)(points))
    line = f"krige2d p.csv --grid {GRID} --model '100 exp(300)'"
    floored, capped = cli.table(f"{line} --value h --floor 0"), cli.table(f"{line} --value sw --ceiling 100")
    assert_allclose(100 - capped["estimate"], floored["estimate"], atol=1e-6)


def test_a_log_transform_gives_the_log_normals_median_mean_and_chance(cli, field):
    (points, values), model = field, "0.01 nug + 0.1 sph(400)"
    found = cli.table(f"krige2d w.csv --value z --at at.csv --transform log --model '{model}' --exceed 11")
    centre, variance, _ = dense_kriging(points, np.log(values), parse_model(model), points[:1] + 20)
    law = stats.lognorm(np.sqrt(variance), scale=np.exp(centre))
    wanted = [law.median(), law.mean(), law.var(), law.sf(11)]
    assert [found[name][0] for name in ("estimate", "mean", "variance", "above_11")] == pytest.approx(wanted)


def test_chances_are_calibrated(cli):
    points = wells(300)[0]
    values = smooth_field(np.random.default_rng(5), 40.0)(points)
    write_table("p.csv", "x,y,z,facies", *points.T, np.exp(values), 1 + (values > 0.3))
    for flags, name in (
        ("--value z --transform log --exceed 1", "above_1"),
        ("--value facies --category 2", "estimate"),
    ):
        found = cli.json(f"krige2d p.csv {flags} --cross-validate")
        assert 0 <= min(found["data"][name]) < max(found["data"][name]) <= 1
        table = found["cross_validation"]["calibration"][name]
        wells_in, forecast, observed = (np.array(table[key]) for key in ("wells", "forecast", "observed"))
        assert np.average(np.abs(forecast - observed), weights=wells_in) < 0.07
        assert table["brier"] < 0.7 * table["brier_without_map"]


def test_strong_skew_gets_a_note_and_no_transform(cli):
    points, values = wells(60)
    write_table("p.csv", "x,y,k", *points.T, np.exp(values / 2))
    run = cli("krige2d p.csv --cell 200 --format csv")
    assert "try --transform log" in run.err
    assert "mean" not in run.table


def test_an_error_column_weighs_each_reading(cli, folder):
    (folder / "e.csv").write_text("x,y,z,sd\n0,0,10,1\n0,0,20,2\n900,0,50,0\n")
    (folder / "at.csv").write_text("x,y\n0,0\n900,0\n")
    found = cli.table("krige2d e.csv --value z --error sd --model '1e6 sph(10)' --at at.csv")
    assert_allclose([*found["estimate"], *found["variance"]], [12, 50, 0.8, 0], atol=1e-4)


def test_repeats_under_a_measurement_error_count_as_many(cli):
    write_table("at.csv", "x,y", [0], [0])
    variances = []
    for apart in (0, 1e-4):
        write_table("r.csv", "x,y,z", np.r_[np.arange(10) * apart, 90], np.zeros(11), np.arange(11))
        variances += [*cli.table("krige2d r.csv --model '1 err + 1 sph(50)' --at at.csv")["variance"]]
    assert variances == pytest.approx([0.1 - 0.01 / 3.1] * 2, rel=1e-3)


@pytest.mark.parametrize("command", ["krige2d --model '1 nug + 4 sph(500)'", "grid --method trend"])
def test_misties_are_the_grid_read_back_and_tie_removes_them(cli, folder, field, command):
    (points, values), grid = field, Grid(-20, -20, 20, 20, 52, 52)
    line = f"{command} w.csv --value z --grid {grid} --misties m.csv"
    found = cli.json(line)
    misses = (
        RegularGridInterpolator((grid.y, grid.x), grid.fill(found["data"]["estimate"]))(points[:, ::-1])
        - values
    )
    with (folder / "m.csv").open() as file:
        assert [float(row["mistie"]) for row in csv.DictReader(file)] == pytest.approx(misses)
    assert found["misties"]["rms"] == pytest.approx(np.sqrt(np.mean(misses**2)))
    assert cli.json(f"{line} --tie")["misties"]["rms"] < 1e-6 < found["misties"]["rms"]


def test_a_bad_pick_is_named(cli, folder):
    points = wells(50)[0]
    tops = 2000 + 20 * smooth_field(np.random.default_rng(0), 300.0)(points) + 90 * (np.arange(50) == 7)
    rows = "".join(
        f"W-{n},{x},{y},{top}\n" for n, (x, y, top) in enumerate(zip(*points.T, tops, strict=True))
    )
    (folder / "t.csv").write_text("well,x,y,top\n" + rows)
    run = cli("krige2d t.csv --cross-validate --format json")
    assert "line 9 (W-7), so the model is fitted without it" in run.err
    assert run.json["cross_validation"]["suspects"][0]["well"] == "W-7"


def test_a_fault_polygon_is_left_empty_without_a_warning(cli, folder, field):
    (folder / "gap.csv").write_text("x,y\n451,200\n499,200\n499,500\n451,500\n451,200\n")
    for command in ("krige2d --model '4 sph(500)'", "simulate --model '4 sph(500)'", "grid"):
        run = cli(f"{command} w.csv --value z --grid {GRID} --faults gap.csv --format csv")
        x, y, value = list(run.table.values())[:3]
        assert (np.isnan(value) == ((x == 475) & (y > 200) & (y < 500))).all()
        assert "warning" not in run.err


def test_wildcats_around_a_pad_are_no_slips(cli):
    points = np.vstack([Grid(-500, -500, 1000, 1000, 3, 3).centres(), 1470 + wells(40, size=60.0)[0]])
    write_table("c.csv", "x,y,z", *points.T, np.sin(points.sum(axis=1)))
    assert "warning" not in cli("krige2d c.csv --model '1 exp(500)' --cell 1000").err


def test_a_second_map_that_explains_everything_is_no_flat_map(cli, field):
    noise = np.random.default_rng(0).normal(0, 1, 30)
    write_table("e.csv", "x,y,z", *field[0].T, 500 + field[0][:, 0] ** 2 / 1e4 + noise)
    assert "warning" not in cli(f"krige2d e.csv --external second.csv --grid {GRID}").err


def test_an_overshooting_basis_names_a_cure_that_works(cli):
    points = np.vstack([wells(9)[0], wells(9)[0][0] + 4])
    write_table("t.csv", "x,y,z", *points.T, [10, *np.linspace(11, 13, 8), 14])
    assert "give --width 0" in cli("grid t.csv --method multiquadric --cell 20").err
    assert "warning" not in cli("grid t.csv --method multiquadric --cell 20 --width 0").err


def test_methods_that_cannot_use_faults_take_no_part(cli, field):
    run = cli("grid w.csv --value z --method all --faults fault.csv --format csv")
    assert sorted(run.table["method"]) == ["idw", "kriging", "laplace", "shepard"]
    assert "cannot use --faults" in run.err


def test_contours_open_in_gdal(cli, folder):
    pyogrio, shapely = pytest.importorskip("pyogrio"), pytest.importorskip("shapely")
    write_table("plane.csv", "x,y,depth", *GRID.centres().T, 2000 + GRID.centres()[:, 0] / 10)
    found = cli.json("map plane.csv --interval 25 -o c.geojson -o c.dxf")
    assert found["levels"] == [2025, 2050, 2075]
    assert_allclose(found["data"]["x"], (np.array(found["data"]["level"]) - 2000) * 10)
    features = json.loads((folder / "c.geojson").read_text())["features"]
    assert [feature["properties"]["level"] for feature in features] == [2025, 2050, 2075]
    lines = shapely.from_wkb(pyogrio.raw.read(folder / "c.dxf")[2])
    assert_allclose([line.coords[0][::2] for line in lines], [(250, 2025), (500, 2050), (750, 2075)])


MODEL = "--model '0.2 nug + 4 exp(300)'"
WELL_TRIES = [
    "--value other", "--outline box.csv", "--faults fault.csv", "--title T",
]  # fmt: skip
LINKED = "--secondary other --secondary-model '1e11 exp(300)' --cross-model '3e5 exp(300)'"
SECONDARY_TRIES = [
    LINKED, f"--secondary-data at.csv {LINKED}",
    "--cross-model '-2e5 exp(300)' --secondary other --secondary-model '1e11 exp(300)'",
    "--secondary-model '2e11 exp(300)' --secondary other --cross-model '3e5 exp(300)'",
]  # fmt: skip
KRIGING_TRIES = [
    *WELL_TRIES, "--drift 1", "--block 2", "--max-points 5", "--sectors 4 --max-points 8", "--radius 200",
    "--min-points 3 --radius 150", "--mean 5", "--external second.csv", "--error sd", "--floor 9",
    "--external-grid second.csv --external other", "--ceiling 12", "--transform log", "--practical-range",
    *SECONDARY_TRIES,
]  # fmt: skip
TARGETS = ["--cell 300", "--grid 0,0,400,400,2,2", "--at at.csv"]


SIGNS = ["--elevation --faults fault.csv", "--depths --faults fault.csv"]


def test_every_option_of_krige2d_acts_or_is_refused(cli, field):
    modes = [f"w.csv --value z {MODEL} {targets}" for targets in (*TARGETS, "--cross-validate")]
    modes.append(f"w.csv --category sand {MODEL} --cell 300")
    modes += [f"w.csv --facies facies {MODEL} {targets}" for targets in ("--cell 300", "--cross-validate")]
    of_decks = [
        "--net 0,0.5", "--print-cells", "--variograms at.csv", "--plot-variograms", "--thesis-files out",
        "--variable 'A: 1 sph(2)'",
    ]  # fmt: skip
    tries = [
        "--tie", "--misties out/m.csv", "--exceed 10", "--cell-variance exact",
        "--shrink 0.7 --radius 900 --max-points 5", "--max-distance 150 --cell 300", *SIGNS,
    ]  # fmt: skip
    walk(cli, "krige2d", modes, [*KRIGING_TRIES, *tries], refused=of_decks)


def test_every_option_of_simulate_acts_or_is_refused(cli, field):
    modes = [f"w.csv --value z {MODEL} --realizations 2 {targets}" for targets in TARGETS]
    modes += [
        f"w.csv --facies facies {MODEL} --realizations 2 --cell 50 {more}" for more in ("", "--value z")
    ]
    tries = ["--seed 1", "--normal-score", "--summary", "--percentiles 10", "--exceed 10"]
    tries += ["--facies-model '1 sph(200)'", *SIGNS]
    walk(cli, "simulate", modes, [*KRIGING_TRIES, *tries])


def test_every_option_of_grid_acts_or_is_refused(cli, field):
    methods = ("shepard", "idw", "multiquadric", "triangles", "trend", "laplace")
    modes = [f"w.csv --value z --method {method} --cell 100" for method in methods]
    modes += [f"w.csv --value z {targets}" for targets in (*TARGETS[1:], "--method trend --residuals")]
    tries = [
        "--zero-outline --outline box.csv", "--barrier 5 --faults fault.csv", "--min-points 9",
        "--max-points 5", "--radius 90", "--power 3", "--no-direction", "--no-slope", "--width 50",
        "--degree 3", "--shape circle", "--c 0.9", "--cross-validate", "--tie", "--misties out/m.csv",
        "--max-distance 25", "--floor 9", *SIGNS,
    ]  # fmt: skip
    walk(cli, "grid", modes, [*WELL_TRIES, *tries])


def test_every_option_of_vario_acts_or_is_refused(cli, field):
    write_table("holes.csv", "hole,depth,porosity", np.arange(30) % 2, np.arange(30), field[1])
    modes = ["w.csv --value z", "w.csv --value z --map", "holes.csv --depth depth --value porosity"]
    tries = [
        "--lag 9", "--cutoff 20", "--lag-tolerance 30", "--azimuth 0,90", "--tolerance 9 --azimuth 0",
        "--bandwidth 20 --azimuth 0", "--robust", "--drift 1", "--hole hole", "--fit sph",
        "--fit-method wls", "--support 2", MODEL, "--faults fault.csv", "--transform log",
        "--secondary other", "--secondary-data at.csv --secondary other",
        *(f"{each} {MODEL}" for each in SECONDARY_TRIES[2:]),
    ]  # fmt: skip
    walk(cli, "vario", modes, tries, refused=["--isotropic", "--practical-range"])


def test_every_option_of_map_acts_or_is_refused(cli, field):
    write_table("two.csv", "x,y,a,b", *GRID.centres().T, *GRID.centres().T)
    tries = [
        "--wells w.csv", "--label facies --wells w.csv", "--post z --wells w.csv", "--outline box.csv",
        "--log", "--interval 300", "--colours terrain", "--unit m", "--title T", "--faults fault.csv",
        "--contact 400", "--limits 100,500", "--no-contours", *SIGNS,
    ]  # fmt: skip
    walk(cli, "map", ["two.csv --value a --plot out/map.svg"], tries)


def test_a_band_needs_a_grid_file(cli, field):
    cli.refuses(f"krige2d w.csv --value z {MODEL} --band std -o map.csv", "--band would do nothing")


def test_only_a_flat_model_is_called_pure_nugget(cli):
    write_table("noise.csv", "x,y,z", wells(40)[0], np.random.default_rng(1).normal(size=40))
    assert "pure nugget" in cli("krige2d noise.csv --cell 500").err
    assert "pure nugget" not in cli("krige2d sitio_flood.csv --value permeability --transform log").err


def test_a_tie_keeps_a_logarithm_above_zero_and_meets_wells_on_a_bound(cli):
    points, values = Grid(3, 7, 120, 190, 8, 5).centres(), wells(40)[1]
    skewed = np.exp(np.random.default_rng(0).normal(2, 1.5, 40))
    write_table("t.csv", "x,y,k,sw", points, skewed, np.minimum(values * 8, 100))
    line = "krige2d t.csv --grid -20,-20,20,20,52,52 --tie --format json"
    logs, capped = (
        cli(f"{line} --value k --transform log --model '1 nug + 1 sph(500)'"),
        cli(f"{line} --value sw --ceiling 100 --model '99 nug + 900 sph(500)'"),
    )
    assert min(logs.json["data"]["estimate"]) > 0
    assert (np.array(logs.json["data"]["mean"]) > logs.json["data"]["estimate"]).all()
    assert "cannot meet" not in logs.err + capped.err


def test_a_blank_error_is_zero(cli, folder):
    (folder / "e.csv").write_text("x,y,z,sd\n0,0,10,\n900,0,50,3\n")
    assert cli.json("krige2d e.csv --value z --error sd --model '9 sph(10)' --cell 500")["sites"] == 2


def test_a_mean_in_the_datas_units_is_refused_under_a_transform(cli, field):
    cli.refuses(f"krige2d w.csv --value z {MODEL} --transform log --mean 11", "that of the scores")
