import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from support import PROGRAM, wait_until

SIMULATOR = """
import sys, time
a, b = map(float, sys.argv[1:3])
with open("calls", "a") as log:
    print(a, b, *sys.argv[3:], file=log)
if "rough" in sys.argv and a > 7:
    time.sleep(60) if a == 8 else sys.exit("diverged")
print("run 1 of x2: value =", f"{(a - 3) ** 2 + (b - 6) ** 2:E}".replace("E", "D"))
"""


@pytest.fixture
def line(folder):
    Path("sim.py").write_text(SIMULATOR)

    def arguments(words="", *more):
        command = f"{sys.executable} -S sim.py {{a}} {{b}} {words}"
        return [
            "optimize",
            "--command",
            command,
            "--axis",
            "a=0:10:1",
            "--axis",
            "b=0:10:1",
            "--minimize",
            "--format",
            "json",
            *more,
        ]

    return arguments


def calls():
    return Path("calls").read_text().splitlines() if Path("calls").exists() else []


@pytest.mark.parametrize("method", ["ei", "thesis"])
def test_a_program_runs_without_a_shell(cli, line, method):
    found = cli(line("'$HOME; two words'", "--method", method, "--jobs", "2")).json
    assert found["maximum"] == {"value": 0, "position": [3, 6]}
    assert found["simulations"] == len(calls()) == len(set(calls())) < 45
    assert calls()[0].endswith(" $HOME; two words")


def test_failures_are_recorded_and_left_out(cli, line):
    found = cli(line("rough", "--method", "thesis", "--timeout", "2", "--journal", "j"))
    errors = {json.loads(record).get("error") for record in Path("j").read_text().splitlines()}
    assert errors == {None, "timed out after 2 s", "exit status 1: diverged"}
    assert (found.json["maximum"]["position"], found.json["failed"], "3 simulations failed" in found.err) == (
        [3, 6],
        3,
        True,
    )


def test_after_a_kill_no_recorded_case_is_repeated(cli, line):
    expected = cli(line()).out
    child = subprocess.Popen([*PROGRAM, *line("", "--journal", "j")], stdout=subprocess.DEVNULL)
    wait_until(lambda: Path("j").exists() and len(Path("j").read_text().splitlines()) > 9)
    child.kill()
    child.wait()
    recorded = {
        "{a} {b}".format(**json.loads(record)["case"]) for record in Path("j").read_text().splitlines()[1:]
    }
    Path("calls").unlink()
    with Path("j").open("a") as journal:
        journal.write('{"case": {"a": 1')
    assert cli(line("", "--journal", "j")).out == expected
    assert not recorded & set(calls())


def test_a_journal_of_format_1_opens(cli):
    header = {
        "geointerp": "journal",
        "format_version": 1,
        "simulator": {"name": "mod", "set": {"deve": "60"}},
        "axes": ["ti2"],
    }
    records = [
        header,
        {"case": {"ti2": 6.0}, "value": 9999.0},
        {"case": {"ti2": 12.0}, "value": None, "error": "timed out"},
    ]
    Path("j").write_text("".join(json.dumps(record) + "\n" for record in records))
    line = "optimize --simulator mod --axis ti2=0:12:6 --journal j"
    assert cli.json(f"{line} --set deve=60")["maximum"] == {"value": 9999, "position": [6]}
    assert cli.json(f"{line} --set deve=60 --retry-failed")["failed"] == 0
    cli.refuses(f"{line} --set deve=5", "name another --journal")
    before = Path("wells.csv").read_bytes()
    cli.refuses("optimize pan_schedule.yaml --journal wells.csv", "not a journal")
    assert Path("wells.csv").read_bytes() == before


def test_the_optimum_is_a_simulated_value(cli):
    found = cli.json(
        "optimize --simulator mod --axis ti2=0:204:6 --axis deve=5:175:5 --method thesis --rounds 4 "
        "--lsq-degree 4"
    )
    ti2, deve = found["maximum"]["position"]
    assert (
        found["maximum"]["value"]
        == np.max(found["data"]["value"])
        == cli.table(f"mod --ti2 {ti2} --deve {deve}")["npv"][0]
    )


def test_budget_batches_and_cut(cli):
    found = cli.json("optimize --simulator cut --axis c=-1:1:0.25 --axis d=-1:1:0.25 --budget 24 --batch 3")
    assert (found["maximum"]["position"], found["simulations"] <= 24) == ([0, 0], True)


def test_refusals(cli):
    cli.refuses("optimize --simulator mod --axis ti=0:9:1", "did you mean 'ti2'")
    cli.refuses("optimize --simulator mod --axis ti2=0:9:1", "needs both")
    cli.refuses("optimize --command 'no-such-simulator {a}' --axis a=0:9:1", "no program")
    cli.refuses("optimize --command 'echo {b}' --axis a=0:9:1", "never uses a")
