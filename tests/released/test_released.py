"""What was written against a release keeps working. Each folder here is one, as `record.py` found it."""

import json
import shutil
from pathlib import Path

import pytest
from released import record

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/results.json"))
JOBS = [
    (release, name) for release in RELEASES for name in json.loads((release / "results.json").read_text())
]
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def test_there_is_a_release():
    assert JOBS


@each_release
def test_every_flag_is_still_taken(cli, release):
    for command, flags in json.loads((release / "flags.json").read_text()).items():
        for flag in set(flags) - set(record.flags_in(cli(f"{command} --help").out)):
            cli(f"{command} {flag} 1 --help")  # the help may leave out what the parser takes


@each_release
def test_every_public_call_still_binds(release):
    now = record.public_names()
    for name, then in json.loads((release / "names.json").read_text()).items():
        assert name in now
        by_place = [each.rstrip("=") for each in then if not each.startswith("*")]
        assert [each.rstrip("=") for each in now[name][: len(by_place)]] == by_place, name
        assert {each.strip("*=") for each in then} <= {each.strip("*=") for each in now[name]}, name
        needed_then, needed_now = ({a.strip("*") for a in each if "=" not in a} for each in (then, now[name]))
        assert needed_now <= needed_then, name


@pytest.mark.parametrize(("release", "name"), JOBS, ids=lambda each: getattr(each, "name", each))
def test_a_command_line_and_its_stored_job_give_what_they_gave(cli, folder, release, name):
    shutil.copytree(release, folder, dirs_exist_ok=True)
    then = json.loads((release / "results.json").read_text())[name]
    now = cli.json(then["line"])
    assert cli.json(f"{then['line'].split()[0]} {name}.yaml") == now
    assert list(now["data"])[: len(then["columns"])] == then["columns"]
    assert set(then["keys"]) <= set(record.keys_in(now))
    for column, values in then.get("data", {}).items():
        near = [pytest.approx(each, rel=1e-7) if isinstance(each, float) else each for each in values]
        assert now["data"][column] == near, column


@each_release
def test_a_journal_resumes_without_running_a_case_again(cli, folder, release):
    def entries():
        return [json.loads(line) for line in (folder / "journal.jsonl").read_text().splitlines()[1:]]

    shutil.copytree(release, folder, dirs_exist_ok=True)
    before = entries()
    found = cli.table(f"{record.SCHEDULES} --budget 10 --journal journal.jsonl")
    after = entries()
    assert after[: len(before)] == before
    assert len({str(entry["case"]) for entry in after}) == len(after) > len(before)
    assert {entry["value"] for entry in before} <= set(found["value"])
