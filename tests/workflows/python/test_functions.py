"""The commands as Python functions: the shell's numbers, from natural values."""

import inspect
import json
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray
from numpy.testing import assert_allclose, assert_array_equal
from support import dense_kriging, wells

import geointerp
from geointerp import Faults, Grid, InputError, Outline, Raster
from geointerp.geostat import fit_model, parse_model

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

MODEL = "45 nug + 5400 exp(2000)"
THICKNESS = {"value": "thickness", "model": MODEL, "cell": 500}
# A command line, and the same job as a Python user would write it.
SAME_JOB = {
    "waterflood pair.csv --grid 0,0,20,20,8,6 --permeability 90 --thickness 5.0 --porosity 0.2 --days 50": (
        {"name": ["I", "P"], "x": [10, 150], "y": [10, 110], "rate": [40, -40]},
        {"grid": Grid(0, 0, 20, 20, 8, 6), "permeability": 90, "thickness": 5.0, "porosity": 0.2, "days": 50},
    ),
    "convert wells.csv": ("wells.csv", {}),
    "cut --b 2 --c 0,0.4 --rates 0.5,1.5,0.5,1.5": (None, {"b": 2, "c": [0, 0.4], "rates": (0.5, 1.5) * 2}),
    "flood contours.csv --lambda 2.5": (Path("contours.csv"), {"lambda": 2.5}),
    "grid wells.csv --value thickness --cell 500 --faults faults.csv": (
        "wells.csv",
        {"value": "thickness", "cell": 500, "faults": Path("faults.csv")},
    ),
    "join wells.csv --value thickness --cell 500": ("wells.csv", {"value": "thickness", "cell": 500.0}),
    "krig schedule.deck --degree 2": ("schedule.deck", {"degree": np.int64(2)}),
    f"krige2d wells.csv --value thickness --model '{MODEL}' --grid 0,0,500,250,4,3 --max-points 9": (
        "wells.csv",
        {
            "value": "thickness",
            "model": parse_model(MODEL),
            "grid": Grid(0, 0, 500, 250, 4, 3),
            "max_points": 9,
        },
    ),
    "lsq schedule.csv --degree 3": ("schedule.csv", {"degree": 3}),
    "map synthetic_seismic.asc --interval 20": ("synthetic_seismic.asc", {"interval": 20}),
    f"infill wells.csv --thickness-model '{MODEL}' --outline outline.csv --cell 500 --count 2": (
        "wells.csv",
        {"thickness_model": MODEL, "outline": "outline.csv", "cell": 500, "count": 2},
    ),
    "mod --ti2 0:24:12 --deve 60,70": (None, {"ti2": range(0, 25, 12), "deve": np.array([60.0, 70.0])}),
    "optimize --simulator mod --axis ti2=0:204:6 --axis deve=5,50,95 --method ei --budget 8": (
        None,
        {"simulator": "mod", "axis": {"ti2": "0:204:6", "deve": [5, 50, 95]}, "method": "ei", "budget": 8},
    ),
    "regsph --length 0.2 --lags 0.1:1.2:0.1": (None, {"length": 0.2, "lags": "0.1:1.2:0.1"}),
    f"simulate wells.csv --value thickness --model '{MODEL}' --cell 500 --realizations 2 --seed 3": (
        "wells.csv",
        THICKNESS | {"realizations": 2, "seed": 3},
    ),
    "splint curve.csv --step 1 --derivatives": ("curve.csv", {"step": 1, "derivatives": True}),
    "stats wells.csv": ("wells.csv", {}),
    "udis --factors 3 --levels 11": (None, {"factors": 3, "levels": 11}),
    "vario wells.csv --value thickness --lag 500 --azimuth 0,90": (
        "wells.csv",
        {"value": "thickness", "lag": 500, "azimuth": (0, 90)},
    ),
    "volume wells_volume.yaml --unit bbl --cell 500": ("wells_volume.yaml", {"unit": "bbl", "cell": 500}),
}


def assert_same(first, second):
    assert list(first.columns) == list(second.columns)
    for name in first.columns:
        assert_array_equal(first.columns[name], second.columns[name], name)


@pytest.mark.parametrize("line", SAME_JOB, ids=lambda line: line.split()[0])
def test_a_function_gives_what_the_shell_does(cli, line):
    given, keywords = SAME_JOB[line]
    Path("pair.csv").write_text("name,x,y,rate\nI,10,10,40\nP,150,110,-40\n")
    shell = cli(f"{line} -o shell.json -o shell.csv --format listing")
    result = getattr(geointerp, line.split()[0])(given, **keywords)
    for name in ("python.json", "python.csv"):
        result.save(name)
        assert Path(name).read_bytes() == Path(name).with_stem("shell").read_bytes()
    assert result.listing() == shell.out
    written = json.loads(Path("shell.json").read_text())
    assert list(result.columns) == list(written.pop("data"))
    assert list(result.summary) == list(written)
    assert any(axes.has_data() for axes in result.plot().axes)


def test_every_command_is_among_those():
    assert sorted(line.split()[0] for line in SAME_JOB) == sorted(geointerp.workflows.NAMES)


def test_a_frame_a_mapping_and_rows_keep_every_digit():
    points, values = wells(30)
    targets = wells(4, seed=1)[0]
    model = parse_model("0.1 nug + 4 sph(600)")
    expected = [dense_kriging(points, values, model, target[None])[0] for target in targets]
    columns = {"x": points[:, 0], "y": points[:, 1], "depth": values}
    for given in (columns, pd.DataFrame(columns, index=range(90, 0, -3)), np.column_stack([points, values])):
        result = geointerp.krige2d(given, model=model, at=targets)
        assert_allclose(result.columns["estimate"], expected, rtol=1e-11)
        assert_array_equal(result.columns["x"], targets[:, 0])


@pytest.mark.parametrize(
    "depth",
    [
        [1.0, np.nan, 3.0, 8.0],
        [1, None, 3, 8],
        np.ma.masked_equal([1, -999, 3, 8], -999),
        pd.array([1, pd.NA, 3, 8], dtype="Int64"),
        pd.Series([1, pd.NA, 3, 8], dtype="Float64"),
        pd.Series([1, np.nan, 3, 8], dtype=object),
        [1, np.nan, "3", 8],
    ],
)
def test_what_is_missing_is_no_datum(depth):
    found = geointerp.stats({"x": [0, 1, 2, 3], "y": [0, 2, 1, 3], "depth": depth}, value="depth").columns
    assert (found["count"][0], found["mean"][0]) == (3, 4)


def test_names_with_commas_and_quotes_come_back_whole(folder):
    names = ['A, "north"', "007", "Ñu 3"]
    at = pd.DataFrame({"well": names, "x": [1000, 2000, 3000], "y": [2000, 2500, 3000]})
    assert (
        list(geointerp.krige2d("wells.csv", value="thickness", model=MODEL, at=at).columns["well"]) == names
    )


def test_a_result_feeds_another_as_its_file_would(folder):
    capacity = geointerp.grid("sitio_grande.csv", cell=0.25)
    capacity.save("capacity.csv")
    expected = geointerp.flood("capacity.csv", xy_unit="km")
    for given in (capacity, capacity.rasters()[0], capacity.to_pandas(), capacity.to_xarray()):
        assert_same(geointerp.flood(given, xy_unit="km"), expected)
    north_first = capacity.to_xarray()["estimate"].isel(y=slice(None, None, -1)).transpose()
    assert_same(geointerp.splint(north_first, step=1), geointerp.splint(capacity, step=1))


def test_a_result_gives_its_grid_to_another(folder):
    first = geointerp.krige2d("wells.csv", **THICKNESS)
    assert geointerp.grid("wells.csv", value="porosity", grid=first).grid == first.grid
    with pytest.raises(InputError, match="no grid"):
        geointerp.grid("wells.csv", value="porosity", grid=geointerp.stats("wells.csv"))


def test_pans_study_needs_no_file():
    design = geointerp.udis(axis={"ti2": "0:204:6", "deve": "5:175:5"})
    samples = geointerp.mod(design)
    best = geointerp.lsq(samples, degree=4, axis={"ti2": "0:204:6", "deve": "5:175:5"}).summary["maximum"]
    assert (list(best["position"]), round(best["value"])) == ([144, 5], 1388)  # his Table 5.4


def test_outlines_faults_fits_and_rasters_stand_for_their_files(folder):
    vertices = pd.read_csv("outline.csv", comment="#")
    expected = geointerp.krige2d("wells.csv", outline="outline.csv", **THICKNESS)
    for outline in (vertices, vertices.to_numpy(), Outline.from_rings(vertices.to_numpy())):
        assert_same(geointerp.krige2d("wells.csv", outline=outline, **THICKNESS), expected)

    trace = np.array([[3000.0, 0.0], [4000.0, 6000.0]])
    np.savetxt("trace.csv", trace, delimiter=",", header="x,y", comments="")
    faulted = [
        geointerp.grid("wells.csv", value="thickness", cell=500, faults=faults)
        for faults in ("trace.csv", Faults([trace]))
    ]
    assert_same(*faulted)

    points, values = wells(40)
    rows, fit = np.column_stack([points, values]), fit_model(points, values)
    assert geointerp.krige2d(rows, model=fit, cell=250).summary["model"] == str(fit.model)
    fitted = geointerp.vario(rows, fit="auto")
    assert geointerp.krige2d(rows, model=fitted, cell=250).summary["model"] == fitted.summary["model"]

    grid = Grid(-100, -100, 100, 100, 12, 12)
    plane = Raster(grid, grid.fill(grid.centres() @ [2.0, 1.0]), "seismic")
    tied = np.column_stack([points, 5 + points @ [2.0, 1.0] / 4])
    found = geointerp.krige2d(tied, model="1 exp(300)", external=plane, at=[(200, 400)])
    assert found.columns["estimate"] == pytest.approx([205])


def test_a_keyword_overrides_a_job_and_none_unsets(folder):
    Path("job.yaml").write_text(
        f"data: wells.csv\nvalue: thickness\nmodel: {MODEL}\ncell: 250\nmax_points: 4\n"
    )
    assert_same(
        geointerp.krige2d("job.yaml", cell=500, max_points=None), geointerp.krige2d("wells.csv", **THICKNESS)
    )


def test_an_error_names_the_keyword_the_flag_or_the_key(cli):
    cli.refuses("mod --ti2 12 --deve -5", "--deve")
    cli.refuses("flood contours.csv --sor 0.9", "lower --sor or raise --soi")
    Path("job.yaml").write_text("data: contours.csv\nsor: 0.9\n")
    cli.refuses("flood job.yaml", "lower `sor` or raise `soi`")
    for keywords, words in [
        ({"sor": 0.9}, "lower `sor` or raise `soi`"),
        ({"xy_unit": "furlong"}, "`xy_unit`: 'furlong' is not a choice"),
        ({"oil_mobility": 2, "viscosity_ratio": 3}, "`viscosity_ratio` would do nothing"),
        ({"bo": float("nan")}, "`bo`: 'nan' is not a finite number"),
        ({"bo": True}, "`bo`"),
    ]:
        with pytest.raises(InputError, match=words) as raised:
            geointerp.flood("contours.csv", **keywords)
        assert "--" not in str(raised.value)
    with pytest.raises(TypeError, match=r"no keyword 'maxpoints'.*max_points"):
        geointerp.krige2d("wells.csv", maxpoints=8)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"x": [1, 2], "y": [1, 2, 3]}, "all of one length"),
        ({"x": [1, 2], "y": [1, np.inf]}, "infinity"),
        ({"x": [1, 2], "y": [1j, 2]}, "complex"),
        ({"x": np.ones((2, 2))}, "shape"),
        (pd.DataFrame([[1, 2]], columns=["x", "x"]), "two columns of one name"),
        (3.5, "cannot be this float"),
        (xarray.DataArray(np.ones((3, 3))), "coordinates x and y"),
    ],
)
def test_what_is_no_table_is_refused(given, words):
    with pytest.raises(InputError, match=words):
        geointerp.stats(given)


def test_warnings_are_pythons_and_point_at_the_caller(capfd):
    with pytest.warns(UserWarning, match="`discount_rate=10`") as heard:
        geointerp.cut(discount_rate=10)
    assert [each.filename for each in heard] == [__file__]
    with warnings.catch_warnings(action="error"):
        result = geointerp.stats({"x": [0, 1, 2], "y": [0, 2, 1], "depth": [1, 2, 4]})
    assert result.listing()
    assert capfd.readouterr() == ("", "")


def test_threads_get_their_own_numbers_and_notes(folder):
    def run(number):
        points, values = wells(60, seed=number)
        rows = np.column_stack([points, values])
        rows = np.vstack([rows, rows[:number]])  # repeated sites, whose note counts them
        result = geointerp.krige2d(rows, model="4 sph(500)", cell=50, max_points=8 + number, threads=2)
        result.save(f"{number}.png" if number < 2 else f"{number}.asc")
        return result

    with ThreadPoolExecutor(6) as pool:
        together = list(pool.map(run, range(6)))
    for number, result in enumerate(together):
        alone = run(number)
        assert_same(result, alone)
        assert result.notes == alone.notes
    assert len({result.notes for result in together}) == 6


def test_a_result_shows_itself_and_converts(folder):
    result = geointerp.krige2d("wells.csv", outline="outline.csv", **THICKNESS)
    assert repr(result).splitlines()[0] == result.listing().splitlines()[0]
    assert repr(geointerp.mod()).endswith("more lines in .listing()")
    assert "<b>" not in geointerp.splint("curve.csv", title="<b>")._repr_html_()
    assert result.plot()._repr_png_().startswith(b"\x89PNG")
    frame, maps = result.to_pandas(), result.to_xarray()
    assert frame.attrs["model"] == MODEL
    at_rows = maps["estimate"].sel(x=frame["x"].to_xarray(), y=frame["y"].to_xarray())
    assert_array_equal(at_rows, frame["estimate"])
    assert int(maps["estimate"].count()) == len(frame) < result.grid.size


def test_a_rotated_grid_keeps_its_places_in_xarray():
    grid = Grid(100, 200, 50, 80, 4, 3, rotation=30)
    maps = geointerp.convert(Raster(grid, np.arange(12.0).reshape(3, 4))).to_xarray()
    places = np.column_stack([maps["x"].values.ravel(), maps["y"].values.ravel()])
    assert_allclose(places, grid.centres())


def test_a_plot_made_afterwards_is_the_plot_of_the_shell(cli):
    cli("cut --c 0.45 --d 0.45 --plot shell.png")
    geointerp.cut(c=0.45, d=0.45).save("python.png")
    assert Path("python.png").read_bytes() == Path("shell.png").read_bytes()


def test_save_picks_a_band_and_spares_the_input(folder):
    result = geointerp.krige2d("wells.csv", **THICKNESS)
    result.save("std.asc", band="std")
    written = np.loadtxt("std.asc", skiprows=6)[::-1]
    assert_allclose(written.ravel() ** 2, result.columns["variance"], rtol=1e-6)
    before = Path("wells.csv").read_bytes()
    with pytest.raises(InputError, match="input"):
        result.save("wells.csv")
    assert Path("wells.csv").read_bytes() == before


@pytest.mark.parametrize("name", geointerp.workflows.NAMES)
def test_help_shows_every_keyword_and_no_flag(name):
    function = getattr(geointerp, name)
    for keyword in inspect.signature(function).parameters:
        assert f"\n    {keyword}: " in function.__doc__
    assert " --" not in function.__doc__
    assert pickle.loads(pickle.dumps(function)) is function
