"""DXF drawings, written and read back by ezdxf. All are synthetic."""

from pathlib import Path

import ezdxf
import pytest

SQUARE = [(0, 0), (1000, 0), (1000, 1000), (0, 1000)]


def areas(cli, line="a.dxf"):
    return cli.json(f"convert {line} --kind outline")["areas"]


def with_lease(version="R2010", layer="LEASE"):
    drawing = ezdxf.new(version)
    drawing.modelspace().add_polyline2d(SQUARE, close=True, dxfattribs={"layer": layer})
    return drawing


def fill(space, corners, layer):
    space.add_hatch(dxfattribs={"layer": layer}).paths.add_polyline_path(corners)


@pytest.mark.parametrize(("crs", "code"), [("EPSG:32631", 6), ("EPSG:2222", 2), ("EPSG:2277", 21), (None, 0)])
def test_a_written_drawing_has_its_unit_and_closed_rings(cli, crs, code):
    Path("a.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in SQUARE))
    cli("convert a.csv a.dxf --kind outline" + (f" --data-crs {crs}" if crs else ""))
    drawing = ezdxf.readfile("a.dxf")
    assert drawing.header["$INSUNITS"] == code
    assert [line.is_closed for line in drawing.modelspace()] == [True]
    assert not drawing.audit().has_errors


def test_each_name_is_written_as_a_layer_of_its_own(cli):
    names = ["北区", "Юг", "15/9", "15:9"]
    rows = [f"{name},{x + 2000 * n},{y}\n" for n, name in enumerate(names) for x, y in SQUARE]
    Path("a.csv").write_text("lease,x,y\n" + "".join(rows), "utf-8")
    assert "15:9 is 15_9_2" in cli("convert a.csv a.dxf --kind outline").err
    layers = [ezdxf.decode_dxf_unicode(line.dxf.layer) for line in ezdxf.readfile("a.dxf").modelspace()]
    assert layers == ["北区", "Юг", "15_9", "15_9_2"]


@pytest.mark.parametrize("version", ["R12", "R2000", "R2018"])
@pytest.mark.parametrize("name", ["Sør", "北区"])
def test_names_of_layers_in_any_release(cli, version, name):
    with_lease(version, name).saveas("a.dxf")
    assert areas(cli) == {name: 1e6}


def test_a_lease_of_single_lines(cli):
    drawing = ezdxf.new()
    for n in (2, 0, 3, 1):
        drawing.modelspace().add_line(SQUARE[n], SQUARE[n - 1], dxfattribs={"layer": "LEASE"})
    drawing.saveas("a.dxf")
    assert areas(cli) == {"LEASE": 1e6}


def test_paper_space_symbols_and_shading_are_no_ground(cli):
    drawing = with_lease()
    drawing.layout().add_lwpolyline([(0, 0), (420, 0), (420, 297)], close=True, dxfattribs={"layer": "FRAME"})
    fill(drawing.modelspace(), [(1200, 0), (1300, 0), (1250, 100)], "NORTH_ARROW")
    fill(drawing.modelspace(), SQUARE, "SHADE")
    drawing.blocks.new("WELL").add_circle((0, 0), 5)
    drawing.modelspace().add_blockref("WELL", (500, 400), dxfattribs={"layer": "WELLS"})
    drawing.saveas("a.dxf")
    assert areas(cli) == {"LEASE": 1e6}
    assert "symbols, on NORTH_ARROW, WELLS" in cli("convert a.dxf --kind outline").err


def test_a_large_fill_beside_a_lease_needs_a_choice(cli):
    drawing = with_lease()
    fill(drawing.modelspace(), [(2000, 0), (3000, 0), (3000, 1000)], "OTHER")
    drawing.saveas("a.dxf")
    cli.refuses("convert a.dxf --kind outline", "--layer", "LEASE, OTHER")
    assert areas(cli, "a.dxf --layer other") == {"OTHER": 5e5}


def test_wells_as_blocks_with_attributes(cli):
    drawing = with_lease()
    drawing.blocks.new("WELL").add_circle((0, 0), 5)
    for x, depth in ((100, "2000"), (700, "2050")):
        drawing.modelspace().add_blockref("WELL", (x, 400)).add_attrib("DEPTH", depth, (x + 9, 409))
    drawing.saveas("a.dxf")
    found = cli.table("convert a.dxf --kind table")
    assert [found[name].tolist() for name in ("x", "y", "DEPTH")] == [[100, 700], [400, 400], [2000, 2050]]


def test_a_drawing_that_is_binary_or_cut_short(cli):
    with_lease().saveas("a.dxf", fmt="bin")
    cli.refuses("convert a.dxf --kind outline", "ASCII DXF")
    with_lease().saveas("a.dxf")
    text = Path("a.dxf").read_text()
    Path("a.dxf").write_text(text[: text.index("SEQEND")])
    cli.refuses("convert a.dxf --kind outline", "cut short")


def test_contours_have_their_unit_and_closed_rings(cli):
    rows = [f"{500_000 + x},{6_000_000 + y},{x * x + y * y}\n" for x in range(-5, 6) for y in range(-5, 6)]
    Path("a.csv").write_text("x,y,z\n" + "".join(rows))
    cli("convert a.csv a.tif --data-crs EPSG:32631")
    cli("map a.tif --interval 20 -o a.dxf")
    assert [line.dxf.elevation.z for line in ezdxf.readfile("a.dxf").modelspace() if line.is_closed] == [20]
    assert "$INSUNITS\n70\n6\n" in Path("a.dxf").read_text().replace(" ", "")
