"""splint, regsph, grid, join, flood and convert."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import rows_of

from geointerp.formats.grids import FORMATS


def test_appendix_c_is_one_stream_in_15f5_1(cli):
    lines = cli("splint waveform.deck").out.partition("SFL(SXL,SYL)\n")[2].splitlines()
    assert {len(line) for line in lines[:-1]} == {75}
    stream = np.array(
        [line[start : start + 5] for line in lines for start in range(0, len(line), 5)], dtype=float
    ).reshape(101, 81)
    printed = rows_of("tables/printed/ofoh_appendix_c.csv")
    assert_array_equal(
        [stream[int(2 * float(r["@x"])), int(2 * float(r["@y"]))] for r in printed],
        [float(r["value"]) for r in printed],
    )


def test_splint_names_holes_and_extrapolates_only_when_asked(cli):
    cli.refuses("splint sitio_grande.csv", "scattered", "geointerp grid")
    for hole in ("5,10,\n", ""):
        cli.refuses(
            "splint -",
            "x = 5, y = 10",
            stdin=Path("waveform.csv").read_text().replace("\n5,10,0.0\n", "\n" + hole),
        )
    Path("at.csv").write_text("x,y\n5,5\n-1,5\n")
    assert_array_equal(cli.table("splint waveform.csv --at at.csv")["value"], [40, np.nan])
    assert cli.table("splint waveform.csv --at at.csv --extrapolate")["value"][1] > 61.5


def test_appendix_2_layout(cli):
    page = cli("regsph").out.split("\f\n")[0].splitlines()
    assert page[:2] == [
        " REGULARISED SEMIVARIOGRAM FOR SPHERICAL MODEL",
        "   WITH RANGE OF INFLUENCE  1.00 AND SILL 1.00",
    ]
    assert (page[4], page[9], page[-1], len(page)) == (
        " LENGTH OF REGULARISATION IS  0.10",
        "       0.0250          0.0086",
        "       1.2500          0.9501",
        59,
    )


def test_the_inverse_problem_and_an_experimental_curve(cli):
    assert cli.json("regsph --core-sill 0.9004 --core-range 12 --length 2")["point"] == pytest.approx(
        {"sill": 1, "range": 10}
    )
    cli("vario cores.csv --depth depth --lag 1 --cutoff 12 -o v.csv")
    cli("regsph v.csv --range 6 --sill 9 --length 1 --plot v.svg")
    assert "experimental" in Path("v.svg").read_text()


def test_all_methods_are_ranked_beside_kriging(cli):
    table = cli.table("grid wells.csv --value thickness --method all --cross-validate")
    assert (len(table["method"]), "kriging" in table["method"], (np.diff(table["rmse"]) >= 0).all()) == (
        8,
        True,
        True,
    )
    alone = cli.json("grid wells.csv --value thickness --method idw --cross-validate")["cross_validation"]
    assert alone["rmse"] == table["own_rmse"][table["method"].index("idw")]
    cli.refuses("grid wells.csv --value thickness --method trend --faults faults.csv", "cannot use --faults")


def test_join_counts_the_data_that_reach_no_node(cli):
    found = cli("join - --grid -0.5,-0.5,1,1,2,2 --c 0.5 --format csv", stdin="x,y,z\n0.1,0,7\n0.5,0.5,9\n")
    assert found.out.splitlines() == [
        "x,y,value,points",
        "0.0,0.0,7.0,1",
        "1.0,0.0,,0",
        "0.0,1.0,,0",
        "1.0,1.0,,0",
    ]
    assert "1 datum reaches no node: line 3" in found.err


@pytest.mark.parametrize("extension", FORMATS)
def test_every_grid_format_feeds_splint_flood_and_convert(cli, extension):
    text = cli(f"grid sitio_grande.csv --method idw --cell 0.5 --format csv -o map{extension}").out
    for command in ("splint --step 0.3", "flood"):
        assert_allclose(
            list(cli.table(f"{command} map{extension}").values()),
            list(cli.table(f"{command} -", stdin=text).values()),
            atol=1e-9,
        )
    cli(f"convert map{extension} back.csv")
    assert_allclose(
        np.loadtxt("back.csv", delimiter=",", skiprows=1), np.loadtxt(text.splitlines()[1:], delimiter=",")
    )


def test_flood_volume_is_the_integral_of_capacity(cli):
    grid = cli("grid sitio_grande.csv --method idw --cell 0.5 --format csv")
    total = cli.json("flood - --xy-unit ft", stdin=grid.out)["total_volume"]
    assert total == pytest.approx(grid.table["estimate"].sum() * 0.25 / 43560)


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


def test_contours_without_capacities_are_refused(cli):
    cli.refuses("flood -", "the columns capacity and area", stdin="area,volume\n1,2\n3,4\n")
