import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import ROOT, dense_kriging, wells, write_table

from geointerp.geostat import Block, parse_model

MODEL = "--model '0.1 nug + 1 sph(400)'"


@pytest.fixture
def data(folder):
    points, values = wells(40)
    write_table("d.csv", "x,y,z", points, values)
    return points, values


def test_cells_are_blocks_from_the_south_west(cli, data):
    table = cli.table(f"krige2d d.csv {MODEL} --grid 100,200,50,80,3,2")
    assert_array_equal([table["x"], table["y"]], [[125, 175, 225] * 2, [240] * 3 + [320] * 3])
    for flag, offsets in (("", Block((50, 80)).offsets), ("--block 1", np.zeros((1, 2)))):
        table = cli.table(f"krige2d d.csv {MODEL} --grid 100,200,50,80,3,2 {flag}")
        expected = dense_kriging(*data, parse_model("0.1 nug + 1 sph(400)"), offsets + np.array([225, 240]))
        assert_allclose([table["estimate"][2], table["variance"][2]], expected[:2])


def test_external_drift_from_columns_and_from_a_grid(cli, data):
    points, _ = data
    nodes = np.stack(np.meshgrid(*[np.arange(-50.0, 1100, 100)] * 2), axis=-1).reshape(-1, 2)
    write_table("e.csv", "x,y,z,e", points, 3 + 2 * points.prod(axis=1), points.prod(axis=1))
    write_table("nodes.csv", "x,y,e", nodes, nodes.prod(axis=1))
    cli("convert nodes.csv e.grd")
    for flags in (
        "--external e --at nodes.csv",
        "--value z --external e.grd --cell 200",
        "--external e --external-grid e.grd --cell 200",
    ):
        table = cli.table(f"krige2d e.csv {MODEL} {flags}")
        assert_allclose(table["estimate"], 3 + 2 * table["x"] * table["y"], atol=1e-5)
    cli.refuses(f"krige2d e.csv {MODEL} --external e", "--external-grid")


def test_repeated_sites(cli):
    Path("r.csv").write_text("well,x,y,z\nA,0,0,1\nB,5,0,2\nC,0,0,4\n")
    line = f"krige2d r.csv {MODEL} --at r.csv --format csv"
    found = cli(line)
    assert "1 repeated site: lines 2, 4 (A, C)" in found.err
    assert (found.table["estimate"].tolist(), found.table["well"]) == ([2.5, 2, 2.5], ["A", "B", "C"])
    assert cli(f"{line} --duplicates first").table["estimate"][2] == 1
    cli.refuses(f"{line} --duplicates error", "lines 2, 4")


def test_empty_values_and_cells_out_of_reach_are_counted(cli):
    Path("r.csv").write_text("x,y,z\n0,0,1\n5,0,\n0,9,4\n")
    found = cli(f"krige2d r.csv {MODEL} --grid 0,0,10,10,3,1 --radius 12 --format csv")
    assert "skipped 1 row without z: line 3" in found.err
    assert "2 of 3 targets are empty" in found.err
    assert found.out.splitlines()[-1] == "25.0,5.0,,,0"


def test_one_convention_for_ranges_sills_and_angles(cli):
    Path("r.csv").write_text("x,y,z\n0,10,1\n10,0,0\n")
    Path("at.csv").write_text("x,y\n0,0\n")
    assert (
        "nugget 0.5, total sill 2.5, practical range 30"
        in cli("krige2d r.csv --model '0.5 nug + 2 exp(10)'").out
    )
    assert cli.table("krige2d r.csv --model '1 exp(30, 3, 0)' --at at.csv")["estimate"] > 0.8  # along north
    line = "krige2d r.csv --grid 1,1,2,2,2,2 --model"
    assert_allclose(
        cli.table(f"{line} '1 exp(30)' --practical-range")["estimate"],
        cli.table(f"{line} '1 exp(10)'")["estimate"],
    )


def test_measurement_error_smooths_and_a_nugget_does_not(cli, data):
    assert_array_equal(cli.table(f"krige2d d.csv {MODEL} --at d.csv")["estimate"], data[1])
    smoothed = cli.table("krige2d d.csv --model '0.5 err + 1 sph(400)' --at d.csv")
    assert smoothed["estimate"].std() < data[1].std()
    assert (smoothed["variance"] > 0).all()


def test_variances_are_never_negative(cli, data):
    write_table("at.csv", "x,y", data[0] + 1e-11)
    assert (cli.table("krige2d d.csv --model '1 mat(300)' --at at.csv")["variance"] >= 0).all()


def test_all_data_and_a_neighbourhood_of_all_agree(cli, data):
    line = f"krige2d d.csv {MODEL} --cell 100 --drift 1"
    assert_allclose(cli.table(line)["estimate"], cli.table(f"{line} --radius 5000")["estimate"], rtol=1e-10)


def test_a_large_job_has_no_square_array(cli):
    write_table("big.csv", "x,y,z", *wells(100_000))
    assert (cli.table(f"krige2d big.csv {MODEL} --cell 100")["points"] == 48).all()
    cli.refuses(f"krige2d big.csv {MODEL} --cell 100 --max-points 0", "over the limit", "--max-points")


def test_warnings(cli, data):
    Path("g.csv").write_text("lon,lat,z\n2.1,48,1\n2.2,48.5,2\n")
    assert "look like degrees" in cli(f"krige2d g.csv {MODEL}").err
    write_table("n.csv", "x,y,z", wells(100)[0], np.random.default_rng(5).normal(size=100))
    assert "pure nugget" in cli("krige2d n.csv --cell 200").err
    write_table("swapped.csv", "y,x", np.loadtxt("outline.csv", delimiter=",", skiprows=2))
    assert "swapped" in cli(f"krige2d wells.csv --value sw {MODEL} --outline swapped.csv").err
    cli.refuses(f"krige2d d.csv {MODEL} --outline outline.csv --grid 0,0,1,1,2,2", "holds no cell")
    cli.refuses("krige2d d.csv --model '1 gau(9000)'", "ill-conditioned", "nugget")


def test_cross_validation_and_the_fitted_model_string(cli):
    found = cli.json("krige2d wells.csv --value thickness --cross-validate")
    assert 0.8 < found["cross_validation"]["mean_squared_z"] < 1.25
    assert cli.json("vario wells.csv --value thickness --fit auto")["model"] == found["model"]
    assert (
        cli.json(f"krige2d wells.csv --value thickness --cross-validate --model '{found['model']}'") == found
    )


def test_grid_files_hold_the_chosen_band(cli, data):
    line = f"krige2d d.csv {MODEL} --cell 250"
    table = cli(f"{line} --format csv -o v.asc --band std").table
    assert_allclose(
        list(cli.table("convert v.asc").values()), [table["x"], table["y"], np.sqrt(table["variance"])]
    )


def test_the_deck_follows_the_thesis(cli):
    found = cli.json("krige2d synthetic_field.deck --thesis-files side")
    cells = {name: np.array(column) for name, column in found["data"].items()}
    cards = [
        line for line in Path("synthetic_field.deck").read_text().splitlines() if line.startswith("SYN-")
    ]
    x, y, gross = np.array([line.split()[1:4] for line in cards], dtype=float).T
    centre, radius = np.array([cells["x"][40], cells["y"][40]]), 2.4
    while (near := np.hypot(x - centre[0], y - centre[1]) <= radius).sum() > 50:
        radius *= 0.8
    net = (26.7572 + 0.489612 * gross[near]) / 1000
    expected = dense_kriging(
        np.column_stack([x, y])[near], net, parse_model("0.0079 sph(2.4)"), centre + Block((0.5, 0.5)).offsets
    )
    assert cells["thickness"][40] == pytest.approx(expected[0])
    oil = 1 - cells["sw"]
    volume = 6289.7 * 0.25 * cells["thickness"] * cells["porosity"] * oil
    relative = sum(
        cells[f"{name}_variance"] / value**2
        for name, value in (("thickness", cells["thickness"]), ("porosity", cells["porosity"]), ("sw", oil))
    )
    assert_allclose([cells["estimate"], cells["variance"]], [volume, volume**2 * relative])
    total, independent = found["volume"], np.sqrt(cells["variance"].sum())
    assert_allclose([total["total"], total["thesis_error"]], [volume.sum(), independent / len(volume)])
    assert total["std"] > 1.3 * independent
    assert np.loadtxt("side/fort.14")[:, 2].sum() == pytest.approx(total["total"])


def test_the_printout_has_its_parts_in_order(cli):
    printout, place = cli("krige2d synthetic_field.deck --plot deck.png").out, 0
    for heading in (
        "NO. DE CELDAS",
        "CARACTERISTICAS ESTRUCTURALES",
        "S E M I V A R I O G R A M A S",
        "MUESTRA  ",
        "PLAN ESPESOR",
        "EXPERIMENTAL HISTOGRAM",
        "PLAN SAT.AGUA",
        "CORRELATION STUDY",
        "VOL ORIGINAL EN CADA CELDA",
        "ERROR GLOBAL TOTAL",
        "DESV. ESTANDAR DEL TOTAL",
        "ERROR GLOBAL POR CADA CELDA",
        "LOCALIZACION",
    ):
        place = printout.index(heading, place)
    assert cli("krige2d synthetic_field.yaml").out == printout


def test_the_synthetic_samples_come_from_their_script(tmp_path):
    subprocess.run([sys.executable, ROOT / "sample_data" / "make_synthetic.py", tmp_path], check=True)
    made = {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert made == {name: (ROOT / "sample_data" / name).read_text() for name in made}
    assert all("synthetic" in name + text.splitlines()[0].lower() for name, text in made.items())


@pytest.mark.parametrize("command", ["krige2d", "simulate"])
def test_targets_off_the_external_grid_are_not_blamed_on_the_radius(cli, command):
    nodes = [(x, y) for x in range(4) for y in range(4)]
    Path("drift.csv").write_text("x,y,d\n" + "".join(f"{x},{y},{x * y}\n" for x, y in nodes))
    Path("data.csv").write_text("x,y,z\n" + "".join(f"{x},{y},{x + y * y}\n" for x, y in nodes[::3]))
    Path("at.csv").write_text("x,y\n1.5,1.5\n9,9\n")
    said = cli(f"{command} data.csv --external drift.csv --at at.csv --model '1 sph(3)'").err
    assert "1 of 2 targets is empty: the --external grid has no value there" in said
    assert "--radius" not in said
