"""The pictures of the original programs."""

import numpy as np
import pytest

import geointerp


def _has_north_arrow(axes):
    return "N" in [text.get_text() for text in axes.texts]


def _maps(result):
    return [axes for axes in result.plot().axes if axes.images]


@pytest.mark.parametrize("more", [{}, {"method": "all"}, {"zero_fraction": [0.1, 0.3]}])
def test_a_splines_zeros_are_no_pinch_out_and_a_waveform_has_no_north(folder, more):
    panels = _maps(geointerp.splint("waveform.csv", step=1, floor=0, **more))
    assert panels
    for axes in panels:
        assert axes.images[0].get_array().min() == 0  # a pinch-out is carried on below zero, into grey
        assert not _has_north_arrow(axes)
        if not more:  # no contour strays into the flat third of the waveform
            assert max(line[:, 0].max() for line in axes.collections[0].get_segments()) < 40


def test_a_spline_of_data_on_a_map_has_a_north_arrow(folder):
    x, y = (each.ravel() for each in np.meshgrid(500_000 + 100.0 * np.arange(5), 100.0 * np.arange(5) + 2e6))
    (axes,) = _maps(geointerp.splint({"x": x, "y": y, "top": x - y}, step=25, crs="EPSG:32614"))
    assert _has_north_arrow(axes)


@pytest.mark.parametrize(("command", "degree", "best"), [("lsq", 4, [144, 5]), ("krig", 2, [138, 45])])
def test_the_star_is_on_pans_optimum_and_is_explained(folder, command, degree, best):
    figure = getattr(geointerp, command)("schedule.deck", degree=degree).plot()
    ((axes, star),) = [(a, line) for a in figure.axes for line in a.lines if line.get_marker() == "*"]
    assert star.get_xydata().tolist() == [best]
    assert "highest of 1,225 targets" in axes.get_title()


def test_no_curve_is_drawn_for_a_region_that_is_absent():
    perimeters = geointerp.join(regions=True, shape="square").plot().axes[2]
    curves = {line.get_label(): line.get_ydata() for line in perimeters.lines}
    assert list(curves) == ["P0", "P1", "P2", "P4"]
    assert (np.nanmin(curves["P2"]), np.nanmax(curves["P2"])) == pytest.approx((2, 2))
