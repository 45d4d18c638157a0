import io
from itertools import combinations

import numpy as np
import pytest
from support import wells

import geointerp
from geointerp.plots.map_labels import Labels


def _drawn(result):
    figure = result.plot()
    figure.savefig(io.BytesIO(), format="png", dpi=figure.dpi)
    return figure


@pytest.mark.parametrize("count", [20, 2000])
def test_labels_do_not_collide(count):
    points, values = wells(count)
    table = {"x": points[:, 0], "y": points[:, 1], "top": values, "well": [f"W-{n}" for n in range(count)]}
    (axes,) = _drawn(geointerp.grid(table, cell=20)).axes
    (labels,) = [artist for artist in axes.artists if isinstance(artist, Labels)]
    names = [text for text in labels.placed if text.get_text().startswith("W-")]
    assert len(names) == 20 if count == 20 else 20 < len(names) < 200
    assert len(labels.placed) > len(names) + 5
    assert not any(
        a.get_window_extent().overlaps(b.get_window_extent()) for a, b in combinations(labels.placed, 2)
    )


def test_realisations_share_a_scale_and_chances_run_from_0_to_1(folder):
    job = {"value": "thickness", "model": "3000 exp(1500)", "cell": 300}
    fields = _drawn(geointerp.simulate("wells.csv", realizations=3, **job))
    assert len({axes.images[0].get_clim() for axes in fields.axes}) == 1
    assert _drawn(geointerp.krige2d("wells.csv", exceed=300, **job)).axes[2].images[0].get_clim() == (0, 1)


def test_users_text_stays_text(cli, folder):
    (folder / "odd.csv").write_text("well,x,y,top\n$a_1$,0,0,1\nB&<C>,90,10,2\nD,40,80,4\n")
    cli("grid odd.csv --cell 2 --title 'From $5 to $7' --plot map.svg")
    picture = (folder / "map.svg").read_text()
    assert all(f">{words}<" in picture for words in ("From $5 to $7", "$a_1$", "B&amp;&lt;C&gt;", "N"))


def test_a_rotated_grid_is_drawn_where_it_lies():
    grid = geointerp.Grid(100, 200, 10, 20, 30, 10, rotation=30)
    raster = geointerp.Raster(grid, grid.fill(grid.centres()[:, 0]))
    (axes,) = _drawn(geointerp.map(raster)).axes
    to_map = axes.images[0].get_transform() - axes.transData
    assert to_map.transform(np.array([[0, 0], [30, 0], [30, 10], [0, 10]])) == pytest.approx(grid.corners)
