"""DXF drawings, written and read back by ezdxf. All are synthetic."""

from pathlib import Path

import ezdxf
import pytest

SQUARE = [(0, 0), (1000, 0), (1000, 1000), (0, 1000)]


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


def test_contours_have_their_unit_and_closed_rings(cli):
    rows = [f"{500_000 + x},{6_000_000 + y},{x * x + y * y}\n" for x in range(-5, 6) for y in range(-5, 6)]
    Path("a.csv").write_text("x,y,z\n" + "".join(rows))
    cli("convert a.csv a.tif --data-crs EPSG:32631")
    cli("map a.tif --interval 20 -o a.dxf")
    assert [line.dxf.elevation.z for line in ezdxf.readfile("a.dxf").modelspace() if line.is_closed] == [20]
    assert "$INSUNITS\n70\n6\n" in Path("a.dxf").read_text().replace(" ", "")
