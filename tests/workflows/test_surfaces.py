"""splint, regsph, grid, join, flood and convert."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from geointerp.formats.grids import FORMATS


def test_all_methods_are_ranked_beside_kriging(cli):
    table = cli.table("grid wells.csv --value thickness --method all --cross-validate")
    assert (len(table["method"]), "kriging" in table["method"], (np.diff(table["rmse"]) >= 0).all()) == (
        8,
        True,
        True,
    )
    alone = cli.json("grid wells.csv --value thickness --method idw --cross-validate")["cross_validation"]
    assert alone["rmse"] == table["own_rmse"][table["method"].index("idw")]
    cli.refuses(
        "grid wells.csv --value thickness --method trend --faults faults.csv",
        "--faults would do nothing",
        "not trend",
    )


def test_a_floor_raises_the_negative_capacities_of_sitio_grande_and_no_others(cli):
    line = "grid sitio_grande.csv --cell 0.1"
    free = cli.table(line)["estimate"]
    assert free.min() < 0
    assert_allclose(cli.table(f"{line} --floor 0")["estimate"], np.maximum(free, 0), rtol=0)
    tied = cli.json(f"{line} --floor 0 --tie")
    assert (min(tied["data"]["estimate"]), tied["misties"]["rms"] < 1e-3) == (0, True)
    every = cli.table("grid sitio_grande.csv --cell 0.5 --floor 0 --method all")
    assert min(np.nanmin(column) for column in every.values()) == 0
    assert cli.table("grid sitio_grande.csv --method trend --floor 5 --cross-validate")["estimate"].min() == 5
    assert [cli(f"{line} --method {name}").err.count("--floor 0") for name in ("shepard", "trend")] == [1, 1]
    assert "below zero" not in cli(f"{line} --floor 0").err
    cli.refuses("grid sitio_grande.csv --method trend --residuals --floor 0", "--floor would do nothing")


@pytest.mark.parametrize("extension", FORMATS)
def test_every_grid_format_feeds_splint_flood_and_convert(cli, extension):
    text = cli(f"grid sitio_grande.csv --method idw --cell 0.5 --format csv -o map{extension}").out
    for command in ("splint --step 0.3", "flood"):
        assert_allclose(
            list(cli.table(f"{command} map{extension}").values()),
            list(cli.table(f"{command} -", stdin=text).values()),
            atol=1e-5 if extension == ".gri" else 1e-9,
        )
    cli(f"convert map{extension} back.csv")
    assert_allclose(
        np.loadtxt("back.csv", delimiter=",", skiprows=1), np.loadtxt(text.splitlines()[1:], delimiter=",")
    )


def test_convert_tables_and_outlines(cli):
    for name in ("wells.geojson", "wells.gslib"):
        cli(f"convert wells.csv {name}")
        assert cli(f"stats {name} --format csv").out == cli("stats wells.csv --format csv").out
    cli("convert leases.csv a.bln")
    cli("convert a.bln a.geojson")
    cli("convert a.geojson -o a.csv")
    assert (
        cli.json("convert a.csv --kind outline")["areas"]
        == cli.json("convert leases.csv --kind outline")["areas"]
    )
