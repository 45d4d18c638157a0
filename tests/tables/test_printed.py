"""`make tables` and `make figures`, with their commands run in this process."""

import re
import shlex
import subprocess

import compare
import figures
import layouts
import pytest
from support import ROOT

from geointerp.volumes import oil_in_place

# For each table, lines that it must hold, with blanks squeezed: the source's headings, and its values.
SHOWN = {
    "clark_appendix_2": ["LENGTH OF REGULARISATION IS 0.50"],
    "hernandez_synthetic_tables_v": [
        "Error Global Espesor (Km) Porosidad (fracción) Sat. Hidrocarburos (fracción)"
    ],
    "ofoh_tables_4_1_5_1": ["4 12 8 0.9764"],
    "ofoh_tables_4_3_4_4": ["1 0.000 8.800 -23.200 0.000 13.900", "2 1 0.000 13.600 -12.400 0.000 13.925"],
    "ofoh_table_6_2": ["Table 6.2. Determination of Reservoir Productive Volume"],
    "pan_example_3_4": ["xi(11; 1, 7) = xi(11; 1, 8) = 0.744916553"],
    "pan_table_5_2": ["144 10 0 0 0 1.500E+04 0.000E+00 1.500E+04 1.350E+01 3.175E+00"],
    "pan_table_5_4": ["35 Sample Simulation Data 144 50 1390", "1225 Kriging realizations 138 45 1390"],
    "pan_table_5_5": ["Simulation 1225 144 60 1391"],
    "pan_table_6_1": ["2 0.78884 0.7906 0.2", "3 0.85339 0.8687 1.8"],
    "pan_table_6_3": [
        "flow rates: q1 = -4.0, q2 = 0.6, q3 = 0.6, q4 = 0.6, q5 = 2.2",
        "Sample Simulation Data set 144 4 -0.50 0.00 2.000 14.267",
    ],
    "pan_table_6_4": ["Sample Simulation Data set 144 4 0.00 2.00 1.117 9.035"],
}


def made(cli, folder, table):
    """Do what make would, and give the table's text."""
    plan = subprocess.run(
        ["make", "--dry-run", "--always-make", table, "OUT=out"],
        cwd=ROOT,
        capture_output=True,
        text=True,
        check=True,
    ).stdout
    (folder / "out").mkdir()
    lines = re.findall(r"bin/geointerp (.*?) >>", plan)
    log = "".join(cli(shlex.split(re.sub("(sample_data|configs)/", "", line))).out for line in lines)
    (folder / f"out/{table}.log").write_text(log, "utf-8")
    layouts.main(folder / f"out/{table}.txt")
    return (folder / f"out/{table}.txt").read_text("utf-8")


@pytest.mark.parametrize("table", layouts.LAYOUTS)
def test_printed_values(cli, folder, table):
    lines = [" ".join(line.split()) for line in made(cli, folder, table).splitlines()]
    assert len(lines) > 2
    assert [line for line in SHOWN.get(table, []) if line not in lines] == []
    tally = compare.compare(table, folder / "out")
    assert not tally.failures
    if table == compare.DECK_TABLE or (compare.PRINTED / f"{table}.csv").exists():
        assert tally.compared + tally.errata > 0


def test_every_printed_table_has_a_target():
    assert {path.stem for path in compare.PRINTED.glob("*.csv")} <= set(layouts.LAYOUTS)


def test_the_exact_barrel_in_place_of_the_thesiss_is_caught(cli, folder, monkeypatch):
    monkeypatch.setattr(oil_in_place, "MMBBL_PER_KM3", 6289.81)
    made(cli, folder, compare.DECK_TABLE)
    assert any("total" in line for line in compare.compare(compare.DECK_TABLE, folder / "out").failures)


@pytest.mark.parametrize("name", figures.FIGURES)
def test_a_figure_is_drawn(name):
    assert any(axes.has_data() for axes in figures.FIGURES[name]().axes)


def test_a_wrong_value_and_a_false_erratum_fail(tmp_path, monkeypatch):
    monkeypatch.setattr(compare, "PRINTED", tmp_path)
    (tmp_path / "t.csv").write_text("@x,a,b,c,d\n1,2.5,2.6,2.5!2.54,9~\n")
    (tmp_path / "t.main.json").write_text(
        '{"data": {"x": [1], "a": [2.54], "b": [2.54], "c": [2.54], "d": [0]}}'
    )
    tally = compare.compare("t", tmp_path)
    assert (tally.compared, tally.agree, tally.errata, len(tally.failures), len(tally.beside)) == (
        2,
        1,
        1,
        2,
        1,
    )
