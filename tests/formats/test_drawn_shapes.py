"""Outlines and faults as people draw them: in pieces, with stubs, and without names. All are synthetic."""

import pytest
import shapefile
import shapely


def areas(cli, line):
    return cli.json(f"convert {line} --kind outline")["areas"]


@pytest.mark.parametrize(
    ("field", "kind", "value"), [("Id", "N", 0), ("Id", "N", 1), ("Name", "C", "Untitled")]
)
def test_a_placeholder_joins_no_leases(cli, field, kind, value):
    with shapefile.Writer("a.shp") as file:
        file.field(field, kind)
        for west in (0, 20, 40):
            file.shape(shapely.box(west, 0, west + 10, 10))
            file.record(value)
    assert list(areas(cli, "a.shp").values()) == [100] * 3
