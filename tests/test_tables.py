"""`make tables`, with its commands run in this process."""

import re
import shlex
import subprocess

import pytest
from support import ROOT
from tables import compare

TABLES = sorted(path.stem for path in compare.PRINTED.glob("*.csv"))


@pytest.mark.parametrize("table", TABLES)
def test_printed_values(cli, folder, table):
    plan = subprocess.run(
        ["make", "--dry-run", "--always-make", table, "OUT=out"],
        cwd=ROOT,
        capture_output=True,
        text=True,
        check=True,
    ).stdout
    (folder / "out").mkdir()
    for line in re.findall(r"bin/geointerp (.*?) >>", plan):
        cli(shlex.split(re.sub("(sample_data|configs)/", "", line)))
    tally = compare.compare(table, folder / "out")
    assert not tally.failures
    assert tally.compared + tally.errata > 0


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
