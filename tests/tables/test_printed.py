"""`make tables`, with its commands run in this process."""

import re
import shlex
import subprocess

import compare
import independent
import layouts
import printed_values
import pytest
from runs import Runs
from support import ROOT

from geointerp.volumes import oil_in_place

# For each table, lines that it must hold, with blanks squeezed: the source's headings, and its values.
SHOWN = {
    "clark_appendix_2": ["LENGTH OF REGULARISATION IS 0.50"],
    "hernandez_synthetic_tables_iv": [
        "0.50 0.00073 14 0.00079 11 0.00053 19 0.00039 22"
    ],  # as the deck's cards
    "hernandez_synthetic_tables_v": [
        "Error Global Espesor (Km) Porosidad (fracción) Sat. Hidrocarburos (fracción)"
    ],
    "ofoh_tables_4_1_5_1": ["4 12 8 0.9764"],
    "ofoh_tables_4_3_4_4": ["1 0.000 8.800 -23.200 0.000 13.900", "2 1 0.000 13.600 -12.400 0.000 13.925"],
    "ofoh_table_6_1": ["0.00 0.00* 0.214 0.21", "0.00 0.29 0.163 0.16"],
    "ofoh_table_6_2": ["59 0 0.00 0.0 3 15*", "1558*", "59 0 0.00 0.0 3 7.3", "1549.3"],
    "ofoh_table_6_3": ["59 0.17 0.0 15* 0.010 0.010", "59 0.17 0.0 7.3 0.005 0.005"],
    "ofoh_table_6_4": ["0.96* 0.93 0.999 3.087 0.5688"],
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
# The tables that are a program's own printout, and the results that it holds.
PRINTOUTS = {"clark_appendix_2": "data.gamma", "ofoh_appendix_c": "data.value"}
_MOST_PLANTED = 4  # entries of one list, which is all of a position


def plan_of(table):
    line = ["make", "--dry-run", "--no-print-directory", "--always-make", table, "OUT=out"]
    return subprocess.run(line, cwd=ROOT, capture_output=True, text=True, check=True).stdout


def make(cli, folder, table):
    """Do what make would, as far as writing the table, and return its runs."""
    (folder / "out").mkdir()
    lines = re.findall(r"bin/geointerp (.*?) >>", plan_of(table))
    log = "".join(cli(shlex.split(re.sub("(sample_data|configs)/", "", line))).out for line in lines)
    (folder / f"out/{table}.log").write_text(log, "utf-8")
    layouts.main(folder / f"out/{table}.txt")
    return Runs.read(folder / "out", table)


_made = {}


@pytest.fixture(params=layouts.LAYOUTS)
def runs(request, cli, folder):
    """Each table's runs, which are made only once."""
    if request.param not in _made:
        _made[request.param] = make(cli, folder, request.param)
    return _made[request.param]


def test_a_table_agrees_with_its_source(runs):
    lines = [" ".join(line.split()) for line in layouts.text(runs).splitlines()]
    assert [line for line in SHOWN.get(runs.table, []) if line not in lines] == []
    assert not compare.compare(runs).failures


def numbers_in(tree, path):
    """Yield where numbers are held: every one, except that three entries stand for a long column."""
    keys = list(tree) if isinstance(tree, dict) else list(range(len(tree)))
    if isinstance(tree, list) and len(keys) > _MOST_PLANTED:
        keys = [keys[0], keys[len(keys) // 2], keys[-2]]
    for key in keys:
        if isinstance(tree[key], dict | list):
            yield from numbers_in(tree[key], f"{path}.{key}")
        elif isinstance(tree[key], int | float):
            yield tree, key, f"{path}.{key}"


def shows(runs):
    try:
        return layouts.text(runs)
    except (ValueError, IndexError):  # the fault is in a key, and its row is not found: make stops there
        return None


def test_a_fault_in_any_result_that_a_table_shows_is_caught(runs):
    sound, caught, missed = layouts.text(runs), [], []
    for holder, key, where in numbers_in(runs.trees, runs.table):
        right = holder[key]
        holder[key] = 1.25 * right or 0.25
        try:
            is_shown = shows(runs) not in (sound, None)
            is_printout = runs.table in PRINTOUTS and PRINTOUTS[runs.table] in where
            if is_shown or is_printout:
                (caught if compare.compare(runs).failures else missed).append(where)
        finally:
            holder[key] = right
    assert caught
    assert missed == []


@pytest.mark.parametrize(
    ("table", "right", "wrong"),
    [("clark_appendix_2", "0.0311", "0.0312"), ("ofoh_appendix_c", "61.8", "61.9")],
)
def test_a_fault_in_a_programs_own_printout_is_caught(cli, folder, table, right, wrong):
    runs = make(cli, folder, table)
    runs.listing = runs.listing.replace(right, wrong, 1)
    assert ["printout" in line for line in compare.compare(runs).failures] == [True]


def test_a_single_target_compares_and_fails(cli, folder, capsysbinary):
    table, out = "pan_table_5_2", folder / "out"
    assert plan_of(table).rstrip().endswith(f"compare.py out {table}")
    make(cli, folder, table)
    assert compare.main(out, table) == 0
    for path, right, wrong in (
        (f"{table}.txt", "1.475E+04", "1.476E+04"),
        (f"{table}.main.json", "14750", "14760"),
    ):
        (out / path).write_text((out / path).read_text().replace(right, wrong))
        assert compare.main(out, table) == 1
    assert b"time=145.0 q1: printed 1.475E+04, computed 14760" in capsysbinary.readouterr().out


def test_make_knows_every_table():
    makefile = (ROOT / "tests/tables/tables.mk").read_text()
    assert re.search(r"^TABLES :=(.*?)^TABLE_FILES", makefile, re.M | re.S)[1].replace(
        "\\", ""
    ).split() == list(layouts.LAYOUTS)
    assert {*(path.stem for path in printed_values.PRINTED.glob("*.csv")), *independent.SOLUTIONS} == set(
        layouts.LAYOUTS
    )


def test_the_exact_barrel_in_place_of_the_thesiss_is_caught(cli, folder, monkeypatch):
    monkeypatch.setattr(oil_in_place, "MMBBL_PER_KM3", 6289.81)
    runs = make(cli, folder, "hernandez_synthetic_tables_v")
    assert any("total" in line for line in compare.compare(runs).failures)


def test_a_wrong_value_and_a_false_erratum_fail(tmp_path):
    (tmp_path / "t.csv").write_text("@x,a,b,c,d\n1,2.5,2.6,2.5!2.54,9~\n")
    runs = Runs("t", {"main": {"data": {"x": [1], "a": [2.54], "b": [2.54], "c": [2.54], "d": [0]}}}, "")
    compare.against_print(runs, printed_values.read(tmp_path / "t.csv"), tally := compare.Tally())
    assert (tally.printed, tally.agree, tally.errata) == (2, 1, 1)
    assert (len(tally.failures), len(tally.beside)) == (2, 1)
