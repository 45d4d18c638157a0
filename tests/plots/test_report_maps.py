"""What a map needs to go into a report: its contact, its scale, its faults' throws and its title block."""

import numpy as np
import pytest
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

import geointerp
from geointerp import Faults, Grid, Raster
from geointerp.geometry.downthrow import downthrown_marks

CELLS = Grid(0, 0, 20, 20, 50, 50)
X, Y = (each.reshape(50, 50) for each in CELLS.centres().T)
CONE = Raster(CELLS, 2000 + np.hypot(X - 500, Y - 500) / 10, "top")
TRACE = [(503, 0), (503, 1000)]
POLYGON = [(483, 0), (523, 0), (523, 1000), (483, 1000), (483, 0)]


def red_lines(axes, style="-"):
    lines = [each for each in axes.lines if each.get_color() == "#e8112d" and each.get_linestyle() == style]
    return np.vstack([each.get_xydata() for each in lines])


def blocks(figure):
    found = [each for each in figure.axes[0].collections if type(each) is PolyCollection and each.zorder < 5]
    return np.array([path.vertices[:4].mean(axis=0) for each in found for path in each.get_paths()])


@pytest.mark.parametrize(("line", "rim"), [(TRACE, 503), (POLYGON, 523)])
def test_the_downthrown_side_is_found_against_a_steep_dip(line, rim):
    depth = Raster(CELLS, 2000 - 0.5 * X + 25 * (X > 503))  # a few cells away, the east is the shallower
    points, directions = downthrown_marks(depth, Faults([line]), 200)
    assert len(points) == 5
    assert np.allclose(points[:, 0], rim)
    assert np.allclose(directions, [1, 0])


def test_a_scissors_fault_changes_side_and_a_fault_with_no_throw_has_no_marks():
    points, directions = downthrown_marks(Raster(CELLS, (Y - 500) * (X > 503)), Faults([TRACE]), 100)
    assert len(points) > 4
    assert (np.sign(points[:, 1] - 500) == directions[:, 0]).all()
    assert not len(downthrown_marks(Raster(CELLS, X + Y), Faults([TRACE]), 100)[0])


@pytest.mark.parametrize(
    ("name", "sign", "options", "side"),
    [
        ("top", 1, {}, 1),
        ("top", -1, {}, 1),
        ("top", 1, {"elevation": True}, -1),
        ("elevation", 1, {}, -1),
        ("z", 1, {"depths": True}, 1),
        ("porosity", 1, {}, None),
    ],
)
def test_only_a_surface_gets_marks_and_they_follow_its_sign(name, sign, options, side):
    surface = Raster(CELLS, sign * (2000.0 + 30 * (X > 503)), name)
    found = blocks(geointerp.map(surface, faults=Faults([TRACE]), **options).plot())
    assert set(np.sign(found[:, 0] - 503)) == {side} if side else not len(found)


def test_the_contact_limits_and_no_contours():
    axes = geointerp.map(CONE, contact=2025, limits=[2010, 2030], contours=False).plot().axes[0]
    assert np.hypot(*(red_lines(axes) - 500).T) == pytest.approx(250, abs=0.5)
    assert axes.images[0].get_clim() == (2010, 2030)
    assert not [
        path for each in axes.collections if type(each) is LineCollection for path in each.get_paths()
    ]
    with pytest.warns(UserWarning, match="does not cut the map"):
        geointerp.map(CONE, contact=-2025)
    with pytest.raises(geointerp.InputError, match="MIN below MAX"):
        geointerp.map(CONE, limits=[2030, 2010])


def test_the_edge_of_the_oil_follows_the_surfaces():
    axes = geointerp.volume(top=CONE, thickness=10.0, contact="normal(2025, 2)", realizations=8).plot().axes
    (on_map,) = (each for each in axes if each.images)
    assert np.hypot(*(red_lines(on_map) - 500).T) == pytest.approx(250, abs=0.5)
    assert np.abs(np.hypot(*(red_lines(on_map, "--") - 500).T) - 250) == pytest.approx(25.6, abs=1)


def test_the_title_block_says_how_the_map_was_made():
    wells = {"x": [0, 900, 100, 800], "y": [0, 100, 900, 700], "h (ft)": [10, 20, 30, 41]}
    options = {"model": "100 sph(900)", "crs": "EPSG:3857", "title": "Sand $1", "block": 1}
    texts = [each.get_text().replace("\n", " ") for each in geointerp.krige2d(wells, **options).plot().texts]
    block = dict(zip(texts[::2], texts[1::2], strict=True))
    assert block.pop("Coordinate system").startswith("EPSG:3857")
    assert block == {
        "Title": "Sand $1",
        "Units": "values in ft; x and y in m",
        "Contour interval": "2.5 ft",
        "Method": "ordinary kriging; 100 sph(900)",
    }


@pytest.mark.parametrize("command", ["krige2d --exceed 100", "grid --method all"])
def test_cells_far_from_every_well_are_empty(cli, command):
    wells = cli.table("convert wells.csv")
    line = f"{command} wells.csv --value thickness --cell 250"
    whole, near = cli.table(line), cli.table(f"{line} --max-distance 300")
    is_near = np.hypot(whole["x"][:, None] - wells["x"], whole["y"][:, None] - wells["y"]).min(axis=1) <= 300
    assert 0.2 < is_near.mean() < 0.9
    for name in whole.keys() - {"x", "y", "points"}:
        np.testing.assert_array_equal(near[name], np.where(is_near, whole[name], np.nan))
    cli.refuses(f"{line} --max-distance 1e-6", "no target is within --max-distance")


def test_a_result_draws_into_the_callers_axes(folder):
    figure = Figure()
    left, middle, right = figure.subplots(1, 3)
    kriged = geointerp.krige2d("wells.csv", value="thickness", model="2500 sph(2400)", cell=250)
    assert kriged.plot(ax=[left, middle]) is figure
    geointerp.volume(top=CONE, thickness=10.0, contact="normal(2025, 2)", realizations=8).plot(ax=right)
    titles = [each.get_title() for each in figure.axes if each.images]
    assert titles == [
        "thickness: estimate",
        "thickness: standard deviation",
        "height of rock above the contact",
    ]
    assert (figure.texts, tuple(figure.get_size_inches())) == ([], tuple(Figure().get_size_inches()))
    with pytest.raises(geointerp.InputError, match="2 panels"):
        kriged.plot(ax=[left, middle, right])
