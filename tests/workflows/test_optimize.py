import json
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from option_walk import walk
from support import PROGRAM, PYTHON, needs_posix, wait_until

from geointerp.core import workers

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
    cli.refuses(f"optimize --command '{PYTHON} {{b}}' --axis a=0:9:1", "never uses a")


BOWL = PYTHON + " -S -c 'from math import log; a, b = {a}, {b}; print(%s)'"


@pytest.mark.parametrize(("penalty", "method"), [("-1e9", "ei"), ("0", "ei"), ("-1e9", "thesis")])
def test_a_penalty_does_not_spoil_the_surface(cli, penalty, method):
    command = BOWL % f"{penalty} if a + b > 1.2 else 100 - 100 * ((a - .7)**2 + (b - .3)**2)"
    more = f"--axis a=0:1 --axis b=0:1 --budget 24 --method {method} --format json"
    found = cli(
        [
            "optimize",
            "--command",
            command,
            *more.split(),
        ]
    )
    assert (found.json["maximum"]["value"] > 99.95, "as penalties" in found.err) == (True, True)


@pytest.mark.parametrize("method", ["ei", "thesis"])
def test_a_logarithmic_axis(cli, method):
    command = BOWL % "0 - (log(a) - log(0.1))**2 - (b - 1)**2"
    axes = f"--axis a=log:0.001:1000 --axis b=0:4:1 --levels 61 --method {method} --format json --plot s.png"
    assert cli(["optimize", "--command", command, *axes.split()]).json["maximum"]["position"] == [0.1, 1]
    cli.refuses("optimize --simulator mod --axis ti2=log:0:9", "above 0")
    cli.refuses("optimize --simulator mod --axis ti2=log:1:9:1", "--levels")


def test_noisy_reports_the_surface_and_not_the_luckiest_draw(cli):
    Path("noisy.py").write_text(
        "import random, sys; a = float(sys.argv[1]); random.seed(a)\n"
        "print(100 * (a - 0.7) ** 2 - 100 + random.gauss(0, 3))"
    )
    line = (
        f"optimize --command '{sys.executable} -S noisy.py {{a}}' --axis a=0:1 --minimize --budget 40 --noisy"
    )
    found = cli.json(line)
    best = found["minimum"]
    assert min(found["data"]["value"]) < -104
    assert abs(best["value"] + 100) < 2.5 * best["std"] < 2.5
    assert (best["position"], best["noise"]) == ([pytest.approx(0.7, abs=0.1)], pytest.approx(3, rel=0.3))


def test_a_template_is_filled_in_a_folder_for_each_case(cli):
    Path("deck/include").mkdir(parents=True)
    Path("deck/CASE.DATA").write_bytes(b"caf\xe9 {other}\r\n{a}\r\n")
    Path("deck/include/b.inc").write_text("{b:6.2f}")
    Path("sim.py").write_text(
        "import sys; a = float(open(sys.argv[1], 'rb').readlines()[1])\n"
        "b = float(open('include/b.inc').read())\n"
        "open('result', 'x'); print(-(a - 1) ** 2 - (b - 2) ** 2)"
    )
    line = f"optimize --command '{sys.executable} -S sim.py deck/CASE.DATA' --axis a=0:2:1 --axis b=1:3:1"
    line += " --template deck/CASE.DATA"
    cli.refuses(line, "never use b")
    line += " --template deck/include/b.inc --jobs 2"
    for more in ("--journal j", "--keep-cases runs", "--keep-cases runs"):
        found = cli.json(f"{line} {more}")
        assert (found["maximum"]["position"], found["failed"]) == ([1, 2], 0)
    assert Path("runs/a=1_b=2/CASE.DATA").read_bytes() == b"caf\xe9 {other}\r\n1\r\n"
    assert (Path("runs/a=1_b=2_2/include/b.inc").read_text(), Path("result").exists()) == ("  2.00", False)
    Path("deck/include/b.inc").write_text("{b}")
    cli.refuses(f"{line} --journal j", "another --journal")


def test_a_journal_notices_that_the_program_changed(cli, line):
    cli(line("", "--journal", "j", "--budget", "3"))
    assert "changed" not in cli(line("", "--journal", "j", "--budget", "3")).err
    Path("sim.py").write_text(SIMULATOR + "print(0)")
    assert "sim.py changed since j" in cli(line("", "--journal", "j", "--budget", "3")).err


@needs_posix("a signal that one process can send to another")
@pytest.mark.parametrize(
    ("more", "advice"), [(["--journal", "j"], "again to resume from j"), ([], "--journal FILE")]
)
def test_ctrl_c_gives_the_best_so_far_and_how_to_resume(folder, more, advice):
    command = "sh -c '[ -e first ] && touch second && sleep 60; touch first; echo 42' {a}"
    line = [*PROGRAM, "optimize", "--command", command, "--axis", "a=0:9:1", *more]
    child = subprocess.Popen(line, stderr=subprocess.PIPE, text=True)
    wait_until(Path("second").exists)
    child.terminate()  # as Ctrl-C, which a test run in the background would ignore
    said = child.communicate(timeout=30)[1]
    assert ("after 1 simulation; the best so far is 42, at a = " in said, advice in said) == (True, True)


def test_progress_shows_the_best_so_far(cli):
    labels = []
    with workers.using(on_progress=lambda label, *_: labels.append(label)):
        found = cli.json("optimize --simulator mod --set deve=60 --axis ti2=0:204:6 --budget 8")
    assert labels[-1] == f"simulating; best so far {found['maximum']['value']:.7g}"


@needs_posix("sh")
def test_every_option_acts_or_is_refused(cli):
    schedule = "--simulator mod --axis ti2=0:200 --axis deve=5:175:5 --jobs 2"
    Path("t").mkdir()
    Path("t/deck").write_text("{a}")
    script = "test {a} -gt 5 || sleep 0.6; cat deck || echo 1{a}"  # only some cases outlast the timeout
    program = f"--command \"sh -c '{script}'\" --axis a=0:30:1 --jobs 2 --budget 6"
    modes = [f"{schedule} --budget 10", f"{schedule} --method thesis", program]
    tries = ["--levels 21", "--minimize", "--journal out/j", "--timeout 0.4", "--batch 3", "--seed 1"]
    tries += ["--samples 9", "--design ti2=0:200:50", "--degree 0", "--lsq-degree 1", "--window ti2=0:4:2"]
    tries += ["--reach 1", "--set price=40", "--keep-cases out/runs --template t/deck", "--template t/deck"]
    tries += [
        "--rounds 3 --samples 5",
        "--noisy",
        "--exhaustive --levels 3",
        "--retry-failed --journal out/j",
    ]
    flood = (
        "--simulator waterflood --set thickness=9 --set porosity=0.2 --set cell=400 --set observed=seen.csv"
    )
    Path("seen.csv").write_text("days,well,water_cut\n900,P2,0.5\n")
    modes.append(f"{flood} --data sitio_flood.csv --axis sor=0:0.4 --budget 6 --jobs 2")
    tries.append("--objective misfit")
    walk(cli, "optimize", modes, tries)


def test_the_listings_title_says_what_was_optimised(cli):
    def title(*arguments):
        return " ".join(cli(["optimize", *arguments, "--budget", "4"]).out.partition("\n\n")[0].split())

    schedule = ["--simulator", "mod", "--axis", "ti2=0:204:6", "--axis", "deve=5:175:5"]
    assert title(*schedule) == "Maximising the NPV of the development schedule (mod) over ti2 and deve"
    assert title(*schedule, "--minimize").startswith("Minimising the NPV")
    command = f"{shlex.quote(sys.executable)} -c print({{a}})"
    assert title("--command", command, "--axis", "a=1:2:1") == (
        f"Maximising the last number printed by '{command}' over a"
    )
