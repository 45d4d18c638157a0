"""`make figures`."""

import figures
import numpy as np
import pytest


@pytest.mark.parametrize("name", figures.FIGURES)
def test_a_figure_is_drawn_under_its_number(name):
    figure = figures.FIGURES[name]()
    assert any(axes.has_data() for axes in figure.axes)
    assert "Fig" in figure.get_suptitle()


@pytest.mark.parametrize(("name", "best"), [("5_4", [144, 60]), ("5_5", [144, 5]), ("5_6", [138, 45])])
def test_the_stars_are_where_pans_captions_put_them(name, best):
    lines = [line for axes in figures.FIGURES[f"pan_{name}"]().axes for line in axes.lines]
    assert [line.get_xydata()[0].tolist() for line in lines if line.get_marker() == "*"] == [best]


def test_hernandezs_histograms_have_15_classes():
    assert [len(axes.patches) for axes in figures.histograms().axes] == [15] * 11


def test_sitio_grande_has_no_negative_capacity_and_meets_its_wells():
    wells = np.loadtxt(figures.ROOT / "sample_data/sitio_grande.csv", delimiter=",", skiprows=2)
    for method in ("spline", "hermite"):
        assert figures.capacity(method, cell=0.1).columns["value"].min() >= 0
        assert figures.capacity(method, at=wells[:, :2]).columns["value"] == pytest.approx(wells[:, 2])
