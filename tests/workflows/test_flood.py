"""The command `flood`."""

import pytest


def test_flood_volume_is_the_integral_of_capacity(cli):
    grid = cli("grid sitio_grande.csv --method idw --cell 0.5 --format csv")
    total = cli.json("flood - --xy-unit ft", stdin=grid.out)["total_volume"]
    assert total == pytest.approx(grid.table["estimate"].sum() * 0.25 / 43560)


def test_contours_without_capacities_are_refused(cli):
    cli.refuses("flood -", "the columns capacity and area", stdin="area,volume\n1,2\n3,4\n")


def test_capacities_below_the_lowest_contour_recover_no_more_than_all(cli):
    found = cli.table("flood - --capacities 5,8,9,10", stdin="capacity,area\n30,1\n20,2\n10,4\n")
    assert found["cum_recovery_fraction"][[0, -1]].tolist() == [0, 1]
