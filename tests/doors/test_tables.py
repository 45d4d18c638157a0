"""The same wells, outlines and faults give the same result through every Python type."""

import contextlib
import decimal
import tempfile

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
import xarray
from hypothesis import given, settings
from hypothesis import strategies as st
from support import dense_kriging

import geointerp
from geointerp.geostat import parse_model

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
QUICK = settings(max_examples=settings().max_examples // 3)
MODEL = "4 exp(600)"
ORIGINS = st.sampled_from([(500000, 6000000), (0, 0), (-2000, -500)])
NAMES = st.sampled_from(
    ["W-{}", "{}", "00{}", "#{}", "A, {}", 'Ø "{}"', "={}", "a;b\t{}", "Total {}", "x\n{}"]
)


@st.composite
def wells(draw):
    """Synthetic wells, of which some lack a value. Every number is exact in single precision."""
    random, count = np.random.default_rng(draw(st.integers(0, 999))), draw(st.integers(4, 9))
    x, y = (start + 10.0 * random.choice(100, count, replace=False) for start in draw(ORIGINS))
    values = random.integers(-40, 400, count) / draw(st.sampled_from([4, 1]))
    values[draw(st.lists(st.sampled_from([0, count - 1]), unique=True))] = np.nan
    name = draw(NAMES)
    return pd.DataFrame({"well": [name.format(n) for n in range(count)], "x": x, "y": y, "h": values})


def with_none(table):
    return table.astype(object).where(table.notna(), None)


def as_points(table, kept=("well", "h")):
    return geopandas.GeoDataFrame(table[list(kept)], geometry=geopandas.points_from_xy(table.x, table.y))


def as_dataset(table):
    stored = ("well", table.h.fillna(-7777) * 4, {"_FillValue": -4 * 7777, "scale_factor": 0.25})
    return xarray.Dataset({"h": stored}, {"well": table.well, "x": ("well", table.x), "y": ("well", table.y)})


TABLES = {
    "DataFrame": lambda table: table,
    "indexed by well": lambda table: table.set_index("well"),
    "indexed by place": lambda table: table.set_index(["x", "y"]),
    "repeated index": lambda table: table.set_axis([7] * len(table))[::-1],
    "nullable types": lambda table: table.convert_dtypes(),
    "single precision": lambda table: table.astype(dict.fromkeys("xyh", "f4")),
    "objects": with_none,
    "text": lambda table: table.astype(str),
    "categories": lambda table: table.astype("category"),
    "decimals": lambda table: table.assign(h=table.h.map(decimal.Decimal)),
    "with dates": lambda table: table.assign(spud=pd.Timestamp("2001-02-03"), lag=pd.Timedelta(days=2)),
    "with lists": lambda table: table.assign(zones=[["a", "b"]] * len(table)),
    "Series": lambda table: table.set_index(["x", "y"]).h,
    "lists": lambda table: with_none(table).to_dict("list"),
    "mapping of Series": lambda table: table.to_dict("series"),
    "Series in other orders": lambda table: {"x": table.x, "y": table.y[::-1], "h": table.h.dropna()},
    "mapping of mappings": lambda table: table.to_dict(),
    "masked arrays": lambda table: {name: np.ma.masked_invalid(table[name].to_numpy()) for name in "xyh"},
    "records": lambda table: table.to_dict("records"),
    "named tuples": lambda table: list(table[["h", "y", "x"]].itertuples(index=False)),
    "structured array": lambda table: table.to_records(index=False),
    "rows": lambda table: table[["x", "y", "h"]].to_numpy(),
    "lists of rows": lambda table: with_none(table[["x", "y", "h"]]).to_numpy().tolist(),
    "GeoDataFrame": as_points,
    "GeoDataFrame with x and y": lambda table: as_points(table, table.columns),
    "GeoDataFrame indexed by well": lambda table: as_points(table).set_index("well"),
    "GeoJSON": lambda table: as_points(table).__geo_interface__,
    "points with z": lambda table: list(shapely.points(table.dropna()[["x", "y", "h"]].to_numpy())),
    "Dataset": lambda table: table.to_xarray(),
    "packed Dataset": as_dataset,
    "DataArray": lambda table: as_dataset(table)["h"],
}


@pytest.mark.parametrize("name", TABLES)
@QUICK
@given(wells())
def test_wells(name, table):
    known, target = table.dropna(), table[["x", "y"]].mean().to_numpy()[None]
    expected = dense_kriging(known[["x", "y"]].to_numpy(), known.h.to_numpy(), parse_model(MODEL), target)
    found = geointerp.krige2d(TABLES[name](table), model=MODEL, at=target)
    assert found.columns["estimate"][0] == pytest.approx(expected[0])


@st.composite
def leases(draw):
    """Synthetic leases side by side: each a polygon, perhaps with a hole or in two parts."""
    random, (x, y) = np.random.default_rng(draw(st.integers(0, 999))), draw(ORIGINS)
    found, name = {}, draw(NAMES)
    for number in range(draw(st.integers(1, 3))):
        angles = np.linspace(0, 2 * np.pi, draw(st.integers(4, 7)), endpoint=False) + random.random()
        middle = np.array([x + 2000 * number, y])
        ring = middle + random.uniform(400, 800, (len(angles), 1)) * np.c_[np.cos(angles), np.sin(angles)]
        shape = shapely.Polygon(ring[:: draw(st.sampled_from([1, -1]))])
        if draw(st.booleans()):
            shape -= shapely.box(*(middle - 90), *(middle + 90))
        if draw(st.booleans()):
            shape |= shapely.box(*(middle + 850), *(middle + 990))
        found[name.format(number)] = shape
    return found


def layer(shapes):
    return geopandas.GeoDataFrame({"name": list(shapes)}, geometry=list(shapes.values()))


def vertices(shapes):
    rings = ((name, shapely.get_rings(shapely.get_parts(shape))) for name, shape in shapes.items())
    rows = [(name, *place) for name, some in rings for ring in some for place in ring.coords]
    return pd.DataFrame(rows, columns=["name", "x", "y"])


def in_geopackage(shapes):
    layer(shapes).to_file("a.gpkg")
    return "a.gpkg"


NAMED = {
    "mapping": lambda shapes: shapes,
    "GeoDataFrame": layer,
    "GeoDataFrame, renamed": lambda shapes: layer(shapes).rename_geometry("shape"),
    "GeoDataFrame, exploded": lambda shapes: layer(shapes).explode(),
    "GeoDataFrame, dissolved": lambda shapes: layer(shapes).dissolve("name"),
    "GeoDataFrame with z": lambda shapes: layer({k: shapely.force_3d(s, 5) for k, s in shapes.items()}),
    "GeoDataFrame with centres": lambda shapes: layer(shapes).assign(x=1.0, y=2.0, at=lambda f: f.centroid),
    "GeoSeries by name": lambda shapes: layer(shapes).set_index("name").geometry,
    "DataFrame of shapes": lambda shapes: pd.DataFrame(layer(shapes)),
    "features": lambda shapes: list(layer(shapes).iterfeatures()),
    "vertices": vertices,
    "GeoPackage": in_geopackage,
}
NAMELESS = {
    "list": lambda shapes: list(shapes.values()),
    "array": lambda shapes: np.array(list(shapes.values())),
    "GeometryArray": lambda shapes: layer(shapes).geometry.array,
    "GeoSeries": lambda shapes: layer(shapes).geometry,
    "values of a mapping": lambda shapes: shapes.values(),
    "union": lambda shapes: shapely.union_all(list(shapes.values())),
    "parts of the union": lambda shapes: (
        shapely.multipolygons(shapely.get_parts(list(shapes.values()))).geoms
    ),
    "collection": lambda shapes: shapely.GeometryCollection(list(shapes.values())),
    "boundaries": lambda shapes: layer(shapes).boundary,
}


@pytest.mark.parametrize("name", NAMED | NAMELESS)
@QUICK
@given(leases())
def test_outlines(name, shapes):
    west, south, east, north = shapely.total_bounds(list(shapes.values()))
    slab = geointerp.Raster(
        geointerp.Grid(west, south, (east - west) / 5, (north - south) / 4, 5, 4), np.ones(20)
    )
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        found = geointerp.volume(thickness=slab, outline=(NAMED | NAMELESS)[name](shapes)).summary
    assert found["total"] == pytest.approx(sum(shape.area for shape in shapes.values()))
    if name in NAMED and len(shapes) > 1:
        areas = {" ".join(lease["name"].split()): lease["area"] for lease in found["leases"]}
        assert areas == pytest.approx({" ".join(key.split()): shape.area for key, shape in shapes.items()})


FAULTS = {
    "lines": lambda lines: list(map(shapely.LineString, lines)),
    "MultiLineString": shapely.MultiLineString,
    "GeoSeries": lambda lines: geopandas.GeoSeries(map(shapely.LineString, lines)),
    "GeoDataFrame": lambda lines: layer(dict(zip("AB", map(shapely.LineString, lines), strict=True))),
    "DataFrame": lambda lines: pd.DataFrame(np.vstack(lines), columns=["x", "y"]).assign(
        fault=list("AAABBB")
    ),
    "rows parted by NaN": lambda lines: np.vstack([lines[0], [np.nan] * 2, lines[1]]),
}


@pytest.mark.parametrize("name", FAULTS)
@QUICK
@given(wells(), st.integers(0, 999))
def test_faults(name, table, seed):
    corner = table[["x", "y"]].min().to_numpy()
    bends = np.random.default_rng(seed).uniform(0, 200, (2, 3)) + np.array([[100], [500]])
    lines = [corner + np.c_[each, [-2000, 400, 3000]] for each in bends]
    found, expected = (
        geointerp.krige2d(table, model=MODEL, cell=250, faults=faults).columns["estimate"]
        for faults in (FAULTS[name](lines), geointerp.Faults(lines))
    )
    np.testing.assert_array_equal(found, expected)
