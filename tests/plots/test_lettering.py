"""Users' own text in pictures and decks."""

import io
import threading
import warnings
from pathlib import Path
from xml.etree import ElementTree

import pytest
from matplotlib import font_manager

import geointerp
from geointerp.plots import canvas

FLOOD = "waterflood names.csv --thickness 10 --porosity 0.2 --cell 250"


def write_wells(*names):
    places = ["0,0,10", "1000,1000,-5", "0,1000,-5"]
    rows = [f"{name},{place}" for name, place in zip(names, places, strict=True)]
    Path("names.csv").write_text("\n".join(["name,x,y,rate", *rows]), "utf-8")


def texts_of(path):
    return {each.text for each in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")}


@pytest.fixture
def only_matplotlibs_fonts(monkeypatch):
    own = [font for font in font_manager.fontManager.ttflist if "mpl-data" in font.fname]
    monkeypatch.setattr(font_manager.fontManager, "ttflist", own)


@pytest.mark.parametrize(("mark", "shown"), [("\v", " "), ("\x1b", ""), ("\uffff", "")])
def test_control_characters_leave_an_svg_valid(cli, mark, shown):
    write_wells(f"in{mark}j", f"pro{mark}d", "<_&$x$")
    cli([*FLOOD.split(), "--plot", "c.svg", "--title", f"ti{mark}tle"])
    assert {f"in{shown}j", f"pro{shown}d", "<_&$x$", f"ti{shown}tle"} <= texts_of("c.svg")


def test_names_along_an_axis_are_cleaned_too(tmp_path):
    def draw():
        figure, (axes,) = canvas.panels(1, 1, "\udcff")
        axes.barh(["a\x01b", "c"], [1, 2])
        return figure

    with (tmp_path / "bars.svg").open("wb") as file:
        canvas.save(draw, file, ".svg")
    assert {"ab", "c"} <= texts_of(tmp_path / "bars.svg")


def test_letters_that_no_font_has_are_warned_of(cli, only_matplotlibs_fonts):
    write_wells("井一", "Скв-1", "P")
    (warning,) = [line for line in cli(f"{FLOOD} --plot f.png").err.splitlines() if "boxes" in line]
    assert ("warning" in warning, "井一" in warning, "Скв" in warning) == (True, True, False)
    assert "boxes" not in cli(f"{FLOOD} --plot f.svg").err
    assert "井一" in texts_of("f.svg")
    with pytest.warns(UserWarning, match="曲线") as heard:
        geointerp.grid("wells.csv", value="sw", cell=900, title="曲线").plot()
    assert [each.filename for each in heard] == [__file__]


def test_another_installed_font_supplies_what_the_usual_one_lacks(only_matplotlibs_fonts):
    with warnings.catch_warnings(action="error"):
        figure = canvas.drawn(lambda: canvas.panels(1, 1, "well ⓐ")[0])  # STIX has it, and DejaVu has not
        figure.savefig(io.BytesIO(), format="png")
    assert figure.texts[0].get_fontfamily()[1].startswith("STIX")


def test_a_deck_tells_every_name_apart(cli):
    names = ["井一", "井二", "Скважина номер " * 3 + "1"]
    write_wells(*names)
    cli(f"{FLOOD} -o C.DATA")
    head = Path("C.DATA").read_text("ascii").partition("\n\n")[0].splitlines()
    assert max(map(len, head)) <= 132
    said = " ".join(line.removeprefix("-- ") for line in head[2:]).encode().decode("unicode_escape")
    assert said == " ".join(f"{name} is W{number}" for number, name in enumerate(names, 1))


def test_a_warning_is_raised_while_another_thread_draws():
    drawing, warned = threading.Event(), threading.Event()

    def draw():
        with canvas.styled():
            drawing.set()
            warned.wait()

    with warnings.catch_warnings(record=True, action="always") as heard:
        filters = list(warnings.filters)
        (thread := threading.Thread(target=draw)).start()
        drawing.wait()
        try:
            geointerp.cut(discount_rate=10)
        finally:
            warned.set()
            thread.join()
        assert warnings.filters == filters
    assert ["discount_rate" in str(each.message) for each in heard] == [True]
